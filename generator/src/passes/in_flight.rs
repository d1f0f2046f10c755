//! How many vectors a batch runs in lockstep.

use crate::layout::{Layout, PrimeKind};
use crate::program::Program;

/// Enough independent values to keep the multipliers busy through a long chain.
const VALUES_IN_FLIGHT: usize = 8;

/// A chain in F_q carries one value for each vector, and anything else at least two. The limbs of
/// a wide prime and the coefficients of an extension are independent work enough.
pub fn vectors_in_flight(program: &Program, layout: Layout) -> usize {
    if layout.degree > 1 || matches!(layout.prime, PrimeKind::Wide { .. }) {
        return 1;
    }
    let widths = program.routines.iter().map(|routine| routine.results.len());
    let (narrowest, widest) = (widths.clone().min().unwrap_or(2), widths.max().unwrap_or(2));
    2 * VALUES_IN_FLIGHT / (narrowest + widest).next_multiple_of(2)
}
