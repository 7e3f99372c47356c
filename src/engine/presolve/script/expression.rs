//! Evaluating expressions: sums, products, powers and brackets.

use std::sync::Arc;

use super::arithmetic::Refusal;
use super::lexer::{Span, Token};
use super::scope::{RingScope, Value};
use super::{MAX_NESTING, Reader};
use crate::engine::arith::{Int, Rat};
use crate::engine::presolve::polynomial::{Kind, Monomial, Object, Polynomial, Term};
use crate::engine::presolve::ring::Field;
use crate::engine::text::Located;

/// An entry of a list takes as much memory as this many terms of a sum.
const ENTRY_WEIGHT: u64 = 5;

/// A value with the place that it was written at.
pub struct Operand {
    pub value: Value,
    pub span: Span,
}

impl Operand {
    pub fn mismatch(&self, wanted: &str) -> Located {
        Located::new(self.span.clone(), format!("expected {wanted}, found {}", self.value.description()))
    }

    /// An integer from `least` to `most`; `what` names its role.
    pub fn bounded(&self, what: &str, least: usize, most: usize) -> Result<usize, Located> {
        let Value::Integer(value) = &self.value else { return Err(self.mismatch("an integer")) };
        let fitting = value.to_usize().filter(|value| (least..=most).contains(value));
        fitting
            .ok_or_else(|| Located::new(self.span.clone(), format!("{what} must be from {least} to {most}")))
    }
}

pub fn refused(span: &Span) -> impl FnOnce(Refusal) -> Located {
    move |refusal| Located::new(span.clone(), refusal.to_string())
}

impl Reader<'_> {
    pub(super) fn ring(&self, span: &Span) -> Result<&RingScope, Located> {
        self.scope.active().ok_or_else(|| Located::new(span.clone(), "no ring is active: declare one first"))
    }

    pub(super) fn field(&self, span: &Span) -> Result<Field, Located> {
        Ok(self.ring(span)?.ring.field)
    }

    pub(super) fn sums(&mut self) -> Result<Vec<Operand>, Located> {
        let mut operands = Vec::new();
        loop {
            let (start, before) = (self.tokens.span.start, operands.len());
            if self.tokens.at_range() {
                operands.extend(self.range_of_names()?);
            } else {
                operands.push(self.sum()?);
            }
            let weight = ENTRY_WEIGHT * (operands.len() - before) as u64;
            self.allowance.spend(weight).map_err(refused(&self.tokens.since(start)))?;
            if !self.tokens.eat(',')? {
                return Ok(operands);
            }
        }
    }

    /// Terms are gathered and collected once, so a long sum takes no longer than sorting it.
    pub(super) fn sum(&mut self) -> Result<Operand, Located> {
        let mut summand = self.product()?;
        if !self.at_sign() {
            return Ok(summand);
        }
        let start = summand.span.start;
        let mut constant = Int::ZERO;
        let mut terms: Option<Vec<Term>> = None;
        loop {
            match summand.value {
                Value::Integer(value) => constant += value,
                _ => terms.get_or_insert_default().extend(self.element(summand)?.into_terms()),
            }
            if !self.at_sign() {
                break;
            }
            self.allowance.spend(1).map_err(refused(&self.tokens.span))?;
            // The sign is read as part of the next summand.
            summand = self.product()?;
        }
        let span = self.tokens.since(start);
        let Some(mut terms) = terms else { return Ok(Operand { value: Value::Integer(constant), span }) };
        let field = self.field(&span)?;
        terms.extend(Polynomial::term(field.integer(constant), Monomial::default()).into_terms());
        // Singular reads a polynomial that is added to a vector as its first entry.
        if terms.iter().any(|term| term.monomial.component > 0) {
            terms.iter_mut().for_each(|term| term.monomial.component = term.monomial.component.max(1));
        }
        Ok(Operand { value: Value::Element(Polynomial::sum(terms, field)), span })
    }

    fn at_sign(&self) -> bool {
        self.tokens.at('+') || self.tokens.at('-')
    }

    fn product(&mut self) -> Result<Operand, Located> {
        let mut left = self.power()?;
        while let Token::Symbol(operator @ ('*' | '/')) = self.tokens.token {
            self.tokens.advance()?;
            let right = self.power()?;
            let span = left.span.start..right.span.end;
            let value = if operator == '*' {
                self.multiply(left, right, &span)
            } else {
                self.divide(left, right, &span)
            };
            left = Operand { value: value?, span };
        }
        Ok(left)
    }

    fn multiply(&mut self, left: Operand, right: Operand, span: &Span) -> Result<Value, Located> {
        if let (Value::Integer(a), Value::Integer(b)) = (&left.value, &right.value) {
            return self.allowance.integer_product(a, b).map(Value::Integer).map_err(refused(span));
        }
        let (a, b, field) = (self.element(left)?, self.element(right)?, self.field(span)?);
        self.allowance.multiply(a, &b, field).map(Value::Element).map_err(refused(span))
    }

    fn divide(&mut self, left: Operand, right: Operand, span: &Span) -> Result<Value, Located> {
        if let (Value::Integer(a), Value::Integer(b)) = (&left.value, &right.value)
            && !b.is_zero()
        {
            let rounded =
                "Singular would round this quotient of integers; write a fraction without spaces, as 3/2";
            let exact = b.divides(a).then(|| Value::Integer(a.div_exact(b)));
            return exact.ok_or_else(|| Located::new(span.clone(), rounded));
        }
        let (field, place) = (self.field(span)?, right.span.clone());
        let divisor = self.element(right)?.as_constant();
        let divisor = divisor.ok_or_else(|| Located::new(place.clone(), "only a number can be a divisor"))?;
        let inverse = Polynomial::term(invert(&divisor, field, &place)?, Monomial::default());
        self.multiply(left, Operand { value: Value::Element(inverse), span: place }, span)
    }

    fn power(&mut self) -> Result<Operand, Located> {
        if self.at_sign() {
            return self.nested(Reader::signed);
        }
        let mut base = self.nested(Reader::atom)?;
        while self.tokens.eat('^')? {
            let exponent = self.nested(Reader::atom)?;
            let span = base.span.start..exponent.span.end;
            let exponent = exponent.bounded("an exponent", 0, i32::MAX as usize)? as u32;
            let value = if let Value::Integer(base) = &base.value {
                self.allowance.integer_power(base, exponent).map(Value::Integer)
            } else {
                let (base, field) = (self.element(base)?, self.field(&span)?);
                self.allowance.power(&base, exponent, field).map(Value::Element)
            };
            base = Operand { value: value.map_err(refused(&span))?, span };
        }
        Ok(base)
    }

    fn signed(&mut self) -> Result<Value, Located> {
        let negative = self.tokens.at('-');
        self.tokens.advance()?;
        let operand = self.power()?;
        Ok(match operand.value {
            value if !negative => value,
            Value::Integer(value) => Value::Integer(-value),
            _ => {
                let field = self.field(&operand.span)?;
                Value::Element(self.element(operand)?.negated(field))
            }
        })
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Value, Located>) -> Result<Operand, Located> {
        if self.depth == MAX_NESTING {
            let message = format!("expressions may nest at most {MAX_NESTING} deep");
            return Err(Located::new(self.tokens.span.clone(), message));
        }
        let start = self.tokens.span.start;
        self.depth += 1;
        let value = read(self)?;
        self.depth -= 1;
        Ok(Operand { value, span: self.tokens.since(start) })
    }

    fn atom(&mut self) -> Result<Value, Located> {
        let (token, span) = (self.tokens.token, self.tokens.span.clone());
        if matches!(token, Token::End) || matches!(token, Token::Symbol(symbol) if !"([".contains(symbol)) {
            return Err(self.tokens.expected("a number, a name or a bracket"));
        }
        self.tokens.advance()?;
        match token {
            Token::Word(word) => self.named(word, span),
            Token::Number(text) => self.number(text, &span),
            Token::Text(text) => Ok(Value::Text(text.to_owned())),
            Token::Symbol('[') => self.vector(span.start),
            _ => {
                let inner = self.sum()?;
                self.tokens.expect(')').map(|()| inner.value)
            }
        }
    }

    /// `[f1, f2, …]`, after its bracket.
    fn vector(&mut self, start: usize) -> Result<Value, Located> {
        let entries = self.sums()?;
        self.tokens.expect(']')?;
        let mut terms = Vec::new();
        for (component, entry) in (1..).zip(entries) {
            terms.extend(self.polynomial(entry)?.in_component(component).into_terms());
        }
        Ok(Value::Element(Polynomial::sum(terms, self.field(&self.tokens.since(start))?)))
    }

    /// An operand as a polynomial or vector.
    pub(super) fn element(&mut self, operand: Operand) -> Result<Polynomial, Located> {
        match operand.value {
            Value::Element(element) => Ok(element),
            Value::Integer(value) => {
                Ok(Polynomial::term(self.field(&operand.span)?.integer(value), Monomial::default()))
            }
            Value::Object(object) if object.kind == object.kind.element() => {
                Ok(self.copy(&object.generators, &operand.span)?.remove(0))
            }
            _ => Err(operand.mismatch("a polynomial or vector")),
        }
    }

    pub(super) fn polynomial(&mut self, operand: Operand) -> Result<Polynomial, Located> {
        let span = operand.span.clone();
        scalar(self.element(operand)?, &span)
    }

    pub(super) fn copy(
        &mut self,
        generators: &[Polynomial],
        span: &Span,
    ) -> Result<Vec<Polynomial>, Located> {
        let weight = generators.iter().map(|generator| generator.weight().max(1)).sum();
        self.allowance.spend(weight).map_err(refused(span))?;
        Ok(generators.to_vec())
    }

    /// The object of type `kind` that `operands` generate.
    pub(super) fn object(&mut self, kind: Kind, operands: Vec<Operand>) -> Result<Arc<Object>, Located> {
        if kind == kind.element()
            && let Some(extra) = operands.get(1)
        {
            let message =
                format!("a {} is a single expression; several make an ideal or module", kind.keyword());
            return Err(Located::new(extra.span.clone(), message));
        }
        let mut generators = Vec::new();
        for operand in operands {
            let span = operand.span.clone();
            let elements = match &operand.value {
                Value::Object(object) if kind != kind.element() => self.copy(&object.generators, &span)?,
                _ => vec![self.element(operand)?],
            };
            for element in elements {
                generators.push(match kind.element() {
                    Kind::Poly => scalar(element, &span)?,
                    _ if element.is_vector() => element,
                    _ => element.in_component(1),
                });
            }
        }
        Ok(Arc::new(Object { kind, generators }))
    }
}

fn scalar(element: Polynomial, span: &Span) -> Result<Polynomial, Located> {
    if element.is_vector() {
        return Err(Located::new(span.clone(), "expected a polynomial, found a vector"));
    }
    Ok(element)
}

pub fn invert(divisor: &Rat, field: Field, span: &Span) -> Result<Rat, Located> {
    field.inverse(divisor).ok_or_else(|| match field {
        Field::Rationals => Located::new(span.clone(), "division by zero"),
        Field::Prime(p) => Located::new(span.clone(), format!("division by zero in characteristic {p}")),
    })
}
