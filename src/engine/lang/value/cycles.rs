//! Frees the scopes that only keep themselves alive.
//!
//! A local function that calls itself lies in the scope that it holds, so counting references never frees it. The
//! scopes that outlive their calls are therefore searched from time to time, by trial deletion: whatever has more
//! references than were found among the things that they reach is in use elsewhere, and so is all that it reaches.

use std::rc::{Rc, Weak};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::code::Captured;
use super::{Body, Closure, Scope, Value};

#[derive(Default)]
pub struct Collector {
    suspects: Vec<Weak<Scope>>,
    /// The next search waits until this much is paid off. It is what the last one spent on things in use.
    debt: usize,
}

impl Collector {
    /// Is called for a scope whose call ends.
    #[inline]
    pub fn leave(&mut self, scope: &Rc<Scope>) {
        if Rc::strong_count(scope) == 1 {
            return;
        }
        let is_own_function = |value: &&Value| {
            matches!(value, Value::Function(function) if Rc::strong_count(&function.0) == 1
                && matches!(function.body(), Body::Closure(Closure { scope: Some(held), .. }) if Rc::ptr_eq(held, scope)))
        };
        let variables = scope.variables.borrow();
        if !variables.iter().any(Value::is_container) {
            scope.is_unwatched.set(true);
        } else if variables.iter().filter(is_own_function).count() + 1 == Rc::strong_count(scope) {
            // This is the usual cycle, and needs no search.
            drop(variables);
            drop(scope.variables.take());
        } else {
            self.suspect(scope);
        }
    }

    /// Assigns to a variable of a scope, which may close a cycle.
    pub fn assign(&mut self, scope: &Rc<Scope>, variable: Captured, value: Value) {
        if value.is_container() && scope.is_unwatched.take() {
            self.suspect(scope);
        }
        let mut variables = scope.variables.borrow_mut();
        variables.get_mut(variable).expect("the compiler counts the variables of a scope").set(value);
    }

    fn suspect(&mut self, scope: &Rc<Scope>) {
        self.suspects.push(Rc::downgrade(scope));
        self.debt = self.debt.saturating_sub(2);
    }

    /// Is called at regular intervals of work. Searching takes a bounded share of it.
    pub fn tick(&mut self) {
        self.debt = self.debt.saturating_sub(4);
        if self.debt == 0 && !self.suspects.is_empty() {
            self.collect();
        }
    }

    pub fn collect(&mut self) {
        let mut graph = Graph::default();
        for scope in self.suspects.iter().filter_map(Weak::upgrade) {
            graph.add(Holder::Scope(scope));
        }
        graph.explore();
        self.debt = graph.mark_used();
        for node in graph.nodes.into_values().filter(|node| !node.is_used) {
            if let Holder::Scope(scope) = node.holder {
                drop(scope.variables.take());
            }
        }
        self.suspects.retain(|scope| scope.strong_count() > 0);
    }
}

#[derive(Clone)]
enum Holder {
    Scope(Rc<Scope>),
    Container(Value),
}

impl Holder {
    fn address_and_references(&self) -> Option<(usize, usize)> {
        fn of<T>(pointer: &Rc<T>) -> Option<(usize, usize)> {
            Some((Rc::as_ptr(pointer).addr(), Rc::strong_count(pointer)))
        }
        match self {
            Holder::Scope(scope) => of(scope),
            Holder::Container(Value::Function(function)) => of(&function.0),
            Holder::Container(Value::List(list)) => of(&list.0),
            Holder::Container(Value::Record(record)) => of(&record.0),
            Holder::Container(_) => None,
        }
    }

    /// Shows `visit` the holders in this one, and returns how many values it looked at.
    fn for_each_inner(&self, mut visit: impl FnMut(Holder)) -> usize {
        let scope = match self {
            Holder::Scope(scope) => scope.outer.as_ref(),
            Holder::Container(Value::Function(function)) if let Body::Closure(closure) = function.body() => {
                closure.scope.as_ref()
            }
            Holder::Container(_) => None,
        };
        scope.into_iter().for_each(|scope| visit(Holder::Scope(scope.clone())));
        let mut count = 1;
        let mut look = |value: &Value| {
            count += 1;
            if value.is_container() {
                visit(Holder::Container(value.clone()));
            }
        };
        match self {
            Holder::Scope(scope) => scope.variables.borrow().iter().for_each(look),
            Holder::Container(container) => container.for_each_part(&mut look),
        }
        count
    }
}

struct Node {
    holder: Holder,
    /// How many references to it come from the graph, its own among them.
    found: usize,
    /// Its part of [`Graph::edges`].
    edges: std::ops::Range<usize>,
    cost: usize,
    is_used: bool,
}

#[derive(Default)]
struct Graph {
    nodes: IndexMap<usize, Node, FxBuildHasher>,
    edges: Vec<usize>,
}

impl Graph {
    fn add(&mut self, holder: Holder) -> Option<usize> {
        let entry = self.nodes.entry(holder.address_and_references()?.0);
        let index = entry.index();
        entry.or_insert(Node { holder, found: 1, edges: 0..0, cost: 0, is_used: false });
        Some(index)
    }

    fn explore(&mut self) {
        let mut next = 0;
        while let Some((_, node)) = self.nodes.get_index(next) {
            let start = self.edges.len();
            let cost = node.holder.clone().for_each_inner(|inner| {
                if let Some(index) = self.add(inner) {
                    self.nodes[index].found += 1;
                    self.edges.push(index);
                }
            });
            (self.nodes[next].edges, self.nodes[next].cost) = (start..self.edges.len(), cost);
            next += 1;
        }
    }

    /// Returns what it cost to explore the nodes in use.
    fn mark_used(&mut self) -> usize {
        let is_held_outside =
            |node: &Node| node.holder.address_and_references().is_some_and(|(_, all)| all > node.found);
        let mut pending =
            Vec::from_iter((0..self.nodes.len()).filter(|&at| is_held_outside(&self.nodes[at])));
        let mut cost = 0;
        while let Some(index) = pending.pop() {
            let node = &mut self.nodes[index];
            if !std::mem::replace(&mut node.is_used, true) {
                cost += node.cost;
                pending.extend(&self.edges[node.edges.clone()]);
            }
        }
        cost
    }
}
