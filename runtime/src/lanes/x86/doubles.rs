//! Primes below 2⁵⁰ in doubles. A lane is an integer of magnitude below p that is congruent to its
//! value. A fused multiply-add gives what the rounding of a product has lost, so a product modulo p is
//! exact, and takes six instructions.
//!
//! No number here is subnormal, infinite or NaN, which are the ones that may take longer.

use super::words::in_words;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::{Lanes, Limbed, already_compact};
use crate::montgomery::Montgomery;
use crate::simd::x86::Floats;

/// From here to 2⁵³, the low bits of a double are its distance from here.
const OFFSET: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Doubles<S>(pub S);

impl<S> Sealed for Doubles<S> {}

impl<S: Floats> Doubles<S> {
    #[inline(always)]
    fn splat(self, value: f64) -> S::Bits {
        self.0.splat64(value.to_bits())
    }

    /// For words below 2⁵².
    #[inline(always)]
    fn of_words(self, words: S::Bits) -> S::Bits {
        self.0.sub_f64(self.0.or(words, self.splat(OFFSET)), self.splat(OFFSET))
    }

    /// An integer up to p² in magnitude, less a multiple of p. The quotient is below 2⁵⁰, so the
    /// roundings of 1/p and of the product by it each move it by at most 1/8. What is left is at most
    /// ¾·p, and exact.
    #[inline(always)]
    fn remainder<F: Limbed<1>>(self, a: S::Bits) -> S::Bits {
        debug_assert!(F::PRIME[0] < 1 << 50);
        let s = self.0;
        let quotient = s.round_f64(s.mul_f64(a, self.splat(const { 1.0 / F::PRIME[0] as f64 })));
        s.minus_product(quotient, self.splat(F::PRIME[0] as f64), a)
    }

    /// The rounding of `high` loses less than p²/2⁵², which is below ¼·p.
    #[inline(always)]
    fn product<F: Limbed<1>>(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let high = self.0.mul_f64(a, b);
        self.0.add_f64(self.remainder::<F>(high), self.0.product_minus(a, b, high))
    }

    /// An element is stored times 2^`SHIFT`, so each way is a product by a constant.
    #[inline(always)]
    fn enter<F: Limbed<1>>(self, stored: S::Bits) -> S::Bits {
        // A Montgomery product divides by 2⁶⁴.
        let factor = const {
            Montgomery::new(F::PRIME).mul_constants([1 << (64 - F::SHIFT)], [1])[0] as f64
        };
        self.product::<F>(self.of_words(stored), self.splat(factor))
    }

    /// To words below p.
    #[inline(always)]
    fn leave<F: Limbed<1>>(self, a: S::Bits) -> S::Bits {
        let (s, [p]) = (self.0, F::PRIME);
        let factor = const { Montgomery::new(F::PRIME).power_of_two(F::SHIFT)[0] as f64 };
        // Beside 1.5·2⁵², a negative integer too stands in the low bits.
        let middle = self.splat(1.5 * OFFSET);
        let raised = s.add_f64(self.product::<F>(a, self.splat(factor)), middle);
        s.add_if_less(s.ordered(raised), s.ordered(middle), s.sub64(raised, middle), s.splat64(p))
    }
}

impl<F: Limbed<1>, S: Floats> Arithmetic<F> for Doubles<S> {
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.of_words(self.0.splat64(c.canonical().as_ref()[0]))
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.remainder::<F>(self.0.add_f64(a, b))
    }
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.remainder::<F>(self.0.sub_f64(a, b))
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        self.0.sub_f64(self.splat(0.0), a)
    }
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.product::<F>(a, b)
    }
    /// Zero may have either sign.
    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        self.0.if_zero64(self.0.shl64(test, 1), then, otherwise)
    }
}

impl<F: Limbed<1>, S: Floats> Lanes<F> for Doubles<S> {
    type Token = S;
    const WIDTH: usize = S::WORDS;
    const MOST_IN_FLIGHT: usize = 8;
    already_compact!(S::Bits);
    in_words!(F, |lanes, x| lanes.enter::<F>(x), lanes.leave::<F>(x));
}
