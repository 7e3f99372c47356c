//! From GAP's action functions, such as `OnTuples`, to the engine's actions, and the values of their points.

use std::cmp::Ordering;

use rayon::slice::ParallelSliceMut;

use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::search::{Action, OnLists, OnMappings, OnPoints, OnUnions, Tuple};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chosen {
    Points,
    Lists(OnLists),
    Unions,
    Mappings(OnMappings),
}

impl Chosen {
    /// What `act` does to a value like `point`. Without `act`, it is `OnPoints`.
    pub fn of(ring: &Ring, point: &Value, act: Option<&Function>) -> Result<Chosen> {
        let is_classes = |value: &Value| value.as_list().is_none() && value.get::<Union>().is_some();
        let holds_classes =
            point.as_list().and_then(|list| list.get(0)).is_some_and(|first| is_classes(&first));
        let is_mapping = point.get::<Mapping>().is_some();
        Ok(match act.map_or(Some("OnPoints"), Function::name) {
            Some("OnRight") if is_mapping => Chosen::Mappings(OnMappings::Right),
            Some("OnPoints") if is_mapping => Chosen::Mappings(OnMappings::Conjugation),
            Some("OnPoints" | "OnSets") if is_classes(point) => Chosen::Unions,
            Some("OnPoints" | "OnTuples") if holds_classes => Chosen::Unions,
            Some("OnPoints") if point.as_list().is_none() || ring.as_element(point).is_some() => {
                Chosen::Points
            }
            Some("OnPoints" | "OnSets") => Chosen::Lists(OnLists::Sets),
            Some("OnTuples") => Chosen::Lists(OnLists::Tuples),
            _ => bail!("the action must be OnPoints, OnTuples or OnSets, or OnRight for a mapping"),
        })
    }
}

/// Evaluates an expression with `$action` bound to the chosen action, whose type differs from arm to arm.
macro_rules! with_action {
    ($chosen:expr, |$action:ident| $body:expr) => {
        match $chosen {
            Chosen::Points => {
                let $action = rcwa::search::OnPoints;
                $body
            }
            Chosen::Unions => {
                let $action = rcwa::search::OnUnions;
                $body
            }
            Chosen::Lists($action) => $body,
            Chosen::Mappings($action) => $body,
        }
    };
}
pub(super) use with_action;

/// An action whose points are values.
pub trait OnValues: Action {
    fn read(self, ring: &Ring, value: &Value) -> Result<Self::Point>;

    /// `like` is another point of the orbit, as it was given.
    fn write(self, point: Self::Point, like: &Value) -> Value;

    #[inline]
    fn order(one: &Self::Point, other: &Self::Point) -> Ordering {
        one.cmp(other)
    }

    fn write_sorted(self, mut points: Vec<Self::Point>, like: &Value) -> Result<Value> {
        const PARALLEL_FROM: usize = 1 << 14;
        reserve_entries(points.len(), SMALL_LIST_BYTES)?;
        if const { !Self::IS_COSTLY } && points.len() >= PARALLEL_FROM {
            points.par_sort_unstable_by(Self::order)
        } else {
            points.sort_unstable_by(Self::order)
        }
        Ok(Value::list(points.into_iter().map(|point| self.write(point, like))))
    }
}

impl OnValues for OnPoints {
    fn read(self, ring: &Ring, value: &Value) -> Result<Element> {
        ring.to_element(value)
    }

    fn write(self, point: Element, _: &Value) -> Value {
        point.into_value()
    }
}

impl OnValues for OnLists {
    fn read(self, ring: &Ring, value: &Value) -> Result<Tuple> {
        let mut entries = ring.to_elements(&value.to()?)?;
        if self == OnLists::Sets {
            entries.sort_unstable();
            entries.dedup();
        }
        Ok(entries.into())
    }

    fn write(self, tuple: Tuple, _: &Value) -> Value {
        Value::list(tuple)
    }

    /// The same as that of slices, which is a call.
    #[inline(always)]
    fn order(one: &Tuple, other: &Tuple) -> Ordering {
        let (one, other) = (&one[..], &other[..]);
        for at in 0..one.len().min(other.len()) {
            if one[at] != other[at] {
                return one[at].cmp(&other[at]);
            }
        }
        one.len().cmp(&other.len())
    }
}

impl OnValues for OnUnions {
    fn read(self, ring: &Ring, value: &Value) -> Result<Vec<Union>> {
        match value.as_list() {
            Some(list) => list.iter().map(|entry| ring.to_set(&entry)).collect(),
            None => Ok(vec![ring.to_set(value)?]),
        }
    }

    fn write(self, mut unions: Vec<Union>, like: &Value) -> Value {
        if like.as_list().is_some() { unions.into_value() } else { unions.pop().into_value() }
    }
}

impl OnValues for OnMappings {
    fn read(self, ring: &Ring, value: &Value) -> Result<Mapping> {
        let mapping: Mapping = value.to()?;
        mapping.check_ring(ring)?;
        Ok(mapping)
    }

    fn write(self, mapping: Mapping, _: &Value) -> Value {
        mapping.into_value()
    }
}
