//! What classes and mappings need to know of the ring beneath them.
//!
//! A ring has *elements*, which mappings move, and *factors*, which multiply elements from the right. In Z, Z_(π)
//! and GF(q)\[x\] the two are the same; in Z² they are rows and 2×2 matrices. A *modulus* is a regular factor m in
//! normal form, and stands for its multiples k·m. So one notion of class, r + k·m, serves all four.

mod casts;
mod euclid;
mod integers;
mod localized;
mod plane;
mod polynomials;

use std::fmt::{Debug, Display};
use std::hash::Hash;

pub use casts::{as_int, cast, same_type};
pub use integers::Integers;
pub use localized::Localized;
pub use plane::Plane;
pub use polynomials::Polynomials;

use super::{Affine, Class, Result};
use crate::engine::arith::{Int, Rat};

/// Plain data that can be compared, hashed, shown and sent to another thread.
pub trait Datum: Clone + Ord + Hash + Debug + Display + Send + Sync + 'static {}
impl<T: Clone + Ord + Hash + Debug + Display + Send + Sync + 'static> Datum for T {}

/// The position of one digit in the expansion of elements by powers of a prime.
#[derive(Clone, Debug)]
pub struct Place<R: Ring> {
    pub prime: R::Factor,
    pub level: u32,
    /// prime^level.
    pub power: R::Factor,
    /// How many values the digit can take.
    pub radix: u64,
}

impl<R: Ring> Place<R> {
    /// The bits that a digit takes in the word from [`Ring::digits`].
    #[inline]
    pub fn width(&self) -> u32 {
        u64::BITS - (self.radix - 1).leading_zeros()
    }

    /// The first digit in such a word.
    #[inline]
    pub fn first_of(&self, digits: u64) -> u64 {
        digits & (u64::MAX >> (self.radix - 1).leading_zeros())
    }
}

/// A ring on which rcwa mappings live. It displays as its short name, such as `Z` or `GF(2)[x]`.
pub trait Ring: Datum {
    type Elem: Datum;
    type Factor: Datum;

    /// Whether some moduli are no product of [`Ring::primes`], as skew lattices are not.
    const HAS_SKEW_MODULI: bool = false;
    /// The largest [`Ring::size`] that a mapping's coefficient may have.
    const MAX_SIZE: u64 = 1 << 26;

    // Elements.

    fn zero(&self) -> Self::Elem;
    fn add(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    fn sub(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    /// x·f.
    fn scale(&self, x: &Self::Elem, f: &Self::Factor) -> Self::Elem;
    /// Some k with k·f = x; the only one if f is regular.
    fn divide(&self, x: &Self::Elem, f: &Self::Factor) -> Option<Self::Elem>;
    /// x/f, for a regular f that is known to divide x.
    fn divide_exact(&self, x: &Self::Elem, f: &Self::Factor) -> Self::Elem {
        self.divide(x, f).expect("the division is exact")
    }
    /// log₂ of how large x is: of |x|, of a fraction's height, of q^degree, of a row's largest entry.
    fn log_height(&self, x: &Self::Elem) -> f64;

    /// x as a vector over Q. In positive characteristic it is none, and the list is empty.
    fn coordinates(&self, x: &Self::Elem) -> Vec<Rat>;
    /// Undoes [`Ring::coordinates`], for a vector that is an element.
    fn element_at(&self, coordinates: &[Rat]) -> Self::Elem;

    // Factors.

    /// The factor that multiplies by an integer.
    fn factor(&self, n: i64) -> Self::Factor;
    fn one(&self) -> Self::Factor {
        self.factor(1)
    }
    fn add_factors(&self, f: &Self::Factor, g: &Self::Factor) -> Self::Factor;
    /// f·g: first f, then g.
    fn mul(&self, f: &Self::Factor, g: &Self::Factor) -> Self::Factor;
    /// The h with h·g = f, for a regular g.
    fn quotient(&self, f: &Self::Factor, g: &Self::Factor) -> Option<Self::Factor>;
    /// 1/f as a numerator and a scalar denominator, or `None` if f is not regular.
    fn reciprocal(&self, f: &Self::Factor) -> Option<(Self::Factor, Self::Factor)>;
    /// The normal form among the factors with the same multiples: positive, monic, or in Hermite form.
    fn normalize(&self, f: &Self::Factor) -> Self::Factor;
    /// The number of classes modulo f, or 0 if f is not regular.
    fn index(&self, f: &Self::Factor) -> Int;
    /// About the bits that f takes to store.
    fn size(&self, f: &Self::Factor) -> u64;
    fn is_unit(&self, f: &Self::Factor) -> bool {
        self.index(f).is_one()
    }
    fn is_regular(&self, f: &Self::Factor) -> bool {
        !self.index(f).is_zero()
    }
    /// No unit has a finite order above this.
    fn max_unit_order(&self) -> u64 {
        2
    }
    /// The additive order of every non-zero element, if it is finite.
    fn characteristic(&self) -> Option<u64> {
        None
    }

    // Moduli.

    /// Whether every multiple of `fine` is one of `coarse`.
    fn divides(&self, coarse: &Self::Factor, fine: &Self::Factor) -> bool {
        self.quotient(fine, coarse).is_some()
    }
    fn gcd(&self, m: &Self::Factor, n: &Self::Factor) -> Self::Factor;
    fn lcm(&self, m: &Self::Factor, n: &Self::Factor) -> Self::Factor;
    /// Elements whose multiples by scalars span those of m: m itself, or its rows.
    fn basis(&self, m: &Self::Factor) -> Vec<Self::Elem>;
    /// The primes of `self.rectangular(m)` with their exponents, in a fixed order. They commute.
    fn primes(&self, m: &Self::Factor) -> Result<Vec<(Self::Factor, u32)>>;
    /// The coarsest multiple of m that is a product of primes.
    fn rectangular(&self, m: &Self::Factor) -> Self::Factor {
        m.clone()
    }
    /// The proper divisors of m that have no other between them and m.
    fn coarser(&self, m: &Self::Factor) -> Result<Vec<Self::Factor>> {
        Ok(self.primes(m)?.iter().filter_map(|(prime, _)| self.quotient(m, prime)).collect())
    }
    /// A modulus just finer than `coarse`, on the way to its proper multiple `fine`.
    fn finer(&self, coarse: &Self::Factor, fine: &Self::Factor) -> Result<Self::Factor> {
        let ratio = self.quotient(fine, coarse).expect("one modulus divides the other");
        Ok(self.mul(&self.primes(&ratio)?[0].0, coarse))
    }
    /// The largest k such that prime^k divides the modulus m.
    fn valuation(&self, m: &Self::Factor, prime: &Self::Factor) -> u32 {
        std::iter::successors(self.quotient(m, prime), |rest| self.quotient(rest, prime)).count() as u32
    }

    // Residues.

    /// The standard residue of x.
    fn reduce(&self, x: &Self::Elem, m: &Self::Factor) -> Self::Elem;
    /// The standard residue at a position below the index of m, in the order of GAP's `AllResidues`.
    fn residue(&self, position: u64, m: &Self::Factor) -> Self::Elem;
    /// The position of x's residue, for a modulus whose index fits a word.
    fn position(&self, x: &Self::Elem, m: &Self::Factor) -> u64;
    /// The class of all k with k·a ≡ t modulo m.
    fn solve(&self, a: &Self::Factor, t: &Self::Elem, m: &Self::Factor) -> Option<Class<Self>>;

    /// The digit of x at a place.
    fn digit(&self, x: &Self::Elem, place: &Place<Self>) -> u64 {
        let high = self.sub(x, &self.reduce(x, &place.power));
        self.position(&self.divide_exact(&high, &place.power), &place.prime)
    }

    /// How many times one digit at a prime counts against the limit on the depth of a tree. Where digits cannot
    /// be fetched in bulk, a tree costs the cube of its depth.
    fn digit_cost(&self, _prime: &Self::Factor) -> usize {
        64
    }

    /// The digit at a place and, where that is cheap, the next ones in the higher bits; and their count.
    fn digits(&self, x: &Self::Elem, place: &Place<Self>) -> (u64, u32) {
        (self.digit(x, place), 1)
    }

    /// The part of a class that has `digit` at the first place of some prime that the class leaves open.
    fn narrow(&self, class: &Class<Self>, place: &Place<Self>, digit: u64) -> Class<Self> {
        let high = self.scale(&self.residue(digit, &place.prime), &place.power);
        let residue = self.add(&self.reduce(&class.residue, &place.power), &high);
        let wanted = Class::of(self, &residue, &self.mul(&place.power, &place.prime));
        class.intersection(self, &wanted).expect("an open digit takes every value")
    }

    // Affine maps.

    /// x ↦ (x·a + b)/c in lowest terms, c being a regular scalar.
    fn lowest_terms(&self, a: Self::Factor, b: Self::Elem, c: Self::Factor) -> Affine<Self>;

    /// Whether `map` can be applied again and again on parts of `class`, with denominators that grow for ever.
    ///
    /// In a principal ideal domain it is enough that the class meets its image. At a prime of the slope the two
    /// are then nested and hold the fixed point, and at any other prime they are equal.
    fn pumps(&self, class: &Class<Self>, map: &Affine<Self>) -> bool {
        map.c != self.one() && map.image(self, class).is_some_and(|image| image.meets(self, class))
    }
}
