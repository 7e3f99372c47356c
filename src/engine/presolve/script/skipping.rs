//! Passing over a statement that cannot be run.
//!
//! Every name that it may change becomes unknown, and so does the active ring if it may change that. Whatever is
//! computed from an unknown name is unknown in turn. Only a call that needs such a value is an error, and it names
//! the statement at the root.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::call::CALLS;
use super::effects::{Change, Effects};
use super::fault::{Fault, Skipped};
use super::value::Type;
use super::{Reader, Result};
use crate::engine::parsing::Token;
use crate::engine::text::Located;

/// These print or set options, which is not worth a note.
const WITHOUT_EFFECT: [&str; 8] =
    ["LIB", "show", "print", "option", "short", "echo", "printlevel", "listvar"];

impl<'a> Reader<'a> {
    /// Skips the statement that comes next. It failed with `fault`, after `calls_made` of its calls.
    pub(super) fn skip(&mut self, fault: Fault, calls_made: usize) -> Result<()> {
        let (start, head) = (self.tokens.here(), self.tokens.ahead::<3>());
        let is_wrong = matches!(fault, Fault::Wrong(_));
        let (inherited, reason) = match fault {
            Fault::Fatal(_) => return Err(fault),
            Fault::Inherited(cause) => (Some(Rc::clone(&cause)), cause.reason.clone()),
            Fault::Wrong(reason) | Fault::Unsupported(reason) => (None, reason),
        };
        let effects = Effects::of(&mut self.tokens).map_err(Fault::Fatal)?;
        let (span, after) = (self.tokens.since(start), self.tokens.clone());
        let statement = excerpt(self.tokens.text(&span));
        let note = match &inherited {
            Some(cause) => format!("skipped {statement}, which depends on {}", cause.statement),
            None if reason.message.is_empty() => format!("skipped {statement}"),
            None => format!("skipped {statement}: {reason}"),
        };
        let reason =
            if reason.message.is_empty() { Located::new(span.clone(), "it is not read") } else { reason };
        let cause = inherited.unwrap_or_else(|| Rc::new(Skipped { statement, reason, is_wrong }));
        if !self.is_idle(head) {
            self.notes.entry(start).or_insert_with(|| Located::new(span, note));
        }
        if let [Token::Word("proc"), Token::Word(name), _] | [Token::Word("static"), _, Token::Word(name)] =
            head
        {
            self.procedures.insert(name, effects);
            return Ok(());
        }
        let is_loop = matches!(head[0], Token::Word("for" | "while"));
        if self.loops > 0 && !is_loop && ["break", "continue"].iter().any(|jump| effects.words.contains(jump))
        {
            // There is no telling how the loop around it goes on.
            return Err(Fault::Inherited(cause));
        }
        if !effects.calls.is_empty() && (effects.is_compound || is_wrong) {
            return Err(Fault::Fatal(cause.blamed()));
        }
        self.forget_for_procedures(&effects, &cause);
        for call in effects.calls.iter().skip(calls_made) {
            self.tokens = call.clone();
            self.tokens.advance();
            self.call()?;
        }
        self.forget(&effects, &cause);
        self.tokens = after;
        Ok(())
    }

    /// Whether a statement that starts so only shows a name, is a call, or is of no interest.
    fn is_idle(&self, head: [Token; 3]) -> bool {
        match head {
            [Token::Text(_), ..] => true,
            [Token::Word(word), ..] if WITHOUT_EFFECT.contains(&word) || CALLS.contains(&word) => true,
            [Token::Word(word), Token::Symbol(";") | Token::End, _] => {
                word == "basering" || self.scope.get(word).is_some()
            }
            _ => false,
        }
    }

    fn forget(&mut self, effects: &Effects<'a>, cause: &Rc<Skipped>) {
        let sets_ring = effects.words.contains("setring");
        // After a `setring` in a block, the names in it and after it may be those of any ring.
        if effects.is_opaque || sets_ring && effects.is_compound {
            self.scope.forget(|_| true, true, cause);
        }
        if effects.changes.iter().any(|change| change.word == "minpoly")
            && let Some(ring) = self.scope.active
        {
            self.scope.rings[ring].ring = Err(Rc::clone(cause));
        }
        for change in &effects.changes {
            self.forget_name(change, effects.is_compound, cause);
        }
        if effects.is_opaque
            || sets_ring
            || effects.changes.iter().any(|change| change.declared == Some(Type::Ring))
        {
            self.scope.enter_new(Err(Rc::clone(cause)));
        }
    }

    fn forget_name(&mut self, change: &Change<'a>, is_compound: bool, cause: &Rc<Skipped>) {
        self.tokens = change.tokens.clone();
        let is_indexed = self.tokens.ahead() == [Token::Word(change.word), Token::Symbol("(")];
        // In a block, an index may have other values than it has now.
        let names = if is_indexed && is_compound { None } else { self.names().ok() };
        let names = names.map(|(names, _)| names).unwrap_or_else(|| {
            self.scope.forget(|name| stem(name) == change.word && name != change.word, false, cause);
            // This stands for the members that have no entry.
            vec![format!("{}()", change.word)]
        });
        for name in names {
            let declared = change.declared.or_else(|| Some(self.scope.get(&name)?.declared));
            // A `def` has taken a type, and there is no telling which.
            let has_type = self.tokens.at("=") || is_compound;
            if let Some(declared) = declared {
                let declared = if declared == Type::Def && has_type { Type::Other } else { declared };
                self.scope.set(&name, declared, Err(Rc::clone(cause)));
            }
        }
    }

    /// Forgets what the script's own procedures may change if the statement calls them, directly or through each other.
    fn forget_for_procedures(&mut self, effects: &Effects<'a>, cause: &Rc<Skipped>) {
        let (mut waiting, mut seen) = (Vec::from_iter(&effects.words), FxHashSet::default());
        while let Some(word) = waiting.pop() {
            let Some(procedure) = self.procedures.get(word).filter(|_| seen.insert(word)) else { continue };
            waiting.extend(&procedure.words);
            let (local, others): (Vec<_>, Vec<_>) =
                procedure.changes.iter().partition(|change| change.declared.is_some());
            let exports = ["export", "exportto"].iter().any(|word| procedure.words.contains(word));
            let is_local = |name: &str| !exports && local.iter().any(|change| change.word == name);
            let is_changed =
                |name: &str| others.iter().chain(&local).any(|change| change.word == name) && !is_local(name);
            self.scope.forget(|name| procedure.is_opaque || is_changed(stem(name)), true, cause);
            if procedure.words.contains("keepring") {
                self.scope.enter_new(Err(Rc::clone(cause)));
            }
        }
    }
}

fn stem(name: &str) -> &str {
    name.split('(').next().unwrap_or(name)
}

/// The start of a statement, on one line and in quotes.
fn excerpt(statement: &str) -> String {
    const WIDTH: usize = 40;
    let words = statement.trim_end_matches(';').split_whitespace();
    let mut symbols = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let shown: String = symbols.by_ref().take(WIDTH).collect();
    format!("`{shown}{}`", if symbols.next().is_some() { "…" } else { "" })
}
