//! Between values and Rust types: the parameters and results of built-ins.

use std::any::Any;
use std::borrow::Cow;
use std::rc::Rc;

use super::{Function, Kind, List, Object, Record, Shapes, Value};
use crate::engine::arith::{Int, Rat};
use crate::engine::lang::limits::reserve_entries;

/// How many arguments a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    Repeated,
}

/// A type that a built-in can take. A method applies when all its arguments convert.
pub trait FromValue: Sized {
    const PRESENCE: Presence = Presence::Required;
    /// It accepts every value. Methods with fewer such parameters are tried first.
    const ANYTHING: bool = false;
    /// No value of another shape converts.
    const SHAPES: Shapes = Shapes::ALL;

    /// For messages, with its article: "a positive integer".
    fn expected() -> String;

    fn from_value(value: &Value) -> Option<Self>;

    /// Converts the first of the arguments that are left.
    #[inline]
    fn from_arguments(rest: &[Value]) -> Option<Self> {
        Self::from_value(rest.first()?)
    }
}

/// A type that a built-in can return. `None` becomes `fail`, and `()` no value.
pub trait IntoValue {
    fn into_value(self) -> Value;
}

/// A count of at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Positive(pub usize);

/// The remaining arguments, as the last parameter.
pub struct Rest<T>(pub Vec<T>);

macro_rules! from_value {
    ($($Type:ty, $shape:ident, $expected:literal, $pattern:pat => $converted:expr;)*) => {$(
        impl FromValue for $Type {
            const SHAPES: Shapes = Shapes::$shape;

            fn expected() -> String {
                $expected.into()
            }

            #[inline]
            #[allow(irrefutable_let_patterns, reason = "an integer has two variants, so its rule takes any value")]
            fn from_value(value: &Value) -> Option<$Type> {
                if let $pattern = value { $converted } else { None }
            }
        }
    )*};
}

from_value! {
    Int, INTEGER, "an integer", value => value.as_int().map(Cow::into_owned);
    i64, INTEGER, "a small integer", value => value.as_word();
    u64, INTEGER, "a small non-negative integer", value => value.as_int()?.to_u64();
    usize, INTEGER, "a small non-negative integer", value => value.as_int()?.to_usize();
    u32, INTEGER, "a small non-negative integer", value => value.as_word()?.try_into().ok();
    u8, INTEGER, "an integer from 0 to 255", value => value.as_word()?.try_into().ok();
    Positive, INTEGER, "a small positive integer", value => value.get::<usize>().filter(|&n| n > 0).map(Positive);
    f64, FLOAT, "a float", Value::Float(number) => Some(number.get());
    bool, OTHER, "true or false", truth @ (Value::False | Value::True) => Some(matches!(truth, Value::True));
    char, OTHER, "a character", Value::Char(symbol) => Some(symbol.get());
    String, LIST, "a string", Value::List(list) => list.to_text();
    List, LIST, "a list", Value::List(list) => Some(list.clone());
    Record, RECORD, "a record", Value::Record(record) => Some(record.clone());
    Function, FUNCTION, "a function", Value::Function(function) => Some(function.clone());
}

impl FromValue for Value {
    const ANYTHING: bool = true;

    fn expected() -> String {
        "a value".into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Value> {
        Some(value.clone())
    }
}

impl FromValue for Rat {
    const SHAPES: Shapes = Shapes::INTEGER.or(Shapes::FRACTION);

    fn expected() -> String {
        "a rational".into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Rat> {
        match value {
            Value::Fraction(fraction) => Some(Rat::clone(fraction)),
            _ => value.get::<Int>().map(Rat::from),
        }
    }
}

impl<T: Kind + Clone> FromValue for T {
    const SHAPES: Shapes = Shapes::of::<T>();

    fn expected() -> String {
        T::NAME.into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<T> {
        value.downcast().cloned()
    }
}

/// The object itself, for kinds that are costly to clone or that remember what was computed.
impl<T: Kind> FromValue for Rc<T> {
    const SHAPES: Shapes = Shapes::of::<T>();

    fn expected() -> String {
        T::NAME.into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Rc<T>> {
        let Value::Object(object) = value else { return None };
        (object.shared().clone() as Rc<dyn Any>).downcast().ok()
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    const SHAPES: Shapes = Shapes::LIST;

    fn expected() -> String {
        if T::ANYTHING { "a list".into() } else { format!("a list with each entry {}", T::expected()) }
    }

    fn from_value(value: &Value) -> Option<Vec<T>> {
        let list = value.as_list()?;
        let mut entries = (0..list.len()).map(|index| T::from_value(&list.get(index)?));
        let Some(first) = entries.next() else { return Some(Vec::new()) };
        let mut converted = vec![first?];
        reserve_entries(list.len(), size_of::<T>()).ok()?;
        converted.reserve_exact(list.len() - 1);
        for entry in entries {
            converted.push(entry?);
        }
        Some(converted)
    }
}

impl<T: FromValue, const N: usize> FromValue for [T; N] {
    const SHAPES: Shapes = Shapes::LIST;

    fn expected() -> String {
        if T::ANYTHING {
            format!("a list of {N} entries")
        } else {
            format!("a list of {N}, each {}", T::expected())
        }
    }

    fn from_value(value: &Value) -> Option<[T; N]> {
        value.as_list().filter(|list| list.len() == N)?;
        Vec::from_value(value)?.try_into().ok()
    }
}

impl<T: FromValue> FromValue for Option<T> {
    const PRESENCE: Presence = Presence::Optional;
    const SHAPES: Shapes = T::SHAPES;
    const ANYTHING: bool = T::ANYTHING;

    fn expected() -> String {
        T::expected()
    }

    fn from_value(value: &Value) -> Option<Option<T>> {
        T::from_value(value).map(Some)
    }

    #[inline]
    fn from_arguments(rest: &[Value]) -> Option<Option<T>> {
        rest.first().map_or(Some(None), Self::from_value)
    }
}

impl<T: FromValue> FromValue for Rest<T> {
    const PRESENCE: Presence = Presence::Repeated;
    const SHAPES: Shapes = T::SHAPES;
    const ANYTHING: bool = T::ANYTHING;

    fn expected() -> String {
        T::expected()
    }

    fn from_value(value: &Value) -> Option<Rest<T>> {
        Some(Rest(vec![T::from_value(value)?]))
    }

    fn from_arguments(rest: &[Value]) -> Option<Rest<T>> {
        rest.iter().map(T::from_value).collect::<Option<_>>().map(Rest)
    }
}

macro_rules! into_value {
    ($($($Type:ty),* => |$item:pat_param| $value:expr;)*) => {$($(
        impl IntoValue for $Type {
            #[inline]
            fn into_value(self) -> Value {
                let $item = self;
                $value
            }
        }
    )*)*};
}

into_value! {
    Value => |value| value;
    () => |()| Value::Nothing;
    Int => |number| number.to_i64().map_or_else(|| Value::Big(Rc::new(number)), Value::Word);
    i64 => |number| Value::Word(number);
    i32, u32 => |number| Value::Word(number.into());
    u64, usize => |number| Int::from(number).into_value();
    Rat => |number| number.as_int().cloned().map_or_else(|| Value::Fraction(Rc::new(number)), Int::into_value);
    f64 => |number| Value::Float(number.into());
    bool => |truth| if truth { Value::True } else { Value::False };
    char => |symbol| Value::Char(symbol.into());
    &str => |text| Value::text(text);
    String => |text| Value::text(&text);
    List => |list| Value::List(list);
    Record => |record| Value::Record(record);
    Function => |function| Value::Function(function);
    Object => |object| Value::Object(object);
}

impl<T: Kind> IntoValue for T {
    fn into_value(self) -> Value {
        Rc::new(self).into_value()
    }
}

impl<T: Kind> IntoValue for Rc<T> {
    fn into_value(self) -> Value {
        Value::Object(Object::new(self))
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Value {
        self.map_or(Value::Fail, T::into_value)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self) -> Value {
        Value::list(self)
    }
}

impl<T: IntoValue, const N: usize> IntoValue for [T; N] {
    fn into_value(self) -> Value {
        Value::list(self)
    }
}

impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self) -> Value {
        Value::list([self.0.into_value(), self.1.into_value()])
    }
}
