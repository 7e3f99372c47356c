//! The typeset symbols of text that is pasted from a paper.

/// The ASCII character that a typeset one stands for. Lexers apply it as they go, so places stay exact.
pub fn plain_symbol(symbol: char) -> char {
    match symbol {
        '−' | '–' | '‐' | '‑' | '—' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' => '*',
        '≡' => '=',
        '∕' | '⁄' | '÷' => '/',
        '“' | '”' => '"',
        '\u{a0}' | '\u{2002}'..='\u{200b}' | '\u{202f}' | '\u{feff}' => ' ',
        // The italic letters of mathematics. Unicode has the h elsewhere, as Planck's constant.
        '𝑎'..='𝑧' => char::from(b'a' + (u32::from(symbol) - u32::from('𝑎')) as u8),
        'ℎ' => 'h',
        other => other,
    }
}

const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// An exponent in superscript digits; nothing for 1.
pub fn raised(exponent: u64) -> String {
    let digits = exponent.to_string();
    digits.bytes().filter(|_| exponent != 1).map(|digit| RAISED[usize::from(digit - b'0')]).collect()
}

/// The value of a superscript digit.
pub fn raised_digit(symbol: char) -> Option<u32> {
    RAISED.iter().position(|&digit| digit == symbol).map(|value| value as u32)
}

/// The value of a subscript digit.
pub fn lowered_digit(symbol: char) -> Option<u32> {
    ('₀'..='₉').contains(&symbol).then(|| u32::from(symbol) - u32::from('₀'))
}
