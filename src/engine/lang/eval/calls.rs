//! Calling functions.

use super::methods::Builtin;
use super::{Context, Hook, Operator};
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::limits::{MAX_CALL_DEPTH, MAX_STACK_BYTES};
use crate::engine::lang::value::code::Code;
use crate::engine::lang::value::{Body, Closure, Function, List, Scope, Value};
use crate::engine::text::counted;

/// The registers that are taken at a time, for a call from outside the machine and those that it makes in turn.
const REGISTERS_PER_STACK: usize = 256;

/// Roughly where the machine stack ends now.
#[inline(always)]
pub fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// A function with the registers for its calls, which is quicker in a loop than [`Context::call`].
pub struct Caller<'a> {
    function: &'a Function,
    stack: Box<[Value]>,
}

impl Caller<'_> {
    /// The function may return no value.
    #[inline(always)]
    fn perform(&mut self, cx: &mut Context, arguments: &[Value]) -> Result<Value> {
        match self.function.body() {
            Body::Closure(closure) if closure.code.arity == Some(arguments.len()) => {
                for (index, argument) in arguments.iter().enumerate() {
                    self.stack[1 + index].set(argument.copy());
                }
                cx.enter(closure, &mut self.stack).map(|()| std::mem::take(&mut self.stack[0]))
            }
            _ => self.perform_otherwise(cx, arguments),
        }
    }

    #[inline(never)]
    fn perform_otherwise(&mut self, cx: &mut Context, arguments: &[Value]) -> Result<Value> {
        match self.function.body() {
            Body::Builtin { shortcut: Some(shortcut), .. }
                if let [only] = arguments
                    && let Some(result) = shortcut(only, &Value::Nothing) =>
            {
                cx.step().map(|()| result)
            }
            Body::Builtin { index, .. } => cx.one_deeper(|cx| cx.library.at(*index).call(cx, arguments)),
            Body::Closure(closure) => {
                self.stack[1..]
                    .iter_mut()
                    .zip(gathered(&closure.code, arguments)?)
                    .for_each(|(to, from)| *to = from);
                cx.enter(closure, &mut self.stack).map(|()| std::mem::take(&mut self.stack[0]))
            }
        }
    }

    #[inline(always)]
    pub fn call(&mut self, cx: &mut Context, arguments: &[Value]) -> Result<Value> {
        let result = self.perform(cx, arguments)?;
        if result.is_nothing() { Err(Error::new("the function returned no value")) } else { Ok(result) }
    }

    #[inline(always)]
    pub fn holds(&mut self, cx: &mut Context, arguments: &[Value]) -> Result<bool> {
        self.call(cx, arguments).and_then(Value::into_verdict)
    }
}

impl Context {
    /// Calls a function that has to return a value.
    pub fn call(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        self.with_caller(function, |cx, caller| caller.call(cx, arguments))
    }

    /// Calls a function that has to return `true` or `false`.
    pub fn holds(&mut self, predicate: &Function, arguments: &[Value]) -> Result<bool> {
        self.call(predicate, arguments)?.into_verdict()
    }

    /// Calls a function that may return no value.
    pub fn perform(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        self.with_caller(function, |cx, caller| caller.perform(cx, arguments))
    }

    #[inline(always)]
    pub fn with_caller<T>(
        &mut self,
        function: &Function,
        work: impl FnOnce(&mut Context, &mut Caller) -> Result<T>,
    ) -> Result<T> {
        if self.is_short_of_stack() {
            return Err(too_deep());
        }
        let size = if let Body::Closure(closure) = function.body() { closure.code.registers } else { 0 };
        let spare = self.stacks.pop().filter(|stack| stack.len() >= size);
        let mut caller = Caller { function, stack: spare.unwrap_or_else(|| new_stack(size)) };
        let outcome = work(self, &mut caller);
        self.stacks.push(caller.stack);
        outcome
    }

    /// Shows `visit` each entry with its index and its image, until that returns false. The list may change meanwhile.
    #[inline(always)]
    pub fn for_each_image(
        &mut self,
        list: &List,
        function: &Function,
        mut visit: impl FnMut(&mut Context, (usize, &Value), Value) -> Result<bool>,
    ) -> Result<()> {
        self.with_caller(function, |cx, caller| {
            let mut next = 0;
            while let Some((index, entry)) = list.next_from(next) {
                let image = caller.call(cx, std::slice::from_ref(&entry))?;
                if !visit(cx, (index, &entry), image)? {
                    break;
                }
                entry.discard();
                next = index + 1;
            }
            Ok(())
        })
    }

    /// Runs a function whose parameters are in the frame. All but its result is let go afterwards.
    #[inline(always)]
    pub(super) fn enter(&mut self, closure: &Closure, frame: &mut [Value]) -> Result<()> {
        self.step()?;
        if self.depth >= MAX_CALL_DEPTH {
            return Err(too_deep());
        }
        self.depth += 1;
        frame[0].vacate();
        let outcome = match closure.code.starts_at_once {
            true => self.execute(closure, frame),
            false => self.prepare_and_execute(closure, frame),
        };
        self.depth -= 1;
        vacate(&mut frame[1..closure.code.registers]);
        outcome
    }

    #[inline(never)]
    fn prepare_and_execute(&mut self, closure: &Closure, frame: &mut [Value]) -> Result<()> {
        let code = &closure.code;
        code.unset.iter().for_each(|&local| frame[local].set(Value::Nothing));
        if code.captured == 0 {
            return self.execute(closure, frame);
        }
        let inner =
            Closure { code: code.clone(), scope: Some(Scope::new(code.captured, closure.scope.clone())) };
        let outcome = self.execute(&inner, frame);
        vacate(&mut frame[1..code.registers]);
        inner.scope.iter().for_each(|scope| self.collector.leave(scope));
        outcome
    }

    /// Calls the built-in of this name, whichever file declares the method that applies.
    pub fn call_named(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let Some(builtin) = self.library.find(name) else { bail!("there is no built-in {name}") };
        self.one_deeper(|cx| builtin.call(cx, arguments)).map_err(Error::anonymous)
    }

    /// The same, but `None` if no method applies.
    pub fn try_named(&mut self, name: &str, arguments: &[Value]) -> Result<Option<Value>> {
        self.try_builtin(self.library.find(name), arguments)
    }

    pub(super) fn try_operator(&mut self, operator: Operator, operands: &[Value]) -> Result<Option<Value>> {
        self.try_builtin(self.library.for_operator(operator), operands)
    }

    pub(super) fn try_hook(&mut self, hook: Hook, arguments: &[Value]) -> Result<Option<Value>> {
        self.try_builtin(self.library.for_hook(hook), arguments)
    }

    fn try_builtin(&mut self, builtin: Option<&Builtin>, arguments: &[Value]) -> Result<Option<Value>> {
        let Some(builtin) = builtin else { return Ok(None) };
        self.one_deeper(|cx| builtin.try_call(cx, arguments)).map_err(Error::anonymous)
    }

    #[inline(always)]
    fn is_short_of_stack(&self) -> bool {
        self.stack_origin.abs_diff(stack_position()) > MAX_STACK_BYTES
    }

    /// Runs `work` as one more level of recursion.
    #[inline(always)]
    pub fn one_deeper<T>(&mut self, work: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_CALL_DEPTH || self.is_short_of_stack() {
            return Err(too_deep());
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }
}

#[inline(always)]
fn vacate(registers: &mut [Value]) {
    for register in registers {
        register.vacate();
    }
}

#[cold]
fn new_stack(registers: usize) -> Box<[Value]> {
    vec![Value::Nothing; registers.max(REGISTERS_PER_STACK)].into()
}

/// The parameters of a function whose last one collects the remaining arguments. For any other the count is wrong.
#[inline(never)]
fn gathered(code: &Code, arguments: &[Value]) -> Result<Vec<Value>> {
    let fixed = code.arity.unwrap_or_else(|| code.parameters.len() - 1);
    let Some((first, rest)) = arguments.split_at_checked(fixed).filter(|_| code.arity.is_none()) else {
        let at_least = if code.arity.is_none() { "at least " } else { "" };
        bail!(
            "the function takes {at_least}{}, not {}",
            counted(fixed as u64, "argument", "arguments"),
            arguments.len()
        );
    };
    Ok(first.iter().cloned().chain([Value::List(List::copied_from(rest))]).collect())
}

#[cold]
fn too_deep() -> Error {
    Error::new(format!("the recursion is too deep: at most {MAX_CALL_DEPTH} calls may be open"))
}
