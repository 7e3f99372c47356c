//! The layers of docs/architecture.md depend one way.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. A part may use those of the rows before its own, and in the first row also its neighbours.
type Layers = &'static [&'static [&'static str]];

const ENGINE: Layers = &[
    &[
        "budget", "folders", "input", "memory", "output", "picture", "signals", "sorting", "testing", "text",
        "threads",
    ],
    &["parsing"],
    &["arith"],
    &["presolve", "rcwa", "renumber"],
    &["job", "lang"],
    &["given"],
    &["orbits"],
];

const LANGUAGE: Layers = &[
    &["source", "error", "limits"],
    &["syntax"],
    &["value"],
    &["compile"],
    &["eval"],
    &["demonstration", "library"],
    &["stage"],
    &["builtins"],
    &["session"],
    &["tests"],
];

/// The callers that run programs. All others read an expression through `engine::given`.
const RUNNING_PROGRAMS: &[&str] = &["api::scripts", "cli::eval", "ui::panes::console"];

/// A file without its comments and its inline tests.
struct Module {
    path: String,
    code: String,
}

fn modules(within: &str) -> Vec<Module> {
    fn files(path: PathBuf) -> Vec<PathBuf> {
        match path.read_dir() {
            Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
            Err(_) => Vec::from_iter(path.extension().is_some_and(|ending| ending == "rs").then_some(path)),
        }
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let module = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().with_extension("").to_str().unwrap().replace('/', "::");
        let text = fs::read_to_string(&file).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code = Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
        Module { path: path.trim_end_matches("::mod").to_owned(), code }
    };
    let found: Vec<_> =
        files(root.clone()).into_iter().map(module).filter(|each| each.is_in(within)).collect();
    assert!(!found.is_empty(), "there is no module {within}");
    found
}

/// The first name of `path` below `parent`.
fn part_of<'a>(path: &'a str, parent: &str) -> Option<&'a str> {
    path.strip_prefix(parent)?.strip_prefix("::")?.split("::").next()
}

/// The paths of the `use` tree at the start of `text`, and the text after it.
fn paths<'a>(prefix: &str, text: &'a str, found: &mut Vec<String>) -> &'a str {
    let end =
        text.find(|symbol: char| !(symbol.is_alphanumeric() || "_:*".contains(symbol))).unwrap_or(text.len());
    let (path, mut rest) = (prefix.to_owned() + &text[..end], &text[end..]);
    if path.ends_with("::") && rest.starts_with('{') {
        while !rest.starts_with('}') {
            rest = paths(&path, rest[1..].trim_start(), found);
            rest = &rest[rest.find([',', '}']).unwrap()..];
        }
        return &rest[1..];
    }
    found.extend((end > 0).then_some(path));
    rest
}

impl Module {
    fn is_in(&self, parent: &str) -> bool {
        self.path == parent || part_of(&self.path, parent).is_some()
    }

    /// All that it names through `crate::` or `super::`, from the root of the crate.
    fn uses(&self) -> Vec<String> {
        let mut found = Vec::new();
        for (at, _) in self.code.match_indices("crate::").chain(self.code.match_indices("super::")) {
            if !self.code[..at].ends_with(':') {
                paths("", &self.code[at..], &mut found);
            }
        }
        let absolute = |path: String| {
            let mut names = Vec::from_iter(self.path.split("::"));
            for name in path.split("::") {
                match name {
                    "crate" => names.clear(),
                    "super" => drop(names.pop()),
                    _ => names.push(name),
                }
            }
            names.join("::")
        };
        found.into_iter().map(absolute).collect()
    }

    /// The part of this module that declares a name, which the module may only pass on.
    fn home_of(&self, name: &str) -> String {
        let mut exported = Vec::new();
        self.code.split("pub use ").skip(1).for_each(|tree| _ = paths("", tree, &mut exported));
        let passed_on = exported.iter().find(|path| path.rsplit("::").next() == Some(name));
        passed_on.and_then(|path| path.split("::").next()).unwrap_or(name).to_owned()
    }
}

fn assert_none(breaches: impl IntoIterator<Item = String>) {
    let breaches = Vec::from_iter(breaches);
    assert!(breaches.is_empty(), "\n{}", breaches.join("\n"));
}

fn assert_layered(parent: &str, layers: Layers) {
    let row = |part: &str| layers.iter().position(|row| row.contains(&part));
    let (modules, mut breaches) = (modules(parent), Vec::new());
    let top = modules.iter().find(|module| module.path == parent).unwrap();
    for module in modules.iter().filter(|module| !module.path.ends_with("::tests")) {
        let Some(own) = part_of(&module.path, parent) else { continue };
        let level = row(own).unwrap_or_else(|| panic!("{parent}::{own} is in no layer"));
        for path in module.uses() {
            if let Some(other) = part_of(&path, parent).map(|name| top.home_of(name))
                && other != own
                && row(&other).is_some_and(|row| row >= level.max(1))
            {
                breaches.push(format!("{} uses {path}", module.path));
            }
        }
    }
    assert_none(breaches);
}

fn mentions(modules: impl IntoIterator<Item = Module>, words: &[&str]) -> Vec<String> {
    let in_module = |module: Module| {
        let found = words.iter().filter(|word| module.code.contains(*word));
        Vec::from_iter(found.map(|word| format!("{} has {word}", module.path)))
    };
    modules.into_iter().flat_map(in_module).collect()
}

#[test]
fn no_part_of_the_engine_reaches_upwards_or_sideways() {
    assert_layered("engine", ENGINE);
}

#[test]
fn no_part_of_the_language_does() {
    assert_layered("engine::lang", LANGUAGE);
}

#[test]
fn only_the_outer_layers_know_of_terminals_and_arguments() {
    let outer =
        ["ratatui", "crossterm", "clap", "indicatif", "crate::ui", "crate::cli", "crate::api", "println!"];
    assert_none(mentions(modules("engine"), &outer));
    assert_none(mentions(modules("ui"), &["clap", "crate::cli", "crate::api"]));
}

#[test]
fn only_callers_that_run_programs_know_the_language() {
    let callers = ["api", "cli", "ui"].into_iter().flat_map(modules);
    let others = callers.filter(|module| !RUNNING_PROGRAMS.iter().any(|allowed| module.is_in(allowed)));
    let knowing = others.filter(|module| module.uses().iter().any(|path| path.starts_with("engine::lang")));
    assert_none(knowing.map(|module| module.path));
}

#[test]
fn no_code_finds_its_ring_by_a_cast() {
    let parts =
        ["engine::rcwa", "engine::given", "engine::orbits", "ui::panes", "api"].into_iter().flat_map(modules);
    // A mapping keeps the facts that it remembers under their types.
    assert_none(mentions(
        parts.filter(|module| module.path != "engine::rcwa::mapping"),
        &["dyn Any", "downcast"],
    ));
}

#[test]
fn the_machine_knows_no_built_in_by_name() {
    let declared = |module: &Module| {
        let names = module.code.lines().filter_map(|line| line.strip_prefix("    fn ")?.split('(').next());
        Vec::from_iter(
            names.filter(|name| name.starts_with(char::is_uppercase)).map(|name| format!("\"{name}\"")),
        )
    };
    let names = Vec::from_iter(modules("engine::lang::builtins").iter().flat_map(declared));
    assert!(names.contains(&"\"Inverse\"".to_owned()));
    let machine =
        ["value", "compile", "eval"].into_iter().flat_map(|part| modules(&format!("engine::lang::{part}")));
    assert_none(mentions(machine, &Vec::from_iter(names.iter().map(String::as_str))));
}
