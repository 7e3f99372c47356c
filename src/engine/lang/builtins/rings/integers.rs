//! The ring Z, and the sets of numbers beside it.

use std::cmp::Ordering;

use crate::engine::lang::builtins::prelude::*;

/// The infinite sets of numbers that are no unions of classes. Each lies in the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Numbers {
    PositiveIntegers,
    NonnegativeIntegers,
    Rationals,
}

impl Kind for Numbers {
    const NAME: &'static str = "a set of numbers";

    fn view(&self) -> String {
        format!("{self:?}")
    }

    fn order(&self, other: &Numbers) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Numbers {
    fn contains(self, value: &Value) -> bool {
        match (self, value) {
            (Numbers::PositiveIntegers, value) => value.as_int().is_some_and(|n| n.is_positive()),
            (Numbers::NonnegativeIntegers, value) => value.as_int().is_some_and(|n| !n.is_negative()),
            (Numbers::Rationals, value) => value.is_rational(),
        }
    }

    /// A class holds negative numbers.
    fn includes(self, set: &Union) -> bool {
        self == Numbers::Rationals && matches!(set.ring(), Integers | Ring::Localized(_))
    }

    fn lies_in(self, set: &Union) -> bool {
        let is_of_numbers = matches!(set.ring(), Integers | Ring::Localized(_));
        let is_missed = |point: &Element| self.contains(&point.clone().into_value());
        self != Numbers::Rationals
            && is_of_numbers
            && set.density() == Rat::ONE
            && !set.excluded().iter().any(is_missed)
    }

    /// The union or the intersection with a union of classes, where one holds the other.
    fn nested(self, set: Union, wants_larger: bool) -> Result<Value> {
        let is_larger = self.includes(&set);
        if !is_larger && !self.lies_in(&set) {
            bail!("the result is no list, no union of classes and none of the named sets of numbers");
        }
        Ok(if is_larger == wants_larger { self.into_value() } else { set.into_value() })
    }
}

builtins!(
    /// The ring Z, which is also the class 0(1).
    /// > [7 in Integers, 1/2 in Integers]
    /// [ true, false ]
    const fn Integers() {
        Integers
    }

    /// The set of rational numbers.
    /// > 1/2 in Rationals
    /// true
    const fn Rationals() {
        Numbers::Rationals
    }

    /// The integers from 1 on.
    /// > 0 in PositiveIntegers
    /// false
    const fn PositiveIntegers() {
        Numbers::PositiveIntegers
    }

    /// The integers from 0 on.
    /// > 0 in NonnegativeIntegers
    /// true
    const fn NonnegativeIntegers() {
        Numbers::NonnegativeIntegers
    }

    /// Membership in one of these sets.
    #[operator = "in"]
    fn membership(x: Value, numbers: Numbers) {
        numbers.contains(&x)
    }

    /// Whether one of these sets lies in another.
    /// > [IsSubset(Rationals, Integers), IsSubset(Integers, PositiveIntegers), IsSubset(PositiveIntegers, Integers)]
    /// [ true, true, false ]
    fn IsSubset(larger: Numbers, smaller: Numbers) {
        smaller <= larger
    }

    /// Whether a union of classes lies in one.
    fn IsSubset(numbers: Numbers, U: Union) {
        numbers.includes(&U)
    }

    /// Whether one lies in a union of classes.
    fn IsSubset(U: Union, numbers: Numbers) {
        numbers.lies_in(&U)
    }

    /// None lies in a list.
    fn IsSubset(_list: List, _numbers: Numbers) {
        false
    }

    /// The union of one with a list, if that is one of them again.
    /// > Union(PositiveIntegers, [0, 5])
    /// NonnegativeIntegers
    fn Union2(numbers: Numbers, list: List) {
        let added = Vec::from_iter(list.iter().filter(|entry| !numbers.contains(entry)));
        match added.iter().find(|entry| entry.as_word() != Some(0)) {
            Some(other) => {
                bail!("no set that can be named holds {} and {}", numbers.view(), other.describe())
            }
            None if added.is_empty() => numbers,
            None => Numbers::NonnegativeIntegers,
        }
    }

    /// The larger of two.
    fn Union2(one: Numbers, other: Numbers) {
        one.max(other)
    }

    /// The larger of one and a union of classes, if either holds the other.
    fn Union2(numbers: Numbers, U: Union) {
        numbers.nested(U, true)?
    }

    /// The same, with the union first.
    fn Union2(U: Union, numbers: Numbers) {
        numbers.nested(U, true)?
    }

    /// The smaller of two.
    fn Intersection2(one: Numbers, other: Numbers) {
        one.min(other)
    }

    /// The smaller of one and a union of classes, if either holds the other.
    fn Intersection2(numbers: Numbers, U: Union) {
        numbers.nested(U, false)?
    }

    /// The same, with the union first.
    fn Intersection2(U: Union, numbers: Numbers) {
        numbers.nested(U, false)?
    }

    /// `infinity`, for these sets.
    fn Size(_numbers: Numbers) {
        Value::Infinity
    }

    /// They are not finite.
    fn IsFinite(_numbers: Numbers) {
        false
    }

    /// Whether the value is the ring Z.
    /// > IsIntegers(ResidueClass(0, 1))
    /// true
    fn IsIntegers(value: Value) {
        value.get() == Some(Integers)
    }
);
