//! The way from generic code to a method for one ring, and back. The compiler decides each cast, so it costs nothing.

use std::any::Any;

use crate::engine::arith::Int;

/// The value, if it is a `T`.
#[inline(always)]
pub fn cast<T: Any>(value: &impl Any) -> Option<&T> {
    (value as &dyn Any).downcast_ref()
}

/// The same for a value that is owned.
#[inline(always)]
pub fn same_type<A: Any, B: Any>(value: A) -> Option<B> {
    (&mut Some(value) as &mut dyn Any).downcast_mut::<Option<B>>()?.take()
}

/// An element or a modulus, if the ring is Z.
#[inline(always)]
pub fn as_int(element: &impl Any) -> Option<&Int> {
    cast(element)
}
