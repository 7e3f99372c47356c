//! Routes edges one at a time by A* over cells and headings, short edges first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ratatui::layout::{Margin, Position, Rect, Size};

use super::{Heading, Links, Wire};
use crate::engine::sorting::Arrange;

// Costs, in units of one column. A row is twice as long.
const BEND: u32 = 6;
const CROSSING: u32 = 12;
const MERGE: u32 = 8;
/// For running alongside a vertex, which takes the place of its ports.
const GRAZING: u32 = 5;

/// Each new start puts the edge that found no way at the front.
const RESTARTS: usize = 3;

/// The wires and their total cost, unless some edge cannot be routed or crossings would drown the picture.
pub fn route(vertices: &[Rect], edges: &[(usize, usize)], area: Size) -> Option<(Vec<Wire>, u32)> {
    let mut edges = edges.to_vec();
    edges.arrange_by_key(|&(from, to)| distance(vertices[from].as_position(), vertices[to]));
    for _ in 0..=RESTARTS {
        let mut board = Board::new(vertices, area);
        match edges.iter().position(|&(from, to)| board.connect(from, to).is_none()) {
            Some(blocked) => edges[..=blocked].rotate_right(1),
            None => {
                let crossings = board.cells.iter().filter(|cell| cell.links.count() == 4).count();
                return (crossings <= 2 * edges.len()).then_some((board.wires, board.cost));
            }
        }
    }
    None
}

fn distance(cell: Position, to: Rect) -> u32 {
    let columns = cell.x.abs_diff(cell.x.clamp(to.left(), to.right() - 1));
    let rows = cell.y.abs_diff(cell.y.clamp(to.top(), to.bottom() - 1));
    u32::from(columns) + 2 * u32::from(rows)
}

#[derive(Clone, Copy, Default)]
struct Cell {
    /// A vertex or an arrowhead.
    solid: bool,
    beside_vertex: bool,
    links: Links,
    /// The first wire through the cell.
    wire: Option<usize>,
}

/// Arriving at a cell with a heading.
#[derive(Clone, Copy)]
struct Arrival {
    cell: Position,
    heading: Heading,
    /// The index of the arrival before; none in the cell next to the source.
    before: Option<usize>,
}

struct Board<'a> {
    vertices: &'a [Rect],
    area: Rect,
    cells: Vec<Cell>,
    wires: Vec<Wire>,
    cost: u32,
}

impl<'a> Board<'a> {
    fn new(vertices: &'a [Rect], size: Size) -> Board<'a> {
        let area = Rect::from((Position::ORIGIN, size));
        let cells = vec![Cell::default(); area.area() as usize];
        let mut board = Board { vertices, area, cells, wires: Vec::new(), cost: 0 };
        for vertex in vertices {
            for position in vertex.outer(Margin::new(1, 1)).intersection(area).positions() {
                let index = board.index(position);
                board.cells[index].beside_vertex = true;
                board.cells[index].solid = vertex.contains(position);
            }
        }
        board
    }

    fn index(&self, position: Position) -> usize {
        usize::from(position.y) * usize::from(self.area.width) + usize::from(position.x)
    }

    fn open_cell(&self, position: Position) -> Option<Cell> {
        self.area.contains(position).then(|| self.cells[self.index(position)]).filter(|cell| !cell.solid)
    }

    /// The cells just outside a vertex, each with the heading away from it and a cost that favours the middle.
    fn ports(&self, vertex: usize) -> Vec<(Position, Heading, u32)> {
        let rect = self.vertices[vertex];
        let middle = Position::new(rect.x + rect.width / 2, rect.y + rect.height / 2);
        let mut ports = vec![
            (Heading::Left.step(Position::new(rect.left(), middle.y)), Heading::Left, 0),
            (Position::new(rect.right(), middle.y), Heading::Right, 0),
        ];
        let corner = u16::from(rect.height > 1);
        for x in rect.left() + corner..rect.right() - corner {
            let cost = u32::from(x.abs_diff(middle.x));
            ports.push((Heading::Up.step(Position::new(x, rect.top())), Heading::Up, cost));
            ports.push((Position::new(x, rect.bottom()), Heading::Down, cost));
        }
        ports.retain(|&(cell, ..)| self.open_cell(cell).is_some_and(|cell| cell.wire.is_none()));
        ports
    }

    /// Finds the cheapest way to a free port of `to`, or to a wire that goes there, and lays it.
    fn connect(&mut self, from: usize, to: usize) -> Option<()> {
        let (target, inlets) = (self.vertices[to], self.ports(to));
        let mut arrivals = Vec::new();
        let mut queue = BinaryHeap::new();
        let mut best = vec![u32::MAX; 4 * self.cells.len()];
        for (cell, heading, cost) in self.ports(from) {
            queue.push((Reverse(cost + distance(cell, target)), cost, arrivals.len(), false));
            arrivals.push(Arrival { cell, heading, before: None });
        }
        while let Some((_, cost, index, finished)) = queue.pop() {
            if finished {
                self.cost += cost;
                return self.lay(from, to, &arrivals, index);
            }
            let here = arrivals[index];
            let crossing = self.cells[self.index(here.cell)].wire.is_some();
            for heading in Heading::ALL {
                let bends = heading != here.heading;
                if heading == here.heading.opposite() || bends && (crossing || here.before.is_none()) {
                    continue;
                }
                let cell = heading.step(here.cell);
                let Some((toll, finished)) = self.entering(cell, heading, to, &inlets) else { continue };
                let cost = cost + toll + if bends { BEND } else { 0 };
                let state = 4 * self.index(cell) + heading as usize;
                if cost < best[state] {
                    best[state] = cost;
                    queue.push((Reverse(cost + distance(cell, target)), cost, arrivals.len(), finished));
                    arrivals.push(Arrival { cell, heading, before: Some(index) });
                }
            }
        }
        None
    }

    /// What it costs a wire bound for `to` to enter a cell, and whether that ends it.
    fn entering(
        &self,
        position: Position,
        heading: Heading,
        to: usize,
        inlets: &[(Position, Heading, u32)],
    ) -> Option<(u32, bool)> {
        let cell = self.open_cell(position)?;
        let length = if matches!(heading, Heading::Up | Heading::Down) { 2 } else { 1 };
        match cell.wire {
            None if cell.beside_vertex => {
                let inlet = inlets.iter().find(|inlet| (inlet.0, inlet.1) == (position, heading.opposite()));
                Some(inlet.map_or((length + GRAZING, false), |inlet| (length + inlet.2, true)))
            }
            None => Some((length, false)),
            Some(_) if cell.links.count() > 2 => None,
            Some(wire) if self.wires[wire].to == to => Some((length + MERGE, true)),
            Some(_) => {
                let perpendicular = cell.links.union(Links::straight(heading)).count() == 4;
                perpendicular.then_some((length + CROSSING, false))
            }
        }
    }

    fn lay(&mut self, from: usize, to: usize, arrivals: &[Arrival], last: usize) -> Option<()> {
        let trail: Vec<_> = std::iter::successors(Some(arrivals[last]), |arrival| {
            arrival.before.map(|index| arrivals[index])
        })
        .collect();
        let (first, end) = (trail.last()?, arrivals[last].cell);
        let mut path = vec![first.heading.opposite().step(first.cell)];
        path.extend(trail.iter().rev().map(|arrival| arrival.cell));
        if let Some(joined) = self.cells[self.index(end)].wire {
            path.extend(self.wires[joined].path.iter().skip_while(|&&cell| cell != end).skip(1));
        }
        let wire = Wire { from, to, path };
        for (position, links) in wire.segments() {
            let index = self.index(position);
            let cell = &mut self.cells[index];
            cell.links = cell.links.union(links);
            cell.wire.get_or_insert(self.wires.len());
        }
        let head = self.index(wire.arrowhead().0);
        self.cells[head].solid = true;
        self.wires.push(wire);
        Some(())
    }
}
