//! Holds the declarations to what they say.

use super::LIBRARY;
use crate::engine::budget::Budget;
use crate::engine::lang::library::{self, examples};
use crate::engine::threads;

#[test]
fn every_example_shows_what_it_says() {
    let run = || {
        let check = |(_, method)| examples::mismatches(&LIBRARY, method, &Budget::unlimited()).unwrap();
        LIBRARY.declarations().flat_map(check).collect::<Vec<_>>()
    };
    let mismatches = threads::on_deep_stack("examples", run).unwrap();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n\n"));
}

#[test]
fn every_declaration_has_a_summary_and_every_name_an_example() {
    for (_, method) in LIBRARY.declarations() {
        let mut namesakes = LIBRARY.declarations().filter(|(_, other)| other.name == method.name);
        assert!(!method.summary().is_empty(), "{} has no summary", method.signature());
        assert!(namesakes.any(|(_, other)| !other.examples().is_empty()), "{} has no example", method.name);
    }
}

#[test]
fn a_synonym_names_a_built_in_and_is_not_declared_itself() {
    for (synonym, name) in LIBRARY.synonyms {
        assert_eq!(LIBRARY.find(synonym).map(|builtin| builtin.name), Some(*name), "{synonym}");
    }
}

#[test]
fn an_example_that_shows_something_else_is_reported() {
    let (_, method) = LIBRARY.declarations().next().unwrap();
    let wrong = library::Method { comment: " Wrong.\n > 1 + 1\n 3\n", ..*method };
    let check = move || examples::mismatches(&LIBRARY, &wrong, &Budget::unlimited()).unwrap();
    assert_eq!(threads::on_deep_stack("example", check).unwrap(), ["> 1 + 1\nexpected:\n3\nfound:\n2"]);
}
