//! The findings as text. The details come first, so that the verdict is what stays on the screen.

use std::fmt::{self, Formatter};

use crate::engine::input;
use crate::engine::job::Filter;
use crate::engine::job::filter::{Example, Size, Survey};
use crate::engine::text::{grouped, in_columns, printable};

/// The weights that get a column of their own.
const LIGHT_WEIGHTS: u32 = 8;
/// The rows of the growth of the excess.
const STAGES: usize = 10;

pub struct Report<'a> {
    pub filter: &'a Filter,
    pub survey: &'a Survey,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.files(out)?;
        self.faults(out)?;
        self.growth(out)?;
        self.weights(out)?;
        self.counts(out)?;
        writeln!(out, "{}", self.survey.verdict_text())
    }
}

impl Report<'_> {
    fn files(&self, out: &mut Formatter) -> fmt::Result {
        let files = self.filter.tally().files.iter().map(|file| {
            let counts = file.counts;
            [
                printable(&input::name(&file.path)).into_owned(),
                grouped(counts.read),
                grouped(counts.faulty),
                grouped(counts.unique),
                percent(counts.duplicate_rate()),
                file.yield_per_q().map_or("-".into(), |found| format!("{found:.2}")),
            ]
        });
        table(out, ["file", "read", "faulty", "unique", "duplicates", "yield"], files)
    }

    fn faults(&self, out: &mut Formatter) -> fmt::Result {
        let tally = self.filter.tally();
        for (kind, faults) in &tally.faults {
            writeln!(out, "{}: {}", kind.name(), grouped(faults.count))?;
            for Example { file, line, message } in &faults.examples {
                let place = format!("{}: line {line}: {message}", input::name(&tally.files[*file].path));
                writeln!(out, "  {}", printable(&place))?;
            }
        }
        if tally.faults.is_empty() { Ok(()) } else { writeln!(out) }
    }

    fn growth(&self, out: &mut Formatter) -> fmt::Result {
        let last = self.survey.curve.len() - 1;
        let mut points = Vec::from_iter((1..=STAGES).map(|stage| self.survey.curve[last * stage / STAGES]));
        points.dedup();
        let rows = points.iter().map(|point| {
            let [before, after] = [point.before_singletons, point.after_singletons].map(excess);
            [grouped(point.read), grouped(point.unique), before, after]
        });
        table(out, ["read", "unique", "excess before singletons", "after"], rows)
    }

    fn weights(&self, out: &mut Formatter) -> fmt::Result {
        const COLUMNS: usize = LIGHT_WEIGHTS as usize + 2;
        let ideals = self.survey.ideals_by_weight(LIGHT_WEIGHTS + 1);
        let cells: [_; COLUMNS] = std::array::from_fn(|weight| match weight {
            0 => ("weight".into(), "ideals".into()),
            _ => (
                if weight < COLUMNS - 1 { weight.to_string() } else { "more".into() },
                grouped(ideals[weight - 1]),
            ),
        });
        table(out, cells.each_ref().map(|(head, _)| head.as_str()), [cells.clone().map(|(_, count)| count)])
    }

    fn counts(&self, out: &mut Formatter) -> fmt::Result {
        let (total, survey) = (self.filter.tally().total, self.survey);
        let count = |label: &str, count| [label.into(), grouped(count), String::new(), String::new()];
        let size = |label: &str, size: Size| {
            [label.into(), grouped(size.relations), grouped(size.ideals), excess(size)]
        };
        let rows = [
            count("read", total.read),
            count("faulty", total.faulty),
            count(&format!("duplicates ({})", percent(total.duplicate_rate())), total.duplicates),
            count("unique", total.unique),
            count(
                &if total.free > 0 { format!("free ({} read)", grouped(total.free)) } else { "free".into() },
                survey.free,
            ),
            size("before singletons", survey.before_singletons),
            size("after singletons", survey.after_singletons),
        ];
        table(out, ["", "relations", "ideals", "excess"], rows)
    }
}

fn excess(size: Size) -> String {
    format!("{}{}", if size.excess() < 0 { "-" } else { "" }, grouped(size.excess().unsigned_abs()))
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// The first column is set left and the others right. A blank line follows.
fn table<const N: usize>(
    out: &mut Formatter,
    heads: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> fmt::Result {
    let lines = in_columns(heads.map(String::from).into(), &mut rows.into_iter().map(Vec::from), 1);
    lines.iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))?;
    writeln!(out)
}
