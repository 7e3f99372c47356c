//! A pass over the body on all cores, in bounded memory, with its results in order.

use std::ops::{ControlFlow, Range};

use super::body::{Block, Checkpoint, Entry};
use super::source::Access;
use super::{Error, Index, Table};
use crate::engine::arith::primes::is_prime_word;
use crate::engine::arith::sieve::Sieve;
use crate::engine::budget::Budget;
use crate::engine::threads::try_map_all;

/// How much text is in memory at once, but for the last block that crosses the mark.
const WAVE_BYTES: u64 = 8 << 20;
/// How many passages have their results in memory at once.
const WAVE_PASSAGES: usize = 48;

/// Whole runs, some tens of kilobytes of them: what one core takes at a time.
#[derive(Clone, Copy)]
pub struct Passage<'t> {
    table: &'t Table,
    block: &'t Block,
    pub start: Checkpoint,
    pub end: Checkpoint,
}

impl Passage<'_> {
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let end = self.end.place.offset;
        self.table.entries(self.block, self.start.place).take_while(move |entry| entry.place.offset < end)
    }

    /// All its entries, [vetted](Table::vet) from the `verified` indices on.
    pub fn vetted_entries(&self, verified: Index, sieve: &Sieve) -> Vec<Entry> {
        // In an excerpt the primes may lie too far apart for a sieve.
        const WIDEST_SPAN: u64 = 1 << 20;
        let mut entries = Vec::with_capacity((self.end.place.index - self.start.place.index) as usize);
        entries.extend(self.entries());
        if self.end.place.index <= verified {
            return entries;
        }
        let prime = |entry: Option<&Entry>| entry?.column.ok()?.prime();
        let span = prime(entries.first()).zip(prime(entries.last())).map(|(first, last)| first..last + 1);
        let span = span.filter(|span| span.end.wrapping_sub(span.start) < WIDEST_SPAN);
        let mut primes = span.map(|span| sieve.primes(span)).unwrap_or_default().into_iter().peekable();
        let mut is_prime = |p| {
            while primes.next_if(|&sifted| sifted < p).is_some() {}
            primes.peek() == Some(&p) || is_prime_word(p)
        };
        let key = |run: &[Entry]| run[0].codes.map(|codes| codes.key);
        let mut before = self.block.key_before(self.start);
        let mut runs = entries.chunk_by_mut(|_, next| !next.starts_run).peekable();
        while let Some(run) = runs.next() {
            let after = runs.peek().map_or(Some(self.end.key), |next| key(next));
            self.table.vet(self.block, run, [before, after], verified, &mut is_prime);
            before = key(run);
        }
        entries
    }

    /// The text of the line at `offset`.
    pub fn line_at(&self, offset: u64) -> String {
        self.block.line_at(offset)
    }
}

impl Table {
    /// Does `work` on each passage that has one of the `indices`, and hands the results to `take` in order.
    ///
    /// A file that breaks off is an error only after all that could be read has been taken.
    pub(super) fn sweep<T: Send>(
        &self,
        indices: Range<Index>,
        (stage, budget): (&str, &Budget),
        work: impl Fn(Passage) -> T + Sync,
        mut take: impl FnMut(T) -> Result<ControlFlow<()>, Error>,
    ) -> Result<(), Error> {
        self.index().cover_what_there_is(budget, |frontier| frontier.place.index >= indices.end)?;
        let (mut blocks, total) = {
            let scanned = self.index().scanned();
            let first = scanned.block_where(|start| start.place.index < indices.start);
            let end = scanned.block_where(|start| start.place.index < indices.end) + 1;
            let end = end.min(scanned.block_count());
            (
                first..end,
                scanned.checkpoints[end].place.offset.saturating_sub(scanned.checkpoints[first].place.offset),
            )
        };
        budget.begin(stage, total);
        while !blocks.is_empty() {
            let wave = self.read_wave(&mut blocks)?;
            let passages = wave.iter().flat_map(|block| {
                block.passages().map(move |(start, end)| Passage { table: self, block, start, end })
            });
            let passages: Vec<Passage> = passages
                .filter(|passage| {
                    passage.end.place.index >= indices.start && passage.start.place.index < indices.end
                })
                .collect();
            for passages in passages.chunks(WAVE_PASSAGES) {
                let results = try_map_all(passages, |&passage| -> Result<T, Error> {
                    budget.check()?;
                    budget.advance(passage.end.place.offset - passage.start.place.offset);
                    Ok(work(passage))
                });
                for result in results? {
                    if take(result)?.is_break() {
                        return Ok(());
                    }
                }
            }
        }
        self.index().check_not_broken()
    }

    /// Reads some blocks from the front of `blocks`, and removes them from it.
    fn read_wave(&self, blocks: &mut Range<usize>) -> Result<Vec<Block>, Error> {
        let end = {
            let starts = &self.index().scanned().checkpoints[blocks.clone()];
            blocks.start
                + starts.partition_point(|start| start.place.offset < starts[0].place.offset + WAVE_BYTES)
        };
        let wave = std::mem::replace(&mut blocks.start, end)..end;
        try_map_all(wave, |number| self.index().read_block(number, Access::Sweep))
    }
}
