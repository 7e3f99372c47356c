//! How actions and the mouse change the Relations pane.

use super::actions::Action;
use super::{Open, Relations, Subject, draw};
use crate::ui::widgets::Cursor;
use crate::ui::{Context, Gesture, Mouse};

impl Open {
    /// The cursor of the page, and the number of its rows.
    fn rows(&mut self) -> Option<(&mut Cursor, usize)> {
        let found = self.found.as_mut()?;
        let length = match &self.page.subject {
            Subject::Overview => found.tally.files.len(),
            Subject::Plots => 0,
            Subject::List => {
                let length = found.list.len();
                return Some((&mut found.list.cursor, length));
            }
            Subject::Relation(explained) => explained.breakdown.factors.len(),
            Subject::Ideal(trace) => trace.holders.len(),
            Subject::Row(row) => row.members.len(),
        };
        Some((&mut self.page.cursor, length))
    }
}

impl Relations {
    pub(super) fn perform(&mut self, action: Action, cx: &mut Context<Self>) {
        match action {
            Action::Row(direction) => self.with_cursor(|cursor| cursor.step(direction.sign())),
            Action::Page(direction) => self.with_cursor(|cursor| cursor.page(direction.sign())),
            Action::End(direction) => self.with_cursor(|cursor| cursor.step(direction.sign() * isize::MAX)),
            Action::Neighbour(direction) => {
                let place = self.open.as_ref().and_then(|open| open.neighbour(direction));
                place.into_iter().for_each(|place| self.go_to(place, cx));
            }
            Action::Enter => self.enter(cx),
            Action::Jump(direction) => self.retrace(direction, cx),
            Action::Search => self.ask_what(cx),
            Action::List => self.list(cx),
            Action::Narrow => self.pick_shown(cx),
            Action::Plots => self.turn_to(Subject::Plots, cx),
            Action::InTable => self.show_in_table(cx),
            Action::Radix => {
                self.radix = self.radix.other();
                self.fit();
            }
            Action::Pause => self.pause(cx),
            Action::Resume => self.resume(cx),
            Action::Sample => self.open_sample(cx),
        }
    }

    pub(super) fn point(&mut self, mouse: Mouse) {
        let Some(rows) = self.open.as_ref().map(|open| draw::rows_area(open, self.radix, self.area)) else {
            return;
        };
        self.with_cursor(|cursor| match mouse.gesture {
            Gesture::Scroll(count) => cursor.step(count),
            Gesture::Click | Gesture::Drag => {
                cursor.row_at(rows, mouse.at).into_iter().for_each(|row| cursor.select(row))
            }
        });
    }

    /// Tells the cursor of the page how many rows there are, and how many fit.
    pub(super) fn fit(&mut self) {
        let Some(open) = &mut self.open else { return };
        let height = draw::rows_area(open, self.radix, self.area).height;
        open.rows().into_iter().for_each(|(cursor, length)| cursor.fit(length, height.into()));
    }

    fn with_cursor(&mut self, change: impl FnOnce(&mut Cursor)) {
        if let Some((cursor, _)) = self.open.as_mut().and_then(Open::rows) {
            change(cursor);
        }
    }
}
