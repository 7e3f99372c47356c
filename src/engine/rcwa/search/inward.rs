//! A mapping in the manner of 3n+1 that leads each point of an orbit one step back towards its root.

use std::collections::BTreeMap;

use super::actions::OnPoints;
use super::moves::Moves;
use super::spheres::Spheres;
use crate::engine::arith::primes;
use crate::engine::budget::Budget;
use crate::engine::rcwa::classes::residues;
use crate::engine::rcwa::{Class, Element, Factor, Integers, Mapping, Result};
use crate::engine::sorting::ordered_map;

impl Moves {
    /// A mapping that takes each sphere about `root` with one of the `radii` into the sphere before it. It is one of
    /// the moves on each class modulo the least divisor of their modulus that allows it; `None` if none does.
    pub fn inward_mapping(
        &self,
        root: Element,
        radii: std::ops::RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Option<Mapping>> {
        let spheres = Spheres::new(self, OnPoints, root).grown_to(*radii.end(), budget)?.into_spheres();
        let distances = ordered_map(
            spheres
                .enumerate()
                .flat_map(|(radius, sphere)| sphere.into_iter().map(move |point| (point, radius))),
        );
        let leads_inwards = |mapping: &Mapping, point: &Element| {
            distances.get(&mapping.apply(point)).is_some_and(|&nearer| nearer < distances[point])
        };
        'moduli: for modulus in primes::divisors(self.modulus().int(), budget)?.into_iter().map(Factor::from)
        {
            let mut by_residue = BTreeMap::<Element, Vec<&Element>>::new();
            for (point, _) in distances.iter().filter(|(_, radius)| **radius > 0 && radii.contains(*radius)) {
                by_residue.entry(Integers.reduce(point, &modulus)).or_default().push(point);
            }
            let mut pieces = Vec::new();
            for residue in residues(&Integers, &modulus)? {
                budget.check()?;
                let (points, class) = (
                    by_residue.remove(&residue).unwrap_or_default(),
                    Class::of(&Integers, &residue, &modulus),
                );
                let serving = self
                    .all()
                    .iter()
                    .find(|step| points.iter().all(|point| leads_inwards(&step.mapping, point)));
                let Some(step) = serving else { continue 'moduli };
                step.mapping.for_each_meeting(&class, |(piece, affine)| {
                    pieces.extend(piece.intersection(&Integers, &class).map(|part| (part, affine.clone())));
                });
            }
            return Mapping::new(&Integers, pieces).map(Some);
        }
        Ok(None)
    }
}
