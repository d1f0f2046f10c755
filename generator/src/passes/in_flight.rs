//! How many vectors a batch runs in lockstep.

use crate::layout::{Layout, PrimeKind};
use crate::program::Program;

/// A long chain waits on each result, so it needs enough independent vectors to fill the
/// multipliers. A short program overlaps with its own next run, and more vectors only spill.
pub fn vectors_in_flight(program: &Program, layout: Layout) -> usize {
    let chain_width = program.routines.iter().map(|routine| routine.results.len()).min();
    let independent_values = match layout.prime {
        _ if layout.degree > 1 => return 1,
        PrimeKind::Wide { .. } => return 1,
        _ => 8,
    };
    chain_width.map_or(2, |width| independent_values / width)
}
