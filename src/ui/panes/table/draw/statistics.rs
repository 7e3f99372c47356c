//! The statistics: what the table is, its indices by kind, and for each side its ideals per prime.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::facts::{add_format, add_sides};
use crate::engine::renumber::{Density, SideTally, Statistics};
use crate::engine::text::grouped;
use crate::ui::panes::table::Open;
use crate::ui::widgets::{Document, Ink, bar, beside_or_above, caption, inside, panel, sparkline};
use crate::ui::{Role, Theme};

/// Each panel with its title and its content.
fn panels(open: &Open, area: Rect) -> Vec<(Rect, String, Document)> {
    let Some(statistics) = &open.statistics else { return Vec::new() };
    let [first, second] = beside_or_above(area, 76, 50);
    vec![
        (first, open.name.clone(), overview(open, statistics, inside(first).width.into())),
        (second, "Ideals per prime".to_owned(), by_side(statistics, inside(second).width.into())),
    ]
}

pub fn hidden_rows(open: &Open, area: Rect) -> usize {
    panels(open, area)
        .iter()
        .map(|(area, _, document)| document.hidden_rows(inside(*area)))
        .max()
        .unwrap_or(0)
}

pub fn draw(open: &Open, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    for (area, title, document) in panels(open, area) {
        let more = if document.hidden_rows(inside(area)) > open.scroll { "↓ more" } else { "" };
        panel(theme, title).title_bottom(caption(theme, more)).render(area, buffer);
        document.draw(open.scroll, inside(area), buffer, theme);
    }
}

fn overview(open: &Open, statistics: &Statistics, width: usize) -> Document {
    let mut document = Document::default();
    add_format(&mut document, &open.table);
    document.item((Role::Muted, "runs         "), grouped(statistics.primes));
    if statistics.damaged_lines > 0 {
        document.item(
            (Role::Error, "✗"),
            format!("{} damaged lines are left out", grouped(statistics.damaged_lines)),
        );
    }
    document.heading("Indices by kind");
    let kinds =
        statistics.kinds().map(|(kind, count)| (kind.name().to_owned(), count, Ink::Series(kind as usize)));
    add_bars(&mut document, kinds.collect(), width);
    add_sides(&mut document, &open.table);
    document
}

fn by_side(statistics: &Statistics, width: usize) -> Document {
    let mut document = Document::default();
    for (side, tally) in statistics.sides.iter().enumerate() {
        document.heading(format!("Side {side}: {:.3} on average", tally.total().ideals_per_prime()));
        let counts = tally.primes_with.iter().enumerate().skip_while(|&(_, &primes)| primes == 0);
        add_bars(
            &mut document,
            counts.map(|(ideals, &primes)| (ideals.to_string(), primes, Ink::Series(side))).collect(),
            width,
        );
        add_trend(&mut document, tally, Ink::Series(side));
    }
    document
}

/// The average for primes of each size in bits.
fn add_trend(document: &mut Document, tally: &SideTally, ink: Ink) {
    let Some(smallest) = tally.by_size.iter().position(|density| density.primes > 0) else { return };
    let averages: Vec<f64> =
        tally.by_size[smallest..].iter().copied().map(Density::ideals_per_prime).collect();
    let range = format!("by size, {smallest} to {} bits ", tally.by_size.len() - 1);
    document.add(0, [(Role::Muted.into(), range), (ink, sparkline(&averages))]);
}

/// A bar for each label, with its count and its share of the total.
fn add_bars(document: &mut Document, bars: Vec<(String, u64, Ink)>, width: usize) {
    let counts = || bars.iter().map(|&(_, count, _)| count);
    let (total, largest) = (counts().sum::<u64>().max(1), counts().max().unwrap_or(0).max(1));
    let label_width = bars.iter().map(|(label, ..)| label.len()).max().unwrap_or(0);
    let count_width = grouped(largest).len();
    let bar_width = width.saturating_sub(label_width + count_width + "  100.0% ".len());
    for (label, count, ink) in bars {
        let share = 100.0 * count as f64 / total as f64;
        document.add(
            0,
            [
                (Role::Text.into(), format!("{label:<label_width$} ")),
                (ink, bar(count as f64 / largest as f64, bar_width)),
                (Role::Number.into(), format!(" {:>count_width$}", grouped(count))),
                (Role::Muted.into(), format!(" {share:>5.1}%")),
            ],
        );
    }
}
