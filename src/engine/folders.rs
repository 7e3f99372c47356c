//! The user's folders, as the XDG base directories name them. Without a home folder there are none.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use etcetera::{BaseStrategy, choose_base_strategy};

const NAME: &str = "modscope";

/// For settings.
pub fn config() -> Option<PathBuf> {
    Some(choose_base_strategy().ok()?.config_dir().join(NAME))
}

/// For what is remembered between runs.
pub fn state() -> Option<PathBuf> {
    let base = choose_base_strategy().ok()?;
    Some(base.state_dir().unwrap_or_else(|| base.data_dir()).join(NAME))
}

/// For what can be made again.
pub fn cache() -> Option<PathBuf> {
    Some(choose_base_strategy().ok()?.cache_dir().join(NAME))
}

/// A file without a name, which vanishes however the process ends.
pub fn scratch_file() -> io::Result<File> {
    let at_fault = |error| format!("the temporary folder {}: {error}", std::env::temp_dir().display());
    tempfile::tempfile().map_err(|error| io::Error::other(at_fault(error)))
}
