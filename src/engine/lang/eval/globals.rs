//! The global variables. One that has no value stands for the built-in of its name.

use std::rc::Rc;
use std::time::Duration;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Context;
use crate::engine::lang::error::{Error, Result};
use crate::engine::lang::syntax::tree::TILDE;
use crate::engine::lang::value::{Body, Function, IntoValue, Value};
use crate::engine::text::{alternatives, suggestions};

/// The variables that the prompt keeps, which have the first slots.
pub const KEPT_BY_PROMPT: [&str; 5] = ["last", "last2", "last3", "time", TILDE];

#[derive(Default)]
pub struct Globals {
    /// All that programs have named so far, by their slots.
    names: IndexSet<Rc<str>, FxBuildHasher>,
    values: Vec<Value>,
    /// The value of the built-in of that name, once it has been used. It is then kept in `values` too, unless it is a
    /// list: a program could change that, so each use gets a copy.
    built_in: Vec<Value>,
}

impl Globals {
    pub fn new() -> Globals {
        let mut globals = Globals::default();
        KEPT_BY_PROMPT.into_iter().for_each(|name| _ = globals.slot(name));
        globals
    }

    pub fn slot(&mut self, name: &str) -> u32 {
        let add = |globals: &mut Globals| {
            globals.values.push(Value::Nothing);
            globals.built_in.push(Value::Nothing);
            globals.names.insert_full(name.into()).0
        };
        self.names.get_index_of(name).unwrap_or_else(|| add(self)) as u32
    }

    pub fn name(&self, slot: u32) -> &str {
        &self.names[slot as usize]
    }

    /// [`Value::Nothing`] if it has no value, or stands for a built-in that has to be asked for.
    #[inline(always)]
    pub fn get(&self, slot: u32) -> Option<&Value> {
        self.values.get(slot as usize)
    }

    #[inline(always)]
    pub fn get_mut(&mut self, slot: u32) -> Option<&mut Value> {
        self.values.get_mut(slot as usize)
    }

    /// Returns the old value. [`Value::Nothing`] unbinds it.
    pub fn replace(&mut self, slot: u32, value: Value) -> Value {
        std::mem::replace(&mut self.values[slot as usize], value)
    }

    /// Notes what a statement at the prompt gave, and how long it took.
    pub fn remember(&mut self, value: &Value, time: Duration) {
        if !value.is_nothing() {
            self.values[..3].rotate_right(1);
            self.values[0] = value.clone();
        }
        self.values[3] = (time.as_millis() as u64).into_value();
    }

    /// The variables that programs have assigned, without those that the prompt keeps.
    pub fn assigned(&self) -> impl Iterator<Item = (&str, &Value)> {
        let all = self.names.iter().zip(self.values.iter().zip(&self.built_in)).skip(KEPT_BY_PROMPT.len());
        all.filter(|(_, (value, built_in))| !value.is_nothing() && !value.is_identical(built_in))
            .map(|(name, (value, _))| (&**name, value))
    }
}

impl Context {
    pub fn assign(&mut self, name: &str, value: impl IntoValue) {
        let slot = self.globals.slot(name);
        self.globals.replace(slot, value.into_value());
    }

    /// The value of a global variable or a built-in; `None` if there is neither.
    pub fn global(&mut self, name: &str) -> Result<Option<Value>> {
        let slot = self.globals.slot(name);
        match self.globals.values[slot as usize].clone() {
            Value::Nothing => self.is_bound(slot).then(|| self.built_in_value(slot)).transpose(),
            value => Ok(Some(value)),
        }
    }

    pub(super) fn is_bound(&self, slot: u32) -> bool {
        !self.globals.values[slot as usize].is_nothing()
            || self.library.find(self.globals.name(slot)).is_some()
    }

    /// The built-in that a variable without a value stands for, or the error that there is none.
    #[inline(never)]
    pub(super) fn built_in_value(&mut self, slot: u32) -> Result<Value> {
        if self.globals.built_in[slot as usize].is_nothing() {
            let name = self.globals.name(slot);
            let builtin = self.library.find(name).ok_or_else(|| Error::new(self.has_no_value(name)))?;
            let (name, index, shortcut) = (builtin.name, builtin.index, builtin.shortcut());
            self.globals.built_in[slot as usize] = match builtin.first_method().is_constant() {
                true => builtin.call(self, &[])?,
                false => Value::Function(Function::new(Body::Builtin { name, index, shortcut })),
            };
        }
        match self.globals.built_in[slot as usize].clone() {
            Value::List(list) => list.shallow_copy().map(Value::List),
            value => {
                self.globals.replace(slot, value.clone());
                Ok(value)
            }
        }
    }

    pub(super) fn has_no_value(&self, name: &str) -> String {
        if name == TILDE {
            return "`~` has a value only inside a list or record that is being built".into();
        }
        let known = self
            .globals
            .assigned()
            .map(|(name, _)| name)
            .chain(self.library.names().map(|name| name as &str));
        match suggestions(name, known.chain(["true", "false"])) {
            close if close.is_empty() => format!("`{name}` has no value"),
            close => format!(
                "`{name}` has no value; did you mean {}?",
                alternatives(close.iter().map(|name| format!("`{name}`")))
            ),
        }
    }
}
