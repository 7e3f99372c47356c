//! Direct and wreath products, in which each factor acts on a class of its own.

use super::Origin;
use crate::engine::arith::perm::{Perm, PermGroup, Point};
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Affine, Class, Error, Group, Integers, Mapping, Result, Ring};
use crate::engine::sorting::Arrange;

/// A group that a product was made from, and how it acts there.
#[derive(Clone)]
pub enum Operand {
    /// It is restricted by this injection onto a class.
    Restricted(Group, Mapping),
    /// It permutes these classes.
    Permuting(PermGroup, Vec<Class>),
    /// It is infinite cyclic, and its generator acts as this mapping.
    Shifting(Group, Mapping),
}

impl Mapping {
    fn onto_class(ring: &Ring, class: &Class) -> Result<Mapping> {
        Mapping::from_affine(ring, Affine::between(ring, &Class::whole(ring), class))
    }

    /// Moves disjoint classes as a permutation moves their positions.
    pub fn permuting(ring: &Ring, classes: &[Class], perm: &Perm) -> Result<Mapping> {
        if perm.degree() > classes.len() {
            return Err(Error::invalid(format!("the permutation moves a point above {}", classes.len())));
        }
        let along = |cycle: Vec<Point>| cycle.iter().map(|&point| classes[point as usize].clone()).collect();
        Mapping::from_cycles(ring, &perm.cycles().map(along).collect::<Vec<_>>())
    }
}

impl Group {
    fn generators_on(&self, class: &Class) -> Result<Vec<Mapping>> {
        Ok(self.restriction(&Mapping::onto_class(self.ring(), class)?)?.generators().to_vec())
    }

    fn factor_on(&self, class: &Class) -> Result<Operand> {
        Ok(Operand::Restricted(self.clone(), Mapping::onto_class(self.ring(), class)?))
    }

    /// A permutation group, acting on as many disjoint classes as it has points.
    pub fn permuting(ring: &Ring, classes: &[Class], top: &PermGroup) -> Result<Group> {
        let generators = top.generators().iter().map(|perm| Mapping::permuting(ring, classes, perm));
        Ok(Group::of_permutations(ring, generators.collect::<Result<_>>()?, None))
    }

    /// Each factor acts on one of the disjoint `classes`.
    pub fn direct_product(ring: &Ring, factors: &[Group], classes: &[Class]) -> Result<Group> {
        let (mut generators, mut placed) = (Vec::new(), Vec::new());
        for (factor, class) in factors.iter().zip(classes) {
            placed.push(factor.factor_on(class)?);
            generators.extend(factor.generators_on(class)?);
        }
        // Where no factor needs its origin, the product is described from its own structure.
        let is_built = factors.iter().any(|factor| factor.0.origin.is_some() && !factor.is_trivial());
        Ok(Group::of_factors(
            ring,
            generators,
            is_built.then(|| Origin::DirectProduct(factors.to_vec())),
            placed,
        ))
    }

    /// A copy of this group on each of the disjoint `classes`, which `top` permutes. The generators are those of
    /// one copy for each orbit of `top`, then those of `top`.
    pub fn wreath_product(&self, top: &PermGroup, classes: &[Class], budget: &Budget) -> Result<Group> {
        let mut is_first_of_orbit = vec![true; classes.len()];
        for mut orbit in top.orbits() {
            orbit.sort_unstable();
            orbit[1..].iter().for_each(|&point| is_first_of_orbit[point as usize] = false);
        }
        let mut generators = Vec::new();
        for (class, _) in classes.iter().zip(is_first_of_orbit).filter(|(_, is_first)| *is_first) {
            budget.check()?;
            generators.extend(self.generators_on(class)?);
        }
        generators.extend_from_slice(Group::permuting(self.ring(), classes, top)?.generators());
        let factors = vec![self.factor_on(&classes[0])?, Operand::Permuting(top.clone(), classes.to_vec())];
        Ok(Group::of_factors(self.ring(), generators, None, factors))
    }
}

impl Group {
    /// The wreath product with an infinite group of one generator. This group acts on 3(4), whose images under the
    /// last generator are disjoint.
    pub fn wreath_product_with_z(&self, cyclic: &Group) -> Result<Group> {
        let base = Class::words(3, 4);
        let shift = Mapping::transposition([0, 2, 1, 2])?.then(&Mapping::transposition([0, 2, 1, 4])?)?;
        let generators = [self.generators_on(&base)?, vec![shift.clone()]].concat();
        let factors = vec![self.factor_on(&base)?, Operand::Shifting(cyclic.clone(), shift)];
        Ok(Group::of_factors(&Integers, generators, Some(Origin::Lamplighter(self.clone())), factors))
    }

    /// `top` acting on the classes modulo its degree, with an involution that merges the classes of `points`
    /// into that of `target`. There is none unless they are all distinct and below the degree.
    pub fn merger_extension(top: &PermGroup, points: &[Point], target: Point) -> Result<Option<Group>> {
        let degree = top.degree();
        let mut named = [points, &[target]].concat();
        named.arrange();
        if points.is_empty()
            || named.windows(2).any(|pair| pair[0] == pair[1])
            || named.last() >= Some(&(degree as Point))
        {
            return Ok(None);
        }
        let classes = Class::all(&Integers, &degree.into())?;
        let parts = classes[target as usize].split(&Integers, &points.len().into())?;
        let swaps =
            points.iter().zip(parts).map(|(&point, part)| vec![classes[point as usize].clone(), part]);
        let merger = Mapping::from_cycles(&Integers, &swaps.collect::<Vec<_>>())?;
        let generators = [Group::permuting(&Integers, &classes, top)?.generators(), &[merger]].concat();
        Ok(Some(Group::of_permutations(&Integers, generators, None)))
    }
}
