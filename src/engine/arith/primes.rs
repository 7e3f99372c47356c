//! Primality and factorization of integers.

use rug::integer::IsPrime;

use super::Int;
use crate::engine::budget::{Budget, Stop};

/// Exact for every word.
pub fn is_prime_word(number: u64) -> bool {
    machine_prime::is_prime(number)
}

/// Whether |number| is prime: exact below 2^64, and by the Baillie–PSW test above.
pub fn is_prime(number: &Int) -> bool {
    match number.abs().to_u64() {
        Some(word) => is_prime_word(word),
        None => number.big().is_probably_prime(24) != IsPrime::No,
    }
}

/// The primes of |number|, ascending, with their exponents. Zero has none.
///
/// Trial division, then Pollard's rho method, which takes about √p steps for the second largest prime p.
pub fn factor(number: &Int, budget: &Budget) -> Result<Vec<(Int, u32)>, Stop> {
    const TRIAL_BOUND: i64 = 1 << 12;
    let mut rest = number.abs();
    let mut found = Vec::new();
    let mut divide_out = |rest: &mut Int, prime: Int| {
        let (smaller, exponent) = rest.remove_factor(&prime);
        *rest = smaller;
        found.push((prime, exponent));
    };
    for trial in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if rest < Int::new(trial * trial) {
            break;
        }
        if Int::new(trial).divides(&rest) {
            divide_out(&mut rest, Int::new(trial));
        }
    }
    while rest > Int::ONE {
        let mut divisor = rest.clone();
        while !is_prime(&divisor) {
            divisor = proper_divisor(&divisor, budget)?;
        }
        divide_out(&mut rest, divisor);
    }
    found.sort_unstable();
    Ok(found)
}

/// The primes of |number|, ascending.
pub fn prime_divisors(number: &Int, budget: &Budget) -> Result<Vec<Int>, Stop> {
    Ok(factor(number, budget)?.into_iter().map(|(prime, _)| prime).collect())
}

/// The positive divisors of a non-zero number, ascending.
pub fn divisors(number: &Int, budget: &Budget) -> Result<Vec<Int>, Stop> {
    const MAX_DIVISORS: usize = 1 << 22;
    let mut divisors = vec![Int::ONE];
    for (prime, exponent) in factor(number, budget)? {
        let coprime = divisors.len();
        if coprime * (exponent as usize + 1) > MAX_DIVISORS {
            return Err(Stop::Undecided(format!("there are more than {MAX_DIVISORS} divisors")));
        }
        for at in 0..coprime * exponent as usize {
            divisors.push(&divisors[at] * &prime);
        }
    }
    divisors.sort_unstable();
    Ok(divisors)
}

fn proper_divisor(composite: &Int, budget: &Budget) -> Result<Int, Stop> {
    // The rho method is no faster on p^k than on p·q.
    if composite.big().is_perfect_power() {
        let root = |degree| Int::from(composite.big().into_owned().root(degree));
        if let Some(base) =
            (2..).map(root).take_while(|base| !base.is_one()).find(|base| base.divides(composite))
        {
            return Ok(base);
        }
    }
    let mut increment = 1;
    loop {
        let divisor = rho(composite, increment, budget).map_err(|stop| {
            stop.after(format_args!("a composite of {} bits did not split", composite.bits()))
        })?;
        if divisor != *composite {
            return Ok(divisor);
        }
        increment += 1;
    }
}

/// Brent's cycle search on x² + increment, with one gcd for a batch of steps.
fn rho(composite: &Int, increment: i64, budget: &Budget) -> Result<Int, Stop> {
    const BATCH: u64 = 32;
    let step = |x: &Int| (x * x + increment).modulo(composite);
    let (mut anchor, mut walker) = (Int::new(2), Int::new(2));
    let mut batches = 0_u64;
    loop {
        budget.check()?;
        let mut differences = Vec::new();
        for _ in 0..BATCH {
            walker = step(&walker);
            differences.push(&walker - &anchor);
        }
        let product = differences.iter().fold(Int::ONE, |product, next| (product * next).modulo(composite));
        if !product.gcd(composite).is_one() {
            let first =
                differences.iter().map(|difference| difference.gcd(composite)).find(|gcd| !gcd.is_one());
            return Ok(first.unwrap_or_else(|| composite.clone()));
        }
        batches += 1;
        if batches.is_power_of_two() {
            anchor = walker.clone();
        }
    }
}
