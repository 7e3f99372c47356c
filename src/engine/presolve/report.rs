//! A finished `sortandmap`, written as a Singular script or as JSON.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::arrangement::{Arrangement, Problem, Variant};
use super::valuation::Valuation;
use crate::engine::picture::{Axis, Chart, Series, Shape};
use crate::engine::sorting::Arrange;
use crate::engine::threads::map_all;

/// More bars for each variable could not be told apart.
const CHARTED_POWERS: usize = 8;

pub struct Report<'a> {
    problem: &'a Problem,
    valuations: &'a [Valuation],
    variant: Variant,
    sorted: Arrangement,
}

impl<'a> Report<'a> {
    pub fn new(problem: &'a Problem, valuations: &'a [Valuation], variant: Variant) -> Report<'a> {
        Report { problem, valuations, variant, sorted: problem.arrange(valuations, variant) }
    }

    /// A sentence on the other variant's result, if that differs.
    pub fn discrepancy(&self) -> Option<String> {
        let claim = match self.variant {
            Variant::Documented => "Singular 4.3 leaves each block in ring order:",
            Variant::AsSingular => "Singular's manual defines another order:",
        };
        let variables = self.problem.arrange(self.valuations, self.variant.other()).variables;
        (variables != self.sorted.variables)
            .then(|| format!("{claim} ({})", self.problem.ring.list(&variables)))
    }

    fn image(&self) -> Vec<String> {
        map_all(&self.problem.object.generators, |generator| self.sorted.spell(generator))
    }

    /// Each variable's name and valuation, in the new order.
    fn ranking(&self) -> impl Iterator<Item = (&str, &Valuation)> {
        let variables = self.sorted.variables.iter();
        variables.map(|&variable| (self.problem.ring.name_of(variable), &self.valuations[variable.index()]))
    }

    /// The terms in which each variable has the highest powers that occur.
    pub fn chart(&self) -> Chart {
        let mut powers =
            Vec::from_iter(self.valuations.iter().flat_map(Valuation::powers).map(|&(power, _)| power));
        powers.arrange();
        powers.dedup();
        let bars = |&power| {
            let terms = |valuation: &Valuation| {
                valuation.powers().iter().find(|found| found.0 == power).map_or(0, |found| found.1)
            };
            let tops =
                self.ranking().enumerate().map(|(at, (_, valuation))| (at as f64, terms(valuation) as f64));
            Series::new(format!("power {power}"), Shape::Bars(tops.collect()))
        };
        let variables = Axis::named("variable", self.ranking().map(|(name, _)| name.to_owned()).collect());
        let title = if powers.len() > CHARTED_POWERS {
            "Terms with the highest powers"
        } else {
            "Terms with each power"
        };
        let series = powers.iter().rev().take(CHARTED_POWERS).map(bars).collect();
        Chart { series, ..Chart::new(title, variables, Axis::whole("terms")) }
    }

    /// Statements that declare the new ring and `IMAG` in it, with the valuations as comments.
    pub fn write_script(&self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        writeln!(out, "// {}", self.problem.call())?;
        writeln!(out, "// valuations: (highest power, terms with it, terms with the next lower power, ...)")?;
        let width = self.ranking().map(|(name, _)| name.len()).max().unwrap_or(0);
        for (name, valuation) in self.ranking() {
            writeln!(out, "//   {name:width$}  {valuation}")?;
        }
        if let Some(sentence) = self.discrepancy() {
            writeln!(out, "// {sentence}")?;
        }
        writeln!(out, "{}", self.sorted.declaration())?;
        let image = self.image();
        let indent = if image.len() > 1 { "\n  " } else { "" };
        writeln!(out, "{} IMAG={indent}{};", self.problem.object.kind.keyword(), image.join(",\n  "))
    }

    pub fn write_json(&self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        let json = Json {
            variables: &self.sorted.ring.names,
            ordering: self.sorted.ordering.to_string(),
            image: self.image(),
            valuations: Ranking(self),
            permutation: self.sorted.variables.iter().map(|variable| variable.index() + 1).collect(),
            characteristic: self.sorted.ring.domain.ground.characteristic(),
            coefficients: self.sorted.ring.domain.to_string(),
            minpoly: self.sorted.minpoly(),
            singular_differs: self.discrepancy().is_some(),
        };
        serde_json::to_writer(&mut *out, &json)?;
        writeln!(out)
    }
}

#[derive(Serialize)]
struct Json<'a> {
    variables: &'a [String],
    ordering: String,
    image: Vec<String>,
    valuations: Ranking<'a>,
    permutation: Vec<usize>,
    characteristic: u32,
    coefficients: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    minpoly: Option<String>,
    singular_differs: bool,
}

/// A full valuation is as long as its degree, so they are spelt out one at a time.
struct Ranking<'a>(&'a Report<'a>);

impl Serialize for Ranking<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.ranking().map(|(name, valuation)| (name, Vec::from_iter(valuation.entries()))))
    }
}
