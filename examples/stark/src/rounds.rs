//! A round of `examples/permutation`, once for the trace and for the constraints.

use p3_field::{Algebra, PrimeCharacteristicRing};

use crate::config::F;

pub const WIDTH: usize = 16;
pub const ROUNDS: usize = 8;

pub fn round<A: Algebra<F>>(
    mut state: [A; WIDTH],
    number: usize,
    mut sbox: impl FnMut([A; 2]) -> [A; 2],
) -> [A; WIDTH] {
    for (i, word) in state.iter_mut().enumerate() {
        *word += F::from_u64((WIDTH * number + i + 1) as u64 * 0x9e37_79b9);
    }
    for pair in state.as_chunks_mut().0 {
        *pair = sbox(pair.clone());
    }
    for four in state.as_chunks_mut::<4>().0 {
        let sum = A::sum_array::<4>(four);
        *four = std::array::from_fn(|i| sum.dup() + four[i].dup() + four[(i + 1) % 4].double());
    }
    let sums: [A; 4] = std::array::from_fn(|i| state[i..].iter().step_by(4).cloned().sum());
    std::array::from_fn(|i| state[i].dup() + sums[i % 4].dup())
}
