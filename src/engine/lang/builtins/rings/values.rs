//! Between the objects of a ring and the values of a program.

use std::sync::Arc;

use super::polynomial_arithmetic::Term;
use crate::engine::arith::{Matrix, Poly, Row};
use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::Polynomials;
use crate::engine::rcwa::classes::checked_modulus;

impl IntoValue for Element {
    #[inline]
    fn into_value(self) -> Value {
        match self {
            Element::Int(number) => number.into_value(),
            Element::Fraction(fraction) => Arc::unwrap_or_clone(fraction).into_value(),
            Element::Polynomial(poly) => Arc::unwrap_or_clone(poly).into_value(),
            Element::Row(row) => row.0.clone().into_value(),
        }
    }
}

impl IntoValue for Factor {
    fn into_value(self) -> Value {
        match self {
            Factor::Int(number) => number.into_value(),
            Factor::Fraction(fraction) => Arc::unwrap_or_clone(fraction).into_value(),
            Factor::Polynomial(poly) => Arc::unwrap_or_clone(poly).into_value(),
            Factor::Matrix(matrix) => matrix.0.clone().map(|row| row.0).into_value(),
        }
    }
}

/// The triple `[a, b, c]`.
impl IntoValue for Affine {
    fn into_value(self) -> Value {
        Value::list([self.a.into_value(), self.b.into_value(), scalar_value(self.c)])
    }
}

/// A factor that is a scalar, as every divisor is. In Z² it is an integer, where other factors are matrices.
pub fn scalar_value(scalar: Factor) -> Value {
    match scalar {
        Factor::Matrix(matrix) => matrix.entries()[0].clone().into_value(),
        other => other.into_value(),
    }
}

/// Primes as a set, in the order that programs give them.
pub fn primes_value(cx: &mut Context, primes: Vec<Factor>) -> Result<List> {
    cx.set_of(&primes.into_iter().map(scalar_value).collect())
}

/// The list `[r, m]`.
pub fn pair_value(class: &Class) -> [Value; 2] {
    [class.residue.clone().into_value(), class.modulus.clone().into_value()]
}

/// A list of lists of elements, such as cycles or orbits.
pub fn lists_value(lists: Vec<Vec<Element>>) -> Result<Value> {
    reserve_entries(lists.len(), SMALL_LIST_BYTES)?;
    Ok(lists.into_value())
}

impl Ring {
    /// The ring that a modulus stands for where none is named.
    pub fn of_modulus(modulus: &Value) -> Option<Ring> {
        match modulus {
            Value::Word(_) | Value::Big(_) => Some(Integers),
            Value::List(_) => modulus.get::<[[Int; 2]; 2]>().map(|_| Plane),
            _ => Some(Ring::Polynomials(Polynomials { field: modulus.downcast::<Poly>()?.field().clone() })),
        }
    }

    /// An expression for the ring, such as `Integers`.
    pub fn expression(&self) -> String {
        match self {
            Integers => "Integers".into(),
            Ring::Localized(ring) => format!("Z_pi( {} )", ring.non_units().to_vec().into_value().view()),
            Ring::Polynomials(ring) => format!("PolynomialRing( {}, 1 )", ring.field),
            Plane => "Integers^2".into(),
        }
    }

    /// How the console shows the ring.
    pub fn view(&self) -> String {
        match self {
            Integers => self.expression(),
            Plane => format!("( {} )", self.expression()),
            _ => self.to_string(),
        }
    }

    #[inline]
    pub fn as_element(&self, value: &Value) -> Option<Element> {
        match self {
            Integers => value.get::<Int>().map(Element::Int),
            Ring::Localized(ring) => value.get().filter(|number| ring.contains(number)).map(Rat::into),
            Ring::Polynomials(ring) => value.get::<Term>()?.over(&ring.field).map(Poly::into),
            Plane => value.get().map(|entries| Row(entries).into()),
        }
    }

    pub fn as_scalar(&self, value: &Value) -> Option<Factor> {
        match self {
            Integers => value.get::<Int>().map(Factor::Int),
            Ring::Localized(ring) => value.get().filter(|number| ring.contains(number)).map(Rat::into),
            Ring::Polynomials(ring) => value.get::<Term>()?.over(&ring.field).map(Poly::into),
            Plane => value.get().map(|number| Matrix::scalar(number).into()),
        }
    }

    pub fn as_factor(&self, value: &Value) -> Option<Factor> {
        match (self, value) {
            (Plane, Value::List(_)) => value.get::<[[Int; 2]; 2]>().map(|rows| Matrix(rows.map(Row)).into()),
            _ => self.as_scalar(value),
        }
    }

    /// The factor by which a modulus grows when its class is split into `parts`; `None` if the ring has none.
    /// In Z² they are given as `[across, up]`, and in GF(q)\[x\] perhaps as the factor itself.
    pub fn splitting_ratio(&self, parts: &Value) -> Result<Option<Factor>> {
        let (count, ratio) = match (self, parts.get()) {
            (Plane, _) => {
                let [across, up] = parts.to::<[Positive; 2]>()?;
                return Ok(Some(Matrix::diagonal(across.0.into(), up.0.into()).into()));
            }
            (Ring::Polynomials(_), None) => return self.to_factor(parts).map(Some),
            (Ring::Polynomials(_), Some(Positive(count))) => (count, self.fine_modulus(count as u64)),
            _ => (parts.to::<Positive>()?.0, self.to_factor(parts)?),
        };
        Ok((self.index(&ratio) == count.into()).then_some(ratio))
    }

    pub fn to_element(&self, value: &Value) -> Result<Element> {
        self.as_element(value).ok_or_else(|| value.is_not(&format!("an element of {self}")))
    }

    pub fn to_elements(&self, list: &List) -> Result<Vec<Element>> {
        reserve_entries(list.len(), size_of::<Element>())?;
        list.iter().map(|entry| self.to_element(&entry)).collect()
    }

    pub fn to_factor(&self, value: &Value) -> Result<Factor> {
        self.as_factor(value).ok_or_else(|| match self {
            Plane => value.is_not("a 2×2 integer matrix"),
            _ => value.is_not(&format!("an element of {self}")),
        })
    }

    /// A modulus in its normal form.
    pub fn to_modulus(&self, value: &Value) -> Result<Factor> {
        Ok(checked_modulus(self, &self.to_factor(value)?)?)
    }

    /// A set, or an element as the set that holds just it.
    pub fn to_element_or_set(&self, value: &Value) -> Result<Union> {
        self.as_element(value)
            .map_or_else(|| self.to_set(value), |element| Ok(Union::finite(self, [element])))
    }

    /// A union of classes of this ring, or a list of its elements.
    pub fn to_set(&self, value: &Value) -> Result<Union> {
        match value.get::<Union>() {
            Some(set) if set.ring() == self => Ok(set),
            Some(set) => bail!("expected a subset of {self}, found one of {}", set.ring()),
            None if let Value::List(list) = value => Ok(Union::finite(self, self.to_elements(list)?)),
            None => Err(value.is_not(&format!("a subset of {self}"))),
        }
    }

    /// From a triple `[a, b, c]`.
    pub fn to_affine(&self, triple: &Value) -> Result<Affine> {
        let [a, b, c] = triple.get::<[Value; 3]>().ok_or_else(|| triple.is_not("a triple [a, b, c]"))?;
        let c = self.as_scalar(&c).ok_or_else(|| c.is_not(&format!("a divisor in {self}")))?;
        Ok(Affine::new(self, self.to_factor(&a)?, self.to_element(&b)?, c)?)
    }

    pub fn class_value(&self, class: &Class) -> Result<Value> {
        Ok(Union::new(self, [class.clone()])?.into_value())
    }

    pub fn classes_value(&self, classes: &[Class]) -> Result<Value> {
        const BYTES_PER_CLASS: usize = 512;
        let value = |class| reserve_entries(1, BYTES_PER_CLASS).and_then(|()| self.class_value(class));
        classes.iter().map(value).collect::<Result<List>>().map(Value::List)
    }

    /// A list of lists of classes.
    pub fn class_lists_value(&self, lists: &[Vec<Class>]) -> Result<List> {
        lists.iter().map(|list| self.classes_value(list)).collect()
    }
}
