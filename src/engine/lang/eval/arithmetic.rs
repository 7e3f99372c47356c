//! The operators: numbers are handled here, everything else by declared methods and then by general rules.

use super::small::on_floats;
use super::{Context, Hook, Operator};
use crate::engine::arith::{Int, Rat};
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::limits::{check_gcd, reserve_integer};
use crate::engine::lang::value::{IntoValue, Value};

/// A step stands for some nanoseconds, which a few limbs take.
const LIMBS_PER_STEP: usize = 8;

impl Context {
    /// `left operator right`
    pub fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if operator.is_comparison() {
            return self.test(operator, left, right).map(IntoValue::into_value);
        }
        match self.spares.operate(operator, left, right) {
            Some(result) => Ok(result),
            None => self.calculate(operator, &[left.clone(), right.clone()]),
        }
    }

    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value> {
        self.operate(Operator::Multiply, left, right)
    }

    /// The operator is no comparison.
    pub(super) fn calculate(&mut self, operator: Operator, operands: &[Value; 2]) -> Result<Value> {
        let [left, right] = operands;
        if let Some(number) = on_numbers(operator, left, right)? {
            self.spend(8 + (limbs(left) + limbs(right) + limbs(&number)) / LIMBS_PER_STEP)?;
            return Ok(number);
        }
        match self.try_operator(operator, operands)? {
            Some(result) => Ok(result),
            None => self
                .one_deeper(|cx| cx.by_general_rules(operator, left, right))?
                .ok_or_else(|| undefined(operator, left, right)),
        }
    }

    /// What follows from products, ones and inverses, and entrywise arithmetic of lists.
    #[inline(never)]
    fn by_general_rules(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Option<Value>> {
        let is_compound = |value: &Value| matches!(value, Value::Object(_) | Value::List(_));
        match (operator, right) {
            (Operator::Power, _)
                if is_compound(left)
                    && let Some(exponent) = right.as_int() =>
            {
                self.power(left, &exponent)
            }
            (Operator::Power, _) if is_compound(left) && is_compound(right) => {
                if let (Value::List(vector), Value::List(_)) = (left, right)
                    && vector.get(0).is_some_and(|first| first.as_list().is_none())
                {
                    return self.on_lists(Operator::Multiply, left, right);
                }
                let same_kind = match (left, right) {
                    (Value::Object(left), Value::Object(right)) => left.type_name() == right.type_name(),
                    _ => left.as_list().is_some() && right.as_list().is_some(),
                };
                let inverse = if same_kind { self.inverse(right)? } else { None };
                inverse
                    .map(|inverse| self.multiply(&inverse, left).and_then(|half| self.multiply(&half, right)))
                    .transpose()
            }
            (Operator::Divide, _) if is_compound(right) => {
                self.inverse(right)?.map(|inverse| self.multiply(left, &inverse)).transpose()
            }
            _ => self.on_lists(operator, left, right),
        }
    }

    /// `None` if the kind has no inverses at all.
    fn inverse(&mut self, value: &Value) -> Result<Option<Value>> {
        match self.try_hook(Hook::Inverse, std::slice::from_ref(value))? {
            Some(Value::Fail) => bail!("{} has no inverse", value.describe()),
            inverse => Ok(inverse),
        }
    }

    fn power(&mut self, base: &Value, exponent: &Int) -> Result<Option<Value>> {
        let Some(one) = self.try_hook(Hook::One, std::slice::from_ref(base))? else { return Ok(None) };
        let base = if exponent.is_negative() { self.inverse(base)? } else { Some(base.clone()) };
        let Some(base) = base else { return Ok(None) };
        let (exponent, mut power) = (exponent.abs(), one);
        for bit in (0..exponent.bits() as u32).rev() {
            power = self.multiply(&power, &power)?;
            if exponent.bit(bit) {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(Some(power))
    }

    pub fn negate(&mut self, operand: &Value) -> Result<Value> {
        Ok(match operand {
            _ if let Some(number) = operand.as_int() => {
                self.spend(number.limbs() / LIMBS_PER_STEP)?;
                (-&*number).into_value()
            }
            Value::Fraction(fraction) => (-&**fraction).into_value(),
            Value::Float(number) => (-number.get()).into_value(),
            Value::Infinity => Value::NegativeInfinity,
            Value::NegativeInfinity => Value::Infinity,
            Value::List(list) => self.one_deeper(|cx| cx.map_entries(list, |cx, entry| cx.negate(entry)))?,
            _ => match self.try_operator(Operator::Subtract, std::slice::from_ref(operand))? {
                Some(negative) => negative,
                None => bail!("`-` is not defined for {}", operand.describe()),
            },
        })
    }
}

#[cold]
fn undefined(operator: Operator, left: &Value, right: &Value) -> Error {
    Error::new(format!(
        "`{}` is not defined for {} and {}",
        operator.symbol(),
        left.describe(),
        right.describe()
    ))
}

fn limbs(value: &Value) -> usize {
    match value {
        Value::Big(number) => number.limbs(),
        Value::Fraction(fraction) => fraction.numerator().limbs() + fraction.denominator().limbs(),
        _ => 0,
    }
}

/// `None` unless both are numbers and the operation is defined for their kinds.
fn on_numbers(operator: Operator, left: &Value, right: &Value) -> Result<Option<Value>> {
    use Value::{Float, Infinity, NegativeInfinity};
    let as_float =
        |value: &Value| value.get::<f64>().or_else(|| value.get::<Rat>().map(|number| number.to_f64()));
    let sum = matches!(operator, Operator::Add | Operator::Subtract);
    Ok(match (left, right) {
        _ if let (Some(a), Some(b)) = (left.as_int(), right.as_int())
            && let Some(number) = on_integers(operator, &a, &b)? =>
        {
            Some(number.into_value())
        }
        _ if left.is_rational() && right.is_rational() => on_rationals(operator, &left.to()?, &right.to()?)?,
        (Float(_), _) | (_, Float(_)) => {
            as_float(left).zip(as_float(right)).map(|(a, b)| on_floats(operator, a, b).into_value())
        }
        (infinite @ (Infinity | NegativeInfinity), factor)
        | (factor, infinite @ (Infinity | NegativeInfinity))
            if operator == Operator::Multiply =>
        {
            let sign = factor.get::<Rat>().map(|factor| factor.signum()).filter(|sign| *sign != 0);
            sign.map(
                |sign| if matches!(infinite, Infinity) == (sign > 0) { Infinity } else { NegativeInfinity },
            )
        }
        (Infinity | NegativeInfinity, _) if sum && right.is_rational() => Some(left.clone()),
        (_, Infinity | NegativeInfinity)
            if sum && (left.is_rational() || matches!(left, Infinity | NegativeInfinity)) =>
        {
            let upwards = matches!(right, Infinity) == (operator == Operator::Add);
            match (left, upwards) {
                (Infinity, false) | (NegativeInfinity, true) => bail!("infinity minus infinity has no value"),
                _ => Some(if upwards { Infinity } else { NegativeInfinity }),
            }
        }
        _ => None,
    })
}

/// `None` if the result is no integer, or there is none.
fn on_integers(operator: Operator, a: &Int, b: &Int) -> Result<Option<Int>> {
    reserve_integer(if operator == Operator::Multiply {
        a.bits() + b.bits()
    } else {
        a.bits().max(b.bits())
    })?;
    Ok(match operator {
        Operator::Add => Some(a + b),
        Operator::Subtract => Some(a - b),
        Operator::Multiply => Some(a * b),
        Operator::Modulo if !b.is_zero() => Some(a.modulo(b)),
        Operator::Divide if !b.is_zero() && b.divides(a) => Some(a.div_exact(b)),
        _ => None,
    })
}

fn on_rationals(operator: Operator, a: &Rat, b: &Rat) -> Result<Option<Value>> {
    let bits = |number: &Rat| number.numerator().bits().max(number.denominator().bits());
    reserve_integer(bits(a) + bits(b))?;
    let below = if operator == Operator::Divide { b.numerator() } else { b.denominator() };
    check_gcd(a.denominator().bits() + below.bits())?;
    let result = match (operator, b.as_int()) {
        (Operator::Add, _) => a + b,
        (Operator::Subtract, _) => a - b,
        (Operator::Multiply, _) => a * b,
        (Operator::Divide, _) if b.is_zero() => bail!("division by zero"),
        (Operator::Divide, _) => a / b,
        (Operator::Modulo, Some(modulus)) if modulus.is_zero() => bail!("the modulus is zero"),
        (Operator::Modulo, Some(modulus)) => match a.modulo(modulus) {
            Some(residue) => residue.into(),
            None => bail!("the denominator has no inverse for this modulus"),
        },
        (Operator::Power, Some(exponent)) => rational_power(a, exponent)?,
        _ => return Ok(None),
    };
    Ok(Some(result.into_value()))
}

fn rational_power(base: &Rat, exponent: &Int) -> Result<Rat> {
    let inverse = if exponent.is_negative() { base.inverse() } else { Some(base.clone()) };
    let Some(base) = inverse else { bail!("division by zero") };
    let height = base.numerator().abs().max(base.denominator().clone());
    if height.is_one() {
        // 0, 1 and -1 take any exponent.
        return Ok(base.pow(if exponent.is_zero() { 0 } else { 2 - u32::from(!exponent.is_even()) }));
    }
    reserve_integer((height.log2() * exponent.abs().to_f64()) as u64)?;
    Ok(base.pow(exponent.abs().to_u64().unwrap_or_default() as u32))
}
