//! Checking that a table is exactly what its polynomials and bounds make it.

mod bad_pairs;
mod body;
mod expected;
mod header;
mod store;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::sweep::Passage;
use super::{Doubt, Error, Index, Position, Table};
use crate::engine::arith::sieve::Sieve;
use crate::engine::budget::Budget;
use crate::engine::sorting::Arrange;
use expected::Expected;
pub use store::VerdictStore;

/// A table within these limits has its lines verified when it is first opened, in under 0.2 s of one core.
const SMALL_BOUND_BITS: u32 = 20;
const SMALL_DEGREE: usize = 8;
const SMALL_FILE_BYTES: u64 = 16 << 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fault {
    pub line: u64,
    /// The row to look at.
    pub position: Position,
    /// The first index that it puts in doubt. A wrong number that decoding does not use has none.
    pub shifts: Option<Index>,
    pub message: String,
}

impl Fault {
    fn doubt(&self) -> Option<Doubt> {
        Some(Doubt { index: self.shifts?, line: self.line, cause: self.message.clone() })
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Verdict {
    /// In the order of their lines.
    pub faults: Vec<Fault>,
    /// Whether checking ended early, at the limit on faults.
    pub is_cut_off: bool,
    /// What could not be checked, and why. A table is known to be right only if this is empty too.
    pub unchecked: Vec<String>,
    /// False for the check that a small table gets unasked, which leaves out its bad pairs and its end.
    pub is_thorough: bool,
    pub doubt: Option<Doubt>,
    /// Every line before this index was seen to be right.
    pub verified_indices: Index,
}

impl Verdict {
    pub fn summary(&self) -> String {
        let found = match self.faults.len() {
            0 if self.unchecked.is_empty() => "every line is right, and none is missing".to_owned(),
            0 => "no fault was found".to_owned(),
            count if self.is_cut_off => format!("stopped at fault {count}"),
            1 => "1 fault".to_owned(),
            count => format!("{count} faults"),
        };
        self.unchecked.iter().fold(found, |text, unchecked| format!("{text}; {unchecked}"))
    }
}

impl Table {
    /// Checks the header against the polynomials, and every line against the ideal that belongs there.
    /// The verdict is remembered.
    pub fn verify(&self, most_faults: usize, budget: &Budget) -> Result<Verdict, Error> {
        let mut verdict = Verdict { is_thorough: true, ..Verdict::default() };
        bad_pairs::check(self, &mut verdict, budget)?;
        self.verify_lines(verdict, most_faults, budget)
    }

    /// Takes up the remembered verdict. Without one, finds the first fault of a table that is small.
    pub(super) fn recall_verdict(&self, budget: &Budget) -> Result<(), Error> {
        let is_small = self.header().layout.prime_limit() <= 1 << SMALL_BOUND_BITS
            && self.polynomials().unwrap_or_default().iter().all(|f| f.degree() <= SMALL_DEGREE)
            && self.index().source().storage.size() <= SMALL_FILE_BYTES;
        match self.verdict_store().and_then(VerdictStore::load) {
            Some(verdict) => self.note_verdict(verdict),
            None if is_small => drop(self.verify_lines(Verdict::default(), 1, budget)?),
            None => {}
        }
        Ok(())
    }

    fn verify_lines(
        &self,
        mut verdict: Verdict,
        most_faults: usize,
        budget: &Budget,
    ) -> Result<Verdict, Error> {
        if self.fields().is_none() {
            verdict.unchecked.push("roots cannot be checked without the polynomials (--poly)".into());
        }
        verdict.unchecked.extend_from_slice(self.warnings());
        header::check(self, &mut verdict);
        let (sieve, must_reach_bounds) =
            (Sieve::new(self.header().layout.prime_limit()), verdict.is_thorough);
        let check = |passage: Passage| body::check(self, passage, &sieve, most_faults, must_reach_bounds);
        let take = |faults: Vec<Fault>| {
            // The explorer shows this while the rest is checked.
            faults.iter().filter_map(Fault::doubt).min().into_iter().for_each(|doubt| self.note_doubt(doubt));
            verdict.faults.extend(faults);
            let is_enough = verdict.faults.len() > most_faults
                && verdict.faults.iter().any(|fault| fault.shifts.is_some());
            Ok(if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        };
        match self.sweep(0..Index::MAX, ("verifying", budget), check, take) {
            Err(Error::File(message)) => {
                let end = self.index().scanned().frontier().place;
                let position = Position::Body(end.offset - 1);
                verdict.faults.push(Fault { line: end.line, position, shifts: Some(end.index), message });
            }
            outcome => outcome?,
        }
        verdict.doubt = verdict.faults.iter().filter_map(Fault::doubt).min();
        if self.fields().is_some() {
            verdict.verified_indices = verdict.doubt.as_ref().map_or(Index::MAX, |doubt| doubt.index);
        }
        verdict.faults.arrange_by_key(|fault| fault.line);
        verdict.is_cut_off = verdict.faults.len() > most_faults;
        verdict.faults.truncate(most_faults);
        if let Some(store) = self.verdict_store() {
            // A cache that cannot be written only forgets.
            let _ = store.save(&verdict);
        }
        self.note_verdict(verdict.clone());
        Ok(verdict)
    }

    /// A quick look at the end alone, for a table that was cut short. It needs the whole index.
    pub fn early_end(&self, budget: &Budget) -> Result<Option<Error>, Error> {
        let Some(run) = self.run_at_share(1.0, budget)? else { return Ok(None) };
        let (last, sieve) = (&run.rows[run.rows.len() - 1], Sieve::new(0));
        let (Some(line), Position::Body(_)) = (last.line, last.position) else { return Ok(None) };
        if let Err(flaw) = last.column {
            return Ok(Some(Error::at_line(line, flaw.about(&last.text))));
        }
        let mut expected = Expected::new(self, &sieve, 0);
        let lacks_more = |&p: &u64| {
            let is_partial = expected.first_from(p).is_some_and(|due| due.len() > run.rows.len());
            is_partial || expected.first_from(p + 1).is_some()
        };
        let message = |p| {
            format!("the table ends at the prime {p}, short of its bounds: it is cut short, or an excerpt")
        };
        Ok(run.prime().filter(lacks_more).map(|p| Error::at_line(line, message(p))))
    }
}
