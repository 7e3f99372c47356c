//! What a union of classes consists of. A list counts as a union without classes.

use crate::engine::lang::builtins::prelude::*;

builtins!(
    /// The least modulus of which the set, but for its exceptions, is a union of classes.
    /// > Modulus(Union(ResidueClass(0, 2), ResidueClass(0, 3)))
    /// 6
    fn Modulus(U: Union) {
        U.modulus()
    }

    /// 0, for a finite set.
    fn Modulus(_list: List) {
        0
    }

    /// The residues modulo `Modulus(U)`, in order.
    /// > Residues(Union(ResidueClass(0, 2), ResidueClass(0, 3)))
    /// [ 0, 2, 3, 4 ]
    fn Residues(U: Union) {
        U.residues()?
    }

    /// None, for a finite set.
    fn Residues(_list: List) {
        List::default()
    }

    /// The residue of a single class.
    /// > Residue(ResidueClass(-1, 4))
    /// 3
    fn Residue(class: OneClass) {
        class.class.residue
    }

    /// The members outside the classes.
    /// > IncludedElements(Union(ResidueClass(0, 2), [1, 2]))
    /// [ 1 ]
    fn IncludedElements(U: Union) {
        U.included().to_vec()
    }

    /// All members, for a finite set.
    fn IncludedElements(cx: &mut Context, list: List) {
        cx.set_of(&list)?
    }

    /// The elements of the classes that are no members.
    /// > ExcludedElements(Difference(ResidueClass(0, 2), [1, 2]))
    /// [ 2 ]
    fn ExcludedElements(U: Union) {
        U.excluded().to_vec()
    }

    /// None, for a finite set.
    fn ExcludedElements(_list: List) {
        List::default()
    }

    /// The natural density.
    /// > Density(Union(ResidueClass(0, 2), ResidueClass(0, 3)))
    /// 2/3
    fn Density(U: Union) {
        U.density()
    }

    /// 0, for a finite set.
    fn Density(_list: List) {
        0
    }

    /// `infinity`, for a union of classes.
    /// > Size(ResidueClass(0, 2))
    /// infinity
    fn Size(U: Union) {
        if U.is_empty() { Value::Word(0) } else { Value::Infinity }
    }

    /// Whether a union has no classes.
    fn IsFinite(U: Union) {
        U.is_finite()
    }

    /// The members, of which there must be finitely many.
    fn AsList(U: Union) {
        if !U.is_finite() {
            bail!("the set is infinite");
        }
        U
    }

    /// Whether a union has no members.
    fn IsEmpty(U: Union) {
        U.is_empty()
    }

    /// Whether the set is one class, without exceptions.
    /// > IsResidueClass(Union(ResidueClass(0, 4), ResidueClass(2, 4)))
    /// true
    fn IsResidueClass(U: Union) {
        U.as_class().is_some()
    }

    /// `false`, for any other value.
    fn IsResidueClass(_value: Value) {
        false
    }

    /// `true`, for a union of classes.
    /// > List([Integers, [1, 2]], IsResidueClassUnion)
    /// [ true, false ]
    fn IsResidueClassUnion(_U: Union) {
        true
    }

    /// `false`, for any other value.
    fn IsResidueClassUnion(_value: Value) {
        false
    }

    /// Disjoint classes, as large as may be, that make up the set but for its exceptions.
    /// > AsUnionOfFewClasses(Difference(Integers, ResidueClass(0, 8)))
    /// [ 1(2), 2(4), 4(8) ]
    fn AsUnionOfFewClasses(U: Union) {
        U.ring().classes_value(&U.few_classes())?
    }

    /// None, for a finite set.
    fn AsUnionOfFewClasses(_list: List) {
        List::default()
    }

    /// The same classes as pairs `[r, m]`.
    /// > Classes(Difference(Integers, ResidueClass(0, 4)))
    /// [ [ 1, 2 ], [ 2, 4 ] ]
    fn Classes(U: Union) {
        Value::list(U.few_classes().iter().map(pair_value))
    }

    /// The classes modulo `Modulus(U)` that make up the set but for its exceptions.
    /// > AsListOfClasses(Difference(Integers, ResidueClass(0, 4)))
    /// [ 1(4), 2(4), 3(4) ]
    fn AsListOfClasses(U: Union) {
        let (ring, modulus) = (U.ring(), U.modulus());
        ring.classes_value(
            &U.residues()?.iter().map(|residue| Class::of(ring, residue, &modulus)).collect::<Vec<_>>(),
        )?
    }

    /// The classes modulo k·m inside r(m), or `fail` if the ring cannot split it into so many.
    /// > SplittedClass(ResidueClass(1, 2), 3)
    /// [ 1(6), 3(6), 5(6) ]
    fn SplittedClass(class: OneClass, k: Value) {
        let ratio = class.ring.splitting_ratio(&k)?;
        ratio.map(|ratio| class.ring.classes_value(&class.class.split(&class.ring, &ratio)?)).transpose()?
    }

    /// A member of the set.
    /// > Representative(Difference(ResidueClass(1, 3), [1]))
    /// 4
    fn Representative(U: Union) {
        member_from(&U, 0)
    }

    /// A member near the origin, chosen at random.
    /// > Random(ResidueClass(1, 3)) mod 3
    /// 1
    fn Random(cx: &mut Context, U: Union) {
        member_from(&U, cx.rng.u64(..1 << 16))
    }

    /// The set itself: unions have one representation, in which large moduli cost nothing.
    fn SparseRep(U: Union) {
        U
    }

    /// The set itself.
    fn StandardRep(U: Union) {
        U
    }

    /// Accepts `"short"`, the format in which unions are always shown.
    /// > ResidueClassUnionViewingFormat("short"); ResidueClass(1, 2)
    /// 1(2)
    fn ResidueClassUnionViewingFormat(format: String) {
        if format != "short" {
            bail!("only the format \"short\" is supported");
        }
    }
);

/// The first member from a position on, in an enumeration that takes turns among the classes.
fn member_from(set: &Union, start: u64) -> Option<Element> {
    let (ring, classes) = (set.ring(), set.classes().collect::<Vec<_>>());
    let (count, frame) = (classes.len() as u64, ring.fine_modulus(start + set.excluded().len() as u64 + 1));
    let candidate = |position: u64| {
        classes[(position % count) as usize].member(ring, &ring.residue(position / count, &frame))
    };
    (start..).take_while(|_| count > 0).map(candidate).find(|element| set.contains(element))
}
