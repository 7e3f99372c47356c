//! The ball about a point, with a record of each sphere that is small however large the sphere is.

use std::fmt;

use indexmap::IndexSet;

use super::Subject;
use crate::engine::arith::Row;
use crate::engine::budget::Budget;
use crate::engine::rcwa::search::{Moves, OnPoints, Spheres};
use crate::engine::rcwa::{Element, Result};
use crate::engine::sorting::Arrange;

const LISTED_POINTS: usize = 40;
/// No more points are listed once their text is this long.
const LISTED_BYTES: usize = 1 << 10;
/// How many paths are followed outwards for plotting.
const PATHS: usize = 28;
/// How far from the centre a point of Z² is still kept for the picture.
const PICTURE_REACH: i16 = 400;

pub struct Sphere {
    pub size: usize,
    /// Its points of least height, in order.
    pub lowest: Vec<String>,
    /// One edge from the sphere before to each of some of its points.
    pub edges: Vec<Edge>,
    /// In Z², its points near the centre, as offsets from there.
    pub nearby: Vec<[i16; 2]>,
}

/// A generator or its inverse, between two points given by log₂ of their heights.
#[derive(Clone, Copy)]
pub struct Edge {
    pub generator: usize,
    pub from: f64,
    pub to: f64,
}

impl Sphere {
    /// `1, 2, 3`, with an ellipsis if there are more.
    pub fn listing(&self) -> String {
        self.lowest.join(", ") + if self.lowest.len() < self.size { ", …" } else { "" }
    }
}

pub struct Ball {
    moves: Moves,
    spheres: Spheres<OnPoints>,
    centre: Element,
    /// The ends of the paths that are being followed, and the last edge of each.
    tips: Vec<Element>,
    edges: Vec<Edge>,
}

impl Ball {
    pub(super) fn new(Subject { group, centre, .. }: &Subject) -> Result<Ball> {
        let moves = group.moves()?;
        let spheres = Spheres::new(&moves, OnPoints, centre.clone()).forgetting();
        Ok(Ball { moves, spheres, centre: centre.clone(), tips: vec![centre.clone()], edges: Vec::new() })
    }

    /// Extends the paths into the new sphere. If they branch too much, some evenly spread in height go on.
    fn extend_paths(&mut self, spare_tips: Vec<Element>) {
        let (mut reached, mut next) = (IndexSet::new(), Vec::new());
        for (position, tip) in self.tips.iter().chain(&spare_tips).enumerate() {
            if position >= self.tips.len() && next.len() >= PATHS {
                break;
            }
            for step in self.moves.all() {
                let image = step.image(tip);
                if self.spheres.current_contains(&image) && reached.insert(image.clone()) {
                    let edge = Edge {
                        generator: step.letter.generator,
                        from: tip.log_height(),
                        to: image.log_height(),
                    };
                    next.push((image, edge));
                }
            }
        }
        next.arrange_by(|left, right| left.1.to.total_cmp(&right.1.to));
        let kept = next.len().min(PATHS);
        (self.tips, self.edges) =
            (0..kept).map(|rank| next[rank * (next.len() - 1) / (kept - 1).max(1)].clone()).unzip();
    }

    fn lowest(&self, count: usize) -> Vec<&Element> {
        let mut points: Vec<_> = self.spheres.current().map(|point| (point.log_height(), point)).collect();
        let order = |left: &(f64, &Element), right: &(f64, &Element)| {
            left.0.total_cmp(&right.0).then(left.1.cmp(right.1))
        };
        if count < points.len() {
            points.select_nth_unstable_by(count, order);
            points.truncate(count);
        }
        points.arrange_by(order);
        points.into_iter().map(|(_, point)| point).collect()
    }

    fn nearby(&self) -> Vec<[i16; 2]> {
        let Some(Row(centre)) = self.centre.as_row() else { return Vec::new() };
        let offset = |point: &Element| {
            let Row(point) = point.as_row()?;
            let along = |axis: usize| i16::try_from((&point[axis] - &centre[axis]).to_i64()?).ok();
            Some([along(0)?, along(1)?])
                .filter(|offset| offset.iter().all(|part| (-PICTURE_REACH..=PICTURE_REACH).contains(part)))
        };
        self.spheres.current().filter_map(offset).collect()
    }

    pub fn radius(&self) -> usize {
        self.spheres.radius() - usize::from(self.spheres.is_complete())
    }

    pub fn count(&self) -> usize {
        self.spheres.count()
    }

    /// Adds a sphere, or returns false if the ball is the whole orbit. After an error it is as it was.
    pub fn grow(&mut self, budget: &Budget) -> Result<bool> {
        if !self.spheres.is_complete() {
            // Paths end where a point has no neighbour further out, and these then take their place.
            let spare_tips = self.spheres.current().take(4 * PATHS).cloned().collect();
            self.spheres.grow(budget)?;
            self.extend_paths(spare_tips);
        }
        Ok(!self.spheres.is_complete())
    }

    pub fn outermost(&self) -> Sphere {
        let mut lowest: Vec<String> = Vec::new();
        for point in self.lowest(LISTED_POINTS) {
            if lowest.iter().map(String::len).sum::<usize>() < LISTED_BYTES {
                lowest.push(point.to_string());
            }
        }
        Sphere { size: self.spheres.width(), lowest, edges: self.edges.clone(), nearby: self.nearby() }
    }

    /// All points of the outermost sphere, the lowest first.
    pub fn points(&self) -> impl Iterator<Item = String> {
        self.lowest(usize::MAX).into_iter().map(ToString::to_string)
    }
}

/// How one point is reached from another.
pub enum Route {
    Found {
        word: String,
        /// The points on the way, both ends included.
        points: Vec<String>,
    },
    /// The points lie in different orbits.
    Apart,
}

impl fmt::Display for Route {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Route::Found { word, points } => {
                write!(out, "{word}\nof length {}, through {}", points.len() - 1, points.join(", "))
            }
            Route::Apart => out.write_str("There is none: the points lie in different orbits."),
        }
    }
}

pub(super) fn route(from: &Subject, target: &Element, names: &[String], budget: &Budget) -> Result<Route> {
    let Some(word) = from.group.word_taking(OnPoints, &from.centre, target, budget)? else {
        return Ok(Route::Apart);
    };
    let (mut point, mut points) = (from.centre.clone(), vec![from.centre.to_string()]);
    for syllable in word.syllables() {
        let step =
            from.group.generators()[syllable.generator].pow(&syllable.exponent.signum().into(), budget)?;
        for _ in 0..syllable.exponent.unsigned_abs() {
            point = step.apply(&point);
            points.push(point.to_string());
        }
    }
    Ok(Route::Found { word: word.spell(names), points })
}
