//! Begins, stops and resumes runs of `converge` and `survey`.
//!
//! Every run keeps a checkpoint among what the explorer remembers, until it is complete.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::board::Board;
use super::opening::Start;
use super::{TrajectoryPane, View, draw};
use crate::engine::budget::{Budget, Stop};
use crate::engine::given::{self, Given};
use crate::engine::rcwa::dynamics::converge;
use crate::engine::rcwa::dynamics::sweep::{Checkpoint, Command, Pace, Sweep, Task};
use crate::engine::rcwa::{Error, Mapping, Ring};
use crate::engine::sorting::Arrange;
use crate::engine::text::shorten;
use crate::ui::{Choice, Context, Fallible, Job, Prompt, validate};

pub const JOB: &str = "running";
const FOLDER: &str = "runs";

impl TrajectoryPane {
    pub(super) fn ask_range(&mut self, command: Command, cx: &mut Context<Self>) {
        let Some(mapping) = self.given.as_ref().and_then(|given| given.rule.total().ok().cloned()) else {
            return;
        };
        let (title, range, hint) = match (command, mapping.ring()) {
            (Command::Converge, _) => {
                ("Converge", "1..2^34", "which cycles do these starts reach? Such as -10^9..10^9")
            }
            (_, Ring::Integers) => ("Survey", "1..10^6", "the starts to follow, such as -1000..1000"),
            (_, Ring::Localized(_)) => ("Survey", "1..10^4", "the integers to follow, such as -1000..1000"),
            (_, Ring::Polynomials(_)) => {
                ("Survey", "1..4095", "polynomials by number: their coefficients are its digits")
            }
            (_, Ring::Plane) => ("Survey", "-30..30", "both coordinates run through this range"),
        };
        cx.prompt(Prompt::new(title).hint(hint).text(range), move |pane, text, cx| {
            validate(|budget| given::range(text, budget))?;
            let text = text.to_owned();
            let task = move |mapping: &Mapping, budget: &Budget| {
                if let Some(objection) =
                    (command == Command::Converge).then(|| converge::objection(mapping, budget)).flatten()
                {
                    return Err(format!("{objection}. A survey tells what becomes of each.").into());
                }
                Ok(Task::new(
                    command,
                    mapping,
                    given::text_of(&mapping.into())?,
                    given::range(&text, budget)?,
                )?)
            };
            pane.run(mapping.clone(), task, cx);
            Ok(())
        });
    }

    pub(super) fn choose_stopped_run(&mut self, cx: &mut Context<Self>) {
        let folder = cx.store().folder(FOLDER);
        let list = move |_: &Job<Self>| folder.as_deref().map(stopped_runs).unwrap_or_default();
        cx.spawn("listing runs", list, |_, runs, cx| {
            let choice = |(_, Sweep { task, .. }): &(PathBuf, Sweep), done: String| {
                let [first, last] =
                    task.range.each_ref().map(|end| shorten(&end.to_string(), 16).into_owned());
                Choice::new(
                    format!("{} {first}..{last}", task.command),
                    format!("{done} · {}", task.mapping),
                    task.clone(),
                )
            };
            match Vec::from_iter(runs.iter().map(|run| choice(run, run.1.percent_done()))) {
                choices if choices.is_empty() => cx.say("No stopped run is saved."),
                choices => cx.pick("Resume", choices, TrajectoryPane::resume),
            }
        });
    }

    fn resume(&mut self, task: Task, cx: &mut Context<Self>) {
        let source = task.mapping.clone();
        cx.spawn(
            JOB,
            move |job| Given::read(&source, job.budget()),
            |pane, given, cx| match given {
                Ok(given) => {
                    let mapping = match given.rule.total() {
                        Ok(mapping) => mapping.clone(),
                        Err(fault) => return cx.fail(fault),
                    };
                    if pane.given.as_ref().is_none_or(|open| open.rule != given.rule) {
                        pane.adopt(given, cx);
                    }
                    pane.run(mapping, |_, _| Ok(task), cx);
                }
                Err(fault) => cx.fail(fault),
            },
        );
    }

    /// A task that was stopped before goes on from where it was.
    fn run(
        &mut self,
        mapping: Mapping,
        task: impl FnOnce(&Mapping, &Budget) -> Fallible<Task> + Send + 'static,
        cx: &mut Context<Self>,
    ) {
        let folder = cx.store().folder(FOLDER);
        let work = move |job: &Job<Self>| -> Fallible<_> {
            let mut sweep = Sweep::new(&mapping, task(&mapping, job.budget())?, None)?;
            let path = folder.and_then(|folder| checkpoint_path(&folder, &sweep.task));
            let checkpoint = path.as_deref().map(|path| Checkpoint::resume(path, &mut sweep)).transpose()?;
            let board = Board::new(&sweep, Some(Pace::UNKNOWN));
            job.post(|pane, cx| {
                (pane.board, pane.view) = (None, View::Board);
                pane.show(board, cx);
            });
            let outcome = sweep.run(&mapping, checkpoint, job.budget(), |sweep, pace| {
                let board = Board::new(sweep, Some(pace));
                job.post(|pane, cx| pane.show(board, cx));
            });
            let is_worth_keeping = !sweep.is_complete() && sweep.starts > 0;
            if let Some(path) = path.as_ref().filter(|_| !is_worth_keeping) {
                _ = fs::remove_file(path);
            }
            Ok((Board::new(&sweep, None), outcome, is_worth_keeping && path.is_some()))
        };
        // The run that this one replaces is cancelled, and nothing more is heard of it.
        self.board.iter_mut().for_each(|board| board.pace = None);
        cx.spawn(JOB, work, |pane, ended, cx| match ended {
            Ok((board, outcome, is_saved)) => {
                pane.show(board, cx);
                match outcome {
                    Ok(()) => {}
                    Err(Error::Stop(Stop::Cancelled)) if is_saved => {
                        cx.say("Stopped and saved, to be resumed on any day.")
                    }
                    Err(Error::Stop(Stop::Cancelled)) => cx.say("Stopped, and not saved."),
                    Err(error) => cx.fail(format!("The run was not finished: {error}")),
                }
            }
            Err(error) => cx.fail(format!("The run was not begun: {error}")),
        });
        cx.ask_before_quitting(JOB);
    }

    fn show(&mut self, mut board: Board, cx: &mut Context<Self>) {
        if let Some(earlier) = self.board.take() {
            let height = draw::board_rows(&board, self.area).height;
            board.succeed(earlier, height.into());
        }
        self.board = Some(board);
        self.refit(cx);
    }

    pub(super) fn follow_selected(&mut self, cx: &mut Context<Self>) {
        if let Some(start) = self.board.as_ref().and_then(Board::selected_start) {
            self.start_at(Start::Text(start.to_owned()), cx);
        }
    }
}

/// The latest first. A file that this release cannot read is left alone.
fn stopped_runs(folder: &Path) -> Vec<(PathBuf, Sweep)> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let checkpoints = paths.filter(|path| path.extension().is_some_and(|ending| ending == "json"));
    let mut runs =
        Vec::from_iter(checkpoints.filter_map(|path| Sweep::read(&path).ok().map(|sweep| (path, sweep))));
    runs.retain(|(_, sweep)| sweep.shard.is_none());
    runs.arrange_by(|(x, _), (y, _)| y.cmp(x));
    runs
}

/// That of the same task, or else a new one. None if nothing can be saved.
fn checkpoint_path(folder: &Path, task: &Task) -> Option<PathBuf> {
    fs::create_dir_all(folder).ok()?;
    let stopped = stopped_runs(folder).into_iter().find(|(_, sweep)| sweep.task == *task);
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
    Some(stopped.map_or_else(|| folder.join(format!("{now}.json")), |(path, _)| path))
}
