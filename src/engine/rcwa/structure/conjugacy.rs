//! Conjugacy of permutations, partitions and tuples in the group of all rcwa permutations of a ring.

use super::cycle_type::{CycleType, Tower};
use super::free_orbits::simultaneous_conjugator;
use super::wild_conjugacy::wild_conjugator;
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::rcwa::classes::{MAX_DIGITS, MAX_PIECES, even_out};
use crate::engine::rcwa::{Affine, Class, Element, Error, Factor, Integers, Mapping, Result, Ring, Union};
use crate::engine::sorting::ordered_set;

impl Mapping {
    /// The towers of a permutation, or `None` if it is wild.
    pub(super) fn cycle_type(&self, budget: &Budget) -> Result<Option<CycleType>> {
        self.ring().require_integers()?;
        self.inverse()?;
        Ok(self.tameness(budget)?.respected().map(|respected| CycleType::new(self, respected)))
    }

    /// Decided for all tame permutations of Z. Wild ones are compared by invariants and a search, and may stay undecided.
    pub fn is_conjugate(&self, other: &Mapping, budget: &Budget) -> Result<bool> {
        if !self.ring().is_integers() {
            return Ok(self.conjugator(other, budget)?.is_some());
        }
        match (self.cycle_type(budget)?, other.cycle_type(budget)?) {
            (Some(ours), Some(theirs)) => Ok(ours.invariants() == theirs.invariants()),
            _ => Ok(self.conjugator(other, budget)?.is_some()),
        }
    }

    /// Some x with x⁻¹·self·x = other, or `None` if there is none.
    pub fn conjugator(&self, other: &Mapping, budget: &Budget) -> Result<Option<Mapping>> {
        other.check_ring(self.ring())?;
        if !self.ring().is_integers() {
            return self.conjugator_by_orbits(other, budget);
        }
        match (self.cycle_type(budget)?, other.cycle_type(budget)?) {
            (Some(ours), Some(theirs)) if ours.invariants() == theirs.invariants() => {
                let mut pieces = Vec::new();
                for (from, onto) in matched(ours, theirs)? {
                    pieces.extend(
                        from.walk(self)
                            .zip(onto.walk(other))
                            .take(from.length)
                            .map(|(from, onto)| from.onto(&onto)),
                    );
                    if pieces.len() > MAX_PIECES {
                        return Err(Error::TooLarge(format!(
                            "the conjugator would have more than {MAX_PIECES} pieces"
                        )));
                    }
                }
                Mapping::new(&Integers, pieces).map(Some)
            }
            (None, None) => wild_conjugator(self, other, budget),
            _ => Ok(None),
        }
    }

    /// In any ring: decided where the two permute classes and fix no isolated points, or differ in order or tameness.
    fn conjugator_by_orbits(&self, other: &Mapping, budget: &Budget) -> Result<Option<Mapping>> {
        if self == other {
            return Ok(Some(Mapping::identity(self.ring())));
        }
        if self.is_tame(budget)? != other.is_tame(budget)? || self.order(budget)? != other.order(budget)? {
            return Ok(None);
        }
        simultaneous_conjugator(self.ring(), std::slice::from_ref(self), std::slice::from_ref(other), budget)
    }

    /// The same representative for all tame permutations of Z that are conjugate.
    pub fn standard_conjugate(&self, budget: &Budget) -> Result<Mapping> {
        let towers = self.cycle_type(budget)?;
        towers
            .ok_or_else(|| Error::invalid("a wild permutation has no standard conjugate"))?
            .invariants()
            .standard_permutation()
    }

    /// A permutation that takes the parts of one partition into unions of classes onto those of another, in order.
    /// There is none if two parts cannot be cut into equally many classes.
    pub fn between_unions(ring: &Ring, from: &[Union], onto: &[Union]) -> Result<Option<Mapping>> {
        if from.len() != onto.len() {
            return Err(Error::invalid(format!(
                "the partitions have {} and {} parts",
                from.len(),
                onto.len()
            )));
        }
        if from.iter().chain(onto).any(|part| part.is_finite() || part.exceptions().next().is_some()) {
            return Err(Error::invalid("each part must be a non-empty union of whole residue classes"));
        }
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        for (from, onto) in from.iter().zip(onto) {
            let (mut from, mut onto) = (from.few_classes(), onto.few_classes());
            if !even_out(ring, &mut from, &mut onto)? {
                return Ok(None);
            }
            sources.extend(from);
            targets.extend(onto);
        }
        Mapping::between_partitions(ring, &sources, &targets).map(Some)
    }

    /// A permutation that takes some elements to others, in order; `None` if there is none. It keeps the signs of all
    /// integers if it keeps theirs.
    pub fn between_points(ring: &Ring, from: &[Element], onto: &[Element]) -> Result<Option<Mapping>> {
        let pairs = ordered_set(from.iter().zip(onto));
        let count_modulo = |points: &[Element], modulus: Option<&Factor>| {
            let reduced = |point: &Element| modulus.map_or_else(|| point.clone(), |m| ring.reduce(point, m));
            ordered_set(points.iter().map(reduced)).len()
        };
        if from.len() != onto.len()
            || [from, onto].iter().any(|points| count_modulo(points, None) < pairs.len())
        {
            return Ok(None);
        }
        // Modulo so large a power each point has a class of its own, and is the member of it next to 0.
        let height = from.iter().chain(onto).map(Element::log_height).fold(0.0, f64::max);
        let (prime, mut modulus) = (ring.some_prime(), ring.fine_modulus(pairs.len() as u64 + 1));
        while ring.index(&modulus).log2() <= height + 2.0
            || [from, onto].iter().any(|points| count_modulo(points, Some(&modulus)) < pairs.len())
        {
            modulus = ring.mul(&modulus, &prime);
            if modulus.size() > MAX_DIGITS as u64 {
                return Err(Error::TooLarge("the points have too many digits".into()));
            }
        }
        let classes = |points: Vec<&Element>| -> Result<Vec<_>> {
            let own = points.into_iter().map(|point| Class::of(ring, point, &modulus));
            let mut parts = own.map(|class| Union::new(ring, [class])).collect::<Result<Vec<_>>>()?;
            parts.push(Union::new(ring, parts.iter().flat_map(Union::classes).cloned())?.complement()?);
            Ok(parts)
        };
        let (sources, targets) = pairs.iter().copied().unzip();
        let Some(standard) = Mapping::between_unions(ring, &classes(sources)?, &classes(targets)?)? else {
            return Ok(None);
        };
        let shifts = pairs.iter().map(|(source, target)| {
            let step = ring.sub(target, &standard.apply(source));
            (Class::of(ring, target, &modulus), Affine::translation(ring, step))
        });
        standard.then(&Mapping::fixing_the_rest(ring, shifts.collect())?).map(Some)
    }
}

/// Two non-empty lists, the shorter made as long as the other by splitting its first entry.
fn evened(mut one: Vec<Tower>, mut other: Vec<Tower>) -> Result<(Vec<Tower>, Vec<Tower>)> {
    let length = one.len().max(other.len());
    for list in [&mut one, &mut other] {
        let parts = list[0].split(&(length + 1 - list.len()).into())?;
        list.splice(..1, parts);
    }
    Ok((one, other))
}

/// Pairs of towers of the same kind and length that exhaust two permutations with equal invariants.
fn matched(ours: CycleType, theirs: CycleType) -> Result<Vec<(Tower, Tower)>> {
    let mut pairs = Vec::new();
    for (one, other) in ours.open()?.iter().zip(&theirs.open()?) {
        let length = Int::from(one.length).lcm(&other.length.into());
        pairs.push((one.stretched(&length)?, other.stretched(&length)?));
    }
    for (one, other) in ours.closed.into_values().zip(theirs.closed.into_values()) {
        let (one, other) = evened(one, other)?;
        pairs.extend(one.into_iter().zip(other));
    }
    pairs.extend(ours.reflected.into_values().flatten().zip(theirs.reflected.into_values().flatten()));
    Ok(pairs)
}
