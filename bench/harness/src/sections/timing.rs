//! A statistical test for time that depends on the input. It reaches the AVX-512 paths, which
//! valgrind cannot run.
//!
//! Each sample is one batch, either of one fixed element throughout or of random ones. The classes
//! are drawn at random and prepared ahead, so that they meet the same addresses, caches and noise.
//!
//! | control | shows |
//! |---|---|
//! | a table lookup | that the test can see a leak |
//! | two classes of the same inputs | that it sees none where the classes do not differ |
//! | `c/control.c`, run on the same batches | how far the processor's own speed follows the data |

use std::time::{Duration, Instant};

use anyhow::Result;
use bench_interface::{CONTROL, UNNAMED, WORKLOADS};
use fastrand::Rng;

use super::Bench;
use crate::contender::{Case, Contender, Elements, Task};
use crate::race::race;
use crate::report::Table;
use crate::welch::{Comparison, Difference, Sample};

/// Without a leak, one statistic in some 150,000 passes this.
const THRESHOLD: f64 = 4.5;
/// Enough elements for the widest vector loop, and an odd number so that the tail runs too.
const ELEMENTS: usize = 531;
/// How many batches are prepared at a time.
const ROUND: usize = 32;
const LEAST_SAMPLES: usize = 1024;

const COLUMNS: [&str; 10] = [
    "code",
    "samples",
    "same inputs",
    "zero",
    "another",
    "difference",
    "control",
    "its difference",
    "beyond it",
    "verdict",
];

pub fn leakage(bench: &mut Bench) -> Result<()> {
    let (ours, control) = (bench.ours()?, bench.builds.control()?);
    let mut rows = Vec::new();
    for case in bench.cases(&[&WORKLOADS[..], &UNNAMED].concat()) {
        rows.push((case, "Rust", ours));
        for compiler in ["gcc", "clang"] {
            match bench.builds.c(compiler, case.workload)? {
                Some(c) => rows.push((case, compiler, c)),
                None => bench.targets.skip(format!("timing: {compiler} is not installed")),
            }
        }
    }
    rows.push((Case::both(CONTROL)[0], "Rust", ours));
    println!("Rust runs on: {}. Figures are Welch's |t|.\n", ours.instruction_set()?);
    let table = Table::new(&COLUMNS);
    let (mut leaks, mut alike, mut lookup) = (Vec::new(), Vec::new(), 0.0);
    for (case, code, contender) in rows {
        let pool = bench.builds.input(case.workload)?;
        let test = Test { contenders: [contender, control], case, pool, budget: bench.budget };
        let row = test.row()?;
        table.row(case, &[&[code.to_owned()], &row.cells()[..]].concat());
        alike.push((format!("{case} {code}"), row.same_inputs));
        if case.workload == CONTROL {
            lookup = row.beyond_control();
        } else {
            leaks.push((format!("{case} {code}"), row.beyond_control()));
        }
    }
    let seen = lookup > THRESHOLD;
    let mut quiet = true;
    for (target, figures) in [("t of the S-boxes", leaks), ("t of the same inputs", alike)] {
        let (at, t) = figures.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let holds = t <= THRESHOLD;
        bench.targets.record(target, format!("≤ {THRESHOLD}"), format!("{t:.1}"), &at, holds);
        quiet &= holds;
    }
    let figure = format!("{lookup:.1}");
    bench.targets.record("t of the table", format!("> {THRESHOLD}"), figure, "", seen);
    bench.timing_failed = !(quiet && seen);
    Ok(())
}

struct Outcome {
    code: Comparison,
    control: Comparison,
    samples: usize,
}

struct Row {
    same_inputs: f64,
    /// For zero, and for another element.
    fixed: [Outcome; 2],
}

impl Row {
    fn beyond_control(&self) -> f64 {
        self.fixed.iter().map(|it| it.code.t_beyond(&it.control)).fold(0.0, f64::max)
    }

    fn cells(&self) -> [String; COLUMNS.len() - 1] {
        let [zero, another] = self.fixed.each_ref().map(|outcome| outcome.code.clearest().t());
        let clearer = &self.fixed[usize::from(another > zero)];
        let verdict = if self.beyond_control() > THRESHOLD {
            "LEAKS"
        } else if zero.max(another) > THRESHOLD {
            "not told from the control"
        } else {
            "none seen"
        };
        let t = |t: f64| format!("{t:.1}");
        let share = |difference: Difference| format!("{:.3}%", 100.0 * difference.size);
        [
            clearer.samples.to_string(),
            t(self.same_inputs),
            t(zero),
            t(another),
            share(clearer.code.clearest()),
            t(clearer.control.clearest().t()),
            share(clearer.control.clearest()),
            t(self.beyond_control()),
            verdict.to_owned(),
        ]
    }
}

struct Test {
    /// The code under test, and `c/control.c`.
    contenders: [Contender; 2],
    case: Case,
    pool: Elements,
    budget: Duration,
}

impl Test {
    fn row(&self) -> Result<Row> {
        // The control is repeated to take about as long, so that its samples are as telling.
        let times = race(&mut self.tasks(&self.pool.take(ELEMENTS))?, self.budget / 50);
        let runs = [1, (times[0] / times[1]).round().max(1.0) as usize];
        let zero = vec![0; self.pool.width];
        Ok(Row {
            same_inputs: self.outcome(None, runs)?.code.clearest().t(),
            fixed: [self.outcome(Some(&zero), runs)?, self.outcome(Some(self.pool.get(7)), runs)?],
        })
    }

    fn tasks(&self, input: &Elements) -> Result<[Task; 2]> {
        let [code, control] = self.contenders.map(|it| it.task("batch", self.case, input));
        Ok([code?, control?])
    }

    /// Without a `fixed` element, both classes are random.
    fn outcome(&self, fixed: Option<&[u8]>, runs: [usize; 2]) -> Result<Outcome> {
        let (pool, mut random) = (&self.pool, Rng::new());
        let mut input = pool.take(ELEMENTS);
        let mut samples = [Vec::new(), Vec::new()];
        let start = Instant::now();
        while samples[0].len() < LEAST_SAMPLES || start.elapsed() < self.budget {
            let mut round = Vec::with_capacity(ROUND);
            for _ in 0..ROUND {
                let is_fixed = random.bool();
                for element in input.bytes.chunks_mut(pool.width) {
                    let drawn = pool.get(random.usize(..pool.count()));
                    element.copy_from_slice(fixed.filter(|_| is_fixed).unwrap_or(drawn));
                }
                round.push((is_fixed, self.tasks(&input)?));
            }
            for (side, samples) in samples.iter_mut().enumerate() {
                let mut times = [Duration::ZERO; ROUND];
                for ((_, tasks), time) in round.iter_mut().zip(&mut times) {
                    let clock = Instant::now();
                    (0..runs[side]).for_each(|_| tasks[side].run());
                    *time = clock.elapsed();
                }
                let sample = |(&(fixed, _), time): (_, Duration)| Sample {
                    fixed,
                    nanoseconds: time.as_nanos() as f64,
                };
                samples.extend(round.iter().zip(times).map(sample));
            }
        }
        let [code, control] = samples.each_mut().map(|samples| Comparison::of(samples));
        Ok(Outcome { code, control, samples: samples[0].len() })
    }
}
