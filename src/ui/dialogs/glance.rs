//! Reading an answer on the drawing thread, so that its prompt can stay open with a fault marked.

use std::time::Duration;

use super::Rejection;
use crate::engine::budget::Budget;
use crate::engine::lang::{Cause, Diagnostic};

/// Rejects what is plainly wrong. What takes longer to read is left to a job.
pub fn glance<T>(read: impl FnOnce(&Budget) -> Result<T, Diagnostic>) -> Result<(), Rejection> {
    match read(&brief_budget()) {
        Err(Diagnostic { cause: Cause::Fault | Cause::Incomplete, fault, .. }) => Err(fault.into()),
        _ => Ok(()),
    }
}

/// The value of an answer that is needed at once.
pub fn glanced<T>(read: impl FnOnce(&Budget) -> Result<T, Diagnostic>) -> Result<T, Rejection> {
    read(&Budget::unlimited().limited(Duration::from_secs(1))).map_err(|error| error.fault.into())
}

/// As long as the screen may stand still unnoticed.
pub fn brief_budget() -> Budget {
    Budget::unlimited().limited(Duration::from_millis(150))
}
