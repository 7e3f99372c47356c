//! The blocks of a plain file.
//!
//! Each starts at the first run after a fixed offset. So any block can be found without those before it: the
//! table can be searched by prime before it is indexed, and indexed on all cores.

use std::ops::Range;

use super::{Counted, Step};
use crate::engine::renumber::Error;
use crate::engine::renumber::body::{Checkpoint, LineCount, PROBE_BYTES, Place, Syntax, cut};
use crate::engine::renumber::source::{Access, Storage};

const SMALLEST_BLOCK: u64 = 2 * PROBE_BYTES as u64;
/// Blocks grow with the file to stay this few, which keeps the index of any table within 8 MiB.
const MOST_BLOCKS: u64 = 1 << 18;
/// What one thread counts in one step: long beside starting a thread, short beside a keystroke.
const SHARE_BYTES: u64 = 16 << 20;
/// Enough to saturate memory or any disk, with a block in memory for each.
const MOST_THREADS: usize = 32;

pub struct Grid {
    body: Checkpoint,
    file_bytes: u64,
    block_bytes: u64,
    syntax: Syntax,
}

impl Grid {
    pub fn new(body: Checkpoint, file_bytes: u64, syntax: Syntax) -> Grid {
        Grid { body, file_bytes, block_bytes: SMALLEST_BLOCK.max(file_bytes / MOST_BLOCKS), syntax }
    }

    /// The last block takes the remainder, so it is empty only if the body is.
    pub fn block_count(&self) -> usize {
        let uncut = (self.file_bytes - self.body.place.offset).saturating_sub(PROBE_BYTES as u64);
        (uncut / self.block_bytes) as usize + 1
    }

    /// The key and the offset at which a block starts. Its index and line are left at zero.
    pub fn start(&self, storage: &Storage, block: usize, access: Access) -> Result<Checkpoint, Error> {
        const USUAL_PROBE_BYTES: u64 = 512;
        let uncounted = |offset, key| Checkpoint { key, place: Place { offset, ..Place::default() } };
        if block == 0 {
            return Ok(self.body);
        }
        if block < self.block_count() {
            let offset = self.body.place.offset + block as u64 * self.block_bytes;
            for length in [USUAL_PROBE_BYTES, PROBE_BYTES as u64] {
                if let Some((at, key)) = cut(&storage.read(offset..offset + length, access)?, self.syntax) {
                    return Ok(uncounted(offset + at as u64, key));
                }
            }
        }
        Ok(uncounted(self.file_bytes, Checkpoint::END_KEY))
    }

    /// The last block from `first` on whose start is `not_past` the goal.
    pub fn bisect(
        &self,
        storage: &Storage,
        first: usize,
        not_past: impl Fn(&Checkpoint) -> bool,
    ) -> Result<usize, Error> {
        let (mut low, mut high) = (first, self.block_count());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if not_past(&self.start(storage, middle, Access::Jump)?) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Ok(low)
    }

    /// Counts some blocks from `first` on.
    ///
    /// The threads are its own: those of the shared pool may all be waiting for this very step.
    pub(super) fn scan(&self, storage: &Storage, first: usize) -> Result<Step, Error> {
        let share = SHARE_BYTES.div_ceil(self.block_bytes) as usize;
        let threads = rayon::current_num_threads().min(MOST_THREADS);
        let end = self.block_count().min(first + threads * share);
        let share = (end - first).div_ceil(threads);
        let count_share = |start: usize| self.count(storage, start..end.min(start + share));
        let blocks = std::thread::scope(|scope| {
            let helpers = (first + share..end).step_by(share);
            let helpers: Vec<_> = helpers
                .map(|start| std::thread::Builder::new().spawn_scoped(scope, move || count_share(start)))
                .collect::<Result<_, _>>()?;
            let mut blocks = count_share(first)?;
            for helper in helpers {
                blocks.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
            }
            Ok::<_, Error>(blocks)
        })?;
        let file_bytes = self.start(storage, end, Access::Sweep)?.place.offset;
        Ok(Step {
            blocks,
            resumption: None,
            file_bytes,
            ending: (end == self.block_count()).then_some(Ok(())),
        })
    }

    fn count(&self, storage: &Storage, blocks: Range<usize>) -> Result<Vec<Counted>, Error> {
        let mut offset = self.start(storage, blocks.start, Access::Sweep)?.place.offset;
        let count_block = |block| {
            let next = self.start(storage, block + 1, Access::Sweep)?;
            let text = storage.read(offset..next.place.offset, Access::Sweep)?;
            offset = next.place.offset;
            Ok(Counted { bytes: text.len(), counts: LineCount::of(&text, self.syntax), next_key: next.key })
        };
        blocks.map(count_block).collect()
    }
}
