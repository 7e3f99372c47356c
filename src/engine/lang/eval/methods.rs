//! Built-ins, and the choice of a method for a call.

use super::{Context, STEPS_PER_METHOD};
use crate::engine::lang::error::{Error, Result};
use crate::engine::lang::value::{FromValue, Presence, Shapes, Shortcut, Value, written_out};
use crate::engine::sorting::Arrange;
use crate::engine::text::{alternatives, counted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Function,
    Operator,
    Constant,
}

/// One way to call a built-in.
pub struct Method {
    pub name: &'static str,
    pub role: Role,
    pub comment: &'static str,
    pub parameters: &'static [Parameter],
    pub shortcut: Option<Shortcut>,
    /// [`Error::next_method`] if an argument is of the wrong kind.
    pub call: fn(&mut Context, &[Value]) -> Result<Value>,
}

pub struct Parameter {
    name: &'static str,
    pub presence: Presence,
    pub anything: bool,
    shapes: Shapes,
    pub expected: fn() -> String,
    pub accepts: fn(&Value) -> bool,
}

impl Parameter {
    pub const fn of<T: FromValue>(name: &'static str) -> Parameter {
        let accepts = |value: &Value| T::from_value(value).is_some();
        Parameter {
            name,
            presence: T::PRESENCE,
            anything: T::ANYTHING,
            shapes: T::SHAPES,
            expected: T::expected,
            accepts,
        }
    }

    /// Without the underscore that marks it as unused.
    pub fn name(&self) -> &'static str {
        self.name.trim_start_matches('_')
    }
}

impl Method {
    pub fn is_constant(&self) -> bool {
        self.role == Role::Constant
    }

    /// Whether it can be called with so many arguments.
    pub fn takes(&self, count: usize) -> bool {
        match self.parameters.get(count) {
            Some(first_missing) => first_missing.presence != Presence::Required,
            None => self.parameter_at(count.saturating_sub(1)).is_some() || count == 0,
        }
    }

    pub fn parameter_at(&self, position: usize) -> Option<&Parameter> {
        let repeated = || self.parameters.last().filter(|last| last.presence == Presence::Repeated);
        self.parameters.get(position).or_else(repeated)
    }

    /// Such as `Sum(list[, f])` or `f * g`.
    pub fn signature(&self) -> String {
        let name = self.name;
        match (self.role != Role::Operator, self.parameters) {
            _ if self.is_constant() => name.to_owned(),
            (false, [operand]) => format!("{name}{}", operand.name()),
            (false, [left, right]) if name == "[]" => format!("{}[{}]", left.name(), right.name()),
            (false, [left, right]) if matches!(name, "." | "^") => {
                format!("{}{name}{}", left.name(), right.name())
            }
            (false, [left, right]) => format!("{} {name} {}", left.name(), right.name()),
            (_, parameters) => {
                let listed = parameters.iter().enumerate().map(|(position, parameter)| {
                    let comma = if position > 0 { ", " } else { "" };
                    match parameter.presence {
                        Presence::Required => format!("{comma}{}", parameter.name()),
                        Presence::Optional => format!("[{comma}{}]", parameter.name()),
                        Presence::Repeated => format!("{comma}{}...", parameter.name()),
                    }
                });
                format!("{name}({})", listed.collect::<String>())
            }
        }
    }
}

/// A set of calls, told by the number of their arguments and the shapes of the first few: one bit for each number,
/// and two bytes for each shape. A method can apply to a call only if it has all of the call's bits.
#[derive(Clone, Copy)]
struct Pattern(u64);

impl Pattern {
    const SHAPED_ARGUMENTS: usize = 3;
    /// This number stands for all greater ones too. No method has so many parameters.
    const MANY: usize = 15;

    fn count(count: usize) -> u64 {
        1 << count.min(Pattern::MANY)
    }

    fn shapes(position: usize, shapes: Shapes) -> u64 {
        u64::from(shapes.0) << (Pattern::MANY + 1 + 16 * position)
    }

    #[inline(always)]
    fn of_call(arguments: &[Value]) -> Pattern {
        let shape = |at: usize| arguments.get(at).map_or(0, |value| Pattern::shapes(at, value.shape()));
        Pattern(Pattern::count(arguments.len()) | shape(0) | shape(1) | shape(2))
    }

    fn of_method(method: &Method) -> Pattern {
        let counts = (0..=Pattern::MANY).filter(|count| method.takes(*count)).map(Pattern::count);
        let shapes = (0..Pattern::SHAPED_ARGUMENTS)
            .filter_map(|at| Some(Pattern::shapes(at, method.parameter_at(at)?.shapes)));
        Pattern(counts.chain(shapes).sum())
    }

    fn admits(self, call: Pattern) -> bool {
        call.0 & !self.0 == 0
    }
}

/// A name with all its methods, in the order in which they are tried.
pub struct Builtin {
    pub name: &'static str,
    /// Its place in the library.
    pub index: usize,
    methods: Vec<(Pattern, &'static Method)>,
}

impl Builtin {
    pub fn new(name: &'static str, index: usize, mut methods: Vec<&'static Method>) -> Builtin {
        methods.arrange_by_key(|method| method.parameters.iter().filter(|each| each.anything).count());
        Builtin {
            name,
            index,
            methods: methods.into_iter().map(|method| (Pattern::of_method(method), method)).collect(),
        }
    }

    pub fn first_method(&self) -> &'static Method {
        self.methods[0].1
    }

    pub fn shortcut(&self) -> Option<Shortcut> {
        self.methods.iter().find_map(|(_, method)| method.shortcut)
    }

    /// Runs the first method that applies, if any does.
    #[inline(always)]
    pub(super) fn try_call(&self, cx: &mut Context, arguments: &[Value]) -> Result<Option<Value>> {
        let call = Pattern::of_call(arguments);
        for (pattern, method) in &self.methods {
            if pattern.admits(call) {
                match (method.call)(cx, arguments) {
                    Ok(result) => return cx.spend(cost(arguments, &result)).map(|()| Some(result)),
                    Err(error) if error.is_next_method() => {}
                    Err(error) => return Err(error.in_builtin(self.name)),
                }
            }
        }
        Ok(None)
    }

    #[inline(never)]
    pub(super) fn call(&self, cx: &mut Context, arguments: &[Value]) -> Result<Value> {
        self.try_call(cx, arguments)?.map_or_else(|| self.call_with_plain_lists(cx, arguments), Ok)
    }

    #[cold]
    fn call_with_plain_lists(&self, cx: &mut Context, arguments: &[Value]) -> Result<Value> {
        match written_out(arguments, cx.budget())? {
            Some(plain) => self.call(cx, &plain),
            None => Err(self.mismatch(arguments).in_builtin(self.name)),
        }
    }

    /// Says why no method applies: it blames the argument at which the closest methods give up.
    fn mismatch(&self, arguments: &[Value]) -> Error {
        let first_refused = |method: &'static Method| {
            let parameters =
                (0..arguments.len()).filter_map(|position| Some((position, method.parameter_at(position)?)));
            parameters.into_iter().find(|(position, parameter)| !(parameter.accepts)(&arguments[*position]))
        };
        let methods = self.methods.iter().map(|(_, method)| *method);
        let fitting: Vec<_> = methods.clone().filter(|method| method.takes(arguments.len())).collect();
        let refusals: Vec<_> = fitting.iter().copied().filter_map(first_refused).collect();
        let Some(position) = refusals.iter().map(|(position, _)| *position).max() else {
            let usage = alternatives(methods.map(Method::signature));
            return Error::new(if fitting.is_empty() {
                format!(
                    "called with {}, but it is used as {usage}",
                    counted(arguments.len() as u64, "argument", "arguments")
                )
            } else {
                let given: Vec<_> = arguments.iter().map(Value::describe).collect();
                format!("not defined for ({}); see ?{}", given.join(", "), self.name)
            });
        };
        let closest = refusals.iter().filter(|(refused, _)| *refused == position);
        let expected = alternatives(closest.map(|(_, parameter)| (parameter.expected)()));
        let which =
            if arguments.len() == 1 { String::new() } else { format!(" as argument {}", position + 1) };
        arguments[position].is_not(&format!("{expected}{which}"))
    }
}

/// The steps that a call counts for. One that makes little of a word or a list is taken to be quick.
#[inline(always)]
fn cost(arguments: &[Value], result: &Value) -> usize {
    let is_simple = |first: &Value| first.as_word().is_some() || first.as_list().is_some();
    if result.is_plain() && arguments.first().is_some_and(is_simple) {
        STEPS_PER_METHOD / 16
    } else {
        STEPS_PER_METHOD
    }
}
