//! Iterators, with which `for` also runs through infinite sets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::prelude::*;
use crate::engine::lang::builtins::rings::integers::Numbers;
use crate::engine::lang::value::Remaining;

builtins!(
    /// An iterator over a union of classes of Z, by absolute value. `for` and `First` run through the set so too.
    /// > members := Iterator(ResidueClass(1, 3));; List([1 .. 5], i -> NextIterator(members))
    /// [ 1, -2, 4, -5, 7 ]
    /// > First(ResidueClass(1, 10), n -> n > 100 and IsPrime(n))
    /// 101
    fn Iterator(U: OverZ<Union>) {
        Remaining::new(by_absolute_value(U.0).map(Int::into_value))
    }

    /// An iterator over `PositiveIntegers` or `NonnegativeIntegers`.
    fn Iterator(numbers: Numbers) {
        let first = match numbers {
            Numbers::PositiveIntegers => 1,
            Numbers::NonnegativeIntegers => 0,
            Numbers::Rationals => return Err(Error::next_method()),
        };
        Remaining::new((first..).map(Value::Word))
    }

    /// An iterator over a list.
    fn Iterator(list: List) {
        Remaining::new(list.iter())
    }

    /// The iterator itself.
    fn Iterator(iterator: Rc<Remaining>) {
        iterator
    }

    /// The next element of an iterator.
    /// > NextIterator(Iterator(PositiveIntegers))
    /// 1
    fn NextIterator(cx: &mut Context, iterator: Rc<Remaining>) {
        iterator.advance(cx.budget())?.ok_or_else(|| Error::new("the iterator is done"))?
    }

    /// Whether an iterator has no more elements.
    /// > IsDoneIterator(Iterator([]))
    /// true
    fn IsDoneIterator(cx: &mut Context, iterator: Rc<Remaining>) {
        iterator.is_done(cx.budget())?
    }
);

/// Merges the two rays of each class and the included points. Of n and −n, the positive one comes first.
fn by_absolute_value(set: Union) -> impl Iterator<Item = Int> {
    let entry = |point: Int, step: Int| Reverse((point.abs(), point.is_negative(), point, step));
    let rays = set.classes().map(Class::ints).flat_map(|[residue, modulus]| {
        [entry(residue.clone(), modulus.clone()), entry(residue - modulus, -modulus)]
    });
    let mut pending: BinaryHeap<_> =
        rays.chain(set.included().iter().map(|point| entry(point.int().clone(), Int::ZERO))).collect();
    let candidates = std::iter::from_fn(move || {
        let Reverse((_, _, point, step)) = pending.pop()?;
        pending.extend((!step.is_zero()).then(|| entry(&point + &step, step.clone())));
        Some(point)
    });
    candidates.filter(move |point| set.excluded().binary_search_by_key(&point, Element::int).is_err())
}
