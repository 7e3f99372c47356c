//! The normal form of a tame permutation of Z, from which conjugators and roots are built.
//!
//! A *tower* is a cycle of classes with a coordinate k on the first, such that going round once is k ↦ k,
//! k ↦ −k or k ↦ k + 1. Every tame permutation falls into towers, and two towers of the same length and kind are
//! conjugate by matching their coordinates.

use std::collections::{BTreeMap, BTreeSet};

use super::Respected;
use crate::engine::arith::Int;
use crate::engine::rcwa::classes::{Progression, count_classes};
use crate::engine::rcwa::{Integers, Mapping, Result};
use crate::engine::sorting::{ordered_map, ordered_set};

#[derive(Clone)]
pub struct Tower {
    first: Progression,
    pub length: usize,
}

impl Tower {
    /// The images of the first progression under the powers of the tower's permutation, without end.
    pub fn walk(&self, permutation: &Mapping) -> impl Iterator<Item = Progression> {
        std::iter::successors(Some(self.first.clone()), |progression| {
            let start = permutation.apply_int(&progression.start);
            Some(Progression { step: permutation.apply_int(&progression.at(&Int::ONE)) - &start, start })
        })
    }

    /// A closed tower as `count` thinner ones.
    pub fn split(&self, count: &Int) -> Result<Vec<Tower>> {
        count_classes(&(count * Int::from(self.length)))?;
        let part =
            |residue: usize| Tower { first: self.first.thinned(&residue.into(), count), length: self.length };
        Ok((0..count_classes(count)?).map(part).collect())
    }

    /// An open tower as one whose length is a given multiple of its own.
    pub fn stretched(&self, length: &Int) -> Result<Tower> {
        let first = self.first.thinned(&Int::ZERO, &(length / Int::from(self.length)));
        Ok(Tower { first, length: count_classes(length)? })
    }
}

/// The towers of one permutation.
#[derive(Default)]
pub struct CycleType {
    /// k ↦ k, by length.
    pub closed: BTreeMap<usize, Vec<Tower>>,
    /// k ↦ −k, by length. Each holds one exceptional cycle.
    pub reflected: BTreeMap<usize, Vec<Tower>>,
    /// k ↦ k + t with its t, which is not zero: |t| open towers, each one infinite cycle.
    shifted: Vec<(Tower, Int)>,
}

/// What conjugation cannot change, and all that it cannot.
#[derive(PartialEq, Eq)]
pub struct Invariants {
    closed_lengths: BTreeSet<usize>,
    reflected_counts: BTreeMap<usize, usize>,
    pub infinite_cycles: Int,
}

impl Invariants {
    /// The permutation with these invariants that has a tower for each on consecutive classes of one modulus.
    pub fn standard_permutation(&self) -> Result<Mapping> {
        // For each tower its length, and what going round does to k: the factor and the summand.
        let closed = self.closed_lengths.iter().map(|&length| (length, 1, 0));
        let reflected = self
            .reflected_counts
            .iter()
            .flat_map(|(&length, &count)| std::iter::repeat_n((length, -1, 0), count));
        let open = std::iter::repeat_n((1, 1, 1), count_classes(&(&self.infinite_cycles + 1))? - 1);
        let towers: Vec<(usize, i64, i64)> = closed.chain(reflected).chain(open).collect();
        let modulus = Int::from(count_classes(&towers.iter().map(|tower| Int::from(tower.0)).sum())?);
        let level = |residue: usize| Progression { start: residue.into(), step: modulus.clone() };
        let mut pieces = Vec::new();
        for (length, factor, summand) in towers {
            let (first, last) = (pieces.len(), pieces.len() + length - 1);
            pieces.extend((first..last).map(|residue| level(residue).onto(&level(residue + 1))));
            pieces.push(level(last).onto(&level(first).thinned(&summand.into(), &factor.into())));
        }
        Mapping::new(&Integers, pieces)
    }
}

impl CycleType {
    pub fn new(permutation: &Mapping, respected: &Respected) -> CycleType {
        let mut towers = CycleType::default();
        let two = Int::new(2);
        for cycle in respected.cycles(permutation) {
            let [residue, modulus] = cycle.first.ints();
            let (whole, length) =
                (Progression { start: residue.clone(), step: modulus.clone() }, cycle.length);
            let t = (cycle.round_trip.apply_int(residue) - residue).div_exact(modulus);
            let mut close =
                |first, length| towers.closed.entry(length).or_default().push(Tower { first, length });
            match cycle.round_trip.a.int().is_positive() {
                true if t.is_zero() => close(whole, length),
                true => towers.shifted.push((Tower { first: whole, length }, t)),
                // k ↦ t − k with t odd swaps the even and the odd terms.
                false if !t.is_even() => close(whole.thinned(&Int::ZERO, &two), 2 * length),
                // The terms at an odd distance from the centre are split off, so that they always count as closed.
                false => {
                    close(whole.thinned(&(&t / 2 + 1), &Int::new(4)), 2 * length);
                    towers
                        .reflected
                        .entry(length)
                        .or_default()
                        .push(Tower { first: whole.thinned(&(&t / 2), &two), length });
                }
            }
        }
        towers
    }

    pub fn invariants(&self) -> Invariants {
        Invariants {
            closed_lengths: ordered_set(self.closed.keys().copied()),
            reflected_counts: ordered_map(
                self.reflected.iter().map(|(length, towers)| (*length, towers.len())),
            ),
            infinite_cycles: self.shifted.iter().map(|(_, t)| t.abs()).sum(),
        }
    }

    /// The towers with k ↦ k + 1.
    pub fn open(&self) -> Result<Vec<Tower>> {
        let towers = self.shifted.iter().map(|(tower, t)| tower.split(t));
        Ok(towers.collect::<Result<Vec<_>>>()?.concat())
    }
}
