//! What a word or a number in an expression means: a variable, an earlier name, or a short monomial.

use std::borrow::Cow;

use super::arithmetic::Refusal;
use super::expression::{Operand, invert, refused};
use super::lexer::Span;
use super::scope::Value;
use super::{MAX_VARIABLES, Reader};
use crate::engine::arith::{Int, Rat};
use crate::engine::presolve::polynomial::{Kind, Monomial, Polynomial};
use crate::engine::presolve::ring::Variable;
use crate::engine::text::{Located, quoted, shorten};

impl<'a> Reader<'a> {
    /// The value that starts with `word`, which has been consumed.
    pub(super) fn named(&mut self, word: &'a str, span: Span) -> Result<Value, Located> {
        if self.tokens.at('(')
            && let Some(value) = self.function(word, &span)?
        {
            return Ok(value);
        }
        let name = self.with_indices(word, span.start)?;
        let span = self.tokens.since(span.start);
        if let Some(&variable) = self.scope.active().and_then(|ring| ring.variables.get(&*name)) {
            return Ok(monomial(Monomial::power(variable, 1)));
        }
        match self.scope.value(&name) {
            Some(Value::Object(object))
                if object.kind != object.kind.element() && self.tokens.eat('[')? =>
            {
                let index = self.sum()?.bounded("the generator's number", 1, object.generators.len())?;
                self.tokens.expect(']')?;
                Ok(Value::Element(self.copy(&object.generators[index - 1..index], &span)?.remove(0)))
            }
            Some(value) => Ok(value),
            None => self.short_monomial(&name, &span).map(monomial),
        }
    }

    /// The variables or earlier names that `x(1..4)` lists.
    pub(super) fn range_of_names(&mut self) -> Result<Vec<Operand>, Located> {
        let start = self.tokens.span.start;
        let (names, span) = (self.variable_family(MAX_VARIABLES)?, self.tokens.since(start));
        let operand = |name: &String| {
            let variable =
                self.ring(&span)?.variables.get(name).map(|&variable| monomial(Monomial::power(variable, 1)));
            let value = variable.or_else(|| self.scope.value(name));
            let value =
                value.ok_or_else(|| Located::new(span.clone(), format!("unknown name {}", quoted(name))))?;
            Ok(Operand { value, span: span.clone() })
        };
        names.iter().map(operand).collect()
    }

    /// `word` with the indices that follow it, as in `x(1)(2)`. It was written at `start`.
    pub(super) fn with_indices(&mut self, word: &'a str, start: usize) -> Result<Cow<'a, str>, Located> {
        let mut name = Cow::Borrowed(word);
        while self.tokens.eat('(')? {
            let Value::Integer(index) = self.sum()?.value else {
                let message = format!("{} is not a function that modscope reads", quoted(word));
                return Err(Located::new(self.tokens.since(start), message));
            };
            self.tokens.expect(')')?;
            name = format!("{name}({index})").into();
        }
        Ok(name)
    }

    fn function(&mut self, name: &str, span: &Span) -> Result<Option<Value>, Located> {
        Ok(Some(match (name, Kind::named(name)) {
            ("gen", _) => {
                let component = self.sole_argument()?.bounded("a component", 1, i32::MAX as usize)? as u32;
                monomial(Monomial { component, ..Monomial::default() })
            }
            ("var", _) => {
                let count = self.ring(span)?.ring.variables().len();
                let number = self.sole_argument()?.bounded("a variable's number", 1, count)?;
                monomial(Monomial::power(Variable(number as u16 - 1), 1))
            }
            (_, Some(kind)) => {
                let generators = self.arguments()?;
                Value::Object(self.object(kind, generators)?)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn arguments(&mut self) -> Result<Vec<Operand>, Located> {
        self.tokens.expect('(')?;
        let arguments = self.sums()?;
        self.tokens.expect(')').map(|()| arguments)
    }

    fn sole_argument(&mut self) -> Result<Operand, Located> {
        self.tokens.expect('(')?;
        let argument = self.sum()?;
        self.tokens.expect(')').map(|()| argument)
    }

    /// `12`, `2/3` or `2/3x2y`.
    pub(super) fn number(&mut self, text: &str, span: &Span) -> Result<Value, Located> {
        let (numerator, rest) = leading_integer(text);
        if rest.is_empty() {
            return Ok(Value::Integer(numerator));
        }
        let field = self.field(span)?;
        let (mut coefficient, mut letters) = (field.integer(numerator), rest);
        if let Some(rest) = rest.strip_prefix('/') {
            let denominator;
            (denominator, letters) = leading_integer(rest);
            coefficient = field.multiply(&coefficient, &invert(&field.integer(denominator), field, span)?);
        }
        let monomial = self.short_monomial(letters, &(span.end - letters.len()..span.end))?;
        Ok(Value::Element(Polynomial::term(coefficient, monomial)))
    }

    /// One-letter variables, each with its exponent if that is not 1: `x2yz3`.
    fn short_monomial(&self, word: &str, span: &Span) -> Result<Monomial, Located> {
        let scope = self.ring(span)?;
        let mut product = Monomial::default();
        let mut rest = word;
        while let Some((letter, after)) = rest.split_at_checked(1) {
            let Some(&variable) = scope.variables.get(letter) else {
                let variables = scope.ring.names.join(",");
                let (word, variables) = (quoted(word), shorten(&variables, 40));
                let message = format!("unknown name {word}: the variables of this ring are {variables}");
                return Err(Located::new(span.clone(), message));
            };
            rest = after.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
            let digits = &after[..after.len() - rest.len()];
            let exponent = if digits.is_empty() { Some(1) } else { digits.parse().ok() };
            let fits =
                exponent.and_then(|exponent| product.multiply_by(&Monomial::power(variable, exponent)));
            fits.ok_or(Refusal::Exponent).map_err(refused(span))?;
        }
        Ok(product)
    }
}

fn monomial(monomial: Monomial) -> Value {
    Value::Element(Polynomial::term(Rat::ONE, monomial))
}

fn leading_integer(text: &str) -> (Int, &str) {
    let (digits, rest) =
        text.split_at(text.find(|symbol: char| !symbol.is_ascii_digit()).unwrap_or(text.len()));
    (digits.parse().expect("the lexer starts numbers and denominators with a digit"), rest)
}
