//! A substitution–permutation network on four elements of F_{q²}, where q = 2³¹ − 1.
//!
//! FOR TEACHING ONLY: nobody has analysed it, and its number of rounds is arbitrary.

use crate::sbox::{self, Element};

pub const WIDTH: usize = 4;
const ROUNDS: usize = 8;

pub type Block = [Element; WIDTH];

pub struct Cipher {
    round_keys: [Block; ROUNDS + 1],
}

impl Cipher {
    /// Each round key is the one before after a round whose key is a constant. The constants
    /// matter: without them, scaling by an element of F_q would pass through every round.
    pub fn new(key: Block) -> Self {
        let mut round_keys = [key; ROUNDS + 1];
        for index in 1..=ROUNDS {
            let constants = std::array::from_fn(|i| Element::new(index.into(), i.into()));
            round_keys[index] = round(round_keys[index - 1], &constants);
        }
        Self { round_keys }
    }

    pub fn encrypt(&self, block: Block) -> Block {
        add(self.round_keys[..ROUNDS].iter().fold(block, round), &self.round_keys[ROUNDS])
    }

    pub fn decrypt(&self, block: Block) -> Block {
        let block = subtract(block, &self.round_keys[ROUNDS]);
        self.round_keys[..ROUNDS].iter().rfold(block, undo_round)
    }
}

fn round(block: Block, key: &Block) -> Block {
    let mut block = add(block, key);
    sbox::forward_batch(&mut block);
    // Adds each element to the next, twice around, so that each depends on all.
    for i in 0..2 * WIDTH {
        block[(i + 1) % WIDTH] += block[i % WIDTH];
    }
    block
}

fn undo_round(mut block: Block, key: &Block) -> Block {
    for i in (0..2 * WIDTH).rev() {
        block[(i + 1) % WIDTH] -= block[i % WIDTH];
    }
    sbox::inverse_batch(&mut block);
    subtract(block, key)
}

fn add(block: Block, key: &Block) -> Block {
    std::array::from_fn(|i| block[i] + key[i])
}

fn subtract(block: Block, key: &Block) -> Block {
    std::array::from_fn(|i| block[i] - key[i])
}
