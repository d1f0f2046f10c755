//! Warnings about parameters that are weak by structure.
//!
//! Each follows from n, m and α alone, so it costs nothing on any field. That there is none proves
//! no strength: `docs/security.md` says what holds for every choice.

#[cfg(test)]
mod tests;

use std::fmt;

use num_bigint::BigUint;
use num_traits::One;

use crate::math::equivalence::{Shape, least_conjugate};
use crate::math::map::Map;

/// A structure that an attacker can use. It displays as one sentence that ends with the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weakness {
    /// P is linear over F_p.
    Linear,
    /// P is linearly equivalent to (s, t) ↦ (s^exponent, t^exponent) on F_q².
    ParallelPowers { exponent: BigUint },
    /// P is linearly equivalent to x ↦ x^exponent on F_{q²}.
    Monomial { exponent: BigUint },
    /// P(x + y) = P(x) + P(y) whenever x and y lie on one line through 0.
    LinearOnLines,
}

/// Every known weakness of the parameters; none where they do not permute.
pub fn weaknesses(map: &Map) -> Vec<Weakness> {
    let Some(member) = map.member().filter(|member| member.permutes()) else { return Vec::new() };
    let mut found = match Shape::of(member) {
        Shape::Linear => return vec![Weakness::Linear],
        Shape::ParallelPowers { exponent } => vec![Weakness::ParallelPowers { exponent }],
        Shape::Monomial { exponent } => vec![Weakness::Monomial { exponent }],
        Shape::General { .. } => Vec::new(),
    };
    let base = member.base();
    if least_conjugate(base, &member.scaling_exponent(), &(base.order() - 1u8)).is_one() {
        found.push(Weakness::LinearOnLines);
    }
    found
}

impl Weakness {
    /// A short name that never changes, for tables and for programs.
    pub fn name(&self) -> &'static str {
        match self {
            Weakness::Linear => "linear",
            Weakness::ParallelPowers { .. } => "parallel-powers",
            Weakness::Monomial { .. } => "monomial",
            Weakness::LinearOnLines => "linear-on-lines",
        }
    }
}

impl fmt::Display for Weakness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Weakness::Linear => write!(f, "P is linear over F_p, so it hides nothing"),
            Weakness::ParallelPowers { exponent } => write!(
                f,
                "P is linearly equivalent to two parallel power maps {} on F_q, so a differential \
                 holds with probability at least 2/q",
                power('s', exponent)
            ),
            Weakness::Monomial { exponent } => write!(
                f,
                "P is linearly equivalent to the monomial {}, so it is a power map in disguise and \
                 keeps all its multiplicative structure",
                power('x', exponent)
            ),
            Weakness::LinearOnLines => write!(
                f,
                "P is linear on each line through 0, because n + 2m is a power of p modulo q - 1, \
                 so a differential holds with probability at least 1/q"
            ),
        }?;
        write!(f, "; `redei search` lists n and m that avoid this")
    }
}

/// An exponent of many digits would drown the sentence.
fn power(variable: char, exponent: &BigUint) -> String {
    if exponent.bits() <= 64 { format!("{variable}^{exponent}") } else { format!("{variable}^e") }
}
