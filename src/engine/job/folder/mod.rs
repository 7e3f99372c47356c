//! The files of a working directory. Any of them may be missing.
//!
//! CADO-NFS starts each name with that of the job. A folder of Msieve or GGNFS has no such order: there the one
//! polynomial file is the job's, and relation files are told by their content.

mod settings;

#[cfg(test)]
mod tests;

use std::fs;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Error;
use crate::engine::renumber::relation::Relation;
use crate::engine::sorting::Arrange;
use crate::engine::{input, text};

/// What follows the name of a job, the surest signs first.
const SIGNS: [&[&str]; 3] = [&[".upload", ".dup1"], &[".renumber.gz", ".renumber"], &[".poly"]];
/// The later stages of a job hold its relations over again.
const DERIVED: [&str; 3] = ["freerel", "purged", "relsdel"];
/// Enough to get past the comments with which a siever starts.
const SNIFFED_BYTES: u64 = 64 << 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Folder {
    pub path: PathBuf,
    /// What the names of its files start with, if it is a working directory of CADO-NFS.
    pub name: Option<String>,
}

impl Folder {
    /// Fails if the folder cannot be listed, or holds several jobs.
    pub fn open(path: &Path) -> Result<Folder, Error> {
        let files = listed(path)?;
        let names = SIGNS.iter().map(|signs| names_before(signs, &files)).find(|names| !names.is_empty());
        match &names.unwrap_or_default()[..] {
            several @ [_, _, ..] => Err(Error::in_file(
                path,
                format_args!(
                    "it holds several jobs ({}); name the relation files of one",
                    several.join(", ")
                ),
            )),
            names => Ok(Folder { path: path.to_owned(), name: names.first().map(|&name| name.to_owned()) }),
        }
    }

    /// The job of a relation file, or of a folder of uploads, if it lies in one that has polynomials.
    pub fn around(relations: &Path) -> Option<Folder> {
        let full = std::path::absolute(relations).ok()?;
        let stage = full.ancestors().take(3).find(|part| !names_before(SIGNS[0], &[part.into()]).is_empty());
        // A path that the user gave is the one to show, if it reaches that far.
        let (stage, depth) = stage
            .map_or((&*full, 1), |stage| (stage, 1 + full.components().count() - stage.components().count()));
        let given = relations.ancestors().nth(depth).filter(|path| path.is_dir());
        let path = given.or(stage.parent())?.to_owned();
        let own = Folder { name: Some(name_of(stage).split('.').next()?.to_owned()), path: path.clone() };
        let has_polynomials = |folder: &Folder| folder.file("poly").or_else(|| folder.table()).is_some();
        Some(own)
            .filter(has_polynomials)
            .or_else(|| Folder::open(&path).ok().filter(|job| job.poly().is_some()))
    }

    /// `NAME.ending` if it exists. A `.gz` at the end may be absent, as it is when a job has gzip turned off.
    pub fn file(&self, ending: &str) -> Option<PathBuf> {
        let name = self.name.as_ref()?;
        let endings = [Some(ending), ending.strip_suffix(".gz")].into_iter().flatten();
        endings.map(|ending| self.path.join(format!("{name}.{ending}"))).find(|path| path.exists())
    }

    pub fn poly(&self) -> Option<PathBuf> {
        self.file("poly").or_else(|| {
            let files = listed(&self.path).ok()?;
            ["job", "fb"].iter().find_map(|ending| {
                let mut found =
                    files.iter().filter(|file| file.extension().is_some_and(|own| own == *ending));
                found.next().filter(|_| found.next().is_none()).cloned()
            })
        })
    }

    pub fn table(&self) -> Option<PathBuf> {
        self.file("renumber.gz")
    }

    /// The uploads. If those have been cleared away, the slices, in which duplicates may be gone already.
    pub fn relations(&self) -> Result<Vec<PathBuf>, Error> {
        let uploads = self.uploads()?;
        if uploads.is_empty() { self.slices() } else { Ok(uploads) }
    }

    /// The relation files as they are now, in the order of their special q.
    pub fn uploads(&self) -> Result<Vec<PathBuf>, Error> {
        let mut files = listed(self.file("upload").as_ref().unwrap_or(&self.path))?;
        let derived: Vec<_> = DERIVED.iter().filter_map(|stage| self.file(&format!("{stage}.gz"))).collect();
        files.retain(|file| {
            file.is_file() && !derived.contains(file) && (special_q(file).is_some() || holds_relations(file))
        });
        files.arrange_by_key(|file| special_q(file).map_or(u64::MAX, |range| range.start));
        Ok(files)
    }

    /// The files that `dup1` wrote, slice by slice, older ones first. `dup2` rewrites them in place.
    pub fn slices(&self) -> Result<Vec<PathBuf>, Error> {
        let mut files = Vec::new();
        for slice in self.file("dup1").map_or(Ok(Vec::new()), |folder| listed(&folder))? {
            if slice.is_dir() {
                files.extend(listed(&slice)?.into_iter().filter(|file| !name_of(file).contains(".tmp")));
            }
        }
        Ok(files)
    }
}

/// The range that was sieved for a file named `NAME.Q0-Q1.gz`, or `NAME.Q0-Q1.XXXXXXXX.gz`.
pub fn special_q(upload: &Path) -> Option<Range<u64>> {
    let name = name_of(upload);
    // Polynomial selection has ranges too, and a client that fails sends its logs.
    if ["polyselect", "stdout", "stderr", ".tmp"].iter().any(|word| name.contains(word)) {
        return None;
    }
    name.split('.').skip(1).find_map(|part| {
        let (first, end) = part.split_once('-')?;
        Some(first.parse().ok()?..end.parse().ok()?).filter(|range| !range.is_empty())
    })
}

fn name_of(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

fn names_before<'f>(signs: &[&str], files: &'f [PathBuf]) -> Vec<&'f str> {
    let name = |file: &'f PathBuf| signs.iter().find_map(|sign| name_of(file).strip_suffix(sign));
    indexmap::IndexSet::<&str>::from_iter(files.iter().filter_map(name)).into_iter().collect()
}

/// Without hidden files, which are copies under way. Shorter names come first, so that 9 is before 10.
fn listed(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|error| Error::in_file(folder, error))?;
    paths.retain(|path| !name_of(path).starts_with('.'));
    paths.arrange_by_key(|path| (path.as_os_str().len(), path.clone()));
    Ok(paths)
}

/// As much of the start of a file as can be read.
fn start_of(path: &Path) -> String {
    let mut start = Vec::new();
    // Opening a pipe would wait for its writer.
    if path.is_file() {
        let _ = input::open(path)
            .and_then(input::unpacked)
            .and_then(|text| text.take(SNIFFED_BYTES).read_to_end(&mut start));
    }
    text::decode(&start)
}

fn holds_relations(path: &Path) -> bool {
    Relation::recognise(&start_of(path))
}
