//! The compiled form of a function: instructions for a register machine.
//!
//! A call works in a frame of registers. Register 0 takes the result, the parameters and local variables follow
//! it, and intermediate values lie above those. A caller puts the arguments into a row of its own registers, where the
//! frame of the call then starts, so that a call allocates nothing.

use std::cell::Cell;
use std::ops::{Index, IndexMut, Range};
use std::rc::Rc;

use super::{Modulus, Name, Value};
use crate::engine::lang::source::{Source, Span};
use crate::engine::lang::syntax::tree::Selector;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u32);

impl Register {
    pub const RESULT: Register = Register(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn plus(self, count: u32) -> Register {
        Register(self.0 + count)
    }
}

impl Index<Register> for [Value] {
    type Output = Value;

    #[inline(always)]
    fn index(&self, register: Register) -> &Value {
        &self[register.index()]
    }
}

impl IndexMut<Register> for [Value] {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Value {
        &mut self[register.index()]
    }
}

/// Where an instruction finds an operand or leaves its result: a register, a global variable or a constant.
///
/// The three are numbered far apart, so that the check of a register's bounds also tells it from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(u32);

impl Place {
    const GLOBALS: u32 = 1 << 30;
    const CONSTANTS: u32 = 1 << 31;

    pub fn global(slot: u32) -> Place {
        Place(Place::GLOBALS | slot)
    }

    pub fn constant(index: usize) -> Place {
        Place(Place::CONSTANTS | index as u32)
    }

    pub fn as_register(self) -> Option<Register> {
        (self.0 < Place::GLOBALS).then_some(Register(self.0))
    }

    /// Each of these three is out of bounds for a place of another kind.
    #[inline(always)]
    pub fn in_frame(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn among_globals(self) -> u32 {
        self.0.wrapping_sub(Place::GLOBALS)
    }

    #[inline(always)]
    pub fn among_constants(self) -> usize {
        (self.0 ^ Place::CONSTANTS) as usize
    }
}

impl From<Register> for Place {
    #[inline(always)]
    fn from(register: Register) -> Place {
        Place(register.0)
    }
}

/// The index of an instruction.
pub type Label = u32;

/// A variable in the [`Scope`](super::Scope) that lies `hops` out from the innermost.
#[derive(Clone, Copy, Debug)]
pub struct Captured {
    pub hops: u16,
    pub index: u16,
}

/// Where a component lay in the record that an instruction met last. Most often the next has it there too.
pub type Hint = Cell<u8>;

#[repr(C, align(32))]
pub struct Instruction {
    pub op: Op,
    pub habit: Habit,
}

const _: () = assert!(size_of::<Instruction>() == 32);

/// What the machine has learnt of an instruction by running it.
#[derive(Default)]
pub struct Habit {
    /// The number of its handler.
    pub start: Cell<u8>,
    pub trials: Cell<u8>,
    /// The attempts that failed in the last trial, and in the best.
    pub misses: Cell<u8>,
    pub fewest_misses: Cell<u8>,
}

/// What has a `word` is the short form of an operation that takes this small integer from a place.
#[rustfmt::skip]
#[repr(u8)]
pub enum Op {
    Word { to: Place, word: i32 },
    Move { to: Place, from: Place },
    /// Fails if a local variable has no value. It is left out where the compiler sees that it has.
    Check { register: Register, name: Name },
    Captured { to: Place, variable: Captured, name: Name },
    SetCaptured { variable: Captured, from: Place },

    Negate { to: Place, operand: Place },
    Add { to: Place, left: Place, right: Place },
    Subtract { to: Place, left: Place, right: Place },
    Multiply { to: Place, left: Place, right: Place },
    Divide { to: Place, left: Place, right: Place },
    Modulo { to: Place, left: Place, right: Place },
    Power { to: Place, left: Place, right: Place },
    /// `swapped` if the word is written first.
    AddWord { to: Place, left: Place, word: i32, swapped: bool },
    MultiplyWord { to: Place, left: Place, word: i32, swapped: bool },
    SubtractWord { to: Place, left: Place, word: i32 },
    DivideWord { to: Place, left: Place, word: i32 },
    ModuloWord { to: Place, left: Place, modulus: Modulus },

    /// Lets the machine unwind its stack.
    Pause,
    Jump { target: Label },
    JumpIf { test: Place, branch: Branch },
    JumpEqual { left: Place, right: Place, branch: Branch },
    JumpLess { left: Place, right: Place, branch: Branch },
    JumpEqualWord { left: Place, word: i32, branch: Branch },
    JumpLessWord { left: Place, word: i32, branch: Branch },
    JumpGreaterWord { left: Place, word: i32, branch: Branch },
    /// Tests `left mod modulus = residue`.
    JumpCongruent { residue: i16, left: Place, modulus: Modulus, branch: Branch },
    JumpIn { element: Place, collection: Place, branch: Branch },
    JumpHasEntry { list: Place, position: Place, branch: Branch },
    JumpHasField { record: Place, name: Name, branch: Branch },
    /// Jumps with the next number of a range, if any is left. Three registers hold it, the step and the end.
    Count { to: Place, state: Register, target: Label },
    /// The same for a list and an index, or an iterator.
    Next { to: Place, state: Register, target: Label },

    /// Only as an operand must a call return a value.
    Call { as_operand: bool, call: Call },
    Return { from: Place },
    ReturnTruth { truth: bool },

    Entry { to: Place, list: Place, position: Place },
    EntryWord { to: Place, list: Place, word: i32 },
    Cell { to: Place, rows: Place, row: Place, column: Place },
    SetEntry { list: Place, position: Place, from: Place },
    Field { to: Place, record: Place, name: Name, hint: Hint },
    SetField { record: Place, name: Name, from: Place, hint: Hint },

    /// The index is that of the `General` operation in the code.
    General { to: Register, index: u32 },
}

/// Where a conditional jump leads, if its test comes out as `when`.
#[derive(Clone, Copy)]
pub struct Branch {
    pub when: bool,
    pub target: Label,
}

pub struct Call {
    pub to: Place,
    pub function: Place,
    /// The arguments follow this register, but the first two may still be elsewhere. One that is
    /// missing counts as being in its place.
    pub start: Register,
    pub first_two: [Place; 2],
    pub count: u32,
}

/// The operations that are too large for an instruction. Each leaves its result, if any, in one register.
#[rustfmt::skip]
pub enum General {
    /// A program could change a string, so each evaluation makes a new one.
    Text(Box<[char]>),
    /// The entries or values lie in a row of registers.
    List { first: Register, count: u32 },
    Record { first: Register, names: Box<[Name]> },
    /// Each of the two or three ends has a place. A range that is `counted` becomes the state of [`Op::Count`].
    Range { first: Register, ends: Box<[Span]>, counted: bool },
    /// The state of [`Op::Next`].
    Iterate(Register),
    Permutation { cycles: Register },
    Function(Rc<Code>),
    Select { container: Register, selector: Selector, key: Register },
    Store { container: Register, selector: Selector, key: Register, from: Register },
    IsBoundPart { container: Register, selector: Selector, key: Register },
    IsBoundLocal(Register),
    IsBoundCaptured(Captured),
    IsBoundGlobal(u32),
    /// Exchanges the value of the result register with that of a global.
    SwapGlobal(u32),
    /// Whether `Info` or `Assert` wants more arguments than the first `count`.
    Wants { function: Register, count: u32 },
    /// Around a call that has options.
    OpenOptions { record: Register },
    CloseOptions,
    Help(Box<str>),
    Quit,
}

pub struct Code {
    pub ops: Vec<Instruction>,
    /// Where in the source each instruction comes from.
    pub spans: Vec<Span>,
    /// Where the function of each call is written, by the label of the call.
    pub callees: Vec<(Label, Span)>,
    /// The reads of global variables, as they are written.
    pub reads: Vec<Read>,
    /// The slots of the globals that it assigns, or of which it asks whether they are bound.
    pub provided: Vec<u32>,
    pub general: Vec<General>,
    pub constants: Vec<Value>,
    pub parameters: Vec<Rc<str>>,
    /// The number of arguments; `None` if the last parameter collects all that remain.
    pub arity: Option<u32>,
    /// The local variables that may be looked at before they have a value.
    pub unset: Vec<Register>,
    /// How many variables live in a scope.
    pub captured: usize,
    /// Neither of those two asks for any work when a call starts.
    pub starts_at_once: bool,
    pub registers: usize,
    pub source: Rc<Source>,
    pub span: Span,
}

/// An instruction may read a global later than it is written. If that has no value, it is the first fault all the same.
pub struct Read {
    pub slot: u32,
    pub span: Span,
    /// The instructions from where it is written to the end of the expression that uses it.
    pub awaited: Range<Label>,
}

impl Code {
    /// The instruction with which this tail of the code starts.
    pub fn label_of(&self, tail: &[Instruction]) -> Label {
        (self.ops.len() - tail.len()) as Label
    }

    pub fn span_of(&self, tail: &[Instruction]) -> Span {
        self.spans[self.label_of(tail) as usize]
    }
}

/// The pattern of every instruction that has a [`Branch`].
macro_rules! conditional_jump {
    ($branch:ident) => {
        Op::JumpIf { branch: $branch, .. }
            | Op::JumpEqual { branch: $branch, .. }
            | Op::JumpLess { branch: $branch, .. }
            | Op::JumpEqualWord { branch: $branch, .. }
            | Op::JumpLessWord { branch: $branch, .. }
            | Op::JumpGreaterWord { branch: $branch, .. }
            | Op::JumpCongruent { branch: $branch, .. }
            | Op::JumpIn { branch: $branch, .. }
            | Op::JumpHasEntry { branch: $branch, .. }
            | Op::JumpHasField { branch: $branch, .. }
    };
}
pub(crate) use conditional_jump;

impl Op {
    pub fn target_mut(&mut self) -> Option<&mut Label> {
        match self {
            Op::Jump { target } | Op::Count { target, .. } | Op::Next { target, .. } => Some(target),
            conditional_jump!(branch) => Some(&mut branch.target),
            _ => None,
        }
    }
}
