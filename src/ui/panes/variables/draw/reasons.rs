//! Why a variable ranks where it does, in words.

use std::cmp::Ordering;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use crate::engine::presolve::{Difference, Direction, Variant};
use crate::engine::text::{counted, shorten};
use crate::ui::panes::variables::Script;
use crate::ui::panes::variables::sorting::Sorting;
use crate::ui::widgets::{draw_lines, inside, labelled, panel};
use crate::ui::{Role, Theme};

pub fn draw(script: &Script, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let row = script.cursor.selected();
    let title = format!("Why {} is number {}", shorten(script.sorting.name(row), 16), row + 1);
    panel(theme, title).render(area, buffer);
    let reasons = reasons(&script.sorting, row);
    let label_width = reasons.iter().map(|(label, _)| label.len() + 2).max().unwrap_or(0).min(16);
    let width = inside(area).width.into();
    let lines = reasons.iter().flat_map(|(label, sentence)| {
        let sentence = theme.span(Role::Text, sentence.as_str()).into();
        labelled(theme, &shorten(label, label_width - 1), sentence, label_width, width)
    });
    draw_lines(inside(area), buffer, lines);
}

/// Pairs of a label and a sentence, the most telling first.
fn reasons(sorting: &Sorting, row: usize) -> Vec<(String, String)> {
    let (number, rows) = sorting.block_at(row);
    let mut reasons = vec![(sorting.name(row).to_owned(), occurrences(sorting, row))];
    if sorting.variant == Variant::AsSingular {
        reasons.push(("place".into(), "as in the old ring: Singular does not sort within a block".into()));
    } else {
        let before = row.checked_sub(1).map(|other| ("after", other));
        for (label, other) in before.into_iter().chain([("before", row + 1)]) {
            if rows.contains(&other) {
                reasons.push((format!("{label} {}", sorting.name(other)), comparison(sorting, row, other)));
            }
        }
    }
    let block = &sorting.problem.blocks[number];
    let first = if block.direction == Direction::SimplestFirst { "least" } else { "most" };
    let split = if block.split { ", on each group of equal valuations" } else { "" };
    let rule = format!("{first} complex first; {}{split}", block.order.description());
    reasons.push((format!("block {}", number + 1), rule));
    reasons
}

fn occurrences(sorting: &Sorting, row: usize) -> String {
    const MOST_NAMED: usize = 3;
    let (name, powers) = (sorting.name(row), sorting.valuation(row).powers());
    let named = powers
        .iter()
        .take(MOST_NAMED)
        .map(|&(power, count)| format!("{} with {}", terms(count), raised(name, power)));
    match powers.len() {
        0 => "does not occur".into(),
        length => named.chain((length > MOST_NAMED).then(|| "…".into())).collect::<Vec<_>>().join(", "),
    }
}

fn comparison(sorting: &Sorting, row: usize, other_row: usize) -> String {
    let (own, other) = (sorting.valuation(row), sorting.valuation(other_row));
    let verdict = if own.cmp(other) == Ordering::Less { "simpler" } else { "more complex" };
    match own.difference(other) {
        None => "a tie; the ring's order decides".into(),
        Some(Difference::Degree { own, other }) => format!("{verdict}: degree {own}, not {other}"),
        Some(Difference::Terms { power, own, other }) => {
            format!("{verdict}: {} with {}, not {other}", terms(own), raised(sorting.name(row), power))
        }
    }
}

fn terms(count: usize) -> String {
    counted(count as u64, "term", "terms")
}

fn raised(name: &str, power: u16) -> String {
    if power == 1 { name.into() } else { format!("{name}^{power}") }
}
