//! What is remembered between runs, such as marks and history: one small JSON file a subject.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::engine::sorting::Arrange;
use crate::engine::{folders, output, text};

/// Saving takes milliseconds, so an explorer that holds a lock for this long has been stopped.
const PATIENCE: Duration = Duration::from_secs(5);

/// The default store keeps nothing.
#[derive(Clone, Default)]
pub struct Store {
    folder: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    data: T,
}

impl Store {
    /// `$XDG_STATE_HOME/modscope`.
    pub fn of_user() -> Store {
        Store { folder: folders::state() }
    }

    #[cfg(test)]
    pub fn at(folder: &Path) -> Store {
        Store { folder: Some(folder.to_owned()) }
    }

    /// The default value if nothing was saved; an error if the file is damaged or of another version.
    pub fn load<T: DeserializeOwned + Default>(&self, subject: &str, version: u32) -> io::Result<T> {
        let Some(path) = self.path(subject).filter(|path| path.exists()) else { return Ok(T::default()) };
        let read = || {
            let saved: Versioned<serde_json::Value> = serde_json::from_str(&text::read(&path)?)?;
            if saved.version != version {
                let found = saved.version;
                return Err(io::Error::other(format!("it has format version {found}, not {version}")));
            }
            Ok(serde_json::from_value(saved.data)?)
        };
        read().map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
    }

    /// Changes what is saved. It is read afresh under a lock, so that two explorers keep each other's entries, and a
    /// file that cannot be read is left as it is.
    pub fn update<T: Serialize + DeserializeOwned + Default>(
        &self,
        subject: &str,
        version: u32,
        change: impl FnOnce(&mut T),
    ) -> io::Result<()> {
        let (Some(folder), Some(path)) = (&self.folder, self.path(subject)) else { return Ok(()) };
        let in_file = |error| io::Error::other(format!("{}: {error}", path.display()));
        let _lock = fs::create_dir_all(folder).and_then(|()| lock(&folder.join("lock"))).map_err(in_file)?;
        let mut data = self.load(subject, version)?;
        change(&mut data);
        let json = serde_json::to_string_pretty(&Versioned { version, data })?;
        output::write(&path, json).map_err(in_file)
    }

    /// For a subject that keeps files of its own. The folder may not exist yet.
    pub fn folder(&self, subject: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(subject))
    }

    /// A store of its own in that folder.
    pub fn within(&self, subject: &str) -> Store {
        Store { folder: self.folder(subject) }
    }

    /// What has been saved here, the latest first.
    pub fn subjects(&self) -> Vec<String> {
        let subject = |entry: fs::DirEntry| {
            let name = entry.file_name().to_str()?.strip_suffix(".json")?.to_owned();
            Some((std::cmp::Reverse(entry.metadata().ok()?.modified().ok()?), name))
        };
        let mut found =
            Vec::from_iter(self.folder.iter().flat_map(fs::read_dir).flatten().flatten().filter_map(subject));
        found.arrange();
        found.into_iter().map(|(_, name)| name).collect()
    }

    fn path(&self, subject: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{subject}.json")))
    }
}

/// Keeps other explorers from saving until the file is closed. The saved files cannot bear the lock: they are replaced.
fn lock(path: &Path) -> io::Result<File> {
    let (file, start) = (File::options().create(true).append(true).open(path)?, Instant::now());
    // Any other failure is that of a file system without locks, as on some clusters, where saving goes ahead.
    while let Err(TryLockError::WouldBlock) = file.try_lock() {
        if start.elapsed() > PATIENCE {
            return Err(io::Error::other("another explorer has it locked"));
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stores_that_save_at_once_keep_all_entries() {
        let folder = tempfile::tempdir().unwrap();
        let save = |entry: u8| {
            let slowly = |entries: &mut Vec<u8>| {
                std::thread::sleep(Duration::from_millis(5));
                entries.push(entry);
                entries.sort_unstable();
            };
            Store::at(folder.path()).update("history", 1, slowly).unwrap();
        };
        std::thread::scope(|scope| (0..4).for_each(|entry| drop(scope.spawn(move || save(entry)))));
        assert_eq!(Store::at(folder.path()).load::<Vec<u8>>("history", 1).unwrap(), [0, 1, 2, 3]);
    }

    #[test]
    fn a_file_of_another_version_is_neither_read_nor_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::at(folder.path());
        store.update("marks", 2, |marks: &mut Vec<u8>| marks.push(7)).unwrap();
        let refusal = store.update("marks", 1, Vec::<u8>::clear).unwrap_err();
        assert!(refusal.to_string().ends_with("it has format version 2, not 1"));
        assert_eq!(store.load::<Vec<u8>>("marks", 2).unwrap(), [7]);
    }
}
