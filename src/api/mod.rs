//! The public face of the library. The engine behind it is free to change.

mod group;
mod mapping;
mod scripts;
mod table;
mod union;

use std::fmt::Display;

pub use group::Group;
pub use mapping::Mapping;
pub use scripts::{Evaluator, evaluate, sort_and_map};
pub use table::{Entry, Table};
pub use union::Union;

use crate::engine::budget::Stop;
use crate::engine::{rcwa, threads};

/// Why there is no answer. Each message names the place of the fault, where there is one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is faulty, cannot be read, or is past a limit.
    #[error("{0}")]
    Invalid(String),
    /// The table has no such ideal or index.
    #[error("{0}")]
    Absent(String),
    /// Time or memory ran out first.
    #[error("{0}")]
    Undecided(String),
}

fn invalid(cause: impl Display) -> Error {
    Error::Invalid(cause.to_string())
}

fn from_rcwa(error: rcwa::Error) -> Error {
    match error {
        rcwa::Error::Stop(stop @ Stop::Undecided(_)) => Error::Undecided(stop.to_string()),
        other => invalid(other),
    }
}

fn computed<T: Send>(work: impl FnOnce() -> rcwa::Result<T> + Send) -> Result<T, Error> {
    on_deep_stack(move || work().map_err(from_rcwa))
}

/// Runs work that may recurse more deeply than the caller's stack allows.
fn on_deep_stack<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    threads::on_deep_stack("modscope", work).map_err(invalid)?
}
