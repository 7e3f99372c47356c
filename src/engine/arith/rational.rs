//! Fractions of [`Int`]s.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Int, word_gcd};

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rat {
    numerator: Int,
    denominator: Int,
}

impl Rat {
    pub const ZERO: Rat = Rat { numerator: Int::ZERO, denominator: Int::ONE };
    pub const ONE: Rat = Rat { numerator: Int::ONE, denominator: Int::ONE };

    /// The denominator must not be zero.
    pub fn new(numerator: Int, denominator: Int) -> Rat {
        debug_assert!(!denominator.is_zero());
        let common = numerator.gcd(&denominator) * denominator.signum();
        Rat { numerator: numerator.div_exact(&common), denominator: denominator.div_exact(&common) }
    }

    /// The denominator must be positive.
    #[inline]
    pub fn of_words(numerator: i64, denominator: i64) -> Rat {
        let (numerator, denominator) = match word_gcd(numerator.unsigned_abs(), denominator as u64) as i64 {
            1 => (numerator, denominator),
            common => (numerator / common, denominator / common),
        };
        Rat { numerator: Int::new(numerator), denominator: Int::new(denominator) }
    }

    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    pub fn as_int(&self) -> Option<&Int> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn signum(&self) -> i64 {
        self.numerator.signum()
    }

    /// The non-negative generator of the additive group that two rationals generate.
    pub fn gcd(&self, other: &Rat) -> Rat {
        Rat::new(self.numerator().gcd(other.numerator()), self.denominator().lcm(other.denominator()))
    }

    pub fn abs(&self) -> Rat {
        Rat { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    pub fn inverse(&self) -> Option<Rat> {
        (!self.is_zero())
            .then(|| Rat { numerator: &self.denominator * self.signum(), denominator: self.numerator.abs() })
    }

    pub fn pow(&self, exponent: u32) -> Rat {
        Rat { numerator: self.numerator.pow(exponent), denominator: self.denominator.pow(exponent) }
    }

    pub fn floor(&self) -> Int {
        self.numerator.div_floor(&self.denominator)
    }

    /// The residue in `0..|modulus|`, if the denominator has an inverse. The modulus must not be zero.
    pub fn modulo(&self, modulus: &Int) -> Option<Int> {
        match self.as_int() {
            Some(integer) => Some(integer.modulo(modulus)),
            None => Some((&self.numerator * self.denominator.inverse_mod(modulus)?).modulo(modulus)),
        }
    }

    pub fn to_f64(&self) -> f64 {
        if self.numerator.bits().max(self.denominator.bits()) <= u64::from(f64::MANTISSA_DIGITS) {
            return self.numerator.to_f64() / self.denominator.to_f64();
        }
        rug::Rational::from((self.numerator.clone().into_big(), self.denominator.clone().into_big())).to_f64()
    }
}

impl<T: Into<Int>> From<T> for Rat {
    fn from(value: T) -> Rat {
        Rat { numerator: value.into(), denominator: Int::ONE }
    }
}

/// Henrici's way (Knuth, 4.5.1): common factors are taken out first, so that no gcd is of the result's size.
impl Add for &Rat {
    type Output = Rat;

    fn add(self, other: &Rat) -> Rat {
        let common = self.denominator.gcd(&other.denominator);
        let (own, others) = (self.denominator.div_exact(&common), other.denominator.div_exact(&common));
        let numerator = &self.numerator * others + &other.numerator * &own;
        let cancelled = numerator.gcd(&common);
        Rat {
            numerator: numerator.div_exact(&cancelled),
            denominator: own * other.denominator.div_exact(&cancelled),
        }
    }
}

impl Mul for &Rat {
    type Output = Rat;

    fn mul(self, other: &Rat) -> Rat {
        let (one, another) = (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator));
        Rat {
            numerator: self.numerator.div_exact(&one) * other.numerator.div_exact(&another),
            denominator: self.denominator.div_exact(&another) * other.denominator.div_exact(&one),
        }
    }
}

impl Sub for &Rat {
    type Output = Rat;

    fn sub(self, other: &Rat) -> Rat {
        self.add(&-other)
    }
}

impl Div for &Rat {
    type Output = Rat;

    fn div(self, other: &Rat) -> Rat {
        self.mul(&other.inverse().expect("callers divide by no zero"))
    }
}

macro_rules! by_value {
    ($Op:ident $op:ident) => {
        impl $Op<&Rat> for Rat {
            type Output = Rat;
            fn $op(self, other: &Rat) -> Rat {
                (&self).$op(other)
            }
        }
        impl $Op for Rat {
            type Output = Rat;
            fn $op(self, other: Rat) -> Rat {
                (&self).$op(&other)
            }
        }
    };
}

by_value!(Add add);
by_value!(Sub sub);
by_value!(Mul mul);
by_value!(Div div);

impl Neg for &Rat {
    type Output = Rat;
    fn neg(self) -> Rat {
        Rat { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sum for Rat {
    fn sum<I: Iterator<Item = Rat>>(terms: I) -> Rat {
        terms.fold(Rat::ZERO, Add::add)
    }
}

impl Ord for Rat {
    fn cmp(&self, other: &Rat) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rat {
    fn partial_cmp(&self, other: &Rat) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_int() {
            Some(integer) => write!(out, "{integer}"),
            None => write!(out, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
