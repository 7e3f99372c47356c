//! Compiles lists, ranges and records that are written out.

use rustc_hash::FxHashSet;

use super::Compiler;
use super::expressions::fixed_name;
use crate::engine::lang::source::Span;
use crate::engine::lang::syntax::tree::{Expression, Field, Form, Selector, TILDE};
use crate::engine::lang::value::Value;
use crate::engine::lang::value::code::{General, Op, Place, Register};

impl Compiler<'_> {
    pub(super) fn list(&mut self, entries: &[Option<Expression>], to: Place, span: Span) {
        let first = self.free;
        for entry in entries {
            match entry {
                Some(entry) => self.evaluate(entry, self.free.into()),
                None => self.load(self.free.into(), Value::Nothing, span),
            }
            self.temporary();
        }
        self.general(to, General::List { first, count: entries.len() as u32 }, span);
    }

    pub(super) fn range(&mut self, ends: &[Expression], to: Place, counted: bool, span: Span) {
        let first = self.free;
        ends.iter().for_each(|end| _ = self.push(end));
        self.general(
            to,
            General::Range { first, ends: ends.iter().map(|end| end.span).collect(), counted },
            span,
        );
    }

    pub(super) fn record(&mut self, fields: &[Field], to: Place, span: Span) {
        let (first, mut seen) = (self.free, FxHashSet::default());
        let new_name =
            |(key, _): &Field| fixed_name(Selector::Component, key).filter(|name| seen.insert(*name));
        if let Some(names) = fields.iter().map(new_name).collect() {
            fields.iter().for_each(|(_, value)| _ = self.push(value));
            return self.general(to, General::Record { first, names }, span);
        }
        self.record(&[], first.into(), span);
        self.temporary();
        self.add_fields(first, fields);
        self.copy(to, first.into(), span);
    }

    fn add_fields(&mut self, container: Register, fields: &[Field]) {
        let free = self.free;
        for (name, value) in fields {
            let (key, from) = (self.in_register(name), self.in_register(value));
            self.general(
                from,
                General::Store { container, selector: Selector::Component, key, from },
                name.span,
            );
            self.free = free;
        }
    }

    /// The list or record starts empty and is filled one by one, while `~` holds it.
    pub(super) fn self_referring(&mut self, literal: &Expression, to: Place) {
        let (tilde, span) = ((self.slots)(TILDE), literal.span);
        let (built, outer) = (self.temporary(), self.temporary());
        if let Form::Record(_) = literal.form {
            self.record(&[], built.into(), span)
        } else {
            self.list(&[], built.into(), span)
        }
        self.copy(outer.into(), built.into(), span);
        self.general(outer, General::SwapGlobal(tilde), span);
        if let Form::Record(fields) = &literal.form {
            self.add_fields(built, fields);
        } else if let Form::List(entries) = &literal.form {
            for (word, entry) in (1..).zip(entries).filter_map(|(word, entry)| Some((word, entry.as_ref()?)))
            {
                self.part(|this| {
                    let (position, from) = (this.constant(Value::Word(word)), this.operand(entry));
                    this.emit(Op::SetEntry { list: built.into(), position, from }, span);
                });
            }
        }
        self.general(outer, General::SwapGlobal(tilde), span);
        self.copy(to, built.into(), span);
    }
}
