//! The graph as boxes and wires.

use ratatui::buffer::Buffer;
use ratatui::layout::{Offset, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Widget};
use rustc_hash::FxHashMap;

use super::{LOOP, flow_mark, mark};
use crate::engine::rcwa::dynamics::labelled_graph::LabelledGraph;
use crate::engine::sorting::Arrange;
use crate::ui::panes::graph::Graph;
use crate::ui::panes::graph::layout::{Diagram, Links, Wire};
use crate::ui::{Role, Theme};

/// Puts the diagram's coordinates on the screen. While a new layout is on its way, the old one is cut off.
struct Sheet<'a> {
    area: Rect,
    buffer: &'a mut Buffer,
}

impl Sheet<'_> {
    fn put(&mut self, at: Position, glyph: char, style: Style) {
        let at = Position::new(self.area.x + at.x, self.area.y + at.y);
        if self.area.contains(at) {
            self.buffer[at].set_char(glyph).set_style(Style::new().not_dim().not_bold().patch(style));
        }
    }
}

pub fn draw(
    pane: &Graph,
    graph: &LabelledGraph,
    diagram: &Diagram,
    area: Rect,
    buffer: &mut Buffer,
    theme: &Theme,
) {
    for (vertex, rect) in diagram.vertices.iter().enumerate() {
        let rect = rect.offset(Offset::new(area.x.into(), area.y.into()));
        if area.union(rect) == area {
            draw_vertex(pane, graph, vertex, rect, buffer, theme);
        }
    }
    let mut lines: FxHashMap<Position, Links> = FxHashMap::default();
    for (cell, links) in diagram.wires.iter().flat_map(Wire::segments) {
        lines.entry(cell).and_modify(|known| *known = known.union(links)).or_insert(links);
    }
    let is_marked = |wire: &Wire| wire.from == pane.selected && Some(wire.to) == pane.edge_target();
    let is_walked =
        |wire: &Wire| pane.lit.is_some_and(|lit| (lit.came_from, lit.vertex) == (Some(wire.from), wire.to));
    // The edges that matter most are drawn last, over the others.
    let mut wires: Vec<_> = diagram.wires.iter().collect();
    wires.arrange_by_key(|wire| (is_walked(wire), is_marked(wire), wire.from == pane.selected));
    let mut sheet = Sheet { area, buffer };
    for wire in wires {
        let role = match wire.from == pane.selected {
            _ if is_walked(wire) => Role::Number,
            true => Role::Accent,
            false => Role::Muted,
        };
        let is_heavy = is_marked(wire) || is_walked(wire);
        for (cell, links) in wire.segments() {
            sheet.put(cell, links.glyph_among(lines[&cell], is_heavy), theme[role]);
        }
        let (head, heading) = wire.arrowhead();
        sheet.put(head, ['▲', '▶', '▼', '◀'][heading as usize], theme[role]);
        if diagram.vertices[wire.from].height > 1 {
            let (port, heading) = wire.port();
            let tees = if wire.from == pane.selected {
                ['┷', '┠', '┯', '┨']
            } else {
                ['┴', '├', '┬', '┤']
            };
            sheet.put(port, tees[heading as usize], theme.series(graph.vertices[wire.from].component));
        }
    }
}

fn draw_vertex(
    pane: &Graph,
    graph: &LabelledGraph,
    vertex: usize,
    rect: Rect,
    buffer: &mut Buffer,
    theme: &Theme,
) {
    let (facts, is_selected) = (&graph.vertices[vertex], vertex == pane.selected);
    let color = theme.series(facts.component);
    let label = Rect::new(rect.x + 1, rect.y + rect.height / 2, rect.width - 2, 1);
    let text = if rect.height > 1 {
        let kind = if is_selected { BorderType::Thick } else { BorderType::Rounded };
        Block::bordered().border_type(kind).border_style(color).render(rect, buffer);
        let marks =
            [(rect.left(), flow_mark(graph.flow(vertex))), (rect.right() - 1, facts.is_loop.then_some(LOOP))];
        for (x, mark) in marks.into_iter().filter_map(|(x, mark)| Some((x, mark?))) {
            buffer[(x, rect.y)].set_char(mark).set_style(theme[Role::Title]);
        }
        facts.residue.clone()
    } else {
        let [open, close] = if is_selected { ['[', ']'] } else { ['(', ')'] };
        buffer[rect.as_position()].set_char(open).set_style(color);
        buffer[(rect.right() - 1, rect.y)].set_char(close).set_style(color);
        facts.residue.chars().chain(mark(graph, vertex)).collect()
    };
    let style = match is_selected {
        _ if pane.lit.is_some_and(|lit| lit.vertex == vertex) => theme[Role::Lit],
        true => color.patch(theme[Role::Selection]),
        false => color.bold(),
    };
    let width = usize::from(label.width);
    buffer.set_stringn(label.x, label.y, format!("{text:^width$}"), width, style);
}
