//! Evaluating expressions.

use std::rc::Rc;

use super::variables::Frame;
use super::{Context, Operator, arithmetic};
use crate::engine::lang::error::bail;
use crate::engine::lang::syntax::tree::{Expression, Form};
use crate::engine::lang::value::permutation_from_cycles;
use crate::engine::lang::value::{Closure, Function, List, Range, Record};
use crate::engine::lang::{Error, Result, Value};

impl Context {
    /// The value of an expression that has to have one.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, expression: &Expression, frame: &Frame) -> Result<Value> {
        if let Some(word) = self.quick_word(expression, frame) {
            return Ok(Value::word(word));
        }
        self.evaluate_in_general(expression, frame)
    }

    pub(super) fn evaluate_in_general(&mut self, expression: &Expression, frame: &Frame) -> Result<Value> {
        let value = self.evaluate_or_nothing(expression, frame)?;
        if value.is_nothing() {
            Err(Error::new("this call returns no value").at(expression.span))
        } else {
            Ok(value)
        }
    }

    #[inline(always)]
    pub(super) fn condition(&mut self, expression: &Expression, frame: &Frame) -> Result<bool> {
        if let Some(truth) = self.quick_truth(expression, frame) {
            return Ok(truth);
        }
        match self.evaluate_in_general(expression, frame)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(other.is_not("true or false").at(expression.span)),
        }
    }

    /// Only a call can give [`Value::Nothing`].
    pub(super) fn evaluate_or_nothing(&mut self, expression: &Expression, frame: &Frame) -> Result<Value> {
        match &expression.form {
            Form::Operations(first, rest) => self.operations(first, rest, frame),
            Form::Call { function, arguments, options } => {
                self.call_expression(function, arguments, options, frame)
            }
            Form::Select(base, selector) => self.select(base, selector, frame),
            Form::Variable(variable, name) => match self.read(*variable, frame) {
                Value::Nothing => self.unassigned(*variable, name),
                value => Ok(value),
            },
            Form::Constant(value) => Ok(value.clone()),
            Form::Negation(operand) => {
                self.evaluate(operand, frame).and_then(|operand| self.negate(&operand))
            }
            Form::Not(operand) => self.condition(operand, frame).map(|truth| Value::Bool(!truth)),
            Form::And(operands) => self.lazily(operands, false, frame),
            Form::Or(operands) => self.lazily(operands, true, frame),
            Form::IsBound(target) => self.is_bound(target, frame).map(Value::Bool),
            Form::Text(text) => Ok(Value::text(text)),
            Form::List(entries) => self.list(entries, frame),
            Form::Range { first, second, last } => self.range(first, second.as_deref(), last, frame),
            Form::Record(fields) => self.record_literal(fields, frame),
            Form::Permutation(cycles) => self.permutation(cycles, frame),
            Form::Function(definition) => {
                let captured =
                    definition.captures.iter().map(|&variable| self.capture(variable, frame)).collect();
                Ok(Value::Function(Function::Closure(Rc::new(Closure {
                    definition: definition.clone(),
                    captured,
                }))))
            }
        }
        .map_err(|error| error.at(expression.span))
    }

    #[inline]
    fn operations(
        &mut self,
        first: &Expression,
        rest: &[(Operator, Expression)],
        frame: &Frame,
    ) -> Result<Value> {
        let mut left = self.evaluate(first, frame)?;
        for (operator, operand) in rest {
            let right = self.evaluate(operand, frame)?;
            left = match arithmetic::on_words(*operator, &left, &right) {
                Some(result) => result,
                None => self
                    .operate(*operator, &left, &right)
                    .map_err(|error| error.at(first.span.to(operand.span)))?,
            };
        }
        Ok(left)
    }

    /// Evaluates operands until one is `decisive`.
    fn lazily(&mut self, operands: &[Expression], decisive: bool, frame: &Frame) -> Result<Value> {
        for operand in operands {
            if self.condition(operand, frame)? == decisive {
                return Ok(Value::Bool(decisive));
            }
        }
        Ok(Value::Bool(!decisive))
    }

    #[inline(never)]
    fn list(&mut self, entries: &[Option<Expression>], frame: &Frame) -> Result<Value> {
        let value = |entry: &Option<_>| {
            entry.as_ref().map_or(Ok(Value::Nothing), |entry| self.evaluate(entry, frame))
        };
        entries.iter().map(value).collect::<Result<List>>().map(Value::List)
    }

    #[inline(never)]
    fn range(
        &mut self,
        first: &Expression,
        second: Option<&Expression>,
        last: &Expression,
        frame: &Frame,
    ) -> Result<Value> {
        let mut end = |end: &Expression| match self.evaluate(end, frame)? {
            value
                if let Some(word @ ..=Range::BOUND) =
                    value.as_word().filter(|word| *word >= -Range::BOUND) =>
            {
                Ok(word)
            }
            other => Err(other.is_not("an integer between -2^61 and 2^61").at(end.span)),
        };
        let first = end(first)?;
        let step = second.map(&mut end).transpose()?.map_or(1, |second| second - first);
        Ok(Value::List(List::from_range(Range::new(first, step, end(last)?)?)))
    }

    pub(super) fn fields(
        &mut self,
        fields: &[(Expression, Expression)],
        frame: &Frame,
    ) -> Result<Vec<(String, Value)>> {
        let field = |(name, value): &(_, _)| {
            Ok((component_name(&self.evaluate(name, frame)?)?, self.evaluate(value, frame)?))
        };
        fields.iter().map(field).collect()
    }

    #[inline(never)]
    fn record_literal(&mut self, fields: &[(Expression, Expression)], frame: &Frame) -> Result<Value> {
        let fields = self.fields(fields, frame)?.into_iter();
        Ok(Value::Record(fields.fold(Record::default(), |record, (name, value)| record.with(&name, value))))
    }

    #[inline(never)]
    fn permutation(&mut self, cycles: &[Vec<Expression>], frame: &Frame) -> Result<Value> {
        let cycle = |cycle: &Vec<Expression>| cycle.iter().map(|point| self.evaluate(point, frame)).collect();
        let cycles = cycles.iter().map(cycle).collect::<Result<Vec<Vec<Value>>>>()?;
        self.spend(super::STEPS_PER_METHOD)?;
        permutation_from_cycles(&cycles)
    }
}

/// The name that a string or an integer stands for in a record.
pub fn component_name(name: &Value) -> Result<String> {
    match name {
        Value::Int(number) => Ok(number.to_string()),
        _ if let Some(text) = name.get() => Ok(text),
        _ => bail!("expected a string or an integer as a component's name, found {}", name.describe()),
    }
}
