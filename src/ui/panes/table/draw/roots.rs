//! The roots in view as a plot: r/p against the run.

use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Widget;

use crate::engine::renumber::{Ideal, Radix};
use crate::ui::panes::table::Open;
use crate::ui::panes::table::window::Spot;
use crate::ui::widgets::{caption, inside, panel};
use crate::ui::{Role, Theme};

pub fn draw(open: &Open, radix: Radix, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let runs: Vec<&[Spot]> = open.window.spots.chunk_by(|a, b| Rc::ptr_eq(&a.run, &b.run)).collect();
    let primes = || runs.iter().filter_map(|spots| spots[0].run.prime());
    let range = primes().min().zip(primes().max());
    let range = range.map(|(least, most)| format!("p from {} to {}", radix.show(least), radix.show(most)));
    panel(theme, "Roots in view, as r/p")
        .title_bottom(caption(theme, range.unwrap_or_default()))
        .render(area, buffer);
    let [axis, plot] = Layout::horizontal([Constraint::Length(3), Constraint::Fill(1)]).areas(inside(area));
    if plot.height < 2 || plot.is_empty() {
        return;
    }
    for y in plot.top()..plot.bottom() {
        let tick = match y {
            _ if y == plot.top() => "1┤",
            _ if y + 1 == plot.bottom() => "0┤",
            _ => " │",
        };
        buffer.set_string(axis.x, y, tick, theme[Role::Muted]);
    }
    let cell = |run: usize, Ideal { p, r, .. }| {
        let height = (r as f64 / p as f64 * f64::from(plot.height - 1)).round() as u16;
        (plot.x + (run * usize::from(plot.width) / runs.len()) as u16, plot.bottom() - 1 - height)
    };
    let mut selected = None;
    for (run, row) in
        runs.iter().enumerate().flat_map(|(run, spots)| spots.iter().map(move |spot| (run, spot.row())))
    {
        let Ok(column) = row.column else { continue };
        let Some((x, y)) = column.ideal().filter(|ideal| !ideal.is_rational()).map(|ideal| cell(run, ideal))
        else {
            continue;
        };
        buffer.set_string(x, y, "•", theme.series(column.kind() as usize));
        if Some(row.position) == open.window.position() {
            selected = Some((x, y));
        }
    }
    if let Some((x, y)) = selected {
        buffer.set_string(x, y, "◇", theme[Role::Accent].patch(theme[Role::Selection]));
    }
}
