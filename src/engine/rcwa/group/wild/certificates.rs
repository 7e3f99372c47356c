//! The words behind a proof of transitivity on the non-negative integers, for a group that keeps the signs.

use crate::engine::arith::words::Word;
use crate::engine::budget::Budget;
use crate::engine::rcwa::search::{Descents, HalfLine, Reach, descends};
use crate::engine::rcwa::{Error, Group, Integers, Result, Union};
use crate::engine::sorting::Arrange;

impl Group {
    /// Words that make the non-negative points of an invariant set smaller.
    pub fn descents(&self, set: &Union, reach: Reach, budget: &Budget) -> Result<Descents> {
        self.check_keeps_signs()?;
        self.moves()?.descents(set, &[HalfLine::NonNegative], reach, budget)
    }

    /// Whether the non-negative moved points, which have these descents, are one orbit; `None` if that stays open.
    pub fn transitivity_by(&self, descents: &Descents, budget: &Budget) -> Result<Option<bool>> {
        if self.visibly_splits(&self.support()?, |point| !point.int().is_negative(), budget)? {
            return Ok(Some(false));
        }
        let verdict = self.moves()?.is_one_orbit(descents, budget);
        budget.check()?;
        Error::unless_undecided(verdict)
    }

    /// The descents of the support by given words. Each serves all that it can of what the shorter ones leave.
    pub fn descents_by(&self, mut words: Vec<Word>, budget: &Budget) -> Result<Descents> {
        self.check_keeps_signs()?;
        let (moves, support) = (self.moves()?, self.support()?);
        let (mut found, mut open) = (Descents::default(), Union::new(&Integers, support.classes().cloned())?);
        words.arrange_by_key(Word::length);
        for word in words {
            let element = moves.evaluate(&word, budget)?;
            for (class, affine) in
                element.pieces().iter().filter(|(_, affine)| descends(affine, HalfLine::NonNegative))
            {
                let mut parts = Vec::new();
                open.for_each_meeting(class, |other| parts.extend(class.intersection(&Integers, other)));
                for part in parts {
                    found.add(word.clone(), (part, affine.clone()), HalfLine::NonNegative)?;
                }
            }
            open =
                open.difference(&element.classes_where(|affine| descends(affine, HalfLine::NonNegative))?)?;
        }
        found.exceptions.retain(|point| support.contains(point));
        found.open = open.few_classes();
        Ok(found)
    }
}
