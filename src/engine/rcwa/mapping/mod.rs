//! Rcwa mappings: their normal form, and what can be read off it.

mod affine;
mod arithmetic;
mod attributes;
mod cases;
mod change_of_ring;
mod construct;
mod images;
mod of_integers;
mod recognise;
mod restriction;
mod word_preimages;
mod word_products;
mod word_table;

#[cfg(test)]
mod tests;

use std::any::Any;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::atomic::AtomicU32;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use affine::Affine;
pub use recognise::{PrimeSwitch, Transposed};
pub use word_table::{WordAffine, WordTable};

use super::classes::{ClassTree, residues};
use super::{Class, Element, Factor, Result, Ring};

/// A class, and the affine map that a mapping is on it.
pub type Piece = (Class, Affine);

/// A mapping of a ring that is affine on each class of some finite partition.
///
/// It is held in a normal form, so `==` is equality of mappings. Clones are cheap.
#[derive(Clone)]
pub struct Mapping(Arc<Inner>);

struct Inner {
    ring: Ring,
    tree: ClassTree<Affine>,
    hash: OnceLock<u64>,
    word_table: OnceLock<Option<Arc<WordTable>>>,
    /// How often it was applied to a word without that table.
    word_uses: AtomicU32,
    memos: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Mapping {
    /// The tree must be total, and each affine map integral on its class.
    fn from_tree(ring: &Ring, tree: ClassTree<Affine>) -> Mapping {
        Mapping(Arc::new(Inner {
            ring: ring.clone(),
            tree,
            hash: OnceLock::new(),
            word_table: OnceLock::new(),
            word_uses: AtomicU32::new(0),
            memos: Mutex::default(),
        }))
    }

    /// [`Mapping::new`] for pieces that are known to define a mapping.
    pub fn from_valid_pieces(ring: &Ring, pieces: Vec<Piece>) -> Result<Mapping> {
        let tree = ClassTree::new(ring, pieces)?;
        debug_assert!(tree.is_total());
        Ok(Mapping::from_tree(ring, tree))
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The pieces of the normal form. [`Mapping::few_pieces`] reads better.
    pub fn pieces(&self) -> &[Piece] {
        self.0.tree.pieces()
    }

    /// The position among [`Mapping::pieces`] of the one that holds an element.
    #[inline]
    pub fn locate(&self, element: &Element) -> usize {
        self.0.tree.locate(self.ring(), element).expect("a mapping is defined everywhere")
    }

    #[inline]
    pub fn affine_at(&self, element: &Element) -> &Affine {
        &self.pieces()[self.locate(element)].1
    }

    #[inline]
    pub fn apply(&self, element: &Element) -> Element {
        self.affine_at(element).apply(self.ring(), element)
    }

    /// Calls `visit` with each piece that meets a class.
    pub fn for_each_meeting<'a>(&'a self, class: &Class, mut visit: impl FnMut(&'a Piece)) {
        self.0.tree.for_each_meeting(self.ring(), class, |at| visit(&self.pieces()[at]));
    }

    /// The affine map that the mapping is on all of a class, if there is one.
    pub fn affine_on(&self, class: &Class) -> Option<&Affine> {
        let (holder, affine) = &self.pieces()[self.locate(&class.residue)];
        let mut alike = true;
        if !self.ring().divides(&holder.modulus, &class.modulus) {
            self.for_each_meeting(class, |(_, other)| alike &= other == affine);
        }
        alike.then_some(affine)
    }

    /// The coarsest modulus on whose classes the mapping is affine.
    pub fn modulus(&self) -> Factor {
        self.0.tree.modulus(self.ring())
    }

    /// The affine map on each class modulo [`Mapping::modulus`], in the order of the residues.
    pub fn triples(&self) -> Result<Vec<Affine>> {
        Ok(residues(self.ring(), &self.modulus())?.map(|residue| self.affine_at(&residue).clone()).collect())
    }

    /// What was remembered about this mapping under the type `T`.
    pub fn recall<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        let memos = self.0.memos.lock().unwrap_or_else(PoisonError::into_inner);
        memos.iter().find(|memo| memo.is::<T>()).and_then(|memo| memo.clone().downcast().ok())
    }

    /// Computes a fact once for this mapping and its clones. Its type is its key, and it must not hold the mapping.
    pub fn memo<T: Any + Send + Sync>(&self, compute: impl FnOnce() -> T) -> Arc<T> {
        let Ok(fact) = self.try_memo(|| Ok::<_, Infallible>(compute()));
        fact
    }

    /// A failure is not remembered, as a larger budget may succeed.
    pub fn try_memo<T: Any + Send + Sync, E>(
        &self,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        if let Some(known) = self.recall() {
            return Ok(known);
        }
        let fact = Arc::new(compute()?);
        self.0.memos.lock().unwrap_or_else(PoisonError::into_inner).push(fact.clone());
        Ok(fact)
    }
}

impl PartialEq for Mapping {
    fn eq(&self, other: &Mapping) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.ring(), self.pieces()) == (other.ring(), other.pieces())
    }
}

impl Eq for Mapping {}

impl Hash for Mapping {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(*self.0.hash.get_or_init(|| rustc_hash::FxBuildHasher.hash_one(self.pieces())));
    }
}

/// An arbitrary but fixed order, in which mappings with few pieces come first.
impl Ord for Mapping {
    fn cmp(&self, other: &Mapping) -> Ordering {
        (self.ring(), self.pieces().len(), self.pieces()).cmp(&(
            other.ring(),
            other.pieces().len(),
            other.pieces(),
        ))
    }
}

impl PartialOrd for Mapping {
    fn partial_cmp(&self, other: &Mapping) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `n/2 if n = 0(2), (3n+1)/2 if n = 1(2)`.
impl fmt::Display for Mapping {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [(_, affine)] = self.pieces() {
            return out.write_str(&affine.formula(self.ring(), "n"));
        }
        let cases = self
            .few_pieces()
            .into_iter()
            .map(|(class, affine)| format!("{} if n = {class}", affine.formula(self.ring(), "n")));
        out.write_str(&cases.collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Mapping {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}", self.pieces())
    }
}
