//! The transition graph modulo m: an edge from one class to another if the mapping takes some point that way.

use std::collections::BTreeMap;

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

use super::cylinder::Cylinder;
use crate::engine::arith::{Int, Rat};
use crate::engine::budget::Budget;
use crate::engine::memory;
use crate::engine::rcwa::classes::count_residues;
use crate::engine::rcwa::{Class, Element, Error, Factor, Mapping, Result, Ring, Union};
use crate::engine::sorting::Arrange;
use crate::engine::text::grouped;

pub const MAX_EDGES: usize = 1 << 23;

/// How points move through a strong component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It contains its preimage and lies properly within its image.
    Source,
    /// It lies within its preimage and properly contains its image.
    Sink,
    Neither,
}

/// A strong component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub vertices: Vec<usize>,
    pub flow: Flow,
}

/// Vertices are numbered as the ring orders its residues. An edge carries the share of its class, by density,
/// that goes that way.
#[derive(Clone)]
pub struct TransitionGraph {
    mapping: Mapping,
    modulus: Factor,
    graph: DiGraph<(), Rat>,
}

impl TransitionGraph {
    pub fn new(mapping: &Mapping, modulus: &Factor, budget: &Budget) -> Result<TransitionGraph> {
        let ring = mapping.ring();
        let count = count_residues(ring, modulus)? as usize;
        let mut built = TransitionGraph {
            mapping: mapping.clone(),
            modulus: ring.normalize(modulus),
            graph: DiGraph::with_capacity(count, count),
        };
        (0..count).for_each(|_| _ = built.graph.add_node(()));
        budget.begin("transition graph", count as u64);
        for vertex in 0..count {
            let shares = built.shares(vertex)?;
            if vertex % 64 == 0 || shares.len() > 64 {
                budget.check()?;
            }
            if built.graph.edge_count() + shares.len() > MAX_EDGES {
                return Err(Error::TooLarge(format!(
                    "a transition graph may have at most {} edges",
                    grouped(MAX_EDGES as u64)
                )));
            }
            memory::reserve(128 * shares.len())?;
            // The graph lists a vertex's newest edge first.
            for (target, share) in shares.into_iter().rev() {
                built.graph.add_edge(NodeIndex::new(vertex), NodeIndex::new(target), share);
            }
            budget.advance(1);
        }
        Ok(built)
    }

    /// Each piece spreads its part of the class evenly over the residues in one coarser class.
    fn shares(&self, vertex: usize) -> Result<BTreeMap<usize, Rat>> {
        let ring = self.mapping.ring();
        let mut shares = BTreeMap::new();
        for part in self.parts(vertex) {
            let reached = Class::of(ring, &part.end, &ring.gcd(&self.modulus, &part.stride));
            let targets = reached.split_modulo(ring, &self.modulus)?;
            let share =
                Rat::new(ring.index(&self.modulus), ring.index(&part.spacing) * Int::from(targets.len()));
            for target in targets {
                shares
                    .entry(self.vertex_of(&target.residue))
                    .and_modify(|sum: &mut Rat| *sum = &*sum + &share)
                    .or_insert_with(|| share.clone());
            }
        }
        Ok(shares)
    }

    /// The class of a vertex, cut up by the pieces and moved one step.
    fn parts(&self, vertex: usize) -> Vec<Cylinder> {
        let (ring, class) = (self.mapping.ring(), self.class(vertex));
        let (whole, mut parts) = (Cylinder::new(&class), Vec::new());
        self.mapping.for_each_meeting(&class, |(piece, affine)| {
            parts.extend(whole.within(ring, piece).map(|part| part.then(ring, affine)));
        });
        parts
    }

    pub fn modulus(&self) -> &Factor {
        &self.modulus
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.node_count()
    }

    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    pub fn class(&self, vertex: usize) -> Class {
        Class {
            residue: self.mapping.ring().residue(vertex as u64, &self.modulus),
            modulus: self.modulus.clone(),
        }
    }

    pub fn vertex_of(&self, element: &Element) -> usize {
        self.mapping.ring().position(element, &self.modulus) as usize
    }

    pub fn union_of(&self, vertices: &[usize]) -> Result<Union> {
        Union::new(self.mapping.ring(), vertices.iter().map(|&vertex| self.class(vertex)))
    }

    /// The non-zero entries in a row of the transition matrix, by column.
    pub fn successors(&self, vertex: usize) -> impl Iterator<Item = (usize, &Rat)> {
        self.graph.edges(NodeIndex::new(vertex)).map(|edge| (edge.target().index(), edge.weight()))
    }

    /// The non-zero entries in a column of the transition matrix, by row.
    pub fn predecessors(&self, vertex: usize) -> Vec<(usize, &Rat)> {
        let edges = self.graph.edges_directed(NodeIndex::new(vertex), Incoming);
        let mut found: Vec<_> = edges.map(|edge| (edge.source().index(), edge.weight())).collect();
        found.reverse();
        found
    }

    /// The weak components, by their least vertices.
    pub fn weak_components(&self) -> Vec<Vec<usize>> {
        joined_components(self.vertex_count(), [self])
    }

    /// The strong components, by their least vertices.
    pub fn strong_components(&self, budget: &Budget) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        // Unlike Tarjan's, this search does not recurse.
        for (index, mut nodes) in petgraph::algo::kosaraju_scc(&self.graph).into_iter().enumerate() {
            budget.check_at(index)?;
            nodes.arrange();
            let is_open = |direction| {
                let mut neighbours =
                    nodes.iter().flat_map(|&node| self.graph.neighbors_directed(node, direction));
                neighbours.any(|neighbour| nodes.binary_search(&neighbour).is_err())
            };
            let vertices: Vec<_> = nodes.iter().map(|node| node.index()).collect();
            let flow = match (is_open(Incoming), is_open(Outgoing)) {
                (false, true) if self.is_within_image(&vertices)? => Flow::Source,
                (_, false) if !self.is_within_image(&vertices)? => Flow::Sink,
                _ => Flow::Neither,
            };
            components.push(Component { vertices, flow });
        }
        components.arrange_by_key(|component| component.vertices[0]);
        Ok(components)
    }

    /// Whether a class meets its image but differs from it.
    pub fn is_loop(&self, vertex: usize) -> Result<bool> {
        let returns = self.successors(vertex).any(|(target, _)| target == vertex);
        Ok(returns && (self.successors(vertex).count() > 1 || !self.is_within_image(&[vertex])?))
    }

    fn is_within_image(&self, vertices: &[usize]) -> Result<bool> {
        let ring = self.mapping.ring();
        let images =
            vertices.iter().flat_map(|&vertex| self.parts(vertex)).filter_map(|part| part.ends(ring));
        Ok(self.union_of(vertices)?.is_subset(&Union::new(ring, images)?))
    }
}

fn joined_components<'a>(
    count: usize,
    graphs: impl IntoIterator<Item = &'a TransitionGraph>,
) -> Vec<Vec<usize>> {
    let mut joined = UnionFind::new(count);
    for edge in graphs.into_iter().flat_map(|transitions| transitions.graph.raw_edges()) {
        joined.union(edge.source().index(), edge.target().index());
    }
    let mut components: indexmap::IndexMap<usize, Vec<usize>> = indexmap::IndexMap::new();
    (0..count).for_each(|vertex| components.entry(joined.find_mut(vertex)).or_default().push(vertex));
    components.into_values().collect()
}

/// The residues modulo m, gathered as the mappings connect them.
pub fn orbits_modulo(
    ring: &Ring,
    mappings: &[Mapping],
    modulus: &Factor,
    budget: &Budget,
) -> Result<Vec<Vec<Element>>> {
    let graphs = mappings
        .iter()
        .map(|mapping| TransitionGraph::new(mapping, modulus, budget))
        .collect::<Result<Vec<_>>>()?;
    let components = joined_components(count_residues(ring, modulus)? as usize, &graphs);
    let modulus = ring.normalize(modulus);
    let residues = |vertices: Vec<usize>| {
        vertices.into_iter().map(|vertex| ring.residue(vertex as u64, &modulus)).collect()
    };
    Ok(components.into_iter().map(residues).collect())
}

/// The mapping restricted to each weak component on which it moves something. The factors commute.
pub fn factors_on_components(mapping: &Mapping, modulus: &Factor, budget: &Budget) -> Result<Vec<Mapping>> {
    let graph = TransitionGraph::new(mapping, modulus, budget)?;
    let mut factors = Vec::new();
    for component in graph.weak_components() {
        budget.check()?;
        factors.extend(
            Some(mapping.only_on(&graph.union_of(&component)?)?).filter(|factor| !factor.is_identity()),
        );
    }
    Ok(factors)
}
