//! Permutations that move finitely many of the points 0, 1, 2, …
//!
//! They act from the right: `p * q` applies `p` first. Only printing counts points from 1, as GAP does.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Mul;

use crate::engine::arith::Int;
use crate::engine::budget::Stop;
use crate::engine::memory;

/// Four bytes a point keep twice as many permutations in the cache as `usize` would.
pub type Point = u32;

/// A table of images. Points beyond the table are fixed, so its length does not affect comparisons.
#[derive(Clone, Default)]
pub struct Perm {
    images: Vec<Point>,
}

impl Perm {
    /// The most points that a permutation read from a user may have, which bounds its table at 64 MB.
    pub const MAX_DEGREE: usize = 1 << 24;

    pub fn identity() -> Perm {
        Perm::default()
    }

    /// The permutation `i -> images[i]`, or `None` if that is not one.
    pub fn from_images(images: Vec<Point>) -> Option<Perm> {
        let mut hit = vec![false; images.len()];
        let is_new =
            |&image: &Point| hit.get_mut(image as usize).is_some_and(|hit| !std::mem::replace(hit, true));
        images.iter().all(is_new).then_some(Perm { images })
    }

    /// The permutation of `0..degree` given by a function that the caller knows to be a bijection.
    pub fn from_fn(degree: usize, image: impl FnMut(Point) -> Point) -> Perm {
        Perm { images: (0..degree as Point).map(image).collect() }
    }

    /// The same for a table of images.
    pub(super) fn from_bijection(images: Vec<Point>) -> Perm {
        Perm { images }
    }

    /// Fails unless there is memory for `count` permutations of `degree` points.
    pub fn reserve(count: usize, degree: usize) -> Result<(), Stop> {
        memory::reserve(count.saturating_mul(degree).saturating_mul(size_of::<Point>()))
    }

    /// The product of disjoint cycles, or `None` if a point occurs twice or is not below [`Perm::MAX_DEGREE`].
    pub fn from_cycles<C: AsRef<[Point]>>(cycles: &[C]) -> Option<Perm> {
        let points = cycles.iter().flat_map(|cycle| cycle.as_ref());
        let degree = points.max().map_or(0, |&largest| largest as usize + 1);
        if degree > Perm::MAX_DEGREE {
            return None;
        }
        let mut perm = Perm::from_fn(degree, |point| point);
        let mut seen = vec![false; degree];
        for cycle in cycles.iter().map(AsRef::as_ref) {
            for (&point, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                if std::mem::replace(&mut seen[point as usize], true) {
                    return None;
                }
                perm.images[point as usize] = next;
            }
        }
        Some(perm)
    }

    #[inline]
    pub fn image(&self, point: Point) -> Point {
        self.images.get(point as usize).copied().unwrap_or(point)
    }

    /// One more than the largest moved point; 0 for the identity.
    pub fn degree(&self) -> usize {
        self.moved_points().next_back().map_or(0, |largest| largest as usize + 1)
    }

    /// The degree or more, known at once.
    pub fn table_length(&self) -> usize {
        self.images.len()
    }

    pub fn moved_points(&self) -> impl DoubleEndedIterator<Item = Point> + '_ {
        (0..self.images.len() as Point).filter(|&point| self.images[point as usize] != point)
    }

    pub fn is_identity(&self) -> bool {
        self.moved_points().next().is_none()
    }

    pub fn inverse(&self) -> Perm {
        let mut images = vec![0; self.images.len()];
        for (point, &image) in self.images.iter().enumerate() {
            images[image as usize] = point as Point;
        }
        Perm { images }
    }

    /// Becomes `first * next`, in the memory that it has.
    #[inline]
    pub fn set_product(&mut self, first: &Perm, next: &Perm) {
        let length = first.images.len().max(next.images.len());
        if self.images.len() != length {
            self.images.resize(length, 0);
        }
        let (moved, others) = self.images.split_at_mut(first.images.len());
        for (point, &image) in first.images.iter().enumerate() {
            moved[point] = next.image(image);
        }
        for (past, product) in others.iter_mut().enumerate() {
            *product = next.images[first.images.len() + past];
        }
    }

    /// Replaces `self` by `self * next`.
    pub fn append(&mut self, next: &Perm) {
        self.append_from(0, next);
    }

    /// [`Perm::append`] for factors that both fix the points below `start`.
    pub(super) fn append_from(&mut self, start: Point, next: &Perm) {
        self.images.extend(self.images.len() as Point..next.images.len() as Point);
        for image in self.images.iter_mut().skip(start as usize) {
            *image = next.image(*image);
        }
    }

    pub(super) fn first_moved_from(&self, start: Point) -> Option<Point> {
        (start..self.images.len() as Point).find(|&point| self.images[point as usize] != point)
    }

    pub fn pow(&self, exponent: &Int) -> Perm {
        let mut power = self.clone();
        for cycle in self.cycles() {
            let shift = exponent.mod_u64(cycle.len() as u64) as usize;
            for (&point, &image) in cycle.iter().zip(cycle[shift..].iter().chain(&cycle)) {
                power.images[point as usize] = image;
            }
        }
        power
    }

    /// `by⁻¹ * self * by`.
    pub fn conjugate(&self, by: &Perm) -> Perm {
        let mut conjugate = by.inverse();
        conjugate.append(self);
        conjugate.append(by);
        conjugate
    }

    /// `self⁻¹ * other⁻¹ * self * other`.
    pub fn commutator(&self, other: &Perm) -> Perm {
        &self.inverse() * &self.conjugate(other)
    }

    /// The cycles of two or more points, each starting at its least point, in the order of those.
    pub fn cycles(&self) -> impl Iterator<Item = Vec<Point>> + '_ {
        let mut seen = vec![false; self.images.len()];
        self.moved_points().filter_map(move |start| {
            let mut cycle = Vec::new();
            let mut point = start;
            while !std::mem::replace(&mut seen[point as usize], true) {
                cycle.push(point);
                point = self.images[point as usize];
            }
            (!cycle.is_empty()).then_some(cycle)
        })
    }

    pub fn order(&self) -> Int {
        Int::lcm_of(self.cycles().map(|cycle| cycle.len()))
    }

    pub fn is_even(&self) -> bool {
        self.cycles().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
    }

    fn trimmed(&self) -> &[Point] {
        &self.images[..self.degree()]
    }
}

impl Mul for &Perm {
    type Output = Perm;

    fn mul(self, next: &Perm) -> Perm {
        let mut product = Perm { images: Vec::with_capacity(self.images.len().max(next.images.len())) };
        product.set_product(self, next);
        product
    }
}

impl PartialEq for Perm {
    fn eq(&self, other: &Perm) -> bool {
        self.trimmed() == other.trimmed()
    }
}

impl Eq for Perm {}

impl Hash for Perm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().hash(state);
    }
}

/// Lexicographic in the images of 0, 1, 2, …, so the identity comes first.
impl Ord for Perm {
    fn cmp(&self, other: &Perm) -> Ordering {
        self.trimmed().cmp(other.trimmed())
    }
}

impl PartialOrd for Perm {
    fn partial_cmp(&self, other: &Perm) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Cycle notation with the points counted from 1.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        self.cycles().try_for_each(|cycle| {
            write!(f, "({}", cycle[0] + 1)?;
            cycle[1..].iter().try_for_each(|point| write!(f, ",{}", point + 1))?;
            f.write_str(")")
        })
    }
}

impl fmt::Debug for Perm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::tests::perms;
    use super::*;
    use crate::engine::testing::cases;

    #[test]
    fn products_apply_the_left_factor_first() {
        let (first, second) = (Perm::from_cycles(&[[0, 1]]).unwrap(), Perm::from_cycles(&[[1, 2]]).unwrap());
        assert_eq!((&first * &second).to_string(), "(1,3,2)");
    }

    #[test]
    fn what_is_no_permutation_is_refused() {
        assert_eq!(Perm::from_images(vec![0, 0]), None);
        assert_eq!(Perm::from_images(vec![2, 0]), None);
        assert_eq!(Perm::from_cycles(&[[0, 1], [1, 2]]), None);
        assert_eq!(Perm::from_cycles(&[[0, Point::MAX]]), None);
    }

    proptest! {
        #![proptest_config(cases(300))]

        #[test]
        fn the_laws_hold_across_degrees(
            p in (0..9_usize).prop_flat_map(perms),
            q in (0..9_usize).prop_flat_map(perms),
        ) {
            let product = &p * &q;
            assert_eq!(product.inverse(), &q.inverse() * &p.inverse());
            assert_eq!(product.is_even(), p.is_even() == q.is_even());
            assert_eq!(p.pow(&(p.order() - Int::from(1))), p.inverse());
            assert_eq!(Perm::from_cycles(&p.cycles().collect::<Vec<_>>()).as_ref(), Some(&p));
            assert_eq!(p.cmp(&q), (0..9).map(|i| p.image(i)).cmp((0..9).map(|i| q.image(i))));
        }
    }
}
