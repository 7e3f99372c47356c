//! What makes sense in any multiplicative structure, and the standard actions.

use super::prelude::*;

builtins!(
    /// 1, for a rational.
    /// > One(2/3)
    /// 1
    fn One(_x: Rat) {
        1
    }

    /// 0, for a rational.
    /// > Zero(2/3)
    /// 0
    fn Zero(_x: Rat) {
        0
    }

    /// The zero vector or matrix of the same shape.
    /// > Zero([3, 4])
    /// [ 0, 0 ]
    fn Zero(cx: &mut Context, list: List) {
        cx.map_entries(&list, |cx, entry| cx.call_named("Zero", std::slice::from_ref(entry)))?
    }

    /// 1/x, or `fail` for 0.
    /// > Inverse(2/3)
    /// 3/2
    fn Inverse(x: Rat) {
        x.inverse()
    }

    /// Whether x = One(x).
    /// > IsOne((1,2)^2)
    /// true
    fn IsOne(cx: &mut Context, x: Value) {
        equals_its(cx, "One", x)?
    }

    /// Whether x = Zero(x).
    /// > IsZero([0, 0])
    /// true
    fn IsZero(cx: &mut Context, x: Value) {
        equals_its(cx, "Zero", x)?
    }

    /// The commutator a^-1 * b^-1 * a * b.
    /// > Comm((1,2), (2,3))
    /// (1,2,3)
    fn Comm(cx: &mut Context, a: Value, b: Value) {
        let (forth, back) = (cx.multiply(&a, &b)?, cx.multiply(&b, &a)?);
        let undone = cx.operate(Operator::Power, &back, &Value::Word(-1))?;
        cx.multiply(&undone, &forth)?
    }

    /// The action x^g.
    /// > OnPoints(1, (1,2))
    /// 2
    fn OnPoints(cx: &mut Context, x: Value, g: Value) {
        cx.operate(Operator::Power, &x, &g)?
    }

    /// The action on a list, entry by entry.
    /// > OnTuples([1, 2], (1,3))
    /// [ 3, 2 ]
    fn OnTuples(cx: &mut Context, tuple: List, g: Value) {
        on_tuples(cx, &tuple, &g)?
    }

    /// The action on a set: entry by entry, then sorted.
    /// > OnSets([1, 2], (1,3))
    /// [ 2, 3 ]
    fn OnSets(cx: &mut Context, set: List, g: Value) {
        let images = on_tuples(cx, &set, &g)?;
        cx.set_of(&images)?
    }

    /// The action x * g.
    /// > OnRight([1, 0], [[0, 1], [1, 0]])
    /// [ 0, 1 ]
    fn OnRight(cx: &mut Context, x: Value, g: Value) {
        cx.multiply(&x, &g)?
    }
);

fn equals_its(cx: &mut Context, neutral: &str, value: Value) -> Result<bool> {
    match cx.try_named(neutral, std::slice::from_ref(&value))? {
        Some(neutral) => cx.equal(&neutral, &value),
        None => Err(value.is_not(&format!("a value that has a {neutral}"))),
    }
}

fn on_tuples(cx: &mut Context, tuple: &List, g: &Value) -> Result<List> {
    cx.map_entries(tuple, |cx, entry| cx.operate(Operator::Power, entry, g))?.to()
}
