//! Statements: declarations, assignments, calls, and the ones that only print.

use std::sync::Arc;

use super::Reader;
use super::expression::{Operand, refused};
use super::lexer::{Span, Token};
use super::scope::{Global, RingScope, Value};
use crate::engine::presolve::polynomial::{Kind, Object, Polynomial};
use crate::engine::text::{Located, quoted};

/// These print or set options, and change nothing that is sorted.
const WITHOUT_EFFECT: [&str; 9] =
    ["LIB", "show", "print", "option", "short", "echo", "printlevel", "listvar", "basering"];
const CALLS: [&str; 3] = ["sortandmap", "sortvars", "valvars"];

impl<'a> Reader<'a> {
    pub(super) fn statements(&mut self) -> Result<(), Located> {
        loop {
            match self.tokens.token {
                Token::End | Token::Word("quit" | "exit") | Token::Symbol('$') => return Ok(()),
                Token::Symbol(';') => {}
                Token::Text(_) => self.tokens.skip_statement()?,
                Token::Word(word) if WITHOUT_EFFECT.contains(&word) => self.tokens.skip_statement()?,
                Token::Word(word) => self.statement(word)?,
                _ => return Err(self.tokens.expected("a statement")),
            }
            if !self.tokens.at_end() {
                self.tokens.expect(';')?;
            }
        }
    }

    fn statement(&mut self, word: &'a str) -> Result<(), Located> {
        let span = self.tokens.span.clone();
        self.tokens.advance()?;
        match word {
            _ if CALLS.contains(&word) => self.record_call(None),
            _ if let Some(kind) = Kind::named(word) => self.declare_object(kind),
            "number" => self.declare_object(Kind::Poly),
            "ring" | "def" | "list" | "int" | "bigint" | "string" => self.declare(word),
            "setring" => self.set_ring(),
            "kill" => self.kill(),
            "qring" | "minpoly" => {
                Err(Located::new(span, "quotient rings and extension fields are not supported"))
            }
            _ => self.use_name(word, span.start),
        }
    }

    /// A name that is about to be given a value.
    fn new_name(&mut self) -> Result<(String, Span), Located> {
        let start = self.tokens.span.start;
        let word = self.tokens.name()?;
        let name = self.with_indices(word, start)?.into_owned();
        Ok((name, self.tokens.since(start)))
    }

    fn declare_object(&mut self, kind: Kind) -> Result<(), Located> {
        let (name, span) = self.new_name()?;
        self.ring(&span)?;
        let zero = || vec![Operand { value: Value::Integer(0.into()), span: span.clone() }];
        let generators = if self.tokens.eat('=')? { self.sums()? } else { zero() };
        let object = self.object(kind, generators)?;
        self.store(name, object, &span)
    }

    fn store(&mut self, name: String, object: Arc<Object>, span: &Span) -> Result<(), Located> {
        if self.ring(span)?.variables.contains_key(&name) {
            return Err(Located::new(span.clone(), format!("`{name}` is a variable of the ring")));
        }
        self.last_object = Some(self.default_call(&name, Arc::clone(&object), span)?);
        if let Some(scope) = self.scope.active_mut() {
            scope.objects.insert(name, object);
        }
        Ok(())
    }

    fn declare(&mut self, keyword: &str) -> Result<(), Located> {
        let (name, span) = self.new_name()?;
        if self.eat_assigned_call()? {
            return self.record_call(Some((&name, &span)));
        }
        if keyword == "ring" {
            let ring = self.ring_declaration(&name)?;
            self.scope.add_ring(&name, RingScope::new(ring));
            return Ok(());
        }
        self.tokens.expect('=')?;
        self.assign_plain(name, &span)
    }

    /// Consumes `= sortandmap` if that comes next.
    fn eat_assigned_call(&mut self) -> Result<bool, Located> {
        let mut ahead = self.tokens.clone();
        let found = ahead.eat('=')? && matches!(ahead.token, Token::Word(word) if CALLS.contains(&word));
        if found {
            ahead.advance()?;
            self.tokens = ahead;
        }
        Ok(found)
    }

    fn record_call(&mut self, result: Option<(&str, &Span)>) -> Result<(), Located> {
        let problem = self.call(result.map(|(name, _)| name))?;
        if let Some((name, span)) = result {
            if name == "IMAG" || self.ring(span)?.variables.contains_key(name) {
                return Err(Located::new(
                    span.clone(),
                    format!("the name `{name}` is taken in the new ring"),
                ));
            }
            self.scope.globals.insert(name.to_owned(), Global::Result(self.calls.len()));
        }
        self.calls.push(problem);
        Ok(())
    }

    /// Gives `name` the next expression's value and type.
    fn assign_plain(&mut self, name: String, span: &Span) -> Result<(), Located> {
        let operand = self.sum()?;
        if matches!(operand.value, Value::Integer(_) | Value::Text(_)) {
            self.scope.globals.insert(name, Global::Plain(operand.value));
            return Ok(());
        }
        let object = self.as_object(operand)?;
        self.store(name, object, span)
    }

    /// A statement that starts with a name: it is shown or assigned to, whole or one generator of it.
    fn use_name(&mut self, word: &'a str, start: usize) -> Result<(), Located> {
        let name = self.with_indices(word, start)?.into_owned();
        let span = self.tokens.since(start);
        match self.scope.value(&name) {
            Some(Value::Object(object)) if self.tokens.at('=') || self.tokens.at('[') => {
                self.assign_object(name, &object, &span)
            }
            None if !self.scope.globals.contains_key(&name) => {
                let message =
                    format!("{} is neither a name nor a statement that modscope reads", quoted(word));
                Err(Located::new(start..start + word.len(), message))
            }
            _ if self.eat_assigned_call()? => self.record_call(Some((&name, &span))),
            _ if self.tokens.eat('=')? => self.assign_plain(name, &span),
            _ if self.tokens.at('[') => self.tokens.skip_statement(),
            _ => Ok(()),
        }
    }

    fn assign_object(&mut self, name: String, old: &Object, span: &Span) -> Result<(), Located> {
        if self.tokens.eat('=')? {
            let generators = self.sums()?;
            let object = self.object(old.kind, generators)?;
            return self.store(name, object, span);
        }
        self.tokens.expect('[')?;
        let index = self.sum()?;
        self.tokens.expect(']')?;
        if !self.tokens.eat('=')? {
            return Ok(());
        }
        if old.kind == old.kind.element() {
            return Err(Located::new(span.clone(), "only a generator of an ideal or module can be replaced"));
        }
        let number = index.bounded("the generator's number", 1, i32::MAX as usize)?;
        self.allowance
            .spend(number.saturating_sub(old.generators.len()) as u64)
            .map_err(refused(&index.span))?;
        let value = self.sum()?;
        let mut generators = self.copy(&old.generators, span)?;
        generators.resize(generators.len().max(number), Polynomial::default());
        generators[number - 1] = self.object(old.kind.element(), vec![value])?.generators[0].clone();
        self.store(name, Arc::new(Object { kind: old.kind, generators }), span)
    }

    fn set_ring(&mut self) -> Result<(), Located> {
        let bracketed = self.tokens.eat('(')?;
        let (name, span) = self.new_name()?;
        match self.scope.globals.get(&name) {
            Some(&Global::Ring(ring)) => self.scope.enter(ring),
            Some(&Global::Result(call)) => {
                let problem = &self.calls[call];
                let sorted = problem.arrange(&problem.valuations(), self.variant);
                let image = Arc::new(sorted.image(&problem.object));
                let mut scope = RingScope::new(sorted.ring);
                scope.objects.insert("IMAG".to_owned(), image);
                self.scope.add_ring(&name, scope);
            }
            _ => return Err(Located::new(span, format!("{} is not a ring", quoted(&name)))),
        }
        if bracketed { self.tokens.expect(')') } else { Ok(()) }
    }

    fn kill(&mut self) -> Result<(), Located> {
        let bracketed = self.tokens.eat('(')?;
        loop {
            let (name, span) = self.new_name()?;
            if !self.scope.kill(&name) {
                return Err(Located::new(span, format!("unknown name {}", quoted(&name))));
            }
            if !self.tokens.eat(',')? {
                return if bracketed { self.tokens.expect(')') } else { Ok(()) };
            }
        }
    }
}
