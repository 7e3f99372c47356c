//! Permutations as values. Programs count their points from 1, and the engine from 0.

use std::cmp::Ordering;

use super::{IntoValue, Kind, Positive, Value};
use crate::engine::arith::perm::{Perm, Point};
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::limits::reserve_entries;

impl Kind for Perm {
    const NAME: &'static str = "a permutation";

    fn view(&self) -> String {
        self.to_string()
    }

    fn order(&self, other: &Perm) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline]
    fn image_of_word(&self, point: i64) -> Option<i64> {
        Some(i64::from(self.image(Point::try_from(point.checked_sub(1)?).ok()?)) + 1)
    }
}

/// Asks for room for a permutation of so many points.
pub fn checked_degree(degree: usize) -> Result<usize> {
    if degree > Perm::MAX_DEGREE {
        bail!("a permutation may move points up to {}", Perm::MAX_DEGREE);
    }
    reserve_entries(degree, 2 * size_of::<Point>()).map(|()| degree)
}

/// The images are counted from 1. `None` if they are no permutation.
pub fn permutation_from_images(images: impl ExactSizeIterator<Item = usize>) -> Result<Option<Perm>> {
    checked_degree(images.len())?;
    let images = images.map(|image| Point::try_from(image.checked_sub(1)?).ok());
    Ok(images.collect::<Option<_>>().and_then(Perm::from_images))
}

/// The value of `(1,2)(3,4)`.
pub fn permutation_from_cycles(cycles: &[Vec<Value>]) -> Result<Value> {
    let point = |value: &Value| {
        let Positive(point) = value.to()?;
        Ok(checked_degree(point)? as Point - 1)
    };
    let cycles =
        cycles.iter().map(|cycle| cycle.iter().map(point).collect()).collect::<Result<Vec<Vec<_>>>>()?;
    let permutation =
        Perm::from_cycles(&cycles).ok_or_else(|| Error::new("a point occurs twice in the cycles"))?;
    Ok(permutation.into_value())
}
