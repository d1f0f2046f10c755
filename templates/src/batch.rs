//! Where a batch runs, and how it is cut into runs of a program.

use askama::Template;

use crate::{Isa, Mark, Scope};

/// A way to work on several elements at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Plain C, whose vectors are single elements.
    Scalars,
    /// Plain C on one element of a small extension, in a word. It takes no batch.
    Packed,
    /// Plain C in characteristic 3, with one bit of two words for each element.
    Planes,
    /// AVX2, with a residue below 2³¹ in each 64-bit lane.
    Spread,
    Vectors(Isa),
}

impl Unit {
    pub fn isa(self) -> Option<Isa> {
        match self {
            Self::Scalars | Self::Packed | Self::Planes => None,
            Self::Spread => Some(Isa::Avx2),
            Self::Vectors(isa) => Some(isa),
        }
    }

    /// The type of its vectors, and the prefix of its operations.
    pub fn prefix(self) -> String {
        match self {
            Self::Scalars => "fq".to_owned(),
            Self::Packed => "packed".to_owned(),
            Self::Planes => "planes".to_owned(),
            Self::Spread => "spread".to_owned(),
            Self::Vectors(isa) => isa.to_string(),
        }
    }

    /// Ends the names of its programs.
    pub fn suffix(self) -> String {
        if self == Self::Scalars { "plain".to_owned() } else { self.prefix() }
    }

    /// The macro that compiles a function for it and a space, if it needs one.
    pub fn target(self) -> String {
        self.isa().filter(|isa| isa.is_x86()).map_or_else(String::new, |isa| isa.macro_name() + " ")
    }
}

/// How many vectors go through a program together. Each run takes the fewest that hold its elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Schedule {
    /// One. Fewer than `fewest` elements at the end go through plain C.
    Single { fewest: usize },
    /// A whole batch of up to `most`, with a copy of the program for each count.
    Short { most: usize },
    /// Up to `most`, through one copy of the program, which loops over them.
    Looped { most: usize },
    /// `most` or up to `tail`, with a copy of the program for each of these counts.
    Unrolled { most: usize, tail: usize },
    /// Always `most`, through the turns of a relay that keeps `held` values for each.
    Relay { most: usize, held: usize },
}

impl Schedule {
    pub fn most_in_flight(self) -> usize {
        match self {
            Self::Single { .. } => 1,
            Self::Short { most }
            | Self::Looped { most }
            | Self::Unrolled { most, .. }
            | Self::Relay { most, .. } => most,
        }
    }
}

/// The function `program`, which takes one run, and `{program}_batch`, which takes them all.
#[derive(Template)]
#[template(path = "batch.c", escape = "none")]
pub struct Batch<'a> {
    pub f: Scope<'a>,
    pub unit: Unit,
    /// The elements in one vector; a power of two.
    pub lanes: usize,
    pub schedule: Schedule,
    pub program: String,
    /// The macro that holds the program's statements, and the pieces that those need of the unit.
    pub steps: String,
    pub steps_need: String,
    /// The public function for one element.
    pub single: String,
    /// The batch function that takes what a relay leaves, if the unit has one.
    pub rest: Option<String>,
    /// The public type of a coordinate, if there is also to be `{program}_slices`.
    pub slices_of: Option<String>,
}

impl<'a> Batch<'a> {
    /// How many vectors hold `len` elements, as C.
    fn vectors(&self, len: &str) -> String {
        match self.lanes {
            1 => len.to_owned(),
            lanes => format!("({len} + {}) / {lanes}", lanes - 1),
        }
    }

    fn is_relay(&self) -> bool {
        matches!(self.schedule, Schedule::Relay { .. })
    }

    /// The macro that does a statement for each vector.
    fn each(&self) -> Mark<'a> {
        match self.schedule {
            Schedule::Looped { .. } | Schedule::Relay { most: 2.., .. } => {
                self.f.needs("LOOP").before("LOOP")
            }
            fixed => {
                self.f.needs("UNROLLED").before(format!("UNROLLED({})", fixed.most_in_flight()))
            }
        }
    }
}

/// The public functions for the batches of one direction.
pub struct Dispatcher {
    pub direction: &'static str,
    /// From the most preferred.
    pub routes: Vec<Route>,
    /// The same for two slices. What none of these takes is copied to pairs.
    pub routes_apart: Vec<Route>,
}

impl Dispatcher {
    pub(crate) fn by_instruction_set(routes: &[Route]) -> impl Iterator<Item = &[Route]> {
        routes.chunk_by(|a, b| a.isa == b.isa)
    }
}

/// A function that takes the batches of some lengths, if the processor has its instruction set.
pub struct Route {
    pub isa: Option<Isa>,
    /// Whether a build for size does without it.
    pub is_for_speed: bool,
    pub shortest: usize,
    pub longest: Option<usize>,
    pub function: String,
}

impl Route {
    pub(crate) fn test(&self) -> String {
        let mut conditions = Vec::new();
        if self.is_for_speed {
            conditions.push("!FOR_SIZE".to_owned());
        }
        conditions.push(format!("len >= {}", self.shortest));
        if let Some(longest) = self.longest {
            conditions.push(format!("len <= {longest}"));
        }
        if let Some(isa) = self.isa.filter(|isa| isa.is_x86()) {
            conditions.push(format!("processor_rank() >= RANK_{}", isa.option()));
        }
        conditions.join(" && ")
    }
}
