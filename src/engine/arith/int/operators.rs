//! The operators of [`Int`], for values, references and `i64` on the right. `/` and `%` cut towards zero.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use rug::Integer;

use super::Int;
use super::Repr::{Big, Word};

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident) => {
        impl $Op<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $op(self, other: &Int) -> Int {
                #[inline(never)]
                fn wide(a: &Int, b: &Int) -> Int {
                    match (&a.0, &b.0) {
                        (Word(a), Word(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                        (Word(a), Big(b)) => Integer::from(a.$op(&**b)).into(),
                        (Big(a), Word(b)) => Integer::from((&**a).$op(b)).into(),
                        (Big(a), Big(b)) => Integer::from((&**a).$op(&**b)).into(),
                    }
                }
                match (&self.0, &other.0) {
                    (Word(a), Word(b)) if let Some(result) = a.$checked(*b) => Int::new(result),
                    _ => wide(self, other),
                }
            }
        }
        operator!(@forward $Op $op, Int, Int, |a, b| (&a, &b));
        operator!(@forward $Op $op, Int, &Int, |a, b| (&a, b));
        operator!(@forward $Op $op, &Int, Int, |a, b| (a, &b));
        operator!(@forward $Op $op, Int, i64, |a, b| (&a, &Int::new(b)));
        operator!(@forward $Op $op, &Int, i64, |a, b| (a, &Int::new(b)));
        operator!(@assign $op $Assign $assign, Int, &Int, i64);
    };
    (@forward $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| ($left:expr, $right:expr)) => {
        impl $Op<$Right> for $Left {
            type Output = Int;
            #[inline]
            fn $op(self, $b: $Right) -> Int {
                let $a = self;
                <&Int as $Op<&Int>>::$op($left, $right)
            }
        }
    };
    (@assign $op:ident $Assign:ident $assign:ident, $($Right:ty),*) => {$(
        impl $Assign<$Right> for Int {
            #[inline]
            fn $assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, checked_add);
operator!(Sub sub, SubAssign sub_assign, checked_sub);
operator!(Mul mul, MulAssign mul_assign, checked_mul);
operator!(Div div, DivAssign div_assign, checked_div);
operator!(Rem rem, RemAssign rem_assign, checked_rem);

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -&self
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, Add::add)
    }
}

impl Product for Int {
    fn product<I: Iterator<Item = Int>>(factors: I) -> Int {
        factors.fold(Int::ONE, Mul::mul)
    }
}
