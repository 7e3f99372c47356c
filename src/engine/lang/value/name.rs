//! The names of variables and components, as numbers.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

thread_local! {
    static NAMES: RefCell<IndexSet<Rc<str>, FxBuildHasher>> = RefCell::default();
}

/// It is the same wherever the name occurs. A numeral holds its own value, as programs key their tables by those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

impl Name {
    const NUMERAL: u32 = 1 << 31;

    pub fn of(text: &str) -> Name {
        let add = || Name(NAMES.with_borrow_mut(|names| names.insert_full(text.into()).0) as u32);
        Name::known(text).unwrap_or_else(add)
    }

    /// `None` if the number is negative or large.
    #[inline]
    pub fn of_numeral(number: i64) -> Option<Name> {
        (0..Name::NUMERAL.into()).contains(&number).then_some(Name(Name::NUMERAL | number as u32))
    }

    /// `None` if nothing has had this name yet.
    pub(super) fn known(text: &str) -> Option<Name> {
        let is_as_printed = text == "0" || text.starts_with(|first| ('1'..='9').contains(&first));
        let numeral = is_as_printed.then(|| Name::of_numeral(text.parse().ok()?)).flatten();
        numeral
            .or_else(|| NAMES.with_borrow(|names| names.get_index_of(text)).map(|index| Name(index as u32)))
    }

    pub fn text(self) -> Rc<str> {
        match self.0.checked_sub(Name::NUMERAL) {
            Some(number) => itoa::Buffer::new().format(number).into(),
            None => NAMES.with_borrow(|names| names[self.0 as usize].clone()),
        }
    }
}
