//! The outcome of verification: a list of faults, and the selected one in full.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Widget;

use crate::engine::renumber::Fault;
use crate::engine::text::grouped;
use crate::ui::panes::table::{Listed, Open};
use crate::ui::widgets::{
    Document, caption, draw_heads, draw_list, inside, panel, placeholder, rows_under_heads,
};
use crate::ui::{Role, Theme};

pub fn split(area: Rect) -> [Rect; 2] {
    Layout::vertical([Constraint::Fill(1), Constraint::Length(5)]).areas(area)
}

pub fn draw(open: &Open, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let Some(Listed { report: verdict, cursor }) = &open.verdict else { return };
    let frame = panel(theme, format!("Verification of {}", open.name));
    let Some(selected) = verdict.faults.get(cursor.selected()) else {
        frame.title_bottom(caption(theme, "Esc: back")).render(area, buffer);
        let (role, sign) =
            if verdict.unchecked.is_empty() { (Role::Good, '✓') } else { (Role::Warning, '⚠') };
        let text = format!("{sign} {} indices: {}.", grouped(open.table.extent().indices), verdict.summary());
        return placeholder(inside(area), buffer, theme, role, &text);
    };
    let [list, below] = split(area);
    frame.title_bottom(caption(theme, verdict.summary())).render(list, buffer);
    let width = verdict.faults.last().map_or(0, |last| grouped(last.line).len()).max("line".len());
    draw_heads(list, buffer, theme, &format!(" {:>width$}  fault", "line"));
    draw_list([list, rows_under_heads(list)], cursor, buffer, theme, |number| {
        let Fault { line, message, .. } = &verdict.faults[number];
        vec![
            theme.span(Role::Number, format!(" {:>width$}  ", grouped(*line))),
            theme.span(Role::Text, message),
        ]
    });
    let title = format!("Line {}", grouped(selected.line));
    panel(theme, title).title_bottom(caption(theme, "Enter: go there · Esc: back")).render(below, buffer);
    let mut document = Document::default();
    document.text(Role::Text, &selected.message);
    document.draw(0, inside(below), buffer, theme);
}
