//! Mappings and attributes that need the order or the primes of Z.

use super::{Affine, Mapping, Piece, PrimeSwitch};
use crate::engine::arith::{Int, Rat, primes};
use crate::engine::rcwa::classes::count_classes;
use crate::engine::rcwa::{Class, Error, Integers, Result, Union};
use crate::engine::sorting::Arrange;

impl Mapping {
    #[inline]
    pub fn apply_int(&self, n: &Int) -> Int {
        self.affine_at(&n.clone().into()).apply_int(n)
    }

    /// The mapping that is n ↦ (an + b)/c on r(m), where `[a, b, c]` is the r-th of m triples.
    pub fn from_words(triples: &[[i64; 3]]) -> Result<Mapping> {
        let affines = triples.iter().map(|&[a, b, c]| Affine::new(&Integers, a.into(), b.into(), c.into()));
        Mapping::from_triples(&Integers, &triples.len().into(), affines.collect::<Result<_>>()?)
    }

    /// The class transposition of r1(m1) and r2(m2).
    pub fn transposition([r1, m1, r2, m2]: [i64; 4]) -> Result<Mapping> {
        let class = |r: i64, m: i64| Class::new(&Integers, &r.into(), &m.into());
        Mapping::class_transposition(&Integers, &class(r1, m1)?, &class(r2, m2)?)
    }

    /// Permutes every block of `images.len()` integers alike, sending `start + i` to `images[i]`.
    pub fn from_block(start: &Int, images: &[Int]) -> Result<Mapping> {
        let length = Int::from(images.len());
        let piece = |(offset, image): (usize, &Int)| {
            let point = start + Int::from(offset);
            (Class::of_ints(&point, &length), Affine::shift(image - point))
        };
        Mapping::new(&Integers, images.iter().enumerate().map(piece).collect())
    }

    /// The mapping with the given modulus through the `(n, image)` pairs: at least two for each class.
    pub fn from_values(modulus: &Int, values: &[(Int, Int)]) -> Result<Mapping> {
        let mut by_class = vec![Vec::new(); count_classes(modulus)?];
        for pair in values {
            by_class[pair.0.modulo(modulus).to_usize().unwrap_or_default()].push(pair);
        }
        let through = |(residue, pairs): (usize, &Vec<&(Int, Int)>)| {
            let two =
                pairs.first().and_then(|first| Some((first, pairs.iter().find(|other| other.0 != first.0)?)));
            let ((x1, y1), (x2, y2)) = two
                .ok_or_else(|| Error::invalid(format!("the class {residue}({modulus}) needs two values")))?;
            Ok(Affine::of_ints(y2 - y1, y1 * x2 - x1 * y2, x2 - x1))
        };
        let mapping = Mapping::from_triples(
            &Integers,
            &modulus.clone().into(),
            by_class.iter().enumerate().map(through).collect::<Result<_>>()?,
        )?;
        match values.iter().find(|(point, image)| mapping.apply_int(point) != *image) {
            Some((point, _)) => {
                Err(Error::invalid(format!("the value at {point} fits no affine map of its class")))
            }
            None => Ok(mapping),
        }
    }

    /// Keller's permutation for an odd m: ((m+1)n − r)/m on r(m) for even r, ((m−1)n + r)/m for odd r.
    pub fn m_knot(m: &Int) -> Result<Mapping> {
        if m.is_even() || *m < Int::new(3) {
            return Err(Error::invalid("m must be odd and at least 3"));
        }
        let affine = |r: Int| match r.is_even() {
            true => Affine::of_ints(m + 1, -r, m.clone()),
            false => Affine::of_ints(m - 1, r, m.clone()),
        };
        Mapping::from_triples(
            &Integers,
            &m.clone().into(),
            (0..count_classes(m)?).map(Int::from).map(affine).collect(),
        )
    }

    /// The prime switch of an odd prime p, acting on the multiples of k.
    pub fn prime_switch(p: &Int, k: &Int) -> Result<Mapping> {
        check_odd_prime(p)?;
        if !k.is_positive() {
            return Err(Error::invalid("k must be positive"));
        }
        PrimeSwitch::OnMultiples { p: p.clone(), k: k.clone() }.mapping()
    }

    /// The prime switch of an odd prime p that multiplies by p/2 on a class whose modulus is a multiple of 4.
    pub fn prime_switch_on(p: &Int, class: &Class) -> Result<Mapping> {
        check_odd_prime(p)?;
        if !Int::new(4).divides(class.modulus.int()) {
            return Err(Error::invalid("the modulus must be a multiple of 4"));
        }
        PrimeSwitch::OnClass { p: p.clone(), class: class.clone() }.mapping()
    }

    /// The conjugate by n ↦ −n − 1.
    pub fn mirrored(&self) -> Result<Mapping> {
        self.conjugated(&Mapping::from_words(&[[-1, -1, 1]])?)
    }

    /// The largest |b|.
    pub fn maximal_shift(&self) -> Int {
        self.affines().map(|affine| affine.b.int().abs()).max().unwrap_or_default()
    }

    /// Whether the ring is Z, and n ≥ 0 exactly when its image is.
    pub fn is_sign_preserving(&self) -> bool {
        // On an increasing piece the two members next to 0 decide.
        let keeps_signs = |(class, affine): &Piece| {
            let [r, m] = class.ints();
            affine.a.int().is_positive()
                && !affine.apply_int(r).is_negative()
                && affine.apply_int(&(r - m)).is_negative()
        };
        self.ring().is_integers() && self.pieces().iter().all(keeps_signs)
    }

    /// The mean of b/|a| over the classes: a homomorphism from the order-preserving permutations onto Z.
    pub fn determinant(&self) -> Result<Rat> {
        self.ring().require_integers()?;
        determinant_of(self.pieces())
    }

    /// What the classes of a set contribute to the determinant.
    pub fn determinant_on(&self, set: &Union) -> Result<Rat> {
        self.ring().require_integers()?;
        determinant_of(&self.pieces_on(set)?)
    }

    /// Two permutations with this product. The first is integral and permutes the classes modulo the modulus. The
    /// second keeps the order in which classes come by the digits of their residues, from the lowest on, in the base
    /// of the modulus's least prime.
    pub fn split_by_digit_order(&self) -> Result<[Mapping; 2]> {
        self.ring().require_integers()?;
        self.inverse()?;
        let modulus = self.modulus();
        let base = Integers.primes(&modulus)?.first().map_or(Int::new(2), |(prime, _)| prime.int().clone());
        let digits = |class: &Class| {
            let rests = std::iter::successors(Some(class.residue.int().clone()), |rest| Some(rest / &base));
            Vec::from_iter(rests.take_while(|rest| !rest.is_zero()).map(|rest| rest.modulo(&base)))
        };
        let mut sources = Class::all(&Integers, &modulus)?;
        let mut images = Vec::from_iter(sources.iter().filter_map(|class| self.image_class(class)));
        sources.arrange_by_key(digits);
        images.arrange_by_key(digits);
        let ordered = Mapping::between_partitions(&Integers, &sources, &images)?;
        Ok([self.then(&ordered.inverse()?)?, ordered])
    }

    /// The homomorphism from the permutations onto ±1 that is −1 on class shifts and class reflections.
    pub fn sign(&self) -> Result<i64> {
        self.ring().require_integers()?;
        if !self.is_bijective()? {
            return Err(Error::invalid("only a permutation has a sign"));
        }
        // The term (m − 2r)/m of a reversed class equals the sum of those of its parts, so any partition serves.
        let reversed = self.pieces().iter().filter(|(_, affine)| affine.a.int().is_negative());
        let correction: Rat =
            reversed.map(|(class, _)| class.ints()).map(|[r, m]| Rat::new(m - r * 2, m.clone())).sum();
        Ok(if (self.determinant()? + correction).numerator().is_even() { 1 } else { -1 })
    }
}

fn determinant_of(pieces: &[Piece]) -> Result<Rat> {
    let share = |(class, affine): &Piece| match affine.ints() {
        [a, ..] if a.is_zero() => Err(Error::invalid("a mapping with a constant piece has no determinant")),
        [a, b, _] => Ok(Rat::new(b.clone(), a.abs() * class.modulus.int())),
    };
    pieces.iter().map(share).sum()
}

fn check_odd_prime(p: &Int) -> Result<()> {
    if *p > Int::new(2) && primes::is_prime(p) {
        Ok(())
    } else {
        Err(Error::invalid(format!("{p} is no odd prime")))
    }
}

impl PrimeSwitch {
    /// The classes that its defining transpositions swap, in order.
    pub fn swaps(&self) -> Vec<[Class; 2]> {
        let quadruples = match self {
            PrimeSwitch::OnMultiples { p, k } => {
                let n = Int::new;
                let unscaled = [
                    [n(0), n(8), n(1), p * 2],
                    [n(4), n(8), p * 2 - 1, p * 2],
                    [n(0), n(4), n(1), p * 2],
                    [n(2), n(4), p * 2 - 1, p * 2],
                    [n(2), p * 2, n(1), p * 4],
                    [n(4), p * 2, p * 2 + 1, p * 4],
                ];
                unscaled.map(|quadruple| quadruple.map(|entry| entry * k)).to_vec()
            }
            PrimeSwitch::OnClass { p, class } => {
                let [r, m] = class.ints();
                let half = m / 2;
                let (e, s) = (Int::from(i64::from(r.is_even())), (r + &half).modulo(m));
                vec![
                    [e.clone(), half.clone(), s.clone(), m.clone()],
                    [s, m.clone(), e.clone(), p * &half],
                    [r.modulo(&half), half.clone(), e, p * &half],
                ]
            }
        };

        quadruples.iter().map(|[r1, m1, r2, m2]| [Class::of_ints(r1, m1), Class::of_ints(r2, m2)]).collect()
    }

    fn mapping(&self) -> Result<Mapping> {
        self.swaps().iter().try_fold(Mapping::identity(&Integers), |product, [one, other]| {
            product.then(&Mapping::class_transposition(&Integers, one, other)?)
        })
    }
}
