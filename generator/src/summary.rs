//! What the files state about an S-box besides its code, worked out so that `emit` only prints.

use num_bigint::BigUint;

use crate::input::options::Options;
use crate::math::design::Design;
use crate::math::field::{Fq, Fq2};
use crate::math::map::Map;
use crate::math::polynomial::Polynomial;
use crate::math::warning::Warning;
use crate::plan::DesignEvaluator;
use crate::program::air::Air;
use crate::program::r1cs::R1cs;
use crate::program::{Code, Counts, Instruction, Program, System, Target};
use crate::prove::sample::{sample_points, sample_states};
use crate::prove::{Evidence, Proved};

const MOST_SHOWN_TERMS: usize = 8;
const RANDOM_ANSWERS: u64 = 10;
/// With the fixed ones they are 5, which divides no number of lanes: each meets every lane in a batch.
const RANDOM_STATES: usize = 2;

/// The forward map, in the terms of a proof system.
pub enum Circuit {
    R1cs(R1cs),
    Air { air: Box<Air>, degree: BigUint },
}

/// Each pair is the forward direction, then the inverse.
pub struct Summary {
    /// P, if it is short.
    pub expanded: Option<Polynomial>,
    /// `None` for tables and for models.
    pub counts: Option<[Counts; 2]>,
    /// Of the programs for scalars, where there are any.
    pub scalar_counts: [Option<Counts>; 2],
    /// Of one turn of the relay, if there is one.
    pub relay_counts: Option<Counts>,
    /// Only where the programs are constraints.
    pub degrees: Option<[BigUint; 2]>,
    pub circuit: Option<Circuit>,
    pub evidence: [Evidence; 2],
    /// Whether there are signed lanes, whose ranges are then proved.
    pub has_ranges: bool,
    pub warnings: Vec<Warning>,
    /// x and P(x) for a self-test: from the definition, never from the programs that they test.
    pub known_answers: Option<Vec<[Fq2; 2]>>,
    /// In their place for a design: a state and its image.
    pub known_states: Option<Vec<[Vec<Fq>; 2]>>,
}

impl Summary {
    pub fn new(
        map: &Map,
        design: Option<&Design>,
        options: &Options,
        proved: &Proved,
        warnings: &[Warning],
    ) -> Self {
        let (target, base) = (proved.target(), map.field().base());
        let programs = match proved.code() {
            Code::Programs(both) => Some(both.each_ref().map(|fitted| &fitted.program)),
            Code::Models(_) | Code::Tables(_) => None,
        };
        let degrees = match (programs, target) {
            (Some(both), Target::Expressions { .. }) => Some(both.map(|it| it.in_field().degree())),
            _ => None,
        };
        let counts = |program: &Program<Instruction>| program.in_field().counts();
        let answer = |x: Fq2| [x.clone(), map.evaluate(&x)];
        let answers = || sample_points(map, RANDOM_ANSWERS).into_iter().map(answer).collect();
        let circuit = |(program, system)| match system {
            System::R1cs => Circuit::R1cs(R1cs::new(program, base)),
            System::Air { degree } => {
                let air = Box::new(Air::new(program, degree));
                Circuit::Air { degree: air.check.degree(), air }
            }
        };
        Self {
            expanded: map.expand(MOST_SHOWN_TERMS).ok(),
            counts: programs.map(|both| both.map(counts)),
            scalar_counts: proved.for_scalars().map(|program| program.map(counts)),
            relay_counts: proved.relay().map(|relay| counts(&relay.program)),
            degrees,
            circuit: proved.circuit().zip(target.system()).map(circuit),
            evidence: proved.evidence(),
            has_ranges: programs.is_some() && target.signed_lanes(base).is_some(),
            warnings: warnings.to_vec(),
            known_answers: (options.self_test && design.is_none()).then(answers),
            known_states: design.filter(|_| options.self_test).map(known_states),
        }
    }

    /// What is not proved, as a sentence for the header and for a warning.
    pub fn doubt(&self) -> Option<String> {
        use Evidence::OnlySampled;
        let (subject, points) = match self.evidence {
            [OnlySampled { points }, OnlySampled { .. }] => ("both programs were", points),
            [OnlySampled { points }, _] => ("the forward program was", points),
            [_, OnlySampled { points }] => ("the inverse program was", points),
            _ => return None,
        };
        Some(format!(
            "{subject} only sampled, at {points} points, and may be wrong elsewhere. \
             Please report these parameters"
        ))
    }
}

fn known_states(design: &Design) -> Vec<[Vec<Fq>; 2]> {
    let evaluator = DesignEvaluator::new(design);
    let answer = |state: Vec<Fq>| [state.clone(), evaluator.by_definition(&state)];
    sample_states(design, RANDOM_STATES).into_iter().map(answer).collect()
}
