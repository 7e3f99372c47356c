//! What happens when a mapping is applied again and again: trajectories, cycles and transition graphs.

pub mod abridge;
mod bursts;
mod chart;
pub mod course;
mod cycles;
mod divergence;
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
pub use cycles::*;
pub use divergence::{gluck_taylor_invariant, guessed_divergence};
pub use outline::Outline;
pub use stepper::{Stepper, cmp_height, exceeds};
pub use transitions::{Component, Flow, TransitionGraph, factors_on_components, orbits_modulo};
