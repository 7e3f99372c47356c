//! The text of a header.
//!
//! Some comments carry meaning: the polynomials, and in a flat table the number of extra columns. Those are
//! worded as CADO-NFS words them, since readers look for them.

use std::fmt::{self, Formatter};

use super::Plan;
use crate::engine::renumber::{BadPair, Branch, Format, Header, Ideal, Side};

pub struct Text<'a>(pub &'a Plan);

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.0.header.format {
            Format::Traditional => self.traditional(out),
            Format::Flat2020 => self.flat(out, 20200515),
            Format::Flat => self.flat(out, 20220411),
        }
    }
}

impl Text<'_> {
    fn traditional(&self, out: &mut Formatter) -> fmt::Result {
        let Plan { polynomials, header: Header { layout, extra_columns, .. } } = self.0;
        let word_bits = if layout.prime_limit() > 1 << 32 { 64 } else { 32 };
        let rational = layout.rational_side().map_or(-1, |side| i32::from(side.0));
        let non_monic = Side::mask(&Side::non_monic(polynomials));
        let (extra, sides, bounds) = (extra_columns.len(), layout.side_count(), spaced(layout.bounds()));
        writeln!(out, "{word_bits} {rational} 0 {extra} {non_monic:x} {sides} {bounds}")?;
        polynomials.iter().enumerate().try_for_each(|(side, f)| writeln!(out, "# pol{side}: {}", f.to_list()))
    }

    fn flat(&self, out: &mut Formatter, version: u32) -> fmt::Result {
        let Plan { polynomials, header } = self.0;
        writeln!(out, "# Renumber file using format {version}")?;
        for (side, polynomial) in polynomials.iter().enumerate() {
            writeln!(out, "# pol{side}: {}", polynomial.to_expression())?;
        }
        writeln!(out, "{version}\n# large prime bounds:\n{}", spaced(header.layout.bounds()))?;
        writeln!(out, "# {} additional columns", header.extra_columns.len())?;
        for side in header.layout.sides() {
            let pairs = header.bad_pairs.iter().filter(|bad| bad.pair.side == side);
            writeln!(out, "# side, bad pairs\n{side} {}", pairs.clone().count())?;
            pairs.into_iter().try_for_each(|bad| self.bad_pair(out, bad))?;
        }
        writeln!(out, "# renumber table for all indices above {}:", header.first_body_index())
    }

    fn bad_pair(&self, out: &mut Formatter, bad: &BadPair) -> fmt::Result {
        let Ideal { p, r, .. } = bad.pair;
        writeln!(out, "# p, r, ideals, branches; then for each branch p, k, r, exponents")?;
        match self.0.header.format {
            Format::Flat2020 => write!(out, "{p:x} {r:x}")?,
            _ => write!(out, "{p} {r}")?,
        }
        writeln!(out, "  {}  {}", bad.ideals, bad.branches.len())?;
        let line = |Branch { k, r, exponents }: &Branch| writeln!(out, "{p} {k} {r} {}", spaced(exponents));
        bad.branches.iter().try_for_each(line)
    }
}

fn spaced(numbers: &[impl ToString]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}
