//! A mapping written by cases: each formula with the classes on which it applies, plainly or in LaTeX.

use super::{Affine, Mapping};
use crate::engine::arith::{Int, Matrix, Rat};
use crate::engine::memory;
use crate::engine::rcwa::{Class, Element, Factor, Result, Ring};
use crate::engine::sorting::Arrange;

impl Ring {
    /// What formulas call an element.
    pub fn variable(&self) -> &'static str {
        match self {
            Ring::Integers | Ring::Localized(_) => "n",
            Ring::Polynomials(_) => "P",
            Ring::Plane => "(m,n)",
        }
    }
}

impl Affine {
    /// [`Affine::formula`], but in Z² coordinate by coordinate if the variable is a pair such as `(m,n)`.
    pub fn formula_by_coordinates(&self, ring: &Ring, variable: &str) -> String {
        let (Affine { a: Factor::Matrix(a), b: Element::Row(b), c: Factor::Matrix(c) }, Some((x, y))) =
            (self, variable.trim_matches(['(', ')']).split_once(','))
        else {
            return self.formula(ring, variable);
        };
        let Matrix([upper, lower]) = &**a;
        let coordinate =
            |at: usize| linear_form([(&upper.0[at], x), (&lower.0[at], y), (&b.0[at], "")], c.entries()[0]);
        format!("({},{})", coordinate(0), coordinate(1))
    }
}

impl Mapping {
    /// Asks for room to group the pieces by their affine maps, which makes a union of classes for each.
    pub fn reserve_sources(&self) -> Result<()> {
        const BYTES_PER_PIECE: usize = 2048;
        Ok(memory::reserve(self.pieces().len() * BYTES_PER_PIECE)?)
    }

    /// Each formula with its classes: large classes first, the identity last.
    pub fn cases(&self, variable: &str) -> Result<Vec<(String, Vec<Class>)>> {
        self.reserve_sources()?;
        let (ring, sources) = (self.ring(), self.largest_sources().into_iter());
        let mut cases: Vec<_> = sources.map(|(source, affine)| (affine, source.few_classes())).collect();
        cases.arrange_by_key(|(affine, classes)| {
            let density: Rat = classes.iter().map(|class| class.density(ring)).sum();
            (affine.is_identity(ring), -&density, classes.first().cloned())
        });
        let written =
            |(affine, classes): (Affine, _)| (affine.formula_by_coordinates(ring, variable), classes);
        Ok(cases.into_iter().map(written).collect())
    }

    /// A `cases` environment, in which `conjunction` is the word for "if".
    pub fn latex(&self, variable: &str, conjunction: &str) -> Result<String> {
        let cases =
            Vec::from_iter(self.cases(variable)?.into_iter().map(|(formula, on)| (math(&formula), on)));
        if let [(only, _)] = &cases[..] {
            return Ok(format!("{variable} \\ \\mapsto \\ {only}\n"));
        }
        let width = cases.iter().map(|(formula, _)| formula.len()).max().unwrap_or(0).min(40);
        let row = |(formula, classes): &(String, Vec<Class>)| {
            let classes: Vec<_> = classes.iter().map(|class| math(&class.to_string())).collect();
            format!(
                "  {formula:width$} & \\text{{{conjunction}}} \\ {variable} \\in {}",
                classes.join(" \\cup ")
            )
        };
        let rows = Vec::from_iter(cases.iter().map(row)).join(", \\\\\n");
        Ok(format!("{variable} \\ \\mapsto \\\n\\begin{{cases}}\n{rows}.\n\\end{{cases}}\n"))
    }
}

/// Braces exponents and typesets products in what the engine writes for elements and formulas.
fn math(plain: &str) -> String {
    let mut parts = plain.split('^');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (exponent, rest) =
            part.split_at(part.find(|symbol: char| !symbol.is_ascii_digit()).unwrap_or(part.len()));
        text += &format!("^{{{exponent}}}{rest}");
    }
    text.replace('*', " \\cdot ")
}

/// The sum of the terms over the divisor, in lowest terms: `(3m+1)/2`.
fn linear_form(terms: [(&Int, &str); 3], divisor: &Int) -> String {
    let common = terms.iter().fold(divisor.clone(), |common, (coefficient, _)| common.gcd(coefficient));
    let written = |(coefficient, name): &(&Int, &str)| match *coefficient / &common {
        unit if unit.abs().is_one() && !name.is_empty() => {
            format!("{}{name}", if unit.is_negative() { "-" } else { "" })
        }
        coefficient => format!("{coefficient}{name}"),
    };
    let terms: Vec<_> = terms.iter().filter(|(coefficient, _)| !coefficient.is_zero()).map(written).collect();
    let (sum, divisor) = (terms.join("+").replace("+-", "-"), divisor / &common);
    match terms.len() {
        0 => "0".into(),
        _ if divisor.is_one() => sum,
        1 => format!("{sum}/{divisor}"),
        _ => format!("({sum})/{divisor}"),
    }
}
