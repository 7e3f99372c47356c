//! A group with a point to start from, in whichever ring, as the Orbits pane and `orbits` study it.
//!
//! The ring is forgotten here: what comes out is text, counts and coordinates.

mod ball;
mod facts;
pub mod report;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::sync::Arc;

pub use ball::{Ball, Route, Sphere};
pub use facts::{Answer, Partition, Question};

use super::budget::Budget;
use super::lang::Diagnostic;
use super::lang::given::{self, Explorable, GivenGroup, with_ring_known};
use super::picture::{self, Picture};
use super::rcwa::pictures::{Frame, orbit_picture};
use super::rcwa::{Error, Group, Mapping, Plane, Result, Ring};

/// Clones are cheap, and share what has been computed about the group.
#[derive(Clone)]
pub struct Subject {
    pub name: String,
    pub about: Option<&'static str>,
    pub ring: String,
    /// Whether the ring is Z².
    pub is_planar: bool,
    /// The name and the definition of each.
    pub generators: Vec<(String, String)>,
    pub centre: String,
    pointed: Arc<dyn AnyPointed>,
}

struct Pointed<R: Ring> {
    group: Group<R>,
    centre: R::Elem,
}

/// A [`Pointed`] group of some ring.
trait AnyPointed: Any + Send + Sync {
    fn centre(&self) -> String;
    fn centred_at(&self, text: &str, budget: &Budget) -> Result<Arc<dyn AnyPointed>, Diagnostic>;
    fn ball(&self) -> Result<Box<dyn Ball>>;
    fn route_to(&self, target: &dyn AnyPointed, names: &[String], budget: &Budget) -> Result<Route>;
    fn answer(&self, question: Question, names: &[String], budget: &Budget) -> Result<Answer>;
    fn partition(&self, budget: &Budget) -> Result<Option<Partition>>;
}

impl Subject {
    /// The group about the point that its source names, or else about a small one that it moves.
    pub fn new(given: &GivenGroup, budget: &Budget) -> Result<Subject, Diagnostic> {
        let subject = with_ring_known!(AnyGroup, &given.group, |group| Subject::of(given, group));
        match &given.start {
            Some(start) => subject.centred_at(start, budget),
            None => Ok(subject),
        }
    }

    /// A sample's name, the path of a file, generators, or an expression.
    pub fn read(argument: &str, budget: &Budget) -> Result<Subject, Diagnostic> {
        Subject::new(&GivenGroup::read(argument, budget)?, budget)
    }

    fn of<R: Explorable>(given: &GivenGroup, group: &Group<R>) -> Subject {
        let (ring, generators) = (group.ring(), group.generators());
        let name_of = |index: usize| match generators.len() {
            ..=20 => char::from(b'a' + index as u8).to_string(),
            _ => format!("g{}", index + 1),
        };
        let candidates = generators.iter().flat_map(Mapping::pieces).flat_map(|(class, _)| {
            [class.residue.clone(), ring.add(&class.residue, &ring.basis(&class.modulus)[0])]
        });
        let moved =
            candidates.filter(|point| generators.iter().any(|generator| generator.apply(point) != *point));
        let pointed = Pointed { group: group.clone(), centre: moved.min().unwrap_or_else(|| ring.zero()) };
        Subject {
            name: given.name.clone().unwrap_or_else(|| "Group".into()),
            about: given.about,
            ring: ring.to_string(),
            is_planar: R::HAS_SKEW_MODULI,
            generators: generators
                .iter()
                .enumerate()
                .map(|(index, each)| (name_of(index), facts::definition(each)))
                .collect(),
            centre: pointed.centre(),
            pointed: Arc::new(pointed),
        }
    }

    /// The same group about the point that `text` writes.
    pub fn centred_at(&self, text: &str, budget: &Budget) -> Result<Subject, Diagnostic> {
        let pointed = self.pointed.centred_at(text, budget)?;
        Ok(Subject { centre: pointed.centre(), pointed, ..self.clone() })
    }

    /// The ball of radius 0.
    pub fn ball(&self) -> Result<Box<dyn Ball>> {
        self.pointed.ball()
    }

    /// A shortest way from this centre to that of `target`, which has the same group.
    pub fn route_to(&self, target: &Subject, budget: &Budget) -> Result<Route> {
        self.pointed.route_to(&*target.pointed, &self.names(), budget)
    }

    /// Answers [`Question::ALL`] in turn, with a budget for each.
    pub fn investigate(&self, budget: impl Fn() -> Budget, mut found: impl FnMut(Question, Answer)) {
        let mut tameness_is_open = false;
        for question in Question::ALL {
            let answer = if tameness_is_open && question.needs_tameness() {
                Answer::NotAsked
            } else {
                self.pointed.answer(question, &self.names(), &budget()).unwrap_or_else(Answer::undecided)
            };
            tameness_is_open |= question == Question::Tameness && !answer.is_known();
            found(question, answer);
        }
    }

    /// `None` if the group is wild.
    pub fn partition(&self, budget: &Budget) -> Result<Option<Partition>> {
        self.pointed.partition(budget)
    }

    /// A square picture of the ball in Z², with the centre in its middle and the hue turning with the radius.
    pub fn picture(&self, radius: usize, side: usize, budget: &Budget) -> Result<Picture> {
        let Some(Pointed::<Plane> { group, centre }) = (&*self.pointed as &dyn Any).downcast_ref() else {
            return Err(Error::invalid(format!(
                "only an orbit in Z^2 has a picture, not one in {}",
                self.ring
            )));
        };
        let color = |distance| picture::rainbow(distance, radius);
        orbit_picture(
            group,
            std::slice::from_ref(centre),
            radius,
            Frame::About { centre, side },
            color,
            budget,
        )
    }

    fn names(&self) -> Vec<String> {
        self.generators.iter().map(|(name, _)| name.clone()).collect()
    }
}

impl<R: Explorable> AnyPointed for Pointed<R> {
    fn centre(&self) -> String {
        self.centre.to_string()
    }

    fn centred_at(&self, text: &str, budget: &Budget) -> Result<Arc<dyn AnyPointed>, Diagnostic> {
        let centre = given::element(self.group.ring(), text, budget)?;
        Ok(Arc::new(Pointed { group: self.group.clone(), centre }))
    }

    fn ball(&self) -> Result<Box<dyn Ball>> {
        Ok(Box::new(ball::Growing::new(self)?))
    }

    fn route_to(&self, target: &dyn AnyPointed, names: &[String], budget: &Budget) -> Result<Route> {
        let target: &Pointed<R> = (target as &dyn Any).downcast_ref().expect("both points are of one group");
        ball::route(self, &target.centre, names, budget)
    }

    fn answer(&self, question: Question, names: &[String], budget: &Budget) -> Result<Answer> {
        facts::answer(self, question, names, budget)
    }

    fn partition(&self, budget: &Budget) -> Result<Option<Partition>> {
        facts::partition(self, budget)
    }
}
