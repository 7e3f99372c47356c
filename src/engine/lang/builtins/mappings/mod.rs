//! Rcwa mappings as values.

pub mod arithmetic;
pub mod attributes;
pub mod by_classes;
pub mod construct;
pub mod generators;
pub mod images;
pub mod latex;
pub mod of_integers;
mod show;

use std::cmp::Ordering;

use super::prelude::*;
use crate::engine::lang::value::Shapes;

/// A mapping with the form in which it lists its coefficients. All forms are stored alike.
#[derive(Clone)]
pub struct Represented {
    pub mapping: Mapping,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A triple for each residue.
    Standard,
    /// The same, and made by `ClassTransposition`, whose external form is its two classes.
    Transposition,
    /// `[r, m, a, b, c]` for each piece.
    Sparse,
}

impl Represented {
    /// A mapping that was computed from this one and `other`. It is sparse if both are.
    pub fn derive(&self, other: &Represented, mapping: Mapping) -> Represented {
        let is_sparse = self.form == Form::Sparse && other.form == Form::Sparse;
        Represented { mapping, form: if is_sparse { Form::Sparse } else { Form::Standard } }
    }
}

impl Kind for Represented {
    const NAME: &'static str = "an rcwa mapping";

    fn view(&self) -> String {
        show::view(self)
    }

    fn print(&self) -> Result<String> {
        show::expression(self)
    }

    fn display(&self) -> Result<String> {
        show::table(self)
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        Some(self.mapping.cmp(&other.mapping))
    }

    #[inline]
    fn image_of_word(&self, point: i64) -> Option<i64> {
        self.mapping.apply_word(point)
    }
}

impl IntoValue for Mapping {
    fn into_value(self) -> Value {
        Represented { mapping: self, form: Form::Standard }.into_value()
    }
}

impl FromValue for Mapping {
    const SHAPES: Shapes = Shapes::of::<Represented>();

    fn expected() -> String {
        Represented::NAME.into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Mapping> {
        value.downcast::<Represented>().map(|represented| represented.mapping.clone())
    }
}

/// The list `[a, b, c]` for each residue.
fn triples(mapping: &Mapping) -> Result<Value> {
    let triples = mapping
        .triples()
        .map_err(|error| Error::new(format!("{error}; SparseRep lists a mapping by its pieces")))?;
    reserve_entries(triples.len(), SMALL_LIST_BYTES)?;
    Ok(triples.into_value())
}

/// The list `[r, m, a, b, c]` for each piece.
fn sparse_coefficients(mapping: &Mapping) -> Result<Value> {
    mapping.reserve_sources()?;
    Ok(Value::list(mapping.few_pieces().iter().map(|(class, affine)| {
        let [residue, modulus] = pair_value(class);
        [
            residue,
            modulus,
            affine.a.clone().into_value(),
            affine.b.clone().into_value(),
            scalar_value(affine.c.clone()),
        ]
    })))
}
