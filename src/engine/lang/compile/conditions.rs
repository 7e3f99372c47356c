//! Compiles conditions to jumps, without making their values.

use super::Compiler;
use super::expressions::{fixed_component, literal, single_entry, small_modulus, small_word};
use crate::engine::lang::source::Span;
use crate::engine::lang::syntax::tree::{Expression, Form, Operator};
use crate::engine::lang::value::code::{Branch, Label, Op, Place};
use crate::engine::lang::value::{List, Modulus, Value};

impl Compiler<'_> {
    /// Jumps if the condition comes out as `when`.
    pub(super) fn branch(&mut self, condition: &Expression, when: bool, target: Label) {
        let branch = Branch { when, target };
        self.part(|this| match &condition.form {
            Form::Not(operand) => this.branch(operand, !when, target),
            Form::And(operands) => this.lazily(operands, false, when, target),
            Form::Or(operands) => this.lazily(operands, true, when, target),
            _ if let Some((left, residue, modulus, holds, span)) = congruence(condition) => {
                let left = this.operand(left);
                let branch = Branch { when: when == holds, target };
                this.emit(Op::JumpCongruent { left, residue, modulus, branch }, span);
            }
            _ if let Some((left, operator, right)) =
                binary(condition).filter(|(_, operator, _)| operator.is_comparison()) =>
            {
                let jump = this.comparison(left, operator, right, branch);
                this.emit(jump, condition.span);
            }
            Form::IsBound(component) if let Some((record, name)) = fixed_component(component) => {
                let record = this.operand(record);
                this.emit(Op::JumpHasField { record, name, branch }, condition.span);
            }
            Form::IsBound(entry) if let Some((list, position)) = single_entry(entry) => {
                let (list, position) = (this.operand_before(list, [position]), this.operand(position));
                this.emit(Op::JumpHasEntry { list, position, branch }, condition.span);
            }
            _ => {
                let test = this.operand(condition);
                this.emit(Op::JumpIf { test, branch }, condition.span);
            }
        })
    }

    /// The first operand that is `decisive` makes the whole so.
    fn lazily(&mut self, operands: &[Expression], decisive: bool, when: bool, target: Label) {
        let Some((last, others)) = operands.split_last() else { return };
        let past = self.new_label();
        for operand in others {
            self.branch(operand, decisive, if decisive == when { target } else { past });
        }
        self.branch(last, when, target);
        self.place(past);
    }

    /// The order is total, so `a <= b` is `not b < a`.
    fn comparison(
        &mut self,
        left: &Expression,
        operator: Operator,
        right: &Expression,
        mut branch: Branch,
    ) -> Op {
        use Operator::{AtLeast, AtMost, Equal, In, Less, Unequal};
        let left = self.operand_before(left, [right]);
        branch.when ^= matches!(operator, Unequal | AtLeast | AtMost);
        if let Some(word) = small_word(right).filter(|_| operator != In) {
            return match operator {
                Equal | Unequal => Op::JumpEqualWord { left, word, branch },
                Less | AtLeast => Op::JumpLessWord { left, word, branch },
                _ => Op::JumpGreaterWord { left, word, branch },
            };
        }
        // `in` cannot change a list, so one of constants is made once.
        let right = match constant_list(right).filter(|_| operator == In) {
            Some(list) => self.constant(Value::List(list)),
            None => self.operand(right),
        };
        match operator {
            In => Op::JumpIn { element: left, collection: right, branch },
            Equal | Unequal => Op::JumpEqual { left, right, branch },
            Less | AtLeast => Op::JumpLess { left, right, branch },
            _ => Op::JumpLess { left: right, right: left, branch },
        }
    }

    /// The value of a condition, where it is needed as one.
    pub(super) fn truth(&mut self, condition: &Expression, to: Place, span: Span) {
        let (fails, end) = (self.new_label(), self.new_label());
        self.branch(condition, false, fails);
        self.load(to, Value::True, span);
        self.emit(Op::Jump { target: end }, span);
        self.place(fails);
        self.load(to, Value::False, span);
        self.place(end);
    }
}

/// For `n mod m = r` and `n mod m <> r` with small constants: n, r, m, whether it is the first, and where `n mod m` is.
fn congruence(condition: &Expression) -> Option<(&Expression, i16, Modulus, bool, Span)> {
    let (remainder, relation @ (Operator::Equal | Operator::Unequal), residue) = binary(condition)? else {
        return None;
    };
    let (number, Operator::Modulo, modulus) = binary(remainder)? else { return None };
    Some((
        number,
        small_word(residue)?.try_into().ok()?,
        small_modulus(modulus)?,
        relation == Operator::Equal,
        remainder.span,
    ))
}

/// Whether the expression is compiled to jumps.
pub(super) fn is_condition(expression: &Expression) -> bool {
    match &expression.form {
        Form::Operations(_, rest) => rest[0].0.is_comparison(),
        Form::IsBound(target) => fixed_component(target).is_some() || single_entry(target).is_some(),
        form => matches!(form, Form::Not(_) | Form::And(_) | Form::Or(_)),
    }
}

fn constant_list(expression: &Expression) -> Option<List> {
    let Form::List(entries) = &expression.form else { return None };
    entries.iter().map(|entry| literal(entry.as_ref()?)).collect()
}

fn binary(expression: &Expression) -> Option<(&Expression, Operator, &Expression)> {
    let Form::Operations(left, rest) = &expression.form else { return None };
    if let [(operator, right)] = &rest[..] { Some((left, *operator, right)) } else { None }
}
