//! Residue-class-wise affine mappings, and the groups and monoids that they generate.
//!
//! Mappings act from the right, as in GAP: `f.then(g)` applies `f` first. Everything is generic over a [`Ring`].

pub mod classes;
pub mod dynamics;
mod error;
pub mod facts;
pub mod group;
pub mod mapping;
mod monoid;
pub mod notation;
pub mod pictures;
pub mod ring;
pub mod search;
pub mod structure;
mod universe;

#[cfg(test)]
pub mod testing;

pub use classes::{Class, Union};
pub use error::{Error, Result};
pub use group::Group;
pub use mapping::{Affine, Mapping, Piece};
pub use monoid::Monoid;
pub use ring::{Integers, Localized, Plane, Polynomials, Ring};
pub use universe::{Family, Universe};
