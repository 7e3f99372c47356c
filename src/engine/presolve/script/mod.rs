//! Reads the Singular statements that lead up to a call of `sortandmap`.
//!
//! ```text
//! statement := "ring" NAME ["=" field "," variables "," ordering]
//!            | ("poly" | "ideal" | "vector" | "module" | "int" | "number" | "string") NAME ["=" sums]
//!            | [("def" | "ring" | "list") NAME "="] ("sortandmap" | "sortvars" | "valvars") "(" sums ")"
//!            | ["def"] NAME ["[" sum "]"] "=" sums | "setring" NAME | "kill" NAME, … | NAME
//!            | ("LIB" | "show" | "print" | "option" | "short" | …) anything | "quit" | "exit"
//! sums      := (sum | NAME ("(" sum [".." sum] ")")+), …
//! sum       := product (("+" | "-") product)*
//! product   := power (("*" | "/") power)*
//! power     := ("+" | "-") power | atom (("^" | "**") atom)*
//! atom      := MONOMIAL | STRING | NAME ("(" sum ")")* ["[" sum "]"] | "(" sum ")" | "[" sums "]"
//!            | ("gen" | "var") "(" sum ")" | ("ideal" | "module") "(" sums ")"
//! ```
//!
//! As in Singular, a short monomial is one token with its coefficient: `2xy^2` is `(2xy)^2`.
//! Statements are evaluated as they are read, so no syntax tree of a large ideal is ever built.

mod arithmetic;
mod call;
mod expression;
mod lexer;
mod ring_declaration;
mod scope;
mod statement;
mod words;

#[cfg(test)]
mod tests;

use super::{Block, Object, PolyRing, Problem, Variant};
use crate::engine::text::Located;
use arithmetic::Allowance;
use lexer::Lexer;
use scope::{RingScope, Scope};

/// Singular's own limit.
pub const MAX_VARIABLES: usize = 32_767;
/// How deep brackets and signs may nest.
pub const MAX_NESTING: usize = 200;
/// How many terms one script may write, create and copy. Sorting so many fits in a gigabyte.
pub const MAX_TERMS: u64 = 4_000_000;
/// The largest numerator or denominator that a power or product may create, in bits.
pub const MAX_COEFFICIENT_BITS: u64 = 1 << 17;

/// The calls in a script, in order and at least one. Without a call, the last object is sorted with the
/// defaults. `variant` says what a later statement finds in a ring that a call made.
pub fn read(source: &str, variant: Variant) -> Result<Vec<Problem>, Located> {
    let mut reader = Reader::new(source, variant)?;
    reader.statements()?;
    if reader.calls.is_empty() {
        let end = source.trim_end().len();
        let nothing = "nothing to sort: declare a ring, then a poly, ideal, vector or module";
        reader.calls.push(reader.last_object.ok_or_else(|| Located::new(end..end, nothing))?);
    }
    Ok(reader.calls)
}

/// The blocks that a call of `sortandmap`, typed anew, asks for in the ring of `problem`.
pub fn read_blocks(call: &str, problem: &Problem) -> Result<Vec<Block>, Located> {
    let mut reader = Reader::new(call, Variant::Documented)?;
    let mut ring = RingScope::new(PolyRing::clone(&problem.ring));
    let placeholder = Object { kind: problem.object.kind, generators: vec![Default::default()] };
    ring.objects.insert(problem.object_name.clone(), placeholder.into());
    reader.scope.add_ring(&problem.ring.name, ring);
    reader.statements()?;
    match reader.calls.pop() {
        Some(typed) if typed.ring == problem.ring && typed.object_name == problem.object_name => {
            Ok(typed.blocks)
        }
        _ => Err(Located::new(0..call.len(), format!("expected sortandmap({}, …)", problem.object_name))),
    }
}

/// Whether a text is a Singular script, to go by its declaring a ring.
pub fn recognise(source: &str) -> bool {
    let Ok(mut tokens) = Lexer::new(source) else { return false };
    while !tokens.at_end() {
        let declares = tokens.eat_word("ring").unwrap_or(false) && tokens.name().is_ok();
        if declares && (tokens.at('=') || tokens.at(';')) {
            return true;
        }
        if tokens.skip_statement().and_then(|()| tokens.advance()).is_err() {
            break;
        }
    }
    false
}

struct Reader<'a> {
    tokens: Lexer<'a>,
    scope: Scope,
    allowance: Allowance,
    depth: usize,
    variant: Variant,
    calls: Vec<Problem>,
    /// The default call on the object that was assigned last.
    last_object: Option<Problem>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, variant: Variant) -> Result<Reader<'a>, Located> {
        Ok(Reader {
            tokens: Lexer::new(source)?,
            scope: Scope::default(),
            allowance: Allowance::new(MAX_TERMS),
            depth: 0,
            variant,
            calls: Vec::new(),
            last_object: None,
        })
    }
}
