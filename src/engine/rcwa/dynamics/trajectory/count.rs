//! Counts the terms of a trajectory by their classes, and keeps a counter that each class moves by its weight.
//!
//! Whether such a counter ever falls below zero is the halting question of Antihydra and its kin. In Z every jump
//! uses up all the digits of its term, so N steps take O(log N) jumps and quasi-linear time.

use std::num::ParseIntError;

use rug::integer::IntegerExt64;
use serde::Serialize;

use crate::engine::budget::{Budget, Stop};
use crate::engine::memory;
use crate::engine::rcwa::classes::count_residues;
use crate::engine::rcwa::dynamics::jump::{Jumper, Verdict};
use crate::engine::rcwa::dynamics::outline::Outline;
use crate::engine::rcwa::dynamics::repeats::Repeats;
use crate::engine::rcwa::dynamics::stepper::check_size;
use crate::engine::rcwa::{Element, Error, Factor, Result, Rule};
use crate::engine::text::{counted, grouped_signed, quoted};

/// Small terms jump this far, which hides the cost of setting a jump up.
const MIN_JUMP: u64 = 1 << 12;
const STEPS_PER_CHECK: u64 = 1 << 16;
/// The memory of a jump, in multiples of its largest number. Most of it is GMP's room for one product.
const WORKING_COPIES: u64 = 6;
/// GMP aborts at twice this.
const MAX_BITS: u64 = 1 << 36;

/// Reads a list such as `2,-1`.
pub fn parse_weights(text: &str) -> Result<Vec<i64>, String> {
    let weight = |word: &str| {
        let refusal = |_: ParseIntError| format!("the weight {} is no integer of 64 bits", quoted(word));
        word.replace('−', "-").parse().map_err(refusal)
    };
    text.split(',').map(str::trim).map(weight).collect()
}

/// A value of a counter, such as `-1,234`.
pub fn signed(value: i128) -> String {
    i64::try_from(value).map_or_else(|_| value.to_string(), grouped_signed)
}

/// It is 0 at step 0, and each term adds its weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counter {
    pub last: i128,
    pub least: i128,
    /// The first step at `least`.
    pub least_step: u64,
}

/// What is known of the terms before step `steps`.
#[derive(Clone, Debug)]
pub struct Tally {
    pub steps: u64,
    /// In the order of the ring's residues.
    pub counts: Vec<u64>,
    pub counter: Counter,
    /// The term at `steps` halts. It takes no step, and so is not counted.
    pub has_halted: bool,
    /// The values of the counter, if they are wanted.
    pub outline: Option<Outline>,
}

impl Tally {
    #[inline(always)]
    fn add(&mut self, class: usize, weights: &[i64]) {
        self.steps += 1;
        self.counts[class] += 1;
        self.counter.last += i128::from(weights[class]);
        if self.counter.last < self.counter.least {
            (self.counter.least, self.counter.least_step) = (self.counter.last, self.steps);
        }
        if let Some(outline) = &mut self.outline {
            // The processor has no instruction for converting 128 bits.
            let value =
                i64::try_from(self.counter.last).map_or_else(|_| wide(self.counter.last), |word| word as f64);
            outline.record(self.steps, value);
        }
    }

    /// Goes round a cycle, of which `lap` is the tally, at least once.
    fn repeat(&mut self, lap: &Tally, times: u64) {
        let lowest_lap = if lap.counter.last < 0 { times - 1 } else { 0 };
        let least = self.counter.last + i128::from(lowest_lap) * lap.counter.last + lap.counter.least;
        if least < self.counter.least {
            self.counter.least = least;
            self.counter.least_step = self.steps + lowest_lap * lap.steps + lap.counter.least_step;
        }
        self.counter.last += i128::from(times) * lap.counter.last;
        self.steps += times * lap.steps;
        self.counts.iter_mut().zip(&lap.counts).for_each(|(count, more)| *count += times * more);
    }
}

#[cold]
#[inline(never)]
fn wide(value: i128) -> f64 {
    value as f64
}

/// What to count, and how.
#[derive(Clone)]
pub struct Counting {
    rule: Rule,
    jumper: Option<Jumper>,
    modulus: Factor,
    weights: Vec<i64>,
    /// The class of each residue that the jumper reports; none where the trajectory halts.
    classes: Vec<Option<u32>>,
}

impl Counting {
    /// Fails unless there is a weight for each class, if there are any.
    pub fn new(rule: &Rule, modulus: &Factor, weights: Option<&[i64]>) -> Result<Counting> {
        let (ring, (mapping, halts)) = (rule.ring(), rule.listed().ok().unzip());
        let halts = halts.flatten();
        let count = count_residues(ring, modulus)? as usize;
        let weights = weights.map_or_else(|| vec![0; count], <[i64]>::to_vec);
        if weights.len() != count {
            let (wanted, given) = (counted(count as u64, "weight", "weights"), weights.len());
            return Err(Error::invalid(format!("the classes modulo {modulus} take {wanted}, not {given}")));
        }
        let watched = halts.map_or(modulus.clone(), |halts| ring.lcm(modulus, &halts.modulus()));
        let is_periodic = halts.is_none_or(|halts| halts.exceptions().next().is_none());
        let watched = watched.as_word().filter(|_| is_periodic && count_residues(ring, &watched).is_ok());
        let class = |residue: i64| {
            halts
                .is_none_or(|halts| !halts.contains(&residue.into()))
                .then_some(residue as u32 % count as u32)
        };
        Ok(Counting {
            rule: rule.clone(),
            jumper: watched.and_then(|watched| Jumper::new(mapping?, watched)),
            modulus: modulus.clone(),
            weights,
            classes: (0..watched.unwrap_or(0)).map(class).collect(),
        })
    }

    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    pub fn class_of(&self, term: &Element) -> usize {
        self.rule.ring().position(term, &self.modulus) as usize
    }

    /// The tally of the first `steps` terms, with the counter's outline if it `is_plotted`. If it comes with an
    /// error, it holds for the steps taken until then.
    pub fn tally(
        &self,
        start: &Element,
        steps: u64,
        is_plotted: bool,
        budget: &Budget,
    ) -> (Tally, Result<()>) {
        let mut tally =
            Tally { outline: is_plotted.then(|| Outline::starting_at(0.0)), ..self.empty_tally() };
        budget.begin("counting", steps);
        let outcome = self.follow(start.clone(), steps, &mut tally, budget);
        (tally, outcome)
    }

    fn empty_tally(&self) -> Tally {
        let counts = vec![0; self.weights.len()];
        Tally { steps: 0, counts, counter: Counter::default(), has_halted: false, outline: None }
    }

    /// An advance depends on its term alone, so a cycle shows in the terms that advances lead to.
    fn follow(&self, mut term: Element, steps: u64, tally: &mut Tally, budget: &Budget) -> Result<()> {
        let mut repeats = Repeats::new(&term);
        while tally.steps < steps && !tally.has_halted {
            self.advance(&mut term, steps, tally, budget)?;
            if tally.outline.is_none()
                && !tally.has_halted
                && let left @ 1.. = steps - tally.steps
                && let Some(advances) = repeats.see(&term)
            {
                let mut lap = self.empty_tally();
                for _ in 0..advances {
                    if lap.steps < left {
                        self.advance(&mut term, left, &mut lap, budget)?;
                    }
                }
                tally.repeat(&lap, left / lap.steps);
            }
        }
        Ok(())
    }

    /// One jump or one step towards `target`. The term at `target` itself is never needed, and may be left unmade.
    fn advance(&self, term: &mut Element, target: u64, tally: &mut Tally, budget: &Budget) -> Result<()> {
        budget.check()?;
        let Some(jumper) = &self.jumper else {
            tally.has_halted = self.rule.halts_at(term);
            if !tally.has_halted {
                check_size(self.rule.ring(), term)?;
                tally.add(self.class_of(term), &self.weights);
                *term = self.rule.apply(term);
                budget.advance(1);
            }
            return Ok(());
        };
        let bits = term.int().big().significant_bits_64();
        let length = jumper.steps_decided_by(bits).max(MIN_JUMP).min(target - tally.steps);
        reserve(bits + jumper.growth(length))?;
        let (classes, weights, mut outcome) = (&self.classes[..], &self.weights[..], Ok(()));
        let jump = jumper.jump(term, length, |step| {
            let Some(class) = classes[step.residue as usize] else {
                tally.has_halted = true;
                return Verdict::Abandon;
            };
            tally.add(class as usize, weights);
            if tally.steps.is_multiple_of(STEPS_PER_CHECK) {
                budget.advance(STEPS_PER_CHECK);
                outcome = budget.check();
                if outcome.is_err() {
                    return Verdict::Abandon;
                }
            }
            if tally.steps == target { Verdict::Abandon } else { Verdict::Take }
        });
        if let Some(jump) = jump {
            *term = jumper.essential(jump.term);
        }
        Ok(outcome?)
    }
}

fn reserve(bits: u64) -> Result<(), Stop> {
    if bits > MAX_BITS {
        return Err(Stop::Undecided("the terms outgrew the 2^36 bits that GMP can multiply".into()));
    }
    memory::reserve((bits / 8 * WORKING_COPIES) as usize)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::rcwa::dynamics::Stepper;
    use crate::engine::rcwa::{Integers, notation, testing};
    use crate::engine::testing::cases;

    fn tally(counting: &Counting, start: &Element, steps: u64) -> (u64, Vec<u64>, Counter) {
        let (tally, outcome) = counting.tally(start, steps, false, &Budget::unlimited());
        assert_eq!(outcome, Ok(()));
        (tally.steps, tally.counts, tally.counter)
    }

    fn counting(rule: &str, weights: &[i64]) -> Counting {
        let rule = notation::read(rule, &Budget::unlimited()).unwrap();
        Counting::new(&rule, &(weights.len() as i64).into(), Some(weights)).unwrap()
    }

    proptest! {
        #![proptest_config(cases(40))]

        #[test]
        fn jumps_and_laps_count_what_single_steps_do(
            seed: u64,
            start in -999..999_i64,
            steps in 0..20_000_u64,
            weights in prop::collection::vec(-3..4_i64, 1..7)
        ) {
            let mapping = testing::mapping(&Integers, &mut fastrand::Rng::with_seed(seed));
            let counting = Counting::new(&(&mapping).into(), &(weights.len() as i64).into(), Some(&weights)).unwrap();
            let mut plain = counting.empty_tally();
            for term in Stepper::new(&mapping).terms(&start.into()).take(steps as usize) {
                plain.add(counting.class_of(&term), &weights);
            }
            let expected = (steps, plain.counts, plain.counter);
            prop_assert_eq!(&tally(&counting, &start.into(), steps), &expected, "{}", mapping);
            prop_assert_eq!(tally(&Counting { jumper: None, ..counting }, &start.into(), steps), expected);
        }
    }

    #[test]
    fn a_cycle_is_counted_without_going_round_it() {
        let (steps, counts, counter) = tally(&counting("[[1,0,2],[3,1,2]]", &[1, -2]), &2.into(), 1 << 60);
        assert_eq!((steps, counts), (1 << 60, vec![1 << 59; 2]));
        assert_eq!(counter, Counter { last: -1 << 59, least: -1 << 59, least_step: 1 << 60 });
    }

    #[test]
    fn counting_ends_at_a_term_that_halts() {
        let counting = counting("(5n+3)/3 if n = 0(3), (4n+2)/3 if n = 1(3), halt if n = 2(3)", &[0, 1]);
        let expected = (5, vec![3, 2], Counter { last: 2, least: 0, least_step: 0 });
        assert_eq!(tally(&counting, &9.into(), 100), expected);
        assert_eq!(tally(&Counting { jumper: None, ..counting }, &9.into(), 100), expected);
    }
}
