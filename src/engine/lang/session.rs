//! A session: variables that last from one input to the next.

use std::io;
use std::sync::Arc;

use super::builtins::LIBRARY;
use super::error::Diagnostic;
use super::eval::{Context, Echo, Output};
use super::syntax::{self, KEYWORDS, is_name_symbol};
use super::value::{FromValue, Value};
use crate::engine::budget::Budget;
use crate::engine::sorting::Arrange;

/// Runs programs. It stays on its thread, which has to come from `threads::spawn` to have stack enough.
/// To interrupt a run, cancel its budget; the variables keep what they had by then.
pub struct Session {
    context: Context,
}

/// The names that may stand where the cursor is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// The byte at which the word before the cursor starts.
    pub start: usize,
    /// Sorted; those that match in letter case too come first.
    pub candidates: Vec<String>,
}

impl Session {
    /// A session that passes all it shows to `sink`. An error from there ends the run.
    pub fn new(sink: impl Fn(Output) -> io::Result<()> + Send + Sync + 'static) -> Session {
        Session { context: Context::new(&LIBRARY, Arc::new(sink)) }
    }

    /// Passes what the session shows from now on to another sink.
    pub fn redirect(&mut self, sink: impl Fn(Output) -> io::Result<()> + Send + Sync + 'static) {
        self.context.set_sink(Arc::new(sink));
    }

    /// Runs `text`, which messages call `name`. The value of its last statement may be [`Value::Nothing`].
    pub fn run(&mut self, name: &str, text: &str, echo: Echo, budget: &Budget) -> Result<Value, Diagnostic> {
        self.context.run(name, text, echo, budget)
    }

    /// From now on a statement that fails is reported as a note, and the run goes on with the next.
    pub fn keep_going(&mut self) {
        self.context.faults = Some(0);
    }

    /// How many statements have been reported so.
    pub fn faults(&self) -> u64 {
        self.context.faults.unwrap_or_default()
    }

    /// Reads `text` without running it, and finds the names that it uses and nothing gives a value.
    pub fn check(&mut self, name: &str, text: &str, budget: &Budget) -> Result<Vec<Diagnostic>, Diagnostic> {
        self.context.begin(budget);
        Ok(self.context.unknown_names(name, text)?)
    }

    /// Saves the log and the unfinished files as they then are, from any thread.
    pub fn rescuer(&self) -> impl FnOnce() + Send + use<> {
        let drafts = self.context.drafts().clone();
        // If the run still ends in time, it tries again and says what came of it.
        move || drop((drafts.save_log(), drafts.set_streams_aside()))
    }

    /// Ends the session just before the process ends, without freeing its values one by one.
    pub fn close(mut self, last: Value) {
        std::mem::forget((last, std::mem::take(&mut self.context.globals)));
    }

    /// Whether the last run ended at `quit`.
    pub fn has_quit(&self) -> bool {
        self.context.quitting
    }

    /// Runs `text` in a session of its own, drops what it prints, and converts its last value: to a mapping,
    /// for example.
    pub fn evaluate<T: FromValue>(name: &str, text: &str, budget: &Budget) -> Result<T, Diagnostic> {
        let value = Session::new(|_| Ok(())).run(name, text, Echo::Nothing, budget)?;
        value.to().map_err(|error| Diagnostic::about(name, text, error))
    }

    /// The variables that programs have assigned, in the order in which they were first named.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.context.globals.assigned()
    }

    /// For assigning variables and attaching what built-ins should find.
    pub fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    /// False if `text` stops inside a statement, so that the console should ask for another line.
    pub fn is_complete(text: &str) -> bool {
        syntax::is_complete(text)
    }

    /// Completes the word that ends `before_cursor`, from the keywords, the built-ins and these `variables`.
    /// It needs no session, so it works while one is busy.
    pub fn complete(before_cursor: &str, variables: &[String]) -> Completion {
        let start = before_cursor.trim_end_matches(is_name_symbol).len();
        let word = &before_cursor[start..];
        let names = LIBRARY
            .names()
            .chain(KEYWORDS.iter().copied())
            .map(String::from)
            .chain(variables.iter().cloned());
        let matches =
            |name: &String| name.get(..word.len()).is_some_and(|head| head.eq_ignore_ascii_case(word));
        let mut candidates: Vec<_> = names.filter(|name| !word.is_empty() && matches(name)).collect();
        candidates.arrange_by_key(|name| (!name.starts_with(word), name.clone()));
        candidates.dedup();
        Completion { start, candidates }
    }

    /// What `?topic` prints.
    pub fn help(topic: &str) -> String {
        LIBRARY.help(topic)
    }
}
