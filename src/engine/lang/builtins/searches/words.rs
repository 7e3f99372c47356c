//! Free and finitely presented groups, and their words.

use std::cmp::Ordering;

use crate::engine::arith::perm::PermGroup;
use crate::engine::arith::primes::factor;
use crate::engine::arith::words::{MAX_LETTERS, Presentation, Word};
use crate::engine::lang::builtins::groups::generator_at;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::rcwa::group::FreeFactor;

const MAX_RANK: usize = 1 << 12;

/// As in GAP, two such groups are different objects even if they are presented alike.
pub struct FpGroup {
    presentation: Presentation,
    /// The free group that the relators lie in, unless this is one.
    free: Option<Rc<FpGroup>>,
    /// Present if the group was built as a free product of these.
    pub(super) factors: Option<Vec<FreeFactor>>,
    /// A free monoid is a free group whose words have no inverses.
    is_monoid: bool,
}

#[derive(Clone)]
pub struct FpWord {
    group: Rc<FpGroup>,
    word: Word,
}

impl FpGroup {
    pub(super) fn free(names: Vec<String>) -> Result<Rc<FpGroup>> {
        let factors = Some(vec![FreeFactor::InfiniteCyclic; checked_rank(names.len())?]);
        Ok(Rc::new(FpGroup {
            presentation: Presentation { names, relators: Vec::new() },
            free: None,
            factors,
            is_monoid: false,
        }))
    }

    pub(super) fn presented(
        presentation: Presentation,
        factors: Option<Vec<FreeFactor>>,
    ) -> Result<Rc<FpGroup>> {
        Ok(Rc::new(FpGroup {
            free: Some(FpGroup::free(presentation.names.clone())?),
            presentation,
            factors,
            is_monoid: false,
        }))
    }

    /// A free group on generators with a common name and their numbers.
    pub(super) fn free_of_rank(rank: usize, name: &str) -> Result<Rc<FpGroup>> {
        FpGroup::free((1..=checked_rank(rank)?).map(|number| format!("{name}{number}")).collect())
    }

    pub(super) fn rank(&self) -> usize {
        self.presentation.names.len()
    }

    /// Fails unless the generators are as many as those of an rcwa group.
    pub(super) fn check_rank(&self, wanted: usize) -> Result<()> {
        if self.rank() != wanted {
            bail!("the group of words has {} generators, and the rcwa group {wanted}", self.rank());
        }
        Ok(())
    }

    pub(super) fn relators(&self) -> &[Word] {
        &self.presentation.relators
    }

    pub(super) fn element(self: &Rc<Self>, word: Word) -> FpWord {
        FpWord { group: Rc::clone(self), word }
    }

    /// The word of a value, which must be an element of this group.
    pub(super) fn word_of<'a>(self: &Rc<Self>, value: &'a Value) -> Result<&'a Word> {
        let element = value.downcast::<FpWord>().filter(|element| Rc::ptr_eq(&element.group, self));
        element.map(|element| &element.word).ok_or_else(|| value.is_not("a word of the same group"))
    }

    fn generators(self: &Rc<Self>) -> Vec<FpWord> {
        (0..self.rank()).map(|generator| self.element(Word::generator(generator))).collect()
    }

    fn free_group(self: &Rc<Self>) -> &Rc<FpGroup> {
        self.free.as_ref().unwrap_or(self)
    }
}

fn checked_rank(rank: usize) -> Result<usize> {
    if rank <= MAX_RANK { Ok(rank) } else { bail!("a free group may have at most {MAX_RANK} generators") }
}

fn too_long() -> Error {
    Error::new(format!("a word may have at most {MAX_LETTERS} letters"))
}

impl Kind for FpGroup {
    const NAME: &'static str = "a finitely presented group";

    fn view(&self) -> String {
        let kind = if self.free.is_none() { "free" } else { "fp" };
        let noun = if self.is_monoid { "monoid" } else { "group" };
        format!("<{kind} {noun} on the generators [ {} ]>", self.presentation.names.join(", "))
    }
}

impl Kind for FpWord {
    const NAME: &'static str = "a word";

    fn view(&self) -> String {
        self.word.spell(&self.group.presentation.names)
    }

    /// Where there are relators, different words may be one element.
    fn order(&self, other: &FpWord) -> Option<Ordering> {
        let key = |element: &FpWord| (Rc::as_ptr(&element.group), element.word.length());
        let order = key(self).cmp(&key(other)).then_with(|| self.word.cmp(&other.word));
        (order.is_eq() || self.group.presentation.relators.is_empty()).then_some(order)
    }
}

builtins!(
    /// The free group of a rank. Its generators are named f1, f2, … unless another `name` is given.
    /// > FreeGroup(2)
    /// <free group on the generators [ f1, f2 ]>
    fn FreeGroup(rank: usize, name: Option<String>) {
        FpGroup::free_of_rank(rank, name.as_deref().unwrap_or("f"))?
    }

    /// The free group on named generators.
    /// > F := FreeGroup("a", "b");; (F.1 * F.2)^3 / F.2
    /// a*b*a*b*a
    fn FreeGroup(names: Rest<String>) {
        FpGroup::free(names.0)?
    }

    /// The same, with the names in a list.
    /// > FreeGroup(["s", "t"])
    /// <free group on the generators [ s, t ]>
    fn FreeGroup(names: Vec<String>) {
        FpGroup::free(names)?
    }

    /// The quotient of a free group by relators.
    /// > F := FreeGroup(2);; AbelianInvariants(F / [F.1^6])
    /// [ 0, 2, 3 ]
    #[operator = "/"]
    fn quotient(F: Rc<FpGroup>, relators: List) {
        let mut presentation = F.presentation.clone();
        for relator in relators.iter() {
            presentation.relators.push(F.word_of(&relator)?.clone());
        }
        FpGroup { presentation, free: Some(Rc::clone(F.free_group())), factors: None, is_monoid: F.is_monoid }
    }

    /// The free product of finite permutation groups and free groups, which may also come in a list.
    /// > RelatorsOfFpGroup(FreeProduct(Group((1,2)), Group((1,2,3))))
    /// [ f1^2, f2^3 ]
    fn FreeProduct(cx: &mut Context, groups: Rest<Value>) {
        let groups = if let [Value::List(list)] = &groups.0[..] { list.to_vec()? } else { groups.0 };
        let (mut factors, mut relators, mut rank) = (Vec::new(), Vec::new(), 0);
        for group in &groups {
            match group.downcast::<FpGroup>().and_then(|group| group.factors.as_ref()) {
                Some(known) => factors.extend_from_slice(known),
                None => factors.push(FreeFactor::finite(&group.to::<PermGroup>()?, cx.budget())?),
            }
        }
        for factor in &factors {
            relators.extend(factor.relators(rank));
            rank += factor.rank();
        }
        FpGroup::presented(Presentation::numbered(rank, relators), Some(factors))?
    }

    /// The generators of a free or finitely presented group.
    /// > GeneratorsOfGroup(FreeGroup(2, "x"))
    /// [ x1, x2 ]
    fn GeneratorsOfGroup(F: Rc<FpGroup>) {
        F.generators()
    }

    /// One of them.
    /// > FreeGroup("a", "b").2
    /// b
    #[operator = "."]
    fn component(F: Rc<FpGroup>, i: Positive) {
        generator_at(&F.generators(), i)?
    }

    /// The free group in which the relators lie.
    /// > F := FreeGroup(1);; FreeGroupOfFpGroup(F / [F.1^2]) = F
    /// true
    fn FreeGroupOfFpGroup(G: Rc<FpGroup>) {
        Rc::clone(G.free_group())
    }

    /// The generators of that free group.
    /// > FreeGeneratorsOfFpGroup(FreeProduct(Group((1,2)), FreeGroup(1)))
    /// [ f1, f2 ]
    fn FreeGeneratorsOfFpGroup(G: Rc<FpGroup>) {
        G.free_group().generators()
    }

    /// The relators, as words of the free group.
    /// > F := FreeGroup("a", "b");; RelatorsOfFpGroup(F / [Comm(F.1, F.2)])
    /// [ a^-1*b^-1*a*b ]
    fn RelatorsOfFpGroup(G: Rc<FpGroup>) {
        Value::list(G.presentation.relators.iter().map(|relator| G.free_group().element(relator.clone())))
    }

    /// The largest abelian quotient of a finitely presented group: a 0 for each Z, then prime powers.
    /// > AbelianInvariants(FreeProduct(Group((1,2)), Group((1,2,3))))
    /// [ 2, 3 ]
    fn AbelianInvariants(cx: &mut Context, G: Rc<FpGroup>) {
        let mut invariants = Vec::new();
        for order in G.presentation.invariant_factors() {
            match order.is_zero() {
                true => invariants.push(order),
                false => invariants.extend(
                    factor(&order, cx.budget())?.iter().map(|(prime, exponent)| prime.pow(*exponent)),
                ),
            }
        }
        invariants.sort_unstable();
        invariants
    }

    /// The empty word.
    /// > One(FreeGroup(1))
    /// <identity ...>
    fn One(F: Rc<FpGroup>) {
        F.element(Word::default())
    }

    /// The empty word of the same group.
    /// > F := FreeGroup(1);; IsOne(F.1 / F.1)
    /// true
    fn One(w: Rc<FpWord>) {
        w.group.element(Word::default())
    }

    /// The inverse of a word.
    /// > F := FreeGroup(2);; Inverse(F.1 * F.2)
    /// f2^-1*f1^-1
    fn Inverse(w: Rc<FpWord>) {
        (!w.group.is_monoid || w.word.length() == 0).then(|| w.group.element(w.word.inverse()))
    }

    /// The product of two words, freely reduced.
    /// > F := FreeGroup(2);; F.1 * F.2 * F.2^-1 * F.1
    /// f1^2
    #[operator = "*"]
    fn product(v: Rc<FpWord>, w: Rc<FpWord>) {
        let product = v.word.times(v.group.word_of(&w.into_value())?);
        (product.length() <= MAX_LETTERS).then(|| v.group.element(product)).ok_or_else(too_long)?
    }

    /// Different words of a group with relators may be one element, and no method here tells.
    /// > F := FreeGroup(1);; G := F / [F.1^2];; G.1^2 = G.1 * G.1
    /// true
    #[operator = "="]
    fn equality(v: Rc<FpWord>, w: Rc<FpWord>) {
        if Rc::ptr_eq(&v.group, &w.group) && v.order(&w).is_none() {
            return Err(rcwa::Error::undecided("words are compared in free groups only").into());
        }
        v.order(&w) == Some(Ordering::Equal)
    }

    /// The number of letters of a word.
    /// > F := FreeGroup(2);; Length(F.1^-3 * F.2)
    /// 4
    fn Length(w: Rc<FpWord>) {
        w.word.length()
    }

    /// The letters of a word as the numbers of generators, negative for an inverse.
    /// > F := FreeGroup(2);; LetterRepAssocWord(F.1^-2 * F.2)
    /// [ -1, -1, 2 ]
    fn LetterRepAssocWord(w: Rc<FpWord>) {
        let letters = w.word.syllables().iter().flat_map(|each| {
            std::iter::repeat_n(
                (each.generator as i64 + 1) * each.exponent.signum(),
                each.exponent.unsigned_abs() as usize,
            )
        });
        List::from_words(letters.collect())
    }

    /// The product that a word becomes when each of the generators `letters` is replaced by its image.
    /// > F := FreeGroup(2);; MappedWord(F.1 * F.2^2, [F.1, F.2], [(1,2), (1,2,3)])
    /// (2,3)
    fn MappedWord(cx: &mut Context, w: Rc<FpWord>, letters: List, images: List) {
        if letters.len() != images.len() || images.is_empty() {
            bail!("there must be as many images as letters, and at least one");
        }
        let mut replacements: Vec<_> = w.group.generators().into_iter().map(IntoValue::into_value).collect();
        for (letter, image) in letters.iter().zip(images.iter()) {
            match w.group.word_of(&letter)?.syllables() {
                [only] if only.exponent == 1 => replacements[only.generator] = image,
                _ => return Err(letter.is_not("a generator")),
            }
        }
        let mut product = cx.call_named("One", &images.to_vec()?[..1])?;
        for syllable in w.word.syllables() {
            let power = cx.operate(
                Operator::Power,
                &replacements[syllable.generator],
                &Value::Word(syllable.exponent),
            )?;
            product = cx.multiply(&product, &power)?;
        }
        product
    }

    /// The free monoid, with generators named as by `FreeGroup`.
    /// > M := FreeMonoid("L", "R");; [M, M.1 * M.2^2]
    /// [ <free monoid on the generators [ L, R ]>, L*R^2 ]
    fn FreeMonoid(cx: &mut Context, names: Rest<Value>) {
        let presentation = cx.call_named("FreeGroup", &names.0)?.to::<Rc<FpGroup>>()?.presentation.clone();
        FpGroup { presentation, free: None, factors: None, is_monoid: true }
    }

    /// Its generators.
    fn GeneratorsOfMonoid(M: Rc<FpGroup>) {
        M.is_monoid.then(|| M.generators()).ok_or_else(Error::next_method)?
    }

    /// Binds each generator of a group of words to its name.
    /// > AssignGeneratorVariables(FreeGroup("s", "t")); s * t
    /// s*t
    fn AssignGeneratorVariables(cx: &mut Context, F: Rc<FpGroup>) {
        F.presentation
            .names
            .iter()
            .zip(F.generators())
            .for_each(|(name, generator)| cx.assign(name, generator))
    }

    /// The words of a length in the first three generators a, b, c with which RCWA's manual surveys a group of three
    /// involutions: no letter is doubled, no a follows a b, and a word goes from a to c or lacks a and goes from b to c.
    /// If it holds a*b*c, it starts so.
    /// > NormedWords(FreeGroup("a", "b", "c"), 5)
    /// [ a*b*c*a*c, a*b*c*b*c ]
    fn NormedWords(cx: &mut Context, F: Rc<FpGroup>, length: Positive) {
        if F.rank() < 3 {
            bail!("the group must have three generators");
        }
        // Each word is a row of the blocks ac, abc and bc.
        const BLOCKS: [&[usize]; 3] = [&[0, 1, 2], &[0, 2], &[1, 2]];
        let (words, mut pending) = (List::default(), vec![Vec::new()]);
        while let Some(letters) = pending.pop() {
            cx.step()?;
            if letters.len() == length.0 {
                let word = letters
                    .iter()
                    .fold(Word::default(), |word, &letter| word.times(&Word::generator(letter)));
                words.push(F.element(word).into_value())?;
            }
            let first = BLOCKS.iter().position(|block| letters.starts_with(block)).unwrap_or(0);
            let longer = BLOCKS[first..].iter().rev().map(|block| [&letters[..], block].concat());
            pending.extend(longer.filter(|longer| longer.len() <= length.0));
            reserve_entries(letters.len(), 4 * size_of::<usize>())?;
        }
        words
    }
);
