//! Inputs: a file or `-` for standard input, plain or compressed.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use std::path::Path;

use flate2::bufread::MultiGzDecoder;

pub const BUFFER_BYTES: usize = 1 << 16;

pub type Stream = Box<dyn Read + Send>;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name(path: &Path) -> Cow<'_, str> {
    if is_standard(path) { "standard input".into() } else { path.to_string_lossy() }
}

pub fn open(path: &Path) -> io::Result<Stream> {
    Ok(if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// The first bytes of packings that cannot be read, with the name and the command that unpacks each.
const FOREIGN_PACKINGS: [(&[u8], &str, &str); 9] = [
    (b"BZh", "bzip2", "bzcat"),
    (b"\xfd7zXZ\0", "xz", "xzcat"),
    (b"\x5d\0\0", "lzma", "lzcat"),
    (b"\x28\xb5\x2f\xfd", "zstd", "zstdcat"),
    (b"\x04\x22\x4d\x18", "lz4", "lz4cat"),
    (b"LZIP", "lzip", "lzip -dc"),
    (b"\x1f\x9d", "compress", "zcat"),
    (b"PK\x03\x04", "zip", "unzip -p"),
    (b"7z\xbc\xaf\x27\x1c", "7-Zip", "7z e -so"),
];

/// Whether a file that starts like this is gzip. It fails if the file is compressed another way.
pub fn is_gzip(start: &[u8]) -> io::Result<bool> {
    match FOREIGN_PACKINGS.iter().find(|(magic, ..)| start.starts_with(magic)) {
        Some((_, name, command)) => Err(io::Error::other(format!(
            "the file is compressed with {name}, and only gzip is read; unpack it, or pipe it in from `{command}`"
        ))),
        None => Ok(start.starts_with(&[0x1f, 0x8b])),
    }
}

/// The bytes of a stream, unpacked if it is gzip. It waits for the first of them.
pub fn unpacked(stream: Stream) -> io::Result<BufReader<Stream>> {
    let mut reader = BufReader::with_capacity(BUFFER_BYTES, stream);
    if is_gzip(reader.fill_buf()?)? {
        reader = BufReader::with_capacity(BUFFER_BYTES, Box::new(MultiGzDecoder::new(reader)));
    }
    Ok(reader)
}
