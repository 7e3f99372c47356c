//! How actions and the mouse change the Table pane.

use super::actions::Action;
use super::window::{Rows, Spot, Window};
use super::{Open, TablePane, View, draw};
use crate::engine::renumber::Direction::{self, Backwards, Forwards};
use crate::engine::renumber::{Error, Goal, Position};
use crate::ui::widgets::Cursor;
use crate::ui::{Context, Gesture, Mouse, Request};

/// How many rows should be above the row to select, and that row.
type Target = Option<(usize, Spot)>;

impl Open {
    /// The cursor of the report that is in view.
    fn report_cursor(&mut self) -> Option<&mut Cursor> {
        match self.view {
            View::Faults => self.verdict.as_mut().map(|listed| &mut listed.cursor),
            View::Relation => self.relation.as_mut().map(|listed| &mut listed.cursor),
            View::Runs | View::Details | View::Statistics => None,
        }
    }
}

impl TablePane {
    pub(super) fn perform(&mut self, action: Action, cx: &mut Context<Self>) {
        let shows_runs = self.open.as_ref().is_some_and(|open| open.view == View::Runs);
        match action {
            Action::Row(direction) => self.step(direction.sign(), cx),
            Action::Page(direction) if shows_runs => self.turn_page(direction, cx),
            Action::Page(direction) => {
                self.step(direction.sign() * self.area.height.saturating_sub(4) as isize, cx)
            }
            Action::End(Forwards) if shows_runs => self.go_to(Goal::Share(1.0), cx),
            Action::End(Backwards) if shows_runs => self.go_to(Goal::Share(0.0), cx),
            Action::End(direction) => self.step(direction.sign() * isize::MAX, cx),
            Action::Run(direction) => self.step_run(direction, cx),
            Action::GoTo => self.ask_where(cx),
            Action::Enter => self.enter(cx),
            Action::Jump(direction) => self.retrace(direction, cx),
            Action::Filter => self.pick_filter(cx),
            Action::Radix => {
                self.radix = self.radix.other();
                self.refresh(cx);
            }
            Action::Mark => self.toggle_mark(cx),
            Action::Marks => self.pick_mark(cx),
            Action::Verify => self.verify(cx),
            Action::Fault(direction) => self.go_to_fault(direction, cx),
            Action::Statistics => self.show_statistics(cx),
            Action::Relation => self.show(View::Relation),
            Action::Trace => match self.open.as_ref().and_then(|open| open.window.selection()?.row().index) {
                Some(index) => cx.send(Request::TraceIndex(index)),
                None => cx.fail("The index of this row is not counted yet."),
            },
            Action::Index => self.start_indexing(cx),
            Action::Bounds => self.ask_for_bounds(cx),
            Action::Sample => self.pick_sample(cx),
        }
    }

    pub(super) fn point(&mut self, mouse: Mouse, cx: &mut Context<Self>) {
        let Some(open) = &self.open else { return };
        let list = draw::list_rows_area(open, self.radix, self.area);
        match mouse.gesture {
            Gesture::Scroll(rows) => self.step(rows, cx),
            _ if !list.contains(mouse.at) => {}
            _ if open.view == View::Runs => {
                let row = usize::from(mouse.at.y - list.y);
                self.move_to(cx, |_, window| Ok(window.spots.get(row).map(|spot| (row, spot.clone()))));
            }
            _ => {
                if let Some(cursor) = self.open.as_mut().and_then(Open::report_cursor)
                    && let Some(row) = cursor.row_at(list, mouse.at)
                {
                    cursor.select(row);
                }
            }
        }
    }

    pub(super) fn show(&mut self, view: View) {
        if let Some(open) = &mut self.open {
            (open.view, open.scroll) = (view, 0);
            self.fit_reports();
        }
    }

    fn enter(&mut self, cx: &mut Context<Self>) {
        match self.open.as_ref().map(|open| open.view) {
            Some(View::Runs) => self.show(View::Details),
            Some(View::Faults) => self.go_to_selected_fault(cx),
            Some(View::Relation) => self.go_to_selected_factor(cx),
            _ => self.show(View::Runs),
        }
    }

    /// Moves by some rows in whatever is in view.
    fn step(&mut self, count: isize, cx: &mut Context<Self>) {
        let Some(open) = &mut self.open else { return };
        if let Some(cursor) = open.report_cursor() {
            cursor.step(count);
        } else if open.view == View::Runs {
            self.move_to(cx, |rows, window| {
                let Some(from) = window.selection() else { return Ok(None) };
                let direction = if count < 0 { Backwards } else { Forwards };
                let mut passed = rows.walk(from, direction, count.unsigned_abs())?;
                let above = window.selected.saturating_add_signed(direction.sign() * passed.len() as isize);
                Ok(passed.pop().map(|spot| (above, spot)))
            });
        } else {
            open.scroll = open.scroll.saturating_add_signed(count).min(draw::hidden_rows(open, self.area));
        }
    }

    fn turn_page(&mut self, direction: Direction, cx: &mut Context<Self>) {
        self.move_to(cx, |rows, window| {
            let Some(from) = window.selection() else { return Ok(None) };
            Ok(rows.walk(from, direction, window.spots.len())?.pop().map(|spot| (window.selected, spot)))
        });
    }

    fn step_run(&mut self, direction: Direction, cx: &mut Context<Self>) {
        self.move_to(cx, |rows, window| {
            let Some(from) = window.selection() else { return Ok(None) };
            let out_of_view = if direction == Forwards { usize::MAX } else { 0 };
            let place = |spot: Spot| (window.number_of(spot.row().position).unwrap_or(out_of_view), spot);
            Ok(rows.next_run(from, direction, Forwards)?.map(place))
        });
    }

    /// Selects the admitted row nearest to `position`. One that is in view stays where it is.
    pub(super) fn select(&mut self, position: Position, cx: &mut Context<Self>) {
        self.move_to(cx, |rows, window| {
            let Some(spot) = rows.at(position)? else { return Ok(None) };
            let place =
                |spot: Spot| (window.number_of(spot.row().position).unwrap_or(window.spots.len() / 3), spot);
            Ok(rows.nearest(spot)?.map(place))
        });
    }

    /// Reads the rows again, for a new size or radix, or because more has been indexed.
    pub(super) fn refresh(&mut self, cx: &mut Context<Self>) {
        if let Some(open) = &self.open {
            self.select(open.window.position().unwrap_or(open.table.first_position()), cx);
            self.fit_reports();
        }
    }

    /// The one place where the window is filled, and so where a file that has changed is given up.
    fn move_to(
        &mut self,
        cx: &mut Context<Self>,
        target: impl FnOnce(Rows, &Window) -> Result<Target, Error>,
    ) {
        let Some(open) = &mut self.open else { return };
        let height = usize::from(draw::runs_rows_area(open, self.radix, self.area).height);
        let rows = Rows { table: &open.table, filter: &open.filter };
        let fill = |(above, spot)| Window::around(rows, spot, above, height);
        match target(rows, &open.window).and_then(|target| target.map(fill).transpose()) {
            Ok(None) => {}
            Ok(Some(window)) => {
                if window.position() != open.window.position() {
                    open.scroll = 0;
                }
                let spot = &window.spots[window.selected];
                open.explanation = open.table.explain(&spot.run, spot.number, self.radix);
                open.window = window;
            }
            Err(error) => {
                let message = format!("{}: {error}", open.name);
                self.close(cx);
                self.failure = Some(message);
            }
        }
    }
}
