//! Faults that know their place.

use std::ops::Range;

use super::{printable, printable_lines};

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

    /// The same fault, found in `part`, as one of the `whole` that this is a slice of.
    pub fn lifted(self, part: &str, whole: &str) -> Located {
        let offset = part.as_ptr().addr() - whole.as_ptr().addr();
        Located { span: offset + self.span.start..offset + self.span.end, ..self }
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
    fn a_fault_is_underlined_on_its_line() {
        let fault = Located::new(8..11, "unknown name");
        assert_eq!(fault.render("a.g", "1;\nx := foo;\n"), "a.g:2:6: unknown name\n  x := foo;\n       ^^^");
    }
}
