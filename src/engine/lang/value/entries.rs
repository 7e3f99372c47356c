//! The forms in which a list's entries are stored, each as compact as they allow.

use super::release::release;
use super::{Copier, Range, Value};
use crate::engine::lang::error::Result;
use crate::engine::lang::limits::{reserve_entries, reserve_list};

#[derive(Clone)]
#[repr(u64)]
pub enum Entries {
    Range(Range),
    Words(Vec<i64>),
    Text(Vec<char>),
    /// A hole is [`Value::Nothing`], and is never last.
    Values(Vec<Value>),
}

pub enum Direction {
    Up,
    Down,
}

impl Default for Entries {
    fn default() -> Entries {
        Entries::Words(Vec::new())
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
        match self {
            Entries::Range(range) => range.length,
            Entries::Words(words) => words.len(),
            Entries::Text(text) => text.len(),
            Entries::Values(values) => values.len(),
        }
    }

    /// `None` at a hole and past the end.
    #[inline(always)]
    pub fn get(&self, index: usize, copy: Copier) -> Option<Value> {
        if let Entries::Words(words) = self {
            return words.get(index).copied().map(Value::Word);
        }
        std::hint::cold_path();
        if let Entries::Values(values) = self {
            return copy(values.get(index)?);
        }
        std::hint::cold_path();
        match self {
            Entries::Text(text) => text.get(index).map(|&symbol| Value::Char(symbol.into())),
            Entries::Range(range) if index < range.length => Some(Value::Word(range.at(index))),
            _ => None,
        }
    }

    /// Stores at an index up to the length, if the present form can hold the value; else hands it back.
    #[inline]
    pub fn try_store(&mut self, index: usize, value: Value) -> Option<Value> {
        fn store<T>(entries: &mut Vec<T>, index: usize, entry: T) {
            match entries.get_mut(index) {
                Some(slot) => *slot = entry,
                None => entries.push(entry),
            }
        }
        match (self, value) {
            (Entries::Words(words), Value::Word(word)) => store(words, index, word),
            (Entries::Text(text), Value::Char(symbol)) => store(text, index, symbol.get()),
            (Entries::Values(values), value) => store(values, index, value),
            (_, value) => return Some(value),
        }
        None
    }

    /// The same entries in a form that can also hold `value`.
    pub fn widened(&self, value: &Value) -> Entries {
        match (self, value) {
            (_, Value::Char(_)) if self.len() == 0 => Entries::Text(Vec::new()),
            (Entries::Range(range), _) if value.as_word().is_some() => {
                Entries::Words((0..range.length).map(|index| range.at(index)).collect())
            }
            _ => Entries::Values(
                (0..self.len()).map(|index| self.get(index, Value::bound).unwrap_or_default()).collect(),
            ),
        }
    }

    /// The bytes of an entry, if one more would move them all to a larger buffer.
    #[inline]
    fn entry_size_if_full(&self) -> Option<usize> {
        let (capacity, size) = match self {
            Entries::Range(_) => return None,
            Entries::Words(words) => (words.capacity(), size_of::<i64>()),
            Entries::Text(text) => (text.capacity(), size_of::<char>()),
            Entries::Values(values) => (values.capacity(), size_of::<Value>()),
        };
        (self.len() == capacity).then_some(size)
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

    #[inline(never)]
    pub fn push(&mut self, value: Value) -> Result<()> {
        match (self, value) {
            (Entries::Values(values), value) if values.len() < values.capacity() => values.push(value),
            (Entries::Text(text), Value::Char(symbol)) if text.len() < text.capacity() => {
                text.push(symbol.get())
            }
            (entries, value) => entries.store(entries.len(), value)?,
        }
        Ok(())
    }

    /// [`Entries::push`] where the room has been asked for.
    #[inline(never)]
    pub fn add(&mut self, value: Value) {
        let index = self.len();
        if let Some(value) = self.try_store(index, value) {
            *self = self.widened(&value);
            self.try_store(index, value);
        }
    }

    /// Rotates the entries from `index` on by one place. They must be written out.
    pub fn rotate_tail(&mut self, index: usize, direction: Direction) {
        fn rotate<T>(tail: &mut [T], direction: Direction) {
            match direction {
                Direction::Up => tail.rotate_right(1),
                Direction::Down => tail.rotate_left(1),
            }
        }
        match self {
            Entries::Range(_) => unreachable!("a range is written out before it is rotated"),
            Entries::Words(words) => rotate(&mut words[index..], direction),
            Entries::Text(text) => rotate(&mut text[index..], direction),
            Entries::Values(values) => rotate(&mut values[index..], direction),
        }
    }

    pub fn truncate(&mut self, length: usize) {
        match self {
            Entries::Range(range) => range.length = range.length.min(length),
            Entries::Words(words) => words.truncate(length),
            Entries::Text(text) => text.truncate(length),
            Entries::Values(values) => {
                values.truncate(length);
                while values.pop_if(|last| last.is_nothing()).is_some() {}
            }
        }
    }
}
