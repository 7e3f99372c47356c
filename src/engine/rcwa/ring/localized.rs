//! The semilocalisations Z_(π): the fractions whose denominators avoid a finite set of primes.

use std::fmt;
use std::sync::Arc;

use super::arithmetic::Arithmetic;
use super::euclid;
use super::integers::Z;
use crate::engine::arith::{Int, Rat, primes};
use crate::engine::rcwa::{Error, Result};

/// Moduli are the positive products of its primes, and residues are integers from 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Localized {
    primes: Arc<[Int]>,
}

impl Localized {
    pub fn new(mut primes: Vec<Int>) -> Result<Localized> {
        primes.sort_unstable();
        primes.dedup();
        match primes.iter().find(|&prime| prime.is_negative() || !primes::is_prime(prime)) {
            Some(other) => Err(Error::invalid(format!("{other} is not a prime"))),
            None if primes.is_empty() => Err(Error::invalid("Z_pi needs at least one prime")),
            None => Ok(Localized { primes: primes.into() }),
        }
    }

    /// The primes that are no units, ascending.
    pub fn non_units(&self) -> &[Int] {
        &self.primes
    }

    pub fn contains(&self, x: &Rat) -> bool {
        self.primes.iter().all(|prime| !prime.divides(x.denominator()))
    }
}

impl fmt::Display for Localized {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Z_( {} )", self.primes.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
    }
}

impl Arithmetic for Localized {
    type Elem = Rat;
    type Factor = Rat;

    const MAX_SIZE: u64 = 1 << 22;

    fn zero(&self) -> Rat {
        Rat::ZERO
    }

    fn add(&self, x: &Rat, y: &Rat) -> Rat {
        x + y
    }

    fn sub(&self, x: &Rat, y: &Rat) -> Rat {
        x - y
    }

    fn scale(&self, x: &Rat, f: &Rat) -> Rat {
        x * f
    }

    fn divide(&self, x: &Rat, f: &Rat) -> Option<Rat> {
        if f.is_zero() {
            x.is_zero().then_some(Rat::ZERO)
        } else {
            Some(x / f).filter(|quotient| self.contains(quotient))
        }
    }

    fn element_at(&self, coordinates: &[Rat]) -> Rat {
        coordinates[0].clone()
    }

    fn factor(&self, n: i64) -> Rat {
        n.into()
    }

    fn add_factors(&self, f: &Rat, g: &Rat) -> Rat {
        f + g
    }

    fn mul(&self, f: &Rat, g: &Rat) -> Rat {
        f * g
    }

    fn quotient(&self, f: &Rat, g: &Rat) -> Option<Rat> {
        self.divide(f, g)
    }

    fn reciprocal(&self, f: &Rat) -> Option<(Rat, Rat)> {
        (!f.is_zero()).then(|| (Rat::ONE, f.clone()))
    }

    fn normalize(&self, f: &Rat) -> Rat {
        self.index(f).into()
    }

    fn index(&self, f: &Rat) -> Int {
        if f.is_zero() {
            Int::ZERO
        } else {
            self.primes.iter().map(|prime| prime.pow(Z.valuation(f.numerator(), prime))).product()
        }
    }

    fn is_regular(&self, f: &Rat) -> bool {
        !f.is_zero()
    }

    fn gcd(&self, m: &Rat, n: &Rat) -> Rat {
        self.normalize(&m.numerator().gcd(n.numerator()).into())
    }

    fn lcm(&self, m: &Rat, n: &Rat) -> Rat {
        self.normalize(&m.numerator().lcm(n.numerator()).into())
    }

    fn basis(&self, m: &Rat) -> Vec<Rat> {
        vec![m.clone()]
    }

    fn primes(&self, m: &Rat) -> Result<Vec<(Rat, u32)>> {
        let exponents =
            self.primes.iter().map(|prime| (prime.clone().into(), Z.valuation(m.numerator(), prime)));
        Ok(exponents.filter(|(_, exponent)| *exponent > 0).collect())
    }

    fn valuation(&self, m: &Rat, prime: &Rat) -> u32 {
        Z.valuation(m.numerator(), prime.numerator())
    }

    fn reduce(&self, x: &Rat, m: &Rat) -> Rat {
        x.modulo(m.numerator()).expect("denominators are units").into()
    }

    fn residue(&self, position: u64, _: &Rat) -> Rat {
        position.into()
    }

    fn position(&self, x: &Rat, m: &Rat) -> u64 {
        Z.position(self.reduce(x, m).numerator(), m.numerator())
    }

    fn solve(&self, a: &Rat, t: &Rat, m: &Rat) -> Option<(Rat, Rat)> {
        euclid::solve(self, (a, t, m), |unit, modulus| {
            Some(unit.inverse()?.modulo(modulus.numerator())?.into())
        })
    }

    fn lowest_terms(&self, a: &Rat, b: &Rat, c: &Rat) -> (Rat, Rat, Rat) {
        euclid::lowest_terms(self, a, b, c)
    }
}
