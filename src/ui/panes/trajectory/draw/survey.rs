//! The survey view: cycles and records beside the histogram of stopping times.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::WIDE;
use crate::engine::rcwa::dynamics::survey::{Findings, Record, histogram};
use crate::engine::text::{counted, grouped, shorten};
use crate::ui::panes::trajectory::survey::{Entry, Survey};
use crate::ui::widgets::{bar, caption, draw_lines, draw_list, inside, list_rows, panel, placeholder};
use crate::ui::{Role, Theme};

/// The list, and the histogram if there is room.
fn areas(area: Rect) -> [Rect; 2] {
    use Constraint::{Fill, Length};
    match area.width >= WIDE {
        true => Layout::horizontal([Length((area.width * 3 / 5).min(72)), Fill(1)]).areas(area),
        false => Layout::vertical([Fill(1), Length(if area.height >= 18 { area.height * 2 / 5 } else { 0 })])
            .areas(area),
    }
}

pub fn rows(area: Rect) -> Rect {
    list_rows(areas(area)[0])
}

pub fn draw(survey: &Survey, name: &str, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let ([list, chart], findings) = (areas(area), &*survey.findings);
    let [first, last] = findings.range.each_ref().map(|end| shorten(end, 13));
    let limits = if findings.unresolved > 0 {
        format!("unresolved: {}", findings.limits())
    } else {
        counted(findings.starts, "start", "starts")
    };
    panel(theme, format!("{name} on {first}..{last}"))
        .title_bottom(caption(theme, limits))
        .render(list, buffer);
    let width = usize::from(rows(area).width).saturating_sub(2);
    draw_list([list, rows(area)], &survey.cursor, buffer, theme, |row| {
        cells(findings, survey.entries[row], width, theme)
    });
    draw_histogram(findings, chart, buffer, theme);
}

fn cells(findings: &Findings, entry: Entry, width: usize, theme: &Theme) -> Vec<Span<'static>> {
    let (first, second) = ((width / 3).max(12), 8);
    let third = width.saturating_sub(first + second + 2);
    let left = |role, text: &str| theme.span(role, format!("{:>first$}", shorten(text, first)));
    let middle = |role, text: &str| theme.span(role, format!("{text:>second$}  "));
    let right = |role, text: &str| theme.span(role, format!("{:>third$}", shorten(text, third)));
    let share = |label: Span<'static>, length: String, starts: u64, style| {
        let filled =
            Span::styled(bar(starts as f64 / findings.starts as f64, third.saturating_sub(8)), style);
        vec![
            label,
            middle(Role::Text, &length),
            filled,
            theme.span(Role::Number, format!("{:>8}", findings.share(starts))),
        ]
    };
    let record = |Record { start, steps, peak }: &Record<String>, [for_steps, for_peak]: [Role; 2]| {
        vec![left(Role::Text, start), middle(for_steps, &grouped(*steps)), right(for_peak, peak)]
    };
    match entry {
        Entry::Gap => Vec::new(),
        Entry::Heading([one, two, three]) => {
            vec![left(Role::Muted, one), middle(Role::Muted, two), right(Role::Muted, three)]
        }
        Entry::Cycle(at) => {
            let cycle = &findings.cycles[at];
            share(left(Role::Text, &cycle.least), grouped(cycle.length), cycle.starts, theme.series(at))
        }
        Entry::OtherCycles(starts) => {
            share(left(Role::Muted, "others"), String::new(), starts, theme[Role::Muted])
        }
        Entry::AllUnresolved => {
            share(left(Role::Warning, "unresolved"), String::new(), findings.unresolved, theme[Role::Muted])
        }
        Entry::Unresolved(at) => vec![left(Role::Text, &findings.first_unresolved[at])],
        Entry::TimeRecord(at) => record(&findings.time_records[at], [Role::Number, Role::Text]),
        Entry::PeakRecord(at) => record(&findings.peak_records[at], [Role::Text, Role::Number]),
    }
}

fn draw_histogram(findings: &Findings, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let mean = findings.mean_time.map_or(String::new(), |mean| format!("mean {mean:.1}"));
    panel(theme, "Total stopping times").title_bottom(caption(theme, mean)).render(area, buffer);
    let inside = inside(area);
    let bins = histogram(&findings.times, inside.height.into());
    let (Some((last, _)), Some(most)) = (bins.last(), bins.iter().map(|(_, starts)| *starts).max()) else {
        return placeholder(inside, buffer, theme, Role::Muted, "No start was resolved.");
    };
    let (label_width, count_width) = (last.start().to_string().len(), grouped(most).len() + 1);
    let line = |(steps, starts): &(std::ops::RangeInclusive<usize>, u64)| {
        let share = *starts as f64 / most as f64;
        Line::from(vec![
            theme.span(Role::Muted, format!("{:>label_width$} ", steps.start())),
            Span::styled(
                bar(share, usize::from(inside.width).saturating_sub(label_width + count_width + 1)),
                theme.heat(0.2 + 0.8 * share),
            ),
            theme.span(Role::Muted, format!("{:>count_width$}", grouped(*starts))),
        ])
    };
    draw_lines(inside, buffer, bins.iter().map(line));
}
