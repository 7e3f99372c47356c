//! A positive modulus that is written in a program, prepared so that a residue takes no division.

/// It is packed to fit into an instruction.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Modulus {
    value: u32,
    /// Just under 2^64 / value.
    reciprocal: u64,
}

impl Modulus {
    pub fn new(value: u32) -> Option<Modulus> {
        Some(Modulus { value, reciprocal: u64::MAX.checked_div(value.into())? })
    }

    #[inline(always)]
    pub fn get(&self) -> u32 {
        self.value
    }

    #[inline(always)]
    pub fn residue(&self, word: i64) -> i64 {
        let modulus = i64::from(self.value);
        if modulus & (modulus - 1) == 0 {
            return word & (modulus - 1);
        }
        if word < 0 {
            std::hint::cold_path();
            return modulus - 1 - self.of_natural(!word);
        }
        self.of_natural(word)
    }

    /// Below 2^63 the quotient is at most one too small.
    #[inline(always)]
    fn of_natural(&self, word: i64) -> i64 {
        let (word, modulus) = (word as u64, u64::from(self.value));
        let rest = word - ((u128::from(word) * u128::from(self.reciprocal)) >> 64) as u64 * modulus;
        rest.min(rest.wrapping_sub(modulus)) as i64
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Modulus;
    use crate::engine::testing::cases;

    proptest! {
        #![proptest_config(cases(500))]
        #[test]
        fn residues_are_those_of_a_division(modulus in prop_oneof![1..20_u32, 1_u32..], word: i64) {
            let multiple = word / i64::from(modulus) * i64::from(modulus);
            for word in [word, multiple, multiple.wrapping_sub(1), word >> 40, i64::MAX, i64::MIN] {
                prop_assert_eq!(Modulus::new(modulus).unwrap().residue(word), word.rem_euclid(modulus.into()));
            }
        }
    }
}
