//! What kind of group a permutation group is.

use super::permutation_groups::{counted_from_one, elements};
use crate::engine::arith::perm::{PermGroup, Point};
use crate::engine::arith::primes;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::sorting::ordered_set;

builtins!(
    /// Whether one permutation generates the group.
    /// > [IsCyclic(Group((1,2), (3,4,5))), IsCyclic(Group((1,2), (3,4)))]
    /// [ true, false ]
    fn IsCyclic(cx: &mut Context, P: PermGroup) {
        P.is_abelian(cx.budget())? && P.exponent(cx.budget())? == PermGroup::order(&P, cx.budget())?
    }

    /// Whether the group has all permutations of its moved points.
    /// > IsNaturalSymmetricGroup(Group((2,4), (4,7)))
    /// true
    fn IsNaturalSymmetricGroup(cx: &mut Context, P: PermGroup) {
        has_index_in_symmetric(cx, &P, 1)?
    }

    /// Whether it has just the even ones.
    /// > IsNaturalAlternatingGroup(Group((1,2,3), (2,3,4)))
    /// true
    fn IsNaturalAlternatingGroup(cx: &mut Context, P: PermGroup) {
        P.is_trivial() || has_index_in_symmetric(cx, &P, 2)?
    }

    /// The length of the lower central series of a nilpotent group.
    /// > NilpotencyClassOfGroup(Group((1,2,3,4), (1,3)))
    /// 2
    fn NilpotencyClassOfGroup(cx: &mut Context, P: PermGroup) {
        P.nilpotency_class(cx.budget())?.ok_or_else(|| Error::new("the group is not nilpotent"))?
    }

    /// Whether that series ends in the trivial group.
    /// > IsNilpotent(SymmetricGroup(3))
    /// false
    fn IsNilpotent(cx: &mut Context, P: PermGroup) {
        P.nilpotency_class(cx.budget())?.is_some()
    }

    /// A partition of an orbit, by default the moved points, that the group keeps. Its blocks are as small as they
    /// can be with more than one point.
    /// > Blocks(CyclicGroup(6), [1 .. 6])
    /// [ [ 1, 4 ], [ 2, 5 ], [ 3, 6 ] ]
    fn Blocks(cx: &mut Context, P: PermGroup, points: Option<Vec<Positive>>) {
        let orbit =
            as_orbit(&P, points).ok_or_else(|| Error::new("the points must be one orbit of the group"))?;
        Value::list(P.smallest_blocks(&orbit, cx.budget())?.into_iter().map(counted_from_one))
    }

    /// Whether the points are one orbit that has no such blocks but itself.
    /// > [IsPrimitive(CyclicGroup(5)), IsPrimitive(CyclicGroup(6), [1 .. 6])]
    /// [ true, false ]
    fn IsPrimitive(cx: &mut Context, P: PermGroup, points: Option<Vec<Positive>>) {
        as_orbit(&P, points)
            .map(|orbit| P.smallest_blocks(&orbit, cx.budget()))
            .transpose()?
            .is_some_and(|blocks| blocks.len() == 1)
    }

    /// Whether a permutation group is simple. A perfect one that is not alternating is listed to find out.
    /// > List([AlternatingGroup(30), MathieuGroup(11), SymmetricGroup(5)], IsSimpleGroup)
    /// [ true, true, false ]
    fn IsSimpleGroup(cx: &mut Context, P: PermGroup) {
        let order = PermGroup::order(&P, cx.budget())?;
        if P.is_abelian(cx.budget())? {
            return Ok(primes::is_prime(&order));
        }
        if !P.derived_subgroup(cx.budget())?.contains_group(&P, cx.budget())? {
            return Ok(false);
        }
        if has_index_in_symmetric(cx, &P, 2)? {
            return Ok(true);
        }
        let mut untried = ordered_set(elements(cx, &P, 0)?.into_iter().skip(1));
        while let Some(element) = untried.pop_first() {
            let closure =
                P.structure(cx.budget())?.normal_closure(vec![element.clone().into()], cx.budget())?;
            if closure.order().as_ref() != Some(&order) {
                return Ok(false);
            }
            let mut conjugates = vec![element];
            while let Some(next) = conjugates.pop() {
                cx.step()?;
                let further = P.generators().iter().map(|by| next.conjugate(by));
                conjugates.extend(further.filter(|conjugate| untried.remove(conjugate)));
            }
        }
        true
    }
);

fn has_index_in_symmetric(cx: &Context, group: &PermGroup, index: i64) -> Result<bool> {
    let (order, mut factorial) = (group.order(cx.budget())? * index, Int::ONE);
    for factor in 1..=group.orbits().concat().len() {
        cx.budget().check_at(factor)?;
        factorial *= factor as i64;
        if factorial > order {
            break;
        }
    }
    Ok(factorial == order)
}

/// The points, or else the moved ones, in order and counted from 0, if they are one orbit.
pub(super) fn as_orbit(group: &PermGroup, points: Option<Vec<Positive>>) -> Option<Vec<Point>> {
    let mut points = match points {
        Some(points) => {
            points.iter().map(|point| Point::try_from(point.0 - 1).ok()).collect::<Option<_>>()?
        }
        None => group.orbits().concat(),
    };
    points.sort_unstable();
    points.dedup();
    let mut orbit = match points.first() {
        Some(&first) if (first as usize) < group.degree() => group.orbit(first),
        first => Vec::from_iter(first.copied()),
    };
    orbit.sort_unstable();
    (orbit == points).then_some(points)
}
