//! The keys in force: the declared ones, overridden by the user's, free of clashes.

use std::collections::BTreeMap;
use std::ops::Range;

use toml::Spanned;

use super::{Binding, Declaration, Key};
use crate::engine::text::Located;

/// The `[keys.section]` tables of a settings file: for each action, its keys separated by spaces.
pub type Overrides = BTreeMap<Spanned<String>, BTreeMap<Spanned<String>, Spanned<String>>>;

pub struct Entry {
    pub declaration: Declaration,
    pub keys: Vec<Key>,
    /// Where the settings file sets these keys, if it does.
    set_at: Option<Range<usize>>,
}

impl Entry {
    pub fn key_labels(&self) -> Vec<String> {
        self.keys.iter().map(Key::to_string).collect()
    }
}

/// The actions of one pane, or those that work everywhere, in the order of their table.
pub struct Section {
    pub title: &'static str,
    pub about: &'static str,
    pub entries: Vec<Entry>,
}

impl Section {
    pub fn new<A>(title: &'static str, about: &'static str, table: &[Binding<A>]) -> Section {
        let entry = |binding: &Binding<A>| Entry {
            declaration: binding.declaration,
            keys: parse_keys(binding.declaration.keys).expect("declared keys are well written"),
            set_at: None,
        };
        Section { title, about, entries: table.iter().map(entry).collect() }
    }

    fn chosen_keys(&self) -> Vec<Key> {
        self.entries
            .iter()
            .filter(|entry| entry.set_at.is_some())
            .flat_map(|entry| entry.keys.clone())
            .collect()
    }

    fn give_up(&mut self, chosen: &[Key]) {
        for entry in
            self.entries.iter_mut().filter(|entry| entry.declaration.yielding && entry.set_at.is_none())
        {
            entry.keys.retain(|key| !chosen.contains(key));
        }
    }

    /// The row of the table that has this key.
    pub fn find(&self, key: Key) -> Option<usize> {
        self.entries.iter().position(|entry| entry.keys.contains(&key))
    }
}

pub struct Keymap {
    pub global: Section,
    /// In the order of the tabs.
    pub panes: Vec<Section>,
}

impl Keymap {
    /// Fails on an unknown pane, action or key, and on a key that would mean two things in one pane.
    pub fn rebind(&mut self, overrides: &Overrides) -> Result<(), Located> {
        for (title, actions) in overrides {
            let sections = std::iter::once(&mut self.global).chain(&mut self.panes);
            let section = named(sections, |section| section.title, title, "table of keys")?;
            for (name, keys) in actions {
                let entry =
                    named(section.entries.iter_mut(), |entry| entry.declaration.name, name, "action")?;
                entry.keys = parse_keys(keys.get_ref()).map_err(|why| Located::new(keys.span(), why))?;
                entry.set_at = Some(keys.span());
            }
        }
        let everywhere = self.global.chosen_keys();
        for pane in &mut self.panes {
            let chosen = [everywhere.clone(), pane.chosen_keys()].concat();
            self.global.give_up(&chosen);
            pane.give_up(&chosen);
        }
        self.panes.iter().try_for_each(|pane| check_clashes(&self.global, pane))
    }
}

fn parse_keys(written: &str) -> Result<Vec<Key>, String> {
    let key = |word: &str| match word.parse::<Key>()? {
        key if matches!(key.control(), Some('i' | 'm' | '[')) => {
            Err(format!("terminals send {key} as Tab, Enter or Esc"))
        }
        key => Ok(key),
    };
    written.split_whitespace().map(key).collect()
}

fn named<'a, T>(
    items: impl Iterator<Item = &'a mut T>,
    name_of: impl Fn(&T) -> &'static str,
    wanted: &Spanned<String>,
    kind: &str,
) -> Result<&'a mut T, Located> {
    let mut known = Vec::new();
    for item in items {
        if name_of(item).eq_ignore_ascii_case(wanted.get_ref()) {
            return Ok(item);
        }
        known.push(name_of(item).to_lowercase());
    }
    let message = format!("there is no {kind} `{}`; there are {}", wanted.get_ref(), known.join(", "));
    Err(Located::new(wanted.span(), message))
}

fn check_clashes(global: &Section, pane: &Section) -> Result<(), Located> {
    let mut earlier: Vec<(&Section, &Entry)> = Vec::new();
    for (section, entry) in
        [global, pane].iter().flat_map(|&part| part.entries.iter().map(move |entry| (part, entry)))
    {
        for &(home, rival) in &earlier {
            let may_share = entry.declaration.shadowing && home.title != section.title;
            if let Some(key) = entry.keys.iter().find(|key| !may_share && rival.keys.contains(key)) {
                let [first, second] = [(home, rival), (section, entry)]
                    .map(|(part, entry)| format!("{}.{}", part.title.to_lowercase(), entry.declaration.name));
                let place = entry.set_at.clone().or_else(|| rival.set_at.clone()).unwrap_or_default();
                return Err(Located::new(
                    place,
                    format!("the key {key} is bound to both {first} and {second}"),
                ));
            }
        }
        earlier.push((section, entry));
    }
    Ok(())
}
