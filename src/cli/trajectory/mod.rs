//! `modscope trajectory`: streams the terms of a trajectory, sums it up, counts along it, or traces it back.

mod count;
mod summary;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::failure::Failure;
use super::mapping_arg::MappingArg;
use super::plot::PlotFile;
use super::time_limit::TimeLimit;
use crate::engine::budget::Budget;
use crate::engine::given::{self, Given};
use crate::engine::output::{self, Output};
use crate::engine::picture::Chart;
use crate::engine::rcwa::dynamics::listing::{Ending, Format, Listing, ListingError};
use crate::engine::rcwa::dynamics::trajectory::preimages::{self, PreimageTree};
use crate::engine::rcwa::dynamics::trajectory::word::{self, Word};
use crate::engine::rcwa::dynamics::trajectory::{Trajectory, cases};
use crate::engine::rcwa::{Element, Factor};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("instead").conflicts_with_all(["until", "tsv"])))]
#[command(group(clap::ArgGroup::new("plotted").multiple(true)))]
pub struct Args {
    #[command(flatten)]
    mapping: MappingArg,
    /// An element of the mapping's ring, such as `27`, `10^1000+1`, `5/7`, `x^3+1` or `[3,4]`
    #[arg(allow_hyphen_values = true)]
    start: String,
    /// Take this many steps; otherwise the terms end where the first would repeat
    #[arg(long, value_name = "N", value_parser = given::count::<u64>)]
    steps: Option<u64>,
    /// End at the first term in a set, such as `1`, `1,5,17` or `3(4)`
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    until: Option<String>,
    /// Print or count the terms modulo M
    #[arg(long = "mod", value_name = "M", conflicts_with_all = ["summary", "word", "preimages"])]
    modulus: Option<String>,
    /// Print only the peak, the stopping times and the cycle, which is quick even for millions of digits
    #[arg(long, groups = ["instead", "plotted"])]
    summary: bool,
    /// Compare with the trajectory of this start, and say where the two merge; may be repeated
    #[arg(long, value_name = "START", requires = "summary", allow_hyphen_values = true)]
    beside: Vec<String>,
    /// Compare with the trajectory of the same start under this mapping; may be repeated
    #[arg(long, value_name = "MAP", requires = "summary", allow_hyphen_values = true)]
    beside_map: Vec<String>,
    /// Print only how many of the first N terms are in each class, in quasi-linear time
    #[arg(long, group = "instead", requires = "steps")]
    count: bool,
    /// Keep a counter that starts at 0 and adds the weight of each term's class
    #[arg(long, value_name = "W0,W1,…", group = "plotted", requires = "count", allow_hyphen_values = true)]
    weights: Option<String>,
    /// Print only the word of pieces of the first N steps, and the class of all starts that share it
    #[arg(long, group = "instead", requires = "steps")]
    word: bool,
    /// Print the tree of the start's preimages, so many steps back
    #[arg(long, value_name = "DEPTH", groups = ["instead", "plotted"], conflicts_with = "steps")]
    #[arg(value_parser = given::count::<usize>)]
    preimages: Option<usize>,
    /// Plot the heights or the counter into this SVG, PNG or BMP file, or the preimages as SVG or DOT
    #[arg(long, value_name = "FILE", requires = "plotted")]
    plot: Option<PathBuf>,
    /// In Z^2, plot the path through the plane in place of the heights
    #[arg(long, requires_all = ["plot", "summary"])]
    path: bool,
    /// Print each step with its class and its formula, as tab-separated values
    #[arg(long, conflicts_with = "json")]
    tsv: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    time_limit: TimeLimit,
}

/// The arguments, with the mapping and the start read.
struct Task {
    args: Args,
    given: Given,
    start: Element,
    chart_file: Option<PlotFile>,
    budget: Budget,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let budget = args.time_limit.budget();
    let given = args.mapping.given(&budget)?;
    let start = given::element(given.rule.ring(), &args.start, &budget)?;
    let chart_file = if args.preimages.is_some() { None } else { PlotFile::checked(&args.plot)? };
    let (task, mut out) =
        (Task { args, given, start, chart_file, budget }, BufWriter::new(io::stdout().lock()));
    let outcome = match task.args {
        Args { summary: true, .. } => task.summarise(&mut out),
        Args { count: true, steps: Some(steps), .. } => task.count(steps, &mut out),
        Args { word: true, steps: Some(steps), .. } => task.spell(steps, &mut out),
        Args { preimages: Some(depth), .. } => task.trace_back(depth, &mut out),
        _ => task.list(&mut out),
    };
    out.flush()?;
    outcome
}

impl Task {
    fn modulus(&self) -> Result<Option<Factor>, Failure> {
        let read = |text: &String| given::modulus(self.given.rule.ring(), text, &self.budget);
        Ok(self.args.modulus.as_ref().map(read).transpose()?)
    }

    fn plot(&self, chart: impl FnOnce() -> Chart) -> Result<(), Failure> {
        self.chart_file.as_ref().map_or(Ok(()), |file| file.save(&chart()))
    }

    fn list(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let (args, rule) = (&self.args, &self.given.rule);
        let listing = Listing {
            rule: rule.clone(),
            start: self.start.clone(),
            steps: args.steps,
            until: args.until.as_ref().map(|text| given::set(rule.ring(), text, &self.budget)).transpose()?,
            modulus: self.modulus()?,
            format: match args {
                Args { json: true, .. } => Format::Json,
                Args { tsv: true, .. } => Format::Tsv,
                _ => Format::Lines,
            },
        };
        match (listing.write(out, &self.budget), &args.until) {
            (Ok(Ending::Cycle), Some(set)) => {
                Err(Failure::data(format!("the trajectory ends in a cycle and never reaches {set}")))
            }
            (Ok(Ending::Halt), Some(set)) => {
                Err(Failure::data(format!("the trajectory halts and never reaches {set}")))
            }
            (Ok(_), _) => Ok(()),
            (Err(ListingError::Io(error)), _) => Err(error.into()),
            (Err(ListingError::Engine(error)), _) => Err(error.into()),
        }
    }

    fn spell(&self, steps: u64, out: &mut dyn Write) -> Result<(), Failure> {
        let (rule, (mapping, halts)) = (&self.given.rule, self.given.rule.listed()?);
        let mut trajectory = Trajectory::new(rule, &self.start);
        trajectory.extend(if halts.is_some() { steps } else { 0 }, &self.budget)?;
        let word = Word::of(mapping, &self.start, trajectory.halt().unwrap_or(steps), &self.budget)?;
        let (starts, pieces) =
            (word.starts().brief(), (0..cases::count(rule)).map(|case| cases::written(rule, case)));
        if self.args.json {
            let pieces = Vec::from_iter(
                pieces.map(|(formula, class)| serde_json::json!({ "class": class, "formula": formula })),
            );
            return Ok(writeln!(
                out,
                "{}",
                serde_json::json!({ "pieces": pieces, "word": word.letters, "starts": starts })
            )?);
        }
        for (letter, (formula, class)) in pieces.enumerate() {
            writeln!(out, "{letter:<8}{formula} on {class}")?;
        }
        let letters: Vec<_> = word.letters.iter().map(usize::to_string).collect();
        Ok(writeln!(out, "word    {}\nstarts  {starts}", letters.join(word::separator(&self.given.rule)))?)
    }

    fn trace_back(&self, depth: usize, out: &mut dyn Write) -> Result<(), Failure> {
        use preimages::Format::{Dot, Json, Svg, Text};
        let drawing = self.args.plot.as_ref().map(|path| {
            let format = output::format_of(path, &[("svg", Svg), ("dot", Dot), ("gv", Dot)]);
            let format = format.map_err(|error| Failure::misnamed(path, error))?;
            output::check(path).map(|()| (path, format)).map_err(|error| Failure::of_output(path, error))
        });
        let (drawing, mut tree) = (drawing.transpose()?, PreimageTree::new(&self.given.rule, &self.start));
        tree.unfold(0, depth, &self.budget)?;
        if let Some((path, format)) = drawing {
            let saved = Output::create(path)
                .and_then(|mut output| tree.write(format, &mut output).and_then(|()| output.finish()));
            saved.map_err(|error| Failure::of_output(path, error))?;
        }
        Ok(tree.write(if self.args.json { Json } else { Text }, out)?)
    }
}
