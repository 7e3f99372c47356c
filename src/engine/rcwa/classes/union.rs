//! Unions of residue classes, with finitely many points added or removed.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::accumulated::Accumulated;
use super::tree::too_many_pieces;
use super::{Class, ClassTree, MAX_PIECES};
use crate::engine::arith::Rat;
use crate::engine::rcwa::{Element, Factor, Result, Ring};

/// A set in normal form, so that equal sets compare equal. Without classes it is a finite set.
#[derive(Clone)]
pub struct Union {
    ring: Ring,
    classes: Arc<Accumulated>,
    included: Vec<Element>,
    excluded: Vec<Element>,
}

impl Union {
    /// The union of any classes, which may overlap.
    pub fn new(ring: &Ring, classes: impl IntoIterator<Item = Class>) -> Result<Union> {
        let tree = ClassTree::new(ring, classes.into_iter().map(|class| (class, ())).collect())?;
        Ok(Union::of_tree(ring, tree))
    }

    pub fn of_tree(ring: &Ring, tree: ClassTree<()>) -> Union {
        Union {
            ring: ring.clone(),
            classes: Arc::new(tree.into()),
            included: Vec::new(),
            excluded: Vec::new(),
        }
    }

    pub fn whole(ring: &Ring) -> Union {
        Union::new(ring, [Class::whole(ring)]).expect("one class modulo 1 is within the limits")
    }

    pub fn finite(ring: &Ring, points: impl IntoIterator<Item = Element>) -> Union {
        let mut included: Vec<_> = points.into_iter().collect();
        // Images and preimages come as a sorted run for each piece, and this sort merges runs.
        included.sort();
        included.dedup();
        Union { included, ..Union::new(ring, []).expect("no class is within the limits") }
    }

    /// The same classes, with `is_member` deciding on `points` and the classes deciding on all else.
    pub fn deciding(
        &self,
        points: impl IntoIterator<Item = Element>,
        is_member: impl Fn(&Element) -> bool,
    ) -> Union {
        let mut points: Vec<_> = points.into_iter().collect();
        points.sort_unstable();
        points.dedup();
        points.retain(|point| is_member(point) != self.classes_contain(point));
        let (excluded, included) = points.into_iter().partition(|point| self.classes_contain(point));
        Union { ring: self.ring.clone(), classes: self.classes.clone(), included, excluded }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    fn tree(&self) -> &ClassTree<()> {
        self.classes.tree()
    }

    /// Disjoint classes that make up the set but for its exceptions. [`Union::few_classes`] reads better.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = &Class> + Clone {
        self.tree().pieces().iter().map(|(class, ())| class)
    }

    /// The members outside the classes, sorted.
    pub fn included(&self) -> &[Element] {
        &self.included
    }

    /// The points of the classes that are no members, sorted.
    pub fn excluded(&self) -> &[Element] {
        &self.excluded
    }

    /// The included and the excluded points.
    pub fn exceptions(&self) -> impl Iterator<Item = &Element> {
        self.included.iter().chain(&self.excluded)
    }

    pub fn is_finite(&self) -> bool {
        self.classes.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.is_finite() && self.included.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        self.tree().is_total() && self.excluded.is_empty()
    }

    /// The coarsest modulus of which the classes are a union; 1 for a finite set.
    pub fn modulus(&self) -> Factor {
        self.classes.modulus(&self.ring).clone()
    }

    /// The sorted residues modulo [`Union::modulus`].
    pub fn residues(&self) -> Result<Vec<Element>> {
        let modulus = self.modulus();
        let mut residues = Vec::new();
        for class in self.classes() {
            let parts = class.split_modulo(&self.ring, &self.ring.lcm(&class.modulus, &modulus))?;
            residues.extend(parts.iter().map(|part| self.ring.reduce(&part.residue, &modulus)));
            if residues.len() > MAX_PIECES {
                return Err(too_many_pieces());
            }
        }
        residues.sort_unstable();
        residues.dedup();
        Ok(residues)
    }

    pub fn density(&self) -> Rat {
        // Counting the classes of each modulus first saves most of the additions of fractions.
        let mut moduli: Vec<_> = self.classes().map(|class| &class.modulus).collect();
        moduli.sort_unstable();
        moduli
            .chunk_by(|a, b| a == b)
            .map(|equal| Rat::new(equal.len().into(), self.ring.index(equal[0])))
            .sum()
    }

    /// The single class that the set is, if it is one.
    pub fn as_class(&self) -> Option<Class> {
        let first = self.classes().next().filter(|_| self.exceptions().next().is_none())?;
        if self.classes().len() == 1 {
            return Some(first.clone());
        }
        let class =
            self.ring.skew_moduli().map(|_| Class::of(&self.ring, &first.residue, &self.modulus()))?;
        (class.density(&self.ring) == self.density()).then_some(class)
    }

    fn classes_contain(&self, point: &Element) -> bool {
        self.classes.contains(&self.ring, point)
    }

    pub fn contains(&self, point: &Element) -> bool {
        if self.classes_contain(point) {
            self.excluded.binary_search(point).is_err()
        } else {
            self.included.binary_search(point).is_ok()
        }
    }

    /// Whether all but finitely many elements of a class are members.
    pub fn covers(&self, class: &Class) -> bool {
        self.tree().is_constant_on(&self.ring, class, &())
    }

    /// Calls `visit` with each of [`Union::classes`] that meets a class.
    pub fn for_each_meeting(&self, class: &Class, mut visit: impl FnMut(&Class)) {
        self.tree().for_each_meeting(&self.ring, class, |at| visit(&self.tree().pieces()[at].0));
    }

    pub fn is_subset(&self, other: &Union) -> bool {
        self.classes().all(|class| other.covers(class))
            && self
                .exceptions()
                .chain(other.exceptions())
                .all(|point| !self.contains(point) || other.contains(point))
    }

    pub fn union(&self, other: &Union) -> Result<Union> {
        let classes = match (self.is_finite(), other.is_finite()) {
            (_, true) => self.classes.clone(),
            (true, false) => other.classes.clone(),
            (false, false) => Arc::new(self.classes.union(&self.ring, &other.classes)?),
        };
        Ok(self.combined(other, classes, |a, b| a || b))
    }

    /// The union of any number of sets, unless one of them could not be made.
    pub fn of_all(ring: &Ring, sets: impl IntoIterator<Item = Result<Union>>) -> Result<Union> {
        sets.into_iter().try_fold(Union::finite(ring, []), |all, set| all.union(&set?))
    }

    pub fn intersection(&self, other: &Union) -> Result<Union> {
        let mut common = Vec::new();
        for class in self.classes() {
            other.for_each_meeting(class, |met| common.extend(class.intersection(&self.ring, met)));
            if common.len() > MAX_PIECES {
                return Err(too_many_pieces());
            }
        }
        Ok(self.combined(other, Union::new(&self.ring, common)?.classes, |a, b| a && b))
    }

    pub fn difference(&self, other: &Union) -> Result<Union> {
        // The complement of the overlap can be far smaller than that of `other`.
        self.intersection(&self.intersection(other)?.complement()?)
    }

    pub fn complement(&self) -> Result<Union> {
        let classes = Union::new(&self.ring, self.tree().gaps(&self.ring)?)?;
        Ok(Union { included: self.excluded.clone(), excluded: self.included.clone(), ..classes })
    }

    fn combined(&self, other: &Union, classes: Arc<Accumulated>, rule: fn(bool, bool) -> bool) -> Union {
        let points = self.exceptions().chain(other.exceptions()).cloned();
        Union { ring: self.ring.clone(), classes, included: Vec::new(), excluded: Vec::new() }
            .deciding(points, |point| rule(self.contains(point), other.contains(point)))
    }

    /// All that tells two sets apart.
    fn key(&self) -> Key<'_> {
        (&self.ring, self.tree().pieces(), &self.included, &self.excluded)
    }
}

type Key<'a> = (&'a Ring, &'a [(Class, ())], &'a [Element], &'a [Element]);

impl PartialEq for Union {
    fn eq(&self, other: &Union) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Union {}

impl Hash for Union {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Ord for Union {
    fn cmp(&self, other: &Union) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Union {
    fn partial_cmp(&self, other: &Union) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `0(2) U 1(4) U [ 3 ] \ [ 0 ]`, as GAP shows it.
impl fmt::Display for Union {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |points: &[Element]| {
            format!("[ {} ]", points.iter().map(Element::to_string).collect::<Vec<_>>().join(", "))
        };
        let mut parts = match self.tree().is_total() {
            true => vec![self.ring.to_string()],
            false => self.few_classes().iter().map(Class::to_string).collect(),
        };
        if parts.is_empty() || !self.included.is_empty() {
            parts.push(listed(&self.included));
        }
        out.write_str(&parts.join(" U "))?;
        if self.excluded.is_empty() { Ok(()) } else { write!(out, " \\ {}", listed(&self.excluded)) }
    }
}

impl fmt::Debug for Union {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
