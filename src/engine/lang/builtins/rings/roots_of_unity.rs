//! Roots of unity, the only irrational numbers of GAP that RCWA gives.

use std::cmp::Ordering;

use crate::engine::lang::builtins::prelude::*;

/// As a fraction of a turn, between 0 and 1 and other than 1/2.
#[derive(Clone)]
struct RootOfUnity(Rat);

/// exp(2πi·turns).
pub fn root_of_unity(turns: Rat) -> Value {
    let turns = &turns - &Rat::from(turns.floor());
    match turns.denominator().to_i64() {
        Some(1) => Value::Word(1),
        Some(2) => Value::Word(-1),
        _ => RootOfUnity(turns).into_value(),
    }
}

/// A root of unity as an argument, which may be 1 or −1.
struct Turns(Rat);

impl FromValue for Turns {
    fn expected() -> String {
        RootOfUnity::NAME.into()
    }

    fn from_value(value: &Value) -> Option<Turns> {
        match value.as_word() {
            Some(sign @ (1 | -1)) => Some(Turns(Rat::new((1 - sign).into(), Int::new(4)))),
            _ => value.get().map(|RootOfUnity(turns)| Turns(turns)),
        }
    }
}

impl Kind for RootOfUnity {
    const NAME: &'static str = "a root of unity";

    /// Of a root and its negative, the one of lower order or else of lower exponent is spelt out.
    fn view(&self) -> String {
        let half = Rat::new(Int::ONE, Int::new(2));
        let opposite = if self.0 > half { &self.0 - &half } else { &self.0 + &half };
        let is_negated = (opposite.denominator(), &opposite) < (self.0.denominator(), &self.0);
        let (sign, turns) = if is_negated { ("-", &opposite) } else { ("", &self.0) };
        match turns.numerator() {
            exponent if exponent.is_one() => format!("{sign}E({})", turns.denominator()),
            exponent => format!("{sign}E({})^{exponent}", turns.denominator()),
        }
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.cmp(&other.0))
    }
}

builtins!(
    /// The root of unity exp(2πi/n). Such roots can be multiplied, but not added.
    /// > [E(4)^2, E(4)^3, E(6), E(3) * E(4) / E(12)^7]
    /// [ -1, -E(4), -E(3)^2, 1 ]
    fn E(n: Positive) {
        root_of_unity(Rat::new(Int::ONE, n.0.into()))
    }

    /// The product of two roots of unity.
    #[operator = "*"]
    fn product(z: Turns, w: Turns) {
        root_of_unity(z.0 + w.0)
    }

    /// A power of one.
    #[operator = "^"]
    fn power(z: RootOfUnity, k: Int) {
        root_of_unity(z.0 * Rat::from(k))
    }

    /// Its negative.
    #[operator = "-"]
    fn difference(z: RootOfUnity) {
        root_of_unity(z.0 + Rat::new(Int::ONE, Int::new(2)))
    }

    /// Its inverse.
    fn Inverse(z: RootOfUnity) {
        root_of_unity(-&z.0)
    }

    /// Its order.
    fn Order(z: RootOfUnity) {
        z.0.denominator().clone()
    }
);
