//! Ours against the hand-written code.

use anyhow::Result;
use bench_kernel::{SQUARINGS, WORKLOADS};

use super::{Bench, PACKED, SCALAR_COUNT};
use crate::chart::Bar;
use crate::contender::{Case, Contender, Direction};
use crate::race::race;
use crate::report::{Bound, Table, figure, geometric_mean, times};

#[derive(Clone, Copy)]
struct Peer {
    library: &'static str,
    contender: Contender,
}

/// The selected cases whose peer can be built here.
fn rivals(bench: &mut Bench) -> Result<Vec<(Case, Peer)>> {
    let mut rivals = Vec::new();
    for case in bench.cases(&WORKLOADS) {
        let (library, contender) = match case.workload.name {
            "w4" => ("arkworks", Some(bench.builds.rust_peers()?)),
            "w5" => ("FLINT", bench.builds.flint()?),
            _ => ("Plonky3", Some(bench.builds.rust_peers()?)),
        };
        match contender {
            Some(contender) => rivals.push((case, Peer { library, contender })),
            None => bench.targets.skip("W5: FLINT is not installed (Debian: libflint-dev)".into()),
        }
    }
    Ok(rivals)
}

pub fn batches(bench: &mut Bench) -> Result<()> {
    let (ours, rivals) = (bench.ours()?, rivals(bench)?);
    let table =
        Table::new(&["ours", "peer", "ratio", "scalar peer", "literal", "products", "limit"]);
    let mut against_scalar = Vec::new();
    for (case, Peer { library, contender: peer }) in rivals {
        let input = bench.builds.input(case.workload)?;
        let few = input.take(SCALAR_COUNT);
        let expected = ours.results("batch", case, &input)?;
        peer.check("batch", case, &input, &expected)?;
        let packed = PACKED.contains(&case.workload.name);
        let mut kernels = vec![
            ours.kernel("batch", case, &input)?,
            peer.kernel("batch", case, if packed { &input } else { &few })?,
            peer.kernel("throughput", case, &few)?,
        ];
        let forward = case.direction == Direction::Forward;
        if forward {
            ours.check("literal", case, &few, &expected)?;
            kernels.push(ours.kernel("literal", case, &few)?);
        }
        let narrower = kernels.len();
        if packed {
            kernels.push(peer.kernel("packed2", case, &input)?);
        }
        let rates = kernels.len();
        let block = input.take(1024);
        for job in ["squarings", "narrow-squarings"] {
            kernels.push(ours.kernel(job, case, &block)?);
        }
        if library != "FLINT" {
            kernels.push(peer.kernel("squarings", case, if packed { &block } else { &few })?);
        }
        let mut ns = race(&mut kernels, bench.budget);
        ns[1] = ns[narrower..rates].iter().copied().fold(ns[1], f64::min);
        let product = ns[rates..].iter().copied().fold(f64::MAX, f64::min) / (2 * SQUARINGS) as f64;
        let products = bench.builds.multiplications(case)?;
        let literal = if forward { figure(ns[3]) } else { "".into() };
        let [first, second, scalar] = [ns[0], ns[1], ns[2]].map(figure);
        let (ratio, limit) = (times(ns[1] / ns[0]), figure(products * product));
        table.row(case, &[first, second, ratio, scalar, literal, products.to_string(), limit]);
        if case.workload.name == "w2" {
            against_scalar.push((case.to_string(), ns[2] / ns[0]));
        }
        bench.bars.push(Bar { case, peer: library, ours_ns: ns[0], peer_ns: ns[1] });
    }
    println!(
        "\nThe limit prices each product in F_q at the fastest squaring measured, ours or the peer's."
    );
    judge_batches(bench);
    bench.targets.judge("W2 batch against scalar Plonky3", Bound::AtLeast(4.0), &against_scalar);
    Ok(())
}

fn judge_batches(Bench { bars, targets, .. }: &mut Bench) {
    let ratios = |names: &[&str]| -> Vec<(String, f64)> {
        let bars = bars.iter().filter(|bar| names.contains(&bar.case.workload.name));
        bars.map(|bar| (bar.case.to_string(), bar.peer_ns / bar.ours_ns)).collect()
    };
    let packed = ratios(&PACKED);
    targets.judge("batches against packed Plonky3", Bound::AtLeast(1.1), &packed);
    targets.judge("the same, geometric mean", Bound::AtLeast(1.5), &geometric_mean(&packed));
    let needed = if has_ifma() { 3.0 } else { 1.0 };
    targets.judge("W4 against arkworks", Bound::AtLeast(needed), &ratios(&["w4"]));
    targets.judge("W5 against FLINT", Bound::AtLeast(30.0), &ratios(&["w5"]));
}

fn has_ifma() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512ifma");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

pub fn single_calls(bench: &mut Bench) -> Result<()> {
    let (ours, rivals) = (bench.ours()?, rivals(bench)?);
    let table = Table::new(&["latency", "peer", "ratio", "throughput", "peer", "ratio"]);
    let mut jobs = [("latency", Vec::new()), ("throughput", Vec::new())];
    for (case, peer) in rivals {
        let count = if PACKED.contains(&case.workload.name) { 1024 } else { SCALAR_COUNT };
        let input = bench.builds.input(case.workload)?.take(count);
        let mut cells = Vec::new();
        for (job, ratios) in &mut jobs {
            let ns = bench.compare(&[ours, peer.contender], job, case, &input)?;
            cells.extend([figure(ns[0]), figure(ns[1]), times(ns[1] / ns[0])]);
            ratios.push((case.to_string(), ns[1] / ns[0]));
        }
        table.row(case, &cells);
    }
    for (job, ratios) in jobs {
        bench.targets.judge(&format!("single calls, {job}"), Bound::AtLeast(1.0), &ratios);
    }
    Ok(())
}
