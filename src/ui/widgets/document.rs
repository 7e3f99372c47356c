//! Paragraphs that can be measured without a theme, and then drawn with one.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{draw_lines, wrap};
use crate::engine::text::printable;
use crate::ui::{Role, Theme};

#[derive(Clone, Copy)]
pub enum Ink {
    Role(Role),
    /// The colour of a kind, a side or a piece.
    Series(usize),
}

impl Ink {
    pub fn span<'a>(self, theme: &Theme, text: impl Into<Cow<'a, str>>) -> Span<'a> {
        match self {
            Ink::Role(role) => theme.span(role, text),
            Ink::Series(number) => theme.span(Role::Text, text).patch_style(theme.series(number)),
        }
    }
}

impl From<Role> for Ink {
    fn from(role: Role) -> Ink {
        Ink::Role(role)
    }
}

struct Paragraph {
    parts: Vec<(Ink, String)>,
    /// Of the rows after the first.
    indent: usize,
}

#[derive(Default)]
pub struct Document(Vec<Paragraph>);

impl Document {
    pub fn add(&mut self, indent: usize, parts: impl IntoIterator<Item = (Ink, String)>) {
        self.0.push(Paragraph { parts: parts.into_iter().collect(), indent });
    }

    pub fn text(&mut self, role: Role, text: impl Into<String>) {
        self.add(0, [(role.into(), text.into())]);
    }

    /// Text that hangs beside a short lead, such as a number or a tick.
    pub fn item(&mut self, lead: (Role, &str), text: impl Into<String>) {
        let indent = lead.1.chars().count() + 1;
        self.add(indent, [(lead.0.into(), format!("{} ", lead.1)), (Role::Text.into(), text.into())]);
    }

    /// A quiet label in a column of `width`, and a value that wraps beside it.
    pub fn labelled(&mut self, label: &str, width: usize, value: impl IntoIterator<Item = (Ink, String)>) {
        let label = (Role::Muted.into(), format!("{label:<0$} ", width.saturating_sub(1)));
        self.add(width, std::iter::once(label).chain(value));
    }

    pub fn gap(&mut self) {
        self.add(0, []);
    }

    pub fn heading(&mut self, title: impl Into<String>) {
        if !self.0.is_empty() {
            self.gap();
        }
        self.text(Role::Title, title);
    }

    /// How many rows do not fit in `area`.
    pub fn hidden_rows(&self, area: Rect) -> usize {
        let rows = |paragraph: &Paragraph| {
            let text: String = paragraph.parts.iter().map(|(_, text)| printable(text)).collect();
            wrap(Line::raw(text), area.width.into(), paragraph.indent).len()
        };
        self.0.iter().map(rows).sum::<usize>().saturating_sub(area.height.into())
    }

    pub fn draw(&self, scroll: usize, area: Rect, buffer: &mut Buffer, theme: &Theme) {
        let rows = |paragraph: &Paragraph| {
            let spans = paragraph.parts.iter().map(|(ink, text)| ink.span(theme, text));
            wrap(Line::from_iter(spans), area.width.into(), paragraph.indent)
        };
        draw_lines(area, buffer, self.0.iter().flat_map(rows).skip(scroll.min(self.hidden_rows(area))));
    }
}
