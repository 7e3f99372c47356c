//! Sorting lists.

use std::cmp::Ordering;

use super::Context;
use crate::engine::lang::error::Result;
use crate::engine::lang::limits::{reserve_entries, reserve_list};
use crate::engine::lang::value::{Function, List, Value};

impl Context {
    /// A new list with the entries in order.
    pub fn sorted(&mut self, list: &List) -> Result<List> {
        if let Some(range) = list.range() {
            return Ok(List::from_range(range.ascending()));
        }
        reserve_list(list.len())?;
        if let Some(mut words) = list.words().map(|words| words.to_vec()) {
            self.spend(words.len())?;
            // The stable sort merges runs, such as the two sets of a union.
            words.sort();
            return Ok(List::from_words(words));
        }
        if let Some(tuples) = sorted_tuples(list) {
            return Ok(tuples);
        }
        let mut entries = list.to_vec()?;
        let order = self.sorting_order(&entries, None)?;
        Ok(order.into_iter().map(|index| std::mem::take(&mut entries[index])).collect())
    }

    /// A new list with the distinct entries in order.
    pub fn set_of(&mut self, list: &List) -> Result<List> {
        if list.is_set() == Some(true) && list.characters().is_none() {
            return list.shallow_copy();
        }
        let sorted = self.sorted(list)?;
        if sorted.range().is_some() {
            return Ok(sorted);
        }
        if let Some(words) = sorted.words() {
            return Ok(List::from_words(words.chunk_by(i64::eq).map(|run| run[0]).collect()));
        }
        let (set, mut previous) = (List::default(), Value::Nothing);
        for entry in sorted.iter() {
            if previous.is_nothing() || !self.equal(&previous, &entry)? {
                set.push(entry.clone())?;
            }
            previous = entry;
        }
        set.note_set();
        Ok(set)
    }

    /// Whether the list is sorted, with no holes and no entry twice.
    #[inline]
    pub fn is_set(&mut self, list: &List) -> Result<bool> {
        if let Some(known) = list.is_set() {
            return Ok(known);
        }
        let is_set = self.ascends(list, Ordering::is_lt)?;
        if is_set {
            list.note_set();
        }
        Ok(is_set)
    }

    /// Whether the list has no holes, and the order of each entry to the next is `allowed`.
    pub fn ascends(&mut self, list: &List, allowed: fn(Ordering) -> bool) -> Result<bool> {
        let deciding = if list.range().is_some() { 1 } else { usize::MAX };
        for (earlier, later) in list.iter().zip(list.iter().skip(1)).take(deciding) {
            if !allowed(self.step().and_then(|()| self.compare(&earlier, &later))?) {
                return Ok(false);
            }
        }
        Ok(list.is_dense())
    }

    /// The indices of the keys from the least to the greatest, by `<` or by a function. Equal keys keep their order.
    pub fn sorting_order(&mut self, keys: &[Value], less: Option<&Function>) -> Result<Vec<usize>> {
        reserve_entries(keys.len(), 3 * size_of::<usize>())?;
        let with_index =
            |(index, key): (usize, &Value)| Some((key.as_word().filter(|_| less.is_none())?, index));
        if let Some(mut words) = keys.iter().enumerate().map(with_index).collect::<Option<Vec<_>>>() {
            words.sort_unstable();
            return self.spend(words.len()).map(|()| words.into_iter().map(|(_, index)| index).collect());
        }
        let mut order = Vec::from_iter(0..keys.len());
        match less {
            Some(less) => self.with_caller(less, |cx, less| {
                merge_sort(&mut order, &mut Vec::new(), &mut |a, b| less.holds(cx, [&keys[a], &keys[b]]))
            }),
            None => merge_sort(&mut order, &mut Vec::new(), &mut |a, b| {
                self.step().and_then(|()| Ok(self.compare(&keys[a], &keys[b])?.is_lt()))
            }),
        }?;
        Ok(order)
    }
}

/// The standard sort cannot pass on an error, and may panic on a program's own order.
fn merge_sort(
    items: &mut [usize],
    spare: &mut Vec<usize>,
    less: &mut dyn FnMut(usize, usize) -> Result<bool>,
) -> Result<()> {
    let middle = items.len() / 2;
    if middle == 0 {
        return Ok(());
    }
    merge_sort(&mut items[..middle], spare, less)?;
    merge_sort(&mut items[middle..], spare, less)?;
    if middle > 2 && !less(items[middle], items[middle - 1])? {
        return Ok(());
    }
    items[..middle].clone_into(spare);
    let (mut next, mut second) = (0, middle);
    for &first in spare.iter() {
        while second < items.len() && less(items[second], first)? {
            items[next] = items[second];
            (next, second) = (next + 1, second + 1);
        }
        items[next] = first;
        next += 1;
    }
    Ok(())
}

/// Sorts lists of words. Their first entries are copied beside them, so most comparisons follow no pointer.
fn sorted_tuples(list: &List) -> Option<List> {
    let keyed = |entry: Value| {
        let tuple = entry.get::<List>()?;
        let head =
            tuple.words().map(|words| [0, 1].map(|index| words.get(index).copied().unwrap_or(i64::MIN)))?;
        Some((head, tuple))
    };
    let mut tuples = list.iter().map(keyed).collect::<Option<Vec<_>>>()?;
    tuples.sort_unstable_by(|(head, a), (other, b)| {
        head.cmp(other).then_with(|| a.words().as_deref().cmp(&b.words().as_deref()))
    });
    Some(tuples.into_iter().map(|(_, tuple)| Value::List(tuple)).collect())
}
