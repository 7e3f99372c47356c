//! Free groups and free products of finite groups, made to act faithfully on a ring by the ping-pong lemma.
//!
//! Each factor gets a class as its table, and every element of it other than 1 sends all that is outside the
//! table into it. One class belongs to no table, so a reduced word, which ends inside one, is never the identity.

use indexmap::IndexMap;

use super::Origin;
use crate::engine::arith::perm::{Perm, PermGroup};
use crate::engine::arith::words::{Syllable, Word};
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Class, Error, Group, Mapping, Result, Ring};
use crate::engine::sorting::Arrange;

/// A finite factor acts regularly, so each of its generators has a piece for each element and each table.
const MAX_FACTOR_ORDER: usize = 5040;

/// A factor of a free product.
#[derive(Clone)]
pub enum FreeFactor {
    InfiniteCyclic,
    Finite(Box<FiniteFactor>),
}

#[derive(Clone)]
pub struct FiniteFactor {
    group: PermGroup,
    /// Each element, from the identity on, with a word for it.
    elements: IndexMap<Perm, Word>,
}

impl FreeFactor {
    pub fn finite(group: &PermGroup, budget: &Budget) -> Result<FreeFactor> {
        if group.order(budget)? > MAX_FACTOR_ORDER.into() {
            return Err(Error::TooLarge(format!(
                "a free factor may have at most {MAX_FACTOR_ORDER} elements"
            )));
        }
        let mut elements = IndexMap::from([(Perm::identity(), Word::default())]);
        let mut next = 0;
        while let Some((element, word)) =
            elements.get_index(next).map(|(element, word)| (element.clone(), word.clone()))
        {
            for (generator, perm) in group.generators().iter().enumerate() {
                elements.entry(&element * perm).or_insert_with(|| word.times(&Word::generator(generator)));
            }
            next += 1;
        }
        Ok(FreeFactor::Finite(Box::new(FiniteFactor { group: group.clone(), elements })))
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        match self {
            FreeFactor::InfiniteCyclic => 1,
            FreeFactor::Finite(factor) => factor.group.generators().len(),
        }
    }

    /// Defining relators, in generators that are numbered from `first`: the cycles of the Cayley graph.
    pub fn relators(&self, first: usize) -> Vec<Word> {
        let FreeFactor::Finite(factor) = self else { return Vec::new() };
        let mut relators = Vec::new();
        for (element, word) in &factor.elements {
            for (generator, perm) in factor.group.generators().iter().enumerate() {
                let cycle = word
                    .times(&Word::generator(generator))
                    .times(&factor.elements[&(element * perm)].inverse());
                let shifted = cycle
                    .syllables()
                    .iter()
                    .map(|each| Syllable { generator: first + each.generator, ..*each });
                relators.push(shifted.collect::<Word>().least_rotation());
            }
        }
        relators.retain(|relator| relator.length() > 0);
        relators.arrange_by_key(|relator| (relator.length(), relator.clone()));
        relators.dedup();
        relators
    }

    /// An infinite factor has a table for its positive powers and one for its negative powers.
    fn tables(&self) -> usize {
        if matches!(self, FreeFactor::InfiniteCyclic) { 2 } else { 1 }
    }
}

impl Group {
    /// The free product, with the generators of the factors in order.
    pub fn free_product(ring: &Ring, factors: &[FreeFactor], budget: &Budget) -> Result<Group> {
        let tables: usize = factors.iter().map(FreeFactor::tables).sum();
        // Splitting by a prime with more residues may leave several classes outside all tables.
        let modulus =
            ring.modulus_of_index(tables + 1).unwrap_or_else(|| ring.fine_modulus(tables as u64 + 1));
        let classes = Class::all(ring, &modulus)?;
        let outside = |table: usize| [&classes[..table], &classes[table + 1..]].concat();
        let inside = |table: usize, copies: usize| {
            let count = copies * (classes.len() - 1);
            let refused = || Error::undecided(format!("no class of {ring} can be cut into {count} classes"));
            classes[table].cut(ring, count)?.ok_or_else(refused)
        };
        let (mut generators, mut names, mut table) = (Vec::new(), Vec::new(), 0);
        for factor in factors {
            budget.check()?;
            match factor {
                FreeFactor::InfiniteCyclic => {
                    let from = [outside(table + 1), inside(table + 1, 1)?].concat();
                    let onto = [inside(table, 1)?, outside(table)].concat();
                    generators.push(Mapping::between_partitions(ring, &from, &onto)?);
                    names.push("Z".to_owned());
                }
                FreeFactor::Finite(factor) if factor.elements.len() == 1 => {
                    generators.extend(factor.group.generators().iter().map(|_| Mapping::identity(ring)));
                }
                FreeFactor::Finite(factor) => {
                    let parts = [outside(table), inside(table, factor.elements.len() - 1)?].concat();
                    generators.extend(factor.regular_action(ring, &parts)?);
                    let name = factor.group.structure(budget)?.describe(budget)?;
                    names.push(if name.contains(' ') { format!("({name})") } else { name });
                }
            }
            table += factor.tables();
        }
        let name = if names.iter().all(|name| name == "Z") {
            format!("F{}", names.len())
        } else {
            names.join(" * ")
        };
        Ok(Group::of_permutations(ring, generators, (names.len() > 1).then_some(Origin::Named(name))))
    }
}

impl FiniteFactor {
    /// `parts` holds equally many classes for each element, and a generator multiplies from the right.
    fn regular_action(&self, ring: &Ring, parts: &[Class]) -> Result<Vec<Mapping>> {
        let blocks: Vec<_> = parts.chunks(parts.len() / self.elements.len()).collect();
        let action = |generator: &Perm| {
            let targets =
                self.elements.keys().filter_map(|element| self.elements.get_index_of(&(element * generator)));
            let onto: Vec<_> = targets.flat_map(|target| blocks[target]).cloned().collect();
            Mapping::between_partitions(ring, parts, &onto)
        };
        self.group.generators().iter().map(action).collect()
    }
}
