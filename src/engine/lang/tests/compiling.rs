//! A program means the same wherever the compiler keeps its variables and constants.

use proptest::prelude::*;

use super::{Console, assert_values, run};
use crate::engine::testing::cases;

/// Constants stand in angle brackets, so that they can be hidden from the compiler.
fn number() -> impl Strategy<Value = String> + Clone {
    let leaf = prop_oneof![
        "[abc]",
        "«(0|1|2|-3|8|2\\^31 - 1|2147483648|9223372036854775807)»",
        "l\\[«[12]»\\]",
        "r\\.x"
    ];
    leaf.prop_recursive(3, 8, 2, |inner| {
        let operation = (inner.clone(), "[-+*/]", inner.clone(), "[-+]|mod", inner.clone());
        prop_oneof![
            3 => operation.prop_map(|(a, first, b, second, c)| format!("({a} {first} {b} {second} {c})")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("Maximum({a}, -{b})")),
        ]
    })
}

fn condition() -> impl Strategy<Value = String> + Clone {
    let comparison =
        (number(), "=|<>|<|<=|>|>=", number()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}"));
    prop_oneof![4 => comparison, 1 => r"IsBound\([bc]\)", 1 => r"IsBound\(l\[a\]\)|a in l|a in \[«2», «5»\]|IsBound\(r\.[xy]\)"]
        .prop_recursive(2, 4, 2, |inner| {
            ("(not)?", inner.clone(), "and|or", inner)
                .prop_map(|(not, a, word, b)| format!("{not} ({a} {word} {b})"))
        })
}

fn block() -> impl Strategy<Value = String> {
    let simple = prop_oneof![
        8 => (r"[abc]|l\[1\]|r\.x", number()).prop_map(|(target, value)| format!("{target} := {value} mod «1009»;")),
        2 => condition().prop_map(|condition| format!("Print({condition});")),
        1 => r"Unbind\(b\);|Add\(l, a\);|c := Remove\(l\);|c := Remove\(l, 1\);",
    ];
    simple.prop_recursive(3, 12, 3, |inner| {
        let parts = (condition(), inner.clone(), inner, "break|continue");
        (0..5, parts).prop_map(|(form, (test, one, other, leave))| match form {
            0 => format!("{one} {other}"),
            1 => format!("if {test} then {one} else {other} fi;"),
            2 => format!("for c in [«1» .. a mod «3»] do {one} if {test} then {leave}; fi; {other} od;"),
            3 => format!("while Tick() and ({test}) do {one} od; {other}"),
            _ => format!("repeat if {test} then {leave}; fi; {one} until not Tick() or b > a;"),
        })
    })
}

proptest! {
    #![proptest_config(cases(150))]
    #[test]
    fn locals_captured_variables_and_globals_agree(block in block()) {
        let outcome = |declared: &str, [open, close]: [&str; 2]| {
            let body = block.replace('«', open).replace('»', close);
            let program = format!(
                "ticks := 0;; Tick := function() ticks := ticks + 1; return ticks < 9; end;;
                 (function() {declared} a := 5; b := 2; l := [7, 5]; r := rec(x := 1); {body} return [a, b, l, r]; end)()"
            );
            // A global without a value has a message of its own.
            run(&program).map_err(|error| Some(error.fault.message).filter(|text| !text.contains("has no value")))
        };
        let general = outcome("", ["IdFunc(", ")"]);
        prop_assert_eq!(&outcome("local a, b, c, l, r;", ["(", ")"]), &general);
        // So many variables leave no room in the machine's window for some of the registers, or for any.
        for count in [248, 300] {
            let others: String = (0..count).map(|index| format!("x{index}, ")).collect();
            prop_assert_eq!(&outcome(&format!("local {others} a, b, c, l, r;"), ["(", ")"]), &general);
        }
        prop_assert_eq!(&outcome("local a, b, c, l, r; {} -> [a, c, r];", ["(", ")"]), &general);
    }
}

#[test]
fn a_global_is_read_before_the_calls_that_follow_it() {
    let change = "x := 1;; l := [10, 20];; f := IdFunc;; g := function() x := 2; l := [30, 40]; f := Fail; return 2; end;;";
    for (expression, expected) in [
        ("x + g()", "3"),
        ("[x < g(), x < g()]", "[ true, false ]"),
        ("l[g()]", "20"),
        ("f(g())", "2"),
        ("Minimum(x, 5, g())", "1"),
        ("old := l;; l[x] := g();; old", "[ 2, 20 ]"),
    ] {
        assert_values(&[(&format!("Fail := ReturnFail;; {change} {expression}"), expected)]);
    }
}

#[test]
fn the_first_fault_is_that_which_is_written_first() {
    for (program, culprit) in [
        ("missing + 1/0", "`missing`"),
        ("missing * (other + 1)", "`missing`"),
        ("missing(1/0)", "`missing`"),
        ("missing[1/0] := 1", "`missing`"),
        ("1/0 + missing", "division by zero"),
        ("if false then missing := missing + 1; fi; 1/0", "division by zero"),
        ("if false and missing = 1 or 1/0 = 1 then fi", "division by zero"),
    ] {
        let message = run(program).unwrap_err().fault.message;
        assert!(message.contains(culprit), "{program}: {message}");
    }
}

#[test]
fn a_result_takes_only_memory_that_nothing_else_holds() {
    for start in ["2^70", "1/3", "(1,2,3,4,5)"] {
        let program = format!(
            "s := {start};; x := s*s;; kept := [];; for i in [1 .. 6] do Add(kept, x); x := x*s; y := x*x; y := y*s; od;
             kept = List([2 .. 7], k -> s^k)"
        );
        assert_values(&[(&program, "true")]);
    }
    assert_values(&[(
        r#"g := (1,2)*(2,3);; SetName(g, "g"); g := g*g;; g := g*(1,4);; g := g*(); g"#,
        "(1,2,3,4)",
    )]);
}

#[test]
fn an_instruction_takes_other_operands_than_those_that_it_has_settled_on() {
    let operands = ["3", "-2^62", "2^70", "2/3", "1.5", "true", "'c'", "[1, 2]", "[[1], [2]]", "rec(b := 1)"];
    for body in [
        "return [x + x, x*x - 1, -x];",
        "return [x mod 7, x mod 2 = 1];",
        "return [x = x, x = 3, x in [3, 5]];",
        "return [[x][1], [[x]][1][1], rec(a := rec(b := x)).a.b];",
        "l := [x, x, x]; l[2] := x; Add(l, x); return [l, l[2], IsBound(l[5])];",
        "l := rec(a := 0); l.a := x; l := [l]; return l[Length(l)].a;",
        "for l in [x, x] do od; return (y -> l)(x);",
    ] {
        let after = |earlier: &str, operand: &str| {
            let mut console = Console::new();
            console.run(&format!("f := function(x) local l; {body} end;;")).unwrap();
            (0..6).for_each(|_| _ = console.run(&format!("f({earlier})")));
            console.run(&format!("f({operand})")).map_err(|error| error.fault.message)
        };
        for operand in operands {
            let expected = after("", operand);
            operands
                .iter()
                .for_each(|earlier| assert_eq!(after(earlier, operand), expected, "{body} after {earlier}"));
        }
    }
}
