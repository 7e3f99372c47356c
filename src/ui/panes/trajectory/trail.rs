//! A [`Course`] in whichever ring, and the rows that it yields for the screen.

use std::any::Any;
use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use super::cases::Cases;
use crate::engine::arith::Int;
use crate::engine::budget::Budget;
use crate::engine::lang::given::{AnyElement, Explorable};
use crate::engine::rcwa::dynamics::Outline;
use crate::engine::rcwa::dynamics::abridge::{Abridged, Abridger};
use crate::engine::rcwa::dynamics::course::Course;
use crate::engine::rcwa::dynamics::listing::{Format, Listing, ListingError};
use crate::engine::rcwa::dynamics::summary::Summary;
use crate::engine::rcwa::dynamics::trajectory::{End, accumulated_map};
use crate::engine::rcwa::{Affine, Integers, Result, Ring};
use crate::engine::text::{raised, shorten};

/// A page has up to this many rows before and after those asked for, if they fit in these bits.
const SPARE_ROWS: u64 = 128;
const SPARE_BITS: f64 = (1 << 26) as f64;

/// Past these the accumulated map is left out: each of its steps takes a gcd, and no column could show it.
const MAX_ACCUMULATED_STEPS: u64 = 1 << 13;
const MAX_ACCUMULATED_BITS: u64 = 1 << 13;

pub struct Row {
    pub term: AnyElement,
    pub text: Abridged,
    pub height: f64,
    /// In the plane only.
    pub place: Option<(f64, f64)>,
    /// A position among the [`Cases`].
    pub case: usize,
    pub class: String,
    /// The affine map of all steps so far, written ever more briefly.
    pub accumulated: Vec<String>,
}

#[derive(Default)]
pub struct Page {
    pub first: u64,
    pub rows: Vec<Row>,
}

impl Page {
    pub fn row(&self, step: u64) -> Option<&Row> {
        self.rows.get(usize::try_from(step.checked_sub(self.first)?).ok()?)
    }
}

pub struct Preimage {
    pub element: AnyElement,
    /// It ends in `…` if the same piece sends infinitely many more there.
    pub text: String,
    pub case: usize,
}

pub trait Trail: Send + Sync {
    fn duplicate(&self) -> Box<dyn Trail>;
    fn extend(&mut self, target: u64, budget: &Budget) -> Result<()>;
    fn first_term(&self) -> AnyElement;
    fn last_step(&self) -> u64;
    fn is_closed(&self) -> bool;
    fn outline(&self) -> &Outline;
    /// What heights are called in this ring, and how many bits make one.
    fn height_axis(&self) -> (&'static str, f64);
    fn summary(&self) -> Result<Summary>;
    fn page(&self, steps: Range<u64>, budget: &Budget) -> Result<Page>;
    fn preimages(&self, term: &AnyElement) -> Vec<Preimage>;
    /// All the steps that are known.
    fn write(&self, format: Format, out: &mut dyn Write, budget: &Budget) -> Result<(), ListingError>;
}

impl<R: Explorable> Trail for Course<R> {
    fn duplicate(&self) -> Box<dyn Trail> {
        Box::new(self.clone())
    }

    fn extend(&mut self, target: u64, budget: &Budget) -> Result<()> {
        Course::extend(self, target, budget)
    }

    fn last_step(&self) -> u64 {
        Course::last_step(self)
    }

    fn first_term(&self) -> AnyElement {
        Arc::new(self.start().clone())
    }

    fn is_closed(&self) -> bool {
        self.closure().is_some()
    }

    fn outline(&self) -> &Outline {
        Course::outline(self)
    }

    fn height_axis(&self) -> (&'static str, f64) {
        (R::HEIGHT, self.mapping().ring().height_unit())
    }

    /// It takes no budget: the peak is at most one jump away, and what a stopped run has found is still wanted.
    fn summary(&self) -> Result<Summary> {
        let mut abridger = Abridger::default();
        Course::summary(self, |term| abridger.abridge(term).text, &Budget::unlimited())
    }

    fn page(&self, steps: Range<u64>, budget: &Budget) -> Result<Page> {
        let (mapping, ring, cases) = (self.mapping(), self.mapping().ring(), Cases::of(self.mapping()));
        let spare = SPARE_ROWS.min((SPARE_BITS / f64::from(self.outline().highest()).max(1.0)) as u64);
        let steps = steps.start.saturating_sub(spare)..(steps.end + spare).min(self.last_step() + 1);
        let size = |map: &Affine<R>| ring.size(&map.a).max(ring.size(&map.c));
        let mut accumulated = match steps.start <= MAX_ACCUMULATED_STEPS {
            true => accumulated_map(mapping, self.start(), &End::Steps(steps.start), budget).ok(),
            false => None,
        };
        let (mut term, mut abridger) = (self.term_at(steps.start, budget)?, Abridger::default());
        let mut page = Page { first: steps.start, rows: Vec::new() };
        for step in steps {
            budget.check()?;
            accumulated.take_if(|map| step > MAX_ACCUMULATED_STEPS || size(map) > MAX_ACCUMULATED_BITS);
            let case = cases.locate(mapping, &term);
            let (class, affine) = &cases.pieces(mapping)[case];
            page.rows.push(Row {
                text: abridger.abridge(&term),
                height: ring.log_height(&term),
                place: ring.place(&term),
                case,
                class: shorten(&class.brief(), 40).into_owned(),
                accumulated: accumulated.as_ref().map_or_else(Vec::new, |map| spellings(ring, map)),
                term: Arc::new(term.clone()),
            });
            (term, accumulated) = (affine.apply(ring, &term), accumulated.map(|map| map.then(ring, affine)));
        }
        Ok(page)
    }

    fn preimages(&self, term: &AnyElement) -> Vec<Preimage> {
        let (mapping, cases, mut abridger) = (self.mapping(), Cases::of(self.mapping()), Abridger::default());
        let Some(term) = term.downcast::<R::Elem>() else { return Vec::new() };
        let found = cases.pieces(mapping).iter().enumerate().filter_map(|(case, (class, affine))| {
            let element = affine.point_over(mapping.ring(), class, term)?;
            let others = if mapping.ring().is_regular(&affine.a) { "" } else { ", …" };
            Some(Preimage {
                text: abridger.abridge(&element).text + others,
                element: Arc::new(element),
                case,
            })
        });
        found.take(1000).collect()
    }

    fn write(&self, format: Format, out: &mut dyn Write, budget: &Budget) -> Result<(), ListingError> {
        let (mapping, start) = (self.mapping().clone(), self.start().clone());
        let steps = (!self.is_closed()).then(|| self.last_step());
        Listing { mapping, start, steps, until: None, modulus: None, format }.write(out, budget).map(drop)
    }
}

fn spellings<R: Ring>(ring: &R, map: &Affine<R>) -> Vec<String> {
    let mut spellings = vec![shorten(&map.formula(ring, "n"), 160).into_owned()];
    if let Some(Affine { a, b, c }) = (map as &dyn Any).downcast_ref::<Affine<Integers>>()
        && let (false, Some(slope), Some(divisor)) = (b.is_zero(), as_powers(&a.abs()), as_powers(c))
    {
        let (minus, sign) = (if a.is_negative() { "-" } else { "" }, if b.is_negative() { '-' } else { '+' });
        let divisor = match divisor.contains('·') {
            _ if c.is_one() => String::new(),
            true => format!("/({divisor})"),
            false => format!("/{divisor}"),
        };
        let shift = b.abs().to_string();
        spellings.extend(
            [41, 21, 11, 5, 1]
                .map(|width| format!("({minus}{slope}n{sign}{}){divisor}", shorten(&shift, width))),
        );
    }
    spellings
}

/// Such as `2⁷·3⁴¹`, and nothing for 1; `None` for a number with larger primes.
fn as_powers(number: &Int) -> Option<String> {
    let mut rest = Some(number.clone()).filter(|number| !number.is_zero())?;
    let mut powers = Vec::new();
    for prime in [2, 3, 5, 7, 11, 13] {
        let exponent;
        (rest, exponent) = rest.remove_factor(&Int::new(prime));
        powers.extend((exponent > 0).then(|| format!("{prime}{}", raised(exponent.into()))));
    }
    rest.is_one().then(|| powers.join("·"))
}
