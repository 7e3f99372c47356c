//! Recognising the standard generators, however a mapping was built.

use super::{Affine, Mapping, Piece};
use crate::engine::arith::{Int, primes};
use crate::engine::rcwa::{Class, Element, Factor, Union};
use crate::engine::sorting::Arrange;

/// What a generalized class transposition swaps: r + k·m and r′ + k·m′, for every k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transposed {
    /// The smaller modulus first.
    pub classes: [Class; 2],
    /// The r′ and m′ that go with the standard r and m of the first class.
    pub partner: (Element, Factor),
}

impl Transposed {
    /// Whether it pairs the standard residues, and so is a class transposition proper.
    pub fn is_standard(&self) -> bool {
        (&self.partner.0, &self.partner.1) == (&self.classes[1].residue, &self.classes[1].modulus)
    }
}

/// The arguments that make a prime switch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PrimeSwitch {
    OnMultiples { p: Int, k: Int },
    OnClass { p: Int, class: Class },
}

impl Mapping {
    /// The moved part as exactly `N` single classes, each with an affine map of its own.
    fn moved_as<const N: usize>(&self) -> Option<[Piece; N]> {
        let ring = self.ring();
        let mut sources: Vec<(Vec<Class>, &Affine)> = Vec::new();
        for (class, affine) in self.pieces().iter().filter(|(_, affine)| !affine.is_identity(ring)) {
            match sources.iter().position(|(_, known)| *known == affine) {
                Some(at) => sources[at].0.push(class.clone()),
                None if sources.len() == N => return None,
                None => sources.push((vec![class.clone()], affine)),
            }
        }
        let single = |(classes, affine): (_, &Affine)| {
            Some((Union::new(ring, classes).ok()?.as_class()?, affine.clone()))
        };
        sources.into_iter().map(single).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// The class and the step, if the mapping is a power of a class shift other than the identity.
    pub fn as_shift_power(&self) -> Option<(Class, Element)> {
        let [(class, affine)] = self.moved_as()?;
        let is_whole_multiple = match self.ring().divide(&affine.b, &class.modulus)? {
            Element::Int(_) => true,
            Element::Fraction(multiple) => multiple.as_int().is_some(),
            Element::Polynomial(multiple) => {
                multiple.degree() == Some(0) && multiple.field().to_integer(multiple.leading()).is_some()
            }
            Element::Row(multiple) => multiple.0.iter().any(Int::is_zero),
        };
        (affine.is_translation(self.ring()) && is_whole_multiple).then_some((class, affine.b))
    }

    /// The class, and the position of the row that is added, if the mapping is a class shift.
    pub fn as_class_shift(&self) -> Option<(Class, usize)> {
        let (class, step) = self.as_shift_power()?;
        let row = self.ring().basis(&class.modulus).iter().position(|row| *row == step)?;
        Some((class, row))
    }

    /// The class and the unit, if the mapping is a class rotation other than the identity.
    pub fn as_class_rotation(&self) -> Option<(Class, Factor)> {
        let ring = self.ring();
        let [(class, affine)] = self.moved_as()?;
        let (start, stride) = affine.along(ring, &class);
        let unit = ring.quotient(&stride, &class.modulus)?;
        (start == class.residue && ring.is_unit(&unit)).then_some((class, unit))
    }

    pub fn as_class_reflection(&self) -> Option<Class> {
        self.as_class_rotation().filter(|(_, unit)| *unit == self.ring().factor(-1)).map(|(class, _)| class)
    }

    /// The swapped classes, if the mapping is a class transposition, perhaps a generalized one.
    pub fn as_generalized_transposition(&self) -> Option<Transposed> {
        let ring = self.ring();
        let mut pieces = self.moved_as().or_else(|| self.as_halves_swapped_alike())?;
        pieces.arrange_by_key(|(class, _)| (ring.index(&class.modulus), class.clone()));
        let [(one, there), (other, back)] = pieces;
        let partner = there.along(ring, &one);
        // A lattice has one standard basis, but an ideal may be given by any of its generators.
        let swaps = (partner.1 == other.modulus || ring.skew_moduli().is_none())
            && there.image(ring, &one)? == other
            && there.then(ring, &back).is_identity(ring);
        swaps.then_some(Transposed { classes: [one, other], partner })
    }

    /// In characteristic 2 a translation undoes itself, so both classes of a transposition may share one. Over GF(2)
    /// the two may even make up a single class, which x or x + 1 halves.
    fn as_halves_swapped_alike(&self) -> Option<[Piece; 2]> {
        let ring = self.ring();
        let moved = (ring.characteristic() == Some(2)).then(|| self.moved_classes().ok())??;
        let pieces = |classes: Vec<Class>| {
            let [one, other] = <[_; 2]>::try_from(classes).ok()?;
            let (there, back) = (self.affine_on(&one)?.clone(), self.affine_on(&other)?.clone());
            (there.image(ring, &one)? == other).then_some([(one, there), (other, back)])
        };
        let Some(whole) = moved.as_class() else { return pieces(moved.few_classes()) };
        let x = Some(ring.some_prime()).filter(|x| ring.index(x) == Int::new(2))?;
        [x.clone(), ring.add_factors(&x, &ring.one())]
            .iter()
            .find_map(|prime| pieces(whole.split(ring, prime).ok()?))
    }

    pub fn as_class_transposition(&self) -> Option<[Class; 2]> {
        self.as_generalized_transposition().filter(Transposed::is_standard).map(|found| found.classes)
    }
}

impl Mapping {
    pub fn as_prime_switch(&self) -> Option<PrimeSwitch> {
        // Both families multiply by p/2 or p on few classes, which gives the candidates.
        let multiplier = self.multiplier().as_int()?.clone();
        let p = multiplier.remove_factor(&Int::new(2)).0;
        if multiplier.is_zero()
            || multiplier.bits() > 40
            || !primes::is_prime(&p)
            || !self.is_sign_preserving()
        {
            return None;
        }
        let stretched = self.classes_where(|affine| p.divides(affine.a.int())).ok()?;
        let k = self
            .moved_classes()
            .ok()?
            .classes()
            .fold(Int::ZERO, |k, class| k.gcd(class.residue.int()).gcd(class.modulus.int()));
        if Mapping::prime_switch(&p, &k).is_ok_and(|switch| switch == *self) {
            return Some(PrimeSwitch::OnMultiples { p, k });
        }
        let mut classes = stretched.few_classes().into_iter().take(4);
        classes
            .find(|class| Mapping::prime_switch_on(&p, class).is_ok_and(|switch| switch == *self))
            .map(|class| PrimeSwitch::OnClass { p, class })
    }
}
