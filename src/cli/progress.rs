//! A progress bar on standard error, when that is a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::engine::budget::Budget;

/// Runs `work`, showing the progress that it reports to `budget`. Quick work shows nothing.
pub fn showing<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    let _bar = Bar::show("{msg} {wide_bar} {percent}% {eta}", budget.clone());
    work()
}

/// The same for work whose stage tells its own rate and the time left, as it may begin part of the way.
pub fn showing_pace<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    let _bar = Bar::show("{wide_bar} {percent}% {msg}", budget.clone());
    work()
}

/// It is gone from the screen when this has been dropped.
struct Bar(Option<(Sender<()>, JoinHandle<()>)>);

impl Bar {
    fn show(template: &'static str, budget: Budget) -> Bar {
        if !std::io::stderr().is_terminal() {
            return Bar(None);
        }
        let (shown, waiting) = mpsc::channel();
        let follow = move || {
            let style = ProgressStyle::with_template(template);
            let bar =
                ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while waiting.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
                let progress = budget.progress();
                if progress.total > 0 {
                    bar.set_length(progress.total);
                    bar.set_position(progress.done);
                    bar.set_message(progress.stage);
                }
            }
            bar.finish_and_clear();
        };
        // The work goes on without a bar if no thread can be had.
        Bar(Builder::new().name("progress".into()).spawn(follow).ok().map(|thread| (shown, thread)))
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((shown, thread)) = self.0.take() {
            drop(shown);
            _ = thread.join();
        }
    }
}
