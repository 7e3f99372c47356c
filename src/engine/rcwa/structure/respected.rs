//! Respected partitions, and the order of a permutation.

use rustc_hash::FxHashMap;

use super::part_tree::PartTree;
use crate::engine::arith::Int;
use crate::engine::arith::perm::Perm;
use crate::engine::budget::Budget;
use crate::engine::rcwa::classes::ClassTree;
use crate::engine::rcwa::{Affine, Class, Error, Integers, Mapping, Result};
use crate::engine::sorting::Arrange;

/// A partition into classes on each of which every generator is affine and goes into one class. Permutations
/// permute the classes.
#[derive(Clone, Debug)]
pub struct Respected {
    /// Sorted.
    pub classes: Vec<Class>,
    /// For each generator and each class, the position of the class that holds its image.
    pub actions: Vec<Vec<u32>>,
}

/// One cycle of a permutation on a respected partition.
pub struct ClassCycle<'a> {
    pub first: &'a Class,
    pub length: usize,
    /// What going round once does to the first class.
    pub round_trip: Affine,
}

impl ClassCycle<'_> {
    /// The classes in order, under the permutation that the cycle belongs to.
    pub fn classes(&self, permutation: &Mapping) -> Vec<Class> {
        std::iter::successors(Some(self.first.clone()), |class| permutation.image_class(class))
            .take(self.length)
            .collect()
    }
}

impl Respected {
    pub(super) fn of_leaves(tree: &PartTree, generators: &[Mapping]) -> Respected {
        let mut leaves: Vec<_> = tree.leaves().collect();
        leaves.arrange_by_key(|&leaf| &tree.parts[leaf].class);
        let mut positions = vec![0; tree.parts.len()];
        for (position, &leaf) in leaves.iter().enumerate() {
            positions[leaf] = position as u32;
        }
        let classes: Vec<_> = leaves.iter().map(|&leaf| tree.parts[leaf].class.clone()).collect();
        let action = |generator: &Mapping| {
            classes.iter().map(|class| positions[tree.locate(&generator.apply(&class.residue))]).collect()
        };
        Respected { actions: generators.iter().map(action).collect(), classes }
    }

    /// The cycles of `permutation`, which must be the first generator.
    pub fn cycles(&self, permutation: &Mapping) -> Vec<ClassCycle<'_>> {
        let ring = permutation.ring();
        let mut seen = vec![false; self.classes.len()];
        let mut cycles = Vec::new();
        for (start, first) in self.classes.iter().enumerate() {
            let (mut at, mut cycle) =
                (start, ClassCycle { first, length: 0, round_trip: Affine::identity(ring) });
            while !std::mem::replace(&mut seen[at], true) {
                cycle.round_trip =
                    cycle.round_trip.then(ring, permutation.affine_at(&self.classes[at].residue));
                cycle.length += 1;
                at = self.actions[0][at] as usize;
            }
            cycles.extend((cycle.length > 0).then_some(cycle));
        }
        cycles
    }
}

impl Respected {
    /// A permutation that gives all the classes the same modulus, and so makes the generators integral.
    pub fn integralizing_conjugator(&self) -> Result<Mapping> {
        let equal = Class::all(&Integers, &self.classes.len().into())?;
        Mapping::between_partitions(&Integers, &self.classes, &equal)
    }
}

impl Mapping {
    /// The order of a permutation; `None` if it is infinite.
    pub fn order(&self, budget: &Budget) -> Result<Option<Int>> {
        if !self.is_bijective()? {
            return Err(Error::invalid("the mapping is not bijective, so it has no order"));
        }
        let tameness = self.tameness(budget)?;
        let Some(respected) = tameness.respected() else { return Ok(None) };
        Ok(respected.cycles(self).iter().try_fold(Int::ONE, |order, cycle| {
            Some(order.lcm(&(Int::from(cycle.round_trip.order(self.ring())?) * Int::from(cycle.length))))
        }))
    }

    /// Whether the classes form a partition that the mapping permutes, being affine on each.
    pub fn respects(&self, classes: &[Class]) -> Result<bool> {
        let (tree, overlap) =
            ClassTree::with_overlap(self.ring(), classes.iter().map(|class| (class.clone(), ())).collect())?;
        Ok(overlap.is_none() && tree.is_total() && self.permutation_of(classes).is_some())
    }

    /// How the mapping permutes the positions of some classes, if it does that and is affine on each.
    pub fn permutation_of(&self, classes: &[Class]) -> Option<Perm> {
        let positions: FxHashMap<_, _> = classes.iter().zip(0..).collect();
        let images = classes.iter().map(|class| positions.get(&self.image_class(class)?).copied());
        Perm::from_images(images.collect::<Option<_>>()?)
    }
}

impl Mapping {
    /// A permutation whose conjugate of this tame one is integral.
    pub fn integralizing_conjugator(&self, budget: &Budget) -> Result<Mapping> {
        if self.inverse()?.is_integral() && self.is_integral() {
            return Ok(Mapping::identity(&Integers));
        }
        let tameness = self.tameness(budget)?;
        tameness
            .respected()
            .ok_or_else(|| Error::invalid("a wild permutation has no integral conjugate"))?
            .integralizing_conjugator()
    }
}
