//! Mappings as a user gives them: by a sample's name, in a file, in a written notation or as an expression.

use super::source::{Source, start_in};
use super::{AnyMapping, GALLERY};
use crate::engine::budget::Budget;
use crate::engine::lang::Diagnostic;
use crate::engine::rcwa::notation;

/// A mapping with what its source says about it.
#[derive(Clone, Debug)]
pub struct Given {
    pub mapping: AnyMapping,
    /// That of a sample or a file.
    pub name: Option<String>,
    /// From a comment `# start: …`.
    pub start: Option<String>,
}

impl From<AnyMapping> for Given {
    fn from(mapping: AnyMapping) -> Given {
        Given { mapping, name: None, start: None }
    }
}

impl Given {
    pub fn read(argument: &str, budget: &Budget) -> Result<Given, Diagnostic> {
        let source = Source::of("mapping", GALLERY, argument)?;
        let mapping = source.read(|text| notation::parse(text, budget).map(AnyMapping::Integers), budget)?;
        Ok(Given { mapping, start: start_in(&source.text), name: source.name })
    }
}
