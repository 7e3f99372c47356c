//! Sorting for code that is not hot.
//!
//! The standard sorts are compiled anew for each type and each order, and a hundred of them show in the time of a build.
//! These sort positions by one function for all, and are stable.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

pub trait Arrange<T> {
    fn arrange_by(&mut self, order: impl FnMut(&T, &T) -> Ordering);

    /// No key is computed twice.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp)
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut order: impl FnMut(&T, &T) -> Ordering) {
        let partners = swaps(self.len(), &mut |one, other| order(&self[one], &self[other]));
        apply(&partners, self);
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let keys = Vec::from_iter(self.iter().map(key));
        apply(&swaps(keys.len(), &mut |one, other| keys[one].cmp(&keys[other])), self);
    }
}

/// What `collect` gives, without the sort that it brings along.
pub fn ordered_set<T: Ord>(items: impl IntoIterator<Item = T>) -> BTreeSet<T> {
    let mut set = BTreeSet::new();
    set.extend(items);
    set
}

/// The same for a map.
pub fn ordered_map<K: Ord, V>(entries: impl IntoIterator<Item = (K, V)>) -> BTreeMap<K, V> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

/// For each position in turn, that with which to swap it.
fn swaps(length: usize, order: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&one, &other| order(one, other));
    // Where each item is by now, and which is at each position.
    let (mut places, mut items) = (Vec::from_iter(0..length), Vec::from_iter(0..length));
    for (position, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        places[items[position]] = *source;
        items[*source] = items[position];
    }
    sources
}

fn apply<T>(partners: &[usize], items: &mut [T]) {
    for (position, &partner) in partners.iter().enumerate() {
        items.swap(position, partner);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::cases;

    proptest! {
        #![proptest_config(cases(200))]
        #[test]
        fn arranging_is_the_stable_sort(items in prop::collection::vec((0..6_u8, any::<u8>()), 0..60)) {
            let (mut by_key, mut by_order, mut expected) = (items.clone(), items.clone(), items);
            by_key.arrange_by_key(|item| item.0);
            by_order.arrange_by(|one, other| one.0.cmp(&other.0));
            expected.sort_by_key(|item| item.0);
            prop_assert_eq!([&by_key, &by_order], [&expected; 2]);
        }
    }
}
