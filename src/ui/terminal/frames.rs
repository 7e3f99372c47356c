//! The way out to the terminal: a frame at a time, in the colour codes that the terminal knows.

use std::io::{self, Write};

use crate::ui::Depth;

pub struct Frames {
    frame: Vec<u8>,
    depth: Depth,
}

impl Frames {
    pub fn new(depth: Depth) -> Frames {
        Frames { frame: Vec::new(), depth }
    }
}

impl Write for Frames {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut frame = std::mem::take(&mut self.frame);
        if self.depth <= Depth::Sixteen {
            frame = with_basic_codes(&String::from_utf8_lossy(&frame)).into_bytes();
        }
        let mut out = io::stdout().lock();
        out.write_all(&frame)?;
        out.flush()
    }
}

/// Crossterm writes even the sixteen named colours as entries of the 256, which older terminals do not know.
fn with_basic_codes(frame: &str) -> String {
    let mut sequences = frame.split("\x1b[");
    let mut rewritten = sequences.next().unwrap_or_default().to_owned();
    for sequence in sequences {
        let rest = sequence.trim_start_matches(|symbol: char| symbol.is_ascii_digit() || symbol == ';');
        let parameters = &sequence[..sequence.len() - rest.len()];
        match rest.strip_prefix('m') {
            // This resets the colour of underlines, which is never set.
            Some(text) if parameters == "59" => rewritten += text,
            Some(_) => rewritten.extend(["\x1b[", &basic(parameters), rest]),
            None => rewritten.extend(["\x1b[", sequence]),
        }
    }
    rewritten
}

fn basic(parameters: &str) -> String {
    let numbers: Vec<u16> = parameters.split(';').map(|number| number.parse().unwrap_or(0)).collect();
    let (mut rest, mut codes) = (&numbers[..], Vec::new());
    loop {
        let (code, length) = match *rest {
            [] => return codes.join(";"),
            [layer @ (38 | 48), 5, color @ ..8, ..] => (layer - 8 + color, 3),
            [layer @ (38 | 48), 5, color @ 8..16, ..] => (layer + 44 + color, 3),
            [code, ..] => (code, 1),
        };
        codes.push(code.to_string());
        rest = &rest[length..];
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn named_colours_get_their_own_codes_and_all_else_stays() {
        let frame = "\x1b[2;1H\x1b[38;5;6;48;5;8m38;5;6m\x1b[59m\x1b[38;5;15;49mé\x1b[0m\x1b[?25l";
        assert_eq!(
            super::with_basic_codes(frame),
            "\x1b[2;1H\x1b[36;100m38;5;6m\x1b[97;49mé\x1b[0m\x1b[?25l"
        );
    }
}
