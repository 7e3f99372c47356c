//! Permutations of finitely many positive integers.

use super::prelude::*;
use crate::engine::arith::perm::{Perm, Point};
use crate::engine::lang::value::permutation_from_images;

builtins!(
    /// The product: first `p`, then `q`.
    /// > (1,2) * (2,3)
    /// (1,3,2)
    #[operator = "*"]
    fn product(p: Rc<Perm>, q: Rc<Perm>) {
        Perm::reserve(1, p.table_length().max(q.table_length()))?;
        &*p * &*q
    }

    /// A power of a permutation.
    /// > (1,2,3)^-1
    /// (1,3,2)
    #[operator = "^"]
    fn power(p: Rc<Perm>, k: Int) {
        Perm::reserve(3, p.table_length())?;
        p.pow(&k)
    }

    /// The image of a point.
    /// > 2^(1,2,3)
    /// 3
    #[operator = "^"]
    fn power(n: Positive, p: Rc<Perm>) {
        image(&p, n.0)
    }

    /// The preimage of a point.
    /// > 2/(1,2,3)
    /// 1
    #[operator = "/"]
    fn quotient(n: Positive, p: Rc<Perm>) {
        cycle(&p, n.0).pop()
    }

    /// Whether the value is a permutation of finitely many points.
    /// > IsPerm(())
    /// true
    fn IsPerm(value: Value) {
        value.downcast::<Perm>().is_some()
    }

    /// The identity permutation.
    /// > One((1,2))
    /// ()
    fn One(_p: Rc<Perm>) {
        Perm::identity()
    }

    /// The inverse permutation.
    /// > Inverse((1,2,3))
    /// (1,3,2)
    fn Inverse(p: Rc<Perm>) {
        Perm::reserve(1, p.table_length())?;
        p.inverse()
    }

    /// The order of a permutation.
    /// > Order((1,2)(3,4,5))
    /// 6
    fn Order(p: Rc<Perm>) {
        Perm::order(&p)
    }

    /// 1 for an even permutation, -1 for an odd one.
    /// > SignPerm((1,2))
    /// -1
    fn SignPerm(p: Rc<Perm>) {
        if p.is_even() { 1 } else { -1 }
    }

    /// The cycle of a point, starting there.
    /// > Cycle((1,2,3), 2)
    /// [ 2, 3, 1 ]
    fn Cycle(p: Rc<Perm>, n: Positive) {
        cycle(&p, n.0)
    }

    /// The cycles of the points, fixed points included.
    /// > Cycles((1,3), [1 .. 3])
    /// [ [ 1, 3 ], [ 2 ] ]
    fn Cycles(p: Rc<Perm>, points: Vec<Positive>) {
        let listed = List::default();
        for cycle in cycles(&p, &points)? {
            reserve_entries(1, SMALL_LIST_BYTES + size_of_val(&cycle[..]))?;
            listed.push(cycle.into_value())?;
        }
        listed
    }

    /// The lengths of those cycles.
    /// > CycleLengths((1,3), [1 .. 3])
    /// [ 2, 1 ]
    fn CycleLengths(p: Rc<Perm>, points: Vec<Positive>) {
        List::from_words(cycles(&p, &points)?.map(|cycle| cycle.len() as i64).collect())
    }

    /// Entry i counts the cycles of length i + 1, and is a hole if there are none.
    /// > CycleStructurePerm((1,2)(3,4,5,6))
    /// [ 1,, 1 ]
    fn CycleStructurePerm(p: Rc<Perm>) {
        let counts = List::default();
        for index in p.cycles().map(|cycle| cycle.len() - 2) {
            counts.set(
                index,
                Value::Word(counts.get(index).and_then(|count| count.as_word()).unwrap_or(0) + 1),
            )?;
        }
        counts
    }

    /// The points that a permutation moves.
    /// > MovedPoints((2,5))
    /// [ 2, 5 ]
    fn Support(p: Rc<Perm>) {
        Value::list(p.moved_points().map(|point| point + 1))
    }

    /// How many points it moves.
    /// > NrMovedPoints((2,5))
    /// 2
    fn NrMovedPoints(p: Rc<Perm>) {
        p.moved_points().count()
    }

    /// The largest of them; 0 for the identity.
    /// > LargestMovedPoint((2,5))
    /// 5
    fn LargestMovedPoint(p: Rc<Perm>) {
        p.degree()
    }

    /// The smallest of them; `infinity` for the identity.
    /// > SmallestMovedPoint((2,5))
    /// 2
    fn SmallestMovedPoint(p: Rc<Perm>) {
        or_infinity(p.moved_points().next().map(|point| point + 1))
    }

    /// The permutation with these images of 1, 2, …, or `fail`.
    /// > PermList([2, 3, 1])
    /// (1,2,3)
    fn PermList(images: Vec<i64>) {
        permutation_from_images(images.into_iter().map(|image| image.try_into().unwrap_or(0)))?
    }

    /// The images of 1 to the largest moved point, or to `n`.
    /// > ListPerm((1,2), 3)
    /// [ 2, 1, 3 ]
    fn ListPerm(p: Rc<Perm>, n: Option<usize>) {
        let n = n.unwrap_or(p.degree());
        reserve_list(n)?;
        Value::list((1..=n).map(|point| image(&p, point)))
    }

    /// The list with entry i moved to position i^p.
    /// > Permuted([10, 20, 30], (1,2,3))
    /// [ 30, 10, 20 ]
    fn Permuted(list: List, p: Rc<Perm>) {
        let moved = list.shallow_copy()?;
        for point in p.moved_points() {
            moved.set(p.image(point) as usize, list.get(point as usize).unwrap_or_default())?;
        }
        moved
    }

    /// The permutation on a set that it leaves invariant, and the identity elsewhere; else `fail`.
    /// > RestrictedPerm((1,2)(3,4), [3, 4])
    /// (3,4)
    fn RestrictedPerm(p: Rc<Perm>, set: Vec<Positive>) {
        reserve_entries(p.degree(), size_of::<usize>())?;
        let mut images: Vec<usize> = (1..=p.degree()).collect();
        for Positive(point) in set {
            if let Some(entry) = images.get_mut(point - 1) {
                *entry = image(&p, point);
            }
        }
        permutation_from_images(images.into_iter())?
    }
);

fn image(permutation: &Perm, point: usize) -> usize {
    Point::try_from(point - 1).map_or(point, |point| permutation.image(point) as usize + 1)
}

fn cycle(permutation: &Perm, start: usize) -> Vec<usize> {
    let next = |point: &usize| Some(image(permutation, *point)).filter(|next| *next != start);
    std::iter::successors(Some(start), next).collect()
}

fn cycles(permutation: &Perm, points: &[Positive]) -> Result<impl Iterator<Item = Vec<usize>>> {
    // A table would be smaller, but a single point may be of any size.
    reserve_entries(points.len() + permutation.moved_points().count(), 4 * size_of::<usize>())?;
    let mut seen = rustc_hash::FxHashSet::default();
    Ok(points.iter().filter_map(move |&Positive(point)| {
        let cycle = (!seen.contains(&point)).then(|| cycle(permutation, point))?;
        seen.extend(cycle.iter().copied());
        Some(cycle)
    }))
}
