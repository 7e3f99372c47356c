//! Settling what a header leaves open, from the polynomials or from the body itself.

use std::io::BufRead;

use super::lines::Lines;
use super::parse::{Claims, Written};
use super::{Format, Header};
use crate::engine::arith::IntPoly;
use crate::engine::renumber::body::{Checkpoint, Codes, Content, Place, Syntax};
use crate::engine::renumber::{Error, Ideal, Layout, Side};

/// All that is known of a table before its body is read.
pub struct Preamble {
    pub header: Header,
    pub polynomials: Option<Vec<IntPoly>>,
    pub claims: Claims,
    pub body: Checkpoint,
    /// What had to be assumed.
    pub warnings: Vec<String>,
}

impl Preamble {
    /// Reads the header of `text`. Polynomials that are `given` must agree with those in its comments.
    pub fn read(text: impl BufRead, given: Option<&[IntPoly]>) -> Result<Preamble, Error> {
        let mut lines = Lines::new(text);
        let written = Written::read(&mut lines)?;
        let polynomials = polynomials_of(&written, given)?;
        let rational = match (&polynomials, written.format) {
            (Some(polynomials), _) => rational_side_of(&written, polynomials)?,
            (None, Format::Traditional) => written.layout.rational_side(),
            (None, _) => rational_side_from_body(&written, &mut lines)?,
        };
        let mut warnings = Vec::new();
        let extra_columns = extra_columns_of(&written, polynomials.as_deref(), &mut warnings)?;
        let key = written.first_line.as_ref().and_then(|line| codes_of(written.format, line));
        let layout = with_rational_side(&written.layout, rational);
        let header = Header { format: written.format, layout, extra_columns, bad_pairs: written.bad_pairs };
        let place = Place { index: header.first_body_index(), ..written.body };
        let body = Checkpoint { key: key.map_or(0, |codes| codes.key), place };
        Ok(Preamble { header, polynomials, claims: written.claims, body, warnings })
    }
}

fn codes_of(format: Format, line: &str) -> Option<Codes> {
    match Syntax::of(format).read(line.as_bytes(), 0) {
        (Content::Codes(codes), _) => Some(codes),
        _ => None,
    }
}

fn with_rational_side(layout: &Layout, rational: Option<Side>) -> Layout {
    Layout::new(layout.bounds().to_vec(), rational).unwrap_or_else(|_| layout.clone())
}

fn polynomials_of(written: &Written, given: Option<&[IntPoly]>) -> Result<Option<Vec<IntPoly>>, Error> {
    let (stated, sides) = (&written.claims.comments.polynomials, written.layout.side_count());
    if let Some(surplus) = stated.iter().skip(sides).flatten().next() {
        return Err(Error::at_line(
            surplus.line,
            format_args!("a polynomial too many: the table has {sides} sides"),
        ));
    }
    let Some(given) = given else {
        let known: Vec<IntPoly> = stated.iter().flatten().map(|stated| stated.value.clone()).collect();
        return Ok((known.len() == sides).then_some(known));
    };
    if given.len() != sides {
        return Err(Error::File(format!(
            "the table has {sides} sides, but the polynomial file has {}",
            given.len()
        )));
    }
    for (side, (stated, given)) in stated.iter().zip(given).enumerate() {
        // A polynomial and its negative have the same ideals.
        if let Some(stated) = stated
            && stated.value != *given
            && stated.value != given.map(|term| -term)
        {
            let message = format_args!(
                "the polynomials disagree on side {side}: the table has {}, the polynomial file has {given}",
                stated.value
            );
            return Err(Error::at_line(stated.line, message));
        }
    }
    Ok(Some(given.to_vec()))
}

fn rational_side_of(written: &Written, polynomials: &[IntPoly]) -> Result<Option<Side>, Error> {
    let mut linear = written.layout.sides().filter(|side| polynomials[side.number()].degree() == 1);
    let rational = linear.next();
    if linear.next().is_some() {
        return Err(Error::File(
            "two polynomials have degree 1, but at most one side can be rational".into(),
        ));
    }
    let name = |side: Option<Side>| side.map_or("no side".to_owned(), |side| format!("side {side}"));
    match written.layout.rational_side() {
        claimed if written.format == Format::Traditional && claimed != rational => Err(Error::at_line(
            written.claims.bounds_line,
            format_args!(
                "the header says that {} is rational, but the polynomials say {}",
                name(claimed),
                name(rational)
            ),
        )),
        _ => Ok(rational),
    }
}

/// Finds the rational side of a flat table from its first runs: such a side has an ideal above every prime,
/// and the place of that line in each run tells which side it is.
fn rational_side_from_body(
    written: &Written,
    lines: &mut Lines<impl BufRead>,
) -> Result<Option<Side>, Error> {
    const SAMPLE_LINES: usize = 1000;
    // An algebraic side looks rational only above primes that divide its constant term.
    const CONVINCING_RUNS: usize = 16;
    let more = std::iter::from_fn(|| lines.next_line().ok().flatten().map(|line| line.text));
    let sample = written.first_line.clone().into_iter().chain(more).take(SAMPLE_LINES);
    let sample: Vec<Codes> = sample.map_while(|line| codes_of(written.format, &line)).collect();
    let mut runs: Vec<&[Codes]> = sample.chunk_by(|a, b| a.key == b.key).collect();
    runs.pop();
    let fits = |rational| {
        let layout = with_rational_side(&written.layout, rational);
        runs.iter().all(|run| run_fits(written.format, &layout, run))
    };
    let candidates: Vec<Side> = written.layout.sides().filter(|&side| fits(Some(side))).collect();
    match (&candidates[..], fits(None)) {
        ([], true) => Ok(None),
        (&[side], is_rivalled) if !is_rivalled || runs.len() >= CONVINCING_RUNS => Ok(Some(side)),
        _ => Err(Error::File(
            "the table has no polynomials, and its first lines do not show which side is rational; \
             give the polynomials with --poly"
                .into(),
        )),
    }
}

fn run_fits(format: Format, layout: &Layout, run: &[Codes]) -> bool {
    let p = run[0].key;
    let decoded = |line: &Codes| layout.ideal_of(p, line.code).filter(|ideal| layout.admits(p, ideal.side));
    let ideals = (p < layout.prime_limit()).then(|| run.iter().map(decoded).collect::<Option<Vec<Ideal>>>());
    let Some(ideals) = ideals.flatten() else { return false };
    let mut sorted = ideals.clone();
    format.sort_run(layout, &mut sorted);
    let rational = layout.rational_side().filter(|&side| layout.admits(p, side));
    sorted == ideals && rational.is_some() == ideals.iter().any(Ideal::is_rational)
}

fn extra_columns_of(
    written: &Written,
    polynomials: Option<&[IntPoly]>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Option<Side>>, Error> {
    let (Claims { traditional, comments, .. }, layout) = (&written.claims, &written.layout);
    let non_monic = match (polynomials, traditional) {
        (Some(polynomials), _) => Side::non_monic(polynomials),
        (None, Some(claims)) => layout.sides().filter(|side| claims.non_monic >> side.0 & 1 == 1).collect(),
        (None, None) => Vec::new(),
    };
    let bad_ideals: u64 = written.bad_pairs.iter().map(|bad| bad.ideals as u64).sum();
    let (count, line) = match (traditional, &comments.extra_columns, &comments.first_body_index) {
        (Some(claims), ..) => (claims.extra_columns, written.claims.bounds_line),
        (None, Some(stated), _) => (stated.value, stated.line),
        (None, None, Some(first)) => (first.value.wrapping_sub(bad_ideals), first.line),
        (None, None, None) => {
            if polynomials.is_none() || !non_monic.is_empty() {
                warnings.push(
                    "the comment that counts the extra columns is missing; assuming there are none".into(),
                );
            }
            return Ok(Vec::new());
        }
    };
    if count > layout.side_count() as u64 {
        return Err(Error::at_line(line, "a table has at most one extra column for each side"));
    }
    let usual = Header::extra_columns_for(layout.side_count(), &non_monic);
    Ok(if usual.len() as u64 == count { usual } else { vec![None; count as usize] })
}
