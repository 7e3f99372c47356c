//! Laws that hold for random arguments, which the programs draw from a fixed seed.

use super::assert_values;

/// Checks `law` on 60 draws, and shows those on which it fails.
#[track_caller]
fn assert_law(draw: &str, law: &str) {
    let program = format!(
        "list := n -> List([1 .. Random(0, n)], i -> Random([-3, -1, 0, 1/2, 1, 2, 7, 2^70]));;
         map := {{}} -> Product([1 .. 3], i -> ClassTransposition(Random(ClassPairs(4)))) * ClassShift(Random(0, 2), 3);;
         set := {{}} -> ResidueClassUnion(Integers, 12, List([1 .. 5], i -> Random(0, 11)), [Random(0, 9)], [Random(0, 9)]);;
         Filtered(List([1 .. 60], i -> [{draw}]), x -> not CallFuncList({law}, x))"
    );
    assert_values(&[(&program, "[]")]);
}

#[test]
fn sorting_orders_and_keeps_the_entries() {
    assert_law(
        "list(12)",
        "l -> IsSortedList(SortedList(l)) and ForAll(l, x -> Length(Positions(l, x)) = Length(Positions(SortedList(l), x)))",
    );
    assert_law("list(12)", "l -> Permuted(l, SortingPerm(l)) = Reversed(SortedList(l, {a, b} -> a > b))");
    assert_law("list(12)", "l -> List(Collected(l), First) = Set(l) and Set(DuplicateFreeList(l)) = Set(l)");
}

#[test]
fn tuples_of_words_sort_like_any_lists() {
    let tuples = "List([1 .. 9], i -> List([1 .. Random(0, 3)], j -> Random([-2^63, 0, 1])))";
    assert_law(tuples, "l -> SortedList(l) = SortedList(l, {a, b} -> a < b)");
}

#[test]
fn words_calculate_as_large_integers_do() {
    let edge = "Random([0, 1, -1, 2, -8, 12, 2^31, 2^62, 2^63 - 1, -2^63])";
    let law = "function(a, b) local l, big; l := [a, b]; big := 2^70;
        return l[1] + b * a - -b = ((a * big) + b * (a * big) + b * big) / big and (a < l[2]) = (a * big < b * big)
            and (b = 0 or a / b = a * big / (b * big) and a mod b = (a * big) mod (b * big) / big); end";
    assert_law(&format!("{edge}, {edge}"), law);
}

#[test]
fn set_operations_agree_with_membership() {
    let law = "{a, b} -> ForAll([-12 .. 12], n -> (n in Union(a, b)) = (n in a or n in b)
        and (n in Intersection(a, b)) = (n in a and n in b) and (n in Difference(a, b)) = (n in a and not n in b))";
    for draw in [
        "list(6), list(6)",
        "List(list(12), n -> Random(-9, 9)), Filtered(list(4), IsInt)",
        "set(), set()",
        "set(), Filtered(list(6), IsInt)",
        "Filtered(list(6), IsInt), set()",
    ] {
        assert_law(draw, law);
    }
}

#[test]
fn selections_are_sorted_distinct_and_counted() {
    assert_law(
        "list(6), Random(0, 4)",
        "{l, k} -> IsSet(Combinations(l, k)) and Length(Combinations(l, k)) = NrCombinations(l, k)",
    );
    assert_law("list(4), Random(0, 3)", "{l, k} -> Set(Arrangements(l, k), SortedList) = Combinations(l, k)");
    assert_law("list(3), Random(0, 3)", "{l, k} -> Set(Tuples(l, k), SortedList) = UnorderedTuples(l, k)");
}

#[test]
fn number_theory_meets_its_definitions() {
    assert_law(
        "Random(1, 300)",
        "n -> Phi(n) = Number([1 .. n], k -> Gcd(k, n) = 1) and Sigma(n) = Sum(DivisorsInt(n)) and Product(Factors(-n)) = -n",
    );
    assert_law(
        "Random(1, 10^40), Random(2, 99)",
        "{n, b} -> b^LogInt(n, b) <= n and n < b^(LogInt(n, b) + 1)",
    );
    assert_law(
        "Random(0, 10^6), Random(1, 99), Random(1, 99)",
        "{n, a, b} -> ChineseRem([a, b], [n mod a, n mod b]) = n mod Lcm(a, b)",
    );
}

#[test]
fn digits_make_up_the_number() {
    let law = "function(n, q) local d; d := CoefficientsQadic(n, q);
        return ForAll(d, x -> 0 <= x and x < q) and Last(d) <> 0 and Sum([1 .. Length(d)], i -> d[i] * q^(i - 1)) = n; end";
    assert_law(
        "Random(0, 9)^Random(0, 300) * 6^Random(0, 200), Random([2, 3, 6, 10, 2^32, 2^64, 3^50])",
        law,
    );
}

#[test]
fn sums_and_products_are_those_from_the_left() {
    let terms = "List([1 .. Random(1, 30)], i -> Random([1, -3, 1/7^300, 2^900, 3/2^70, i^99, [1, 2]]))";
    assert_law(terms, r"l -> Sum(l) = Iterated(l, \+) and Product(l) = Iterated(l, \*)");
}

#[test]
fn a_value_is_found_where_it_first_is() {
    let law = "{l, x, k} -> Position(l, x, k) = First([k + 1 .. Length(l)], i -> l[i] = x)";
    assert_law("list(9), Random([2, 1/2, 2^70]), Random(0, 3)", law);
}

#[test]
fn truth_values_are_kept_as_any_others() {
    let law = "function(l, x) local edited, mixed; mixed := Concatenation([fail], List(l, IsInt)); Remove(mixed, 1);
        edited := function(l) Add(l, true); l[1] := x; Remove(l, 1); Add(l, false, 1);
          return [Reversed(l), Set(l), l{[1 .. Length(l)]}, Concatenation(l, l), Position(l, true), IsSet(l), String(l)]; end;
        return edited(List(l, IsInt)) = edited(mixed); end";
    assert_law("list(4), Random([true, false, 3])", law);
}

#[test]
fn a_number_names_the_same_component_as_its_digits() {
    let law = r#"function(n) local r; r := rec(); r.(n) := 1; r.(Concatenation("0", String(n))) := 2;
        return r.(String(n)) = 1 and IsBound(r.(n)) and not IsBound(r.(n + 1)) and String(n) in RecNames(r); end"#;
    assert_law("Random([0, 7, -7, 2^31 - 1, 2^31, 2^32, 2^70])", law);
}

#[test]
fn a_part_is_found_where_it_first_is() {
    let law = "{l, part, after, f} -> PositionSublist(List(l, f), List(part, f), after)
        = First([after + 1 .. Length(l) - Length(part) + 1], i -> l{[i .. i + Length(part) - 1]} = part)";
    let word = |most| format!("List([1 .. Random(0, {most})], i -> Random([97, 97, 98]))");
    assert_law(&format!("{}, {}, Random(0, 3), Random([IdFunc, CharInt, String])", word(20), word(5)), law);
}

#[test]
fn vectors_of_words_calculate_entry_by_entry() {
    let vector = "List([1 .. 3], i -> Random([1, -2, 4, 2^62]))";
    let law = r"{v, w, f} -> f(v, w) = ListN(v, w, f) and f(v, 2) = List(v, x -> f(x, 2)) and f(4, w) = List(w, x -> f(4, x))
        and v * w = Sum(ListN(v, w, \*))";
    assert_law(&format!(r"{vector}, {vector}, Random([\+, \-, \mod])"), law);
}

#[test]
fn shortcuts_agree_with_the_methods() {
    let edge = "Random([0, 1, -1, -8, 12, 2^63 - 1, -2^63])";
    let law =
        "function(a, b) global := Random([Maximum, Minimum, Gcd, QuoInt, RemInt]); if b = 0 then b := 7; fi;
        if global(a, b) <> CallFuncList(global, [a, b]) then return false; fi;
        global := Random([AbsInt, IsEvenInt, IsOddInt]); return global(a) = CallFuncList(global, [a]); end";
    assert_law(&format!("{edge}, {edge}"), law);
    let law = "function(l, x) local k; k := ShallowCopy(l); Add(l, x); CallFuncList(Add, [k, x]);
        return l = k and Remove(l) = CallFuncList(Remove, [k]) and l = k and Length(l) = Number(k); end";
    assert_law("list(3), Random([1, 'a', [2]])", law);
    let law = "function(s, x) local t, f; t := ShallowCopy(s); f := Random([AddSet, RemoveSet]);
        f(s, x); CallFuncList(f, [t, x]); return s = t and IsSet(s) and (x in s) = (f = AddSet); end";
    assert_law("Set(list(5), n -> Int(n) mod 6), Random(-1, 6)", law);
}

#[test]
fn a_mapping_moves_a_word_as_it_moves_any_integer() {
    // The table of words is built after some calls, and the large starts overflow it.
    let law = "function(f, n) return ForAll([n .. n + 40], k -> k^f = Image(f, k) and (4*k)^f = Image(f, 4*k)); end";
    assert_law("Random([mKnot(5), RcwaMapping([[1,0,2],[3,1,2]])]), Random([-20, 2^61 - 50, -2^61])", law);
}

#[test]
fn elimination_inverts_or_finds_the_kernel() {
    let law = "M -> Length(NullspaceMat(M)) = 3 - RankMat(M) and ForAll(NullspaceMat(M), v -> IsZero(v * M))
        and Determinant(M^2) = Determinant(M)^2 and (Determinant(M) = 0 or IsOne(M / M))";
    assert_law("List([1 .. 3], i -> List([1 .. 3], j -> Random(-1, 1)))", law);
    assert_law("List([1 .. 3], i -> List([1 .. 3], j -> Random([0, 0, 2, -1/3, 2^70])))", law);
}

#[test]
fn printed_values_read_back() {
    let law = "x -> EvalString(String([x])) = [x]";
    for draw in [
        "map()",
        "SparseRep(map())",
        "set()",
        "rec(l := list(4), s := \"a\\\"\\n\\001\", p := (1, Random(2, 9)))",
    ] {
        assert_law(draw, law);
    }
}
