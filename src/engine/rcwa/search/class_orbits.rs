//! Finite orbits of residue classes, on each of which the whole group is affine.
//!
//! The walk starts from the ring itself. Where a generator is not affine on some class of an orbit, the starting
//! class is split by a prime that this generator asks for. An orbit that is too long ends its branch, since the
//! orbits of smaller classes are no shorter.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::moves::Moves;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Class, Factor, Mapping, Result};
use crate::engine::sorting::Arrange;

enum Walked {
    Orbit(Vec<Class>),
    TooLong,
    /// Splitting the starting class by this ratio would make one more move affine.
    Blocked(Factor),
}

impl Moves {
    /// Orbits of at most `max_length` classes. They cover every class that has such an orbit and a modulus that
    /// divides `bound`, with classes whose moduli divide it too.
    pub fn short_class_orbits(
        &self,
        bound: &Factor,
        max_length: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Class>>> {
        let ring = self.ring();
        let (mut orbits, mut listed) = (Vec::new(), FxHashSet::default());
        let mut waiting = vec![Class::whole(ring)];
        while let Some(class) = waiting.pop() {
            if listed.contains(&class) {
                continue;
            }
            match self.walk(&class, max_length, budget)? {
                Walked::TooLong => {}
                Walked::Blocked(ratio) => {
                    let finer = ring.gcd(&ring.normalize(&ring.mul(&ratio, &class.modulus)), bound);
                    if finer != class.modulus {
                        waiting.extend(class.split_modulo(ring, &ring.finer(&class.modulus, &finer)?)?);
                    }
                }
                Walked::Orbit(orbit) => {
                    let mut orbit = self.coarsest(orbit, budget)?;
                    if !listed.contains(&orbit[0]) {
                        listed.extend(orbit.iter().cloned());
                        orbit.sort_unstable();
                        orbits.push(orbit);
                    }
                }
            }
        }
        orbits.arrange();
        Ok(orbits)
    }

    fn walk(&self, start: &Class, max_length: usize, budget: &Budget) -> Result<Walked> {
        budget.check()?;
        let mut orbit = IndexSet::with_hasher(FxBuildHasher);
        orbit.insert(start.clone());
        let mut next = 0;
        while let Some(class) = orbit.get_index(next).cloned() {
            for step in self.all() {
                match step.mapping.image_class(&class) {
                    Some(image) => orbit.insert(image),
                    None => return Ok(Walked::Blocked(ratio_for(&step.mapping, &class))),
                };
            }
            if orbit.len() > max_length {
                return Ok(Walked::TooLong);
            }
            budget.check_at(next)?;
            next += 1;
        }
        Ok(Walked::Orbit(orbit.into_iter().collect()))
    }

    /// Undoes the splits that only other parts of a class needed, so that each orbit is found in one form.
    fn coarsest(&self, orbit: Vec<Class>, budget: &Budget) -> Result<Vec<Class>> {
        let ring = self.ring();
        for modulus in ring.coarser(&orbit[0].modulus)? {
            let class = Class::of(ring, &orbit[0].residue, &modulus);
            if let Walked::Orbit(coarser) = self.walk(&class, orbit.len(), budget)? {
                return self.coarsest(coarser, budget);
            }
        }
        Ok(orbit)
    }
}

/// A ratio by which to split a class, so that a mapping is affine on each part.
pub fn ratio_for(mapping: &Mapping, class: &Class) -> Factor {
    let ring = mapping.ring();
    let mut finest = class.modulus.clone();
    mapping.for_each_meeting(class, |(piece, _)| finest = ring.lcm(&finest, &piece.modulus));
    // A rectangular ratio serves whichever basis an earlier class of the walk is given in.
    ring.rectangular(&ring.quotient(&finest, &class.modulus).expect("an lcm is a multiple"))
}
