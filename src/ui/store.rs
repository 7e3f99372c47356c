//! What is remembered between runs, such as marks and history: one small JSON file a subject.

use std::io;
use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::engine::{folders, output, text};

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
    pub fn at(folder: &std::path::Path) -> Store {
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

    /// Changes what is saved. It is read afresh, so that two explorers keep each other's entries, and a file
    /// that cannot be read is left as it is.
    pub fn update<T: Serialize + DeserializeOwned + Default>(
        &self,
        subject: &str,
        version: u32,
        change: impl FnOnce(&mut T),
    ) -> io::Result<()> {
        let (Some(folder), Some(path)) = (&self.folder, self.path(subject)) else { return Ok(()) };
        let mut data = self.load(subject, version)?;
        change(&mut data);
        let json = serde_json::to_string_pretty(&Versioned { version, data })?;
        std::fs::create_dir_all(folder)
            .and_then(|()| output::write(&path, json))
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
    }

    fn path(&self, subject: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(subject).with_extension("json"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
