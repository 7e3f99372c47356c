//! Unions of residue classes of the integers.

use std::fmt;

use rug::{Integer, Rational};

use super::{Error, Mapping, computed};
use crate::engine::arith::Int;
use crate::engine::rcwa::{self, Class, Integers};

/// A union of residue classes, with finitely many integers added or removed. Clones are cheap.
///
/// An operation fails if its result would consist of too many classes.
///
/// ```
/// use modscope::{Integer, Mapping, Union};
///
/// let odd = Union::class(&Integer::from(1), &Integer::from(2))?;
/// let collatz: Mapping = "n/2 if even else (3n+1)/2".parse()?;
/// assert_eq!(odd.image(&collatz)?.to_string(), "2(3)");
/// assert_eq!(odd.union(&odd.preimage(&collatz)?)?.density(), (3, 4));
/// # Ok::<(), modscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Union(pub(super) rcwa::Union);

impl Union {
    /// The class of `residue`. It fails if the modulus is zero.
    pub fn class(residue: &Integer, modulus: &Integer) -> Result<Union, Error> {
        let [residue, modulus] = [residue, modulus].map(|number| Int::from(number.clone()));
        computed(move || {
            rcwa::Union::new(&Integers, [Class::new(&Integers, &residue.into(), &modulus.into())?])
        })
        .map(Union)
    }

    /// Whether n is a member.
    pub fn contains(&self, n: &Integer) -> bool {
        self.0.contains(&Int::from(n.clone()).into())
    }

    /// The natural density.
    pub fn density(&self) -> Rational {
        let density = self.0.density();
        (density.numerator().clone().into_big(), density.denominator().clone().into_big()).into()
    }

    /// The integers in either set.
    pub fn union(&self, other: &Union) -> Result<Union, Error> {
        computed(|| self.0.union(&other.0)).map(Union)
    }

    /// The integers in both sets.
    pub fn intersection(&self, other: &Union) -> Result<Union, Error> {
        computed(|| self.0.intersection(&other.0)).map(Union)
    }

    /// The members that are not in the other set.
    pub fn difference(&self, other: &Union) -> Result<Union, Error> {
        computed(|| self.0.difference(&other.0)).map(Union)
    }

    /// The images of the members.
    pub fn image(&self, mapping: &Mapping) -> Result<Union, Error> {
        computed(|| mapping.0.image_of(&self.0)).map(Union)
    }

    /// The integers whose images are members.
    pub fn preimage(&self, mapping: &Mapping) -> Result<Union, Error> {
        computed(|| mapping.0.preimage_of(&self.0)).map(Union)
    }
}

impl fmt::Display for Union {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
