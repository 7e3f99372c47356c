//! Functions, errors, and running other texts.

use std::sync::LazyLock;
use std::time::Instant;

use super::prelude::*;
use super::printing::{read_file, rendered};
use crate::engine::lang::Echo;
use crate::engine::sorting::Arrange;

struct AssertionLevel(usize);

builtins!(
    /// What a function returns when there is no answer.
    /// > Position([1], 2) = fail
    /// true
    const fn fail() {
        Value::Fail
    }

    /// Whether the value is `true`, `false` or `fail`.
    /// > IsBool(fail)
    /// true
    fn IsBool(value: Value) {
        matches!(value, Value::True | Value::False | Value::Fail)
    }

    /// Whether the value is a function.
    /// > IsFunction(n -> n)
    /// true
    fn IsFunction(value: Value) {
        matches!(value, Value::Function(_))
    }

    /// Calls `f` with the entries of the list as its arguments.
    /// > CallFuncList(QuoInt, [7, 2])
    /// 3
    fn CallFuncList(cx: &mut Context, f: Function, arguments: Vec<Value>) {
        cx.perform(&f, &arguments)?
    }

    /// Returns its argument.
    /// > List([1, 2], IdFunc)
    /// [ 1, 2 ]
    fn IdFunc(value: Value) {
        value
    }

    /// Returns `true`, whatever the arguments.
    /// > Number([1, 2], ReturnTrue)
    /// 2
    fn ReturnTrue(_arguments: Rest<Value>) {
        true
    }

    /// Returns `fail`, whatever the arguments.
    /// > ReturnFail(1, 2)
    /// fail
    fn ReturnFail(_arguments: Rest<Value>) {
        Value::Fail
    }

    /// Returns its first argument.
    /// > ReturnFirst(1, 2)
    /// 1
    fn ReturnFirst(first: Value, _others: Rest<Value>) {
        first
    }

    /// Returns `false`, whatever the arguments.
    /// > Number([1, 2], ReturnFalse)
    /// 0
    fn ReturnFalse(_arguments: Rest<Value>) {
        false
    }

    /// The option of this name that an open call was given after its colon, or `fail`.
    /// > f := n -> n * ValueOption("scale");; f(2 : scale := 10)
    /// 20
    fn ValueOption(cx: &mut Context, name: String) {
        cx.option(&name).cloned()
    }

    /// Gives the components as options to all that runs until `PopOptions`.
    /// > PushOptions(rec(scale := 10)); ValueOption("scale"); PopOptions(); ValueOption("scale")
    /// 10
    /// fail
    fn PushOptions(cx: &mut Context, options: Record) {
        cx.push_options(&options)
    }

    /// Takes back the options of the last `PushOptions`.
    /// > PushOptions(rec()); PopOptions()
    fn PopOptions(cx: &mut Context) {
        if !cx.pop_options()? {
            cx.remark("warning: PopOptions: no options have been pushed")?;
        }
    }

    /// Ends the program with the values as its message.
    /// > half := function(n) if IsOddInt(n) then Error(n, " is odd"); fi; return n/2; end;; half(6)
    /// 3
    fn Error(cx: &mut Context, message: Rest<Value>) {
        Err::<(), _>(Error::new(rendered(cx, &message, Style::Print)?))?
    }

    /// The value of a program that is given as a string.
    /// > EvalString("2^10")
    /// 1024
    fn EvalString(cx: &mut Context, program: String) {
        cx.run_text("string", &program, Echo::Nothing)?
    }

    /// Runs the program in a file. Only what it prints is shown.
    /// > file := TemporaryFile("a.g");; PrintTo(file, "a := 6; Print(7 * a);"); Read(file)
    /// 42
    fn Read(cx: &mut Context, file: String) {
        cx.run_text(&file, &read_file(&file)?, Echo::Nothing).map(drop)?
    }

    /// The program in a file as the body of a function without parameters. It may start with `local`.
    /// > file := TemporaryFile("a.g");; PrintTo(file, "local a; a := 6; return 7 * a;"); ReadAsFunction(file)()
    /// 42
    fn ReadAsFunction(cx: &mut Context, file: String) {
        cx.function_from_text(&file, &read_file(&file)?)?
    }

    /// `true` for RCWA and the packages it needs, whose functions are always there; else `fail`.
    /// > LoadPackage("rcwa")
    /// true
    fn LoadPackage(name: String, _details: Rest<Value>) {
        let known = ["rcwa", "resclasses", "utils", "grape", "polycyclic", "fr", "factint", "gapdoc"];
        known.contains(&name.to_lowercase().as_str()).then_some(true)
    }

    /// Milliseconds on a clock, for timing by differences.
    /// > start := Runtime();; Runtime() >= start
    /// true
    fn Runtime() {
        static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);
        ORIGIN.elapsed().as_millis() as u64
    }

    /// Starts the random choices afresh; equal seeds give equal choices.
    /// > draw := function() SetRandomSeed(7); return Random(1, 10^9); end;; draw() = draw()
    /// true
    fn SetRandomSeed(cx: &mut Context, seed: u64) {
        cx.rng.seed(seed)
    }

    /// The value of the variable or built-in with this name.
    /// > a := 5;; ValueGlobal("a")
    /// 5
    fn ValueGlobal(cx: &mut Context, name: String) {
        cx.global(&name)?.ok_or_else(|| Error::new(format!("`{name}` has not been assigned")))?
    }

    /// Whether a variable or a built-in has this name.
    /// > [IsBoundGlobal("Sum"), IsBoundGlobal("sum")]
    /// [ true, false ]
    fn IsBoundGlobal(cx: &mut Context, name: String) {
        cx.global(&name)?.is_some()
    }

    /// Assigns to the variable with this name.
    /// > BindGlobal("a", 5); a
    /// 5
    fn BindGlobal(cx: &mut Context, name: String, value: Value) {
        cx.assign(&name, value)
    }

    /// Takes the value of the variable with this name away.
    /// > a := 5;; UnbindGlobal("a"); IsBound(a)
    /// false
    fn UnbindGlobal(cx: &mut Context, name: String) {
        cx.assign(&name, ())
    }

    /// Assigns each component of the record to the variable of its name, and lists those.
    /// > AssignGlobals(rec(b := 2, a := 1)); a + b
    /// The following global variables have been assigned:
    /// [ "a", "b" ]
    /// 3
    fn AssignGlobals(cx: &mut Context, record: Record) {
        let components = record.components();
        components.iter().for_each(|(name, value)| cx.assign(name, value.clone()));
        let names = Value::list(components.into_iter().map(|(name, _)| name)).render(Style::Print)?;
        cx.print_line(&format!("The following global variables have been assigned:\n{names}"))?
    }

    /// The names of the variables that have been assigned, in order.
    /// > a := 1;; "a" in NamesUserGVars()
    /// true
    fn NamesUserGVars(cx: &mut Context) {
        let mut names = Vec::from_iter(cx.globals.assigned().map(|(name, _)| name));
        names.arrange();
        Value::list(names)
    }

    /// Ends the program if the condition is false. Above the level of `SetAssertionLevel` it is not evaluated.
    /// > Assert(1, 1/0 < 1); "level 0 skips it"
    /// "level 0 skips it"
    fn Assert(cx: &mut Context, level: usize, condition: bool, message: Option<Value>) {
        if !condition && level <= assertion_level(cx) {
            bail!(
                "{}",
                message
                    .map_or(Ok("the condition is false".into()), |text| text.render(Style::Print))?
                    .trim_end()
            );
        }
    }

    /// Whether conditions of this level are checked.
    fn Assert(cx: &mut Context, level: usize) {
        level <= assertion_level(cx)
    }

    /// Up to which level `Assert` checks.
    /// > AssertionLevel()
    /// 0
    fn AssertionLevel(cx: &mut Context) {
        assertion_level(cx)
    }

    /// Sets up to which level `Assert` checks.
    /// > SetAssertionLevel(1); Assert(1, 1 < 2); "checked"
    /// "checked"
    fn SetAssertionLevel(cx: &mut Context, level: usize) {
        cx.attach(AssertionLevel(level))
    }
);

fn assertion_level(cx: &Context) -> usize {
    cx.attachment::<AssertionLevel>().map_or(0, |checked| checked.0)
}
