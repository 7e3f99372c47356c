//! Unpacking a gzip file of any number of members, from its start or from a seek point.
//!
//! Deflate can be resumed before any block, given the 32 KiB of text that precede it.

use super::inflate::{Framing, Halt, Inflater};
use super::{Access, Storage};
use crate::engine::renumber::Error;

const INPUT_BYTES: u64 = 1 << 16;
/// A member ends with its checksum and its length.
const TRAILER_BYTES: u64 = 8;

/// A place between two deflate blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeekPoint {
    pub text_offset: u64,
    /// Counted in bits, since a block need not start on a byte.
    pub file_bit: u64,
}

pub struct Unpacker {
    inflater: Inflater,
    framing: Framing,
    halt: Halt,
    input: Vec<u8>,
    /// Where `input` starts in the file.
    input_offset: u64,
    file_offset: u64,
    text_offset: u64,
}

impl Unpacker {
    pub fn new() -> Result<Unpacker, Error> {
        Ok(Unpacker::at(Inflater::new(Framing::Member)?, Framing::Member, 0, 0))
    }

    /// Continues at `point`. The checksum of that member cannot be checked, but it was when the point was made.
    pub fn resume(storage: &Storage, point: SeekPoint, window: &[u8]) -> Result<Unpacker, Error> {
        let file_offset = point.file_bit.div_ceil(8);
        let last_byte = storage.read(file_offset.saturating_sub(1)..file_offset, Access::Sweep)?.pop();
        let spare_bits = (file_offset * 8 - point.file_bit) as u8;
        let inflater = Inflater::resume(last_byte.unwrap_or(0), spare_bits, window)?;
        Ok(Unpacker::at(inflater, Framing::Raw, file_offset, point.text_offset))
    }

    fn at(inflater: Inflater, framing: Framing, file_offset: u64, text_offset: u64) -> Unpacker {
        let (halt, input) = (Halt::InBlock, Vec::new());
        Unpacker { inflater, framing, halt, input, input_offset: file_offset, file_offset, text_offset }
    }

    pub fn file_offset(&self) -> u64 {
        self.file_offset
    }

    pub fn text_offset(&self) -> u64 {
        self.text_offset
    }

    /// The present place with its window, if unpacking could be resumed here.
    pub fn seek_point(&self) -> Option<(SeekPoint, Vec<u8>)> {
        let Halt::BeforeBlock { spare_bits } = self.halt else { return None };
        let file_bit = self.file_offset * 8 - u64::from(spare_bits);
        Some((SeekPoint { text_offset: self.text_offset, file_bit }, self.inflater.window().ok()?))
    }

    /// Unpacks some text into `buffer`: none only at the end of the file.
    pub fn read(&mut self, storage: &Storage, buffer: &mut [u8]) -> Result<usize, Error> {
        loop {
            match self.step(storage, buffer)? {
                Some(0) if !buffer.is_empty() => {}
                produced => return Ok(produced.unwrap_or(0)),
            }
        }
    }

    /// Unpacks no further than the next seek point, which may be no text at all. `None` at the end of the file.
    ///
    /// The text before a fault is handed over first, and the fault on the next call.
    pub fn step(&mut self, storage: &Storage, buffer: &mut [u8]) -> Result<Option<usize>, Error> {
        if self.halt == Halt::Corrupt {
            return Err(self.fault("is damaged at or before"));
        }
        if self.halt == Halt::StreamEnd && !self.start_next_member(storage)? {
            return Ok(None);
        }
        let start = self.refill(storage)?;
        let inflated = self.inflater.inflate(&self.input[start..], buffer);
        let is_stuck = inflated.consumed + inflated.produced == 0 && inflated.halt == Halt::InBlock;
        if is_stuck && start == self.input.len() && !buffer.is_empty() {
            return Err(self.fault("is cut short at"));
        }
        self.file_offset += inflated.consumed as u64;
        self.text_offset += inflated.produced as u64;
        self.halt = inflated.halt;
        if self.halt == Halt::StreamEnd && self.framing == Framing::Raw {
            self.file_offset += TRAILER_BYTES;
        }
        Ok(Some(inflated.produced))
    }

    /// Skips the zeros that tapes and some copiers pad a file with. False if nothing else is left.
    fn start_next_member(&mut self, storage: &Storage) -> Result<bool, Error> {
        loop {
            let start = self.refill(storage)?;
            match self.input.get(start) {
                None => return Ok(false),
                Some(0) => self.file_offset += 1,
                Some(_) => break,
            }
        }
        self.framing = Framing::Member;
        self.inflater.restart(self.framing)?;
        Ok(true)
    }

    /// Returns where the unread part of `input` starts. That part is empty only at the end of the file.
    fn refill(&mut self, storage: &Storage) -> Result<usize, Error> {
        if self.file_offset >= self.input_offset + self.input.len() as u64 {
            self.input = storage.read(self.file_offset..self.file_offset + INPUT_BYTES, Access::Sweep)?;
            self.input_offset = self.file_offset;
        }
        Ok((self.file_offset - self.input_offset) as usize)
    }

    fn fault(&self, what: &str) -> Error {
        Error::File(format!("the gzip data {what} byte {}", self.file_offset))
    }
}
