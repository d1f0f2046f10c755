//! Ours against the hand-written code.

use anyhow::Result;
use bench_interface::{Library, SQUARINGS, WORKLOADS};

use super::{Bench, SCALAR_COUNT};
use crate::builds::Ceiling;
use crate::chart::Bar;
use crate::contender::{Case, Contender, Direction, Task};
use crate::race::race;
use crate::report::{Bound, Table, figure, geometric_mean, times};

struct Rival {
    case: Case,
    library: Library,
    builds: Vec<Contender>,
}

/// The selected cases whose peer can be built here.
fn rivals(bench: &mut Bench, ceiling: Ceiling) -> Result<Vec<Rival>> {
    let mut rivals = Vec::new();
    for case in bench.cases(&WORKLOADS) {
        let Some(library) = case.workload.peer else { continue };
        let builds = bench.builds.peers(ceiling, library)?;
        if builds.is_empty() {
            bench.targets.skip("FLINT is not installed (Debian: libflint-dev)".into());
        } else {
            rivals.push(Rival { case, library, builds });
        }
    }
    Ok(rivals)
}

/// Races all the tasks, and gives the best time of each team; infinity for an empty one.
fn race_teams<const N: usize>(bench: &Bench, teams: [Vec<Task>; N]) -> [f64; N] {
    let sizes = teams.each_ref().map(Vec::len);
    let mut ns = race(&mut Vec::from_iter(teams.into_iter().flatten()), bench.budget).into_iter();
    sizes.map(|size| ns.by_ref().take(size).fold(f64::INFINITY, f64::min))
}

pub fn batches(bench: &mut Bench) -> Result<()> {
    let mut ceilings = bench.vector_ceilings()?;
    ceilings.insert(0, (Ceiling::Portable, "portable".into()));
    let mut columns = Vec::new();
    for (ceiling, isa) in &ceilings {
        let ours = bench.builds.ours_under(*ceiling, bench.variant)?;
        let rivals = rivals(bench, *ceiling)?;
        println!("On {isa}:\n");
        let table = Table::new(&[
            "ours", "peer", "ratio", "slices", "ratio", "literal", "products", "limit",
        ]);
        let bars = rivals.iter().map(|rival| batch(bench, &table, ours, rival));
        bench.bars = bars.collect::<Result<_>>()?;
        println!();
        judge_batches(bench, *ceiling, isa);
        columns.push(Vec::from_iter(bench.bars.iter().map(|bar| times(bar.peer_ns / bar.ours_ns))));
    }
    println!("Side by side:\n");
    let table = Table::new(&Vec::from_iter(ceilings.iter().map(|(_, isa)| isa.as_str())));
    for (row, bar) in bench.bars.iter().enumerate() {
        table.row(bar.case, &Vec::from_iter(columns.iter().map(|column| &column[row])));
    }
    Ok(())
}

fn batch(bench: &mut Bench, table: &Table, ours: Contender, rival: &Rival) -> Result<Bar> {
    let &Rival { case, library, .. } = rival;
    let input = bench.builds.input(case.workload)?;
    let (block, few) = (input.take(1024), input.take(SCALAR_COUNT));
    let expected = ours.results("batch", case, &input)?;
    let (jobs, long, short): (&[_], _, _) = match library {
        Library::Plonky3 => (&["packed1", "packed2", "packed4"], &input, &block),
        Library::Halfwords | Library::Flint => (&["batch"], &input, &block),
        Library::Arkworks => (&["batch"], &few, &few),
    };
    let (mut peers, mut literal) = (Vec::new(), Vec::new());
    let mut squarings =
        vec![ours.task("squarings", case, &block)?, ours.task("narrow-squarings", case, &block)?];
    for peer in &rival.builds {
        for job in jobs {
            peer.check(job, case, &input, &expected)?;
            peers.push(peer.task(job, case, long)?);
        }
        // A peer whose arithmetic is of another kind than ours does not offer them.
        squarings.extend(peer.task("squarings", case, short));
    }
    if case.direction == Direction::Forward {
        ours.check("literal", case, &few, &expected)?;
        literal.push(ours.task("literal", case, &few)?);
    }
    ours.check("slices", case, &input, &expected)?;
    let [pairs, slices] = ["batch", "slices"].map(|job| ours.task(job, case, &input));
    let teams = [vec![pairs?], vec![slices?], peers, literal, squarings];
    let [ours_ns, slices_ns, peer_ns, literal, squarings] = race_teams(bench, teams);
    let products = bench.builds.multiplications(case)?;
    let cells = [
        figure(ours_ns),
        figure(peer_ns),
        times(peer_ns / ours_ns),
        figure(slices_ns),
        times(peer_ns / slices_ns),
        if literal.is_finite() { figure(literal) } else { String::new() },
        products.to_string(),
        figure(products * squarings / (2 * SQUARINGS) as f64),
    ];
    table.row(case, &cells);
    Ok(Bar { case, peer: library, ours_ns, slices_ns, peer_ns })
}

fn judge_batches(Bench { bars, targets, .. }: &mut Bench, ceiling: Ceiling, isa: &str) {
    let ratios = |library| -> Vec<(String, f64)> {
        let bars = bars.iter().filter(|bar| bar.peer == library);
        bars.map(|bar| (bar.case.to_string(), bar.peer_ns / bar.ours_ns)).collect()
    };
    let (words, wide) = (ratios(Library::Plonky3), ratios(Library::Arkworks));
    let tables = ratios(Library::Flint);
    let of_slices = bars.iter().filter(|bar| bar.peer == Library::Plonky3);
    let of_slices =
        Vec::from_iter(of_slices.map(|bar| (bar.case.to_string(), bar.peer_ns / bar.slices_ns)));
    let mut judge = |target: &str, least, ratios: &[_]| {
        targets.judge(&format!("{isa}: {target}"), Bound::AtLeast(least), ratios);
    };
    if ceiling == Ceiling::Portable {
        return judge("batches against scalar peers", 1.0, &[words, wide].concat());
    }
    judge("batches against Plonky3", 1.1, &words);
    judge("the same, geometric mean", 1.5, &geometric_mean(&words));
    judge("the same on two slices, geometric mean", 1.5, &geometric_mean(&of_slices));
    judge("batches against arkworks", 1.5, &wide);
    judge("batches against FLINT", 1.5, &tables);
}

pub fn single_calls(bench: &mut Bench) -> Result<()> {
    let (ours, rivals) = (bench.ours()?, rivals(bench, Ceiling::Best)?);
    let table = Table::new(&["latency", "peer", "ratio", "throughput", "peer", "ratio"]);
    let mut jobs = ["latency", "throughput"].map(|job| (job, Vec::new(), Vec::new()));
    for Rival { case, library, builds } in rivals {
        let count = if library == Library::Arkworks { SCALAR_COUNT } else { 1024 };
        let input = bench.builds.input(case.workload)?.take(count);
        let mut cells = Vec::new();
        for (job, ratios, against_tables) in &mut jobs {
            let ns = bench.compare(&[&[ours], &builds[..]].concat(), job, case, &input)?;
            let peer = ns[1..].iter().copied().fold(f64::INFINITY, f64::min);
            cells.extend([figure(ns[0]), figure(peer), times(peer / ns[0])]);
            let ratios = if library == Library::Flint { against_tables } else { ratios };
            ratios.push((case.to_string(), peer / ns[0]));
        }
        table.row(case, &cells);
    }
    for (job, ratios, against_tables) in jobs {
        bench.targets.judge(&format!("single calls, {job}"), Bound::AtLeast(1.0), &ratios);
        let target = format!("the same against FLINT, {job}");
        bench.targets.judge(&target, Bound::AtLeast(0.3), &against_tables);
    }
    Ok(())
}
