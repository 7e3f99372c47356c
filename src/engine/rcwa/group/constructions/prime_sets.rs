//! The group CT_P(Z) of the class transpositions whose moduli have all their primes in a finite set P.
//!
//! Those whose moduli have at most two prime factors generate it, as conjugation by them shortens any other. Two
//! disjoint classes differ in a digit of some prime p. Swapping a class modulo p² with one modulo p moves that digit
//! down, until the two lie in different classes modulo p. There each is shortened on its own, by swapping its
//! ancestor of three factors with a class of two, and that swap is a conjugate of a generator in the same way.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::engine::arith::{Int, primes};
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Class, Error, Factor, Group, Integers, Mapping, Result};
use crate::engine::sorting::ordered_set;

/// Nearly every two classes give a generator.
const MAX_CLASSES: usize = 256;
/// CT_P(Z) has so many for P = {2}.
const FEWEST_GENERATORS: usize = 4;

/// Fewer generators for three sets of primes, as RCWA has them. A test derives all the others from them.
fn few_generators(primes: &[Int]) -> Option<&'static [[i64; 4]]> {
    Some(match primes.iter().map(Int::to_i64).collect::<Option<Vec<_>>>()?[..] {
        [2] => &[[0, 2, 1, 2], [1, 2, 2, 4], [0, 2, 1, 4], [1, 4, 2, 4]],
        [3] => &[[0, 3, 1, 3], [1, 3, 2, 3], [2, 9, 3, 9], [5, 9, 6, 9], [2, 3, 3, 9]],
        [2, 3] => &[[0, 2, 1, 2], [0, 3, 1, 3], [1, 3, 2, 3], [0, 2, 1, 4], [0, 2, 5, 6], [0, 3, 1, 6]],
        _ => return None,
    })
}

/// The pairs of classes that the generators swap, for sorted primes; `None` if they are too many.
fn generating_swaps(primes: &[Int]) -> Option<Vec<[Class; 2]>> {
    match few_generators(primes) {
        Some(few) => {
            Some(few.iter().map(|&[r1, m1, r2, m2]| [Class::words(r1, m1), Class::words(r2, m2)]).collect())
        }
        None => short_swaps(primes),
    }
}

fn short_swaps(primes: &[Int]) -> Option<Vec<[Class; 2]>> {
    let (classes, mut swaps) = (short_classes(primes)?, Vec::new());
    for (place, one) in classes.iter().enumerate() {
        let apart = classes[place + 1..].iter().filter(|other| !one.meets(&Integers, other));
        swaps.extend(apart.map(|other| [one.clone(), other.clone()]));
    }
    Some(swaps)
}

/// The classes whose moduli are products of one or two of the primes, unless they are too many.
fn short_classes(primes: &[Int]) -> Option<Vec<Class>> {
    let (mut moduli, mut count) = (BTreeSet::new(), 0);
    for modulus in primes.iter().flat_map(|p| primes.iter().map(move |q| p * q).chain([p.clone()])) {
        let modulus = modulus.to_usize().filter(|&modulus| modulus <= MAX_CLASSES)?;
        count += if moduli.insert(modulus as i64) { modulus } else { 0 };
    }
    let classes = moduli.into_iter().flat_map(|m| (0..m).map(move |r| Class::words(r, m)));
    (count <= MAX_CLASSES).then(|| classes.collect())
}

impl Group {
    pub fn of_prime_set(prime_set: &[Int], budget: &Budget) -> Result<Group> {
        // A long number is too large whether or not it is prime, and would take long to test.
        let is_faulty =
            |given: &&Int| !given.is_positive() || (given.bits() < 64 && !primes::is_prime(given));
        if let Some(faulty) = prime_set.iter().find(is_faulty) {
            return Err(Error::invalid(format!("{faulty} is no prime")));
        }
        let primes = Vec::from_iter(ordered_set(prime_set.iter().cloned()));
        let swaps = generating_swaps(&primes).ok_or_else(|| {
            Error::TooLarge(format!(
                "the generators may swap at most {MAX_CLASSES} classes, as for 2, 3, 5 and 7"
            ))
        })?;
        let generator = |[one, other]: &[Class; 2]| {
            budget.check()?;
            Mapping::class_transposition(&Integers, one, other)
        };
        Ok(Group::of_permutations(&Integers, swaps.iter().map(generator).collect::<Result<_>>()?, None))
    }

    fn has_generators_for(&self, primes: &[Int]) -> bool {
        self.generators().len() >= FEWEST_GENERATORS
            && generating_swaps(primes).is_some_and(|needed| {
                let swapped: FxHashSet<_> =
                    self.generators().iter().filter_map(Mapping::as_class_transposition).collect();
                needed.iter().all(|swap| swapped.contains(swap))
            })
    }

    /// The primes P, if the generators show that the group is CT_P(Z).
    pub fn as_prime_set(&self) -> Result<Option<Vec<Int>>> {
        if !self.ring().is_integers()
            || !self.generators().iter().all(|each| each.as_class_transposition().is_some())
        {
            return Ok(None);
        }
        Ok(Some(integers(&self.prime_set()?)).filter(|primes| self.has_generators_for(primes)))
    }

    /// Whether the group is seen to be CT_P(Z) with 2 in P, which is simple (Kohl, 2010).
    pub(in super::super) fn is_simple_by_its_primes(&self) -> Result<bool> {
        Ok(self.as_prime_set()?.is_some_and(|primes| primes.contains(&Int::new(2))))
    }

    /// Whether a mapping is an element because the group has the generators of a CT_P(Z) with its primes. The factors
    /// of a sign-preserving permutation need no other prime but 2, and not that if there is only one.
    pub(in super::super) fn holds_by_its_primes(&self, element: &Mapping) -> Result<bool> {
        if self.generators().len() < FEWEST_GENERATORS
            || !element.is_sign_preserving()
            || !element.is_bijective()?
        {
            return Ok(false);
        }
        let (own, two) = (integers(&element.prime_set()?), Int::new(2));
        let with_two = Vec::from_iter(ordered_set(own.iter().cloned().chain([two.clone()])));
        let serves = |primes: &Vec<Int>| {
            (primes.len() == 1 || primes.contains(&two))
                && own.iter().all(|prime| primes.contains(prime))
                && self.has_generators_for(primes)
        };
        Ok([with_two, integers(&self.prime_set()?)].iter().any(serves))
    }
}

fn integers(primes: &[Factor]) -> Vec<Int> {
    primes.iter().map(Factor::int).cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::arith::word_gcd;

    /// Two classes as `[m, r]`, in order.
    type Swap = [[u64; 2]; 2];

    /// `None` unless `by` is affine on the class.
    fn image([m, r]: [u64; 2], by: Swap) -> Option<[u64; 2]> {
        for ([m1, r1], [m2, r2]) in [(by[0], by[1]), (by[1], by[0])] {
            if r.abs_diff(r1).is_multiple_of(word_gcd(m, m1)) {
                return m.is_multiple_of(m1).then_some([m / m1 * m2, r2 + r / m1 * m2]);
            }
        }
        Some([m, r])
    }

    #[test]
    fn conjugating_the_few_generators_gives_all_the_others() {
        const MAX_MODULUS: u64 = 18;
        let in_words = |swap: &[Class; 2]| {
            swap.each_ref()
                .map(|class| [class.modulus.int(), class.residue.int()].map(|n| n.to_u64().unwrap()))
        };
        for primes in [&[2][..], &[3], &[2, 3]] {
            let primes = Vec::from_iter(primes.iter().map(|&prime| Int::new(prime)));
            let mut missing = FxHashSet::from_iter(short_swaps(&primes).unwrap().iter().map(in_words));
            let mut known = Vec::from_iter(generating_swaps(&primes).unwrap().iter().map(in_words));
            let (mut seen, mut next) = (FxHashSet::from_iter(known.clone()), 0);
            while next < known.len() && !missing.is_empty() {
                missing.remove(&known[next]);
                for earlier in 0..next {
                    for (swap, by) in [(known[next], known[earlier]), (known[earlier], known[next])] {
                        let (Some(one), Some(other)) = (image(swap[0], by), image(swap[1], by)) else {
                            continue;
                        };
                        let conjugate = [one.min(other), one.max(other)];
                        if conjugate[1][0] <= MAX_MODULUS && seen.insert(conjugate) {
                            missing.remove(&conjugate);
                            known.push(conjugate);
                        }
                    }
                }
                next += 1;
            }
            assert!(missing.is_empty(), "{primes:?}: {missing:?}");
        }
    }
}
