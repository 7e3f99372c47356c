//! Making residue classes and their unions.

use std::ops::ControlFlow;

use crate::engine::arith::Poly;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::classes::{
    class_pairs, count_class_pairs, disjoint_pairs, dividing_class_pairs, for_each_cover,
};
use crate::engine::sorting::Arrange;

builtins!(
    /// The class r(m) = r + mZ. As in RCWA, the larger of the two arguments is taken as the modulus. With a
    /// polynomial or a matrix, the class lies in that ring.
    /// > [ResidueClass(-1, 4), ResidueClass(7, 4)]
    /// [ 3(4), 4(7) ]
    fn ResidueClass(cx: &mut Context, r: Value, m: Value) {
        let (r, m) = if cx.compare(&r, &m)?.is_gt() { (m, r) } else { (r, m) };
        class(&Ring::of_modulus(&m).ok_or_else(Error::next_method)?, &r, &m)?
    }

    /// The same, from the list `[r, m]`.
    /// > List([[0, 2], [1, 4]], ResidueClass)
    /// [ 0(2), 1(4) ]
    fn ResidueClass(cx: &mut Context, pair: [Value; 2]) {
        cx.call_named("ResidueClass", &pair)?
    }

    /// The class r(m) of a ring. Here the modulus comes first.
    /// > ResidueClass(Integers, 4, 1)
    /// 1(4)
    fn ResidueClass(R: Ring, m: Value, r: Value) {
        // In Z² the shapes tell the two apart, and RCWA takes them in either order.
        if R == Plane && R.as_element(&m).is_some() { class(&R, &m, &r)? } else { class(&R, &r, &m)? }
    }

    /// The union of the classes with these residues modulo `m`, with some elements added and some taken out.
    /// > ResidueClassUnion(Integers, 4, [0, 1, 2], [3], [0])
    /// 0(2) U 1(4) U [ 3 ] \ [ 0 ]
    fn ResidueClassUnion(R: Ring, m: Value, residues: List, included: List, excluded: List) {
        with_exceptions(&of_residues(&R, &m, &residues)?, &included, &excluded)?
    }

    /// The same without exceptions.
    /// > ResidueClassUnion(Integers, 6, [1, 3, 5])
    /// 1(2)
    fn ResidueClassUnion(R: Ring, m: Value, residues: List) {
        of_residues(&R, &m, &residues)?
    }

    /// The union of the classes that are given as pairs `[r, m]`.
    /// > ResidueClassUnion(Integers, [[0, 2], [1, 2^70]])
    /// 0(2) U 1(1180591620717411303424)
    fn ResidueClassUnion(R: Ring, classes: Vec<[Value; 2]>) {
        of_pairs(&R, &classes)?
    }

    /// The same with exceptions.
    fn ResidueClassUnion(R: Ring, classes: Vec<[Value; 2]>, included: List, excluded: List) {
        with_exceptions(&of_pairs(&R, &classes)?, &included, &excluded)?
    }

    /// The classes modulo `m` of a ring.
    /// > AllResidueClassesModulo(Integers, 3)
    /// [ 0(3), 1(3), 2(3) ]
    fn AllResidueClassesModulo(R: Ring, m: Value) {
        all_classes(&R, &m)?
    }

    /// The same, in the ring that `m` belongs to.
    fn AllResidueClassesModulo(m: Value) {
        all_classes(&Ring::of_modulus(&m).ok_or_else(Error::next_method)?, &m)?
    }

    /// Each `[r1, m1, r2, m2]` with disjoint classes r1(m1) and r2(m2), m1 <= m2 <= bound, and r1 < r2 if m1 = m2.
    /// With the option `divisors`, m1 and m2 divide `bound`.
    /// > ClassPairs(3)
    /// [ [ 0, 2, 1, 2 ], [ 0, 3, 1, 3 ], [ 0, 3, 2, 3 ], [ 1, 3, 2, 3 ] ]
    /// > Length(ClassPairs(6 : divisors))
    /// 37
    fn ClassPairs(cx: &mut Context, bound: i64) {
        listed_pairs(cx, bound, None)?
    }

    /// The same, with the ring named.
    fn ClassPairs(cx: &mut Context, _R: OverZ<Ring>, bound: i64) {
        listed_pairs(cx, bound, None)?
    }

    /// Those whose moduli have only these primes.
    /// > Length(ClassPairs([2], 4))
    /// 11
    fn ClassPairs(cx: &mut Context, primes: Vec<Int>, bound: i64) {
        listed_pairs(cx, bound, Some(&primes))?
    }

    /// The same in another ring. In GF(q)[x] the moduli have a lower degree than `bound`. In Z² the lattices have an
    /// index of at most `bound`, and the entries are pairs of classes.
    /// > Length(ClassPairs(Integers^2, 3))
    /// 15
    fn ClassPairs(cx: &mut Context, R: Ring, bound: Value) {
        let max_index = match R {
            Integers => return Err(Error::next_method()),
            Ring::Polynomials(_) => R.index(&R.to_modulus(&bound)?).to_usize().unwrap_or(usize::MAX) - 1,
            _ => bound.to()?,
        };
        let pairs = disjoint_pairs(&R, max_index, cx.budget())?;
        reserve_entries(pairs.len(), 4 * SMALL_LIST_BYTES)?;
        match R {
            Plane => pairs.iter().map(|pair| R.classes_value(pair)).collect::<Result<List>>()?,
            _ => {
                cx.sorted(&pairs.iter().map(|pair| Value::list(pair.iter().flat_map(pair_value))).collect())?
            }
        }
    }

    /// The same in the ring of a polynomial.
    /// > ClassPairs(Indeterminate(GF(2))^2)
    /// [ [ 0, x, 1, x ], [ 0, x+1, 1, x+1 ] ]
    fn ClassPairs(cx: &mut Context, bound: Poly) {
        let bound = bound.into_value();
        cx.call_named("ClassPairs", &[Ring::of_modulus(&bound).into_value(), bound])?
    }

    /// The number of `ClassPairs`.
    /// > NrClassPairs(100)
    /// 3528138
    fn NrClassPairs(cx: &mut Context, bound: i64) {
        count_class_pairs(bound, None, cx.budget())?
    }

    /// The same for moduli with only these primes.
    fn NrClassPairs(cx: &mut Context, primes: Vec<Int>, bound: i64) {
        count_class_pairs(bound, Some(&primes), cx.budget())?
    }

    /// All partitions of Z into `length` classes that come from splitting classes again and again, by any
    /// primes or by the given ones. With the option `distinct`, only the first for each list of moduli.
    /// > PartitionsIntoResidueClasses(Integers, 3)
    /// [ [ 0(2), 1(4), 3(4) ], [ 1(2), 0(4), 2(4) ], [ 0(3), 1(3), 2(3) ] ]
    fn PartitionsIntoResidueClasses(
        cx: &mut Context,
        _R: OverZ<Ring>,
        length: Positive,
        primes: Option<Vec<u64>>,
    ) {
        let mut partitions =
            rcwa::classes::partitions_by_splitting(length.0, primes.as_deref(), cx.budget())?;
        if cx.flag("distinct") {
            let moduli =
                |partition: &Vec<Class>| Vec::from_iter(partition.iter().map(|class| class.modulus.clone()));
            partitions.arrange_by_key(moduli);
            partitions.dedup_by_key(|partition| moduli(partition));
        }
        Integers.class_lists_value(&partitions)?
    }

    /// A random partition of Z or Z_(π) into `length` classes whose moduli have only these primes, or `fail`.
    /// > Union(RandomPartitionIntoResidueClasses(Integers, 9, [2, 3]))
    /// Integers
    fn RandomPartitionIntoResidueClasses(cx: &mut Context, R: Ring, length: Positive, primes: Vec<u64>) {
        if !matches!(R, Integers | Ring::Localized(_)) {
            bail!("the ring must be Z or Z_(pi), not {R}");
        }
        if let Some(unit) =
            primes.iter().find(|&&prime| R.as_factor(&prime.into_value()).is_some_and(|p| R.is_unit(&p)))
        {
            bail!("{unit} is no prime of {R}");
        }
        let partition = rcwa::classes::random_partition(length.0, &primes, &mut cx.rng)?;
        let in_ring = |[residue, modulus]: [Value; 2]| class(&R, &residue, &modulus);
        partition
            .map(|classes| classes.iter().map(pair_value).map(in_ring).collect::<Result<List>>())
            .transpose()?
    }

    /// Classes with these moduli that cover Z, or `fail` if there are none.
    /// > CoverByResidueClasses(Integers, [2, 3, 4, 6, 12])
    /// [ 0(2), 0(3), 1(4), 1(6), 11(12) ]
    fn CoverByResidueClasses(cx: &mut Context, _R: OverZ<Ring>, moduli: Vec<usize>) {
        covers(cx, &moduli, 1)?.pop()
    }

    /// All such lists of classes.
    /// > CoversByResidueClasses(Integers, [2, 4, 4])
    /// [ [ 0(2), 1(4), 3(4) ], [ 1(2), 0(4), 2(4) ] ]
    fn CoversByResidueClasses(cx: &mut Context, _R: OverZ<Ring>, moduli: Vec<usize>) {
        covers(cx, &moduli, usize::MAX)?
    }
);

fn to_class(ring: &Ring, residue: &Value, modulus: &Value) -> Result<Class> {
    Ok(Class::new(ring, &ring.to_element(residue)?, &ring.to_factor(modulus)?)?)
}

fn class(ring: &Ring, residue: &Value, modulus: &Value) -> Result<Value> {
    ring.class_value(&to_class(ring, residue, modulus)?)
}

fn of_residues(ring: &Ring, modulus: &Value, residues: &List) -> Result<Union> {
    let modulus = ring.to_modulus(modulus)?;
    Ok(Union::new(
        ring,
        ring.to_elements(residues)?.iter().map(|residue| Class::of(ring, residue, &modulus)),
    )?)
}

fn of_pairs(ring: &Ring, pairs: &[[Value; 2]]) -> Result<Union> {
    let classes = pairs
        .iter()
        .map(|[residue, modulus]| to_class(ring, residue, modulus))
        .collect::<Result<Vec<_>>>()?;
    Ok(Union::new(ring, classes)?)
}

/// An element that is in both lists ends up excluded.
fn with_exceptions(classes: &Union, included: &List, excluded: &List) -> Result<Union> {
    let ring = classes.ring();
    let (included, excluded) =
        (ring.to_elements(included)?, Union::finite(ring, ring.to_elements(excluded)?));
    let points = included.into_iter().chain(excluded.included().iter().cloned());
    Ok(classes.deciding(points, |point| !excluded.contains(point)))
}

fn all_classes(ring: &Ring, modulus: &Value) -> Result<Value> {
    ring.classes_value(&Class::all(ring, &ring.to_factor(modulus)?)?)
}

fn covers(cx: &Context, moduli: &[usize], most: usize) -> Result<Vec<Value>> {
    let mut found = Vec::new();
    for_each_cover(moduli, cx.budget(), |residues| {
        let classes = residues.iter().zip(moduli).map(|(&r, &m)| Class::words(r as i64, m as i64));
        found.push(Integers.classes_value(&classes.collect::<Vec<_>>()));
        let goes_on = found.len() < most && found.last().is_some_and(Result::is_ok);
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    found.into_iter().collect()
}

fn listed_pairs(cx: &Context, bound: i64, primes: Option<&[Int]>) -> Result<Vec<[i64; 4]>> {
    let pairs =
        if cx.flag("divisors") { dividing_class_pairs(bound, primes) } else { class_pairs(bound, primes) }?;
    reserve_entries(pairs.len(), SMALL_LIST_BYTES)?;
    Ok(pairs)
}
