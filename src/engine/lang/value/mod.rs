//! The values that programs compute with.

mod assign;
mod bits;
pub mod code;
mod convert;
mod cycles;
mod entries;
mod function;
mod kind;
mod list;
mod modulus;
mod name;
mod names;
mod on_demand;
mod permutation;
mod print;
mod range;
mod record;
mod release;
mod remaining;
mod shape;
mod watch;

use std::borrow::Cow;
use std::rc::Rc;

pub use assign::Copier;
pub use bits::Bits;
pub use convert::{FromValue, IntoValue, Positive, Presence, Rest};
pub use cycles::Collector;
pub use function::{Body, Closure, Function, Scope, Shortcut};
pub use kind::{Kind, Object};
pub use list::List;
pub use modulus::Modulus;
pub use name::Name;
pub use on_demand::{OnDemand, written_out};
pub use permutation::{checked_degree, permutation_from_cycles, permutation_from_images};
pub use print::Style;
pub use range::Range;
pub use record::Record;
pub use remaining::Remaining;
pub use shape::Shapes;

use super::error::{Error, Result};
use super::limits::VALUE_BYTES;
use crate::engine::arith::{Int, Rat};
use crate::engine::text::{grouped, shorten};

/// Clones are cheap, and share lists and records as assignment does.
///
/// Each variant holds nothing, a pointer or an integer of 64 bits. Only then does a value travel in two registers.
#[derive(Clone, Default)]
pub enum Value {
    Word(i64),
    False,
    True,
    Fail,
    Char(Bits<char>),
    Float(Bits<f64>),
    Infinity,
    NegativeInfinity,
    /// No value: what a procedure returns, a hole in a list, an unassigned variable.
    #[default]
    Nothing,
    /// Never a word.
    Big(Rc<Int>),
    /// Never an integer.
    Fraction(Rc<Rat>),
    /// A value of any [`Kind`].
    Object(Object),
    /// Also strings and ranges.
    List(List),
    Record(Record),
    Function(Function),
}

const _: () = assert!(size_of::<Value>() == VALUE_BYTES);

impl Value {
    pub fn text(text: &str) -> Value {
        Value::List(List::from_text(text))
    }

    /// A list of anything that converts to values.
    pub fn list<T: IntoValue>(entries: impl IntoIterator<Item = T>) -> Value {
        Value::List(entries.into_iter().map(IntoValue::into_value).collect())
    }

    #[inline]
    pub fn as_word(&self) -> Option<i64> {
        if let Value::Word(word) = *self { Some(word) } else { None }
    }

    #[inline]
    pub fn as_int(&self) -> Option<Cow<'_, Int>> {
        match self {
            Value::Word(word) => Some(Cow::Owned(Int::new(*word))),
            Value::Big(number) => Some(Cow::Borrowed(number)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_int(&self) -> bool {
        matches!(self, Value::Word(_) | Value::Big(_))
    }

    #[inline]
    pub fn is_rational(&self) -> bool {
        self.is_int() || matches!(self, Value::Fraction(_))
    }

    /// Whether it may hold other values.
    #[inline(always)]
    pub fn is_container(&self) -> bool {
        matches!(self, Value::List(_) | Value::Record(_) | Value::Function(_))
    }

    /// Whether the two are one value, so that a change to one would show in the other.
    #[inline]
    pub fn is_identical(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Word(a), Value::Word(b)) => a == b,
            (Value::Big(a), Value::Big(b)) => a == b,
            (Value::Fraction(a), Value::Fraction(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Char(a), Value::Char(b)) => a == b,
            (Value::List(a), Value::List(b)) => a.address() == b.address(),
            (Value::Record(a), Value::Record(b)) => a.address() == b.address(),
            (Value::Object(a), Value::Object(b)) => a.address() == b.address(),
            (Value::Function(a), Value::Function(b)) => a.address() == b.address(),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// Visits the entries of a list, unless they are all words or characters, or the components of a record.
    fn for_each_part(&self, visit: &mut dyn FnMut(&Value)) {
        match self {
            Value::List(list) => list.values().iter().flat_map(|values| values.iter()).for_each(visit),
            Value::Record(record) => record.for_each_value(visit),
            _ => {}
        }
    }

    #[inline]
    pub fn as_list(&self) -> Option<&List> {
        if let Value::List(list) = self { Some(list) } else { None }
    }

    #[inline]
    pub fn as_record(&self) -> Option<&Record> {
        if let Value::Record(record) = self { Some(record) } else { None }
    }

    #[inline]
    pub fn as_function(&self) -> Option<&Function> {
        if let Value::Function(function) = self { Some(function) } else { None }
    }

    /// The object inside, if it is of this kind.
    #[inline]
    pub fn downcast<T: Kind>(&self) -> Option<&T> {
        if let Value::Object(object) = self { object.downcast() } else { None }
    }

    #[inline]
    pub fn is_nothing(&self) -> bool {
        matches!(self, Value::Nothing)
    }

    /// The value as a `T`, if it is one.
    #[inline]
    pub fn get<T: FromValue>(&self) -> Option<T> {
        T::from_value(self)
    }

    /// The value as a `T`, or an error that says what was expected.
    #[inline]
    pub fn to<T: FromValue>(&self) -> Result<T> {
        T::from_value(self).ok_or_else(|| self.is_not(&T::expected()))
    }

    /// What a predicate has returned.
    #[inline(always)]
    pub fn into_verdict(self) -> Result<bool> {
        let verdict = self.get().ok_or_else(|| self.is_not("the function to return true or false"));
        self.discard();
        verdict
    }

    /// The error for finding this value in place of an `expected` one.
    #[cold]
    pub fn is_not(&self, expected: &str) -> Error {
        let found = self.describe();
        // A kind has one name over all rings.
        let remark = if expected.contains(&found) && matches!(self, Value::Object(_)) {
            " over a ring that does not fit"
        } else {
            ""
        };
        Error::new(format!("expected {expected}, found {found}{remark}"))
    }

    /// A few words for a message: the value itself if it is short, else its kind.
    pub fn describe(&self) -> String {
        const WIDTH: usize = 40;
        match self {
            Value::Nothing => "no value".into(),
            Value::Big(number) if number.bits() > 4096 => {
                format!("an integer of {} bits", grouped(number.bits()))
            }
            Value::Function(_) => "a function".into(),
            Value::Record(_) => "a record".into(),
            Value::Object(object) => object.kind_name().into(),
            Value::List(list) => {
                self.render_within(Style::View, WIDTH).unwrap_or_else(|_| match list.len() {
                    _ if list.is_text() => "a string".into(),
                    1 => "a list of one entry".into(),
                    length => format!("a list of {} entries", grouped(length as u64)),
                })
            }
            _ => shorten(&self.view(), WIDTH).into_owned(),
        }
    }
}
