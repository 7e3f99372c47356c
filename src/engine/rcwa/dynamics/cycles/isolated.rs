//! All short cycles of a mapping, wherever they lie.
//!
//! A cycle is a fixed point of the affine map that its itinerary, the word of pieces it goes through, amounts
//! to. If that map fixes no other point, the word is no power of a shorter one, so exactly one of its rotations
//! is a Lyndon word. The search visits only prefixes of Lyndon words, which saves a factor of about the length.

use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::dynamics::cylinder::Cylinder;
use crate::engine::rcwa::dynamics::stepper::Stepper;
use crate::engine::rcwa::{Class, Element, Mapping, Result};
use crate::engine::sorting::Arrange;

struct Prefix {
    cylinder: Cylinder,
    length: usize,
    last_piece: usize,
    /// The length of the longest prefix that is a Lyndon word.
    period: usize,
}

/// The cycles of at most `max_length` points, except those that come in whole classes or lines of cycles.
/// Short ones come first, and each starts at its least point.
pub fn isolated_cycles(mapping: &Mapping, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Element>>> {
    let (ring, stepper) = (mapping.ring(), Stepper::new(mapping));
    let whole = Class::whole(ring);
    let (mut cycles, mut word) = (Vec::new(), Vec::new());
    let mut pending = vec![Prefix { cylinder: Cylinder::new(&whole), length: 0, last_piece: 0, period: 1 }];
    let mut visited = 0;
    while let Some(Prefix { cylinder, length, last_piece, period }) = pending.pop() {
        visited += 1;
        budget.check_at(visited).map_err(|stop| stop.after(format!("{visited} itineraries were tried")))?;
        // The siblings of every prefix wait their turn, with numbers as long as the prefix.
        memory::reserve(size_of::<Prefix>() + cylinder.spacing.size() as usize)?;
        word.truncate(length.saturating_sub(1));
        word.extend((length > 0).then_some(last_piece));
        if length == period
            && let Some(point) = cylinder.fixed_point(ring)
        {
            let mut cycle: Vec<_> = stepper.terms(&point).take(length).collect();
            let least = (0..length).min_by_key(|&at| &cycle[at]).unwrap_or_default();
            cycle.rotate_left(least);
            cycles.push(cycle);
        }
        if length == max_length || length > 0 && cylinder.is_identity() {
            continue;
        }
        let least_piece = length.checked_sub(period).map_or(0, |at| word[at]);
        mapping.for_each_meeting(cylinder.ends(ring).as_ref().unwrap_or(&whole), |(class, affine)| {
            let piece = mapping.locate(&class.residue);
            if piece >= least_piece
                && let Some(part) = cylinder.within(ring, class)
            {
                let period = if piece > least_piece { length + 1 } else { period };
                pending.push(Prefix {
                    cylinder: part.then(ring, affine),
                    length: length + 1,
                    last_piece: piece,
                    period,
                });
            }
        });
    }
    cycles.arrange_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    Ok(cycles)
}
