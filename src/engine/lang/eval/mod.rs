//! The evaluator: it runs code, and is what built-ins call back into.

mod arithmetic;
mod calls;
mod collections;
mod comparison;
mod console;
mod drafts;
mod general;
mod globals;
mod instructions;
mod library;
mod list_arithmetic;
mod machine;
mod methods;
mod options;
mod programs;
mod quick;
mod searching;
mod selection;
mod small;
mod sorting;

use std::any::Any;
use std::rc::Rc;

pub use console::Output;
use console::{Console, Sink};
pub use drafts::{Draft, Drafts};
use globals::Globals;
pub use library::{Chapter, Hook, Library};
pub use methods::{Method, Parameter, Role};
use options::Options;
pub use programs::Echo;
use small::Spares;

use super::error::{Error, Result};
use super::limits::MAX_CALL_DEPTH;
pub use super::syntax::tree::Operator;
use super::syntax::tree::TILDE;
use super::value::{Collector, Value};
use crate::engine::budget::Budget;

/// Steps between two looks at the clock. A step is a jump or a call, and reading the clock costs about ten.
const STEPS_PER_CHECK: usize = 1024;

/// What an operation on objects counts for, since it can take any time and memory.
const STEPS_PER_METHOD: usize = 128;

/// The state of a session.
pub struct Context {
    library: &'static Library,
    /// A copy of the table, which here takes one instruction less to reach.
    handlers: [machine::Handler; 256],
    pub(super) globals: Globals,
    /// Rows of registers that no call is using.
    stacks: Vec<Box<[Value]>>,
    spares: Spares,
    collector: Collector,
    options: Options,
    /// How many more calls may be open.
    depth_left: usize,
    /// The address of the machine stack where the run began.
    stack_origin: usize,
    steps_left: usize,
    /// Until the machine unwinds its stack.
    jumps_left: usize,
    /// The error with which the machine is unwinding.
    failure: Option<Error>,
    budget: Budget,
    console: Console,
    pub(super) quitting: bool,
    /// How many statements have failed, in a session that goes on after them.
    pub(super) faults: Option<u64>,
    attachments: Vec<Rc<dyn Any>>,
    pub rng: fastrand::Rng,
}

impl Context {
    pub(super) fn new(library: &'static Library, sink: Sink) -> Context {
        Context {
            library,
            handlers: quick::STARTS.handlers,
            globals: Globals::new(),
            stacks: Vec::new(),
            spares: Spares::default(),
            collector: Collector::default(),
            options: Options::default(),
            depth_left: MAX_CALL_DEPTH,
            stack_origin: 0,
            steps_left: STEPS_PER_CHECK,
            jumps_left: machine::JUMPS_PER_RUN,
            failure: None,
            budget: Budget::unlimited(),
            console: Console::new(sink),
            quitting: false,
            faults: None,
            attachments: Vec::new(),
            // As in GAP, a script gives the same random values on every run.
            rng: fastrand::Rng::with_seed(1),
        }
    }

    /// Prepares a run from the top level.
    pub(super) fn begin(&mut self, budget: &Budget) {
        self.unwind();
        (self.quitting, self.stack_origin, self.budget) = (false, calls::stack_position(), budget.clone());
        if self.info_level() > 0 {
            self.set_info_level(self.info_level());
        }
    }

    /// Clears away what the calls that an error has ended leave behind.
    fn unwind(&mut self) {
        self.depth_left = MAX_CALL_DEPTH;
        self.stacks.clear();
        self.options.reset();
        self.assign(TILDE, ());
    }

    pub fn library(&self) -> &'static Library {
        self.library
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Counts one step of a loop, and fails once the run should end.
    #[inline(always)]
    pub fn step(&mut self) -> Result<()> {
        self.spend(1)
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let is_due;
        (self.steps_left, is_due) = self.steps_left.overflowing_sub(steps);
        if is_due { self.check() } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn check(&mut self) -> Result<()> {
        self.steps_left = STEPS_PER_CHECK;
        self.collector.tick();
        Ok(self.budget.check()?)
    }

    /// Keeps one value of each type for built-ins to find: what the host has open, or their own state.
    pub fn attach<T: Any>(&mut self, attachment: T) {
        self.detach::<T>();
        self.attachments.push(Rc::new(attachment));
    }

    pub fn attachment<T: Any>(&self) -> Option<Rc<T>> {
        self.attachments.iter().find_map(|attachment| attachment.clone().downcast().ok())
    }

    pub fn detach<T: Any>(&mut self) -> Option<Rc<T>> {
        let detached = self.attachment();
        self.attachments.retain(|attachment| !attachment.is::<T>());
        detached
    }
}
