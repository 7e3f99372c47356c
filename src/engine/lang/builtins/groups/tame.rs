//! Tameness of groups, and what a respected partition tells about them.

use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::Group;

builtins!(
    /// Whether the moduli of the elements are bounded.
    /// > IsTame(Group(ClassTransposition(0, 2, 1, 2), ClassTransposition(0, 2, 1, 4)))
    /// false
    fn IsTame(cx: &mut Context, G: Group) {
        G.is_tame(cx.budget())?
    }

    /// Why the group is infinite, in words; `fail` if it is finite.
    /// > WitnessOfInfiniteOrder(Group(ClassReflection(0, 1), ClassTransposition(0, 2, 1, 2)))
    /// "G.2*G.1*G.2^-1*G.1^-1 shifts 0(2) along itself"
    fn WitnessOfInfiniteOrder(cx: &mut Context, G: Group) {
        let names: Vec<String> = (1..=G.generators().len()).map(|number| format!("G.{number}")).collect();
        G.infinitude(cx.budget())?.map(|proof| proof.explain(G.ring(), &names))
    }

    /// The lcm of the moduli of all elements; 0 if the group is wild.
    /// > Modulus(Group(ClassTransposition(0, 4, 5, 6), ClassTransposition(0, 3, 1, 3)))
    /// 36
    fn Modulus(cx: &mut Context, G: Group) {
        G.modulus(cx.budget())?.unwrap_or_else(|| G.ring().factor(0))
    }

    /// The lcm of the multipliers of all elements; `infinity` if the group is wild.
    /// > Multiplier(Group(ClassTransposition(0, 2, 1, 4), ClassTransposition(1, 4, 3, 12)))
    /// 6
    fn Multiplier(cx: &mut Context, G: Group) {
        or_infinity(G.multiplier(cx.budget())?)
    }

    /// The lcm of the divisors of all elements; `infinity` if the group is wild.
    /// > Divisor(Group(ClassTransposition(0, 2, 1, 4)))
    /// 2
    fn Divisor(cx: &mut Context, G: Group) {
        or_infinity(G.divisor(cx.budget())?.map(scalar_value))
    }

    /// Classes that the group permutes, each element being affine on each; `fail` if the group is wild.
    /// > RespectedPartition(Group(ClassTransposition(0, 2, 1, 4)))
    /// [ 0(2), 1(4), 3(4) ]
    fn RespectedPartition(cx: &mut Context, G: Group) {
        G.respected_partition(cx.budget())?
            .map(|partition| G.ring().classes_value(&partition.classes))
            .transpose()?
    }

    /// Whether every element respects the partition.
    /// > RespectsPartition(Group(ClassShift(0, 2)), [ResidueClass(0, 2), ResidueClass(1, 2)])
    /// true
    fn RespectsPartition(cx: &mut Context, G: Group, P: List) {
        let identity = Mapping::identity(G.ring());
        for element in G.generators().iter().chain([&identity]) {
            if !cx
                .call_named("RespectsPartition", &[element.clone().into_value(), P.clone().into_value()])?
                .to::<bool>()?
            {
                return Ok(false);
            }
        }
        true
    }

    /// The permutations of the positions in `RespectedPartition(G)`, generator by generator.
    /// > ActionOnRespectedPartition(Group(ClassTransposition(0, 2, 1, 4), ClassShift(0, 2)))
    /// Group( [ (1,2), () ] )
    fn ActionOnRespectedPartition(cx: &mut Context, G: Group) {
        G.action_on_partition(cx.budget())?
    }

    /// The subgroup that maps each class of `RespectedPartition(G)` onto itself.
    /// > KernelOfActionOnRespectedPartition(Group(ClassTransposition(0, 2, 1, 4), ClassShift(0, 2)))
    /// <ClassShift( 0(2) ), ClassShift( 1(4) )>
    fn KernelOfActionOnRespectedPartition(cx: &mut Context, G: Group) {
        G.kernel_on_partition(cx.budget())?
    }

    /// The rank of the largest free abelian subgroup of that kernel.
    /// > RankOfKernelOfActionOnRespectedPartition(Group(ClassTransposition(0, 2, 1, 4), ClassShift(0, 2)))
    /// 2
    fn RankOfKernelOfActionOnRespectedPartition(cx: &mut Context, G: Group) {
        G.rank(cx.budget())?
    }

    /// The subgroup that the commutators generate.
    /// > Size(DerivedSubgroup(Group(ClassTransposition(0, 3, 1, 3), ClassTransposition(1, 3, 2, 3))))
    /// 3
    fn DerivedSubgroup(cx: &mut Context, G: Group) {
        G.derived_subgroup(cx.budget())?
    }

    /// The orders of the cyclic factors of the largest abelian quotient: a 0 for each Z, then prime powers.
    /// > AbelianInvariants(Group(ClassTransposition(0, 2, 1, 4), ClassShift(0, 2)))
    /// [ 0, 2 ]
    fn AbelianInvariants(cx: &mut Context, G: Group) {
        G.abelian_invariants(cx.budget())?
    }

    /// Whether the derived series ends in the trivial group.
    /// > IsSolvable(Group(ClassTransposition(0, 2, 1, 4), ClassShift(0, 2)))
    /// true
    fn IsSolvable(cx: &mut Context, G: Group) {
        G.is_solvable(cx.budget())?
    }

    /// Whether the group is its own derived subgroup.
    /// > IsPerfect(Group(RcwaMapping((1,2,3), [1 .. 5]), RcwaMapping((3,4,5), [1 .. 5])))
    /// true
    fn IsPerfect(cx: &mut Context, G: Group) {
        G.is_perfect(cx.budget())?
    }

    /// A name for the isomorphism type. `N . Q` is an extension of N by Q, and `[n]` some group of order n. The option
    /// `short` abridges it.
    /// > StructureDescription(Group(ClassShift(0, 2), ClassReflection(0, 2)))
    /// "D0"
    fn StructureDescription(cx: &mut Context, G: Group) {
        super::permutation_groups::abridged_if_asked(cx, G.describe(cx.budget())?)
    }

    /// The elements of a finite group, sorted.
    /// > Length(AsList(Group(ClassTransposition(0, 3, 1, 3), ClassTransposition(1, 3, 2, 3))))
    /// 6
    fn AsList(cx: &mut Context, G: Group) {
        let Some(image) = G.permutation_image(cx.budget())? else { bail!("the group is infinite") };
        let bytes_each =
            256 * G.respected_partition(cx.budget())?.map_or(1, |partition| partition.classes.len());
        let perms = super::permutation_groups::elements(cx, &image, bytes_each)?;
        let elements = perms.iter().map(|perm| G.element_for_permutation(perm, cx.budget()));
        let mut elements = elements.collect::<rcwa::Result<Vec<_>>>()?;
        elements.sort_unstable();
        elements
    }

    /// The group, its derived subgroup, and so on until that changes nothing.
    /// > List(DerivedSeriesOfGroup(RcwaGroupByPermGroup(SymmetricGroup(4))), Size)
    /// [ 24, 12, 4, 1 ]
    fn DerivedSeriesOfGroup(cx: &mut Context, G: Group) {
        let mut series = vec![G];
        while let Some(last) = series.last()
            && let derived = last.derived_subgroup(cx.budget())?
            && !derived.contains_group(last, cx.budget())?
        {
            series.push(derived);
        }
        series
    }
);
