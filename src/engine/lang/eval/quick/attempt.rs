//! How an attempt reads its operands and leaves its result.
//!
//! The fields of an instruction come by reference, so that each is loaded only when its turn has come. Loaded all at
//! once, they would not fit into the processor's free registers.

use std::mem::{ManuallyDrop, forget, replace};

use crate::engine::lang::error::Result;
use crate::engine::lang::eval::machine::{Flow, Machine, WINDOW};
use crate::engine::lang::eval::{Operator, small};
use crate::engine::lang::value::code::{Captured, Label, Place, Register};
use crate::engine::lang::value::{Copier, List, Record, Scope, Value};

/// What an attempt may do, and so what it costs.
#[derive(Clone, Copy)]
pub enum Way {
    /// It calls nothing, and needs no stack. So it replaces only plain values. The places that its rule lists first
    /// are known to be in the window.
    Near,
    /// The same with any places.
    Far,
    /// It calls nothing either, and keeps to registers. It may replace a list or record that is also held elsewhere.
    Shared,
    /// It may call and free, but lends out none of its own variables, which would keep it from ending in a jump.
    Lean,
    /// It may do anything, in a function of its own.
    Apart,
}

/// The way is a constant wherever this is inlined, so its tests cost nothing.
pub struct Attempt<'a> {
    pub at: Machine<'a>,
    pub way: Way,
}

/// An index of one byte needs no check of bounds.
#[inline(always)]
fn in_window(place: &Place) -> usize {
    debug_assert!(place.in_frame() < WINDOW, "the rule does not list this place as near");
    place.in_frame() % WINDOW
}

impl Attempt<'_> {
    #[inline(always)]
    pub fn peek(&self, place: &Place) -> Option<&Value> {
        match self.way {
            Way::Near => self.at.frame.get(in_window(place)),
            Way::Shared => self.at.frame.get(place.in_frame()),
            _ => self.at.peek(*place),
        }
    }

    /// For an operand that is often a constant, and that its rule does not list as near.
    #[inline(always)]
    pub fn anywhere(&self, place: &Place) -> Option<&Value> {
        self.at.peek(*place)
    }

    #[inline(always)]
    pub fn value(&self, place: &Place) -> Option<&Value> {
        self.peek(place).filter(|value| !value.is_nothing())
    }

    #[inline(always)]
    pub fn word(&self, place: &Place) -> Option<i64> {
        self.peek(place)?.as_word()
    }

    #[inline(always)]
    pub fn list(&self, place: &Place) -> Option<&List> {
        self.peek(place)?.as_list()
    }

    #[inline(always)]
    pub fn record(&self, place: &Place) -> Option<&Record> {
        self.peek(place)?.as_record()
    }

    #[inline(always)]
    pub fn scope(&self, variable: &Captured) -> Option<&Scope> {
        Scope::holding(self.at.running.scope.as_ref(), *variable).map(|scope| &**scope)
    }

    /// The same if it is the innermost.
    #[inline(always)]
    pub fn own_scope(&self, variable: &Captured) -> Option<&Scope> {
        (variable.hops == 0).then_some(())?;
        self.at.running.scope.as_deref()
    }

    #[inline(always)]
    pub fn copier(&self) -> Copier {
        if let Way::Lean | Way::Apart = self.way { Value::bound } else { Value::usual }
    }

    /// Whether this attempt can write there. It is asked before anything is done that could not be undone.
    #[inline(always)]
    pub fn can_write(&self, to: &Place) -> Option<()> {
        match self.way {
            Way::Near | Way::Far => self.peek(to)?.is_plain(),
            Way::Shared => self.peek(to)?.frees_nothing(),
            Way::Lean | Way::Apart => self.peek(to).is_some(),
        }
        .then_some(())
    }

    #[inline(always)]
    fn place(&mut self, to: &Place) -> Option<&mut Value> {
        match self.way {
            Way::Near => self.at.frame.get_mut(in_window(to)),
            Way::Shared => self.at.frame.get_mut(to.in_frame()),
            _ => self.at.place(*to),
        }
    }

    /// Writes where [`Attempt::can_write`] has allowed it.
    #[inline(always)]
    pub fn give(&mut self, to: &Place, value: Value) -> Option<()> {
        let value = ManuallyDrop::new(value);
        let old = replace(self.place(to)?, ManuallyDrop::into_inner(value));
        match self.way {
            Way::Near | Way::Far => forget(old),
            Way::Shared => old.drop_share(),
            Way::Lean | Way::Apart => old.discard(),
        }
        Some(())
    }

    #[inline(always)]
    pub fn put(&mut self, to: &Place, word: impl Into<i64>) -> Option<()> {
        let (word, way, place) = (word.into(), self.way, self.place(to)?);
        if let Way::Lean | Way::Apart = way {
            place.vacate();
        }
        place.is_plain().then(|| forget(replace(place, Value::Word(word))))
    }

    #[inline(always)]
    pub fn conclude(&mut self, outcome: Result<()>) -> Flow {
        match outcome {
            Ok(()) => Flow::Next,
            Err(error) => self.at.cx.fail(self.at.running, self.at.ops, error),
        }
    }

    #[inline(always)]
    pub fn copy(&mut self, to: &Place, from: &Place) -> Option<()> {
        if let Way::Near | Way::Far = self.way {
            return self.put(to, self.word(from)?);
        }
        self.can_write(to)?;
        self.give(to, self.copier()(self.peek(from)?)?)
    }

    #[inline(always)]
    pub fn captured(&mut self, to: &Place, variable: &Captured) -> Option<()> {
        self.can_write(to)?;
        self.give(to, self.scope(variable)?.get(*variable, self.copier())?)
    }

    #[inline(always)]
    pub fn on_words(
        &mut self,
        operator: Operator,
        to: &Place,
        left: &Place,
        right: impl Into<i64>,
    ) -> Option<()> {
        self.put(to, small::on_words(operator, self.word(left)?, right.into())?)
    }

    /// It takes words too: an instruction that starts here has no other quick way for them.
    #[inline(always)]
    pub fn on_floats(&mut self, operator: Operator, to: &Place, left: &Place, right: &Place) -> Option<()> {
        let (&Value::Float(a), &Value::Float(b)) = (self.peek(left)?, self.peek(right)?) else {
            return self.on_words(operator, to, left, self.word(right)?);
        };
        self.can_write(to)?;
        self.give(to, Value::Float(small::on_floats(operator, a.get(), b.get()).into()))
    }

    #[inline(always)]
    pub fn on_small(&mut self, operator: Operator, to: &Place, left: &Place, right: &Place) -> Option<()> {
        let result = self.at.cx.spares.operate(operator, self.peek(left)?, self.peek(right)?)?;
        self.recycle(to, result)
    }

    /// Sums and products of small numbers commute, so it does not matter which operand was written first.
    #[inline(always)]
    pub fn with_word(
        &mut self,
        operator: Operator,
        to: &Place,
        left: &Place,
        word: impl Into<i64>,
    ) -> Option<()> {
        let word = ManuallyDrop::new(Value::Word(word.into()));
        let result = self.at.cx.spares.operate(operator, self.peek(left)?, &word)?;
        self.recycle(to, result)
    }

    #[inline(always)]
    fn recycle(&mut self, to: &Place, result: Value) -> Option<()> {
        let old = replace(self.place(to)?, result);
        self.at.cx.spares.keep(old);
        Some(())
    }

    #[inline(always)]
    pub fn count(&mut self, to: &Place, state: Register, target: &Label) -> Option<Flow> {
        let variable_is_plain = self.peek(to)?.is_plain();
        let [Value::Word(next), Value::Word(step), Value::Word(end)] =
            self.at.frame.get_mut(state.index()..state.index() + 3)?
        else {
            return None;
        };
        if next == end {
            return Some(Flow::Next);
        }
        variable_is_plain.then_some(())?;
        let word = replace(next, *next + *step);
        self.give(to, Value::Word(word)).map(|()| Flow::Jump(*target))
    }
}
