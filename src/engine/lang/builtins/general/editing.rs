//! Changing lists in place, and copying them.

use rustc_hash::FxHashMap;

use super::prelude::*;
use super::shortcuts;
use crate::engine::lang::limits::deeper;

builtins!(
    /// Appends a value to the list, or inserts it at a position.
    /// > l := [1, 2];; Add(l, 4); Add(l, 3, 3); l
    /// [ 1, 2, 3, 4 ]
    #[shortcut(By(shortcuts::add))]
    fn Add(list: List, value: Value, position: Option<Positive>) {
        match position {
            Some(Positive(position)) => list.insert(position - 1, value)?,
            None => list.push(value)?,
        }
    }

    /// Appends the entries of `more` to the list.
    /// > l := [1];; Append(l, [2, 3]); l
    /// [ 1, 2, 3 ]
    fn Append(list: List, more: List) {
        list.append(&more)?
    }

    /// Takes the last entry out of the list, or that at a position, and returns it.
    /// > l := [5, 6, 7];; [Remove(l, 1), l]
    /// [ 5, [ 6, 7 ] ]
    #[shortcut(By(shortcuts::remove))]
    fn Remove(list: List, position: Option<Positive>) {
        let position = position.map_or(list.len(), |Positive(position)| position);
        if !(1..=list.len()).contains(&position) {
            bail!("there is no entry {position} in a list of length {}", list.len());
        }
        list.remove(position - 1)?
    }

    /// Replaces each entry by its image under `f`.
    /// > l := [1, 2];; Apply(l, n -> -n); l
    /// [ -1, -2 ]
    fn Apply(cx: &mut Context, list: List, f: Function) {
        list.indexed().try_for_each(|(index, entry)| list.set(index, cx.call(&f, &[entry])?))?
    }

    /// Puts the entries of the list in a random order, and returns it.
    /// > Set(Shuffle([3, 1, 2]))
    /// [ 1, 2, 3 ]
    fn Shuffle(cx: &mut Context, list: List) {
        let mut entries = list.to_vec()?;
        cx.rng.shuffle(&mut entries);
        list.replace(entries.into_iter().collect());
        list
    }

    /// A new list or record with the same entries. Other values cannot be changed, and are returned.
    /// > l := [1];; c := ShallowCopy(l);; Add(l, 2); c
    /// [ 1 ]
    fn ShallowCopy(value: Value) {
        match value {
            Value::List(list) => Value::List(list.shallow_copy()?),
            Value::Record(record) => Value::Record(record.shallow_copy()),
            other => other,
        }
    }

    /// A copy that shares no list or record with the original.
    /// > l := [[1]];; c := StructuralCopy(l);; Add(l[1], 2); c
    /// [ [ 1 ] ]
    fn StructuralCopy(cx: &mut Context, value: Value) {
        structural_copy(cx, &value)?
    }

    /// Returns the value. Lists and records stay changeable, so this only lets GAP programs run.
    /// > MakeImmutable([1])
    /// [ 1 ]
    fn MakeImmutable(value: Value) {
        value
    }

    /// Whether two lists or records are the same one, so that a change to one shows in the other.
    /// > l := [1];; [IsIdenticalObj(l, l), IsIdenticalObj(l, [1])]
    /// [ true, false ]
    fn IsIdenticalObj(a: Value, b: Value) {
        a.is_identical(&b)
    }
);

pub fn structural_copy(cx: &mut Context, value: &Value) -> Result<Value> {
    deep_copy(cx, value, &mut FxHashMap::default(), 0)
}

/// `copies` maps the address of each container to its copy, so that what was shared stays shared.
fn deep_copy(
    cx: &mut Context,
    value: &Value,
    copies: &mut FxHashMap<usize, Value>,
    depth: usize,
) -> Result<Value> {
    cx.step()?;
    match value {
        Value::List(list) if let Some(copy) = copies.get(&list.address()) => Ok(copy.clone()),
        Value::Record(record) if let Some(copy) = copies.get(&record.address()) => Ok(copy.clone()),
        Value::List(list) => {
            let copy = cx
                .spend(list.values().map_or(0, |values| values.len()))
                .and_then(|()| list.shallow_copy())?;
            copies.insert(list.address(), Value::List(copy.clone()));
            if list.values().is_some() {
                for (index, entry) in list.indexed().filter(|(_, entry)| entry.is_container()) {
                    copy.set(index, deep_copy(cx, &entry, copies, deeper(depth)?)?)?;
                }
            }
            Ok(Value::List(copy))
        }
        Value::Record(record) => {
            let copy = Record::default();
            copies.insert(record.address(), Value::Record(copy.clone()));
            for (name, component) in record.components() {
                copy.set(&name, deep_copy(cx, &component, copies, deeper(depth)?)?);
            }
            Ok(Value::Record(copy))
        }
        other => Ok(other.clone()),
    }
}
