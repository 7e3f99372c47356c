//! Statements, branches and loops.

use super::assignment::unknown;
use super::effects::Effects;
use super::fault::{Fault, refused};
use super::value::{Type, Value};
use super::{Reader, Result};
use crate::engine::parsing::{Grammar, Token};
use crate::engine::text::Located;

/// What a pass through a loop costs besides its text, in steps of the allowance.
const PASS_STEPS: usize = 200;

/// Where to go on after a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Next,
    Break,
    Quit,
}

impl Reader<'_> {
    pub(super) fn statements(&mut self) -> Result<(), Located> {
        loop {
            self.allowance.renew_steps();
            if self.tokens.at_end() || self.run_or_skip().map_err(Fault::fatal)? == Flow::Quit {
                return Ok(());
            }
        }
    }

    fn run_or_skip(&mut self) -> Result<Flow> {
        let (start, calls) = (self.tokens.clone(), self.calls.len());
        self.statement().or_else(|fault| {
            self.tokens = start;
            self.skip(fault, self.calls.len() - calls).map(|()| Flow::Next)
        })
    }

    fn statement(&mut self) -> Result<Flow> {
        let flow = match self.tokens.token {
            Token::Word("quit" | "exit") | Token::Symbol("$") => return Ok(Flow::Quit),
            Token::Word("if") => return self.branch(),
            Token::Word("for" | "while") => {
                self.loops += 1;
                let flow = self.repeat();
                self.loops -= 1;
                return flow;
            }
            Token::Symbol("{") => return self.block(),
            Token::Symbol(";") => Flow::Next,
            Token::Word("break") if self.loops > 0 => self.tokens.expect("break").map(|()| Flow::Break)?,
            _ => self.simple().map(|()| Flow::Next)?,
        };
        // Singular reads the end of a block as a `;` too.
        if !self.tokens.at_end() && !self.tokens.at("}") {
            self.tokens.expect(";")?;
        }
        Ok(flow)
    }

    fn simple(&mut self) -> Result<()> {
        self.allowance.renew_room(self.scope.held);
        let span = self.tokens.span.clone();
        match self.tokens.ahead() {
            [Token::Word("proc" | "static"), _] => Err(Fault::unsupported(&span, "procedures are not run")),
            [Token::Word("qring"), _] => Err(Fault::unsupported(&span, "quotient rings are not read")),
            _ if self.tokens.eat("ring") => self.ring_declaration(),
            _ if self.tokens.eat("minpoly") => self.minpoly(),
            _ if self.tokens.eat("kill") => self.kill(),
            _ if self.tokens.eat("setring") => {
                self.ring_argument().map(|ring| self.scope.active = Some(ring))
            }
            [Token::Word(keyword), Token::Word(_)] if Effects::declares(keyword) => {
                self.tokens.advance();
                self.assignment(Some(Type::named(keyword)))
            }
            [Token::Word(_), _] if self.assigns() => self.assignment(None),
            _ => Err(Fault::unsupported(&span, "")),
        }
    }

    /// Whether the statement that comes next is an assignment, and not just a value to be printed.
    fn assigns(&self) -> bool {
        let mut ahead = self.tokens.clone();
        let tokens = std::iter::repeat_with(|| ahead.advance());
        let mut tokens =
            tokens.take_while(|token| !matches!(token, Token::End | Token::Symbol(";" | "{" | "}")));
        tokens.any(|token| matches!(token, Token::Symbol("=" | "++" | "--")))
    }

    fn kill(&mut self) -> Result<()> {
        let bracketed = self.tokens.eat("(");
        loop {
            let (names, span) = self.names()?;
            for name in names {
                let killed = self.scope.remove(&name).ok_or_else(|| unknown(&name, &span))?;
                if matches!(killed.value, Ok(Value::Ring(ring)) if self.scope.active == Some(ring)) {
                    self.scope.leave_unless_named();
                }
            }
            if !self.tokens.eat(",") {
                if bracketed {
                    self.tokens.expect(")")?;
                }
                return Ok(());
            }
        }
    }

    /// A condition and the token that closes it.
    fn holds(&mut self, closing: &str) -> Result<bool> {
        self.allowance.renew_room(self.scope.held);
        let condition = self.expression()?;
        self.tokens.expect(closing)?;
        Ok(!condition.integer()?.is_zero())
    }

    fn block(&mut self) -> Result<Flow> {
        self.tokens.expect("{")?;
        self.nested(|reader| {
            while !reader.tokens.eat("}") {
                if reader.tokens.at_end() {
                    return Err(reader.tokens.expected("`}`").into());
                }
                if let flow @ (Flow::Break | Flow::Quit) = reader.run_or_skip()? {
                    return Ok(flow);
                }
            }
            Ok(Flow::Next)
        })
    }

    /// Runs the block that comes next if it is `chosen`, and else passes over it.
    fn block_if(&mut self, chosen: bool) -> Result<Flow> {
        if chosen || !self.tokens.at("{") {
            return self.block();
        }
        Ok(self.tokens.skip_group().map(|()| Flow::Next)?)
    }

    fn branch(&mut self) -> Result<Flow> {
        self.tokens.advance();
        self.tokens.expect("(")?;
        let holds = self.holds(")")?;
        match self.block_if(holds)? {
            Flow::Next if Effects::eat_else(&mut self.tokens) => self.block_if(!holds),
            flow => Ok(flow),
        }
    }

    fn repeat(&mut self) -> Result<Flow> {
        let keyword = self.tokens.span.clone();
        let counts = self.tokens.advance() == Token::Word("for");
        let mut body = self.tokens.clone();
        self.tokens.expect("(")?;
        body.skip_group()?;
        let mut after = body.clone();
        after.skip_group()?;
        if counts {
            self.run_or_skip()?;
        }
        let condition = self.tokens.clone();
        loop {
            let steps = PASS_STEPS + 4 * (after.here() - keyword.start);
            self.allowance.work(steps).map_err(refused(&keyword))?;
            if !self.holds(if counts { ";" } else { ")" })? {
                break;
            }
            let step = std::mem::replace(&mut self.tokens, body.clone());
            match self.block()? {
                Flow::Quit => return Ok(Flow::Quit),
                Flow::Break => break,
                Flow::Next if counts => {
                    self.tokens = step;
                    self.simple()?;
                    self.tokens.expect(")")?;
                }
                Flow::Next => {}
            }
            self.tokens = condition.clone();
        }
        self.tokens = after;
        Ok(Flow::Next)
    }
}
