//! A smaller set of points on which a group still acts faithfully.
//!
//! An orbit says nothing new if another one maps onto it compatibly with the generators: it is a copy of
//! that one, or its action on blocks. Respected partitions are mostly made of such orbits, so tens of
//! thousands of points usually come down to a few dozen.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Motion, Perm, Point};
use crate::engine::arith::Int;
use crate::engine::budget::{Budget, Stop};
use crate::engine::memory;
use crate::engine::sorting::Arrange;

/// About what it takes to reduce a group and to draw its random elements: for a point, and for each image of it.
const BYTES_PER_POINT: usize = 100;
const BYTES_PER_IMAGE: usize = 48;

/// The orbits on `0..degree`, by their least points, each listed breadth first from there.
pub fn orbits<'a>(generators: impl IntoIterator<Item = &'a Perm> + Clone, degree: usize) -> Vec<Vec<Point>> {
    let mut seen = vec![false; degree];
    (0..degree as Point).filter_map(|start| new_orbit(generators.clone(), start, &mut seen)).collect()
}

/// The orbit of `start`, unless that has been seen. Its points are marked as seen.
pub(super) fn new_orbit<'a>(
    generators: impl IntoIterator<Item = &'a Perm> + Clone,
    start: Point,
    seen: &mut [bool],
) -> Option<Vec<Point>> {
    if std::mem::replace(&mut seen[start as usize], true) {
        return None;
    }
    let mut orbit = vec![start];
    let mut next = 0;
    while let Some(&point) = orbit.get(next) {
        let images = generators.clone().into_iter().map(|generator| generator.image(point));
        orbit.extend(images.filter(|&image| !std::mem::replace(&mut seen[image as usize], true)));
        next += 1;
    }
    Some(orbit)
}

struct Orbit {
    points: Vec<Point>,
    shifted: bool,
}

/// A map from one orbit onto a dropped one that commutes with the group, and keeps shifts if that has any.
struct Cover {
    source: usize,
    target: usize,
    /// The images of the source's points, in their order.
    images: Vec<Point>,
}

/// An orbit that is kept, as a range of the new points.
#[derive(Clone)]
pub(super) struct KeptOrbit {
    pub points: Range<Point>,
    pub shifted: bool,
}

pub(super) struct Reduction {
    orbits: Vec<Orbit>,
    /// For each point, its orbit and its place in that orbit's list.
    places: Vec<(usize, Point)>,
    /// The source of each is kept, or is the target of an earlier one.
    covers: Vec<Cover>,
    kept_points: Vec<Point>,
    kept: Vec<KeptOrbit>,
    /// The new number of the first point of each orbit that is kept.
    offsets: Vec<Option<Point>>,
}

impl Reduction {
    pub fn new(generators: &[Motion], budget: &Budget) -> Result<Reduction, Stop> {
        let degree = generators.iter().map(Motion::degree).max().unwrap_or(0);
        memory::reserve(degree.saturating_mul(BYTES_PER_POINT + BYTES_PER_IMAGE * generators.len()))?;
        let is_shifted = |point: &Point| generators.iter().any(|motion| !motion.shift(*point).is_zero());
        let mut orbits: Vec<Orbit> = orbits(generators.iter().map(|motion| &motion.perm), degree)
            .into_iter()
            .map(|points| Orbit { shifted: points.iter().any(is_shifted), points })
            .collect();
        // An orbit can only be covered by one that precedes it in this order.
        orbits.arrange_by_key(|orbit| Reverse((orbit.shifted, orbit.points.len())));
        let mut places = vec![(0, 0); degree];
        for (index, orbit) in orbits.iter().enumerate() {
            (0..).zip(&orbit.points).for_each(|(place, &point)| places[point as usize] = (index, place));
        }
        let offsets = vec![None; orbits.len()];
        let mut reduction = Reduction {
            orbits,
            places,
            covers: Vec::new(),
            kept_points: Vec::new(),
            kept: Vec::new(),
            offsets,
        };
        reduction.choose_orbits(generators, budget)?;
        Ok(reduction)
    }

    fn choose_orbits(&mut self, generators: &[Motion], budget: &Budget) -> Result<(), Stop> {
        let mut first_with_table = FxHashMap::default();
        let mut kept = Vec::new();
        for (target, orbit) in self.orbits.iter().enumerate() {
            if orbit.points.len() == 1 && !orbit.shifted {
                break;
            }
            let twin = *first_with_table.entry(self.table(orbit, generators)).or_insert(target);
            if twin != target {
                self.covers.push(Cover { source: twin, target, images: orbit.points.clone() });
                continue;
            }
            budget.check()?;
            let cover_by = |&source| self.find_cover(source, target, generators, budget).transpose();
            match kept.iter().rev().find_map(cover_by).transpose()? {
                Some(cover) => self.covers.push(cover),
                None => {
                    let start = self.kept_points.len() as Point;
                    self.kept_points.extend(&orbit.points);
                    let points = start..self.kept_points.len() as Point;
                    self.kept.push(KeptOrbit { points, shifted: orbit.shifted });
                    self.offsets[target] = Some(start);
                    kept.push(target);
                }
            }
        }
        Ok(())
    }

    fn place(&self, point: Point) -> usize {
        self.places[point as usize].1 as usize
    }

    /// The action on an orbit in terms of its own list. Most copies have equal tables and need no search.
    fn table<'a>(&self, orbit: &Orbit, generators: &'a [Motion]) -> Vec<(usize, &'a Int)> {
        let entries = |&point: &Point| {
            generators.iter().map(move |motion| (self.place(motion.perm.image(point)), motion.shift(point)))
        };
        orbit.points.iter().flat_map(entries).collect()
    }

    fn find_cover(
        &self,
        source: usize,
        target: usize,
        generators: &[Motion],
        budget: &Budget,
    ) -> Result<Option<Cover>, Stop> {
        let (from, onto) = (&self.orbits[source], &self.orbits[target]);
        if !from.points.len().is_multiple_of(onto.points.len()) {
            return Ok(None);
        }
        let mut images = Vec::new();
        // The image of the first point forces all others, in the breadth-first order in which they are listed.
        let mut extends = |first: Point| {
            images.clear();
            images.push(first);
            from.points.iter().enumerate().all(|(place, &point)| {
                let below = images[place];
                generators.iter().all(|motion| {
                    let next = self.place(motion.perm.image(point));
                    if next == images.len() {
                        images.push(motion.perm.image(below));
                    }
                    images[next] == motion.perm.image(below)
                        && (!onto.shifted || motion.shift(point) == motion.shift(below))
                })
            })
        };
        for (tried, &first) in onto.points.iter().enumerate() {
            budget.check_at(tried)?;
            if extends(first) {
                return Ok(Some(Cover { source, target, images }));
            }
        }
        Ok(None)
    }

    pub fn degree(&self) -> usize {
        self.kept_points.len()
    }

    /// The kept orbits: those with shifts first, then by falling length.
    pub fn kept(&self) -> &[KeptOrbit] {
        &self.kept
    }

    /// Whether `motion` shares what the reduction relies on: the orbits, the covers, and where shifts are.
    pub fn admits(&self, motion: &Motion) -> bool {
        let keeps_orbit = |(point, &(orbit, _)): (Point, &(usize, Point))| {
            self.places[motion.perm.image(point) as usize].0 == orbit
                && (self.orbits[orbit].shifted || motion.shift(point).is_zero())
        };
        let commutes = |cover: &Cover| {
            self.orbits[cover.source].points.iter().zip(&cover.images).all(|(&point, &below)| {
                cover.images[self.place(motion.perm.image(point))] == motion.perm.image(below)
                    && (!self.orbits[cover.target].shifted || motion.shift(point) == motion.shift(below))
            })
        };
        motion.degree() <= self.places.len()
            && (0..).zip(&self.places).all(keeps_orbit)
            && self.covers.iter().all(commutes)
    }

    /// The action on the kept points of a motion that the reduction admits.
    pub fn project(&self, motion: &Motion) -> Motion {
        motion.restricted(&self.kept_points, |point| {
            let (orbit, place) = self.places[point as usize];
            self.offsets[orbit].expect("an admitted motion keeps the orbits") + place
        })
    }

    /// Undoes [`Reduction::project`] for an element of the group.
    pub fn lift(&self, reduced: &Motion) -> Motion {
        let degree = self.places.len();
        let mut images: Vec<Point> = (0..degree as Point).collect();
        let mut shifts = vec![Int::ZERO; degree];
        for (new, &point) in (0..).zip(&self.kept_points) {
            images[point as usize] = self.kept_points[reduced.perm.image(new) as usize];
            shifts[point as usize] = reduced.shift(new).clone();
        }
        for cover in &self.covers {
            for (&point, &below) in self.orbits[cover.source].points.iter().zip(&cover.images) {
                images[below as usize] = cover.images[self.place(images[point as usize])];
                if self.orbits[cover.target].shifted {
                    shifts[below as usize] = shifts[point as usize].clone();
                }
            }
        }
        shifts.truncate(if reduced.has_shifts() { degree } else { 0 });
        Motion { perm: Perm::from_fn(degree, |point| images[point as usize]), shifts }
    }
}
