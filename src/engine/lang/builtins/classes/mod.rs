//! Unions of residue classes as values. A finite one is a plain list.

pub mod construct;
pub mod fixed_representatives;
pub mod operations;
pub mod parts;

use std::cmp::Ordering;

use super::prelude::*;
use crate::engine::lang::value::Shapes;
use crate::engine::text::shorten;

/// A union that is infinite, or the empty one of [`meeting`].
struct Classes(Union);

/// Above this many classes or exceptions, the short form only counts them.
const MAX_VIEWED: usize = 12;

/// Above this many residues, a union over Z is printed as its classes.
const MAX_PRINTED_RESIDUES: u64 = 1 << 12;

impl Kind for Classes {
    const NAME: &'static str = "a union of residue classes";

    fn has_word(&self, point: i64) -> Option<bool> {
        (*self.0.ring() == Integers).then(|| self.0.contains(&Int::new(point).into()))
    }

    fn view(&self) -> String {
        let (set, ring) = (&self.0, self.0.ring());
        if set.is_whole() {
            return ring.view();
        }
        let is_plain = |other: &Union| !other.is_empty() && other.exceptions().next().is_none();
        let is_above = |quarters| set.density() > Rat::new(Int::new(quarters), Int::new(4));
        let missing = is_above(2).then(|| set.complement().ok().filter(is_plain)).flatten();
        // Two classes leave a quarter at least, so here the costly count cannot speak for listing them.
        if let Some(class) = missing.as_ref().and_then(Union::as_class).filter(|_| is_above(3)) {
            return format!("{ring} \\ {class}");
        }
        let count = set.few_classes().len();
        if count > 2
            && let Some(missing) = missing
            && let few = missing.few_classes().len()
            && few <= count.min(MAX_VIEWED)
        {
            return if few == 1 { format!("{ring} \\ {missing}") } else { format!("{ring} \\ ({missing})") };
        }
        if count <= MAX_VIEWED && set.exceptions().count() <= 4 * MAX_VIEWED {
            return set.to_string();
        }
        let counted = |sign, points: &[Element]| {
            if points.is_empty() { String::new() } else { format!(" {sign} <{} points>", points.len()) }
        };
        let (included, excluded) = (counted("U", set.included()), counted("\\", set.excluded()));
        let residues = set.density() * Rat::from(ring.index(&set.modulus()));
        let fewer =
            if residues == Rat::from(count as u64) { String::new() } else { format!(" ({count} classes)") };
        let [residues, modulus] =
            [residues.to_string(), set.modulus().to_string()].map(|number| shorten(&number, 60).into_owned());
        format!("<union of {residues} residue classes (mod {modulus}){fewer}>{included}{excluded}")
    }

    fn print(&self) -> Result<String> {
        let (set, ring) = (&self.0, self.0.ring());
        if set.is_whole() {
            return Ok(ring.expression());
        }
        let modulus = set.modulus();
        let is_sparse = set.density() * Rat::from(ring.index(&modulus)) > Rat::from(MAX_PRINTED_RESIDUES);
        let mut arguments = if is_sparse {
            vec![Value::list(set.few_classes().iter().map(pair_value))]
        } else {
            vec![modulus.into_value(), set.residues()?.into_value()]
        };
        if set.exceptions().next().is_some() {
            arguments.extend([set.included(), set.excluded()].map(|points| points.to_vec().into_value()));
        }
        let arguments =
            arguments.iter().map(|argument| argument.render(Style::Print)).collect::<Result<Vec<_>>>()?;
        Ok(format!("ResidueClassUnion( {}, {} )", ring.expression(), arguments.join(", ")))
    }

    fn display(&self) -> Result<String> {
        Ok(if self.0.is_whole() { self.view() } else { self.0.to_string() })
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.cmp(&other.0))
    }
}

impl IntoValue for Union {
    fn into_value(self) -> Value {
        if self.is_finite() { self.included().to_vec().into_value() } else { Classes(self).into_value() }
    }
}

/// An intersection or difference. In Z², RCWA keeps an empty one as a union, whose modulus is the unit matrix.
fn meeting(set: Union) -> Value {
    if *set.ring() == Plane && set.is_empty() { Classes(set).into_value() } else { set.into_value() }
}

/// Lists do not convert, since they name no ring: see [`Ring::to_set`].
impl FromValue for Union {
    const SHAPES: Shapes = Shapes::of::<Classes>();

    fn expected() -> String {
        Classes::NAME.into()
    }

    fn from_value(value: &Value) -> Option<Union> {
        value.downcast::<Classes>().map(|classes| classes.0.clone())
    }
}

/// A single class as an argument, with its ring.
pub struct OneClass {
    pub ring: Ring,
    pub class: Class,
}

impl FromValue for OneClass {
    const SHAPES: Shapes = Union::SHAPES;

    fn expected() -> String {
        "a residue class".into()
    }

    fn from_value(value: &Value) -> Option<OneClass> {
        let Classes(set) = value.downcast::<Classes>()?;
        Some(OneClass { ring: set.ring().clone(), class: set.as_class()? })
    }
}

impl OneClass {
    /// The classes of a list, which must all belong to `ring`.
    pub fn all_in(ring: &Ring, classes: Vec<OneClass>) -> Result<Vec<Class>> {
        match classes.iter().find(|other| other.ring != *ring) {
            Some(other) => bail!("expected a class of {ring}, found one of {}", other.ring),
            None => Ok(classes.into_iter().map(|each| each.class).collect()),
        }
    }
}
