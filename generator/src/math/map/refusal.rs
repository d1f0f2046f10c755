//! Why a map is not taken for a permutation.

use std::fmt;

use num_bigint::BigUint;

use crate::limits::MAX_CENSUS_POINTS;
use crate::math::field::{Fq2, QuadraticField};
use crate::math::instance::NotAPermutation;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Criterion(#[from] NotAPermutation),
    #[error("P does not permute F_{{q^2}}: {name} = {value}, not 1. {collision}")]
    Gcd { name: &'static str, value: BigUint, collision: Box<Collision> },
    #[error("P does not permute F_{{q^2}}. {0}")]
    Counted(Box<Collision>),
    #[error(transparent)]
    Undecided(#[from] Undecided),
}

impl Refusal {
    /// Whether P is known not to permute.
    pub fn is_no(&self) -> bool {
        !matches!(self, Self::Undecided(_))
    }
}

/// Two elements with one image, as `A,B`.
#[derive(Clone, Debug)]
pub struct Collision {
    pub inputs: [String; 2],
    pub image: String,
}

impl Collision {
    pub fn new(field: &QuadraticField, inputs: [Fq2; 2], image: Fq2) -> Self {
        Self { inputs: inputs.map(|x| field.show(&x)), image: field.show(&image) }
    }
}

impl fmt::Display for Collision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Both {} and {} go to {}", self.inputs[0], self.inputs[1], self.image)
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub struct Undecided {
    pub has_scaling_law: bool,
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (method, most) = match self.has_scaling_law {
            true => ("the paper's Corollary 1", MAX_CENSUS_POINTS),
            false => ("counting", MAX_CENSUS_POINTS.isqrt()),
        };
        write!(
            f,
            "cannot decide whether P permutes: it was not recognised as a member of the wider \
             family, and {method} is too much work here. That works for q below {most}, or less \
             for a long polynomial or a prime power. Try a smaller q, or give a member in its \
             factored form; `redei eval` and `redei poly` need no decision"
        )
    }
}
