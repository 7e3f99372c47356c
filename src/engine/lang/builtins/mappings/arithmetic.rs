//! Composing mappings, and adding them pointwise.

use super::Represented;
use crate::engine::lang::builtins::prelude::*;

builtins!(
    /// The composition: first `f`, then `g`. `f / g` is `f * g^-1`.
    /// > RcwaMapping([[2, 0, 1]]) * RcwaMapping([[1, 1, 1]])
    /// Rcwa mapping of Z: n -> 2n+1
    #[operator = "*"]
    fn product(cx: &mut Context, f: Represented, g: Represented) {
        f.derive(&g, f.mapping.then_within(&g.mapping, cx.budget())?)
    }

    /// A power. A negative one needs a permutation.
    /// > Modulus(RcwaMapping([[1, 0, 2], [3, 1, 2]])^10)
    /// 1024
    #[operator = "^"]
    fn power(cx: &mut Context, f: Represented, k: Int) {
        f.derive(&f, f.mapping.pow(&k, cx.budget())?)
    }

    /// The conjugate `g^-1 * f * g`.
    /// > ClassShift(0, 2)^ClassTransposition(0, 2, 1, 4)
    /// ClassShift( 1(4) )
    #[operator = "^"]
    fn power(cx: &mut Context, f: Represented, g: Represented) {
        f.derive(&g, f.mapping.conjugated_within(&g.mapping, cx.budget())?)
    }

    /// The inverse of a permutation; else `fail`.
    /// > Inverse(ClassShift(0, 2))
    /// ClassShift( 0(2) )^-1
    fn Inverse(f: Represented) {
        f.mapping.try_inverse()?.map(|inverse| f.derive(&f, inverse))
    }

    /// The identity of the mapping's ring.
    fn One(f: Represented) {
        f.derive(&f, Mapping::identity(f.mapping.ring()))
    }

    /// The mapping of the same ring that is 0 everywhere.
    fn Zero(f: Represented) {
        f.derive(&f, Mapping::constant(f.mapping.ring(), f.mapping.ring().zero()))
    }

    /// The pointwise sum with a mapping or an element.
    /// > ClassShift(0, 1) + ClassShift(0, 1) + 3
    /// Rcwa mapping of Z: n -> 2n+5
    #[operator = "+"]
    fn sum(f: Represented, g: Value) {
        sum(&f, &g, 1)?
    }

    /// The same, with the element first.
    #[operator = "+"]
    fn sum(x: Value, f: Represented) {
        sum(&f, &x, 1)?
    }

    /// The pointwise difference.
    #[operator = "-"]
    fn difference(f: Represented, g: Value) {
        sum(&f, &g, -1)?
    }

    /// The same, with the element first.
    #[operator = "-"]
    fn difference(x: Value, f: Represented) {
        sum(&multiple(&f, &Value::Word(-1))?, &x, 1)?
    }

    /// The pointwise negative.
    #[operator = "-"]
    fn difference(f: Represented) {
        multiple(&f, &Value::Word(-1))?
    }

    /// The pointwise multiple.
    /// > 3 * ClassShift(0, 1)
    /// Rcwa mapping of Z: n -> 3n+3
    #[operator = "*"]
    fn product(k: Value, f: Represented) {
        f.mapping.ring().as_scalar(&k).ok_or_else(Error::next_method)?;
        multiple(&f, &k)?
    }

    /// The same, with the factor second.
    #[operator = "*"]
    fn product(f: Represented, k: Value) {
        multiple(&f, &k)?
    }

    /// The `h` with `f * h = g * f` that fixes all outside the image of the injection `f`.
    /// > Restriction(ClassShift(0, 1), RcwaMapping([[3, 1, 1]]))
    /// ClassShift( 1(3) )
    fn Restriction(g: Represented, f: Represented) {
        g.derive(&f, g.mapping.restriction(&f.mapping)?)
    }

    /// Undoes `Restriction`.
    /// > Induction(ClassShift(1, 3), RcwaMapping([[3, 1, 1]]))
    /// ClassShift( Z )
    fn Induction(h: Represented, f: Represented) {
        h.derive(&f, h.mapping.induction(&f.mapping)?)
    }

    /// `g` on a set that it maps onto itself, and the identity elsewhere.
    /// > RestrictedPerm(ClassShift(0, 1)^2, ResidueClass(1, 2))
    /// ClassShift( 1(2) )
    fn RestrictedPerm(g: Represented, set: Value) {
        let set = g.mapping.ring().to_set(&set)?;
        if g.mapping.image_of(&set)? != set {
            bail!("the mapping does not map the set onto itself");
        }
        g.derive(&g, g.mapping.only_on(&set)?)
    }

    /// An `r` for which `f * r` is the identity, for an injection `f`.
    /// > f := RcwaMapping([[2, 0, 1]]);; IsOne(f * RightInverse(f))
    /// true
    fn RightInverse(f: Represented) {
        f.derive(&f, f.mapping.right_inverse()?)
    }

    /// The mapping that undoes two injections whose images partition the ring.
    /// > Coefficients(CommonRightInverse(RcwaMapping([[2, 0, 1]]), RcwaMapping([[2, 1, 1]])))
    /// [ [ 1, 0, 2 ], [ 1, -1, 2 ] ]
    fn CommonRightInverse(l: Represented, r: Represented) {
        l.derive(&r, l.mapping.common_right_inverse(&r.mapping)?)
    }

    /// The composition in which the last mapping comes first.
    /// > CompositionMapping(RcwaMapping([[2, 0, 1]]), ClassShift(0, 1))
    /// Rcwa mapping of Z: n -> 2n+2
    fn CompositionMapping(cx: &mut Context, last: Represented, earlier: Rest<Represented>) {
        let mut earlier = earlier.0.into_iter().map(IntoValue::into_value);
        earlier.try_fold(last.into_value(), |later, mapping| cx.multiply(&mapping, &later))?
    }

    /// Whether a * b = b * a.
    /// > IsCommuting(ClassShift(0, 2), ClassShift(1, 2))
    /// true
    fn IsCommuting(cx: &mut Context, a: Value, b: Value) {
        let (forth, back) = (cx.multiply(&a, &b)?, cx.multiply(&b, &a)?);
        cx.equal(&forth, &back)?
    }
);

/// `f + sign·other`, for a mapping or an element.
fn sum(f: &Represented, other: &Value, sign: i64) -> Result<Represented> {
    let ring = f.mapping.ring();
    let constant = || ring.as_element(other).map(|element| f.derive(f, Mapping::constant(ring, element)));
    let other = other.get::<Represented>().or_else(constant).ok_or_else(Error::next_method)?;
    other.mapping.check_ring(ring)?;
    Ok(f.derive(&other, f.mapping.plus(&other.mapping.times(&ring.factor(sign))?)?))
}

fn multiple(f: &Represented, factor: &Value) -> Result<Represented> {
    let factor = f.mapping.ring().as_factor(factor).ok_or_else(Error::next_method)?;
    Ok(f.derive(f, f.mapping.times(&factor)?))
}
