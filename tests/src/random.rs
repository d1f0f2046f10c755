//! Seeded random S-boxes.

use num_bigint::BigUint;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use redei_gen::math::BaseField;

use crate::Case;

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.0.next_u64() % limit
    }

    pub fn below_big(&mut self, limit: &BigUint) -> BigUint {
        BigUint::new((0..limit.bits() / 32 + 2).map(|_| self.0.next_u32()).collect()) % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// A permutation with random p, k, n, m, α, family and form.
    pub fn case(&mut self, name: &str) -> Case {
        let bits = self
            .pick(&[2, 3, 4, 7, 8, 16, 29, 30, 31, 31, 32, 33, 49, 50, 63, 64, 65, 126, 127, 128]);
        let p = self.prime(bits);
        let q = p.pow(if bits <= 8 {
            self.pick(&[1, 1, 2, 3, 5, 8])
        } else {
            self.pick(&[1, 1, 1, 2])
        });
        loop {
            let form = self.pick(&[
                "auto",
                "factored",
                "sparse",
                if q.bits() <= 6 { "table" } else { "auto" },
            ]);
            let is_huge = form != "sparse" && self.below(4) == 0;
            let n =
                self.below_big(&if is_huge { q.pow(3) } else { 40u8.into() }) | BigUint::from(1u8);
            let m = if self.below(6) == 0 { self.below_big(&q) } else { self.below(6).into() };
            let (sign, l, family) =
                (self.pick(&["", "", "-"]), self.below_big(&q), self.pick(&["h", "g"]));
            let case = Case::parse(&format!(
                "{name} q={q} n={n} m={sign}{m} l={l} family={family} form={form}"
            ));
            if case.map.permutes().is_ok() {
                return case;
            }
        }
    }

    /// Half of them lie just below a power of two, where carries are most likely.
    fn prime(&mut self, bits: u64) -> BigUint {
        let (top, is_full) = (BigUint::from(1u8) << bits, self.below(2) == 0);
        let gaps = BigUint::from(1u8) << if is_full { (bits - 1).min(10) } else { bits - 1 };
        loop {
            let candidate = &top - 1u8 - self.below_big(&gaps);
            if BaseField::new(&candidate, None).is_ok_and(|field| field.degree() == 1) {
                return candidate;
            }
        }
    }
}
