//! Primes, divisors and congruences.

use super::folds::operands;
use super::numbers::{check_base, nonzero};
use super::prelude::*;
use super::shortcuts;
use crate::engine::arith::{congruences, digits, primes};
use crate::engine::lang::limits::check_gcd;

/// GMP cannot be interrupted within a modular power, which takes some seconds at this size.
const MAX_MODULUS_BITS: u64 = 1 << 15;

builtins!(
    /// The 168 primes below 1000.
    /// > Primes[25]
    /// 97
    const fn Primes() {
        Value::list((2..1000_u64).filter(|&n| primes::is_prime_word(n)))
    }

    /// Whether |n| is a prime. Above 2^64 this is a probable-prime test with no known exception.
    /// > IsPrime(2^61 - 1)
    /// true
    fn IsPrime(n: Int) {
        is_prime(&n)?
    }

    /// Whether `n` is a positive power of a prime or of its negative.
    /// > IsPrimePowerInt(81)
    /// true
    fn IsPrimePowerInt(cx: &mut Context, n: Int) {
        let root = digits::smallest_root(n.abs(), cx.budget())?;
        is_prime(&root)? && (n.is_positive() || n.remove_factor(&root).1 % 2 == 1)
    }

    /// The least prime above `n`. As in GAP, -2, -3, -5, … count as primes.
    /// > NextPrimeInt(100)
    /// 101
    fn NextPrimeInt(cx: &mut Context, n: Int) {
        neighbouring_prime(cx, n, 1)?
    }

    /// The greatest prime below `n`.
    /// > PrevPrimeInt(100)
    /// 97
    fn PrevPrimeInt(cx: &mut Context, n: Int) {
        neighbouring_prime(cx, n, -1)?
    }

    /// The prime factors in order; the first carries the sign.
    /// > Factors(-12)
    /// [ -2, 2, 3 ]
    fn Factors(cx: &mut Context, n: Int) {
        if n.bits() < 2 {
            return Ok(vec![n]);
        }
        let repeated = |(prime, exponent): (Int, u32)| std::iter::repeat_n(prime, exponent as usize);
        let mut factors: Vec<Int> = factor(cx, &n)?.into_iter().flat_map(repeated).collect();
        factors[0] *= n.signum();
        factors
    }

    /// The distinct primes that divide `n`.
    /// > PrimeDivisors(360)
    /// [ 2, 3, 5 ]
    fn PrimeDivisors(cx: &mut Context, n: Int) {
        Value::list(factor(cx, &n)?.into_iter().map(|(prime, _)| prime))
    }

    /// Each prime of `n` followed by its exponent.
    /// > PrimePowersInt(360)
    /// [ 2, 3, 3, 2, 5, 1 ]
    fn PrimePowersInt(cx: &mut Context, n: Int) {
        Value::list(factor(cx, &n)?.into_iter().flat_map(|(prime, exponent)| [prime, exponent.into()]))
    }

    /// The positive divisors in order.
    /// > DivisorsInt(12)
    /// [ 1, 2, 3, 4, 6, 12 ]
    fn DivisorsInt(cx: &mut Context, n: Int) {
        reserve_list(divisor_count(cx, &n)?.to_usize().unwrap_or(usize::MAX))?;
        primes::divisors(&n.abs(), cx.budget())?
    }

    /// The number of positive divisors.
    /// > Tau(12)
    /// 6
    fn Tau(cx: &mut Context, n: Int) {
        divisor_count(cx, &n)?
    }

    /// The sum of the positive divisors.
    /// > Sigma(12)
    /// 28
    fn Sigma(cx: &mut Context, n: Int) {
        factor(cx, &n)?.iter().map(|(p, e)| (p.pow(e + 1) - 1) / (p - 1)).product::<Int>()
    }

    /// Euler's function: the number of residues prime to `n`.
    /// > Phi(12)
    /// 4
    fn Phi(cx: &mut Context, n: Int) {
        congruences::totient(&magnitude(&n)?, cx.budget())?
    }

    /// The Möbius function.
    /// > MoebiusMu(30)
    /// -1
    fn MoebiusMu(cx: &mut Context, n: Int) {
        factor(cx, &n)?.iter().map(|(_, e)| if *e > 1 { 0 } else { -1 }).product::<i64>()
    }

    /// The exponent of `p` in a rational; `infinity` for 0.
    /// > PValuation(5/24, 2)
    /// -3
    fn PValuation(x: Rat, p: Int) {
        check_base(&p)?;
        let exponent = |part: &Int| i64::from(part.remove_factor(&p).1);
        if x.is_zero() {
            Value::Infinity
        } else {
            Value::Word(exponent(x.numerator()) - exponent(x.denominator()))
        }
    }

    /// The greatest common divisor of several integers or polynomials, or of those in one list.
    /// > Gcd(12, -18)
    /// 6
    #[shortcut(By(shortcuts::gcd))]
    fn Gcd(cx: &mut Context, values: Rest<Value>) {
        combine(cx, "GcdOp", values)?
    }

    /// The least common multiple of several integers or polynomials, or of those in one list.
    /// > Lcm([4, 6, 10])
    /// 60
    fn Lcm(cx: &mut Context, values: Rest<Value>) {
        combine(cx, "LcmOp", values)?
    }

    /// The greatest common divisor of two integers.
    /// > GcdOp(0, -5)
    /// 5
    #[shortcut(By(shortcuts::gcd))]
    fn GcdOp(a: Int, b: Int) {
        check_gcd(a.bits().min(b.bits())).map(|()| a.gcd(&b))?
    }

    /// The least common multiple of two integers.
    /// > LcmOp(4, -6)
    /// 12
    fn LcmOp(a: Int, b: Int) {
        reserve_integer(a.bits() + b.bits()).and(check_gcd(a.bits().min(b.bits())))?;
        if a.is_zero() || b.is_zero() { Int::ZERO } else { a.lcm(&b) }
    }

    /// A record with gcd = coeff1·a + coeff2·b and 0 = coeff3·a + coeff4·b.
    /// > Gcdex(12, 18)
    /// rec( coeff1 := -1, coeff2 := 1, coeff3 := 3, coeff4 := -2, gcd := 6 )
    fn Gcdex(a: Int, b: Int) {
        check_gcd(a.bits().min(b.bits()))?;
        let [[gcd, s, t], [_, u, v]] = congruences::euclid(&a, &b);
        Record::default()
            .with("gcd", gcd)
            .with("coeff1", s)
            .with("coeff2", t)
            .with("coeff3", u)
            .with("coeff4", v)
    }

    /// base^exponent mod m.
    /// > PowerModInt(2, 10^20, 7)
    /// 2
    fn PowerModInt(base: Int, exponent: Int, m: Int) {
        check_modulus(&m).and(check_modulus(&exponent))?;
        let power = congruences::power_mod(&base, &exponent, &nonzero(m)?);
        power.ok_or_else(|| Error::new("the base has no inverse for this modulus"))?
    }

    /// The multiplicative order of `n` modulo `m`; 0 if they are not coprime.
    /// > OrderMod(2, 27)
    /// 18
    fn OrderMod(cx: &mut Context, n: Int, m: Int) {
        check_modulus(&m)?;
        let m = magnitude(&m)?;
        if n.gcd(&m).is_one() { congruences::order(&n, &m, cx.budget())? } else { Int::ZERO }
    }

    /// The least non-negative integer with these residues for these moduli.
    /// > ChineseRem([4, 6], [1, 3])
    /// 9
    fn ChineseRem(cx: &mut Context, moduli: Vec<Int>, residues: Vec<Int>) {
        if moduli.len() != residues.len() {
            bail!("the lists must have equal lengths");
        }
        let moduli = moduli.into_iter().map(nonzero).collect::<Result<Vec<_>>>()?;
        let solved =
            congruences::chinese_remainder(&Vec::from_iter(residues.into_iter().zip(moduli)), cx.budget())?;
        solved.ok_or_else(|| Error::new("the congruences contradict one another"))?.0
    }

    /// The Jacobi symbol, extended to every `m` as Kronecker did.
    /// > Jacobi(2, 15)
    /// 1
    fn Jacobi(n: Int, m: Int) {
        n.big().kronecker(&m.big())
    }
);

fn check_modulus(modulus: &Int) -> Result<()> {
    if modulus.bits() > MAX_MODULUS_BITS {
        bail!("the number may have at most {MAX_MODULUS_BITS} bits");
    }
    Ok(())
}

fn is_prime(n: &Int) -> Result<bool> {
    check_modulus(n)?;
    Ok(primes::is_prime(&n.abs()))
}

fn magnitude(n: &Int) -> Result<Int> {
    if n.is_zero() { bail!("expected an integer other than 0") } else { Ok(n.abs()) }
}

fn factor(cx: &Context, n: &Int) -> Result<Vec<(Int, u32)>> {
    Ok(primes::factor(&magnitude(n)?, cx.budget())?)
}

fn divisor_count(cx: &Context, n: &Int) -> Result<Int> {
    Ok(factor(cx, n)?.iter().map(|(_, exponent)| Int::from(exponent + 1)).product())
}

fn neighbouring_prime(cx: &mut Context, mut n: Int, step: i64) -> Result<Int> {
    loop {
        cx.spend(n.bits() as usize)?;
        n += step;
        if is_prime(&n)? {
            return Ok(n);
        }
    }
}

fn combine(cx: &mut Context, operation: &str, values: Rest<Value>) -> Result<Value> {
    let list = operands(cx, values)?;
    let Some(first) = list.iter().next() else { bail!("the list is empty") };
    // Starting with the first value twice normalises it, even if it is the only one.
    list.iter().try_fold(first, |so_far, value| match cx.try_named(operation, &[so_far, value.clone()])? {
        Some(combined) => Ok(combined),
        None => Err(value.is_not("all integers or all polynomials")),
    })
}
