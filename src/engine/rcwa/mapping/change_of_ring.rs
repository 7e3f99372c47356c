//! Mappings of Z_(π) and of Z² that are made from mappings of Z.

use crate::engine::arith::{Int, Matrix, Row};
use crate::engine::rcwa::{Affine, Class, Error, Integers, Localized, Mapping, Plane, Result, Ring};

impl Mapping<Integers> {
    /// The mapping of Z_(π) with the same formulas. The primes of the modulus must all be in π.
    pub fn localized(&self, ring: &Localized) -> Result<Mapping<Localized>> {
        let modulus = self.modulus();
        if ring.index(&modulus.clone().into()) != modulus {
            return Err(Error::invalid(format!(
                "the modulus {modulus} has a prime that is a unit of {ring}"
            )));
        }
        let piece = |(class, Affine { a, b, c }): (Class<Integers>, Affine<Integers>)| {
            (
                Class::of(ring, &class.residue.into(), &class.modulus.into()),
                ring.lowest_terms(a.into(), b.into(), c.into()),
            )
        };
        Mapping::from_valid_pieces(ring, self.pieces().iter().cloned().map(piece).collect())
    }
}

impl Mapping<Plane> {
    /// [x, y] ↦ [x^f, y^g].
    pub fn from_coordinates(f: &Mapping<Integers>, g: &Mapping<Integers>) -> Result<Mapping<Plane>> {
        let along_axis = |mapping: &Mapping<Integers>, axis: usize| {
            let placed = |own: &Int, other: &Int| {
                if axis == 0 { [own.clone(), other.clone()] } else { [other.clone(), own.clone()] }
            };
            let diagonal = |[a, d]: [Int; 2]| Matrix::diagonal(a, d);
            let pieces = mapping.pieces().iter().map(|(class, Affine { a, b, c })| {
                let class = Class {
                    residue: Row(placed(&class.residue, &Int::ZERO)),
                    modulus: diagonal(placed(&class.modulus, &Int::ONE)),
                };
                (
                    class,
                    Plane.lowest_terms(
                        diagonal(placed(a, c)),
                        Row(placed(b, &Int::ZERO)),
                        Matrix::scalar(c.clone()),
                    ),
                )
            });
            Mapping::from_valid_pieces(&Plane, pieces.collect())
        };
        along_axis(f, 0)?.then(&along_axis(g, 1)?)
    }

    /// The mappings f and g of [`Mapping::from_coordinates`], if there are such.
    pub fn coordinates(&self) -> Result<Option<[Mapping<Integers>; 2]>> {
        let on_axis = |axis: usize| {
            let touching = self.pieces().iter().filter(|(class, _)| class.residue.0[1 - axis].is_zero());
            let pieces = touching.map(|(class, Affine { a, b, c })| {
                let class = Class {
                    residue: class.residue.0[axis].clone(),
                    modulus: class.modulus.0[axis].0[axis].clone(),
                };
                (
                    class,
                    Integers.lowest_terms(
                        a.0[axis].0[axis].clone(),
                        b.0[axis].clone(),
                        c.entries()[0].clone(),
                    ),
                )
            });
            Mapping::from_valid_pieces(&Integers, pieces.collect())
        };
        let [f, g] = [on_axis(0)?, on_axis(1)?];
        Ok((Mapping::from_coordinates(&f, &g)? == *self).then_some([f, g]))
    }
}
