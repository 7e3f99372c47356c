//! Pictures of orbits and of unions of classes in Z².

use rustc_hash::FxHashMap;

use super::search::{Action, Moves, OnLists, OnPoints, Spheres};
use super::{Element, Error, Group, Result, Union};
use crate::engine::arith::{Int, Row};
use crate::engine::budget::Budget;
use crate::engine::picture::{self, BLACK, Picture, Rgb, WHITE};

/// The part of the plane that a picture shows, a pixel a point.
#[derive(Clone, Copy)]
pub enum Frame<'a> {
    /// A square about a point. The first coordinate runs to the right and the second upwards.
    About { centre: &'a Row, side: usize },
    /// RCWA's convention. The first coordinate runs upwards and the second to the right, from the lower left
    /// corner if no point has a negative coordinate, and otherwise from the middle.
    Rcwa { height: usize, width: usize },
}

/// How much of an orbit a picture shows.
#[derive(Clone, Copy)]
pub enum Extent<'a> {
    /// The ball of this radius.
    Radius(usize),
    /// What is reached through points whose coordinates are at most this in absolute value.
    Coordinates(&'a Int),
}

/// The orbits of the `centres`, on white. `color` is given the least distance of a point, and the greatest of those.
/// A group over Z acts on both coordinates alike.
pub fn orbit_picture(
    group: &Group,
    centres: &[Row],
    extent: Extent,
    frame: Frame,
    color: impl Fn(usize, usize) -> Rgb,
    budget: &Budget,
) -> Result<Picture> {
    let (width, height, origin) = match frame {
        Frame::About { centre, side } => (side, side, centre.clone()),
        Frame::Rcwa { height, width } => (width, height, Row::default()),
    };
    let mut picture = blank(width, height)?;
    let (moves, reach) = (group.moves()?, width.max(height) as i64);
    let (mut distances, mut any_negative) = (FxHashMap::<[i64; 2], usize>::default(), false);
    let mut plot = |point: [&Int; 2], radius: usize| {
        any_negative |= point.iter().any(|coordinate| coordinate.is_negative());
        let offset = |axis: usize| {
            (point[axis] - &origin.0[axis]).to_i64().filter(|part| (-reach..reach).contains(part))
        };
        if let (Some(first), Some(second)) = (offset(0), offset(1)) {
            let distance = distances.entry([first, second]).or_insert(usize::MAX);
            *distance = radius.min(*distance);
        }
    };
    for centre in centres {
        if group.ring().is_integers() {
            let pair = centre.0.iter().cloned().map(Element::from).collect();
            explore(&moves, OnLists::Tuples, pair, extent, budget, &mut |pair, radius| {
                plot([pair[0].int(), pair[1].int()], radius);
            })?;
        } else {
            explore(&moves, OnPoints, centre.clone().into(), extent, budget, &mut |point, radius| {
                point.as_row().into_iter().for_each(|Row(point)| plot(point.each_ref(), radius));
            })?;
        }
    }
    let middle = [width as i64 / 2, height as i64 / 2];
    let farthest = distances.values().copied().max().unwrap_or(0);
    for ([first, second], distance) in distances {
        let [x, y] = match frame {
            Frame::About { .. } => [middle[0] + first, middle[1] + second],
            Frame::Rcwa { .. } if any_negative => [middle[0] + second, middle[1] + first],
            Frame::Rcwa { .. } => [second, first],
        };
        if let (Ok(column), Ok(row)) = (usize::try_from(x), usize::try_from(height as i64 - 1 - y)) {
            picture.set(column, row, color(distance, farthest));
        }
    }
    Ok(picture)
}

/// Calls `visit` with each point within the extent, and its distance.
fn explore<A: Action>(
    moves: &Moves,
    action: A,
    centre: A::Point,
    extent: Extent,
    budget: &Budget,
    visit: &mut dyn FnMut(&A::Point, usize),
) -> Result<()> {
    let mut spheres = Spheres::new(moves, action, centre).forgetting();
    while !spheres.is_complete() {
        spheres.current().for_each(|point| visit(point, spheres.radius()));
        match extent {
            Extent::Radius(radius) if radius == spheres.radius() => break,
            Extent::Radius(_) => spheres.grow(budget)?,
            Extent::Coordinates(bound) => {
                spheres.grow_within(budget, &|point| action.is_within(point, bound))?
            }
        }
    }
    Ok(())
}

/// The points with these coordinates, laid out as in [`Frame::Rcwa`]: black if there is one set and it holds
/// them, or else in the colour of the first set that does.
pub fn grid_picture(sets: &[Union], firsts: &[Int], seconds: &[Int], budget: &Budget) -> Result<Picture> {
    let mut picture = blank(seconds.len(), firsts.len())?;
    for (row, first) in firsts.iter().rev().enumerate() {
        for (column, second) in seconds.iter().enumerate() {
            budget.check_at(row * seconds.len() + column)?;
            let point = Row([first.clone(), second.clone()]).into();
            if let Some(position) = sets.iter().position(|set| set.contains(&point)) {
                picture.set(
                    column,
                    row,
                    if sets.len() == 1 { BLACK } else { picture::distinct_color(position) },
                );
            }
        }
    }
    Ok(picture)
}

fn blank(width: usize, height: usize) -> Result<Picture> {
    Picture::new(width, height, WHITE).map_err(|error| Error::invalid(error.to_string()))
}
