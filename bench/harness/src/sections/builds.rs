//! Our batches against themselves, built in other ways.

use anyhow::Result;
use bench_interface::{Library, UNNAMED, WORKLOADS};

use super::Bench;
use crate::builds::{Ceiling, Variant};
use crate::contender::{Case, Contender};
use crate::report::{Bound, Table, figure, times};

/// Prints a row for each case, and returns the first contender's time over the second's.
fn duel(
    bench: &mut Bench,
    cases: Vec<Case>,
    names: [&str; 2],
    contenders: [Contender; 2],
) -> Result<Vec<(String, f64)>> {
    let table = Table::new(&[names[0], names[1], "ratio"]);
    let ratio = |case: Case| {
        let input = bench.builds.input(case.workload)?;
        let ns = bench.compare(&contenders, "batch", case, &input)?;
        table.row(case, &[figure(ns[0]), figure(ns[1]), times(ns[0] / ns[1])]);
        Ok((case.to_string(), ns[0] / ns[1]))
    };
    cases.into_iter().map(ratio).collect()
}

pub fn native(bench: &mut Bench) -> Result<()> {
    let both = [bench.builds.ours(Variant::Default)?, bench.builds.ours(Variant::Native)?];
    let ratios = duel(bench, bench.cases(&WORKLOADS), ["default", "native"], both)?;
    bench.targets.judge("time of the default build over native", Bound::AtMost(1.1), &ratios);
    Ok(())
}

pub fn unnamed(bench: &mut Bench) -> Result<()> {
    let portable = bench.builds.ours_under(Ceiling::Portable, Variant::Default)?;
    let both = [portable, bench.builds.ours(Variant::Default)?];
    let ratios = duel(bench, bench.cases(&UNNAMED), ["portable", "vector"], both)?;
    // Any gain beyond noise shows that another path ran.
    bench.targets.judge("unnamed primes, vector against portable", Bound::AtLeast(1.25), &ratios);
    Ok(())
}

pub fn c(bench: &mut Bench) -> Result<()> {
    let mut rows = Vec::new();
    for case in bench.cases(&WORKLOADS) {
        for compiler in ["gcc", "clang"] {
            match bench.builds.c(compiler, case.workload)? {
                Some(c) => rows.push((case, compiler, [bench.ours()?, c])),
                None => bench.targets.skip(format!("C: {compiler} is not installed")),
            }
        }
    }
    let table = Table::new(&["compiler", "C", "Rust", "ratio", "C, slices", "Rust", "ratio"]);
    let mut ratios = Vec::new();
    for (case, compiler, both) in rows {
        let input = bench.builds.input(case.workload)?;
        let ns = bench.compare(&both, "batch", case, &input)?;
        let slices = bench.compare(&both, "slices", case, &input)?;
        let cells = [&ns, &slices].map(|ns| [figure(ns[1]), figure(ns[0]), times(ns[1] / ns[0])]);
        table.row(case, &[&[compiler.into()], cells.as_flattened()].concat());
        if case.workload.peer == Some(Library::Plonky3) {
            ratios.push((compiler, (case.to_string(), ns[1] / ns[0])));
        }
    }
    for compiler in ["gcc", "clang"] {
        let own = ratios.iter().filter(|(name, _)| *name == compiler);
        let own: Vec<_> = own.map(|(_, ratio)| ratio.clone()).collect();
        let target = format!("word primes: time of {compiler} -O2 over Rust");
        bench.targets.judge(&target, Bound::AtMost(1.25), &own);
    }
    Ok(())
}
