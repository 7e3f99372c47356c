//! What a survey found.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::follow::Fate;
use crate::engine::picture::{Axis, Chart, Series, Shape};
use crate::engine::rcwa::Element;
use crate::engine::rcwa::dynamics::stepper::{cmp_height, cmp_least};
use crate::engine::rcwa::dynamics::sweep::Tally;
use crate::engine::sorting::{Arrange, ordered_map};

/// A tame permutation has a new cycle for every few starts, and under some mappings every start is a record.
/// So the lowest cycles and the latest records are kept, up to this many.
pub const MAX_LISTED: usize = 1000;
const MAX_EXAMPLES: usize = 10;
const MAX_BARS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct CycleShare<T> {
    pub least: T,
    pub length: u64,
    pub starts: u64,
}

/// A start that beats all resolved starts before it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record<T> {
    pub start: T,
    /// The total stopping time: the steps to the least element of the cycle. In a glide record, the stopping time.
    pub steps: u64,
    pub peak: T,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    pub starts: u64,
    pub unresolved: u64,
    pub first_unresolved: Vec<Element>,
    pub time_records: Vec<Record<Element>>,
    pub peak_records: Vec<Record<Element>>,
    pub glide_records: Vec<Record<Element>>,
    /// How many starts have each total stopping time.
    pub times: Vec<u64>,
    /// The length and the number of starts, by least element.
    #[serde(serialize_with = "as_pairs", deserialize_with = "from_pairs")]
    cycles: Cycles,
}

type Cycles = BTreeMap<Element, (u64, u64)>;

/// The keys of a JSON object would have to be strings.
fn as_pairs<S: Serializer>(cycles: &Cycles, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(cycles)
}

fn from_pairs<'de, D: Deserializer<'de>>(from: D) -> Result<Cycles, D::Error> {
    Vec::<(Element, (u64, u64))>::deserialize(from).map(Cycles::from_iter)
}

impl Report {
    pub(super) fn count(&mut self, start: Element, fate: Option<Fate<Element>>) {
        let Some(Fate { least, length, steps, glide, peak }) = fate else {
            return self.count_unresolved(start);
        };
        self.count_time(steps);
        self.count_cycle(least, length, 1);
        let record = Record { start, steps, peak };
        offer_longer(&mut self.time_records, &record);
        self.offer_peak_record(&record);
        if let Some(steps) = glide {
            offer_longer(&mut self.glide_records, &Record { steps, ..record });
        }
    }

    pub(super) fn count_unresolved(&mut self, start: Element) {
        self.starts += 1;
        self.unresolved += 1;
        if self.first_unresolved.len() < MAX_EXAMPLES {
            self.first_unresolved.push(start);
        }
    }

    #[inline]
    pub(super) fn count_time(&mut self, steps: u64) {
        self.starts += 1;
        if self.times.len() <= steps as usize {
            self.times.resize(steps as usize + 1, 0);
        }
        self.times[steps as usize] += 1;
    }

    pub(super) fn count_cycle(&mut self, least: Element, length: u64, starts: u64) {
        self.cycles.entry(least).or_insert((length, 0)).1 += starts;
    }

    fn offer_peak_record(&mut self, record: &Record<Element>) {
        if self.peak_records.last().is_none_or(|best| cmp_height(&record.peak, &best.peak).is_gt()) {
            self.peak_records.push(record.clone());
        }
    }

    /// The cycles, those with the most starts first.
    pub fn cycles(&self) -> Vec<CycleShare<Element>> {
        let share =
            |(least, &(length, starts)): (&Element, _)| CycleShare { least: least.clone(), length, starts };
        let mut cycles: Vec<_> = self.cycles.iter().map(share).collect();
        cycles.arrange_by(|x, y| y.starts.cmp(&x.starts).then_with(|| cmp_least(&x.least, &y.least)));
        cycles
    }

    /// The starts that reach cycles beyond those listed.
    pub fn in_other_cycles(&self) -> u64 {
        self.starts - self.unresolved - self.cycles.values().map(|(_, starts)| starts).sum::<u64>()
    }

    pub fn chart(&self) -> Chart {
        let bar = |(steps, starts): (RangeInclusive<usize>, u64)| {
            (steps.start().midpoint(*steps.end()) as f64, starts as f64)
        };
        let bars = Shape::Bars(histogram(&self.times, MAX_BARS).into_iter().map(bar).collect());
        let chart = Chart::new("Total stopping times", Axis::whole("steps"), Axis::whole("starts"));
        Chart { series: vec![Series::new("starts", bars)], ..chart }
    }

    pub fn mean_time(&self) -> Option<f64> {
        let total: f64 =
            self.times.iter().enumerate().map(|(steps, &count)| steps as f64 * count as f64).sum();
        (self.starts > self.unresolved).then(|| total / (self.starts - self.unresolved) as f64)
    }
}

impl Tally for Report {
    /// It knows the records to beat.
    fn sequel(&self) -> Report {
        let latest = |records: &[Record<Element>]| records.last().cloned().into_iter().collect();
        Report {
            time_records: latest(&self.time_records),
            peak_records: latest(&self.peak_records),
            glide_records: latest(&self.glide_records),
            ..Report::default()
        }
    }

    fn append(&mut self, later: Report) {
        self.starts += later.starts;
        self.unresolved += later.unresolved;
        self.first_unresolved.extend(later.first_unresolved);
        self.first_unresolved.truncate(MAX_EXAMPLES);
        self.times.resize(self.times.len().max(later.times.len()), 0);
        self.times.iter_mut().zip(later.times).for_each(|(sum, count)| *sum += count);
        later.time_records.iter().for_each(|record| offer_longer(&mut self.time_records, record));
        later.glide_records.iter().for_each(|record| offer_longer(&mut self.glide_records, record));
        later.peak_records.iter().for_each(|record| self.offer_peak_record(record));
        for records in [&mut self.time_records, &mut self.peak_records, &mut self.glide_records] {
            records.drain(..records.len().saturating_sub(MAX_LISTED));
        }
        later
            .cycles
            .into_iter()
            .for_each(|(least, (length, starts))| self.count_cycle(least, length, starts));
        // A cycle that is dropped here is never among the lowest again, so the counts of those kept are whole.
        if self.cycles.len() > MAX_LISTED {
            let mut cycles: Vec<_> = std::mem::take(&mut self.cycles).into_iter().collect();
            cycles.select_nth_unstable_by(MAX_LISTED, |(x, _), (y, _)| cmp_least(x, y));
            self.cycles = ordered_map(cycles.into_iter().take(MAX_LISTED));
        }
    }
}

fn offer_longer(records: &mut Vec<Record<Element>>, record: &Record<Element>) {
    if records.last().is_none_or(|best| record.steps > best.steps) {
        records.push(record.clone());
    }
}

/// Gathers counts by value into at most `bins` ranges of one width, from the first value that occurs.
pub fn histogram(counts: &[u64], bins: usize) -> Vec<(RangeInclusive<usize>, u64)> {
    let first = counts.iter().position(|&count| count > 0).unwrap_or(counts.len());
    let width = (counts.len() - first).div_ceil(bins.max(1)).max(1);
    let starts = (first..).step_by(width);
    starts
        .zip(counts[first..].chunks(width))
        .map(|(from, bin)| (from..=from + width - 1, bin.iter().sum()))
        .collect()
}
