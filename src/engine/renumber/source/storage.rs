//! The bytes of a file as they are stored, with a watch for changes to it.

use std::fs::{File, Metadata};
use std::io::ErrorKind;
use std::ops::Range;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use super::memory_map::MemoryMap;
use crate::engine::renumber::Error;

/// How a read relates to those around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// A look at one place, served by the memory map.
    Jump,
    /// Part of a pass over much of the file. It avoids the map, whose page tables would grow with the file.
    Sweep,
}

pub enum Storage {
    Memory(Vec<u8>),
    File(Box<OpenFile>),
}

pub struct OpenFile {
    file: File,
    /// Absent when the file system or a limit on address space does not allow it.
    mapping: Option<MemoryMap>,
    when_opened: Metadata,
    path: Option<PathBuf>,
}

impl Storage {
    /// `path` is absent for a temporary copy.
    pub fn file(file: File, path: Option<&Path>) -> Result<Storage, Error> {
        let path = path.and_then(|path| path.canonicalize().ok());
        let when_opened = file.metadata()?;
        Ok(Storage::File(Box::new(OpenFile { mapping: MemoryMap::new(&file), file, when_opened, path })))
    }

    pub fn size(&self) -> u64 {
        match self {
            Storage::Memory(bytes) => bytes.len() as u64,
            Storage::File(open) => open.when_opened.len(),
        }
    }

    /// The canonical path of a lasting file, and what the file system said of it when it was opened.
    pub fn origin(&self) -> Option<(&Path, &Metadata)> {
        match self {
            Storage::Memory(_) => None,
            Storage::File(open) => Some((open.path.as_deref()?, &open.when_opened)),
        }
    }

    /// A copy of the part of `range` that exists. Fails if the file is no longer as it was opened.
    pub fn read(&self, range: Range<u64>, access: Access) -> Result<Vec<u8>, Error> {
        let end = range.end.min(self.size());
        let range = range.start.min(end) as usize..end as usize;
        match self {
            Storage::Memory(bytes) => Ok(bytes[range].to_vec()),
            Storage::File(open) => open.read(range, access),
        }
    }

    pub fn check_unchanged(&self) -> Result<(), Error> {
        match self {
            Storage::Memory(_) => Ok(()),
            Storage::File(open) => open.check_unchanged(),
        }
    }
}

impl OpenFile {
    fn read(&self, range: Range<usize>, access: Access) -> Result<Vec<u8>, Error> {
        let mapping = self.mapping.as_ref().filter(|_| access == Access::Jump);
        let bytes = match mapping.and_then(|mapping| mapping.copy(range.clone())) {
            Some(bytes) => bytes,
            None => {
                let mut bytes = vec![0; range.len()];
                self.file.read_exact_at(&mut bytes, range.start as u64).map_err(|error| {
                    if error.kind() == ErrorKind::UnexpectedEof { Error::Changed } else { error.into() }
                })?;
                bytes
            }
        };
        self.check_unchanged()?;
        Ok(bytes)
    }

    fn check_unchanged(&self) -> Result<(), Error> {
        let stamp = |metadata: &Metadata| (metadata.len(), metadata.mtime(), metadata.mtime_nsec());
        if stamp(&self.file.metadata()?) == stamp(&self.when_opened) { Ok(()) } else { Err(Error::Changed) }
    }
}
