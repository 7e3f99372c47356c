//! The usual cases of the instructions, each in a few machine instructions. All else is done in full, by `instructions`.

mod attempt;
mod calls;
mod chains;
mod containers;

use attempt::{Attempt, Way};
pub use chains::STARTS;
use chains::{Chain, attempts};

use super::Operator::{Add, Divide, Modulo, Multiply, Subtract};
use super::machine::{Flow, Machine, WINDOW, Window};
use super::{Context, small};
use crate::engine::lang::value::code::{Instruction, Op};
use crate::engine::lang::value::{Closure, IntoValue, Value};

attempts! {
    |m|
    Word { to; word } => plain(m.put(to, *word)?), lean(m.put(to, *word)?);
    Move { to, from; } => plain(m.copy(to, from)?), shared(m.copy(to, from)?), lean(m.copy(to, from)?);
    Check {; register } => lean(_ = m.value(&(*register).into())?);
    Captured { to; variable } =>
        plain(m.put(to, m.own_scope(variable)?.get(*variable, Value::as_word)?)?),
        shared(m.captured(to, variable)?), lean(m.captured(to, variable)?);
    SetCaptured { from; variable } => plain(m.scope(variable)?.try_set(*variable, m.peek(from)?)?);

    Negate { to, operand; } => plain(m.put(to, m.word(operand)?.checked_neg()?)?);
    Add { to, left, right; } =>
        plain(m.on_words(Add, to, left, m.word(right)?)?), far(m.on_floats(Add, to, left, right)?),
        apart(m.on_small(Add, to, left, right)?);
    Subtract { to, left, right; } =>
        plain(m.on_words(Subtract, to, left, m.word(right)?)?), far(m.on_floats(Subtract, to, left, right)?),
        apart(m.on_small(Subtract, to, left, right)?);
    Multiply { to, left, right; } =>
        plain(m.on_words(Multiply, to, left, m.word(right)?)?), far(m.on_floats(Multiply, to, left, right)?),
        apart(m.on_small(Multiply, to, left, right)?);
    Divide { to, left, right; } =>
        plain(m.on_words(Divide, to, left, m.word(right)?)?), far(m.on_floats(Divide, to, left, right)?),
        apart(m.on_small(Divide, to, left, right)?);
    Modulo { to, left, right; } =>
        plain(m.on_words(Modulo, to, left, m.word(right)?)?), apart(m.on_small(Modulo, to, left, right)?);
    Power { to, left, right; } => lean(m.put(to, small::power(m.word(left)?, m.peek(right)?)?)?);
    AddWord { to, left; word } =>
        plain(m.on_words(Add, to, left, *word)?), apart(m.with_word(Add, to, left, *word)?);
    MultiplyWord { to, left; word } =>
        plain(m.on_words(Multiply, to, left, *word)?), apart(m.with_word(Multiply, to, left, *word)?);
    SubtractWord { to, left; word } =>
        plain(m.on_words(Subtract, to, left, *word)?), apart(m.with_word(Subtract, to, left, *word)?);
    DivideWord { to, left; word } =>
        plain(m.on_words(Divide, to, left, *word)?), apart(m.with_word(Divide, to, left, *word)?);
    ModuloWord { to, left; modulus } =>
        plain(m.put(to, modulus.residue(m.word(left)?))?), apart(m.with_word(Modulo, to, left, modulus.get())?);

    Pause {; } => ;
    Jump {; target } => near(Flow::Jump(*target));
    JumpIf { test; branch } => plain(branch.on(m.peek(test)?.get::<bool>()?));
    JumpEqual { left; right, branch } =>
        near(branch.on(m.word(left)? == m.anywhere(right)?.as_word()?)),
        near(branch.on(small::equal_characters(m.peek(left)?, m.anywhere(right)?)?)),
        far(branch.on(small::equal(m.peek(left)?, m.peek(right)?)?)),
        apart(branch.on(small::order(m.peek(left)?, m.peek(right)?)?.is_eq()));
    JumpLess { left, right; branch } =>
        plain(branch.on(m.word(left)? < m.word(right)?)),
        apart(branch.on(small::order(m.peek(left)?, m.peek(right)?)?.is_lt()));
    JumpEqualWord { left; word, branch } =>
        plain(branch.on(m.word(left)? == i64::from(*word))),
        far(branch.on(small::equals_word(m.peek(left)?, (*word).into())?));
    JumpLessWord { left; word, branch } =>
        plain(branch.on(m.word(left)? < i64::from(*word))),
        apart(branch.on(small::order(m.peek(left)?, &word.into_value())?.is_lt()));
    JumpGreaterWord { left; word, branch } =>
        plain(branch.on(m.word(left)? > i64::from(*word))),
        apart(branch.on(small::order(m.peek(left)?, &word.into_value())?.is_gt()));
    JumpCongruent { left; modulus, residue, branch } =>
        plain(branch.on(modulus.residue(m.word(left)?) == i64::from(*residue))),
        apart(branch.on(small::big_residue(m.peek(left)?, *modulus)? == i64::from(*residue)));
    JumpIn { element, collection; branch } =>
        plain(branch.on(m.list(collection)?.shows_word(m.word(element)?)?)),
        lean(branch.on(small::has_word(m.peek(collection)?, m.word(element)?)?));
    JumpHasEntry { list, position; branch } => plain(branch.on(m.has_entry(list, position)?));
    JumpHasField { record; name, branch } => plain(branch.on(m.record(record)?.has_if_short(*name)?));
    Count { to; state, target } => plain(m.count(to, *state, target)?);
    Next { to; state, target } =>
        near(m.next_word(to, *state, target)?), near(m.next(to, *state, target)?),
        far(m.next_word(to, *state, target)?), shared(m.next(to, *state, target)?), lean(m.next(to, *state, target)?);

    Call {; call, as_operand } =>
        far(m.length(call)?), lean(m.take_shortcut(call, as_operand)?),
        apart(m.call_built_in(call, as_operand)?), far(Flow::Stop);
    Return { from; } => plain(m.leave_with(m.word(from)?.into_value())?), far(m.leave(from)?);
    ReturnTruth {; truth } => near(m.leave_with(truth.into_value())?);

    Entry { to, list, position; } =>
        near(m.field_of_entry(to, list, position)?),
        near(m.word_entry(to, list, m.word(position)?)?), near(m.entry(to, list, m.word(position)?)?),
        far(m.word_entry(to, list, m.word(position)?)?),
        shared(m.entry(to, list, m.word(position)?)?), lean(m.entry(to, list, m.word(position)?)?);
    EntryWord { to, list; word } =>
        plain(m.word_entry(to, list, *word)?), shared(m.entry(to, list, *word)?), lean(m.entry(to, list, *word)?);
    Cell { to, rows, row, column; } => plain(m.word_cell(to, rows, row, column)?), lean(m.cell(to, rows, row, column)?);
    SetEntry { list, position; from } =>
        near(m.set_word(list, position, from)?), near(m.set_plain(list, position, from)?),
        far(m.set_word(list, position, from)?), lean(m.append_word(list, position, from)?),
        far(m.set_plain(list, position, from)?), apart(m.set_adjacent(list, position, from)?);
    Field { to, record; name, hint } =>
        near(m.field_of_field(to, record, name, hint)?),
        plain(m.word_field(to, record, name, hint)?),
        shared(m.field(to, record, name, hint)?), lean(m.field(to, record, name, hint)?);
    SetField { record, from; name, hint } =>
        plain(m.record(record)?.try_update(name, hint, m.peek(from)?)?),
        apart(m.record(record)?.set_noting(*name, hint, m.value(from)?.copy()));

    General {; to, index } => lean(m.refill(*to, *index)?), apart(m.general(*to, *index)?);
}
