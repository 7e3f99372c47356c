//! The relations that hold an ideal, from every stage that has relations.
//!
//! A relation holds (p, r) only if a ≡ r·b modulo p, so nearly all lines are passed over once a and b are read. The
//! others are checked in full, which also gives the even exponents that an indexed line leaves out.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{Error, Tracer, or_noted};
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::input::{self, Break};
use crate::engine::renumber::relation::{Breakdown, Listing, Relation};
use crate::engine::renumber::{Column, Ideal};
use crate::engine::text::LineStream;
use crate::engine::threads;

/// How many indexed lines share a pass over the table.
const BATCH: usize = 1 << 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Holder {
    pub a: Int,
    pub b: Int,
    pub exponent: u32,
    /// Whether `purge` kept it, once that has run.
    pub is_kept: Option<bool>,
    pub line: String,
}

type Pair = (Int, Int);

struct Search<'t> {
    tracer: &'t Tracer,
    column: Column,
    /// p and r, also on the rational side. An extra column has none, and is in any relation.
    root: Option<(u64, u64)>,
    found: BTreeMap<Pair, Holder>,
}

/// What one file adds.
#[derive(Default)]
struct Finds {
    new: Vec<Holder>,
    /// The pairs that an earlier file had.
    known: Vec<Pair>,
    notes: Vec<String>,
}

pub fn find(
    tracer: &Tracer,
    column: Column,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<Holder>, Error> {
    let root = column.ideal().and_then(|ideal @ Ideal { p, r, side }| match ideal.is_rational() {
        true => Some((p, *tracer.setup.polynomials[side.number()].projective_roots(p).first()?)),
        false => Some((p, r)),
    });
    if let (Column::Bad { pair, .. }, Some(table)) = (column, &tracer.setup.table)
        && table.header().lacks_branches()
    {
        notes
            .push(format!("the relations are not listed: the exponents above {pair} need the .badidealinfo"));
        return Ok(Vec::new());
    }
    let mut search = Search { tracer, column, root, found: BTreeMap::new() };
    // Raw lines come first, since they need no lookups.
    let stages = match tracer.folder.as_ref().filter(|_| tracer.files.is_empty()) {
        Some(folder) => {
            let (uploads, slices) = (or_noted(folder.uploads(), notes)?, or_noted(folder.slices(), notes)?);
            let deleted = folder.file("relsdel.gz").filter(|_| slices.is_empty());
            [uploads, slices.into_iter().chain(deleted).collect()]
        }
        None => [tracer.files.clone(), Vec::new()],
    };
    let purged = tracer.file("purged.gz");
    budget.begin("looking for relations", (stages[0].len() + stages[1].len() + purged.iter().len()) as u64);
    for files in stages.iter().flat_map(|files| files.chunks(4 * rayon::current_num_threads())) {
        search.read_all(files, notes, budget)?;
    }
    if let Some((p, _)) = root.filter(|_| tracer.setup.has_bounds) {
        let line = format!("{p},0:");
        let free = tracer
            .checker
            .explain(&line)
            .ok()
            .and_then(|(relation, parts)| search.holder(relation, &parts, &line));
        search.add(free);
    }
    if let Some(purged) = purged {
        let (earlier_notes, kept) = (notes.len(), search.read_all(&[purged], notes, budget)?);
        let is_whole = notes.len() == earlier_notes;
        search.found.values_mut().for_each(|holder| holder.is_kept = is_whole.then_some(false));
        kept.iter().for_each(|pair| {
            search.found.get_mut(pair).into_iter().for_each(|holder| holder.is_kept = Some(true))
        });
    }
    Ok(search.found.into_values().collect())
}

impl Search<'_> {
    /// Returns the pairs of the holders in these files.
    fn read_all(
        &mut self,
        files: &[PathBuf],
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Vec<Pair>, Error> {
        let read = |path: &PathBuf| {
            let mut finds = Finds::default();
            or_noted(self.read(path, &mut finds, budget), &mut finds.notes)?;
            budget.advance(1);
            Ok::<_, Error>(finds)
        };
        let mut pairs = Vec::new();
        for finds in threads::map_all(files, read) {
            let finds = finds?;
            pairs.extend(
                finds.new.iter().map(|holder| (holder.a.clone(), holder.b.clone())).chain(finds.known),
            );
            notes.extend(finds.notes);
            self.add(finds.new);
        }
        Ok(pairs)
    }

    fn add(&mut self, holders: impl IntoIterator<Item = Holder>) {
        for holder in holders {
            self.found.entry((holder.a.clone(), holder.b.clone())).or_insert(holder);
        }
    }

    fn read(&self, path: &Path, finds: &mut Finds, budget: &Budget) -> Result<(), Error> {
        let mut stream =
            input::open(path).and_then(LineStream::new).map_err(|error| Error::in_file(path, error))?;
        let mut indexed = Vec::new();
        loop {
            let line = match stream.next_line() {
                Ok(None) => return self.look_up(&mut indexed, finds, budget),
                Ok(Some(line)) => line,
                Err(error) => {
                    let place = Break::behind(&error).ok_or_else(|| Error::in_file(path, error))?;
                    finds.notes.push(format!("{}: {place}", input::name(path)));
                    continue;
                }
            };
            budget.check_at(line.number as usize)?;
            let Some(text) = line.text.as_deref().ok().filter(|text| self.may_hold(text)) else { continue };
            let Ok((relation, parts)) = self.tracer.checker.explain(text) else { continue };
            match signed(&relation) {
                pair if self.found.contains_key(&pair) => finds.known.push(pair),
                _ if matches!(relation.listing, Listing::Indexed(_)) => {
                    indexed.push((relation, text.to_owned()))
                }
                _ => finds.new.extend(self.holder(relation, &parts, text)),
            }
            if indexed.len() >= BATCH {
                self.look_up(&mut indexed, finds, budget)?;
            }
        }
    }

    /// Checks the `indexed` lines against the table, and forgets them.
    fn look_up(
        &self,
        indexed: &mut Vec<(Relation, String)>,
        finds: &mut Finds,
        budget: &Budget,
    ) -> Result<(), Error> {
        let Some(explainer) = self.tracer.explainer()?.filter(|_| !indexed.is_empty()) else { return Ok(()) };
        let (relations, lines): (Vec<Relation>, Vec<String>) = indexed.drain(..).unzip();
        let all_parts = self.tracer.of_table(explainer.explain(&relations, budget))?;
        let found = relations.into_iter().zip(all_parts).zip(lines);
        finds.new.extend(found.filter_map(|((relation, parts), line)| self.holder(relation, &parts, &line)));
        Ok(())
    }

    fn holder(&self, relation: Relation, parts: &Breakdown, line: &str) -> Option<Holder> {
        let factor =
            parts.factors.iter().find(|factor| factor.column == self.column && factor.exponent > 0)?;
        let (a, b) = signed(&relation);
        parts.faults.is_empty().then(|| Holder {
            a,
            b,
            exponent: factor.exponent,
            is_kept: None,
            line: line.to_owned(),
        })
    }

    /// False only if a and b, as they are usually written, show that the line does not hold the ideal.
    fn may_hold(&self, line: &str) -> bool {
        let Some((pair, lists)) = line.split_once(':').filter(|_| !line.starts_with('#')) else {
            return false;
        };
        let (Some((a, b)), Some((p, r))) = (pair.split_once(','), self.root) else { return true };
        let fits = |radix| match (i64::from_str_radix(a, radix), i64::from_str_radix(b, radix)) {
            (Ok(a), Ok(0)) => a.unsigned_abs() == p,
            (Ok(_), Ok(b)) if r == p => b.unsigned_abs() % p == 0,
            (Ok(a), Ok(b)) => (i128::from(a) - i128::from(r) * i128::from(b)) % i128::from(p) == 0,
            _ => true,
        };
        match lists.contains(':') {
            true => fits(10),
            false => fits(16) || (lists.is_empty() || self.tracer.setup.polynomials.len() == 1) && fits(10),
        }
    }
}

/// (a, b) and (−a, −b) are the same relation.
fn signed(Relation { a, b, .. }: &Relation) -> Pair {
    if b.is_negative() { (-a, -b) } else { (a.clone(), b.clone()) }
}
