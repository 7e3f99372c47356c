//! Reading and writing uncompressed BMP files.

use std::io::{self, Write};

use super::{BLACK, Picture, Rgb, WHITE};

const HEADERS: usize = 54;

impl Picture {
    /// An uncompressed BMP file of 24 bits or 1 bit a pixel, and whether it is the latter.
    pub fn from_bmp(bytes: &[u8]) -> Result<(Picture, bool), String> {
        if bytes.len() < HEADERS || !bytes.starts_with(b"BM") {
            return Err("it is no BMP file".into());
        }
        let field = |at: usize| i32::from_le_bytes([0, 1, 2, 3].map(|byte| bytes[at + byte]));
        let [start, info, width, height] = [10, 14, 18, 22].map(|at| field(at).unsigned_abs() as usize);
        let bits = (field(26) >> 16) as usize;
        if !matches!((bits, field(30)), (1 | 24, 0)) {
            return Err("only uncompressed pictures of 1 or 24 bits a pixel are read".into());
        }
        let stride = (width * bits).div_ceil(32) * 4;
        let cut_short = || "the file is cut short".to_owned();
        let rows = bytes
            .get(start..)
            .and_then(|rest| rest.get(..stride.checked_mul(height)?))
            .ok_or_else(cut_short)?;
        let mut picture = Picture::new(width, height, WHITE).map_err(|error| error.to_string())?;
        for (number, line) in rows.chunks(stride).enumerate() {
            let row = if field(22) < 0 { number } else { height - 1 - number };
            for column in 0..width {
                let stored = match bits {
                    1 => bytes.get(14 + info + 4 * usize::from(line[column / 8] >> (7 - column % 8) & 1)..),
                    _ => line.get(3 * column..),
                };
                let &[blue, green, red] = stored.and_then(<[u8]>::first_chunk).ok_or_else(cut_short)?;
                picture.set(column, row, [red, green, blue]);
            }
        }
        Ok((picture, bits == 1))
    }

    /// 24 bits a pixel, blue first.
    pub fn write_bmp(&self, mut out: impl Write) -> io::Result<()> {
        const PIXELS_PER_METRE: usize = 2835;
        let bytes = |row: &[Rgb]| row.iter().flat_map(|&[red, green, blue]| [blue, green, red]).collect();
        self.write_rows(&mut out, 24, PIXELS_PER_METRE, &[], bytes)
    }

    /// One bit a pixel: whatever is not black is white.
    pub fn write_monochrome_bmp(&self, mut out: impl Write) -> io::Result<()> {
        let byte = |eight: &[Rgb]| {
            eight.iter().enumerate().map(|(at, pixel)| u8::from(*pixel != BLACK) << (7 - at)).sum()
        };
        self.write_rows(&mut out, 1, 0, &[0, 0xff_ff_ff], |row| row.chunks(8).map(byte).collect())
    }

    /// The bottom row comes first, and each is padded to four bytes.
    fn write_rows(
        &self,
        out: &mut dyn Write,
        bits: usize,
        resolution: usize,
        palette: &[usize],
        bytes_of: impl Fn(&[Rgb]) -> Vec<u8>,
    ) -> io::Result<()> {
        const INFO_HEADER: usize = 40;
        const ONE_PLANE: usize = 1;
        let (stride, start) = ((self.width * bits).div_ceil(32) * 4, HEADERS + 4 * palette.len());
        let size = stride * self.height();
        let layout = [start + size, 0, start, INFO_HEADER, self.width, self.height(), bits << 16 | ONE_PLANE];
        out.write_all(b"BM")?;
        for field in [&layout, &[0, size, resolution, resolution, 0, 0][..], palette].concat() {
            out.write_all(&(field as u32).to_le_bytes())?;
        }
        for row in self.pixels.chunks(self.width).rev() {
            let mut bytes = bytes_of(row);
            bytes.resize(stride, 0);
            out.write_all(&bytes)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_depths_read_back_and_a_cut_file_is_refused() {
        let mut picture = Picture::new(35, 3, WHITE).unwrap();
        [(0, 0), (9, 1), (34, 2)].into_iter().for_each(|(column, row)| picture.set(column, row, BLACK));
        let (mut plain, mut coloured) = (Vec::new(), Vec::new());
        picture.write_monochrome_bmp(&mut plain).unwrap();
        assert_eq!(Picture::from_bmp(&plain), Ok((picture.clone(), true)));
        picture.set(1, 0, [1, 2, 3]);
        picture.write_bmp(&mut coloured).unwrap();
        assert_eq!(Picture::from_bmp(&coloured), Ok((picture, false)));
        assert!((0..coloured.len()).all(|length| Picture::from_bmp(&coloured[..length]).is_err()));
    }
}
