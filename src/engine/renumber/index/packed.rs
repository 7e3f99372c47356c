//! The blocks of a gzip file. Each starts at the first run after a seek point, so reading one unpacks little else.

use std::ops::Range;

use super::windows::{Resumption, Windows};
use super::{Counted, Step};
use crate::engine::renumber::Error;
use crate::engine::renumber::body::{Checkpoint, LineCount, PROBE_BYTES, Syntax, cut};
use crate::engine::renumber::source::{Storage, Unpacker};

/// Text between seek points. A point keeps 32 KiB, so the index is at most 3.2% of the text; the upper end,
/// for files of many gigabytes, is what unpacks within a keystroke.
const SPAN_BYTES: Range<u64> = 1 << 20..4 << 20;
/// The span grows when a file would have more seek points than about this.
const USUAL_MOST_POINTS: u64 = 1 << 12;
/// A deflate block has no upper size. One that overruns the span by this much is cut without a seek point.
const OVERRUN_BYTES: usize = 1 << 20;
const UNPACK_BYTES: usize = 1 << 18;

/// The one pass over a gzip file.
pub struct PackedScan {
    unpacker: Unpacker,
    /// The text from the start of the next block is `buffer[..filled]`.
    buffer: Vec<u8>,
    filled: usize,
    /// How much of the header is still to be skipped.
    header_bytes: usize,
}

impl PackedScan {
    pub fn new(body_offset: u64) -> Result<PackedScan, Error> {
        let header_bytes = body_offset as usize;
        Ok(PackedScan { unpacker: Unpacker::new()?, buffer: Vec::new(), filled: 0, header_bytes })
    }

    /// Counts one more block. If the file breaks off, that block has the whole lines before the break.
    pub(super) fn step(&mut self, storage: &Storage, syntax: Syntax, windows: &Windows) -> Step {
        let mut resumption = None;
        let outcome = self.unpack_block(storage, syntax, windows, &mut resumption);
        let text = &self.buffer[self.header_bytes.min(self.filled)..self.filled];
        let ((bytes, next_key), ending) = match outcome {
            Ok(Some(end)) => (end, None),
            Ok(None) => ((text.len(), Checkpoint::END_KEY), Some(Ok(()))),
            Err(error) => {
                let whole_lines = memchr::memrchr(b'\n', text).map_or(0, |end| end + 1);
                ((whole_lines, Checkpoint::END_KEY), Some(Err(error)))
            }
        };
        let block = Counted { bytes, counts: LineCount::of(&text[..bytes], syntax), next_key };
        let rest = text.len() - bytes;
        self.buffer.copy_within(self.filled - rest..self.filled, 0);
        (self.filled, self.header_bytes) = (rest, 0);
        Step { blocks: vec![block], resumption, file_bytes: self.unpacker.file_offset(), ending }
    }

    /// Returns the length of the block and the key after it, or `None` if it goes to the end of the file.
    fn unpack_block(
        &mut self,
        storage: &Storage,
        syntax: Syntax,
        windows: &Windows,
        resumption: &mut Option<Resumption>,
    ) -> Result<Option<(usize, u64)>, Error> {
        let span = (storage.size() / USUAL_MOST_POINTS).clamp(SPAN_BYTES.start, SPAN_BYTES.end) as usize;
        let wanted = self.header_bytes + span;
        let mut point = None;
        while point.is_none() && self.filled < wanted + OVERRUN_BYTES {
            if !self.unpack_more(storage)? {
                return Ok(None);
            }
            point = if self.filled >= wanted { self.unpacker.seek_point() } else { None };
        }
        let at_point = self.filled;
        while self.filled < at_point + PROBE_BYTES {
            if !self.unpack_more(storage)? {
                return Ok(None);
            }
        }
        // Without room for the window, reads start from an earlier point: slower, and still right.
        *resumption = point.and_then(|(point, window)| windows.add(point, &window).ok());
        let end = cut(&self.buffer[at_point..self.filled], syntax);
        Ok(end.map(|(length, key)| (at_point + length - self.header_bytes, key)))
    }

    fn unpack_more(&mut self, storage: &Storage) -> Result<bool, Error> {
        let room = self.filled..self.filled + UNPACK_BYTES;
        self.buffer.resize(self.buffer.len().max(room.end), 0);
        let produced = self.unpacker.step(storage, &mut self.buffer[room])?;
        self.filled += produced.unwrap_or(0);
        Ok(produced.is_some())
    }
}

/// The text in `range`, from an unpacker that is not past its start.
pub fn read(storage: &Storage, mut unpacker: Unpacker, range: Range<u64>) -> Result<Vec<u8>, Error> {
    let mut text = vec![0; (range.end - range.start) as usize];
    while !text.is_empty() && unpacker.text_offset() < range.end {
        let room = match unpacker.text_offset().checked_sub(range.start) {
            Some(filled) => filled as usize..text.len(),
            // Text before the range is unpacked into the same room, and overwritten.
            None => 0..text.len().min((range.start - unpacker.text_offset()) as usize),
        };
        if unpacker.read(storage, &mut text[room])? == 0 {
            return Err(Error::Changed);
        }
    }
    Ok(text)
}
