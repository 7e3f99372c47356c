//! Records: values by name.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::Hint;
use super::release::release;
use super::watch::Stamp;
use super::{IntoValue, Name, Value};
use crate::engine::lang::error::Result;
use crate::engine::lang::limits::reserve_entries;
use crate::engine::sorting::Arrange;

/// Up to so many components are searched one by one.
const SHORT: usize = 16;

/// A record. Clones are the same record.
#[derive(Clone, Default)]
pub struct Record(pub(super) Rc<Shared>);

#[derive(Default)]
pub(super) struct Shared {
    components: RefCell<Components>,
    pub stamp: Stamp,
}

#[derive(Clone, Default)]
struct Components {
    list: Vec<(Name, Value)>,
    /// The index of each name, once the list has been long.
    indices: Option<Box<FxHashMap<Name, usize>>>,
}

impl Drop for Components {
    fn drop(&mut self) {
        release(self.list.iter_mut().map(|(_, value)| value));
    }
}

#[inline(never)]
fn index_of(indices: &FxHashMap<Name, usize>, name: Name) -> Option<usize> {
    indices.get(&name).copied()
}

impl Components {
    #[inline(always)]
    fn find(&self, name: Name) -> Option<usize> {
        match &self.indices {
            Some(indices) => index_of(indices, name),
            None => self.list.iter().position(|(found, _)| *found == name),
        }
    }

    fn add(&mut self, name: Name, value: Value) {
        self.list.push((name, value));
        if let Some(indices) = &mut self.indices {
            indices.insert(name, self.list.len() - 1);
        }
        self.index_if_long();
    }

    #[inline]
    fn index_if_long(&mut self) {
        if self.list.len() > SHORT && self.indices.is_none() {
            self.indices = Some(Box::new(self.list.iter().map(|(name, _)| *name).zip(0..).collect()));
        }
    }

    fn remove(&mut self, index: usize) {
        let (name, _) = self.list.swap_remove(index);
        if let Some(indices) = &mut self.indices {
            indices.remove(&name);
            indices.extend(self.list.get(index).map(|(moved, _)| (*moved, index)));
        }
    }
}

impl Record {
    /// The names must differ.
    pub fn copied_from(names: &[Name], values: &[Value]) -> Record {
        let list = Vec::from_iter(names.iter().zip(values).map(|(name, value)| (*name, value.copy())));
        let mut components = Components { list, indices: None };
        components.index_if_long();
        Record::holding(components)
    }

    #[inline]
    fn holding(components: Components) -> Record {
        Record(Rc::new(Shared { components: RefCell::new(components), stamp: Stamp::default() }))
    }

    /// Adds a component, for building a record in one expression.
    pub fn with(self, name: &str, value: impl IntoValue) -> Record {
        self.set(name, value.into_value());
        self
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.get_named(Name::known(name)?)
    }

    #[inline]
    pub fn get_named(&self, name: Name) -> Option<Value> {
        let components = self.0.components.borrow();
        components.find(name).map(|index| components.list[index].1.copy())
    }

    /// Whether it has the component; `None` if it is long.
    #[inline(always)]
    pub fn has_if_short(&self, name: Name) -> Option<bool> {
        let list = &self.0.components.try_borrow().ok()?.list;
        (list.len() <= SHORT).then(|| list.iter().any(|(found, _)| *found == name))
    }

    /// Lends the component, if it lies where the hint says. An exclusive borrow takes the fewest instructions.
    #[inline(always)]
    pub fn hinted(&self, name: &Name, hint: &Hint) -> Option<RefMut<'_, Value>> {
        RefMut::filter_map(self.0.components.try_borrow_mut().ok()?, |components| {
            let (found, value) = components.list.get_mut(usize::from(hint.get()))?;
            (found == name).then_some(value)
        })
        .ok()
    }

    /// Any component. It corrects the hint.
    #[inline(always)]
    pub fn get_noting(&self, name: Name, hint: &Hint) -> Option<Value> {
        if let Some(value) = self.hinted(&name, hint) {
            return Some(value.copy());
        }
        let components = self.0.components.try_borrow().ok()?;
        let index = components.find(name)?;
        hint.set(index as u8);
        Some(components.list.get(index)?.1.copy())
    }

    /// Assigns a plain value over one that lies where the hint says, if no set has to be told.
    #[inline(always)]
    pub fn try_update(&self, name: &Name, hint: &Hint, value: &Value) -> Option<()> {
        self.0.stamp.is_blank().then_some(())?;
        self.hinted(name, hint)?.try_set(value)
    }

    /// Assigns to any component, and corrects the hint.
    #[inline]
    pub fn set_noting(&self, name: Name, hint: &Hint, value: Value) {
        self.0.stamp.changes();
        let mut components = self.0.components.borrow_mut();
        match components.find(name).inspect(|index| hint.set(*index as u8)) {
            Some(index) => components.list[index].1.set(value),
            None => components.add(name, value),
        }
    }

    /// Makes a record that nothing else holds into a new one with the same names, which spares an allocation.
    #[inline(always)]
    pub fn refill(&self, names: &[Name], values: &[Value]) -> Option<()> {
        (Rc::strong_count(&self.0) == 1 && self.0.stamp.is_blank()).then_some(())?;
        let list = &mut self.0.components.try_borrow_mut().ok()?.list;
        (list.len() == names.len()).then_some(())?;
        for (index, (name, component)) in list.iter_mut().enumerate() {
            (*name == names[index]).then_some(())?;
            component.set(values.get(index)?.copy());
        }
        Some(())
    }

    /// Setting [`Value::Nothing`] removes the component.
    pub fn set(&self, name: &str, value: Value) {
        if let Some(name) = if value.is_nothing() { Name::known(name) } else { Some(Name::of(name)) } {
            self.set_named(name, value);
        }
    }

    pub fn set_named(&self, name: Name, value: Value) {
        self.0.stamp.changes();
        let mut components = self.0.components.borrow_mut();
        match (components.find(name), value.is_nothing()) {
            (Some(index), false) => components.list[index].1 = value,
            (Some(index), true) => components.remove(index),
            (None, false) => components.add(name, value),
            (None, true) => {}
        }
    }

    /// Asks for room for one more component, under a name that a program has computed.
    pub fn reserve_one(&self) -> Result<()> {
        const BYTES_PER_COMPONENT: usize = 192;
        let list = &self.0.components.borrow().list;
        reserve_entries(if list.len() == list.capacity() { list.len() } else { 0 }, BYTES_PER_COMPONENT)
    }

    /// The components, in the order of their names.
    pub fn components(&self) -> Vec<(String, Value)> {
        let named = |(name, value): &(Name, Value)| (name.text().to_string(), value.clone());
        let mut components = Vec::from_iter(self.0.components.borrow().list.iter().map(named));
        components.arrange_by(|(one, _), (other, _)| one.cmp(other));
        components
    }

    /// Whether the two have the same names, and values that are `alike`.
    pub fn matches(
        &self,
        other: &Record,
        mut alike: impl FnMut(&Value, &Value) -> Result<bool>,
    ) -> Result<bool> {
        let (own, other) = (self.0.components.borrow(), other.0.components.borrow());
        for (name, value) in &own.list {
            if !other.find(*name).map_or(Ok(false), |index| alike(value, &other.list[index].1))? {
                return Ok(false);
            }
        }
        Ok(own.list.len() == other.list.len())
    }

    pub(super) fn for_each_value(&self, visit: &mut dyn FnMut(&Value)) {
        self.0.components.borrow().list.iter().for_each(|(_, value)| visit(value));
    }

    pub fn shallow_copy(&self) -> Record {
        Record::holding(self.0.components.borrow().clone())
    }

    /// Equal for the same record only.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}
