//! Answers in the order of the lines: results to standard output, faults to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use rayon::iter::Either;
use rayon::prelude::*;

use super::describe::describe;
use super::{Args, Line};
use crate::cli::failure::{Failure, warn};
use crate::engine::input;
use crate::engine::renumber::relation::{Breakdown, Explainer, Fault, Relation};
use crate::engine::text::grouped;

pub struct Report<'a> {
    args: &'a Args,
    explainer: Explainer<'a>,
    out: BufWriter<io::Stdout>,
    lines: u64,
    faulty: u64,
    undecided: u64,
}

impl<'a> Report<'a> {
    pub fn new(args: &'a Args, explainer: Explainer<'a>) -> Report<'a> {
        Report { args, explainer, out: BufWriter::new(io::stdout()), lines: 0, faulty: 0, undecided: 0 }
    }

    pub fn batch(&mut self, lines: Vec<Line>) -> Result<(), Failure> {
        self.lines += lines.len() as u64;
        let read = |Line { number, text }| {
            let text = text.map_err(|too_long| too_long.to_string());
            match text.and_then(|text| self.explainer.read(&text).map_err(|fault| fault.message)) {
                Ok(relation) => Either::Left((number, relation)),
                Err(complaint) => Either::Right((number, complaint)),
            }
        };
        let ((numbers, relations), unreadable): ((Vec<u64>, Vec<Relation>), Vec<_>) =
            lines.into_par_iter().partition_map(read);
        self.faulty += unreadable.len() as u64;
        let breakdowns = self.args.table.working(|budget| self.explainer.explain(&relations, budget))?;
        let mut unreadable = unreadable.into_iter().peekable();
        for ((&number, relation), breakdown) in numbers.iter().zip(&relations).zip(&breakdowns) {
            while let Some((earlier, complaint)) = unreadable.next_if(|(line, _)| *line < number) {
                self.complain(earlier, complaint)?;
            }
            self.relation(number, relation, breakdown)?;
        }
        unreadable.try_for_each(|(number, complaint)| self.complain(number, complaint))?;
        Ok(self.out.flush()?)
    }

    fn relation(&mut self, line: u64, relation: &Relation, breakdown: &Breakdown) -> io::Result<()> {
        let faults = &breakdown.faults;
        if !self.args.to_indexed && !self.args.quiet {
            describe(&mut self.out, line, relation, breakdown)?;
        }
        if !faults.is_empty() {
            let is_undecided = faults.iter().all(|fault| matches!(fault, Fault::Undecided(_)));
            *if is_undecided { &mut self.undecided } else { &mut self.faulty } += 1;
            return faults.iter().try_for_each(|fault| self.complain(line, fault));
        }
        match breakdown.unresolved.first() {
            _ if !self.args.to_indexed => Ok(()),
            Some(pair) => {
                self.faulty += 1;
                self.complain(line, format_args!("the bad pair {pair} needs the branches of a flat table"))
            }
            None => {
                let mut text = Vec::new();
                relation.push_indexed(breakdown, self.explainer.purpose(), &mut text);
                self.out.write_all(&text)
            }
        }
    }

    fn complain(&mut self, line: u64, complaint: impl Display) -> io::Result<()> {
        self.out.flush()?;
        warn(format_args!("{}: line {line}: {complaint}", input::name(&self.args.relations)));
        Ok(())
    }

    pub fn conclude(self) -> Result<(), Failure> {
        let Report { lines, faulty, undecided, .. } = self;
        let share = |count| format!("{} of {}", grouped(count), grouped(lines));
        if lines == 0 {
            warn(format_args!("{}: there are no relations in it", input::name(&self.args.relations)));
        }
        match (faulty, undecided) {
            (0, 0) => Ok(()),
            (0, _) => Err(Failure::Undecided(format!("undecided lines: {}", share(undecided)))),
            _ => Err(Failure::Data(format!("faulty lines: {}", share(faulty)))),
        }
    }
}
