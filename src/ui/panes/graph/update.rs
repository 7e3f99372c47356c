//! Changing the modulus and the selection.

use std::sync::Arc;

use ratatui::layout::Size;

use super::actions::Action;
use super::layout::{Diagram, Heading};
use super::{Graph, Heat, Lit, Shown, View, draw};
use crate::engine::budget::Budget;
use crate::engine::given::{self};
use crate::engine::rcwa::dynamics::TransitionGraph;
use crate::engine::rcwa::dynamics::labelled_graph::LabelledGraph;
use crate::engine::rcwa::{Factor, Mapping};

use crate::ui::{Context, Fallible, Gesture, Mouse, Prompt, Request, validate};

/// A graph opens modulo the mapping's own modulus, unless that has more classes, or too few to show anything.
const MAX_OPENING_CLASSES: u64 = 4096;
const MAX_HISTORY: usize = 1000;

#[derive(Clone, Default)]
pub enum Modulus {
    /// That of the mapping, or a small multiple.
    #[default]
    Suitable,
    Text(String),
    Exactly(Factor),
}

fn suitable_modulus(mapping: &Mapping) -> Factor {
    let (ring, own) = (mapping.ring(), mapping.modulus());
    let classes = |modulus: &Factor| ring.index(modulus).to_u64().unwrap_or(u64::MAX);
    let first = match classes(&own) {
        0..4 => own,
        4..=MAX_OPENING_CLASSES => return own,
        _ => ring.one(),
    };
    let mut moduli =
        std::iter::successors(Some(first.clone()), |modulus| ring.next_modulus(modulus, true)).take(64);
    moduli
        .find(|modulus| {
            (6..=MAX_OPENING_CLASSES).contains(&classes(modulus)) && ring.divides(&first, modulus)
        })
        .unwrap_or(first)
}

fn labelled_graph(
    mapping: &Mapping,
    wanted: &Modulus,
    budget: &Budget,
) -> Fallible<(Factor, Arc<LabelledGraph>)> {
    let modulus = match wanted {
        Modulus::Text(text) => given::modulus(mapping.ring(), text, budget)?,
        Modulus::Exactly(modulus) => modulus.clone(),
        Modulus::Suitable => suitable_modulus(mapping),
    };
    let graph = LabelledGraph::new(&TransitionGraph::new(mapping, &modulus, budget)?, budget)?;
    Ok((modulus, Arc::new(graph)))
}

fn lay_out(modulus: Factor, graph: Arc<LabelledGraph>, room: Size) -> Shown {
    let edges: Vec<_> = graph.edges().map(|(from, to, _)| (from, to)).take(1 << 12).collect();
    let label_width = graph.vertices.iter().map(|vertex| vertex.residue.len()).max().unwrap_or(1);
    let diagram = Diagram::new(graph.vertices.len(), &edges, label_width.min(40) as u16, room);
    let heat = Heat::new(&graph, usize::from(room.width).saturating_sub(2), 2 * usize::from(room.height));
    Shown { modulus, graph, diagram, heat }
}

impl Graph {
    pub(super) fn perform(&mut self, action: Action, cx: &mut Context<Self>) {
        match action {
            Action::Finer | Action::Coarser => self.change_modulus(action == Action::Finer, cx),
            Action::SetModulus => self.ask_modulus(cx),
            Action::Move(heading) => self.move_towards(heading),
            Action::Skip(vertices) => self.select(self.selected.saturating_add_signed(vertices)),
            Action::Follow => {
                self.history.drain(..self.history.len().saturating_sub(MAX_HISTORY));
                self.history.push(self.selected);
                self.select(self.edge_target().unwrap_or(self.selected));
            }
            Action::NextEdge => {
                self.edge = (self.edge + 1) % self.vertex().map_or(1, |vertex| vertex.successors.len())
            }
            Action::Return => self.history.pop().into_iter().for_each(|vertex| self.select(vertex)),
            Action::NextComponent => {
                if let Some((shown, vertex)) = self.shown.as_ref().zip(self.vertex()) {
                    let components = &shown.graph.components;
                    self.select(components[(vertex.component + 1) % components.len()].vertices[0]);
                }
            }
            Action::ToTrajectory => self.select(self.lit.map_or(self.selected, |lit| lit.vertex)),
            Action::SwitchView => {
                self.view = if self.view == View::Matrix { View::Diagram } else { View::Matrix }
            }
            Action::Shares if self.view == View::Shares => self.view = View::Diagram,
            Action::Shares => {
                self.view = View::Shares;
                if self.long_run.stationary.is_some() {
                    self.count_visits(cx)
                } else {
                    self.find_long_run(cx)
                }
            }
            Action::Play => cx.send(Request::PlayTrajectory),
            Action::Step(steps) => cx.send(Request::StepTrajectory(steps)),
            Action::ChooseMapping => cx.send(Request::ChooseMapping),
        }
    }

    pub(super) fn point(&mut self, Mouse { gesture, at }: Mouse) {
        match gesture {
            Gesture::Scroll(rows) => self.select(self.selected.saturating_add_signed(rows.signum())),
            Gesture::Click | Gesture::Drag => {
                draw::vertex_at(self, at).into_iter().for_each(|vertex| self.select(vertex))
            }
        }
    }

    /// Marks an edge that leads elsewhere, if there is one, so that Enter gets somewhere.
    fn select(&mut self, vertex: usize) {
        let Some(vertices) = self.shown.as_ref().map(|shown| &shown.graph.vertices) else { return };
        self.selected = vertex.min(vertices.len() - 1);
        self.edge =
            vertices[self.selected].successors.iter().position(|(to, _)| *to != self.selected).unwrap_or(0);
    }

    fn move_towards(&mut self, heading: Heading) {
        let diagram = self
            .shown
            .as_ref()
            .and_then(|shown| shown.diagram.as_ref())
            .filter(|_| self.view == View::Diagram);
        self.select(match (diagram, heading) {
            (Some(diagram), _) => diagram.neighbour(self.selected, heading).unwrap_or(self.selected),
            (None, Heading::Up | Heading::Left) => self.selected.saturating_sub(1),
            (None, Heading::Down | Heading::Right) => self.selected + 1,
        });
    }

    fn change_modulus(&mut self, upwards: bool, cx: &mut Context<Self>) {
        let Some((given, shown)) = self.given.as_ref().zip(self.shown.as_ref()) else { return };
        let from = if let Modulus::Exactly(modulus) = &self.wanted { modulus } else { &shown.modulus };
        if let Some(modulus) = given.rule.ring().next_modulus(from, upwards) {
            self.wanted = Modulus::Exactly(modulus);
            self.rebuild(cx);
        }
    }

    fn ask_modulus(&mut self, cx: &mut Context<Self>) {
        let Some(mapping) = self.given.as_ref().and_then(|given| given.rule.total().ok().cloned()) else {
            return;
        };
        let hint = format!("a modulus of {}; the mapping's own is {}", mapping.ring(), mapping.modulus());
        cx.prompt(
            Prompt::new("Modulus").hint(crate::engine::text::shorten(&hint, 100)),
            move |pane, text, cx| {
                validate(|budget| given::modulus(mapping.ring(), text, budget))?;
                pane.wanted = Modulus::Text(text.to_owned());
                pane.rebuild(cx);
                Ok(())
            },
        );
    }

    /// Computes the graph of the wanted modulus, unless that is at hand, and lays it out for the present size.
    pub(super) fn rebuild(&mut self, cx: &mut Context<Self>) {
        let Some(mapping) = self
            .given
            .as_ref()
            .filter(|_| self.has_been_shown)
            .and_then(|given| given.rule.total().ok().cloned())
        else {
            return;
        };
        let is_wanted =
            |shown: &&Shown| matches!(&self.wanted, Modulus::Exactly(modulus) if *modulus == shown.modulus);
        let at_hand =
            self.shown.as_ref().filter(is_wanted).map(|shown| (shown.modulus.clone(), shown.graph.clone()));
        let (wanted, room, is_new) =
            (self.wanted.clone(), draw::canvas(self.area).as_size(), at_hand.is_none());
        cx.spawn(
            "drawing the graph",
            move |job| {
                let compute = || labelled_graph(&mapping, &wanted, job.budget());
                at_hand.map_or_else(compute, Ok).map(|(modulus, graph)| lay_out(modulus, graph, room))
            },
            move |pane, outcome, cx| {
                match outcome {
                    Ok(shown) => (pane.shown, pane.failure) = (Some(shown), None),
                    Err(error) if pane.shown.is_some() => cx.fail(error),
                    Err(error) => pane.failure = Some(error.to_string()),
                }
                pane.wanted = pane
                    .shown
                    .as_ref()
                    .map_or(Modulus::Suitable, |shown| Modulus::Exactly(shown.modulus.clone()));
                if is_new {
                    pane.history.clear();
                    pane.select(pane.selected);
                    pane.lit = pane.locate_trajectory();
                    pane.find_long_run(cx);
                }
            },
        );
    }

    pub(super) fn locate_trajectory(&self) -> Option<Lit> {
        let (given, shown, visit) = (self.given.as_ref()?, self.shown.as_ref()?, self.visit.as_ref()?);
        let vertex = |term| given.rule.ring().position(term, &shown.modulus) as usize;
        Some(Lit { vertex: vertex(&visit.term), came_from: visit.previous.as_ref().map(vertex) })
    }
}
