//! The arguments of `sortandmap(id, n1,p1, n2,p2, …, o1,m1, o2,m2, …)`.

use std::iter::Peekable;
use std::sync::Arc;
use std::vec;

use super::Reader;
use super::expression::{Operand, refused};
use super::lexer::Span;
use super::scope::Value;
use crate::engine::presolve::polynomial::{Kind, Object};
use crate::engine::presolve::{Block, Direction, Order, Problem, Variable};
use crate::engine::text::{Located, quoted};

type Arguments = Peekable<vec::IntoIter<Operand>>;

impl Reader<'_> {
    /// The call whose function name has been consumed. `result` is the name that it is assigned to.
    pub(super) fn call(&mut self, result: Option<&str>) -> Result<Problem, Located> {
        let mut arguments = self.arguments()?.into_iter().peekable();
        let subject = arguments.next().expect("an argument list is never empty");
        let span = subject.span.clone();
        let written = self.tokens.text(span.clone());
        let name = if self.scope.value(written).is_some() { written } else { "id" };
        let object = self.as_object(subject)?;
        // Each call is worked out and printed in full, so it counts as a copy.
        let size = object.term_count() + object.generators.len() + self.ring(&span)?.variables.len();
        self.allowance.spend(size as u64).map_err(refused(&span))?;
        let mut problem = self.default_call(name, object, &span)?;
        if let Some(result) = result {
            result.clone_into(&mut problem.result_name);
        }
        problem.blocks = self.blocks(&mut arguments, &span)?;
        orderings(&mut problem.blocks, &mut arguments)?;
        Ok(problem)
    }

    pub(super) fn default_call(
        &self,
        name: &str,
        object: Arc<Object>,
        span: &Span,
    ) -> Result<Problem, Located> {
        let scope = self.ring(span)?;
        let mut result_name = "R".to_owned();
        while scope.variables.contains_key(&result_name) {
            result_name.push('_');
        }
        let blocks = vec![Block { variables: scope.ring.variables().collect(), ..Block::default() }];
        Ok(Problem {
            ring: Arc::clone(&scope.ring),
            object,
            object_name: name.to_owned(),
            result_name,
            blocks,
        })
    }

    pub(super) fn as_object(&mut self, operand: Operand) -> Result<Arc<Object>, Located> {
        match &operand.value {
            Value::Object(object) => Ok(Arc::clone(object)),
            Value::Element(element) if element.is_vector() => self.object(Kind::Vector, vec![operand]),
            _ => self.object(Kind::Poly, vec![operand]),
        }
    }

    /// The pairs n, p, and a last block of the variables that they leave over.
    fn blocks(&mut self, arguments: &mut Arguments, span: &Span) -> Result<Vec<Block>, Located> {
        let ring = Arc::clone(&self.ring(span)?.ring);
        let mut owners = vec![None; ring.variables().len()];
        let mut blocks = Vec::new();
        let mut last_direction = Direction::default();
        let is_choice = |argument: &Operand| !matches!(argument.value, Value::Text(_));
        while let Some(choice) = arguments.next_if(is_choice) {
            let direction =
                if flag(&choice)? { Direction::MostComplexFirst } else { Direction::SimplestFirst };
            let Some(product) = arguments.next_if(is_choice) else {
                last_direction = direction;
                break;
            };
            let place = product.span.clone();
            let variables = self.factors(product)?;
            for &variable in &variables {
                if let Some(earlier) = owners[variable.index()].replace(blocks.len() + 1) {
                    let message =
                        format!("blocks overlap: `{}` is in block {earlier} already", ring.name_of(variable));
                    return Err(Located::new(place, message));
                }
            }
            blocks.push(Block { variables, direction, ..Block::default() });
        }
        let variables: Vec<_> =
            ring.variables().filter(|variable| owners[variable.index()].is_none()).collect();
        if !variables.is_empty() {
            blocks.push(Block { variables, direction: last_direction, ..Block::default() });
        }
        Ok(blocks)
    }

    fn factors(&mut self, product: Operand) -> Result<Vec<Variable>, Located> {
        let span = product.span.clone();
        match self.polynomial(product)?.terms() {
            [term] if !term.monomial.powers.is_empty() => {
                Ok(term.monomial.powers.iter().map(|&(variable, _)| variable).collect())
            }
            _ => Err(Located::new(span, "a block is named by a product of variables, such as x*y")),
        }
    }
}

/// The pairs o, m. Singular accepts one more than there are blocks, for the empty block of leftovers.
fn orderings(blocks: &mut [Block], arguments: &mut Arguments) -> Result<(), Located> {
    for block in blocks.iter_mut().chain([&mut Block::default()]) {
        let Some(ordering) = arguments.next() else { break };
        let Value::Text(name) = &ordering.value else {
            return Err(ordering.mismatch("an ordering in quotes"));
        };
        block.order = Order::named(name.trim()).ok_or_else(|| {
            let known = Order::ALL.map(Order::name).join(", ");
            Located::new(ordering.span.clone(), format!("the ordering {} is none of {known}", quoted(name)))
        })?;
        block.split = arguments.next().as_ref().map_or(Ok(false), flag)?;
    }
    arguments.next().map_or(Ok(()), |extra| Err(Located::new(extra.span, "more orderings than blocks")))
}

fn flag(operand: &Operand) -> Result<bool, Located> {
    match &operand.value {
        Value::Integer(value) => Ok(!value.is_zero()),
        _ => Err(operand.mismatch("an integer")),
    }
}
