//! Which relations a row is the sum of.

use super::files::{Purged, RowSets, indices_in, word_at};
use super::other_runs;
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::job::{Error, Tracer};
use crate::engine::renumber::Index;
use crate::engine::renumber::relation::Relation;
use crate::engine::sorting::Arrange;
use crate::engine::text::{counted, grouped};

#[derive(Clone, Debug)]
pub struct MatrixRow {
    pub number: u64,
    /// The indices whose coefficient is not zero, ascending.
    pub entries: Vec<(Index, i64)>,
    /// Sorted by (a, b).
    pub members: Vec<Member>,
}

/// A relation that was combined into a row.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub a: Int,
    pub b: Int,
    pub multiplier: i64,
    pub line: String,
}

/// It reads both files as far as the row needs, and holds nothing else.
pub fn row(tracer: &Tracer, number: u64, budget: &Budget) -> Result<MatrixRow, Error> {
    let (mut rows, mut purged) = (RowSets::open(tracer, budget)?, Purged::open(tracer, budget)?);
    if number >= rows.count {
        let count = counted(rows.count, "row", "rows");
        return Err(Error::Data(format!(
            "the matrix has {count}, from 0, and so no row {}",
            grouped(number)
        )));
    }
    (0..number).try_for_each(|_| rows.file.expect("a row", budget, |_| Some(())))?;
    let set = rows.next(purged.count, budget)?;
    let (mut members, mut sum, mut next) = (Vec::new(), Vec::new(), 0);
    for &(relation, multiplier) in &set.members {
        (next..relation).try_for_each(|_| purged.file.expect("a relation", budget, |_| Some(())))?;
        next = relation + 1;
        members.push(purged.file.expect("an indexed relation", budget, |line| {
            sum.extend(
                indices_in(line)?.map(|index| Some((index?, multiplier))).collect::<Option<Vec<_>>>()?,
            );
            let Relation { a, b, .. } = Relation::parse(line).ok()?;
            Some(Member { a, b, multiplier, line: line.to_owned() })
        })?);
    }
    members.arrange();
    let entries = Vec::from_iter(set.reduce(&mut sum));
    let stated = match ["dense.rw.bin", "sparse.rw.bin"].map(|ending| word_at(tracer, ending, number)) {
        [Some(dense), Some(sparse)] => Some(dense + sparse),
        // Logarithms have no dense part.
        [None, sparse] if !set.is_modulo_2 => sparse,
        _ => None,
    };
    match stated {
        Some(stated) if stated != entries.len() as u64 => Err(other_runs("rw")),
        _ => Ok(MatrixRow { number, entries, members }),
    }
}
