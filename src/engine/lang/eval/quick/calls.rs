//! The attempts at calls and returns.

use std::mem::{ManuallyDrop, take};

use super::attempt::{Attempt, Way};
use crate::engine::lang::eval::instructions::no_result;
use crate::engine::lang::eval::machine::{Flow, Machine, WINDOW};
use crate::engine::lang::value::code::{Call, Op, Place, Register};
use crate::engine::lang::value::{Body, Closure, Function, Shortcut, Value};

impl Machine<'_> {
    /// Does the instruction at which a run has stopped, and starts the next run. Mostly it calls a program's function.
    #[inline(always)]
    pub(in crate::engine::lang::eval) fn after_stop(self) -> usize {
        let (ops, mut attempt) = (self.ops, Attempt { at: self, way: Way::Lean });
        let Op::Call { call, as_operand } = &ops[0].op else { return attempt.at.in_full() };
        let Some(function) = attempt.prepare(call) else { return attempt.at.in_full() };
        let Body::Closure(closure) = function.body() else { unreachable!("it has been prepared") };
        let frame = &mut attempt.at.frame[call.start.index()..];
        let outcome = attempt.at.cx.enter(closure, frame);
        ManuallyDrop::into_inner(function).discard();
        match (outcome, &mut frame[0]) {
            (Err(error), _) => return attempt.at.fail(error),
            (_, Value::Nothing) if *as_operand => return attempt.at.fail(no_result()),
            _ if call.to == call.start.into() => {}
            (_, &mut Value::Word(word)) => _ = attempt.put(&call.to, word),
            (_, result) => {
                let result = take(result);
                attempt.give(&call.to, result);
            }
        }
        attempt.at.proceed(Flow::Next)
    }
}

impl Attempt<'_> {
    /// A register is not needed any more, so its value is taken.
    #[inline(always)]
    pub fn leave(&mut self, from: &Place) -> Option<Flow> {
        let result = match self.at.frame.get_mut(from.in_frame()) {
            Some(register) => take(register),
            None => match self.at.running.code.constants.get(from.among_constants())? {
                Value::Nothing => Value::Nothing,
                constant => constant.usual()?,
            },
        };
        self.leave_with(result)
    }

    /// The register of the result is vacant while a call runs.
    #[inline(always)]
    pub fn leave_with(&mut self, result: Value) -> Option<Flow> {
        self.give(&Register::RESULT.into(), result).map(|()| Flow::Return)
    }

    #[inline(always)]
    fn shortcut(&self, call: &Call) -> Option<Shortcut> {
        let Body::Builtin { shortcut, .. } = self.peek(&call.function)?.as_function()?.body() else {
            return None;
        };
        *shortcut
    }

    #[inline(always)]
    pub fn length(&mut self, call: &Call) -> Option<()> {
        let (Shortcut::Length, 1) = (self.shortcut(call)?, call.count) else { return None };
        self.put(&call.to, self.list(&call.first_two[0])?.try_len()? as i64)
    }

    #[inline(always)]
    pub fn take_shortcut(&mut self, call: &Call, as_operand: &bool) -> Option<Flow> {
        let Shortcut::By(shortcut) = self.shortcut(call)? else { return None };
        self.can_write(&call.to)?;
        let second = match call.count {
            1 => &Value::Nothing,
            2 => self.value(&call.first_two[1])?,
            _ => return None,
        };
        let result = shortcut(self.peek(&call.first_two[0])?, second)?;
        self.give_result(call, as_operand, result)
    }

    /// Passes the arguments, if the function is a program's own and its frame fits behind this one.
    ///
    /// The call may overwrite the variable that holds the function, so it gets a reference of its own.
    #[inline(always)]
    fn prepare(&mut self, call: &Call) -> Option<ManuallyDrop<Function>> {
        let function = self.peek(&call.function)?.as_function()?;
        let Body::Closure(Closure { code, .. }) = function.body() else { return None };
        let fits = call.start.index() + code.registers + WINDOW <= self.at.frame.len();
        (fits && code.arity == Some(call.count)).then_some(())?;
        let function = ManuallyDrop::new(function.clone());
        if self.pass_arguments(call).is_none() {
            ManuallyDrop::into_inner(function).discard();
            return None;
        }
        Some(function)
    }

    #[inline(always)]
    pub fn call_built_in(&mut self, call: &Call, as_operand: &bool) -> Option<Flow> {
        let &Body::Builtin { index, .. } = self.peek(&call.function)?.as_function()?.body() else {
            return None;
        };
        self.can_write(&call.to).and(self.pass_arguments(call))?;
        let arguments = self.at.frame.get(call.start.index() + 1..)?.get(..call.count as usize)?;
        match self.at.cx.library.at(index).call(self.at.cx, arguments) {
            Ok(result) => self.give_result(call, as_operand, result),
            Err(error) => Some(self.conclude(Err(error))),
        }
    }

    #[inline(always)]
    fn pass_arguments(&mut self, call: &Call) -> Option<()> {
        self.pass_argument(call, 0)?;
        self.pass_argument(call, 1)
    }

    #[inline(always)]
    fn pass_argument(&mut self, call: &Call, index: u32) -> Option<()> {
        let (to, from) = (call.start.plus(1 + index).into(), &call.first_two[index as usize]);
        match to == *from {
            true => Some(()),
            false if let Some(word) = self.word(from) => self.put(&to, word),
            false => self.copy(&to, from),
        }
    }

    #[inline(always)]
    fn give_result(&mut self, call: &Call, as_operand: &bool, result: Value) -> Option<Flow> {
        let result = ManuallyDrop::new(result);
        if result.is_nothing() && *as_operand {
            return Some(self.conclude(Err(no_result())));
        }
        self.give(&call.to, ManuallyDrop::into_inner(result)).map(Flow::from)
    }
}
