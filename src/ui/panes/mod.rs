//! The panes, one folder each.

mod breakdown;
mod console;
mod graph;
mod orbits;
mod relations;
mod table;
mod trajectory;
mod variables;

#[cfg(test)]
mod tests;

use super::Slot;

/// In the order of their tabs.
pub fn all() -> Vec<Slot> {
    vec![
        Slot::new(table::TablePane::default()),
        Slot::new(trajectory::TrajectoryPane::default()),
        Slot::new(graph::Graph::default()),
        Slot::new(orbits::Orbits::default()),
        Slot::new(variables::Variables::default()),
        Slot::new(console::Console::default()),
        Slot::new(relations::Relations::default()),
    ]
}
