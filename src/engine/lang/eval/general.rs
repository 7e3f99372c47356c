//! The operations that are too large for an instruction: mostly those that make a list, a record or a function.

use super::Hook;
use super::machine::Machine;
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::source::Span;
use crate::engine::lang::value::code::{General, Register};
use crate::engine::lang::value::{
    Body, Closure, Function, IntoValue, List, Range, Record, Scope, Value, permutation_from_cycles,
};

impl Machine<'_> {
    #[inline]
    pub(super) fn general(&mut self, index: u32, to: Register) -> Result<()> {
        let Machine { cx, frame, ops, running: Closure { code, scope } } = self;
        let result = match code.general[index as usize] {
            General::Text(ref text) => Value::List(List::from_characters(text.to_vec())),
            General::List { first, count } => {
                Value::List(List::copied_from(&frame[first.index()..][..count as usize]))
            }
            General::Record { first, ref names } => {
                Value::Record(Record::copied_from(names, &frame[first.index()..]))
            }
            General::Range { first, ref ends, counted } => {
                let range = range_between(&frame[first.index()..], ends)?;
                if counted {
                    frame[to.plus(1)].set(Value::Word(range.step));
                    frame[to.plus(2)].set(Value::Word(range.at(range.length)));
                    Value::Word(range.first)
                } else {
                    Value::List(List::from_range(range))
                }
            }
            General::Iterate(collection) => {
                let elements = cx.list_or_iterator(&frame[collection])?;
                frame[to.plus(1)].set(Value::Word(0));
                elements
            }
            General::Permutation { cycles } => {
                cx.spend(super::STEPS_PER_METHOD)?;
                permutation_from_cycles(&frame[cycles].to::<Vec<Vec<Value>>>()?)?
            }
            General::Function(ref code) => Value::Function(Function::new(Body::Closure(Closure {
                code: code.clone(),
                scope: scope.clone(),
            }))),
            General::Select { container, selector, key } => {
                cx.select(&frame[container], selector, &frame[key])?
            }
            General::Store { container, selector, key, from } => {
                return cx.store(&frame[container], selector, &frame[key], &frame[from]);
            }
            General::IsBoundPart { container, selector, key } => {
                super::selection::is_bound(&frame[container], selector, &frame[key])?.into_value()
            }
            General::IsBoundLocal(register) => (!frame[register].is_nothing()).into_value(),
            General::IsBoundCaptured(variable) => Scope::holding(scope.as_ref(), variable)
                .and_then(|scope| scope.get(variable, Value::bound))
                .is_some()
                .into_value(),
            General::IsBoundGlobal(slot) => cx.is_bound(slot).into_value(),
            General::SwapGlobal(slot) => cx.globals.replace(slot, frame[to].clone()),
            General::Wants { function, count } => {
                let wanted = match &frame[function] {
                    // A program may have taken the name for a function of its own.
                    Value::Function(known) if known.name().is_some() => {
                        cx.holds(known, &frame[function.index() + 1..][..count as usize])?
                    }
                    _ => true,
                };
                if !wanted {
                    frame[function] = Value::Nothing;
                }
                wanted.into_value()
            }
            General::OpenOptions { record } => {
                return frame[record].to().map(|record| cx.open_options(&record));
            }
            General::CloseOptions => return cx.close_options(&code.source, code.span_of(ops)),
            General::Help(ref topic) => return cx.try_hook(Hook::Help, &[Value::text(topic)]).map(drop),
            General::Quit => {
                cx.quitting = true;
                bail!("the program has quit");
            }
        };
        frame[to].set(result);
        Ok(())
    }
}

/// From the first entry, perhaps the second, and the last, each with its place.
fn range_between(ends: &[Value], places: &[Span]) -> Result<Range> {
    let end = |at: usize| match ends[at].as_word() {
        Some(word) if (-Range::BOUND..=Range::BOUND).contains(&word) => Ok(word),
        _ => Err::<_, Error>(ends[at].is_not("an integer between -2^61 and 2^61").at(places[at])),
    };
    let first = end(0)?;
    let step = if places.len() == 3 { end(1)? - first } else { 1 };
    Range::new(first, step, end(places.len() - 1)?)
}
