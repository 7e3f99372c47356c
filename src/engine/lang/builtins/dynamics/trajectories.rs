//! `Trajectory` in all its forms, and measures of growth.

use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::dynamics::terms::{self, End};
use crate::engine::rcwa::dynamics::trajectory::Trajectory;
use crate::engine::rcwa::dynamics::{gluck_taylor_invariant, guessed_divergence, word_terms};

/// What is listed for each term.
enum Form {
    Terms,
    Residues(Factor),
    AllCoeffs,
    LastCoeffs,
}

impl Form {
    fn of(ring: &Ring, argument: Option<Value>) -> Result<Form> {
        let Some(argument) = argument else { return Ok(Form::Terms) };
        match (argument.get::<String>().as_deref(), ring.as_factor(&argument)) {
            (Some("AllCoeffs"), _) => Ok(Form::AllCoeffs),
            (Some("LastCoeffs"), _) => Ok(Form::LastCoeffs),
            (_, Some(modulus)) => Ok(Form::Residues(modulus)),
            _ => Err(argument.is_not("a modulus, \"AllCoeffs\" or \"LastCoeffs\"")),
        }
    }
}

/// Gathers terms as a packed list for as long as they are words.
#[derive(Default)]
struct Gathered {
    words: Vec<i64>,
    later: Vec<Value>,
}

impl Gathered {
    #[inline(always)]
    fn push(&mut self, term: Value) {
        match term.as_word() {
            Some(word) if self.later.is_empty() => self.words.push(word),
            _ => self.later.push(term),
        }
    }

    fn into_list(self) -> Value {
        if self.later.is_empty() {
            return Value::List(List::from_words(self.words));
        }
        Value::list(self.words.into_iter().map(Value::Word).chain(self.later))
    }
}

fn of_point(cx: &Context, f: &Mapping, start: &Element, end: &End, form: Form) -> Result<Value> {
    let budget = cx.budget();
    if matches!(form, Form::Terms)
        && let Some(words) = word_terms(f, start, end)
    {
        return Ok(Value::List(List::from_words(words)));
    }
    let mut list = Gathered::default();
    let keep = |term: &Element| list.push(term.clone().into_value());
    match form {
        Form::Terms => terms::list_terms(f, start, end, budget, keep)?,
        Form::Residues(modulus) => terms::list_residues(f, start, end, &modulus, budget, keep)?,
        Form::AllCoeffs => {
            return Ok(terms::accumulated_maps(f, start, end, budget)?.into_value());
        }
        Form::LastCoeffs => {
            return Ok(terms::accumulated_map(f, start, end, budget)?.into_value());
        }
    }
    Ok(list.into_list())
}

fn of_set(cx: &Context, f: &Mapping, start: &Value, end: &End, form: Form) -> Result<Value> {
    let ring = f.ring();
    if start.as_list().is_none() && start.get::<Union>().is_none() {
        return Err(start.is_not(&format!("an element or a subset of {ring}")));
    }
    let start = ring.to_set(start)?;
    let sets = terms::list_sets(f, &start, end, cx.budget())?;
    match form {
        Form::Terms => Ok(Value::list(sets)),
        Form::Residues(modulus) if start.is_finite() => {
            let modulus = rcwa::classes::checked_modulus(ring, &modulus)?;
            let reduced = |point| ring.reduce(point, &modulus);
            Ok(Value::list(sets.iter().map(|set| Value::list(set.included().iter().map(reduced)))))
        }
        Form::Residues(_) => bail!("only points and finite sets have residues"),
        Form::AllCoeffs | Form::LastCoeffs => bail!("only the trajectory of a single point has coefficients"),
    }
}

builtins!(
    /// The trajectory of `n`, which may be a point, a finite set or a union of classes. If `end` is a number,
    /// there are so many terms; if it is a set, the last term is the first that lies in it, or the first union
    /// that equals it. If `form` is a modulus, the terms are reduced by it. `"AllCoeffs"` gives for each term the
    /// affine map of the steps so far, and `"LastCoeffs"` only the last of these.
    /// > T := RcwaMapping([[1,0,2],[3,1,2]]);; Trajectory(T, 13, [1])
    /// [ 13, 20, 10, 5, 8, 4, 2, 1 ]
    /// > Trajectory(T, 13, 5, 2)
    /// [ 1, 0, 0, 1, 0 ]
    /// > Trajectory(T, 13, [1], "LastCoeffs")
    /// [ 9, 11, 128 ]
    /// > Trajectory(T, ResidueClass(0, 4), Integers)
    /// [ 0(4), 0(2), Integers ]
    fn Trajectory(cx: &mut Context, f: Mapping, n: Value, end: Value, form: Option<Value>) {
        let ring = f.ring();
        let (mut points, set);
        let end = match &end {
            _ if end.is_int() => End::Steps(end.to::<Positive>()?.0 as u64 - 1),
            Value::List(list) => {
                points = ring.to_elements(list)?;
                points.sort_unstable();
                End::Among(&points)
            }
            _ => {
                set = ring.to_set(&end)?;
                End::Within(&set)
            }
        };
        match ring.as_element(&n) {
            Some(start) => of_point(cx, &f, &start, &end, Form::of(ring, form)?)?,
            None => of_set(cx, &f, &n, &end, Form::of(ring, form)?)?,
        }
    }

    /// The steps from `n` to the lowest point of the cycle in which its trajectory ends. No list is built, so
    /// `n` may have millions of digits.
    /// > TotalStoppingTime(RcwaMapping([[1,0,2],[3,1,1]]), 27)
    /// 111
    fn TotalStoppingTime(cx: &mut Context, f: Mapping, n: Value) {
        let mut trajectory = Trajectory::new(&f, &f.ring().to_element(&n)?);
        trajectory.extend(u64::MAX, cx.budget())?;
        trajectory.cycle().map(|cycle| cycle.total_stopping_time)
    }

    /// A heuristic: the factor by which a step enlarges a random large integer in the long run. Below 1,
    /// trajectories probably end in cycles.
    /// > Int(1000 * GuessedDivergence(RcwaMapping([[1,0,2],[3,1,2]])))
    /// 866
    fn GuessedDivergence(cx: &mut Context, f: OverZ<Mapping>) {
        guessed_divergence(&f, cx.budget())?
    }

    /// The sum of the products of neighbours in `a`, taken cyclically, over the sum of the squares.
    /// > GluckTaylorInvariant([4, 2, 1])
    /// 2/3
    fn GluckTaylorInvariant(a: Vec<Int>) {
        gluck_taylor_invariant(&a)
    }

    /// The trajectory of any value under a function. It ends after so many terms, in a list, or where a test holds.
    /// > [Trajectory(n -> n^2, 2, 4), Trajectory(n -> n - 1, 2, [0]), Trajectory(n -> 2*n, 1, n -> n > 5)]
    /// [ [ 2, 4, 16, 256 ], [ 2, 1, 0 ], [ 1, 2, 4, 8 ] ]
    fn Trajectory(cx: &mut Context, f: Function, start: Value, end: Value) {
        let (terms, mut term) = (List::default(), start);
        loop {
            terms.push(term.clone())?;
            let has_ended = match &end {
                _ if end.is_int() => terms.len() == end.to::<Positive>()?.0,
                Value::Function(test) => cx.holds(test, std::slice::from_ref(&term))?,
                set => cx.contains(set, &term)?,
            };
            if has_ended {
                break terms;
            }
            term = cx.call(&f, &[term])?;
        }
    }

    /// `length` lists of classes: those of `U`, and then the classes of the image of each class in the list before.
    /// > TraceTrajectoriesOfClasses(RcwaMapping([[1,0,2],[3,1,2]]), ResidueClass(1, 2), 4)
    /// [ [ 1(2) ], [ 2(3) ], [ 1(3), 8(9) ], [ 2(3), 4(9), 26(27) ] ]
    fn TraceTrajectoriesOfClasses(cx: &mut Context, f: Mapping, U: Union, length: Positive) {
        f.check_ring(U.ring())?;
        let (traced, mut classes) = (List::default(), U.few_classes());
        loop {
            traced.push(f.ring().classes_value(&classes)?)?;
            if traced.len() == length.0 {
                break traced;
            }
            cx.step()?;
            let mut images = std::collections::BTreeSet::new();
            for class in classes {
                cx.budget().check()?;
                images.extend(f.image_of(&Union::new(f.ring(), [class])?)?.few_classes());
            }
            classes = images.into_iter().collect();
        }
    }

    /// A heuristic: the period in which a list seems to end, or `fail`. It must occur twice and make up three fifths of
    /// the list, or thrice if nothing comes before. With the option `alsopreperiod`, the pair of both parts.
    /// > SearchCycle([2, 5, 1, 7, 1, 7, 1, 7] : alsopreperiod)
    /// [ [ 2, 5 ], [ 1, 7 ] ]
    fn SearchCycle(cx: &mut Context, list: Vec<Value>) {
        let with_preperiod = cx.flag("alsopreperiod");
        for period in 1..=list.len() / 2 {
            let mut start = list.len() - period;
            while start > 0 && cx.equal(&list[start - 1], &list[start - 1 + period])? {
                cx.step()?;
                start -= 1;
            }
            let repeats = (list.len() - start) / period;
            if repeats >= 2 + usize::from(start == 0) && 3 * start <= 2 * repeats * period {
                let [before, cycle] =
                    [&list[..start], &list[start..start + period]].map(|part| Value::list(part.to_vec()));
                return Ok(if with_preperiod { Value::list([before, cycle]) } else { cycle });
            }
        }
        Value::Fail
    }
);
