//! Reads a Singular script as far as its calls of `sortandmap` depend on it.
//!
//! ```text
//! statement  := simple ";" | "if" "(" expression ")" block ["else" block] | "while" "(" expression ")" block
//!             | "for" "(" simple ";" expression ";" simple ")" block | "break" | "quit" | "exit"
//! simple     := "ring" NAME ["=" coefficients "," names "," ordering] | "minpoly" "=" expression
//!             | [TYPE] names {"[" list "]"}, … ["=" list] | NAME ("++" | "--") | "setring" atom | "kill" names, …
//! names      := NAME {"(" list ")"}
//! list       := expression, …
//! expression := atoms joined by: or and | == != < <= > >= | .. : | + - | * / div mod % | sign, not | ^
//! atom       := (MONOMIAL | STRING | names | FUNCTION "(" list ")" | "(" list ")" | "[" list "]") {"[" list "]"}
//! ```
//!
//! As in Singular, a short monomial is one token with its coefficient: `2xy^2` is `(2xy)^2`.
//! Any other statement is skipped, and what it may have changed is unknown from then on: see [`skipping`].

mod assignment;
mod call;
mod effects;
mod expression;
mod fault;
mod functions;
mod lexer;
mod operators;
mod ring_declaration;
mod scope;
mod skipping;
mod statement;
mod value;
mod words;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::algebra::Allowance;
use super::{Block, Object, Problem, Variant};
use crate::engine::parsing::{Token, Tokens};
use crate::engine::text::{Located, counted};
use effects::Effects;
use fault::Fault;
use scope::Scope;
use value::{Type, Value};

type Result<T, E = Fault> = std::result::Result<T, E>;

/// Singular's own limit.
const MAX_VARIABLES: usize = 32_767;

#[derive(Debug)]
pub struct Script {
    /// In order, and at least one. Without a call, the last object is sorted with the defaults.
    pub calls: Vec<Problem>,
    /// What was skipped, one line for a statement.
    pub notes: Vec<String>,
}

/// `variant` says what a later statement finds in a ring that a call made.
pub fn read(source: &str, variant: Variant) -> Result<Script, Located> {
    const MOST_NOTES: usize = 12;
    let mut reader = Reader::new(source, variant);
    reader.statements()?;
    let choice = if reader.calls.is_empty() { reader.call_by_default(source)? } else { None };
    let line = |note: &Located| format!("line {}: {note}", note.position(source).0);
    let mut notes: Vec<_> = reader.notes.values().take(MOST_NOTES).map(line).collect();
    if let Some(more @ 1..) = reader.notes.len().checked_sub(MOST_NOTES) {
        notes.push(format!("skipped {}", counted(more as u64, "more statement", "more statements")));
    }
    notes.extend(choice);
    let taken =
        Arc::new(reader.scope.global_names().chain(reader.procedures.into_keys()).map(Into::into).collect());
    reader.calls.iter_mut().for_each(|call| call.taken = Arc::clone(&taken));
    Ok(Script { calls: reader.calls, notes })
}

/// The blocks that a call of `sortandmap`, typed anew, asks for in the ring of `problem`.
pub fn read_blocks(call: &str, problem: &Problem) -> Result<Vec<Block>, Located> {
    let mut reader = Reader::new(call, Variant::Documented);
    reader.scope.enter_new(Ok(Arc::clone(&problem.ring)));
    let placeholder = Object { kind: problem.object.kind, generators: vec![Arc::default()] };
    reader.scope.set(
        &problem.object_name,
        Type::Object(placeholder.kind),
        Ok(Value::Object(placeholder.into())),
    );
    reader.statements()?;
    match reader.calls.pop() {
        Some(typed)
            if typed.ring == problem.ring
                && typed.object_name == problem.object_name
                && reader.notes.is_empty() =>
        {
            Ok(typed.blocks)
        }
        _ => Err(Located::new(0..call.len(), format!("expected sortandmap({}, …)", problem.object_name))),
    }
}

/// Whether a text is a Singular script, to go by its declaring a ring.
pub fn recognise(source: &str) -> bool {
    let mut tokens = lexer::tokens(source);
    let mut previous = Token::Symbol(";");
    while !tokens.at_end() {
        if matches!(previous, Token::Symbol(";" | "{" | "}"))
            && matches!(tokens.ahead(), [Token::Word("ring"), Token::Word(_), Token::Symbol("=" | ";")])
        {
            return true;
        }
        previous = tokens.advance();
    }
    false
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    scope: Scope,
    procedures: FxHashMap<&'a str, Effects<'a>>,
    allowance: Allowance,
    variant: Variant,
    /// How many loops are running.
    loops: usize,
    calls: Vec<Problem>,
    /// For a call's number, that of the ring that it made.
    sorted_rings: FxHashMap<usize, usize>,
    /// By the start of the statement, so that one in a loop is noted once.
    notes: BTreeMap<usize, Located>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, variant: Variant) -> Reader<'a> {
        Reader {
            tokens: lexer::tokens(source),
            scope: Scope::default(),
            procedures: FxHashMap::default(),
            allowance: Allowance::unlimited(),
            variant,
            loops: 0,
            calls: Vec::new(),
            sorted_rings: FxHashMap::default(),
            notes: BTreeMap::new(),
        }
    }
}
