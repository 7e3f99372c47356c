//! The lines of an input too long to read whole, however it was saved: gzip, UTF-16, a byte-order mark, CRLF.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;

use super::text::Utf16;

/// The longest line. The rest of a longer one is skipped.
pub const MAX_LINE_BYTES: usize = 1 << 16;

type Reader = BufReader<Box<dyn Read + Send>>;

pub struct LineStream {
    reader: Reader,
    line: Vec<u8>,
    number: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the line is longer than {MAX_LINE_BYTES} bytes")]
pub struct TooLong;

pub struct NumberedLine<'s> {
    /// Counted from 1.
    pub number: u64,
    /// Without the white space around it.
    pub text: Result<Cow<'s, str>, TooLong>,
}

impl LineStream {
    /// Waits for the first bytes, which tell how the text is saved.
    pub fn new(input: impl Read + Send + 'static) -> io::Result<LineStream> {
        let buffered = |input: Box<dyn Read + Send>| BufReader::with_capacity(MAX_LINE_BYTES, input);
        let mut reader = buffered(Box::new(input));
        if reader.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
            reader = buffered(Box::new(MultiGzDecoder::new(reader)));
        }
        if let Some(order) = Utf16::detect(reader.fill_buf()?) {
            reader = buffered(Box::new(Narrowed::new(reader, order)));
        }
        Ok(LineStream { reader, line: Vec::new(), number: 0 })
    }

    pub fn next_line(&mut self) -> io::Result<Option<NumberedLine<'_>>> {
        // An input that never ends its line must not be read for ever.
        const MOST_SKIPPED_BYTES: u64 = 1 << 30;
        self.line.clear();
        if self.reader.by_ref().take(MAX_LINE_BYTES as u64 + 1).read_until(b'\n', &mut self.line)? == 0 {
            return Ok(None);
        }
        self.number += 1;
        let text = if self.line.len() > MAX_LINE_BYTES && !self.line.ends_with(b"\n") {
            if self.reader.by_ref().take(MOST_SKIPPED_BYTES).skip_until(b'\n')? as u64 == MOST_SKIPPED_BYTES {
                return Err(io::Error::other(format!("line {} does not end", self.number)));
            }
            Err(TooLong)
        } else {
            let line = self.line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.line).trim_ascii();
            Ok(str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::Borrowed))
        };
        Ok(Some(NumberedLine { number: self.number, text }))
    }

    /// Whether the next line can be had without waiting for the input.
    pub fn has_line_ready(&self) -> bool {
        memchr::memrchr(b'\n', self.reader.buffer()).is_some()
    }
}

/// UTF-16 read as ASCII, for formats of numbers: any other character becomes `?`.
pub struct Narrowed<R> {
    reader: R,
    order: Utf16,
    /// The first byte of a unit whose second has not been read.
    half: Option<u8>,
}

impl<R: Read> Narrowed<R> {
    pub fn new(reader: R, order: Utf16) -> Narrowed<R> {
        Narrowed { reader, order, half: None }
    }
}

impl<R: Read> Read for Narrowed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const BYTE_ORDER_MARK: u16 = 0xfeff;
        let unit_of = if self.order == Utf16::Little { u16::from_le_bytes } else { u16::from_be_bytes };
        loop {
            let (read, mut written) = (self.reader.read(buffer)?, 0);
            for at in 0..read {
                match self.half.take().map(|first| unit_of([first, buffer[at]])) {
                    None => self.half = Some(buffer[at]),
                    Some(BYTE_ORDER_MARK) => {}
                    Some(unit) => {
                        buffer[written] = u8::try_from(unit).ok().filter(u8::is_ascii).unwrap_or(b'?');
                        written += 1;
                    }
                }
            }
            if written > 0 || read == 0 {
                return Ok(written);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    fn lines_of(bytes: Vec<u8>) -> Vec<Result<String, TooLong>> {
        let mut stream = LineStream::new(Cursor::new(bytes)).unwrap();
        std::iter::from_fn(|| Some(stream.next_line().unwrap()?.text.map(Cow::into_owned))).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        let saved = "\u{feff}47 20 1\r\n\r\n 3d 9 1";
        let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(&little[..], flate2::Compression::fast())
            .read_to_end(&mut packed)
            .unwrap();
        for bytes in [saved.into(), little, big, packed] {
            assert_eq!(lines_of(bytes), ["47 20 1", "", "3d 9 1"].map(|line| Ok(line.to_owned())));
        }
    }

    #[test]
    fn a_line_past_the_limit_is_skipped() {
        let text = format!("{}\nnext\n", "7".repeat(3 * MAX_LINE_BYTES));
        assert_eq!(lines_of(text.into()), [Err(TooLong), Ok("next".into())]);
    }
}
