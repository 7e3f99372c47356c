//! Attributes that are read off the coefficients, in any ring.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::{Affine, Mapping, Piece};
use crate::engine::arith::Rat;
use crate::engine::rcwa::{Class, Factor, Result, Union};
use crate::engine::sorting::Arrange;

impl Mapping {
    /// The affine map of each piece.
    pub fn affines(&self) -> impl Iterator<Item = &Affine> {
        self.pieces().iter().map(|(_, affine)| affine)
    }

    pub fn is_identity(&self) -> bool {
        self.affines().all(|affine| affine.is_identity(self.ring()))
    }

    pub fn is_zero(&self) -> bool {
        self.affines().all(|affine| *affine == Affine::constant(self.ring(), self.ring().zero()))
    }

    /// The lcm of the coefficients a; zero if a piece is not injective.
    pub fn multiplier(&self) -> Factor {
        let ring = self.ring();
        if !self.affines().all(|affine| ring.is_regular(&affine.a)) {
            return ring.factor(0);
        }
        self.affines().fold(ring.one(), |lcm, affine| ring.lcm(&lcm, &ring.normalize(&affine.a)))
    }

    /// The lcm of the coefficients c.
    pub fn divisor(&self) -> Factor {
        self.affines().fold(self.ring().one(), |lcm, affine| self.ring().lcm(&lcm, &affine.c))
    }

    /// The primes of the modulus, the multiplier and the divisor, sorted.
    pub fn prime_set(&self) -> Result<Vec<Factor>> {
        let mut primes = BTreeSet::new();
        for factor in [self.modulus(), self.multiplier(), self.divisor()] {
            primes.extend(self.primes_of(&factor)?);
        }
        Ok(primes.into_iter().collect())
    }

    fn primes_of(&self, factor: &Factor) -> Result<BTreeSet<Factor>> {
        let primes = if self.ring().is_regular(factor) { self.ring().primes(factor)? } else { Vec::new() };
        // In Z² this turns the primes of both axes into the same scalar.
        Ok(primes
            .iter()
            .filter_map(|(prime, _)| self.ring().reciprocal(prime))
            .map(|(_, scalar)| scalar)
            .collect())
    }

    pub fn is_integral(&self) -> bool {
        self.affines().all(|affine| affine.c == self.ring().one())
    }

    /// Whether the multiplier and the divisor have the same primes.
    pub fn is_balanced(&self) -> Result<bool> {
        let multiplier = self.multiplier();
        Ok(self.ring().is_regular(&multiplier)
            && self.primes_of(&multiplier)? == self.primes_of(&self.divisor())?)
    }

    /// Whether every a is positive; in Z², its determinant.
    pub fn is_class_wise_order_preserving(&self) -> bool {
        self.affines().all(|affine| affine.a.orientation() == Some(1))
    }

    pub fn is_class_wise_translating(&self) -> bool {
        self.affines().all(|affine| affine.is_translation(self.ring()))
    }

    /// The sum of the densities of the pieces' images.
    pub fn image_density(&self) -> Rat {
        let ring = self.ring();
        self.pieces()
            .iter()
            .filter_map(|(class, affine)| affine.image(ring, class))
            .map(|image| image.density(ring))
            .sum()
    }

    /// The union of the classes whose affine map passes a test.
    pub fn classes_where(&self, test: impl Fn(&Affine) -> bool) -> Result<Union> {
        let test: &dyn Fn(&Affine) -> bool = &test;
        if let Some(tree) = self.0.tree.passing(test)? {
            return Ok(Union::of_tree(self.ring(), tree));
        }
        let passing = self.pieces().iter().filter(|(_, affine)| test(affine));
        Union::new(self.ring(), passing.map(|(class, _)| class.clone()))
    }

    /// Where the mapping spreads classes out: |a| > c.
    pub fn increasing_on(&self) -> Result<Union> {
        self.classes_where(|affine| self.ring().index(&affine.a) > self.ring().index(&affine.c))
    }

    /// Where |a| < c.
    pub fn decreasing_on(&self) -> Result<Union> {
        self.classes_where(|affine| self.ring().index(&affine.a) < self.ring().index(&affine.c))
    }

    /// Where the slope a/c has the given valuation at a prime; in Z², its determinant.
    pub fn with_slope_valuation(&self, prime: &Factor, valuation: i64) -> Result<Union> {
        let ring = self.ring();
        let of = |factor: &Factor| match (factor, prime) {
            (Factor::Matrix(slope), Factor::Matrix(prime)) => {
                slope.determinant().remove_factor(prime.entries()[0]).1
            }
            _ => ring.valuation(factor, prime),
        };
        self.classes_where(|affine| {
            ring.is_regular(&affine.a) && i64::from(of(&affine.a)) - i64::from(of(&affine.c)) == valuation
        })
    }

    /// Each affine map that occurs, with the whole set on which it does; by their least residues.
    pub fn largest_sources(&self) -> Vec<(Union, Affine)> {
        let mut sources: IndexMap<&Affine, Vec<Class>> = IndexMap::new();
        for (class, affine) in self.pieces() {
            sources.entry(affine).or_default().push(class.clone());
        }
        let mut sources: Vec<_> = sources.into_iter().collect();
        sources.arrange_by_key(|(_, classes)| classes.iter().map(|class| class.residue.clone()).min());
        let joined =
            |classes| Union::new(self.ring(), classes).expect("part of a mapping is within the limits");
        sources.into_iter().map(|(affine, classes)| (joined(classes), affine.clone())).collect()
    }

    /// Pieces with classes as large as may be, sorted by residue.
    pub fn few_pieces(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (source, affine) in self.largest_sources() {
            pieces.extend(source.few_classes().into_iter().map(|class| (class, affine.clone())));
        }
        pieces.arrange_by(|(one, _), (other, _)| {
            (&one.residue, &one.modulus).cmp(&(&other.residue, &other.modulus))
        });
        pieces
    }
}
