//! The whole census against GAP with RCWA, which is timed on an evenly spaced sample of its groups.
//!
//! The sampled orders must agree, and the totals must be those that Stefan Kohl publishes in RCWA's manual.
//! GAP's start-up does not count. GAP is found through `GAP` or `PATH`.

mod process;

use std::process::Command;
use std::time::Instant;

use process::{Outcome, output_of};

/// This gives 400 groups.
const STRIDE: usize = 131;
const PUBLISHED_FINITE: usize = 21_948;
const PUBLISHED_INFINITE: usize = 30_446;

/// The orders that GAP finds, and its seconds of processor time.
fn gap(triples: &[&str]) -> Outcome<(Vec<String>, f64)> {
    let listed = triples.join("]],\n[[").replace(' ', "],[");
    let script = tempfile::NamedTempFile::new()?;
    std::fs::write(
        &script,
        format!(
            r#"LoadPackage("rcwa", false); SetPrintFormattingStatus("*stdout*", false); began := Runtime();
            for triple in [[[{listed}]]] do Print(Size(Group(List(triple, ClassTransposition))), "\n"); od;
            Print(Runtime() - began, "\n"); QuitGap(0);"#
        ),
    )?;
    let program = std::env::var_os("GAP").unwrap_or_else(|| "gap".into());
    let printed = output_of(Command::new(program).args(["-q", "--quitonbreak"]).arg(script.path()))?;
    let mut lines: Vec<String> = printed.lines().map(str::to_owned).collect();
    let milliseconds: f64 = lines.pop().ok_or("GAP printed nothing")?.parse()?;
    // A banner may come first.
    Ok((lines.split_off(lines.len().saturating_sub(triples.len())), milliseconds / 1000.0))
}

fn main() -> Outcome<()> {
    let began = Instant::now();
    let table =
        output_of(Command::new(env!("CARGO_BIN_EXE_modscope")).args(["census", "--max-modulus", "6"]))?;
    let ours = began.elapsed().as_secs_f64();
    let rows: Vec<(&str, &str)> = table.lines().filter_map(|line| line.split_once('\t')).collect();
    let infinite = rows.iter().filter(|(_, order)| *order == "infinity").count();
    assert_eq!((rows.len() - infinite, infinite), (PUBLISHED_FINITE, PUBLISHED_INFINITE));

    let (triples, orders): (Vec<&str>, Vec<&str>) = rows.iter().copied().step_by(STRIDE).unzip();
    let (their_orders, sample_seconds) = gap(&triples)?;
    assert_eq!(their_orders, orders, "the orders differ");
    let theirs = sample_seconds * rows.len() as f64 / triples.len() as f64;
    let cores = std::thread::available_parallelism()?;
    println!(
        "GAP: {sample_seconds:.1} s for {} groups, so {theirs:.0} s for all {}",
        triples.len(),
        rows.len()
    );
    println!("modscope: {ours:.2} s for all on {cores} cores, ratio {:.0}", theirs / ours);
    Ok(())
}
