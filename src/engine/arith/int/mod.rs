//! Integers that live in a machine word and move to GMP when they outgrow it.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rug::Integer;
use rug::ops::{DivRounding, Pow, RemRounding};

/// An integer of any size. Clones are cheap: large values are shared.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(pub(super) Repr);

/// `Big` never holds a value that fits a word, so equality and hashing can be derived.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Word(i64),
    Big(Arc<Integer>),
}

use Repr::{Big, Word};

impl Int {
    pub const ZERO: Int = Int(Word(0));
    pub const ONE: Int = Int(Word(1));

    #[inline]
    pub const fn new(value: i64) -> Int {
        Int(Word(value))
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Word(value) => Some(value),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Word(value) => u64::try_from(*value).ok(),
            Big(value) => value.to_u64(),
        }
    }

    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u64().and_then(|value| usize::try_from(value).ok())
    }

    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Word(value) => *value as f64,
            Big(value) => value.to_f64(),
        }
    }

    /// The value as GMP holds it; a large one is not copied.
    pub fn big(&self) -> Cow<'_, Integer> {
        match &self.0 {
            Word(value) => Cow::Owned(Integer::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    pub fn into_big(self) -> Integer {
        match self.0 {
            Word(value) => Integer::from(value),
            Big(value) => Arc::unwrap_or_clone(value),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Word(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Word(1))
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i64 {
        match &self.0 {
            Word(value) => value.signum(),
            Big(value) => value.cmp0() as i64,
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    #[inline]
    pub fn is_even(&self) -> bool {
        !self.bit(0)
    }

    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Compares absolute values.
    #[inline]
    pub fn cmp_abs(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => a.unsigned_abs().cmp(&b.unsigned_abs()),
            _ => self.big().cmp_abs(&other.big()),
        }
    }

    /// A bit in two's complement, which is also a 2-adic digit.
    #[inline]
    pub fn bit(&self, position: u32) -> bool {
        match &self.0 {
            Word(value) => (value >> position.min(63)) & 1 == 1,
            Big(value) => {
                self.limb_from(position).map_or_else(|| value.get_bit(position), |(bits, _)| bits & 1 == 1)
            }
        }
    }

    /// The bits from a position to the end of its limb, and their number; `None` for a negative value.
    #[inline]
    pub fn limb_from(&self, position: u32) -> Option<(u64, u32)> {
        const LIMB: u32 = gmp_mpfr_sys::gmp::LIMB_BITS as u32;
        match &self.0 {
            Word(value) => (*value >= 0).then(|| ((value >> position.min(63)) as u64, 64)),
            Big(value) => (value.cmp0() == Ordering::Greater).then(|| {
                let limb: u64 = value.as_limbs().get((position / LIMB) as usize).map_or(0, |&limb| limb as _);
                (limb >> (position % LIMB), LIMB - position % LIMB)
            }),
        }
    }

    /// The length of the absolute value in bits.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Word(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Big(value) => u64::from(value.significant_bits()),
        }
    }

    /// The exponent of 2; `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u32> {
        match &self.0 {
            Word(0) => None,
            Word(value) => Some(value.trailing_zeros()),
            Big(value) => value.find_one(0),
        }
    }

    /// log₂ of the absolute value, also past the range of `f64`.
    pub fn log2(&self) -> f64 {
        match &self.0 {
            Word(value) => (value.unsigned_abs() as f64).log2(),
            Big(value) => {
                let (mantissa, exponent) = value.to_f64_exp();
                mantissa.abs().log2() + f64::from(exponent)
            }
        }
    }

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
            _ if !self.is_negative() && self < modulus => self.clone(),
            _ => Integer::from(self.big().as_ref().rem_euc(modulus.big().as_ref())).into(),
        }
    }

    /// The remainder modulo a word, which must not be zero.
    #[inline]
    pub fn mod_u64(&self, modulus: u64) -> u64 {
        self.modulo(&modulus.into()).to_u64().unwrap_or_default()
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
                (row, next) = (next, std::array::from_fn(|i| row[i] - quotient * next[i]));
            }
            let [g, s, t] = row.map(|entry| Int::new(if row[0] < 0 { -entry } else { entry }));
            return (g, s, t);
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

    /// A power. Callers bound the size of the result where the exponent comes from a user.
    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|base| base.checked_pow(exponent)) {
            Some(power) => Int::new(power),
            None => Integer::from(self.big().as_ref().pow(exponent)).into(),
        }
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

/// The inverse modulo 2^64. An odd number is its own modulo 8, and each Newton step doubles the right bits.
#[inline]
pub fn odd_inverse(odd: i64) -> i64 {
    (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2_i64.wrapping_sub(odd.wrapping_mul(inverse))))
}

/// Stein's algorithm, after one division that evens out operands of unlike size.
#[inline]
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    let mut small = a.min(b);
    let mut rest = if small == 1 { 0 } else { a.max(b) % small };
    while rest != 0 {
        rest >>= rest.trailing_zeros();
        (small, rest) = (small.min(rest), small.abs_diff(rest));
    }
    small << twos
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl From<Integer> for Int {
    fn from(value: Integer) -> Int {
        value.to_i64().map_or_else(|| Int(Big(Arc::new(value))), Int::new)
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Int {
                i64::try_from(value).map_or_else(|_| Integer::from(value).into(), Int::new)
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Word(_)) => a.cmp0(),
            (Word(_), Big(b)) => b.cmp0().reverse(),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Word(value) => fmt::Display::fmt(value, out),
            Big(value) => fmt::Display::fmt(value, out),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The text was not a decimal integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a decimal integer")]
pub struct NotAnInteger;

impl FromStr for Int {
    type Err = NotAnInteger;

    fn from_str(text: &str) -> Result<Int, NotAnInteger> {
        // GMP would also skip spaces and underscores, and so read "1 2" as 12.
        if !text.strip_prefix(['+', '-']).unwrap_or(text).bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(NotAnInteger);
        }
        text.parse()
            .map(Int::new)
            .or_else(|_| text.parse::<Integer>().map(Int::from).map_err(|_| NotAnInteger))
    }
}
