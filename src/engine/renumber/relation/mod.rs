//! Relations: pairs (a, b) for which a − bα splits into the ideals of a table, on every side.
//!
//! Nothing that a relation lists is trusted. Its primes only help to factor the norms; the ideals and their
//! exponents follow from a and b, and are then compared with the list.

mod compare;
mod explain;
mod fault;
mod ideals;
mod parse;

#[cfg(test)]
mod tests;

pub use explain::Explainer;
pub use fault::Fault;

use super::{Column, Ideal, Index, Radix, Side};
use crate::engine::arith::Int;

/// One line of a relation file. b = 0 marks the free relation of the prime a.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub a: Int,
    pub b: Int,
    pub listing: Listing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Listing {
    /// From the siever: the primes of each side's norm, repeated by exponent.
    Raw(Vec<(Side, Vec<u64>)>),
    /// After `dup2`.
    Indexed(Vec<Index>),
}

/// What a relation is made of, and what is wrong with its line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Breakdown {
    /// b^d·f(a/b) for each side that takes part. A free relation has none.
    pub norms: Vec<(Side, Int)>,
    /// By side and prime, then the extra columns. Even exponents are here whether they were listed or not.
    pub factors: Vec<Factor>,
    /// Bad pairs whose exponents cannot be told, because the traditional format stores no branches.
    pub unresolved: Vec<Ideal>,
    /// Empty for a sound relation.
    pub faults: Vec<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    pub column: Column,
    /// `None` for an ideal that the table does not have.
    pub index: Option<Index>,
    pub exponent: u32,
    /// The residue degree by which the exponent in the norm was divided. Only at a multiple root is it above 1.
    pub residue_degree: u32,
}

impl Factor {
    fn new(column: Column, index: Option<Index>, exponent: u32) -> Factor {
        Factor { column, index, exponent, residue_degree: 1 }
    }
}

/// What relations are collected for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Factoring,
    Logarithms,
}

impl Purpose {
    /// How often an indexed relation lists an ideal with this exponent.
    fn listings(self, exponent: u32) -> u32 {
        if self == Purpose::Factoring { exponent % 2 } else { exponent }
    }
}

impl Relation {
    pub fn is_free(&self) -> bool {
        self.b.is_zero()
    }

    fn indices(&self) -> &[Index] {
        match &self.listing {
            Listing::Raw(_) => &[],
            Listing::Indexed(indices) => indices,
        }
    }

    /// Appends the line that `dup2` would write, given this relation's breakdown, which must be sound.
    pub fn push_indexed(&self, breakdown: &Breakdown, purpose: Purpose, text: &mut Vec<u8>) {
        text.extend_from_slice(format!("{:x},{:x}:", *self.a.big(), *self.b.big()).as_bytes());
        for factor in &breakdown.factors {
            let Some(index) = factor.index else { continue };
            for _ in 0..purpose.listings(factor.exponent) {
                Radix::Hex.push(text, index);
                text.push(b',');
            }
        }
        text.pop_if(|last| *last == b',');
        text.push(b'\n');
    }
}
