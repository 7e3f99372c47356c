//! Running statements and whole programs.

use std::rc::Rc;
use std::time::Instant;

use super::Context;
use super::variables::Frame;
use crate::engine::lang::error::bail;
use crate::engine::lang::library::help;
use crate::engine::lang::syntax::tree::{Action, Block, Expression, Form, Statement, Variable};
use crate::engine::lang::syntax::{self, Source, transcript};
use crate::engine::lang::value::Remaining;
use crate::engine::lang::value::{List, Style};
use crate::engine::lang::{Result, Value};

/// Which values of a program's statements are shown. A statement that ends in `;;` never shows its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Echo {
    Nothing,
    Last,
    /// As at GAP's prompt.
    Each,
}

/// Where control goes after a statement.
pub enum Flow {
    Next,
    Break,
    Continue,
    /// The value is left in the context, which keeps this a byte.
    Return,
}

impl Context {
    /// Runs a program at the top level, and returns the value of its last statement.
    pub fn run_text(&mut self, name: &str, text: &str, echo: Echo) -> Result<Value> {
        let source =
            Rc::new(Source { name: name.to_owned(), text: transcript::input_only(text).into_owned() });
        let program = syntax::parse(&source, &mut |name| self.globals.slot(name))?;
        let mut value = Value::Nothing;
        for (index, statement) in program.iter().enumerate() {
            let shown = !statement.silent
                && (echo == Echo::Each || (echo == Echo::Last && index + 1 == program.len()));
            let outcome = self.top_level(statement, &source, echo != Echo::Nothing, shown);
            value = outcome.map_err(|error| error.at(statement.span).within(&source))?;
            if self.quitting {
                break;
            }
        }
        Ok(value)
    }

    fn top_level(
        &mut self,
        statement: &Statement,
        source: &Source,
        typed: bool,
        shown: bool,
    ) -> Result<Value> {
        if typed {
            self.record_input(&source.text[statement.span.range()], statement.silent)?;
        }
        let started = Instant::now();
        let frame = Frame::default();
        let value = match &statement.action {
            Action::Evaluate(expression) => self.evaluate_or_nothing(expression, &frame)?,
            Action::Assign { target, value } => {
                let value = self.evaluate(value, &frame)?;
                self.store(target, value.clone(), &frame)?;
                value
            }
            _ => self.execute(statement, &frame).map(|_| Value::Nothing)?,
        };
        if typed {
            self.assign("time", started.elapsed().as_millis() as u64);
        }
        if typed && !value.is_nothing() {
            self.remember(&value);
            if shown {
                self.print_line(&value.render(Style::View)?)?;
            } else if !statement.silent {
                self.record_value(&value)?;
            }
        }
        Ok(value)
    }

    fn remember(&mut self, value: &Value) {
        let mut newer = value.clone();
        for name in ["last", "last2", "last3"] {
            let slot = self.globals.slot(name);
            let older = self.read(Variable::Global(slot), &Frame::default());
            self.globals.set(slot, std::mem::replace(&mut newer, older));
        }
    }

    #[inline]
    pub(super) fn block(&mut self, block: &Block, frame: &Frame) -> Result<Flow> {
        for statement in block {
            match self.execute(statement, frame) {
                Ok(Flow::Next) => {}
                Ok(flow) => return Ok(flow),
                Err(error) => return Err(error.at(statement.span)),
            }
        }
        Ok(Flow::Next)
    }

    fn execute(&mut self, statement: &Statement, frame: &Frame) -> Result<Flow> {
        match &statement.action {
            Action::Assign { target: Expression { form: Form::Variable(variable, _), .. }, value } => {
                if let Some(word) = self.quick_word(value, frame) {
                    self.write_word(*variable, word, frame);
                } else {
                    let value = self.evaluate_in_general(value, frame)?;
                    self.write(*variable, value, frame);
                }
            }
            Action::Evaluate(expression) => drop(self.evaluate_or_nothing(expression, frame)?),
            Action::Assign { target, value } => {
                let value = self.evaluate(value, frame)?;
                self.store(target, value, frame)?;
            }
            Action::Unbind(target) => self.store(target, Value::Nothing, frame)?,
            Action::If { branches, otherwise } => {
                for (condition, body) in branches {
                    if self.condition(condition, frame)? {
                        return self.block(body, frame);
                    }
                }
                return self.block(otherwise, frame);
            }
            Action::For { variable, collection, body } => {
                return self.for_loop(*variable, collection, body, frame);
            }
            Action::While { condition, body } => {
                return self.repeat(body, frame, |cx| cx.condition(condition, frame));
            }
            Action::Repeat { body, until } => {
                let mut first = true;
                return self.repeat(body, frame, |cx| {
                    Ok(std::mem::take(&mut first) || !cx.condition(until, frame)?)
                });
            }
            Action::Return(result) => {
                let value =
                    result.as_ref().map_or(Ok(Value::Nothing), |result| self.result(result, frame))?;
                self.returned = value;
                return Ok(Flow::Return);
            }
            Action::Break => return Ok(Flow::Break),
            Action::Continue => return Ok(Flow::Continue),
            Action::Help(topic) => self.print_line(&help::about(topic))?,
            Action::Quit => {
                self.quitting = true;
                return Ok(Flow::Return);
            }
        }
        Ok(Flow::Next)
    }

    /// The value that a function returns, if any.
    #[inline(always)]
    pub(super) fn result(&mut self, expression: &Expression, frame: &Frame) -> Result<Value> {
        match self.quick_word(expression, frame) {
            Some(word) => Ok(Value::word(word)),
            None => self.evaluate_or_nothing(expression, frame),
        }
    }

    fn for_loop(
        &mut self,
        variable: Variable,
        collection: &Expression,
        body: &Block,
        frame: &Frame,
    ) -> Result<Flow> {
        let value = self.evaluate(collection, frame)?;
        if let Some(range) =
            value.as_list().and_then(List::range).filter(|_| matches!(collection.form, Form::Range { .. }))
        {
            // Nothing else can reach a range that is written here, so it will not change under the loop.
            let mut words = (0..range.length).map(|index| range.at(index));
            return self.repeat(body, frame, |cx| {
                Ok(words.next().map(|word| cx.write_word(variable, word, frame)).is_some())
            });
        }
        let mut entries = self.iterate(&value).map_err(|error| error.at(collection.span))?;
        self.repeat(body, frame, |cx| {
            let next = entries.next().transpose().map_err(|error| error.at(collection.span))?;
            Ok(next.map(|entry| cx.write(variable, entry, frame)).is_some())
        })
    }

    #[inline]
    fn repeat(
        &mut self,
        body: &Block,
        frame: &Frame,
        mut again: impl FnMut(&mut Context) -> Result<bool>,
    ) -> Result<Flow> {
        while again(self)? {
            self.step()?;
            match self.block(body, frame)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                Flow::Return => return Ok(Flow::Return),
            }
        }
        Ok(Flow::Next)
    }

    /// The elements one by one, also of an infinite set that `Iterator` knows.
    pub fn iterate(&mut self, collection: &Value) -> Result<Box<dyn Iterator<Item = Result<Value>>>> {
        if collection.as_list().is_none()
            && let Some(iterator) = self.try_named("Iterator", std::slice::from_ref(collection))?
        {
            let (remaining, budget) = (iterator.to::<Rc<Remaining>>()?, self.budget().clone());
            return Ok(Box::new(std::iter::from_fn(move || remaining.advance(&budget).transpose())));
        }
        Ok(Box::new(self.elements(collection)?.iter().map(Ok)))
    }

    /// A list itself, or the elements of anything that `AsList` knows, such as a finite group.
    pub fn elements(&mut self, collection: &Value) -> Result<List> {
        if let Value::List(list) = collection {
            return Ok(list.clone());
        }
        match self.try_named("AsList", std::slice::from_ref(collection))? {
            Some(list) => list.to(),
            None => bail!("expected a list or a finite collection, found {}", collection.describe()),
        }
    }
}
