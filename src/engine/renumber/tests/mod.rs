//! Tests of reading, on tables that are written here in the plainest way.

mod damage;
mod headers;
mod large;
mod reading;
pub mod specimen;

use super::{Excerpt, Options, Table};
use crate::engine::budget::Budget;

fn open(bytes: impl Into<Vec<u8>>) -> Table {
    Table::from_bytes("test", bytes.into(), &Options::default()).unwrap()
}

fn unlimited() -> Budget {
    Budget::unlimited()
}

fn listing(table: &Table) -> String {
    let mut text = Vec::new();
    table.write_listing(&Excerpt::of(0..u64::MAX), &mut text, &unlimited()).unwrap();
    String::from_utf8(text).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::new(2));
    std::io::copy(&mut encoder, &mut packed).unwrap();
    packed
}
