//! Cuts a range into units of work that cost about the same.
//!
//! The sieve gains with the length of what it is given, but its cost varies with the lowest digits of the starts. So a
//! unit is not an interval, nor a residue class: a block is cut into stripes, which are dealt out to its units in turn.
//!
//! Checkpoints and shards count these units. They depend on the range and the modulus alone, and must stay as they are.

use std::ops::{Range, RangeInclusive};

use crate::engine::arith::Int;
use crate::engine::sorting::Arrange;

/// Each block is this many times as far out as the one before. A stopped run has settled whole blocks, and smaller
/// ones would be sieved less deeply.
const BLOCK_RATIO: i64 = 16;
/// A block that ends below this is not cut again.
const FIRST_BLOCK: i64 = 1 << 16;
/// Enough units for a few dozen shards to be even.
const FEWEST_UNITS: u128 = 1 << 9;
const SMALLEST_UNIT: u128 = 1 << 10;
const WIDEST_STRIPE: u128 = 1 << 16;
/// The stripes in a unit, at least: the sieve works on as many starts at once.
const FEWEST_STRIPES: u128 = 1 << 11;

/// Consecutive starts of one sign, which share the tables of a sieve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub sign: i64,
    /// The absolute values of the starts.
    pub heights: RangeInclusive<Int>,
    pub starts: u128,
    /// The height h belongs to unit ⌊h / `stripe`⌋ mod `units`.
    pub stripe: u64,
    pub units: u64,
}

impl Block {
    /// The blocks of a range, nearest to 0 first, for a mapping of that modulus.
    pub fn cover([first, last]: &[Int; 2], modulus: &Int) -> Vec<Block> {
        // The base in which the mapping reads digits. A large one would make units too few or too many.
        let primes =
            [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].into_iter().filter(|&prime| modulus.mod_u64(prime) == 0);
        let radix =
            primes.fold(1, |radix, prime| if radix * prime < 32 { radix * prime } else { radix }).max(2);
        let mut blocks = Vec::new();
        for (sign, low, mut high) in [(1, first.clone(), last.clone()), (-1, -last, -first)] {
            // 0 goes with the positive starts.
            let low = low.max(Int::new((sign < 0).into()));
            while low <= high {
                let cut = &high / BLOCK_RATIO;
                let from = if high < FIRST_BLOCK.into() { low.clone() } else { (cut + 1).max(low.clone()) };
                let below = &from - 1;
                blocks.push(Block::new(sign, from..=high, radix.into()));
                high = below;
            }
        }
        blocks.arrange_by(|x, y| x.heights.end().cmp(y.heights.end()));
        blocks
    }

    fn new(sign: i64, heights: RangeInclusive<Int>, radix: u128) -> Block {
        let starts = (heights.end() - heights.start() + 1).big().to_i128().unwrap_or_default() as u128;
        // A unit takes a fraction of a second. Shifts make base 2 far quicker than the others, and in a long block
        // larger units share more of the search.
        let largest_unit = if radix == 2 { (starts >> 16).clamp(1 << 30, 1 << 33) } else { 1 << 28 };
        let size = (starts / FEWEST_UNITS).clamp(SMALLEST_UNIT, largest_unit);
        let mut units = 1;
        while starts / units > size {
            units *= radix;
        }
        let stripe = radix.pow((starts / units / FEWEST_STRIPES).clamp(1, WIDEST_STRIPE).ilog(radix));
        Block { sign, heights, starts, stripe: stripe as u64, units: units as u64 }
    }

    /// The first and the last start.
    pub fn ends(&self) -> [Int; 2] {
        let mut ends = [self.heights.start(), self.heights.end()].map(|height| height * self.sign);
        ends.arrange();
        ends
    }

    pub fn starts_in(&self, units: Range<u64>) -> u128 {
        let [first, end, round] =
            [units.start, units.end, self.units].map(|unit| Int::from(unit) * Int::from(self.stripe));
        let below = |height: &Int| {
            height / &round * (&end - &first) + height.modulo(&round).clamp(first.clone(), end.clone())
        };
        (below(&(self.heights.end() + 1)) - below(self.heights.start())).big().to_i128().unwrap_or_default()
            as u128
    }

    /// The heights in a unit, ascending.
    pub fn heights_in(&self, unit: u64) -> impl Iterator<Item = Int> {
        let (stripe, round) = (Int::from(self.stripe), Int::from(self.stripe) * Int::from(self.units));
        let first = self.heights.start() / &round * &round + stripe * Int::from(unit);
        std::iter::successors(Some(first), move |corner| Some(corner + &round))
            .flat_map(|corner| (0..self.stripe as i64).map(move |offset| &corner + offset))
            .skip_while(|height| height < self.heights.start())
            .take_while(|height| height <= self.heights.end())
    }
}
