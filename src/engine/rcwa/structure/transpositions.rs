//! A sign-preserving permutation of Z as a product of class transpositions. docs/structure.md proves that it is one.
//!
//! Such a permutation matches the leaves of two trees of classes, each node being split by a prime. Where both trees
//! have a node of p leaves, at most p transpositions make the two correspond, and both shrink to one leaf. Where that
//! is not so, an odd node is turned into a binary tree by [`Halving`]. The length is linear in the number of leaves.
//!
//! The same works in Z_(π) and GF(q)\[x\] if small enough classes go onto classes in the standard way. Only
//! the halving needs a prime with two residues; without one the method may get stuck.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::part_tree::PartTree;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Class, Factor, Mapping, Result, Ring};
use crate::engine::sorting::ordered_map;

pub type Swap = [Class; 2];

/// How many nodes are looked at to find the pair that needs the fewest transpositions.
const CANDIDATES: usize = 32;

/// The classes to swap, in order; `None` if the method is stuck, which it never is over Z.
pub fn transpositions(permutation: &Mapping, budget: &Budget) -> Result<Option<Vec<Swap>>> {
    let [mut source, mut target] = matched_trees(permutation)?;
    let mut halvings = FxHashMap::default();
    while !source.nodes.is_empty() {
        budget.check()?;
        if let Some((from, onto)) = best_pair(&source, &target) {
            for (child, wanted) in source.children(&from).iter().zip(target.children(&onto)) {
                target.move_leaf(source.leaf_at[child], wanted);
            }
            source.prune(&from);
            target.prune(&onto);
            continue;
        }
        let side = if source.largest_twig() > target.largest_twig() { &mut source } else { &mut target };
        let (prime, node) = side.largest_twig().expect("a tree with a node has a twig");
        let halving = match halvings.entry(prime.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => match Halving::new(permutation.ring(), prime, budget)? {
                Some(halving) => unknown.insert(halving),
                None => return Ok(None),
            },
        };
        side.halve(&node, halving);
    }
    let mut swaps: Vec<Swap> = Vec::new();
    for mut swap in source.swaps.into_iter().chain(target.swaps.into_iter().rev()) {
        swap.sort_unstable();
        if swaps.pop_if(|last| *last == swap).is_none() {
            swaps.push(swap);
        }
    }
    Ok(Some(swaps))
}

fn matched_trees(permutation: &Mapping) -> Result<[Side<'_>; 2]> {
    let (ring, inverse) = (permutation.ring(), permutation.inverse()?);
    let image =
        |mapping: &Mapping, class: &Class| mapping.image_class(class).expect("it is affine on the class");
    let (mut source, mut target) = (PartTree::new(ring), PartTree::new(ring));
    permutation.pieces().iter().try_for_each(|(class, _)| source.refine(class))?;
    let mut images = Vec::new();
    for (class, affine) in permutation.pieces() {
        // Among polynomials k ↦ k + t is standard on the classes of the k modulo anything of higher degree than t.
        let (whole, mut ratio) = (image(permutation, class), ring.one());
        let t =
            ring.divide_exact(&ring.sub(&affine.apply(ring, &class.residue), &whole.residue), &whole.modulus);
        while ring.characteristic().is_some() && ring.reduce(&t, &ratio) != t {
            ratio = ring.mul(&ratio, &ring.some_prime());
        }
        for part in class.split(ring, &ratio)? {
            source.refine(&part)?;
            images.push(image(permutation, &part));
        }
    }
    images.iter().try_for_each(|class| target.refine(class))?;
    // Copying the target's splits from the top down adds none of its own to the source.
    for class in &images {
        for part in target
            .meeting(class)
            .into_iter()
            .filter_map(|at| target.parts[at].class.intersection(ring, class))
        {
            source.refine(&image(&inverse, &part))?;
        }
    }
    let leaves: Vec<_> = source.leaves().map(|at| source.parts[at].class.clone()).collect();
    let images = leaves.iter().map(|leaf| image(permutation, leaf)).collect();
    Ok([Side::new(ring, &source, leaves), Side::new(ring, &target, images)])
}

/// A twig of each side, of the same prime, with as many leaves in place as can be found quickly.
fn best_pair(source: &Side, target: &Side) -> Option<(Class, Class)> {
    let ring = source.ring;
    let twigs = source
        .twigs
        .iter()
        .filter_map(|(prime, twigs)| Some((twigs, target.twigs.get(prime).filter(|any| !any.is_empty())?)));
    let candidates = twigs.flat_map(|(twigs, partners)| twigs.iter().map(move |twig| (twig, partners)));
    let scored = candidates.take(CANDIDATES).filter_map(|(twig, partners)| {
        let prime = &source.nodes[twig].prime;
        let mut votes = ordered_map([(partners.first()?, 0)]);
        for (position, child) in (0..).zip(&source.children(twig)) {
            let image = &target.leaves[source.leaf_at[child]];
            let parent =
                ring.quotient(&image.modulus, &prime.factor).map(|m| Class::of(ring, &image.residue, &m));
            if let Some(parent) = parent.and_then(|parent| partners.get(&parent)) {
                let in_place = parent.member(ring, &ring.residue(position, &prime.factor)) == image.residue;
                *votes.entry(parent).or_default() += usize::from(in_place);
            }
        }
        let (partner, in_place) = votes.into_iter().max_by_key(|(_, in_place)| *in_place)?;
        Some((prime.residues - in_place, twig, partner))
    });
    scored.min().map(|(_, twig, partner)| (twig.clone(), partner.clone()))
}

/// A prime that splits a node. The one of the binary trees is the least.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Prime {
    residues: usize,
    factor: Factor,
}

impl Prime {
    fn split(&self, ring: &Ring, class: &Class) -> Vec<Class> {
        class.split(ring, &self.factor).expect("a tree holds so many classes")
    }
}

struct Node {
    prime: Prime,
    parent: Option<Class>,
    inner_children: usize,
}

/// One of the two trees. Leaves with the same number correspond.
struct Side<'a> {
    ring: &'a Ring,
    leaves: Vec<Class>,
    leaf_at: FxHashMap<Class, usize>,
    nodes: FxHashMap<Class, Node>,
    /// The nodes whose children are all leaves, by prime.
    twigs: BTreeMap<Prime, BTreeSet<Class>>,
    /// The transpositions that have moved the leaves so far.
    swaps: Vec<Swap>,
}

impl<'a> Side<'a> {
    fn new(ring: &'a Ring, tree: &PartTree, leaves: Vec<Class>) -> Side<'a> {
        let (nodes, twigs, swaps) = Default::default();
        let mut side =
            Side { ring, leaf_at: leaves.iter().cloned().zip(0..).collect(), leaves, nodes, twigs, swaps };
        let mut pending = vec![(0, None)];
        while let Some((at, parent)) = pending.pop() {
            let part = &tree.parts[at];
            if !part.children.is_empty() {
                let prime = Prime { residues: part.children.len(), factor: part.ratio.clone() };
                side.add_node(&part.class, prime, parent);
                pending.extend(part.children.clone().map(|child| (child as usize, Some(part.class.clone()))));
            }
        }
        side
    }

    fn children(&self, node: &Class) -> Vec<Class> {
        self.nodes[node].prime.split(self.ring, node)
    }

    fn largest_twig(&self) -> Option<(Prime, Class)> {
        self.twigs.iter().rev().find_map(|(prime, twigs)| Some((prime.clone(), twigs.first()?.clone())))
    }

    /// Adds a twig below its parent.
    fn add_node(&mut self, class: &Class, prime: Prime, parent: Option<Class>) {
        if let Some((parent, node)) =
            parent.as_ref().and_then(|parent| Some((parent, self.nodes.get_mut(parent)?)))
        {
            node.inner_children += 1;
            self.twigs.entry(node.prime.clone()).or_default().remove(parent);
        }
        self.twigs.entry(prime.clone()).or_default().insert(class.clone());
        self.nodes.insert(class.clone(), Node { prime, parent, inner_children: 0 });
    }

    /// Removes a twig, and returns the numbers of its leaves and its parent.
    fn remove_twig(&mut self, class: &Class) -> (Vec<usize>, Option<Class>) {
        let leaves = self.children(class).iter().filter_map(|child| self.leaf_at.remove(child)).collect();
        let Node { prime, parent, .. } = self.nodes.remove(class).expect("a twig is a node");
        self.twigs.entry(prime).or_default().remove(class);
        if let Some((parent, node)) =
            parent.as_ref().and_then(|parent| Some((parent, self.nodes.get_mut(parent)?)))
        {
            node.inner_children -= 1;
            self.twigs
                .entry(node.prime.clone())
                .or_default()
                .extend((node.inner_children == 0).then(|| parent.clone()));
        }
        (leaves, parent)
    }

    fn place(&mut self, leaf: usize, class: Class) {
        self.leaf_at.insert(class.clone(), leaf);
        self.leaves[leaf] = class;
    }

    fn move_leaf(&mut self, leaf: usize, wanted: Class) {
        let (present, displaced) = (self.leaves[leaf].clone(), self.leaf_at[&wanted]);
        if displaced != leaf {
            self.swaps.push([present.clone(), wanted.clone()]);
            self.place(displaced, present);
            self.place(leaf, wanted);
        }
    }

    /// Makes a twig a leaf, under the number of its first child.
    fn prune(&mut self, twig: &Class) {
        let (leaves, _) = self.remove_twig(twig);
        self.place(leaves[0], twig.clone());
    }

    fn halve(&mut self, twig: &Class, halving: &Halving) {
        let (leaves, parent) = self.remove_twig(twig);
        self.swaps.extend(halving.on(twig));
        let inside = |number: usize| twig.part(halving.ring, &halving.heap[number]);
        for number in 1..leaves.len() {
            let above = if number == 1 { parent.clone() } else { Some(inside(number / 2)) };
            self.add_node(&inside(number), halving.two.clone(), above);
        }
        for (number, leaf) in (leaves.len()..).zip(leaves) {
            self.place(leaf, inside(number));
        }
    }
}

/// The permutation a that sends the classes modulo an odd prime p onto the leaves of a balanced binary tree.
///
/// Write a(X) for its copy on a class X with halves X0 and X1. The classes modulo 2p can be reached by splitting in
/// either order, so a(X) = a(X0)·a(X1)·v(X), where v involves only the prime 2. For disjoint classes, a(X)/a(Y) is a
/// product of p + 1 transpositions. Together these give a(X0) = (a(X)/a(Y)) / v(X) / (a(X1)/a(Y)).
struct Halving<'a> {
    ring: &'a Ring,
    prime: Prime,
    two: Prime,
    /// The classes of the binary tree, numbered from 1 with children 2n and 2n + 1.
    heap: Vec<Class>,
    v: Vec<Swap>,
}

impl<'a> Halving<'a> {
    /// `None` if the ring has no prime with two residues.
    fn new(ring: &'a Ring, prime: Prime, budget: &Budget) -> Result<Option<Halving<'a>>> {
        let Some(factor) = ring.modulus_of_index(2) else { return Ok(None) };
        let (two, whole) = (Prime { residues: 2, factor }, Class::whole(ring));
        let mut heap = vec![whole.clone(); 2];
        for number in 1..prime.residues {
            heap.extend(two.split(ring, &heap[number]));
        }
        let copies_on = |classes: &[Class]| {
            let from: Vec<_> = classes.iter().flat_map(|class| prime.split(ring, class)).collect();
            let leaves = &heap[prime.residues..];
            let onto = classes.iter().flat_map(|class| leaves.iter().map(|leaf| class.part(ring, leaf)));
            Mapping::between_partitions(ring, &from, &onto.collect::<Vec<_>>())
        };
        let v = copies_on(&two.split(ring, &whole))?.inverse()?.then(&copies_on(&[whole])?)?;
        Ok(transpositions(&v, budget)?.map(|v| Halving { ring, prime, two, heap, v }))
    }

    fn v_on(&self, class: &Class) -> Vec<Swap> {
        self.v.iter().map(|swap| swap.each_ref().map(|part| class.part(self.ring, part))).collect()
    }

    /// a(x)/a(y).
    fn quotient(&self, x: &Class, y: &Class) -> Vec<Swap> {
        let leaves = self.heap[self.prime.residues..].iter().map(|leaf| y.part(self.ring, leaf));
        let crossed = self.prime.split(self.ring, x).into_iter().zip(leaves).map(Swap::from);
        crossed.chain([[x.clone(), y.clone()]]).collect()
    }

    /// a(y).
    fn on(&self, y: &Class) -> Vec<Swap> {
        let ring = self.ring;
        let halves = |class: &Class| [2, 3].map(|number| class.part(ring, &self.heap[number]));
        if ring.is_unit(&y.modulus) {
            let [even, odd] = halves(y);
            return [self.on(&even), self.on(&odd), self.v_on(y)].concat();
        }
        let x = Class::of(ring, &ring.add(&y.residue, &ring.basis(&ring.one())[0]), &y.modulus);
        let [x0, x1] = halves(&x);
        let undone = [self.quotient(&x1, y), self.v_on(&x)].concat().into_iter().rev().collect();
        let carry = vec![[x0, y.clone()]];
        [carry.clone(), self.quotient(&x, y), undone, carry].concat()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::engine::rcwa::{Integers, testing};
    use crate::engine::testing::cases;

    /// No splitting of Z gives this partition: the moduli have no prime in common.
    fn unsplittable() -> Vec<Class> {
        let coarse = [[0, 6], [1, 10], [2, 15]].map(|[r, m]| Class::words(r, m));
        let rest = (0..30).map(|r| Class::words(r, 30));
        let rest = rest.filter(|class| coarse.iter().all(|other| !class.meets(&Integers, other)));
        rest.chain(coarse.clone()).collect()
    }

    /// Partitions into 23 classes, in any order.
    fn partitions() -> impl Strategy<Value = Vec<Class>> {
        let by_splitting =
            vec((any::<usize>(), prop::sample::select(&[2_usize, 3, 5, 7])), 22).prop_map(|splits| {
                let mut classes = vec![Class::whole(&Integers)];
                for (place, prime) in splits {
                    let class = classes.swap_remove(place % classes.len());
                    classes.extend(class.split(&Integers, &prime.min(23 - classes.len()).into()).unwrap());
                }
                classes
            });
        prop_oneof![by_splitting, Just(unsplittable())].prop_shuffle()
    }

    proptest! {
            #![proptest_config(cases(8))]

            #[test]
            fn a_permutation_between_any_two_partitions_factors(from in partitions(), onto in partitions()) {
                let permutation = Mapping::between_partitions(&Integers, &from, &onto).unwrap();
                let swaps = transpositions(&permutation, &Budget::unlimited()).unwrap().unwrap();
                assert!(testing::is_product(&permutation, &swaps));
    }
    }
}
