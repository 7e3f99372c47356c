//! Functions as values.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::Value;
use super::code::{Captured, Code};
use super::release::release;

#[derive(Clone)]
pub struct Function(pub(super) Rc<Body>);

pub enum Body {
    /// The index is its place in the session's library.
    Builtin {
        name: &'static str,
        index: usize,
        shortcut: Option<Shortcut>,
    },
    Closure(Closure),
}

/// The usual case of a built-in. The methods must agree with it.
#[derive(Clone, Copy)]
pub enum Shortcut {
    /// The length of a list. Loops ask for it so often that the machine reads it itself.
    Length,
    /// For a call with one argument or two: a missing one is [`Value::Nothing`]. `None` leaves the call to the methods.
    By(fn(&Value, &Value) -> Option<Value>),
}

pub struct Closure {
    pub code: Rc<Code>,
    /// The innermost scope around its definition.
    pub scope: Option<Rc<Scope>>,
}

/// The variables of a call that inner functions use, and which may therefore outlive it.
pub struct Scope {
    pub(super) variables: RefCell<Variables>,
    pub(super) outer: Option<Rc<Scope>>,
    /// Its call has ended, and the collector has passed it over.
    pub(super) is_unwatched: Cell<bool>,
}

/// Most scopes have so few that they need no more memory.
#[derive(Default)]
pub(super) struct Variables {
    first: [Value; 2],
    others: Box<[Value]>,
}

impl Variables {
    #[inline(always)]
    pub fn get_mut(&mut self, variable: Captured) -> Option<&mut Value> {
        let index = usize::from(variable.index);
        if index < 2 { self.first.get_mut(index) } else { self.others.get_mut(index - 2) }
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.first.iter().chain(&self.others)
    }
}

impl Function {
    #[inline]
    pub fn new(body: Body) -> Function {
        Function(Rc::new(body))
    }

    #[inline]
    pub fn body(&self) -> &Body {
        &self.0
    }

    /// The name of a built-in. It tells actions such as `OnPoints` and `OnSets` apart.
    pub fn name(&self) -> Option<&'static str> {
        if let Body::Builtin { name, .. } = self.body() { Some(name) } else { None }
    }

    /// Equal for the same function only.
    pub fn address(&self) -> usize {
        match self.body() {
            Body::Builtin { index, .. } => *index,
            Body::Closure(_) => Rc::as_ptr(&self.0).addr(),
        }
    }
}

impl Scope {
    #[inline]
    pub fn new(size: usize, outer: Option<Rc<Scope>>) -> Rc<Scope> {
        let others = if size > 2 { vec![Value::Nothing; size - 2].into() } else { Box::default() };
        let variables = Variables { first: Default::default(), others };
        Rc::new(Scope { variables: RefCell::new(variables), outer, is_unwatched: Cell::new(false) })
    }

    /// The scope that has the variable: the innermost, or one around it.
    #[inline(always)]
    pub fn holding(innermost: Option<&Rc<Scope>>, variable: Captured) -> Option<&Rc<Scope>> {
        let mut scope = innermost?;
        for _ in 0..variable.hops {
            scope = scope.outer.as_ref()?;
        }
        Some(scope)
    }

    /// What `read` makes of the variable, which is [`Value::Nothing`] if it has no value.
    #[inline(always)]
    pub fn get<T>(&self, variable: Captured, read: fn(&Value) -> Option<T>) -> Option<T> {
        // No program runs while the variables are borrowed, and an exclusive borrow takes the fewest instructions.
        read(self.variables.try_borrow_mut().ok()?.get_mut(variable)?)
    }

    /// Assigns a plain value over another.
    #[inline(always)]
    pub fn try_set(&self, variable: Captured, value: &Value) -> Option<()> {
        let mut variables = self.variables.try_borrow_mut().ok()?;
        variables.get_mut(variable)?.try_set(value)
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        let Variables { first, others } = self.variables.get_mut();
        release(first.iter_mut().chain(others));
    }
}
