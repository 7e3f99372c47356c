//! The finite orbits that meet a set of points.
//!
//! An orbit of a group is reported by the least of its points in the set, and the walk from any other point ends
//! at the first smaller one, mostly after a step or two. So the starts share nothing and run on all cores.

use rustc_hash::FxHashSet;

use super::moves::Moves;
use super::spheres::MAX_BYTES;
use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::ring::as_int;
use crate::engine::rcwa::{Error, Result, Ring};
use crate::engine::threads::map_all;

const STARTS_PER_TASK: usize = 2048;

impl<R: Ring> Moves<R> {
    /// The orbits of `starts` that have at most `max_length` points, all of them admitted; each is sorted.
    /// In a monoid, a point's orbit is the set of its images.
    pub fn short_orbits(
        &self,
        mut starts: Vec<R::Elem>,
        max_length: usize,
        admit: impl Fn(&R::Elem) -> bool + Sync,
        budget: &Budget,
    ) -> Result<Vec<Vec<R::Elem>>> {
        starts.sort_unstable();
        starts.dedup();
        let is_interval = is_interval(&starts);
        let is_start =
            |point: &R::Elem| *point >= starts[0] && (is_interval || starts.binary_search(point).is_ok());
        let orbits_of = |chunk: &[R::Elem]| {
            budget.check()?;
            let mut walk = Walk { moves: self, max_length, points: Vec::new(), seen: FxHashSet::default() };
            let mut orbits = Vec::new();
            for start in chunk {
                let is_earlier = |point: &R::Elem| point < start && self.are_reversible() && is_start(point);
                orbits.extend(walk.orbit(start, |point| !is_earlier(point) && admit(point), budget)?);
            }
            Ok(orbits)
        };
        let found: Result<Vec<_>> = map_all(starts.chunks(STARTS_PER_TASK), orbits_of).into_iter().collect();
        let mut orbits: Vec<_> = found?.into_iter().flatten().collect();
        if !self.are_reversible() {
            let mut seen = FxHashSet::default();
            orbits.retain(|orbit| seen.insert(orbit.clone()));
        }
        Ok(orbits)
    }
}

/// Whether a sorted list without repeats is a run of integers.
fn is_interval(sorted: &[impl std::any::Any]) -> bool {
    let ends = sorted.first().and_then(as_int).zip(sorted.last().and_then(as_int));
    ends.is_some_and(|(first, last)| last - first + 1 == sorted.len().into())
}

/// The room for one orbit, used again for the next.
struct Walk<'a, R: Ring> {
    moves: &'a Moves<R>,
    max_length: usize,
    /// Each with the move that leads back to where it was found from.
    points: Vec<(R::Elem, Option<usize>)>,
    seen: FxHashSet<R::Elem>,
}

impl<R: Ring> Walk<'_, R> {
    fn orbit(
        &mut self,
        start: &R::Elem,
        admit: impl Fn(&R::Elem) -> bool,
        budget: &Budget,
    ) -> Result<Option<Vec<R::Elem>>> {
        // Most walks end at their first step, so that is looked at before anything is stored.
        if self.max_length == 0
            || !admit(start)
            || !self.moves.all().iter().all(|step| admit(&step.image(start)))
        {
            return Ok(None);
        }
        self.points.clear();
        self.seen.clear();
        self.points.push((start.clone(), None));
        self.seen.insert(start.clone());
        let mut next = 0;
        while let Some((point, back)) = self.points.get(next).cloned() {
            if next % 1024 == 1023 {
                self.check_room(&point, budget)?;
            }
            for (_, step) in
                self.moves.all().iter().enumerate().filter(|(position, _)| back != Some(*position))
            {
                let image = step.image(&point);
                if image != point && self.seen.insert(image.clone()) {
                    if self.points.len() == self.max_length || !admit(&image) {
                        return Ok(None);
                    }
                    self.points.push((image, step.back));
                }
            }
            next += 1;
        }
        let mut orbit: Vec<_> = self.points.drain(..).map(|(point, _)| point).collect();
        orbit.sort_unstable();
        memory::reserve(size_of_val(&orbit[..]))?;
        Ok(Some(orbit))
    }

    fn check_room(&self, recent: &R::Elem, budget: &Budget) -> Result<()> {
        let each = 6 * size_of::<R::Elem>() + self.moves.ring().log_height(recent) as usize / 8;
        if self.points.len() * each > MAX_BYTES / rayon::current_num_threads() {
            return Err(Error::undecided(format!("the orbit of {} is too long to hold", self.points[0].0)));
        }
        Ok(budget.check()?)
    }
}
