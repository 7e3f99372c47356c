//! Floating-point numbers, in double precision.

use super::prelude::*;

builtins!(
    /// The float next to a rational. Arithmetic that mixes the two gives floats.
    /// > Float(1/3) + 1
    /// 1.33333
    fn Float(x: Value) {
        match x {
            Value::Float(x) => x.get(),
            Value::Infinity => f64::INFINITY,
            Value::NegativeInfinity => f64::NEG_INFINITY,
            _ if let Some(text) = x.get::<String>() => {
                text.trim().parse().map_err(|_| x.is_not("a number"))?
            }
            _ => x.to::<Rat>()?.to_f64(),
        }
    }

    /// Whether the value is a float.
    /// > IsFloat(0.5)
    /// true
    fn IsFloat(value: Value) {
        matches!(value, Value::Float(_))
    }

    /// The integer part of a float, cut towards zero.
    /// > Int(-2.7)
    /// -2
    fn Int(x: f64) {
        rug::Integer::from_f64(x).map(Int::from).ok_or_else(|| Error::new("the float is not finite"))?
    }

    /// The absolute value of a float.
    /// > AbsInt(-2.5)
    /// 2.5
    fn AbsInt(x: f64) {
        x.abs()
    }

    /// Rounds down.
    /// > Floor(-2.5)
    /// -3.
    fn Floor(x: f64) {
        x.floor()
    }

    /// Rounds up.
    /// > Ceil(-2.5)
    /// -2.
    fn Ceil(x: f64) {
        x.ceil()
    }

    /// Rounds to the nearest whole number, and a half to the even one.
    /// > List([2.6, 2.5], Round)
    /// [ 3., 2. ]
    fn Round(x: f64) {
        x.round_ties_even()
    }

    /// The square root of a float.
    /// > Sqrt(2.)
    /// 1.41421
    fn Sqrt(x: f64) {
        x.sqrt()
    }

    /// e^x
    /// > Exp(1.)
    /// 2.71828
    fn Exp(x: f64) {
        x.exp()
    }

    /// The natural logarithm.
    /// > Log(3.) / Log(2.)
    /// 1.58496
    fn Log(x: f64) {
        x.ln()
    }

    /// The logarithm to the base 2.
    /// > Log2(8.)
    /// 3.
    fn Log2(x: f64) {
        x.log2()
    }

    /// The logarithm to the base 10.
    /// > Log10(1000.)
    /// 3.
    fn Log10(x: f64) {
        x.log10()
    }
);
