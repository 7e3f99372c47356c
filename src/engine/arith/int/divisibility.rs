//! Remainders, exact quotients and common divisors.

use gmp_mpfr_sys::gmp::limb_t as Limb;
use rug::Integer;
use rug::ops::{DivRounding, RemRounding};

use super::Int;
use super::Repr::{Big, Word};
use crate::engine::arith::{each_lane, odd_inverse, word_gcd};

impl Int {
    /// The remainder in `0..|modulus|`. The modulus must not be zero.
    #[inline]
    pub fn modulo(&self, modulus: &Int) -> Int {
        match (&self.0, &modulus.0) {
            (Word(a), Word(m)) if *m > 0 && m & (m - 1) == 0 => Int::new(a & (m - 1)),
            (Word(a), Word(m)) => Int::new(a.wrapping_rem_euclid(*m)),
            _ => self.big_modulo(modulus),
        }
    }

    fn big_modulo(&self, modulus: &Int) -> Int {
        match (&self.0, modulus.to_u64()) {
            (Big(a), Some(m)) if m.is_power_of_two() => (a.to_u64_wrapping() & (m - 1)).into(),
            (Big(a), Some(m)) if m <= u64::from(u32::MAX) => a.mod_u(m as u32).into(),
            (Big(a), Some(m))
                if let &[low, high] = a.as_limbs()
                    && Limb::BITS == 64
                    && self.is_positive() =>
            {
                ((u128::from(high) << 64 | u128::from(low)) % u128::from(m)).into()
            }
            _ if !self.is_negative() && self < modulus => self.clone(),
            _ => Integer::from(self.big().as_ref().rem_euc(modulus.big().as_ref())).into(),
        }
    }

    /// The remainder modulo a word, which must not be zero.
    #[inline]
    pub fn mod_u64(&self, modulus: u64) -> u64 {
        match (self.to_i64(), i64::try_from(modulus)) {
            (Some(word), Ok(modulus)) => word.rem_euclid(modulus) as u64,
            _ => self.modulo(&modulus.into()).to_u64().unwrap_or_default(),
        }
    }

    /// The quotient rounded down. The divisor must not be zero.
    #[inline]
    pub fn div_floor(&self, divisor: &Int) -> Int {
        match (&self.0, &divisor.0) {
            (Word(a), Word(b)) if *b > 0 => Int::new(a.div_euclid(*b)),
            _ => Integer::from(self.big().as_ref().div_floor(divisor.big().as_ref())).into(),
        }
    }

    /// The quotient by a non-zero divisor that is known to leave no remainder.
    #[inline]
    pub fn div_exact(&self, divisor: &Int) -> Int {
        match (&self.0, &divisor.0) {
            (_, Word(1)) => self.clone(),
            (Word(a), Word(b)) if *b > 0 && b & (b - 1) == 0 => Int::new(a >> b.trailing_zeros()),
            (Word(a), Word(b)) if *b != -1 => Int::new(a / b),
            _ => Integer::from(self.big().div_exact_ref(&divisor.big())).into(),
        }
    }

    /// Whether `multiple` is one. Zero divides only itself.
    #[inline]
    pub fn divides(&self, multiple: &Int) -> bool {
        match (&self.0, &multiple.0) {
            (Word(0), _) => multiple.is_zero(),
            (Word(_), _) => multiple.modulo(self).is_zero(),
            _ => multiple.big().is_divisible(&self.big()),
        }
    }

    /// The greatest common divisor, never negative.
    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Word(1), _) | (_, Word(1)) => Int::ONE,
            (Word(a), Word(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => Integer::from(self.big().gcd_ref(&other.big())).into(),
        }
    }

    /// The least common multiple, never negative.
    #[inline]
    pub fn lcm(&self, other: &Int) -> Int {
        if self == other || other.is_one() {
            return self.abs();
        }
        (self * other.div_exact(&self.gcd(other))).abs()
    }

    /// The least common multiple of all, which is 1 if there are none.
    pub fn lcm_of<T: Into<Int>>(numbers: impl IntoIterator<Item = T>) -> Int {
        numbers.into_iter().fold(Int::ONE, |lcm, number| lcm.lcm(&number.into()))
    }

    /// `(g, s, t)` with g = gcd = s·self + t·other.
    pub fn extended_gcd(&self, other: &Int) -> (Int, Int, Int) {
        if let (Word(a), Word(b)) = (&self.0, &other.0)
            && *a != i64::MIN
            && *b != i64::MIN
        {
            // Every cofactor is bounded by an input, so nothing overflows.
            let (mut row, mut next) = ([*a, 1, 0], [*b, 0, 1]);
            while next[0] != 0 {
                let quotient = row[0] / next[0];
                (row, next) = (next, each_lane(|i| row[i] - quotient * next[i]));
            }
            let signed = |entry: i64| Int::new(if row[0] < 0 { -entry } else { entry });
            return (signed(row[0]), signed(row[1]), signed(row[2]));
        }
        let (g, s, t) = self.big().into_owned().extended_gcd(other.big().into_owned(), Integer::new());
        (g.into(), s.into(), t.into())
    }

    /// The inverse in `0..|modulus|`, if there is one. The modulus must not be zero.
    pub fn inverse_mod(&self, modulus: &Int) -> Option<Int> {
        if let (Word(unit), Word(m @ 2..)) = (&self.0, &modulus.0)
            && m & (m - 1) == 0
        {
            return (unit & 1 == 1).then(|| Int::new(odd_inverse(*unit) & (m - 1)));
        }
        let (gcd, inverse, _) = self.modulo(modulus).extended_gcd(modulus);
        gcd.is_one().then(|| inverse.modulo(modulus))
    }

    /// `(rest, k)` with self = rest·factor^k and k largest, for a non-zero self and a factor above 1.
    pub fn remove_factor(&self, factor: &Int) -> (Int, u32) {
        if let (&Word(mut rest), &Word(factor @ 2..)) = (&self.0, &factor.0) {
            let mut exponent = 0;
            while rest != 0 && rest % factor == 0 {
                (rest, exponent) = (rest / factor, exponent + 1);
            }
            return (Int::new(rest), exponent);
        }
        let (rest, exponent) = self.big().into_owned().remove_factor(&factor.big());
        (rest.into(), exponent)
    }
}
