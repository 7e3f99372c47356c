//! The numbers of a relation, taken off the front of its line.

use crate::engine::renumber::radix::leading_digits;

/// Takes up to 18 digits off `text`, and the byte `end` after them.
#[inline]
pub fn take_decimal(text: &mut &[u8], end: u8) -> Option<i64> {
    let (mut value, mut length) = (0, 0);
    for digit in text.iter().take(18).take_while(|byte| byte.is_ascii_digit()) {
        (value, length) = (value * 10 + i64::from(digit - b'0'), length + 1);
    }
    *text = text[length..].strip_prefix(&[end]).filter(|_| length > 0)?;
    Some(value)
}

/// Takes up to 16 hex digits off `text`.
#[inline(always)]
pub fn take_hex(text: &mut &[u8]) -> Option<u64> {
    match take_eight(text) {
        (_, 0) => None,
        (high, 8) => {
            let (low, length) = take_eight(text);
            Some(high << (4 * length) | low)
        }
        (value, _) => Some(value),
    }
}

/// Takes up to eight hex digits, and gives their value and their number.
#[inline(always)]
fn take_eight(text: &mut &[u8]) -> (u64, usize) {
    let bytes = match text.first_chunk() {
        Some(&bytes) => bytes,
        None => text.iter().rev().fold(0, |word: u64, &byte| word << 8 | u64::from(byte)).to_le_bytes(),
    };
    let (value, length) = leading_digits::<16>(bytes);
    *text = &text[length..];
    (value, length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_of_any_length_ends_at_any_byte_that_is_no_digit() {
        for (length, end) in (0..=16).flat_map(|length| (0..=u8::MAX).map(move |end| (length, end))) {
            let digits = &"f09aAF1b2C3d4E58"[..length];
            for after in [&[][..], &[end], &[end, b'1', b'2', b'3', b'4', b'5', b'6', b'7', b'8']] {
                let line = [digits.as_bytes(), after].concat();
                let mut rest = &line[..];
                let found = take_hex(&mut rest);
                assert!(
                    end.is_ascii_hexdigit() || (found, rest) == (u64::from_str_radix(digits, 16).ok(), after),
                    "{line:?}"
                );
            }
        }
    }
}
