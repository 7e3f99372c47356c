//! Lists with a selected row.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::{Cursor, draw_lines, scrollbar};
use crate::ui::{Role, Theme};

/// The rows of a list that fills `panel`. They reach to the frame, since the pointer takes the place of the padding.
pub fn list_rows(panel: Rect) -> Rect {
    panel.inner(Margin::new(1, 1))
}

/// The same below a line of column heads.
pub fn rows_under_heads(panel: Rect) -> Rect {
    let rows = list_rows(panel);
    Rect { y: rows.y + 1, height: rows.height.saturating_sub(1), ..rows }
}

/// The heads start where the rows do after their pointer.
pub fn draw_heads(panel: Rect, buffer: &mut Buffer, theme: &Theme, heads: &str) {
    draw_lines(list_rows(panel), buffer, [theme.span(Role::Muted, format!(" {heads}")).into()]);
}

/// The mark of the selected row, or a blank of its width.
pub fn pointer(theme: &Theme, is_selected: bool) -> Span<'static> {
    theme.span(Role::Accent, if is_selected { "▶" } else { " " })
}

/// Draws the rows that the cursor has in view, each after its pointer, and a scrollbar on the frame of `panel`.
pub fn draw_list<'a>(
    [panel, rows]: [Rect; 2],
    cursor: &Cursor,
    buffer: &mut Buffer,
    theme: &Theme,
    spans: impl Fn(usize) -> Vec<Span<'a>>,
) {
    for (area, number) in rows.rows().zip(cursor.visible()) {
        let is_selected = number == cursor.selected();
        Line::from_iter(std::iter::once(pointer(theme, is_selected)).chain(spans(number)))
            .render(area, buffer);
        if is_selected {
            buffer.set_style(area, theme[Role::Selection]);
        }
    }
    scrollbar(panel, buffer, theme, cursor.visible(), cursor.length());
}

/// At most `height` of `length` rows with `middle` in their middle, for a list that keeps no [`Cursor`].
pub fn window_about(middle: usize, length: usize, height: usize) -> Range<usize> {
    let top = middle.saturating_sub(height / 2).min(length.saturating_sub(height));
    top..length.min(top + height)
}
