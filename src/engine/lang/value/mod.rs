//! The values that programs compute with.

mod convert;
mod entries;
mod function;
mod kind;
mod list;
mod names;
mod on_demand;
mod permutation;
mod print;
mod range;
mod record;
mod release;
mod remaining;

use std::rc::Rc;

pub use convert::{FromValue, IntoValue, Positive, Presence, Rest};
pub use function::{Cell, Closure, Function};
pub use kind::{Kind, Object};
pub use list::List;
pub use on_demand::{OnDemand, written_out};
pub use permutation::{checked_degree, permutation_from_cycles, permutation_from_images};
pub use print::Style;
pub use range::Range;
pub use record::Record;
pub use remaining::Remaining;

use super::error::{Error, Result};
use crate::engine::arith::{Int, Rat};
use crate::engine::text::{grouped, shorten};

/// Clones are cheap, and share lists and records as assignment does.
#[derive(Clone, Default)]
// With a one-byte tag, values are copied in unaligned pieces that stall the processor: loops ran at half speed.
#[repr(u64)]
pub enum Value {
    /// No value: what a procedure returns, a hole in a list, an unassigned variable.
    #[default]
    Nothing,
    Int(Int),
    /// Never an integer.
    Fraction(Rc<Rat>),
    Infinity,
    NegativeInfinity,
    Float(f64),
    Bool(bool),
    Fail,
    Char(char),
    /// Also strings and ranges.
    List(List),
    Record(Record),
    Function(Function),
    /// A value of any [`Kind`].
    Object(Rc<dyn Object>),
}

impl Value {
    #[inline]
    pub fn word(number: i64) -> Value {
        Value::Int(Int::new(number))
    }

    pub fn text(text: &str) -> Value {
        Value::List(List::from_text(text))
    }

    /// A list of anything that converts to values.
    pub fn list<T: IntoValue>(entries: impl IntoIterator<Item = T>) -> Value {
        Value::List(entries.into_iter().map(IntoValue::into_value).collect())
    }

    #[inline]
    pub fn as_word(&self) -> Option<i64> {
        if let Value::Int(number) = self { number.to_i64() } else { None }
    }

    /// Assigns in place, without building the new value elsewhere first.
    #[inline(always)]
    pub fn set_word(&mut self, word: i64) {
        match self {
            Value::Int(number) => *number = Int::new(word),
            other => *other = Value::word(word),
        }
    }

    #[inline]
    pub fn as_list(&self) -> Option<&List> {
        if let Value::List(list) = self { Some(list) } else { None }
    }

    /// The object inside, if it is of this kind.
    #[inline]
    pub fn downcast<T: Kind>(&self) -> Option<&T> {
        if let Value::Object(object) = self { (&**object as &dyn std::any::Any).downcast_ref() } else { None }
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
            Value::Int(number) if number.bits() > 4096 => {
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
