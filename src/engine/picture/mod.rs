//! Pictures as rows of pixels, as drawings and as charts, and the files that hold them.

mod axis;
mod bitmap;
mod chart;
mod svg;

use std::io::{self, Write};
use std::path::Path;

pub use axis::Axis;
pub use chart::{Chart, Series, Shape};
pub use svg::{Anchor, Svg};

use super::output::{self, Output};
use super::text::grouped;

/// Red, green and blue.
pub type Rgb = [u8; 3];

pub type Point = (f64, f64);

pub const BLACK: Rgb = [0; 3];
pub const GREY: Rgb = [0x55; 3];
pub const WHITE: Rgb = [255; 3];

/// A picture of this many pixels takes 192 MiB.
pub const MAX_PIXELS: usize = 1 << 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    Png,
    Bmp,
    Svg,
}

impl ImageFormat {
    /// The one that a file's name promises, or PNG if it promises none.
    pub fn of(path: &Path) -> io::Result<ImageFormat> {
        output::format_of(
            path,
            &[("png", ImageFormat::Png), ("bmp", ImageFormat::Bmp), ("svg", ImageFormat::Svg)],
        )
    }

    fn save(
        path: &Path,
        write: impl FnOnce(ImageFormat, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let (format, mut output) = (ImageFormat::of(path)?, Output::create(path)?);
        write(format, &mut output)?;
        output.finish()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    width: usize,
    /// Row by row, from the top.
    pixels: Vec<Rgb>,
}

#[derive(Debug, thiserror::Error)]
#[error("a picture has from 1 to {} pixels, not {width} × {height}", grouped(MAX_PIXELS as u64))]
pub struct BadSize {
    width: usize,
    height: usize,
}

impl Picture {
    pub fn new(width: usize, height: usize, background: Rgb) -> Result<Picture, BadSize> {
        let count = width.checked_mul(height).filter(|count| (1..=MAX_PIXELS).contains(count));
        Ok(Picture { width, pixels: vec![background; count.ok_or(BadSize { width, height })?] })
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// Rows count from the top. Outside the picture there is no pixel.
    pub fn get(&self, column: usize, row: usize) -> Option<Rgb> {
        self.offset(column, row).map(|offset| self.pixels[offset])
    }

    /// Does nothing outside the picture.
    pub fn set(&mut self, column: usize, row: usize, color: Rgb) {
        if let Some(offset) = self.offset(column, row) {
            self.pixels[offset] = color;
        }
    }

    fn offset(&self, column: usize, row: usize) -> Option<usize> {
        (column < self.width && row < self.height()).then(|| row * self.width + column)
    }

    /// In the format that the name promises.
    pub fn save(&self, path: &Path) -> io::Result<()> {
        ImageFormat::save(path, |format, out| self.write(format, out))
    }

    pub fn write(&self, format: ImageFormat, out: &mut dyn Write) -> io::Result<()> {
        match format {
            ImageFormat::Png => self.write_png(out),
            ImageFormat::Bmp => self.write_bmp(out),
            ImageFormat::Svg => self.write_svg(out),
        }
    }

    /// A rectangle for each run of one colour.
    fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let size = format!("viewBox=\"0 0 {} {}\" shape-rendering=\"crispEdges\"", self.width, self.height());
        writeln!(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" {size}>")?;
        for (y, row) in self.pixels.chunks(self.width).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(Rgb::eq) {
                writeln!(out, "<path d=\"M{x} {y}h{}v1H{x}z\" fill=\"{}\"/>", run.len(), svg::hex(run[0]))?;
                x += run.len();
            }
        }
        writeln!(out, "</svg>")
    }

    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.width as u32, self.height() as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        Ok(writer.finish()?)
    }
}

/// The colour of the `index`th series on paper. The first six stay apart for the colour-blind (Okabe and Ito).
pub fn ink(index: usize) -> Rgb {
    const INKS: [Rgb; 6] =
        [[0, 114, 178], [213, 94, 0], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233]];
    INKS.get(index).copied().unwrap_or_else(|| distinct_color(index))
}

/// The `index`th of any number of strong colours. Hues a golden angle apart keep neighbours distinct.
pub fn distinct_color(index: usize) -> Rgb {
    const GOLDEN_TURN: f64 = 0.381_966_011_250_105;
    hue(0.58 + index as f64 * GOLDEN_TURN)
}

/// The colour of a step on the way from blue to red.
pub fn rainbow(step: usize, steps: usize) -> Rgb {
    hue(0.66 - 0.68 * step as f64 / steps.max(1) as f64)
}

/// A strong colour at so many turns round the colour wheel from red.
fn hue(turns: f64) -> Rgb {
    [0.0, 1.0, 2.0].map(|third| (132.0 + 100.0 * ((turns - third / 3.0) * std::f64::consts::TAU).cos()) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved(name: &str) -> Vec<u8> {
        let mut picture = Picture::new(1, 2, WHITE).unwrap();
        picture.set(0, 0, [1, 2, 3]);
        picture.set(1, 0, BLACK);
        let folder = tempfile::tempdir().unwrap();
        picture.save(&folder.path().join(name)).unwrap();
        std::fs::read(folder.path().join(name)).unwrap()
    }

    #[test]
    fn a_png_reads_back() {
        let mut pixels = [0; 6];
        png::Decoder::new(io::Cursor::new(saved("a.png")))
            .read_info()
            .unwrap()
            .next_frame(&mut pixels)
            .unwrap();
        assert_eq!(pixels, [1, 2, 3, 255, 255, 255]);
    }

    #[test]
    fn a_bmp_has_padded_rows_from_the_bottom() {
        let bytes = saved("a.BMP");
        assert_eq!(bytes[..6], *b"BM\x3e\0\0\0");
        assert_eq!(bytes[54..], [255, 255, 255, 0, 3, 2, 1, 0]);
    }

    #[test]
    fn sizes_are_limited() {
        for (width, height) in [(0, 5), (usize::MAX, 2), (MAX_PIXELS, 2)] {
            assert!(Picture::new(width, height, WHITE).is_err());
        }
    }
}
