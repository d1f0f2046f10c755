//! Where a batch runs, and how it is cut into runs of a program.

use askama::Template;

use crate::Isa;

/// A way to work on several elements at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Plain C, on several elements in lockstep.
    Scalars,
    /// AVX2, with a residue below 2³¹ in each 64-bit lane.
    Spread,
    Vectors(Isa),
}

impl Unit {
    pub fn isa(self) -> Option<Isa> {
        match self {
            Self::Scalars => None,
            Self::Spread => Some(Isa::Avx2),
            Self::Vectors(isa) => Some(isa),
        }
    }

    /// Stands in the names of its functions.
    pub fn name(self) -> String {
        match self {
            Self::Scalars => "lockstep".to_owned(),
            Self::Spread => "spread".to_owned(),
            Self::Vectors(isa) => isa.to_string(),
        }
    }

    /// The macro that compiles a function for it and a space, if it needs one.
    pub fn target(self) -> String {
        self.isa().filter(|isa| isa.is_x86()).map_or_else(String::new, |isa| isa.macro_name() + " ")
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Scalars => "Plain C99, in lockstep",
            Self::Spread => "AVX2, for short batches",
            Self::Vectors(isa) => isa.title(),
        }
    }

    /// When the preprocessor keeps it.
    fn condition(self) -> String {
        match self {
            Self::Scalars => "!FOR_SIZE".to_owned(),
            Self::Spread => "USE_AVX2 && !FOR_SIZE".to_owned(),
            Self::Vectors(isa) => format!("USE_{}", isa.macro_name()),
        }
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
}

impl Schedule {
    pub fn most_in_flight(self) -> usize {
        match self {
            Self::Single { .. } => 1,
            Self::Short { most } | Self::Looped { most } | Self::Unrolled { most, .. } => most,
        }
    }
}

/// The function `{program}_batch`, which takes any number of elements.
#[derive(Template)]
#[template(path = "batch.c", escape = "none")]
pub struct Batch<'a> {
    pub unit: Unit,
    /// The elements in one vector; a power of two.
    pub lanes: usize,
    pub schedule: Schedule,
    pub program: &'a str,
    /// The function for one element.
    pub single: &'a str,
}

impl Batch<'_> {
    /// How many vectors hold `len` elements, as C.
    fn vectors(&self, len: &str) -> String {
        format!("({len} + {}) / {}", self.lanes - 1, self.lanes)
    }
}

/// The function `{program}_batch`, which takes at least one block through the turns of a relay.
#[derive(Template)]
#[template(path = "relay.c", escape = "none")]
pub struct RelayBatch<'a> {
    pub unit: Unit,
    pub lanes: usize,
    /// The vectors in a block.
    pub vectors: usize,
    /// The type of a vector, and how many the relay holds for each.
    pub value: &'a str,
    pub held: usize,
    pub program: &'a str,
    /// The function for less than a block.
    pub rest: &'a str,
    pub rest_takes_one: bool,
}

/// When the preprocessor keeps the code of a unit, or its relay.
pub(crate) fn condition(unit: Unit, is_relay: bool) -> String {
    let is_for_speed = is_relay && unit != Unit::Scalars;
    unit.condition() + if is_for_speed { " && !FOR_SIZE" } else { "" }
}

/// A function that takes the batches of some lengths, if the processor has its unit.
pub struct Route {
    pub unit: Unit,
    pub shortest: usize,
    pub longest: Option<usize>,
    pub function: String,
    pub is_relay: bool,
}

impl Route {
    pub(crate) fn condition(&self) -> String {
        condition(self.unit, self.is_relay)
    }

    pub(crate) fn test(&self) -> String {
        let rank = self.unit.isa().filter(|isa| isa.is_x86());
        let parts = [
            Some(format!("len >= {}", self.shortest)),
            self.longest.map(|longest| format!("len <= {longest}")),
            rank.map(|isa| format!("processor_rank() >= RANK_{}", isa.option())),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" && ")
    }
}
