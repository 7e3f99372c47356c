//! Seeded random classes and mappings in every ring, for tests of laws.

use fastrand::Rng;

use super::{Affine, Class, Integers, Localized, Mapping, Plane, Polynomials, Ring, Union};
use crate::engine::arith::{FieldElement, Matrix, Poly, Rat, Row};

/// A ring that can make small random elements and moduli.
pub trait Sampled: Ring {
    fn element(&self, rng: &mut Rng) -> Self::Elem;
    /// A modulus of small index above 1.
    fn small_modulus(&self, rng: &mut Rng) -> Self::Factor;
    fn unit(&self, rng: &mut Rng) -> Self::Factor;
}

impl Sampled for Integers {
    fn element(&self, rng: &mut Rng) -> Self::Elem {
        rng.i64(-200..200).into()
    }

    fn small_modulus(&self, rng: &mut Rng) -> Self::Factor {
        [2, 2, 3, 3, 4, 5, 6][rng.usize(..7)].into()
    }

    fn unit(&self, _: &mut Rng) -> Self::Factor {
        (-1).into()
    }
}

impl Sampled for Localized {
    fn element(&self, rng: &mut Rng) -> Rat {
        Rat::new(Integers.element(rng), [1, 7, 11][rng.usize(..3)].into())
    }

    fn small_modulus(&self, rng: &mut Rng) -> Rat {
        [2, 2, 3, 4, 6][rng.usize(..5)].into()
    }

    fn unit(&self, rng: &mut Rng) -> Rat {
        [-1, 7][rng.usize(..2)].into()
    }
}

impl Sampled for Polynomials {
    fn element(&self, rng: &mut Rng) -> Poly {
        Poly::new(&self.field, (0..5).map(|_| FieldElement(rng.u32(..self.field.order()))))
    }

    fn small_modulus(&self, rng: &mut Rng) -> Poly {
        let x = Poly::x(&self.field);
        [&x * &x, &x + &self.one(), x.clone(), x][rng.usize(..4)].clone()
    }

    fn unit(&self, rng: &mut Rng) -> Poly {
        Poly::new(&self.field, [FieldElement(rng.u32(1..self.field.order()))])
    }
}

impl Sampled for Plane {
    fn element(&self, rng: &mut Rng) -> Row {
        Row::words(rng.i64(-20..20), rng.i64(-20..20))
    }

    fn small_modulus(&self, rng: &mut Rng) -> Matrix {
        Matrix::words(
            [[[2, 0], [0, 1]], [[1, 0], [0, 2]], [[1, 1], [0, 2]], [[3, 0], [0, 1]]][rng.usize(..4)],
        )
    }

    fn unit(&self, rng: &mut Rng) -> Matrix {
        Matrix::words([[[0, 1], [-1, 0]], [[1, 1], [0, 1]]][rng.usize(..2)])
    }
}

/// Calls a generic function with each kind of ring.
macro_rules! in_every_ring {
    ($law:ident) => {{
        use $crate::engine::rcwa::{Integers, Localized, Plane, Polynomials};
        $law(&Integers);
        $law(&Localized::new(vec![2.into(), 3.into()]).unwrap());
        $law(&Polynomials::new(&2.into()).unwrap());
        $law(&Polynomials::new(&3.into()).unwrap());
        $law(&Plane);
    }};
}
pub(crate) use in_every_ring;

pub fn class<R: Sampled>(ring: &R, rng: &mut Rng) -> Class<R> {
    Class::of(ring, &ring.element(rng), &ring.small_modulus(rng))
}

pub fn union<R: Sampled>(ring: &R, rng: &mut Rng) -> Union<R> {
    let classes: Vec<_> =
        (0..rng.usize(..4)).map(|_| class(ring, rng).part(ring, &class(ring, rng))).collect();
    let points: Vec<_> = (0..rng.usize(..4)).map(|_| ring.element(rng)).collect();
    let classes = Union::new(ring, classes).unwrap();
    classes.deciding(points, |point| !classes.contains(point))
}

pub fn transposition<R: Sampled>(ring: &R, rng: &mut Rng) -> Mapping<R> {
    loop {
        if let Ok(found) = Mapping::class_transposition(ring, &class(ring, rng), &class(ring, rng)) {
            return found;
        }
    }
}

/// A product of `length` class transpositions, shifts and rotations.
pub fn permutation<R: Sampled>(ring: &R, rng: &mut Rng, length: usize) -> Mapping<R> {
    let mut factor = || match rng.u8(..5) {
        0 => Mapping::class_shift(ring, &class(ring, rng), 0).unwrap(),
        1 => Mapping::class_rotation(ring, &class(ring, rng), &ring.unit(rng)).unwrap(),
        _ => transposition(ring, rng),
    };
    (0..length).fold(Mapping::identity(ring), |product, _| product.then(&factor()).unwrap())
}

/// Any mapping: its pieces go onto random classes, or are constant.
pub fn mapping<R: Sampled>(ring: &R, rng: &mut Rng) -> Mapping<R> {
    let classes = Class::all(ring, &ring.small_modulus(rng)).unwrap();
    let piece = |source: Class<R>| {
        let affine = match rng.u8(..8) {
            0 => Affine::constant(ring, ring.element(rng)),
            1 => Affine::between(ring, &source, &Class::whole(ring)),
            _ => Affine::sending(
                ring,
                (&source.residue, &source.modulus),
                (&ring.element(rng), &ring.small_modulus(rng)),
            ),
        };
        (source, affine)
    };
    Mapping::new(ring, classes.into_iter().map(piece).collect()).unwrap()
}
