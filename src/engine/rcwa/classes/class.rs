//! One residue class.

use std::fmt;

use super::MAX_PIECES;
use crate::engine::arith::{Int, Rat};
use crate::engine::rcwa::{Error, Integers, Result, Ring};

/// The elements `residue + k·modulus`. The modulus is in normal form and the residue is reduced.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class<R: Ring> {
    pub modulus: R::Factor,
    pub residue: R::Elem,
}

/// The number of residues modulo m, if they are few enough to list.
pub fn count_residues<R: Ring>(ring: &R, modulus: &R::Factor) -> Result<u64> {
    match ring.index(modulus).to_u64() {
        Some(0) => Err(not_a_modulus::<R>(modulus)),
        Some(count) if count <= MAX_PIECES as u64 => Ok(count),
        _ => Err(Error::TooLarge(format!("at most {MAX_PIECES} residues can be listed"))),
    }
}

/// The standard residues modulo m, in order.
pub fn residues<R: Ring>(ring: &R, modulus: &R::Factor) -> Result<impl Iterator<Item = R::Elem> + use<R>> {
    let count = count_residues(ring, modulus)?;
    let (ring, modulus) = (ring.clone(), ring.normalize(modulus));
    Ok((0..count).map(move |position| ring.residue(position, &modulus)))
}

fn not_a_modulus<R: Ring>(modulus: &R::Factor) -> Error {
    match R::HAS_SKEW_MODULI {
        true => Error::invalid(format!("{modulus} is singular, so it is no modulus")),
        false => Error::invalid("a modulus must not be zero"),
    }
}

/// The normal form of a modulus; it fails if that is zero or singular.
pub fn checked_modulus<R: Ring>(ring: &R, modulus: &R::Factor) -> Result<R::Factor> {
    if ring.is_regular(modulus) { Ok(ring.normalize(modulus)) } else { Err(not_a_modulus::<R>(modulus)) }
}

impl<R: Ring> Class<R> {
    /// The class of any element modulo any factor; it fails if that is zero or singular.
    pub fn new(ring: &R, element: &R::Elem, modulus: &R::Factor) -> Result<Class<R>> {
        checked_modulus(ring, modulus)
            .map(|modulus| Class { residue: ring.reduce(element, &modulus), modulus })
    }

    /// All classes modulo a factor, in order.
    pub fn all(ring: &R, modulus: &R::Factor) -> Result<Vec<Class<R>>> {
        Class::whole(ring).split(ring, modulus)
    }

    /// [`Class::new`] for a factor that is known to be regular.
    #[inline]
    pub fn of(ring: &R, element: &R::Elem, modulus: &R::Factor) -> Class<R> {
        let modulus = ring.normalize(modulus);
        Class { residue: ring.reduce(element, &modulus), modulus }
    }

    /// The ring itself.
    pub fn whole(ring: &R) -> Class<R> {
        Class { residue: ring.zero(), modulus: ring.one() }
    }

    #[inline]
    pub fn contains(&self, ring: &R, element: &R::Elem) -> bool {
        ring.reduce(element, &self.modulus) == self.residue
    }

    #[inline]
    pub fn is_within(&self, ring: &R, other: &Class<R>) -> bool {
        ring.divides(&other.modulus, &self.modulus) && other.contains(ring, &self.residue)
    }

    #[inline]
    pub fn meets(&self, ring: &R, other: &Class<R>) -> bool {
        let common = ring.gcd(&self.modulus, &other.modulus);
        ring.reduce(&ring.sub(&self.residue, &other.residue), &common) == ring.zero()
    }

    pub fn intersection(&self, ring: &R, other: &Class<R>) -> Option<Class<R>> {
        let steps = ring.solve(&self.modulus, &ring.sub(&other.residue, &self.residue), &other.modulus)?;
        Some(self.part(ring, &steps))
    }

    /// The elements `residue + k·modulus` with k in `steps`.
    #[inline]
    pub fn part(&self, ring: &R, steps: &Class<R>) -> Class<R> {
        Class::of(ring, &self.member(ring, &steps.residue), &ring.mul(&steps.modulus, &self.modulus))
    }

    /// `residue + k·modulus`.
    #[inline]
    pub fn member(&self, ring: &R, k: &R::Elem) -> R::Elem {
        ring.add(&self.residue, &ring.scale(k, &self.modulus))
    }

    /// The residue, and the members one step from it. Affine maps that agree on these agree on the class.
    pub fn corners(&self, ring: &R) -> impl Iterator<Item = R::Elem> {
        let steps = ring.basis(&self.modulus).into_iter().chain([ring.zero()]);
        steps.map(|step| ring.add(&self.residue, &step))
    }

    /// `r(m)` in every ring. In Z² that is far shorter than the lattice spelt out.
    pub fn brief(&self) -> String {
        format!("{}({})", self.residue, self.modulus)
    }

    pub fn density(&self, ring: &R) -> Rat {
        Rat::new(Int::ONE, ring.index(&self.modulus))
    }

    /// The classes modulo `ratio·modulus` inside this one.
    pub fn split(&self, ring: &R, ratio: &R::Factor) -> Result<Vec<Class<R>>> {
        let modulus = ring.mul(ratio, &self.modulus);
        Ok(residues(ring, ratio)?.map(|k| Class::of(ring, &self.member(ring, &k), &modulus)).collect())
    }

    /// The classes modulo `finer` inside this one; it fails unless that is a multiple of the modulus.
    pub fn split_modulo(&self, ring: &R, finer: &R::Factor) -> Result<Vec<Class<R>>> {
        let ratio = ring.quotient(finer, &self.modulus);
        self.split(
            ring,
            &ratio.ok_or_else(|| Error::invalid(format!("{finer} is no multiple of {}", self.modulus)))?,
        )
    }
}

impl Class<Integers> {
    /// r(m) for a positive m.
    pub fn words(residue: i64, modulus: i64) -> Class<Integers> {
        Class::of(&Integers, &Int::new(residue), &Int::new(modulus))
    }
}

impl<R: Ring> fmt::Display for Class<R> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if R::HAS_SKEW_MODULI {
            write!(out, "{:#}+{:#}", self.residue, self.modulus)
        } else {
            write!(out, "{}({})", self.residue, self.modulus)
        }
    }
}

impl<R: Ring> fmt::Debug for Class<R> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
