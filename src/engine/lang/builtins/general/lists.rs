//! Making lists and asking about their shape.

use super::editing::structural_copy;
use super::prelude::*;
use crate::engine::lang::limits::deeper;

builtins!(
    /// The number of entries, holes included.
    /// > Length([4, 5, 6])
    /// 3
    #[shortcut(Length)]
    fn Length(list: List) {
        list.len()
    }

    /// The length of a list.
    /// > Size([1 .. 10^12])
    /// 1000000000000
    #[shortcut(Length)]
    fn Size(list: List) {
        list.len()
    }

    /// Whether a list has no entries.
    /// > IsEmpty([5 .. 4])
    /// true
    fn IsEmpty(list: List) {
        list.is_empty()
    }

    /// Every list is finite.
    /// > IsFinite([1, 2])
    /// true
    fn IsFinite(_list: List) {
        true
    }

    /// Whether the value is a list; strings and ranges are.
    /// > IsList("abc")
    /// true
    fn IsList(value: Value) {
        value.as_list().is_some()
    }

    /// Whether the value is a list without holes.
    /// > IsDenseList([1,, 3])
    /// false
    fn IsDenseList(value: Value) {
        value.as_list().is_some_and(List::is_dense)
    }

    /// Whether the value is a list of small integers in arithmetic progression.
    /// > IsRange([7, 5, 3])
    /// true
    fn IsRange(value: Value) {
        let is_progression = |words: Vec<i64>| {
            let mut steps = words.windows(2).map(|pair| i128::from(pair[1]) - i128::from(pair[0]));
            steps.next().is_none_or(|first| first != 0 && steps.all(|step| step == first))
        };
        value.as_list().is_some_and(|list| list.range().is_some()) || value.get().is_some_and(is_progression)
    }

    /// A new list of the elements, or of their images under `f`.
    /// > List([1 .. 4], n -> n^2)
    /// [ 1, 4, 9, 16 ]
    fn List(cx: &mut Context, collection: Value, f: Option<Function>) {
        let list = cx.elements(&collection)?;
        match f {
            Some(f) => cx.images(&list, &f)?,
            None => list.shallow_copy()?,
        }
    }

    /// The list without its holes, in a copy that no later change to its entries reaches.
    /// > AsList([1,, 3])
    /// [ 1, 3 ]
    fn AsList(cx: &mut Context, list: List) {
        structural_copy(cx, &Value::List(if list.is_dense() { list } else { list.iter().collect() }))?
    }

    /// The list without its holes.
    /// > Compacted([1,, 3])
    /// [ 1, 3 ]
    fn Compacted(list: List) {
        list.to_vec()?
    }

    /// For lists of equal length and a function, the list of its values on their entries.
    /// > ListN([1, 2], [10, 20], {a, b} -> a + b)
    /// [ 11, 22 ]
    fn ListN(cx: &mut Context, list: List, lists_then_f: Rest<Value>) {
        let Some((f, others)) = lists_then_f.0.split_last() else {
            bail!("the last argument must be a function")
        };
        let (f, mut columns) = (f.to()?, vec![list.to_vec()?]);
        for other in others {
            columns.push(other.to()?);
        }
        if columns.iter().any(|column| column.len() != list.len()) {
            bail!("the lists must have equal lengths and no holes");
        }
        let row = |index: usize| columns.iter().map(|column| column[index].clone()).collect::<Vec<_>>();
        (0..list.len()).map(|index| cx.call(&f, &row(index))).collect::<Result<List>>()?
    }

    /// Calls `f` on each element, for its effect.
    /// > Perform([1, 2], Display)
    /// 1
    /// 2
    fn Perform(cx: &mut Context, collection: Value, f: Function) {
        cx.elements(&collection)?.iter().try_for_each(|entry| cx.perform(&f, &[entry]).map(drop))?
    }

    /// A list of `n` times the same value.
    /// > ListWithIdenticalEntries(3, 0)
    /// [ 0, 0, 0 ]
    fn ListWithIdenticalEntries(n: usize, value: Value) {
        reserve_list(n)?;
        List::repeating(value, n)
    }

    /// Several lists or strings, or those in one list, joined.
    /// > Concatenation([1, 2], [3], [4 .. 5])
    /// [ 1, 2, 3, 4, 5 ]
    fn Concatenation(cx: &mut Context, lists: Rest<List>) {
        let lists = match &lists.0[..] {
            [only] => Value::List(only.clone()).to()?,
            _ => lists.0,
        };
        let joined = lists.first().map(List::empty_like).unwrap_or_default();
        for list in &lists {
            cx.spend(list.len())?;
            joined.append(list)?;
        }
        joined
    }

    /// The entries in the opposite order.
    /// > Reversed([1, 5, 2])
    /// [ 2, 5, 1 ]
    fn Reversed(list: List) {
        let reversed = if list.is_dense() { list.shallow_copy()? } else { list.iter().collect() };
        reversed.reverse();
        reversed
    }

    /// The entries of nested lists, in one list.
    /// > Flat([1, [2, [3]], 4])
    /// [ 1, 2, 3, 4 ]
    fn Flat(cx: &mut Context, list: List) {
        let flat = List::default();
        flatten(cx, &list, &flat, 0)?;
        flat
    }

    /// Each entry minus the one before.
    /// > DifferencesList([1, 4, 9, 16])
    /// [ 3, 5, 7 ]
    fn DifferencesList(cx: &mut Context, list: Vec<Value>) {
        list.windows(2)
            .map(|pair| cx.operate(Operator::Subtract, &pair[1], &pair[0]))
            .collect::<Result<List>>()?
    }

    /// Each entry over the one before; `fail` after a 0.
    /// > QuotientsList([2, 3, 0, 5])
    /// [ 3/2, 0, fail ]
    fn QuotientsList(cx: &mut Context, list: Vec<Value>) {
        quotients(cx, &list)?
    }

    /// `QuotientsList` as floats.
    /// > FloatQuotientsList([2, 3, 1])
    /// [ 1.5, 0.333333 ]
    fn FloatQuotientsList(cx: &mut Context, list: Vec<Value>) {
        let as_float =
            |quotient: Value| quotient.get::<Rat>().map_or(quotient, |exact| exact.to_f64().into_value());
        Value::list(quotients(cx, &list)?.iter().map(as_float))
    }

    /// An entry of the list. Every run makes the same choices, unless `SetRandomSeed` is called.
    /// > Random([1 .. 6]) in [1 .. 6]
    /// true
    fn Random(cx: &mut Context, list: List) {
        if list.is_empty() {
            bail!("the list is empty");
        }
        match list.get(cx.rng.usize(..list.len())) {
            Some(entry) => Some(entry),
            None => cx.rng.choice(list.to_vec()?),
        }
    }
);

fn flatten(cx: &mut Context, list: &List, flat: &List, depth: usize) -> Result<()> {
    list.iter().try_for_each(|entry| {
        cx.step()?;
        match &entry {
            Value::List(inner) => flatten(cx, inner, flat, deeper(depth)?),
            _ => flat.push(entry),
        }
    })
}

fn quotients(cx: &mut Context, list: &[Value]) -> Result<List> {
    let quotient = |pair: &[Value]| match pair[0].as_word() {
        Some(0) => Ok(Value::Fail),
        _ => cx.operate(Operator::Divide, &pair[1], &pair[0]),
    };
    list.windows(2).map(quotient).collect()
}
