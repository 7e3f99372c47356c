//! Stepping through the rows of one side or one kind, without reading the stretches that have none.

use std::sync::Arc;

use crate::engine::budget::Budget;
use crate::engine::renumber::{Column, Error, Kind, Position, Row, Run, Side, Table};

/// How many runs in a row may fail a filter before it is taken to have no more. Where a side or a kind occurs
/// at all, at least one prime in 32 has it on average, so only a damaged table comes near this.
const LONGEST_DROUGHT: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

impl Direction {
    pub fn sign(self) -> isize {
        if self == Direction::Forwards { 1 } else { -1 }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    pub side: Option<Side>,
    pub kind: Option<Kind>,
    /// Projective ideals are too rare to be met by stepping, so their kind needs the list of their primes.
    pub projective_primes: Arc<[u64]>,
}

impl Filter {
    pub fn is_active(&self) -> bool {
        self.side.is_some() || self.kind.is_some()
    }

    pub fn admits(&self, table: &Table, row: &Row) -> bool {
        row.column.map_or(!self.is_active(), |column| self.admits_column(table, column))
    }

    #[inline]
    pub fn admits_column(&self, table: &Table, column: Column) -> bool {
        self.side.is_none_or(|side| table.side_of(column) == Some(side))
            && self.kind.is_none_or(|kind| {
                kind == column.kind() || (kind, column.kind()) == (Kind::Algebraic, Kind::Unknown)
            })
    }

    /// The nearest run in that direction with a row that is admitted.
    pub fn next_run(&self, table: &Table, from: &Run, direction: Direction) -> Result<Option<Run>, Error> {
        let mut current = self.step(table, from, direction)?;
        for _ in 0..LONGEST_DROUGHT {
            match current {
                Some(run) if !run.rows.iter().any(|row| self.admits(table, row)) => {
                    current = self.step(table, &run, direction)?;
                }
                found => return Ok(found),
            }
        }
        Ok(None)
    }

    /// The next run in that direction that might have such a row.
    fn step(&self, table: &Table, from: &Run, direction: Direction) -> Result<Option<Run>, Error> {
        let is_forwards = direction == Direction::Forwards;
        let neighbour = if is_forwards { table.run_after(from)? } else { table.run_before(from)? };
        let in_body = neighbour.as_ref().filter(|run| matches!(run.start(), Position::Body(_)));
        let Some(p) = in_body.and_then(Run::prime).filter(|_| self.is_active()) else { return Ok(neighbour) };
        let found = match self.nearest_candidate(table, p, direction) {
            Some(candidate) if candidate == p => neighbour,
            // The leap is back over what has been read, or to a prime from a pass over the whole table.
            Some(candidate) => table.run_near_prime(candidate, &Budget::unlimited())?,
            None if is_forwards => None,
            None => table.last_header_run(),
        };
        Ok(found.filter(|run| run.start() != from.start() && is_forwards == (run.start() > from.start())))
    }

    /// The nearest number from `p` on, in that direction, above which the body may have such a row.
    fn nearest_candidate(&self, table: &Table, p: u64, direction: Direction) -> Option<u64> {
        let layout = &table.header().layout;
        let has_kind = |&side: &Side| match self.kind {
            Some(Kind::Bad | Kind::Extra) => false,
            Some(kind) => (kind == Kind::Rational) == (layout.rational_side() == Some(side)),
            None => true,
        };
        let sides =
            layout.sides().filter(|&side| self.side.is_none_or(|wanted| wanted == side)).filter(has_kind);
        let last: u64 = sides.map(|side| (1 << layout.bounds()[side.number()]) - 1).max()?;
        let listed = self.projective_primes.iter().copied();
        match (self.kind == Some(Kind::Projective), direction) {
            (true, Direction::Forwards) => listed.filter(|&listed| listed >= p).min(),
            (true, Direction::Backwards) => listed.filter(|&listed| listed <= p).max(),
            (false, Direction::Forwards) => (p <= last).then_some(p),
            (false, Direction::Backwards) => Some(p.min(last)),
        }
    }
}
