//! The ring of polynomials modulo a prime. Degrees are small, so the schoolbook methods serve.

use std::ops::{Add, Mul, Sub};

use smallvec::{SmallVec, smallvec};

use super::PrimeField;
use crate::engine::arith::power;

/// The product of two remainders modulo a sextic stays off the heap.
type Coefficients = SmallVec<[u64; 12]>;

/// A polynomial modulo a prime. The operands of an operation share their field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModPoly {
    field: PrimeField,
    /// From the constant up; the last is not zero.
    coefficients: Coefficients,
}

impl ModPoly {
    /// Takes reduced coefficients, from the constant up.
    pub fn new(field: PrimeField, coefficients: impl IntoIterator<Item = u64>) -> ModPoly {
        ModPoly::trimmed(field, coefficients.into_iter().collect())
    }

    fn trimmed(field: PrimeField, mut coefficients: Coefficients) -> ModPoly {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        ModPoly { field, coefficients }
    }

    pub fn one(field: PrimeField) -> ModPoly {
        ModPoly::new(field, [1])
    }

    pub fn x(field: PrimeField) -> ModPoly {
        ModPoly::new(field, [0, 1])
    }

    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// From the constant up; empty for zero.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    pub fn coefficient(&self, power: usize) -> u64 {
        self.coefficients.get(power).copied().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Every constant has degree 0, zero included.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn leading(&self) -> u64 {
        self.coefficient(self.degree())
    }

    pub fn eval(&self, at: u64) -> u64 {
        let field = self.field;
        self.coefficients.iter().rev().fold(0, |value, &next| field.add(field.mul(value, at), next))
    }

    pub fn scaled(&self, factor: u64) -> ModPoly {
        ModPoly::new(self.field, self.coefficients.iter().map(|&term| self.field.mul(term, factor)))
    }

    pub fn monic(&self) -> ModPoly {
        self.scaled(self.field.inverse(self.leading()))
    }

    /// Quotient and remainder by a non-zero divisor.
    pub fn div_rem(&self, divisor: &ModPoly) -> (ModPoly, ModPoly) {
        let (field, degree) = (self.field, divisor.degree());
        let inverse = field.inverse(divisor.leading());
        // Each digit of the quotient takes the place of the term that it cancels.
        let mut digits = self.coefficients.clone();
        for top in (degree..digits.len()).rev() {
            let digit = field.mul(digits[top], inverse);
            digits[top] = digit;
            for (rest, &term) in digits[top - degree..top].iter_mut().zip(&divisor.coefficients) {
                *rest = field.sub(*rest, field.mul(digit, term));
            }
        }
        let (remainder, quotient) = digits.split_at(degree.min(digits.len()));
        (ModPoly::trimmed(field, quotient.into()), ModPoly::trimmed(field, remainder.into()))
    }

    pub fn modulo(&self, divisor: &ModPoly) -> ModPoly {
        self.div_rem(divisor).1
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &ModPoly) -> ModPoly {
        let (mut large, mut small) = (self.clone(), other.clone());
        while !small.is_zero() {
            let remainder = large.modulo(&small);
            large = std::mem::replace(&mut small, remainder);
        }
        large.monic()
    }

    pub fn pow_mod(&self, exponent: u64, modulus: &ModPoly) -> ModPoly {
        let one = ModPoly::one(self.field).modulo(modulus);
        power(self, exponent, one, |left, right| (left * right).modulo(modulus))
    }

    fn termwise(&self, other: &ModPoly, combine: fn(PrimeField, u64, u64) -> u64) -> ModPoly {
        let term = |power| combine(self.field, self.coefficient(power), other.coefficient(power));
        ModPoly::new(self.field, (0..=self.degree().max(other.degree())).map(term))
    }
}

impl Add for &ModPoly {
    type Output = ModPoly;

    fn add(self, other: &ModPoly) -> ModPoly {
        self.termwise(other, PrimeField::add)
    }
}

impl Sub for &ModPoly {
    type Output = ModPoly;

    fn sub(self, other: &ModPoly) -> ModPoly {
        self.termwise(other, PrimeField::sub)
    }
}

impl Mul for &ModPoly {
    type Output = ModPoly;

    fn mul(self, other: &ModPoly) -> ModPoly {
        let field = self.field;
        let mut product: Coefficients = smallvec![0; self.degree() + other.degree() + 1];
        for (shift, &left) in self.coefficients.iter().enumerate() {
            for (sum, &right) in product[shift..].iter_mut().zip(&other.coefficients) {
                *sum = field.add(*sum, field.mul(left, right));
            }
        }
        ModPoly::trimmed(field, product)
    }
}
