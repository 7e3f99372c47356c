//! Factors and roots over a field of q elements, by the method of Cantor and Zassenhaus.
//!
//! x^(q^d) − x is the product of the irreducible polynomials whose degree divides d, so a gcd collects the
//! factors of one degree, and a random element of the quotient ring tells them apart. For degree n this takes
//! about n³ log q multiplications.

use fastrand::Rng;

use super::Poly;
use crate::engine::arith::Field;
use crate::engine::sorting::Arrange;

impl<F: Field> Poly<F> {
    /// The distinct roots, ascending. A constant has none.
    pub fn roots(&self) -> Vec<F::Element> {
        let field = self.field();
        let (monic, x) = (self.monic(), Poly::x(field));
        let linear = match monic.degree() {
            None | Some(0) => Vec::new(),
            Some(1) => vec![monic],
            _ => monic.gcd(&(&x.pow_mod(field.size(), &monic) - &x)).split_equal_degrees(1),
        };
        let mut roots: Vec<_> = linear.iter().map(|factor| field.negative(factor.coefficient(0))).collect();
        roots.sort_unstable();
        roots
    }

    /// The monic irreducible factors with their multiplicities, by ascending degree.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        let x = Poly::x(self.field());
        let mut rest = self.monic();
        let mut frobenius = x.clone();
        let mut factors = Vec::new();
        for degree in 1.. {
            if rest.degree() < Some(2 * degree) {
                break;
            }
            frobenius = frobenius.pow_mod(self.field().size(), &rest);
            for factor in rest.gcd(&(&frobenius - &x)).split_equal_degrees(degree) {
                let multiplicity = rest.divide_out(&factor);
                factors.push((factor, multiplicity));
            }
        }
        if rest.degree() > Some(0) {
            factors.push((rest, 1));
        }
        factors.arrange_by_key(|(factor, _)| (factor.degree(), factor.coefficients().to_vec()));
        factors
    }

    /// Divides a non-zero polynomial by `factor` as often as possible, and says how often that was.
    fn divide_out(&mut self, factor: &Self) -> u32 {
        let mut multiplicity = 0;
        while let Some((quotient, remainder)) = self.div_rem(factor)
            && remainder.is_zero()
        {
            *self = quotient;
            multiplicity += 1;
        }
        multiplicity
    }

    /// The factors of a monic product of distinct irreducible polynomials of one degree.
    fn split_equal_degrees(self, degree: usize) -> Vec<Self> {
        let field = self.field().clone();
        let mut rng = Rng::with_seed(field.size());
        let (mut pending, mut factors) = (vec![self], Vec::new());
        while let Some(product) = pending.pop() {
            if product.degree() == Some(degree) {
                factors.push(product);
            } else if product.degree() > Some(degree) {
                let random = (0..2 * degree).map(|_| field.element(rng.u64(..field.size())));
                let part = product.gcd(&Poly::new(&field, random).vanishing_on_half(degree, &product));
                pending.extend(product.div_rem(&part).map(|(cofactor, _)| cofactor));
                pending.push(part);
            }
        }
        factors
    }

    /// For a random `self`, a polynomial that each factor of `product` divides with probability near 1/2:
    /// the trace to GF(2) in characteristic 2, and otherwise the quadratic character of the norm, less one.
    fn vanishing_on_half(&self, degree: usize, product: &Self) -> Self {
        let size = self.field().size();
        if size.is_power_of_two() {
            let squarings = 1..degree * size.ilog2() as usize;
            return squarings.fold(self.clone(), |trace, _| &trace.mul_mod(&trace, product) + self);
        }
        let mut norm = self.clone();
        for _ in 1..degree {
            norm = norm.pow_mod(size, product).mul_mod(self, product);
        }
        &norm.pow_mod(size / 2, product) - &Poly::one(self.field())
    }
}
