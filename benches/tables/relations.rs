//! `relation --to-indexed` beside `dup2`, both on a table of ours with bad ideals. The lines must be the same.
//!
//! The jobs differ: `dup2` also removes duplicates, and modscope also checks each relation against its norms.

use std::fs;
use std::path::Path;

use crate::measure::measure;
use crate::peer::{heading, peer, report};
use crate::stock::Stock;
use crate::{Outcome, output_of};

const BOUND_BITS: u32 = 24;
/// The polynomials of `samples/logarithm.poly`, from the constant up.
const SIDES: [&[i64]; 2] = [&[4, 4, 9, 2], &[-224, 140, 759]];

pub fn run(stock: &Stock) -> Outcome {
    let poly = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/logarithm.poly");
    let scratch = tempfile::tempdir_in(&stock.folder)?;
    let [table, raw, rewritten] = ["table", "raw.txt", "rewritten.txt"].map(|name| scratch.path().join(name));
    let sieve = primal::Sieve::new(1 << 17);
    let pairs = (1..=500).flat_map(|b| (-500..=500).map(move |a| (a, b)));
    let lines: Vec<String> = pairs.filter_map(|(a, b)| relation(&sieve, a, b)).collect();
    fs::write(&raw, lines.concat())?;
    fs::write(&rewritten, lines.concat())?;
    let bounds = format!("{BOUND_BITS},{BOUND_BITS}");
    output_of(
        stock.modscope("build").args(["--dl", "--lpbs", &bounds, "--poly"]).arg(&poly).arg("-o").arg(&table),
    )?;

    let mut dup2 = peer("CADO_NOW", "filter/dup2")?;
    dup2.args(["-dl", "-nrels", &lines.len().to_string(), "-poly"]).arg(&poly).arg("-renumber");
    let theirs = measure(1, || (), dup2.args([&table, &rewritten]))?;
    let mut renumber = stock.modscope("relation");
    let ours =
        measure(3, || stock.forget_indexes(), renumber.args([&table, &raw]).args(["--to-indexed", "--dl"]))?;
    assert!(fs::read_to_string(rewritten)? == ours.output, "the indexed relations differ");
    heading();
    report(&format!("renumber {} relations", lines.len()), &theirs, &ours);
    Ok(())
}

/// The raw line of (a, b), if that is a relation.
fn relation(sieve: &primal::Sieve, a: i64, b: i64) -> Option<String> {
    let primes = |coefficients: &[i64]| {
        let terms = coefficients.iter().rev().zip(0..);
        let norm = terms.fold(0, |value, (coefficient, power)| value * a + coefficient * b.pow(power));
        let powers = sieve.factor(norm.unsigned_abs() as usize).ok()?;
        let primes: Vec<usize> =
            powers.into_iter().flat_map(|(p, power)| std::iter::repeat_n(p, power)).collect();
        primes.iter().all(|p| p >> BOUND_BITS == 0).then_some(primes)
    };
    if rug::Integer::from(a).gcd(&b.into()) != 1 {
        return None;
    }
    let lists = [primes(SIDES[0])?, primes(SIDES[1])?];
    // `dup2` takes a prime that ends one side and starts the next for a square on the first.
    (lists[0].last() != lists[1].first()).then(|| {
        let [first, second] =
            lists.map(|list| list.iter().map(|p| format!("{p:x}")).collect::<Vec<_>>().join(","));
        format!("{a},{b}:{first}:{second}\n")
    })
}
