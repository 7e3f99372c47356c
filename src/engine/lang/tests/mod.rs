//! Tests of the language as a whole. Those of single built-ins are their examples.

mod compiling;
mod diagnostics;
mod fuzz;
mod laws;
mod limits;
mod memory;
mod semantics;
mod sessions;

use std::sync::mpsc;
use std::time::Duration;

use super::{Diagnostic, Echo, Output, Session};
use crate::engine::budget::Budget;
use crate::engine::threads;

/// Runs `work` on a thread with the stack that sessions need.
fn with_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    threads::on_deep_stack("test", work).unwrap()
}

/// A session, and what it has shown.
struct Console {
    session: Session,
    shown: mpsc::Receiver<String>,
    time_limit: Duration,
}

impl Console {
    fn new() -> Console {
        let (sender, shown) = mpsc::channel();
        let session = Session::new(move |(Output::Text(text) | Output::Note(text))| {
            sender.send(text.to_owned()).map_err(std::io::Error::other)
        });
        Console { session, shown, time_limit: Duration::from_secs(600) }
    }

    fn run(&mut self, program: &str) -> Result<String, Diagnostic> {
        let outcome =
            self.session.run("input", program, Echo::Last, &Budget::unlimited().limited(self.time_limit));
        let shown: String = self.shown.try_iter().collect();
        outcome.map(|_| shown.trim_end().to_owned())
    }
}

fn run(program: &str) -> Result<String, Diagnostic> {
    let program = program.to_owned();
    with_stack(move || Console::new().run(&program))
}

/// Each program shows the value beside it, spaces aside.
#[track_caller]
fn assert_values(cases: &[(&str, &str)]) {
    for (program, expected) in cases {
        let shown = run(program).unwrap_or_else(|diagnostic| diagnostic.rendered);
        assert_eq!(shown.replace(' ', ""), expected.replace(' ', ""), "{program}");
    }
}
