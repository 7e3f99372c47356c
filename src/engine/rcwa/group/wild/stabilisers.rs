//! Multiple transitivity on the non-negative integers, from subgroups of the point stabilisers.
//!
//! A group is k-fold transitive if, for each i < k, some subgroup fixes 0, …, i − 1 and is transitive on the numbers
//! from i on. Two words that take the tuple of those points to the same place give an element that fixes it, and the
//! simplest such elements are tried as generators.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::engine::budget::Budget;
use crate::engine::rcwa::{Element, Error, Group, Integers, Mapping, Result, Union};

/// The numbers of generators that a subgroup is tried with.
const RANKS: [usize; 4] = [4, 8, 16, 32];
/// A tuple search ends after so many tuples for each element that is wanted.
const TUPLES_PER_ELEMENT: usize = 1000;

impl Group {
    /// Such subgroups for i = 0, 1, …, as far as `effort` fixing elements for each and the budget's time go. The group
    /// must keep the signs.
    pub fn transitive_stabilisers(&self, effort: usize, budget: &Budget) -> Result<Vec<Group>> {
        self.check_keeps_signs()?;
        let mut chain = Vec::new();
        while let Some(next) =
            Error::unless_undecided(self.transitive_stabiliser(chain.len(), effort, budget))?.flatten()
        {
            chain.push(next);
        }
        Ok(chain)
    }

    fn transitive_stabiliser(&self, fixed: usize, effort: usize, budget: &Budget) -> Result<Option<Group>> {
        if fixed == 0 {
            return Ok(self.is_transitive_from(0, budget)?.then(|| self.clone()));
        }
        let elements = self.elements_fixing(fixed, effort, budget)?;
        for rank in RANKS {
            budget.check()?;
            let subgroup = Group::new(&Integers, elements.iter().take(rank).cloned().collect())?;
            if Error::unless_undecided(subgroup.is_transitive_from(fixed, budget))? == Some(true) {
                return Ok(Some(subgroup));
            }
            if rank >= elements.len() {
                break;
            }
        }
        Ok(None)
    }

    /// Whether the numbers from `first` on are one orbit, where the non-negative ones below are fixed.
    pub fn is_transitive_from(&self, first: usize, budget: &Budget) -> Result<bool> {
        self.check_keeps_signs()?;
        let unmoved: Union = self.support()?.complement()?;
        let moves_all = unmoved.is_finite() && unmoved.included().iter().all(|point| *point < first.into());
        Ok(moves_all && self.is_transitive_on_non_negative_support(budget)?)
    }

    /// The elements that the first `count` loops in the orbit of the tuple give, those with few pieces first.
    fn elements_fixing(&self, fixed: usize, count: usize, budget: &Budget) -> Result<BTreeSet<Mapping>> {
        let moves = self.moves()?;
        let mut orbit = IndexMap::from([(Vec::from_iter((0..fixed).map(Element::from)), Way::default())]);
        let mut elements = BTreeSet::new();
        for next in 0..count.saturating_mul(TUPLES_PER_ELEMENT) {
            let Some((tuple, _)) = orbit.get_index(next).filter(|_| elements.len() < count) else { break };
            let tuple = tuple.clone();
            budget.check()?;
            for step in moves.all() {
                let image = Vec::from_iter(tuple.iter().map(|point| step.image(point)));
                let Some(other) = orbit.get_index_of(&image) else {
                    orbit.insert(image, Way { last_step: Some((next, &step.mapping)), product: None });
                    continue;
                };
                // An edge to an earlier tuple was seen from there.
                if other >= next {
                    let mut element = || {
                        let there =
                            self.product(&mut orbit, next, budget)?.then_within(&step.mapping, budget)?;
                        there.then_within(&self.product(&mut orbit, other, budget)?.inverse()?, budget)
                    };
                    let element = element()
                        .map_err(|error| error.after(format!("{} elements fix the tuple", elements.len())))?;
                    elements.extend((!element.is_identity()).then_some(element));
                }
            }
        }
        Ok(elements)
    }

    /// The element that takes the first tuple to that at a position.
    fn product(
        &self,
        orbit: &mut IndexMap<Vec<Element>, Way>,
        at: usize,
        budget: &Budget,
    ) -> Result<Mapping> {
        let (mut missing, mut known) = (Vec::new(), at);
        while let Way { last_step: Some((before, step)), product: None } = orbit[known] {
            missing.push((known, step));
            known = before;
        }
        let start = orbit[known].product.clone().unwrap_or_else(|| Mapping::identity(self.ring()));
        missing.into_iter().rev().try_fold(start, |product, (at, step)| {
            budget.check()?;
            Ok(orbit[at].product.insert(product.then_within(step, budget)?).clone())
        })
    }
}

/// How a tuple was reached.
#[derive(Default)]
struct Way<'m> {
    /// The position of the tuple before, and the move from there.
    last_step: Option<(usize, &'m Mapping)>,
    /// Worked out only if a loop needs it.
    product: Option<Mapping>,
}
