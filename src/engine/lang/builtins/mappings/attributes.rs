//! What can be read off the coefficients of a mapping, in any ring.

use super::{Form, Represented};
use crate::engine::arith::primes;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::lang::builtins::rings::integers::Numbers;
use crate::engine::sorting::Arrange;

builtins!(
    /// The least modulus on whose classes the mapping is affine.
    /// > Modulus(ClassTransposition(0, 4, 1, 6))
    /// 12
    fn Modulus(f: Mapping) {
        f.modulus()
    }

    /// The lcm of the coefficients a; 0 if a piece is constant.
    /// > Multiplier(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// 3
    fn Multiplier(f: Mapping) {
        f.multiplier()
    }

    /// The lcm of the coefficients c.
    /// > Divisor(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// 2
    fn Divisor(f: Mapping) {
        scalar_value(f.divisor())
    }

    /// The primes of the modulus, the multiplier and the divisor.
    /// > PrimeSet(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// [ 2, 3 ]
    fn PrimeSet(cx: &mut Context, f: Mapping) {
        primes_value(cx, f.prime_set()?)?
    }

    /// Whether the divisor is 1.
    /// > IsIntegral(ClassTransposition(0, 2, 1, 4))
    /// false
    fn IsIntegral(f: Mapping) {
        f.is_integral()
    }

    /// Whether the multiplier and the divisor have the same primes.
    /// > IsBalanced(ClassTransposition(0, 2, 1, 4))
    /// true
    fn IsBalanced(f: Mapping) {
        f.is_balanced()?
    }

    /// Whether every piece is a translation.
    /// > IsClassWiseTranslating(ClassTransposition(0, 2, 1, 2))
    /// true
    fn IsClassWiseTranslating(f: Mapping) {
        f.is_class_wise_translating()
    }

    /// The sum of the densities of the pieces' images: at most 1 if `f` is injective, at least 1 if it is surjective.
    /// > ImageDensity(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// 4/3
    fn ImageDensity(f: Mapping) {
        f.image_density()
    }

    /// The density of the moved points.
    /// > DensityOfSupport(ClassTransposition(0, 2, 1, 4))
    /// 3/4
    fn DensityOfSupport(f: Mapping) {
        f.moved_classes()?.density()
    }

    /// The density of the fixed points.
    /// > DensityOfSetOfFixedPoints(ClassTransposition(0, 2, 1, 4))
    /// 1/4
    fn DensityOfSetOfFixedPoints(f: Mapping) {
        Rat::ONE - f.moved_classes()?.density()
    }

    /// The classes with |a| > c. With the option `classes`, a sparse mapping gives the list of such pieces.
    /// > IncreasingOn(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// 1(2)
    fn IncreasingOn(cx: &mut Context, f: Represented) {
        union_or_pieces(cx, &f, f.mapping.increasing_on()?)?
    }

    /// The same with |a| < c.
    /// > DecreasingOn(RcwaMapping([[1, 0, 2], [3, 1, 2]])^2)
    /// 0(2) U 1(4)
    /// > DecreasingOn(SparseRep(RcwaMapping([[1, 0, 2], [3, 1, 2]])^2) : classes)
    /// [ 0(4), 1(4), 2(4) ]
    fn DecreasingOn(cx: &mut Context, f: Represented) {
        union_or_pieces(cx, &f, f.mapping.decreasing_on()?)?
    }

    /// The classes with a = 0.
    /// > ClassWiseConstantOn(RcwaMapping([[0, 1, 1], [1, 0, 1]]))
    /// 0(2)
    fn ClassWiseConstantOn(f: Mapping) {
        f.classes_where(|affine| affine.is_constant(f.ring()))?
    }

    /// The classes on which the prime `p` occurs in a/c with the exponent `k`; in Z², in its determinant.
    /// > Multpk(RcwaMapping([[1, 0, 2], [3, 1, 2]]), 3, 1)
    /// 1(2)
    /// > Multpk(RcwaMapping(Integers^2, [[1,0], [0,1]], [[[[2,0], [0,1]], [0,0], 1]]), 2, 1) = Integers^2
    /// true
    fn Multpk(f: Mapping, p: Value, k: i64) {
        let (ring, prime) = (f.ring(), f.ring().to_factor(&p)?);
        let is_scalar = !matches!(&prime, Factor::Matrix(matrix) if matrix.as_scalar().is_none());
        if !is_scalar || !ring.is_regular(&prime) || ring.is_unit(&prime) || is_composite(&p) {
            return Err(p.is_not(&format!("a prime of {ring}")));
        }
        f.with_slope_valuation(&prime, k)?
    }

    /// For each affine map that occurs, the whole set on which it does.
    /// > LargestSourcesOfAffineMappings(ClassShift(1, 4))
    /// [ 0(2) U 3(4), 1(4) ]
    fn LargestSourcesOfAffineMappings(f: Mapping) {
        f.reserve_sources()?;
        let mut sources: Vec<_> = f.largest_sources().into_iter().map(|(source, _)| source).collect();
        sources.arrange_by_key(|source| f.ring().index(&source.modulus()));
        sources
    }

    /// For each triple, the rational numbers that its formula fixes, in the class or not.
    /// > FixedPointsOfAffinePartialMappings(RcwaMapping([[1, 0, 1], [4, 1, 1]]))
    /// [ Rationals, [ -1/3 ] ]
    fn FixedPointsOfAffinePartialMappings(f: Mapping) {
        let fixed = |affine: &Affine| {
            let [a, b, c]: [Rat; 3] = affine
                .clone()
                .into_value()
                .get()
                .ok_or_else(|| Error::new("the ring must be Z or Z_(pi)"))?;
            Ok(match (c - a).inverse() {
                Some(inverse) => Value::list([b * inverse]),
                None if b.is_zero() => Numbers::Rationals.into_value(),
                None => Value::List(List::default()),
            })
        };
        f.triples()?.iter().map(fixed).collect::<Result<List>>()?
    }

    /// Whether every a is positive; in Z², its determinant.
    /// > IsClassWiseOrderPreserving(ClassReflection(0, 2))
    /// false
    fn IsClassWiseOrderPreserving(f: Mapping) {
        with_orientation(&f, 1)?.is_whole()
    }

    /// The classes with a > 0.
    /// > ClassWiseOrderPreservingOn(ClassReflection(0, 2))
    /// 1(2)
    fn ClassWiseOrderPreservingOn(f: Mapping) {
        with_orientation(&f, 1)?
    }

    /// The classes with a < 0.
    /// > ClassWiseOrderReversingOn(ClassReflection(0, 2))
    /// 0(2)
    fn ClassWiseOrderReversingOn(f: Mapping) {
        with_orientation(&f, -1)?
    }

    /// For each k up to `count`, the classes on which the first k powers all have |a| > c.
    /// > PowersIncreasingOn(RcwaMapping([[1, 0, 2], [3, 1, 2]]), 4)
    /// [ 1(2), 3(4), 3(4), 7(8) U 11(16) ]
    fn PowersIncreasingOn(cx: &mut Context, f: Mapping, count: usize) {
        reserve_entries(count, SMALL_LIST_BYTES)?;
        let (mut power, mut sets) = (Mapping::identity(f.ring()), vec![Union::whole(f.ring())]);
        for k in 0..count {
            cx.budget().check()?;
            // What has dropped out is not followed further, which keeps the powers small.
            power = power.then_within(&f, cx.budget())?.only_on(&sets[k])?;
            sets.push(power.increasing_on()?);
        }
        sets.split_off(1)
    }

    /// Each ratio |a|/c that occurs, with the density of the points at which it does.
    /// > MultDivType(ClassTransposition(0, 2, 1, 4))
    /// [ [ 1/2, 1/4 ], [ 1, 1/4 ], [ 2, 1/2 ] ]
    fn MultDivType(f: Mapping) {
        let (ring, mut densities) = (f.ring(), std::collections::BTreeMap::new());
        for (class, affine) in f.pieces() {
            let density =
                densities.entry(Rat::new(ring.index(&affine.a), ring.index(&affine.c))).or_insert(Rat::ZERO);
            *density = &*density + &class.density(ring);
        }
        Value::list(densities)
    }

    /// The densities of the classes that `Coefficients` lists, and those of their images.
    /// > MappedPartitions(SparseRep(ClassTransposition(0, 2, 1, 4)))
    /// [ [ 1/2, 1/4, 1/4 ], [ 1/4, 1/2, 1/4 ] ]
    fn MappedPartitions(f: Represented) {
        let (mapping, ring) = (&f.mapping, f.mapping.ring());
        mapping.reserve_sources()?;
        let classes = match f.form {
            Form::Sparse => mapping.few_pieces().into_iter().map(|(class, _)| class).collect(),
            _ => Class::all(ring, &mapping.modulus())?,
        };
        let of_image = |class| mapping.image_class(class).map_or(Rat::ZERO, |image| image.density(ring));
        [
            Value::list(classes.iter().map(|class| class.density(ring))),
            Value::list(classes.iter().map(of_image)),
        ]
    }
);

fn is_composite(number: &Value) -> bool {
    number.as_word().is_some_and(|word| !primes::is_prime_word(word.unsigned_abs()))
}

/// A union of some of a mapping's pieces, or with the option `classes` those pieces.
pub(super) fn union_or_pieces(cx: &Context, f: &Represented, set: Union) -> Result<Value> {
    if f.form != Form::Sparse || !cx.flag("classes") {
        return Ok(set.into_value());
    }
    f.mapping.reserve_sources()?;
    let classes = f.mapping.few_pieces().into_iter().map(|(class, _)| class);
    Ok(set.ring().classes_value(&Vec::from_iter(classes.filter(|class| set.covers(class))))?.into_value())
}

fn with_orientation(mapping: &Mapping, sign: i64) -> Result<Union> {
    let ring = mapping.ring();
    if ring.one().orientation().is_none() {
        bail!("{ring} has no order");
    }
    Ok(mapping.classes_where(|affine| affine.a.orientation() == Some(sign))?)
}
