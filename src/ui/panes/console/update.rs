//! How keys and the mouse change the Console.

use super::Console;
use super::actions::Action;
use super::completion::Menu;
use super::draw::{self, Areas};
use super::transcript::Voice;
use crate::engine::lang::LIBRARY;
use crate::engine::lang::Session;
use crate::engine::lang::demonstration::{self};
use crate::engine::sorting::Arrange;
use crate::ui::{Choice, Context, Gesture, Mouse, Request};

impl Console {
    pub(super) fn perform(&mut self, action: Action, cx: &mut Context<Self>) {
        let page = Areas::of(self.area).text.height as isize - 1;
        match action {
            Action::Run if !self.typing => self.edited(),
            Action::Run => self.enter(cx),
            Action::NewLine => {
                self.editor.break_line();
                self.edited();
            }
            Action::Complete(steps) => self.complete(steps, cx),
            Action::Earlier => self.go(true),
            Action::Later => self.go(false),
            Action::Search => self.search_history(cx),
            Action::Functions => self.search_functions(cx),
            Action::Explore => self.pick_value(cx),
            Action::Tour => self.demonstrate(demonstration::steps(demonstration::TOUR)),
            Action::EndDemonstration => {
                self.demonstration = None;
                self.editor.set("");
                self.edited();
            }
            Action::Clear => self.transcript.clear(),
            Action::Type => self.edited(),
            Action::Scroll(rows) => self.scroll(rows),
            Action::Page(pages) => self.scroll(pages * page),
            Action::Top => self.scroll(-isize::MAX),
            Action::Bottom => self.scroll(isize::MAX),
        }
    }

    pub(super) fn serve(&mut self, request: &Request, cx: &mut Context<Self>) {
        match request {
            Request::FocusConsole => {
                self.edited();
                cx.focus();
            }
            Request::MappingOpened(given) => self.mapping = given.rule.total().ok().cloned(),
            Request::Restore(workspace) => self.offer_definitions(&workspace.definitions),
            Request::RunScript(source) => self.run_file(source, cx),
            Request::TableOpened(table) => self.table = Some(table.clone()),
            _ => {}
        }
    }

    /// They are a program, so they wait at the prompt to be read.
    fn offer_definitions(&mut self, definitions: &str) {
        if !definitions.is_empty() && definitions != self.history.script() {
            self.transcript
                .say(Voice::Note, "The workspace's input is below, and has not been run. Enter runs it.");
            self.editor.set(definitions.trim_end());
            self.edited();
            definitions.clone_into(&mut self.restored);
        }
    }

    pub(super) fn point(&mut self, mouse: Mouse, cx: &mut Context<Self>) {
        match mouse.gesture {
            Gesture::Scroll(rows) => self.scroll(rows),
            Gesture::Click => {
                match draw::variable_at(self, mouse.at).and_then(|variable| variable.exhibit.clone()) {
                    Some(exhibit) => self.exhibit(exhibit, cx),
                    None => self.typing = true,
                }
            }
            Gesture::Drag => {}
        }
    }

    /// The input has changed by hand, so it is what the user wants to see.
    pub(super) fn edited(&mut self) {
        self.typing = true;
        self.menu = None;
        self.transcript.scrolled = 0;
        self.history.end_recall();
    }

    fn scroll(&mut self, rows: isize) {
        let hidden = draw::hidden_rows(self);
        self.transcript.scrolled =
            self.transcript.scrolled.min(hidden).saturating_add_signed(-rows).min(hidden);
    }

    fn go(&mut self, upwards: bool) {
        if !self.typing {
            return self.scroll(if upwards { -1 } else { 1 });
        }
        self.transcript.scrolled = 0;
        if let Some(menu) = &mut self.menu {
            menu.step(&mut self.editor, if upwards { -1 } else { 1 });
        } else if !self.editor.change_line(upwards)
            && let Some(entry) = self.history.step(upwards, self.editor.text())
        {
            self.editor.set(&entry);
        }
    }

    fn complete(&mut self, steps: isize, cx: &mut Context<Self>) {
        if let Some(menu) = &mut self.menu {
            return menu.step(&mut self.editor, steps);
        }
        self.edited();
        let before = self.editor.before_cursor().to_owned();
        if before.ends_with(char::is_whitespace) {
            return self.editor.insert("  ");
        }
        let names: Vec<String> = self.variables.iter().map(|variable| variable.name.clone()).collect();
        self.menu = Menu::open(&mut self.editor, &names);
        if self.menu.is_none() && self.editor.before_cursor() == before {
            cx.say("There is nothing to complete.");
        }
    }

    fn search_history(&self, cx: &mut Context<Self>) {
        let choice = |entry: &String| {
            Choice::new(entry.split_whitespace().collect::<Vec<_>>().join(" "), "", entry.clone())
        };
        cx.pick("History", self.history.newest_first().map(choice).collect(), |console, entry, _| {
            console.editor.set(&entry);
            console.edited();
        });
    }

    fn search_functions(&self, cx: &mut Context<Self>) {
        let mut methods: Vec<_> = LIBRARY.declarations().map(|(_, method)| method).collect();
        methods.retain(|method| method.name.starts_with(char::is_alphabetic));
        methods.arrange_by_key(|method| method.name);
        let choices =
            methods.into_iter().map(|method| Choice::new(method.signature(), method.summary(), method.name));
        cx.pick("Functions", choices.collect(), |console, name, _| {
            console.transcript.input(&format!("?{name}"));
            console.transcript.say(Voice::Output, &Session::help(name));
            console.edited();
        });
    }

    fn pick_value(&self, cx: &mut Context<Self>) {
        let choices = self.variables.iter().rev().filter_map(|variable| {
            Some(Choice::new(&variable.name, &variable.summary, variable.exhibit.clone()?))
        });
        cx.pick("Open in its pane", choices.collect(), Console::exhibit);
    }
}
