//! Numbers in hex, as CADO-NFS writes them, or in decimal.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Radix {
    #[default]
    Decimal,
    Hex,
}

impl Radix {
    /// Reads a number in this radix, or in hex after `0x`.
    pub fn parse(self, word: &str) -> Option<u64> {
        match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
            Some(digits) => u64::from_str_radix(digits, 16).ok(),
            None if self == Radix::Hex => u64::from_str_radix(word, 16).ok(),
            None => word.parse().ok(),
        }
    }

    /// Writes a number so that [`Radix::parse`] reads it back in either radix.
    pub fn show(self, number: u64) -> String {
        if self == Radix::Hex { format!("{number:#x}") } else { number.to_string() }
    }

    /// Appends the digits of a number, without `0x`. Bulk output spends too long in `write!`.
    #[inline]
    pub fn push(self, text: &mut Vec<u8>, number: u64) {
        match self {
            Radix::Decimal => text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
            Radix::Hex => match ((number >> 32) as u32, number as u32) {
                (0, low) => push_hex(text, low),
                (high, low) => {
                    push_hex(text, high);
                    text.extend_from_slice(&hex_digits(low));
                }
            },
        }
    }

    pub fn other(self) -> Radix {
        if self == Radix::Hex { Radix::Decimal } else { Radix::Hex }
    }
}

/// The value and the count of the digits with which eight bytes begin.
///
/// The bytes are treated as lanes of one word, which spares the mispredicted branch that ends a loop over
/// digits: lines differ in length at random.
#[inline(always)]
pub(super) fn leading_digits<const RADIX: u64>(bytes: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    const TOPS: u64 = 0x80 * EACH;
    let word = u64::from_le_bytes(bytes);
    // Sets the top bit of each ASCII byte from `low` to `high`, by making the two sums carry into it or not.
    let between = |word: u64, low: u8, high: u8| {
        let ascii = word & !TOPS;
        (ascii + u64::from(0x80 - low) * EACH) & !(ascii + u64::from(0x7f - high) * EACH) & !word & TOPS
    };
    let letters = if RADIX == 16 { between(word | (0x20 * EACH), b'a', b'f') } else { 0 };
    let count = (!(between(word, b'0', b'9') | letters) & TOPS).trailing_zeros() / 8;
    let digits = ((word & (0x0f * EACH)) + 9 * (letters >> 7)).unbounded_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul(RADIX) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let quads = (pairs.wrapping_mul(RADIX.pow(2)) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((quads & 0xffff) * RADIX.pow(4) + (quads >> 32), count as usize)
}

/// Writing all eight digits and dropping the surplus takes no branch on the length.
#[inline]
fn push_hex(text: &mut Vec<u8>, number: u32) {
    let zeros = (number | 1).leading_zeros() / 4;
    text.extend_from_slice(&hex_digits(number << (4 * zeros)));
    text.truncate(text.len() - zeros as usize);
}

/// Each digit is worked out in its own byte of one word.
#[inline]
fn hex_digits(number: u32) -> [u8; 8] {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let spread = |word: u64, bits: u32, mask: u64| (word | word << bits) & mask;
    let halves = spread(number.into(), 16, 0x0000_ffff_0000_ffff);
    let nibbles = spread(spread(halves, 8, 0x00ff_00ff_00ff_00ff), 4, 15 * EACH);
    let letters = (nibbles + 6 * EACH) >> 4 & EACH;
    (nibbles + u64::from(b'0') * EACH + u64::from(b'a' - b'0' - 10) * letters).to_be_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_those_of_the_standard_formatter() {
        let mut random = fastrand::Rng::with_seed(1);
        for number in
            (0..=64).flat_map(|bits| [u64::MAX, 1 << 63, random.u64(..)].map(|top| top.unbounded_shr(bits)))
        {
            let mut text = Vec::new();
            Radix::Hex.push(&mut text, number);
            assert_eq!(text, format!("{number:x}").as_bytes());
        }
    }
}
