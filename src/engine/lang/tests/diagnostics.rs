//! The messages for faulty programs.

use super::run;

fn messages(programs: &[&str]) -> String {
    let message = |program: &&str| run(program).expect_err(program).rendered;
    programs.iter().map(message).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn syntax() {
    insta::assert_snapshot!(messages(&[
        "1 +",
        "a := [1, 2;",
        "if 1 = 1 then\n  Print(1);\nod;",
        "3n + 1",
        "2^3^4",
        "2 ** 3",
        "1 == 1",
        "1 < 2 < 3",
        "7 % 2",
        "7 ≡ 1 mod 3",
        "\"open",
        "'ab'",
        "break;",
        "return 1;",
        "f(1) := 2",
        "function(a, a) end",
        "1 \u{1b}[2J",
    ]));
}

#[test]
fn evaluation() {
    insta::assert_snapshot!(messages(&[
        "ClassTranspositon(0, 2, 1, 2)",
        "total := 1;; Total + 1",
        "f := function() local n; return n; end;; f()",
        "1 + 1/0 + 2",
        "[1, 2][3]",
        "[1, 2][0]",
        "rec(modulus := 2).modulos",
        "if 1 then fi",
        "5(2)",
        "a := Print(\"\")",
        "(n -> n)(1, 2)",
        "\"a\" + 1",
        "[1, 3 .. 8]",
        "(1,2,1)",
        "List([1, 0], n ->\n  1/n)",
        "Filtered([1], n -> n)",
        "EvalString(\"1 + nothing\")",
        "Error(\"n is \", 5)",
    ]));
}

#[test]
fn arguments() {
    insta::assert_snapshot!(messages(&[
        "QuoInt(1)",
        "QuoInt(1, [2])",
        "mKnot(4)",
        "ResidueClass(Integers, 0, 1)",
        "ClassShift(1)",
        "ClassTransposition(0, 2, 2, 4)",
        "RcwaMapping([[1, 0, 2], [1, 0, 2]])",
        "RcwaMapping([[1, 0, 2], [3, 1]])",
        "RcwaMapping(\"(0(2),1(4)\")",
        "RcwaMapping([[2, 0, 1]])^-1",
        "(1/2)^ClassShift(0, 1)",
        "Union(ResidueClass(0, 2), [1/2])",
        "IdealOfIndex(0)",
        "Sign(ClassShift(Z_pi(2), 0, 2))",
        "ResidueClass([0, 0], [[1, 2], [2, 4]])",
        "ClassRotation(0, 2, 3)",
        "ClassShift(0, 2) * ClassShift(Z_pi(2), 0, 2)",
    ]));
}
