//! Conjugacy of wild permutations of Z: invariants to tell them apart, and a search to join them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::engine::arith::Rat;
use crate::engine::budget::Budget;
use crate::engine::rcwa::classes::class_pairs;
use crate::engine::rcwa::{Class, Error, Integers, Mapping, Result, Union};
use crate::engine::sorting::Arrange;

const MAX_POWER: usize = 64;
const MAX_POWER_PIECES: usize = 50_000;
/// The pieces that the conjugates in the search may have together.
const MAX_SEARCH_PIECES: usize = 1_500_000;
const MAX_STEP_MODULUS: i64 = 6;

pub fn wild_conjugator(f: &Mapping, g: &Mapping, budget: &Budget) -> Result<Option<Mapping>> {
    if f == g {
        return Ok(Some(Mapping::identity(&Integers)));
    }
    if f.sign()? != g.sign()? {
        return Ok(None);
    }
    let mut powers = [Powers::of(f), Powers::of(g)];
    while powers.iter().all(Powers::is_small) {
        budget.check()?;
        if powers[0].next_invariant()? != powers[1].next_invariant()? {
            return Ok(None);
        }
    }
    let tried = format!(
        "both are wild, their cycles of length up to {} agree, and a search found no conjugator",
        powers[0].fixed.len()
    );
    match search(f, g, budget) {
        Ok(None) => Err(Error::undecided(tried)),
        Err(Error::Stop(stop)) => Err(stop.after(tried).into()),
        found => found,
    }
}

/// The successive powers of a permutation.
struct Powers<'a> {
    base: &'a Mapping,
    power: Mapping,
    /// The classes that the first, second, … power fixes point by point.
    fixed: Vec<Union>,
}

impl<'a> Powers<'a> {
    fn of(base: &'a Mapping) -> Powers<'a> {
        Powers { base, power: Mapping::identity(&Integers), fixed: Vec::new() }
    }

    fn is_small(&self) -> bool {
        self.fixed.len() < MAX_POWER
            && self.power.pieces().len() * self.base.pieces().len() <= MAX_POWER_PIECES
    }

    /// Whether a whole class has the next exponent as its period, and the slopes at that power's isolated fixed
    /// points. A conjugator is affine near each point, so it keeps both.
    fn next_invariant(&mut self) -> Result<(bool, Vec<Rat>)> {
        self.power = self.power.then(self.base)?;
        let exponent = self.fixed.len() + 1;
        let fixed = self.power.classes_where(|affine| affine.is_identity(&Integers))?;
        let divisors = self.fixed.iter().zip(1..).filter(|(_, divisor)| exponent.is_multiple_of(*divisor));
        let shorter = Union::new(&Integers, divisors.flat_map(|(fixed, _)| fixed.classes().cloned()))?;
        let isolated = self.power.pieces().iter().filter(|(class, affine)| {
            !affine.is_identity(&Integers)
                && affine.displacement(&Integers).point_over(&Integers, class, &Integers.zero()).is_some()
        });
        let mut slopes: Vec<_> =
            isolated.map(|(_, affine)| Rat::new(affine.a.int().clone(), affine.c.int().clone())).collect();
        slopes.arrange();
        let has_period = fixed != shorter;
        self.fixed.push(fixed);
        Ok((has_period, slopes))
    }
}

/// Class transpositions, shifts and reflections of small modulus.
fn small_permutations() -> Result<Vec<Mapping>> {
    let mut steps = class_pairs(MAX_STEP_MODULUS, None)?
        .into_iter()
        .map(Mapping::transposition)
        .collect::<Result<Vec<_>>>()?;
    for class in (1..=MAX_STEP_MODULUS).flat_map(|m| (0..m).map(move |r| Class::words(r, m))) {
        let shift = Mapping::class_shift(&Integers, &class, 0)?;
        steps.extend([shift.inverse()?, shift, Mapping::class_reflection(&Integers, &class)?]);
    }
    Ok(steps)
}

/// Conjugates both permutations by small ones, always going on from the simplest result, until the two meet.
fn search(f: &Mapping, g: &Mapping, budget: &Budget) -> Result<Option<Mapping>> {
    let steps = small_permutations()?;
    let complexity = |mapping: &Mapping| Reverse((mapping.pieces().len(), mapping.maximal_shift()));
    // For each conjugate, the one that it was reached from and the step.
    let mut reached = [f, g]
        .map(|start| FxHashMap::<Mapping, Option<(Mapping, &Mapping)>>::from_iter([(start.clone(), None)]));
    let mut frontiers = [f, g].map(|start| BinaryHeap::from([(complexity(start), start.clone())]));
    let (mut side, mut pieces) = (0, 0);
    while let Some((_, current)) = frontiers[side].pop().filter(|_| pieces < MAX_SEARCH_PIECES) {
        for step in &steps {
            budget.check()?;
            let next = current.conjugated_within(step, budget)?;
            if reached[side].contains_key(&next) {
                continue;
            }
            pieces += next.pieces().len();
            reached[side].insert(next.clone(), Some((current.clone(), step)));
            if reached[1 - side].contains_key(&next) {
                let [from_f, from_g] = reached.each_ref().map(|links| {
                    let path =
                        std::iter::successors(links[&next].as_ref(), |(earlier, _)| links[earlier].as_ref());
                    Mapping::product(
                        &Integers,
                        path.map(|(_, step)| *step).collect::<Vec<_>>().into_iter().rev(),
                    )
                });
                return from_f?.then(&from_g?.inverse()?).map(Some);
            }
            frontiers[side].push((complexity(&next), next));
        }
        side = 1 - side;
    }
    Ok(None)
}
