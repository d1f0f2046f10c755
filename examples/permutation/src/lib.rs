//! A permutation of 16 words of the KoalaBear field, written once for one state and for many.
//!
//! FOR TEACHING ONLY: nobody has analysed it, and its constants and number of rounds are arbitrary.

#![no_std]
#![forbid(unsafe_code)]

mod sbox {
    include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
}

use redei_runtime::{Algebra, Field, Rounds};
pub use sbox::Base;

const WIDTH: usize = 16;
const ROUNDS: usize = 8;

/// Round r adds (16r + i + 1)·0x9e3779b9 to word i.
const ROUND_CONSTANTS: [[Base; WIDTH]; ROUNDS] = {
    let (mut constants, mut n) = ([[Base::ZERO; WIDTH]; ROUNDS], 0);
    while n < WIDTH * ROUNDS {
        constants[n / WIDTH][n % WIDTH] = Base::new((n as u64 + 1) * 0x9e37_79b9);
        n += 1;
    }
    constants
};

struct Permutation;

impl Rounds<Base, WIDTH> for Permutation {
    #[inline(always)]
    fn rounds<A: Algebra<Base>>(&self, state: &mut [A; WIDTH]) {
        for constants in &ROUND_CONSTANTS {
            for i in 0..WIDTH {
                state[i] += constants[i];
            }
            sbox::forward_layer(state);
            for four in state.as_chunks_mut().0 {
                *four = circulant(*four);
            }
            for column in 0..4 {
                let sum =
                    (state[column] + state[4 + column]) + (state[8 + column] + state[12 + column]);
                for row in 0..4 {
                    state[4 * row + column] += sum;
                }
            }
        }
    }
}

/// The product by the circulant matrix with first row (2, 3, 1, 1).
#[inline(always)]
fn circulant<A: Algebra<Base>>([a, b, c, d]: [A; 4]) -> [A; 4] {
    let (left, right) = (a + b, c + d);
    let sum = left + right;
    let (with_b, with_d) = (sum + b, sum + d);
    [with_b + left, with_b + c.double(), with_d + right, with_d + a.double()]
}

/// Permutes one state.
pub fn permute(state: &mut [Base; WIDTH]) {
    Permutation.apply(state);
}

/// Permutes each state, with one state in each lane of a vector.
pub fn permute_many(states: &mut [[Base; WIDTH]]) {
    Permutation.apply_many(states);
}
