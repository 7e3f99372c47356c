//! The file picker: one folder at a time, or a typed path.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::{expand_home, job_in};
use crate::engine::sorting::Arrange;
use crate::ui::Request;
use crate::ui::dialogs::{Choice, Dialog, Picker};
use crate::ui::shell::Shell;

enum Entry {
    Path(PathBuf),
    Job(Box<Request>),
}

impl Shell {
    pub fn browse(&mut self) {
        let folder = self.inputs.folder.clone().filter(|folder| folder.is_dir());
        self.open_path(folder.unwrap_or_else(|| ".".into()));
    }

    /// Opens a file in its pane, or lists a folder.
    pub fn open_path(&mut self, path: PathBuf) {
        let outcome = if path.is_dir() {
            self.list(&path).map_err(|error| format!("{}: {error}", path.display()))
        } else if path.exists() && !path.is_file() {
            // Waiting for the writer of a pipe would freeze the screen.
            Err(format!("{}: a pipe can be opened only from the command line", path.display()))
        } else {
            self.inputs.request(&path, None).map(|request| self.services.requests.push_back(request))
        };
        outcome.unwrap_or_else(|message| self.services.fail(message));
    }

    fn list(&mut self, folder: &Path) -> io::Result<()> {
        let folder = fs::canonicalize(folder)?;
        let picker =
            Picker::new(
                &format!("Open {}", folder.display()),
                entries(&folder)?,
                |shell, entry| match entry {
                    Entry::Path(path) => shell.open_path(path),
                    Entry::Job(request) => shell.services.requests.push_back(*request),
                },
            );
        self.inputs.folder = Some(folder.clone());
        // A folder is entered as soon as its slash is typed, so that a path can be typed straight through.
        let picker = picker.or_typed(move |shell, typed, entered| {
            let path = folder.join(expand_home(typed));
            let is_path = typed.contains('/') || typed.starts_with('.') && path.exists();
            let opens = if entered { is_path } else { typed.ends_with('/') && path.is_dir() };
            if opens {
                shell.open_path(path);
            }
            opens
        });
        self.services.dialogs.push(Dialog::Picker(picker));
        Ok(())
    }
}

/// The job that the folder is, the parent, the folders, then the files. Hidden ones open by their typed name.
fn entries(folder: &Path) -> io::Result<Vec<Choice<Entry>>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)?.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if let Ok(metadata) = fs::metadata(entry.path())
            && !name.starts_with('.')
        {
            found.push(((!metadata.is_dir()).then_some(metadata.len()), name, Entry::Path(entry.path())));
        }
    }
    found.arrange_by_key(|(size, name, _)| (size.is_some(), name.to_lowercase()));
    let parent = folder.parent().map(|parent| Choice::new("../", "", Entry::Path(parent.to_owned())));
    let listed = found.into_iter().map(|(size, name, path)| match size {
        Some(size) => Choice::new(name, format!("{:>11}", indicatif::HumanBytes(size).to_string()), path),
        None => Choice::new(name + "/", "", path),
    });
    let job =
        job_in(folder, None).map(|request| Choice::new("./", "this job", Entry::Job(Box::new(request))));
    Ok(job.into_iter().chain(parent).chain(listed).collect())
}
