//! Arithmetic that writes over a number, and reuses its memory if nothing shares that.

use std::sync::Arc;

use rug::ops::RemRounding;
use rug::{Assign, Integer};

use super::Int;
use super::Repr::{Big, Word};

macro_rules! operation {
    ($name:ident, $sign:tt) => {
        pub fn $name(&mut self, a: &Int, b: &Int) {
            match (&a.0, &b.0) {
                (Big(a), Big(b)) => self.overwrite(|result| result.assign(&**a $sign &**b)),
                (Big(a), Word(b)) => self.overwrite(|result| result.assign(&**a $sign *b)),
                (Word(a), Big(b)) => self.overwrite(|result| result.assign(*a $sign &**b)),
                (Word(a), Word(b)) => self.overwrite(|result| result.assign(i128::from(*a) $sign i128::from(*b))),
            }
        }
    };
}

impl Int {
    #[inline]
    fn overwrite(&mut self, compute: impl FnOnce(&mut Integer)) {
        let mut fresh = Integer::new();
        let Some(own) = (if let Big(shared) = &mut self.0 { Arc::get_mut(shared) } else { None }) else {
            compute(&mut fresh);
            return *self = fresh.into();
        };
        compute(own);
        if let Some(word) = own.to_i64() {
            *self = Int::new(word);
        }
    }

    operation!(set_sum, +);
    operation!(set_difference, -);
    operation!(set_product, *);

    /// As [`Int::modulo`].
    pub fn set_residue(&mut self, a: &Int, modulus: &Int) {
        match (&a.0, &modulus.0) {
            (Big(a), Big(modulus)) => self.overwrite(|result| result.assign((&**a).rem_euc(&**modulus))),
            _ => *self = a.modulo(modulus),
        }
    }

    /// As [`Int::div_exact`].
    pub fn set_exact_quotient(&mut self, a: &Int, divisor: &Int) {
        match (&a.0, divisor.to_i64().and_then(|word| u32::try_from(word).ok())) {
            (Big(a), Some(word)) if word.is_power_of_two() => {
                self.overwrite(|result| result.assign(&**a >> word.trailing_zeros()))
            }
            (Big(a), Some(word)) => self.overwrite(|result| result.assign(a.div_exact_u_ref(word))),
            _ => *self = a.div_exact(divisor),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::cases;

    fn integer() -> impl Strategy<Value = Int> {
        (any::<i64>(), 0..64, 0..3_u32)
            .prop_map(|(word, shift, limbs)| Int::new(word >> shift) * Int::new(6).pow(30 * limbs))
    }

    proptest! {
        #![proptest_config(cases(300))]
        #[test]
        fn reusing_memory_changes_no_result(a in integer(), b in integer(), old in integer()) {
            let result = |set: fn(&mut Int, &Int, &Int), left: &Int| {
                let (mut own, mut shared) = (&old + 1, old.clone());
                set(&mut own, left, &b);
                set(&mut shared, left, &b);
                assert_eq!(own, shared);
                own
            };
            prop_assert_eq!(result(Int::set_sum, &a), &a + &b);
            prop_assert_eq!(result(Int::set_difference, &a), &a - &b);
            prop_assert_eq!(result(Int::set_product, &a), &a * &b);
            if !b.is_zero() {
                prop_assert_eq!(result(Int::set_residue, &a), &a - a.div_floor(&b.abs()) * b.abs());
                prop_assert_eq!(result(Int::set_exact_quotient, &(&a * &b)), a.clone());
            }
        }
    }
}
