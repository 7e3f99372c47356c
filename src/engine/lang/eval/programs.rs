//! Running whole programs, statement by statement.

use std::rc::Rc;
use std::time::Instant;

use rustc_hash::FxHashSet;

use super::Context;
use crate::engine::budget::Budget;
use crate::engine::lang::compile;
use crate::engine::lang::error::{Cause, Diagnostic, Error, Result};
use crate::engine::lang::source::{Source, Span};
use crate::engine::lang::syntax::tree::Statement;
use crate::engine::lang::syntax::{Parser, transcript};
use crate::engine::lang::value::code::{Code, General};
use crate::engine::lang::value::{Body, Closure, Function, Style, Value};
use crate::engine::sorting::Arrange;

/// Which values of a program's statements are shown. A statement that ends in `;;` never shows its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Echo {
    Nothing,
    Last,
    /// As at GAP's prompt.
    Each,
}

impl Context {
    /// Runs a program that the host gives, ends its last line and saves its files.
    pub(in crate::engine::lang) fn run(
        &mut self,
        name: &str,
        text: &str,
        echo: Echo,
        budget: &Budget,
    ) -> Result<Value, Diagnostic> {
        self.begin(budget);
        let outcome = self.run_text(name, text, echo);
        let mut finished = self.end_line();
        if let Err(error) = &outcome {
            finished = finished.and(self.record(&format!("Error, {error}\n")));
            finished =
                finished.and(self.drafts().set_streams_aside().iter().try_for_each(|line| self.remark(line)));
        } else {
            finished = finished.and(self.drafts().save_streams());
        }
        finished = finished.and(self.drafts().save_log());
        Ok(outcome.and_then(|value| finished.map(|()| value))?)
    }

    /// Runs a program at the top level, and returns the value of its last statement.
    pub fn run_text(&mut self, name: &str, text: &str, echo: Echo) -> Result<Value> {
        let (source, mut value) = (source_of(name, text), Value::Nothing);
        // Nothing runs unless all can be read. Parsing twice is the price of never holding the whole tree.
        self.for_each_statement(&source, |_, _, _| Ok(()))?;
        let outcome = self.for_each_statement(&source, |cx, statement, is_last| {
            let shown = !statement.silent && (echo == Echo::Each || (echo == Echo::Last && is_last));
            value = Value::Nothing;
            value = cx.top_level(statement, &source, echo != Echo::Nothing, shown).or_else(|error| {
                cx.go_on_after(error.or_placed(statement.span, &source)).map(|()| Value::Nothing)
            })?;
            Ok(())
        });
        // `quit` leaves every call as an error would.
        if self.quitting && self.is_outside_calls() { Ok(Value::Nothing) } else { outcome.map(|()| value) }
    }

    /// A text as the body of a function without parameters.
    pub fn function_from_text(&mut self, name: &str, text: &str) -> Result<Function> {
        let source = source_of(name, text);
        let definition = Parser::new(&source.text).and_then(|mut parser| parser.whole_function());
        let definition = definition.map_err(|error| error.within(&source))?;
        Ok(closed(compile::function(&definition, &source, &mut |name| self.globals.slot(name))))
    }

    /// The first use of each global name that has no value, and that the program does not assign either.
    pub fn unknown_names(&mut self, name: &str, text: &str) -> Result<Vec<Diagnostic>> {
        let (source, mut uses) = (source_of(name, text), Uses::default());
        self.for_each_statement(&source, |cx, statement, _| {
            uses.note(&compile::statement(statement, &source, &mut |name| cx.globals.slot(name)));
            Ok(())
        })?;
        let is_unknown = |slot: u32| {
            let is_provided = (slot as usize) < super::globals::KEPT_BY_PROMPT.len() || self.is_bound(slot);
            !is_provided && !uses.provided.contains(&slot) && !uses.texts.contains(self.globals.name(slot))
        };
        let mut unknown = Vec::from_iter(uses.read.iter().filter(|(slot, _)| is_unknown(*slot)));
        unknown.arrange_by_key(|(_, span)| span.range().start);
        let mut named = FxHashSet::default();
        unknown.retain(|(slot, _)| named.insert(*slot));
        let fault = |&(slot, span)| {
            Error::new(self.has_no_value(self.globals.name(slot))).at(span).within(&source).into()
        };
        Ok(unknown.into_iter().map(fault).collect())
    }

    /// `work` also learns whether the statement is the last.
    fn for_each_statement(
        &mut self,
        source: &Rc<Source>,
        mut work: impl FnMut(&mut Context, &Statement, bool) -> Result<()>,
    ) -> Result<()> {
        let placed = |error: Error| error.within(source);
        let mut parser = Parser::new(&source.text).map_err(placed)?;
        while let Some(statement) = parser.next_statement().map_err(placed)? {
            self.step().map_err(|error| error.or_placed(statement.span, source))?;
            work(self, &statement, parser.is_at_end())?;
        }
        Ok(())
    }

    fn top_level(
        &mut self,
        statement: &Statement,
        source: &Rc<Source>,
        typed: bool,
        shown: bool,
    ) -> Result<Value> {
        let function = closed(compile::statement(statement, source, &mut |name| self.globals.slot(name)));
        if !typed {
            return self.perform(&function, &[]);
        }
        self.record_input(&source.text[statement.span.range()], statement.silent)?;
        let started = Instant::now();
        let value = self.perform(&function, &[])?;
        self.globals.remember(&value, started.elapsed());
        if !value.is_nothing() {
            if shown {
                self.print_line(&value.shown(Style::View, Some(self.budget()))?)?;
            } else if !statement.silent {
                self.record_value(&value)?;
            }
        }
        Ok(value)
    }

    /// Reports the fault of a statement, if the run is one that keeps going; else hands it back.
    fn go_on_after(&mut self, error: Error) -> Result<()> {
        let goes_on = self.is_outside_calls()
            && !self.quitting
            && matches!(error.cause(), Cause::Fault | Cause::Incomplete);
        let Some(faults) = self.faults.as_mut().filter(|_| goes_on) else { return Err(error) };
        *faults += 1;
        self.unwind();
        self.end_line()?;
        self.record(&format!("Error, {error}\n"))?;
        self.remark(&Diagnostic::from(error).rendered)
    }
}

fn source_of(name: &str, text: &str) -> Rc<Source> {
    Rc::new(Source { name: name.to_owned(), text: transcript::input_only(text).into_owned() })
}

/// A function that lies in no other.
fn closed(code: Code) -> Function {
    Function::new(Body::Closure(Closure { code: Rc::new(code), scope: None }))
}

/// What a program does with the global variables, by their slots.
#[derive(Default)]
struct Uses {
    read: Vec<(u32, Span)>,
    provided: FxHashSet<u32>,
    /// Its strings, since `BindGlobal` and its like assign by those.
    texts: FxHashSet<String>,
}

impl Uses {
    fn note(&mut self, code: &Code) {
        self.read.extend(code.reads.iter().map(|read| (read.slot, read.span)));
        self.provided.extend(&code.provided);
        for operation in &code.general {
            match operation {
                General::Text(text) => _ = self.texts.insert(text.iter().collect()),
                General::Function(inner) => self.note(inner),
                _ => {}
            }
        }
    }
}
