//! The rough kinds of values, by which most methods are ruled out without being tried.

use super::{Kind, Value};

/// A set of the variants of [`Value`]. Objects are spread over several shapes, by the names of their kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shapes(pub u16);

impl Shapes {
    pub const INTEGER: Shapes = Shapes(1);
    pub const FRACTION: Shapes = Shapes(2);
    pub const FLOAT: Shapes = Shapes(4);
    pub const LIST: Shapes = Shapes(8);
    pub const RECORD: Shapes = Shapes(16);
    pub const FUNCTION: Shapes = Shapes(32);
    pub const OTHER: Shapes = Shapes(64);
    pub const ALL: Shapes = Shapes(u16::MAX);

    pub const fn of<T: Kind>() -> Shapes {
        let (mut sum, mut rest) = (0, T::NAME.as_bytes());
        while let [byte, others @ ..] = rest {
            (sum, rest) = (sum + *byte as u32, others);
        }
        Shapes(128 << (sum % 9))
    }

    pub const fn or(self, other: Shapes) -> Shapes {
        Shapes(self.0 | other.0)
    }
}

impl Value {
    #[inline]
    pub fn shape(&self) -> Shapes {
        match self {
            Value::Word(_) | Value::Big(_) => Shapes::INTEGER,
            Value::Fraction(_) => Shapes::FRACTION,
            Value::Float(_) => Shapes::FLOAT,
            Value::List(_) => Shapes::LIST,
            Value::Record(_) => Shapes::RECORD,
            Value::Function(_) => Shapes::FUNCTION,
            Value::Object(object) => object.shape(),
            _ => Shapes::OTHER,
        }
    }
}
