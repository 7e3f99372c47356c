//! Programs in the syntax of GAP and of Singular.

use std::sync::mpsc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::{Error, invalid, on_deep_stack};
use crate::engine::budget::Budget;
use crate::engine::lang::{Cause, Diagnostic, Echo, Output, Session};
use crate::engine::presolve::{Report, Variant, script};
use crate::engine::threads;

/// What `modscope eval` prints for a program: its output, then its last value.
///
/// The program can read and write files, as a GAP script can.
///
/// ```
/// let program = "Size(Group(ClassTransposition(0,2,1,2), ClassTransposition(0,3,1,3)))";
/// assert_eq!(modscope::evaluate(program, std::time::Duration::from_secs(10))?, "8\n");
/// # Ok::<(), modscope::Error>(())
/// ```
pub fn evaluate(program: &str, time_limit: Duration) -> Result<String, Error> {
    Evaluator::new()?.run(program, time_limit)
}

/// Runs programs one after another, and keeps their variables, as the console does.
///
/// ```
/// let (mut evaluator, limit) = (modscope::Evaluator::new()?, std::time::Duration::from_secs(10));
/// evaluator.run("T := RcwaMapping([[1, 0, 2], [3, 1, 2]]);;", limit)?;
/// assert!(evaluator.run("27^S", limit).is_err());
/// assert_eq!(evaluator.run("Image(T, 27 : fast)", limit)?, "41\n");
/// assert!(evaluator.notes()[0].contains("the option `fast` had no effect"));
/// # Ok::<(), modscope::Error>(())
/// ```
#[derive(Debug)]
pub struct Evaluator {
    /// Values cannot leave their thread, so the session has one of its own, which ends when this is dropped.
    programs: Option<mpsc::Sender<(String, Budget)>>,
    events: mpsc::Receiver<Event>,
    thread: Option<JoinHandle<()>>,
    notes: Vec<String>,
}

enum Event {
    Text(String),
    Note(String),
    End(Result<(), Diagnostic>),
}

impl Evaluator {
    /// Fails only if no thread can be started.
    pub fn new() -> Result<Evaluator, Error> {
        let ((programs, waiting), (sender, events)) = (mpsc::channel::<(String, Budget)>(), mpsc::channel());
        let serve = move || {
            let shown = sender.clone();
            let mut session = Session::new(move |output| {
                let event = match output {
                    Output::Text(text) => Event::Text(text.to_owned()),
                    Output::Note(note) => Event::Note(note.to_owned()),
                };
                shown.send(event).map_err(std::io::Error::other)
            });
            for (program, budget) in waiting {
                // Whoever sent the program waits for this.
                let _ =
                    sender.send(Event::End(session.run("program", &program, Echo::Last, &budget).map(drop)));
            }
        };
        let thread = threads::spawn("modscope", serve).map_err(invalid)?;
        Ok(Evaluator { programs: Some(programs), events, thread: Some(thread), notes: Vec::new() })
    }

    /// As [`evaluate`]. After an error the variables keep what they had by then.
    pub fn run(&mut self, program: &str, time_limit: Duration) -> Result<String, Error> {
        let (mut printed, task) =
            (String::new(), (program.to_owned(), Budget::unlimited().limited(time_limit)));
        self.notes.clear();
        let _ = self.programs.as_ref().map(|programs| programs.send(task));
        for event in &self.events {
            match event {
                Event::Text(text) => printed += &text,
                Event::Note(note) => self.notes.push(note),
                Event::End(Ok(())) => return Ok(printed),
                Event::End(Err(fault)) if fault.cause == Cause::Undecided => {
                    return Err(Error::Undecided(fault.rendered));
                }
                Event::End(Err(fault)) => return Err(Error::Invalid(fault.rendered)),
            }
        }
        Err(invalid("the evaluator has ended"))
    }

    /// The warnings and progress notes of the last run, which `modscope eval` writes to standard error.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Drop for Evaluator {
    /// Waits for the session to remove its temporary files.
    fn drop(&mut self) {
        self.programs = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

/// What `modscope sortandmap` prints for Singular statements: a script with the sorted ring and `IMAG`.
///
/// ```
/// let script = modscope::sort_and_map("ring r = 0,(x,y,z),dp; ideal i = x3+y2, xz+z2;")?;
/// assert!(script.contains("(y,z,x)"));
/// # Ok::<(), modscope::Error>(())
/// ```
pub fn sort_and_map(statements: &str) -> Result<String, Error> {
    on_deep_stack(|| {
        let script = script::read(statements, Variant::Documented)
            .map_err(|fault| invalid(fault.render("script", statements)))?;
        let mut written = Vec::new();
        for problem in &script.calls {
            Report::new(problem, &problem.valuations(), Variant::Documented)
                .write_script(&mut written)
                .map_err(invalid)?;
        }
        String::from_utf8(written).map_err(invalid)
    })
}
