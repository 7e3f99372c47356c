//! The text of a table, wherever it lies and however it is packed.
//!
//! Offsets count bytes of the unpacked text. What cannot be read at an offset, a pipe or UTF-16, is first
//! copied to an unnamed temporary file.

mod gzip;
mod inflate;
mod memory_map;
mod storage;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Error;
use crate::engine::budget::Budget;
use crate::engine::text::{Narrowed, Utf16};
use crate::engine::{folders, input};
pub use gzip::{SeekPoint, Unpacker};
pub use storage::{Access, Storage};

const COPY_BYTES: u64 = 1 << 20;

pub struct Source {
    pub storage: Storage,
    pub is_gzip: bool,
}

impl Source {
    /// Opens a file, a pipe, or standard input for `-`.
    pub fn open(path: &Path, budget: &Budget) -> Result<Source, Error> {
        let storage = if input::is_standard(path) {
            spool(io::stdin(), budget)?
        } else {
            let file = File::open(path)?;
            if file.metadata()?.is_file() { Storage::file(file, Some(path))? } else { spool(file, budget)? }
        };
        Source::new(storage, budget)
    }

    pub fn new(storage: Storage, budget: &Budget) -> Result<Source, Error> {
        let source = Source { is_gzip: input::is_gzip(&storage.read(0..8, Access::Sweep)?)?, storage };
        let mut start = Vec::new();
        source.reader()?.take(4).read_to_end(&mut start)?;
        match Utf16::detect(&start) {
            Some(order) => {
                Ok(Source { storage: copy(Narrowed::new(source.reader()?, order), budget)?, is_gzip: false })
            }
            None => Ok(source),
        }
    }

    /// The whole text, from its start.
    pub fn reader(&self) -> Result<impl Read, Error> {
        let unpacker = self.is_gzip.then(Unpacker::new).transpose()?;
        Ok(Reader { storage: &self.storage, unpacker, offset: 0 })
    }
}

struct Reader<'s> {
    storage: &'s Storage,
    unpacker: Option<Unpacker>,
    offset: u64,
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(unpacker) = &mut self.unpacker {
            return unpacker.read(self.storage, buffer).map_err(io::Error::other);
        }
        let wanted = self.offset..self.offset + buffer.len() as u64;
        let bytes = self.storage.read(wanted, Access::Sweep).map_err(io::Error::other)?;
        buffer[..bytes.len()].copy_from_slice(&bytes);
        self.offset += bytes.len() as u64;
        Ok(bytes.len())
    }
}

/// Copies a pipe, but refuses an endless stream of something else before it fills the disk.
fn spool(mut pipe: impl Read, budget: &Budget) -> Result<Storage, Error> {
    let mut start = Vec::new();
    pipe.by_ref().take(COPY_BYTES).read_to_end(&mut start)?;
    if !input::is_gzip(&start)? && Utf16::detect(&start).is_none() {
        super::header::check_start(&start)?;
    }
    copy(start.chain(pipe), budget)
}

fn copy(mut input: impl Read, budget: &Budget) -> Result<Storage, Error> {
    let mut file = folders::scratch_file()?;
    while io::copy(&mut input.by_ref().take(COPY_BYTES), &mut file)? > 0 {
        budget.check()?;
    }
    Storage::file(file, None)
}
