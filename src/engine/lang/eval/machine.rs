//! Runs [`Code`](crate::engine::lang::value::code::Code).
//!
//! Each instruction has a small function for its kind and its operands, which ends by calling that of the next. The
//! optimiser turns those calls into jumps, so each has its own place in the processor's branch predictor and keeps its
//! state in registers. With a `match` in a loop, all would share one jump, and the loop's state would lie on the stack.
//!
//! No result rests on that optimisation: such a *run* returns after a few jumps, before it calls a function of the
//! program, and at the pauses that the compiler puts into long stretches of code. It needs functions that return a
//! single word, so an error is kept aside.

use super::Context;
use crate::engine::lang::error::{Error, Result};
use crate::engine::lang::value::code::{Branch, Instruction, Label, Place};
use crate::engine::lang::value::{Closure, Value};

/// Without optimisation the calls of a run do pile up on the stack.
pub const JUMPS_PER_RUN: usize = if cfg!(debug_assertions) { 1 } else { 64 };

/// A handler sees only the first registers of a frame. Their number is fixed, which spares it most checks of bounds.
pub const WINDOW: usize = 256;
pub type Window = [Value; WINDOW];

/// A call that is running, at the first of `ops`.
pub struct Machine<'a> {
    pub cx: &'a mut Context,
    pub frame: &'a mut [Value],
    pub ops: &'a [Instruction],
    pub running: &'a Closure,
}

/// Takes the fields of a [`Machine`], and runs one instruction and as many more as it likes. Returns how many are
/// then ahead, which is none if the function has returned, or else [`FAILED`].
pub type Handler = fn(&mut Context, &mut Window, &[Instruction], &Closure) -> usize;

const FAILED: usize = usize::MAX;

/// Where an instruction leads.
#[derive(Clone, Copy)]
pub enum Flow {
    Next,
    /// The attempt has done the next instruction too.
    PastNext,
    Jump(Label),
    Pause,
    /// Leaves the instruction to [`Context::resume`].
    Stop,
    Return,
    Fail,
}

impl Flow {
    #[inline(always)]
    pub fn jump_if(condition: bool, target: Label) -> Flow {
        if condition { Flow::Jump(target) } else { Flow::Next }
    }
}

impl Branch {
    #[inline(always)]
    pub(super) fn on(&self, verdict: bool) -> Flow {
        Flow::jump_if(verdict == self.when, self.target)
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
        self.cx.globals.get_mut(place.among_globals())
    }

    #[inline(always)]
    pub fn hand_to(self, handler: Handler) -> usize {
        let window = self.frame.first_chunk_mut().expect("a call starts only where a window fits");
        handler(self.cx, window, self.ops, self.running)
    }

    #[inline(always)]
    fn dispatch(self) -> usize {
        match self.ops.first() {
            Some(op) => {
                let handler = self.cx.handlers[usize::from(op.habit.start.get())];
                self.hand_to(handler)
            }
            None => 0,
        }
    }

    /// Every jump counts as a step, so no loop is deaf.
    #[inline(always)]
    fn after_pause(self) -> usize {
        self.cx.jumps_left = JUMPS_PER_RUN;
        match self.cx.spend(JUMPS_PER_RUN) {
            Ok(()) => self.dispatch(),
            Err(error) => self.fail(error),
        }
    }

    #[inline(always)]
    pub fn fail(self, error: Error) -> usize {
        self.cx.fail(self.running, self.ops, error);
        FAILED
    }

    /// Goes on from the present instruction.
    #[inline(always)]
    pub fn proceed(self, flow: Flow) -> usize {
        match (flow, self.ops) {
            (Flow::Next, [_, ops @ ..]) | (Flow::PastNext, [_, _, ops @ ..]) => {
                Machine { ops, ..self }.dispatch()
            }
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
            (Flow::Pause, [_, ahead @ ..]) => {
                self.cx.jumps_left = 0;
                ahead.len()
            }
            (Flow::Stop, ops) => ops.len(),
            (Flow::Fail, _) => FAILED,
            _ => 0,
        }
    }
}

impl Context {
    /// Runs a function whose parameters are in the frame, and leaves its result there.
    #[inline(always)]
    pub(super) fn execute(&mut self, running: &Closure, frame: &mut [Value]) -> Result<()> {
        match (Machine { cx: self, frame, ops: &running.code.ops, running }).dispatch() {
            0 => Ok(()),
            ahead => self.resume(running, frame, ahead),
        }
    }

    /// Starts one run after another. The instruction at which one stops is done here, with the whole frame.
    #[inline(never)]
    fn resume(&mut self, running: &Closure, frame: &mut [Value], mut ahead: usize) -> Result<()> {
        let all = &running.code.ops[..];
        // This excludes both 0 and `FAILED`.
        while ahead.wrapping_sub(1) < all.len() {
            let ops = &all[all.len() - ahead..];
            let machine = Machine { cx: self, frame, ops, running };
            ahead = if machine.cx.jumps_left == 0 { machine.after_pause() } else { machine.after_stop() };
        }
        if ahead == FAILED { self.failure.take().map_or(Ok(()), Err) } else { Ok(()) }
    }

    /// Places an error at the first of `ops`, unless a global without a value is written before that.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, Closure { code, .. }: &Closure, ops: &[Instruction], error: Error) -> Flow {
        let mut awaited = code.reads.iter().filter(|read| read.awaited.contains(&code.label_of(ops)));
        let error = match awaited.find(|read| !self.is_bound(read.slot)) {
            Some(read) => Error::new(self.has_no_value(self.globals.name(read.slot))).at(read.span),
            None => error.at(code.span_of(ops)),
        };
        self.failure = Some(error.within(&code.source));
        Flow::Fail
    }
}
