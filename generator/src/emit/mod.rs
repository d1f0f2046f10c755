//! The back ends. They print what they are given and do no algebra.

pub mod c;
mod header;
pub mod library;
pub mod rust;
mod self_test;

pub use header::header;
pub use self_test::KnownAnswers;

use crate::instance::Instance;
use crate::layout::Layout;
use crate::options::Options;
use crate::program::Program;

/// A verified S-box, ready to print.
pub struct Sbox<'a> {
    pub instance: &'a Instance,
    pub options: &'a Options,
    pub layout: Layout,
    pub body: Body,
}

/// Each pair is the forward direction, then the inverse.
pub enum Body {
    Programs(Box<[Kernel; 2]>),
    /// a + b·u is numbered index(a) + q·index(b), as a position and as an entry.
    Tables([Vec<u16>; 2]),
}

pub struct Kernel {
    pub program: Program,
    /// How many vectors a batch runs in lockstep.
    pub in_flight: usize,
}

impl Sbox<'_> {
    /// The length of an element's encoding.
    pub fn bytes(&self) -> usize {
        let base = self.instance.field().base();
        2 * base.degree() * base.p().bits().div_ceil(8) as usize
    }

    pub fn uses_frobenius(&self) -> bool {
        let uses = |kernel: &Kernel| kernel.program.uses(crate::program::Op::Frobenius);
        matches!(&self.body, Body::Programs(kernels) if kernels.iter().any(uses))
    }
}
