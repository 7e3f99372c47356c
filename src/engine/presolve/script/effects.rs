//! How far a statement reaches and what it may change, judged by its tokens alone and erring on the safe side.

use rustc_hash::FxHashSet;

use super::call::CALLS;
use super::value::Type;
use crate::engine::parsing::{Token, Tokens};
use crate::engine::text::Located;

/// A name that is declared, assigned to or killed.
pub struct Change<'a> {
    pub word: &'a str,
    /// At the word, for reading its indices.
    pub tokens: Tokens<'a>,
    pub declared: Option<Type>,
}

#[derive(Default)]
pub struct Effects<'a> {
    pub changes: Vec<Change<'a>>,
    /// At the name of each call of `sortandmap` or its kin.
    pub calls: Vec<Tokens<'a>>,
    pub words: FxHashSet<&'a str>,
    /// Whether it has blocks, so that there is no telling how often a part of it runs.
    pub is_compound: bool,
    /// Whether it runs text that is not in the script, or assigns to a name that is computed.
    pub is_opaque: bool,
}

/// The part of a statement since the last `;` or brace.
#[derive(Default)]
struct Clause<'a> {
    declared: Option<Type>,
    /// Whether its names change even without an `=`.
    lists_names: bool,
    has_assigned: bool,
    candidates: Vec<Change<'a>>,
    /// For each open bracket, whether it holds indices or arguments, which are only read.
    brackets: Vec<bool>,
}

impl<'a> Effects<'a> {
    /// Whether a word that stands before another is a type. Scripts can add their own.
    pub fn declares(word: &str) -> bool {
        const COMMANDS: [&str; 12] = [
            "kill",
            "export",
            "setring",
            "keepring",
            "else",
            "type",
            "example",
            "help",
            "static",
            "parameter",
            "not",
            "return",
        ];
        !COMMANDS.contains(&word)
    }

    /// Singular lets a `;` stand before an `else`.
    pub fn eat_else(tokens: &mut Tokens) -> bool {
        if tokens.ahead() == [Token::Symbol(";"), Token::Word("else")] {
            tokens.advance();
        }
        tokens.eat("else")
    }

    /// Consumes the statement that comes next.
    pub fn of(tokens: &mut Tokens<'a>) -> Result<Effects<'a>, Located> {
        let (mut effects, mut clause) = (Effects::default(), Clause::default());
        let has_head = tokens.at("for");
        let (start, mut braces, mut previous) = (tokens.span.clone(), 0, Token::Symbol(";"));
        loop {
            let token = tokens.token;
            let opens_clause = matches!(previous, Token::Symbol(";" | "{" | "}"));
            match token {
                Token::Faulty(_) => return Err(tokens.expected("a statement")),
                Token::End if braces > 0 => {
                    return Err(Located::new(start, "a `{` in this statement is never closed"));
                }
                Token::End | Token::Symbol(";" | "{" | "}") => {
                    if clause.lists_names && !clause.has_assigned {
                        effects.changes.append(&mut clause.candidates);
                    }
                    clause = Clause::default();
                }
                Token::Symbol("<") if opens_clause => effects.is_opaque = true,
                Token::Symbol("`") => {
                    effects.is_opaque |= !clause.has_assigned && !clause.brackets.contains(&true)
                }
                Token::Symbol("=" | "++" | "--") => {
                    // After a lost `;`, only the last name is assigned to.
                    let first =
                        if clause.has_assigned { clause.candidates.len().saturating_sub(1) } else { 0 };
                    effects.changes.extend(clause.candidates.drain(..).skip(first));
                    (clause.has_assigned, clause.declared) = (true, None);
                }
                Token::Symbol("(" | "[") => clause.brackets.push(match previous {
                    Token::Word(word) => {
                        !["for", "kill", "export"].contains(&word) && clause.candidates.last().is_some()
                    }
                    _ => matches!(previous, Token::Symbol(")" | "]")),
                }),
                Token::Symbol(")" | "]") => drop(clause.brackets.pop()),
                Token::Word(word) => effects.word(word, tokens, &mut clause),
                _ => {}
            }
            // The brace of an outer block is left to that block.
            if token == Token::Symbol("}") && braces == 0 && tokens.span != start {
                return Ok(effects);
            }
            previous = tokens.advance();
            match token {
                Token::End => return Ok(effects),
                Token::Symbol("{") => (braces, effects.is_compound) = (braces + 1, true),
                Token::Symbol("}") if braces <= 1 && !Effects::eat_else(tokens) => return Ok(effects),
                Token::Symbol("}") => braces -= 1,
                Token::Symbol(";") if braces <= 0 && (!has_head || effects.is_compound) => {
                    return Ok(effects);
                }
                _ => {}
            }
        }
    }

    fn word(&mut self, word: &'a str, tokens: &Tokens<'a>, clause: &mut Clause<'a>) {
        self.words.insert(word);
        self.is_opaque |= word == "execute" || word == "getdump";
        let [_, next] = tokens.ahead();
        if CALLS.contains(&word) && next == Token::Symbol("(") {
            self.calls.push(tokens.clone());
        }
        if clause.brackets.contains(&true) || word == "for" {
            return;
        }
        let is_type = matches!(next, Token::Word(next) if !["and", "or", "div", "mod"].contains(&next))
            || next == Token::Symbol("(") && Type::named(word) != Type::Other;
        if word == "kill" || word == "export" {
            clause.lists_names = true;
        } else if is_type && clause.candidates.is_empty() && !clause.has_assigned {
            clause.declared = Effects::declares(word).then(|| Type::named(word));
            clause.lists_names = clause.declared.is_some() && next != Token::Symbol("(");
        } else {
            clause.candidates.push(Change { word, tokens: tokens.clone(), declared: clause.declared });
        }
    }
}
