//! Residue classes of Z with fixed representatives, and their unions with multiplicities.
//!
//! Such a class is a progression r + k·m in which r is not reduced and m may be negative. An rcwa mapping carries
//! the representative along, which makes δ and ρ of a partition invariants of the mapping: its determinant and sign.

use std::fmt;

use super::{Class, MAX_PIECES, Union, check_count, count_classes};
use crate::engine::arith::{Int, Rat};
use crate::engine::rcwa::{Affine, Error, Integers, Mapping, Piece, Result};
use crate::engine::sorting::Arrange;

/// The integers `start + k·step`, for a step other than 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progression {
    pub step: Int,
    pub start: Int,
}

impl Progression {
    pub fn at(&self, k: &Int) -> Int {
        &self.start + k * &self.step
    }

    /// The terms with k ≡ `residue` modulo `modulus`.
    pub fn thinned(&self, residue: &Int, modulus: &Int) -> Progression {
        Progression { start: self.at(residue), step: &self.step * modulus }
    }

    pub fn class(&self) -> Class {
        Class::of_ints(&self.start, &self.step)
    }

    /// The piece that sends each term to the same term of another progression.
    pub fn onto(&self, other: &Progression) -> Piece {
        let shift = &other.start * &self.step - &self.start * &other.step;
        (self.class(), Affine::of_ints(other.step.clone(), shift, self.step.clone()))
    }

    /// The parts that each lie in one class modulo `modulus`.
    fn parts_modulo(&self, modulus: &Int) -> Result<impl Iterator<Item = Progression> + use<'_>> {
        let count = modulus.div_exact(&modulus.gcd(&self.step));
        Ok((0..count_classes(&count)?).map(move |k| self.thinned(&k.into(), &count)))
    }

    fn mapped(&self, affine: &Affine) -> Result<Progression> {
        let start = affine.apply_int(&self.start);
        match affine.apply_int(&self.at(&Int::ONE)) - &start {
            step if step.is_zero() => Err(Error::invalid("a constant piece takes no class to a class")),
            step => Ok(Progression { start, step }),
        }
    }

    fn delta(&self) -> Rat {
        Rat::new(self.start.clone(), self.step.clone()) - Rat::new(Int::ONE, Int::new(2))
    }
}

/// Progressions, sorted and perhaps repeated.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progressions(Vec<Progression>);

impl Progressions {
    pub fn new(parts: impl IntoIterator<Item = Progression>) -> Result<Progressions> {
        let mut parts: Vec<_> = parts.into_iter().take(MAX_PIECES + 1).collect();
        check_count(parts.len())?;
        if parts.iter().any(|part| part.step.is_zero()) {
            return Err(Error::invalid("a modulus must not be zero"));
        }
        parts.arrange();
        Ok(Progressions(parts))
    }

    pub fn parts(&self) -> &[Progression] {
        &self.0
    }

    pub fn to_union(&self) -> Result<Union> {
        Union::new(&Integers, self.0.iter().map(Progression::class))
    }

    /// With multiplicities.
    pub fn density(&self) -> Rat {
        self.0.iter().map(|part| Rat::new(Int::ONE, part.step.abs())).sum()
    }

    /// The sum of r/m − 1/2, which a refinement does not change.
    pub fn delta(&self) -> Rat {
        self.0.iter().map(Progression::delta).sum()
    }

    /// ρ as a fraction of a turn: half the sum of the δ, taken negative where m is.
    pub fn rho(&self) -> Rat {
        self.0.iter().map(|part| part.delta() * Rat::new(part.step.signum().into(), Int::new(2))).sum()
    }

    /// Each progression as `count` thinner ones.
    pub fn refined(&self, count: usize) -> Result<Progressions> {
        let thinned = |part: &Progression, k: usize| part.thinned(&k.into(), &count.into());
        Progressions::new(self.0.iter().flat_map(|part| (0..count).map(move |k| thinned(part, k))))
    }

    /// Each progression is first refined to the modulus of the mapping.
    pub fn image(&self, mapping: &Mapping) -> Result<Progressions> {
        let (modulus, mut images) = (mapping.modulus(), Vec::new());
        for whole in &self.0 {
            for part in whole.parts_modulo(modulus.int())? {
                images.push(part.mapped(mapping.affine_at(&part.start.clone().into()))?);
            }
            check_count(images.len())?;
        }
        Progressions::new(images)
    }

    pub fn preimage(&self, mapping: &Mapping) -> Result<Progressions> {
        let mut preimages = Vec::new();
        for source in Class::all(&Integers, &mapping.modulus())? {
            let affine = mapping.affine_at(&source.residue);
            let Some((reached, back)) = affine.image(&Integers, &source).zip(affine.inverse(&Integers))
            else {
                return Err(Error::invalid("a constant piece takes no class to a class"));
            };
            for whole in &self.0 {
                for part in whole.parts_modulo(reached.modulus.int())? {
                    if part.class().is_within(&Integers, &reached) {
                        preimages.push(part.mapped(&back)?);
                    }
                }
                check_count(preimages.len())?;
            }
        }
        Progressions::new(preimages)
    }
}

/// `[1/3] U [8/9]`.
impl fmt::Display for Progressions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = Vec::from_iter(self.0.iter().map(|part| format!("[{}/{}]", part.start, part.step)));
        out.write_str(&if parts.is_empty() { "[]".into() } else { parts.join(" U ") })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::rcwa::testing;
    use crate::engine::testing::cases;

    proptest! {
        #![proptest_config(cases(40))]

        #[test]
        fn a_permutation_turns_rho_by_its_sign(seed: u64, count in 1..6_usize) {
            let g = testing::permutation(&Integers, &mut fastrand::Rng::with_seed(seed), 3);
            let whole = Progressions::new([Progression { start: Int::ZERO, step: Int::ONE }]).unwrap();
            let before = whole.refined(count).unwrap();
            let after = before.image(&g).unwrap();
            let half_turns = (after.rho() - before.rho()) * Rat::from(2);
            prop_assert_eq!(half_turns.as_int().map(Int::is_even), Some(g.sign().unwrap() == 1));
            prop_assert_eq!(after.preimage(&g).unwrap().delta(), before.delta());
            if g.is_class_wise_order_preserving() {
                prop_assert_eq!(after.delta() - before.delta(), g.determinant().unwrap());
            }
        }
    }
}
