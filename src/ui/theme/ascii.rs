//! Rewrites a row of the screen in ASCII.
//!
//! Most glyphs have a stand-in of one character. Some would change their meaning that way (3⁴ is not 34), so
//! they take two, and the rest of their text moves right into the next spare blank.

use ratatui::buffer::Cell;

use crate::engine::text::{lowered_digit, plain_symbol, raised_digit};

const STAND_INS: [(&str, &str); 30] = [
    ("─━╌┄╴╶═╍┈⁻₋", "-"),
    ("│┃╎┆╵╷║▏▕▎▍┊⋮", "|"),
    ("→▶▸►›»↦⇒⟶⟩❯▷↪", ">"),
    ("←◀◂◄‹«⇐⟨◁↩", "<"),
    ("↑▲▴△⌃", "^"),
    ("↓▼▾▽", "v"),
    ("✓✔", "+"),
    ("✗✘×", "x"),
    ("●◆■★•◉", "*"),
    ("○◇□◦↺↻⟲∘°", "o"),
    ("░", "."),
    ("…⋯", ".."),
    ("▁▂", "_"),
    ("▃▄▒", "="),
    ("╱↗↙", "/"),
    ("╲↘↖∖", "\\"),
    ("≈∼", "~"),
    ("≤⊆", "<="),
    ("≥", ">="),
    ("≠≢", "!="),
    ("∤", "!|"),
    ("⚠", "!"),
    ("∪", "U"),
    ("∈", "in"),
    ("π", "pi"),
    ("∅", "{}"),
    ("∞", "oo"),
    ("‘’′", "'"),
    ("±", "+-"),
    ("↔⇄", "<>"),
];

pub fn rewrite(row: &mut [Cell]) {
    let glyphs: Vec<char> = row.iter().map(|cell| cell.symbol().chars().next().unwrap_or(' ')).collect();
    let is_frame =
        |column: usize| glyphs.get(column).is_none_or(|glyph| ('\u{2500}'..='\u{257f}').contains(glyph));
    let mut written: Vec<Cell> = Vec::with_capacity(row.len());
    for (column, cell) in row.iter().enumerate() {
        if is_frame(column) {
            cut(&mut written, column);
        }
        let is_spare = glyphs[column] == ' ' && (is_frame(column + 1) || glyphs[column + 1] == ' ');
        if !(is_spare && written.len() > column) {
            let before = column.checked_sub(1).map_or(' ', |before| glyphs[before]);
            written.extend(
                stand_in(glyphs[column], before).chars().map(|plain| cell.clone().set_char(plain).clone()),
            );
        }
    }
    cut(&mut written, row.len());
    row.swap_with_slice(&mut written);
}

/// Text that found no blank to move into ends in a mark.
fn cut(written: &mut Vec<Cell>, length: usize) {
    if written.len() > length {
        written.truncate(length);
        written[length - 1].set_char('~');
    }
}

fn stand_in(glyph: char, before: char) -> String {
    if let Some((_, plain)) = STAND_INS.iter().find(|(glyphs, _)| glyphs.contains(glyph)) {
        return (*plain).to_owned();
    }
    if let Some(digit) = raised_digit(glyph).or_else(|| lowered_digit(glyph)) {
        let starts_power = raised_digit(glyph).is_some() && raised_digit(before).is_none();
        return format!("{}{digit}", if starts_power { "^" } else { "" });
    }
    String::from(match glyph {
        '·' if before == ' ' => '.',
        '\u{2500}'..='\u{257f}' => '+',
        '\u{2580}'..='\u{259f}' => '#',
        '\u{2800}'..='\u{28ff}' => braille(glyph),
        _ => Some(plain_symbol(glyph)).filter(char::is_ascii).unwrap_or('?'),
    })
}

fn braille(glyph: char) -> char {
    const UPPER_DOTS: u32 = 0b0001_1011;
    let dots = u32::from(glyph) & 0xff;
    match (dots & UPPER_DOTS != 0, dots & !UPPER_DOTS != 0) {
        (false, false) => ' ',
        (true, false) => '\'',
        (false, true) => '.',
        (true, true) => ':',
    }
}

#[cfg(test)]
mod tests {
    use ratatui::buffer::Buffer;

    fn rewritten(row: &str) -> String {
        let mut buffer = Buffer::with_lines([row]);
        super::rewrite(&mut buffer.content);
        buffer.content.iter().map(|cell| cell.symbol()).collect()
    }

    #[test]
    fn formulas_keep_their_meaning_and_frames_their_place() {
        assert_eq!(rewritten("│ 2·3⁴⁰ ≤ 12…89     x │"), "| 2*3^40 <= 12..89  x |");
        assert_eq!(rewritten("│x²+y²│ z²"), "|x^2+~| z~");
    }
}
