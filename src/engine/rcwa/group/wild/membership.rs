//! Words for elements, which settle membership where no exact method does.

use super::SHORT_SEARCH;
use crate::engine::arith::words::Word;
use crate::engine::budget::Budget;
use crate::engine::rcwa::search::{Bridge, Crossing, Moves, OnMappings, WordSearch};
use crate::engine::rcwa::{Group, Mapping, Result};
use crate::engine::sorting::Arrange;

/// The pieces that a greedy search may multiply out: about a second's work.
const GREEDY_PIECES: usize = 1_500_000;
/// The tuples that are visited before the cheapest invariant gets its turn.
const FIRST_TUPLES: usize = 256;

impl Group {
    /// A word in the generators for a mapping; `None` if that is no element. If there is a short word, it is a
    /// shortest one.
    pub fn word_for(&self, element: &Mapping, budget: &Budget) -> Result<Option<Word>> {
        let refuted = |reason: &str| {
            budget.note(1, || format!("not an element: {reason}"));
            Ok(None)
        };
        element.check_ring(self.ring())?;
        if !element.is_bijective()? {
            return refuted("it is no permutation");
        }
        let moves = self.moves()?;
        if let Some(reason) = moves.obstruction_in_coefficients(element)? {
            return refuted(reason);
        }
        let mut search = WordSearch::new(&moves, element);
        if search.search(FIRST_TUPLES, budget)? == Crossing::Open
            && let Some(reason) = moves.obstruction_near_zero(element, budget)?
        {
            return refuted(&reason);
        }
        let mut crossing = search.search(SHORT_SEARCH, budget)?;
        if crossing == Crossing::Open {
            if matches!(self.atlas(budget), Ok(Some(_))) {
                return self.tame_word_for(element, budget);
            }
            if let Some(reason) = moves.obstruction_in_orbits(element, budget)? {
                return refuted(&reason);
            }
            if let Some(word) = moves.greedy_word(element, GREEDY_PIECES, budget)? {
                return Ok(Some(word));
            }
            crossing = search.search(usize::MAX, budget).map_err(|error| {
                error.after(format!("no invariant rules the mapping out, and {}", search.extent()))
            })?;
        }
        match crossing {
            Crossing::Found(word) => Ok(Some(word)),
            _ => refuted("it takes a tuple of points out of its finite orbit"),
        }
    }

    /// Whether a mapping is an element, as far as that shows before the balls about it and about the identity pass
    /// `bound` elements each. A tame group needs no balls.
    pub fn contains_nearby(&self, element: &Mapping, bound: usize, budget: &Budget) -> Result<Option<bool>> {
        let moves = self.moves()?;
        if element.ring() != self.ring()
            || !element.is_bijective()?
            || matches!(self.atlas(budget), Ok(Some(_)))
        {
            return self.contains(element, budget).map(Some);
        }
        if moves.obstruction_in_coefficients(element)?.is_some() {
            return Ok(Some(false));
        }
        let mut bridge =
            Bridge::new(&moves, OnMappings::Right, Mapping::identity(self.ring()), element.clone());
        let mut effort = bound.max(1);
        while bridge.least_count() <= bound {
            effort = effort.saturating_add(effort.div_ceil(2));
            match bridge.search(effort, budget)? {
                Crossing::Open => {}
                settled => return Ok(Some(settled != Crossing::Apart)),
            }
        }
        Ok(None)
    }

    /// The generators, without those that a short search finds to be products of the others.
    pub fn small_generating_set(&self, budget: &Budget) -> Result<Vec<Mapping>> {
        let mut kept = self.generators().to_vec();
        let mut largest_first = kept.clone();
        largest_first.arrange();
        largest_first.reverse();
        for candidate in &largest_first {
            let Some(place) = kept.iter().rposition(|generator| generator == candidate) else { continue };
            kept.remove(place);
            let others = Moves::of_group(self.ring(), &kept)?;
            let is_product = others.obstruction_in_coefficients(candidate)?.is_none()
                && matches!(
                    WordSearch::new(&others, candidate).search(SHORT_SEARCH, budget)?,
                    Crossing::Found(_)
                );
            if !is_product {
                kept.insert(place, candidate.clone());
            }
        }
        Ok(kept)
    }
}
