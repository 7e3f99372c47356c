//! Calling functions.

use smallvec::SmallVec;

use super::variables::{Frame, Slot};
use super::{Context, STEPS_PER_METHOD};
use crate::engine::lang::error::bail;
use crate::engine::lang::library::{self, Builtin};
use crate::engine::lang::limits::{MAX_CALL_DEPTH, MAX_STACK_BYTES};
use crate::engine::lang::syntax::tree::Expression;
use crate::engine::lang::value::{Closure, Function};
use crate::engine::lang::{Error, Result, Value};
use crate::engine::text::counted;

/// Roughly where the machine stack ends now.
#[inline]
pub fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl Context {
    /// Calls a function that has to return a value.
    #[inline]
    pub fn call(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        match self.perform(function, arguments)? {
            Value::Nothing => bail!("the function returned no value"),
            value => Ok(value),
        }
    }

    /// Calls a function that has to return `true` or `false`.
    #[inline]
    pub fn holds(&mut self, predicate: &Function, arguments: &[Value]) -> Result<bool> {
        match self.call(predicate, arguments)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(other.is_not("the function to return true or false")),
        }
    }

    /// Calls the built-in of this name, whichever file declares the method that applies.
    pub fn call_named(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let builtin =
            library::find(name).ok_or_else(|| Error::new(format!("there is no built-in {name}")))?;
        self.call(&Function::Builtin(builtin), arguments).map_err(Error::anonymous)
    }

    /// The same, but `None` if no method applies.
    pub fn try_named(&mut self, name: &str, arguments: &[Value]) -> Result<Option<Value>> {
        self.try_methods(library::find(name), arguments)
    }

    pub(super) fn try_methods(
        &mut self,
        builtin: Option<&Builtin>,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        self.spend(STEPS_PER_METHOD)?;
        builtin
            .map_or(Ok(None), |builtin| self.one_deeper(|cx| builtin.try_call(cx, arguments)))
            .map_err(Error::anonymous)
    }

    /// Calls a function that may return no value.
    #[inline]
    pub fn perform(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        match function {
            Function::Builtin(builtin) => {
                let value = self.one_deeper(|cx| builtin.call(cx, arguments))?;
                let light =
                    !matches!(value, Value::List(_) | Value::Object(_)) && arguments.iter().all(is_light);
                self.spend(if light { 1 } else { STEPS_PER_METHOD })?;
                Ok(value)
            }
            Function::Closure(closure) => {
                let base = self.stack.len();
                self.stack.extend(arguments.iter().cloned().map(Slot::Own));
                self.enter(closure, base)
            }
        }
    }

    /// Runs `work` as one more level of recursion.
    #[inline]
    pub(in crate::engine::lang) fn one_deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Context) -> Result<T>,
    ) -> Result<T> {
        if self.depth >= MAX_CALL_DEPTH || self.stack_origin.abs_diff(stack_position()) > MAX_STACK_BYTES {
            return Err(too_deep());
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Runs a function whose arguments lie on the stack from `base` on.
    fn enter(&mut self, closure: &Closure, base: usize) -> Result<Value> {
        let definition = &*closure.definition;
        if definition.variadic || self.stack.len() - base != definition.parameters.len() {
            self.gather_rest(closure, base)?;
        }
        self.stack.resize_with(base + definition.frame_size, || Slot::Own(Value::Nothing));
        self.step()?;
        let frame = Frame { base, captured: &closure.captured };
        let flow = self.one_deeper(|cx| {
            cx.block(&definition.body, &frame).map_err(|error| error.within(&definition.source))
        });
        self.stack.truncate(base);
        flow.map(|_| std::mem::take(&mut self.returned))
    }

    fn gather_rest(&mut self, closure: &Closure, base: usize) -> Result<()> {
        let definition = &closure.definition;
        let (given, fixed) =
            (self.stack.len() - base, definition.parameters.len() - usize::from(definition.variadic));
        if !definition.variadic || given < fixed {
            let at_least = if definition.variadic { "at least " } else { "" };
            bail!(
                "the function takes {at_least}{}, not {given}",
                counted(fixed as u64, "argument", "arguments")
            );
        }
        let rest = Value::list(self.stack.drain(base + fixed..).map(|slot| match slot {
            Slot::Own(value) => value,
            Slot::Shared(cell) => cell.borrow().clone(),
        }));
        self.stack.push(Slot::Own(rest));
        Ok(())
    }

    /// A call as it is written in a program.
    pub(super) fn call_expression(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        options: &[(Expression, Expression)],
        frame: &Frame,
    ) -> Result<Value> {
        let function = match self.evaluate(callee, frame)? {
            Value::Function(function) => function,
            other => return Err(other.is_not("a function").at(callee.span)),
        };
        if let (Function::Closure(closure), []) = (&function, options) {
            let base = self.stack.len();
            for argument in arguments {
                if let Some(word) = self.quick_word(argument, frame) {
                    self.stack.push(Slot::Own(Value::word(word)));
                } else {
                    let value = self.evaluate_in_general(argument, frame)?;
                    self.stack.push(Slot::Own(value));
                }
            }
            return self.enter(closure, base);
        }
        let mut values = SmallVec::<[Value; 4]>::new();
        for argument in arguments {
            values.push(self.evaluate(argument, frame)?);
        }
        if options.is_empty() {
            return self.perform(&function, &values);
        }
        let (outer, given) = (self.options.len(), self.fields(options, frame)?);
        self.options.extend(given);
        let result = self.perform(&function, &values);
        self.options.truncate(outer);
        result
    }
}

/// Whether work on this value is quick for sure.
#[inline]
fn is_light(value: &Value) -> bool {
    value.as_word().is_some() || value.as_list().is_some_and(|list| list.len() < 1024)
}

#[cold]
fn too_deep() -> Error {
    Error::new(format!("the recursion is too deep: at most {MAX_CALL_DEPTH} calls may be open"))
}
