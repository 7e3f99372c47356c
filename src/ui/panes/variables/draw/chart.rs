//! The valuations as bars: for each variable, how many terms have it to each power.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Bar, BarChart, BarGroup, Widget};

use crate::engine::text::shorten;
use crate::ui::panes::variables::sorting::Sorting;
use crate::ui::widgets::{Cursor, caption, inside, panel};
use crate::ui::{Role, Theme};

/// The highest powers decide, so only these are drawn.
const MOST_POWERS: usize = 6;
const BAR_WIDTH: usize = 5;
const LEAST_GAP: usize = 3;

pub fn draw(sorting: &Sorting, selected: usize, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let note = caption(theme, "the highest power decides, then its number of terms");
    panel(theme, "Terms with each power").title_bottom(note).render(area, buffer);
    let inside = inside(area);
    let powers = |row: usize| {
        &sorting.valuation(row).powers()[..sorting.valuation(row).powers().len().min(MOST_POWERS)]
    };
    let most = (0..sorting.rows()).map(|row| powers(row).len()).max().unwrap_or(0).max(1);
    let mut window = Cursor::default();
    window.fit(sorting.rows(), usize::from(inside.width) / (most * (BAR_WIDTH + 1) + LEAST_GAP));
    window.select(selected);
    let bars: usize = window.visible().map(|row| powers(row).len().max(1)).sum();
    let gap =
        usize::from(inside.width).saturating_sub(bars * (BAR_WIDTH + 1)) / window.visible().len().max(1);
    let inside = inside.inner(Margin::new(gap as u16 / 2, 0));
    let group = |row: usize| {
        let (name, color) = (sorting.name(row), theme.series(sorting.block_at(row).0));
        let bar = |&(power, terms): &(u16, usize)| {
            let label = theme.span(Role::Muted, format!("^{power}"));
            Bar::with_label(label, terms as u64).style(color).value_style(color.reversed())
        };
        let absent = powers(row).is_empty().then(|| Bar::new(0));
        let bars: Vec<Bar> = powers(row).iter().map(bar).chain(absent).collect();
        let name = format!(" {} ", shorten(name, bars.len() * BAR_WIDTH - 2));
        let style = if row == selected { color.reversed() } else { color.bold() };
        BarGroup::with_label(Line::from(Span::styled(name, style)).centered(), bars)
    };
    BarChart::grouped(window.visible().map(group).collect::<Vec<_>>())
        .bar_width(BAR_WIDTH as u16)
        .group_gap(gap as u16)
        .render(inside, buffer);
}
