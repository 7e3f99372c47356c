use std::time::Duration;

use super::*;
use crate::engine::arith::Int;
use crate::engine::rcwa::gallery::{GALLERY, Sample};
use crate::engine::rcwa::{Class, Integers, Union, testing};
use crate::engine::testing::mutated;

fn read(text: &str) -> Mapping {
    parse(text, &Budget::unlimited()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

const COLLATZ: &[&str] = &[
    "n/2 if n = 0(2), 3n+1 if n = 1(2)",
    "n/2 if even else 3n+1",
    "[[1,0,2],\n [3,1,1]];",
    "[[1,2,3,1,1],[0,2,1,0,2]]",
    "n ↦ n∕2 if n ≡ 0 (mod 2); n ↦ 3·n + 1 if n ≡ −1 (mod 2).",
    "C(x) = { x/2, if x is even,\n 1 + 3*x, otherwise }",
    "f: N -> N/2 IF N % 2 == 0, ELSE 0x3*N+1",
    "# halve or triple\n(1/2)n for n = 0,2 mod 4\n3(n+1)-2 for n in 1(4) U 3(4)\n",
    "n/2^1 on 0(2), 3n+1 when n mod 4 = 1 or n ∈ 3(4)",
    "n/2 if n = 0(4) else n/2 if even else 3n+1",
    "3n+1 if odd, n/2 else",
    "𝑛/2 if 2 | 𝑛, 3𝑛 + 1 if 2 ∤ 𝑛",
    "n/2 if n ≢ 1 (mod 2), 3n+1 if n ∉ 0(2)",
    "3*n+1 if n % 2 != 0 else n//2",
    "Rcwa mapping of Z with modulus 2\n\n   /\n   | n/2 if n in 0(2)\n n |-> < 3n+1 if n in 1(2)\n   |\n   \\\n",
    "n/2 if n = 0(2) (6n+2)/2 if n = 1(2)",
    "n/2 if n % 2 == 0\n-(-3n-1) if n % 2 == 1",
    "n/2 if n%2==0, 3(1)n+1 otherwise",
    "n/2 if 2|n -(-3n-1) otherwise",
    "n/2 if 2|n 3(1)n+1 if n % 2 == 2 -1",
    "n/2 if n even T: n -> 3n+1 if odd",
    "n/2 for even n and 3n+1 for odd n",
    "f(n) = 1(2)n/4 if n 0(2), 3n+1 if n 1(4) or n 3(4)",
    "n/2 (n even), 3n+1 (n ≡ 1 mod 2)",
    "n/2, n even; 3n+1, n odd",
    "if n mod 2 = 0 then n := n/2 else n := 3*n+1",
    r"{\displaystyle f(n)={\begin{cases}{\frac {n}{2}}&{\text{if }}n\equiv 0{\pmod {2}},\\[4px]
        3n+1&{\text{if }}n\equiv 1{\pmod {2}}.\end{cases}}}",
    "n/2 if n even, 3n+1 if n is not even",
    "n/2 if 2 divides n, 3n+1 if 2 | n-1",
    "n/2 if n is divisible by 2, 3n+1 if n = ±1 mod 4",
    "3n+1 if n % 4 in (1,3), n/2 if n mod 4 not in {1, 3}",
    "3n+1 if n % 4 = ±1, 0.5n if n % 2 < 1",
    "n/2 if n = 0 mod 4 or not n % 2 and n != 0 (mod 2^2), otherwise 3n+1",
    "if n is even then n/2 else 3n+1",
    "If n is even, n/2. If n is odd, 3n+1.",
    "if n mod 4 = 0 then n/2 elif n mod 2 = 0 then n/2 else 3*n+1 fi",
    "if n mod 2 = 0 then if n mod 4 = 0 then n/2 else n div 2 fi else 3*n+1 fi;",
    "even: n/2, odd: 3n+1",
    "n even -> n/2\nn odd -> 3n+1",
    "0(2): n/2, 1(4) U 3(4): 3n+1",
    "n = 0 mod 2: n/2; otherwise: 3n+1",
    "2k -> k, 2k+1 -> 6k+4",
    "2k ↦ k\n4j+1 ↦ 12j+4\n4k-1 ↦ 12k-2",
    "f(2n) = n, f(2n-1) = 6n-2",
    "A(2k) → A(k); A(2k+1) → A(6k+4)",
    "n//2 if n%2==0 else 6*(n//2)+4",
    "3*n+1 if n%2 else n//2",
    "f = lambda n: 3*n+1 if n&1 else n>>1",
    "(Python) def A006370(n): return 3*n+1 if n&1 else n>>1 # the Collatz map",
    "def collatz(n):\n    if n % 2 == 0:\n        return n // 2\n    return 3 * n + 1\n",
    "def f(n):\n  if n%4 == 0: return n//2\n  elif n%2: return 3*n+1\n  else: return n//2",
    "n%2 ? 3*n+1 : n/2",
    "n => (n % 2 === 0) ? n / 2 : n%4 == 1 ? 3*n+1 : (n<<1)+n+1",
    "long step(long n) { if (n & 1) return 3*n + 1; else return n >> 1; }",
    "if(n%2, 3*n+1, n/2)",
    "(PARI) a(n)=if(!(n%2), n\\2, n%4==1, 3*n+1, if(n%4==3, 3*n+1, 0)) \\\\ a comment",
    "f[n_] := If[EvenQ[n], n/2, 3 n + 1]",
    "f := n -> `if`(n::even, n/2, 3*n+1);",
    "f := proc(n) if n mod 2 = 0 then n/2 else 3*n+1 end if end proc;",
    "function(n) if n mod 2 = 0 then return n/2; else return 3*n+1; fi; end",
    "(7n+2-(-1)^n(5n+2))/4",
    "(n%2)*(3n+1) + (n%2==0)*n/2",
    "⌊n/2⌋ + (n - 2floor(n/2))(5⌈n/2⌉ - 1)",
    "d=2, m=(1,6), x=(0,1)",
    "m = 1,6; r = 0,-2",
    r"\begin{cases} n/2 & \text{if } n \equiv 0 \pmod{2} \\ 3n+1 & \text{if } n \equiv 1 \pmod{2} \end{cases}",
    r"$$T(x) = \begin{cases} \frac{x}{2}, & x \text{ even}, \\ 3 \cdot x+1, & \text{otherwise.} \end{cases}$$",
    r"f(n)=\left\{\begin{array}{ll} \lfloor n/2 \rfloor & \mbox{if $n \not\equiv 1 \bmod 2$} \\
        3n+1 & n \bmod 4 \in \{1,3\} \end{array}\right.",
];

#[test]
fn every_way_of_writing_a_mapping_gives_the_same_one() {
    let collatz = Mapping::from_words(&[[1, 0, 2], [3, 1, 1]]).unwrap();
    let outcomes = COLLATZ.iter().map(|text| (text, parse(text, &Budget::unlimited())));
    let misread: Vec<_> = outcomes.filter(|(_, outcome)| outcome.as_ref() != Ok(&collatz)).collect();
    assert!(misread.is_empty(), "{misread:#?}");
}

#[test]
fn products_are_read_from_the_left() {
    let [s, t] = [[0, 2, 1, 4], [1, 3, 2, 3]].map(|classes| Mapping::transposition(classes).unwrap());
    assert_eq!(read("(0(2),1(4))*(1(3),2(3))"), s.then(&t).unwrap());
    assert_eq!(read("((0(2),1(4))(1(3),2(3)))^-1"), t.then(&s).unwrap());
    assert_eq!(read("(0(2),1(4))^(1(3),2(3))"), s.conjugated(&t).unwrap());
    assert_eq!(read("cs(0(2))^(3)/cs(0(2))*()"), read("n+4 if even else n"));
    assert_eq!(read("cr(1(2))"), read("2-n if odd else n"));
    assert_eq!(read("(2(n+1))/2"), read("n+1"));
}

#[test]
fn what_is_shown_can_be_read_back() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let mapping = testing::mapping(&Integers, &mut rng)
            .then(&testing::permutation(&Integers, &mut rng, 1))
            .unwrap();
        assert_eq!(read(&mapping.to_string()), mapping);
        assert_eq!(read(&mapping.latex("n", "if").unwrap()), mapping);
    }
}

#[test]
fn rounding_means_what_it_means_for_each_integer() {
    type Plain = fn(i64) -> i64;
    let formulas: [(&str, Plain); 7] = [
        ("floor(3n/2)", |n| (3 * n).div_euclid(2)),
        ("⌈4n/3⌉", |n| -(-4 * n).div_euclid(3)),
        ("n + (n>>1) - n//-3", |n| n + (n >> 1) - (-n).div_euclid(3)),
        ("3*n+1>>2 if n&1 else (n//6) % 5", |n| {
            if n & 1 == 1 { (3 * n + 1) >> 2 } else { n.div_euclid(6).rem_euclid(5) }
        }),
        ("n*3^(n%3) if n//2 is odd else ceil(floor(n/4)*1.5)", |n| match n.div_euclid(2) & 1 {
            1 => n * 3_i64.pow(n.rem_euclid(3) as u32),
            _ => -(-3 * n.div_euclid(4)).div_euclid(2),
        }),
        ("3k -> k//2, 3k+1 -> k%4, 3k-1 -> -k", |n| {
            [n.div_euclid(6), n.div_euclid(3).rem_euclid(4), -(n + 1) / 3][n.rem_euclid(3) as usize]
        }),
        ("d=3, m=[6,7,-1], x=[0,1,2]", |n| {
            let residue = n.rem_euclid(3) as usize;
            ([6, 7, -1][residue] * n).div_euclid(3) + [0, 1, 2][residue]
        }),
    ];
    for (text, plain) in formulas {
        let mapping = read(text);
        (-100..100).for_each(|n| assert_eq!(mapping.apply_int(&n.into()), plain(n).into(), "{text} at {n}"));
    }
}

#[test]
fn a_piece_may_halt_and_a_short_fractran_program_is_such_a_mapping() {
    let written = |text: &str| super::read(text, &Budget::unlimited()).unwrap();
    let halts = Union::new(&Integers, [Class::words(1, 6), Class::words(5, 6)]).unwrap();
    let expected = Rule::Partial { mapping: read("3n/2 if even else 5n/3 if 3|n else n"), halts };
    for text in [
        "3n/2 if even, 5n/3 if n = 3(6), halt if n = ±1 mod 6",
        "2k -> 3k, 6k+3 -> 10k+5, otherwise halt",
        "3/2, 5/3",
        &expected.to_string(),
        "[6/4 5/3]",
        r"\left(\frac{3}{2}, \frac{5}{3}\right)",
    ] {
        assert_eq!(written(text), expected, "{text}");
        assert!(parse(text, &Budget::unlimited()).is_err());
    }
}

#[test]
fn the_prime_game_is_run_and_not_listed() {
    let text = Sample::named(GALLERY, "primegame").unwrap().text;
    let Ok(Rule::Program(game)) = super::read(text, &Budget::unlimited()) else { panic!("no program") };
    assert_eq!(game.modulus(), 6_469_693_230_i64.into());
    let terms = std::iter::successors(Some(Int::new(2)), |term| Some(game.apply(term)));
    let exponents = terms
        .skip(1)
        .filter_map(|term| term.trailing_zeros().filter(|&zeros| u64::from(zeros) + 1 == term.bits()));
    assert_eq!(Vec::from_iter(exponents.take(6)), [2, 3, 5, 7, 11, 13]);
    assert_eq!(super::read(&game.to_string(), &Budget::unlimited()), Ok(Rule::Program(game)));
}

#[test]
fn many_cases_are_read_within_their_budget() {
    let cases = |joint| Vec::from_iter((0..2003).map(|r| format!("n+{r} if n % 2003 == {r}"))).join(joint);
    let listed = read(&cases(", "));
    assert_eq!((listed.apply_int(&Int::new(4000)), &listed), (Int::new(5997), &read(&cases(" else "))));
    let ended = Budget::unlimited().limited(Duration::ZERO);
    assert!(matches!(parse(&cases(", "), &ended), Err(NotationError::Stop(_))));
}

#[test]
fn faults_are_named_at_their_place() {
    let faults = [
        ("n/2 if even, n if n = 0(3)", "n if n = 0(3)", "piece 2: it overlaps piece 1 on 0(6)"),
        ("n/2 if even", "n/2 if even", "the pieces leave a gap: none covers 1(2)"),
        ("n if odd else n/4", "n/4", "piece 2: n/4 is not integral on 0(2): try n = 2"),
        ("n if even else n*n", "n*n", "this is not affine: a formula must have the form (an+b)/c"),
        ("n if even else 3k", "k", "expected the variable `n`, found `k`"),
        ("n if n = 1(0)", "0", "a modulus must be positive"),
        (
            "n/2 if even, 3n+1",
            "",
            "expected `if` and a condition, or `otherwise`, found the end of the input",
        ),
        ("|n|", "", "expected a formula, such as `3n+1`, found the end of the input"),
        ("halt if n = 1 else n", "n = 1", "a condition must go by residue classes, as `n = 1 mod 4` does"),
        ("n if n%3 == 1 or 2 else 0", "2", "expected a condition, such as `even` or `n = 1(4)`"),
        ("a(n)=n+n>>1", "n+n>>1", "PARI/GP and C differ on what is shifted here: add brackets"),
        ("2k -> k, k/2 -> 1", "k/2", "a rule is for a class, such as `2k+1`"),
        ("2k -> k, 4k+1 -> k", "2k -> k, 4k+1 -> k", "the pieces leave a gap: none covers 3(4)"),
        (
            "n + (halt if odd else 1)",
            "n + (halt if odd else 1)",
            "`halt` is no number: it must stand alone in its case",
        ),
        ("d=3, m=(1,3), x=(0,1)", "d=3, m=(1,3), x=(0,1)", "each list must have d entries"),
        ("n//10^9", "n//10^9", "too large: the result would consist of more than 2097152 residue classes"),
        ("n+9^9999999", "9^9999999", "a number may have at most 1048576 bits"),
        ("[[1,0,2],[3,0,2]]", "[3,0,2]", "piece 2: 3n/2 is not integral on 1(2)"),
        ("[[1,0,2],[3,1]]", "[3,1]", "piece 2: expected [a,b,c]"),
        ("cs(0(2))*(0(2),2(4))", "2(4)", "piece 2: its class 2(4) overlaps 0(2) of piece 1"),
    ];
    for (text, place, message) in faults {
        let Err(NotationError::Fault(fault)) = parse(text, &Budget::unlimited()) else {
            panic!("{text} was read")
        };
        assert_eq!((&text[fault.span], fault.message.as_str()), (place, message));
    }
    for opening in ["(", "if odd then ", "n%2 ? ", "\\frac "] {
        let nested = move || parse(&format!("{}n", opening.repeat(10_000)), &Budget::unlimited());
        let outcome = crate::engine::threads::on_deep_stack("reader", nested).unwrap();
        assert!(outcome.unwrap_err().to_string().contains("nested at most"), "{opening}");
    }
}

#[test]
fn damaged_text_is_read_or_refused_at_a_place_within_it() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let seed = rng
            .choice(COLLATZ.iter().chain(&["(0(2),1(4))^2/cs(1(3))^cr(0(2))"; 3]).collect::<Vec<_>>())
            .unwrap();
        let text = mutated(&mut rng, seed, "0123()[]{},n*/^-+ \n|≡≠−#\\%?:&");
        if let Err(NotationError::Fault(fault)) =
            parse(&text, &Budget::unlimited().limited(Duration::from_millis(100)))
        {
            assert!(text.get(fault.span).is_some(), "{text}");
        }
    }
}
