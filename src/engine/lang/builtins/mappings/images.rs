//! Images and preimages of points and sets.

use crate::engine::arith::perm::Perm;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::lang::value::permutation_from_cycles;

builtins!(
    /// The image of an element, of a finite set or of a union of classes. Any other list is mapped entry by entry.
    /// > T := RcwaMapping([[1, 0, 2], [3, 1, 2]]);; [[1, 4]^T, ResidueClass(1, 2)^T]
    /// [ [ 2 ], 2(3) ]
    #[operator = "^"]
    fn power(cx: &mut Context, x: Value, f: Mapping) {
        image(cx, &f, &x)?.ok_or_else(Error::next_method)?
    }

    /// The set of all values, or `x^f`.
    /// > Image(RcwaMapping([[3, 1, 1]]))
    /// 1(3)
    fn Image(cx: &mut Context, f: Mapping, x: Option<Value>) {
        let Some(x) = x else { return Ok(f.image()?.into_value()) };
        image(cx, &f, &x)?.ok_or_else(|| x.is_not(&format!("an element or a subset of {}", f.ring())))?
    }

    /// The preimage of a finite set or a union of classes; of an element, `PreImageElm`.
    /// > PreImage(RcwaMapping([[1, 0, 2], [3, 1, 2]]), [8])
    /// [ 5, 16 ]
    fn PreImage(f: Mapping, set: Value) {
        let on_words = || f.word_preimages(&set.as_list()?.words()?);
        reserve_entries(set.as_list().map_or(0, List::len), 4 * size_of::<i64>())?;
        match f.ring().as_element(&set) {
            None if let Some(words) = on_words() => List::from_words(words).into_value(),
            Some(element) => only_preimage(&f, &element)?,
            None => f.preimage_of(&f.ring().to_set(&set)?)?.into_value(),
        }
    }

    /// All preimages of an element. With a constant piece they may be a union of classes.
    /// > PreImagesElm(RcwaMapping([[0, 1, 1], [1, 0, 1]]), 1)
    /// 0(2) U [ 1 ]
    fn PreImagesElm(f: Mapping, x: Value) {
        f.preimage_of(&Union::finite(f.ring(), [f.ring().to_element(&x)?]))?
    }

    /// The preimage of an element under a permutation.
    /// > PreImageElm(ClassShift(0, 1), 5)
    /// 4
    fn PreImageElm(g: Mapping, x: Value) {
        only_preimage(&g, &g.ring().to_element(&x)?)?
    }

    /// The ring that the mapping acts on.
    /// > Source(ClassShift(0, 2))
    /// Integers
    fn Source(f: Mapping) {
        f.ring().clone()
    }

    /// The same ring.
    /// > Range(ClassShift(0, 2))
    /// Integers
    fn Range(f: Mapping) {
        f.ring().clone()
    }

    /// Whether no two elements have the same image.
    /// > IsInjective(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// false
    fn IsInjective(f: Mapping) {
        f.is_injective()?
    }

    /// Whether every element is an image.
    /// > IsSurjective(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// true
    fn IsSurjective(f: Mapping) {
        f.is_surjective()?
    }

    /// Whether the mapping is a permutation.
    /// > IsBijective(RcwaMapping([[2, 0, 3], [4, -1, 3], [4, 1, 3]]))
    /// true
    fn IsBijective(f: Mapping) {
        f.is_bijective()?
    }

    /// The points that the mapping moves.
    /// > Support(ClassReflection(0, 2))
    /// 0(2) \ [ 0 ]
    fn Support(f: Mapping) {
        f.support()?
    }

    /// A set that the mapping takes bijectively onto its image.
    /// > InjectiveAsMappingFrom(RcwaMapping([[1, 0, 2], [3, 1, 2]]))
    /// 0(2)
    fn InjectiveAsMappingFrom(f: Mapping) {
        f.injective_domain()?
    }

    /// The preimage of an element under a permutation.
    /// > 5 / ClassShift(0, 1)
    /// 4
    #[operator = "/"]
    fn quotient(x: Value, g: Mapping) {
        only_preimage(&g, &g.ring().as_element(&x).ok_or_else(Error::next_method)?)?
    }

    /// The set of the images of an element or a set.
    /// > Images(ClassShift(0, 1), 5)
    /// [ 6 ]
    fn Images(f: Mapping, x: Value) {
        f.image_of(&f.ring().to_element_or_set(&x)?)?
    }

    /// The set of the preimages of an element or a set.
    /// > PreImages(RcwaMapping([[1, 0, 2], [3, 1, 2]]), 8)
    /// [ 5, 16 ]
    fn PreImages(f: Mapping, x: Value) {
        f.preimage_of(&f.ring().to_element_or_set(&x)?)?
    }

    /// `infinity`, unless the mapping is the identity.
    fn NrMovedPoints(f: Mapping) {
        if f.is_identity() { Value::Word(0) } else { Value::Infinity }
    }

    /// The images of a union of classes under a permutation, until it comes back.
    /// > Cycle(ClassTransposition(0, 2, 1, 4), ResidueClass(0, 4))
    /// [ 0(4), 1(8) ]
    fn Cycle(cx: &mut Context, g: Mapping, U: Union) {
        if !g.is_bijective()? {
            bail!("the mapping is no permutation");
        }
        let (mut next, mut cycle) = (g.image_of(&U)?, vec![U]);
        while next != cycle[0] {
            cx.budget().check()?;
            let image = g.image_of(&next)?;
            cycle.push(std::mem::replace(&mut next, image));
        }
        cycle
    }

    /// Some preimage of an element, or `fail`.
    /// > PreImagesRepresentative(RcwaMapping([[1, 0, 2], [3, 1, 2]]), 8)
    /// 16
    fn PreImagesRepresentative(f: Mapping, x: Value) {
        let (ring, x) = (f.ring(), f.ring().to_element(&x)?);
        let preimages = f.pieces().iter().filter_map(|(class, affine)| affine.point_over(ring, class, &x));
        let modulus = f.modulus();
        preimages.min_by_key(|point| ring.reduce(point, &modulus))
    }

    /// The permutation whose cycles are the images of those of `p`. They must be positive.
    /// > (1,2,3)^ClassShift(0, 1)
    /// (2,3,4)
    #[operator = "^"]
    fn power(p: Rc<Perm>, f: OverZ<Mapping>) {
        let image = |point: u32| f.apply_int(&(point + 1).into()).into_value();
        permutation_from_cycles(&Vec::from_iter(
            p.cycles().map(|cycle| cycle.into_iter().map(image).collect()),
        ))?
    }

    /// The list of points or classes, rearranged as `g` permutes its entries; `fail` if it does not.
    /// > Permuted(AllResidueClassesModulo(3), ClassTransposition(0, 3, 2, 3))
    /// [ 2(3), 1(3), 0(3) ]
    fn Permuted(cx: &mut Context, list: List, g: Mapping) {
        match cx.call_named("Permutation", &[g.into_value(), list.clone().into_value()])? {
            Value::Fail => Value::Fail,
            perm => cx.call_named("Permuted", &[list.into_value(), perm])?,
        }
    }
);

#[inline]
fn image_of_element(mapping: &Mapping, element: &Element) -> Result<Value> {
    let image = mapping.apply(element).into_value();
    if let Value::Big(number) = &image {
        reserve_integer(number.bits())?;
    }
    Ok(image)
}

/// `None` if the mapping does not act on such a value.
fn image(cx: &mut Context, mapping: &Mapping, value: &Value) -> Result<Option<Value>> {
    let ring = mapping.ring();
    Ok(Some(match value {
        _ if let Some(element) = ring.as_element(value) => image_of_element(mapping, &element)?,
        Value::List(list) if list.iter().next().is_some_and(|first| ring.as_element(&first).is_none()) => {
            let mapping = mapping.clone().into_value();
            cx.map_entries(list, |cx, entry| cx.operate(Operator::Power, entry, &mapping))?
        }
        _ if value.as_list().is_some() || value.get::<Union>().is_some() => {
            mapping.image_of(&ring.to_set(value)?)?.into_value()
        }
        _ => return Ok(None),
    }))
}

fn only_preimage(mapping: &Mapping, element: &Element) -> Result<Value> {
    if !mapping.is_bijective()? {
        bail!("the mapping is no permutation; PreImagesElm gives all preimages");
    }
    Ok(mapping.isolated_preimages(element).next().into_value())
}
