//! Both directions of an S-box, as they pass from stage to stage.

use super::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Inverse,
}

/// Each pair is the forward direction, then the inverse. `P` is a stage's form of one direction.
#[derive(Clone, Debug)]
pub enum Code<P> {
    Programs(Box<[P; 2]>),
    Tables([Lookup; 2]),
}

/// a + b·u is numbered index(a) + q·index(b), as a position and as an entry.
pub type Lookup = Vec<u16>;

/// A lowered program, and how to run it.
#[derive(Clone, Debug)]
pub struct Kernel {
    pub program: Program,
    /// How many vectors a batch runs in lockstep.
    pub in_flight: usize,
}

impl<P> Code<P> {
    pub fn map<Q>(self, change: impl FnMut(P) -> Q) -> Code<Q> {
        match self {
            Self::Programs(programs) => Code::Programs(Box::new(programs.map(change))),
            Self::Tables(tables) => Code::Tables(tables),
        }
    }
}
