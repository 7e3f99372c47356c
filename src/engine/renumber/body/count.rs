//! Counting the lines of a stretch of the body, at the speed of memory.
//!
//! One pass in vector lanes counts the line ends and shows that the text is tidy: no blank line, and no byte
//! that a line cannot have. Only text that is not tidy is read line by line.

use super::{Content, Syntax};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LineCount {
    pub lines: u64,
    /// The lines that are not blank.
    pub indices: u64,
    /// The lines and the indices before the first line that has a foreign byte.
    pub before_stray: Option<(u64, u64)>,
}

impl LineCount {
    /// `text` must start at the start of a line.
    pub fn of(text: &[u8], syntax: Syntax) -> LineCount {
        match tidy_lines(text, syntax) {
            Some(lines) => LineCount::tidy(lines),
            None => LineCount::line_by_line(text, syntax),
        }
    }

    /// The count of so many lines, none of them blank or foreign.
    pub fn tidy(lines: u64) -> LineCount {
        LineCount { lines, indices: lines, before_stray: None }
    }

    fn line_by_line(text: &[u8], syntax: Syntax) -> LineCount {
        let (mut counts, mut start) = (LineCount::default(), 0);
        while start < text.len() {
            let (content, next) = syntax.read(text, start);
            let is_foreign =
                |&byte: &u8| !byte.is_ascii_whitespace() && !belongs(byte, syntax == Syntax::Code);
            if content == Content::Stray && text[start..next].iter().any(is_foreign) {
                counts.before_stray.get_or_insert((counts.lines, counts.indices));
            }
            counts.lines += 1;
            counts.indices += u64::from(content != Content::Blank);
            start = next;
        }
        counts
    }
}

/// The number of lines, if the text is tidy.
fn tidy_lines(text: &[u8], syntax: Syntax) -> Option<u64> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2(text: &[u8], syntax: Syntax) -> Option<u64> {
            tidy_lines_portable(text, syntax)
        }
        // SAFETY: the processor has just been seen to have AVX2.
        return unsafe { with_avx2(text, syntax) };
    }
    tidy_lines_portable(text, syntax)
}

#[inline(always)]
fn tidy_lines_portable(text: &[u8], syntax: Syntax) -> Option<u64> {
    if syntax == Syntax::Code { count_in_lanes::<true>(text) } else { count_in_lanes::<false>(text) }
}

#[inline(always)]
fn belongs(byte: u8, is_hex: bool) -> bool {
    let is_special = if is_hex { (byte | 0x20).wrapping_sub(b'a') < 6 } else { byte == b' ' };
    (byte.wrapping_sub(b'0') < 10) | is_special | (byte == b'\n') | (byte == b'\r')
}

/// Written without branches on arrays of bytes, which the compiler turns into the vectors of its target.
#[inline(always)]
fn count_in_lanes<const HEX: bool>(text: &[u8]) -> Option<u64> {
    const LANES: usize = 32;
    // A lane's counter is one byte.
    const ROUNDS: usize = u8::MAX as usize;
    let is_untidy = |before: u8, byte: u8| !belongs(byte, HEX) | ((before == b'\n') & (byte <= b' '));
    let Some((&first, rest)) = text.split_first() else { return Some(0) };
    let (befores, last_befores) = text[..rest.len()].as_chunks::<LANES>();
    let (bytes, last_bytes) = rest.as_chunks::<LANES>();
    // Each line is counted at its first byte, so a last line without an end counts too.
    let mut lines = 1;
    let mut untidy = [u8::from(is_untidy(b'\n', first)); LANES];
    for (befores, bytes) in befores.chunks(ROUNDS).zip(bytes.chunks(ROUNDS)) {
        let mut starts = [0_u8; LANES];
        for (befores, bytes) in befores.iter().zip(bytes) {
            for lane in 0..LANES {
                starts[lane] += u8::from(befores[lane] == b'\n');
                untidy[lane] |= u8::from(is_untidy(befores[lane], bytes[lane]));
            }
        }
        lines += starts.iter().map(|&count| u64::from(count)).sum::<u64>();
    }
    for (&before, &byte) in last_befores.iter().zip(last_bytes) {
        lines += u64::from(before == b'\n');
        untidy[0] |= u8::from(is_untidy(before, byte));
    }
    (untidy == [0; LANES]).then_some(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lanes_count_as_reading_each_line_does() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..200 {
            let syntax = if round % 2 == 0 { Syntax::Code } else { Syntax::PrimeAndCode };
            let line = |code: u32| match syntax {
                Syntax::Code => format!("{code:x}\n"),
                Syntax::PrimeAndCode => format!("7 {code}\r\n"),
            };
            let count = if round < 4 { 9000 } else { random.u64(1..60) };
            let mut text = (0..count).map(|_| line(random.u32(..5000))).collect::<String>().into_bytes();
            assert_eq!(tidy_lines(&text, syntax), Some(count));
            assert_eq!(tidy_lines_portable(&text, syntax), Some(count));
            text.insert(random.usize(..text.len()), random.choice(*b"\n\n\r \tK#\0\xe1").unwrap());
            text.truncate(text.len() - random.usize(..2));
            assert_eq!(
                LineCount::of(&text, syntax),
                LineCount::line_by_line(&text, syntax),
                "{}",
                text.escape_ascii()
            );
        }
    }
}
