//! What the built-ins that inner loops call do with words and lists, without the search for a method.

use super::prelude::*;
use crate::engine::arith::word_gcd;

pub fn add(list: &Value, value: &Value) -> Option<Value> {
    // A failure has changed nothing, and the method then reports it.
    list.as_list().filter(|_| !value.is_nothing())?.push(value.copy()).ok().map(|()| Value::Nothing)
}

pub fn remove(list: &Value, none: &Value) -> Option<Value> {
    let list = list.as_list().filter(|_| none.is_nothing())?;
    list.remove(list.len().checked_sub(1)?).ok()
}

pub fn add_to_set(set: &Value, value: &Value) -> Option<Value> {
    let set = set.as_list().filter(|list| list.is_set() == Some(true))?;
    if let Err(index) = set.search_words(value.as_word()?)? {
        set.insert_in_order(index, value.copy()).ok()?;
    }
    Some(Value::Nothing)
}

pub fn remove_from_set(set: &Value, value: &Value) -> Option<Value> {
    let set = set.as_list().filter(|list| list.is_set() == Some(true))?;
    if let Ok(index) = set.search_words(value.as_word()?)? {
        set.remove(index).ok()?;
    }
    Some(Value::Nothing)
}

macro_rules! on_words {
    ($($name:ident($a:ident $(, $b:ident)?) => $value:expr;)*) => {$(
        pub fn $name(first: &Value, second: &Value) -> Option<Value> {
            let $a = first.as_word()?;
            on_words!(@second second $($b)?);
            Some($value.into_value())
        }
    )*};
    (@second $second:ident) => { $second.is_nothing().then_some(())? };
    (@second $second:ident $b:ident) => { let $b = $second.as_word()?; };
}

on_words! {
    is_even(n) => n % 2 == 0;
    is_odd(n) => n % 2 != 0;
    absolute(n) => n.checked_abs()?;
    quotient(n, m) => n.checked_div(m)?;
    remainder(n, m) => n.checked_rem(m)?;
    maximum(a, b) => a.max(b);
    minimum(a, b) => a.min(b);
    gcd(a, b) => i64::try_from(word_gcd(a.unsigned_abs(), b.unsigned_abs())).ok()?;
}
