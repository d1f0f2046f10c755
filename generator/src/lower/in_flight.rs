//! How many vectors a batch runs in lockstep.

use crate::program::layout::{Layout, PrimeKind};
use crate::program::{Instruction, Program};

const LEAST_LONG_PRODUCTS: u64 = 20;

/// More vectors hide more latency, until their values no longer fit the registers. The counts are
/// the fastest measured on AVX2 and AVX-512.
pub fn vectors_in_flight(program: &Program<Instruction>, layout: Layout) -> usize {
    // A product of so few coefficients is mostly one chain of reductions.
    if let Layout { prime: PrimeKind::Small(_), degree: ..=3 } = layout {
        return 2;
    }
    // The limbs of a wide prime and the coefficients of an extension are independent work enough.
    if layout.degree > 1 || matches!(layout.prime, PrimeKind::Wide { .. }) {
        return 1;
    }
    // Long powers in 16-bit lanes are written out, and would pass for a short program.
    if layout.has_halfwords() && program.counts().multiplications() >= LEAST_LONG_PRODUCTS {
        return 8;
    }
    let longest_step = program.routines.iter().map(|routine| routine.statements.len()).max();
    match longest_step {
        // A chain in F_q has one product in flight for each vector.
        Some(1) => 8,
        None | Some(2) => 6,
        _ => 4,
    }
}
