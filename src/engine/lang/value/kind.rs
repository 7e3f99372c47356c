//! How a Rust type becomes a kind of value.

use std::any::Any;
use std::cmp::Ordering;
use std::ops::Deref;
use std::rc::Rc;

use super::{Shapes, Style};
use crate::engine::lang::error::Result;

/// A type that programs can hold. Its operators and functions are declared with `builtins!`.
pub trait Kind: Any {
    /// For messages, with its article: "a permutation".
    const NAME: &'static str;

    /// The short form that the console shows.
    fn view(&self) -> String;

    /// What `Print` and `String` give; where possible, an expression for the value.
    fn print(&self) -> Result<String> {
        Ok(self.view())
    }

    /// The full form that `Display` shows, without a final line end.
    fn display(&self) -> Result<String> {
        self.print()
    }

    /// A total order, which also decides `=`. Without one, methods for `"="` decide, or else identity.
    fn order(&self, _other: &Self) -> Option<Ordering> {
        None
    }

    /// `point^self`, if that is a word and quickly found. The methods for `"^"` must agree with it.
    fn image_of_word(&self, _point: i64) -> Option<i64> {
        None
    }

    /// `point in self`, in the same way.
    fn has_word(&self, _point: i64) -> Option<bool> {
        None
    }
}

/// A value of any kind. The second pointer keeps it to one word, and so every value to two.
#[derive(Clone)]
pub struct Object(Rc<(Rc<dyn AnyKind>, Shapes)>);

impl Object {
    pub fn new<T: Kind>(object: Rc<T>) -> Object {
        Object(Rc::new((object, const { Shapes::of::<T>() })))
    }

    #[inline]
    pub fn shape(&self) -> Shapes {
        self.0.1
    }

    #[inline]
    pub fn downcast<T: Kind>(&self) -> Option<&T> {
        (&**self as &dyn Any).downcast_ref()
    }

    /// The object to change, if nothing else holds it.
    #[inline]
    pub fn exclusive<T: Kind>(&mut self) -> Option<&mut T> {
        (Rc::get_mut(&mut Rc::get_mut(&mut self.0)?.0)? as &mut dyn Any).downcast_mut()
    }

    #[inline]
    pub(super) fn shared(&self) -> &Rc<dyn AnyKind> {
        &self.0.0
    }

    /// Equal for the same object only.
    pub fn address(&self) -> usize {
        Rc::as_ptr(self.shared()).addr()
    }
}

impl Deref for Object {
    type Target = dyn AnyKind;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &*self.0.0
    }
}

/// What can be asked of a [`Kind`] without knowing which it is.
pub trait AnyKind: Any {
    fn kind_name(&self) -> &'static str;
    fn render(&self, style: Style) -> Result<String>;
    /// `None` if the other is of another kind, or this kind has no order.
    fn order_with(&self, other: &Object) -> Option<Ordering>;
    fn word_image(&self, point: i64) -> Option<i64>;
    fn word_membership(&self, point: i64) -> Option<bool>;
    fn type_name(&self) -> &'static str;
}

impl<T: Kind> AnyKind for T {
    fn kind_name(&self) -> &'static str {
        T::NAME
    }

    fn render(&self, style: Style) -> Result<String> {
        match style {
            Style::View => Ok(self.view()),
            Style::Print => self.print(),
            Style::Display => self.display(),
        }
    }

    fn order_with(&self, other: &Object) -> Option<Ordering> {
        self.order(other.downcast()?)
    }

    fn word_image(&self, point: i64) -> Option<i64> {
        self.image_of_word(point)
    }

    fn word_membership(&self, point: i64) -> Option<bool> {
        self.has_word(point)
    }

    fn type_name(&self) -> &'static str {
        std::any::type_name::<T>()
    }
}
