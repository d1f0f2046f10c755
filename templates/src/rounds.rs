//! The source of a whole permutation.
//!
//! Each direction's loop over the rounds is one macro. It calls a function for each layer and each
//! mix, and [`Lanes`] and [`Quads`] define those for one way of holding states.

use askama::Template;

use crate::scalar::{Quadratic, Stored};
use crate::{Isa, Mark, Names, Part, Passing, Scope, Section, Unit};

#[derive(Template)]
#[template(path = "rounds/source.c", escape = "none")]
pub struct Source<'a> {
    pub f: Scope<'a>,
    pub names: Names<'a>,
    pub degree: usize,
    pub indices_fit: bool,
    pub width: usize,
    /// The loops, with their tables.
    pub rounds: Vec<Part<'a>>,
    /// Both directions on one pair of words, after the declarations of what they call.
    pub sbox: Vec<Part<'a>>,
    pub mixes: Vec<Part<'a>>,
    pub routines: Vec<Part<'a>>,
    /// Of F_q.
    pub arithmetic: Vec<Part<'a>>,
    pub quadratic: Quadratic<'a>,
    /// The most vectors that any program keeps in flight.
    pub most_in_flight: usize,
    /// The S-box as macros, which the sections expand.
    pub shared: Vec<Part<'a>>,
    pub sections: Vec<Section<'a>>,
    pub dispatchers: [Dispatcher; 2],
}

impl Source<'_> {
    /// The first is the least for x86.
    fn isas(&self) -> Vec<Isa> {
        self.sections.iter().filter_map(|section| section.isa).collect()
    }
}

/// The public functions of one direction.
pub struct Dispatcher {
    /// `permute` or `permute_inverse`.
    pub public: &'static str,
    /// Ends the names of the functions that run it.
    pub rounds: &'static str,
    /// Those that have [`Quads`].
    pub for_one: Vec<Isa>,
    /// With their lanes, from the most preferred.
    pub for_many: Vec<(Isa, usize)>,
}

impl Dispatcher {
    /// Fewer states are faster one after another than in a vector.
    pub const FEWEST_IN_LANES: usize = 3;
}

/// An S-box that is two tables, for q below 2⁸.
#[derive(Template)]
#[template(path = "rounds/lookup.c", escape = "none")]
pub struct Lookup<'a> {
    pub f: Scope<'a>,
    pub q: usize,
    pub stored: Stored,
    /// Each direction's name, and an initialiser of the indices of each image.
    pub tables: [(&'static str, String); 2],
}

/// A macro of statements.
#[derive(Clone)]
pub struct Steps {
    pub name: String,
    /// The pieces that it takes from the unit that expands it.
    pub needs: String,
}

impl Steps {
    fn on<'a>(&self, f: &Scope<'a>) -> Mark<'a> {
        f.needs(format!("{} {}", self.name, self.needs)).before(&self.name)
    }
}

/// One direction of the permutation.
#[derive(Clone)]
pub struct Sequence {
    pub name: &'static str,
    pub steps: Steps,
}

/// Adds constants to the first `words` words, and applies one direction of the S-box to their pairs.
pub struct Layer {
    pub name: String,
    pub direction: &'static str,
    pub words: usize,
    /// The most vectors of pairs to take at once.
    pub in_flight: usize,
}

impl Layer {
    /// The words in each run, and in all runs that are whole, if `words` are in vectors of their own.
    fn runs(&self, words: usize) -> (usize, usize) {
        let run = words.min(2 * self.in_flight);
        (run, words - words % run)
    }
}

pub struct Mix {
    pub name: String,
    pub way: Way,
}

/// How a unit computes a mix.
pub enum Way {
    Program(Steps),
    /// On integers, by the macro of this name.
    Sums(String),
    /// From the array of columns of this name.
    Table(String),
}

/// The fields whose linear steps have arithmetic of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Signed { p: u64 },
    Halfwords,
    Goldilocks,
    Other,
}

/// The function `{f}_{direction}_pairs`, which applies the S-box to some pairs of vectors.
#[derive(Template)]
#[template(path = "rounds/pairs.c", escape = "none")]
pub struct Pairs<'a> {
    pub f: Scope<'a>,
    pub unit: Unit,
    pub direction: &'static str,
    /// `None` if plain C takes one pair after another.
    pub lockstep: Option<Steps>,
    pub most: usize,
    /// Whether each call gets a copy, for its own count.
    pub is_unrolled: bool,
}

/// The rounds on one unit, with one state in each lane.
#[derive(Template)]
#[template(path = "rounds/lanes.c", escape = "none")]
pub struct Lanes<'a> {
    pub f: Scope<'a>,
    pub unit: Unit,
    pub lanes: usize,
    pub passing: Passing,
    pub kind: Kind,
    /// The scope of its arrays of constants, and the type of their entries.
    pub arrays: String,
    pub constant: String,
    pub layers: Vec<Layer>,
    pub mixes: Vec<Mix>,
    pub sequences: Vec<Sequence>,
}

impl<'a> Lanes<'a> {
    fn call(&self, operation: &str, result: &str, operands: &[&str]) -> Mark<'a> {
        let function = format!("{}_{operation}", self.f);
        self.f.needs(operation).before(self.passing.call(&function, &[result], operands, &[]))
    }

    /// Goes before a loop over words.
    fn unroll(&self) -> Mark<'a> {
        self.f.unroll_if(self.passing == Passing::Value)
    }

    fn is_signed(&self) -> bool {
        matches!(self.kind, Kind::Signed { .. } | Kind::Halfwords)
    }

    /// 2⁶⁴ times the greatest power of two below p, over p, rounded up.
    fn reciprocal(p: u64) -> u128 {
        (1u128 << (64 + p.ilog2())).div_ceil(p.into())
    }
}

/// A multiple of Goldilocks, as low + 2³²·high. Each part outweighs any sum of halves.
const BIAS: u128 = 0xffff_ffff_0000_0001 << 25;
const LOW_BIAS: u64 = BIAS as u32 as u64 + (1 << 57);
const HIGH_BIAS: u64 = ((BIAS - LOW_BIAS as u128) >> 32) as u64;
const _: () = assert!(1 << 56 <= HIGH_BIAS && HIGH_BIAS <= 1 << 57);

/// The rounds on one state of a prime below 2³¹, in vectors of four consecutive words.
#[derive(Template)]
#[template(path = "rounds/quads.c", escape = "none")]
pub struct Quads<'a> {
    /// That of the quads.
    pub q: Scope<'a>,
    /// That of the S-boxes, which has four lanes.
    pub s: Scope<'a>,
    pub isa: Isa,
    pub kind: Kind,
    pub stored: Stored,
    pub width: usize,
    pub layers: Vec<Layer>,
    pub mixes: Vec<QuadMix>,
    pub sequences: Vec<Sequence>,
}

pub struct QuadMix {
    pub name: String,
    pub way: QuadWay,
}

pub enum QuadWay {
    /// A program on the turns of the state, plus the product by an array if one is named.
    Turns { steps: Steps, is_cyclic: bool, diagonal: Option<String> },
    /// From the array of columns of this name.
    Table(String),
    /// Through plain C.
    Words,
}

#[derive(Template)]
#[template(path = "rounds/self_test.c", escape = "none")]
pub struct SelfTest<'a> {
    pub names: Names<'a>,
    pub count: usize,
    /// An initialiser of `count` pairs of encodings.
    pub answers: String,
    /// Of any path.
    pub most_lanes: usize,
}
