//! The permutation against its definition, on plain integers.

use permutation::{Base, permute, permute_many};

const P: u64 = (1 << 31) - (1 << 24) + 1;

/// With N = a² − 3b², the S-box takes a + b·u to N·(4a³ + 12b³·u).
fn definition(mut state: [u64; 16]) -> [u64; 16] {
    for round in 0..8 {
        let x: [_; 16] =
            std::array::from_fn(|i| (state[i] + (16 * round + i as u64 + 1) * 0x9e37_79b9) % P);
        let square = |i: usize| x[i] * x[i] % P;
        let y: [_; 16] = std::array::from_fn(|i| {
            let norm = (square(i & !1) + 3 * (P - square(i | 1))) % P;
            norm * (square(i) * x[i] % P) % P * [4, 12][i % 2]
        });
        let row =
            |i: usize| (0..4).map(|j| [2, 3, 1, 1][j] * y[i / 4 * 4 + (i + j) % 4]).sum::<u64>();
        state =
            std::array::from_fn(|i| (row(i) + (i % 4..16).step_by(4).map(row).sum::<u64>()) % P);
    }
    state
}

#[test]
fn counting_up_gives_the_known_word() {
    let mut state = std::array::from_fn(Base::from);
    permute(&mut state);
    assert_eq!(u32::from(state[0]), 329_765_318);
}

#[test]
fn any_number_of_states_follows_the_definition() {
    for count in 0..40 {
        let inputs = (0..count).map(|n| std::array::from_fn(|i| (P - 1) / (1 + n * i as u64)));
        let mut states: Vec<_> = inputs.clone().map(|state| state.map(Base::from)).collect();
        permute_many(&mut states);
        let found = states.into_iter().map(|state| state.map(u64::from));
        assert!(found.eq(inputs.map(definition)), "{count} states");
    }
}
