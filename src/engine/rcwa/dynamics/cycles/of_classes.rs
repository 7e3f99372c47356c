//! Cycles of whole residue classes.
//!
//! The search follows all of Z at once, and splits a class of starts only where the mapping is not affine on its
//! image. So it visits one class for each itinerary, rather than each residue of the bound.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::engine::arith::{Int, primes};
use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::dynamics::cylinder::Cylinder;
use crate::engine::rcwa::{Affine, Class, Error, Integers, Mapping, Result, Union};
use crate::engine::sorting::{Arrange, ordered_set};

type Cycle = Vec<Class>;

/// Disjoint cycles of at most `max_length` classes, on each of which the mapping is affine. They cover every
/// such cycle that has a class whose modulus divides `bound`.
pub fn class_cycles(
    mapping: &Mapping,
    bound: &Int,
    max_length: usize,
    budget: &Budget,
) -> Result<Vec<Cycle>> {
    let regions = maximal_affine_classes(mapping, budget)?;
    let mut cycles = BTreeSet::new();
    let mut pending = vec![(Cylinder::new(&Class::whole(&Integers)), 0)];
    let mut steps = 0;
    while let Some((mut cylinder, mut length)) = pending.pop() {
        let starts = cylinder.starts(&Integers);
        while let Some(ends) = cylinder.ends(&Integers) {
            steps += 1;
            budget.check_at(steps)?;
            if length > 0 && ends == starts {
                memory::reserve(length * size_of_val(&starts))?;
                cycles.extend(cycle_through(mapping, &starts, length));
                break;
            } else if length == max_length {
                break;
            }
            let Some(affine) = mapping.affine_on(&ends) else {
                for (class, affine) in regions.iter().filter(|(class, _)| class.meets(&Integers, &ends)) {
                    let part =
                        cylinder.within(&Integers, class).filter(|part| part.spacing.int().divides(bound));
                    pending.extend(part.map(|part| (part.then(&Integers, affine), length + 1)));
                }
                break;
            };
            (cylinder, length) = (cylinder.then(&Integers, affine), length + 1);
        }
    }
    let mut cycles: Vec<_> = cycles.into_iter().collect();
    if Union::new(&Integers, regions.iter().map(|(class, _)| class.clone()))?.density()
        != regions.iter().map(|(class, _)| class.density(&Integers)).sum()
    {
        cycles = made_disjoint(mapping, cycles, max_length, budget)?;
    }
    cycles.arrange_by(|one, other| (one.len(), &one[0]).cmp(&(other.len(), &other[0])));
    Ok(cycles)
}

/// A cycle from each largest class within `start` that has one and a modulus of at most `bound`. The permutation
/// is affine on all classes of a cycle.
pub fn class_cycles_through(
    permutation: &Mapping,
    start: &Class,
    bound: &Int,
    budget: &Budget,
) -> Result<Vec<Cycle>> {
    permutation.inverse()?;
    let regions = maximal_affine_classes(permutation, budget)?;
    let mut cycles: Vec<Cycle> = Vec::new();
    let mut pending = ordered_set([start.clone()]);
    while let Some(first) = pending.pop_first().filter(|least| least.modulus.int() <= bound) {
        if cycles.iter().any(|cycle| first.is_within(&Integers, &cycle[0])) {
            continue;
        }
        let (mut cylinder, mut cycle) = (Cylinder::new(&first), Vec::new());
        while let Some(class) = cylinder.ends(&Integers) {
            budget
                .check()
                .map_err(|stop| stop.after(format!("{first} has {} images so far", cycle.len())))?;
            if !cycle.is_empty() && class.is_within(&Integers, &first) {
                // A class that goes onto a proper part of itself is stretched, and so is every class in it.
                cycles.extend((class == first).then_some(cycle));
                break;
            }
            let Some(affine) = permutation.affine_on(&class) else {
                let parts = regions.iter().filter_map(|(region, _)| cylinder.within(&Integers, region));
                pending.extend(parts.map(|part| part.starts(&Integers)));
                break;
            };
            cycle.push(class);
            cylinder = cylinder.then(&Integers, affine);
        }
    }
    Ok(cycles)
}

/// The cycle of a class, from its coarsest class on, if it closes within `max_length`.
fn cycle_through(mapping: &Mapping, class: &Class, max_length: usize) -> Option<Cycle> {
    let mut cycle = vec![class.clone()];
    loop {
        let next = mapping.image_class(cycle.last()?)?;
        if next == *class {
            let coarsest = (0..cycle.len()).min_by_key(|&at| &cycle[at])?;
            cycle.rotate_left(coarsest);
            return Some(cycle);
        } else if cycle.len() == max_length {
            return None;
        }
        cycle.push(next);
    }
}

/// Every class on which the mapping is affine lies within one of these. They may overlap, as 0(2) and 0(3) do
/// if one formula holds on both.
fn maximal_affine_classes(mapping: &Mapping, budget: &Budget) -> Result<Vec<(Class, Affine)>> {
    mapping.ring().require_integers()?;
    let mut regions = Vec::new();
    for (source, affine) in mapping.largest_sources() {
        let modulus = source.modulus().int().clone();
        let mut maximal: Vec<_> = source.classes().cloned().collect();
        if maximal.len() > 1 && primes::prime_divisors(&modulus, budget)?.len() > 1 {
            maximal.clear();
            let outside = source.complement()?;
            for divisor in primes::divisors(&modulus, budget)? {
                budget.check()?;
                let blurred = outside
                    .classes()
                    .map(|class| Class::of_ints(class.residue.int(), &class.modulus.int().gcd(&divisor)));
                for class in Union::new(&Integers, blurred)?.complement()?.classes() {
                    if *class.modulus.int() == divisor
                        && !maximal.iter().any(|larger| class.is_within(&Integers, larger))
                    {
                        maximal.push(class.clone());
                    }
                }
            }
        }
        regions.extend(maximal.into_iter().map(|class| (class, affine.clone())));
    }
    Ok(regions)
}

/// Cuts from each cycle what coarser ones cover. Only cycles that run through the same formulas can overlap.
fn made_disjoint(
    mapping: &Mapping,
    cycles: Vec<Cycle>,
    max_length: usize,
    budget: &Budget,
) -> Result<Vec<Cycle>> {
    let mut covered_by_word: IndexMap<_, Union> = IndexMap::new();
    let mut disjoint = Vec::new();
    for cycle in cycles {
        budget.check()?;
        let word = least_root(cycle.iter().map(|class| mapping.affine_at(&class.residue)).collect());
        let covered = covered_by_word.entry(word).or_insert_with(|| Union::finite(&Integers, []));
        let mut rest = Union::new(&Integers, [cycle[0].clone()])?.difference(covered)?;
        while let Some(class) = rest.classes().min().cloned() {
            let part = cycle_through(mapping, &class, max_length).ok_or_else(|| {
                Error::undecided(format!(
                    "the cycle of {} overlaps another, and its rest is no short cycle",
                    cycle[0]
                ))
            })?;
            let classes = Union::new(&Integers, part.iter().cloned())?;
            (*covered, rest) = (covered.union(&classes)?, rest.difference(&classes)?);
            disjoint.push(part);
        }
    }
    Ok(disjoint)
}

/// The least rotation of the shortest word of which `word` is a power.
fn least_root<T: Ord + Copy>(word: Vec<T>) -> Vec<T> {
    let doubled = word.repeat(2);
    let period =
        (1..word.len()).find(|&shift| doubled[shift..shift + word.len()] == word[..]).unwrap_or(word.len());
    doubled.windows(period).take(period).min().unwrap_or_default().to_vec()
}
