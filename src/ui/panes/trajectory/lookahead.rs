//! The jobs that keep the rows, the preimages and the trail ahead of the cursor.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::draw::Areas;
use super::trail::Trail;
use super::{Trajectory, ancestry};
use crate::engine::budget::Stop;
use crate::engine::rcwa::Error;
use crate::engine::rcwa::dynamics::summary::Summary;
use crate::engine::text::grouped;
use crate::ui::request::Visit;
use crate::ui::{Context, Job, Request};

const PAGING: &str = "stepping";
const TRACING: &str = "preimages";
const EXTENDING: &str = "following";

/// Rows beyond the window that should be at hand, and steps beyond the cursor that should be known.
const ROWS_AHEAD: u64 = 16;
const STEPS_AHEAD: u64 = 300;
/// How often a long run shows how far it is.
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// What the cursor does when the trail has been extended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    Stay,
    Follow,
}

impl Trajectory {
    pub(super) fn abandon_walk(&mut self, cx: &mut Context<Self>) {
        self.is_playing = false;
        cx.abandon(PAGING);
        cx.abandon(TRACING);
        cx.abandon(EXTENDING);
    }

    /// Tells the other panes where the cursor is, and starts whatever jobs its place calls for.
    pub(super) fn catch_up(&mut self, cx: &mut Context<Self>) {
        self.turn_page(cx);
        self.trace_ancestry(cx);
        let Some(walk) = &self.walk else { return };
        let (step, last) = (walk.step(), walk.trail.last_step());
        if let Some(row) = walk.row() {
            let previous =
                step.checked_sub(1).and_then(|step| walk.page.row(step)).map(|row| row.term.clone());
            cx.send(Request::TrajectoryAt(Visit {
                step,
                term: row.term.clone(),
                text: row.text.text.clone(),
                previous,
            }));
        }
        if step + STEPS_AHEAD > last && !(walk.trail.is_closed() || walk.is_extending || walk.is_halted) {
            self.extend(last + last.clamp(STEPS_AHEAD, 1 << 16), Then::Stay, cx);
        }
    }

    fn turn_page(&mut self, cx: &mut Context<Self>) {
        let Some(walk) = &mut self.walk else { return };
        let (step, last, visible) = (walk.step(), walk.trail.last_step(), walk.cursor.visible());
        let wanted = (visible.start as u64).min(step).saturating_sub(ROWS_AHEAD)
            ..((visible.end as u64).max(step) + ROWS_AHEAD).min(last + 1);
        if !walk.is_paging
            && (walk.page.row(wanted.start).is_none() || walk.page.row(wanted.end - 1).is_none())
        {
            walk.is_paging = true;
            let trail = walk.trail.clone();
            cx.spawn(
                PAGING,
                move |job| trail.page(wanted, job.budget()),
                |pane, page, cx| {
                    let Some(walk) = &mut pane.walk else { return };
                    walk.is_paging = false;
                    match page {
                        Ok(page) => walk.page = page,
                        Err(error) => return cx.say(error),
                    }
                    pane.catch_up(cx);
                },
            );
        }
    }

    fn trace_ancestry(&mut self, cx: &mut Context<Self>) {
        let room = Areas::of(self, self.area).ancestry_room();
        let Some(walk) = self
            .walk
            .as_mut()
            .filter(|walk| room.height > 0 && walk.ancestry_for != Some((walk.step(), room)))
        else {
            return;
        };
        let Some((term, text)) = walk.row().map(|row| (row.term.clone(), row.text.text.clone())) else {
            return;
        };
        walk.ancestry_for = Some((walk.step(), room));
        let trail = walk.trail.clone();
        cx.spawn(
            TRACING,
            move |job| ancestry::grow(&*trail, (term, &text), room, job.budget()),
            |pane, tree, _| {
                if let Some(walk) = &mut pane.walk {
                    walk.ancestry = tree.unwrap_or_default();
                }
            },
        );
    }

    pub(super) fn extend(&mut self, target: u64, then: Then, cx: &mut Context<Self>) {
        let Some(walk) = &mut self.walk else { return };
        walk.is_extending = true;
        let trail = walk.trail.clone();
        cx.spawn(
            EXTENDING,
            move |job| run(trail.duplicate(), target, job),
            move |pane, outcome, cx| {
                let Some(walk) = &mut pane.walk else { return };
                (walk.is_extending, walk.is_halted) = (false, outcome.is_err());
                let last = walk.trail.last_step();
                match outcome {
                    Err(Error::Stop(Stop::Cancelled)) => {
                        cx.say(format!("Stopped after {} steps.", grouped(last)))
                    }
                    Err(error) => cx.fail(error),
                    Ok(()) => {}
                }
                if then == Then::Follow {
                    let target = if walk.trail.is_closed() { target } else { target.min(last) };
                    pane.run_to(target, cx);
                }
            },
        );
    }

    fn learn(&mut self, trail: Arc<dyn Trail>, summary: Summary, cx: &mut Context<Self>) {
        if let Some(walk) = &mut self.walk {
            (walk.trail, walk.summary) = (trail, summary);
            self.refit(cx);
        }
    }
}

/// Extends a trail, handing the pane a copy now and then, and at the end whatever has ended it.
fn run(mut trail: Box<dyn Trail>, target: u64, job: &Job<Trajectory>) -> Result<(), Error> {
    let mut reported = Instant::now();
    loop {
        let last = trail.last_step();
        let outcome = trail.extend(target.min(last + (last / 16).max(1 << 12)), job.budget());
        let has_ended = outcome.is_err() || trail.is_closed() || trail.last_step() >= target;
        if has_ended || reported.elapsed() > REPORT_INTERVAL {
            let (copy, summary) = (Arc::from(trail.duplicate()), trail.summary()?);
            job.post(|pane, cx| pane.learn(copy, summary, cx));
            reported = Instant::now();
        }
        if has_ended {
            return outcome;
        }
    }
}
