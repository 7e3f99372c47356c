//! Finite fields of small order, by tables of logarithms to GAP's generator `Z(q)`.
//!
//! `Z(q)` is a root of the Conway polynomial, which is found here from its definition.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::{Field, Int, Poly, PrimeField, primes};
use crate::engine::budget::Budget;
use crate::engine::sorting::Arrange;

/// An element of some [`FiniteField`] by its place in GAP's order: 0, then subfield by subfield, each by powers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldElement(pub u32);

impl FieldElement {
    pub const ZERO: FieldElement = FieldElement(0);
    pub const ONE: FieldElement = FieldElement(1);
}

/// GF(q). Clones share their tables.
#[derive(Clone)]
pub struct FiniteField(Arc<Tables>);

struct Tables {
    prime: u32,
    powers: Vec<FieldElement>,
    logs: Vec<u32>,
    /// For each element, its coefficients in the powers of Z(q) as the digits of one number.
    digits: Vec<u32>,
    by_digits: Vec<FieldElement>,
}

impl FiniteField {
    pub const MAX_ORDER: u32 = 1 << 20;

    /// The field with `order` elements, if that is a prime power within the limit.
    pub fn new(order: u64) -> Option<FiniteField> {
        static IN_USE: Mutex<Vec<Weak<Tables>>> = Mutex::new(Vec::new());
        let [(prime, degree)] = word_factors((order <= u64::from(Self::MAX_ORDER)).then_some(order)?)[..]
        else {
            return None;
        };
        let mut in_use = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        in_use.retain(|tables| tables.strong_count() > 0);
        let known =
            in_use.iter().filter_map(Weak::upgrade).find(|tables| tables.digits.len() as u64 == order);
        Some(FiniteField(known.unwrap_or_else(|| {
            let tables = Arc::new(Tables::new(prime, degree));
            in_use.push(Arc::downgrade(&tables));
            tables
        })))
    }

    pub fn order(&self) -> u32 {
        self.0.digits.len() as u32
    }

    pub fn characteristic(&self) -> u32 {
        self.0.prime
    }

    /// Z(q)^exponent.
    pub fn generator_power(&self, exponent: u64) -> FieldElement {
        self.0.powers[(exponent % u64::from(self.order() - 1)) as usize]
    }

    /// The i with x = Z(q)^i.
    pub fn log(&self, x: FieldElement) -> Option<u32> {
        (x != FieldElement::ZERO).then(|| self.0.logs[x.0 as usize])
    }

    pub fn integer(&self, n: &Int) -> FieldElement {
        self.0.by_digits[n.mod_u64(self.0.prime.into()) as usize]
    }

    /// The integer in `0..p` that an element of the prime field stands for.
    pub fn to_integer(&self, x: FieldElement) -> Option<u32> {
        Some(self.0.digits[x.0 as usize]).filter(|&digits| digits < self.0.prime)
    }

    /// x + y = x·(1 + y/x), and adding 1 changes only the last digit.
    pub fn add(&self, x: FieldElement, y: FieldElement) -> FieldElement {
        let Some(inverse) = self.inverse(x) else { return y };
        if y == FieldElement::ZERO {
            return x;
        }
        let digits = self.0.digits[self.mul(y, inverse).0 as usize];
        let successor =
            if (digits + 1).is_multiple_of(self.0.prime) { digits + 1 - self.0.prime } else { digits + 1 };
        self.mul(x, self.0.by_digits[successor as usize])
    }

    pub fn neg(&self, x: FieldElement) -> FieldElement {
        self.mul(x, self.0.by_digits[self.0.prime as usize - 1])
    }

    pub fn mul(&self, x: FieldElement, y: FieldElement) -> FieldElement {
        let (Some(i), Some(j)) = (self.log(x), self.log(y)) else { return FieldElement::ZERO };
        let units = self.order() - 1;
        self.0.powers[if i + j >= units { i + j - units } else { i + j } as usize]
    }

    pub fn inverse(&self, x: FieldElement) -> Option<FieldElement> {
        self.log(x).map(|i| if i == 0 { x } else { self.0.powers[(self.order() - 1 - i) as usize] })
    }

    /// An integer where the element is one, else a power of `Z(q)`.
    pub fn show(&self, x: FieldElement) -> String {
        match (self.to_integer(x), self.log(x)) {
            (Some(integer), _) => integer.to_string(),
            (_, Some(1)) => format!("Z({})", self.order()),
            (_, log) => format!("Z({})^{}", self.order(), log.unwrap_or_default()),
        }
    }
}

impl Field for FiniteField {
    type Element = FieldElement;
    const ZERO: FieldElement = FieldElement::ZERO;
    const ONE: FieldElement = FieldElement::ONE;

    fn size(&self) -> u64 {
        self.order().into()
    }

    fn element(&self, place: u64) -> FieldElement {
        FieldElement(place as u32)
    }

    #[inline]
    fn mul_add(&self, x: FieldElement, y: FieldElement, z: FieldElement) -> FieldElement {
        self.add(z, self.mul(x, y))
    }

    fn negative(&self, x: FieldElement) -> FieldElement {
        self.neg(x)
    }

    fn reciprocal(&self, x: FieldElement) -> Option<FieldElement> {
        self.inverse(x)
    }
}

impl Tables {
    fn new(prime: u64, degree: u32) -> Tables {
        let (field, conway) = (PrimeField::new(prime), conway_polynomial(prime, degree));
        let order = prime.pow(degree) as usize;
        let in_subfield = |log: u32, part: u32| {
            degree.is_multiple_of(part)
                && u64::from(log).is_multiple_of((order as u64 - 1) / (prime.pow(part) - 1))
        };
        let mut logs: Vec<_> = (0..order as u32 - 1).collect();
        logs.arrange_by_key(|&log| (1..degree).find(|&part| in_subfield(log, part)).unwrap_or(degree));
        let mut powers = vec![FieldElement::ZERO; order - 1];
        for (&log, place) in logs.iter().zip(1..) {
            powers[log as usize] = FieldElement(place);
        }
        logs.insert(0, 0);
        let mut tables = Tables {
            prime: prime as u32,
            powers,
            logs,
            digits: vec![0; order],
            by_digits: vec![FieldElement::ZERO; order],
        };
        let mut power = vec![0; degree as usize];
        power[0] = 1;
        for &element in &tables.powers {
            let digits = power.iter().rev().fold(0, |number, digit| number * prime + digit);
            tables.digits[element.0 as usize] = digits as u32;
            tables.by_digits[digits as usize] = element;
            power.rotate_right(1);
            let carry = std::mem::take(&mut power[0]);
            for (digit, &coefficient) in power.iter_mut().zip(conway.coefficients()) {
                *digit = field.sub(*digit, field.mul(carry, coefficient));
            }
        }
        tables
    }
}

fn word_factors(number: u64) -> Vec<(u64, u32)> {
    let factors = primes::factor(&number.into(), &Budget::unlimited()).unwrap_or_default();
    factors.into_iter().filter_map(|(prime, exponent)| Some((prime.to_u64()?, exponent))).collect()
}

/// The least primitive polynomial whose root's norms are roots of the subfields' Conway polynomials. Polynomials
/// are compared by their coefficients from the top, with alternating signs.
fn conway_polynomial(prime: u64, degree: u32) -> Poly<PrimeField> {
    let field = PrimeField::new(prime);
    let (x, one) = (Poly::x(&field), Poly::one(&field));
    let units = prime.pow(degree) - 1;
    let unit_primes = word_factors(units);
    let subfields: Vec<_> = word_factors(degree.into())
        .iter()
        .map(|(part, _)| degree / *part as u32)
        .map(|degree| (prime.pow(degree) - 1, conway_polynomial(prime, degree)))
        .collect();
    let candidate = |rank: u64| {
        let signed = |power: u32| match rank / prime.pow(power) % prime {
            digit if (degree - power) % 2 == 1 => field.neg(digit),
            digit => digit,
        };
        Poly::new(&field, (0..degree).map(signed).chain([1]))
    };
    let is_compatible = |candidate: &Poly<_>, (subfield_units, subfield): &(u64, Poly<PrimeField>)| {
        let norm = x.pow_mod(units / subfield_units, candidate);
        let horner =
            |value: Poly<_>, &coefficient| &value.mul_mod(&norm, candidate) + &one.scaled(coefficient);
        subfield.coefficients().iter().rev().fold(one.scaled(0), horner).is_zero()
    };
    (1..=units)
        .map(candidate)
        .find(|candidate| {
            x.pow_mod(units, candidate) == one
                && subfields.iter().all(|subfield| is_compatible(candidate, subfield))
                && unit_primes.iter().all(|(part, _)| x.pow_mod(units / part, candidate) != one)
        })
        .expect("Conway polynomials exist")
}

impl PartialEq for FiniteField {
    fn eq(&self, other: &FiniteField) -> bool {
        self.order() == other.order()
    }
}

impl Eq for FiniteField {}

impl Ord for FiniteField {
    fn cmp(&self, other: &FiniteField) -> Ordering {
        self.order().cmp(&other.order())
    }
}

impl PartialOrd for FiniteField {
    fn partial_cmp(&self, other: &FiniteField) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for FiniteField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.order().hash(state);
    }
}

impl fmt::Display for FiniteField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({})", self.order())
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::cases;

    #[test]
    fn conway_polynomials_are_the_known_ones() {
        assert_eq!(conway_polynomial(7, 1).coefficients(), [4, 1]);
        assert_eq!(conway_polynomial(3, 2).coefficients(), [2, 2, 1]);
        assert_eq!(conway_polynomial(2, 6).coefficients(), [1, 1, 0, 1, 1, 0, 1]);
    }

    #[test]
    fn the_prime_field_comes_first() {
        let field = FiniteField::new(9).unwrap();
        let shown: Vec<_> = (0..5).map(|place| field.show(FieldElement(place))).collect();
        assert_eq!(shown, ["0", "1", "2", "Z(9)", "Z(9)^2"]);
    }

    #[test]
    fn only_prime_powers_are_orders() {
        assert_eq!([0, 1, 6].map(FiniteField::new), [None, None, None]);
    }

    proptest! {
        #![proptest_config(cases(200))]

        #[test]
        fn multiplication_distributes_over_addition(
            order in prop::sample::select(&[2_u32, 3, 4, 9, 16, 25, 101]),
            places in any::<[u32; 3]>(),
        ) {
            let field = FiniteField::new(order.into()).unwrap();
            let [x, y, z] = places.map(|place| FieldElement(place % order));
            assert_eq!(field.mul(x, field.add(y, z)), field.add(field.mul(x, y), field.mul(x, z)));
            assert_eq!(field.add(field.add(x, y), field.neg(x)), y);
        }
    }
}
