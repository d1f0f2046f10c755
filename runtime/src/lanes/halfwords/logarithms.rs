//! Primes up to 13 in lanes of one byte, which double those of a vector.
//!
//! Any function of such a residue is a table of 16 bytes, and one shuffle of the register that holds it.
//! So a square is one instruction, and a product a sum of logarithms. Every value is a representative in
//! `0..=p`, which leaves the corrections of a program nothing to do.

use super::Halfword;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::memory::{one_vector_each, through_memory};
use crate::lanes::{Lanes, already_compact};
use crate::simd::{ByteVector, PART};

pub(super) const MOST_PRIME: i16 = 13;

/// The logarithm that 0 is given. A sum with it stays above `LAST`, even once it is reduced.
const OF_ZERO: i8 = 32;
/// The entry of the powers that holds 0.
const LAST: i8 = PART as i8 - 1;

/// Each is of representatives, and to them.
struct Tables {
    squares: [i8; PART],
    logarithms: [i8; PART],
    powers: [i8; PART],
}

impl Tables {
    const fn new(p: i16) -> Self {
        let (p, mut tables) =
            (p as i32, Self { squares: [0; PART], logarithms: [OF_ZERO; PART], powers: [0; PART] });
        if p > MOST_PRIME as i32 {
            return tables;
        }
        // 2 generates the units of each of these fields but one.
        let generator = if p == 7 { 3 } else { 2 };
        let (mut i, mut power) = (0, (-(1i32 << 16)).rem_euclid(p));
        let mut square = power;
        while i < LAST as i32 {
            tables.powers[i as usize] = power as i8;
            tables.logarithms[power as usize] = (i % (p - 1)) as i8;
            tables.squares[power as usize] = square as i8;
            (i, power, square) = (i + 1, power * generator % p, square * generator * generator % p);
        }
        tables
    }
}

#[derive(Clone, Copy)]
pub(super) struct Logarithms<S>(pub S);

impl<S> Sealed for Logarithms<S> {}

impl<S: ByteVector> Logarithms<S> {
    /// From `0..=2·modulus` to `0..=modulus`, and to 0 from the modulus itself.
    #[inline(always)]
    fn reduce(self, a: S::Bits, modulus: i16) -> S::Bits {
        self.0.min_u8(a, self.0.sub8(a, self.0.splat8(modulus as i8)))
    }

    #[inline(always)]
    fn coordinates(self, memory: [S::Bits; 2]) -> [S::Bits; 2] {
        self.0.unzip8(memory)
    }

    #[inline(always)]
    fn memory(self, values: [S::Bits; 2]) -> [S::Bits; 2] {
        self.0.zip8(values)
    }
}

impl<F: Halfword, S: ByteVector> Arithmetic<F> for Logarithms<S> {
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.0.splat8(c.representative() as i8)
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.reduce(self.0.add8(a, b), F::PRIME)
    }
    /// As unsigned numbers, a negative lane is the greater of the two.
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let (s, difference) = (self.0, self.0.sub8(a, b));
        s.min_u8(difference, s.add8(difference, s.splat8(F::PRIME as i8)))
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        self.0.sub8(self.0.splat8(F::PRIME as i8), a)
    }
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let (s, Tables { logarithms, powers, .. }) = (self.0, const { Tables::new(F::PRIME) });
        let sum = s.add8(s.look_up8(logarithms, a), s.look_up8(logarithms, b));
        let has_entry = 2 * (F::PRIME - 2) < LAST.into();
        let exponent = if has_entry { sum } else { self.reduce(sum, F::PRIME - 1) };
        s.look_up8(powers, s.min_u8(exponent, s.splat8(LAST)))
    }
    #[inline(always)]
    fn square(self, a: S::Bits) -> S::Bits {
        self.0.look_up8(const { Tables::new(F::PRIME).squares }, a)
    }
    #[inline(always)]
    fn square_light(self, a: S::Bits) -> S::Bits {
        Arithmetic::<F>::square(self, a)
    }
    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        self.0.if_zero8(self.reduce(test, F::PRIME), then, otherwise)
    }
}

impl<F: Halfword, S: ByteVector> Lanes<F> for Logarithms<S> {
    type Token = S;
    const WIDTH: usize = size_of::<S::Bits>();
    const MOST_IN_FLIGHT: usize = 3;
    already_compact!(S::Bits);
    through_memory!(F);
    one_vector_each!(F, |lanes, x| x, x);
}
