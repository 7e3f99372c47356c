//! Mappings of Z as people write them.
//!
//! | Notation | Example |
//! |---|---|
//! | [`cases`] of [`formula`]s | `n/2 if even else 3n+1`, `2k -> k, 2k+1 -> 3k+2` or `floor(3n/2)` |
//! | [`lists`] | `[[1,0,2],[3,1,2]]`, `d=2, m=(1,3), x=(0,1)` or `3/2, 5/3` |
//! | [`products`] | `(0(2),1(4))*cs(1(3))^2` |
//!
//! Papers, programs and LaTeX differ only in their spelling, which [`lexer`] evens out.

mod cases;
mod conditions;
mod formula;
mod generators;
mod lexer;
mod lists;
mod piecewise;
mod products;

#[cfg(test)]
mod tests;

use super::{Error, Mapping, Rule};
use crate::engine::budget::{Budget, Stop};
use crate::engine::parsing::{Span, Token, Tokens};
use crate::engine::text::Located;
pub use generators::parse_group;
pub use lexer::is_keyword;

/// The size of a number in a formula, powers and products included.
const MAX_NUMBER_BITS: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotationError {
    #[error(transparent)]
    Fault(#[from] Located),
    #[error(transparent)]
    Stop(#[from] Stop),
}

type Result<T> = std::result::Result<T, NotationError>;

/// Reads any of the notations.
pub fn read(text: &str, budget: &Budget) -> Result<Rule> {
    let mut reader = Reader::new(text, budget);
    let rule = match reader.tokens.token {
        Token::End => return Err(reader.expected("a mapping, such as `n/2 if even else 3n+1`")),
        _ if reader.is_at_product() => Rule::Total(reader.product()?),
        _ if reader.is_at_matthews() => Rule::Total(reader.matthews()?),
        _ => match reader.fractran()? {
            Some(program) => program,
            None if reader.tokens.at("[") => Rule::Total(reader.triples()?),
            None => reader.definition()?,
        },
    };
    while reader.tokens.eat(";") || reader.tokens.eat(".") {}
    if reader.tokens.at_end() { Ok(rule) } else { Err(reader.expected("the end of the mapping")) }
}

/// Reads a mapping that is defined everywhere.
pub fn parse(text: &str, budget: &Budget) -> Result<Mapping> {
    read(text, budget)?.total().cloned().map_err(located(&(0..text.len())))
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    budget: &'a Budget,
    /// The letter that stands for the argument. Its first use decides which one it is.
    variable: Option<&'a str>,
    /// Within a condition, a space or a new line may be all that stands before the next formula.
    in_condition: bool,
    /// Where the token after the latest list of residues starts. No arithmetic goes on there.
    after_residues: Option<usize>,
    /// Where the right side starts, of the latest relation such as `n % 3 = …`. It has one residue, and no list.
    after_remainder: Option<usize>,
    /// PARI/GP binds `>>` more tightly than `+`, where C and Python bind it less.
    may_be_pari: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, budget: &'a Budget) -> Reader<'a> {
        let may_be_pari = ["if(", ")=", "\\", "PARI"].iter().any(|sign| text.contains(sign));
        let tokens = lexer::tokens(text);
        Reader {
            tokens,
            budget,
            variable: None,
            in_condition: false,
            after_residues: None,
            after_remainder: None,
            may_be_pari,
        }
    }

    fn expected(&self, wanted: &str) -> NotationError {
        self.tokens.expected(wanted).into()
    }
}

fn fault(span: Span, message: impl Into<String>) -> NotationError {
    Located::new(span, message).into()
}

/// Points an error of the engine at the text that it is about.
fn located(span: &Span) -> impl Fn(Error) -> NotationError {
    |error| match error {
        Error::Stop(stop) => stop.into(),
        other => fault(span.clone(), other.to_string()),
    }
}

/// [`located`] for a definition whose pieces were written at `spans`.
fn located_in_pieces(error: Error, spans: &[Span]) -> NotationError {
    let span = match &error {
        Error::Piece { index, .. } => spans.get(*index).cloned(),
        _ => spans.first().zip(spans.last()).map(|(first, last)| first.start..last.end),
    };
    located(&span.unwrap_or_default())(error)
}
