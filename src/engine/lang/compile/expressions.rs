//! Compiles expressions. Each writes its result last of all, so it may be one that the expression reads or uses.

use std::rc::Rc;

use super::conditions::is_condition;
use super::{Compiler, Home};
use crate::engine::lang::source::Span;
use crate::engine::lang::syntax::tree::{
    Call, Expression, Form, Operator, Selection, Selector, Target, Variable,
};
use crate::engine::lang::value::code::{self, Branch, General, Hint, Label, Op, Place, Read, Register};
use crate::engine::lang::value::{IntoValue, Modulus, Name, Value};

impl Compiler<'_> {
    /// Where a variable or constant is, or a new register with the value. No call may come before its use.
    pub(super) fn operand(&mut self, expression: &Expression) -> Place {
        let span = expression.span;
        match &expression.form {
            _ if let Some(value) = literal(expression) => self.constant(value),
            Form::Variable(variable) => match self.home(variable) {
                Home::Register(register, name) => {
                    if !self.assigned[register.index() - 1] {
                        self.may_be_unset(register);
                        self.emit(Op::Check { register, name }, span);
                    }
                    register.into()
                }
                Home::Global(slot) => {
                    self.awaited.push(self.code.reads.len());
                    self.code.reads.push(Read { slot, span, awaited: self.next_label()..Label::MAX });
                    Place::global(slot)
                }
                Home::Scope(..) => self.push(expression).into(),
            },
            _ => self.push(expression).into(),
        }
    }

    /// The same for an operand that waits for `later` ones. If they call anything, they could change a global.
    pub(super) fn operand_before<'e>(
        &mut self,
        expression: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> Place {
        match expression.form {
            Form::Variable(Variable::Global(_)) if !later.into_iter().all(is_simple) => {
                self.push(expression).into()
            }
            _ => self.operand(expression),
        }
    }

    /// The register of a local variable, or a new one with the value.
    pub(super) fn in_register(&mut self, expression: &Expression) -> Register {
        let is_local = matches!(expression.form, Form::Variable(Variable::Local { .. }));
        is_local
            .then(|| self.operand(expression).as_register())
            .flatten()
            .unwrap_or_else(|| self.push(expression))
    }

    /// An operand where a call need not return a value.
    pub(super) fn operand_or_nothing(&mut self, expression: &Expression) -> Place {
        let (Form::Call(call), to) = (&expression.form, self.free) else { return self.operand(expression) };
        self.part(|this| this.call(call, to.into(), false, expression.span));
        self.temporary().into()
    }

    /// Puts the value into the first free register, and takes that.
    pub(super) fn push(&mut self, expression: &Expression) -> Register {
        self.evaluate(expression, self.free.into());
        self.temporary()
    }

    pub(super) fn evaluate(&mut self, expression: &Expression, to: Place) {
        let span = expression.span;
        self.part(|this| match &expression.form {
            _ if let Some(word) = small_word(expression) => this.emit(Op::Word { to, word }, span),
            Form::Variable(variable) if let Home::Scope(variable, name) = this.home(variable) => {
                this.emit(Op::Captured { to, variable, name }, span)
            }
            _ if let Some(word) = constant_word(expression) => this.load(to, Value::Word(word), span),
            Form::Integer(_) | Form::Float(_) | Form::Bool(_) | Form::Char(_) | Form::Variable(_) => {
                let from = this.operand(expression);
                this.emit(Op::Move { to, from }, span);
            }
            Form::Text(text) => this.general(to, General::Text(text.chars().collect()), span),
            Form::List(entries) => this.list(entries, to, span),
            Form::Range(ends) => this.range(ends, to, false, span),
            Form::Record(fields) => this.record(fields, to, span),
            Form::SelfReferring(literal) => this.self_referring(literal, to),
            Form::Permutation(cycles) => {
                let cycles = this.in_register(cycles);
                this.general(to, General::Permutation { cycles }, span);
            }
            Form::Function(definition) => {
                let code = Rc::new(this.inner_function(definition, span));
                this.general(to, General::Function(code), span);
            }
            Form::Operations(first, rest) if !is_condition(expression) => this.operations(first, rest, to),
            Form::Negation(operand) => {
                let operand = this.operand(operand);
                this.emit(Op::Negate { to, operand }, span);
            }
            Form::IsBound(target) if !is_condition(expression) => this.is_bound(target, to, span),
            Form::Operations(..) | Form::Not(_) | Form::And(_) | Form::Or(_) | Form::IsBound(_) => {
                this.truth(expression, to, span)
            }
            Form::Call(call) => this.call(call, to, true, span),
            Form::Select(selection) => this.select(selection, to, span),
        })
    }

    fn operations(&mut self, first: &Expression, rest: &[(Operator, Expression)], result: Place) {
        use Operator::{Add, Divide, Modulo, Multiply, Subtract};
        let (partial, mut so_far) = (self.free, None);
        for (index, (operator, operand)) in rest.iter().enumerate() {
            let to = if index + 1 == rest.len() { result } else { partial.into() };
            let leading = small_word(first).filter(|_| index == 0 && matches!(operator, Add | Multiply));
            let swapped = leading.is_some();
            let left = match so_far {
                Some(left) => left,
                None if swapped => self.operand(operand),
                None => self.operand_before(first, [operand]),
            };
            let op = match (*operator, leading.or_else(|| small_word(operand))) {
                (Add, Some(word)) => Op::AddWord { to, left, word, swapped },
                (Multiply, Some(word)) => Op::MultiplyWord { to, left, word, swapped },
                (Subtract, Some(word)) => Op::SubtractWord { to, left, word },
                (Divide, Some(word)) => Op::DivideWord { to, left, word },
                (Modulo, _) if let Some(modulus) = small_modulus(operand) => {
                    Op::ModuloWord { to, left, modulus }
                }
                (operator, _) => {
                    let right = self.operand(operand);
                    match operator {
                        Add => Op::Add { to, left, right },
                        Subtract => Op::Subtract { to, left, right },
                        Multiply => Op::Multiply { to, left, right },
                        Divide => Op::Divide { to, left, right },
                        Modulo => Op::Modulo { to, left, right },
                        _ => Op::Power { to, left, right },
                    }
                }
            };
            self.emit(op, first.span.to(operand.span));
            self.free = partial;
            so_far = Some(self.temporary().into());
        }
    }

    fn call(&mut self, call: &Call, to: Place, as_operand: bool, span: Span) {
        let (start, is_plain) = (self.free, call.deciding.is_none() && call.options.is_empty());
        let in_row = |this: &mut Self, expression, position: u32| {
            let later = &call.arguments[position as usize..];
            let place = match position {
                0..=2 if is_plain => this.operand_before(expression, later),
                _ => this.push(expression).into(),
            };
            this.free = start.plus(position);
            this.temporary();
            place
        };
        let function = in_row(self, &call.function, 0);
        let (skipped, mut first_two) = (self.new_label(), [1, 2].map(|position| start.plus(position).into()));
        for (count, argument) in (0..).zip(&call.arguments) {
            if call.deciding == Some(count as usize) && !as_operand {
                let test = self.temporary();
                self.general(test, General::Wants { function: start, count }, span);
                self.emit(
                    Op::JumpIf { test: test.into(), branch: Branch { when: false, target: skipped } },
                    span,
                );
                self.free = test;
            }
            let place = in_row(self, argument, 1 + count);
            first_two.get_mut(count as usize).into_iter().for_each(|early| *early = place);
        }
        if !call.options.is_empty() {
            let record = self.free;
            self.record(&call.options, record.into(), span);
            self.general(record, General::OpenOptions { record }, span);
        }
        self.code.callees.push((self.next_label(), call.function.span));
        let count = call.arguments.len() as u32;
        self.emit(Op::Call { call: code::Call { to, function, start, first_two, count }, as_operand }, span);
        if !call.options.is_empty() {
            self.general(Register::RESULT, General::CloseOptions, span);
        }
        self.place(skipped);
    }

    fn select(&mut self, Selection { container, selector, key }: &Selection, to: Place, span: Span) {
        let op = match (*selector, &container.form) {
            (Selector::ENTRY, Form::Select(row)) if row.selector == Selector::ENTRY && is_simple(key) => {
                let rows = self.operand_before(&row.container, [&row.key]);
                Op::Cell { to, rows, row: self.operand(&row.key), column: self.operand(key) }
            }
            (Selector::ENTRY, _) => match (self.operand_before(container, [key]), small_word(key)) {
                (list, Some(word)) => Op::EntryWord { to, list, word },
                (list, None) => Op::Entry { to, list, position: self.operand(key) },
            },
            _ if let Some(name) = fixed_name(*selector, key) => {
                Op::Field { to, record: self.operand(container), name, hint: Hint::new(0) }
            }
            (selector, _) => {
                let (container, key) = (self.in_register(container), self.in_register(key));
                return self.general(to, General::Select { container, selector, key }, span);
            }
        };
        self.emit(op, span);
    }

    fn is_bound(&mut self, target: &Target, to: Place, span: Span) {
        let question = match target {
            Target::Variable(variable) => match self.home(variable) {
                Home::Register(register, _) => {
                    self.may_be_unset(register);
                    General::IsBoundLocal(register)
                }
                Home::Scope(variable, _) => General::IsBoundCaptured(variable),
                Home::Global(slot) => {
                    self.code.provided.push(slot);
                    General::IsBoundGlobal(slot)
                }
            },
            Target::Part(selection, _) => {
                let (container, selector) = (self.in_register(&selection.container), selection.selector);
                General::IsBoundPart { container, selector, key: self.in_register(&selection.key) }
            }
        };
        self.general(to, question, span);
    }
}

/// Whether the expression surely calls nothing.
fn is_simple(expression: &Expression) -> bool {
    match &expression.form {
        Form::Integer(_) | Form::Float(_) | Form::Bool(_) | Form::Char(_) | Form::Text(_) => true,
        Form::Variable(_) | Form::Function(_) => true,
        Form::Operations(first, rest) => {
            is_simple(first) && rest.iter().all(|(_, operand)| is_simple(operand))
        }
        Form::Negation(operand) => is_simple(operand),
        Form::List(entries) => entries.iter().flatten().all(is_simple),
        Form::Select(selection) => is_simple(&selection.container) && is_simple(&selection.key),
        _ => false,
    }
}

pub(super) fn literal(expression: &Expression) -> Option<Value> {
    Some(match &expression.form {
        Form::Integer(number) => number.clone().into_value(),
        Form::Float(number) => number.into_value(),
        Form::Bool(truth) => truth.into_value(),
        Form::Char(symbol) => symbol.into_value(),
        _ => constant_word(expression)?.into_value(),
    })
}

pub(super) fn small_modulus(expression: &Expression) -> Option<Modulus> {
    Modulus::new(constant_word(expression)?.try_into().ok()?)
}

/// The record and the name in `record.name`.
pub(super) fn fixed_component(target: &Target) -> Option<(&Expression, Name)> {
    let Target::Part(selection, _) = target else { return None };
    Some((&selection.container, fixed_name(selection.selector, &selection.key)?))
}

/// The list and the position in `list[position]`.
pub(super) fn single_entry(target: &Target) -> Option<(&Expression, &Expression)> {
    let Target::Part(selection, _) = target else { return None };
    (selection.selector == Selector::ENTRY).then_some((&selection.container, &selection.key))
}

/// An integer that fits into an instruction.
pub(super) fn small_word(expression: &Expression) -> Option<i32> {
    constant_word(expression)?.try_into().ok()
}

/// The value of a number, or of an expression such as `-1` or `10^9 + 7`.
fn constant_word(expression: &Expression) -> Option<i64> {
    match &expression.form {
        Form::Integer(number) => number.to_i64(),
        Form::Negation(operand) => constant_word(operand)?.checked_neg(),
        Form::Operations(first, rest) => {
            rest.iter().try_fold(constant_word(first)?, |left, (operator, right)| {
                let right = constant_word(right)?;
                match operator {
                    Operator::Add => left.checked_add(right),
                    Operator::Subtract => left.checked_sub(right),
                    Operator::Multiply => left.checked_mul(right),
                    Operator::Power => left.checked_pow(right.try_into().ok()?),
                    _ => None,
                }
            })
        }
        _ => None,
    }
}

/// The name of a component, if it is written out.
pub(super) fn fixed_name(selector: Selector, key: &Expression) -> Option<Name> {
    if let (Selector::Component, Form::Text(text)) = (selector, &key.form) {
        Some(Name::of(text))
    } else {
        None
    }
}
