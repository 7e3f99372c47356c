//! Shortens a product of class transpositions by a seeded random walk through products that equal it.
//!
//! Neighbours s·t may be rewritten as t·sᵗ or as tˢ·s wherever the conjugate is a class transposition again. That keeps
//! the length, but brings factors together that cancel or merge. Larger moduli are accepted less often, as few
//! factors merge with those.

use fastrand::Rng;

use super::transpositions::Swap;
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Class, Integers, Result};

/// A factor takes about the square of the length in steps to travel from one end to the other.
const STEPS_PER_SQUARE: usize = 100;
const MAX_STEPS: usize = 1 << 17;

/// The two classes of each swap come out in order. A product that gets no shorter stays as it is.
pub fn shortened(mut swaps: Vec<Swap>, budget: &Budget) -> Result<Vec<Swap>> {
    swaps.iter_mut().for_each(put_in_order);
    let (given, mut rng) = (swaps.clone(), Rng::with_seed(0));
    for step in 0..MAX_STEPS {
        if swaps.len() < 2 || step > STEPS_PER_SQUARE * swaps.len().pow(2) {
            break;
        }
        budget.check_at(step)?;
        let at = rng.usize(..swaps.len() - 1);
        if swaps[at] == swaps[at + 1] {
            swaps.drain(at..at + 2);
        } else if let Some(both) = merged(&swaps[at], &swaps[at + 1]) {
            swaps.splice(at..at + 2, [both]);
        } else {
            let (moving, passed) = if rng.bool() { (at, at + 1) } else { (at + 1, at) };
            let Some(conjugate) = conjugated(&swaps[moving], &swaps[passed]) else { continue };
            let gain = size(&swaps[moving]) / size(&conjugate);
            if rng.f64() < gain * gain.sqrt() {
                swaps[moving] = conjugate;
                swaps.swap(moving, passed);
            }
        }
    }
    Ok(if swaps.len() < given.len() { swaps } else { given })
}

fn put_in_order([one, other]: &mut Swap) {
    if one > other {
        std::mem::swap(one, other);
    }
}

fn size([one, other]: &Swap) -> f64 {
    one.modulus.int().to_f64() * other.modulus.int().to_f64()
}

/// `None` unless `by` is affine on both classes.
fn conjugated([one, other]: &Swap, by: &Swap) -> Option<Swap> {
    let image = |class: &Class| {
        let Some(side) = by.iter().position(|swapped| swapped.meets(&Integers, class)) else {
            return Some(class.clone());
        };
        let ([r, m], from, [onto_r, onto_m]) = (class.ints(), by[side].modulus.int(), by[1 - side].ints());
        from.divides(m).then(|| Class {
            residue: (onto_r + r.div_floor(from) * onto_m).into(),
            modulus: (m.div_exact(from) * onto_m).into(),
        })
    };
    let mut images = [image(one)?, image(other)?];
    put_in_order(&mut images);
    Some(images)
}

/// The product of two of these three: a transposition and its two halves.
fn merged(one: &Swap, other: &Swap) -> Option<Swap> {
    let (coarse, fine) = (one.min(other), one.max(other));
    let is_like_fine =
        |m: &Int| fine.iter().any(|class| class.modulus.int() == m || *class.modulus.int() == m * 2);
    coarse.iter().all(|class| is_like_fine(class.modulus.int())).then_some(())?;
    let whole = |[r, m]: [&Int; 2]| m.is_even().then(|| Class::of_ints(r, &(m / 2)));
    let (first, second) = (whole(fine[0].ints())?, whole(fine[1].ints())?);
    let holds_coarse = |class: &Class| class.contains(&Integers, &coarse[0].residue);
    if !(holds_coarse(&first) || holds_coarse(&second)) || first.meets(&Integers, &second) {
        return None;
    }
    let [firsts, seconds] =
        [&first, &second].map(|class| [0, 1].map(|k| class.part(&Integers, &Class::words(k, 2))));
    let mut three = vec![[first, second]];
    three.extend(firsts.into_iter().zip(seconds).map(Swap::from));
    three.iter_mut().for_each(put_in_order);
    three.retain(|swap| swap != coarse && swap != fine);
    three.pop().filter(|_| three.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::rcwa::{Mapping, testing};

    fn product(swaps: &[Swap]) -> Mapping {
        let factors =
            swaps.iter().map(|[one, other]| Mapping::class_transposition(&Integers, one, other).unwrap());
        Mapping::product(&Integers, &Vec::from_iter(factors)).unwrap()
    }

    #[test]
    fn the_product_stays_and_halves_find_each_other() {
        let mut rng = Rng::with_seed(2);
        for _ in 0..20 {
            let swaps = [(); 3]
                .map(|()| testing::transposition(&Integers, &mut rng).as_class_transposition().unwrap());
            let half =
                |swap: &Swap, k| swap.each_ref().map(|class| class.part(&Integers, &Class::words(k, 2)));
            let halves = swaps.iter().flat_map(|swap| [half(swap, 0), half(swap, 1)]);
            let short = shortened(halves.collect(), &Budget::unlimited()).unwrap();
            assert_eq!(product(&short), product(&swaps), "{swaps:?}");
            assert!(short.len() < 6, "{swaps:?}");
        }
    }
}
