//! Marks on rows, remembered for each table from one run to the next.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::TablePane;
use super::travel::IfHidden;
use super::window::Spot;
use crate::engine::renumber::{Arrival, Column, Goal, Index, Position, Radix, Table};
use crate::engine::sorting::Arrange;
use crate::ui::{Choice, Context, Job};

const SUBJECT: &str = "marks";
const VERSION: u32 = 1;

/// By the [`identity`] of their table.
type Saved = BTreeMap<String, Vec<Mark>>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Mark {
    pub anchor: Anchor,
    label: String,
}

/// Names a row in a way that needs no index, and that stays when the file is packed or its line ends change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Anchor {
    Header { index: Index },
    Body { p: u64, row: usize },
}

impl Anchor {
    pub fn of(spot: &Spot) -> Option<Anchor> {
        match spot.row().position {
            Position::Header(index) => Some(Anchor::Header { index }),
            Position::Body(_) => Some(Anchor::Body { p: spot.run.prime()?, row: spot.number }),
        }
    }
}

/// What determines a table's content, so that its marks follow it when it is moved or packed.
fn identity(table: &Table) -> String {
    let header = table.header();
    let source = match table.polynomials() {
        Some(polynomials) => {
            polynomials.iter().map(|polynomial| polynomial.to_list()).collect::<Vec<_>>().join(" ")
        }
        None => table.name().trim_end_matches(".gz").to_owned(),
    };
    format!(
        "{} {:?} from {} {source}",
        header.format.name(),
        header.layout.bounds(),
        header.first_body_index()
    )
}

pub fn load(table: &Table, cx: &mut Context<TablePane>) -> Vec<Mark> {
    match cx.store().load::<Saved>(SUBJECT, VERSION) {
        Ok(mut saved) => saved.remove(&identity(table)).unwrap_or_default(),
        Err(error) => {
            cx.fail(format_args!("The marks cannot be read: {error}"));
            Vec::new()
        }
    }
}

fn set(marks: &mut Vec<Mark>, mark: &Mark, is_wanted: bool) {
    marks.retain(|other| other.anchor != mark.anchor);
    marks.extend(is_wanted.then(|| mark.clone()));
    marks.arrange();
}

impl TablePane {
    pub(super) fn toggle_mark(&mut self, cx: &mut Context<Self>) {
        let Some(open) = &mut self.open else { return };
        let Some(spot) = open.window.selection() else { return };
        let Some(anchor) = Anchor::of(spot) else {
            return cx.fail("A run without a prime cannot be marked.");
        };
        let describe = |column: Column| column.describe(Radix::Decimal);
        let mark = Mark { anchor, label: spot.row().column.map_or("A damaged line".into(), describe) };
        let is_wanted = open.marks.iter().all(|mark| mark.anchor != anchor);
        set(&mut open.marks, &mark, is_wanted);
        let saved = cx.store().update(SUBJECT, VERSION, |saved: &mut Saved| {
            set(saved.entry(identity(&open.table)).or_default(), &mark, is_wanted);
            saved.retain(|_, marks| !marks.is_empty());
        });
        if let Err(error) = saved {
            cx.fail(format_args!("The mark will not be remembered: {error}"));
        }
    }

    pub(super) fn pick_mark(&mut self, cx: &mut Context<Self>) {
        let Some(open) = &self.open else { return };
        if open.marks.is_empty() {
            return cx.say("This table has no marks yet.");
        }
        let choices = open.marks.iter().map(|mark| Choice::new(&mark.label, "", mark.anchor)).collect();
        cx.pick("Marks", choices, TablePane::go_to_anchor);
    }

    fn go_to_anchor(&mut self, anchor: Anchor, cx: &mut Context<Self>) {
        let (p, row) = match anchor {
            Anchor::Header { index } => return self.go_to(Goal::Index(index), cx),
            Anchor::Body { p, row } => (p, row),
        };
        let find = move |table: &Table, job: &Job<Self>| {
            let run = table.run_near_prime(p, job.budget())?.filter(|run| run.prime() == Some(p));
            match run.and_then(|run| Some(run.rows.get(row)?.position)) {
                Some(position) => Ok(Ok(Arrival { position, remark: None })),
                None => table.locate(Goal::Prime(p), job.budget()),
            }
        };
        self.search(find, IfHidden::DropFilter, cx);
    }
}
