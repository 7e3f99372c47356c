//! The chain of attempts that each kind of instruction has, and how an instruction finds where in it to start.

use super::attempt::Way;
use crate::engine::lang::eval::Context;
use crate::engine::lang::eval::machine::{Handler, Machine, Window};
use crate::engine::lang::value::Closure;
use crate::engine::lang::value::code::Instruction;

/// Declares `CHAINS` and `kind` from rules `Op { near places; other fields } => way(attempt), …;`.
///
/// The attempts are made in turn, and go from the special to the general. Each ends in a `Flow` or in `()`, or gives up
/// by `?` before it has changed anything. Its [`Way`] says what it may do, and `plain` is `near` and then `far`.
macro_rules! attempts {
    (|$m:ident| $($Op:ident { $($place:ident),*; $($field:ident),* } => $($way:ident($attempt:expr)),*;)*) => {
        const CHAINS: &[&Chain] = &[$(attempts!(@chain $m (Op::$Op { $($place,)* $($field,)* .. }) $($way($attempt))*)),*];

        /// The position of its chain, and whether all its places are in the window.
        fn kind(op: &Op) -> (usize, bool) {
            enum Kind { $($Op),* }
            match op { $(Op::$Op { $($place,)* .. } => (Kind::$Op as usize, true $(&& $place.in_frame() < WINDOW)*)),* }
        }
    };
    (@chain $m:ident $op:tt) => { &Chain::END };
    (@chain $m:ident $op:tt plain($attempt:expr) $($later:tt)*) => {
        attempts!(@chain $m $op near($attempt) far($attempt) $($later)*)
    };
    (@chain $m:ident ($op:pat) $way:ident($attempt:expr) $($later:tt)*) => {{
        const LATER: &Chain = attempts!(@chain $m ($op) $($later)*);
        attempts! { @inline $way
            #[allow(unused_variables, unused_mut, reason = "the attempts of a rule share its fields")]
            fn attempt(cx: &mut Context, frame: &mut Window, ops: &[Instruction], running: &Closure) -> Option<Flow> {
                let $op = &ops[0].op else { return None };
                let mut $m = Attempt { at: Machine { cx, frame, ops, running }, way: attempts!(@way $way) };
                Some(Flow::from($attempt))
            }
        }
        #[inline(never)]
        fn run(cx: &mut Context, frame: &mut Window, ops: &[Instruction], running: &Closure) -> usize {
            // Code ends with a spare instruction, so one check serves this one and the next.
            let [Instruction { habit, .. }, _, ..] = ops else { return ops.len() };
            let flow = attempt(cx, frame, ops, running);
            let machine = Machine { cx, frame, ops, running };
            match flow {
                Some(flow) => machine.proceed(flow),
                None => {
                    std::hint::cold_path();
                    habit.misses.update(|misses| misses.wrapping_add(1));
                    machine.hand_to(LATER.handler)
                }
            }
        }
        &Chain { handler: run, way: attempts!(@way $way), later: Some(LATER) }
    }};
    (@inline apart $function:item) => { #[inline(never)] $function };
    (@inline $way:ident $function:item) => { #[inline(always)] $function };
    (@way near) => { Way::Near };
    (@way far) => { Way::Far };
    (@way shared) => { Way::Shared };
    (@way lean) => { Way::Lean };
    (@way apart) => { Way::Apart };
}
pub(super) use attempts;

pub struct Chain {
    pub handler: Handler,
    pub way: Way,
    pub later: Option<&'static Chain>,
}

impl Chain {
    /// Ends the run, so that the instruction is done in full.
    pub const END: Chain = Chain { handler: |_, _, ops, _| ops.len(), way: Way::Apart, later: None };
}

/// The handlers at which an instruction may start, by the number that it keeps.
pub struct Starts {
    pub handlers: [Handler; 256],
    of_kind: [Numbers; super::CHAINS.len()],
}

/// Those of one chain.
#[derive(Clone, Copy)]
struct Numbers {
    first: u8,
    /// The first attempt that is not near.
    first_far: u8,
    /// The last that is not apart. Were an instruction to settle past it, large numbers early in a loop would slow it
    /// for good.
    last: u8,
}

pub const STARTS: Starts = {
    let mut starts =
        Starts { handlers: [learn; 256], of_kind: [Numbers { first: 0, first_far: 0, last: 0 }; _] };
    let (mut kind, mut next) = (0, 1);
    while kind < super::CHAINS.len() {
        let (mut chain, mut numbers) =
            (Some(super::CHAINS[kind]), Numbers { first: next, first_far: next, last: next });
        while let Some(link) = chain {
            if let Way::Near = link.way {
                assert!(numbers.first_far == next, "the near attempts must come first");
                numbers.first_far += 1;
            }
            if !matches!(link.way, Way::Apart) {
                numbers.last = next;
            }
            starts.handlers[next as usize] = link.handler;
            (chain, next) = (link.later, next + 1);
        }
        starts.of_kind[kind] = numbers;
        kind += 1;
    }
    starts
};

/// The handler of a new instruction. It runs the whole chain a few times, and from then on the instruction skips the
/// attempts that failed each time. So it gets the code for its own operands: words or lists, say.
fn learn(cx: &mut Context, frame: &mut Window, ops: &[Instruction], running: &Closure) -> usize {
    const TRIALS: u8 = 4;
    let Instruction { op, habit } = &ops[0];
    let (kind, is_near) = super::kind(op);
    let Numbers { first, first_far, last } = const { &STARTS.of_kind }[kind];
    let first = if is_near { first } else { first_far };
    let (trials, misses) = (habit.trials.replace(habit.trials.get() + 1), habit.misses.take());
    let fewest = if trials == 0 { last.saturating_sub(first) } else { habit.fewest_misses.get().min(misses) };
    habit.fewest_misses.set(fewest);
    if trials == TRIALS {
        habit.start.set(first + fewest);
    }
    let handler = cx.handlers[usize::from(first)];
    Machine { cx, frame, ops, running }.hand_to(handler)
}
