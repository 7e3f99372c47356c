//! Sorting the variables, block by block, and carrying the object into the sorted ring.

use std::sync::Arc;

use super::ordering::{Order, ProductOrder};
use super::polynomial::{Object, Polynomial, Term};
use super::ring::{PolyRing, Variable};
use super::spelling::{Names, Spelling};
use super::valuation::Valuation;
use crate::engine::sorting::Arrange;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    SimplestFirst,
    MostComplexFirst,
}

/// Variables that are sorted among themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Block {
    /// In ring order; never empty.
    pub variables: Vec<Variable>,
    pub direction: Direction,
    pub order: Order,
    /// Whether each group of equal valuations is ordered as a block of its own.
    pub split: bool,
}

/// Whose result to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variant {
    /// The one that Singular's manual defines.
    #[default]
    Documented,
    /// The one that Singular 4.3 computes: the same ordering, but each block's variables in ring order.
    AsSingular,
}

impl Variant {
    pub fn other(self) -> Variant {
        if self == Variant::Documented { Variant::AsSingular } else { Variant::Documented }
    }
}

/// One call of `sortandmap`.
#[derive(Clone, Debug)]
pub struct Problem {
    pub ring: Arc<PolyRing>,
    pub object: Arc<Object>,
    pub object_name: String,
    /// The name that the new ring gets.
    pub result_name: String,
    /// The script's own names, which a monomial must not spell.
    pub taken: Arc<Names>,
    /// A partition of the ring's variables.
    pub blocks: Vec<Block>,
}

impl Problem {
    /// The valuation of every variable, in ring order.
    pub fn valuations(&self) -> Vec<Valuation> {
        Valuation::all(&self.ring, &self.object)
    }

    /// Sorts the variables. `valuations` are this problem's; they are kept while blocks are tried out.
    pub fn arrange(&self, valuations: &[Valuation], variant: Variant) -> Arrangement {
        let valuation = |variable: &Variable| &valuations[variable.index()];
        let mut variables = Vec::new();
        let mut ordering = ProductOrder::default();
        for block in &self.blocks {
            let mut sorted = block.variables.clone();
            sorted.arrange_by_key(valuation);
            if block.direction == Direction::MostComplexFirst {
                sorted.reverse();
            }
            for group in sorted.chunk_by(|a, b| !block.split || valuation(a) == valuation(b)) {
                ordering.push(block.order, group.len());
            }
            variables.extend(if variant == Variant::AsSingular { &block.variables } else { &sorted });
        }
        let ordering = if variant == Variant::Documented { ordering.as_declared() } else { ordering };
        Arrangement::new(self, &self.result_name, variables, ordering)
    }

    /// The ring as it was declared, under `dp`, for showing the input.
    pub fn unsorted(&self) -> Arrangement {
        let mut ordering = ProductOrder::default();
        ordering.push(Order::DegRevLex, self.ring.variables().len());
        Arrangement::new(self, &self.ring.name, self.ring.variables().collect(), ordering)
    }

    /// The call in Singular's syntax, with every argument.
    pub fn call(&self) -> String {
        let choice = |block: &Block| {
            let reversed = u8::from(block.direction == Direction::MostComplexFirst);
            format!("{reversed},{}", self.ring.list(&block.variables).replace(',', "*"))
        };
        let ordering = |block: &Block| format!("\"{}\",{}", block.order.name(), u8::from(block.split));
        let arguments: Vec<_> =
            self.blocks.iter().map(choice).chain(self.blocks.iter().map(ordering)).collect();
        format!("sortandmap({},{})", self.object_name, arguments.join(","))
    }
}

/// The sorted ring.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub ring: PolyRing,
    pub ordering: ProductOrder,
    /// For each variable of the new ring, the one of the old ring that it is.
    pub variables: Vec<Variable>,
    /// The inverse of `variables`.
    positions: Vec<Variable>,
    taken: Arc<Names>,
}

impl Arrangement {
    fn new(problem: &Problem, name: &str, variables: Vec<Variable>, ordering: ProductOrder) -> Arrangement {
        let old = &problem.ring;
        let mut positions: Vec<_> = old.variables().collect();
        positions.arrange_by_key(|position| variables[position.index()]);
        let names = variables.iter().map(|&variable| old.name_of(variable).to_owned()).collect();
        let ring = PolyRing { name: name.to_owned(), domain: old.domain.clone(), names };
        Arrangement { ring, ordering, variables, positions, taken: Arc::clone(&problem.taken) }
    }

    /// `ring R=32003,(y,z,x),(dp(3),C);`, and after it the `minpoly` of an algebraic extension.
    pub fn declaration(&self) -> String {
        let PolyRing { name, domain, names } = &self.ring;
        let minpoly = self.minpoly().map_or_else(String::new, |minpoly| format!(" minpoly={minpoly};"));
        format!("ring {name}={domain},({}),{};{minpoly}", names.join(","), self.ordering.fully_merged())
    }

    pub fn minpoly(&self) -> Option<String> {
        Some(Spelling::new(&self.ring, &self.taken).in_parameters(self.ring.domain.minpoly.as_ref()?))
    }

    fn renamed_terms(&self, polynomial: &Polynomial) -> Vec<Term> {
        let mut terms = polynomial.terms().to_vec();
        for term in &mut terms {
            term.monomial.powers.iter_mut().for_each(|power| power.0 = self.positions[power.0.index()]);
            term.monomial.powers.sort_unstable();
        }
        terms
    }

    /// An object of the old ring as one of the new.
    pub(super) fn image(&self, object: &Object) -> Object {
        let image = |generator: &Arc<_>| Polynomial::of_distinct(self.renamed_terms(generator)).into();
        Object { kind: object.kind, generators: object.generators.iter().map(image).collect() }
    }

    /// The image of a polynomial or vector of the old ring, as Singular prints it.
    pub fn spell(&self, polynomial: &Polynomial) -> String {
        self.spell_leading(polynomial, usize::MAX)
    }

    /// The same, but at most `count` terms and then an ellipsis.
    pub fn spell_leading(&self, polynomial: &Polynomial, count: usize) -> String {
        let leading_first = |a: &Term, b: &Term| self.ordering.compare(&b.monomial, &a.monomial);
        let mut terms = self.renamed_terms(polynomial);
        let cut = terms.len() > count;
        if cut {
            terms.select_nth_unstable_by(count, leading_first);
            terms.truncate(count);
        }
        terms.sort_unstable_by(leading_first);
        Spelling::new(&self.ring, &self.taken).sum(&terms) + if cut { "+…" } else { "" }
    }
}
