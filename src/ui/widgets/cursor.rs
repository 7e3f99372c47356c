//! A selected row in a list, and the window of rows around it.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    selected: usize,
    top: usize,
    length: usize,
    height: usize,
}

impl Cursor {
    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The rows in the window.
    pub fn visible(&self) -> Range<usize> {
        self.top..self.length.min(self.top + self.height)
    }

    /// Tells the cursor how many rows there are and how many fit.
    pub fn fit(&mut self, length: usize, height: usize) {
        (self.length, self.height) = (length, height);
        self.select(self.selected);
    }

    /// Selects the row, or the last one if there is no such row, and keeps a few rows of context in view.
    pub fn select(&mut self, row: usize) {
        self.selected = row.min(self.length.saturating_sub(1));
        let margin = (self.height.saturating_sub(1) / 2).min(2);
        let lowest = (self.selected + margin + 1).saturating_sub(self.height.max(1));
        self.top = self.top.clamp(lowest, self.selected.saturating_sub(margin));
        self.top = self.top.min(self.length.saturating_sub(self.height));
    }

    pub fn step(&mut self, rows: isize) {
        self.select(self.selected.saturating_add_signed(rows));
    }

    pub fn page(&mut self, pages: isize) {
        self.step(pages * self.height.max(1) as isize);
    }

    /// The row under the mouse, if the window is drawn in `area`.
    pub fn row_at(&self, area: Rect, at: Position) -> Option<usize> {
        area.contains(at).then(|| self.top + usize::from(at.y - area.y)).filter(|row| *row < self.length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_selection_stays_in_a_full_window() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut cursor = Cursor::default();
        for _ in 0..2000 {
            let (length, height) = (random.usize(1..40), random.usize(1..12));
            cursor.fit(length, height);
            cursor.step(random.isize(-20..20));
            assert!(cursor.visible().contains(&cursor.selected()), "{cursor:?}");
            assert_eq!(cursor.visible().len(), length.min(height), "{cursor:?}");
        }
    }
}
