//! Picks the cheapest candidate for each role that is proved for every x.
//!
//! It knows the definition of P and nothing of how a program was planned. `docs/proofs.md` gives
//! the argument, and what is still trusted.

mod chart;
mod constants;
mod definition;
mod identity;
mod mix;
mod power;
pub mod ranges;
mod ring;
mod rounds;
pub mod sample;
mod symbolic;
#[cfg(test)]
mod tests;

use std::cell::LazyCell;

use crate::input::options::Options;
use crate::lower::{Lowered, Ranked};
use crate::math::design::Design;
use crate::math::field::BaseField;
use crate::math::map::Map;
use crate::program::air::Air;
use crate::program::rounds::{Casing, Rounds};
use crate::program::{
    Code, Direction, Fitted, Gate, Instruction, Model, Program, Relay, Role, System, Target,
};
use identity::Identity;
use sample::Sample;

/// What the back ends print. Its fields are private, so only [`prove`] can make one.
pub struct Proved {
    target: Target,
    code: Code<Box<[Fitted; 2]>>,
    evidence: [Evidence; 2],
    for_scalars: [Option<Program<Instruction>>; 2],
    relay: Option<Relay>,
    circuit: Option<Program<Gate>>,
    rounds: Option<Rounds>,
}

/// Why a direction is held to be right. Signed lanes are proved to stay in range in each case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// It was run on every element.
    Exhaustion,
    /// It equals the definition as a polynomial, on each part of the field.
    Algebra,
    /// No candidate was proved, and the user has asked for one all the same. It agrees with the
    /// definition at so many points.
    OnlySampled { points: usize },
}

impl Proved {
    pub fn target(&self) -> Target {
        self.target
    }

    pub fn code(&self) -> &Code<Box<[Fitted; 2]>> {
        &self.code
    }

    /// What scalars run in place of each direction's program, if anything. It is never only sampled.
    pub fn for_scalars(&self) -> [Option<&Program<Instruction>>; 2] {
        self.for_scalars.each_ref().map(Option::as_ref)
    }

    /// Always proved by algebra, since the inverse can do without.
    pub fn relay(&self) -> Option<&Relay> {
        self.relay.as_ref()
    }

    /// The forward map for the target's proof system. Its evidence is a part of the forward one.
    pub fn circuit(&self) -> Option<&Program<Gate>> {
        self.circuit.as_ref()
    }

    /// Those of a design, whose core the code then is. A model and an R1CS have none.
    pub fn rounds(&self) -> Option<&Rounds> {
        self.rounds.as_ref()
    }

    /// Of the forward direction, then of the inverse.
    pub fn evidence(&self) -> [Evidence; 2] {
        self.evidence
    }
}

/// Why nothing may be printed.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Mismatch(#[from] sample::Mismatch),
    #[error(transparent)]
    Bound(#[from] ranges::BoundError),
    #[error(transparent)]
    Rounds(#[from] rounds::RoundsError),
    #[error("a constraint passes the degree {0}")]
    Degree(u32),
    #[error(
        "the {direction} program is not proved: it is right at {points} points, and may be wrong elsewhere"
    )]
    NotProved { direction: Direction, points: usize },
}

impl Fault {
    /// The end of a sentence, or nothing where the program is known to be wrong.
    pub fn way_out(&self) -> &'static str {
        match self {
            Self::NotProved { .. } => {
                ". Another form may be proved. To write this one at your own risk, give \
                 `--allow-sampled`, `allow-sampled = true` in a manifest, or \
                 `.allow_sampled(true)` on `Builder`"
            }
            _ => "",
        }
    }
}

pub fn prove(map: &Map, lowered: Lowered, options: &Options) -> Result<Proved, Fault> {
    prove_in(&Casing::empty(map.field().base()), map, lowered, options)
}

pub fn prove_design(
    design: &Design,
    mut lowered: Lowered,
    options: &Options,
) -> Result<Proved, Fault> {
    let Some(rounds) = lowered.rounds.take() else { return prove(&design.sbox, lowered, options) };
    rounds::check(design, &rounds, lowered.target)?;
    // Tables and circuits are compared with P itself, and a relay has no casing.
    let is_cased = rounds.casing != Casing::empty(design.base());
    let takes_casing = matches!(&lowered.code, Code::Programs(it) if it.relays.is_empty());
    if is_cased && !(takes_casing && lowered.target.system().is_none()) {
        return Err(rounds::RoundsError::Casing.into());
    }
    let proved = prove_in(&rounds.casing, &design.sbox, lowered, options)?;
    Ok(Proved { rounds: Some(rounds), ..proved })
}

/// The programs are those of the core of this casing.
fn prove_in(
    casing: &Casing,
    map: &Map,
    lowered: Lowered,
    options: &Options,
) -> Result<Proved, Fault> {
    let Lowered { target, code, circuits, .. } = lowered;
    let judge = LazyCell::new(|| Judge {
        field: map.field().base(),
        target,
        sample: Sample::new(map),
        identity: Identity::new(map),
        allow_sampled: options.allow_sampled,
    });
    let mut for_scalars = [None, None];
    let (code, mut evidence, relay) = match code {
        Code::Programs(Ranked {
            directions: [forwards, inverses],
            for_scalars: others,
            relays,
        }) => {
            let whole = |role: Role, core: &Program<Instruction>| {
                Ok(casing.around(judge.in_range(core)?, role.direction(), judge.field))
            };
            let choose =
                |role, ranked| judge.choose(role, ranked, |it: &Fitted| whole(role, &it.program));
            let (forward, of_forward) = choose(Role::Forward, forwards)?;
            let (inverse, of_inverse) = choose(Role::Inverse, inverses)?;
            for ((role, ranked), chosen) in
                Role::DIRECTIONS.into_iter().zip(others).zip(&mut for_scalars)
            {
                *chosen = judge.choose_if_proved(role, ranked, |it| whole(role, it))?;
            }
            let relay =
                judge.choose_if_proved(Role::Relay, relays, |it| judge.in_range(&it.program))?;
            (Code::Programs(Box::new([forward, inverse])), [of_forward, of_inverse], relay)
        }
        Code::Models(models) => {
            let subject = |it: &&Model| Ok(it.in_field());
            let (_, of_forward) = judge.choose(Role::Forward, vec![&models[0]], subject)?;
            let (_, of_inverse) = judge.choose(Role::Inverse, vec![&models[1]], subject)?;
            (Code::Models(models), [of_forward, of_inverse], None)
        }
        Code::Tables(tables) => {
            sample::check_tables(map, &tables)?;
            (Code::Tables(tables), [Evidence::Exhaustion; 2], None)
        }
    };
    let mut circuit = None;
    if let Some(system) = target.system() {
        let (chosen, of_circuit) =
            judge.choose(Role::Forward, circuits, |it| judge.in_degree(it, system))?;
        if let Evidence::OnlySampled { .. } = of_circuit {
            evidence[0] = of_circuit;
        }
        circuit = Some(chosen);
    }
    Ok(Proved { target, code, evidence, for_scalars, relay, circuit, rounds: None })
}

struct Judge<'a> {
    field: &'a BaseField,
    target: Target,
    sample: Sample<'a>,
    identity: Identity<'a>,
    allow_sampled: bool,
}

impl Judge<'_> {
    /// The first that is proved or, if the user allows that, the first. A candidate that is seen to
    /// be wrong is a fault, which another candidate must not hide.
    ///
    /// `subject` checks what only that kind of candidate needs, and gives it in field operations.
    fn choose<T>(
        &self,
        role: Role,
        ranked: Vec<T>,
        subject: impl Fn(&T) -> Result<Program, Fault>,
    ) -> Result<(T, Evidence), Fault> {
        let mut first = None;
        for candidate in ranked {
            if let Some(evidence) = self.evidence(role, &subject(&candidate)?)? {
                return Ok((candidate, evidence));
            }
            first.get_or_insert(candidate);
        }
        let points = self.sample.len();
        match first {
            Some(first) if self.allow_sampled => Ok((first, Evidence::OnlySampled { points })),
            _ => Err(Fault::NotProved { direction: role.direction(), points }),
        }
    }

    /// As `choose`, for a program that the code can do without.
    fn choose_if_proved<T>(
        &self,
        role: Role,
        ranked: Vec<T>,
        subject: impl Fn(&T) -> Result<Program, Fault>,
    ) -> Result<Option<T>, Fault> {
        match self.choose(role, ranked, subject) {
            Ok((_, Evidence::OnlySampled { .. })) | Err(Fault::NotProved { .. }) => Ok(None),
            Ok((chosen, _)) => Ok(Some(chosen)),
            Err(fault) => Err(fault),
        }
    }

    fn evidence(&self, role: Role, program: &Program) -> Result<Option<Evidence>, Fault> {
        let is_proved = match role {
            Role::Forward | Role::Inverse => {
                self.sample.check(role.direction(), program)?;
                if self.sample.is_whole() {
                    return Ok(Some(Evidence::Exhaustion));
                }
                self.identity.proves(role.direction(), program)
            }
            // Even a whole sample does not hold every pair of neighbours.
            Role::Relay => {
                self.sample.check_relay(program)?;
                self.identity.proves_relay(program)
            }
        };
        Ok(is_proved.then_some(Evidence::Algebra))
    }

    fn in_range(&self, program: &Program<Instruction>) -> Result<Program, Fault> {
        if let Some(lanes) = self.target.signed_lanes(self.field) {
            ranges::check(program, lanes)?;
        }
        Ok(program.in_field())
    }

    fn in_degree(&self, circuit: &Program<Gate>, system: System) -> Result<Program, Fault> {
        if let System::Air { degree } = system
            && Air::new(circuit, degree).check.degree() > degree.into()
        {
            return Err(Fault::Degree(degree));
        }
        Ok(circuit.in_field(self.field))
    }
}
