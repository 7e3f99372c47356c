//! Listing and counting in the group of sign-preserving permutations of Z.

use std::collections::BTreeSet;

use crate::engine::arith::{Int, primes};
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Affine, Class, Error, Integers, Mapping, Result};
use crate::engine::sorting::{Arrange, ordered_set};

/// Modulus 7 has about 3.5 million such permutations.
const MAX_MODULUS: usize = 6;

/// All sign-preserving permutations with a given modulus, sorted.
pub fn sign_preserving_permutations(modulus: usize, budget: &Budget) -> Result<Vec<Mapping>> {
    if modulus > MAX_MODULUS {
        return Err(Error::TooLarge(format!("the permutations can be listed up to modulus {MAX_MODULUS}")));
    }
    let sources = Class::all(&Integers, &modulus.into())?;
    let mut found = Vec::new();
    for partition in partitions(modulus)? {
        budget.check()?;
        // The digits of `rank` in the factorial number system pick the images one by one.
        for mut rank in 0..(1..=modulus).product() {
            let mut left = partition.clone();
            let pieces = sources.iter().map(|source| {
                let image = left.swap_remove(rank % left.len());
                rank /= left.len() + 1;
                (source.clone(), Affine::between(&Integers, source, &image))
            });
            let mapping = Mapping::from_valid_pieces(&Integers, pieces.collect())?;
            found.extend((mapping.modulus() == modulus.into()).then_some(mapping));
        }
    }
    found.arrange();
    Ok(found)
}

/// The partitions of Z into `count` classes. With so few classes, each arises by splitting again and again.
fn partitions(count: usize) -> Result<BTreeSet<Vec<Class>>> {
    let mut found = ordered_set((count == 1).then(|| vec![Class::whole(&Integers)]));
    for fewer in 1..count {
        for coarser in partitions(fewer)? {
            for at in 0..fewer {
                let mut finer = coarser.clone();
                finer.splice(at..=at, coarser[at].split(&Integers, &(count + 1 - fewer).into())?);
                finer.arrange();
                found.insert(finer);
            }
        }
    }
    Ok(found)
}

/// The number of conjugacy classes of order-preserving permutations of a given positive order: one for each
/// non-empty set of cycle lengths with that lcm. It is counted by Möbius inversion over the divisors.
pub fn count_finite_conjugacy_classes(order: &Int, budget: &Budget) -> Result<Int> {
    const MAX_DIVISORS: u32 = 1 << 20;
    if !order.is_positive() {
        return Err(Error::invalid("an order must be positive"));
    }
    // For each square-free divisor s: its Möbius value, and the number of divisors of order/s.
    let mut terms = vec![(1, 1_u32)];
    for (_, exponent) in primes::factor(order, budget)? {
        if terms[0].1.saturating_mul(exponent + 1) > MAX_DIVISORS {
            return Err(Error::TooLarge(format!("the order may have at most {MAX_DIVISORS} divisors")));
        }
        terms = terms
            .iter()
            .flat_map(|&(sign, count)| [(sign, count * (exponent + 1)), (-sign, count * exponent)])
            .collect();
    }
    Ok(terms.into_iter().map(|(sign, divisors)| (Int::new(2).pow(divisors) - 1) * sign).sum())
}

/// The numbers of sign-preserving permutations with the moduli 1 to 12.
///
/// Those whose modulus divides m are the ordered partitions of Z into m classes. Up to 12 classes every partition
/// arises by splitting, and the series A that counts those solves Σ μ(k)·A^k = x.
pub fn count_sign_preserving_permutations() -> Vec<i64> {
    const MOEBIUS: [i64; 13] = [0, 1, -1, -1, 0, -1, 1, -1, 0, 0, 1, -1, 0];
    // powers[k][n] is the coefficient of x^n in A^k.
    let mut powers = [[0_i64; MOEBIUS.len()]; MOEBIUS.len()];
    let mut ordered = vec![0];
    for n in 1..MOEBIUS.len() {
        for k in 2..=n {
            powers[k][n] = (1..n).map(|first| powers[1][first] * powers[k - 1][n - first]).sum();
        }
        powers[1][n] = i64::from(n == 1) - (2..=n).map(|k| MOEBIUS[k] * powers[k][n]).sum::<i64>();
        ordered.push(powers[1][n] * (1..=n as i64).product::<i64>());
    }
    let exact =
        |m: usize| (1..=m).filter(|d| m.is_multiple_of(*d)).map(|d| MOEBIUS[m / d] * ordered[d]).sum();
    (1..MOEBIUS.len()).map(exact).collect()
}
