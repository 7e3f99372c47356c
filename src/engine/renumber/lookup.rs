//! From ideal to index and back.
//!
//! Questions are answered in batches. They are sorted, so that each block is read once and searched forwards,
//! and blocks are shared among the cores. Each run is vetted before it answers. Roots that the table does not store are then found many at a time.

use std::num::NonZeroU64;

use rayon::prelude::*;

use super::body::{Block, Entry, Flaw, Measure};
use super::source::Access;
use super::{Absence, Column, Error, Ideal, Index, Table};
use crate::engine::arith::primes::is_prime_word;
use crate::engine::budget::Budget;
use crate::engine::threads::{map_all, try_map_all};

/// How many answers a core completes at a time.
const CHUNK: usize = 4096;
/// How many blocks a core searches before the answers go to their slots, so that few are held twice.
const BLOCKS_AT_ONCE: usize = 64;

/// What the lines of a run say of an ideal.
#[derive(Clone, Copy)]
enum Sighting {
    At(Index),
    /// It is not stored, but may be what the first line stands for.
    IfLargest(Index),
    Nowhere,
    Damage {
        line: u64,
    },
}

/// What a line stands for, and the number of that line.
type Decoded = Option<(Result<Column, Flaw>, NonZeroU64)>;

impl Table {
    /// The index of one ideal. On a rational side, r is ignored.
    pub fn index_of(&self, ideal: Ideal, budget: &Budget) -> Result<Result<Index, Absence>, Error> {
        Ok(self.indices_of(&[ideal], budget)?[0])
    }

    /// What one index stands for.
    pub fn column_at(&self, index: Index, budget: &Budget) -> Result<Result<Column, Absence>, Error> {
        Ok(self.columns_at(&[index], budget)?[0])
    }

    /// [`Table::index_of`] for many ideals, which costs far less than one at a time.
    pub fn indices_of(
        &self,
        ideals: &[Ideal],
        budget: &Budget,
    ) -> Result<Vec<Result<Index, Absence>>, Error> {
        let (layout, syntax) = (&self.header().layout, self.syntax());
        let goals = ideals.iter().enumerate().filter(|(_, ideal)| self.screen(**ideal).is_none());
        let goals = goals.map(|(slot, ideal)| (syntax.key_of(layout, ideal.p), slot)).collect();
        let sight = |run: &[Entry], ideal| self.sight(run, ideal);
        let mut sightings = vec![Sighting::Nowhere; ideals.len()];
        self.visit((Measure::Key, goals), ideals, sight, &mut sightings, budget)?;
        let mut answers = vec![Ok(0); ideals.len()];
        let chunks = answers.chunks_mut(CHUNK).zip(ideals.chunks(CHUNK)).zip(sightings.chunks(CHUNK));
        map_all(chunks, |((answers, ideals), sightings)| self.conclude(ideals, sightings, answers));
        self.note_answer(answers.iter().flatten().max().copied());
        Ok(answers)
    }

    /// [`Table::column_at`] for many indices, which costs far less than one at a time.
    pub fn columns_at(
        &self,
        indices: &[Index],
        budget: &Budget,
    ) -> Result<Vec<Result<Column, Absence>>, Error> {
        let leading: Vec<Column> = self.header().columns().collect();
        let goals =
            indices.iter().copied().zip(0..).filter(|&(index, _)| index >= leading.len() as Index).collect();
        let decode = |run: &[Entry], index: Index| {
            let entry = run.iter().find(|entry| entry.place.index == index)?;
            Some((entry.column, NonZeroU64::new(entry.place.line)?))
        };
        let mut decoded: Vec<Decoded> = vec![None; indices.len()];
        self.visit((Measure::Index, goals), indices, decode, &mut decoded, budget)?;
        map_all(decoded.chunks_mut(CHUNK), |chunk| {
            self.find_largest_roots(chunk.iter_mut().flatten().map(|(column, _)| column))
        });
        let extent = self.extent();
        self.note_answer(indices.iter().copied().filter(|&index| index < extent.indices).max());
        let answer = |(&index, decoded): (&Index, Decoded)| match (decoded, extent.first_stray_line) {
            _ if index < leading.len() as Index => Ok(leading[index as usize]),
            (None, _) if index < extent.indices => {
                Err(Absence::Damaged { line: self.doubt().map_or(0, |doubt| doubt.line) })
            }
            (None, _) => Err(Absence::PastEnd { count: extent.indices }),
            (Some((_, line)), Some(stray)) if line.get() >= stray => Err(Absence::Damaged { line: stray }),
            (Some((column, line)), _) => column.map_err(|_| Absence::Damaged { line: line.get() }),
        };
        Ok(indices.iter().zip(decoded).map(answer).collect())
    }

    /// For each (goal, slot), answers the question in that slot from the last run whose measure is within the goal.
    fn visit<Q: Copy + Sync, A: Copy + Send>(
        &self,
        (measure, mut goals): (Measure, Vec<(u64, usize)>),
        questions: &[Q],
        answer: impl Fn(&[Entry], Q) -> A + Sync,
        slots: &mut [A],
        budget: &Budget,
    ) -> Result<(), Error> {
        sort_by_goal(&mut goals);
        let Some(&(furthest, _)) = goals.last() else { return Ok(()) };
        self.index().cover(budget, |frontier| measure.of(frontier) > furthest)?;
        let (groups, verified) = (self.group_by_block(&goals, measure), self.verified_indices());
        let search = |block: &Block, goals: &[(u64, usize)]| -> Vec<A> {
            // Gathered first, so that their cache misses overlap.
            let asked: Vec<(u64, Q)> = goals.iter().map(|&(goal, slot)| (goal, questions[slot])).collect();
            let (mut run, mut entries) = (block.start(), Vec::new());
            let answer_next = |(goal, question)| {
                let next = block.seek_from(run, measure, goal);
                if next != run || entries.is_empty() {
                    run = next;
                    self.read_run(block, run, verified, &mut entries);
                }
                answer(&entries, question)
            };
            asked.into_iter().map(answer_next).collect()
        };
        for round in groups.chunks(BLOCKS_AT_ONCE * rayon::current_num_threads()) {
            let answers: Vec<Vec<A>> = match groups[..] {
                [(number, goals)] => vec![search(&*self.block(number)?, goals)],
                _ => try_map_all(round, |&(number, goals)| -> Result<_, Error> {
                    budget.check()?;
                    Ok(search(&self.index().read_block(number, Access::Sweep)?, goals))
                })?,
            };
            // Flattened into one loop, each store would wait for the cache miss of the one before.
            for ((_, goals), answers) in round.iter().zip(&answers) {
                goals.iter().zip(answers).for_each(|(&(_, slot), answer)| slots[slot] = *answer);
            }
        }
        Ok(())
    }

    fn group_by_block<'g>(
        &self,
        mut goals: &'g [(u64, usize)],
        measure: Measure,
    ) -> Vec<(usize, &'g [(u64, usize)])> {
        let scanned = self.index().scanned();
        let mut groups = Vec::new();
        while let Some(&(first, _)) = goals.first() {
            let number = scanned.block_where(|start| measure.of(start) <= first);
            let end = measure.of(&scanned.checkpoints[number + 1]);
            let (group, rest) =
                goals.split_at(goals.partition_point(|&(goal, _)| goal < end || goal == first));
            groups.push((number, group));
            goals = rest;
        }
        groups
    }

    #[inline]
    fn sight(&self, run: &[Entry], ideal: Ideal) -> Sighting {
        let layout = &self.header().layout;
        let key = run.iter().find_map(|entry| entry.codes).map(|codes| codes.key);
        if key != Some(self.syntax().key_of(layout, ideal.p)) {
            return Sighting::Nowhere;
        }
        let wanted = self.normalised(ideal);
        let mut sighting = Sighting::Nowhere;
        for &Entry { place, column, .. } in run {
            match column {
                Ok(Column::Ideal(stored)) if stored == wanted => return Sighting::At(place.index),
                Ok(Column::LargestRoot { .. }) => sighting = Sighting::IfLargest(place.index),
                Ok(Column::Ideal(stored))
                    if matches!(sighting, Sighting::IfLargest(_))
                        && layout.vr(stored) > layout.vr(wanted) =>
                {
                    sighting = Sighting::Nowhere;
                }
                Ok(_) => {}
                Err(_) => return Sighting::Damage { line: place.line },
            }
        }
        sighting
    }

    /// Turns sightings into answers, by finding the roots that are not stored and the reasons for absence.
    fn conclude(&self, ideals: &[Ideal], sightings: &[Sighting], answers: &mut [Result<Index, Absence>]) {
        let unstored =
            ideals.iter().zip(sightings).filter(|(_, sighting)| matches!(sighting, Sighting::IfLargest(_)));
        let mut largest: Vec<_> = unstored.map(|(ideal, _)| Ok(Column::LargestRoot { p: ideal.p })).collect();
        self.find_largest_roots(&mut largest);
        let mut largest = largest.into_iter();
        let doubt = self.index().scanned().first_stray;
        for ((&ideal, sighting), answer) in ideals.iter().zip(sightings).zip(answers) {
            *answer = match *sighting {
                Sighting::At(index) => Ok(index),
                Sighting::IfLargest(index) => match largest.next() {
                    Some(Ok(Column::Ideal(found))) if found == ideal => Ok(index),
                    Some(Ok(Column::LargestRoot { p })) => Err(Absence::NeedsPolynomials { p }),
                    _ => Err(self.why_absent(ideal)),
                },
                Sighting::Nowhere => Err(self.why_absent(ideal)),
                Sighting::Damage { line } => Err(Absence::Damaged { line }),
            };
            if let (Ok(index), Some(stray)) = (*answer, doubt)
                && index >= stray.index
            {
                *answer = Err(Absence::Damaged { line: stray.line });
            }
        }
    }

    /// The ideal with the r that a row gives it: on a rational side, any r means the same.
    pub(super) fn normalised(&self, ideal: Ideal) -> Ideal {
        let is_rational = self.header().layout.rational_side() == Some(ideal.side);
        if is_rational { Ideal::rational(ideal.p, ideal.side) } else { ideal }
    }

    /// A reason for absence that the header alone gives.
    #[inline]
    fn screen(&self, ideal: Ideal) -> Option<Absence> {
        let (Ideal { p, r, side }, layout) = (ideal, &self.header().layout);
        let Some(&bits) = layout.bounds().get(side.number()) else { return Some(Absence::NoSuchSide(side)) };
        if let Some((first, bad)) = self.header().bad_pair(ideal) {
            Some(Absence::Bad { first, last: first + bad.ideals as Index - 1 })
        } else if !layout.admits(p, side) {
            Some(Absence::AboveBound { p, side, bits })
        } else if r > p && layout.rational_side() != Some(side) {
            Some(Absence::RootTooLarge(side))
        } else {
            None
        }
    }

    /// Why an ideal has no line of its own.
    pub(super) fn why_absent(&self, ideal: Ideal) -> Absence {
        if !is_prime_word(ideal.p) {
            return Absence::NotPrime(ideal.p);
        }
        let ideal = self.normalised(ideal);
        self.screen(ideal).unwrap_or_else(|| match self.fields() {
            _ if ideal.is_rational() => Absence::Missing(ideal),
            None => Absence::NotListed(ideal),
            Some(fields) if fields.has_root(ideal) => Absence::Missing(ideal),
            Some(_) if ideal.r == ideal.p => Absence::NotProjective(ideal),
            Some(_) => Absence::NotRoot(ideal),
        })
    }
}

/// Apart from its generic caller, so that the sort is compiled once.
fn sort_by_goal(goals: &mut [(u64, usize)]) {
    goals.par_sort_unstable_by_key(|&(goal, _)| goal);
}
