//! Lists whose entries are computed when they are first asked for.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{IntoValue, Kind, Value};
use crate::engine::budget::Budget;
use crate::engine::lang::error::{Result, bail};
use crate::engine::lang::limits::{SMALL_LIST_BYTES, reserve_entries};
use crate::engine::rcwa;
use crate::engine::text::grouped;
use crate::engine::threads::try_map_all;

type Batch = dyn Fn(&[usize], &Budget) -> Result<Vec<Value>>;

/// Entries, sublists and the length cost only what they need. Any other function gets the whole list.
pub struct OnDemand {
    pub length: usize,
    compute: Box<Batch>,
    known: RefCell<FxHashMap<usize, Value>>,
}

impl OnDemand {
    /// `compute` runs on all cores; `show` turns its result into a value.
    pub fn new<T: Send>(
        length: usize,
        compute: impl Fn(usize, &Budget) -> rcwa::Result<T> + Send + Sync + 'static,
        show: impl Fn(T) -> Value + 'static,
    ) -> OnDemand {
        let compute = Arc::new(compute);
        let batch = move |places: &[usize], budget: &Budget| {
            Ok(try_map_all(places, |&place| compute(place, budget))?.into_iter().map(&show).collect())
        };
        OnDemand { length, compute: Box::new(batch), known: RefCell::default() }
    }

    /// The entries at these places, counted from 0. What was computed is kept even if time runs out.
    pub fn entries(&self, places: &[usize], budget: &Budget) -> Result<Vec<Value>> {
        const BATCH: usize = 1024;
        if let Some(place) = places.iter().find(|&&place| place >= self.length) {
            bail!("there is no entry {} in a list of length {}", place + 1, self.length);
        }
        let mut known = self.known.borrow_mut();
        let missing: Vec<usize> = places.iter().copied().filter(|place| !known.contains_key(place)).collect();
        if missing.len() > BATCH {
            budget.begin("computing entries", missing.len() as u64);
        }
        for batch in missing.chunks(BATCH) {
            budget.check()?;
            reserve_entries(batch.len(), 2 * SMALL_LIST_BYTES)?;
            known.extend(batch.iter().copied().zip((self.compute)(batch, budget)?));
            budget.advance(batch.len() as u64);
        }
        Ok(places.iter().map(|place| known[place].clone()).collect())
    }

    pub fn whole(&self, budget: &Budget) -> Result<Value> {
        reserve_entries(self.length, 2 * SMALL_LIST_BYTES)?;
        Ok(self.entries(&Vec::from_iter(0..self.length), budget)?.into_value())
    }
}

/// The arguments with each list that is computed on demand replaced by a plain one; `None` if there is none.
pub fn written_out(arguments: &[Value], budget: &Budget) -> Result<Option<Vec<Value>>> {
    let plain = |value: &Value| {
        value.downcast::<OnDemand>().map_or_else(|| Ok(value.clone()), |list| list.whole(budget))
    };
    let has_any = arguments.iter().any(|value| value.downcast::<OnDemand>().is_some());
    has_any.then(|| arguments.iter().map(plain).collect()).transpose()
}

impl Kind for OnDemand {
    const NAME: &'static str = "a list that is computed on demand";

    fn view(&self) -> String {
        format!("<list of {} entries, computed on demand>", grouped(self.length as u64))
    }
}
