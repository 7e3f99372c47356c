//! The dense fast path for mappings of Z: one table look-up a step, on machine words.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::{Affine, Mapping};
use crate::engine::arith::{div_mod, odd_inverse};

/// A larger table would miss the cache at every step and lose to the tree.
const MAX_MODULUS: i64 = 1 << 18;

/// n ↦ (an + b)/c without a division: c is 2^shift times an odd number, whose inverse modulo 2^64 is known.
#[derive(Clone, Copy, Debug)]
pub struct WordAffine {
    pub a: i64,
    pub b: i64,
    pub shift: u32,
    pub odd_inverse: i64,
}

impl WordAffine {
    pub fn new(affine: &Affine) -> Option<WordAffine> {
        let c = affine.c.as_word()?;
        let shift = c.trailing_zeros();
        let odd_inverse = odd_inverse(c >> shift);
        Some(WordAffine { a: affine.a.as_word()?, b: affine.b.as_word()?, shift, odd_inverse })
    }

    /// The image of a member of the piece's class, or `None` on overflow.
    #[inline]
    pub fn apply(&self, n: i64) -> Option<i64> {
        Some((n.checked_mul(self.a)?.checked_add(self.b)? >> self.shift).wrapping_mul(self.odd_inverse))
    }
}

/// The affine map of each residue.
#[derive(Clone, Debug)]
pub struct WordTable {
    entries: Vec<WordAffine>,
}

impl WordTable {
    #[inline]
    pub fn entry(&self, n: i64) -> &WordAffine {
        &self.entries[div_mod(n, self.entries.len() as i64).1 as usize]
    }

    /// The image of n, or `None` on overflow; [`Mapping::apply`] then has the answer.
    #[inline]
    pub fn apply(&self, n: i64) -> Option<i64> {
        self.entry(n).apply(n)
    }
}

impl Mapping {
    /// The dense table, built once, if the ring is Z, the modulus is small and the coefficients fit words.
    pub fn word_table(&self) -> Option<Arc<WordTable>> {
        if !self.ring().is_integers() {
            return None;
        }
        let build = || {
            let modulus = self.modulus().as_word().filter(|&modulus| modulus <= MAX_MODULUS)?;
            let entries = (0..modulus).map(|residue| WordAffine::new(self.affine_at(&residue.into())));
            Some(WordTable { entries: entries.collect::<Option<_>>()? })
        };
        self.0.word_table.get_or_init(|| build().map(Arc::new)).clone()
    }

    /// The image of a word, if the ring is Z and that is a word too.
    #[inline]
    pub fn apply_word(&self, n: i64) -> Option<i64> {
        match self.0.word_table.get() {
            Some(Some(table)) => table.apply(n),
            _ => self.apply_word_by_tree(n),
        }
    }

    /// The table is built once the mapping has been applied about as often as that takes.
    fn apply_word_by_tree(&self, n: i64) -> Option<i64> {
        self.ring().is_integers().then_some(())?;
        let uses = self.0.word_uses.fetch_add(1, Relaxed);
        let is_due = uses.is_power_of_two() && uses as usize > self.pieces().len();
        if is_due && self.modulus().as_word().is_some_and(|modulus| modulus <= i64::from(uses)) {
            self.word_table();
        }
        self.apply_int(&n.into()).to_i64()
    }

    /// The modulus times the highest power of the divisor that keeps it within `limit`. A residue modulo that
    /// decides as many steps more as the power has factors.
    pub fn modulus_for_several_steps(&self, limit: i64) -> Option<i64> {
        let (mut modulus, divisor) = (self.modulus().as_word()?, self.divisor().as_word()?);
        while divisor > 1 && modulus <= limit / divisor {
            modulus *= divisor;
        }
        Some(modulus)
    }
}
