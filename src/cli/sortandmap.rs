//! `modscope sortandmap`: sorts the variables of a Singular ring by their complexity in an ideal.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::failure::{Failure, warn};
use super::plot::PlotFile;
use crate::engine::presolve::script::{self, Script};
use crate::engine::presolve::{Report, Variant};
use crate::engine::{input, text};

#[derive(clap::Args)]
pub struct Args {
    /// Singular statements: a ring, a poly, ideal, vector or module, and optionally the call
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print the last call's result as JSON instead of a Singular script
    #[arg(long)]
    json: bool,
    /// Leave each block's variables in ring order, as Singular 4.3 does against its manual
    #[arg(long)]
    as_singular: bool,
    /// Plot the last call's valuations into this SVG, PNG or BMP file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let name = input::name(&args.file);
    let source = text::read(&args.file).map_err(|error| Failure::in_file(&args.file, error))?;
    let plot = PlotFile::checked(&args.plot)?;
    let variant = if args.as_singular { Variant::AsSingular } else { Variant::Documented };
    let Script { calls, notes } =
        script::read(&source, variant).map_err(|fault| Failure::Data(fault.render(&name, &source)))?;
    notes.iter().for_each(|note| warn(format_args!("{name}, {note}")));
    let skipped = if args.json { calls.len() - 1 } else { 0 };
    if skipped > 0 {
        warn(format_args!("{name} has {} calls; the JSON is that of the last", calls.len()));
    }
    let mut out = BufWriter::new(io::stdout().lock());
    let mut chart = None;
    for problem in &calls[skipped..] {
        let valuations = problem.valuations();
        let report = Report::new(problem, &valuations, variant);
        if args.json { report.write_json(&mut out) } else { report.write_script(&mut out) }?;
        chart = plot.is_some().then(|| report.chart());
    }
    out.flush()?;
    plot.zip(chart).map_or(Ok(()), |(file, chart)| file.save(&chart))
}
