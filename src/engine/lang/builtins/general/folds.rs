//! Sums, products and extremes.

use std::cmp::Ordering;

use super::prelude::*;
use super::shortcuts;
use crate::engine::lang::value::written_out;

builtins!(
    /// The sum of the elements, or of their images under `f`, added to `start` if that is given.
    /// > Sum([1 .. 4], n -> 1/n)
    /// 25/12
    fn Sum(cx: &mut Context, collection: Value, f: Option<Function>, start: Option<Value>) {
        let list = cx.elements(&collection)?;
        match (&f, &start, list.range(), list.words()) {
            (None, None, Some(range), _) => {
                let last = range.at(range.length.saturating_sub(1));
                return Ok((Int::from(range.length) * (range.first + last) / 2).into_value());
            }
            (None, None, _, Some(words)) => {
                cx.spend(words.len() / 8)?;
                return Ok(Int::from(words.iter().map(|&word| i128::from(word)).sum::<i128>()).into_value());
            }
            _ => {}
        }
        fold(cx, Operator::Add, &list, f, start)?.unwrap_or(Value::Word(0))
    }

    /// The elements added to `start`.
    /// > Sum([], [0, 0])
    /// [ 0, 0 ]
    fn Sum(cx: &mut Context, collection: Value, start: Value) {
        let list = cx.elements(&collection)?;
        fold(cx, Operator::Add, &list, None, Some(start))?
    }

    /// The product of the elements, or of their images under `f`, after `start` if that is given.
    /// > Product([1 .. 5])
    /// 120
    fn Product(cx: &mut Context, collection: Value, f: Option<Function>, start: Option<Value>) {
        let list = cx.elements(&collection)?;
        fold(cx, Operator::Multiply, &list, f, start)?.unwrap_or(Value::Word(1))
    }

    /// The product of `start` and the elements.
    /// > Product([], ())
    /// ()
    fn Product(cx: &mut Context, collection: Value, start: Value) {
        let list = cx.elements(&collection)?;
        fold(cx, Operator::Multiply, &list, None, Some(start))?
    }

    /// Combines the entries from the left with a function of two arguments.
    /// > Iterated([12, 18, 27], Gcd)
    /// 3
    fn Iterated(cx: &mut Context, list: List, f: Function) {
        let mut entries = list.iter();
        let Some(first) = entries.next() else { bail!("the list is empty") };
        entries.try_fold(first, |so_far, entry| cx.call(&f, &[so_far, entry]))?
    }

    /// The largest of several values, or of one list.
    /// > Maximum(3, 7/2, -5)
    /// 7/2
    #[shortcut(By(shortcuts::maximum))]
    fn Maximum(cx: &mut Context, values: Rest<Value>) {
        extreme(cx, &operands(cx, values)?, None, Ordering::Greater)?.1
    }

    /// The smallest of several values, or of one list.
    /// > Minimum([3, 7/2, -5])
    /// -5
    #[shortcut(By(shortcuts::minimum))]
    fn Minimum(cx: &mut Context, values: Rest<Value>) {
        extreme(cx, &operands(cx, values)?, None, Ordering::Less)?.1
    }

    /// The first position of the largest entry, or of the entry with the largest image under `f`.
    /// > PositionMaximum([3, -9, 5], AbsInt)
    /// 2
    fn PositionMaximum(cx: &mut Context, list: List, f: Option<Function>) {
        if list.is_empty() { None } else { Some(extreme(cx, &list, f, Ordering::Greater)?.0 + 1) }
    }

    /// The first position of the smallest entry, or of the entry with the smallest image under `f`.
    /// > PositionMinimum([3, -9, 5])
    /// 2
    fn PositionMinimum(cx: &mut Context, list: List, f: Option<Function>) {
        if list.is_empty() { None } else { Some(extreme(cx, &list, f, Ordering::Less)?.0 + 1) }
    }
);

/// The arguments of a function that takes several values or one list of them.
pub fn operands(cx: &Context, Rest(arguments): Rest<Value>) -> Result<List> {
    match &arguments[..] {
        [only] => written_out(&arguments, cx.budget())?.map_or_else(|| only.to(), |plain| plain[0].to()),
        _ => Ok(arguments.into_iter().collect()),
    }
}

/// The entry, or its image under a function that may be left out.
#[inline]
pub fn image(cx: &mut Context, f: Option<&Function>, entry: Value) -> Result<Value> {
    match f {
        Some(f) => cx.call(f, &[entry]),
        None => cx.step().map(|()| entry),
    }
}

fn fold(
    cx: &mut Context,
    operator: Operator,
    list: &List,
    f: Option<Function>,
    start: Option<Value>,
) -> Result<Option<Value>> {
    let mut partial = Partial { operator, results: Vec::from_iter(start) };
    match &f {
        Some(f) => cx.for_each_image(list, f, |cx, _, image| partial.take(cx, image).map(|()| true)),
        None => list.iter().try_for_each(|entry| cx.step().and_then(|()| partial.take(cx, entry))),
    }?;
    partial.join(cx, |_, _| true).map(|()| partial.results.pop())
}

/// A sum or product on its way. Large rationals wait for one of their size: were each small term joined to the whole
/// at once, it would take quadratic time. All else is combined from the left, as it is written.
struct Partial {
    operator: Operator,
    results: Vec<Value>,
}

impl Partial {
    #[inline(always)]
    fn take(&mut self, cx: &mut Context, term: Value) -> Result<()> {
        match (self.results.last_mut(), term, self.operator) {
            (Some(Value::Word(last)), Value::Word(word), Operator::Add)
                if let Some(sum) = last.checked_add(word) =>
            {
                *last = sum
            }
            (_, term, _) => self.take_any(cx, &term)?,
        }
        Ok(())
    }

    fn take_any(&mut self, cx: &mut Context, term: &Value) -> Result<()> {
        const SMALL_BITS: u64 = 512;
        match (self.results.last().map(exact_size), exact_size(term)) {
            (None, _) => self.results.push(term.clone()),
            (Some(Some(SMALL_BITS..)), Some(_)) => {
                self.join(cx, |earlier, later| {
                    exact_size(earlier) <= exact_size(later).map(|size| 2 * size)
                })?;
                self.results.push(term.clone());
            }
            (_, size) => {
                if size.is_none() {
                    self.join(cx, |_, _| true)?;
                }
                let last = self.results.len() - 1;
                self.results[last] = cx.operate(self.operator, &self.results[last], term)?;
            }
        }
        Ok(())
    }

    /// Combines the last two results for as long as they are `due`.
    fn join(&mut self, cx: &mut Context, due: fn(&Value, &Value) -> bool) -> Result<()> {
        while let [.., earlier, later] = &mut self.results[..]
            && due(earlier, later)
        {
            *earlier = cx.operate(self.operator, earlier, later)?;
            self.results.pop();
        }
        Ok(())
    }
}

fn exact_size(value: &Value) -> Option<u64> {
    match value {
        Value::Fraction(fraction) => Some(fraction.numerator().bits() + fraction.denominator().bits()),
        _ => value.as_int().map(|number| number.bits()),
    }
}

/// The index and the key of the first entry that none exceeds in this `direction`.
fn extreme(
    cx: &mut Context,
    list: &List,
    f: Option<Function>,
    direction: Ordering,
) -> Result<(usize, Value)> {
    if let Some(range) = list.range().filter(|range| range.length > 0 && f.is_none()) {
        let index = if range.step.cmp(&0) == direction { range.length - 1 } else { 0 };
        return Ok((index, Value::Word(range.at(index))));
    }
    if let Some(words) = list.words().filter(|words| !words.is_empty() && f.is_none()) {
        let further =
            |best: usize, at: usize| if words[at].cmp(&words[best]) == direction { at } else { best };
        let index = (1..words.len()).fold(0, further);
        return Ok((index, Value::Word(words[index])));
    }
    let mut best = None;
    for (index, entry) in list.indexed() {
        let key = image(cx, f.as_ref(), entry)?;
        best = match best {
            Some((_, ref record)) if cx.compare(&key, record)? != direction => best,
            _ => Some((index, key)),
        };
    }
    best.ok_or_else(|| Error::new("the list is empty"))
}
