//! Proves a chain of the example permutation with `p3-uni-stark`, then tries to cheat in three ways.
//! With `--time`, it times the prover at degree 3 and with each S-box as one constraint.

mod air;
mod config;
mod rounds;
mod sbox {
    include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
}

use std::error::Error;
use std::time::Instant;

use p3_air::BaseAir;
use p3_field::{PrimeCharacteristicRing, PrimeField32};
use p3_uni_stark::{prove, verify};

use air::PermutationAir;
use config::{F, config};
use rounds::WIDTH;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let start = std::array::from_fn(F::from_usize);
    match std::env::args().nth(1).as_deref() {
        None => demonstrate(start),
        Some("--time") => time(start),
        Some(_) => Err("the only option is --time".into()),
    }
}

fn demonstrate(start: [F; WIDTH]) -> Outcome {
    const ROWS: usize = 16;
    let air = PermutationAir::WithColumns;
    let (config, (trace, public)) = (config(air.degree()), air.trace(start, ROWS));

    let mut native = start.map(|word| permutation::Base::new(word.as_canonical_u32().into()));
    (0..ROWS).for_each(|_| permutation::permute(&mut native));
    if native.iter().zip(&public[WIDTH..]).any(|(ours, its)| ours.to_string() != its.to_string()) {
        return Err("the trace is not of the example permutation".into());
    }

    let proof = prove(&config, &air, trace.clone(), &public)?;
    verify(&config, &air, &proof, &public)?;
    println!(
        "verified at degree {}: {ROWS} permutations lead to {:?}",
        air.degree(),
        &public[WIDTH..]
    );

    let mut forged = public.clone();
    forged[2 * WIDTH - 1] += F::ONE;
    let error = verify(&config, &air, &proof, &forged).err().ok_or("another end passed")?;
    println!("rejected the same proof with another end: {error}");

    // The wrong output agrees with its public value, so only the last S-boxes can catch it.
    let cheats =
        [("output", trace.values.len() - 1, &forged), ("auxiliary column", WIDTH, &public)];
    for (what, cell, public) in cheats {
        let mut trace = trace.clone();
        trace.values[cell] += F::ONE;
        let proof = prove(&config, &air, trace, public)?;
        let error =
            verify(&config, &air, &proof, public).err().ok_or(format!("a wrong {what} passed"))?;
        println!("rejected a trace with a wrong {what}: {error}");
    }
    Ok(())
}

fn time(start: [F; WIDTH]) -> Outcome {
    const ROWS: usize = 1 << 14;
    const RUNS: usize = 7;
    let airs = [PermutationAir::WithColumns, PermutationAir::InOneConstraint];
    let mut times = [Vec::new(), Vec::new()];
    // In turn, so that a drift of the machine meets both.
    for _ in 0..RUNS {
        for (air, times) in airs.iter().zip(&mut times) {
            let (config, (trace, public)) = (config(air.degree()), air.trace(start, ROWS));
            let clock = Instant::now();
            let proof = prove(&config, air, trace, &public)?;
            times.push(clock.elapsed());
            verify(&config, air, &proof, &public)?;
        }
    }
    for (air, times) in airs.iter().zip(&mut times) {
        times.sort();
        let (degree, width, median) = (air.degree(), air.width(), times[RUNS / 2]);
        println!("degree {degree}, {width} columns: {ROWS} permutations proved in {median:.0?}");
    }
    Ok(())
}
