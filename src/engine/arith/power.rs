//! Powers by repeated squaring, in anything that has a product.

use std::convert::Infallible;

/// `base^exponent`, from the highest bit down: each step squares, and multiplies by the base if its bit is set.
/// The base is the left factor there, which suits a product that skips the zeros on that side.
pub fn try_power<T, E>(
    base: &T,
    exponent: u64,
    one: T,
    mut multiply: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
        let square = multiply(&power, &power)?;
        if exponent >> bit & 1 == 1 { multiply(base, &square) } else { Ok(square) }
    })
}

/// [`try_power`] for a product that cannot fail.
pub fn power<T>(base: &T, exponent: u64, one: T, multiply: impl Fn(&T, &T) -> T) -> T {
    let Ok(power) = try_power(base, exponent, one, |left, right| Ok::<_, Infallible>(multiply(left, right)));
    power
}
