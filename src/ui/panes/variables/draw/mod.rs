//! Drawing the Variables pane: the ranking and its reasons above, the two rings below.

mod chart;
mod highlight;
mod ranking;
mod reasons;
mod rings;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{Content, Script, Variables};
use crate::ui::widgets::{notice, rows_under_heads};
use crate::ui::{Role, Theme};

/// In a small window the chart, the reasons and the input have no room, and their areas are empty.
#[derive(Clone, Copy, Default)]
pub struct Areas {
    pub whole: Rect,
    pub ranking: Rect,
    reasons: Rect,
    chart: Rect,
    input: Rect,
    pub result: Rect,
}

impl Areas {
    pub fn new(whole: Rect, variables: usize) -> Areas {
        const WIDE: u16 = 72;
        const ROOM_FOR_CHART: u16 = 22;
        const ROOM_FOR_REASONS: usize = 10;
        let wanted = (variables + 3).max(if whole.width < WIDE { 0 } else { ROOM_FOR_REASONS });
        let height = wanted.min(usize::from(whole.height) * 11 / 20) as u16;
        let [upper, lower] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(whole);
        if whole.width < WIDE {
            let [reasons, result] = match lower.height {
                ..12 => [Rect::default(), lower],
                _ => Layout::vertical([Constraint::Length(6), Constraint::Fill(1)]).areas(lower),
            };
            return Areas { whole, ranking: upper, reasons, result, ..Areas::default() };
        }
        let chart = if lower.height >= ROOM_FOR_CHART { lower.height * 2 / 5 } else { 0 };
        let [chart, lower] = Layout::vertical([Constraint::Length(chart), Constraint::Fill(1)]).areas(lower);
        let columns = Layout::horizontal([Constraint::Percentage(44), Constraint::Fill(1)]);
        let ([ranking, reasons], [input, result]) = (columns.areas(upper), columns.areas(lower));
        Areas { whole, ranking, reasons, chart, input, result }
    }

    /// The rows of the ranking, below its column heads.
    pub fn rows(&self) -> Rect {
        rows_under_heads(self.ranking)
    }
}

pub fn pane(pane: &Variables, buffer: &mut Buffer, theme: &Theme) {
    let (role, text) = match &pane.content {
        Content::Open(script) => return panels(script, &pane.areas, buffer, theme),
        Content::Nothing => (Role::Muted, String::new()),
        Content::Reading(name) => (Role::Muted, format!("Reading {name}…")),
        Content::Failed(message) => (Role::Error, message.clone()),
    };
    notice(pane.areas.whole, buffer, theme, "Variables", (role, &text));
}

fn panels(script: &Script, areas: &Areas, buffer: &mut Buffer, theme: &Theme) {
    ranking::draw(script, areas.ranking, buffer, theme);
    reasons::draw(script, areas.reasons, buffer, theme);
    if !areas.chart.is_empty() {
        chart::draw(&script.sorting, script.cursor.selected(), areas.chart, buffer, theme);
    }
    rings::draw(script, areas, buffer, theme);
}

/// The start of a text, which is what decides in a valuation and leads in a polynomial.
fn cut(mut text: String, room: usize) -> String {
    if text.chars().nth(room).is_some() {
        text.truncate(text.floor_char_boundary(room.saturating_sub(1)));
        text.push('…');
    }
    text
}
