//! An option that names the file of a chart.

use std::path::PathBuf;

use super::failure::Failure;
use crate::engine::output;
use crate::engine::picture::{Chart, ImageFormat};

/// A file that has a picture's name and can be written, which is best known before a long run.
pub struct PlotFile(PathBuf);

impl PlotFile {
    /// The inputs must be protected by now.
    pub fn checked(option: &Option<PathBuf>) -> Result<Option<PlotFile>, Failure> {
        let Some(path) = option else { return Ok(None) };
        ImageFormat::of(path).map_err(|error| Failure::misnamed(path, error))?;
        output::check(path).map_err(|error| Failure::of_output(path, error))?;
        Ok(Some(PlotFile(path.clone())))
    }

    pub fn save(&self, chart: &Chart) -> Result<(), Failure> {
        chart.save(&self.0).map_err(|error| Failure::of_output(&self.0, error))
    }
}
