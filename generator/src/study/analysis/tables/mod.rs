//! Exact figures from the lookup table of a small field, in about q³ steps on all cores.

mod autocorrelation;
pub mod boomerang;
mod counter;
pub mod definition;
pub mod degree;
pub mod differential;
mod fourier;
mod lookup;
mod small_field;
#[cfg(test)]
mod tests;
mod unscaled;
pub mod walsh;

use rayon::prelude::*;

pub use fourier::Fourier;
pub use lookup::Lookup;
pub use small_field::{Line, Pair, Point, SmallField};
pub use unscaled::Unscaled;

/// Hears how long work is getting on. `()` ignores it.
pub trait Progress: Sync {
    /// A stage of this many steps begins.
    fn begin(&self, _stage: &'static str, _steps: usize) {}

    /// One step is done.
    fn step(&self) {}
}

impl Progress for () {}

/// `work` on each line, in order, with one step of progress for each. A thread keeps one work
/// space for a run of lines, and there are enough runs to even out the load.
fn for_each_line<Space, T: Send>(
    lines: &[Line],
    progress: &dyn Progress,
    new_space: impl Fn() -> Space + Sync,
    work: impl Fn(&mut Space, Line) -> T + Sync,
) -> Vec<T> {
    let run = |lines: &[Line]| {
        let mut space = new_space();
        let results = lines.iter().map(|&line| work(&mut space, line));
        results.inspect(|_| progress.step()).collect::<Vec<T>>()
    };
    let run_length = lines.len().div_ceil(8 * rayon::current_num_threads()).max(1);
    lines.par_chunks(run_length).flat_map_iter(run).collect()
}
