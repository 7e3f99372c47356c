//! `sortandmap` against Singular's, on an ideal of 100,000 terms in 100 variables.
//!
//! Both read the same file and print the image; Singular's start-up and library loading do not count.
//! The answers must agree, and Singular must read our script back to the ideal that it was given.
//! Singular is found through `SINGULAR` or `PATH`.

mod process;

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use process::{Outcome, output_of};

const VARIABLES: usize = 100;
const GENERATORS: usize = 1000;
const TERMS_EACH: usize = 100;

fn random_ideal() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut term = || {
        let coefficient = random.u32(1..32003);
        let power = |_| format!("*x({})^{}", random.usize(1..=VARIABLES), random.u8(1..6));
        format!("{coefficient}{}", (0..4).map(power).collect::<String>())
    };
    let generators: Vec<_> = (0..GENERATORS).map(|_| [(); TERMS_EACH].map(|()| term()).join("+")).collect();
    format!("ring r=32003,(x(1..{VARIABLES})),dp;\nideal i=\n{};\n", generators.join(",\n"))
}

/// The output and the seconds taken.
fn timed(command: &mut Command) -> Outcome<(String, f64)> {
    let start = Instant::now();
    Ok((output_of(command)?, start.elapsed().as_secs_f64()))
}

fn singular(folder: &Path, statements: &str) -> Outcome<(String, f64)> {
    let file = folder.join("peer.sing");
    std::fs::write(&file, format!("LIB \"presolve.lib\";\n{statements}\nquit;\n"))?;
    let program = std::env::var_os("SINGULAR").unwrap_or_else(|| OsString::from("Singular"));
    timed(Command::new(program).arg("-q").arg(file))
}

fn modscope(input: &Path, flags: &[&str]) -> Outcome<(String, f64)> {
    timed(Command::new(env!("CARGO_BIN_EXE_modscope")).arg("sortandmap").arg(input).args(flags))
}

fn main() -> Outcome<()> {
    let folder = tempfile::tempdir()?;
    let (ideal, input) = (random_ideal(), folder.path().join("input.sing"));
    std::fs::write(&input, &ideal)?;

    let (_, start_up) = singular(folder.path(), "")?;
    let (printed, whole) =
        singular(folder.path(), &format!("{ideal} def R=sortandmap(i); setring R; IMAG;"))?;
    let (script, ours) = modscope(&input, &[])?;

    let json: serde_json::Value = serde_json::from_str(&modscope(&input, &["--json", "--as-singular"])?.0)?;
    let image: Vec<_> =
        printed.lines().filter_map(|line| Some(line.strip_prefix("IMAG[")?.split_once('=')?.1)).collect();
    assert!(json["image"] == serde_json::json!(image), "the images differ");
    let (same, _) = singular(folder.path(), &format!("{ideal}{script} matrix(imap(r,i))==matrix(IMAG);"))?;
    assert_eq!(same.trim(), "1", "Singular read another ideal back");

    let theirs = whole - start_up;
    println!("sortandmap, {VARIABLES} variables, {} terms", GENERATORS * TERMS_EACH);
    println!("Singular {theirs:.2} s, modscope {ours:.3} s, ratio {:.0}", theirs / ours);
    Ok(())
}
