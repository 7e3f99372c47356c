//! The attempts on lists and records.

use std::mem::{forget, replace};

use super::attempt::{Attempt, Way};
use crate::engine::lang::eval::machine::{Flow, WINDOW};
use crate::engine::lang::value::code::{General, Hint, Label, Op, Place, Register};
use crate::engine::lang::value::{List, Name, Value};

/// A position that is not positive gives an index past every list.
#[inline(always)]
fn index_at(position: impl Into<i64>) -> usize {
    (position.into() as usize).wrapping_sub(1)
}

impl Attempt<'_> {
    #[inline(always)]
    fn index(&self, position: &Place) -> Option<usize> {
        self.word(position).map(index_at)
    }

    #[inline(always)]
    pub fn word_entry(&mut self, to: &Place, list: &Place, position: impl Into<i64>) -> Option<()> {
        self.put(to, self.list(list)?.word_at(index_at(position))?)
    }

    #[inline(always)]
    pub fn entry(&mut self, to: &Place, list: &Place, position: impl Into<i64>) -> Option<()> {
        self.can_write(to)?;
        self.give(to, self.list(list)?.try_get(index_at(position), self.copier())?)
    }

    #[inline(always)]
    pub fn has_entry(&self, list: &Place, position: &Place) -> Option<bool> {
        self.list(list)?.is_bound(index_at(self.word(position).filter(|position| *position > 0)?))
    }

    #[inline(always)]
    pub fn word_cell(&mut self, to: &Place, rows: &Place, row: &Place, column: &Place) -> Option<()> {
        let word = self.list(rows)?.entry(self.index(row)?)?.as_list()?.word_at(self.index(column)?)?;
        self.put(to, word)
    }

    #[inline(always)]
    pub fn cell(&mut self, to: &Place, rows: &Place, row: &Place, column: &Place) -> Option<()> {
        self.can_write(to)?;
        let entry = self
            .list(rows)?
            .entry(self.index(row)?)?
            .as_list()?
            .try_get(self.index(column)?, Value::bound)?;
        self.give(to, entry)
    }

    #[inline(always)]
    pub fn set_word(&self, list: &Place, position: &Place, from: &Place) -> Option<()> {
        self.list(list)?.try_set_word(self.index(position)?, self.anywhere(from)?.as_word()?)
    }

    #[inline(always)]
    pub fn set_plain(&self, list: &Place, position: &Place, from: &Place) -> Option<()> {
        self.list(list)?.try_set(self.index(position)?, self.anywhere(from)?)
    }

    #[inline(always)]
    pub fn append_word(&self, list: &Place, position: &Place, from: &Place) -> Option<()> {
        let list = self.list(list)?;
        (list.try_len()? == self.index(position)?).then_some(())?;
        list.try_push_word(self.word(from)?)
    }

    #[inline(always)]
    pub fn set_adjacent(&self, list: &Place, position: &Place, from: &Place) -> Option<()> {
        self.list(list)?.set_adjacent(self.index(position)?, self.value(from)?)
    }

    #[inline(always)]
    pub fn word_field(&mut self, to: &Place, record: &Place, name: &Name, hint: &Hint) -> Option<()> {
        let word = self.record(record)?.hinted(name, hint)?.as_word()?;
        self.put(to, word)
    }

    #[inline(always)]
    pub fn field(&mut self, to: &Place, record: &Place, name: &Name, hint: &Hint) -> Option<()> {
        self.can_write(to)?;
        let record = self.record(record)?;
        let value = match self.way {
            Way::Shared => record.hinted(name, hint)?.usual()?,
            _ => record.get_noting(*name, hint)?,
        };
        self.give(to, value)
    }

    /// The word in a component, if the next instruction replaces the record in `to` by that.
    #[inline(always)]
    fn next_field(&self, to: &Place, record: &Value) -> Option<i64> {
        let Op::Field { to: next_to, record: next_record, name, hint } = &self.at.ops.get(1)?.op else {
            return None;
        };
        (next_to == to && next_record == to).then_some(())?;
        record.as_record()?.hinted(name, hint)?.as_word()
    }

    /// `record.a.b` at once, which spares counting a reference up and down.
    #[inline(always)]
    pub fn field_of_field(&mut self, to: &Place, record: &Place, name: &Name, hint: &Hint) -> Option<Flow> {
        let word = self.next_field(to, &*self.record(record)?.hinted(name, hint)?)?;
        self.put(to, word).map(|()| Flow::PastNext)
    }

    /// The same for `list[position].b`.
    #[inline(always)]
    pub fn field_of_entry(&mut self, to: &Place, list: &Place, position: &Place) -> Option<Flow> {
        let word = self.next_field(to, &*self.list(list)?.entry(self.index(position)?)?)?;
        self.put(to, word).map(|()| Flow::PastNext)
    }

    /// The list of a `for` loop, and the index that comes next.
    #[inline(always)]
    fn cursor(&self, state: Register) -> Option<(&List, usize)> {
        match self.at.frame.get(state.index()..state.index() + 2)? {
            [Value::List(list), Value::Word(index)] => Some((list, *index as usize)),
            _ => None,
        }
    }

    #[inline(always)]
    fn advance(&mut self, state: Register, index: usize, target: &Label) -> Option<Flow> {
        forget(replace(self.at.frame.get_mut(state.index() + 1)?, Value::Word(index as i64 + 1)));
        Some(Flow::Jump(*target))
    }

    #[inline(always)]
    pub fn next_word(&mut self, to: &Place, state: Register, target: &Label) -> Option<Flow> {
        let (list, index) = self.cursor(state)?;
        self.put(to, list.word_at(index)?)?;
        self.advance(state, index, target)
    }

    #[inline(always)]
    pub fn next(&mut self, to: &Place, state: Register, target: &Label) -> Option<Flow> {
        let (list, index) = self.can_write(to).and(self.cursor(state))?;
        let Some(entry) = list.try_get(index, self.copier()) else {
            return (matches!(self.way, Way::Lean) && index >= list.len()).then_some(Flow::Next);
        };
        self.give(to, entry)?;
        self.advance(state, index, target)
    }

    /// The operation may take any of the function's registers.
    #[inline(always)]
    pub fn general(&mut self, to: Register, index: u32) -> Option<Flow> {
        (self.at.running.code.registers <= WINDOW).then_some(())?;
        let outcome = self.at.general(index, to);
        Some(self.conclude(outcome))
    }

    /// Makes a list or record in the memory of the one that it replaces.
    #[inline(always)]
    pub fn refill(&mut self, to: Register, index: u32) -> Option<()> {
        let frame = &*self.at.frame;
        match (self.at.running.code.general.get(index as usize)?, frame.get(to.index())?) {
            (General::List { first, count }, Value::List(old)) if to.0 < first.0 => {
                old.refill(frame.get(first.index()..first.index() + *count as usize)?)
            }
            (General::Record { first, names }, Value::Record(old)) if to.0 < first.0 => {
                old.refill(names, frame.get(first.index()..)?)
            }
            _ => None,
        }
    }
}
