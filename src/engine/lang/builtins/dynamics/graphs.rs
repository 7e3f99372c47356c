//! Transition graphs and what can be read off them.

use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::dynamics::{Flow, TransitionGraph, factors_on_components, orbits_modulo};

fn graph_modulo(cx: &Context, f: &Mapping, m: &Value) -> Result<TransitionGraph> {
    Ok(TransitionGraph::new(f, &f.ring().to_factor(m)?, cx.budget())?)
}

fn components_with(cx: &Context, f: &Mapping, flow: Flow) -> Result<Vec<Union>> {
    let graph = TransitionGraph::new(f, &f.modulus(), cx.budget())?;
    let components =
        graph.strong_components(cx.budget())?.into_iter().filter(|component| component.flow == flow);
    components.map(|component| Ok(graph.union_of(&component.vertices)?)).collect()
}

builtins!(
    /// The graph with a vertex for each residue modulo `m`, numbered from 1, and an edge wherever `f` takes some
    /// point from one class to another. It is a record, as GRAPE's graphs are.
    /// > TransitionGraph(RcwaMapping([[1,0,2],[3,1,2]]), 3).adjacencies
    /// [ [ 1, 3 ], [ 3 ], [ 2, 3 ] ]
    fn TransitionGraph(cx: &mut Context, f: Mapping, m: Value) {
        let graph = graph_modulo(cx, &f, &m)?;
        let vertices = 0..graph.vertex_count();
        let targets = |vertex| Value::list(graph.successors(vertex).map(|(target, _)| target + 1));
        Record::default()
            .with("isGraph", true)
            .with("order", graph.vertex_count())
            .with("names", Value::list(vertices.clone().map(|vertex| vertex + 1)))
            .with("adjacencies", Value::list(vertices.map(targets)))
    }

    /// The vertices to which edges lead from a vertex.
    /// > Adjacency(TransitionGraph(RcwaMapping([[1,0,2],[3,1,2]]), 3), 1)
    /// [ 1, 3 ]
    fn Adjacency(graph: Record, vertex: Positive) {
        let Some(Value::List(rows)) = graph.get("adjacencies") else {
            bail!("expected a graph, found another record")
        };
        let Some(row) = rows.get(vertex.0 - 1) else { bail!("the graph has only {} vertices", rows.len()) };
        row.to::<List>()?.shallow_copy()?
    }

    /// The matrix whose entry in row i and column j is the share of the i-th class modulo `m` that `f` takes into
    /// the j-th.
    /// > TransitionMatrix(RcwaMapping([[1,0,2],[3,1,1]]), 2)
    /// [ [ 1/2, 1/2 ], [ 1, 0 ] ]
    fn TransitionMatrix(cx: &mut Context, f: Mapping, m: Value) {
        let graph = graph_modulo(cx, &f, &m)?;
        let count = graph.vertex_count();
        reserve_list(count * count)?;
        Value::list((0..count).map(|vertex| {
            let mut row = vec![Value::Word(0); count];
            graph.successors(vertex).for_each(|(target, share)| row[target] = share.clone().into_value());
            row
        }))
    }

    /// The residues modulo `m`, gathered by the weak components of the transition graph.
    /// > OrbitsModulo(ClassTransposition(0,2,3,6), 6)
    /// [ [ 0, 2, 3, 4 ], [ 1 ], [ 5 ] ]
    fn OrbitsModulo(cx: &mut Context, f: Mapping, m: Value) {
        let ring = f.ring();
        let orbits = orbits_modulo(ring, std::slice::from_ref(&f), &ring.to_factor(&m)?, cx.budget())?;
        lists_value(orbits)?
    }

    /// The restrictions of `f` to the weak components of its transition graph modulo `m`, but for the identity.
    /// > List(FactorizationOnConnectedComponents(RcwaMapping("(0(4),1(4))*(2(4),3(4))"), 4), Support)
    /// [ 0(4) U 1(4), 2(4) U 3(4) ]
    fn FactorizationOnConnectedComponents(cx: &mut Context, f: Mapping, m: Value) {
        factors_on_components(&f, &f.ring().to_factor(&m)?, cx.budget())?
    }

    /// The strong components of the transition graph modulo `Modulus(f)` that contain their preimage and lie
    /// properly within their image.
    /// > Sources(ClassTransposition(1,2,2,6) * ClassTransposition(0,2,3,4))
    /// [ 8(12) ]
    fn Sources(cx: &mut Context, f: Mapping) {
        components_with(cx, &f, Flow::Source)?
    }

    /// The strong components of the transition graph modulo `Modulus(f)` that lie within their preimage and
    /// properly contain their image.
    /// > Sinks(RcwaMapping([[2,0,1],[1,1,2],[2,0,1],[1,-1,1]]))
    /// [ 0(4) ]
    fn Sinks(cx: &mut Context, f: Mapping) {
        components_with(cx, &f, Flow::Sink)?
    }

    /// The classes modulo `Modulus(f)` that meet their image but differ from it.
    /// > Loops(RcwaMapping([[1,0,2],[3,1,1]]))
    /// [ 0(2) ]
    fn Loops(cx: &mut Context, f: Mapping) {
        let graph = TransitionGraph::new(&f, &f.modulus(), cx.budget())?;
        let mut loops = Vec::new();
        for vertex in 0..graph.vertex_count() {
            loops.extend(graph.is_loop(vertex)?.then(|| graph.class(vertex)));
        }
        f.ring().classes_value(&loops)?
    }

    /// The matrix whose entry in row i and column j is the part of the j-th class modulo `m` that `f` reaches from the i-th.
    /// > TransitionSets(RcwaMapping([[1,0,2],[3,1,2]]), 3)[1]
    /// [ 0(3), [  ], 5(9) ]
    fn TransitionSets(cx: &mut Context, f: Mapping, m: Value) {
        let classes = Class::all(f.ring(), &f.ring().to_factor(&m)?)?;
        reserve_entries(classes.len().pow(2), 4 * SMALL_LIST_BYTES)?;
        let sets = classes
            .into_iter()
            .map(|class| Union::new(f.ring(), [class]))
            .collect::<rcwa::Result<Vec<_>>>()?;
        let row = |set: &Union| {
            cx.budget().check()?;
            let image = f.image_of(set)?;
            sets.iter().map(|target| image.intersection(target)).collect::<rcwa::Result<Vec<_>>>()
        };
        sets.iter().map(row).collect::<rcwa::Result<Vec<_>>>()?
    }
);
