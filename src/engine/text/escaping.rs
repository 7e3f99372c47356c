//! Text that is safe to show, wherever it came from.

use std::borrow::Cow;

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

/// The text as the content of an element of HTML or XML, which allows neither controls nor U+FFFE and U+FFFF.
pub fn markup_text(text: &str) -> String {
    let text = printable_lines(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_stay_text() {
        assert_eq!(printable("a\x1b[2J\n"), "a\\u{1b}[2J\\n");
        assert_eq!(printable_lines("a\x07\n"), "a\\u{7}\n");
    }
}
