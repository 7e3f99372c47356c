//! `ring r = 32003, (x,y,z(1..4)), (dp(2),lp);`, and the form `ring r = QQ[x,y];`.

use rustc_hash::FxHashSet;

use super::expression::refused;
use super::lexer::Token;
use super::scope::Value;
use super::{MAX_VARIABLES, Reader};
use crate::engine::arith::primes::is_prime;
use crate::engine::presolve::ring::{Field, PolyRing};
use crate::engine::text::{Located, grouped, quoted};

/// The declared ordering has no effect on the result, so any that Singular knows will do.
const ORDERINGS: [&str; 18] =
    ["lp", "rp", "ip", "dp", "Dp", "wp", "Wp", "ls", "rs", "is", "ds", "Ds", "ws", "Ws", "a", "M", "c", "C"];

/// The longest name of a variable, with its indices.
const MAX_NAME_BYTES: usize = 255;

impl Reader<'_> {
    /// What follows `ring NAME`.
    pub(super) fn ring_declaration(&mut self, name: &str) -> Result<PolyRing, Located> {
        let name = name.to_owned();
        if !self.tokens.eat('=')? {
            return Ok(PolyRing {
                name,
                field: Field::Prime(32003),
                names: ["x", "y", "z"].map(Into::into).into(),
            });
        }
        let field = self.coefficient_field()?;
        if self.tokens.eat('[')? {
            let names = self.variables(Some(']'))?;
            return Ok(PolyRing { name, field, names });
        }
        self.tokens.expect(',')?;
        let closing = self.tokens.eat('(')?.then_some(')');
        let names = self.variables(closing)?;
        self.tokens.expect(',')?;
        self.declared_ordering()?;
        Ok(PolyRing { name, field, names })
    }

    fn coefficient_field(&mut self) -> Result<Field, Located> {
        let start = self.tokens.span.start;
        let bracketed = self.tokens.eat('(')?;
        let field = match self.tokens.token {
            Token::Word("QQ") => self.tokens.advance().map(|()| Some(Field::Rationals))?,
            Token::Word("ZZ") => {
                self.tokens.advance()?;
                if self.tokens.eat('/')? { self.characteristic(bracketed)? } else { None }
            }
            Token::Word(word) if self.scope.value(word).is_none() => None,
            _ => self.characteristic(bracketed)?,
        };
        let message = "unsupported coefficients: the field must be the rationals (0) or a prime field";
        match field {
            Some(field) if !bracketed || self.tokens.eat(')')? => Ok(field),
            _ => Err(Located::new(start..self.tokens.span.end, message)),
        }
    }

    /// `None` where parameters or a generator follow, as in `(0,a)` and `(9,a)`.
    fn characteristic(&mut self, bracketed: bool) -> Result<Option<Field>, Located> {
        let operand = self.sum()?;
        let Value::Integer(p) = &operand.value else { return Err(operand.mismatch("a characteristic")) };
        let refuse = |message: &str| Err(Located::new(operand.span.clone(), message));
        match p.to_u64().filter(|&p| p < 1 << 31) {
            _ if bracketed && self.tokens.at(',') => Ok(None),
            Some(0) => Ok(Some(Field::Rationals)),
            Some(word) if is_prime(p) => Ok(Some(Field::Prime(word as u32))),
            None if p.is_positive() => refuse("the characteristic must be below 2^31, as in Singular"),
            _ => refuse("the characteristic must be 0 or a prime"),
        }
    }

    /// One name, or if there is a `closing` bracket several.
    fn variables(&mut self, closing: Option<char>) -> Result<Vec<String>, Located> {
        let mut names = Vec::new();
        let mut seen = FxHashSet::default();
        loop {
            let start = self.tokens.span.start;
            for name in self.variable_family(MAX_VARIABLES - names.len())? {
                if name == "IMAG" || !seen.insert(name.clone()) {
                    let owner = if name == "IMAG" { "the result" } else { "another variable" };
                    let message = format!("{} is the name of {owner}", quoted(&name));
                    return Err(Located::new(self.tokens.since(start), message));
                }
                names.push(name);
            }
            match closing {
                Some(_) if self.tokens.eat(',')? => {}
                Some(bracket) => return self.tokens.expect(bracket).map(|()| names),
                None => return Ok(names),
            }
        }
    }

    /// The at most `room` names that `x`, `x(3)` or `x(1..2)(4..1)` stands for.
    pub(super) fn variable_family(&mut self, room: usize) -> Result<Vec<String>, Located> {
        let start = self.tokens.span.start;
        let mut names = vec![self.tokens.name()?.to_owned()];
        let too_many = format!("a ring may have at most {} variables", grouped(MAX_VARIABLES as u64));
        while names[0].len() <= MAX_NAME_BYTES && self.tokens.eat('(')? {
            let first = self.index()?;
            let last = if self.tokens.eat('.')? {
                self.tokens.expect('.').and_then(|()| self.index())?
            } else {
                first
            };
            self.tokens.expect(')')?;
            let count = first.abs_diff(last) + 1;
            if count.saturating_mul(names.len() as u64) > room as u64 {
                return Err(Located::new(self.tokens.since(start), too_many));
            }
            let indices = || (0..count as i64).map(|step| first + step * (last - first).signum());
            names = names
                .iter()
                .flat_map(|name| indices().map(move |index| format!("{name}({index})")))
                .collect();
        }
        let span = self.tokens.since(start);
        if names[0].len() > MAX_NAME_BYTES {
            return Err(Located::new(span, format!("a name may have at most {MAX_NAME_BYTES} characters")));
        }
        self.allowance.spend(names.len() as u64 * 4).map_err(refused(&span))?;
        if room == 0 { Err(Located::new(span, too_many)) } else { Ok(names) }
    }

    fn index(&mut self) -> Result<i64, Located> {
        let operand = self.sum()?;
        match &operand.value {
            Value::Integer(index) if index.bits() < 32 => Ok(index.to_i64().unwrap_or_default()),
            _ => Err(operand.mismatch("an index below 2^31")),
        }
    }

    fn declared_ordering(&mut self) -> Result<(), Located> {
        let several = self.tokens.eat('(')?;
        loop {
            if !matches!(self.tokens.token, Token::Word(name) if ORDERINGS.contains(&name)) {
                return Err(self.tokens.expected("a monomial ordering, such as dp"));
            }
            self.tokens.advance()?;
            if self.tokens.at('(') {
                self.arguments()?;
            }
            if !several {
                return Ok(());
            }
            if !self.tokens.eat(',')? {
                return self.tokens.expect(')');
            }
        }
    }
}
