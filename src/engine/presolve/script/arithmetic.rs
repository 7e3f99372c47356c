//! Products and powers within an allowance, so that a short script cannot ask for an endless expansion.

use std::fmt;

use super::{MAX_COEFFICIENT_BITS, MAX_TERMS};
use crate::engine::arith::{Int, Rat, try_power};
use crate::engine::presolve::polynomial::{Exponent, Monomial, Polynomial};
use crate::engine::presolve::ring::Field;
use crate::engine::text::grouped;

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    Expansion,
    Exponent,
    Coefficient,
    VectorProduct,
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::Expansion => {
                write!(out, "this passes the limit of {} terms", grouped(MAX_TERMS))
            }
            Refusal::Exponent => write!(out, "an exponent may be at most {}", grouped(Exponent::MAX.into())),
            Refusal::Coefficient => {
                write!(out, "a coefficient may have at most {} bits", grouped(MAX_COEFFICIENT_BITS))
            }
            Refusal::VectorProduct => out.write_str("two vectors cannot be multiplied"),
        }
    }
}

/// The weight of the terms that may still be created.
pub struct Allowance(u64);

impl Allowance {
    pub fn new(weight: u64) -> Allowance {
        Allowance(weight)
    }

    pub fn spend(&mut self, weight: u64) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(weight).ok_or(Refusal::Expansion)?;
        Ok(())
    }

    pub fn multiply(&mut self, a: Polynomial, b: &Polynomial, field: Field) -> Result<Polynomial, Refusal> {
        if a.is_vector() && b.is_vector() {
            return Err(Refusal::VectorProduct);
        }
        if field == Field::Rationals && height(&a) + height(b) > MAX_COEFFICIENT_BITS {
            return Err(Refusal::Coefficient);
        }
        // A term that is written out factor by factor takes no more room than its text.
        if a.terms().len() > 1 || b.terms().len() > 1 {
            self.spend(a.weight().saturating_mul(b.weight()))?;
        }
        a.times(b, field).ok_or(Refusal::Exponent)
    }

    pub fn power(&mut self, base: &Polynomial, exponent: u32, field: Field) -> Result<Polynomial, Refusal> {
        if let Some(variable) = base.as_variable() {
            let exponent = exponent.try_into().map_err(|_| Refusal::Exponent)?;
            return Ok(Polynomial::term(Rat::ONE, Monomial::power(variable, exponent)));
        }
        let mut result = Polynomial::term(Rat::ONE, Monomial::default());
        if base.terms().len() > 1 {
            // Over the rationals the k-th power has more than k terms, so some requests are hopeless at once.
            let least_cost = (u64::from(exponent).pow(2) / 2).saturating_mul(base.weight());
            if field == Field::Rationals && least_cost > self.0 {
                return Err(Refusal::Expansion);
            }
            // With several variables, squaring costs more term products than multiplying by the short base.
            for _ in 0..exponent {
                result = self.multiply(result, base, field)?;
            }
            return Ok(result);
        }
        let result = try_power(base, exponent.into(), result, |left, right| {
            self.multiply(left.clone(), right, field)
        })?;
        self.spend(result.weight())?;
        Ok(result)
    }

    pub fn integer_product(&mut self, a: &Int, b: &Int) -> Result<Int, Refusal> {
        self.admit_integer(a.bits() + b.bits()).map(|()| a * b)
    }

    pub fn integer_power(&mut self, base: &Int, exponent: u32) -> Result<Int, Refusal> {
        self.admit_integer(base.bits().saturating_sub(1) * u64::from(exponent)).map(|()| base.pow(exponent))
    }

    fn admit_integer(&mut self, bits: u64) -> Result<(), Refusal> {
        if bits > MAX_COEFFICIENT_BITS { Err(Refusal::Coefficient) } else { self.spend(bits / 256) }
    }
}

/// The bits of the largest numerator or denominator.
fn height(polynomial: &Polynomial) -> u64 {
    let bits = |value: &Rat| value.numerator().bits().max(value.denominator().bits());
    polynomial.terms().iter().map(|term| bits(&term.coefficient)).max().unwrap_or(0)
}
