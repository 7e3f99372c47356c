//! `orbits`: a group's facts and the ball about a point, as the Orbits pane has them.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use super::plot::PlotFile;
use super::time_limit::TimeLimit;
use super::{Failure, progress};
use crate::engine::budget::Budget;
use crate::engine::given::{self, GROUPS};
use crate::engine::orbits::{Answer, Plot, Question, Route, Subject, report};
use crate::engine::text::printable_lines;
use crate::engine::{output, rcwa};

#[derive(clap::Args)]
#[command(after_help = samples())]
pub struct Args {
    /// A sample's name, generators such as '(0(2),1(2)), (1(2),2(4))', an expression, or a file with either
    group: String,
    /// The centre of the ball [default: a small point that the group moves]
    #[arg(allow_hyphen_values = true)]
    point: Option<String>,
    /// How far to grow the ball
    #[arg(long, value_name = "R", default_value_t = 10, value_parser = given::count::<usize>)]
    radius: usize,
    /// Print the facts and the sizes of the spheres as JSON
    #[arg(long, group = "instead")]
    json: bool,
    /// Print every point of the ball with its distance, as TSV
    #[arg(long, group = "instead")]
    points: bool,
    /// Print a shortest word from the centre to this point
    #[arg(long, value_name = "POINT", group = "instead", allow_hyphen_values = true)]
    to: Option<String>,
    /// Plot the sizes of the spheres into this SVG, PNG or BMP file
    #[arg(long, value_name = "FILE", group = "instead")]
    growth: Option<PathBuf>,
    /// Plot the heights of the points along paths outwards
    #[arg(long, value_name = "FILE", group = "instead")]
    heights: Option<PathBuf>,
    /// Plot the points in Z^2 within 400 of the centre, between axes
    #[arg(long, value_name = "FILE", group = "instead")]
    plane: Option<PathBuf>,
    /// Draw a ball in Z^2, a pixel for each point, into this PNG, BMP or SVG file
    #[arg(long, value_name = "FILE", group = "instead")]
    picture: Option<PathBuf>,
    /// The width and height of the picture
    #[arg(long, value_name = "PIXELS", default_value_t = 801, requires = "picture", value_parser = given::count::<usize>)]
    side: usize,
    #[command(flatten)]
    time_limit: TimeLimit,
}

fn samples() -> String {
    let rows = GROUPS.iter().map(|sample| format!("\n  {:<13}{}", sample.name, sample.about()));
    std::iter::once("Sample groups:".to_owned()).chain(rows).collect()
}

pub fn run(args: Args) -> Result<(), Failure> {
    let budget = args.time_limit.budget();
    output::protect(args.group.as_ref());
    let given = Subject::read(&args.group, &budget)?;
    let at = |text: &str| given.centred_at(text, &budget);
    let subject = args.point.as_deref().map_or_else(|| Ok(given.clone()), at)?;
    let mut out = BufWriter::new(std::io::stdout());
    let plots = [(Plot::Growth, &args.growth), (Plot::Heights, &args.heights), (Plot::Plane, &args.plane)];
    let (plot, path) = plots.into_iter().find(|(_, path)| path.is_some()).unwrap_or(plots[0]);
    let file = PlotFile::checked(path)?;
    PlotFile::checked(&args.picture)?;
    if args.points {
        report::write_points::<Failure>(&subject, args.radius, &mut out, &budget)?;
    } else if let Some(target) = &args.to {
        match subject.route_to(&at(target)?, &budget)? {
            Route::Apart => {
                return Err(Failure::data("there is no word: the points lie in different orbits"));
            }
            found => writeln!(out, "{found}")?,
        }
    } else if let Some(file) = file {
        if plot == Plot::Plane && !subject.is_planar() {
            return Err(Failure::data(format!(
                "--plane takes an orbit in Z^2, not one in {}",
                subject.ring()
            )));
        }
        file.save(&subject.chart(plot, &subject.spheres(args.radius, &budget)?))?;
    } else if let Some(path) = &args.picture {
        let picture = progress::showing(&budget, || subject.picture(args.radius, args.side, &budget))?;
        picture.save(path).map_err(|error| Failure::in_file(path, error))?;
    } else {
        return describe(&subject, &args, &mut out);
    }
    Ok(out.flush()?)
}

/// Prints all that was found, also when something stayed undecided.
fn describe(subject: &Subject, args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let budget = || args.time_limit.budget();
    let mut answers = Vec::new();
    subject.investigate(budget, |question, answer| answers.push((question, answer)));
    let has_kind =
        answers.iter().any(|(question, answer)| *question == Question::Tameness && answer.is_known());
    let partition = if has_kind { subject.partition(&budget())? } else { None };
    let mut spheres = Vec::new();
    let is_whole = grow(subject, args.radius, &budget(), &mut spheres);
    if args.json {
        let sizes: Vec<usize> = spheres.iter().map(|(size, _)| *size).collect();
        writeln!(out, "{:#}", report::json(subject, &answers, partition.as_ref(), &sizes))?;
    } else {
        let facts = report::text(subject, &answers, partition.as_ref());
        writeln!(out, "{}\nradius      size  smallest points", printable_lines(&facts))?;
        for (radius, (size, listing)) in spheres.iter().enumerate() {
            writeln!(out, "{radius:>6} {size:>9}  {listing}")?;
        }
        if is_whole == Ok(true) {
            writeln!(out, "This is the whole orbit.")?;
        }
    }
    out.flush()?;
    is_whole?;
    match answers.iter().find(|(_, answer)| matches!(answer, Answer::Undecided(_))) {
        Some((question, _)) => Err(Failure::Undecided(format!("undecided: {}", question.label()))),
        None => Ok(()),
    }
}

/// Collects the size and the first points of each sphere. True if the orbit ends before the radius.
fn grow(
    subject: &Subject,
    radius: usize,
    budget: &Budget,
    rows: &mut Vec<(usize, String)>,
) -> rcwa::Result<bool> {
    const LISTED: usize = 8;
    let mut ball = subject.ball()?;
    loop {
        let mut sphere = ball.outermost();
        sphere.lowest.truncate(LISTED);
        rows.push((sphere.size, sphere.listing()));
        if ball.radius() == radius {
            return Ok(false);
        }
        if !ball.grow(budget)? {
            return Ok(true);
        }
    }
}
