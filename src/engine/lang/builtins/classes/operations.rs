//! Set operations on unions of classes, and arithmetic on their elements.

use super::meeting;
use crate::engine::lang::builtins::prelude::*;

builtins!(
    /// Membership in a union of classes.
    /// > -5 in ResidueClass(1, 3)
    /// true
    #[operator = "in"]
    fn membership(x: Value, U: Union) {
        U.ring().as_element(&x).is_some_and(|element| U.contains(&element))
    }

    /// The union with another such set or a list. `Union` takes any number of them.
    /// > Union(ResidueClass(0, 2), ResidueClass(1, 4), [3])
    /// 0(2) U 1(4) U [ 3 ]
    fn Union2(U: Union, set: Value) {
        U.union(&U.ring().to_set(&set)?)?
    }

    /// The intersection of two unions of classes. `Intersection` takes any number of them, and lists.
    /// > Intersection(ResidueClass(0, 2), ResidueClass(1, 3))
    /// 4(6)
    fn Intersection2(U: Union, V: Union) {
        meeting(U.intersection(&same_ring(&U, V)?)?)
    }

    /// The members of `U` that are not in another such set or a list.
    /// > Difference(Integers, [0])
    /// Z \ [ 0 ]
    fn Difference(U: Union, set: Value) {
        let taken = U.ring().to_set(&set)?;
        if taken.is_whole() { List::default().into_value() } else { meeting(U.difference(&taken)?) }
    }

    /// Whether `V` lies in `U`.
    /// > IsSubset(ResidueClass(0, 2), ResidueClass(2, 6))
    /// true
    fn IsSubset(U: Union, V: Union) {
        same_ring(&U, V)?.is_subset(&U)
    }

    /// Whether `U` is empty: a list holds no whole class.
    fn IsSubset(_list: List, U: Union) {
        U.is_empty()
    }

    /// Whether a union of classes is this list; only the empty union of Z² can be.
    #[operator = "="]
    fn equality(U: Union, list: List) {
        U.is_empty() && list.is_empty()
    }

    /// The same, with the list first.
    #[operator = "="]
    fn equality(list: List, U: Union) {
        U.is_empty() && list.is_empty()
    }

    /// The set moved by an element.
    /// > ResidueClass(0, 4) + 5
    /// 1(4)
    #[operator = "+"]
    fn sum(U: Union, x: Value) {
        translated(&U, &x)?
    }

    /// The same, with the element first.
    #[operator = "+"]
    fn sum(x: Value, U: Union) {
        translated(&U, &x)?
    }

    /// The set moved back by an element.
    #[operator = "-"]
    fn difference(cx: &mut Context, U: Union, x: Value) {
        U.ring().as_element(&x).ok_or_else(Error::next_method)?;
        translated(&U, &cx.negate(&x)?)?
    }

    /// The differences of an element and the members.
    #[operator = "-"]
    fn difference(x: Value, U: Union) {
        translated(&scaled(&U, &Value::Word(-1))?, &x)?
    }

    /// The negatives of the members.
    /// > -ResidueClass(1, 4)
    /// 3(4)
    #[operator = "-"]
    fn difference(U: Union) {
        scaled(&U, &Value::Word(-1))?
    }

    /// The multiples of the members.
    /// > 3 * ResidueClass(1, 2)
    /// 3(6)
    #[operator = "*"]
    fn product(k: Value, U: Union) {
        if k.as_list().is_some() {
            return Err(Error::next_method());
        }
        scaled(&U, &k)?
    }

    /// The same, with the factor second. In Z² that may be a matrix.
    #[operator = "*"]
    fn product(U: Union, k: Value) {
        scaled(&U, &k)?
    }

    /// The members divided by `k`, which must divide them all.
    /// > ResidueClass(3, 6) / 3
    /// 1(2)
    #[operator = "/"]
    fn quotient(U: Union, k: Value) {
        let ring = U.ring();
        let divisor = ring.as_factor(&k).ok_or_else(Error::next_method)?;
        let Some((numerator, denominator)) = ring.reciprocal(&divisor) else { bail!("division by zero") };
        U.transformed(&Affine::new(ring, numerator, ring.zero(), denominator)?)?
    }
);

fn same_ring(one: &Union, other: Union) -> Result<Union> {
    if one.ring() != other.ring() {
        if one.is_whole() && other.is_whole() {
            return Err(Error::next_method());
        }
        bail!("the sets lie in different rings, {} and {}", one.ring(), other.ring());
    }
    Ok(other)
}

fn translated(set: &Union, by: &Value) -> Result<Union> {
    let by = set.ring().as_element(by).ok_or_else(Error::next_method)?;
    Ok(set.transformed(&Affine::translation(set.ring(), by))?)
}

fn scaled(set: &Union, by: &Value) -> Result<Union> {
    let ring = set.ring();
    let (a, c) = match by {
        _ if let Some(factor) = ring.as_factor(by) => (factor, ring.one()),
        Value::Fraction(ratio) => (
            ring.to_factor(&ratio.numerator().clone().into_value())?,
            ring.to_factor(&ratio.denominator().clone().into_value())?,
        ),
        _ => return Err(Error::next_method()),
    };
    Ok(set.transformed(&Affine::new(ring, a, ring.zero(), c)?)?)
}
