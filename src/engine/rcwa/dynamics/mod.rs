//! What happens when a mapping is applied again and again: trajectories, cycles and transition graphs.

pub mod abridge;
mod bursts;
mod chart;
mod class_cycles;
pub mod course;
mod cycles;
mod divergence;
mod fixed_classes;
mod isolated_cycles;
mod jump;
pub mod listing;
mod outline;
pub mod portrait;
mod repeats;
mod stepper;
mod strand;
pub mod summary;
pub mod survey;
pub mod trajectory;
mod transitions;

#[cfg(test)]
mod tests;

pub use bursts::word_terms;
pub use chart::Charted;
pub use class_cycles::{class_cycles, class_cycles_through};
pub use cycles::{contraction_centre, cycle_of, cycle_representatives, cycles_meeting, walk_cycle};
pub use divergence::{gluck_taylor_invariant, guessed_divergence};
pub use fixed_classes::fixed_classes;
pub use isolated_cycles::isolated_cycles;
pub use outline::Outline;
pub use stepper::{Stepper, as_int, cmp_height, exceeds};
pub use transitions::{Component, Flow, TransitionGraph, factors_on_components, orbits_modulo};
