//! Checking that the counts of a header agree with each other and with the polynomials.

use super::{Fault, Verdict};
use crate::engine::renumber::{Header, Side, Table};

pub fn check(table: &Table, verdict: &mut Verdict) {
    let mut report =
        |line, message| verdict.faults.push(Fault { line, position: table.first_position(), message });
    let (header, claims) = (table.header(), table.claims());
    let first = header.first_body_index();
    if let Some(stated) = claims.comments.first_body_index.as_ref().filter(|stated| stated.value != first) {
        report(stated.line, format!("the body starts at index {first}, not {}", stated.value));
    }
    let extra = header.extra_columns.len();
    let extra_comment = claims.comments.extra_columns.as_ref();
    if let Some(stated) = extra_comment.filter(|stated| stated.value != extra as u64) {
        report(stated.line, format!("the first line counts {extra} extra columns, not {}", stated.value));
    }
    if let Some(traditional) = claims.traditional {
        let widest = header.layout.prime_limit().ilog2();
        if !matches!(traditional.word_bits, 32 | 64) || traditional.word_bits < widest {
            let bits = traditional.word_bits;
            report(
                claims.bounds_line,
                format!("words have 32 or 64 bits and hold a prime of {widest}; {bits} is wrong"),
            );
        }
    }
    let Some(polynomials) = table.polynomials() else { return };
    let non_monic = Side::non_monic(polynomials);
    let mask = Side::mask(&non_monic);
    if let Some(stated) = claims.traditional.map(|stated| stated.non_monic).filter(|&stated| stated != mask) {
        report(
            claims.bounds_line,
            format!("the mask of sides that are not monic is {mask:x}, not {stated:x}"),
        );
    }
    let due = Header::extra_columns_for(header.layout.side_count(), &non_monic).len();
    if extra != 0 && extra != due {
        let line = extra_comment.map_or(claims.bounds_line, |stated| stated.line);
        report(
            line,
            format!(
                "these polynomials take {due} extra columns for logarithms and none for factoring, not {extra}"
            ),
        );
    }
}
