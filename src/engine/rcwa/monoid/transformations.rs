//! Mappings of finitely many points into themselves: what a monoid induces on a finite forward orbit.

use std::fmt;

use indexmap::IndexSet;

use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::Result;
use crate::engine::sorting::Arrange;

/// Points count from 0. All those past the list of images are fixed, and the list is as short as it can be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Transformation(Vec<usize>);

impl Transformation {
    /// `None` unless every image is one of the points.
    pub fn new(images: Vec<usize>) -> Option<Transformation> {
        images.iter().all(|&image| image < images.len()).then(|| Transformation::trimmed(images))
    }

    fn trimmed(mut images: Vec<usize>) -> Transformation {
        let moved = images.iter().enumerate().filter(|(point, image)| point != *image);
        images.truncate(moved.map(|(point, &image)| point.max(image) + 1).max().unwrap_or(0));
        Transformation(images)
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn image(&self, point: usize) -> usize {
        self.0.get(point).copied().unwrap_or(point)
    }

    pub fn then(&self, next: &Transformation) -> Transformation {
        Transformation::trimmed(
            (0..self.degree().max(next.degree())).map(|point| next.image(self.image(point))).collect(),
        )
    }

    /// All products of some transformations, the identity included; sorted.
    pub fn products(generators: &[Transformation], budget: &Budget) -> Result<Vec<Transformation>> {
        let mut found = IndexSet::from([Transformation::default()]);
        let mut next = 0;
        while let Some(element) = found.get_index(next).cloned() {
            budget.check_at(next)?;
            memory::reserve(generators.len() * (128 + size_of_val(&element.0[..])))?;
            found.extend(generators.iter().map(|generator| element.then(generator)));
            next += 1;
        }
        let mut found = Vec::from_iter(found);
        found.arrange();
        Ok(found)
    }
}

/// By the images, from the first point on.
impl Ord for Transformation {
    fn cmp(&self, other: &Transformation) -> std::cmp::Ordering {
        let points = 0..self.degree().max(other.degree());
        points.clone().map(|point| self.image(point)).cmp(points.map(|point| other.image(point)))
    }
}

impl PartialOrd for Transformation {
    fn partial_cmp(&self, other: &Transformation) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// As GAP writes it, counting from 1.
impl fmt::Display for Transformation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Vec::from_iter(self.0.iter().map(|image| (image + 1).to_string())).join(", ") {
            images if images.is_empty() => out.write_str("IdentityTransformation"),
            images => write!(out, "Transformation( [ {images} ] )"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_a_swap_and_a_collapse_generate_all_transformations() {
        let generators = [[1, 2, 3, 0], [1, 0, 2, 3], [0, 0, 2, 3]]
            .map(|images| Transformation::new(images.into()).unwrap());
        assert_eq!(
            Transformation::products(&generators, &Budget::unlimited()).unwrap().len(),
            4_usize.pow(4)
        );
    }
}
