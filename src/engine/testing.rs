//! What the tests of several parts share.

use fastrand::Rng;

/// `text` with a few symbols dropped, doubled, overwritten by another of its own, or put in from `alphabet`.
pub fn mutated(rng: &mut Rng, text: &str, alphabet: &str) -> String {
    let (mut symbols, alphabet): (Vec<char>, Vec<char>) =
        (text.chars().collect(), alphabet.chars().collect());
    for _ in 0..rng.usize(1..5).min(symbols.len()) {
        let at = rng.usize(..symbols.len());
        match rng.u8(..4) {
            0 => drop(symbols.remove(at)),
            1 => symbols.insert(at, symbols[at]),
            2 => symbols[at] = symbols[rng.usize(..symbols.len())],
            _ => symbols.insert(at, alphabet[rng.usize(..alphabet.len())]),
        }
    }
    symbols.into_iter().collect()
}
