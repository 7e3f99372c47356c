//! What a program no longer reaches is freed, and nothing else.

use std::rc::Rc;

use super::{Console, assert_values, with_stack};
use crate::engine::lang::Kind;

struct Token;

impl Kind for Token {
    const NAME: &'static str = "a token";

    fn view(&self) -> String {
        "token".into()
    }
}

/// How many of the tokens that 10,000 calls of `f` were given are still held afterwards.
fn survivors(definition: &'static str) -> usize {
    with_stack(move || {
        let (mut console, tokens) = (Console::new(), Vec::from_iter((0..10_000).map(|_| Rc::new(Token))));
        console.session.context().assign("tokens", tokens.clone());
        console.run(&format!("{definition};; while tokens <> [] do f(Remove(tokens)); od")).unwrap();
        tokens.iter().filter(|token| Rc::strong_count(token) > 1).count()
    })
}

#[test]
fn local_functions_that_hold_themselves_are_freed() {
    for definition in [
        "f := function(t) local g; g := function(k) if k > 0 then g(k - 1); fi; return t; end; g(2); end",
        "f := function(t) local even, odd; even := {} -> [t, odd]; odd := {} -> even; return odd; end",
        "f := function(t) local self; self := rec(methods := [{} -> [self, t]]); end",
        "make := function() local kept; return function(g) kept := g; end; end;;
         f := function(t) local keep; keep := make(); keep([keep, t]); end",
    ] {
        assert!(survivors(definition) < 1000, "{definition}");
    }
    assert_eq!(
        survivors("kept := [];; f := function(t) local g; g := {} -> [g, t]; Add(kept, g); end"),
        10_000
    );
}

#[test]
fn functions_in_use_keep_their_variables() {
    assert_values(&[(
        "made := function(n) local g; g := function(k) if k = 0 then return n; fi; return g(k - 1); end; return g; end;;
         Sum(List([1 .. 5000], made), g -> made(0)(3) + g(3))",
        "12502500",
    )]);
}
