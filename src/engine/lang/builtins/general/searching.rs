//! Finding and counting entries.

use super::prelude::*;

builtins!(
    /// The elements for which `f` is true.
    /// > Filtered([1 .. 20], IsPrime)
    /// [ 2, 3, 5, 7, 11, 13, 17, 19 ]
    fn Filtered(cx: &mut Context, collection: Value, f: Function) {
        let list = cx.elements(&collection)?;
        let kept = list.empty_like();
        cx.for_each_image(&list, &f, |_, (_, entry), verdict| {
            if verdict.into_verdict()? { kept.push(entry.copy()).map(|()| true) } else { Ok(true) }
        })?;
        kept
    }

    /// How many elements there are, or for how many `f` is true.
    /// > Number([1 .. 100], IsPrime)
    /// 25
    fn Number(cx: &mut Context, collection: Value, f: Option<Function>) {
        let (list, mut count) = (cx.elements(&collection)?, 0);
        match f {
            Some(f) => cx.for_each_image(&list, &f, |_, _, verdict| {
                count += usize::from(verdict.into_verdict()?);
                Ok(true)
            })?,
            None => {
                count = list
                    .values()
                    .map_or(list.len(), |values| values.iter().filter(|entry| !entry.is_nothing()).count())
            }
        }
        count
    }

    /// Whether `f` is true for every element.
    /// > ForAll([2, 4], IsEvenInt)
    /// true
    fn ForAll(cx: &mut Context, collection: Value, f: Function) {
        always(cx, &collection, &f, true)?
    }

    /// Whether `f` is true for some element.
    /// > ForAny([2, 4], IsOddInt)
    /// false
    fn ForAny(cx: &mut Context, collection: Value, f: Function) {
        !always(cx, &collection, &f, false)?
    }

    /// The first element, or the first for which `f` is true; `fail` if there is none.
    /// > First([90 .. 10^9], IsPrime)
    /// 97
    fn First(cx: &mut Context, collection: Value, f: Option<Function>) {
        let mut failure = None;
        let elements =
            cx.iterate(&collection)?.map_while(|next| next.map_err(|error| failure = Some(error)).ok());
        let found = first_of(cx, elements.enumerate(), f)?;
        failure.map_or(Ok(found), Err)?
    }

    /// The last entry, or the last for which `f` is true; `fail` if there is none.
    /// > Last([1 .. 100], IsPrime)
    /// 97
    fn Last(cx: &mut Context, list: List, f: Option<Function>) {
        first_of(cx, (0..list.len()).rev().filter_map(|index| Some((index, list.get(index)?))), f)?
    }

    /// The first position of the value, past `after` if that is given; else `fail`.
    /// > Position([5, 7, 5], 5, 1)
    /// 3
    fn Position(cx: &mut Context, list: List, value: Value, after: Option<usize>) {
        cx.position(&list, &value, after.unwrap_or(0))?.map(|index| index + 1)
    }

    /// All positions of the value.
    /// > Positions([5, 7, 5], 5)
    /// [ 1, 3 ]
    fn Positions(cx: &mut Context, list: List, value: Value) {
        let mut positions = Vec::new();
        while let Some(index) = cx.position(&list, &value, positions.last().copied().unwrap_or(0))? {
            positions.push(index + 1);
        }
        positions
    }

    /// The first position, past `after` if that is given, whose entry satisfies `f`; else `fail`.
    /// > PositionProperty([4, 6, 7], IsPrime)
    /// 3
    fn PositionProperty(cx: &mut Context, list: List, f: Function, after: Option<usize>) {
        let entries = (after.unwrap_or(0)..list.len()).filter_map(|index| Some((index, list.get(index)?)));
        find(cx, entries, &f)?.map(|(index, _)| index + 1)
    }

    /// All positions whose entries satisfy `f`.
    /// > PositionsProperty([2, 6, 7], IsPrime)
    /// [ 1, 3 ]
    fn PositionsProperty(cx: &mut Context, list: List, f: Function) {
        let (positions, mut entries) = (List::default(), list.indexed());
        while let Some((index, _)) = find(cx, &mut entries, &f)? {
            positions.push((index + 1).into_value())?;
        }
        positions
    }

    /// The positions that are not holes.
    /// > PositionsBound([1,, 3])
    /// [ 1, 3 ]
    fn PositionsBound(list: List) {
        reserve_list(list.len())?;
        Value::list(list.indexed().map(|(index, _)| index + 1))
    }

    /// Where `part` first occurs in the list or string, past `after` if that is given; else `fail`.
    /// > PositionSublist("collatz", "lat")
    /// 4
    fn PositionSublist(cx: &mut Context, list: List, part: List, after: Option<usize>) {
        let after = after.unwrap_or(0);
        let found = if let (Some(text), Some(part)) = (list.characters(), part.characters()) {
            first_occurrence(cx, &text, &part, after, |_, a, b| Ok(a == b))?
        } else if let (Some(words), Some(part)) = (list.words(), part.words()) {
            first_occurrence(cx, &words, &part, after, |_, a, b| Ok(a == b))?
        } else if let Some(values) = list.values().filter(|_| part.is_dense()) {
            first_occurrence(cx, &values, &part.to_vec()?, after, Context::equal)?
        } else {
            let mut starts = after..(list.len() + 1).saturating_sub(part.len());
            starts
                .find_map(|start| {
                    occurs_at(cx, &list, &part, start).map(|hit| hit.then_some(start)).transpose()
                })
                .transpose()?
        };
        found.map(|index| index + 1)
    }

    /// Whether the list or string begins with `part`.
    /// > StartsWith("rcwa", "rc")
    /// true
    fn StartsWith(cx: &mut Context, list: List, part: List) {
        part.len() <= list.len() && occurs_at(cx, &list, &part, 0)?
    }

    /// Whether the list or string ends with `part`.
    /// > EndsWith([4, 2, 1], [2, 1])
    /// true
    fn EndsWith(cx: &mut Context, list: List, part: List) {
        part.len() <= list.len() && occurs_at(cx, &list, &part, list.len() - part.len())?
    }
);

/// Whether the predicate has the `wanted` value for all elements.
fn always(cx: &mut Context, collection: &Value, predicate: &Function, wanted: bool) -> Result<bool> {
    let (list, mut so_far) = (cx.elements(collection)?, true);
    cx.for_each_image(&list, predicate, |_, _, verdict| {
        so_far = verdict.into_verdict()? == wanted;
        Ok(so_far)
    })?;
    Ok(so_far)
}

type Indexed = (usize, Value);

/// The first entry for which the predicate holds.
fn find(
    cx: &mut Context,
    entries: impl Iterator<Item = Indexed>,
    predicate: &Function,
) -> Result<Option<Indexed>> {
    cx.with_caller(predicate, |cx, predicate| {
        for (index, entry) in entries {
            if predicate.holds(cx, [&entry])? {
                return Ok(Some((index, entry)));
            }
            entry.discard();
        }
        Ok(None)
    })
}

fn first_of(
    cx: &mut Context,
    mut entries: impl Iterator<Item = Indexed>,
    predicate: Option<Function>,
) -> Result<Option<Value>> {
    let found = match predicate {
        Some(predicate) => find(cx, entries, &predicate)?,
        None => entries.next(),
    };
    Ok(found.map(|(_, entry)| entry))
}

/// The first index from `start` on at which `part` occurs, in linear time by Knuth, Morris and Pratt.
fn first_occurrence<T>(
    cx: &mut Context,
    entries: &[T],
    part: &[T],
    start: usize,
    equal: impl Fn(&mut Context, &T, &T) -> Result<bool>,
) -> Result<Option<usize>> {
    let Some(rest) = entries.get(start..).filter(|rest| rest.len() >= part.len()) else { return Ok(None) };
    // How much of the part is matched once `next` follows a match of `length`. `borders` has that for the part itself.
    let mut extend = |borders: &[usize], mut length: usize, next: &T| -> Result<usize> {
        while !cx.step().and_then(|()| equal(cx, &part[length], next))? {
            let Some(last) = length.checked_sub(1) else { return Ok(0) };
            length = borders[last];
        }
        Ok(length + 1)
    };
    reserve_entries(part.len(), size_of::<usize>())?;
    let mut borders = vec![0; part.len()];
    for index in 1..part.len() {
        borders[index] = extend(&borders, borders[index - 1], &part[index])?;
    }
    let (mut matched, mut read) = (0, 0);
    while matched < part.len() {
        let Some(next) = rest.get(read) else { return Ok(None) };
        (matched, read) = (extend(&borders, matched, next)?, read + 1);
    }
    Ok(Some(start + read - matched))
}

fn occurs_at(cx: &mut Context, list: &List, part: &List, start: usize) -> Result<bool> {
    for (index, entry) in part.indexed() {
        cx.step()?;
        if !cx.equal(&list.get(start + index).unwrap_or_default(), &entry)? {
            return Ok(false);
        }
    }
    Ok(true)
}
