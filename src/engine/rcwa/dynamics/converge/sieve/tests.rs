//! A start that is dropped wrongly nearly always falls anyway, so no list of cycles would show it. These tests look at
//! what each part claims instead.

use std::collections::BTreeSet;

use fastrand::Rng;
use proptest::prelude::*;

use super::super::tests::{shrinking_mapping, trajectory};
use super::lanes::Width;
use super::*;
use crate::engine::testing::cases;

/// Small tables on a short block, so that every part is at work.
const SIZES: Sizes = Sizes { multisteps: 32, ancestors: 250, class: 64 };

fn block(sign: i64, first: Int, count: i64, mapping: &Mapping) -> Block {
    let ends = [&first * sign, (first + count - 1) * sign];
    let block = Block::cover(
        &[ends[0].clone().min(ends[1].clone()), ends[0].clone().max(ends[1].clone())],
        mapping.modulus().int(),
    );
    Block { stripe: 4, units: 2, ..block.into_iter().next_back().unwrap() }
}

fn left_by(sieve: &Sieve) -> BTreeSet<Int> {
    let mut left = BTreeSet::new();
    for unit in 0..sieve.block.units {
        let mut keep = |height| {
            assert!(left.insert(height));
            Ok(())
        };
        sieve.sift(unit, &Budget::unlimited(), &mut keep).unwrap();
    }
    left
}

/// Whether some integer between 0 and `start` leads to `term` within so many steps.
fn has_ancestor_below(mapping: &Mapping, term: &Int, start: &Int, steps: u32) -> bool {
    let preimages = mapping.pieces().iter().filter_map(|(class, affine)| {
        let [a, b, c] = affine.ints();
        let (residue, modulus) = (class.residue.int(), class.modulus.int());
        let preimage = match Some(term * c - b).filter(|scaled| a.divides(scaled))? {
            _ if a.is_zero() => residue + modulus * start.signum() * 2,
            scaled => scaled / a,
        };
        (preimage.modulo(modulus) == *residue).then_some(preimage)
    });
    term.signum() == start.signum() && term.cmp_abs(start).is_lt()
        || steps > 0 && { preimages }.any(|preimage| has_ancestor_below(mapping, &preimage, start, steps - 1))
}

proptest! {
    #![proptest_config(cases(24))]

    /// With no lanes to finish the work, all that the search and the wheels leave comes out.
    #[test]
    fn a_dropped_start_joins_a_smaller_one_within_its_known_digits(seed: u64, bits in 14_u32..150, is_negative: bool) {
        let (mut rng, sign) = (Rng::with_seed(seed), if is_negative { -1 } else { 1 });
        let mapping = shrinking_mapping(&mut rng);
        let block = block(sign, Int::new(2).pow(bits) + rng.i64(0..1 << 14), 12_000, &mapping);
        let bound = Int::new(10).pow(100);
        let Some(mut sieve) = Sieve::new(&mapping, &block, &bound, SIZES) else { return Ok(()) };
        sieve.empty_lanes = Lanes::new(&sieve.multisteps, &Int::ZERO);
        let left = left_by(&sieve);
        // 12,000 starts have 14 binary digits, and a step need not use one.
        for height in (0..2).flat_map(|unit| block.heights_in(unit)).filter(|height| !left.contains(height)).step_by(3) {
            let start = height * sign;
            let joins = |back| trajectory(&mapping, &start).take(48).any(|term| has_ancestor_below(&mapping, &term, &start, back));
            prop_assert!([0, 4, 10].into_iter().any(joins), "{start} under {:?}", mapping.pieces());
        }
    }

    #[test]
    fn a_multistep_lands_on_the_trajectory_and_dips_to_an_ancestor_of_it(seed: u64, start in 1_i64 << 30..1 << 31) {
        let mapping = shrinking_mapping(&mut Rng::with_seed(seed));
        let pieces = Piecewise::of(&mapping, 1).unwrap();
        let multisteps = Multisteps::new(&pieces, &Ancestors::new(&pieces, 250), 300).unwrap();
        for start in start..start + multisteps.modulus() {
            let (q, residue) = start.div_mod(multisteps.modulus());
            let multistep = multisteps.table[residue as usize];
            let [landing, dip] = [multistep.landing, multistep.dip].map(|line| Int::new(line.stride) * q + line.base);
            let reaches = |from: &Int| trajectory(&mapping, from).take(130).any(|term| term == landing);
            prop_assert!(reaches(&start.into()) && reaches(&dip), "{start} under {:?}", mapping.pieces());
        }
    }
}

#[test]
fn a_wheel_strikes_out_only_what_two_multisteps_settle() {
    let (mut rng, mut struck) = (Rng::with_seed(1), 0);
    for _ in 0..40 {
        let pieces = Piecewise::of(&shrinking_mapping(&mut rng), 1).unwrap();
        let multisteps = Multisteps::new(&pieces, &Ancestors::new(&pieces, 250), 64).unwrap();
        let (floor, rise) = (1 << rng.u32(24..40), (0.5 + 4.0 * rng.f64()) * [1.0, -1.0][rng.usize(..2)]);
        // The terms of starts at the floor, shifted by as much as a family allows.
        let (stride, origin) = (77, (floor as f64 * rise * (1.0 + 0.99 * wheel::DRIFT) / 77.0) as i128);
        let Some(wheel) = wheel::Wheel::of_multisteps(&multisteps, stride, &origin.into(), rise, floor)
        else {
            continue;
        };
        let mut open = [u64::MAX; 2];
        wheel.strike(5, 3, &mut open);
        for member in (0..128).filter(|member| open[member / 64] >> (member % 64) & 1 == 0) {
            let mut term = [5 + stride * (origin + 3 + member as i128)];
            let mut advance =
                || Portable.advance(&multisteps.table, &[floor], &mut term, &(1 << 100)).settled;
            assert_eq!(advance() | advance(), 1, "{:?}, {floor}, {rise}, member {member}", pieces.0);
            struck += 1;
        }
    }
    assert!(struck > 500, "{struck}");
}

/// One pass over lanes of about so many bits, whose starts lie next to their dips.
fn pass<W: Width>(
    kernel: impl Kernel<W>,
    multisteps: &Multisteps,
    reach: &Int,
    seed: u64,
    narrowed: fn(&Int) -> W,
) -> (lanes::Outcome, Vec<[Int; 2]>) {
    let mut rng = Rng::with_seed(seed);
    let (count, bits, sign) =
        (rng.usize(60..=64), rng.u32(1..reach.bits() as u32), [1, 1, -1][rng.usize(..3)]);
    let terms = Vec::from_iter((0..count).map(|_| Int::from(rng.u128(..) >> (128 - bits)) * sign));
    let mut start = |term: &Int| {
        let (q, residue) = term.div_mod(multisteps.modulus());
        let dip = multisteps.table[residue as usize].dip;
        ((q * dip.stride + dip.base).abs() + rng.i64(-1..=1)).max(Int::ONE)
    };
    let mut starts = Vec::from_iter(terms.iter().map(|term| narrowed(&start(term))));
    let mut terms = Vec::from_iter(terms.iter().map(narrowed));
    let outcome = kernel.advance(&multisteps.table, &starts, &mut terms, &narrowed(reach));
    let open = rng.u64(..) >> (64 - count);
    kernel.pack(&mut starts, &mut terms, open, 0, 0);
    let lanes = starts.into_iter().zip(terms).take(open.count_ones() as usize);
    (outcome, Vec::from_iter(lanes.map(|(start, term)| [start, term].map(W::into))))
}

#[test]
fn every_width_and_kernel_advances_as_big_integers_do() {
    let (narrow, wide) =
        (|number: &Int| number.to_i64().unwrap(), |number: &Int| number.big().to_i128().unwrap());
    for triples in [[[1, 0, 2], [3, 1, 2]], [[1, 0, 2], [3, -1_000_000_007, 2]], [[-1, 6, 2], [3, 5, 2]]] {
        let pieces = Piecewise::of(&Mapping::from_words(&triples).unwrap(), 1).unwrap();
        let (multisteps, bound) =
            (Multisteps::new(&pieces, &Ancestors::new(&pieces, 250), 256).unwrap(), Int::new(10).pow(100));
        let [narrow_reach, wide_reach] =
            [i64::MAX.into(), i128::MAX.into()].map(|widest| multisteps.reach(&widest));
        for seed in 0..200 {
            let expected = [&narrow_reach, &wide_reach]
                .map(|reach| pass(Portable, &multisteps, reach, seed, Int::clone));
            let portable = [
                pass(Portable, &multisteps, &narrow_reach, seed, narrow),
                pass(Portable, &multisteps, &wide_reach, seed, wide),
            ];
            assert_eq!(portable, expected, "{triples:?}, seed {seed}");
            #[cfg(target_arch = "x86_64")]
            if let Some(kernel) = avx2::Avx2::detect(&multisteps, &bound) {
                let vectors = [
                    pass(kernel, &multisteps, &narrow_reach, seed, narrow),
                    pass(kernel, &multisteps, &wide_reach, seed, wide),
                ];
                assert_eq!(vectors, expected, "{triples:?}, seed {seed}");
            }
        }
    }
}

#[test]
fn the_search_and_the_wheels_leave_few_starts_of_3n_plus_1() {
    let mapping = Mapping::from_words(&[[1, 0, 2], [3, 1, 2]]).unwrap();
    let block = block(1, Int::new(1 << 40), 1 << 20, &mapping);
    let mut sieve = Sieve::new(&mapping, &block, &Int::new(10).pow(100), SIZES).unwrap();
    assert_eq!(left_by(&sieve), BTreeSet::new());
    sieve.empty_lanes = Lanes::new(&sieve.multisteps, &Int::ZERO);
    // Descent within the same 24 digits leaves 1.7 percent.
    assert!((1..(1 << 20) / 100).contains(&left_by(&sieve).len()));
}
