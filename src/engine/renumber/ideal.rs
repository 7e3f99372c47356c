//! What a table numbers: ideals (p, r, side).

use std::fmt;

use crate::engine::arith::IntPoly;

/// The column that an ideal takes in the matrix, counted from 0.
pub type Index = u64;

/// The most sides a table may have. About ten occur in practice.
pub const MAX_SIDES: usize = 32;

/// The largest bound, in bits. Records use 39; with [`MAX_SIDES`] this keeps every code within a word.
pub const MAX_BOUND_BITS: u32 = 56;

/// The number of a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Side(pub u8);

impl Side {
    /// The first `count` sides, ascending.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Side> + Clone {
        (0..count.min(MAX_SIDES) as u8).map(Side)
    }

    /// The side with this number, if a table of `count` sides has it.
    pub fn among(number: u64, count: usize) -> Option<Side> {
        (number < count.min(MAX_SIDES) as u64).then_some(Side(number as u8))
    }

    /// The sides whose polynomial is not monic. Discrete logarithms take extra columns for them.
    pub fn non_monic(polynomials: &[IntPoly]) -> Vec<Side> {
        Side::all(polynomials.len()).filter(|side| !polynomials[side.number()].is_monic()).collect()
    }

    /// A bit for each of these sides, as a traditional header has them.
    pub fn mask(sides: &[Side]) -> u64 {
        sides.iter().map(|side| 1 << side.0).sum()
    }

    /// Its place in a list that has one entry a side.
    pub fn number(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Side {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A prime with a root of one side's polynomial modulo it.
///
/// As in CADO-NFS, r = p is the projective root, and r = p + 1 marks the ideal of the rational side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    pub p: u64,
    pub r: u64,
    pub side: Side,
}

impl Ideal {
    pub fn rational(p: u64, side: Side) -> Ideal {
        Ideal { p, r: p.saturating_add(1), side }
    }

    pub fn is_rational(&self) -> bool {
        self.r > self.p
    }

    /// Its kind as a line of the body. Only the header can tell that a pair is [`Kind::Bad`].
    pub fn kind(&self) -> Kind {
        match self.r.cmp(&self.p) {
            std::cmp::Ordering::Less => Kind::Algebraic,
            std::cmp::Ordering::Equal => Kind::Projective,
            std::cmp::Ordering::Greater => Kind::Rational,
        }
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Ideal { p, r, side } = self;
        if self.is_rational() {
            write!(out, "({p}) on side {side}")
        } else {
            write!(out, "({p}, {r}) on side {side}")
        }
    }
}

/// What an index stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    /// An extra column, for the leading coefficient of one side, or of both sides at once (`None`).
    Extra(Option<Side>),
    /// The `nth` ideal, from 0, above a bad pair.
    Bad { pair: Ideal, nth: usize },
    /// A line of the body.
    Ideal(Ideal),
    /// The first line of a run whose ideal is not stored, when no polynomials are there to find it.
    LargestRoot { p: u64 },
}

impl fmt::Display for Column {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Column::Extra(Some(side)) => write!(out, "the extra column of side {side}"),
            Column::Extra(None) => write!(out, "the extra column"),
            Column::Bad { pair, nth } => write!(out, "ideal {} above {pair}", nth + 1),
            Column::Ideal(ideal) => ideal.fmt(out),
            Column::LargestRoot { p } => write!(out, "an ideal above {p}"),
        }
    }
}

impl Column {
    pub fn kind(&self) -> Kind {
        match self {
            Column::Extra(_) => Kind::Extra,
            Column::Bad { .. } => Kind::Bad,
            Column::Ideal(ideal) => ideal.kind(),
            Column::LargestRoot { .. } => Kind::Unknown,
        }
    }

    pub fn ideal(&self) -> Option<Ideal> {
        match *self {
            Column::Bad { pair: ideal, .. } | Column::Ideal(ideal) => Some(ideal),
            Column::Extra(_) | Column::LargestRoot { .. } => None,
        }
    }

    pub fn prime(&self) -> Option<u64> {
        match *self {
            Column::LargestRoot { p } => Some(p),
            _ => self.ideal().map(|ideal| ideal.p),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Rational,
    Algebraic,
    Projective,
    Bad,
    Extra,
    /// Algebraic or projective: see [`Column::LargestRoot`].
    Unknown,
}

impl Kind {
    pub const ALL: [Kind; 6] =
        [Kind::Rational, Kind::Algebraic, Kind::Projective, Kind::Bad, Kind::Extra, Kind::Unknown];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Rational => "rational",
            Kind::Algebraic => "algebraic",
            Kind::Projective => "projective",
            Kind::Bad => "bad",
            Kind::Extra => "extra",
            Kind::Unknown => "unknown",
        }
    }
}
