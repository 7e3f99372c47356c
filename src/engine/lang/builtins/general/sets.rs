//! Sets: sorted lists without repeated entries.
//!
//! `Union` and `Intersection` of anything but lists go through `Union2` and `Intersection2`, to which other
//! kinds add methods.

use super::editing::structural_copy;
use super::folds::operands;
use super::prelude::*;
use super::shortcuts;
use super::sorting::arranged;

builtins!(
    /// The distinct elements, or their distinct images under `f`, in order.
    /// > Set([3, -1, 1, 3], AbsInt)
    /// [ 1, 3 ]
    fn Set(cx: &mut Context, collection: Value, f: Option<Function>) {
        let mut list = cx.elements(&collection)?;
        if let Some(f) = f {
            list = cx.images(&list, &f)?;
        }
        cx.set_of(&list)?
    }

    /// The same set, in a copy that no later change to the elements reaches.
    /// > AsSet([3, 1, 3])
    /// [ 1, 3 ]
    fn AsSet(cx: &mut Context, collection: Value) {
        let list = cx.elements(&collection)?;
        let copy = structural_copy(cx, &Value::List(list))?.to()?;
        cx.set_of(&copy)?
    }

    /// Whether the value is a sorted list without holes or repeated entries.
    /// > IsSet([1, 1, 2])
    /// false
    fn IsSet(cx: &mut Context, value: Value) {
        value.as_list().map_or(Ok(false), |list| cx.is_set(list))?
    }

    /// The entries without later repetitions.
    /// > DuplicateFreeList([3, 1, 3, 2])
    /// [ 3, 1, 2 ]
    fn DuplicateFreeList(cx: &mut Context, list: List) {
        let (entries, mut firsts) = (list.to_vec()?, Vec::<usize>::new());
        for index in cx.sorting_order(&entries, None)? {
            match firsts.last() {
                Some(&first) if cx.equal(&entries[first], &entries[index])? => {}
                _ => firsts.push(index),
            }
        }
        firsts.sort_unstable();
        arranged(&entries, &firsts)
    }

    /// Whether no entry is repeated.
    /// > IsDuplicateFreeList([3, 1, 3])
    /// false
    fn IsDuplicateFreeList(cx: &mut Context, list: List) {
        cx.set_of(&list)?.len() == list.len()
    }

    /// The union of several sets, or of those in one list.
    /// > Union([1, 5], [2, 5])
    /// [ 1, 2, 5 ]
    fn Union(cx: &mut Context, sets: Rest<Value>) {
        let (lists, mut parts): (Vec<_>, Vec<_>) =
            operands(cx, sets)?.to_vec()?.into_iter().partition(|set| set.as_list().is_some());
        let all = List::default();
        lists.iter().filter_map(Value::as_list).try_for_each(|list| all.append(list))?;
        let finite = Value::List(cx.set_of(&all)?);
        // Joining in pairs keeps the operands alike in size.
        while parts.len() > 1 {
            let join = |pair: &[Value]| {
                if let [odd] = pair { Ok(odd.clone()) } else { cx.call_named("Union2", pair) }
            };
            parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
        }
        parts.pop().map_or(Ok(finite.clone()), |infinite| cx.call_named("Union2", &[infinite, finite]))?
    }

    /// The union of two lists.
    /// > Union2([1], [0])
    /// [ 0, 1 ]
    fn Union2(cx: &mut Context, a: List, b: List) {
        union(cx, &a, &b)?
    }

    /// The intersection of several sets, or of those in one list.
    /// > Intersection([1 .. 5], [4, 6, 2])
    /// [ 2, 4 ]
    fn Intersection(cx: &mut Context, sets: Rest<Value>) {
        let sets = operands(cx, sets)?.to_vec()?;
        let (count, mut sets) = (sets.len(), sets.into_iter());
        let first = match sets.next() {
            Some(Value::List(list)) if count == 1 => Value::List(cx.set_of(&list)?),
            Some(other) => other,
            None => Value::List(List::default()),
        };
        sets.try_fold(first, |common, set| cx.call_named("Intersection2", &[common, set]))?
    }

    /// The entries of a list that lie in another list, or in anything that `in` applies to.
    /// > Intersection2([1, 2, 3], [3, 1])
    /// [ 1, 3 ]
    fn Intersection2(cx: &mut Context, list: List, set: Value) {
        match set.as_list() {
            Some(other) if other.len() < list.len() => select(cx, other, &Value::List(list), true)?,
            _ => select(cx, &list, &set, true)?,
        }
    }

    /// The same, with the list second.
    fn Intersection2(cx: &mut Context, set: Value, list: List) {
        select(cx, &list, &set, true)?
    }

    /// The entries of the list that are not in the set, in order.
    /// > Difference([1 .. 5], [2, 4])
    /// [ 1, 3, 5 ]
    fn Difference(cx: &mut Context, list: List, set: Value) {
        select(cx, &list, &set, false)?
    }

    /// Whether every entry of the list lies in the set.
    /// > IsSubset([1 .. 9], [2, 7])
    /// true
    fn IsSubset(cx: &mut Context, set: Value, list: List) {
        let set = searchable(cx, &set)?;
        for entry in list.iter() {
            if !is_member(cx, &set, &entry)? {
                return Ok(false);
            }
        }
        true
    }

    /// Whether two lists have the same entries, in any order.
    /// > IsEqualSet([1, 2, 1], [2, 1])
    /// true
    fn IsEqualSet(cx: &mut Context, a: List, b: List) {
        let (a, b) = (cx.set_of(&a)?, cx.set_of(&b)?);
        cx.equal(&Value::List(a), &Value::List(b))?
    }

    /// Inserts a value into a set, unless it is there.
    /// > s := [1, 5];; AddSet(s, 3); s
    /// [ 1, 3, 5 ]
    #[shortcut(By(shortcuts::add_to_set))]
    fn AddSet(cx: &mut Context, set: List, value: Value) {
        let set = checked_set(cx, &set)?;
        add(cx, set, value)?
    }

    /// Takes a value out of a set, if it is there.
    /// > s := [1, 5];; RemoveSet(s, 1); s
    /// [ 5 ]
    #[shortcut(By(shortcuts::remove_from_set))]
    fn RemoveSet(cx: &mut Context, set: List, value: Value) {
        let set = checked_set(cx, &set)?;
        if let Ok(index) = cx.search(set, &value)? {
            set.remove(index)?;
        }
    }

    /// Adds the entries of the list to the set.
    /// > s := [1, 5];; UniteSet(s, [2]); s
    /// [ 1, 2, 5 ]
    fn UniteSet(cx: &mut Context, set: List, list: List) {
        /// Each insertion moves half of the set, but far faster than entries are compared.
        const FEW: usize = 16;
        let set = checked_set(cx, &set)?;
        if list.len() > FEW {
            set.replace(union(cx, set, &list)?);
        } else {
            list.to_vec()?.into_iter().try_for_each(|value| add(cx, set, value))?;
        }
    }

    /// Keeps in the set only what is in `other`.
    /// > s := [1, 5];; IntersectSet(s, [5, 6]); s
    /// [ 5 ]
    fn IntersectSet(cx: &mut Context, set: List, other: Value) {
        checked_set(cx, &set)?.replace(select(cx, &set, &other, true)?)
    }

    /// Takes out of the set what is in `other`.
    /// > s := [1, 5];; SubtractSet(s, [5, 6]); s
    /// [ 1 ]
    fn SubtractSet(cx: &mut Context, set: List, other: Value) {
        checked_set(cx, &set)?.replace(select(cx, &set, &other, false)?)
    }
);

fn union(cx: &mut Context, a: &List, b: &List) -> Result<List> {
    let both = a.shallow_copy()?;
    both.append(b)?;
    cx.set_of(&both)
}

fn add(cx: &mut Context, set: &List, value: Value) -> Result<()> {
    cx.search(set, &value)?.err().map_or(Ok(()), |index| set.insert_in_order(index, value))
}

/// The list, which is to be changed as a set.
fn checked_set<'a>(cx: &mut Context, list: &'a List) -> Result<&'a List> {
    if cx.is_set(list)? {
        return Ok(list);
    }
    Err(Value::List(list.clone()).is_not("a set, which is sorted and has no entry twice"))
}

/// A list is sorted once, so that many members can be looked up in it.
fn searchable(cx: &mut Context, set: &Value) -> Result<Value> {
    match set {
        Value::List(list) if list.range().is_none() && list.is_set() != Some(true) => {
            cx.set_of(list).map(Value::List)
        }
        _ => Ok(set.clone()),
    }
}

fn is_member(cx: &mut Context, searchable: &Value, value: &Value) -> Result<bool> {
    cx.step()?;
    match searchable {
        Value::List(set) if set.range().is_none() => Ok(cx.search(set, value)?.is_ok()),
        _ => cx.contains(searchable, value),
    }
}

/// The set of those entries whose membership in `set` is as `wanted`.
fn select(cx: &mut Context, list: &List, set: &Value, wanted: bool) -> Result<List> {
    let (list, set, selected) = (cx.set_of(list)?, searchable(cx, set)?, List::default());
    if let Some(words) = list.words()
        && let Some(members) = set.as_list().and_then(|set| words_among(set, words.len()))
        && let Some(members) = members.words()
    {
        cx.spend(words.len())?;
        let mut ahead = &members[..];
        let mut is_member = |word: &i64| {
            if ahead.first().is_some_and(|next| next < word) {
                ahead = &ahead[ahead.partition_point(|member| member < word)..];
            }
            ahead.first() == Some(word)
        };
        let mut kept = words.to_vec();
        kept.retain(|word| is_member(word) == wanted);
        kept.shrink_to_fit();
        return Ok(List::from_words(kept));
    }
    for entry in list.iter() {
        if is_member(cx, &set, &entry)? == wanted {
            selected.push(entry)?;
        }
    }
    Ok(selected)
}

/// The members of a set that can equal a word, if they are so stored or quick to pick out for `uses` searches.
fn words_among(set: &List, uses: usize) -> Option<List> {
    let Some(members) = set.values() else { return Some(set.clone()) };
    (members.len() <= uses && members.iter().all(Value::is_int))
        .then(|| List::from_words(members.iter().filter_map(Value::as_word).collect()))
}
