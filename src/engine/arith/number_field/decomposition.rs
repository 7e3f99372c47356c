//! The prime ideals above p, and valuations at them.

use super::order::Order;
use super::quotient::Quotient;
use super::subspace::{Subspace, lift};
use crate::engine::arith::{Int, IntPoly, PrimeField};
use crate::engine::budget::{Budget, Stop};
use crate::engine::sorting::Arrange;

/// A prime ideal P of the maximal order.
pub struct PrimeIdeal {
    /// The exponent e of P in p.
    pub ramification: u32,
    /// The degree f of its residue field, so that its norm is p^f.
    pub residue_degree: u32,
    /// Divided by p, this element has valuation −1 at P and is integral elsewhere.
    lowering: Vec<Int>,
}

/// The factorization of a prime in Q(α), for a root α of a polynomial.
pub struct Decomposition {
    prime: Int,
    leading: Int,
    order: Order,
    ideals: Vec<PrimeIdeal>,
}

impl Decomposition {
    /// The polynomial must have degree at least 2 and no repeated factor. It need not be irreducible.
    pub fn new(polynomial: &IntPoly, prime: u64, budget: &Budget) -> Result<Decomposition, Stop> {
        let (field, degree) = (PrimeField::new(prime), polynomial.degree());
        let order = Order::of(polynomial).maximal_at(field, budget)?;
        let quotient = Quotient::new(&order, field);
        let radical = quotient.radical();
        let prime_ideal = |idempotent: &Vec<u64>| {
            // These are P^e and P, modulo p.
            let power = quotient.multiples(idempotent);
            let ideal = Subspace::span(field, degree, power.basis().chain(radical.basis()).cloned());
            let residue_degree = degree - ideal.dimension();
            Some(PrimeIdeal {
                ramification: ((degree - power.dimension()) / residue_degree) as u32,
                residue_degree: residue_degree as u32,
                lowering: lift(quotient.annihilator(&ideal).basis().next()?),
            })
        };
        let mut ideals: Vec<_> =
            quotient.complementary_idempotents().iter().filter_map(prime_ideal).collect();
        ideals.arrange_by_key(|ideal| (ideal.residue_degree, ideal.ramification));
        Ok(Decomposition { prime: prime.into(), leading: polynomial.leading().clone(), order, ideals })
    }

    /// By ascending residue degree, then ramification.
    pub fn ideals(&self) -> &[PrimeIdeal] {
        &self.ideals
    }

    /// The valuation of c − α at one of the ideals, or that of p^k if that is less.
    pub fn closeness(&self, ideal: &PrimeIdeal, c: &Int, k: u32) -> i64 {
        let ramification = i64::from(ideal.ramification);
        let scaled = c * &self.leading;
        let terms = self.order.one.iter().zip(&self.order.generator);
        let mut element: Vec<Int> = terms.map(|(one, generator)| one * &scaled - generator).collect();
        let mut valuation = -ramification * i64::from(self.leading.remove_factor(&self.prime).1);
        while valuation < ramification * i64::from(k) {
            let product = self.order.multiply(&element, &ideal.lowering);
            if !product.iter().all(|entry| self.prime.divides(entry)) {
                break;
            }
            element = product.iter().map(|entry| entry.div_exact(&self.prime)).collect();
            valuation += 1;
        }
        valuation
    }
}
