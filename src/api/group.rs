//! Groups of rcwa permutations of the integers.

use std::time::Duration;

use rug::Integer;

use super::{Error, Mapping, Union, computed};
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{self, Integers};

/// The group that some rcwa permutations generate. Clones are cheap, and share what has been computed.
///
/// Past its time limit, a question ends in [`Error::Undecided`].
///
/// ```
/// use modscope::{Group, Integer};
/// use std::time::Duration;
///
/// let group = Group::new(&["(0(2),1(2))".parse()?, "(0(3),1(3))".parse()?])?;
/// let limit = Duration::from_secs(10);
/// assert_eq!(group.size(limit)?, Some(Integer::from(8)));
/// assert!(!group.contains(&"n+1".parse()?, limit)?);
/// # Ok::<(), modscope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group(rcwa::Group);

impl Group {
    /// It fails unless every generator is bijective.
    pub fn new(generators: &[Mapping]) -> Result<Group, Error> {
        let generators = generators.iter().map(|generator| generator.0.clone()).collect();
        computed(move || rcwa::Group::new(&Integers, generators)).map(Group)
    }

    /// The number of elements, `None` standing for infinity.
    pub fn size(&self, time_limit: Duration) -> Result<Option<Integer>, Error> {
        Ok(self.ask(time_limit, rcwa::Group::size)?.map(Int::into_big))
    }

    /// Whether the moduli of the elements are bounded.
    pub fn is_tame(&self, time_limit: Duration) -> Result<bool, Error> {
        self.ask(time_limit, rcwa::Group::is_tame)
    }

    /// Whether a mapping is an element.
    pub fn contains(&self, mapping: &Mapping, time_limit: Duration) -> Result<bool, Error> {
        self.ask(time_limit, |group, budget| group.contains(&mapping.0, budget))
    }

    /// The integers that some element moves.
    pub fn support(&self) -> Result<Union, Error> {
        computed(|| self.0.support()).map(Union)
    }

    fn ask<T: Send>(
        &self,
        time_limit: Duration,
        question: impl FnOnce(&rcwa::Group, &Budget) -> rcwa::Result<T> + Send,
    ) -> Result<T, Error> {
        computed(|| question(&self.0, &Budget::unlimited().limited(time_limit)))
    }
}
