//! Calling functions.

use super::machine::{JUMPS_PER_RUN, WINDOW};
use super::methods::Builtin;
use super::{Context, Hook, Operator};
use crate::engine::lang::error::{Error, Result, bail};
use crate::engine::lang::limits::{MAX_CALL_DEPTH, MAX_STACK_BYTES};
use crate::engine::lang::value::code::Code;
use crate::engine::lang::value::{Body, Closure, Function, List, Scope, Shortcut, Value};
use crate::engine::text::counted;

/// The registers that are taken at a time, for a call from outside the machine and those that it makes in turn.
const REGISTERS_PER_STACK: usize = 2 * WINDOW;

/// Roughly where the machine stack ends now.
#[inline(always)]
pub fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// A function with the registers for its calls, which is quicker in a loop than [`Context::call`].
pub struct Caller<'a> {
    function: &'a Function,
    stack: &'a mut [Value],
}

impl Caller<'_> {
    #[inline(always)]
    pub fn call<const N: usize>(&mut self, cx: &mut Context, arguments: [&Value; N]) -> Result<Value> {
        for (index, argument) in arguments.iter().enumerate() {
            self.stack[1 + index].set(argument.copy());
        }
        match self.function.body() {
            Body::Closure(closure) if closure.code.arity == Some(N as u32) => cx.enter(closure, self.stack),
            _ => cx.call_in_place(self.function, self.stack, N),
        }?;
        let result = std::mem::take(&mut self.stack[0]);
        if result.is_nothing() { Err(no_value()) } else { Ok(result) }
    }

    #[inline(always)]
    pub fn holds<const N: usize>(&mut self, cx: &mut Context, arguments: [&Value; N]) -> Result<bool> {
        self.call(cx, arguments).and_then(Value::into_verdict)
    }
}

impl Context {
    /// Calls a function that has to return a value.
    pub fn call(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        let result = self.perform(function, arguments)?;
        if result.is_nothing() { Err(no_value()) } else { Ok(result) }
    }

    /// Calls a function that has to return `true` or `false`.
    pub fn holds(&mut self, predicate: &Function, arguments: &[Value]) -> Result<bool> {
        self.call(predicate, arguments)?.into_verdict()
    }

    /// Calls a function that may return no value.
    pub fn perform(&mut self, function: &Function, arguments: &[Value]) -> Result<Value> {
        match function.body() {
            Body::Builtin { shortcut: Some(Shortcut::By(shortcut)), .. }
                if let [only] = arguments
                    && let Some(result) = shortcut(only, &Value::Nothing) =>
            {
                self.step().map(|()| result)
            }
            Body::Builtin { shortcut: Some(Shortcut::Length), .. } if let [Value::List(list)] = arguments => {
                self.step().map(|()| Value::Word(list.len() as i64))
            }
            Body::Builtin { index, .. } => self.one_deeper(|cx| cx.library.at(*index).call(cx, arguments)),
            Body::Closure(closure) => self.with_caller(function, |cx, Caller { stack, .. }| {
                pass(&closure.code, arguments, &mut stack[1..])?;
                cx.enter(closure, stack).map(|()| std::mem::take(&mut stack[0]))
            }),
        }
    }

    /// The same where the arguments follow the register of the result.
    #[inline(never)]
    fn call_in_place(&mut self, function: &Function, frame: &mut [Value], count: usize) -> Result<()> {
        let result = self.perform(function, &frame[1..=count]);
        frame[1..=count].iter_mut().for_each(Value::vacate);
        result.map(|result| frame[0].set(result))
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
        let mut stack = spare.unwrap_or_else(|| new_stack(size));
        // The run that has led here keeps its own count of jumps.
        let jumps_left = std::mem::replace(&mut self.jumps_left, JUMPS_PER_RUN);
        let outcome = work(self, &mut Caller { function, stack: &mut stack });
        self.jumps_left = jumps_left;
        self.stacks.push(stack);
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
                let image = caller.call(cx, [&entry])?;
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
        self.depth_left = self.depth_left.checked_sub(1).ok_or_else(too_deep)?;
        frame[0].vacate();
        let outcome = match closure.code.starts_at_once {
            true => self.execute(closure, frame),
            false => self.prepare_and_execute(closure, frame),
        };
        self.depth_left += 1;
        vacate(frame, &closure.code);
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
        vacate(frame, code);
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

    pub(super) fn is_outside_calls(&self) -> bool {
        self.depth_left == MAX_CALL_DEPTH
    }

    #[inline(always)]
    fn is_short_of_stack(&self) -> bool {
        self.stack_origin.abs_diff(stack_position()) > MAX_STACK_BYTES
    }

    /// Runs `work` as one more level of recursion.
    #[inline(always)]
    pub fn one_deeper<T>(&mut self, work: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        self.depth_left =
            self.depth_left.checked_sub(1).filter(|_| !self.is_short_of_stack()).ok_or_else(too_deep)?;
        let result = work(self);
        self.depth_left += 1;
        result
    }
}

/// Lets go of all that a call has left in its frame, but its result.
///
/// Registers are quicker to look at in fours, and what lies past the frame is of no use either.
#[inline(always)]
fn vacate(frame: &mut [Value], code: &Code) {
    #[inline(never)]
    fn each(frame: &mut [Value], code: &Code) {
        frame[1..].iter_mut().take(code.registers.next_multiple_of(4)).for_each(Value::vacate);
    }
    let mut at = 1;
    while frame.get(at..at + 4).is_some_and(|four| four.iter().all(Value::is_plain)) {
        at += 4;
        if at >= code.registers {
            return;
        }
    }
    each(frame, code);
}

#[cold]
fn new_stack(registers: usize) -> Box<[Value]> {
    vec![Value::Nothing; registers.max(REGISTERS_PER_STACK)].into()
}

/// Gives the parameters their values. The last may collect the arguments that remain.
fn pass(code: &Code, arguments: &[Value], parameters: &mut [Value]) -> Result<()> {
    let (fixed, collects) = (code.parameters.len() - usize::from(code.arity.is_none()), code.arity.is_none());
    let Some((first, rest)) =
        arguments.split_at_checked(fixed).filter(|(_, rest)| collects || rest.is_empty())
    else {
        let at_least = if collects { "at least " } else { "" };
        bail!(
            "the function takes {at_least}{}, not {}",
            counted(fixed as u64, "argument", "arguments"),
            arguments.len()
        );
    };
    parameters.iter_mut().zip(first).for_each(|(parameter, argument)| parameter.set(argument.copy()));
    if collects {
        parameters[fixed].set(Value::List(List::copied_from(rest)));
    }
    Ok(())
}

#[cold]
fn no_value() -> Error {
    Error::new("the function returned no value")
}

#[cold]
fn too_deep() -> Error {
    Error::new(format!("the recursion is too deep: at most {MAX_CALL_DEPTH} calls may be open"))
}
