//! Between the objects of a ring and the values of a program.

use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::classes::checked_modulus;

/// How a ring's elements and factors appear as values. Built-ins marked `<R>` have these methods.
pub trait RingValues: Ring {
    /// What formulas call an element.
    const VARIABLE: &'static str = "n";

    fn as_element(&self, value: &Value) -> Option<Self::Elem>;
    fn as_factor(&self, value: &Value) -> Option<Self::Factor>;
    fn element_value(&self, element: &Self::Elem) -> Value;
    fn factor_value(&self, factor: &Self::Factor) -> Value;

    /// A factor that is a scalar, as every divisor is. In Z² it is an integer, where other factors are matrices.
    fn scalar_value(&self, scalar: &Self::Factor) -> Value {
        self.factor_value(scalar)
    }

    /// The sign of a factor, or in Z² of its determinant; `None` if the ring has no order.
    fn orientation(&self, factor: &Self::Factor) -> Option<i64> {
        self.factor_value(factor).get::<Rat>().map(|number| number.signum())
    }

    fn as_scalar(&self, value: &Value) -> Option<Self::Factor> {
        self.as_factor(value)
    }

    /// The ring that a modulus stands for where none is named.
    fn of_modulus(modulus: &Value) -> Option<Self>;

    /// An expression for the ring, such as `Integers`.
    fn expression(&self) -> String;

    fn formula(&self, affine: &Affine<Self>, variable: &str) -> String {
        affine.formula(self, variable)
    }

    /// How the console shows the ring.
    fn view(&self) -> String {
        self.to_string()
    }

    /// The factor by which a modulus grows when its class is split into `parts`; `None` if the ring has none.
    fn splitting_ratio(&self, parts: &Value) -> Result<Option<Self::Factor>> {
        let (count, ratio) = (parts.to::<Positive>()?, self.to_factor(parts)?);
        Ok((self.index(&ratio) == count.0.into()).then_some(ratio))
    }

    /// Some modulus with at least `count` residues.
    fn fine_modulus(&self, count: u64) -> Self::Factor {
        let prime = self.some_prime();
        let mut modulus = self.one();
        while self.index(&modulus) < count.into() {
            modulus = self.mul(&modulus, &prime);
        }
        modulus
    }

    /// Some factor that is neither zero nor a unit.
    fn some_prime(&self) -> Self::Factor {
        self.factor(2)
    }

    fn to_element(&self, value: &Value) -> Result<Self::Elem> {
        self.as_element(value).ok_or_else(|| value.is_not(&format!("an element of {self}")))
    }

    fn to_elements(&self, list: &List) -> Result<Vec<Self::Elem>> {
        reserve_entries(list.len(), size_of::<Self::Elem>())?;
        list.iter().map(|entry| self.to_element(&entry)).collect()
    }

    fn elements_value<'a>(&self, elements: impl IntoIterator<Item = &'a Self::Elem>) -> Value {
        Value::list(elements.into_iter().map(|element| self.element_value(element)))
    }

    fn to_factor(&self, value: &Value) -> Result<Self::Factor> {
        let expected = || {
            if Self::HAS_SKEW_MODULI {
                "a 2×2 integer matrix".into()
            } else {
                format!("an element of {self}")
            }
        };
        self.as_factor(value).ok_or_else(|| value.is_not(&expected()))
    }

    /// A modulus in its normal form.
    fn to_modulus(&self, value: &Value) -> Result<Self::Factor> {
        Ok(checked_modulus(self, &self.to_factor(value)?)?)
    }

    /// A set, or an element as the set that holds just it.
    fn to_element_or_set(&self, value: &Value) -> Result<Union<Self>> {
        self.as_element(value)
            .map_or_else(|| self.to_set(value), |element| Ok(Union::finite(self, [element])))
    }

    /// A union of classes of this ring, or a list of its elements.
    fn to_set(&self, value: &Value) -> Result<Union<Self>> {
        match value.get::<Union<Self>>() {
            Some(set) if set.ring() == self => Ok(set),
            Some(set) => bail!("expected a subset of {self}, found one of {}", set.ring()),
            None if let Value::List(list) = value => Ok(Union::finite(self, self.to_elements(list)?)),
            None => Err(value.is_not(&format!("a subset of {self}"))),
        }
    }

    /// From a triple `[a, b, c]`.
    fn to_affine(&self, triple: &Value) -> Result<Affine<Self>> {
        let [a, b, c] = triple.get::<[Value; 3]>().ok_or_else(|| triple.is_not("a triple [a, b, c]"))?;
        let c = self.as_scalar(&c).ok_or_else(|| c.is_not(&format!("a divisor in {self}")))?;
        Ok(Affine::new(self, self.to_factor(&a)?, self.to_element(&b)?, c)?)
    }

    /// The triple `[a, b, c]`.
    fn affine_value(&self, affine: &Affine<Self>) -> Value {
        Value::list([
            self.factor_value(&affine.a),
            self.element_value(&affine.b),
            self.scalar_value(&affine.c),
        ])
    }

    /// A list of lists of elements, such as cycles or orbits.
    fn lists_value(&self, lists: &[Vec<Self::Elem>]) -> Result<Value> {
        reserve_entries(lists.len(), SMALL_LIST_BYTES)?;
        Ok(Value::list(lists.iter().map(|list| self.elements_value(list))))
    }

    /// A list of lists of classes.
    fn class_lists_value(&self, lists: &[Vec<Class<Self>>]) -> Result<List> {
        lists.iter().map(|list| self.classes_value(list)).collect()
    }

    /// Primes as a set, in the order that programs give them.
    fn primes_value(&self, cx: &mut Context, primes: &[Self::Factor]) -> Result<List> {
        cx.set_of(&primes.iter().map(|prime| self.scalar_value(prime)).collect())
    }

    /// The list `[r, m]`.
    fn pair_value(&self, class: &Class<Self>) -> [Value; 2] {
        [self.element_value(&class.residue), self.factor_value(&class.modulus)]
    }

    fn class_value(&self, class: &Class<Self>) -> Result<Value> {
        Ok(Union::new(self, [class.clone()])?.into_value())
    }

    fn classes_value<'a>(&self, classes: impl IntoIterator<Item = &'a Class<Self>>) -> Result<Value> {
        const BYTES_PER_CLASS: usize = 512;
        let value = |class| reserve_entries(1, BYTES_PER_CLASS).and_then(|()| self.class_value(class));
        classes.into_iter().map(value).collect::<Result<List>>().map(Value::List)
    }
}
