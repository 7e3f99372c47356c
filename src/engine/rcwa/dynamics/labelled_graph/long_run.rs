//! How the classes share the steps in the long run: in the Markov chain of the graph, and in one trajectory.

use std::collections::{BTreeMap, BTreeSet};

use super::LabelledGraph;
use crate::engine::arith::Rat;
use crate::engine::budget::Budget;
use crate::engine::picture::{Axis, Chart, Series, Shape};
use crate::engine::rcwa::Result;
use crate::engine::rcwa::dynamics::trajectory::count::Tally;
use crate::engine::sorting::{ordered_map, ordered_set};
use crate::engine::text::grouped;

/// Whatever of it has been worked out.
#[derive(Clone, Default)]
pub struct LongRun {
    /// See [`LabelledGraph::stationary_vector`].
    pub stationary: Option<Vec<Rat>>,
    pub visits: Option<Tally>,
}

impl LongRun {
    /// Up to this size the stationary vector takes well under a second, and is found without being asked for.
    pub const QUICK_CLASSES: usize = 128;

    pub fn frequency(&self, vertex: usize) -> Option<f64> {
        self.visits.as_ref().map(|visits| visits.counts[vertex] as f64 / visits.steps.max(1) as f64)
    }
}

impl LabelledGraph {
    /// The strong components that no edge leaves.
    pub fn closed_components(&self) -> impl Iterator<Item = &[usize]> {
        let stays = |&from: &usize| {
            let vertex = &self.vertices[from];
            vertex.successors.iter().all(|(to, _)| self.vertices[*to].component == vertex.component)
        };
        self.components
            .iter()
            .map(|component| &component.vertices[..])
            .filter(move |members| members.iter().all(stays))
    }

    /// The vector π = π·P that adds up to 1 on each closed component. It is 0 elsewhere.
    pub fn stationary_vector(&self, budget: &Budget) -> Result<Vec<Rat>> {
        let mut vector = vec![Rat::ZERO; self.vertices.len()];
        for members in self.closed_components() {
            let weights = self.balanced_weights(members, budget)?;
            let total: Rat = weights.iter().cloned().sum();
            members.iter().zip(weights).for_each(|(&vertex, weight)| vector[vertex] = weight / &total);
        }
        Ok(vector)
    }

    /// A multiple of π on a closed component, by state reduction (Grassmann, Taksar and Heyman, 1985): classes are
    /// taken out one by one, those with the fewest edges first, and the ways through them become edges.
    fn balanced_weights(&self, members: &[usize], budget: &Budget) -> Result<Vec<Rat>> {
        let inner = |edges: &[(usize, Rat)]| -> BTreeMap<usize, Rat> {
            ordered_map(
                edges
                    .iter()
                    .filter_map(|(other, share)| Some((members.binary_search(other).ok()?, share.clone()))),
            )
        };
        let mut weights = vec![Rat::from(1); members.len()];
        let inflows: Vec<_> =
            members.iter().map(|&vertex| inner(&self.vertices[vertex].predecessors)).collect();
        if inflows.iter().all(|inflow| inflow.values().cloned().sum::<Rat>() == Rat::from(1)) {
            return Ok(weights);
        }
        let mut rows: Vec<_> =
            members.iter().map(|&vertex| inner(&self.vertices[vertex].successors)).collect();
        let mut columns: Vec<BTreeSet<usize>> =
            inflows.into_iter().map(|inflow| ordered_set(inflow.into_keys())).collect();
        let (mut left, mut taken_out) = (ordered_set(0..members.len()), Vec::new());
        budget.begin("stationary vector", members.len() as u64);
        while left.len() > 1
            && let Some(&state) = left.iter().min_by_key(|&&state| rows[state].len() * columns[state].len())
        {
            left.remove(&state);
            let mut row = std::mem::take(&mut rows[state]);
            row.remove(&state);
            row.keys().for_each(|&to| _ = columns[to].remove(&state));
            let (outflow, mut sources) = (row.values().cloned().sum::<Rat>(), Vec::new());
            for from in std::mem::take(&mut columns[state]) {
                budget.check()?;
                let Some(part) = rows[from].remove(&state).map(|share| share / &outflow) else { continue };
                for (&to, share) in &row {
                    let entry = rows[from].entry(to).or_insert(Rat::ZERO);
                    *entry = &part * share + &*entry;
                    columns[to].insert(from);
                }
                sources.push((from, part));
            }
            taken_out.push((state, sources));
            budget.advance(1);
        }
        for (state, sources) in taken_out.into_iter().rev() {
            budget.check()?;
            weights[state] = sources.into_iter().map(|(from, part)| part * &weights[from]).sum();
        }
        Ok(weights)
    }

    /// The stationary vector beside the frequencies, as bars.
    pub fn shares_chart(&self, long_run: &LongRun) -> Chart {
        let residues = self.vertices.iter().map(|vertex| vertex.residue.clone()).collect();
        let classes = Axis::named(format!("residue modulo {}", self.modulus), residues);
        let mut chart = Chart::new(
            format!("Shares of the classes modulo {}", self.modulus),
            classes,
            Axis::real("share"),
        );
        let bars = |share: &dyn Fn(usize) -> Option<f64>| {
            Shape::Bars(
                (0..self.vertices.len()).filter_map(|vertex| Some((vertex as f64, share(vertex)?))).collect(),
            )
        };
        if let Some(vector) = &long_run.stationary {
            chart
                .series
                .push(Series::new("stationary vector", bars(&|vertex| Some(vector[vertex].to_f64()))));
        }
        if let Some(visits) = &long_run.visits {
            let label = format!("frequency in {} terms of the trajectory", grouped(visits.steps));
            chart.series.push(Series::new(label, bars(&|vertex| long_run.frequency(vertex))));
        }
        chart
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::rcwa::dynamics::TransitionGraph;
    use crate::engine::rcwa::{Integers, testing};

    #[test]
    fn the_stationary_vector_is_fixed_by_the_matrix() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::unlimited());
        for _ in 0..40 {
            let (mapping, modulus) = (testing::mapping(&Integers, &mut rng), rng.i64(1..30).into());
            let graph =
                LabelledGraph::new(&TransitionGraph::new(&mapping, &modulus, &budget).unwrap(), &budget)
                    .unwrap();
            let vector = graph.stationary_vector(&budget).unwrap();
            for (vertex, share) in graph.vertices.iter().zip(&vector) {
                let inflow: Rat = vertex.predecessors.iter().map(|(from, part)| &vector[*from] * part).sum();
                assert_eq!(inflow, *share, "{mapping} modulo {modulus}");
            }
            assert_eq!(vector.into_iter().sum::<Rat>(), Rat::from(graph.closed_components().count()));
        }
    }
}
