//! The sections of the report, and what they share.

mod builds;
mod conversions;
mod footprint;
mod peers;
mod prototype;
mod scale;
mod timing;

use std::time::Duration;

use anyhow::Result;
use bench_interface::{CONTROL, Library, WORKLOADS, Workload};

use crate::builds::{Builds, Ceiling, Variant};
use crate::chart::Bar;
use crate::contender::{Case, Contender, Elements, Task};
use crate::race::race;
use crate::report::Targets;

#[derive(Clone, Copy)]
pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&mut Bench) -> Result<()>,
}

pub const SECTIONS: [Section; 11] = [
    Section { name: "peers", title: "Batches against the peers", run: peers::batches },
    Section { name: "short", title: "Short states against Plonky3", run: prototype::states },
    Section { name: "single", title: "Single calls against the peers", run: peers::single_calls },
    Section { name: "convert", title: "Conversions against the peers", run: conversions::words },
    Section { name: "native", title: "The default build against native", run: builds::native },
    Section { name: "c", title: "C at -O2 against Rust", run: builds::c },
    Section { name: "unnamed", title: "Unnamed primes, vector and portable", run: builds::unnamed },
    Section { name: "size", title: "Build time and program size", run: footprint::builds },
    Section { name: "scale", title: "From 10³ to 10⁷ elements", run: scale::lengths },
    Section { name: "rayon", title: "The rayon feature", run: scale::rayon },
    Section { name: "timing", title: "Fixed against random inputs", run: timing::leakage },
];

/// Slow scalar code is timed on this many elements, which keeps its samples short.
const SCALAR_COUNT: usize = 64;

pub struct Bench {
    workloads: Vec<Workload>,
    builds: Builds,
    variant: Variant,
    budget: Duration,
    pub targets: Targets,
    pub bars: Vec<Bar>,
    pub timing_failed: bool,
}

impl Bench {
    pub fn new(workloads: Vec<Workload>, native: bool, budget: Duration) -> Result<Self> {
        Ok(Self {
            builds: Builds::new(&[&workloads[..], &[CONTROL]].concat())?,
            workloads,
            variant: if native { Variant::Native } else { Variant::Default },
            budget,
            targets: Targets::default(),
            bars: Vec::new(),
            timing_failed: false,
        })
    }

    fn ours(&mut self) -> Result<Contender> {
        self.builds.ours(self.variant)
    }

    /// Each with the name of our instruction set under it: AVX2 where there is a better one, then
    /// the best.
    fn vector_ceilings(&mut self) -> Result<Vec<(Ceiling, String)>> {
        let best = self.ours()?.instruction_set()?;
        let avx2 = best.starts_with("avx512").then(|| (Ceiling::Avx2, "avx2".into()));
        Ok(avx2.into_iter().chain([(Ceiling::Best, best)]).collect())
    }

    /// The selected cases whose peer is written on this library.
    fn cases_on(&self, library: Library) -> Vec<Case> {
        let mut cases = self.cases(&WORKLOADS);
        cases.retain(|case| case.workload.peer == Some(library));
        cases
    }

    /// Both directions of those of `among` that are selected.
    fn cases(&self, among: &[Workload]) -> Vec<Case> {
        self.workloads.iter().filter(|w| among.contains(w)).copied().flat_map(Case::both).collect()
    }

    /// Times one job on each contender, once all agree with the first.
    fn compare(
        &self,
        contenders: &[Contender],
        job: &str,
        case: Case,
        input: &Elements,
    ) -> Result<Vec<f64>> {
        let expected = contenders[0].results(job, case, input)?;
        contenders[1..].iter().try_for_each(|other| other.check(job, case, input, &expected))?;
        let tasks = contenders.iter().map(|contender| contender.task(job, case, input));
        Ok(race(&mut tasks.collect::<Result<Vec<Task>>>()?, self.budget))
    }
}
