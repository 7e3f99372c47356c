//! Where variables are kept.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Context;
use crate::engine::lang::syntax::tree::Variable;
use crate::engine::lang::value::{Cell, Function};
use crate::engine::lang::{Error, Result, Value, library};
use crate::engine::text::alternatives;

/// The global variables that programs have named so far. An unassigned one stands for its built-in.
#[derive(Default)]
pub struct Globals(IndexMap<Box<str>, Global, FxBuildHasher>);

#[derive(Default)]
struct Global {
    value: Value,
    assigned: bool,
}

impl Globals {
    pub fn slot(&mut self, name: &str) -> usize {
        self.0.get_index_of(name).unwrap_or_else(|| self.0.insert_full(name.into(), Global::default()).0)
    }

    pub fn set(&mut self, slot: usize, value: Value) {
        self.change(slot, |old| *old = value);
    }

    #[inline(always)]
    fn change(&mut self, slot: usize, change: impl FnOnce(&mut Value)) {
        let global = &mut self.0[slot];
        change(&mut global.value);
        global.assigned = !global.value.is_nothing();
    }

    /// The variables that programs have assigned, without those that the prompt keeps.
    pub fn assigned(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0
            .iter()
            .filter(|(name, global)| {
                global.assigned && !matches!(&***name, "last" | "last2" | "last3" | "time")
            })
            .map(|(name, global)| (&**name, &global.value))
    }
}

/// A local variable. It moves to a cell when a function captures it, so that plain calls allocate nothing.
pub enum Slot {
    Own(Value),
    Shared(Cell),
}

/// The variables of the running function.
#[derive(Clone, Copy, Default)]
pub struct Frame<'a> {
    /// Where its slots start on the stack.
    pub base: usize,
    pub captured: &'a [Cell],
}

impl Context {
    /// [`Value::Nothing`] if it has no value, or stands for a built-in that was not used yet.
    #[inline(always)]
    pub(super) fn read(&self, variable: Variable, frame: &Frame) -> Value {
        self.inspect(variable, frame, Value::clone)
    }

    #[inline(always)]
    pub(super) fn inspect<T>(&self, variable: Variable, frame: &Frame, look: impl FnOnce(&Value) -> T) -> T {
        let cell = match variable {
            Variable::Local(slot) => match &self.stack[frame.base + slot] {
                Slot::Own(value) => return look(value),
                Slot::Shared(cell) => cell,
            },
            Variable::Captured(index) => &frame.captured[index],
            Variable::Global(slot) => return look(&self.globals.0[slot].value),
        };
        look(&cell.borrow())
    }

    #[inline(always)]
    fn change(&mut self, variable: Variable, frame: &Frame, change: impl FnOnce(&mut Value)) {
        let cell = match variable {
            Variable::Local(slot) => match &mut self.stack[frame.base + slot] {
                Slot::Own(own) => return change(own),
                Slot::Shared(cell) => cell,
            },
            Variable::Captured(index) => &frame.captured[index],
            Variable::Global(slot) => return self.globals.change(slot, change),
        };
        change(&mut cell.borrow_mut());
    }

    pub(super) fn write(&mut self, variable: Variable, value: Value, frame: &Frame) {
        self.change(variable, frame, |old| *old = value);
    }

    #[inline(always)]
    pub(super) fn write_word(&mut self, variable: Variable, word: i64, frame: &Frame) {
        self.change(variable, frame, |old| old.set_word(word));
    }

    pub(super) fn capture(&mut self, variable: Variable, frame: &Frame) -> Cell {
        match variable {
            Variable::Local(slot) => {
                let slot = &mut self.stack[frame.base + slot];
                let cell = match slot {
                    Slot::Own(value) => Rc::new(RefCell::new(std::mem::take(value))),
                    Slot::Shared(cell) => cell.clone(),
                };
                *slot = Slot::Shared(cell.clone());
                cell
            }
            Variable::Captured(index) => frame.captured[index].clone(),
            Variable::Global(_) => unreachable!("globals are never captured"),
        }
    }

    /// The built-in that a variable without a value stands for, or the error that there is none.
    #[cold]
    pub(super) fn unassigned(&mut self, variable: Variable, name: &str) -> Result<Value> {
        let Variable::Global(slot) = variable else {
            return Err(Error::new(format!("the local variable `{name}` has no value yet")));
        };
        let Some(builtin) = library::find(name) else { return Err(self.unknown_name(name)) };
        let value = if builtin.is_constant() {
            builtin.call(self, &[])?
        } else {
            Value::Function(Function::Builtin(builtin))
        };
        // A list could be changed by the program, so each use gets its own.
        if value.as_list().is_none() {
            self.globals.0[slot].value = value.clone();
        }
        Ok(value)
    }

    fn unknown_name(&self, name: &str) -> Error {
        let known =
            self.globals.assigned().map(|(name, _)| name).chain(library::names().map(|name| name as &str));
        let close = library::suggestions(name, known.chain(["true", "false"]));
        if close.is_empty() {
            return Error::new(format!("`{name}` has no value"));
        }
        let close = alternatives(close.iter().map(|name| format!("`{name}`")));
        Error::new(format!("`{name}` has no value; did you mean {close}?"))
    }
}
