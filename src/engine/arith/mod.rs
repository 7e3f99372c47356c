//! Exact arithmetic that the other parts of the engine share.

pub mod congruences;
pub mod digits;
pub mod elimination;
mod field;
mod finite_field;
mod int;
mod lattice;
mod machine_words;
mod matrix;
pub mod number_field;
pub mod perm;
pub mod poly;
mod power;
mod prime_field;
pub mod primes;
mod rational;
pub mod roots;
pub mod sieve;
mod subfields;
pub mod words;

#[cfg(test)]
mod tests;

pub use field::Field;
pub use finite_field::{FieldElement, FiniteField};
pub use int::Int;
pub use lattice::Lattice;
pub use machine_words::{div_mod, each_lane, odd_inverse, word_gcd};
pub use matrix::{Matrix, Row};
pub use poly::{IntPoly, Poly};
pub use power::{power, try_power};
pub use prime_field::PrimeField;
pub use rational::Rat;
