//! Reading and writing one line of the body.

use crate::engine::renumber::radix::leading_digits;
use crate::engine::renumber::{Ideal, Layout, Radix};

/// How the lines of a body are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// One hex number: vp on the first line of a run, vr on the others.
    Code,
    /// p and vr, in decimal.
    PrimeAndCode,
}

/// The numbers on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Codes {
    /// The first number. That of a run's first line is the run's key, and keys ascend through the table.
    pub key: u64,
    /// The last number.
    pub code: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Codes(Codes),
    /// White space, which takes no index.
    Blank,
    /// Anything else.
    Stray,
}

impl Syntax {
    /// With a rational side alone every prime has the same vp.
    pub fn can_hold(self, layout: &Layout) -> bool {
        self != Syntax::Code || layout.algebraic_count() > 0
    }

    /// The last number on the line of an ideal, which is in this row of its run.
    #[inline]
    pub fn code_of(self, layout: &Layout, ideal: Ideal, row: usize) -> u64 {
        if self.stands_for_largest(row) { layout.vp(ideal.p) } else { layout.vr(ideal) }
    }

    /// Whether the line in this row of a run holds vp, and not the code of its ideal.
    #[inline]
    pub fn stands_for_largest(self, row: usize) -> bool {
        row == 0 && self == Syntax::Code
    }

    /// Appends the lines of a run.
    #[inline]
    pub fn write(self, layout: &Layout, run: &[Ideal], text: &mut Vec<u8>) {
        for (row, &ideal) in run.iter().enumerate() {
            if self == Syntax::Code {
                Radix::Hex.push(text, self.code_of(layout, ideal, row));
            } else {
                Radix::Decimal.push(text, ideal.p);
                text.push(b' ');
                Radix::Decimal.push(text, layout.vr(ideal));
            }
            text.push(b'\n');
        }
    }

    /// The key of the run above `p`, or a number above all keys if `p` is above all bounds.
    pub fn key_of(self, layout: &Layout, p: u64) -> u64 {
        let p = p.min(layout.prime_limit());
        if self == Syntax::Code { layout.vp(p) } else { p }
    }

    pub fn prime_of(self, layout: &Layout, key: u64) -> Option<u64> {
        if self == Syntax::Code { layout.prime_of(key) } else { (key >= 2).then_some(key) }
    }

    /// Whether a line that begins with `key` starts a run, after one that begins with `previous`.
    #[inline]
    pub fn starts_run(self, previous: u64, key: u64) -> bool {
        if self == Syntax::Code { key > previous } else { key != previous }
    }

    /// What the line at `start` holds, and where the next one starts.
    #[inline(always)]
    pub fn read(self, text: &[u8], start: usize) -> (Content, usize) {
        match self.numbers(text, start) {
            Some((codes, end)) if text.get(end) == Some(&b'\n') => (Content::Codes(codes), end + 1),
            _ => self.read_untidy(text, start),
        }
    }

    #[inline(never)]
    fn read_untidy(self, text: &[u8], start: usize) -> (Content, usize) {
        let next = memchr::memchr(b'\n', &text[start..]).map_or(text.len(), |length| start + length + 1);
        let line = text[start..next].trim_ascii();
        let content = match self.numbers(line, 0) {
            Some((codes, end)) if end == line.len() => Content::Codes(codes),
            _ if line.is_empty() => Content::Blank,
            _ => Content::Stray,
        };
        (content, next)
    }

    #[inline(always)]
    fn numbers(self, text: &[u8], start: usize) -> Option<(Codes, usize)> {
        if self == Syntax::Code {
            return number::<16>(text, start).map(|(code, end)| (Codes { key: code, code }, end));
        }
        let (key, mut end) = number::<10>(text, start)?;
        while matches!(text.get(end), Some(b' ' | b'\t')) {
            end += 1;
        }
        number::<10>(text, end).map(|(code, end)| (Codes { key, code }, end))
    }
}

/// The number that starts at `start`, and where it ends. `None` if there is none, or it exceeds a word.
#[inline(always)]
fn number<const RADIX: u64>(text: &[u8], start: usize) -> Option<(u64, usize)> {
    let (mut value, mut end) = match text[start..].first_chunk() {
        Some(&bytes) => match leading_digits::<RADIX>(bytes) {
            (_, 0) => return None,
            (value, count @ ..8) => return Some((value, start + count)),
            (value, count) => (value, start + count),
        },
        None => (0, start),
    };
    while let Some(digit) = text.get(end).and_then(|&byte| char::from(byte).to_digit(RADIX as u32)) {
        value = value.checked_mul(RADIX)?.checked_add(digit.into())?;
        end += 1;
    }
    (end > start).then_some((value, end))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_the_standard_parser<const RADIX: u64>(text: &[u8]) {
        let end = text.iter().take_while(|&&byte| char::from(byte).is_digit(RADIX as u32)).count();
        let expected = u64::from_str_radix(str::from_utf8(&text[..end]).unwrap(), RADIX as u32).ok();
        assert_eq!(number::<RADIX>(text, 0), expected.map(|value| (value, end)), "{text:?} in base {RADIX}");
    }

    #[test]
    fn numbers_are_read_as_the_standard_parser_reads_them() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let digits = &b"0123456789abcdefABCDEF"[..if random.bool() { 10 } else { 22 }];
            let text: Vec<u8> =
                (0..random.usize(..24))
                    .map(|_| {
                        if random.u8(..10) == 0 {
                            random.u8(..)
                        } else {
                            digits[random.usize(..digits.len())]
                        }
                    })
                    .collect();
            agrees_with_the_standard_parser::<10>(&text);
            agrees_with_the_standard_parser::<16>(&text);
        }
    }

    #[test]
    fn lines_may_be_untidy_but_not_foreign() {
        let codes = |key, code| Content::Codes(Codes { key, code });
        assert_eq!(Syntax::Code.read(b" 3E \r\n1\n", 0), (codes(62, 62), 6));
        assert_eq!(Syntax::PrimeAndCode.read(b"71\t 32", 0), (codes(71, 32), 6));
        assert_eq!(Syntax::Code.read(b" \r\n", 0), (Content::Blank, 3));
        assert_eq!(Syntax::Code.read(b"3e 9\n", 0), (Content::Stray, 5));
        assert_eq!(Syntax::PrimeAndCode.read(b"71\n32\n", 0), (Content::Stray, 3));
    }
}
