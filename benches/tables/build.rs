//! `build` beside `freerel` of CADO-NFS, on two threads each. The bodies must be the same, byte for byte.
//!
//! `freerel` also writes the free relations, which it gets from the same roots.

use std::fs;
use std::path::Path;

use crate::measure::measure;
use crate::peer::{heading, peer, report};
use crate::stock::Stock;
use crate::{Outcome, output_of};

const THREADS: &str = "2";

pub fn run(stock: &Stock) -> Outcome {
    heading();
    // With bounds 26,27, most primes are past the shortcut that sums of small residues allow.
    for (format, bounds) in [("traditional", "24,25"), ("flat", "24,25"), ("traditional", "26,27")] {
        let scratch = tempfile::tempdir_in(&stock.folder)?;
        let [theirs, ours, free] = ["theirs", "ours", "free"].map(|name| scratch.path().join(name));
        let mut freerel = peer(if format == "flat" { "CADO_NOW" } else { "CADO_23" }, "sieve/freerel")?;
        freerel.args(["-lpbs", bounds, "-t", THREADS, "-poly"]).arg(&stock.poly);
        freerel.arg("-renumber").arg(&theirs).arg("-out").arg(&free).env("OMP_NUM_THREADS", THREADS);
        let mut build = stock.modscope("build");
        build.args(["--lpbs", bounds, "--format", format, "--poly"]).arg(&stock.poly);
        build.arg("-o").arg(&ours).env("RAYON_NUM_THREADS", THREADS);
        let times = [measure(1, || (), &mut freerel)?, measure(3, || (), &mut build)?];

        assert!(body(&theirs)? == body(&ours)?, "the {format} tables with bounds {bounds} differ");
        if format == "flat" {
            let mut check = peer("CADO_NOW", "misc/debug_renumber")?;
            check.args(["-check", "-quiet", "-poly"]).arg(&stock.poly).arg("-renumber").arg(&ours);
            let checked = check.output()?;
            let said = String::from_utf8([checked.stdout, checked.stderr].concat())?;
            assert!(said.contains("Number of errors: 0\n"), "CADO-NFS refuses our table: {said}");
            output_of(stock.modscope("relation").arg("--quiet").args([&ours, &free]))?;
        }
        report(&format!("build, {format}, bounds {bounds}"), &times[0], &times[1]);
    }
    Ok(())
}

/// All of a traditional table, and a flat one from the comment that gives the first index of its body.
fn body(table: &Path) -> Outcome<String> {
    let mut text = fs::read_to_string(table)?;
    Ok(text.split_off(text.find("# renumber table for all indices").unwrap_or(0)))
}
