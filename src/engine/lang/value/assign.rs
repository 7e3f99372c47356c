//! Copying, replacing and dropping values where it is hot. An ordinary clone or drop is a call even for a word.

use std::mem::{forget, replace, take};
use std::rc::Rc;

use super::{Function, List, Record, Value};

impl Value {
    /// Whether there is nothing to free.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        !self.is_container() && !matches!(self, Value::Big(_) | Value::Fraction(_) | Value::Object(_))
    }

    /// Whether it is plain, or a list or record that something else holds too.
    #[inline(always)]
    pub fn frees_nothing(&self) -> bool {
        match self {
            plain if plain.is_plain() => true,
            Value::List(list) => Rc::strong_count(&list.0) > 1,
            Value::Record(record) => Rc::strong_count(&record.0) > 1,
            _ => false,
        }
    }

    /// Drops a value that [frees nothing](Value::frees_nothing). It takes no call.
    #[inline(always)]
    pub fn drop_share(self) {
        match self {
            Value::List(List(pointer)) => decrement(pointer, forget),
            Value::Record(Record(pointer)) => decrement(pointer, forget),
            plain => forget(plain),
        }
    }

    #[inline(always)]
    pub fn discard(self) {
        if self.is_plain() { forget(self) } else { free(self) }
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
        if let (Value::Word(old), &Value::Word(word)) = (&mut *self, value) {
            *old = word;
            return Some(());
        }
        std::hint::cold_path();
        self.is_plain().then_some(())?;
        value.plain().map(|value| forget(replace(self, value)))
    }

    /// A copy, if it is one of the usual values that hold nothing.
    #[inline(always)]
    fn plain(&self) -> Option<Value> {
        match *self {
            Value::Word(word) => Some(Value::Word(word)),
            Value::True => Some(Value::True),
            Value::False => Some(Value::False),
            Value::Char(symbol) => Some(Value::Char(symbol)),
            Value::Float(number) => Some(Value::Float(number)),
            _ => None,
        }
    }

    /// The same, or a list or a record. It takes no call.
    #[inline(always)]
    pub fn usual(&self) -> Option<Value> {
        match self {
            plain if plain.is_plain() => plain.plain(),
            Value::List(list) => Some(Value::List(list.clone())),
            Value::Record(record) => Some(Value::Record(record.clone())),
            _ => None,
        }
    }

    /// A clone, which for the usual kinds takes no call.
    #[inline(always)]
    pub fn copy(&self) -> Value {
        if let Value::Word(word) = *self {
            return Value::Word(word);
        }
        std::hint::cold_path();
        self.usual().unwrap_or_else(|| self.clone())
    }

    /// The same, and `None` for [`Value::Nothing`].
    #[inline(always)]
    pub fn bound(&self) -> Option<Value> {
        (!self.is_nothing()).then(|| self.copy())
    }
}

impl Function {
    #[inline(always)]
    pub fn discard(self) {
        decrement(self.0, |last| free(Value::Function(Function(last))))
    }
}

/// [`Value::bound`], or [`Value::usual`] where no call may be made.
pub type Copier = fn(&Value) -> Option<Value>;

#[inline(never)]
fn free(value: Value) {
    if value.frees_nothing() {
        value.drop_share()
    }
}

/// Drops a pointer unless it is the last. The optimiser sees that this frees nothing, and makes no call.
#[inline(always)]
fn decrement<T>(pointer: Rc<T>, if_last: impl FnOnce(Rc<T>)) {
    if Rc::strong_count(&pointer) == 1 {
        std::hint::cold_path();
        if_last(pointer)
    }
}
