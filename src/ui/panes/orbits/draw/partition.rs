//! A respected partition as a strip: each class as wide as it is dense, each orbit of classes in one colour.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use crate::engine::orbits::Partition;
use crate::engine::text::counted;
use crate::ui::panes::orbits::Study;
use crate::ui::widgets::{caption, inside, panel};
use crate::ui::{Role, Theme};

pub fn strip(study: &Study, area: Rect, buffer: &mut Buffer, theme: &Theme) {
    let Some(partition) = &study.partition else { return };
    let orbits = partition.parts.last().map_or(0, |part| part.orbit + 1);
    let note = format!(
        "{} in {}",
        counted(partition.parts.len() as u64, "class", "classes"),
        counted(orbits as u64, "orbit", "orbits")
    );
    panel(theme, "Respected partition").title_bottom(caption(theme, note)).render(area, buffer);
    let inside = inside(area);
    let (columns, centre_column) = columns(partition, inside.width);
    let mut x = inside.x;
    for run in columns.chunk_by(|left, right| left == right) {
        let part = &partition.parts[run[0]];
        let style = theme.series(part.orbit);
        // Without colours, neighbouring orbits differ in shade. A narrower last cell sets a class off.
        let (body, edge) =
            if theme.has_color() || part.orbit.is_multiple_of(2) { ("█", "▊") } else { ("▒", "░") };
        buffer.set_string(x, inside.y, body.repeat(run.len() - 1) + edge, style);
        if part.class.chars().count() < run.len() {
            buffer.set_string(
                x,
                inside.y + 1,
                &part.class,
                if run[0] == partition.centre { theme[Role::Lit] } else { style },
            );
        }
        x += run.len() as u16;
    }
    let class = &partition.parts[partition.centre].class;
    let length = class.chars().count();
    if columns.iter().filter(|part| **part == partition.centre).count() <= length {
        let points_right = usize::from(centre_column) + length + 2 <= usize::from(inside.width);
        let label = if points_right { format!("▲ {class}") } else { format!("{class} ▲") };
        let start =
            if points_right { centre_column } else { centre_column.saturating_sub(length as u16 + 1) };
        let row = Rect { x: inside.x + start, y: inside.y + 1, width: inside.width - start, height: 1 };
        theme.span(Role::Lit, label).render(row, buffer);
    }
}

/// For each column the part that its middle falls in, and the column where the centre's class begins.
fn columns(partition: &Partition, width: u16) -> (Vec<usize>, u16) {
    let (mut columns, mut covered, mut centre_column) = (Vec::new(), 0.0, 0);
    for (position, part) in partition.parts.iter().enumerate() {
        if position == partition.centre {
            centre_column = (columns.len() as u16).min(width.saturating_sub(1));
        }
        covered += part.density * f64::from(width);
        columns.resize((covered.round() as usize).min(width.into()), position);
    }
    (columns, centre_column)
}
