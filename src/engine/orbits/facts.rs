//! The questions that are asked of every group, and their answers in words.

use super::Subject;
use crate::engine::budget::{Budget, Stop};
use crate::engine::rcwa::group::Infinitude;
use crate::engine::rcwa::structure::Tameness;
use crate::engine::rcwa::{Class, Error, Mapping, Result, Union};
use crate::engine::sorting::Arrange;
use crate::engine::text::{counted, grouped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Tameness,
    Order,
    Modulus,
    Abelian,
    Solvable,
    Support,
    Orbit,
    Structure,
}

impl Question {
    pub const ALL: [Question; 8] = {
        use Question::*;
        [Tameness, Order, Modulus, Abelian, Solvable, Support, Orbit, Structure]
    };

    pub fn label(self) -> &'static str {
        match self {
            Question::Support => "support",
            Question::Abelian => "abelian",
            Question::Tameness => "kind",
            Question::Order => "order",
            Question::Modulus => "modulus",
            Question::Orbit => "orbit",
            Question::Solvable => "solvable",
            Question::Structure => "structure",
        }
    }

    pub(super) fn needs_tameness(self) -> bool {
        !matches!(self, Question::Support | Question::Abelian | Question::Tameness)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The reason may be empty.
    Known { value: String, reason: String },
    /// What was tried.
    Undecided(String),
    /// There is no method for a group of this kind.
    NotAsked,
}

impl Answer {
    pub fn is_known(&self) -> bool {
        matches!(self, Answer::Known { .. })
    }

    fn plain(value: impl ToString) -> Answer {
        Answer::Known { value: value.to_string(), reason: String::new() }
    }

    fn truth(holds: bool) -> Answer {
        Answer::plain(if holds { "yes" } else { "no" })
    }

    pub(super) fn undecided(error: Error) -> Answer {
        Answer::Undecided(if let Error::Stop(Stop::Undecided(tried)) = error {
            tried
        } else {
            error.to_string()
        })
    }
}

pub(super) fn answer(
    subject: &Subject,
    question: Question,
    names: &[String],
    budget: &Budget,
) -> Result<Answer> {
    let (group, ring) = (&subject.group, subject.group.ring());
    let name = |generator: usize| names[generator].clone();
    let because = |value: &str, reason| Answer::Known { value: value.into(), reason };
    Ok(match question {
        // In Z² a support need not be a union of classes.
        Question::Support => {
            group.support().map_or(Answer::NotAsked, |moved| Answer::plain(set_in_words(&moved)))
        }
        Question::Abelian => Answer::truth(group.is_abelian(budget)?),
        Question::Tameness => match group.tameness(budget)? {
            Tameness::Wild(witness) => because("wild", witness.explain(ring, name)),
            Tameness::Tame(respected) => because(
                "tame",
                format!(
                    "it respects a partition into {}",
                    counted(respected.classes.len() as u64, "class", "classes")
                ),
            ),
        },
        Question::Order => match group.infinitude(budget)? {
            None => {
                Answer::plain(group.size(budget)?.expect("a group with no proof of infinitude is finite"))
            }
            Some(Infinitude::Wild(_)) => Answer::plain("infinite"),
            Some(proof) => because("infinite", proof.explain(ring, names)),
        },
        _ if !group.is_tame(budget)? => Answer::NotAsked,
        Question::Modulus => group.modulus(budget)?.map_or(Answer::NotAsked, Answer::plain),
        Question::Orbit => group
            .exact_orbit(&subject.centre, budget)?
            .map_or(Answer::NotAsked, |orbit| Answer::plain(set_in_words(&orbit))),
        _ if matches!(group.infinitude(budget)?, Some(Infinitude::Slopes)) => Answer::NotAsked,
        Question::Solvable => Answer::truth(group.is_solvable(budget)?),
        Question::Structure => Answer::plain(group.describe(budget)?),
    })
}

fn set_in_words(set: &Union) -> String {
    if set.is_finite() && set.included().len() > 8 {
        return format!("{} points", grouped(set.included().len() as u64));
    }
    let written = set.to_string();
    let by_complement = set.complement().ok().map(|rest| format!("{} \\ {rest}", set.ring()));
    // A complement of several parts would need brackets, and be no easier to read.
    let is_better = |other: &String| {
        other.len() < written.len() && !other.contains(" U ") && other.matches('\\').count() == 1
    };
    by_complement.filter(is_better).unwrap_or(written)
}

/// A generator by its name if it is of a well-known kind, and otherwise by its pieces.
pub(super) fn definition(generator: &Mapping) -> String {
    if let Some([one, other]) = generator.as_class_transposition() {
        format!("({one},{other})")
    } else if generator.pieces().len() == 1 {
        format!("n -> {generator}")
    } else if let Some((class, _)) =
        generator.as_class_shift().filter(|_| generator.ring().skew_moduli().is_none())
    {
        format!("ClassShift({class})")
    } else if let Some(class) = generator.as_class_reflection() {
        format!("ClassReflection({class})")
    } else {
        generator.to_string()
    }
}

/// A respected partition, with its classes gathered into the orbits of the group.
#[derive(Clone, Debug)]
pub struct Partition {
    /// Orbit by orbit.
    pub parts: Vec<Part>,
    /// The position of the class that holds the centre.
    pub centre: usize,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub class: String,
    pub density: f64,
    pub orbit: usize,
}

impl Partition {
    pub fn orbits(&self) -> impl Iterator<Item = Vec<&str>> {
        let orbits = self.parts.chunk_by(|left, right| left.orbit == right.orbit);
        orbits.map(|orbit| orbit.iter().map(|part| part.class.as_str()).collect())
    }
}

pub(super) fn partition(
    Subject { group, centre, .. }: &Subject,
    budget: &Budget,
) -> Result<Option<Partition>> {
    let Some(respected) = group.tameness(budget)?.respected() else { return Ok(None) };
    let (ring, classes) = (group.ring(), &respected.classes);
    let mut linked = petgraph::unionfind::UnionFind::new(classes.len());
    for (class, &image) in respected.actions.iter().flat_map(|action| action.iter().enumerate()) {
        linked.union(class, image as usize);
    }
    let mut numbers = indexmap::IndexSet::new();
    let mut members: Vec<(usize, &Class)> =
        linked.into_labeling().into_iter().map(|label| numbers.insert_full(label).0).zip(classes).collect();
    members.arrange_by_key(|(orbit, _)| *orbit);
    let centre = members
        .iter()
        .position(|(_, class)| class.contains(ring, centre))
        .expect("the classes cover the ring");
    let part = |(orbit, class): (usize, &Class)| Part {
        class: class.to_string(),
        density: ring.index(&class.modulus).to_f64().recip(),
        orbit,
    };
    Ok(Some(Partition { parts: members.into_iter().map(part).collect(), centre }))
}
