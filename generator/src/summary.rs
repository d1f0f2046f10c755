//! What the files state about an S-box besides its code, worked out so that `emit` only prints.

use num_bigint::BigUint;

use crate::input::options::Options;
use crate::math::field::Fq2;
use crate::math::map::Map;
use crate::math::polynomial::Polynomial;
use crate::math::weakness::{Weakness, weaknesses};
use crate::program::air::Air;
use crate::program::r1cs::R1cs;
use crate::program::{Code, Counts, Kernel, System};
use crate::prove::sample::sample_points;
use crate::prove::{Evidence, Proved};

const MOST_SHOWN_TERMS: usize = 8;
const RANDOM_ANSWERS: u64 = 10;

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
    /// Of one turn of the relay, if there is one.
    pub relay_counts: Option<Counts>,
    /// Only where the programs are constraints.
    pub degrees: Option<[BigUint; 2]>,
    pub circuit: Option<Circuit>,
    pub evidence: [Evidence; 2],
    /// Whether there are signed lanes, whose ranges are then proved.
    pub has_ranges: bool,
    pub weaknesses: Vec<Weakness>,
    /// x and P(x) for a self-test: from the definition, never from the programs that they test.
    pub known_answers: Option<Vec<[Fq2; 2]>>,
}

impl Summary {
    pub fn new(map: &Map, options: &Options, proved: &Proved) -> Self {
        let kernels: Option<[&Kernel; 2]> = match proved.code() {
            Code::Programs(kernels) => Some(kernels.each_ref()),
            Code::Tables(_) => None,
        };
        let constraints = kernels.filter(|_| proved.target().is_constraint);
        let answer = |x: Fq2| [x.clone(), map.evaluate(&x)];
        let answers = || sample_points(map, RANDOM_ANSWERS).into_iter().map(answer).collect();
        let circuit = |(program, system)| match system {
            System::R1cs => Circuit::R1cs(R1cs::new(program, map.field().base())),
            System::Air { degree } => {
                let air = Box::new(Air::new(program, degree));
                Circuit::Air { degree: air.check.degree(), air }
            }
        };
        Self {
            expanded: map.expand(MOST_SHOWN_TERMS).ok(),
            counts: kernels
                .filter(|_| !proved.target().is_model)
                .map(|both| both.map(|kernel| kernel.program.counts())),
            relay_counts: proved.relay().map(|relay| relay.program.counts()),
            degrees: constraints.map(|both| both.map(|kernel| kernel.program.degree())),
            circuit: proved.circuit().zip(proved.target().system).map(circuit),
            evidence: proved.evidence(),
            has_ranges: proved.target().has_signed_lanes,
            weaknesses: weaknesses(map),
            known_answers: options.self_test.then(answers),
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
