//! Numbers and excerpts as messages and screens show them.

use std::borrow::Cow;

use crate::engine::sorting::Arrange;

/// Cuts the middle out of `text` if it has more than `width` characters.
pub fn shorten(text: &str, width: usize) -> Cow<'_, str> {
    let length = text.chars().count();
    if length <= width {
        return Cow::Borrowed(text);
    }
    let tail = width.saturating_sub(1) / 2;
    let head = width.saturating_sub(1) - tail;
    Cow::Owned(text.chars().take(head).chain(['…']).chain(text.chars().skip(length - tail)).collect())
}

/// What a message cites of its input: in backticks, and short.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shorten(text, 48))
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// The same with a sign.
pub fn grouped_signed(number: i64) -> String {
    format!("{}{}", if number < 0 { "-" } else { "" }, grouped(number.unsigned_abs()))
}

/// The heads and then each row as a line, with the cells set to the right in columns.
pub fn aligned<const N: usize>(
    heads: [impl Into<String>; N],
    rows: impl Iterator<Item = [String; N]>,
) -> Vec<String> {
    in_columns(heads.map(Into::into).into(), &mut rows.map(Vec::from), 0)
}

/// The same, with so many of the first columns set to the left.
pub fn in_columns(
    heads: Vec<String>,
    rows: &mut dyn Iterator<Item = Vec<String>>,
    left: usize,
) -> Vec<String> {
    let rows = Vec::from_iter(std::iter::once(heads).chain(rows));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows[0].len()).map(width));
    let set = |(column, cell): (usize, &String)| match widths[column] {
        width if column < left => format!("{cell:width$}"),
        width => format!("{cell:>width$}"),
    };
    rows.iter().map(|row| Vec::from_iter(row.iter().enumerate().map(set)).join("  ")).collect()
}

/// `1 class`, `1,200 classes`.
pub fn counted(number: u64, one: &str, several: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { several })
}

/// `a`, `a or b`, `a, b or c`.
pub fn alternatives(choices: impl IntoIterator<Item = String>) -> String {
    let mut distinct = indexmap::IndexSet::<String>::from_iter(choices);
    let last = distinct.pop().unwrap_or_default();
    if distinct.is_empty() { last } else { format!("{} or {last}", Vec::from_iter(distinct).join(", ")) }
}

/// Up to three of the `names` that a misspelt one may stand for, the likeliest first.
pub fn suggestions<'a>(misspelt: &str, names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let wanted = misspelt.to_lowercase();
    let tolerance = wanted.len() / 4;
    let mut close: Vec<_> = names
        .filter(|name| name.len().abs_diff(wanted.len()) <= tolerance && *name != misspelt)
        .map(|name| (strsim::osa_distance(&wanted, &name.to_lowercase()), name))
        .filter(|(distance, _)| *distance <= tolerance)
        .collect();
    close.arrange();
    close.dedup();
    close.iter().take_while(|(distance, _)| *distance == close[0].0).take(3).map(|(_, name)| *name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_things_are_made_readable() {
        assert_eq!(shorten("1234567890", 6), "123…90");
        assert_eq!(grouped(1_234_567), "1,234,567");
    }
}
