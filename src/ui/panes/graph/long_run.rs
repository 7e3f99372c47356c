//! The jobs that find the stationary vector, and count the trajectory's terms in each class.

use std::sync::Arc;

use super::{Graph, View};
use crate::engine::rcwa::Result;
use crate::engine::rcwa::dynamics::labelled_graph::LongRun;
use crate::engine::rcwa::dynamics::trajectory::count::{Counting, Tally};
use crate::ui::{Context, Job};

const SOLVING: &str = "solving";
const COUNTING: &str = "counting";

impl Graph {
    /// For a new graph, or one that was too large to solve unasked.
    pub(super) fn find_long_run(&mut self, cx: &mut Context<Self>) {
        cx.abandon(SOLVING);
        self.long_run = Arc::default();
        self.count_visits(cx);
        let graph = self.shown.as_ref().map(|shown| shown.graph.clone());
        let Some(graph) =
            graph.filter(|graph| self.view == View::Shares || graph.vertices.len() <= LongRun::QUICK_CLASSES)
        else {
            return;
        };
        cx.spawn(
            SOLVING,
            move |job| graph.stationary_vector(job.budget()),
            |pane, vector, cx| match vector {
                Ok(vector) => Arc::make_mut(&mut pane.long_run).stationary = Some(vector),
                Err(error) => cx.fail(error),
            },
        );
    }

    /// A long trajectory takes seconds to count, so this is done only while it shows.
    pub(super) fn count_visits(&mut self, cx: &mut Context<Self>) {
        cx.abandon(COUNTING);
        if self.long_run.visits.is_some() {
            Arc::make_mut(&mut self.long_run).visits = None;
        }
        let Some((shown, visit)) =
            self.shown.as_ref().zip(self.visit.as_ref()).filter(|_| self.view == View::Shares)
        else {
            return;
        };
        let (modulus, trajectory) = (shown.modulus.clone(), visit.trajectory.clone());
        let count = move |job: &Job<Self>| -> Result<Tally> {
            let counting = Counting::new(trajectory.rule(), &modulus, None)?;
            let (tally, outcome) =
                counting.tally(trajectory.start(), trajectory.last_step(), false, job.budget());
            outcome.map(|()| tally)
        };
        cx.spawn(COUNTING, count, |pane, tally, cx| match tally {
            Ok(tally) => Arc::make_mut(&mut pane.long_run).visits = Some(tally),
            Err(error) => cx.fail(error),
        });
    }
}
