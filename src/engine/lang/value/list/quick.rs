//! What the machine's quick attempts do with a list. None of it calls anything, and each gives up with `None`.

use std::cell::RefMut;
use std::rc::Rc;

use super::{Entries, List, Order};
use crate::engine::lang::value::{Copier, Value};

impl List {
    /// Also for reading: an exclusive borrow takes fewer instructions than a shared one.
    #[inline(always)]
    fn if_free(&self) -> Option<RefMut<'_, Entries>> {
        self.0.entries.try_borrow_mut().ok()
    }

    /// The entries to change, if no set has to be told.
    #[inline(always)]
    fn if_unwatched(&self) -> Option<RefMut<'_, Entries>> {
        let shared = &*self.0;
        shared.stamp.is_blank().then_some(())?;
        shared.order.set(Order::Unknown);
        shared.entries.try_borrow_mut().ok()
    }

    #[inline(always)]
    pub fn try_len(&self) -> Option<usize> {
        Some(self.if_free()?.len())
    }

    #[inline(always)]
    pub fn try_get(&self, index: usize, copy: Copier) -> Option<Value> {
        self.if_free()?.get(index, copy)
    }

    #[inline(always)]
    pub fn word_at(&self, index: usize) -> Option<i64> {
        let Entries::Words(words) = &*self.if_free()? else { return None };
        // With a test of its own, a long list is not held up by the way to a pair.
        if words.spilled() {
            return words.get(index).copied();
        }
        std::hint::cold_path();
        words.get(index).copied()
    }

    /// Lends an entry that may be a list or a record.
    #[inline(always)]
    pub fn entry(&self, index: usize) -> Option<RefMut<'_, Value>> {
        RefMut::filter_map(self.if_free()?, |entries| match entries {
            Entries::Values(values) => values.get_mut(index),
            _ => None,
        })
        .ok()
    }

    #[inline(always)]
    pub fn is_bound(&self, index: usize) -> Option<bool> {
        Some(match &*self.if_free()? {
            Entries::Values(values) => values.get(index).is_some_and(|entry| !entry.is_nothing()),
            entries => index < entries.len(),
        })
    }

    #[inline(always)]
    pub fn try_set_word(&self, index: usize, word: i64) -> Option<()> {
        let Entries::Words(words) = &mut *self.if_unwatched()? else { return None };
        words.spilled().then_some(())?;
        words.get_mut(index).map(|entry| *entry = word)
    }

    #[inline(always)]
    pub fn try_set(&self, index: usize, value: &Value) -> Option<()> {
        self.if_unwatched()?.try_set(index, value)
    }

    /// Adds a word to words, if there is room. A set that stays one is still known as such.
    #[inline(always)]
    pub fn try_push_word(&self, word: i64) -> Option<()> {
        let was_set = self.0.order.get() == Order::Set;
        let Entries::Words(words) = &mut *self.if_free()? else { return None };
        (words.spilled() && words.len() < words.capacity() && self.0.stamp.is_blank()).then_some(())?;
        let is_set = was_set && words.last().is_none_or(|last| *last < word);
        words.push(word);
        self.0.order.set(if is_set { Order::Set } else { Order::Unknown });
        Some(())
    }

    /// Makes a short list of words that nothing else holds into a new one, which spares an allocation.
    #[inline(always)]
    pub fn refill(&self, values: &[Value]) -> Option<()> {
        (Rc::strong_count(&self.0) == 1).then_some(())?;
        let Entries::Words(words) = &mut *self.if_unwatched()? else { return None };
        (words.len() == values.len()).then_some(())?;
        for (index, entry) in words.iter_mut().enumerate() {
            *entry = values.get(index)?.as_word()?;
        }
        Some(())
    }

    /// Whether a set of words has this one, if that shows where [`List::search_words`] looked last.
    #[inline(always)]
    pub fn shows_word(&self, word: i64) -> Option<bool> {
        let (entries, last) = (self.if_free()?, self.0.last_found.get() as usize);
        let (Entries::Words(words), Order::Set) = (&*entries, self.0.order.get()) else { return None };
        let (before, at) = (*words.get(last.wrapping_sub(1))?, *words.get(last)?);
        (before < word && word <= at).then_some(word == at)
    }
}
