//! Compiles statements. Every loop has its test at the end, so that a turn takes one jump.

use super::Compiler;
use super::conditions::is_condition;
use super::expressions::fixed_name;
use crate::engine::lang::source::Span;
use crate::engine::lang::syntax::tree::{
    Action, Block, Expression, Form, Selection, Selector, Statement, Target, Variable,
};
use crate::engine::lang::value::Value;
use crate::engine::lang::value::code::{General, Hint, Label, Op, Place, Register};

#[derive(Clone, Copy)]
pub struct Loop {
    start: Label,
    test: Label,
    end: Label,
    has_continue: bool,
}

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        block.iter().for_each(|statement| self.part(|this| this.statement(statement)));
    }

    pub(super) fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        match &statement.action {
            Action::Evaluate(call @ Expression { form: Form::Call(_), .. }) => {
                _ = self.operand_or_nothing(call)
            }
            Action::Evaluate(expression) => _ = self.push(expression),
            Action::Assign { target, value } => _ = self.assign(target, value),
            Action::Unbind(target) => self.unbind(target, span),
            Action::If { branches, otherwise } => self.conditional(branches, otherwise, span),
            Action::For { variable, collection, body } => self.for_loop(variable, collection, body, span),
            Action::While { condition, body } => {
                let this = self.open_loop(true, span);
                self.loop_body(body, false);
                self.branch(condition, true, this.start);
                self.place(this.end);
            }
            Action::Repeat { body, until } => {
                let (this, before) = (self.open_loop(false, span), self.assigned.clone());
                self.loop_body(body, true);
                self.branch(until, false, this.start);
                self.place(this.end);
                self.assigned = before;
            }
            Action::Return(result) => self.return_value(result.as_ref()),
            Action::Break | Action::Continue => {
                let this = self.loops.last_mut().expect("the parser admits these in loops only");
                let continues = matches!(statement.action, Action::Continue);
                this.has_continue |= continues;
                let target = if continues { this.test } else { this.end };
                self.emit(Op::Jump { target }, span);
                self.assigned.fill(true);
            }
            Action::Help(topic) => self.general(Register::RESULT, General::Help(topic.as_str().into()), span),
            Action::Quit => self.general(Register::RESULT, General::Quit, span),
        }
    }

    pub(super) fn return_value(&mut self, result: Option<&Expression>) {
        match result {
            Some(condition) if is_condition(condition) => {
                let fails = self.new_label();
                self.branch(condition, false, fails);
                self.emit(Op::ReturnTruth { truth: true }, self.code.span);
                self.place(fails);
                self.emit(Op::ReturnTruth { truth: false }, self.code.span);
            }
            Some(&Expression { form: Form::Bool(truth), .. }) => {
                self.emit(Op::ReturnTruth { truth }, self.code.span)
            }
            Some(result) => self.part(|this| {
                let from = this.operand_or_nothing(result);
                this.emit(Op::Return { from }, this.code.span);
            }),
            None => {
                let from = self.constant(Value::Nothing);
                self.emit(Op::Return { from }, self.code.span);
            }
        }
        self.assigned.fill(true);
    }

    /// The target's own expressions come before the value, as in GAP. Returns where the value then is.
    pub(super) fn assign(&mut self, target: &Target, value: &Expression) -> Place {
        let (Selection { container, selector, key }, span) = match target {
            Target::Part(selection, span) => (&**selection, *span),
            Target::Variable(variable) => {
                let home = self.home(variable);
                let from = home
                    .place()
                    .inspect(|to| self.evaluate(value, *to))
                    .unwrap_or_else(|| self.operand(value));
                self.store(home, from, value.span);
                return from;
            }
        };
        if let Some(name) = fixed_name(*selector, key) {
            let (record, from) = (self.operand_before(container, [value]), self.operand(value));
            self.emit(Op::SetField { record, name, from, hint: Hint::new(0) }, span);
            from
        } else if *selector == Selector::ENTRY {
            let list = self.operand_before(container, [key, value]);
            let (position, from) = (self.operand_before(key, [value]), self.operand(value));
            self.emit(Op::SetEntry { list, position, from }, span);
            from
        } else {
            let [container, key, from] = [container, key, value].map(|part| self.in_register(part));
            self.general(from, General::Store { container, selector: *selector, key, from }, span);
            from.into()
        }
    }

    fn unbind(&mut self, target: &Target, span: Span) {
        let from = self.temporary();
        self.load(from.into(), Value::Nothing, span);
        match target {
            Target::Variable(variable) => {
                let home = self.home(variable);
                self.store(home, from.into(), span);
            }
            Target::Part(selection, span) => {
                let (container, key) =
                    (self.in_register(&selection.container), self.in_register(&selection.key));
                self.general(
                    from,
                    General::Store { container, selector: selection.selector, key, from },
                    *span,
                );
            }
        }
    }

    fn conditional(&mut self, branches: &[(Expression, Block)], otherwise: &Block, span: Span) {
        let (end, before) = (self.new_label(), self.assigned.clone());
        let mut on_every_way = vec![true; before.len()];
        let mut join =
            |assigned: &[bool]| on_every_way.iter_mut().zip(assigned).for_each(|(all, one)| *all &= one);
        for (index, (condition, body)) in branches.iter().enumerate() {
            let next = self.new_label();
            self.branch(condition, false, next);
            self.block(body);
            if index + 1 < branches.len() || !otherwise.is_empty() {
                self.emit(Op::Jump { target: end }, span);
            }
            self.place(next);
            join(&std::mem::replace(&mut self.assigned, before.clone()));
        }
        self.block(otherwise);
        self.place(end);
        join(&self.assigned);
        self.assigned = on_every_way;
    }

    fn for_loop(&mut self, variable: &Variable, collection: &Expression, body: &Block, span: Span) {
        let (home, spare, state) = (self.home(variable), self.temporary(), self.free);
        // Nothing else can reach a range that is written here, so it will not change under the loop.
        let counted = matches!(collection.form, Form::Range(_));
        if let Form::Range(ends) = &collection.form {
            self.range(ends, state.into(), true, collection.span);
        } else {
            let collection_register = self.in_register(collection);
            self.general(state, General::Iterate(collection_register), collection.span);
        }
        self.free = state.plus(2);
        self.temporary();
        let to = home.place().unwrap_or(spare.into());
        let (this, before) = (self.open_loop(true, span), self.assigned.clone());
        self.store(home, to, span);
        self.loop_body(body, false);
        let target = this.start;
        self.emit(
            if counted { Op::Count { to, state, target } } else { Op::Next { to, state, target } },
            collection.span,
        );
        self.place(this.end);
        self.assigned = before;
    }

    fn open_loop(&mut self, tests_first: bool, span: Span) -> Loop {
        let this = Loop {
            start: self.new_label(),
            test: self.new_label(),
            end: self.new_label(),
            has_continue: false,
        };
        if tests_first {
            self.emit(Op::Jump { target: this.test }, span);
        }
        self.place(this.start);
        self.loops.push(this);
        this
    }

    /// The test may rely on what the body assigns only if all of the body comes before it.
    fn loop_body(&mut self, body: &Block, runs_first: bool) {
        let before = self.assigned.clone();
        self.block(body);
        let this = self.loops.pop().expect("a loop is open");
        if this.has_continue || !runs_first {
            self.assigned = before;
        }
        self.place(this.test);
    }
}
