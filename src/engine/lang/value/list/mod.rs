//! Lists. Programs see no difference between the forms in which they are stored.

mod quick;

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::cmp::Ordering;
use std::rc::Rc;

use super::entries::{Direction, Entries, Words, with_vector};
use super::watch::{Epoch, Stamp, watch};
use super::{Range, Value};
use crate::engine::lang::error::Result;
use crate::engine::lang::limits::{reserve_entries, reserve_list};

/// A list, indexed from 0 on this side. Clones are the same list.
#[derive(Clone, Default)]
pub struct List(pub(super) Rc<Shared>);

#[derive(Default)]
pub(super) struct Shared {
    entries: RefCell<Entries>,
    order: Cell<Order>,
    last_found: Cell<u32>,
    pub stamp: Stamp,
}

/// What is known about whether the list is a set: sorted, with no holes and no entry twice.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Order {
    #[default]
    Unknown,
    NoSet,
    Set,
    /// It has lists or records as entries, and is a set while they stay as they are.
    SetDuring(Epoch),
}

impl List {
    #[inline]
    fn holding(entries: Entries) -> List {
        List(Rc::new(Shared {
            entries: RefCell::new(entries),
            order: Cell::default(),
            last_found: Cell::new(0),
            stamp: Stamp::default(),
        }))
    }

    #[inline(never)]
    fn without_last_holes(mut entries: Entries) -> List {
        entries.truncate(usize::MAX);
        List::holding(entries)
    }

    #[inline(always)]
    fn entries(&self) -> Ref<'_, Entries> {
        self.0.entries.borrow()
    }

    /// Every change goes through here.
    #[inline(always)]
    fn change(&self) -> RefMut<'_, Entries> {
        self.0.order.set(Order::Unknown);
        self.0.stamp.changes();
        self.0.entries.borrow_mut()
    }

    #[inline]
    pub fn copied_from(values: &[Value]) -> List {
        match *values {
            [Value::Word(first), Value::Word(second)] => {
                List::holding(Entries::Words([first, second].into()))
            }
            _ if values.iter().all(|value| value.as_word().is_some()) => {
                List::from_words(values.iter().map(|value| value.as_word().unwrap_or_default()).collect())
            }
            _ if values.iter().any(Value::is_container) => {
                List::without_last_holes(Entries::Values(values.to_vec()))
            }
            _ => values.iter().cloned().collect(),
        }
    }

    #[inline]
    pub fn from_words(words: Vec<i64>) -> List {
        List::holding(Entries::Words(words.into()))
    }

    pub fn repeating(value: Value, count: usize) -> List {
        match value {
            Value::Word(word) => List::from_words(vec![word; count]),
            Value::Char(symbol) if count > 0 => List::from_characters(vec![symbol.get(); count]),
            _ if let Some(truth) = value.get() => List::holding(Entries::Truths(vec![truth; count])),
            _ => List::holding(Entries::Values(vec![value; count])),
        }
    }

    pub fn from_range(range: Range) -> List {
        List::holding(Entries::Range(range))
    }

    pub fn from_text(text: &str) -> List {
        let mut characters = Vec::with_capacity(text.len());
        characters.extend(text.chars());
        List::from_characters(characters)
    }

    pub fn from_characters(characters: Vec<char>) -> List {
        List::holding(Entries::Text(characters))
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `None` at a hole and past the end.
    pub fn get(&self, index: usize) -> Option<Value> {
        self.entries().get(index, Value::bound)
    }

    /// The first entry from `start` on, with its index.
    #[inline(always)]
    pub fn next_from(&self, start: usize) -> Option<(usize, Value)> {
        let mut index = start;
        loop {
            match self.try_get(index, Value::bound).or_else(|| self.get(index)) {
                Some(entry) => return Some((index, entry)),
                None if index >= self.len() => return None,
                None => index += 1,
            }
        }
    }

    /// A new list of `length` entries from `start` on; `None` if some are missing, or this is a range.
    pub fn slice(&self, start: usize, length: usize) -> Result<Option<List>> {
        fn part<T: Clone>(entries: &[T], start: usize, length: usize) -> Result<Option<Vec<T>>> {
            let part = entries.get(start..start + length);
            part.map(|part| reserve_entries(length, size_of::<T>()).map(|()| part.to_vec())).transpose()
        }
        Ok(match &*self.entries() {
            Entries::Range(_) => None,
            Entries::Words(words) => part(words, start, length)?.map(List::from_words),
            Entries::Text(text) => part(text, start, length)?.map(List::from_characters),
            Entries::Truths(truths) => part(truths, start, length)?.map(Entries::Truths).map(List::holding),
            Entries::Values(values) => part(values, start, length)?
                .filter(|part| !part.iter().any(Value::is_nothing))
                .map(List::from_iter),
        })
    }

    /// The entries with their indices, skipping holes. The list may change meanwhile.
    pub fn indexed(&self) -> impl Iterator<Item = (usize, Value)> + use<> {
        let mut cursor = self.iter();
        std::iter::from_fn(move || cursor.next().map(|entry| (cursor.next - 1, entry)))
    }

    /// The entries, skipping holes. The list may change meanwhile.
    pub fn iter(&self) -> Cursor {
        Cursor { list: self.clone(), next: 0 }
    }

    /// The entries without the holes. Fails for a range that is too long to write out.
    pub fn to_vec(&self) -> Result<Vec<Value>> {
        reserve_list(self.len())?;
        let mut entries = Vec::with_capacity(self.len());
        entries.extend(self.iter());
        Ok(entries)
    }

    #[inline]
    pub fn range(&self) -> Option<Range> {
        if let Entries::Range(range) = *self.entries() { Some(range) } else { None }
    }

    /// The entries, if they are stored as machine words. No program may run while they are held.
    #[inline]
    pub fn words(&self) -> Option<Ref<'_, [i64]>> {
        Ref::filter_map(self.entries(), |entries| match entries {
            Entries::Words(words) => Some(&words[..]),
            _ => None,
        })
        .ok()
    }

    /// The same for characters.
    #[inline]
    pub fn characters(&self) -> Option<Ref<'_, [char]>> {
        Ref::filter_map(self.entries(), |entries| match entries {
            Entries::Text(text) => Some(&text[..]),
            _ => None,
        })
        .ok()
    }

    /// The same for entries of any other kinds. A hole is [`Value::Nothing`].
    #[inline(always)]
    pub fn values(&self) -> Option<Ref<'_, [Value]>> {
        Ref::filter_map(self.entries(), |entries| match entries {
            Entries::Values(values) => Some(&values[..]),
            _ => None,
        })
        .ok()
    }

    /// Whether the list is a set, if that is known. It always is for words and characters.
    #[inline]
    pub fn is_set(&self) -> Option<bool> {
        match self.0.order.get() {
            Order::Set => Some(true),
            Order::NoSet => Some(false),
            Order::SetDuring(epoch) => epoch.lasts().then_some(true),
            Order::Unknown => {
                let is_set = match &*self.entries() {
                    Entries::Range(range) => range.step > 0 || range.length < 2,
                    Entries::Words(words) => words.is_sorted_by(|a, b| a < b),
                    Entries::Text(text) => text.is_sorted_by(|a, b| a < b),
                    Entries::Truths(_) | Entries::Values(_) => return None,
                };
                self.0.order.set(if is_set { Order::Set } else { Order::NoSet });
                Some(is_set)
            }
        }
    }

    /// Remembers that the list is a set.
    pub fn note_set(&self) {
        /// Checking so few entries again costs less than the new epoch that a change to one would start.
        const SHORT: usize = 8;
        self.0.order.set(match self.values().filter(|values| values.iter().any(Value::is_container)) {
            Some(values) if values.len() <= SHORT => Order::Unknown,
            Some(values) => Order::SetDuring(watch(&values)),
            None => Order::Set,
        });
    }

    /// [`List::insert`] at the index that keeps a set one.
    pub fn insert_in_order(&self, index: usize, value: Value) -> Result<()> {
        let order = match self.0.order.get() {
            Order::Set if !value.is_container() => Order::Set,
            Order::SetDuring(epoch) if epoch == watch(std::slice::from_ref(&value)) => {
                Order::SetDuring(epoch)
            }
            _ => Order::Unknown,
        };
        self.insert(index, value).map(|()| self.0.order.set(order))
    }

    /// Whether it prints as a string. An empty list does so only if it was made as one.
    pub fn is_text(&self) -> bool {
        match &*self.entries() {
            Entries::Text(_) => true,
            Entries::Values(values) => {
                !values.is_empty() && values.iter().all(|entry| matches!(entry, Value::Char(_)))
            }
            _ => false,
        }
    }

    /// The string that a list of characters spells.
    pub fn to_text(&self) -> Option<String> {
        match &*self.entries() {
            Entries::Text(text) => Some(text.iter().collect()),
            entries => {
                (0..entries.len()).map(|index| entries.get(index, Value::usual)?.get::<char>()).collect()
            }
        }
    }

    pub fn is_dense(&self) -> bool {
        !matches!(&*self.entries(), Entries::Values(values) if values.iter().any(Value::is_nothing))
    }

    #[inline]
    pub fn push(&self, value: Value) -> Result<()> {
        if value.as_word().and_then(|word| self.try_push_word(word)).is_none() {
            return self.push_any(value);
        }
        std::mem::forget(value);
        Ok(())
    }

    fn push_any(&self, value: Value) -> Result<()> {
        self.change().push(value)
    }

    /// Stores over an entry or just past the last. A failure has changed nothing.
    #[inline]
    pub fn set_adjacent(&self, index: usize, value: &Value) -> Option<()> {
        match index.cmp(&self.len()) {
            Ordering::Less => self.change().store(index, value.copy()).ok(),
            Ordering::Equal => self.push(value.copy()).ok(),
            Ordering::Greater => None,
        }
    }

    /// Whether it has the word, if that is quick to tell: it is a range, a few words, or a set of words.
    #[inline]
    pub fn has_word(&self, word: i64) -> Option<bool> {
        match &*self.entries() {
            Entries::Range(range) => Some(range.position(word).is_some()),
            Entries::Words(words) if words.len() <= 8 => {
                Some(words.iter().fold(false, |has, entry| has | (*entry == word)))
            }
            _ if self.0.order.get() == Order::Set => Some(self.search_words(word)?.is_ok()),
            _ => None,
        }
    }

    /// Where a word is in a set of words, or would be. Loops mostly ask for one near the last, so that is tried first.
    #[inline]
    pub fn search_words(&self, word: i64) -> Option<Result<usize, usize>> {
        let (words, last) = (self.words()?, self.0.last_found.get() as usize);
        let index = match words.get(last.wrapping_sub(1)..last + 2) {
            Some(&[before, at, after]) if (before < word) & (word <= after) => last + usize::from(at < word),
            _ => words.partition_point(|entry| *entry < word),
        };
        self.0.last_found.set(index as u32);
        Some(if words.get(index) == Some(&word) { Ok(index) } else { Err(index) })
    }

    /// Stores anywhere, leaving holes if that is past the end. Storing [`Value::Nothing`] makes a hole.
    pub fn set(&self, index: usize, value: Value) -> Result<()> {
        let (length, unbinds) = (self.len(), value.is_nothing());
        if unbinds && index + 1 >= length {
            self.truncate(index);
            return Ok(());
        }
        if index > length {
            reserve_list(index + 1)?;
            (length..index).try_for_each(|_| self.push(Value::Nothing))?;
        }
        self.change().store(index, value)
    }

    /// Moves the entries from `index` on up by one, to make room.
    pub fn insert(&self, index: usize, value: Value) -> Result<()> {
        if index >= self.len() {
            return self.set(index, value);
        }
        self.push(value)?;
        self.change().rotate_tail(index, Direction::Up);
        Ok(())
    }

    /// Takes out the entry at an index within the list, and moves the later ones down.
    #[inline]
    pub fn remove(&self, index: usize) -> Result<Value> {
        let order = self.0.order.get();
        if let Entries::Words(words) = &mut *self.change() {
            self.0.order.set(if order == Order::Set { order } else { Order::Unknown });
            let word = if index + 1 == words.len() { words.pop() } else { Some(words.remove(index)) };
            return Ok(word.map_or(Value::Nothing, Value::Word));
        }
        let (removed, last) = (self.get(index).unwrap_or_default(), self.len() - 1);
        if index < last {
            // Storing writes a range out.
            self.set(index, removed.clone())?;
            self.change().rotate_tail(index, Direction::Down);
        }
        self.truncate(last);
        self.0.order.set(if order == Order::NoSet { Order::Unknown } else { order });
        Ok(removed)
    }

    /// The list must have no holes.
    pub fn reverse(&self) {
        with_vector!(&mut *self.change(), range => *range = range.reversed(), entries => entries.reverse())
    }

    pub fn truncate(&self, length: usize) {
        let order = self.0.order.get();
        self.change().truncate(length);
        self.0.order.set(if order == Order::NoSet { Order::Unknown } else { order });
    }

    pub fn append(&self, other: &List) -> Result<()> {
        macro_rules! extend {
            ($own:ident, $more:ident) => {{
                if let Some(entry) = $more.first().filter(|_| $own.len() + $more.len() > $own.capacity()) {
                    reserve_entries($own.len() + $more.len(), 2 * size_of_val(entry))?;
                }
                return Ok($own.extend_from_slice($more));
            }};
        }
        if self.address() != other.address() {
            match (&mut *self.change(), &*other.entries()) {
                (Entries::Words(own), Entries::Words(more)) => extend!(own, more),
                (Entries::Text(own), Entries::Text(more)) => extend!(own, more),
                (Entries::Values(own), Entries::Values(more)) => extend!(own, more),
                _ => {}
            }
        }
        reserve_entries(other.len(), size_of::<i64>())?;
        (0..other.len()).try_for_each(|index| self.push(other.get(index).unwrap_or_default()))
    }

    /// Takes over the entries of `other`, which is how a list is changed as a whole.
    pub fn replace(&self, other: List) {
        let order = other.0.order.get();
        if self.address() != other.address() {
            std::mem::swap(&mut *self.change(), &mut *other.change());
        }
        self.0.order.set(order);
    }

    pub fn shallow_copy(&self) -> Result<List> {
        if self.range().is_none() {
            reserve_entries(
                self.len(),
                if self.words().is_some() { size_of::<i64>() } else { size_of::<Value>() },
            )?;
        }
        let copy = List::holding(match &*self.entries() {
            // Its own clone goes word by word.
            Entries::Words(words) => Entries::Words(Words::from_slice(words)),
            entries => entries.clone(),
        });
        copy.0.order.set(self.0.order.get());
        Ok(copy)
    }

    /// An empty list that is a string if this one is.
    pub fn empty_like(&self) -> List {
        if self.is_text() { List::from_text("") } else { List::default() }
    }

    /// Equal for the same list only.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

pub struct Cursor {
    list: List,
    next: usize,
}

impl Iterator for Cursor {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        let (index, entry) = self.list.next_from(self.next)?;
        self.next = index + 1;
        Some(entry)
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> List {
        let values = values.into_iter();
        let mut entries = Entries::Words(Words::with_capacity(values.size_hint().0));
        for value in values {
            entries.add(value);
        }
        List::without_last_holes(entries)
    }
}
