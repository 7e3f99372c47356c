//! Mappings, groups, points and sets as a user gives them on a command line or at a prompt.

mod any;
mod gallery;
mod groups;
mod mappings;
mod points;
mod source;

#[cfg(test)]
mod tests;

pub use any::{AnyElement, AnyGroup, AnyMapping};
pub(crate) use any::{with_mapping, with_ring_known};
pub use gallery::{GALLERY, GROUPS, Sample};
pub use groups::GivenGroup;
pub use mappings::Given;
pub use points::{Explorable, element, modulus, range, set};
pub use source::{is_file, start_in};
