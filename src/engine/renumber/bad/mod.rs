//! Bad pairs: the (p, r) above which the maximal order has more than one prime ideal.
//!
//! Only a multiple root can be bad, and only if p divides the index of the polynomial's own order in the
//! maximal one, so that p² divides the discriminant.

mod branches;
mod fibre;

#[cfg(test)]
mod tests;

pub use fibre::Fibre;

use super::{BadPair, Ideal, Side};
use crate::engine::arith::sieve::Sieve;
use crate::engine::arith::{Int, IntPoly};
use crate::engine::budget::{Budget, Stop};
use crate::engine::threads::try_map_all;

/// CADO-NFS looks for bad pairs below this, whatever the bounds. Looking further would shift its indices.
pub const SEARCH_LIMIT: u64 = 10_000_000;

/// The highest power of a prime that may divide a discriminant. It bounds the rounds of enlargement and the
/// depth of the branches.
pub const MAX_DISCRIMINANT_POWER: u32 = 1024;

/// Why the ideals of a side cannot be told.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadPairError {
    #[error("the polynomial of side {0} has a repeated factor, so it defines no number field")]
    RepeatedFactor(Side),
    #[error(
        "{p}^{power} divides the discriminant of side {side}; the limit is the power {MAX_DISCRIMINANT_POWER}"
    )]
    TooSingular { side: Side, p: u64, power: u32 },
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// The bad pairs of all sides with their branches, in the order of their indices.
pub fn find(polynomials: &[IntPoly], budget: &Budget) -> Result<Vec<BadPair>, BadPairError> {
    let mut pairs = Vec::new();
    for (side, polynomial) in Side::all(polynomials.len()).zip(polynomials) {
        let discriminant = discriminant(polynomial, side)?;
        for p in square_divisors(&discriminant, budget)? {
            let roots = polynomial.projective_roots(p).into_iter().map(|r| Ideal { p, r, side });
            for pair in roots.filter(|&pair| fibre::is_multiple_root(polynomial, pair)) {
                let fibre = Fibre::new(polynomial, &discriminant, pair, budget)?;
                if let ideals @ 2.. = fibre.ideals().count() {
                    pairs.push(BadPair { pair, ideals, branches: fibre.branches(budget)? });
                }
            }
        }
    }
    Ok(pairs)
}

/// The absolute value of the discriminant.
fn discriminant(polynomial: &IntPoly, side: Side) -> Result<Int, BadPairError> {
    if polynomial.degree() == 1 {
        return Ok(Int::ONE);
    }
    let size = polynomial.resultant(&polynomial.derivative()).div_exact(&polynomial.leading().abs());
    if size.is_zero() { Err(BadPairError::RepeatedFactor(side)) } else { Ok(size) }
}

/// The primes below [`SEARCH_LIMIT`] whose square divides a positive number.
fn square_divisors(number: &Int, budget: &Budget) -> Result<Vec<u64>, Stop> {
    const SPAN: u64 = 1 << 18;
    let number = number.big();
    let limit =
        number.as_ref().clone().sqrt().to_u64().map_or(SEARCH_LIMIT, |root| root.min(SEARCH_LIMIT - 1) + 1);
    let sieve = Sieve::new(limit);
    let search = |segment| {
        budget.check()?;
        let mut primes = sieve.primes(segment * SPAN..limit.min((segment + 1) * SPAN));
        primes.retain(|&p| number.is_divisible_u(p as u32) && number.is_divisible(&(p * p).into()));
        primes.shrink_to_fit();
        Ok(primes)
    };
    try_map_all(0..limit.div_ceil(SPAN), search).map(|found| found.concat())
}
