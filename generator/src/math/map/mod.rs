//! A map of F_{q²} as the user gave it, and the member of the wider family that it is.
//!
//! Programs are planned from the member, and checked against the definition.

use crate::math::field::{Fq2, QuadraticField};
use crate::math::instance::{Instance, NotAPermutation};
use crate::math::member::Member;
use crate::math::polynomial::{Polynomial, TooManyTerms, expand};

#[derive(Clone, Debug)]
pub struct Map {
    instance: Instance,
    member: Option<Member>,
}

/// Why a map is not taken for a permutation.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Criterion(#[from] NotAPermutation),
}

impl From<Instance> for Map {
    fn from(instance: Instance) -> Self {
        Self { member: Member::of_paper(&instance), instance }
    }
}

impl Map {
    pub fn field(&self) -> &QuadraticField {
        self.instance.field()
    }

    /// The paper's parameters for it, if it has any.
    pub fn paper(&self) -> Option<&Instance> {
        Some(&self.instance)
    }

    pub fn member(&self) -> Option<&Member> {
        self.member.as_ref()
    }

    /// P(x), by the definition.
    pub fn evaluate(&self, x: &Fq2) -> Fq2 {
        self.instance.evaluate(x)
    }

    pub fn permutes(&self) -> Result<(), Refusal> {
        Ok(self.instance.permutes()?)
    }

    pub fn expand(&self, most_terms: usize) -> Result<Polynomial, TooManyTerms> {
        expand(&self.instance, most_terms)
    }

    /// The options of the `redei` command that give this map, safe to paste into a shell.
    pub fn arguments(&self) -> String {
        self.instance.arguments()
    }
}
