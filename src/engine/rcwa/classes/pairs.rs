//! Pairs of disjoint residue classes, which name the class transpositions.

use super::{Class, MAX_PIECES, check_count};
use crate::engine::arith::{Int, Matrix, Row, word_gcd};
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Element, Error, Factor, Result, Ring};
use crate::engine::sorting::Arrange;

const MAX_BOUND: i64 = 1 << 20;

fn gcd(a: i64, b: i64) -> i64 {
    word_gcd(a.unsigned_abs(), b.unsigned_abs()).cast_signed()
}

/// The moduli 2..=bound, or those of them that are made of the given primes.
fn moduli(bound: i64, primes: Option<&[Int]>) -> Result<Vec<i64>> {
    if bound > MAX_BOUND {
        return Err(Error::TooLarge(format!("the bound on the moduli may be at most {MAX_BOUND}")));
    }
    let is_made_of = |modulus: i64, primes: &[Int]| {
        let factors = primes.iter().filter(|&prime| *prime > Int::ONE);
        factors.fold(Int::new(modulus), |rest, prime| rest.remove_factor(prime).0).is_one()
    };
    Ok((2..=bound).filter(|&modulus| primes.is_none_or(|primes| is_made_of(modulus, primes))).collect())
}

/// The number of [`class_pairs`]: of the m1·m2 pairs of classes, one in gcd(m1, m2) meets.
pub fn count_class_pairs(bound: i64, primes: Option<&[Int]>, budget: &Budget) -> Result<Int> {
    let moduli = moduli(bound, primes)?;
    let mut count = Int::ZERO;
    for (at, &m2) in moduli.iter().enumerate() {
        budget.check()?;
        count +=
            m2 * (m2 - 1) / 2 + moduli[..at].iter().map(|&m1| m1 * m2 - m1 * m2 / gcd(m1, m2)).sum::<i64>();
    }
    Ok(count)
}

/// Each `[r1, m1, r2, m2]` with r1(m1) and r2(m2) disjoint, m1 ≤ m2 ≤ bound, and r1 < r2 if m1 = m2; sorted.
pub fn class_pairs(bound: i64, primes: Option<&[Int]>) -> Result<Vec<[i64; 4]>> {
    pairs_among(&moduli(bound, primes)?)
}

/// Those of the [`class_pairs`] whose moduli divide the bound.
pub fn dividing_class_pairs(bound: i64, primes: Option<&[Int]>) -> Result<Vec<[i64; 4]>> {
    let mut moduli = moduli(bound, primes)?;
    moduli.retain(|modulus| bound % modulus == 0);
    pairs_among(&moduli)
}

fn pairs_among(moduli: &[i64]) -> Result<Vec<[i64; 4]>> {
    let mut pairs = Vec::new();
    for (at, &m2) in moduli.iter().enumerate() {
        for &m1 in &moduli[..=at] {
            let common = gcd(m1, m2);
            for r1 in (0..m1).filter(|_| common > 1) {
                let partners = (0..m2).filter(|&r2| (r1 - r2) % common != 0 && (m1 < m2 || r1 < r2));
                pairs.extend(partners.map(|r2| [r1, m1, r2, m2]));
                if pairs.len() > MAX_PIECES {
                    return Err(Error::TooLarge(format!(
                        "at most {MAX_PIECES} pairs of classes can be listed"
                    )));
                }
            }
        }
    }
    pairs.arrange();
    Ok(pairs)
}

/// The pairs of disjoint classes in any ring whose moduli have at most `max_index` residues, the coarser class first.
pub fn disjoint_pairs(ring: &Ring, max_index: usize, budget: &Budget) -> Result<Vec<[Class; 2]>> {
    let (mut classes, mut pairs) = (Vec::<Class>::new(), Vec::new());
    for index in 2..=max_index {
        budget.check()?;
        for modulus in moduli_of_index(ring, index) {
            for class in Class::all(ring, &modulus)? {
                budget.check()?;
                let apart = classes.iter().filter(|other| !other.meets(ring, &class));
                pairs.extend(apart.map(|other| [other.clone(), class.clone()]));
                check_count(pairs.len())?;
                classes.push(class);
            }
        }
    }
    Ok(pairs)
}

fn moduli_of_index(ring: &Ring, index: usize) -> Vec<Factor> {
    let Some(some) = ring.modulus_of_index(index) else { return Vec::new() };
    match &some {
        Factor::Polynomial(power) => {
            let monic = |position| match ring.residue(position, &some) {
                Element::Polynomial(lower) => Some((&**power + &*lower).into()),
                _ => None,
            };
            (0..index as u64).filter_map(monic).collect()
        }
        Factor::Matrix(_) => {
            let index = index as i64;
            let hermite = |a: i64, b| Matrix([Row::words(a, b), Row::words(0, index / a)]).into();
            (1..=index)
                .filter(|a| index % a == 0)
                .flat_map(|a| (0..index / a).map(move |b| hermite(a, b)))
                .collect()
        }
        _ => vec![some],
    }
}
