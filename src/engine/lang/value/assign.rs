//! Replacing and dropping values where it is hot. Most need no freeing, and an ordinary drop is a call even for those.

use std::mem::{forget, replace, take};
use std::rc::Rc;

use super::Value;

impl Value {
    /// Whether there is nothing to free.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        !self.is_container() && !matches!(self, Value::Big(_) | Value::Fraction(_) | Value::Object(_))
    }

    #[inline(always)]
    pub fn discard(self) {
        #[inline(never)]
        fn free(_: Value) {}
        match self {
            plain if plain.is_plain() => forget(plain),
            // These drops come to a decrement.
            Value::List(list) if Rc::strong_count(&list.0) > 1 => drop(list),
            Value::Record(record) if Rc::strong_count(&record.0) > 1 => drop(record),
            Value::Function(function) if Rc::strong_count(&function.0) > 1 => drop(function),
            other => free(other),
        }
    }

    /// Lets go of what it holds. What is left is of no use, and only to be assigned to.
    #[inline(always)]
    pub fn vacate(&mut self) {
        if !self.is_plain() {
            std::hint::cold_path();
            take(self).discard();
        }
    }

    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        replace(self, value).discard();
    }

    /// Assigns a plain value over another.
    #[inline(always)]
    pub fn try_set(&mut self, value: &Value) -> Option<()> {
        self.is_plain().then_some(())?;
        value.plain().map(|value| forget(replace(self, value)))
    }

    /// A copy, if it is one of the usual values that hold nothing.
    #[inline(always)]
    pub fn plain(&self) -> Option<Value> {
        if let Value::Word(word) = *self {
            return Some(Value::Word(word));
        }
        std::hint::cold_path();
        match *self {
            Value::True => Some(Value::True),
            Value::False => Some(Value::False),
            Value::Char(symbol) => Some(Value::Char(symbol)),
            Value::Float(number) => Some(Value::Float(number)),
            _ => None,
        }
    }

    /// A clone, which for the commonest kinds takes no call.
    #[inline(always)]
    pub fn copy(&self) -> Value {
        if let Value::Word(word) = *self {
            return Value::Word(word);
        }
        std::hint::cold_path();
        match self {
            Value::List(list) => Value::List(list.clone()),
            Value::Record(record) => Value::Record(record.clone()),
            other => other.plain().unwrap_or_else(|| other.clone()),
        }
    }

    /// The same, and `None` for [`Value::Nothing`].
    #[inline(always)]
    pub fn bound(&self) -> Option<Value> {
        (!self.is_nothing()).then(|| self.copy())
    }
}

/// [`Value::bound`], or [`Value::plain`] where no call may be made.
pub type Copier = fn(&Value) -> Option<Value>;
