//! Single steps and comparisons of size in any ring, at the speed of machine words where the ring is Z.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::engine::arith::Int;
use crate::engine::rcwa::mapping::WordTable;
use crate::engine::rcwa::ring::{as_int, same_type};
use crate::engine::rcwa::{Error, Integers, Mapping, Result, Ring};
use crate::engine::text::grouped;

/// Compares heights: absolute values in Z.
#[inline]
pub fn cmp_height<R: Ring>(ring: &R, x: &R::Elem, y: &R::Elem) -> Ordering {
    match (as_int(x), as_int(y)) {
        (Some(x), Some(y)) => x.cmp_abs(y),
        _ => ring.log_height(x).total_cmp(&ring.log_height(y)),
    }
}

/// The order in which a cycle's least element is chosen: by height, and then positive before negative.
#[inline]
pub fn cmp_least<R: Ring>(ring: &R, x: &R::Elem, y: &R::Elem) -> Ordering {
    cmp_height(ring, x, y).then_with(|| if as_int(x).is_some() { y.cmp(x) } else { x.cmp(y) })
}

#[inline]
pub fn exceeds<R: Ring>(ring: &R, x: &R::Elem, bound: &Int) -> bool {
    as_int(x).map_or_else(|| ring.log_height(x) > bound.log2(), |x| x.cmp_abs(bound).is_gt())
}

/// About the bits that an element takes.
#[inline]
pub fn bits<R: Ring>(ring: &R, x: &R::Elem) -> u64 {
    as_int(x).map_or_else(|| ring.log_height(x) as u64 + 1, Int::bits)
}

/// Gives up on a term that has outgrown the ring's limit.
#[inline]
pub fn check_size<R: Ring>(ring: &R, term: &R::Elem) -> Result<()> {
    match bits(ring, term) > R::MAX_SIZE {
        true => Err(Error::undecided(format!("the terms grew past {} bits", grouped(R::MAX_SIZE)))),
        false => Ok(()),
    }
}

#[derive(Clone)]
pub struct Stepper<R: Ring> {
    pub mapping: Mapping<R>,
    words: Option<Arc<WordTable>>,
}

impl<R: Ring> Stepper<R> {
    pub fn new(mapping: &Mapping<R>) -> Stepper<R> {
        Stepper { mapping: mapping.clone(), words: mapping.over::<Integers>().and_then(Mapping::word_table) }
    }

    pub fn ring(&self) -> &R {
        self.mapping.ring()
    }

    #[inline(always)]
    pub fn apply(&self, x: &R::Elem) -> R::Elem {
        let in_words = || same_type(Int::new(self.words.as_ref()?.apply(as_int(x)?.to_i64()?)?));
        in_words().unwrap_or_else(|| self.apply_exactly(x))
    }

    #[inline(never)]
    fn apply_exactly(&self, x: &R::Elem) -> R::Elem {
        self.mapping.apply(x)
    }

    /// The endless trajectory of `start`.
    pub fn terms(&self, start: &R::Elem) -> impl Iterator<Item = R::Elem> {
        std::iter::successors(Some(start.clone()), |term| Some(self.apply(term)))
    }
}
