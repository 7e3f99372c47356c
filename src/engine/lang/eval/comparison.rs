//! Equality, order and membership.

use std::cmp::Ordering;

use super::{Context, Operator, small};
use crate::engine::arith::Rat;
use crate::engine::lang::error::{Result, bail};
use crate::engine::lang::limits::deeper;
use crate::engine::lang::value::{List, Record, Value};

/// What a comparison has to find out. For equality alone, any order will do for unequal values.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Equality,
    Order,
}

impl Context {
    /// `left operator right`, for a comparison.
    pub(super) fn test(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<bool> {
        let question = match operator {
            Operator::In => return self.contains(right, left),
            Operator::Equal | Operator::Unequal => Question::Equality,
            _ => Question::Order,
        };
        let order = self.ask(question, left, right, 0)?;
        Ok(match operator {
            Operator::Equal => order.is_eq(),
            Operator::Unequal => order.is_ne(),
            Operator::Less => order.is_lt(),
            Operator::AtMost => order.is_le(),
            Operator::Greater => order.is_gt(),
            _ => order.is_ge(),
        })
    }

    #[inline]
    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        self.ask(Question::Equality, left, right, 0).map(Ordering::is_eq)
    }

    /// The total order behind `<` and `Set`: numbers, objects, booleans, characters, lists, records.
    #[inline]
    pub fn compare(&mut self, left: &Value, right: &Value) -> Result<Ordering> {
        self.ask(Question::Order, left, right, 0)
    }

    #[inline]
    fn ask(&mut self, question: Question, left: &Value, right: &Value, depth: usize) -> Result<Ordering> {
        match (left, right) {
            (Value::Word(a), Value::Word(b)) => Ok(a.cmp(b)),
            (Value::List(a), Value::List(b)) => self.compare_lists(question, a, b, depth),
            _ => self.ask_in_general(question, left, right, depth),
        }
    }

    fn ask_in_general(
        &mut self,
        question: Question,
        left: &Value,
        right: &Value,
        depth: usize,
    ) -> Result<Ordering> {
        use Value::Float;
        Ok(match (left, right) {
            _ if let Some(order) = small::order(left, right) => order,
            _ if left.is_rational() && right.is_rational() => left.to::<Rat>()?.cmp(&right.to()?),
            (Float(a), Float(b)) => a.get().total_cmp(&b.get()),
            (Float(_), _) if let Some(exact) = right.get::<Rat>() => {
                return self.ask(question, left, &Float(exact.to_f64().into()), depth);
            }
            (_, Float(_)) if left.is_rational() => self.ask(question, right, left, depth)?.reverse(),
            (Value::Function(a), Value::Function(b)) => a.address().cmp(&b.address()),
            (Value::Record(a), Value::Record(b)) => self.compare_records(question, a, b, deeper(depth)?)?,
            (Value::Object(a), Value::Object(b)) if a.address() == b.address() => Ordering::Equal,
            (Value::Object(a), Value::Object(b)) if let Some(order) = a.order_with(b) => order,
            (Value::Object(_), _) | (_, Value::Object(_)) => {
                self.compare_by_methods(question, left, right)?
            }
            _ => rank(left).cmp(&rank(right)),
        })
    }

    fn compare_by_methods(&mut self, question: Question, left: &Value, right: &Value) -> Result<Ordering> {
        let operands = [left.clone(), right.clone()];
        let mut holds = |operator: Operator| {
            self.try_operator(operator, &operands)?.map(|truth| truth.to::<bool>()).transpose()
        };
        if holds(Operator::Equal)? == Some(true) {
            return Ok(Ordering::Equal);
        }
        if question == Question::Equality {
            return Ok(Ordering::Less);
        }
        if let Some(less) = holds(Operator::Less)? {
            return Ok(if less { Ordering::Less } else { Ordering::Greater });
        }
        match (left, right) {
            (Value::Object(a), Value::Object(b)) if a.type_name() == b.type_name() => {
                bail!("there is no order in which {} comes before another", a.kind_name())
            }
            (Value::Object(a), Value::Object(b)) => Ok(a.type_name().cmp(b.type_name())),
            _ => Ok(rank(left).cmp(&rank(right))),
        }
    }

    fn compare_lists(
        &mut self,
        question: Question,
        left: &List,
        right: &List,
        depth: usize,
    ) -> Result<Ordering> {
        let lengths = left.len().cmp(&right.len());
        if left.address() == right.address() || (question == Question::Equality && lengths.is_ne()) {
            return Ok(lengths);
        }
        if let (Some(a), Some(b)) = (left.words(), right.words()) {
            self.spend(a.len() / 64)?;
            return Ok(a.cmp(&b));
        }
        if let (Some(a), Some(b)) = (left.characters(), right.characters()) {
            self.spend(a.len() / 64)?;
            return Ok(a.cmp(&b));
        }
        let depth = deeper(depth)?;
        // Two progressions that agree twice agree as far as both go.
        let decisive = if left.range().and(right.range()).is_some() { 2 } else { usize::MAX };
        for index in 0..left.len().min(right.len()).min(decisive) {
            self.step()?;
            let (a, b) = (left.get(index).unwrap_or_default(), right.get(index).unwrap_or_default());
            let order = self.ask(question, &a, &b, depth)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(lengths)
    }

    fn compare_records(
        &mut self,
        question: Question,
        left: &Record,
        right: &Record,
        depth: usize,
    ) -> Result<Ordering> {
        if left.address() == right.address() {
            return Ok(Ordering::Equal);
        }
        if question == Question::Equality {
            let alike = |a: &Value, b: &Value| {
                self.step().and_then(|()| Ok(self.ask(question, a, b, depth)?.is_eq()))
            };
            return Ok(if left.matches(right, alike)? { Ordering::Equal } else { Ordering::Less });
        }
        let (left, right) = (left.components(), right.components());
        for ((left_name, a), (right_name, b)) in left.iter().zip(&right) {
            self.step()?;
            let order = if left_name == right_name {
                self.ask(question, a, b, depth)?
            } else {
                right_name.cmp(left_name)
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(left.len().cmp(&right.len()))
    }
}

/// The place of a value among those of other kinds.
fn rank(value: &Value) -> u8 {
    match value {
        Value::Nothing => 0,
        Value::NegativeInfinity => 1,
        Value::Word(_) | Value::Big(_) | Value::Fraction(_) | Value::Float(_) => 2,
        Value::Infinity => 3,
        Value::Object(_) => 4,
        Value::True => 5,
        Value::False => 6,
        Value::Fail => 7,
        Value::Char(_) => 8,
        Value::List(_) => 9,
        Value::Record(_) => 10,
        Value::Function(_) => 11,
    }
}
