//! What the names in a script stand for, or which statement is to blame for their being unknown.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Skipped;
use super::value::{Type, Value};
use crate::engine::presolve::ring::{PolyRing, Variable};
use crate::engine::sorting::Arrange;

pub type Known<T> = Result<T, Rc<Skipped>>;

pub struct Entry {
    pub declared: Type,
    pub value: Known<Value>,
    pub weight: u64,
    /// Later assignments have higher numbers.
    pub turn: u64,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Variable(Variable),
    Parameter(Variable),
}

/// A ring with the objects that live in it.
pub struct RingScope {
    pub ring: Known<Arc<PolyRing>>,
    pub symbols: FxHashMap<String, Symbol>,
    pub entries: FxHashMap<String, Entry>,
}

#[derive(Default)]
pub struct Scope {
    pub rings: Vec<RingScope>,
    pub active: Option<usize>,
    /// The names that outlive a change of ring.
    globals: FxHashMap<String, Entry>,
    /// The x of every name x(…).
    families: FxHashSet<String>,
    /// The weight of all that is kept.
    pub held: u64,
    turn: u64,
}

impl Scope {
    pub fn active(&self) -> Option<&RingScope> {
        Some(&self.rings[self.active?])
    }

    /// Adds a ring and makes it the active one.
    pub fn enter_new(&mut self, ring: Known<Arc<PolyRing>>) -> usize {
        let mut symbols = FxHashMap::default();
        if let Ok(ring) = &ring {
            let numbers = || (0..).map(Variable);
            symbols.extend(ring.names.iter().cloned().zip(numbers().map(Symbol::Variable)));
            symbols.extend(ring.domain.parameters.iter().cloned().zip(numbers().map(Symbol::Parameter)));
        }
        symbols.keys().for_each(|name| self.note_family(name));
        self.held += 4 * (1 + symbols.len() as u64);
        self.rings.push(RingScope { ring, symbols, entries: FxHashMap::default() });
        *self.active.insert(self.rings.len() - 1)
    }

    /// A ring lives for as long as it has a name.
    pub fn leave_unless_named(&mut self) {
        let is_named = |ring: &usize| {
            self.globals.values().any(|entry| matches!(entry.value, Ok(Value::Ring(named)) if named == *ring))
        };
        self.active = self.active.filter(is_named);
    }

    fn note_family(&mut self, name: &str) {
        self.families.extend(name.split_once('(').map(|(stem, _)| stem.to_owned()));
    }

    pub fn is_family(&self, stem: &str) -> bool {
        self.families.contains(stem)
    }

    pub fn global_names(&self) -> impl Iterator<Item = &str> {
        self.globals.keys().map(String::as_str)
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.active().and_then(|ring| ring.entries.get(name)).or_else(|| self.globals.get(name))
    }

    pub fn remove(&mut self, name: &str) -> Option<Entry> {
        let own = self.active.and_then(|ring| self.rings[ring].entries.remove(name));
        own.or_else(|| self.globals.remove(name)).inspect(|entry| self.held -= entry.weight)
    }

    pub fn set(&mut self, name: &str, declared: Type, value: Known<Value>) {
        let weight = value.as_ref().map_or(1, Value::weight);
        self.insert(name, Entry { declared, value, weight, turn: 0 });
    }

    pub fn insert(&mut self, name: &str, entry: Entry) {
        self.remove(name);
        self.note_family(name);
        (self.held, self.turn) = (self.held + entry.weight, self.turn + 1);
        let home = match (entry.declared, self.active) {
            (Type::Object(_) | Type::Matrix, Some(ring)) => &mut self.rings[ring].entries,
            _ => &mut self.globals,
        };
        home.insert(name.to_owned(), Entry { turn: self.turn, ..entry });
    }

    /// Makes the names that are `chosen` unknown: those in sight, or with `everywhere` those of all rings.
    pub fn forget(&mut self, chosen: impl Fn(&str) -> bool, everywhere: bool, cause: &Rc<Skipped>) {
        let rings =
            self.rings.iter_mut().enumerate().filter(|(at, _)| everywhere || self.active == Some(*at));
        for (name, entry) in rings.flat_map(|(_, ring)| &mut ring.entries).chain(&mut self.globals) {
            if chosen(name) {
                self.held -= std::mem::take(&mut entry.weight);
                entry.value = Err(Rc::clone(cause));
            }
        }
    }

    /// The polys, ideals, vectors and modules, each with its ring if there was one, the last assigned first.
    pub fn objects(&self) -> Vec<(Option<usize>, &str, &Entry)> {
        let homes = self.rings.iter().enumerate().map(|(at, ring)| (Some(at), &ring.entries));
        let mut objects: Vec<_> = (homes.chain([(None, &self.globals)]))
            .flat_map(|(ring, entries)| entries.iter().map(move |(name, entry)| (ring, name.as_str(), entry)))
            .filter(|(.., entry)| matches!(entry.declared, Type::Object(_)))
            .collect();
        objects.arrange_by_key(|(.., entry)| std::cmp::Reverse(entry.turn));
        objects
    }
}
