//! A list to choose from, which narrows as one types.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::{Input, draw_box, placed};
use crate::engine::sorting::Arrange;
use crate::engine::text::shorten;
use crate::ui::keys::Key;
use crate::ui::shell::Shell;
use crate::ui::widgets::{Cursor, Field, draw_list, split_rows};
use crate::ui::{Gesture, Mouse, Role, Theme};

const MOST_ROWS: usize = 20;

pub struct Choice<T> {
    label: String,
    detail: String,
    /// Not shown, but searched.
    words: &'static str,
    value: T,
}

impl<T> Choice<T> {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, value: T) -> Choice<T> {
        Choice { label: label.into(), detail: detail.into(), words: "", value }
    }

    pub fn also(self, words: &'static str) -> Choice<T> {
        Choice { words, ..self }
    }
}

/// Takes the number of the row, and the query.
type Chosen = dyn FnOnce(&mut Shell, usize, &str);
type Typed = dyn Fn(&mut Shell, &str, bool) -> bool;

pub struct Picker {
    title: String,
    rows: Vec<Choice<()>>,
    /// The rows that match the query, best first.
    matches: Vec<usize>,
    query: Field,
    cursor: Cursor,
    chosen: Box<Chosen>,
    typed: Option<Box<Typed>>,
    /// Whether the first row stands for the query itself, and so always matches.
    has_own_row: bool,
}

impl Picker {
    pub fn new<T: 'static>(
        title: &str,
        choices: Vec<Choice<T>>,
        chosen: impl FnOnce(&mut Shell, T) + 'static,
    ) -> Picker {
        let (rows, mut values): (Vec<_>, Vec<T>) = choices
            .into_iter()
            .map(|choice| (Choice::new(choice.label, choice.detail, ()).also(choice.words), choice.value))
            .unzip();
        Picker {
            title: title.to_owned(),
            matches: (0..rows.len()).collect(),
            rows,
            query: Field::default(),
            cursor: Cursor::default(),
            chosen: Box::new(move |shell, row, _| chosen(shell, values.swap_remove(row))),
            typed: None,
            has_own_row: false,
        }
    }

    /// Adds a first row that answers with the query. A label comes before it while the query is a part of its name.
    pub fn or_written(mut self, written: impl FnOnce(&mut Shell, &str) + 'static) -> Picker {
        self.rows.insert(0, Choice::new("write one…", "or just type it here", ()));
        let listed = self.chosen;
        let chosen = Box::new(move |shell: &mut Shell, row: usize, query: &str| match row.checked_sub(1) {
            Some(row) => listed(shell, row, query),
            None => written(shell, query),
        });
        Picker { matches: (0..self.rows.len()).collect(), chosen, has_own_row: true, ..self }
    }

    /// Shows `typed` the query after each change, and again with `true` on Enter. It returns true to take
    /// the query as the answer, which closes the picker.
    pub fn or_typed(self, typed: impl Fn(&mut Shell, &str, bool) -> bool + 'static) -> Picker {
        Picker { typed: Some(Box::new(typed)), ..self }
    }

    pub(super) fn handle(mut self, input: Input, screen: Rect, shell: &mut Shell) -> Option<Picker> {
        let (frame, list) = self.layout(screen);
        self.cursor.fit(self.matches.len(), list.height.into());
        match input {
            Input::Key(Key { code: KeyCode::Esc, .. }) => return None,
            Input::Key(Key { code: KeyCode::Enter | KeyCode::Tab, .. }) => {
                return if self.takes_query(shell, true) { None } else { self.choose(shell) };
            }
            Input::Key(key) if key.code == KeyCode::Up || key.control() == Some('p') => self.cursor.step(-1),
            Input::Key(key) if key.code == KeyCode::Down || key.control() == Some('n') => self.cursor.step(1),
            Input::Key(Key { code: KeyCode::PageUp, .. }) => self.cursor.page(-1),
            Input::Key(Key { code: KeyCode::PageDown, .. }) => self.cursor.page(1),
            Input::Key(key) => return if self.query.press(key) { self.narrow(shell) } else { Some(self) },
            Input::Paste(text) => {
                self.query.paste(&text);
                return self.narrow(shell);
            }
            Input::Mouse(Mouse { gesture: Gesture::Scroll(rows), .. }) => self.cursor.step(rows),
            Input::Mouse(Mouse { gesture: Gesture::Click, at }) => {
                let Some(row) = self.cursor.row_at(list, at) else {
                    return frame.contains(at).then_some(self);
                };
                self.cursor.select(row);
                return self.choose(shell);
            }
            Input::Mouse(_) => {}
        }
        Some(self)
    }

    fn takes_query(&self, shell: &mut Shell, entered: bool) -> bool {
        self.typed.as_ref().is_some_and(|typed| typed(shell, self.query.text(), entered))
    }

    fn choose(self, shell: &mut Shell) -> Option<Picker> {
        let Some(&row) = self.matches.get(self.cursor.selected()) else { return Some(self) };
        (self.chosen)(shell, row, self.query.text().trim());
        None
    }

    fn narrow(mut self, shell: &mut Shell) -> Option<Picker> {
        let query = self.query.text().trim().to_lowercase();
        let likeness = |(row, choice)| match row {
            0 if self.has_own_row => {
                let is_name =
                    query.len() > 1 && query.chars().all(|symbol| symbol.is_alphabetic() || symbol == '-');
                Some((if is_name { Likeness::AsWritten } else { Likeness::Same }, row))
            }
            _ => Some((Likeness::of(&query, choice)?, row)),
        };
        let mut ranked: Vec<_> = self.rows.iter().enumerate().filter_map(likeness).collect();
        ranked.arrange();
        // Scattered letters match much, so they count only where nothing else does.
        if ranked.first().is_some_and(|(best, _)| ![Likeness::AsWritten, Likeness::Letters].contains(best)) {
            ranked.retain(|(likeness, _)| *likeness != Likeness::Letters);
        }
        self.matches = ranked.into_iter().map(|(_, row)| row).collect();
        self.cursor = Cursor::default();
        (!self.takes_query(shell, false)).then_some(self)
    }

    /// The box, and the rows of the list in it.
    fn layout(&self, screen: Rect) -> (Rect, Rect) {
        let frame = placed(screen, self.matches.len().clamp(1, MOST_ROWS) + 2);
        let inside = frame.inner(Margin::new(1, 1));
        (frame, Rect { y: inside.y + 2, height: inside.height.saturating_sub(2), ..inside })
    }

    pub(super) fn draw(&self, screen: Rect, buffer: &mut Buffer, theme: &Theme) {
        let (frame, list) = self.layout(screen);
        let mut cursor = self.cursor;
        cursor.fit(self.matches.len(), list.height.into());
        let count = format!("{} of {}", self.matches.len(), self.rows.len());
        let inside = draw_box(frame, buffer, theme, Role::Accent, &self.title, &count);
        self.query.draw(Rect { height: 1, ..inside }, buffer, theme, 0..0);
        if self.matches.is_empty() {
            theme.span(Role::Muted, "   Nothing matches.").render(list, buffer);
        }
        let widest =
            |part: fn(&Choice<()>) -> &str| self.rows.iter().map(|row| part(row).width()).max().unwrap_or(0);
        let room = usize::from(list.width).saturating_sub(6);
        let column = widest(|row| &row.label).min(room - widest(|row| &row.detail).min(room / 2));
        draw_list([frame, list.inner(Margin::new(1, 0))], &cursor, buffer, theme, |index| {
            let (label, detail) = match self.matches[index] {
                0 if self.has_own_row && !self.query.text().is_empty() => {
                    (self.query.text(), "as it is written")
                }
                row => (self.rows[row].label.as_str(), self.rows[row].detail.as_str()),
            };
            let label = shorten(label, column);
            let gap = " ".repeat(column.saturating_sub(label.width()) + 2);
            let detail = match split_rows(detail, room - column)[..] {
                [_] => detail.to_owned(),
                _ => format!("{}…", split_rows(detail, (room - column).saturating_sub(1))[0].trim_end()),
            };
            vec![" ".into(), theme.span(Role::Text, label), gap.into(), theme.span(Role::Muted, detail)]
        });
    }
}

/// How a row matches the query, the closest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Same,
    Start,
    Part,
    /// The row that stands for the query itself.
    AsWritten,
    /// All its words, in the label, the detail or the other words.
    Words,
    /// Its letters, in order.
    Letters,
}

impl Likeness {
    fn of(query: &str, choice: &Choice<()>) -> Option<Likeness> {
        let (label, detail) = (choice.label.to_lowercase(), choice.detail.to_lowercase());
        let mut letters = label.chars();
        let tests = [
            (Likeness::Same, label == query),
            (Likeness::Start, label.starts_with(query)),
            (Likeness::Part, label.contains(query)),
            (
                Likeness::Words,
                query
                    .split_whitespace()
                    .all(|word| [&*label, &detail, choice.words].iter().any(|text| text.contains(word))),
            ),
            (Likeness::Letters, query.chars().all(|wanted| letters.any(|letter| letter == wanted))),
        ];
        tests.into_iter().find_map(|(likeness, holds)| holds.then_some(likeness))
    }
}
