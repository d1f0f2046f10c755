//! Proves a chain of S-box evaluations with `p3-uni-stark`, then tries to cheat in two ways.

mod air;
mod config;
mod sbox {
    include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
}

use std::error::Error;

use p3_field::PrimeCharacteristicRing;
use p3_uni_stark::{prove, verify};

use air::{ChainAir, step, trace};
use config::{F, config};

const ROWS: usize = 256;

fn main() -> Result<(), Box<dyn Error>> {
    let config = config();
    let start = [F::from_u8(2), F::from_u8(5)];

    let (rows, mut public) = trace(start, ROWS, |_, x| step(x));
    let proof = prove(&config, &ChainAir, rows, &public)?;
    verify(&config, &ChainAir, &proof, &public)?;
    println!("verified: {ROWS} steps lead from {start:?} to {:?}", &public[2..]);

    public[2] += F::ONE;
    let error = verify(&config, &ChainAir, &proof, &public).err().ok_or("a wrong end passed")?;
    println!("rejected the same proof with another end: {error}");

    // Only the S-box's own constraint can catch this trace: its rows join up as they should.
    let (rows, public) = trace(start, ROWS, |row, x| {
        let [a, b] = step(x);
        [a, b + F::from_bool(row == 100)]
    });
    let proof = prove(&config, &ChainAir, rows, &public)?;
    let error = verify(&config, &ChainAir, &proof, &public).err().ok_or("a wrong step passed")?;
    println!("rejected a trace with one wrong evaluation: {error}");
    Ok(())
}
