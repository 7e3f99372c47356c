//! A relation: its ideals with their exponents, and the check against its norms.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Widget;

use crate::engine::renumber::Radix;
use crate::engine::text::shorten;
use crate::ui::panes::table::relation::{Explained, FACTOR_HEADS, factor_cells};
use crate::ui::panes::table::{Listed, Open};
use crate::ui::widgets::{Document, Ink, caption, draw_heads, draw_list, inside, panel, rows_under_heads};
use crate::ui::{Role, Theme};

pub fn split(area: Rect) -> [Rect; 2] {
    match area.width {
        ..120 => Layout::vertical([Constraint::Fill(1), Constraint::Length(7)]).areas(area),
        _ => Layout::horizontal([Constraint::Fill(1); 2]).areas(area),
    }
}

pub fn draw(open: &Open, radix: Radix, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let Some(Listed { report, cursor }) = &open.relation else { return };
    let ([list, check], Explained { relation, breakdown }) = (split(area), report);
    let title = match relation.is_free() {
        true => format!("The free relation of {}", relation.a),
        false => format!("Relation (a, b) = ({}, {})", relation.a, relation.b),
    };
    panel(theme, shorten(&title, list.width.saturating_sub(6).into()))
        .title_bottom(caption(theme, "Enter: go there · Esc: back"))
        .render(list, buffer);
    let mut widths = FACTOR_HEADS.map(str::len);
    for cells in breakdown.factors.iter().map(|factor| factor_cells(factor, radix)) {
        widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = cell.len().max(*width));
    }
    let aligned = |cells: [String; 6]| {
        cells.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}  ")).collect::<String>()
    };
    draw_heads(list, buffer, theme, &format!(" {}", aligned(FACTOR_HEADS.map(String::from))));
    draw_list([list, rows_under_heads(list)], cursor, buffer, theme, |number| {
        let factor = &breakdown.factors[number];
        let ink = factor.index.map_or(Role::Error.into(), |_| Ink::Series(factor.column.kind() as usize));
        vec![" ".into(), ink.span(theme, aligned(factor_cells(factor, radix)))]
    });
    let document = verdict(report);
    let hidden = document.hidden_rows(inside(check));
    let more = if hidden > 0 { format!("{hidden} more rows") } else { String::new() };
    panel(theme, "Check").title_bottom(caption(theme, more)).render(check, buffer);
    document.draw(0, inside(check), buffer, theme);
}

fn verdict(Explained { relation, breakdown }: &Explained) -> Document {
    let mut document = Document::default();
    for fault in &breakdown.faults {
        document.item((Role::Error, "✗"), fault.to_string());
    }
    for pair in &breakdown.unresolved {
        document.item(
            (Role::Warning, "⚠"),
            format!("This format lacks the branches that give the exponents above {pair}."),
        );
    }
    if breakdown.faults.is_empty() && breakdown.unresolved.is_empty() {
        let claim = if relation.is_free() {
            "The prime is the product of these ideals."
        } else {
            "The ideals account for the norms."
        };
        document.item((Role::Good, "✓"), claim);
    }
    for (side, norm) in &breakdown.norms {
        document.item((Role::Muted, &format!("norm on side {side}")), norm.to_string());
    }
    document
}
