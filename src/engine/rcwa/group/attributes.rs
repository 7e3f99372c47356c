//! Attributes that the generators decide, whether the group is tame or wild.

use super::Group;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Factor, Mapping, Result, Union};

impl Group {
    pub fn is_trivial(&self) -> bool {
        self.generators().iter().all(Mapping::is_identity)
    }

    pub fn is_abelian(&self, budget: &Budget) -> Result<bool> {
        for (place, one) in self.generators().iter().enumerate() {
            for other in &self.generators()[..place] {
                budget.check()?;
                if one.then(other)? != other.then(one)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The points that some element moves.
    pub fn support(&self) -> Result<Union> {
        Union::of_all(self.ring(), self.generators().iter().map(Mapping::support))
    }

    /// The primes of the moduli, multipliers and divisors of all elements, sorted.
    pub fn prime_set(&self) -> Result<Vec<Factor>> {
        let mut primes = Vec::new();
        for generator in self.generators() {
            primes.extend(generator.prime_set()?);
        }
        primes.sort_unstable();
        primes.dedup();
        Ok(primes)
    }

    /// An integral permutation has units for slopes, since its images must have density 1; so has its inverse.
    pub fn is_integral(&self) -> bool {
        self.generators().iter().all(Mapping::is_integral)
    }

    pub fn is_class_wise_translating(&self) -> bool {
        self.generators().iter().all(Mapping::is_class_wise_translating)
    }
}
