//! How built-ins are declared.

/// Declares the built-ins of a file as its `METHODS`. Calls, help, completion and the reference all come from
/// the declaration, and a test runs its examples.
///
/// ```text
/// builtins!(
///     /// The summary.
///     /// > Modulus(ClassShift(1, 4))
///     /// 4
///     fn Modulus(f: Mapping) {
///         f.modulus()
///     }
/// );
/// ```
///
/// - The declarations are plain Rust in round brackets, which is what rustfmt formats inside a macro.
/// - A first parameter `&mut Context` is optional. The others have types that implement `FromValue`;
///   a last `Option<T>` is optional and a last `Rest<T>` takes all remaining arguments.
/// - The body's value implements `IntoValue`. It may use `?`, `bail!` and `return Ok(..)`.
/// - Mappings, unions and groups lie over any ring, unless the parameter is an `OverZ<T>` or an `OverPlane<T>`.
/// - A name may be declared any number of times, in any files. A call runs the first method whose parameters
///   all convert, trying those with fewer `Value` parameters first. `Error::next_method` passes it on.
/// - `#[operator = "+"]` declares an operator: `"-"` (also with one operand), `"*"`, `"/"`, `"^"`, `"mod"`,
///   `"in"`, `"="`, `"<"`, `"[]"`, and `"."`, whose second argument is an integer or a string. Without a
///   method, `a/b`, `a^n` and `a^b` fall back on `"*"`, `One` and `Inverse`.
/// - `#[shortcut(By(function))]` gives a `Shortcut`, for the few built-ins that inner loops call.
/// - `const fn` declares a value, such as `Integers`.
/// - In the comment, a line that starts with `>` is an example, and the lines after it are its output.
///   Examples of one declaration share their variables.
macro_rules! builtins {
    ($(
        $(#[doc = $doc:literal])*
        $(#[operator = $operator:literal])?
        $(#[shortcut($($shortcut:tt)+)])?
        $($word:ident)+ ($($parameters:tt)*) $body:block
    )*) => {
        #[allow(non_snake_case, reason = "parameters are named as the reference shows them")]
        pub const METHODS: &[$crate::engine::lang::library::Method] = &[$(
            $crate::engine::lang::library::method!(
                concat!($($doc, "\n"),*), [$($($shortcut)+)?], [$($word)+ $($operator)?] ($($parameters)*) $body
            )
        ),*];
    };
}
pub(crate) use builtins;

macro_rules! method {
    (@shortcut []) => { None };
    (@shortcut [$($shortcut:tt)+]) => { Some($crate::engine::lang::value::Shortcut::$($shortcut)+) };
    (@head [const fn $name:ident]) => { (stringify!($name), Role::Constant) };
    (@head [fn $name:ident]) => { (stringify!($name), Role::Function) };
    (@head [fn $name:ident $operator:literal]) => { ($operator, Role::Operator) };
    (
        $comment:expr, $shortcut:tt, $head:tt
        ($cx:tt: &mut Context $(, $parameter:ident: $Type:ty)* $(,)?) $body:block
    ) => {{
        use $crate::engine::lang::library::{Role, Method, Parameter};
        #[allow(unused_imports, reason = "a constant converts no argument")]
        use $crate::engine::lang::{Context, Error, FromValue, IntoValue, Result, Value};

        #[allow(clippy::too_many_arguments, reason = "GAP fixes the arguments of a built-in")]
        fn run(
            $cx: &mut Context,
            $($parameter: $Type),*
        ) -> Result<impl IntoValue + use<>> {
            Ok($body)
        }

        let (name, role) = $crate::engine::lang::library::method!(@head $head);
        let parameters: &[Parameter] = const { &[$(Parameter::of::<$Type>(stringify!($parameter))),*] };
        Method {
            name,
            role,
            comment: $comment,
            parameters,
            shortcut: $crate::engine::lang::library::method!(@shortcut $shortcut),
            call: |cx, _arguments: &[Value]| {
                $(
                    let $parameter = <$Type as FromValue>::from_arguments(_arguments).ok_or_else(Error::next_method)?;
                    let _arguments = _arguments.get(1..).unwrap_or_default();
                )*
                run(cx, $($parameter),*).map(IntoValue::into_value)
            },
        }
    }};
    ($comment:expr, $shortcut:tt, $head:tt ($($parameters:tt)*) $body:block) => {
        $crate::engine::lang::library::method!($comment, $shortcut, $head (_: &mut Context, $($parameters)*) $body)
    };
}
pub(crate) use method;
