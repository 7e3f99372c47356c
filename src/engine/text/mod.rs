//! Text as people save and paste it, and as it is safe to show.

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

/// The largest polynomial file, script, theme or other file that is read whole.
pub const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Reads a text file whole, or standard input for `-`, and [`decode`]s it.
pub fn read(path: &Path) -> io::Result<String> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_TEXT_BYTES {
        return Err(io::Error::other(format!("a text file may have at most {} MiB", MAX_TEXT_BYTES >> 20)));
    }
    Ok(decode(&bytes))
}

/// Turns UTF-8 or UTF-16, with or without a byte-order mark, into text whose lines end in `\n`.
///
/// A byte that fits neither becomes U+FFFD: harmless in a comment, and an error at its place anywhere else.
pub fn decode(bytes: &[u8]) -> String {
    let text = match Utf16::detect(bytes) {
        Some(order) => Cow::Owned(order.decode(bytes)),
        None => String::from_utf8_lossy(bytes),
    };
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}

/// The byte order of UTF-16 text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Utf16 {
    Little,
    Big,
}

impl Utf16 {
    /// Recognises UTF-16 by its mark, or by the zero bytes of two leading ASCII characters.
    pub fn detect(start: &[u8]) -> Option<Utf16> {
        match start {
            [0xff, 0xfe, ..] | [9..=126, 0, 9..=126, 0, ..] => Some(Utf16::Little),
            [0xfe, 0xff, ..] | [0, 9..=126, 0, 9..=126, ..] => Some(Utf16::Big),
            _ => None,
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        let unit = if self == Utf16::Little { u16::from_le_bytes } else { u16::from_be_bytes };
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        char::decode_utf16(units).map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

/// The ASCII character that a typeset one stands for. Lexers apply it as they go, so places stay exact.
pub fn plain_symbol(symbol: char) -> char {
    match symbol {
        '−' | '–' | '‐' | '‑' | '—' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' => '*',
        '≡' => '=',
        '∕' | '⁄' | '÷' => '/',
        '“' | '”' => '"',
        '\u{a0}' | '\u{2002}'..='\u{200b}' | '\u{202f}' | '\u{feff}' => ' ',
        other => other,
    }
}

/// Spells out the characters that a terminal would obey or that reorder text, so that it stays text.
pub fn printable(text: &str) -> Cow<'_, str> {
    escape_where(text, is_active)
}

/// [`printable`] for text of several lines: line ends and tabs are kept.
pub fn printable_lines(text: &str) -> Cow<'_, str> {
    escape_where(text, |symbol| is_active(symbol) && !matches!(symbol, '\n' | '\t'))
}

fn is_active(symbol: char) -> bool {
    symbol.is_control() || matches!(symbol, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape_where(text: &str, escaped: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.chars().any(&escaped) {
        return Cow::Borrowed(text);
    }
    let spelt =
        |symbol: char| if escaped(symbol) { symbol.escape_default().to_string() } else { symbol.into() };
    Cow::Owned(text.chars().map(spelt).collect())
}

/// Cuts the middle out of `text` if it has more than `width` characters.
pub fn shorten(text: &str, width: usize) -> Cow<'_, str> {
    let length = text.chars().count();
    if length <= width {
        return Cow::Borrowed(text);
    }
    let tail = width.saturating_sub(1) / 2;
    let head = width.saturating_sub(1) - tail;
    Cow::Owned(text.chars().take(head).chain(['…']).chain(text.chars().skip(length - tail)).collect())
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// `1 class`, `1,200 classes`.
pub fn counted(number: u64, one: &str, several: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { several })
}

/// A fault at a place in a source text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Located {
    pub message: String,
    /// Byte offsets into the source.
    pub span: Range<usize>,
}

impl Located {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Located {
        Located { message: message.into(), span }
    }

    /// The line and column, both from 1, at which the fault starts.
    pub fn position(&self, source: &str) -> (usize, usize) {
        let before = &source[..source.floor_char_boundary(self.span.start)];
        (
            before.matches('\n').count() + 1,
            before.chars().rev().take_while(|&symbol| symbol != '\n').count() + 1,
        )
    }

    /// `name:line:column: message`, then the part of the line around the fault, underlined.
    pub fn render(&self, name: &str, source: &str) -> String {
        const CONTEXT: usize = 36;
        let (line, column) = self.position(source);
        let (before, rest) = source.split_at(source.floor_char_boundary(self.span.start));
        let shown = |symbols: &mut dyn Iterator<Item = char>| {
            printable(&symbols.map(|symbol| if symbol == '\t' { ' ' } else { symbol }).collect::<String>())
                .into_owned()
        };
        let before = before.rsplit('\n').next().unwrap_or_default();
        let before = shown(&mut before.chars().skip((column - 1).saturating_sub(CONTEXT)));
        let rest = rest.split('\n').next().unwrap_or_default();
        let marked = rest[..rest.floor_char_boundary(self.span.len())].chars().count().clamp(1, CONTEXT);
        let indent = " ".repeat(unicode_width::UnicodeWidthStr::width(before.as_str()));
        format!(
            "{}:{line}:{column}: {}\n  {before}{}\n  {indent}{}",
            printable(name),
            printable_lines(&self.message),
            shown(&mut rest.chars().take(CONTEXT)),
            "^".repeat(marked)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "\u{feff}n ↦ 3n+1\r\nn/2\r";
        let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [saved.as_bytes(), &little, &big, &little[2..], &big[2..]] {
            assert_eq!(decode(bytes), "n ↦ 3n+1\nn/2\n");
        }
    }

    #[test]
    fn escapes_stay_text() {
        assert_eq!(printable("a\x1b[2J\n"), "a\\u{1b}[2J\\n");
        assert_eq!(printable_lines("a\x07\n"), "a\\u{7}\n");
    }

    #[test]
    fn long_things_are_made_readable() {
        assert_eq!(shorten("1234567890", 6), "123…90");
        assert_eq!(grouped(1_234_567), "1,234,567");
    }

    #[test]
    fn a_fault_is_underlined_on_its_line() {
        let fault = Located::new(8..11, "unknown name");
        assert_eq!(fault.render("a.g", "1;\nx := foo;\n"), "a.g:2:6: unknown name\n  x := foo;\n       ^^^");
    }
}
