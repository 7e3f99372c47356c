//! The classes of a union that is being built up one set at a time.
//!
//! Making the tree anew for each set would be quadratic. So small sets wait beside the large one, and merge when they
//! are alike in size, as the bits of a counter do. Membership asks each part; all else needs the one tree.

use std::sync::{Arc, OnceLock};

use super::{Class, ClassTree, MAX_PIECES};
use crate::engine::arith::Int;
use crate::engine::memory;
use crate::engine::rcwa::{Element, Factor, Integers, Result, Ring};

/// A smaller tree is made anew in less time than it takes to set a part aside.
const FEWEST_PIECES: usize = 32;

type Tree = Arc<ClassTree<()>>;

pub struct Accumulated {
    whole: OnceLock<Tree>,
    /// Largest first; none if the whole was known from the start.
    parts: Vec<Part>,
    modulus: OnceLock<Factor>,
}

/// A tree over Z, with what bounds the size of its union with others.
#[derive(Clone)]
struct Part {
    tree: Tree,
    modulus: Int,
    density: f64,
}

impl Part {
    fn new(tree: Tree) -> Part {
        let density = tree.pieces().iter().map(|(class, ())| class.modulus.int().to_f64().recip()).sum();
        Part { modulus: tree.modulus(&Integers).int().clone(), density, tree }
    }

    fn len(&self) -> usize {
        self.tree.pieces().len()
    }
}

fn pieces_of<'a>(trees: impl IntoIterator<Item = &'a Tree>) -> Vec<(Class, ())> {
    trees.into_iter().flat_map(|tree| tree.pieces()).cloned().collect()
}

impl From<ClassTree<()>> for Accumulated {
    fn from(tree: ClassTree<()>) -> Accumulated {
        Accumulated { whole: Arc::new(tree).into(), parts: Vec::new(), modulus: OnceLock::new() }
    }
}

impl Accumulated {
    #[inline]
    pub fn tree(&self) -> &Tree {
        self.whole.get_or_init(|| {
            Arc::new(ClassTree::with_room_reserved(pieces_of(self.parts.iter().map(|part| &part.tree))))
        })
    }

    pub fn modulus(&self, ring: &Ring) -> &Factor {
        self.modulus.get_or_init(|| self.tree().modulus(ring))
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty() && self.tree().pieces().is_empty()
    }

    #[inline]
    pub fn contains(&self, ring: &Ring, point: &Element) -> bool {
        match self.whole.get() {
            Some(tree) => tree.locate(ring, point).is_some(),
            None => self.parts.iter().any(|part| part.tree.locate(ring, point).is_some()),
        }
    }

    fn len(&self) -> usize {
        self.whole.get().map_or_else(|| self.parts.iter().map(Part::len).sum(), |tree| tree.pieces().len())
    }

    pub fn union(&self, ring: &Ring, other: &Accumulated) -> Result<Accumulated> {
        let (large, small) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        if ring.is_integers()
            && large.len() >= FEWEST_PIECES * small.len()
            && let Some(parts) = large.parts_with(small.tree())?
        {
            return Ok(Accumulated { whole: OnceLock::new(), parts, modulus: OnceLock::new() });
        }
        Ok(ClassTree::new(ring, pieces_of([self.tree(), other.tree()]))?.into())
    }

    /// `None` unless the one tree is sure to stay within the limits, as it is made where no error can be told.
    fn parts_with(&self, more: &Tree) -> Result<Option<Vec<Part>>> {
        let mut parts =
            self.whole.get().map_or_else(|| self.parts.clone(), |tree| vec![Part::new(tree.clone())]);
        parts.push(Part::new(more.clone()));
        let modulus = Int::lcm_of(parts.iter().map(|part| part.modulus.clone()));
        if modulus.bits() > 40 && modulus.trailing_zeros() != Some(modulus.bits() as u32 - 1) {
            return Ok(None);
        }
        // Classes modulo powers of one prime never cut each other up.
        let pieces = match Integers.primes(&modulus.clone().into())?.len() {
            ..=1 => parts.iter().map(Part::len).sum(),
            _ => (modulus.to_f64() * parts.iter().map(|part| part.density).sum::<f64>()) as usize + 1,
        };
        if pieces >= MAX_PIECES {
            return Ok(None);
        }
        while let [.., earlier, last] = &parts[..]
            && earlier.len() <= 2 * last.len()
        {
            let merged = ClassTree::new(&Integers, pieces_of([&earlier.tree, &last.tree]))?;
            parts.splice(parts.len() - 2.., [Part::new(Arc::new(merged))]);
        }
        memory::reserve(more.pieces().len() * (512 + modulus.bits() as usize))?;
        Ok(Some(parts))
    }
}
