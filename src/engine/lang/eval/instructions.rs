//! What each instruction does, in every case.

use std::rc::Rc;

use super::machine::{Flow, Machine};
use super::{Context, Operator};
use crate::engine::lang::error::{Error, Result};
use crate::engine::lang::syntax::tree::Selector;
use crate::engine::lang::value::code::{Call, Instruction, Op, Place, Register, conditional_jump};
use crate::engine::lang::value::{Closure, Function, IntoValue, Name, Record, Remaining, Scope, Value};

impl Machine<'_> {
    /// Does the present instruction, where no quick attempt applies, and starts the next run.
    #[inline(always)]
    pub(super) fn in_full(self) -> usize {
        // A machine that is lent out has to lie in memory, so this one is apart.
        #[inline(never)]
        fn work(cx: &mut Context, frame: &mut [Value], ops: &[Instruction], running: &Closure) -> usize {
            let mut machine = Machine { cx, frame, ops, running };
            match machine.perform() {
                Ok(flow) => machine.proceed(flow),
                Err(error) => machine.fail(error),
            }
        }
        work(self.cx, self.frame, self.ops, self.running)
    }

    #[inline(always)]
    fn perform(&mut self) -> Result<Flow> {
        let scope = |variable| Scope::holding(self.running.scope.as_ref(), variable);
        let (to, value) = match self.ops[0].op {
            Op::Word { to, word } => (to, Value::Word(word.into())),
            Op::Move { to, from } => (to, self.read(from)?),
            Op::Check { register, name } if self.frame[register].is_nothing() => {
                return Err(unassigned(name));
            }
            Op::Check { .. } => return Ok(Flow::Next),
            Op::Captured { to, variable, name } => (
                to,
                scope(variable)
                    .and_then(|scope| scope.get(variable, Value::bound))
                    .ok_or_else(|| unassigned(name))?,
            ),
            Op::SetCaptured { variable, from } => {
                let scope = scope(variable).expect("the compiler counts the scopes around a function");
                let value = self.read(from)?;
                self.cx.collector.assign(scope, variable, value);
                return Ok(Flow::Next);
            }

            Op::Negate { to, operand } => {
                let operand = self.read(operand)?;
                (to, self.cx.negate(&operand)?)
            }
            Op::Add { to, left, right } => (to, self.operate(Operator::Add, left, right)?),
            Op::Subtract { to, left, right } => (to, self.operate(Operator::Subtract, left, right)?),
            Op::Multiply { to, left, right } => (to, self.operate(Operator::Multiply, left, right)?),
            Op::Divide { to, left, right } => (to, self.operate(Operator::Divide, left, right)?),
            Op::Modulo { to, left, right } => (to, self.operate(Operator::Modulo, left, right)?),
            Op::Power { to, left, right } => (to, self.operate(Operator::Power, left, right)?),
            Op::AddWord { to, left, word, swapped } => {
                (to, self.with_word(Operator::Add, left, word.into(), swapped)?)
            }
            Op::MultiplyWord { to, left, word, swapped } => {
                (to, self.with_word(Operator::Multiply, left, word.into(), swapped)?)
            }
            Op::SubtractWord { to, left, word } => {
                (to, self.with_word(Operator::Subtract, left, word.into(), false)?)
            }
            Op::DivideWord { to, left, word } => {
                (to, self.with_word(Operator::Divide, left, word.into(), false)?)
            }
            Op::ModuloWord { to, left, modulus } => {
                (to, self.with_word(Operator::Modulo, left, modulus.get().into(), false)?)
            }

            Op::Pause => return Ok(Flow::Pause),
            Op::Jump { target } => return Ok(Flow::Jump(target)),
            conditional_jump!(branch) => return Ok(branch.on(self.test()?)),
            Op::Count { to, state, target } | Op::Next { to, state, target } => {
                let next = self.advance(state)?;
                return Ok(Flow::jump_if(next.map(|next| self.write(to, next)).is_some(), target));
            }

            Op::Call { ref call, as_operand } => match self.call(call)? {
                Value::Nothing if as_operand => return Err(no_result()),
                result => (call.to, result),
            },
            Op::ReturnTruth { truth } => {
                self.frame[Register::RESULT] = truth.into_value();
                return Ok(Flow::Return);
            }
            Op::Return { from } => {
                self.frame[Register::RESULT] = self.read(from)?;
                return Ok(Flow::Return);
            }

            Op::Entry { to, list, position } => {
                let (list, position) = self.read_both(list, position)?;
                (to, self.cx.select(&list, Selector::ENTRY, &position)?)
            }
            Op::EntryWord { to, list, word } => {
                let list = self.read(list)?;
                (to, self.cx.select(&list, Selector::ENTRY, &Value::Word(word.into()))?)
            }
            Op::Cell { to, rows, row, column } => {
                let ((rows, row), column) = (self.read_both(rows, row)?, self.read(column)?);
                let row = self.cx.select(&rows, Selector::ENTRY, &row)?;
                (to, self.cx.select(&row, Selector::ENTRY, &column)?)
            }
            Op::SetEntry { list, position, from } => {
                let ((list, position), value) = (self.read_both(list, position)?, self.read(from)?);
                return self.cx.store(&list, Selector::ENTRY, &position, &value).map(Flow::from);
            }
            Op::Field { to, record, name, .. } => match self.read(record)? {
                Value::Record(ref record) if let Some(value) = record.get_named(name) => (to, value),
                other => (to, self.cx.select(&other, Selector::Component, &Value::text(&name.text()))?),
            },
            Op::SetField { record, name, from, .. } => {
                let (record, value) = self.read_both(record, from)?;
                record.to::<Record>()?.set_named(name, value);
                return Ok(Flow::Next);
            }

            Op::General { to, index } => return self.general(index, to).map(Flow::from),
        };
        self.write(to, value);
        Ok(Flow::Next)
    }

    /// The test of a conditional jump.
    fn test(&mut self) -> Result<bool> {
        let word = |word: i32| Value::Word(word.into());
        let (operator, (left, right)) = match self.ops[0].op {
            Op::JumpEqual { left, right, .. } => (Operator::Equal, self.read_both(left, right)?),
            Op::JumpLess { left, right, .. } => (Operator::Less, self.read_both(left, right)?),
            Op::JumpIn { element, collection, .. } => (Operator::In, self.read_both(element, collection)?),
            Op::JumpEqualWord { left, word: right, .. } => (Operator::Equal, (self.read(left)?, word(right))),
            Op::JumpLessWord { left, word: right, .. } => (Operator::Less, (self.read(left)?, word(right))),
            Op::JumpGreaterWord { left, word: right, .. } => {
                (Operator::Greater, (self.read(left)?, word(right)))
            }
            Op::JumpCongruent { left, modulus, residue, .. } => {
                let found = self.with_word(Operator::Modulo, left, modulus.get().into(), false)?;
                (Operator::Equal, (found, word(residue.into())))
            }
            Op::JumpHasEntry { list, position, .. } => {
                let (list, position) = self.read_both(list, position)?;
                return super::selection::is_bound(&list, Selector::ENTRY, &position);
            }
            Op::JumpHasField { record, name, .. } => {
                return Ok(self.read(record)?.to::<Record>()?.get_named(name).is_some());
            }
            Op::JumpIf { test, .. } => return self.read(test)?.to(),
            _ => unreachable!("only a conditional jump has a test"),
        };
        self.cx.test(operator, &left, &right)
    }

    #[inline]
    fn read(&mut self, place: Place) -> Result<Value> {
        match self.peek(place) {
            Some(Value::Nothing) if self.cx.globals.get(place.among_globals()).is_some() => {
                self.cx.built_in_value(place.among_globals())
            }
            found => Ok(found.expect("the compiler has made each place").copy()),
        }
    }

    #[inline]
    fn read_both(&mut self, left: Place, right: Place) -> Result<(Value, Value)> {
        Ok((self.read(left)?, self.read(right)?))
    }

    fn write(&mut self, to: Place, value: Value) {
        self.place(to).expect("a result goes to a register or a global").set(value);
    }

    fn operate(&mut self, operator: Operator, left: Place, right: Place) -> Result<Value> {
        let operands = self.read_both(left, right)?;
        self.cx.calculate(operator, &operands.into())
    }

    fn with_word(&mut self, operator: Operator, left: Place, word: i64, swapped: bool) -> Result<Value> {
        let (left, word) = (self.read(left)?, Value::Word(word));
        self.cx.calculate(operator, &if swapped { [word, left] } else { [left, word] })
    }

    /// The next element for a `for` loop. A list may have changed meanwhile.
    fn advance(&mut self, state: Register) -> Result<Option<Value>> {
        Ok(match &mut self.frame[state.index()..] {
            [Value::Word(next), Value::Word(step), Value::Word(end), ..] => {
                (next != end).then(|| Value::Word(std::mem::replace(next, *next + *step)))
            }
            [Value::List(list), Value::Word(next), ..] => {
                list.next_from(*next as usize).map(|(index, entry)| {
                    *next = index as i64 + 1;
                    entry
                })
            }
            state => state[0].to::<Rc<Remaining>>()?.advance(self.cx.budget())?,
        })
    }

    fn call(&mut self, call: &Call) -> Result<Value> {
        let (code, label) = (&self.running.code, self.running.code.label_of(self.ops));
        let function = self.read(call.function)?.to::<Function>().map_err(|error| {
            let callee = code.callees.iter().find(|(at, _)| *at == label);
            error.at(callee.map_or(code.spans[label as usize], |(_, span)| *span))
        })?;
        for (position, &argument) in (1..=call.count).zip(&call.first_two) {
            self.frame[call.start.plus(position)] = self.read(argument)?;
        }
        let arguments = &self.frame[call.start.index() + 1..][..call.count as usize];
        self.cx.perform(&function, arguments)
    }
}

#[cold]
pub fn no_result() -> Error {
    Error::new("this call returns no value")
}

fn unassigned(name: Name) -> Error {
    Error::new(format!("the local variable `{}` has no value yet", name.text()))
}
