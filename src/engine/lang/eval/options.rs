//! Options, which a call gives after its colon to all that runs until it returns.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::Context;
use crate::engine::lang::error::Result;
use crate::engine::lang::source::{Source, Span};
use crate::engine::lang::value::{Record, Value};

#[derive(Default)]
pub struct Options {
    layers: Vec<Layer>,
    /// The names that a warning has been given for in this run, so that a loop gives one only.
    reported: FxHashSet<String>,
}

struct Layer {
    given: Vec<Given>,
    /// It comes from `PushOptions`, not from a call.
    is_pushed: bool,
}

struct Given {
    name: String,
    value: Value,
    was_read: Cell<bool>,
}

impl Options {
    /// Forgets the options of calls that an error has ended.
    pub fn reset(&mut self) {
        self.layers.retain(|layer| layer.is_pushed);
        self.reported.clear();
    }

    fn open(&mut self, record: &Record, is_pushed: bool) {
        let given = record.components().into_iter().map(|(name, value)| Given {
            name,
            value,
            was_read: false.into(),
        });
        self.layers.push(Layer { given: given.collect(), is_pushed });
    }

    /// Ends the innermost layer of a kind, with a warning for each option that nothing read. `None` if there is none.
    fn close(&mut self, is_pushed: bool) -> Option<Vec<String>> {
        let layer = self.layers.remove(self.layers.iter().rposition(|layer| layer.is_pushed == is_pushed)?);
        let unread = layer.given.into_iter().filter(|given| !given.was_read.get());
        let new = unread.filter(|given| self.reported.insert(given.name.clone()));
        Some(
            new.map(|given| format!("warning: the option `{}` had no effect: nothing read it", given.name))
                .collect(),
        )
    }
}

impl Context {
    /// The option of this name in the innermost call that gives it, as in `Ball(G, g, 3 : Spheres)`.
    /// An option that nothing asks for gets a warning.
    pub fn option(&self, name: &str) -> Option<&Value> {
        let given = self
            .options
            .layers
            .iter()
            .rev()
            .flat_map(|layer| &layer.given)
            .find(|given| given.name == name)?;
        given.was_read.set(true);
        Some(&given.value)
    }

    /// Whether the option is given as `true`.
    pub fn flag(&self, name: &str) -> bool {
        matches!(self.option(name), Some(Value::True))
    }

    /// Gives options to all that runs until they are popped.
    pub fn push_options(&mut self, record: &Record) {
        self.options.open(record, true);
    }

    /// False if there are none to pop.
    pub fn pop_options(&mut self) -> Result<bool> {
        let Some(warnings) = self.options.close(true) else { return Ok(false) };
        warnings.iter().try_for_each(|warning| self.remark(warning)).map(|()| true)
    }

    pub(super) fn open_options(&mut self, record: &Record) {
        self.options.open(record, false);
    }

    pub(super) fn close_options(&mut self, source: &Source, call: Span) -> Result<()> {
        let warnings = self.options.close(false).unwrap_or_default();
        warnings.iter().try_for_each(|warning| self.remark(&source.annotated(call, warning)))
    }
}
