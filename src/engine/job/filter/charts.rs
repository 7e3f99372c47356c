//! A survey as charts.

use super::{Point, Size, Survey};
use crate::engine::picture::{Axis, Chart, Series, Shape};
use crate::engine::text::grouped;

/// The few ideals of small primes are in nearly all relations, so the heavier ones share a bar.
const LAST_BAR: u32 = 20;

impl Survey {
    pub fn excess_chart(&self) -> Chart {
        let curve = |size: fn(&Point) -> Size| {
            Shape::Line(self.curve.iter().map(|at| (at.read as f64, size(at).excess() as f64)).collect())
        };
        let ends = [0, self.curve.last().map_or(0, |last| last.read)];
        let enough = Shape::Line(ends.map(|read| (read as f64, self.keep as f64)).into());
        let series = vec![
            Series::new("after singletons", curve(|at| at.after_singletons)),
            Series::new("before singletons", curve(|at| at.before_singletons)),
            Series::new(format!("enough: {}", grouped(self.keep)), enough),
        ];
        Chart {
            series,
            ..Chart::new("Excess", Axis::whole("relations read"), Axis::whole("relations − ideals"))
        }
    }

    /// How many ideals have each weight from 1 on. The last count is of all that weigh `last` or more.
    pub fn ideals_by_weight(&self, last: u32) -> Vec<u64> {
        let heaviest = |weight| if weight == last { u32::MAX } else { weight };
        let ideals = |weight| self.weights.range(weight..=heaviest(weight)).map(|(_, count)| count).sum();
        (1..=last).map(ideals).collect()
    }

    pub fn weights_chart(&self) -> Chart {
        let bars = (1..)
            .zip(self.ideals_by_weight(LAST_BAR))
            .map(|(weight, ideals)| (f64::from(weight), ideals as f64));
        let series = vec![Series::new("before singletons", Shape::Bars(bars.collect()))];
        let weight = Axis::whole(format!("weight; the last bar has all from {LAST_BAR} on"));
        Chart { series, ..Chart::new("Ideals by weight", weight, Axis::whole("ideals")) }
    }
}
