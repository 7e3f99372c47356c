//! From the tree to [`Code`], in one pass.

mod conditions;
mod containers;
mod expressions;
mod statements;

use std::rc::Rc;

use super::source::{Source, Span};
use super::syntax::tree::{Action, Definition, Local, Statement, Variable};
use super::value::code::{Captured, Code, General, Habit, Instruction, Label, Op, Place, Register};
use super::value::{Name, Value};

/// Gives each global name its slot.
pub type Slots<'a> = &'a mut dyn FnMut(&str) -> u32;

/// A statement of the top level, as a function that returns what the prompt would show for it.
pub fn statement(statement: &Statement, source: &Rc<Source>, slots: Slots) -> Code {
    let mut compiler = Compiler::new(source, statement.span, slots, Vec::new());
    match &statement.action {
        Action::Evaluate(expression) => compiler.return_value(Some(expression)),
        Action::Assign { target, value } => {
            let from = compiler.assign(target, value);
            compiler.emit(Op::Return { from }, statement.span);
        }
        _ => compiler.statement(statement),
    }
    compiler.finish()
}

/// A function that lies in no other.
pub fn function(definition: &Definition, source: &Rc<Source>, slots: Slots) -> Code {
    Compiler::new(source, Span::new(0, source.text.len()), slots, vec![&definition.locals]).body(definition)
}

/// Where a variable is kept.
#[derive(Clone, Copy)]
enum Home {
    Register(Register, Name),
    Scope(Captured, Name),
    Global(u32),
}

impl Home {
    fn place(self) -> Option<Place> {
        match self {
            Home::Register(register, _) => Some(register.into()),
            Home::Scope(..) => None,
            Home::Global(slot) => Some(Place::global(slot)),
        }
    }
}

/// Compiles one function.
struct Compiler<'a> {
    code: Code,
    slots: Slots<'a>,
    /// The variables of the functions around this place, from the outermost in.
    functions: Vec<&'a [Local]>,
    /// The first register that holds nothing of use.
    free: Register,
    /// Until the code is finished, a jump's target is an index into this.
    labels: Vec<Label>,
    loops: Vec<statements::Loop>,
    /// The reads of globals whose instructions are still to come.
    awaited: Vec<usize>,
    /// Which local variables have a value here, whichever way led to it.
    assigned: Vec<bool>,
}

impl<'a> Compiler<'a> {
    fn new(source: &Rc<Source>, span: Span, slots: Slots<'a>, functions: Vec<&'a [Local]>) -> Compiler<'a> {
        let locals = functions.last().copied().unwrap_or_default();
        let code = Code {
            ops: Vec::new(),
            spans: Vec::new(),
            callees: Vec::new(),
            reads: Vec::new(),
            provided: Vec::new(),
            general: Vec::new(),
            constants: Vec::new(),
            parameters: Vec::new(),
            arity: Some(0),
            unset: Vec::new(),
            captured: count_captured(locals).into(),
            starts_at_once: false,
            registers: 1 + locals.len(),
            source: source.clone(),
            span,
        };
        let (free, assigned) = (Register(code.registers as u32), vec![false; locals.len()]);
        Compiler {
            code,
            slots,
            functions,
            free,
            labels: Vec::new(),
            loops: Vec::new(),
            awaited: Vec::new(),
            assigned,
        }
    }

    fn inner_function(&mut self, definition: &Definition, span: Span) -> Code {
        let functions = self.functions.iter().copied().chain([&definition.locals[..]]).collect();
        Compiler::new(&self.code.source, span, self.slots, functions).body(definition)
    }

    fn body(mut self, definition: &Definition) -> Code {
        self.code.arity = (!definition.variadic).then_some(definition.parameters as u32);
        for (index, parameter) in definition.locals[..definition.parameters].iter().enumerate() {
            self.code.parameters.push(parameter.name.clone());
            let home = self.home(&Variable::Local { up: 0, index });
            self.store(home, local_register(index).into(), self.code.span);
        }
        self.block(&definition.body);
        self.finish()
    }

    fn finish(mut self) -> Code {
        self.return_value(None);
        self.emit(Op::Pause, self.code.span);
        for target in self.code.ops.iter_mut().filter_map(|instruction| instruction.op.target_mut()) {
            *target = self.labels[*target as usize];
        }
        self.code.starts_at_once = self.code.unset.is_empty() && self.code.captured == 0;
        self.code
    }

    fn emit(&mut self, op: Op, span: Span) {
        const LONGEST_STRETCH: usize = 64;
        self.code.ops.push(Instruction { op, habit: Habit::default() });
        self.code.spans.push(span);
        if self.code.ops.len() % LONGEST_STRETCH == LONGEST_STRETCH - 1 {
            self.emit(Op::Pause, span);
        }
    }

    fn general(&mut self, to: impl Into<Place>, operation: General, span: Span) {
        let (to, free) = (to.into(), self.free);
        let register = to.as_register().unwrap_or_else(|| self.temporary());
        self.emit(Op::General { to: register, index: self.code.general.len() as u32 }, span);
        self.code.general.push(operation);
        self.copy(to, register.into(), span);
        self.free = free;
    }

    fn constant(&mut self, value: Value) -> Place {
        self.code.constants.push(value);
        Place::constant(self.code.constants.len() - 1)
    }

    fn load(&mut self, to: Place, value: Value, span: Span) {
        let from = self.constant(value);
        self.emit(Op::Move { to, from }, span);
    }

    fn next_label(&self) -> Label {
        self.code.ops.len() as Label
    }

    /// Compiles a part that is done with its operands when it ends, so their registers are then free again.
    fn part<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        let (free, earlier) = (self.free, self.awaited.len());
        let result = compile(self);
        let end = self.next_label();
        self.awaited.drain(earlier..).for_each(|read| self.code.reads[read].awaited.end = end);
        self.free = free;
        result
    }

    fn new_label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    /// The label stands for the instruction that comes next.
    fn place(&mut self, label: Label) {
        self.labels[label as usize] = self.next_label();
    }

    /// Takes the first free register. Setting `free` back returns it.
    fn temporary(&mut self) -> Register {
        let taken = self.free;
        self.free = taken.plus(1);
        self.code.registers = self.code.registers.max(self.free.index());
        taken
    }

    fn home(&mut self, variable: &Variable) -> Home {
        let (level, index) = match variable {
            Variable::Global(name) => return Home::Global((self.slots)(name)),
            Variable::Local { up, index } => (self.functions.len() - 1 - up, *index),
        };
        let (locals, inner) = (self.functions[level], &self.functions[level + 1..]);
        let name = Name::of(&locals[index].name);
        if !locals[index].is_captured {
            return Home::Register(local_register(index), name);
        }
        let hops = inner.iter().filter(|locals| count_captured(locals) > 0).count() as u16;
        Home::Scope(Captured { hops, index: count_captured(&locals[..index]) }, name)
    }

    fn store(&mut self, home: Home, from: Place, span: Span) {
        match home {
            Home::Register(to, _) => {
                self.copy(to.into(), from, span);
                let (locals, index) = (self.functions[self.functions.len() - 1], to.index() - 1);
                self.assigned[index] = !locals[index].is_unbound;
            }
            Home::Scope(variable, _) => self.emit(Op::SetCaptured { variable, from }, span),
            Home::Global(slot) => {
                self.code.provided.push(slot);
                self.copy(Place::global(slot), from, span);
            }
        }
    }

    /// A register may hold what an earlier call left there, unless it is a parameter's or cleared at the start.
    fn may_be_unset(&mut self, local: Register) {
        if local.index() > self.code.parameters.len() && !self.code.unset.contains(&local) {
            self.code.unset.push(local);
        }
    }

    fn copy(&mut self, to: Place, from: Place, span: Span) {
        if to != from {
            self.emit(Op::Move { to, from }, span);
        }
    }
}

fn local_register(index: usize) -> Register {
    Register(1 + index as u32)
}

fn count_captured(locals: &[Local]) -> u16 {
    locals.iter().filter(|local| local.is_captured).count() as u16
}
