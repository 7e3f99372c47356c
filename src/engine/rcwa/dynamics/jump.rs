//! Many steps at once on a huge integer, by divide and conquer.
//!
//! Let D be the divisor of the mapping f, M a multiple of its modulus, and P(k) = M·D^(k−1). Then n mod P(k) decides
//! the next k terms modulo M, and f^k(r + q·P(k)) = f^k(r) + q·(M/D)·S, where S is the product of a·D/c over the
//! pieces (an + b)/c on the way. So a jump splits r off, takes it through the first half of the steps and then
//! through the second, and adds q back in with one product. That is log k rounds of products of about k digits,
//! where single steps cost k passes over all of n.

use std::rc::Rc;

use rug::integer::IntegerExt64;
use rug::{Assign, Complete, Integer};
use rustc_hash::FxHashMap;

use crate::engine::arith::{Int, div_mod};
use crate::engine::rcwa::mapping::WordAffine;
use crate::engine::rcwa::{Affine, Element, Mapping};

/// Between the terms within a jump and the largest shift or point of interest lie this many bits. A step then
/// changes the height by that of its slope, to well within the precision of a float.
const HEADROOM_BITS: u64 = 128;
/// A shorter jump does not pay for setting it up.
const MIN_STEPS: u64 = 32;
/// The digits of a jump that cannot be interrupted, which takes about a tenth of a second.
const MAX_JUMP_BITS: f64 = 2_097_152.0;
const MAX_MODULUS: i64 = 1 << 16;
/// Up to this many runs in machine words follow one another in place. From 16 to 64 the time is the same.
const MAX_RUNS: u64 = 32;

/// What a jump tells about a step before it takes it.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The term that the step leaves, modulo the modulus that the jumper was asked to watch.
    pub residue: i64,
    /// log₂ of the slope.
    pub rise: f64,
}

/// The answer to a [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Take,
    /// Land before this step.
    Stop,
    /// Land nowhere, which saves the largest products.
    Abandon,
}

/// Where some steps lead, and the S of their pieces.
struct Landing {
    term: Integer,
    stretch: Rc<Integer>,
    steps: u64,
}

/// A finished jump.
pub struct Jump {
    pub term: Element,
    pub steps: u64,
    from: Element,
    stretch: Rc<Integer>,
    divisor: i64,
}

impl Jump {
    /// The composite of the steps, not in lowest terms.
    pub fn into_affine(self) -> Affine {
        let (a, c) = (Rc::unwrap_or_clone(self.stretch), power(self.divisor, self.steps));
        let twos = a.find_one(0).min(c.find_one(0)).unwrap_or(0);
        let (a, c) = (Int::from(a >> twos), Int::from(c >> twos));
        let b = self.term.int() * &c - self.from.int() * &a;
        Affine { a: a.into(), b: b.into(), c: c.into() }
    }
}

fn power(base: i64, exponent: u64) -> Integer {
    Integer::i64_pow_u64(base, exponent).complete()
}

#[derive(Clone)]
struct Entry {
    affine: WordAffine,
    /// a·D/c.
    stretch: i64,
    rise: f64,
}

#[derive(Clone)]
pub struct Jumper {
    /// By residue modulo the mapping's modulus.
    entries: Vec<Entry>,
    watched: i64,
    /// M/D, where M is the least common multiple of the mapping's modulus and the watched one.
    cofactor: i64,
    divisor: i64,
    /// All pieces have one slope, so S depends on the number of steps alone.
    is_uniform: bool,
    /// This many steps can be taken in machine words.
    word_steps: u64,
    shift_bits: u64,
    steepest_fall: f64,
    /// The most that a step adds to S or to P.
    bits_per_step: f64,
}

impl Jumper {
    /// A jumper whose steps report their terms modulo `watched`. There is none in other rings than Z, nor for
    /// large moduli or coefficients.
    pub fn new(mapping: &Mapping, watched: i64) -> Option<Jumper> {
        let own_modulus = mapping.modulus().as_word().filter(|&modulus| modulus <= MAX_MODULUS)?;
        let divisor = mapping.divisor().as_word()?;
        let entry = |residue: i64| {
            let affine = mapping.affine_at(&residue.into());
            let stretch = affine.a.as_word()?.checked_mul(divisor / affine.c.as_word()?)?;
            Some(Entry { affine: WordAffine::new(affine)?, stretch, rise: affine.log_slope() })
        };
        let entries: Vec<_> = (0..own_modulus).map(entry).collect::<Option<_>>()?;
        let modulus = Int::new(own_modulus).lcm(&watched.into()).lcm(&divisor.into()).to_i64()?;
        let most = |of: fn(&Entry) -> f64| entries.iter().map(of).fold(0.0, f64::max);
        Some(Jumper {
            word_steps: word_steps(&entries, modulus, divisor)?,
            is_uniform: entries.iter().all(|entry| entry.stretch == entries[0].stretch),
            shift_bits: mapping.maximal_shift().bits(),
            steepest_fall: most(|entry| -entry.rise),
            bits_per_step: most(|entry| (entry.stretch as f64).abs()).max(divisor as f64).log2().max(1.0),
            cofactor: modulus / divisor,
            entries,
            watched,
            divisor,
        })
    }

    /// The length of a worthwhile jump of at most `limit` steps, in which all terms stay far above `floor_bits`.
    #[inline]
    pub fn reach(&self, term: &Element, floor_bits: u64, limit: u64) -> Option<u64> {
        let room = term.as_int()?.bits().checked_sub(floor_bits.max(self.shift_bits) + HEADROOM_BITS)?;
        let steps = (room as f64 / self.steepest_fall.max(0.25)).min(MAX_JUMP_BITS / self.bits_per_step);
        Some(limit.min(steps as u64)).filter(|&steps| steps >= MIN_STEPS)
    }

    /// How many steps use up a term of so many bits. Without a divisor none do.
    pub fn steps_decided_by(&self, bits: u64) -> u64 {
        if self.divisor == 1 { 0 } else { (bits as f64 / (self.divisor as f64).log2()) as u64 }
    }

    /// What of a term decides all later steps. Without a divisor, that is its residue.
    pub fn essential(&self, term: Element) -> Element {
        if self.divisor == 1 { term.int().modulo(&self.cofactor.into()).into() } else { term }
    }

    /// The bits of the largest number in a jump of so many steps, not counting those of the term.
    pub fn growth(&self, steps: u64) -> u64 {
        (steps as f64 * self.bits_per_step) as u64
    }

    /// Takes `steps` steps, or fewer if `visit` stops it. `None` if `visit` abandons it.
    pub fn jump(&self, term: &Element, steps: u64, visit: impl FnMut(Step) -> Verdict) -> Option<Jump> {
        let (odd_parts, stretches) = Default::default();
        let landing = Jumping { jumper: self, visit, odd_parts, stretches }.take(&term.int().big(), steps)?;
        let Landing { term: reached, stretch, steps } = landing;
        Some(Jump {
            term: Int::from(reached).into(),
            steps,
            from: term.clone(),
            stretch,
            divisor: self.divisor,
        })
    }
}

/// For how many steps from a residue modulo P(steps) a word holds all that arises, in the worst case.
fn word_steps(entries: &[Entry], modulus: i64, divisor: i64) -> Option<u64> {
    let most = |of: fn(&Entry) -> f64| entries.iter().map(of).fold(1.0, f64::max);
    let (a, b) = (most(|entry| (entry.affine.a as f64).abs()), most(|entry| (entry.affine.b as f64).abs()));
    let slope = most(|entry| entry.rise.exp2());
    let fits = |&steps: &u64| {
        let precision = modulus as f64 * (divisor as f64).powi(steps as i32 - 1);
        (0..steps).fold(precision, |term, _| term * slope + b) * a + b < 2_f64.powi(62)
    };
    (1..=62).take_while(fits).last()
}

/// A jump under way, with the powers that it has needed by their numbers of steps. Each depth has only a few.
struct Jumping<'a, V> {
    jumper: &'a Jumper,
    visit: V,
    odd_parts: FxHashMap<u64, Integer>,
    stretches: FxHashMap<u64, Rc<Integer>>,
}

impl<V: FnMut(Step) -> Verdict> Jumping<'_, V> {
    fn take(&mut self, x: &Integer, steps: u64) -> Option<Landing> {
        let Jumper { word_steps, cofactor, divisor, .. } = *self.jumper;
        let (mut high, low) = self.split(x, steps);
        let runs = steps.div_ceil(word_steps);
        let mut landing = match runs <= MAX_RUNS {
            true => self.in_place(low, steps)?,
            // Halving the number of runs, rather than of steps, keeps the runs full.
            false => self.in_halves(low, runs / 2 * word_steps, steps)?,
        };
        if high != 0 {
            if landing.steps < steps {
                high *= power(divisor, steps - landing.steps);
            }
            if cofactor != 1 {
                high *= cofactor;
            }
            landing.term += &high * &*landing.stretch;
        }
        Some(landing)
    }

    /// The quotient and the remainder by P(steps). Its power of two is taken off by a shift.
    fn split(&mut self, x: &Integer, steps: u64) -> (Integer, Integer) {
        let Jumper { cofactor, divisor, .. } = *self.jumper;
        let twos = u64::from(cofactor.trailing_zeros()) + steps * u64::from(divisor.trailing_zeros());
        let (high, low) = ((x >> twos as usize).complete(), x.keep_bits_64_ref(twos).complete());
        match [cofactor, divisor].map(|number| number >> number.trailing_zeros()) {
            [1, 1] => (high, low),
            [cofactor, divisor] => {
                let odd_part =
                    self.odd_parts.entry(steps).or_insert_with(|| power(divisor, steps) * cofactor);
                let (high, middle) = high.div_rem_euc_ref(odd_part).complete();
                (high, (middle << twos as usize) + low)
            }
        }
    }

    fn in_halves(&mut self, x: Integer, half: u64, steps: u64) -> Option<Landing> {
        let first = self.take(&x, half)?;
        drop(x);
        if first.steps < half {
            return Some(first);
        }
        let second = self.take(&first.term, steps - half)?;
        let (steps, product) =
            (half + second.steps, || Rc::new((&*first.stretch * &*second.stretch).complete()));
        let stretch = match self.jumper.is_uniform {
            true => self.stretches.entry(steps).or_insert_with(product).clone(),
            false => product(),
        };
        Some(Landing { term: second.term, stretch, steps })
    }

    fn in_place(&mut self, mut x: Integer, steps: u64) -> Option<Landing> {
        let Jumper { word_steps, cofactor, divisor, .. } = *self.jumper;
        let (mut stretch, mut taken, mut remainder) = (Integer::from(1), 0, Integer::new());
        while taken < steps {
            let length = word_steps.min(steps - taken) as u32;
            let precision = cofactor * divisor.pow(length);
            let low = if precision.count_ones() == 1 {
                let low = x.to_i64_wrapping() & (precision - 1);
                x >>= precision.ilog2();
                low
            } else {
                remainder.assign(precision);
                x.div_rem_euc_mut(&mut remainder);
                remainder.to_i64_wrapping()
            };
            let (low, factor, run) = self.in_words(low, length)?;
            x *= factor * cofactor * divisor.pow(length - run);
            x += low;
            stretch *= factor;
            taken += u64::from(run);
            if run < length {
                break;
            }
        }
        Some(Landing { term: x, stretch: Rc::new(stretch), steps: taken })
    }

    /// The term, S and the steps taken. [`word_steps`] rules overflow out.
    #[inline]
    fn in_words(&mut self, mut x: i64, steps: u32) -> Option<(i64, i64, u32)> {
        let (entries, watched, mut stretch) = (&self.jumper.entries[..], self.jumper.watched, 1);
        for taken in 0..steps {
            let entry = &entries[div_mod(x, entries.len() as i64).1 as usize];
            match (self.visit)(Step { residue: div_mod(x, watched).1, rise: entry.rise }) {
                Verdict::Take => {
                    (x, stretch) = (entry.affine.apply(x).expect("it fits"), stretch * entry.stretch)
                }
                Verdict::Stop => return Some((x, stretch, taken)),
                Verdict::Abandon => return None,
            }
        }
        Some((x, stretch, steps))
    }
}
