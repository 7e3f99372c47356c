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

/// A mapping with the form in which it lists its coefficients. All forms are stored alike.
#[derive(Clone)]
pub struct Represented<R: Ring> {
    pub mapping: Mapping<R>,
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

impl<R: Ring> Represented<R> {
    /// A mapping that was computed from this one and `other`. It is sparse if both are.
    pub fn derive(&self, other: &Represented<R>, mapping: Mapping<R>) -> Represented<R> {
        let is_sparse = self.form == Form::Sparse && other.form == Form::Sparse;
        Represented { mapping, form: if is_sparse { Form::Sparse } else { Form::Standard } }
    }
}

impl<R: RingValues> Kind for Represented<R> {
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
}

impl<R: RingValues> IntoValue for Mapping<R> {
    fn into_value(self) -> Value {
        Represented { mapping: self, form: Form::Standard }.into_value()
    }
}

impl<R: RingValues> FromValue for Mapping<R> {
    fn expected() -> String {
        Represented::<R>::NAME.into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Mapping<R>> {
        value.downcast::<Represented<R>>().map(|represented| represented.mapping.clone())
    }
}

/// Asks for room to group the pieces by their affine maps, which makes a union of classes for each.
fn reserve_sources<R: Ring>(mapping: &Mapping<R>) -> Result<()> {
    const BYTES_PER_PIECE: usize = 2048;
    reserve_entries(mapping.pieces().len(), BYTES_PER_PIECE)
}

/// The list `[a, b, c]` for each residue.
fn triples<R: RingValues>(mapping: &Mapping<R>) -> Result<Value> {
    let triples = mapping
        .triples()
        .map_err(|error| Error::new(format!("{error}; SparseRep lists a mapping by its pieces")))?;
    reserve_entries(triples.len(), SMALL_LIST_BYTES)?;
    Ok(Value::list(triples.iter().map(|affine| mapping.ring().affine_value(affine))))
}

/// The list `[r, m, a, b, c]` for each piece.
fn sparse_coefficients<R: RingValues>(mapping: &Mapping<R>) -> Result<Value> {
    let ring = mapping.ring();
    reserve_sources(mapping)?;
    Ok(Value::list(mapping.few_pieces().iter().map(|(class, affine)| {
        let [residue, modulus] = ring.pair_value(class);
        [
            residue,
            modulus,
            ring.factor_value(&affine.a),
            ring.element_value(&affine.b),
            ring.scalar_value(&affine.c),
        ]
    })))
}
