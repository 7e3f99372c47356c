//! Integers and rationals.

use super::prelude::*;
use super::shortcuts;
use crate::engine::arith::digits;

builtins!(
    /// Exceeds every number. It is the order of an infinite group, for example.
    /// > 10^100 < infinity
    /// true
    const fn infinity() {
        Value::Infinity
    }

    /// Whether the value is `infinity`.
    /// > IsInfinity(10^100)
    /// false
    fn IsInfinity(value: Value) {
        matches!(value, Value::Infinity)
    }

    /// Whether the value is an integer.
    /// > IsInt(6/3)
    /// true
    fn IsInt(value: Value) {
        value.is_int()
    }

    /// Whether the value is an integer above 0.
    /// > IsPosInt(0)
    /// false
    fn IsPosInt(value: Value) {
        value.get::<Int>().is_some_and(|number| number.is_positive())
    }

    /// Whether the value is an integer or a fraction.
    /// > IsRat(1/2)
    /// true
    fn IsRat(value: Value) {
        value.is_rational()
    }

    /// Whether the value is a rational above 0.
    /// > IsPosRat(1/2)
    /// true
    fn IsPosRat(value: Value) {
        value.get::<Rat>().is_some_and(|number| number.signum() > 0)
    }

    /// Whether 2 divides the integer.
    /// > IsEvenInt(-4)
    /// true
    #[shortcut(By(shortcuts::is_even))]
    fn IsEvenInt(n: Int) {
        n.is_even()
    }

    /// Whether 2 does not divide the integer.
    /// > IsOddInt(-4)
    /// false
    #[shortcut(By(shortcuts::is_odd))]
    fn IsOddInt(n: Int) {
        !n.is_even()
    }

    /// The absolute value of a rational.
    /// > AbsInt(-7)
    /// 7
    #[shortcut(By(shortcuts::absolute))]
    fn AbsInt(x: Rat) {
        x.abs()
    }

    /// -1, 0 or 1.
    /// > SignInt(-7)
    /// -1
    fn SignInt(x: Rat) {
        x.signum()
    }

    /// The integer part of a rational, cut towards zero.
    /// > Int(-7/2)
    /// -3
    fn Int(x: Rat) {
        x.numerator() / x.denominator()
    }

    /// The integer that a string spells, or `fail`.
    /// > Int("-12")
    /// -12
    fn Int(text: String) {
        if text.is_empty() { Some(Int::ZERO) } else { text.parse::<Int>().ok() }
    }

    /// The rational itself.
    /// > Rat(6/4)
    /// 3/2
    fn Rat(x: Rat) {
        x
    }

    /// The rational that a string spells as a fraction or with a decimal point, or `fail`.
    /// > Rat("1.25")
    /// 5/4
    fn Rat(text: String) {
        parse_rational(&text)
    }

    /// The numerator in lowest terms.
    /// > NumeratorRat(-6/4)
    /// -3
    fn NumeratorRat(x: Rat) {
        x.numerator().clone()
    }

    /// The denominator in lowest terms, which is positive.
    /// > DenominatorRat(-6/4)
    /// 2
    fn DenominatorRat(x: Rat) {
        x.denominator().clone()
    }

    /// The quotient, cut towards zero.
    /// > QuoInt(-7, 2)
    /// -3
    #[shortcut(By(shortcuts::quotient))]
    fn QuoInt(n: Int, m: Int) {
        n / nonzero(m)?
    }

    /// What `QuoInt` leaves. It has the sign of `n`.
    /// > RemInt(-7, 2)
    /// -1
    #[shortcut(By(shortcuts::remainder))]
    fn RemInt(n: Int, m: Int) {
        n % nonzero(m)?
    }

    /// The largest e with base^e <= n.
    /// > LogInt(1000, 2)
    /// 9
    fn LogInt(n: Int, base: Int) {
        logarithm(&n, &base)?
    }

    /// The same as `LogInt`.
    /// > Log(80, 3)
    /// 3
    fn Log(n: Int, base: Int) {
        logarithm(&n, &base)?
    }

    /// The largest e with 2^e <= |n|; -1 for 0.
    /// > Log2Int(1024)
    /// 10
    fn Log2Int(n: Int) {
        n.bits() as i64 - 1
    }

    /// The integer part of the square root, or of the k-th root.
    /// > RootInt(1000, 3)
    /// 10
    fn RootInt(n: Int, k: Option<Positive>) {
        let k = k.map_or(2, |Positive(k)| k);
        match n.to_u64() {
            _ if n.is_negative() && k.is_multiple_of(2) => bail!("a negative number has no even root"),
            _ if k as u64 > n.bits() => Int::new(n.signum()),
            Some(word) if k == 2 => word.isqrt().into(),
            _ => n.into_big().root(k as u32).into(),
        }
    }

    /// The square root of a rational that is a square.
    /// > Sqrt(9/4)
    /// 3/2
    fn Sqrt(x: Rat) {
        let root =
            |part: &Int| part.big().is_perfect_square().then(|| Int::from(part.clone().into_big().sqrt()));
        match root(x.numerator()).zip(root(x.denominator())) {
            Some((numerator, denominator)) => Rat::new(numerator, denominator),
            None => bail!("the root is not rational; try RootInt or Sqrt(Float(x))"),
        }
    }

    /// The digits of |n| to the base `q`, the lowest first.
    /// > CoefficientsQadic(11, 2)
    /// [ 1, 1, 0, 1 ]
    fn CoefficientsQadic(cx: &mut Context, n: Int, q: Int) {
        check_base(&q)?;
        let list = List::default();
        digits::for_each_digit(&n.abs(), &q, cx.budget(), &mut |digit| list.push(digit.into_value()))?;
        list
    }

    /// An integer from `low` to `high`.
    /// > Random(1, 10^30) <= 10^30
    /// true
    fn Random(cx: &mut Context, low: Int, high: Int) {
        if low > high {
            bail!("the interval is empty");
        }
        // With 64 spare bits the remainder is as good as uniform.
        let count = high - &low + 1;
        if let Some(count) = count.to_i64() {
            let drawn = u128::from(cx.rng.u64(..)) | u128::from(cx.rng.u64(..)) << 64;
            return Ok(low + (drawn % count as u128) as i64);
        }
        let digits: Vec<u64> = (0..count.bits() / 64 + 2).map(|_| cx.rng.u64(..)).collect();
        low + Int::from(rug::Integer::from_digits(&digits, rug::integer::Order::Lsf)) % count
    }
);

pub fn nonzero(divisor: Int) -> Result<Int> {
    if divisor.is_zero() { Err(Error::new("division by zero")) } else { Ok(divisor) }
}

pub fn check_base(base: &Int) -> Result<()> {
    if *base > Int::ONE { Ok(()) } else { Err(base.clone().into_value().is_not("an integer above 1")) }
}

fn logarithm(n: &Int, base: &Int) -> Result<u32> {
    check_base(base)?;
    if !n.is_positive() {
        return Err(n.clone().into_value().is_not("a positive integer"));
    }
    Ok(digits::logarithm(n, base))
}

fn parse_rational(text: &str) -> Option<Rat> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return Some(Rat::new(numerator.parse().ok()?, nonzero(denominator.parse().ok()?).ok()?));
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    Some(Rat::new(format!("{whole}{decimals}").parse().ok()?, Int::new(10).pow(decimals.len() as u32)))
}
