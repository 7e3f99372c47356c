//! A drawing in SVG, with a title above it and a legend below. Its text stays text.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::{Point, Rgb};
use crate::engine::text::{markup_text, printable};

const LEGEND_ROW: f64 = 20.0;
const MARGIN: f64 = 24.0;

/// Where a text lies with respect to its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and read from below.
    Upright,
}

pub struct Svg {
    title: String,
    width: f64,
    height: f64,
    body: String,
}

impl Svg {
    /// The title takes the top 40 units of the height. The legend adds to it.
    pub fn new(title: &str, width: f64, height: f64) -> Svg {
        let width = width.max(1.25 * Svg::width_of(title) + 2.0 * MARGIN);
        Svg { title: escaped(title), width, height, body: String::new() }
    }

    /// About the room that a text takes; the viewer chooses the font.
    pub fn width_of(text: &str) -> f64 {
        8.3 * text.chars().count() as f64
    }

    /// Its middle is at the height of the point.
    pub fn text(&mut self, (x, y): Point, anchor: Anchor, text: &str) {
        let placement = match anchor {
            Anchor::Start => String::new(),
            Anchor::Middle => " text-anchor=\"middle\"".into(),
            Anchor::End => " text-anchor=\"end\"".into(),
            Anchor::Upright => format!(" text-anchor=\"middle\" transform=\"rotate(-90 {x:.1} {y:.1})\""),
        };
        self.body +=
            &format!("<text x=\"{x:.1}\" y=\"{:.1}\"{placement}>{}</text>\n", y + 4.5, escaped(text));
    }

    pub fn line(&mut self, points: &[Point], color: Rgb, width: f64) {
        self.lines([points], color, width);
    }

    /// A line of one point is a dot.
    pub fn lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<[Point]>>, color: Rgb, width: f64) {
        let mut path = String::new();
        for line in lines {
            for (position, (x, y)) in line.as_ref().iter().enumerate() {
                _ = write!(path, "{}{x:.1} {y:.1}", if position == 0 { 'M' } else { 'L' });
            }
            path += if line.as_ref().len() == 1 { "h0" } else { "" };
        }
        self.stroke(&path, color, width);
    }

    /// A cubic Bézier curve, with a head at its end.
    pub fn arrow(&mut self, [from, first, second, tip]: [Point; 4], color: Rgb, width: f64) {
        let heading = (tip.1 - second.1).atan2(tip.0 - second.0);
        let behind = |turn: f64, length: f64| {
            let (sine, cosine) = (heading + turn).sin_cos();
            (tip.0 - length * cosine, tip.1 - length * sine)
        };
        let size = 6.0 + 2.0 * width;
        let [from, first, second, end, left, right, tip] =
            [from, first, second, behind(0.0, 0.8 * size), behind(0.38, size), behind(-0.38, size), tip]
                .map(|(x, y)| format!("{x:.1} {y:.1}"));
        self.stroke(&format!("M{from}C{first} {second} {end}"), color, width);
        self.fill(&format!("M{tip}L{left}L{right}z"), color);
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, color: Rgb) {
        self.fill(&format!("M{left:.2} {top:.2}H{right:.2}V{bottom:.2}H{left:.2}z"), color);
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64, rim: Rgb) {
        let look = format!("fill=\"white\" stroke=\"{}\" stroke-width=\"2\"", hex(rim));
        self.body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {look}/>\n");
    }

    /// Adds a row to the legend.
    pub fn legend(&mut self, color: Option<Rgb>, text: &str) {
        let y = self.height + LEGEND_ROW / 2.0;
        if let Some(color) = color {
            self.line(&[(MARGIN, y), (MARGIN + 20.0, y)], color, 4.0);
        }
        self.text((MARGIN + 30.0, y), Anchor::Start, text);
        self.width = self.width.max(Svg::width_of(text) + 2.0 * MARGIN + 30.0);
        self.height += LEGEND_ROW;
    }

    fn stroke(&mut self, path: &str, color: Rgb, width: f64) {
        self.body += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{width:.1}\"/>\n",
            hex(color)
        );
    }

    fn fill(&mut self, path: &str, color: Rgb) {
        self.body += &format!("<path d=\"{path}\" fill=\"{}\"/>\n", hex(color));
    }

    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let (Svg { title, body, .. }, width, height) = (self, self.width.ceil(), self.height.ceil() + 12.0);
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <title>{title}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
             <text x=\"{MARGIN}\" y=\"26\" font-size=\"15\" font-weight=\"bold\">{title}</text>\n{body}</svg>"
        )
    }
}

pub(super) fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A label is one line.
fn escaped(text: &str) -> String {
    markup_text(&printable(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        let (mut svg, mut written) = (Svg::new("<a>", 9.0, 9.0), Vec::new());
        svg.legend(None, "</text>&\x1b");
        svg.write(&mut written).unwrap();
        let written = String::from_utf8(written).unwrap();
        assert!(
            written.contains("<title>&lt;a&gt;</title>") && written.contains(">&lt;/text&gt;&amp;\\u{1b}<")
        );
    }
}
