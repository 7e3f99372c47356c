//! Orbits as lists, as unions of classes, and as objects that answer by searching.

use super::actions::{Chosen, OnValues, with_action};

use crate::engine::arith::words::Word;
use crate::engine::budget::Budget;
use crate::engine::lang::builtins::groups::Homomorphism;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::lang::value::Remaining;
use crate::engine::rcwa::dynamics::{exceeds, fixed_classes, orbits_modulo};
use crate::engine::rcwa::search::{Action, Moves, Spheres};
use crate::engine::rcwa::{Group, Monoid};

/// An orbit of more points than this is not listed unless it is known to be finite.
const MAX_LISTED_POINTS: usize = 20_000;
/// The same for unions and mappings.
const MAX_LISTED_OBJECTS: usize = 500;

/// An orbit that is long, and perhaps infinite.
pub struct Orbit {
    pub(super) group: Group,
    pub(super) representative: Value,
    action: Chosen,
}

impl Kind for Orbit {
    const NAME: &'static str = "an orbit";

    fn view(&self) -> String {
        format!("<orbit of {} under {}>", self.representative.view(), self.group.view())
    }
}

builtins!(
    /// The orbit of `x`: a sorted list if it is found to be finite, a union of classes for a tame group over Z, and
    /// otherwise an object that supports `in`, `=`, `for` and `AsList`. `x` may also be a union of classes or a mapping.
    /// > Orbit(Group(ClassTransposition(0, 2, 1, 2), ClassTransposition(1, 4, 2, 4)), [0, 5], OnSets)
    /// [ [ 0, 5 ], [ 0, 6 ], [ 1, 4 ], [ 1, 7 ], [ 2, 4 ], [ 2, 7 ], [ 3, 5 ], [ 3, 6 ] ]
    /// > Orbit(Group(ClassShift(0, 4), ClassTransposition(0, 4, 1, 4)), 8)
    /// 0(4) U 1(4)
    fn Orbit(cx: &mut Context, G: Group, x: Value, act: Option<Function>) {
        let action = Chosen::of(G.ring(), &x, act.as_ref())?;
        let orbit = Orbit { group: G, representative: cx.call_named("StructuralCopy", &[x])?, action };
        match with_action!(action, |action| closed_form(cx, &orbit, action)?) {
            Some(known) => known,
            None => orbit.into_value(),
        }
    }

    /// The orbit of a point, a union of classes or a mapping.
    /// > 7^Group(ClassTransposition(0, 4, 1, 4), ClassTransposition(1, 4, 3, 4))
    /// [ 4, 5, 7 ]
    #[operator = "^"]
    fn power(cx: &mut Context, x: Value, G: Group) {
        if G.ring().as_element(&x).is_none() && x.get::<Union>().is_none() && x.get::<Mapping>().is_none() {
            return Err(Error::next_method());
        }
        cx.call_named("Orbit", &[G.into_value(), x])?
    }

    /// All images of `x` under a monoid, if they are finitely many.
    /// > Orbit(Monoid(RcwaMapping([[1,0,2], [3,1,2]])), 3)
    /// [ 1, 2, 3, 4, 5, 8 ]
    fn Orbit(cx: &mut Context, M: Monoid, x: Value, act: Option<Function>) {
        listed(cx, M.moves(), Chosen::of(M.ring(), &x, act.as_ref())?, &x)?
    }

    /// Whether a point lies in an orbit.
    /// > G := Group(List([[0,2,1,2], [1,2,2,4], [1,4,2,6]], ClassTransposition));; O := Orbit(G, 1);
    /// <orbit of 1 under <( 0(2), 1(2) ), ( 1(2), 2(4) ), ( 1(4), 2(6) )>>
    /// > [27 in O, -27 in O]
    /// [ true, false ]
    #[operator = "in"]
    fn membership(cx: &mut Context, x: Value, O: Rc<Orbit>) {
        word_taking(cx, &O.group, O.action, &O.representative, &x)?.is_some()
    }

    /// Whether two orbits of one group are the same.
    /// > G := Group(List([[0,2,1,2], [1,2,2,4], [1,4,2,6]], ClassTransposition));; Orbit(G, 1) = Orbit(G, 27)
    /// true
    #[operator = "="]
    fn equality(cx: &mut Context, O: Rc<Orbit>, P: Rc<Orbit>) {
        if O.action != P.action || !O.group.equals(&P.group, cx.budget())? {
            return Err(rcwa::Error::undecided("only orbits of one group in one action are compared").into());
        }
        word_taking(cx, &O.group, O.action, &O.representative, &P.representative)?.is_some()
    }

    /// The point that an orbit was made from.
    /// > Representative(Orbit(Group(ClassShift(0, 1)), [0, 1], OnTuples))
    /// [ 0, 1 ]
    fn Representative(cx: &mut Context, O: Rc<Orbit>) {
        cx.call_named("StructuralCopy", std::slice::from_ref(&O.representative))?
    }

    /// The points of a long orbit, if it turns out finite.
    /// > G := Group(ClassShift(0, 1));; Length(AsList(Orbit(G, ResidueClass(0, 1000))))
    /// 1000
    fn AsList(cx: &mut Context, O: Rc<Orbit>) {
        listed(cx, &O.group.moves()?, O.action, &O.representative)?
    }

    /// An iterator over a long orbit, sphere by sphere. `for` and `First` run through the orbit so too.
    /// > G := Group(List([[0,2,1,2], [1,2,2,4], [1,4,2,6]], ClassTransposition));; First(Orbit(G, 1), n -> n > 10)
    /// 14
    fn Iterator(O: Rc<Orbit>) {
        with_action!(O.action, |action| outwards(&O.group.moves()?, action, O.representative.clone())?)
    }

    /// The length of a long orbit, if it turns out finite.
    /// > Size(Orbit(Group(ClassShift(0, 1)), ResidueClass(0, 1000)))
    /// 1000
    fn Size(cx: &mut Context, O: Rc<Orbit>) {
        listed(cx, &O.group.moves()?, O.action, &O.representative)?.to::<List>()?.len()
    }

    /// The orbits of at most `max_length` points that meet the list `S`, and stay within `bound` if that is given.
    /// In a monoid, the orbit of a point is the set of its images. With the option `finite`, a negative
    /// `max_length` sets no limit.
    /// > ShortOrbits(Group(ClassTransposition(0, 2, 1, 4), ClassTransposition(0, 4, 3, 4)), [0..3], 10)
    /// [ [ 0, 1, 3 ], [ 2, 5 ] ]
    fn ShortOrbits(cx: &mut Context, G: Moves, S: List, max_length: i64, bound: Option<Int>) {
        let are_finite = cx.flag("finite");
        let max_length = match usize::try_from(max_length) {
            Ok(limit) => limit,
            Err(_) if are_finite => usize::MAX,
            Err(_) => bail!("the length may be negative only with the option `finite`"),
        };
        let ring = G.ring();
        let admit = |point: &Element| bound.as_ref().is_none_or(|bound| !exceeds(point, bound));
        lists_value(G.short_orbits(ring.to_elements(&S)?, max_length, admit, cx.budget())?)?
    }

    /// Orbits of at most `max_length` classes, on each of which the whole group is affine. They cover every class
    /// with such an orbit whose modulus divides `bound`.
    /// > ShortResidueClassOrbits(Group(ClassTransposition(0, 2, 1, 4), ClassTransposition(0, 4, 3, 4)), 8, 10)
    /// [ [ 0(4), 3(4), 1(8) ], [ 2(4), 5(8) ] ]
    fn ShortResidueClassOrbits(cx: &mut Context, G: Group, bound: Value, max_length: usize) {
        let ring = G.ring();
        ring.class_lists_value(&G.moves()?.short_class_orbits(
            &ring.to_modulus(&bound)?,
            max_length,
            cx.budget(),
        )?)?
    }

    /// The cycles of `g`, fixed points included, on the finite orbit of `n`.
    /// > G := Group(ClassTransposition(0, 2, 1, 2), ClassTransposition(1, 4, 2, 4));; CyclesOnFiniteOrbit(G, G.2, 5)
    /// [ [ 4 ], [ 5, 6 ], [ 7 ] ]
    fn CyclesOnFiniteOrbit(cx: &mut Context, G: Group, g: Mapping, n: Value) {
        lists_value(G.cycles_on_orbit(&g, G.ring().to_element(&n)?, cx.budget())?)?
    }

    /// The finest partition of the residues modulo `m` whose parts, as unions of classes, every generator keeps.
    /// > OrbitsModulo(Group(ClassTransposition(1, 4, 3, 4), ClassTransposition(0, 3, 2, 6)), 6)
    /// [ [ 0, 1, 2, 3, 5 ], [ 4 ] ]
    fn OrbitsModulo(cx: &mut Context, G: Moves, m: Value) {
        lists_value(orbits_modulo(G.ring(), G.generators(), &G.ring().to_factor(&m)?, cx.budget())?)?
    }

    /// For each part of `OrbitsModulo`, the homomorphism that keeps what an element does there and fixes the rest.
    /// > G := Group(ClassShift(0, 2) * ClassShift(1, 2));; List(ProjectionsToInvariantUnionsOfResidueClasses(G, 2), Image)
    /// [ <ClassShift( 0(2) )>, <ClassShift( 1(2) )> ]
    fn ProjectionsToInvariantUnionsOfResidueClasses(cx: &mut Context, G: Group, m: Value) {
        let (ring, modulus) = (G.ring(), G.ring().to_factor(&m)?);
        let projection = |part: &Vec<Element>| {
            let set = Union::new(ring, part.iter().map(|residue| Class::of(ring, residue, &modulus)))?;
            let image = G.projection(&set)?.into_value();
            let project =
                move |_: &mut Context, g: &Value| Ok(g.to::<Mapping>()?.only_on(&set)?.into_value());
            Ok(Homomorphism::new(G.clone().into_value(), image, project))
        };
        orbits_modulo(ring, G.generators(), &modulus, cx.budget())?
            .iter()
            .map(projection)
            .collect::<Result<Vec<_>>>()?
    }

    /// The classes with a modulus from 2 to `max_modulus` that every generator maps onto themselves.
    /// > FixedResidueClasses(Group(ClassTransposition(0, 4, 2, 4), ClassShift(1, 2)), 4)
    /// [ 0(2), 1(2) ]
    fn FixedResidueClasses(cx: &mut Context, G: OverZ<Moves>, max_modulus: i64) {
        Integers.classes_value(&fixed_classes(G.generators(), max_modulus, cx.budget())?)?
    }

    /// The group that an orbit was made with.
    /// > UnderlyingGroup(Orbit(Group(ClassShift(0, 1)), [0, 1], OnTuples))
    /// <ClassShift( Z )>
    fn UnderlyingGroup(O: Rc<Orbit>) {
        O.group.clone()
    }

    /// Whether a long orbit of points lies in a set that holds one of them and that the group keeps. For another set
    /// this is a search for a point outside.
    /// > IsSubset(Integers, Orbit(Group(List([[0,2,1,2], [1,2,2,4], [1,4,2,6]], ClassTransposition)), 1))
    /// true
    fn IsSubset(cx: &mut Context, U: Union, O: Rc<Orbit>) {
        if O.action != Chosen::Points || U.ring() != O.group.ring() {
            return Ok(false);
        }
        let mut is_kept = true;
        for generator in O.group.generators() {
            is_kept &= generator.image_of(&U)? == U;
        }
        let points = outwards(&O.group.moves()?, rcwa::search::OnPoints, O.representative.clone())?;
        while let Some(point) = points.advance(cx.budget())? {
            let is_inside = U.contains(&U.ring().to_element(&point)?);
            if is_kept || !is_inside {
                return Ok(is_inside);
            }
        }
        true
    }
);

/// The orbit as a list or a union, unless it stays an object.
fn closed_form<A: OnValues>(cx: &Context, orbit: &Orbit, action: A) -> Result<Option<Value>> {
    let (group, ring, budget) = (&orbit.group, orbit.group.ring(), cx.budget());
    let point = action.read(ring, &orbit.representative)?;
    let points = listed_if_short(group, action, &point, budget)?;
    if points.is_none() && orbit.action == Chosen::Points {
        return Ok(group
            .exact_orbit(&ring.to_element(&orbit.representative)?, budget)?
            .map(Union::into_value));
    }
    points.map(|points| action.write_sorted(points, &orbit.representative)).transpose()
}

/// The points of an orbit that is short, or lies in a finite group.
pub(super) fn listed_if_short<A: Action>(
    group: &Group,
    action: A,
    point: &A::Point,
    budget: &Budget,
) -> Result<Option<Vec<A::Point>>> {
    let (moves, limit) = (group.moves()?, if A::IS_COSTLY { MAX_LISTED_OBJECTS } else { MAX_LISTED_POINTS });
    let up_to = |limit| Spheres::new(&moves, action, point.clone()).into_orbit(limit, budget);
    Ok(match up_to(limit)? {
        None if rcwa::Error::unless_undecided(group.is_finite(budget))? == Some(true) => up_to(usize::MAX)?,
        points => points,
    })
}

/// The orbit of `like`, sphere by sphere and each in order.
pub fn outwards<A: OnValues + 'static>(moves: &Moves, action: A, like: Value) -> Result<Remaining> {
    let centre = action.read(moves.ring(), &like)?;
    let mut spheres = Spheres::new(moves, action, centre.clone()).forgetting();
    let mut descending = vec![centre];
    Ok(Remaining::computed(move |budget| {
        if descending.is_empty() && !spheres.is_complete() {
            spheres.grow(budget)?;
            descending.extend(spheres.current().cloned());
            descending.sort_unstable();
            descending.reverse();
        }
        Ok(descending.pop().map(|point| action.write(point, &like)))
    }))
}

fn listed(cx: &Context, moves: &Moves, chosen: Chosen, point: &Value) -> Result<Value> {
    with_action!(chosen, |action| {
        let spheres = Spheres::new(moves, action, action.read(moves.ring(), point)?)
            .grown_to(usize::MAX, cx.budget())?;
        action.write_sorted(spheres.into_ball(), point)
    })
}

/// A word that takes one value to another; `None` if there is none.
pub(super) fn word_taking(
    cx: &Context,
    group: &Group,
    chosen: Chosen,
    source: &Value,
    target: &Value,
) -> Result<Option<Word>> {
    with_action!(chosen, |action| {
        let (source, target) = (action.read(group.ring(), source)?, action.read(group.ring(), target)?);
        Ok(group.word_taking(action, &source, &target, cx.budget())?)
    })
}
