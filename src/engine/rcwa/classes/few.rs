//! A union written with few classes.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::{Class, Union, residues};
use crate::engine::arith::Rat;
use crate::engine::rcwa::{Element, Factor, Ring};
use crate::engine::sorting::Arrange;

/// The greedy method looks at each residue once for each divisor of the modulus; this bounds the product.
const MAX_GREEDY_STEPS: usize = 1 << 22;

impl Union {
    /// Disjoint classes that make up the set but for its exceptions, the largest first.
    ///
    /// The largest class that fits is taken out again and again. Where that would take long, the classes of the
    /// normal form are given, which are the fewest anyway if the modulus is a prime power.
    pub fn few_classes(&self) -> Vec<Class> {
        let mut classes = self.greedy_classes().unwrap_or_else(|| self.classes().cloned().collect());
        classes.arrange_by_key(|class| (self.ring().index(&class.modulus), class.clone()));
        classes
    }

    fn greedy_classes(&self) -> Option<Vec<Class>> {
        let ring = self.ring();
        let modulus = (self.classes().len() > 1).then(|| self.modulus())?;
        let count = (self.density() * Rat::from(ring.index(&modulus))).floor().to_usize()?;
        let divisors = divisors(ring, &modulus, MAX_GREEDY_STEPS / count)?;
        let members = self.residues().ok()?;
        let mut left: FxHashSet<_> = members.iter().cloned().collect();
        let mut classes = Vec::new();
        for divisor in divisors {
            let ratio = ring.quotient(&modulus, &divisor)?;
            if ring.index(&ratio) > left.len().into() {
                continue;
            }
            let steps: Vec<_> = residues(ring, &ratio).ok()?.collect();
            // The standard residues come first in every ring but Z².
            let is_standard = |member: &&Element| ring.reduce(member, &divisor) == **member;
            let candidates =
                members.iter().take_while(|member| ring.skew_moduli().is_some() || is_standard(member));
            for member in candidates.filter(is_standard) {
                let class = Class { residue: member.clone(), modulus: divisor.clone() };
                let inside = steps.iter().map(|step| ring.reduce(&class.member(ring, step), &modulus));
                if inside.clone().all(|residue| left.contains(&residue)) {
                    for residue in inside {
                        left.remove(&residue);
                    }
                    classes.push(class);
                }
            }
        }
        Some(classes)
    }
}

/// The divisors of a modulus, coarsest first, if there are at most `limit`.
fn divisors(ring: &Ring, modulus: &Factor, limit: usize) -> Option<Vec<Factor>> {
    let mut found = BTreeSet::new();
    let mut pending = vec![modulus.clone()];
    while let Some(divisor) = pending.pop() {
        if found.insert((ring.index(&divisor), divisor.clone())) {
            pending.extend(ring.coarser(&divisor).ok()?);
        }
        if found.len() > limit {
            return None;
        }
    }
    Some(found.into_iter().map(|(_, divisor)| divisor).collect())
}
