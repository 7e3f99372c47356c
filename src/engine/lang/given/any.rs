//! Mappings, groups and elements whose ring is known only when the program runs.

use std::any::Any;
use std::fmt::Display;
use std::sync::Arc;

use crate::engine::budget::Budget;
use crate::engine::lang::{Diagnostic, Echo, FromValue, IntoValue, Session, Value};
use crate::engine::rcwa::{Group, Integers, Localized, Mapping, Plane, Polynomials};

pub trait Element: Any + Display + Send + Sync {}
impl<T: Any + Display + Send + Sync> Element for T {}

/// An element or a modulus of some ring.
pub type AnyElement = Arc<dyn Element>;

impl dyn Element {
    pub fn downcast<T: Any>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

/// Declares an enum with a variant for each ring, and lets built-ins take and return it.
macro_rules! in_any_ring {
    ($(#[$attribute:meta])* $Any:ident, $Generic:ident) => {
        $(#[$attribute])*
        pub enum $Any {
            Integers($Generic<Integers>),
            Localized($Generic<Localized>),
            Polynomials($Generic<Polynomials>),
            Plane($Generic<Plane>),
        }

        impl FromValue for $Any {
            fn expected() -> String {
                $Generic::<Integers>::expected()
            }

            fn from_value(value: &Value) -> Option<$Any> {
                (value.get().map($Any::Integers))
                    .or_else(|| value.get().map($Any::Localized))
                    .or_else(|| value.get().map($Any::Polynomials))
                    .or_else(|| value.get().map($Any::Plane))
            }
        }

        impl IntoValue for $Any {
            fn into_value(self) -> Value {
                with_ring_known!($Any, self, |known| known.into_value())
            }
        }
    };
}

/// Evaluates generic code for what such an enum holds.
macro_rules! with_ring_known {
    ($Any:ident, $any:expr, |$known:ident| $body:expr) => {
        match $any {
            $crate::engine::lang::given::$Any::Integers($known) => $body,
            $crate::engine::lang::given::$Any::Localized($known) => $body,
            $crate::engine::lang::given::$Any::Polynomials($known) => $body,
            $crate::engine::lang::given::$Any::Plane($known) => $body,
        }
    };
}
pub(crate) use with_ring_known;

macro_rules! with_mapping {
    ($($arguments:tt)*) => { $crate::engine::lang::given::with_ring_known!(AnyMapping, $($arguments)*) };
}
pub(crate) use with_mapping;

in_any_ring!(
    #[derive(Clone, Debug, PartialEq, Eq)]
    AnyMapping,
    Mapping
);
in_any_ring!(
    #[derive(Clone)]
    AnyGroup,
    Group
);

impl AnyMapping {
    pub fn ring_name(&self) -> String {
        with_mapping!(self, |mapping| mapping.ring().to_string())
    }

    /// Text that [`Given::read`](super::Given::read) turns back into this mapping.
    pub fn source(&self, budget: &Budget) -> Result<String, Diagnostic> {
        match self {
            AnyMapping::Integers(mapping) => Ok(mapping.to_string()),
            AnyMapping::Polynomials(mapping) => Ok(format!(
                "x := Indeterminate({}, 1);; {}",
                mapping.ring().field,
                self.describe("String(f)", budget)?
            )),
            _ => self.describe("String(f)", budget),
        }
    }

    pub fn latex(&self, budget: &Budget) -> Result<String, Diagnostic> {
        self.describe("LaTeXStringRcwaMapping(f)", budget)
    }

    fn describe(&self, program: &str, budget: &Budget) -> Result<String, Diagnostic> {
        let mut session = Session::new(|_| Ok(()));
        session.context().assign("f", self.clone());
        Ok(session.run("mapping", program, Echo::Nothing, budget)?.to()?)
    }
}
