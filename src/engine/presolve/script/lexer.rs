//! Singular's tokens, one at a time.

use std::ops::Range;

use crate::engine::text::{Located, plain_symbol, quoted};

pub type Span = Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name, or a short monomial without a coefficient.
    Word(&'a str),
    /// Digits, and whatever of a fraction and a short monomial follows them without a space: `2/3x2y`.
    Number(&'a str),
    Text(&'a str),
    /// `**` comes as `^`.
    Symbol(char),
    End,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a str,
    pub token: Token<'a>,
    pub span: Span,
    previous_end: usize,
    has_met_prompt: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Result<Lexer<'a>, Located> {
        let mut lexer =
            Lexer { source, token: Token::End, span: 0..0, previous_end: 0, has_met_prompt: false };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn advance(&mut self) -> Result<(), Located> {
        self.previous_end = self.span.end;
        let start = self.skip_blank(self.span.end)?;
        let rest = &self.source[start..];
        let length;
        (self.token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('a'..='z' | 'A'..='Z' | '@') => {
                let length = run(rest, |byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'@'));
                (Token::Word(&rest[..length]), length)
            }
            Some('0'..='9') => {
                // After `^` the fraction bar is a division: x^2/3 is a third of x^2.
                let length = number_length(rest, self.token != Token::Symbol('^'));
                (Token::Number(&rest[..length]), length)
            }
            Some(quote) if plain_symbol(quote) == '"' => {
                let inside = &rest[quote.len_utf8()..];
                let (end, closing) = closing_quote(inside).ok_or_else(|| {
                    Located::new(start..start + quote.len_utf8(), "this string is never closed")
                })?;
                (Token::Text(&inside[..end]), quote.len_utf8() + end + closing.len_utf8())
            }
            Some('*') if rest.starts_with("**") => (Token::Symbol('^'), 2),
            Some(symbol) => (Token::Symbol(plain_symbol(symbol)), symbol.len_utf8()),
        };
        self.span = start..start + length;
        Ok(())
    }

    /// Skips space and comments, and the prompts and answers of a pasted session.
    fn skip_blank(&mut self, mut at: usize) -> Result<usize, Located> {
        loop {
            let rest = &self.source[at..];
            let line_start = at == 0 || self.source.as_bytes()[at - 1] == b'\n';
            at += match rest.chars().next() {
                Some('/') if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
                Some('/') if rest.starts_with("/*") => match rest[2..].find("*/") {
                    Some(inside) => inside + 4,
                    None => return Err(Located::new(at..at + 2, "this comment is never closed")),
                },
                Some('=') if rest.starts_with("==>") => {
                    let mut ends = rest.match_indices('\n').map(|(end, _)| end);
                    ends.find(|&end| !rest[..end].ends_with('\\')).unwrap_or(rest.len())
                }
                Some('>' | '.') if line_start && rest[1..].starts_with(' ') => {
                    self.has_met_prompt = true;
                    1
                }
                Some(_)
                    if line_start
                        && self.has_met_prompt
                        && self.at(';')
                        && let length @ 1.. = answer_length(rest) =>
                {
                    length
                }
                Some(symbol) if plain_symbol(symbol).is_whitespace() => symbol.len_utf8(),
                _ => return Ok(at),
            };
        }
    }

    pub fn at(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    pub fn at_end(&self) -> bool {
        self.token == Token::End
    }

    /// Whether a name with a range among its indices comes next, as in `x(1..4)` or `x(2)(1..n)`.
    pub fn at_range(&self) -> bool {
        let (mut ahead, mut depth) = (self.clone(), 0);
        while matches!(self.token, Token::Word(_)) && ahead.advance().is_ok() {
            match (ahead.token, depth) {
                (Token::Symbol('.'), 1) => return true,
                (Token::Symbol('('), _) => depth += 1,
                (Token::Symbol(')'), 1..) => depth -= 1,
                (Token::Symbol(',' | ';') | Token::End, _) | (_, 0) => break,
                _ => {}
            }
        }
        false
    }

    pub fn eat(&mut self, symbol: char) -> Result<bool, Located> {
        self.eat_token(Token::Symbol(symbol))
    }

    pub fn eat_word(&mut self, word: &'a str) -> Result<bool, Located> {
        self.eat_token(Token::Word(word))
    }

    fn eat_token(&mut self, wanted: Token<'a>) -> Result<bool, Located> {
        let found = self.token == wanted;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, symbol: char) -> Result<(), Located> {
        if self.eat(symbol)? { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn name(&mut self) -> Result<&'a str, Located> {
        let Token::Word(name) = self.token else { return Err(self.expected("a name")) };
        self.advance()?;
        Ok(name)
    }

    /// Moves to the `;` that ends the statement.
    pub fn skip_statement(&mut self) -> Result<(), Located> {
        while !self.at(';') && !self.at_end() {
            self.advance()?;
        }
        Ok(())
    }

    /// From `start` to the end of the last token that was consumed.
    pub fn since(&self, start: usize) -> Span {
        start..self.previous_end.max(start)
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span]
    }

    pub fn expected(&self, wanted: &str) -> Located {
        if self.at_end() {
            let end = self.previous_end;
            return Located::new(end..end, format!("expected {wanted}, found the end of the input"));
        }
        let found = quoted(self.text(self.span.clone()));
        Located::new(self.span.clone(), format!("expected {wanted}, found {found}"))
    }
}

/// The length of what Singular printed before its next prompt; 0 if those lines look like input.
fn answer_length(text: &str) -> usize {
    let is_input =
        |line: &str| !line.starts_with("//") && (line.contains(';') || line.contains("sortandmap"));
    let mut lines =
        text.split_inclusive('\n').take_while(|line| !line.starts_with("> ") && !line.starts_with(". "));
    lines.try_fold(0, |length, line| (!is_input(line)).then_some(length + line.len())).unwrap_or(0)
}

fn run(text: &str, belongs: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !belongs(byte)).unwrap_or(text.len())
}

fn number_length(text: &str, with_fraction: bool) -> usize {
    let mut length = run(text, |byte| byte.is_ascii_digit());
    if with_fraction && matches!(text.as_bytes()[length..], [b'/', b'0'..=b'9', ..]) {
        length += 1;
    }
    length + run(&text[length..], |byte| byte.is_ascii_alphanumeric())
}

fn closing_quote(inside: &str) -> Option<(usize, char)> {
    let mut escaped = false;
    inside.char_indices().find(|&(_, symbol)| {
        let closes = !escaped && plain_symbol(symbol) == '"';
        escaped = !escaped && symbol == '\\';
        closes
    })
}
