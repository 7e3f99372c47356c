//! Runs [`Code`](crate::engine::lang::value::code::Code).
//!
//! Each kind of instruction has a function of its own, which ends by calling that of the next. The optimiser turns
//! those calls into jumps, so each kind has its own place in the processor's branch predictor and keeps its state in
//! registers. With a `match` in a loop, all would share one jump, and the loop's state would lie on the stack.
//!
//! No result rests on that optimisation: a chain of calls returns after a few jumps, and the compiler breaks long
//! stretches of code with a pause. It needs functions that return a single word, so an error is kept aside.

use super::Context;
use super::quick::handler;
use crate::engine::lang::error::{Error, Result};
use crate::engine::lang::value::code::{Label, Op, Place};
use crate::engine::lang::value::{Closure, Value};

/// Without optimisation the calls of a chain do pile up on the stack.
const JUMPS_PER_CHAIN: usize = if cfg!(debug_assertions) { 1 } else { 64 };

/// A call that is running, at the first of `ops`.
pub struct Machine<'a> {
    pub cx: &'a mut Context,
    pub frame: &'a mut [Value],
    pub ops: &'a [Op],
    pub running: &'a Closure,
}

/// Takes the fields of a [`Machine`], and runs one instruction and as many more as it likes. Returns how many are
/// then ahead, which is none if the function has returned, or else [`FAILED`].
pub type Handler = fn(&mut Context, &mut [Value], &[Op], &Closure) -> usize;

const FAILED: usize = usize::MAX;

/// Where an instruction leads.
#[derive(Clone, Copy)]
pub enum Flow {
    Next,
    Jump(Label),
    Pause,
    Return,
    Fail,
}

impl Flow {
    #[inline(always)]
    pub fn jump_if(condition: bool, target: Label) -> Flow {
        if condition { Flow::Jump(target) } else { Flow::Next }
    }
}

impl From<()> for Flow {
    #[inline(always)]
    fn from((): ()) -> Flow {
        Flow::Next
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub fn peek(&self, place: Place) -> Option<&Value> {
        if let Some(value) = self.frame.get(place.in_frame()) {
            return Some(value);
        }
        std::hint::cold_path();
        match self.cx.globals.get(place.among_globals()) {
            Some(value) => Some(value),
            None => self.running.code.constants.get(place.among_constants()),
        }
    }

    #[inline(always)]
    pub fn place(&mut self, place: Place) -> Option<&mut Value> {
        if let Some(value) = self.frame.get_mut(place.in_frame()) {
            return Some(value);
        }
        std::hint::cold_path();
        self.cx.globals.get_mut(place.among_globals())
    }

    #[inline(always)]
    pub fn hand_to(self, handler: Handler) -> usize {
        handler(self.cx, self.frame, self.ops, self.running)
    }

    #[inline(always)]
    fn dispatch(self) -> usize {
        match self.ops.first() {
            Some(op) => self.hand_to(handler(op)),
            None => 0,
        }
    }

    /// Goes on from the present instruction.
    #[inline(always)]
    pub fn proceed(self, flow: Flow) -> usize {
        match (flow, self.ops) {
            (Flow::Next, [_, ops @ ..]) => Machine { ops, ..self }.dispatch(),
            (Flow::Jump(target), _)
                if let Some(ops @ [_, ..]) = self.running.code.ops.get(target as usize..) =>
            {
                self.cx.jumps_left -= 1;
                if self.cx.jumps_left == 0 {
                    std::hint::cold_path();
                    return ops.len();
                }
                Machine { ops, ..self }.dispatch()
            }
            (Flow::Pause, [_, ahead @ ..]) => ahead.len(),
            (Flow::Fail, _) => FAILED,
            _ => 0,
        }
    }
}

impl Context {
    /// Runs a function whose parameters are in the frame, and leaves its result there.
    #[inline(always)]
    pub(super) fn execute(&mut self, running: &Closure, frame: &mut [Value]) -> Result<()> {
        let outer_jumps = std::mem::replace(&mut self.jumps_left, JUMPS_PER_CHAIN);
        let outcome = match (Machine { cx: self, frame, ops: &running.code.ops, running }).dispatch() {
            0 => Ok(()),
            ahead => self.resume(running, frame, ahead),
        };
        self.jumps_left = outer_jumps;
        outcome
    }

    /// Every jump counts as a step, so no loop is deaf.
    #[inline(never)]
    fn resume(&mut self, running: &Closure, frame: &mut [Value], mut ahead: usize) -> Result<()> {
        while ahead != 0 && ahead != FAILED {
            let ops = &running.code.ops[running.code.ops.len() - ahead..];
            self.jumps_left = JUMPS_PER_CHAIN;
            let spent = self.spend(JUMPS_PER_CHAIN);
            let flow = spent.err().map(|error| self.fail(running, ops, error));
            let machine = Machine { cx: self, frame, ops, running };
            ahead = if let Some(flow) = flow { machine.proceed(flow) } else { machine.dispatch() };
        }
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Places an error at the first of `ops`, unless a global without a value is written before that.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, Closure { code, .. }: &Closure, ops: &[Op], error: Error) -> Flow {
        let mut awaited = code.reads.iter().filter(|read| read.awaited.contains(&code.label_of(ops)));
        let error = match awaited.find(|read| !self.is_bound(read.slot)) {
            Some(read) => Error::new(self.has_no_value(self.globals.name(read.slot))).at(read.span),
            None => error.at(code.span_of(ops)),
        };
        self.failure = Some(error.within(&code.source));
        Flow::Fail
    }
}
