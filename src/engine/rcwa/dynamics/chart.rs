//! How each ring is laid out for exploring: what its plots show, how its elements and moduli are counted.

use std::ops::RangeInclusive;

use crate::engine::arith::{Int, Matrix, Poly, Rat, Row};
use crate::engine::rcwa::{Error, Integers, Localized, Plane, Polynomials, Result, Ring};

pub trait Charted: Ring {
    /// What a plot of heights shows.
    const HEIGHT: &'static str;
    /// A start for a mapping that comes without one.
    const START: &'static str;

    /// The bits in one unit of [`Charted::HEIGHT`].
    fn height_unit(&self) -> f64 {
        1.0
    }

    /// Where an element lies in the plane, if it does: signed logarithms of its coordinates.
    fn place(&self, _element: &Self::Elem) -> Option<(f64, f64)> {
        None
    }

    /// How many elements a range of integers stands for.
    fn count(&self, range: &RangeInclusive<Int>) -> Result<Int> {
        Ok(range.end() - range.start() + 1)
    }

    /// One of those, by its position.
    fn numbered(&self, range: &RangeInclusive<Int>, position: u64) -> Self::Elem;

    /// Moduli by a number from 1 on, which never get coarser. Where there is a gap, none has the number.
    fn numbered_modulus(&self, number: u64) -> Option<Self::Factor>;

    /// The number of a modulus, or of the last one that is coarser.
    fn modulus_number(&self, modulus: &Self::Factor) -> u64 {
        self.index(modulus).to_u64().unwrap_or(u64::MAX)
    }

    /// The next modulus up or down, if there is one in reach.
    fn next_modulus(&self, modulus: &Self::Factor, upwards: bool) -> Option<Self::Factor> {
        const REACH: u64 = 1 << 21;
        let number = self.modulus_number(modulus).min(REACH);
        let other = |number| self.numbered_modulus(number).filter(|other| other != modulus);
        if upwards { (number + 1..=REACH).find_map(other) } else { (1..=number).rev().find_map(other) }
    }
}

impl Charted for Integers {
    const HEIGHT: &'static str = "log₂|n|";
    const START: &'static str = "27";

    #[inline]
    fn numbered(&self, range: &RangeInclusive<Int>, position: u64) -> Int {
        range.start() + Int::from(position)
    }

    fn numbered_modulus(&self, number: u64) -> Option<Int> {
        Some(number.into())
    }
}

impl Charted for Localized {
    const HEIGHT: &'static str = "log₂ height";
    const START: &'static str = "27";

    fn numbered(&self, range: &RangeInclusive<Int>, position: u64) -> Rat {
        Integers.numbered(range, position).into()
    }

    fn numbered_modulus(&self, number: u64) -> Option<Rat> {
        let unit = self.non_units().iter().fold(Int::from(number), |rest, prime| rest.remove_factor(prime).0);
        unit.is_one().then(|| number.into())
    }
}

/// A polynomial's number has its coefficients as digits in base q.
impl Charted for Polynomials {
    const HEIGHT: &'static str = "degree";
    const START: &'static str = "x^9+x^4+1";

    fn height_unit(&self) -> f64 {
        f64::from(self.field.order()).log2()
    }

    fn count(&self, range: &RangeInclusive<Int>) -> Result<Int> {
        match range.start().to_u64().and(range.end().to_u64()) {
            Some(_) => Integers.count(range),
            None => Err(Error::invalid("polynomials are numbered from 0 to 2^64-1, by their coefficients")),
        }
    }

    fn numbered(&self, range: &RangeInclusive<Int>, position: u64) -> Poly {
        self.with_digits(range.start().to_u64().unwrap_or_default() + position)
    }

    fn numbered_modulus(&self, number: u64) -> Option<Poly> {
        let base = u64::from(self.field.order());
        (number / base.pow(number.ilog(base)) == 1).then(|| self.with_digits(number))
    }

    fn modulus_number(&self, modulus: &Poly) -> u64 {
        let base = u64::from(self.field.order());
        let digits = modulus.coefficients().iter().rev();
        digits.fold(0, |number: u64, digit| number.saturating_mul(base).saturating_add(digit.0.into()))
    }
}

/// A range stands for the square with those sides, and the moduli are the lattices nearest to a square.
impl Charted for Plane {
    const HEIGHT: &'static str = "log₂ of the larger coordinate";
    const START: &'static str = "[27,7]";

    fn place(&self, Row([x, y]): &Row) -> Option<(f64, f64)> {
        let scaled = |coordinate: &Int| coordinate.signum() as f64 * (coordinate.abs() + 1).log2();
        Some((scaled(x), scaled(y)))
    }

    fn count(&self, range: &RangeInclusive<Int>) -> Result<Int> {
        Ok(Integers.count(range)?.pow(2))
    }

    fn numbered(&self, range: &RangeInclusive<Int>, position: u64) -> Row {
        let (position, side) = (Int::from(position), range.end() - range.start() + 1);
        Row([range.start() + &position / &side, range.start() + position % side])
    }

    fn numbered_modulus(&self, number: u64) -> Option<Matrix> {
        let side = number.isqrt();
        (number == side * side || number == side * (side + 1))
            .then(|| Matrix::diagonal((number / side).into(), side.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_moduli<R: Charted>(ring: &R) -> String {
        let moduli: Vec<_> =
            std::iter::successors(Some(ring.one()), |modulus| ring.next_modulus(modulus, true))
                .take(6)
                .collect();
        assert!(moduli.windows(2).all(|pair| ring.next_modulus(&pair[1], false).as_ref() == Some(&pair[0])));
        assert_eq!(ring.next_modulus(&ring.one(), false), None);
        moduli.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn moduli_follow_one_another_in_both_directions() {
        assert_eq!(first_moduli(&Integers), "1 2 3 4 5 6");
        assert_eq!(first_moduli(&Localized::new(vec![2.into(), 5.into()]).unwrap()), "1 2 4 5 8 10");
        assert_eq!(first_moduli(&Polynomials::new(&3.into()).unwrap()), "1 x x+1 x+2 x^2 x^2+1");
        assert_eq!(first_moduli(&Plane), "1 [[2,0],[0,1]] 2 [[3,0],[0,2]] 3 [[4,0],[0,3]]");
    }
}
