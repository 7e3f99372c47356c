//! Composition, inversion, powers and pointwise sums.

use super::{Affine, Mapping, Piece};
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::classes::{ClassTree, MAX_PIECES};
use crate::engine::rcwa::{Class, Error, Result, Ring};

/// The most bits that the moduli and slopes of one mapping may take together.
const MAX_TOTAL_SIZE: u64 = 1 << 29;
const PIECES_PER_CHECK: usize = 1024;

struct Inverse<R: Ring>(Option<Mapping<R>>);

impl<R: Ring> Mapping<R> {
    /// It fails unless the other mapping lives on the same ring.
    pub fn check_ring(&self, ring: &R) -> Result<()> {
        if self.ring() == ring {
            Ok(())
        } else {
            Err(Error::invalid(format!("the rings differ: {} and {ring}", self.ring())))
        }
    }

    /// First this mapping, then the other: GAP's `self * other`.
    pub fn then(&self, other: &Mapping<R>) -> Result<Mapping<R>> {
        self.composed(other, None)
    }

    /// [`Mapping::then`] for mappings that may be so large that one product takes seconds.
    pub fn then_within(&self, other: &Mapping<R>, budget: &Budget) -> Result<Mapping<R>> {
        self.composed(other, Some(budget))
    }

    fn composed(&self, other: &Mapping<R>, budget: Option<&Budget>) -> Result<Mapping<R>> {
        let ring = self.ring();
        self.check_ring(other.ring())?;
        let mut pieces = Growing::with_capacity(self.pieces().len() + other.pieces().len());
        for (class, first) in self.pieces() {
            let before = pieces.pieces.len();
            let (start, stride) = first.along(ring, class);
            let reached = if ring.is_regular(&stride) {
                Class::of(ring, &start, &stride)
            } else if first.is_constant(ring) {
                pieces.push(ring, (class.clone(), Affine::constant(ring, other.apply(&start))));
                continue;
            } else {
                Class::whole(ring)
            };
            other.for_each_meeting(&reached, |(target, second)| {
                if let Some(steps) = ring.solve(&stride, &ring.sub(&target.residue, &start), &target.modulus)
                {
                    pieces.push(ring, (class.part(ring, &steps), first.then(ring, second)));
                }
            });
            pieces.check()?;
            if let Some(budget) =
                budget.filter(|_| before / PIECES_PER_CHECK != pieces.pieces.len() / PIECES_PER_CHECK)
            {
                budget.check()?;
            }
            memory::reserve((pieces.pieces.len() - before) * pieces.piece_bytes())?;
        }
        // The tree is built beside the pieces, and takes as much again.
        memory::reserve(2 * size_of_val(&pieces.pieces[..]))?;
        pieces.into_mapping(ring, budget)
    }

    /// The piece that undoes each piece, unless that is not injective.
    pub(super) fn turned_pieces(&self) -> impl Iterator<Item = Option<Piece<R>>> {
        let ring = self.ring();
        self.pieces().iter().map(|(class, affine)| Some((affine.image(ring, class)?, affine.inverse(ring)?)))
    }

    /// The inverse, or `None` if the mapping is no permutation.
    pub fn try_inverse(&self) -> Result<Option<Mapping<R>>> {
        let ring = self.ring();
        let inverse = self.try_memo(|| {
            let Some(pieces) = self.turned_pieces().collect() else { return Ok(Inverse(None)) };
            let (tree, overlap) = ClassTree::with_overlap(ring, pieces)?;
            Ok::<_, Error>(Inverse(
                (overlap.is_none() && tree.is_total()).then(|| Mapping::from_tree(ring, tree)),
            ))
        })?;
        Ok(inverse.0.clone())
    }

    pub fn inverse(&self) -> Result<Mapping<R>> {
        self.try_inverse()?
            .ok_or_else(|| Error::invalid("the mapping is not bijective, so it has no inverse"))
    }

    /// A power; a negative one needs a permutation.
    pub fn pow(&self, exponent: &Int, budget: &Budget) -> Result<Mapping<R>> {
        if exponent.is_zero() {
            return Ok(Mapping::identity(self.ring()));
        }
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        let exponent = exponent.abs();
        let mut power = base.clone();
        for bit in (0..exponent.bits() as u32 - 1).rev() {
            budget.check()?;
            power = power.then_within(&power, budget)?;
            if exponent.bit(bit) {
                power = base.then_within(&power, budget)?;
            }
        }
        Ok(power)
    }

    /// by⁻¹ · self · by.
    pub fn conjugated(&self, by: &Mapping<R>) -> Result<Mapping<R>> {
        by.inverse()?.then(self)?.then(by)
    }

    /// The mappings applied one after the other.
    pub fn product<'a>(ring: &R, factors: impl IntoIterator<Item = &'a Mapping<R>>) -> Result<Mapping<R>> {
        factors.into_iter().try_fold(Mapping::identity(ring), |product, factor| product.then(factor))
    }

    /// The pointwise sum.
    pub fn plus(&self, other: &Mapping<R>) -> Result<Mapping<R>> {
        let ring = self.ring();
        self.check_ring(other.ring())?;
        let mut pieces = Growing::with_capacity(self.pieces().len());
        for (class, first) in self.pieces() {
            other.for_each_meeting(class, |(met, second)| {
                if let Some(common) = class.intersection(ring, met) {
                    pieces.push(ring, (common, first.plus(ring, second)));
                }
            });
            pieces.check()?;
        }
        pieces.into_mapping(ring, None)
    }

    /// Every value multiplied by a factor.
    pub fn times(&self, factor: &R::Factor) -> Result<Mapping<R>> {
        let ring = self.ring();
        self.then(&Mapping::from_affine(ring, Affine { a: factor.clone(), b: ring.zero(), c: ring.one() })?)
    }
}

/// The pieces of a result, which stop being kept once they pass a limit.
struct Growing<R: Ring> {
    pieces: Vec<Piece<R>>,
    total_size: u64,
    largest_size: u64,
    is_overfull: bool,
}

impl<R: Ring> Growing<R> {
    fn with_capacity(capacity: usize) -> Growing<R> {
        Growing { pieces: Vec::with_capacity(capacity), total_size: 0, largest_size: 0, is_overfull: false }
    }

    #[inline]
    fn push(&mut self, ring: &R, piece: Piece<R>) {
        let size = ring.size(&piece.0.modulus) + ring.size(&piece.1.a);
        self.total_size += size;
        self.largest_size = self.largest_size.max(size);
        self.is_overfull |= self.pieces.len() == MAX_PIECES;
        if !self.is_overfull && self.total_size <= MAX_TOTAL_SIZE {
            self.pieces.push(piece);
        }
    }

    /// Numbers past a word take blocks of their own, which are several times the piece itself.
    fn piece_bytes(&self) -> usize {
        size_of::<Piece<R>>() * if self.largest_size < 60 { 1 } else { 6 }
    }

    #[inline]
    fn check(&self) -> Result<()> {
        if self.is_overfull {
            Err(Error::TooLarge(format!("the mapping would have more than {MAX_PIECES} pieces")))
        } else if self.total_size > MAX_TOTAL_SIZE || self.largest_size > R::MAX_SIZE {
            Err(Error::TooLarge("the coefficients of the mapping would not fit in memory".into()))
        } else {
            Ok(())
        }
    }

    fn into_mapping(self, ring: &R, budget: Option<&Budget>) -> Result<Mapping<R>> {
        self.check()?;
        Ok(Mapping::from_tree(ring, ClassTree::new_within(ring, self.pieces, budget)?))
    }
}
