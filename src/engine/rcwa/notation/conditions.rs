//! Conditions, each of which comes to a union of classes.
//!
//! ```text
//! residues = "even" | "odd" | (list | "(" list ")") ["mod" m | "(" ["mod"] m ")"]
//! list     = ["+" | "-" | "±"] number, …
//! ```
//!
//! Residues stand only where a condition or the right side of a relation starts, so `3(4)` is 12 elsewhere.

use super::formula::{Operand, Value};
use super::piecewise::Piecewise;
use super::{Reader, Result, fault, located};
use crate::engine::arith::Int;
use crate::engine::parsing::{Grammar, Level, Span, Token, Tokens};
use crate::engine::rcwa::{Affine, Class, Integers, Union};

/// Without a modulus, the other side of the relation has it: `n % 3 in (1,2)`.
#[derive(Clone, Debug)]
pub struct Residues {
    values: Vec<Int>,
    modulus: Option<Int>,
}

/// Consumes a list of residues, and tells whether there was one.
fn skip_list(tokens: &mut Tokens, may_be_long: bool) -> bool {
    loop {
        let _ = tokens.eat("±") || tokens.eat("-") || tokens.eat("+");
        let Token::Number(_) = tokens.advance() else { return false };
        if !may_be_long
            || !matches!(
                tokens.ahead(),
                [Token::Symbol(","), Token::Number(_) | Token::Symbol("-" | "+" | "±")]
            )
        {
            return true;
        }
        tokens.advance();
    }
}

fn is_at_modulus(tokens: &Tokens) -> bool {
    use Token::{Number, Symbol};
    let is_class =
        matches!(tokens.ahead(), [Symbol("("), Number(_), Symbol(")" | "^")]) && !tokens.gap().contains('\n');
    is_class || matches!(tokens.ahead(), [Symbol("mod"), _] | [Symbol("("), Symbol("mod")])
}

/// Whether a condition comes next that needs no `if` to be known as one.
pub fn starts_plain_condition(tokens: &Tokens) -> bool {
    use Token::{Symbol, Word};
    matches!(tokens.ahead(), [Word(_), Symbol("=" | "!=" | "in" | "∉")] | [Symbol("even" | "odd"), _])
}

/// Whether what comes next is closed as a case is, by `if` or `otherwise`, and so is no part of a condition.
pub fn ends_as_a_case(mut tokens: Tokens) -> bool {
    let ends = ["if", "else", "then", "return", "or", "and", "=", "!=", "->", ",", ";", ".", ":", "?", ")"];
    // The reach is bounded, as every term of a long sum may ask.
    for _ in 0..100 {
        if ends.iter().any(|end| tokens.at(end))
            || tokens.skip_group().is_err()
            || tokens.gap().contains('\n')
        {
            break;
        }
    }
    tokens.eat(",");
    let is_last = |tokens: &Tokens| tokens.at_end() || tokens.at(".") || tokens.at(";");
    match tokens.advance() {
        Token::Symbol("else") => is_last(&tokens),
        Token::Symbol("if") => true,
        _ => false,
    }
}

impl Reader<'_> {
    pub(super) fn condition(&mut self) -> Result<Union> {
        let outer = std::mem::replace(&mut self.in_condition, true);
        let operand = self.above(Level::Whole)?;
        self.in_condition = outer;
        self.set(operand)
    }

    pub(super) fn is_at_residues(&self) -> bool {
        match self.tokens.previous {
            Token::Symbol("in" | "∉") if matches!(self.tokens.token, Token::Symbol("(" | "[" | "{")) => {
                true
            }
            Token::Symbol("=" | "!=" | "in" | "∉") if self.tokens.at("±") => true,
            Token::Symbol("=" | "!=" | "in" | "∉" | "if" | "elif" | "or" | "and") | Token::Word("u") => {
                self.is_at_classes()
            }
            _ => false,
        }
    }

    /// Whether residues with their modulus come next.
    pub(super) fn is_at_classes(&self) -> bool {
        let mut ahead = self.tokens.clone();
        skip_list(&mut ahead, self.after_remainder != Some(self.tokens.here())) && is_at_modulus(&ahead)
    }

    /// Whether the `and` that comes next joins two cases, as in `a if even and b if odd`.
    pub(super) fn is_before_next_case(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.advance();
        let ends = ["if", "and", "or", "else", "then", "return", ",", ";", ".", ":", "?", ")"];
        while !ends.iter().any(|end| ahead.at(end))
            && ahead.skip_group().is_ok()
            && !ahead.gap().contains('\n')
        {}
        ahead.at("if") && !ahead.gap().contains('\n')
    }

    /// Whether the condition of a case comes next in brackets, as in `n/2 (n even)`.
    pub(super) fn is_at_bracketed_condition(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.eat("(") && starts_plain_condition(&ahead)
    }

    /// The classes that start a case such as `1(4): 3n+1`.
    pub(super) fn leading_classes(&mut self) -> Option<Union> {
        let start = self.tokens.clone();
        if self.is_at_classes() {
            self.tokens.previous = Token::Symbol("if");
            match self.condition() {
                Ok(set) if self.tokens.at(":") || self.tokens.at("->") => return Some(set),
                _ => (self.tokens, self.in_condition, self.after_residues) = (start, false, None),
            }
        }
        None
    }

    pub(super) fn residues(&mut self) -> Result<Residues> {
        let closing = self.opening_bracket().ok();
        // Without brackets or a modulus to end it, a list would run on into the next case.
        let is_list = closing.is_some() || self.is_at_classes();
        let mut values = Vec::new();
        while values.is_empty() || is_list && self.tokens.eat(",") {
            let (has_both_signs, value) = (self.tokens.eat("±"), self.integer()?);
            values.extend(has_both_signs.then(|| -&value));
            values.push(value);
        }
        closing.map_or(Ok(()), |closing| self.tokens.expect(closing))?;
        let modulus = is_at_modulus(&self.tokens).then(|| self.written_modulus()).transpose()?;
        self.after_residues = Some(self.tokens.here());
        Ok(Residues { values, modulus })
    }

    /// `mod 4`, `(mod 2^10)` or `(4)`.
    pub(super) fn written_modulus(&mut self) -> Result<Int> {
        let is_bracketed = self.tokens.eat("(");
        self.tokens.eat("mod");
        let operand = self.above(Level::Sign)?;
        let (span, modulus) = (operand.span.clone(), self.formula(operand)?.as_integer());
        if is_bracketed {
            self.tokens.expect(")")?;
        }
        modulus.filter(Int::is_positive).ok_or_else(|| fault(span, "a modulus must be positive"))
    }

    /// `even`, `even(n)` or, at the end of a case, `even n`.
    pub(super) fn parity(&mut self) -> Result<Value> {
        let is_related = matches!(self.tokens.previous, Token::Symbol("=" | "!="));
        let values = vec![Int::new((self.tokens.advance() == Token::Symbol("odd")).into())];
        if self.tokens.gap().is_empty() && (self.tokens.at("(") || self.tokens.at("[")) {
            let [operand] = self.arguments()?;
            return self.congruent(operand, &values, &Int::new(2)).map(Value::Set);
        }
        if let [
            Token::Word(letter),
            Token::End | Token::Symbol("," | ";" | "." | ":" | "then" | "else" | "and"),
        ] = self.tokens.ahead()
            && self.variable.is_none_or(|known| known == letter)
            && !is_related
            && !matches!(self.tokens.ahead(), [_, Token::Symbol(":"), Token::Word(_), Token::Symbol("->")] if self.in_condition)
            && !(self.in_condition && ends_as_a_case(self.tokens.clone()))
        {
            self.take_variable()?;
        }
        self.after_residues = Some(self.tokens.here());
        Ok(Value::Residues(Residues { values, modulus: Some(Int::new(2)) }))
    }

    fn congruent(&self, operand: Operand, residues: &[Int], modulus: &Int) -> Result<Union> {
        let (span, classes) =
            (operand.span.clone(), residues.iter().map(|residue| Class::of_ints(residue, modulus)));
        self.formula(operand)?.preimage(&Vec::from_iter(classes), self.budget).map_err(located(&span))
    }

    /// Where an operand holds. As in C and Python, a number holds unless it is 0.
    pub(super) fn set(&self, Operand { value, span }: Operand) -> Result<Union> {
        let operand = |formula| Operand { value: Value::Formula(formula), span: span.clone() };
        match value {
            Value::Set(set) => Ok(set),
            Value::Residues(Residues { values, modulus: Some(modulus) }) => self.congruent(
                operand(Piecewise::everywhere(Some(Affine::identity(&Integers)))),
                &values,
                &modulus,
            ),
            Value::Remainder(dividend, modulus) => self
                .congruent(operand(dividend), &[Int::ZERO], &modulus)?
                .complement()
                .map_err(located(&span)),
            Value::Formula(formula) if formula.0.len() > 1 => {
                formula.where_sign(|sign| sign != 0).map_err(located(&span))
            }
            _ => Err(fault(span, "expected a condition, such as `even` or `n = 1(4)`")),
        }
    }

    pub(super) fn related(
        &self,
        left: Operand,
        relation: &str,
        right: Operand,
        span: &Span,
    ) -> Result<Union> {
        let is_equality = ["=", "!=", "in", "∉"].contains(&relation);
        let dividend =
            |formula: &Piecewise| Operand { value: Value::Formula(formula.clone()), span: span.clone() };
        let holding = match (&left.value, relation, &right.value) {
            (_, "or" | "u", _) => return self.set(left)?.union(&self.set(right)?).map_err(located(span)),
            (_, "and", _) => return self.set(left)?.intersection(&self.set(right)?).map_err(located(span)),
            (_, "|" | "∤", _) => self.multiples(left, right)?,
            (_, "divisible" | "indivisible", _) => self.multiples(right, left)?,
            (_, _, Value::Residues(Residues { values, modulus: Some(modulus) })) if is_equality => {
                self.congruent(left, values, modulus)?
            }
            (Value::Remainder(formula, modulus), _, Value::Residues(residues)) if is_equality => {
                self.congruent(dividend(formula), &residues.values, modulus)?
            }
            (_, _, Value::Residues(_)) => {
                return Err(fault(span.clone(), "expected a modulus, as in `1(4)` or `1 mod 4`"));
            }
            (Value::Remainder(formula, modulus), _, Value::Formula(other))
                if is_equality && let Some(residue) = other.as_integer() =>
            {
                self.congruent(dividend(formula), &[residue], modulus)?
            }
            _ => {
                let difference = self.calculated(&self.formula(left)?, "-", &self.formula(right)?);
                let wanted = |sign: i64| {
                    if is_equality {
                        sign == 0
                    } else {
                        relation.contains(['<', '=', '>'][(sign + 1) as usize])
                    }
                };
                difference.and_then(|difference| difference.where_sign(wanted)).map_err(located(span))?
            }
        };
        match relation {
            "!=" | "∉" | "∤" | "indivisible" => holding.complement().map_err(located(span)),
            _ => Ok(holding),
        }
    }

    fn multiples(&self, divisor: Operand, multiple: Operand) -> Result<Union> {
        let (span, modulus) = (divisor.span.clone(), self.formula(divisor)?.as_integer());
        let modulus = modulus
            .filter(Int::is_positive)
            .ok_or_else(|| fault(span, "a divisor must be a positive integer"))?;
        self.congruent(multiple, &[Int::ZERO], &modulus)
    }
}
