//! What is worked out about the table as a whole: its faults and its statistics.

use super::travel::IfHidden;
use super::{Listed, Open, TablePane, View, draw};
use crate::engine::renumber::{Direction, Fault};
use crate::ui::Context;
use crate::ui::widgets::Cursor;

const VERIFYING: &str = "verifying";
const COUNTING: &str = "counting";
pub const JOBS: [&str; 2] = [VERIFYING, COUNTING];

const MOST_FAULTS: usize = 1000;

impl Open {
    pub(super) fn faults(&self) -> &[Fault] {
        self.verdict.as_ref().map_or(&[], |listed| &listed.report.faults)
    }
}

impl TablePane {
    /// Shows the faults, finding them first if need be; or goes back to the runs.
    pub(super) fn verify(&mut self, cx: &mut Context<Self>) {
        let Some(open) = &self.open else { return };
        if open.verdict.is_some() {
            return self.show(if open.view == View::Faults { View::Runs } else { View::Faults });
        }
        let table = open.table.clone();
        cx.spawn(
            VERIFYING,
            move |job| table.verify(MOST_FAULTS, job.budget()),
            |pane, verdict, cx| match (verdict, &mut pane.open) {
                (Ok(report), Some(open)) => {
                    open.verdict = Some(Listed { report, cursor: Cursor::default() });
                    pane.show(View::Faults);
                }
                (Err(error), _) => cx.fail(format_args!("Not verified: {error}")),
                (Ok(_), None) => {}
            },
        );
    }

    pub(super) fn go_to_selected_fault(&mut self, cx: &mut Context<Self>) {
        let listed = self.open.as_ref().and_then(|open| open.verdict.as_ref());
        match listed.and_then(|listed| listed.report.faults.get(listed.cursor.selected())) {
            Some(fault) => self.jump(fault.position, IfHidden::DropFilter, cx),
            None => self.show(View::Runs),
        }
    }

    pub(super) fn go_to_fault(&mut self, direction: Direction, cx: &mut Context<Self>) {
        let Some(open) = &mut self.open else { return };
        let (Some(here), Some(listed)) = (open.window.position(), &mut open.verdict) else { return };
        let mut faults = listed.report.faults.iter();
        let found = match direction {
            Direction::Forwards => faults.position(|fault| fault.position > here),
            Direction::Backwards => faults.rposition(|fault| fault.position < here),
        };
        let Some(number) = found else { return cx.say("There is no further fault that way.") };
        listed.cursor.select(number);
        self.go_to_selected_fault(cx);
    }

    /// Shows the statistics, or goes back to the runs.
    pub(super) fn show_statistics(&mut self, cx: &mut Context<Self>) {
        match &self.open {
            Some(open) if open.view == View::Statistics => self.show(View::Runs),
            _ => self.with_statistics(cx, |pane, _| pane.show(View::Statistics)),
        }
    }

    /// Calls `then` once the statistics are there.
    pub(super) fn with_statistics(
        &mut self,
        cx: &mut Context<Self>,
        then: impl FnOnce(&mut TablePane, &mut Context<Self>) + Send + 'static,
    ) {
        let Some(open) = &self.open else { return };
        if open.statistics.is_some() {
            return then(self, cx);
        }
        let table = open.table.clone();
        cx.spawn(
            COUNTING,
            move |job| table.statistics(job.budget()),
            |pane, statistics, cx| match (statistics, &mut pane.open) {
                (Ok(statistics), Some(open)) => {
                    open.statistics = Some(statistics);
                    then(pane, cx);
                }
                (Err(error), _) => cx.fail(format_args!("Not counted: {error}")),
                (Ok(_), None) => {}
            },
        );
    }

    /// Tells the reports' cursors how many rows fit.
    pub(super) fn fit_reports(&mut self) {
        let Some(open) = &mut self.open else { return };
        let height = usize::from(draw::list_rows_area(open, self.radix, self.area).height);
        match (open.view, &mut open.verdict, &mut open.relation) {
            (View::Faults, Some(listed), _) => listed.cursor.fit(listed.report.faults.len(), height),
            (View::Relation, _, Some(listed)) => {
                listed.cursor.fit(listed.report.breakdown.factors.len(), height)
            }
            _ => {}
        }
    }
}
