//! The tree of preimages, growing to the right.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::ui::panes::trajectory::ancestry::{Ancestor, LINK_WIDTH};
use crate::ui::widgets::{caption, draw_lines, inside, panel};
use crate::ui::{Role, Theme};

pub fn draw(tree: &[Ancestor], area: Rect, buffer: &mut Buffer, theme: &Theme) {
    panel(theme, "Preimages").title_bottom(caption(theme, "as far as they fit")).render(area, buffer);
    if let Some(root) = tree.first() {
        draw_lines(inside(area), buffer, lines(tree, root, theme));
    }
}

fn lines<'a>(tree: &'a [Ancestor], node: &'a Ancestor, theme: &Theme) -> Vec<Line<'a>> {
    let label = Span::styled(&node.text, node.case.map_or(theme[Role::Title], |case| theme.series(case)));
    let (indent, preimages) = (" ".repeat(label.width()), &tree[node.preimages.clone()]);
    let mut rows = Vec::new();
    for (position, preimage) in preimages.iter().enumerate() {
        for (row, mut line) in lines(tree, preimage, theme).into_iter().enumerate() {
            let link = match (row, position == 0, position + 1 == preimages.len()) {
                (0, true, true) => '←',
                (0, true, false) => '┬',
                (0, false, false) => '├',
                (0, false, true) => '╰',
                (_, _, false) => '│',
                (_, _, true) => ' ',
            };
            let head = if rows.is_empty() { label.clone() } else { Span::raw(indent.clone()) };
            line.spans.splice(..0, [head, theme.span(Role::Muted, format!("{link:^LINK_WIDTH$}"))]);
            rows.push(line);
        }
    }
    if rows.is_empty() { vec![label.into()] } else { rows }
}
