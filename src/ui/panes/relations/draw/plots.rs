//! The excess against the relations read, and the ideals by their weight.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use crate::engine::job::filter::{Point, Survey};
use crate::engine::text::{grouped, grouped_signed};
use crate::ui::widgets::{Ink, bar, caption, draw_lines, inside, notice, panel};
use crate::ui::{Role, Theme};

type Excess = fn(&Point) -> i64;

const WAITING: (Role, &str) = (Role::Muted, "…");

pub fn excess(survey: Option<&Survey>, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let Some(Survey { curve, keep, .. }) = survey else {
        return notice(area, buffer, theme, "Excess", WAITING);
    };
    let series: [(&str, Role, Excess); 2] = [
        ("before", Role::Muted, |point| point.before_singletons.excess()),
        ("after", Role::Accent, |point| point.after_singletons.excess()),
    ];
    let legend = series.iter().map(|&(name, role, _)| theme.span(role, format!(" {name}")));
    let legend = Line::from_iter(
        legend.chain([theme.span(Role::Text, " singletons "), theme.span(Role::Border, "─")]),
    );
    panel(theme, "Excess").title_bottom(legend.right_aligned()).render(area, buffer);
    let keep = i64::try_from(*keep).unwrap_or(i64::MAX);
    let values =
        || curve.iter().flat_map(|point| series.map(|(.., excess)| excess(point))).chain([0, keep.max(1)]);
    let (low, high) = (values().min().unwrap_or(0), values().max().unwrap_or(1));
    let gutter = [low, high].map(|end| grouped_signed(end).len() as u16 + 1).into_iter().max().unwrap_or(0);
    let within = area.inner(Margin::new(1, 1));
    let (width, height) = (within.width.saturating_sub(gutter + 1), within.height.saturating_sub(1));
    let field = Rect { x: within.x + gutter, y: within.y, width, height };
    if field.is_empty() {
        return;
    }
    // The same rounding as that of the canvas, which has four dots to a row.
    let row_of = |value: i64| {
        let share = (high as f64 - value as f64) / (high as f64 - low as f64);
        field.y + (share * f64::from(4 * height - 1)).round() as u16 / 4
    };
    (field.top()..field.bottom()).for_each(|y| buffer.set_string(field.x - 1, y, "│", theme[Role::Border]));
    for (value, role) in [(low, Role::Muted), (high, Role::Muted), (0, Role::Muted), (keep, Role::Good)] {
        let label = format!("{:>1$}", grouped_signed(value), usize::from(gutter) - 1);
        buffer.set_string(within.x, row_of(value), label, theme[role]);
        buffer.set_string(field.x - 1, row_of(value), "┤", theme[Role::Border]);
    }
    buffer.set_string(field.x, row_of(keep), "┄".repeat(width.into()), theme[Role::Good]);
    let (read, axis) =
        (curve.last().map_or(0, |last| last.read), Rect { y: field.bottom(), height: 1, ..field });
    theme.span(Role::Muted, "0").render(axis, buffer);
    Line::from(theme.span(Role::Muted, format!("{} read", grouped(read))))
        .right_aligned()
        .render(axis, buffer);
    Canvas::default()
        .marker(Marker::Braille)
        .background_color(theme[Role::Base].bg.unwrap_or_default())
        .x_bounds([0.0, read.max(1) as f64])
        .y_bounds([low as f64, high as f64])
        .paint(|canvas| {
            for (_, role, excess) in series {
                for [from, to] in curve.array_windows() {
                    let [(x1, y1), (x2, y2)] =
                        [from, to].map(|point| (point.read as f64, excess(point) as f64));
                    canvas.draw(&canvas::Line::new(x1, y1, x2, y2, theme[role].fg.unwrap_or(Color::Reset)));
                }
            }
        })
        .render(field, buffer);
}

/// A bar for each of the lowest weights, and one for all the others.
pub fn weights(survey: Option<&Survey>, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    const TITLE: &str = "Ideals by weight";
    let Some(survey) = survey else { return notice(area, buffer, theme, TITLE, WAITING) };
    panel(theme, TITLE).title_bottom(caption(theme, "before singletons")).render(area, buffer);
    let (room, heaviest) = (inside(area), survey.weights.keys().next_back().copied().unwrap_or(0));
    let last = u32::from(room.height).min(heaviest);
    let label = |weight| format!("{weight}{}", if weight == last && last < heaviest { '+' } else { ' ' });
    let bars = Vec::from_iter((1..).map(label).zip(survey.ideals_by_weight(last)));
    let largest: u64 = bars.iter().map(|&(_, count)| count).max().unwrap_or(0).max(1);
    let (label_width, count_width) = (last.to_string().len() + 1, grouped(largest).len());
    let bar_width = usize::from(room.width).saturating_sub(label_width + count_width + 2);
    let line = |(number, (label, count)): (usize, &(String, u64))| {
        // The singletons are what removal starts from.
        let ink = if number == 0 { Role::Warning.into() } else { Ink::Series(0) };
        Line::from(vec![
            theme.span(Role::Muted, format!("{label:>label_width$} ")),
            ink.span(theme, bar(*count as f64 / largest as f64, bar_width)),
            theme.span(Role::Number, format!(" {:>count_width$}", grouped(*count))),
        ])
    };
    draw_lines(room, buffer, bars.iter().enumerate().map(line));
}
