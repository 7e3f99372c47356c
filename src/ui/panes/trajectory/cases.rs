//! A mapping's pieces, as the pane lists them.

use std::sync::Arc;

use crate::engine::lang::given::{AnyMapping, with_mapping};
use crate::engine::rcwa::{Mapping, Piece, Ring};

/// Up to this many pieces are merged into as few as may be, and searched one by one.
const MAX_MERGED: usize = 512;

pub struct Cases<R: Ring> {
    merged: Option<Vec<Piece<R>>>,
}

impl<R: Ring> Cases<R> {
    /// They are worked out once for each mapping.
    pub fn of(mapping: &Mapping<R>) -> Arc<Cases<R>> {
        let merged = || (mapping.pieces().len() <= MAX_MERGED).then(|| mapping.few_pieces());
        mapping.memo(|| Cases { merged: merged() })
    }

    pub fn pieces<'a>(&'a self, mapping: &'a Mapping<R>) -> &'a [Piece<R>] {
        self.merged.as_deref().unwrap_or(mapping.pieces())
    }

    pub fn locate(&self, mapping: &Mapping<R>, element: &R::Elem) -> usize {
        let holds = |(class, _): &Piece<R>| class.contains(mapping.ring(), element);
        self.merged
            .as_ref()
            .and_then(|merged| merged.iter().position(holds))
            .unwrap_or_else(|| mapping.locate(element))
    }
}

pub fn count(mapping: &AnyMapping) -> usize {
    with_mapping!(mapping, |mapping| Cases::of(mapping).pieces(mapping).len())
}

/// The formula and the class of a piece.
pub fn written(mapping: &AnyMapping, position: usize) -> (String, String) {
    with_mapping!(mapping, |mapping| {
        let cases = Cases::of(mapping);
        let (class, affine) = &cases.pieces(mapping)[position];
        (affine.formula(mapping.ring(), "n"), class.brief())
    })
}
