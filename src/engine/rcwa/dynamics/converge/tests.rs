use std::collections::{BTreeSet, HashSet};

use fastrand::Rng;
use proptest::prelude::*;

use super::tally::cmp_nearness;
use super::*;
use crate::engine::rcwa::dynamics::sweep::{Command, Found, Sweep};
use crate::engine::rcwa::notation;
use crate::engine::testing::cases;

/// A mapping that shrinks on average, with slopes of both signs or of one, and now and then a constant piece.
pub fn shrinking_mapping(rng: &mut Rng) -> Mapping {
    loop {
        let modulus = [2, 2, 2, 3, 4, 5, 6, 8][rng.usize(..8)];
        let (size, has_flips) = (1 << rng.u32(..12), rng.bool());
        let piece = |residue: i64| {
            let divisor = if modulus == 6 { [1, 2, 3, 6][rng.usize(..4)] } else { modulus };
            let slope = match rng.u8(..40) {
                0 => 0,
                _ => rng.i64(1..2 * modulus) * if has_flips && rng.bool() { -1 } else { 1 },
            };
            [slope, rng.i64(-size..=size) * divisor - slope * residue, divisor]
        };
        let mapping = Mapping::from_words(&Vec::from_iter((0..modulus).map(piece))).unwrap();
        let far = Int::new(3).pow(60);
        let falls =
            |offset: i64| trajectory(&mapping, &(&far + offset)).take(300).any(|term| term.bits() < 40);
        if mapping.affines().any(|affine| affine.log_slope() > 0.0) && (0..48).all(falls) {
            return mapping;
        }
    }
}

pub fn trajectory(mapping: &Mapping, start: &Int) -> impl Iterator<Item = Int> {
    std::iter::successors(Some(start.clone()), |term| Some(mapping.apply_int(term)))
}

fn converged(mapping: &Mapping, range: [Int; 2], bound: Option<i64>) -> Tally {
    let [first, last] = range;
    let task = Task::new(Command::Converge, mapping, String::new(), first..=last).unwrap();
    let task = Task { bound: bound.map_or(task.bound, Int::new), ..task };
    let mut sweep = Sweep::new(mapping, task, None).unwrap();
    sweep.run(mapping, None, &Budget::unlimited(), |_, _| {}).unwrap();
    let Found::Converge(tally) = sweep.found else { panic!("not a run of converge") };
    tally
}

fn parsed(text: &str) -> Mapping {
    notation::parse(text, &Budget::unlimited()).unwrap()
}

fn cycles(tally: &Tally) -> Vec<(Int, u64)> {
    tally.cycles.iter().map(|cycle| (cycle.least.clone(), cycle.length)).collect()
}

/// Marks every term of every trajectory, with no shortcut.
fn cycles_reached(mapping: &Mapping, starts: impl Iterator<Item = i64>) -> Vec<(Int, u64)> {
    let (mut seen, mut cycles) = (HashSet::new(), Vec::new());
    for start in starts {
        let path =
            Vec::from_iter(trajectory(mapping, &start.into()).take_while(|term| seen.insert(term.clone())));
        let next = path.last().map(|last| mapping.apply_int(last));
        if let Some(entry) = path.iter().position(|term| Some(term) == next.as_ref()) {
            let least = path[entry..].iter().min_by(|x, y| cmp_nearness(x, y)).unwrap();
            cycles.push((least.clone(), (path.len() - entry) as u64));
        }
    }
    cycles.sort_by(|(x, _), (y, _)| cmp_nearness(x, y));
    cycles
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn the_cycles_are_those_that_the_starts_reach(seed: u64, first in -70_000_i64..=0) {
        let mapping = shrinking_mapping(&mut Rng::with_seed(seed));
        let tally = converged(&mapping, [first.into(), 70_000.into()], None);
        prop_assert_eq!((cycles(&tally), tally.unresolved), (cycles_reached(&mapping, first..=70_000), 0));
    }

    #[test]
    fn every_start_is_in_one_unit(first in -100_000_i64..100_000, count in 1_i64..100_000, modulus in 1_i64..40) {
        let mut starts = BTreeSet::new();
        for block in Block::cover(&[first.into(), (first + count - 1).into()], &modulus.into()) {
            let block = Block { stripe: 5, ..block };
            for unit in 0..block.units {
                let heights = Vec::from_iter(block.heights_in(unit));
                prop_assert_eq!(heights.len() as u128, block.starts_in(unit..unit + 1));
                prop_assert!(heights.into_iter().all(|height| starts.insert(height * block.sign)));
            }
        }
        prop_assert!(starts.into_iter().eq((first..first + count).map(Int::new)));
    }
}

#[test]
fn a_cycle_is_found_wherever_its_constant_puts_it() {
    // Under 3n − k the multiples of k behave as the integers do under 3n − 1, which has a cycle through 17.
    for digits in [3, 12, 18, 45] {
        let k = Int::new(10).pow(digits) + 7;
        let (mapping, least) = (parsed(&format!("n/2 if even else (3n-{k})/2")), &k * 17);
        let tally = converged(&mapping, [&least - 16_500, least.clone()], None);
        assert!(cycles(&tally).contains(&(least, 11)), "{k}");
    }
}

#[test]
fn a_start_that_passes_the_bound_is_unresolved() {
    // The peak of 9663 is the highest up to 20894.
    let mapping = parsed("n/2 if even else 3n+1");
    let unresolved = |bound| converged(&mapping, [1000.into(), 20_000.into()], Some(bound)).first_unresolved;
    assert_eq!(unresolved(27_114_424), []);
    let listed = unresolved(27_114_423);
    assert_eq!(listed.first(), Some(&9663.into()));
    for start in listed {
        assert!(trajectory(&mapping, &start).take(1000).any(|term| term > 27_114_423.into()), "{start}");
    }
}

#[test]
fn only_a_mapping_that_shrinks_meets_no_objection() {
    let objects = |text| objection(&parsed(text), &Budget::unlimited()).is_some();
    assert_eq!(["n/2 if even else 3n+1", "n/2 if even else 5n+1", "n+1"].map(objects), [false, true, true]);
}

#[test]
fn the_units_that_checkpoints_count_stay_as_they_are() {
    let layout = |bits, modulus: i64| {
        let blocks = Block::cover(&[Int::ONE, Int::new(2).pow(bits)], &modulus.into());
        blocks.last().map(|top| (blocks.len(), top.stripe, top.units))
    };
    let layouts = [layout(40, 2), layout(72, 8), layout(40, 6), layout(20, 37)];
    assert_eq!(
        layouts,
        [(8, 1 << 16, 1 << 10), (16, 1 << 16, 1 << 39), (8, 46_656, 7776), (3, 1, 512)].map(Some)
    );
}
