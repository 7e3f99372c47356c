//! The operators on values so small that no limit is near and no time needs counting.
//!
//! Allocating and freeing such a result takes longer than computing it, so it gets the memory of an earlier one.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Operator;
use crate::engine::arith::perm::Perm;
use crate::engine::arith::{Int, Rat};
use crate::engine::lang::value::{IntoValue, Modulus, Object, Value};

const FEW_LIMBS: usize = 32;
const FEW_POINTS: usize = 256;

/// `None` on overflow, for a modulus that is not positive, and if the result is no integer.
#[inline(always)]
pub fn on_words(operator: Operator, a: i64, b: i64) -> Option<i64> {
    let power_of_two = || b > 0 && b & (b - 1) == 0;
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide if power_of_two() => (a & (b - 1) == 0).then(|| a >> b.trailing_zeros()),
        Operator::Divide => (a.checked_rem(b)? == 0).then(|| a / b),
        Operator::Modulo if power_of_two() => Some(a & (b - 1)),
        // `rem_euclid` would be a call.
        Operator::Modulo if b > 0 => Some(a % b + if a % b < 0 { b } else { 0 }),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

#[inline]
pub fn big_residue(value: &Value, modulus: Modulus) -> Option<i64> {
    let Value::Big(number) = value else { return None };
    (number.limbs() <= FEW_LIMBS).then(|| number.mod_u64(modulus.get().into()) as i64)
}

/// A power of a word, or its image under a permutation or a mapping.
#[inline(always)]
pub fn power(word: i64, exponent: &Value) -> Option<i64> {
    match exponent {
        Value::Object(object) => object.word_image(word),
        _ => on_words(Operator::Power, word, exponent.as_word()?),
    }
}

#[inline(always)]
pub fn on_floats(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Modulo => a.rem_euclid(b),
        _ => a.powf(b),
    }
}

/// Whether two values are equal, if that shows without following a pointer.
#[inline(always)]
pub fn equal(left: &Value, right: &Value) -> Option<bool> {
    use Value::{Big, Char, Fail, False, Fraction, List, Record, True, Word};
    match (left, right) {
        (Word(a), Word(b)) => Some(a == b),
        (Char(a), Char(b)) => Some(a == b),
        (Big(_) | Fraction(_), Word(_)) => Some(false),
        (Word(_) | False | True | Fail | List(_) | Record(_), False | True | Fail) => {
            Some(std::mem::discriminant(left) == std::mem::discriminant(right))
        }
        _ => None,
    }
}

#[inline(always)]
pub fn equal_characters(left: &Value, right: &Value) -> Option<bool> {
    if let (Value::Char(a), Value::Char(b)) = (left, right) { Some(a == b) } else { None }
}

#[inline(always)]
pub fn equals_word(value: &Value, word: i64) -> Option<bool> {
    match value {
        Value::Word(own) => Some(*own == word),
        Value::Big(_) | Value::Fraction(_) => Some(false),
        _ => None,
    }
}

#[inline(never)]
pub fn has_word(collection: &Value, word: i64) -> Option<bool> {
    match collection {
        Value::Object(object) => object.word_membership(word),
        _ => collection.as_list()?.has_word(word),
    }
}

#[inline]
pub fn order(left: &Value, right: &Value) -> Option<Ordering> {
    Some(match (left, right) {
        (Value::Word(a), Value::Word(b)) => a.cmp(b),
        (Value::Char(a), Value::Char(b)) => a.get().cmp(&b.get()),
        (Value::Float(a), Value::Float(b)) => a.get().partial_cmp(&b.get())?,
        (Value::Big(a), Value::Word(_)) => a.signum().cmp(&0),
        (Value::Word(_), Value::Big(b)) => 0.cmp(&b.signum()),
        (Value::Big(a), Value::Big(b)) => a.cmp(b),
        _ => {
            let ([a, b], [c, d]) = (fraction(left)?, fraction(right)?);
            (a * d).cmp(&(c * b))
        }
    })
}

/// The numerator and the denominator of a rational, if they take half a word each.
#[inline(always)]
fn fraction(value: &Value) -> Option<[i64; 2]> {
    let [above, below] = match value {
        Value::Fraction(fraction) => [fraction.numerator().to_i64()?, fraction.denominator().to_i64()?],
        _ => [value.as_word()?, 1],
    };
    ((above.unsigned_abs() | below.unsigned_abs()) < 1 << 31).then_some([above, below])
}

/// The last value of each kind that was overwritten while nothing else held it.
#[derive(Default)]
pub struct Spares {
    integer: Cell<Option<Rc<Int>>>,
    fraction: Cell<Option<Rc<Rat>>>,
    permutation: Cell<Option<Object>>,
}

impl Spares {
    #[inline(always)]
    pub fn keep(&self, old: Value) {
        match old {
            Value::Big(number) if Rc::strong_count(&number) == 1 && number.limbs() <= 2 * FEW_LIMBS => {
                self.integer.set(Some(number))
            }
            Value::Fraction(number) if Rc::strong_count(&number) == 1 => self.fraction.set(Some(number)),
            Value::Object(object) if small_permutation(&object).is_some() => {
                self.permutation.set(Some(object))
            }
            other => other.discard(),
        }
    }

    /// `None` if an operand is not small, or the operation fails.
    #[inline(always)]
    pub fn operate(&self, operator: Operator, left: &Value, right: &Value) -> Option<Value> {
        match (left, right) {
            (&Value::Word(a), &Value::Word(b)) if let Some(word) = on_words(operator, a, b) => {
                Some(Value::Word(word))
            }
            (Value::Float(a), Value::Float(b)) => Some(on_floats(operator, a.get(), b.get()).into_value()),
            (Value::Object(a), Value::Object(b)) if operator == Operator::Multiply => self.product(a, b),
            (Value::Big(a), Value::Big(b)) => self.on_integers(operator, a, b),
            (Value::Big(a), &Value::Word(b)) => self.on_integers(operator, a, &Int::new(b)),
            (&Value::Word(a), Value::Big(b)) => self.on_integers(operator, &Int::new(a), b),
            (&Value::Word(a), &Value::Word(b)) if operator != Operator::Divide => {
                self.on_integers(operator, &Int::new(a), &Int::new(b))
            }
            _ => self.on_fractions(operator, fraction(left)?, fraction(right)?),
        }
    }

    #[inline]
    fn on_integers(&self, operator: Operator, a: &Int, b: &Int) -> Option<Value> {
        let set = match operator {
            _ if a.limbs().max(b.limbs()) > FEW_LIMBS => return None,
            Operator::Add => Int::set_sum,
            Operator::Subtract => Int::set_difference,
            Operator::Multiply => Int::set_product,
            _ if b.is_zero() => return None,
            Operator::Modulo if b.to_i64().is_some() => return Some(a.modulo(b).into_value()),
            Operator::Modulo => Int::set_residue,
            Operator::Divide if b.divides(a) => Int::set_exact_quotient,
            _ => return None,
        };
        let mut result = self.integer.take().unwrap_or_default();
        set(Rc::make_mut(&mut result), a, b);
        Some(result.to_i64().map_or(Value::Big(result), Value::Word))
    }

    /// No product overflows, and one gcd does.
    #[inline(always)]
    fn on_fractions(&self, operator: Operator, [a, b]: [i64; 2], [c, d]: [i64; 2]) -> Option<Value> {
        let (numerator, denominator) = match operator {
            Operator::Add => (a * d + c * b, b * d),
            Operator::Subtract => (a * d - c * b, b * d),
            Operator::Multiply => (a * c, b * d),
            Operator::Divide if c != 0 => (a * d * c.signum(), b * c.abs()),
            _ => return None,
        };
        Some(self.reduced(numerator, denominator))
    }

    fn reduced(&self, numerator: i64, denominator: i64) -> Value {
        let fraction = Rat::of_words(numerator, denominator);
        if let Some(word) = fraction.as_int().and_then(Int::to_i64) {
            return Value::Word(word);
        }
        let mut result = self.fraction.take().unwrap_or_else(|| Rc::new(Rat::ZERO));
        *Rc::make_mut(&mut result) = fraction;
        Value::Fraction(result)
    }

    fn product(&self, left: &Object, right: &Object) -> Option<Value> {
        let (left, right, mut spare) =
            (small_permutation(left)?, small_permutation(right)?, self.permutation.take());
        let Some(product) = spare.as_mut().and_then(Object::exclusive::<Perm>) else {
            return Some((left * right).into_value());
        };
        product.set_product(left, right);
        spare.map(Value::Object)
    }
}

#[inline(always)]
fn small_permutation(object: &Object) -> Option<&Perm> {
    object.downcast().filter(|permutation: &&Perm| permutation.table_length() <= FEW_POINTS)
}
