//! Reading a header in any format.
//!
//! ```text
//! traditional   nbits ratside nbad nextra nonmonic npolys lpb…     then nbad times   p,r:side: count
//! flat          version, then lpb…, then for each side   side pairs
//!               for each pair   p r ideals branches     for each branch   p k r v…
//! ```

use std::io::BufRead;
use std::str::FromStr;

use super::lines::{Comments, Line, Lines};
use super::{BadPair, Branch, Format};
use crate::engine::arith::poly::MAX_DEGREE;
use crate::engine::renumber::body::Place;
use crate::engine::renumber::{Error, Ideal, Layout, MAX_BOUND_BITS, MAX_SIDES, Side};
use crate::engine::text::quoted;

/// The most bad pairs in a table. Real ones have a handful.
pub const MAX_BAD_PAIRS: usize = 4096;
/// The highest power of p by which a branch may be given.
const MAX_BRANCH_POWER: u32 = 1 << 14;

/// A header as it is written, before it is joined with the polynomials.
pub struct Written {
    pub format: Format,
    /// A flat header does not name its rational side.
    pub layout: Layout,
    pub bad_pairs: Vec<BadPair>,
    pub claims: Claims,
    /// Where the body starts. Its index is not known yet.
    pub body: Place,
    /// The body's first line, if it has one.
    pub first_line: Option<String>,
}

/// What a header says that decoding does not need, for verification to check.
#[derive(Clone, Debug, Default)]
pub struct Claims {
    /// The number of the line that gives the bounds.
    pub bounds_line: u64,
    pub traditional: Option<TraditionalClaims>,
    /// The line of each bad pair.
    pub bad_pair_lines: Vec<u64>,
    pub comments: Comments,
}

#[derive(Clone, Copy, Debug)]
pub struct TraditionalClaims {
    pub word_bits: u32,
    pub extra_columns: u64,
    /// A bit for each side.
    pub non_monic: u64,
}

/// Whether text that starts like this may be a table. The answer is no only when it is certain.
pub fn check_start(start: &[u8]) -> Result<(), Error> {
    let whole_lines = memchr::memrchr(b'\n', start).map_or(start, |end| &start[..end]);
    Lines::new(whole_lines).next_line()?.map_or(Ok(()), |line| format_of(&line).map(drop))
}

/// Whether text that starts like this is meant as a table, in a format that is read or not.
pub fn looks_like_table(start: &str) -> bool {
    let is_numbers =
        |line: &str| line.bytes().all(|byte| byte.is_ascii_hexdigit() || b"- \t".contains(&byte));
    let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.next().map_or_else(|| start.contains("Renumber file"), is_numbers)
}

fn format_of(first: &Line) -> Result<Format, Error> {
    let refused =
        |name| first.fault(format_args!("this table is in {name}, which is not read; build it anew"));
    let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
    match first.words()[..] {
        ["20220411"] => Ok(Format::Flat),
        ["20200515"] => Ok(Format::Flat2020),
        ["20199999", ..] => Err(refused("the format 20199999")),
        [version] if version.len() == 8 && version.starts_with("20") && is_number(&version) => {
            Err(refused(&format!("the unknown format {version}")))
        }
        ref words if words.len() == 4 && words.iter().all(is_number) => {
            Err(refused("the format of CADO-NFS 2.1 and earlier, with four numbers in its header"))
        }
        ref words if words.len() > 6 && words[..6].iter().all(is_number) => Ok(Format::Traditional),
        _ if first.text.contains(['\0', '\u{fffd}']) => {
            Err(first.fault("this is not a renumbering table: it holds binary data"))
        }
        _ => Err(first
            .fault(format_args!("this is not a renumbering table: it starts with {}", quoted(&first.text)))),
    }
}

impl Written {
    /// Leaves `lines` after the first line of the body.
    pub fn read(lines: &mut Lines<impl BufRead>) -> Result<Written, Error> {
        let Some(first) = lines.next_line()? else {
            let found = if lines.offset == 0 { "is empty" } else { "has only comments and blank lines" };
            return Err(Error::File(format!("this is not a renumbering table: the file {found}")));
        };
        let (mut claims, mut bad_pairs) = (Claims::default(), Vec::new());
        let format = format_of(&first)?;
        let layout = match format {
            Format::Traditional => read_traditional(lines, &first, &mut claims, &mut bad_pairs)?,
            Format::Flat | Format::Flat2020 => read_flat(lines, format, &mut claims, &mut bad_pairs)?,
        };
        let first_line = lines.next_line()?;
        let (offset, line) =
            first_line.as_ref().map_or((lines.offset, lines.number), |line| (line.offset, line.number));
        claims.comments = std::mem::take(&mut lines.comments);
        if let Some(version) = claims.comments.version.as_ref().filter(|version| version.value == 20199999) {
            return Err(Error::at_line(
                version.line,
                "this table is in the format 20199999, which is not read; build it anew",
            ));
        }
        let (body, first_line) = (Place { offset, index: 0, line }, first_line.map(|line| line.text));
        Ok(Written { format, layout, bad_pairs, claims, body, first_line })
    }
}

fn decimal<T: FromStr>(line: &Line, word: &str, what: &str) -> Result<T, Error> {
    word.parse().map_err(|_| line.fault(format_args!("expected {what}, found {}", quoted(word))))
}

fn in_radix(line: &Line, word: &str, radix: u32, what: &str) -> Result<u64, Error> {
    u64::from_str_radix(word, radix)
        .map_err(|_| line.fault(format_args!("expected {what}, found {}", quoted(word))))
}

fn at_most(line: &Line, word: &str, most: usize, what: &str) -> Result<usize, Error> {
    match decimal(line, word, &format!("the number of {what}"))? {
        count if count > most => {
            Err(line.fault(format_args!("{count} {what} are too many: the limit is {most}")))
        }
        count => Ok(count),
    }
}

fn layout_of(line: &Line, bounds: &[&str], rational: Option<Side>) -> Result<Layout, Error> {
    let bounds =
        bounds.iter().map(|word| decimal(line, word, "a bound in bits")).collect::<Result<_, _>>()?;
    Layout::new(bounds, rational).map_err(|fault| line.fault(fault))
}

/// A bad pair without its branches, from the words for p, r and the number of ideals.
fn bad_pair(line: &Line, [p, r, ideals]: [&str; 3], radix: u32, side: Side) -> Result<BadPair, Error> {
    let (p, r) = (in_radix(line, p, radix, "a prime")?, in_radix(line, r, radix, "a root")?);
    let ideals = at_most(line, ideals, MAX_DEGREE, "ideals above one pair")?;
    if p < 2 || p >> MAX_BOUND_BITS > 0 || r > p || ideals == 0 {
        return Err(line.unexpected("a bad pair with 0 ≤ r ≤ p and at least one ideal"));
    }
    Ok(BadPair { pair: Ideal { p, r, side }, ideals, branches: Vec::new() })
}

fn read_traditional(
    lines: &mut Lines<impl BufRead>,
    first: &Line,
    claims: &mut Claims,
    bad_pairs: &mut Vec<BadPair>,
) -> Result<Layout, Error> {
    let [word_bits, rational, pairs, extra_columns, non_monic, sides, ref bounds @ ..] = first.words()[..]
    else {
        return Err(first.unexpected("a traditional header"));
    };
    let sides = at_most(first, sides, MAX_SIDES, "sides")?;
    if bounds.len() != sides {
        return Err(first.fault(format_args!("there are {sides} sides, but {} bounds", bounds.len())));
    }
    let rational =
        (rational != "-1").then(|| decimal(first, rational, "the rational side or -1")).transpose()?;
    let layout = layout_of(first, bounds, rational.map(Side))?;
    if layout.algebraic_count() == 0 {
        return Err(first.fault("the traditional format cannot hold a rational side alone"));
    }
    claims.bounds_line = first.number;
    claims.traditional = Some(TraditionalClaims {
        word_bits: decimal(first, word_bits, "the size of a word")?,
        extra_columns: at_most(first, extra_columns, sides, "extra columns")? as u64,
        non_monic: in_radix(first, non_monic, 16, "the mask of sides that are not monic")?,
    });
    for _ in 0..at_most(first, pairs, MAX_BAD_PAIRS, "bad pairs")? {
        const EXPECTED: &str = "a bad pair as `p,r:side: count`";
        let line = lines.expect(EXPECTED)?;
        let [p, r, side, ideals] = line.text.split([',', ':']).map(str::trim).collect::<Vec<_>>()[..] else {
            return Err(line.unexpected(EXPECTED));
        };
        let side = Side::among(decimal(&line, side, "a side")?, sides);
        bad_pairs.push(bad_pair(
            &line,
            [p, r, ideals],
            16,
            side.ok_or_else(|| line.unexpected("a side of the table"))?,
        )?);
        claims.bad_pair_lines.push(line.number);
    }
    Ok(layout)
}

fn read_flat(
    lines: &mut Lines<impl BufRead>,
    format: Format,
    claims: &mut Claims,
    bad_pairs: &mut Vec<BadPair>,
) -> Result<Layout, Error> {
    let bounds = lines.expect("the bounds")?;
    let layout = layout_of(&bounds, &bounds.words(), None)?;
    claims.bounds_line = bounds.number;
    for side in layout.sides() {
        let expected = format!("side {side} with its number of bad pairs");
        let line = lines.expect(&expected)?;
        let pairs = match line.words()[..] {
            [named, pairs] if named.parse() == Ok(side.0) => pairs,
            _ => return Err(line.unexpected(&expected)),
        };
        for _ in 0..at_most(&line, pairs, MAX_BAD_PAIRS - bad_pairs.len(), "bad pairs")? {
            const EXPECTED: &str = "a bad pair as `p r ideals branches`";
            let line = lines.expect(EXPECTED)?;
            let [p, r, ideals, branches] = line.words()[..] else { return Err(line.unexpected(EXPECTED)) };
            let mut bad =
                bad_pair(&line, [p, r, ideals], if format == Format::Flat2020 { 16 } else { 10 }, side)?;
            for _ in 0..decimal::<u64>(&line, branches, "the number of branches")? {
                bad.branches.push(read_branch(lines, &bad)?);
            }
            bad_pairs.push(bad);
            claims.bad_pair_lines.push(line.number);
        }
    }
    Ok(layout)
}

fn read_branch(lines: &mut Lines<impl BufRead>, bad: &BadPair) -> Result<Branch, Error> {
    let expected = format!("a branch as `{} k r` and {} exponents", bad.pair.p, bad.ideals);
    let line = lines.expect(&expected)?;
    match line.words()[..] {
        [p, k, r, ref exponents @ ..] if p.parse() == Ok(bad.pair.p) && exponents.len() == bad.ideals => {
            let exponents =
                exponents.iter().map(|word| decimal::<i32>(&line, word, "an exponent").map(i64::from));
            let branch = Branch {
                k: decimal(&line, k, "a power")?,
                r: decimal(&line, r, "a residue")?,
                exponents: exponents.collect::<Result<_, _>>()?,
            };
            if !(1..=MAX_BRANCH_POWER).contains(&branch.k) || branch.r.is_negative() {
                return Err(line.unexpected(&format!("a branch with 1 ≤ k ≤ {MAX_BRANCH_POWER} and r ≥ 0")));
            }
            Ok(branch)
        }
        _ => Err(line.unexpected(&expected)),
    }
}
