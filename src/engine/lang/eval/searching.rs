//! Finding a value in a list: by bisection if that is known to be a set.

use super::{Context, Operator};
use crate::engine::lang::error::{Result, bail};
use crate::engine::lang::value::{List, Value};

impl Context {
    /// `element in collection`
    #[inline]
    pub fn contains(&mut self, collection: &Value, element: &Value) -> Result<bool> {
        if let Value::List(list) = collection {
            return Ok(self.position(list, element, 0)?.is_some());
        }
        match self.try_operator(Operator::In, &[element.clone(), collection.clone()])? {
            Some(truth) => truth.to(),
            None => bail!("`in` is not defined for {} and {}", element.describe(), collection.describe()),
        }
    }

    /// The first index from `start` on at which the list has this value.
    #[inline]
    pub fn position(&mut self, list: &List, wanted: &Value, start: usize) -> Result<Option<usize>> {
        let from_start = |index: Option<usize>| Ok(index.filter(|index| *index >= start));
        match (list.words(), wanted.as_word()) {
            (Some(_), Some(word)) if list.is_set() == Some(true) => {
                from_start(list.search_words(word).and_then(Result::ok))
            }
            (Some(words), Some(word)) => self.scan(&words, word, start),
            (_, word) if let Some(range) = list.range() => {
                from_start(word.and_then(|word| range.position(word)))
            }
            _ if let (Some(text), Value::Char(symbol)) = (list.characters(), wanted) => {
                self.scan(&text, symbol.get(), start)
            }
            _ if list.is_set() == Some(true) && is_like_the_ends(list, wanted) => {
                from_start(self.search(list, wanted)?.ok())
            }
            _ => self.compare_each(list, wanted, start),
        }
    }

    fn scan<T: Copy + PartialEq>(&mut self, entries: &[T], wanted: T, start: usize) -> Result<Option<usize>> {
        let rest = entries.get(start..).unwrap_or_default();
        // `contains` compares many entries at once, which `position` cannot.
        let lacking = rest.chunks(256).take_while(|block| !block.contains(&wanted)).map(<[T]>::len).sum();
        let offset = (lacking..rest.len()).find(|&at| rest[at] == wanted);
        self.spend(offset.unwrap_or(rest.len()) / 16).map(|()| offset.map(|offset| start + offset))
    }

    fn compare_each(&mut self, list: &List, wanted: &Value, start: usize) -> Result<Option<usize>> {
        // Integers need no method to tell them apart, and a trajectory is a long list of them.
        let is_other_integer =
            |entry: &&Value| entry.is_int() && wanted.is_int() && !entry.is_identical(wanted);
        let passed =
            list.values().map_or(0, |values| values.iter().skip(start).take_while(is_other_integer).count());
        self.spend(passed / 4)?;
        let mut next = start + passed;
        while let Some((index, entry)) = list.next_from(next) {
            if self.step().and_then(|()| self.equal(&entry, wanted))? {
                return Ok(Some(index));
            }
            next = index + 1;
        }
        Ok(None)
    }

    /// As `slice::binary_search`, in a sorted list.
    pub fn search(&mut self, list: &List, value: &Value) -> Result<Result<usize, usize>> {
        if let Some(found) = value.as_word().and_then(|word| list.search_words(word)) {
            return Ok(found);
        }
        let index = self.lower_bound(list, value)?;
        Ok(if self.equal(&list.get(index).unwrap_or_default(), value)? { Ok(index) } else { Err(index) })
    }

    /// The index of the first entry of a sorted list that is not less than the value.
    pub fn lower_bound(&mut self, list: &List, value: &Value) -> Result<usize> {
        if let (Some(words), Some(word)) = (list.words(), value.as_word()) {
            return Ok(words.partition_point(|entry| *entry < word));
        }
        let (mut low, mut high) = (0, list.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.compare(&list.get(middle).unwrap_or_default(), value)?.is_lt() {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Ok(low)
    }
}

/// Objects of different kinds may be equal, as an empty union and `[]` are, and the order does not heed that.
/// And some kinds have no order at all.
fn is_like_the_ends(set: &List, value: &Value) -> bool {
    let is_like = |index| match (set.get(index), value) {
        (Some(Value::Object(end)), Value::Object(object)) => end.order_with(object).is_some(),
        (Some(end), _) => end.shape() == value.shape(),
        (None, _) => false,
    };
    set.len() > 8 && is_like(0) && is_like(set.len() - 1)
}
