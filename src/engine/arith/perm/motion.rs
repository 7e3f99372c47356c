//! The elements of the wreath product Z ≀ Sym(n): a line of integers over each point, moved rigidly.

use super::{Perm, Point};
use crate::engine::arith::{Int, power};

/// The map `(point, k) -> (perm(point), k + shift(point))`. Motions act from the right.
#[derive(Clone, Debug, Default)]
pub struct Motion {
    pub perm: Perm,
    /// Points beyond this list have no shift, so a plain permutation pays nothing for it.
    pub shifts: Vec<Int>,
}

static NO_SHIFT: Int = Int::ZERO;

impl Motion {
    #[inline]
    pub fn shift(&self, point: Point) -> &Int {
        self.shifts.get(point as usize).unwrap_or(&NO_SHIFT)
    }

    pub fn has_shifts(&self) -> bool {
        !self.shifts.iter().all(Int::is_zero)
    }

    pub fn is_identity(&self) -> bool {
        self.perm.is_identity() && !self.has_shifts()
    }

    /// One more than the largest point that is moved or shifted.
    pub fn degree(&self) -> usize {
        let shifted = self.shifts.iter().rposition(|shift| !shift.is_zero()).map_or(0, |last| last + 1);
        self.perm.degree().max(shifted)
    }

    /// Replaces `self` by `self * next`.
    pub fn append(&mut self, next: &Motion) {
        self.append_from(0, next);
    }

    /// [`Motion::append`] for factors whose permutations both fix the points below `start`.
    pub(super) fn append_from(&mut self, start: Point, next: &Motion) {
        if !next.shifts.is_empty() {
            let length = self.shifts.len().max(next.shifts.len()).max(self.perm.degree());
            self.shifts.resize(length, Int::ZERO);
            for (point, shift) in (0..).zip(&mut self.shifts) {
                let further = next.shift(self.perm.image(point));
                if !further.is_zero() {
                    *shift += further;
                }
            }
        }
        self.perm.append_from(start, &next.perm);
    }

    /// `self` followed by `next`.
    pub fn then(mut self, next: &Motion) -> Motion {
        self.append(next);
        self
    }

    pub fn inverse(&self) -> Motion {
        let perm = self.perm.inverse();
        let length = if self.shifts.is_empty() { 0 } else { self.degree() as Point };
        Motion { shifts: (0..length).map(|point| -self.shift(perm.image(point))).collect(), perm }
    }

    pub fn pow(&self, exponent: u64) -> Motion {
        power(self, exponent, Motion::default(), |left, right| left.clone().then(right))
    }

    /// `by⁻¹ * self * by`.
    pub fn conjugate(&self, by: &Motion) -> Motion {
        by.inverse().then(self).then(by)
    }

    /// `self⁻¹ * other⁻¹ * self * other`.
    pub fn commutator(&self, other: &Motion) -> Motion {
        self.inverse().then(&self.conjugate(other))
    }

    /// The shifts, on `degree` points, of the least positive power that moves no point.
    pub(super) fn least_translation(&self, degree: usize) -> Vec<Int> {
        let order = self.perm.order();
        let mut shifts: Vec<Int> = (0..degree as Point).map(|point| self.shift(point) * &order).collect();
        for cycle in self.perm.cycles() {
            let lap: Int = cycle.iter().map(|&point| self.shift(point).clone()).sum();
            let total = lap * order.div_exact(&cycle.len().into());
            cycle.iter().for_each(|&point| shifts[point as usize] = total.clone());
        }
        shifts
    }

    /// `first` on the points below `offset`, and this motion on the points from there on.
    pub(super) fn after(self, first: &Perm, offset: usize) -> Motion {
        let perm = Perm::from_fn(offset + self.degree(), |point| match point.checked_sub(offset as Point) {
            Some(own) => self.perm.image(own) + offset as Point,
            None => first.image(point),
        });
        let padding = if self.shifts.is_empty() { 0 } else { offset };
        Motion { perm, shifts: std::iter::repeat_n(Int::ZERO, padding).chain(self.shifts).collect() }
    }

    /// The action on the invariant set `points`, numbered by `place`, which must invert that list.
    pub(super) fn restricted(&self, points: &[Point], place: impl Fn(Point) -> Point) -> Motion {
        let perm = Perm::from_fn(points.len(), |index| place(self.perm.image(points[index as usize])));
        let shifted =
            points.iter().rposition(|&point| !self.shift(point).is_zero()).map_or(0, |last| last + 1);
        Motion { perm, shifts: points[..shifted].iter().map(|&point| self.shift(point).clone()).collect() }
    }
}

impl From<Perm> for Motion {
    fn from(perm: Perm) -> Motion {
        Motion { perm, shifts: Vec::new() }
    }
}
