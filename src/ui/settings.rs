//! The user's settings file.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::keys::{Keymap, Overrides};
use super::theme::Depth;
use super::toml_file::parse_versioned;
use crate::engine::{folders, text};

const VERSION: u32 = 1;

/// What the file leaves out is chosen to suit the terminal.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Settings {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub theme: Option<PathBuf>,
    pub colors: Option<Depth>,
    pub ascii: Option<bool>,
    pub mouse: Option<bool>,
    keys: Overrides,
    /// The file's path and text, to show a fault in its place.
    #[serde(skip)]
    origin: (PathBuf, String),
}

impl Settings {
    /// Reads the given file, or else `$XDG_CONFIG_HOME/modscope/settings.toml` if there is one.
    pub fn load(given: Option<&Path>) -> Result<Settings, String> {
        let usual = || Some(folders::config()?.join("settings.toml"));
        let Some(path) = given.map(Path::to_owned).or_else(|| usual().filter(|path| path.exists())) else {
            return Ok(Settings::default());
        };
        let source = text::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        Settings::parse(path, source)
    }

    pub(super) fn parse(path: PathBuf, source: String) -> Result<Settings, String> {
        let mut settings: Settings = parse_versioned(&source, VERSION)
            .map_err(|fault| fault.render(&path.to_string_lossy(), &source))?;
        if let Some(theme) = &mut settings.theme
            && theme.extension().is_some()
        {
            *theme = path.parent().unwrap_or(&path).join(super::files::expand_home(&theme.to_string_lossy()));
        }
        settings.origin = (path, source);
        Ok(settings)
    }

    pub fn rebind(&self, keymap: &mut Keymap) -> Result<(), String> {
        let (path, source) = &self.origin;
        keymap.rebind(&self.keys).map_err(|fault| fault.render(&path.to_string_lossy(), source))
    }
}
