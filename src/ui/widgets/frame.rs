//! Panels, and how they share the screen.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Clear, Padding, Widget};

use super::wrap;
use crate::ui::{Role, Theme};

/// A titled frame. Its content goes [`inside`].
pub fn panel(theme: &Theme, title: impl AsRef<str>) -> Block<'static> {
    let title = [theme.span(Role::Border, "─"), theme.span(Role::Title, format!(" {} ", title.as_ref()))];
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme[Role::Border])
        .padding(Padding::horizontal(1))
        .title(Line::from_iter(title.map(undimmed)))
}

/// The room for content in a panel.
pub fn inside(panel: Rect) -> Rect {
    panel.inner(Margin::new(2, 1))
}

/// A quiet note for the right of a panel's top or bottom edge: `panel(..).title_bottom(caption(..))`.
pub fn caption(theme: &Theme, text: impl AsRef<str>) -> Line<'static> {
    if text.as_ref().is_empty() {
        return Line::default();
    }
    let parts = [theme.span(Role::Muted, format!(" {} ", text.as_ref())), theme.span(Role::Border, "─")];
    Line::from_iter(parts).right_aligned()
}

/// A title lies on the border, whose dimness it would otherwise take on.
fn undimmed(span: ratatui::text::Span) -> ratatui::text::Span {
    let style = ratatui::style::Style::new().not_dim().patch(span.style);
    span.style(style)
}

/// Two areas: side by side if there are at least `wide` columns, or else stacked. The first has `percent`.
pub fn beside_or_above(area: Rect, wide: u16, percent: u16) -> [Rect; 2] {
    let shares = [Constraint::Percentage(percent), Constraint::Fill(1)];
    if area.width >= wide { Layout::horizontal(shares) } else { Layout::vertical(shares) }.areas(area)
}

/// An area of at most this size, in the middle of `area`.
pub fn centered(area: Rect, width: u16, height: u16) -> Rect {
    let (width, height) = (width.min(area.width), height.min(area.height));
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}

/// Empties an area, for something that lies over a pane.
pub fn clear(area: Rect, buffer: &mut Buffer, theme: &Theme) {
    Clear.render(area, buffer);
    buffer.set_style(area, theme[Role::Base]);
}

/// Draws one line a row, for as long as both last.
pub fn draw_lines<'a>(area: Rect, buffer: &mut Buffer, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.rows().zip(lines) {
        line.render(row, buffer);
    }
}

/// What an empty, waiting or failed panel shows: a few lines in its middle, which keep their alignment.
pub fn placeholder(area: Rect, buffer: &mut Buffer, theme: &Theme, role: Role, text: &str) {
    let width = usize::from(area.width).min(100);
    let lines: Vec<Line> =
        text.lines().flat_map(|line| wrap(theme.span(role, line).into(), width, 0)).collect();
    let widest = lines.iter().map(Line::width).max().unwrap_or(0);
    draw_lines(
        centered(area, widest as u16, lines.len().min(usize::from(area.height)) as u16),
        buffer,
        lines,
    );
}

/// A panel that holds only a [`placeholder`].
pub fn notice(area: Rect, buffer: &mut Buffer, theme: &Theme, title: &str, (role, text): (Role, &str)) {
    panel(theme, title).render(area, buffer);
    placeholder(inside(area), buffer, theme, role, text);
}

/// Thickens the right edge of the panel in `area` to show which of `length` rows are in view.
pub fn scrollbar(area: Rect, buffer: &mut Buffer, theme: &Theme, visible: Range<usize>, length: usize) {
    let track = usize::from(area.height.saturating_sub(2));
    if visible.len() >= length || track == 0 || area.width == 0 {
        return;
    }
    let size = (track * visible.len() / length).max(1);
    let travelled = visible.start as f64 / (length - visible.len()) as f64;
    let first = (travelled.min(1.0) * (track - size) as f64).round() as usize;
    for row in first..first + size {
        buffer.set_string(area.right() - 1, area.y + 1 + row as u16, "┃", theme[Role::Muted]);
    }
}
