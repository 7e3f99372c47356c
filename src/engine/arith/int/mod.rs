//! Integers that live in a machine word and move to GMP when they outgrow it.

mod divisibility;
mod in_place;
mod operators;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rug::Integer;
use rug::ops::Pow;

/// An integer of any size. Clones are cheap: large values are shared.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits a word, so equality and hashing can be derived.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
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

            // Only the least word is as far from 0 as a number that is none.
            (Word(a), Big(_)) if *a != i64::MIN => Ordering::Less,
            (Big(_), Word(b)) if *b != i64::MIN => Ordering::Greater,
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

    /// How many words it takes, which is quicker to tell than its bits.
    #[inline]
    pub fn limbs(&self) -> usize {
        match &self.0 {
            Word(_) => 1,
            Big(value) => value.as_limbs().len(),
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

    /// A power. Callers bound the size of the result where the exponent comes from a user.
    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|base| base.checked_pow(exponent)) {
            Some(power) => Int::new(power),
            None => Integer::from(self.big().as_ref().pow(exponent)).into(),
        }
    }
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
