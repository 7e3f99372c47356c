//! Characters and floats in the form that a value holds them.

use std::marker::PhantomData;

/// A `T` as an integer of 64 bits.
#[derive(Clone, Copy)]
pub struct Bits<T>(u64, PhantomData<T>);

impl<T> PartialEq for Bits<T> {
    #[inline]
    fn eq(&self, other: &Bits<T>) -> bool {
        self.0 == other.0
    }
}

impl From<char> for Bits<char> {
    #[inline]
    fn from(symbol: char) -> Bits<char> {
        Bits(symbol.into(), PhantomData)
    }
}

impl Bits<char> {
    #[inline]
    pub fn get(self) -> char {
        char::from_u32(self.0 as u32).unwrap_or_default()
    }
}

impl From<f64> for Bits<f64> {
    #[inline]
    fn from(number: f64) -> Bits<f64> {
        Bits(number.to_bits(), PhantomData)
    }
}

impl Bits<f64> {
    #[inline]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}
