//! Picks the cheapest candidate of each direction that is proved for every x.
//!
//! It knows the definition of P and nothing of how a program was planned. `docs/proofs.md` gives
//! the argument, and what is still trusted.

mod chart;
mod identity;
mod power;
pub mod ranges;
mod ring;
pub mod sample;
mod symbolic;
#[cfg(test)]
mod tests;

use crate::lower::Lowered;
use crate::math::instance::Instance;
use crate::program::{Code, Direction, Kernel, Program, Relay, Target};
use identity::Identity;
use sample::Sample;

/// What the back ends print. Its fields are private, so only [`prove`] can make one.
pub struct Proved {
    target: Target,
    code: Code<Kernel>,
    evidence: [Evidence; 2],
    relay: Option<Relay>,
}

/// Why a direction is held to be right. Signed lanes are proved to stay in range in each case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// It was run on every element.
    Exhaustion,
    /// It equals the definition as a polynomial, on each part of the field.
    Algebra,
    /// No candidate was proved. This one agrees with the definition at so many points.
    OnlySampled { points: usize },
}

impl Proved {
    pub fn target(&self) -> Target {
        self.target
    }

    pub fn code(&self) -> &Code<Kernel> {
        &self.code
    }

    /// Always proved by algebra, since the inverse can do without.
    pub fn relay(&self) -> Option<&Relay> {
        self.relay.as_ref()
    }

    /// Of the forward direction, then of the inverse.
    pub fn evidence(&self) -> [Evidence; 2] {
        self.evidence
    }
}

/// A program that is wrong, as opposed to one that is not proved.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Mismatch(#[from] sample::Mismatch),
    #[error(transparent)]
    Bound(#[from] ranges::BoundError),
}

pub fn prove(instance: &Instance, lowered: Lowered) -> Result<Proved, Fault> {
    let Lowered { target, code, relays } = lowered;
    let (code, evidence, relay) = match code {
        Code::Tables(tables) => {
            sample::check_tables(instance, &tables)?;
            (Code::Tables(tables), [Evidence::Exhaustion; 2], None)
        }
        Code::Programs(ranked) => {
            let (sample, identity) = (Sample::new(instance), Identity::new(instance));
            let judge = Judge { instance, target, sample, identity };
            let [forwards, inverses] = *ranked;
            let forward = judge.choose(Direction::Forward, forwards)?;
            let inverse = judge.choose(Direction::Inverse, inverses)?;
            let code = Code::Programs(Box::new([forward.0, inverse.0]));
            (code, [forward.1, inverse.1], judge.choose_relay(relays)?)
        }
    };
    Ok(Proved { target, code, evidence, relay })
}

struct Judge<'a> {
    instance: &'a Instance,
    target: Target,
    sample: Sample<'a>,
    identity: Identity<'a>,
}

impl Judge<'_> {
    /// The first that is proved, or failing that the first. A candidate that is seen to be wrong
    /// is a fault, which another candidate must not hide.
    fn choose(
        &self,
        direction: Direction,
        ranked: Vec<Kernel>,
    ) -> Result<(Kernel, Evidence), Fault> {
        let mut first = None;
        for kernel in ranked {
            self.check_ranges(&kernel.program)?;
            self.sample.check(direction, &kernel.program)?;
            if self.sample.is_whole() {
                return Ok((kernel, Evidence::Exhaustion));
            }
            if self.identity.proves(direction, &kernel.program) {
                return Ok((kernel, Evidence::Algebra));
            }
            first.get_or_insert(kernel);
        }
        let evidence = Evidence::OnlySampled { points: self.sample.len() };
        Ok((first.expect("each direction has a candidate"), evidence))
    }

    fn choose_relay(&self, ranked: Vec<Relay>) -> Result<Option<Relay>, Fault> {
        for relay in ranked {
            self.check_ranges(&relay.program)?;
            self.sample.check_relay(&relay.program)?;
            if self.identity.proves_relay(&relay.program) {
                return Ok(Some(relay));
            }
        }
        Ok(None)
    }

    fn check_ranges(&self, program: &Program) -> Result<(), ranges::BoundError> {
        let model = self.target.model(self.instance.field().base());
        model.map_or(Ok(()), |model| ranges::check(program, model))
    }
}
