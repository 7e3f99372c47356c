//! Reads a polynomial from a list of coefficients or an expression in x.
//!
//! ```text
//! polynomial = list | "[" list "]"
//! list       = sum { "," sum }                     several sums are coefficients, from the constant up
//! sum        = [ sign ] product { sign product }
//! product    = power { "*" power | power }         without "*", the next power is no number
//! power      = atom [ ("^" | "**") number | superscripts ]
//! atom       = number | "x" | "(" sum ")"
//! ```

use rug::Integer;

use super::IntPoly;
use crate::engine::arith::{Int, try_power};
use crate::engine::text::{Located, plain_symbol, raised_digit};

/// The highest degree that is read. The number field sieve stays below 10.
pub const MAX_DEGREE: usize = 32;
/// The longest coefficient that is read.
const MAX_COEFFICIENT_BITS: u64 = 16_384;
const MAX_NESTING: usize = 32;
const MAX_BYTES: usize = 1 << 18;

impl IntPoly {
    /// Reads `-1,0,3`, `-1+3*x^2`, `3x² − 1` and the like. Numbers are decimal, or hex after `0x`.
    pub fn parse(text: &str) -> Result<IntPoly, Located> {
        if text.len() > MAX_BYTES {
            return Err(Located::new(0..0, format!("a polynomial may have at most {MAX_BYTES} characters")));
        }
        let mut parser = Parser { text, at: 0, nesting: 0 };
        let bracketed = parser.take("[");
        let polynomial = parser.list()?;
        if bracketed && !parser.take("]") {
            return Err(parser.expected("`]`"));
        }
        match parser.peek() {
            None => Ok(polynomial),
            Some(_) => Err(parser.expected("an operator or the end")),
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    nesting: usize,
}

impl Parser<'_> {
    fn list(&mut self) -> Result<IntPoly, Located> {
        let mut coefficients = Vec::new();
        loop {
            let start = self.at;
            let entry = self.sum()?;
            let more = self.take(",");
            if coefficients.is_empty() && !more {
                return Ok(entry);
            }
            if entry.degree() > 0 {
                return Err(Located::new(start..self.at, "a list holds integers, from the constant up"));
            }
            coefficients.push(entry.leading().clone());
            if !more {
                return self.within_limits(IntPoly::new(coefficients), 0);
            }
        }
    }

    fn sum(&mut self) -> Result<IntPoly, Located> {
        let mut total = IntPoly::default();
        let mut sign = self.sign().or(Some(Int::ONE));
        while let Some(factor) = sign {
            total = &total + &self.product()?.scaled(&factor);
            sign = self.sign();
        }
        Ok(total)
    }

    fn sign(&mut self) -> Option<Int> {
        let plus = self.take("+");
        if self.take("-") { Some(Int::new(-1)) } else { plus.then_some(Int::ONE) }
    }

    fn product(&mut self) -> Result<IntPoly, Located> {
        let start = self.at;
        let mut product = self.power()?;
        while self.take("*") || matches!(self.peek(), Some('x' | 'X' | '(')) {
            let factor = self.power()?;
            product = self.within_limits(&product * &factor, start)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<IntPoly, Located> {
        let start = self.at;
        let base = self.atom()?;
        let exponent = if self.take("^") || self.take("**") {
            self.number()?.to_u64().unwrap_or(u64::MAX)
        } else {
            self.superscripts().unwrap_or(1)
        };
        try_power(&base, exponent, IntPoly::constant(Int::ONE), |left, right| {
            self.within_limits(left * right, start)
        })
    }

    fn atom(&mut self) -> Result<IntPoly, Located> {
        if self.take("x") || self.take("X") {
            return Ok(IntPoly::new(vec![Int::ZERO, Int::ONE]));
        }
        if !self.take("(") {
            return self.number().map(IntPoly::constant);
        }
        if self.nesting == MAX_NESTING {
            let message = format!("brackets may be nested at most {MAX_NESTING} deep");
            return Err(Located::new(self.at - 1..self.at, message));
        }
        self.nesting += 1;
        let inner = self.sum()?;
        self.nesting -= 1;
        if self.take(")") { Ok(inner) } else { Err(self.expected("`)`")) }
    }

    fn number(&mut self) -> Result<Int, Located> {
        self.peek();
        // `0x^2` is a term with coefficient zero.
        let (prefix, radix) = match self.text.as_bytes()[self.at..] {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => (2, 16),
            _ => (0, 10),
        };
        let digits = &self.text[self.at + prefix..];
        let length = digits.find(|symbol: char| !symbol.is_digit(radix)).unwrap_or(digits.len());
        let value = Integer::from_str_radix(&digits[..length], radix as i32)
            .map_err(|_| self.expected("a number"))?;
        self.at += prefix + length;
        Ok(value.into())
    }

    fn superscripts(&mut self) -> Option<u64> {
        let mut value = None;
        while let Some(symbol) = self.text[self.at..].chars().next()
            && let Some(digit) = raised_digit(symbol)
        {
            value = Some(value.unwrap_or(0_u64).saturating_mul(10).saturating_add(digit.into()));
            self.at += symbol.len_utf8();
        }
        value
    }

    fn within_limits(&self, polynomial: IntPoly, start: usize) -> Result<IntPoly, Located> {
        let fault = |message| Err(Located::new(start..self.at, message));
        if polynomial.degree() > MAX_DEGREE {
            fault(format!("the degree may be at most {MAX_DEGREE}"))
        } else if polynomial.coefficients().iter().any(|term| term.bits() > MAX_COEFFICIENT_BITS) {
            fault(format!("a number may have at most {MAX_COEFFICIENT_BITS} bits"))
        } else {
            Ok(polynomial)
        }
    }

    /// Skips white space and shows the next symbol.
    fn peek(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start_matches(|symbol| plain_symbol(symbol).is_whitespace());
        self.at = self.text.len() - rest.len();
        rest.chars().next().map(plain_symbol)
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek();
        let mut rest = self.text[self.at..].chars();
        let found = token.chars().all(|wanted| rest.next().map(plain_symbol) == Some(wanted));
        if found {
            self.at = self.text.len() - rest.as_str().len();
        }
        found
    }

    fn expected(&mut self, what: &str) -> Located {
        let found = self.peek().map_or("nothing".into(), |symbol| format!("`{symbol}`"));
        Located::new(self.at..self.at, format!("expected {what}, found {found}"))
    }
}
