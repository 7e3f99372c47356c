//! Rcwa mappings of the integers.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use rug::Integer;

use super::{Error, computed, from_rcwa, invalid, on_deep_stack};
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::rcwa;
use crate::engine::rcwa::notation::{self, NotationError};

/// A mapping of the integers that is affine on each residue class of some modulus. Clones are cheap.
///
/// It is read from cases, a list of triples or a product of class cycles, and displays as cases.
///
/// ```
/// use modscope::{Integer, Mapping};
/// use std::time::Duration;
///
/// let collatz: Mapping = "n/2 if even else 3n+1".parse()?;
/// assert_eq!(collatz.trajectory(Integer::from(27)).position(|n| n == 1), Some(111));
///
/// let g: Mapping = "(0(2),1(2))*(0(3),1(3))".parse()?;
/// assert_eq!(g.order(Duration::from_secs(10))?, Some(Integer::from(4)));
/// assert_eq!(g.then(&g.inverse()?)?.to_string(), "n");
/// # Ok::<(), modscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping(pub(super) rcwa::Mapping);

impl Mapping {
    /// The image of n.
    pub fn apply(&self, n: &Integer) -> Integer {
        self.0.apply_int(&n.clone().into()).into_big()
    }

    /// `start`, its image, the image of that, and so on without end.
    pub fn trajectory(&self, start: Integer) -> impl Iterator<Item = Integer> {
        std::iter::successors(Some(Int::from(start)), |n| Some(self.0.apply_int(n))).map(Int::into_big)
    }

    /// The least modulus on whose classes the mapping is affine.
    pub fn modulus(&self) -> Integer {
        self.0.modulus().int().clone().into_big()
    }

    /// First this mapping, then the other. It fails if the result has too many pieces.
    pub fn then(&self, other: &Mapping) -> Result<Mapping, Error> {
        computed(|| self.0.then(&other.0)).map(Mapping)
    }

    /// It fails unless the mapping is bijective.
    pub fn inverse(&self) -> Result<Mapping, Error> {
        computed(|| self.0.inverse()).map(Mapping)
    }

    /// The order of a permutation, `None` standing for infinity. Past the time limit it is [`Error::Undecided`].
    pub fn order(&self, time_limit: Duration) -> Result<Option<Integer>, Error> {
        Ok(computed(|| self.0.order(&Budget::unlimited().limited(time_limit)))?.map(Int::into_big))
    }
}

impl FromStr for Mapping {
    type Err = Error;

    fn from_str(text: &str) -> Result<Mapping, Error> {
        on_deep_stack(|| {
            notation::parse(text, &Budget::unlimited()).map(Mapping).map_err(|error| match error {
                NotationError::Fault(fault) => invalid(fault.render("mapping", text)),
                NotationError::Stop(stop) => from_rcwa(stop.into()),
            })
        })
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
