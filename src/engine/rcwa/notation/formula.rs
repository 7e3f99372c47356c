//! Formulas and conditions, which are one kind of expression.
//!
//! ```text
//! expression = atoms joined by, from the loosest:
//!              or U | and | not | = != in < > "|" divides | & | >> << | + - | * / // mod, nothing | sign | ^
//! atom       = number | letter | "halt" | residues | "(" cases ")" | "⌊" cases "⌋" | "⌈" cases "⌉"
//!            | ("floor" | "ceil" | "even" | "odd") "(" cases ")" | "mod" "(" cases "," cases ")"
//!            | "frac" atom atom | "if" "(" condition "," cases { "," condition "," cases } "," cases ")"
//! ```
//!
//! `/` is exact. `//`, `>>` and `mod` round down, as in Python.

use super::conditions::{Residues, ends_as_a_case};
use super::piecewise::{Piecewise, as_constant, constant, scaled, too_large};
use super::{MAX_NUMBER_BITS, NotationError, Reader, Result, fault, lexer, located};
use crate::engine::arith::{Int, Rat};
use crate::engine::parsing::{self, Grammar, Infix, Level, Span, Token, Tokens};
use crate::engine::rcwa::{self, Affine, Error, Integers, Union};

pub type Operand = parsing::Operand<Value>;

#[derive(Clone, Debug)]
pub enum Value {
    Formula(Piecewise),
    /// `n mod m`. A condition on it is a congruence, which needs no list of all m classes.
    Remainder(Piecewise, Int),
    Residues(Residues),
    Set(Union),
}

impl<'a> Grammar<'a> for Reader<'a> {
    type Value = Value;
    type Error = NotationError;

    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.tokens
    }

    fn prefix(&mut self) -> Option<Level> {
        match self.tokens.token {
            // Python's `not` takes a whole comparison, C's `!` only an atom.
            Token::Symbol("not") if self.tokens.text(&self.tokens.span) != "!" => Some(Level::Not),
            Token::Symbol("not") => Some(Level::Sign),
            Token::Symbol("+" | "-") if !self.is_at_residues() => Some(Level::Sign),
            _ => None,
        }
    }

    fn infix(&mut self) -> Option<Infix> {
        let (gap, follows_residues) = (self.tokens.gap(), self.after_residues == Some(self.tokens.here()));
        Some(Infix::Left(match self.tokens.token {
            Token::Word("u") if (self.in_condition || follows_residues) && self.variable != Some("u") => {
                Level::Or
            }
            Token::Symbol("or") => Level::Or,
            Token::Symbol("and") if self.in_condition && self.is_before_next_case() => return None,
            Token::Symbol("and") => Level::And,
            _ if follows_residues || self.in_condition && (gap.contains('\n') || self.is_at_sign()) => {
                return None;
            }
            Token::Symbol("=" | "!=" | "in" | "∉" | "<" | "<=" | ">" | ">=") => Level::Comparison,
            Token::Symbol("|" | "∤" | "divisible" | "indivisible") => Level::Comparison,
            Token::Symbol("&") => Level::Range,
            Token::Symbol(">>" | "<<") => Level::Shift,
            Token::Symbol("//" | "mod") => Level::Product,
            _ if self.is_at_factor() => {
                let is_apart = gap.contains('\n')
                    || !gap.is_empty() && (self.in_condition || self.is_at_bracketed_condition());
                return (!is_apart).then_some(Infix::Juxtaposed);
            }
            token => return Infix::of(token),
        }))
    }

    fn atom(&mut self) -> Result<Value> {
        let start = self.tokens.here();
        let formula = match self.tokens.token {
            _ if self.is_at_residues() => return self.residues().map(Value::Residues),
            Token::Number(_) => Piecewise::constant(&self.number()?),
            Token::Word(letter) if letter.len() == 1 => {
                let is_multiple = matches!(self.tokens.previous, Token::Symbol("|" | "∤"));
                self.take_variable()?;
                // `n 1(4)` is `n = 1(4)`.
                if self.in_condition
                    && !is_multiple
                    && !self.tokens.gap().contains('\n')
                    && matches!(self.tokens.token, Token::Number(_))
                    && self.is_at_classes()
                {
                    return self.residues().map(Value::Residues);
                }
                Piecewise::everywhere(Some(Affine::identity(&Integers)))
            }
            Token::Symbol("halt") => self.tokens.expect("halt").map(|()| Piecewise::everywhere(None))?,
            Token::Symbol("(" | "{") => return self.arguments().map(|[only]| only.value),
            Token::Symbol("even" | "odd") => return self.parity(),
            Token::Symbol(name @ ("floor" | "ceil" | "⌊" | "⌈")) => {
                let _ = self.tokens.eat("floor") || self.tokens.eat("ceil");
                let [operand] = self.arguments()?;
                let (formula, span) = (self.formula(operand)?, self.tokens.since(start));
                let rounded = match name {
                    "floor" | "⌊" => formula.floor(self.budget),
                    _ => {
                        self.negated(&formula).and_then(|negated| self.negated(&negated.floor(self.budget)?))
                    }
                };
                rounded.map_err(located(&span))?
            }
            Token::Symbol("mod") => {
                self.tokens.advance();
                let [dividend, modulus] = self.arguments()?;
                return self.binary(dividend, "mod", modulus);
            }
            Token::Symbol("frac") => {
                self.tokens.advance();
                let (above, below) = (self.lone_atom()?, self.lone_atom()?);
                return self.binary(above, "/", below);
            }
            _ if self.is_at_if_function() => self.if_function()?,
            _ if self.in_condition => return Err(self.expected("a condition, such as `even` or `n = 1(4)`")),
            _ => return Err(self.expected("a formula, such as `3n+1`")),
        };
        Ok(Value::Formula(formula))
    }

    fn unary(&mut self, operator: &str, operand: Operand) -> Result<Value> {
        let span = operand.span.clone();
        match operator {
            "not" => self.set(operand)?.complement().map(Value::Set),
            "-" => self.negated(&self.formula(operand)?).map(Value::Formula),
            _ => Ok(operand.value),
        }
        .map_err(located(&span))
    }

    fn binary(&mut self, left: Operand, operator: &str, right: Operand) -> Result<Value> {
        let span = left.span.start..right.span.end;
        if !["+", "-", "*", "/", "//", "mod", "^", ">>", "<<", "&"].contains(&operator) {
            return self.related(left, operator, right, &span).map(Value::Set);
        }
        if self.may_be_pari
            && [">>", "<<"].contains(&operator)
            && self.is_shift_in_doubt(&left.span, &right.span)
        {
            return Err(fault(span, "PARI/GP and C differ on what is shifted here: add brackets"));
        }
        let (a, b) = (self.formula(left)?, self.formula(right)?);
        match (operator, b.as_integer()) {
            ("mod", Some(modulus)) if modulus.is_positive() => {
                let mut ahead = self.tokens.clone();
                self.after_remainder = (ahead.eat("=") || ahead.eat("!=")).then(|| ahead.here());
                Ok(Value::Remainder(a, modulus))
            }
            ("mod", _) => Err(fault(span, "a modulus must be positive")),
            ("&", Some(mask))
                if !mask.is_negative() && (&mask + 1).trailing_zeros() == u32::try_from(mask.bits()).ok() =>
            {
                Ok(Value::Remainder(a, mask + 1))
            }
            ("&", _) => Err(fault(span, "`&` is read only before 1, 3, 7, 15, …")),
            _ => self.calculated(&a, operator, &b).map(Value::Formula).map_err(located(&span)),
        }
    }
}

impl<'a> Reader<'a> {
    /// Whether the next token is multiplied by what stands before it.
    fn is_at_factor(&self) -> bool {
        match self.tokens.token {
            Token::Word(word) => word.len() == 1,
            token => matches!(token, Token::Symbol("(" | "⌊" | "⌈" | "floor" | "ceil" | "frac")),
        }
    }

    /// Whether a sign starts the next case, as in `n if 2|n -n otherwise`.
    fn is_at_sign(&self) -> bool {
        let mut ahead = self.tokens.clone();
        !ahead.gap().is_empty()
            && (ahead.eat("-") || ahead.eat("+"))
            && ahead.gap().is_empty()
            && ends_as_a_case(ahead)
    }

    pub(super) fn take_variable(&mut self) -> Result<()> {
        match (self.tokens.token, self.variable) {
            (Token::Word(letter), known)
                if letter.len() == 1 && known.is_none_or(|known| known == letter) =>
            {
                self.variable = Some(letter);
                self.tokens.advance();
                Ok(())
            }
            (_, Some(known)) => Err(self.expected(&format!("the variable `{known}`"))),
            (_, None) => Err(self.expected("a single letter as the variable")),
        }
    }

    /// A number, perhaps with decimals.
    pub(super) fn number(&mut self) -> Result<Rat> {
        let Token::Number(digits) = self.tokens.token else { return Err(self.expected("a number")) };
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let scale = Int::new(10).pow(decimals.len() as u32);
        let numerator = Int::of_token(whole) * &scale + Int::of_token(decimals);
        if numerator.bits().max(scale.bits()) > MAX_NUMBER_BITS {
            return Err(located(&self.tokens.span)(too_large()));
        }
        self.tokens.advance();
        Ok(Rat::new(numerator, scale))
    }

    fn lone_atom(&mut self) -> Result<Operand> {
        let start = self.tokens.here();
        Ok(Operand { value: self.nested(Reader::atom)?, span: self.tokens.since(start) })
    }

    /// What stands between any kind of brackets, with commas between its parts.
    pub(super) fn argument_list(&mut self) -> Result<Vec<Operand>> {
        let closing = self.opening_bracket()?;
        let in_condition = std::mem::take(&mut self.in_condition);
        let mut operands = vec![self.inner_cases()?];
        while self.tokens.eat(",") {
            operands.push(self.inner_cases()?);
        }
        self.in_condition = in_condition;
        self.tokens.expect(closing)?;
        Ok(operands)
    }

    pub(super) fn arguments<const N: usize>(&mut self) -> Result<[Operand; N]> {
        let start = self.tokens.here();
        let wanted = if N == 1 { "one formula" } else { "two formulas" };
        (self.argument_list()?.try_into())
            .map_err(|_| fault(self.tokens.since(start), format!("expected {wanted} between these brackets")))
    }

    /// Consumes a bracket, and gives the one that closes it.
    pub(super) fn opening_bracket(&mut self) -> Result<&'static str> {
        let pairs = [("(", ")"), ("[", "]"), ("{", "}"), ("⌊", "⌋"), ("⌈", "⌉")];
        let pair = pairs.into_iter().find(|(opening, _)| self.tokens.eat(opening));
        pair.map(|(_, closing)| closing).ok_or_else(|| self.expected("`(`"))
    }

    /// Whether an operand of a shift has an operator outside all brackets that PARI/GP would apply later.
    fn is_shift_in_doubt(&self, left: &Span, right: &Span) -> bool {
        let has_bare = |span: &Span, operators: &[&str]| {
            let mut tokens = lexer::tokens(self.tokens.text(span));
            while !tokens.at_end() && !operators.iter().any(|operator| tokens.at(operator)) {
                let _ = tokens.skip_group();
            }
            !tokens.at_end()
        };
        has_bare(left, &["+", "-"]) || has_bare(right, &["+", "-", "*", "/", "//", "mod"])
    }

    /// An operand as a number for each n. As in C and Python, a condition counts as 1 or 0.
    pub(super) fn formula(&self, operand: Operand) -> Result<Piecewise> {
        match operand.value {
            Value::Formula(formula) => Ok(formula),
            Value::Remainder(dividend, modulus) => self.remainder(&dividend, modulus),
            Value::Set(set) => Piecewise::indicator(&set),
            Value::Residues(_) => Err(Error::invalid("expected a formula, such as `3n+1`, found residues")),
        }
        .map_err(located(&operand.span))
    }

    fn negated(&self, formula: &Piecewise) -> rcwa::Result<Piecewise> {
        self.calculated(formula, "*", &Piecewise::constant(&Rat::from(-1)))
    }

    fn remainder(&self, dividend: &Piecewise, modulus: Int) -> rcwa::Result<Piecewise> {
        let modulus = Piecewise::constant(&modulus.into());
        let multiple = self.calculated(&self.calculated(dividend, "//", &modulus)?, "*", &modulus)?;
        self.calculated(dividend, "-", &multiple)
    }

    pub(super) fn calculated(&self, a: &Piecewise, operator: &str, b: &Piecewise) -> rcwa::Result<Piecewise> {
        match operator {
            "//" => self.calculated(a, "/", b)?.floor(self.budget),
            ">>" | "<<" => {
                let power = self.calculated(&Piecewise::constant(&Rat::from(2)), "^", b)?;
                self.calculated(a, if operator == ">>" { "//" } else { "*" }, &power)
            }
            "^" if a.as_integer() == Some(Int::new(-1)) => {
                a.combined(&self.remainder(b, Int::new(2))?, self.budget, |a, b| operated(a, "^", b))
            }
            _ => a.combined(b, self.budget, |a, b| operated(a, operator, b)),
        }
    }
}

fn operated(a: &Affine, operator: &str, b: &Affine) -> rcwa::Result<Affine> {
    let inverse = |value: &Rat| value.inverse().ok_or_else(|| Error::invalid("division by zero"));
    Ok(match (&as_constant(a), operator, &as_constant(b)) {
        (_, "+", _) => a.plus(&Integers, b),
        (_, "-", _) => a.plus(&Integers, &scaled(b, &Rat::from(-1))),
        (_, "*", Some(factor)) => scaled(a, factor),
        (Some(factor), "*", _) => scaled(b, factor),
        (_, "/", Some(divisor)) => scaled(a, &inverse(divisor)?),
        (_, "^", Some(one)) if *one == Rat::ONE => a.clone(),
        (Some(base), "^", Some(exponent)) if let Some(exponent) = exponent.as_int() => {
            let bits = base.numerator().bits().max(base.denominator().bits());
            let size = exponent.abs().to_u64().filter(|size| size.saturating_mul(bits) <= MAX_NUMBER_BITS);
            let power = base.pow(size.ok_or_else(too_large)? as u32);
            constant(&if exponent.is_negative() { inverse(&power)? } else { power })
        }
        _ => return Err(Error::invalid("this is not affine: a formula must have the form (an+b)/c")),
    })
}
