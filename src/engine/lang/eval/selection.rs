//! Reading and assigning list entries and record components, in every case.

use super::{Context, Hook};
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::limits::reserve_list;
use crate::engine::lang::syntax::tree::Selector;
use crate::engine::lang::value::{List, Name, Positive, Record, Value};
use crate::engine::text::suggestions;

impl Context {
    pub(super) fn select(&mut self, container: &Value, selector: Selector, key: &Value) -> Result<Value> {
        match (container, selector) {
            _ if let Some(selector) = for_each_row(selector) => {
                let rows = container.to::<List>()?;
                self.map_entries(&rows, |cx, row| cx.select(row, selector, key))
            }
            (Value::List(list), Selector::Entry { .. }) => entry(list, key),
            (Value::List(list), Selector::Sublist { .. }) => self.sublist(list, &key.to()?).map(Value::List),
            (Value::Record(record), Selector::Component)
                if let Some(value) = numeral(key).and_then(|name| record.get_named(name)) =>
            {
                Ok(value)
            }
            (Value::Record(record), Selector::Component) => with_name(key, |name| component(record, name))?,
            _ => {
                let (hook, expected) = if selector == Selector::Component {
                    (Hook::Component, "a record")
                } else {
                    (Hook::Entry, "a list")
                };
                self.try_hook(hook, &[container.clone(), key.clone()])?
                    .ok_or_else(|| container.is_not(expected))
            }
        }
    }

    fn sublist(&mut self, list: &List, positions: &List) -> Result<List> {
        if let Some(range) = positions.range().filter(|range| range.step == 1 && range.first > 0)
            && let Some(slice) = list.slice(range.first as usize - 1, range.length)?
        {
            return self.spend(range.length / 16).map(|()| slice);
        }
        let sublist = list.empty_like();
        for position in positions.iter() {
            self.step()?;
            sublist.push(entry(list, &position)?)?;
        }
        Ok(sublist)
    }

    /// Assigns; [`Value::Nothing`] unbinds.
    #[inline(never)]
    pub(super) fn store(
        &mut self,
        container: &Value,
        selector: Selector,
        key: &Value,
        value: &Value,
    ) -> Result<()> {
        let mut paired = |places: List| {
            let values = value.to::<List>()?;
            if places.len() != values.len() {
                bail!("{} places cannot take {} values", places.len(), values.len());
            }
            reserve_list(places.len()).and_then(|()| self.spend(places.len()))?;
            Ok(places.to_vec()?.into_iter().zip(values.to_vec()?))
        };
        let list = || container.as_list().ok_or_else(|| container.is_not("a list"));
        match selector {
            _ if let Some(selector) = for_each_row(selector) => {
                paired(container.to()?)?.try_for_each(|(row, value)| self.store(&row, selector, key, &value))
            }
            Selector::Entry { .. } => list()?.set(index(key)?, value.clone()),
            Selector::Sublist { .. } => {
                let list = list()?;
                paired(key.to()?)?.try_for_each(|(position, value)| list.set(index(&position)?, value))
            }
            Selector::Component => {
                let record = container.to::<Record>()?;
                record.reserve_one()?;
                match numeral(key) {
                    Some(name) => record.set_named(name, value.copy()),
                    None => with_name(key, |name| record.set(name, value.copy()))?,
                }
                Ok(())
            }
        }
    }
}

pub(super) fn is_bound(container: &Value, selector: Selector, key: &Value) -> Result<bool> {
    match selector {
        Selector::Entry { .. } => Ok(container.to::<List>()?.get(index(key)?).is_some()),
        Selector::Component => {
            let record = container.to::<Record>()?;
            match numeral(key) {
                Some(name) => Ok(record.get_named(name).is_some()),
                None => with_name(key, |name| record.get(name).is_some()),
            }
        }
        Selector::Sublist { .. } => bail!("IsBound takes a variable, a list entry or a record component"),
    }
}

/// What the selector does to each row of a list, if it follows a sublist.
fn for_each_row(selector: Selector) -> Option<Selector> {
    match selector {
        Selector::Entry { depth } => Some(Selector::Entry { depth: depth.checked_sub(1)? }),
        Selector::Sublist { depth } => Some(Selector::Sublist { depth: depth.checked_sub(1)? }),
        Selector::Component => None,
    }
}

#[inline]
fn index(position: &Value) -> Result<usize> {
    match position.get() {
        Some(Positive(position)) => Ok(position - 1),
        None => Err(position.is_not("a position, counted from 1")),
    }
}

#[inline]
fn entry(list: &List, position: &Value) -> Result<Value> {
    let index = index(position)?;
    list.get(index).ok_or_else(|| match list.len() {
        length if index < length => Error::new(format!("the list has a hole at position {}", index + 1)),
        length => Error::new(format!("there is no entry {} in a list of length {length}", index + 1)),
    })
}

fn component(record: &Record, name: &str) -> Result<Value> {
    record.get(name).ok_or_else(|| {
        let components = record.components();
        let close = suggestions(name, components.iter().map(|(name, _)| name.as_str()));
        let hint = close.first().map(|close| format!("; did you mean `{close}`?")).unwrap_or_default();
        Error::new(format!("the record has no component `{name}`{hint}"))
    })
}

#[inline]
fn numeral(key: &Value) -> Option<Name> {
    Name::of_numeral(key.as_word()?)
}

/// Lends the name that a string or an integer stands for in a record.
fn with_name<T>(key: &Value, work: impl FnOnce(&str) -> T) -> Result<T> {
    Ok(match key {
        Value::Word(word) => work(itoa::Buffer::new().format(*word)),
        Value::Big(number) => work(&number.to_string()),
        _ if let Some(text) = key.get::<String>() => work(&text),
        _ => bail!("expected a string or an integer as a component's name, found {}", key.describe()),
    })
}
