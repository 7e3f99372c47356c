//! Colours each variable in a polynomial as its block, and lights the selected one.

use std::collections::HashMap;

use ratatui::style::Style;
use ratatui::text::Span;

use crate::ui::panes::variables::sorting::Sorting;
use crate::ui::{Role, Theme};

pub struct Highlight<'a> {
    styles: HashMap<&'a str, Style>,
    plain: Style,
}

impl<'a> Highlight<'a> {
    pub fn new(sorting: &'a Sorting, selected: usize, theme: &Theme) -> Highlight<'a> {
        let blocks = sorting.problem.blocks.iter().enumerate();
        let styles =
            blocks.flat_map(|(number, block)| block.variables.iter().map(move |_| theme.series(number)));
        let named = styles
            .enumerate()
            .map(|(row, style)| (sorting.name(row), if row == selected { style.reversed() } else { style }));
        Highlight { styles: named.collect(), plain: theme[Role::Text] }
    }

    /// A span for each character, so that the text can be broken anywhere.
    pub fn apply(&self, text: &str) -> Vec<Span<'static>> {
        let mut spans = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            // Singular writes x2y for x^2*y when all names are single letters.
            let lengths = [name_length(rest), first.len_utf8()];
            let named =
                lengths.into_iter().find_map(|length| Some((length, *self.styles.get(&rest[..length])?)));
            let (length, style) = named.unwrap_or((first.len_utf8(), self.plain));
            spans.extend(rest[..length].chars().map(|symbol| Span::styled(symbol.to_string(), style)));
            rest = &rest[length..];
        }
        spans
    }
}

/// The length of a name such as `x(1)(2)` at the start of the text.
fn name_length(text: &str) -> usize {
    let mut rest = text.trim_start_matches(|symbol: char| symbol.is_alphanumeric() || "_@'".contains(symbol));
    while let Some((_, after)) = rest.strip_prefix('(').and_then(|index| index.split_once(')')) {
        rest = after;
    }
    text.len() - rest.len()
}
