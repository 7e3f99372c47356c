//! The mathematics and the file formats. Nothing here knows of terminals or arguments, and nothing prints.

pub mod arith;
pub mod budget;
pub mod folders;
pub mod given;
pub mod input;
pub mod job;
pub mod lang;

pub mod memory;
pub mod orbits;
pub mod output;
pub mod parsing;
pub mod picture;
pub mod presolve;
pub mod rcwa;
pub mod renumber;
pub mod signals;
pub mod sorting;
#[cfg(test)]
pub mod testing;
pub mod text;
pub mod threads;
