//! The usual cases of the instructions, each in a few machine instructions. All else is left to [`in_full`].

use std::mem::{ManuallyDrop, forget, replace, take};

use super::Operator::{self, Add, Divide, Modulo, Multiply, Subtract};
use super::instructions::{in_full, no_result};
use super::machine::{Flow, Handler, Machine};
use super::{Context, small};
use crate::engine::lang::error::Result;
use crate::engine::lang::value::code::{Call, Captured, Label, Op, Place, Register};
use crate::engine::lang::value::{Body, Closure, Copier, Function, List, Record, Scope, Value};

/// Declares [`handler`] from rules `Op { fields } => way(attempt), …;`.
///
/// The attempts are made in turn. Each ends in a [`Flow`] or in `()`, or gives up by `?` before it has changed anything.
/// The way says what it may do, and so what it costs:
/// - `leaf` calls nothing, and needs no stack. So it moves only plain values, and replaces no other.
/// - `lean` may call and free, but lends out none of its own variables, which would keep it from ending in a jump.
/// - `apart` may do anything, in a function of its own.
macro_rules! attempts {
    (|$m:ident| $($Op:ident $fields:tt => $($way:ident($attempt:expr)),*;)*) => {
        #[inline(always)]
        pub fn handler(op: &Op) -> Handler {
            match op {
                $(Op::$Op { .. } => attempts!(@chain $m $Op $fields $($way($attempt))*),)*
            }
        }
    };
    (@chain $m:ident $Op:ident $fields:tt) => { in_full };
    (@chain $m:ident $Op:ident $fields:tt $way:ident($attempt:expr) $($later:tt)*) => {{
        attempts! { @inline $way
            #[allow(unused_variables, unused_mut, reason = "the attempts of a rule share its fields")]
            fn attempt(cx: &mut Context, frame: &mut [Value], ops: &[Op], running: &Closure) -> Option<Flow> {
                let Op::$Op $fields = ops[0] else { return None };
                let mut $m = Attempt { at: Machine { cx, frame, ops, running }, frees: attempts!(@frees $way) };
                Some(Flow::from($attempt))
            }
        }
        #[inline(never)]
        fn run(cx: &mut Context, frame: &mut [Value], ops: &[Op], running: &Closure) -> usize {
            // Code ends with a spare instruction, so one check serves this one and the next.
            let flow = if ops.len() > 1 { attempt(cx, frame, ops, running) } else { None };
            let machine = Machine { cx, frame, ops, running };
            match flow {
                Some(flow) => machine.proceed(flow),
                None => {
                    std::hint::cold_path();
                    machine.hand_to(attempts!(@chain $m $Op $fields $($later)*))
                }
            }
        }
        run
    }};
    (@inline apart $function:item) => { #[inline(never)] $function };
    (@inline $way:ident $function:item) => { #[inline(always)] $function };
    (@frees leaf) => { false };
    (@frees $way:ident) => { true };
}

attempts! {
    |m|
    Word { to, word } => leaf(m.put(to, word.into())?), lean(m.put(to, word.into())?);
    Move { to, from } => leaf(m.copy(to, from)?), lean(m.copy(to, from)?);
    Check { register, .. } => leaf(_ = m.value(register.into())?);
    Captured { to, variable, .. } => leaf(m.captured(to, variable)?), lean(m.captured(to, variable)?);
    SetCaptured { variable, from } => leaf(m.scope(variable)?.try_set(variable, m.at.peek(from)?)?);

    Add { to, left, right } => leaf(m.on_plain(Add, to, left, right)?), apart(m.on_small(Add, to, left, right)?);
    Subtract { to, left, right } =>
        leaf(m.on_plain(Subtract, to, left, right)?), apart(m.on_small(Subtract, to, left, right)?);
    Multiply { to, left, right } =>
        leaf(m.on_plain(Multiply, to, left, right)?), apart(m.on_small(Multiply, to, left, right)?);
    Divide { to, left, right } =>
        leaf(m.on_plain(Divide, to, left, right)?), apart(m.on_small(Divide, to, left, right)?);
    Modulo { to, left, right } =>
        leaf(m.on_words(Modulo, to, left, m.word(right)?)?), apart(m.on_small(Modulo, to, left, right)?);
    Power { to, left, right } => lean(m.put(to, small::power(m.word(left)?, m.at.peek(right)?)?)?);
    AddWord { to, left, word, .. } =>
        leaf(m.on_words(Add, to, left, word.into())?), apart(m.with_word(Add, to, left, word.into())?);
    MultiplyWord { to, left, word, .. } =>
        leaf(m.on_words(Multiply, to, left, word.into())?), apart(m.with_word(Multiply, to, left, word.into())?);
    SubtractWord { to, left, word } =>
        leaf(m.on_words(Subtract, to, left, word.into())?), apart(m.with_word(Subtract, to, left, word.into())?);
    DivideWord { to, left, word } =>
        leaf(m.on_words(Divide, to, left, word.into())?), apart(m.with_word(Divide, to, left, word.into())?);
    ModuloWord { to, left, modulus } =>
        leaf(m.put(to, small::residue(m.word(left)?, modulus))?),
        apart(m.with_word(Modulo, to, left, modulus.get().into())?);

    Pause {} => ;
    Jump { target } => leaf(Flow::Jump(target));
    JumpIf { test, when, target } => leaf(Flow::jump_if(m.at.peek(test)?.get::<bool>()? == when, target));
    JumpEqual { left, right, when, target } =>
        leaf(Flow::jump_if(small::equal(m.at.peek(left)?, m.at.peek(right)?)? == when, target)),
        apart(Flow::jump_if(small::order(m.at.peek(left)?, m.at.peek(right)?)?.is_eq() == when, target));
    JumpLess { left, right, when, target } =>
        leaf(Flow::jump_if((m.word(left)? < m.word(right)?) == when, target)),
        apart(Flow::jump_if(small::order(m.at.peek(left)?, m.at.peek(right)?)?.is_lt() == when, target));
    JumpEqualWord { left, word, when, target } =>
        leaf(Flow::jump_if(small::equal(m.at.peek(left)?, &ManuallyDrop::new(Value::Word(word.into())))? == when, target));
    JumpLessWord { left, word, when, target } =>
        leaf(Flow::jump_if((m.word(left)? < i64::from(word)) == when, target)),
        apart(Flow::jump_if(small::order(m.at.peek(left)?, &Value::Word(word.into()))?.is_lt() == when, target));
    JumpGreaterWord { left, word, when, target } =>
        leaf(Flow::jump_if((m.word(left)? > i64::from(word)) == when, target)),
        apart(Flow::jump_if(small::order(m.at.peek(left)?, &Value::Word(word.into()))?.is_gt() == when, target));
    JumpCongruent { left, modulus, residue, when, target } =>
        leaf(Flow::jump_if((small::residue(m.word(left)?, modulus) == i64::from(residue)) == when, target)),
        apart(Flow::jump_if((small::big_residue(m.at.peek(left)?, modulus)? == i64::from(residue)) == when, target));
    JumpIn { element, collection, when, target } =>
        leaf(Flow::jump_if(m.list(collection)?.has_near_last(m.word(element)?)? == when, target)),
        apart(Flow::jump_if(m.list(collection)?.has_word(m.word(element)?)? == when, target));
    JumpHasField { record, name, when, target } =>
        leaf(Flow::jump_if(m.record(record)?.has_if_short(name)? == when, target));
    Count { to, state, target } => leaf(m.count(to, state, target)?);
    Next { to, state, target } => leaf(m.next(to, state, target)?), lean(m.next(to, state, target)?);

    Call(ref call) => lean(m.call(call)?), apart(m.call_built_in(call)?);
    Return { from } => leaf(m.leave(from)?);

    Entry { to, list, position } =>
        leaf(m.entry(to, list, m.word(position)?)?), lean(m.entry(to, list, m.word(position)?)?);
    EntryWord { to, list, word } => leaf(m.entry(to, list, word.into())?), lean(m.entry(to, list, word.into())?);
    Cell { to, rows, row, column } => leaf(m.cell(to, rows, row, column)?), lean(m.cell(to, rows, row, column)?);
    SetEntry { list, position, from } =>
        leaf(m.list(list)?.try_update(index_at(m.word(position)?), m.at.peek(from)?)?),
        apart(m.list(list)?.set_adjacent(index_at(m.word(position)?), m.value(from)?)?);
    Field { to, record, name, ref hint } =>
        leaf(m.give(m.target(to)?, m.record(record)?.get_hinted(name, hint)?)?),
        lean(m.give(to, m.record(record)?.get_noting(name, hint)?)?);
    SetField { record, name, from, ref hint } =>
        leaf(m.record(record)?.try_update(name, hint, m.at.peek(from)?)?),
        apart(m.record(record)?.set_noting(name, hint, m.value(from)?.copy()));

    General { to, index } => apart({
        let outcome = m.at.general(index, to);
        m.conclude(outcome)
    });
}

struct Attempt<'a> {
    at: Machine<'a>,
    frees: bool,
}

/// A position that is not positive gives an index past every list.
#[inline(always)]
fn index_at(position: i64) -> usize {
    (position as usize).wrapping_sub(1)
}

impl Attempt<'_> {
    #[inline(always)]
    fn value(&self, place: Place) -> Option<&Value> {
        self.at.peek(place).filter(|value| !value.is_nothing())
    }

    #[inline(always)]
    fn word(&self, place: Place) -> Option<i64> {
        self.at.peek(place)?.as_word()
    }

    #[inline(always)]
    fn list(&self, place: Place) -> Option<&List> {
        self.at.peek(place)?.as_list()
    }

    #[inline(always)]
    fn record(&self, place: Place) -> Option<&Record> {
        self.at.peek(place)?.as_record()
    }

    #[inline(always)]
    fn scope(&self, variable: Captured) -> Option<&Scope> {
        Scope::holding(self.at.running.scope.as_ref(), variable).map(|scope| &**scope)
    }

    #[inline(always)]
    fn copier(&self) -> Copier {
        if self.frees { Value::bound } else { Value::plain }
    }

    /// The place, if this attempt can write there. It is asked before a value is made that would have to be dropped.
    #[inline(always)]
    fn target(&self, to: Place) -> Option<Place> {
        (self.frees || self.at.peek(to)?.is_plain()).then_some(to)
    }

    #[inline(always)]
    fn give(&mut self, target: Place, value: Value) -> Option<()> {
        let (value, frees) = (ManuallyDrop::new(value), self.frees);
        let old = replace(self.at.place(target)?, ManuallyDrop::into_inner(value));
        if frees {
            old.discard()
        } else {
            forget(old)
        }
        Some(())
    }

    #[inline(always)]
    fn put(&mut self, to: Place, word: i64) -> Option<()> {
        self.put_plain(to, || Value::Word(word))
    }

    #[inline(always)]
    fn put_plain(&mut self, to: Place, value: impl FnOnce() -> Value) -> Option<()> {
        let (frees, place) = (self.frees, self.at.place(to)?);
        if frees {
            place.vacate();
        }
        (frees || place.is_plain()).then(|| forget(replace(place, value())))
    }

    #[inline(always)]
    fn conclude(&mut self, outcome: Result<()>) -> Flow {
        match outcome {
            Ok(()) => Flow::Next,
            Err(error) => self.at.cx.fail(self.at.running, self.at.ops, error),
        }
    }

    #[inline(always)]
    fn copy(&mut self, to: Place, from: Place) -> Option<()> {
        self.give(self.target(to)?, self.copier()(self.at.peek(from)?)?)
    }

    #[inline(always)]
    fn captured(&mut self, to: Place, variable: Captured) -> Option<()> {
        self.give(self.target(to)?, self.scope(variable)?.get(variable, self.copier())?)
    }

    #[inline(always)]
    fn on_words(&mut self, operator: Operator, to: Place, left: Place, right: i64) -> Option<()> {
        self.put(to, small::on_words(operator, self.word(left)?, right)?)
    }

    #[inline(always)]
    fn on_plain(&mut self, operator: Operator, to: Place, left: Place, right: Place) -> Option<()> {
        let (left, right) = (self.at.peek(left)?, self.at.peek(right)?);
        if let (&Value::Word(a), &Value::Word(b)) = (left, right) {
            return self.put(to, small::on_words(operator, a, b)?);
        }
        std::hint::cold_path();
        let number = small::on_floats(operator, left.get()?, right.get()?);
        self.put_plain(to, || Value::Float(number.into()))
    }

    #[inline(always)]
    fn on_small(&mut self, operator: Operator, to: Place, left: Place, right: Place) -> Option<()> {
        let result = self.at.cx.spares.operate(operator, self.at.peek(left)?, self.at.peek(right)?)?;
        self.recycle(to, result)
    }

    /// Sums and products of small numbers commute, so it does not matter which operand was written first.
    #[inline(always)]
    fn with_word(&mut self, operator: Operator, to: Place, left: Place, word: i64) -> Option<()> {
        let word = ManuallyDrop::new(Value::Word(word));
        let result = self.at.cx.spares.operate(operator, self.at.peek(left)?, &word)?;
        self.recycle(to, result)
    }

    #[inline(always)]
    fn recycle(&mut self, to: Place, result: Value) -> Option<()> {
        let old = replace(self.at.place(to)?, result);
        self.at.cx.spares.keep(old);
        Some(())
    }

    #[inline(always)]
    fn count(&mut self, to: Place, state: Register, target: Label) -> Option<Flow> {
        let [Value::Word(next), Value::Word(step), Value::Word(end)] =
            *self.at.frame.get(state.index()..state.index() + 3)?
        else {
            return None;
        };
        if next == end {
            return Some(Flow::Next);
        }
        self.put(to, next)?;
        forget(replace(self.at.frame.get_mut(state.index())?, Value::Word(next + step)));
        Some(Flow::Jump(target))
    }

    #[inline(always)]
    fn next(&mut self, to: Place, state: Register, target: Label) -> Option<Flow> {
        let [Value::List(ref list), Value::Word(index)] =
            *self.at.frame.get(state.index()..state.index() + 2)?
        else {
            return None;
        };
        self.give(self.target(to)?, list.get_by(index as usize, self.copier())?)?;
        forget(replace(self.at.frame.get_mut(state.index() + 1)?, Value::Word(index + 1)));
        Some(Flow::Jump(target))
    }

    #[inline(always)]
    fn entry(&mut self, to: Place, list: Place, position: i64) -> Option<()> {
        self.give(self.target(to)?, self.list(list)?.get_by(index_at(position), self.copier())?)
    }

    #[inline(always)]
    fn cell(&mut self, to: Place, rows: Place, row: Place, column: Place) -> Option<()> {
        let (to, row, column) = (self.target(to)?, index_at(self.word(row)?), index_at(self.word(column)?));
        let entry = self.list(rows)?.cell(row, column, self.copier())?;
        self.give(to, entry)
    }

    /// A register is not needed any more, so its value is taken. That of the result is vacant while a call runs.
    #[inline(always)]
    fn leave(&mut self, from: Place) -> Option<Flow> {
        let result = match self.at.frame.get_mut(from.in_frame()) {
            Some(register) => take(register),
            None => match self.at.running.code.constants.get(from.among_constants())? {
                Value::Nothing => Value::Nothing,
                constant => constant.plain()?,
            },
        };
        self.give(Register::RESULT.into(), result).map(|()| Flow::Return)
    }

    /// Calls a function whose frame fits behind this one, or takes the shortcut of a built-in.
    #[inline(always)]
    fn call(&mut self, call: &Call) -> Option<Flow> {
        let function = self.at.peek(call.function)?.as_function()?;
        let (start, count) = (call.start.index(), call.count as usize);
        match function.body() {
            Body::Builtin { shortcut, .. } => {
                let second = match count {
                    1 => &Value::Nothing,
                    2 => self.value(call.first_two[1])?,
                    _ => return None,
                };
                let result = (*shortcut)?(self.at.peek(call.first_two[0])?, second)?;
                self.give_result(call, result)
            }
            Body::Closure(Closure { code, .. }) => {
                (code.arity == Some(count) && start + code.registers <= self.at.frame.len()).then_some(())?;
                // The call may overwrite the variable that holds the function.
                let function = ManuallyDrop::new(function.clone());
                let flow = self.enter(&function, call);
                Value::Function(ManuallyDrop::into_inner(function)).discard();
                flow
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, function: &Function, call: &Call) -> Option<Flow> {
        let Body::Closure(closure) = function.body() else { return None };
        self.pass_arguments(call)?;
        let frame = self.at.frame.get_mut(call.start.index()..)?;
        if let Err(error) = self.at.cx.enter(closure, frame) {
            return Some(self.conclude(Err(error)));
        }
        let result = take(frame.first_mut()?);
        self.give_result(call, result)
    }

    #[inline(always)]
    fn call_built_in(&mut self, call: &Call) -> Option<Flow> {
        let &Body::Builtin { index, .. } = self.at.peek(call.function)?.as_function()?.body() else {
            return None;
        };
        self.pass_arguments(call)?;
        let arguments = &self.at.frame[call.start.index() + 1..][..call.count as usize];
        match self.at.cx.library.at(index).call(self.at.cx, arguments) {
            Ok(result) => self.give_result(call, result),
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
        let (to, from) = (call.start.plus(1 + index).into(), call.first_two[index as usize]);
        if index < call.count && to != from { self.copy(to, from) } else { Some(()) }
    }

    #[inline(always)]
    fn give_result(&mut self, call: &Call, result: Value) -> Option<Flow> {
        let result = ManuallyDrop::new(result);
        if result.is_nothing() && call.as_operand {
            return Some(self.conclude(Err(no_result())));
        }
        self.give(call.to, ManuallyDrop::into_inner(result)).map(Flow::from)
    }
}
