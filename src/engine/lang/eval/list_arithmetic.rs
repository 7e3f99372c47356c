//! Lists as vectors and matrices, by GAP's rules: what happens depends on how deeply each side is nested.

use super::{Context, Operator, small};
use crate::engine::lang::error::{Result, bail};
use crate::engine::lang::limits::{deeper, reserve_entries, reserve_list};
use crate::engine::lang::value::{Function, List, Value};

impl Context {
    /// `None` if neither side is a list, or the operator does not extend to lists.
    pub(super) fn on_lists(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        let is_text = |value: &Value| value.as_list().is_some_and(List::is_text);
        if is_text(left) || is_text(right) || operator == Operator::Power {
            return Ok(None);
        }
        if let Some(result) = on_vectors_of_words(operator, left, right) {
            return self
                .spend(result.as_list().or(left.as_list()).map_or(0, List::len))
                .map(|()| Some(result));
        }
        let (left_depth, right_depth) = (nesting_depth(left)?, nesting_depth(right)?);
        let multiplies = operator == Operator::Multiply;
        Ok(Some(match (left, right) {
            (Value::List(a), Value::List(b)) if multiplies && is_inner_product(left_depth, right_depth) => {
                self.inner_product(a, b)?
            }
            (Value::List(a), Value::List(b)) if left_depth == right_depth && !multiplies => {
                self.pointwise(operator, a, b)?
            }
            (Value::List(a), _)
                if left_depth >= right_depth || (multiplies && right_depth == left_depth + 1) =>
            {
                self.map_entries(a, |cx, entry| cx.operate(operator, entry, right))?
            }
            (_, Value::List(b)) => self.map_entries(b, |cx, entry| cx.operate(operator, left, entry))?,
            _ => return Ok(None),
        }))
    }

    /// The list of `change(entry)`, with the same holes.
    pub fn map_entries(
        &mut self,
        list: &List,
        mut change: impl FnMut(&mut Context, &Value) -> Result<Value>,
    ) -> Result<Value> {
        reserve_entries(list.len(), size_of::<i64>())?;
        let changed = List::default();
        for (index, entry) in list.indexed() {
            self.step()?;
            let image = change(self, &entry)?;
            if index == changed.len() && !image.is_nothing() {
                changed.push(image)
            } else {
                changed.set(index, image)
            }?;
        }
        Ok(Value::List(changed))
    }

    /// The list of the images under a function, with the same holes.
    pub fn images(&mut self, list: &List, function: &Function) -> Result<List> {
        reserve_entries(list.len(), size_of::<i64>())?;
        let (mut words, mut others) = (Vec::with_capacity(list.len()), None::<List>);
        self.for_each_image(list, function, |_, (index, _), image| {
            if let (&Value::Word(word), true) = (&image, index == words.len() && index < words.capacity()) {
                words.push(word);
                image.discard();
                return Ok(true);
            }
            let images = others.get_or_insert_with(|| List::from_words(std::mem::take(&mut words)));
            if index == images.len() { images.push(image) } else { images.set(index, image) }.map(|()| true)
        })?;
        Ok(others.unwrap_or_else(|| List::from_words(words)))
    }

    /// Where only one side has an entry, the result has a copy of it.
    fn pointwise(&mut self, operator: Operator, left: &List, right: &List) -> Result<Value> {
        let length = left.len().max(right.len());
        reserve_list(length)?;
        let entry = |index| match (left.get(index), right.get(index)) {
            (Some(a), Some(b)) => self.step().and_then(|()| self.operate(operator, &a, &b)),
            (None, Some(b)) if operator == Operator::Subtract => self.negate(&b),
            (a, b) => match a.or(b).unwrap_or_default() {
                Value::List(row) => row.shallow_copy().map(Value::List),
                other => Ok(other),
            },
        };
        (0..length).map(entry).collect::<Result<List>>().map(Value::List)
    }

    fn inner_product(&mut self, left: &List, right: &List) -> Result<Value> {
        if let Some(row) = row_times_matrix(left, right) {
            self.spend(left.len())?;
            return Ok(Value::List(List::from_words(row)));
        }
        let mut sum = None;
        for (index, a) in left.indexed().take_while(|(index, _)| *index < right.len()) {
            let Some(b) = right.get(index) else { continue };
            self.step()?;
            let product = self.multiply(&a, &b)?;
            sum = Some(match sum {
                Some(sum) => self.operate(Operator::Add, &sum, &product)?,
                None => product,
            });
        }
        match sum {
            Some(sum) => Ok(sum),
            None => bail!("an inner product needs a position at which both lists have an entry"),
        }
    }
}

/// `None` unless the operands are words and vectors of as many words, and so is the result.
fn on_vectors_of_words(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let entry = |a: i64, b: i64| small::on_words(operator, a, b);
    let [a, b] = [left, right].map(|value| value.as_list().and_then(List::words));
    reserve_entries(a.as_ref().or(b.as_ref())?.len(), size_of::<i64>()).ok()?;
    let entries: Option<_> = match (a, b, operator) {
        (Some(a), Some(b), _) if a.len() != b.len() || a.is_empty() => None,
        (Some(a), Some(b), Operator::Multiply) => {
            return a
                .iter()
                .zip(&*b)
                .try_fold(0_i64, |sum, (a, b)| sum.checked_add(a.checked_mul(*b)?))
                .map(Value::Word);
        }
        (Some(a), Some(b), _) => a.iter().zip(&*b).map(|(a, b)| entry(*a, *b)).collect(),
        (Some(a), None, _) => right.as_word().and_then(|b| a.iter().map(|a| entry(*a, b)).collect()),
        (None, b, _) => left.as_word().zip(b).and_then(|(a, b)| b.iter().map(|b| entry(a, *b)).collect()),
    };
    entries.map(List::from_words).map(Value::List)
}

/// The product in machine words, if everything fits them. Zeros cost nothing, which suits monomial matrices.
fn row_times_matrix(row: &List, matrix: &List) -> Option<Vec<i64>> {
    let row = row.words().filter(|row| row.len() == matrix.len())?;
    let mut product = vec![0_i64; matrix.get(0)?.as_list()?.len()];
    for (index, &factor) in row.iter().enumerate() {
        let below = matrix.get(index)?;
        let below = below.as_list()?.words().filter(|below| below.len() == product.len())?;
        if factor != 0 {
            for (sum, entry) in product.iter_mut().zip(below.iter()) {
                *sum = sum.checked_add(factor.checked_mul(*entry)?)?;
            }
        }
    }
    Some(product)
}

/// A vector times a vector or a matrix.
fn is_inner_product(left_depth: usize, right_depth: usize) -> bool {
    left_depth % 2 == 1 && (left_depth..=left_depth + 1).contains(&right_depth)
}

/// 0 for a scalar, 1 for a vector, 2 for a matrix; the first entries decide.
fn nesting_depth(value: &Value) -> Result<usize> {
    let (mut depth, mut first) = (0, value.clone());
    while let Value::List(list) = first {
        depth = deeper(depth)?;
        first = list.iter().next().unwrap_or_default();
    }
    Ok(depth)
}
