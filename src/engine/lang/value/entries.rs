//! The forms in which a list's entries are stored, each as compact as they allow.

use smallvec::SmallVec;

use super::release::release;
use super::{Copier, IntoValue, Range, Value};
use crate::engine::lang::error::Result;
use crate::engine::lang::limits::{reserve_entries, reserve_list};

#[derive(Clone)]
#[repr(u64)]
pub enum Entries {
    Range(Range),
    Words(Words),
    Text(Vec<char>),
    /// A sieve takes a sixteenth of the memory so.
    Truths(Vec<bool>),
    /// A hole is [`Value::Nothing`], and is never last.
    Values(Vec<Value>),
}

/// A pair needs no memory of its own.
pub type Words = SmallVec<[i64; 2]>;

/// Does the same with the vector of each form that is written out.
macro_rules! with_vector {
    ($entries:expr, $range:pat => $of_range:expr, $vector:ident => $of_vector:expr) => {
        match $entries {
            Entries::Range($range) => $of_range,
            Entries::Words($vector) => $of_vector,
            Entries::Text($vector) => $of_vector,
            Entries::Truths($vector) => $of_vector,
            Entries::Values($vector) => $of_vector,
        }
    };
}
pub(super) use with_vector;

pub enum Direction {
    Up,
    Down,
}

impl Default for Entries {
    fn default() -> Entries {
        Entries::Words(Words::new())
    }
}

impl Drop for Entries {
    fn drop(&mut self) {
        if let Entries::Values(values) = self {
            release(values.iter_mut());
        }
    }
}

impl Entries {
    #[inline]
    pub fn len(&self) -> usize {
        with_vector!(self, range => range.length, entries => entries.len())
    }

    /// `None` at a hole and past the end.
    #[inline(always)]
    pub fn get(&self, index: usize, copy: Copier) -> Option<Value> {
        match self {
            Entries::Range(range) => (index < range.length).then(|| Value::Word(range.at(index))),
            Entries::Words(words) => words.get(index).copied().map(Value::Word),
            Entries::Text(text) => text.get(index).map(|&symbol| Value::Char(symbol.into())),
            Entries::Truths(truths) => truths.get(index).map(|truth| truth.into_value()),
            Entries::Values(values) => copy(values.get(index)?),
        }
    }

    /// Stores a plain value over another, if the present form can hold it.
    #[inline(always)]
    pub fn try_set(&mut self, index: usize, value: &Value) -> Option<()> {
        match self {
            Entries::Range(_) => return None,
            Entries::Words(words) => *words.get_mut(index)? = value.as_word()?,
            Entries::Text(text) => *text.get_mut(index)? = value.get()?,
            Entries::Truths(truths) => *truths.get_mut(index)? = value.get()?,
            Entries::Values(values) => values.get_mut(index)?.try_set(value)?,
        }
        Some(())
    }

    /// Stores at an index up to the length, if the present form can hold the value; else hands it back.
    #[inline]
    fn try_store(&mut self, index: usize, value: Value) -> Option<Value> {
        macro_rules! store {
            ($entries:ident, $entry:expr) => {
                match $entries.get_mut(index) {
                    Some(slot) => *slot = $entry,
                    None => $entries.push($entry),
                }
            };
        }
        match (self, value) {
            (Entries::Words(words), Value::Word(word)) => store!(words, word),
            (Entries::Text(text), Value::Char(symbol)) => store!(text, symbol.get()),
            (Entries::Truths(truths), Value::True) => store!(truths, true),
            (Entries::Truths(truths), Value::False) => store!(truths, false),
            (Entries::Values(values), value) => store!(values, value),
            (_, value) => return Some(value),
        }
        None
    }

    /// The same entries in a form that can also hold `value`.
    fn widened(&self, value: &Value) -> Entries {
        match (self, value) {
            (_, Value::Char(_)) if self.len() == 0 => Entries::Text(Vec::new()),
            (_, Value::True | Value::False) if self.len() == 0 => Entries::Truths(Vec::new()),
            (Entries::Range(range), _) if value.as_word().is_some() => {
                Entries::Words(Vec::from_iter((0..range.length).map(|index| range.at(index))).into())
            }
            _ => Entries::Values(
                (0..self.len()).map(|index| self.get(index, Value::bound).unwrap_or_default()).collect(),
            ),
        }
    }

    /// The bytes of an entry, if one more would move them all to a larger buffer.
    #[inline]
    fn entry_size_if_full(&self) -> Option<usize> {
        with_vector!(self, _ => None, all => all.last().filter(|_| all.len() == all.capacity()).map(size_of_val))
    }

    #[inline]
    pub fn store(&mut self, index: usize, value: Value) -> Result<()> {
        if let Some(size) = self.entry_size_if_full().filter(|_| index == self.len()) {
            reserve_entries(index + 1, size)?;
        }
        if let Some(value) = self.try_store(index, value) {
            reserve_list(self.len())?;
            *self = self.widened(&value);
            self.try_store(index, value);
        }
        Ok(())
    }

    /// Adds a value, if the present form can hold it and has room; else hands it back.
    #[inline(always)]
    fn try_push(&mut self, value: Value) -> Option<Value> {
        match (self, &value) {
            (Entries::Values(values), _) if values.len() < values.capacity() => {
                values.push(value);
                return None;
            }
            (Entries::Words(words), &Value::Word(word)) if words.len() < words.capacity() => words.push(word),
            (Entries::Text(text), Value::Char(symbol)) if text.len() < text.capacity() => {
                text.push(symbol.get())
            }
            _ => return Some(value),
        }
        value.discard();
        None
    }

    #[inline(never)]
    pub fn push(&mut self, value: Value) -> Result<()> {
        self.try_push(value).map_or(Ok(()), |value| self.store(self.len(), value))
    }

    /// [`Entries::push`] where the room has been asked for.
    #[inline(never)]
    pub fn add(&mut self, value: Value) {
        if let Some(value) = self.try_push(value).and_then(|value| self.try_store(self.len(), value)) {
            *self = self.widened(&value);
            self.try_store(self.len(), value);
        }
    }

    /// Rotates the entries from `index` on by one place. They must be written out.
    pub fn rotate_tail(&mut self, index: usize, direction: Direction) {
        with_vector!(self, _ => unreachable!("a range is written out before it is rotated"), entries => match direction {
            Direction::Up => entries[index..].rotate_right(1),
            Direction::Down => entries[index..].rotate_left(1),
        })
    }

    pub fn truncate(&mut self, length: usize) {
        with_vector!(self, range => range.length = range.length.min(length), entries => entries.truncate(length));
        if let Entries::Values(values) = self {
            while values.pop_if(|last| last.is_nothing()).is_some() {}
        }
    }
}
