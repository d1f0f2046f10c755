//! Lanes of 16 bits in a vector of any instruction set. They keep to the ranges of `scalar`.
//!
//! Montgomery's product is five instructions and a light one three. One of each is the *twist* b/p
//! modulo 2¹⁶ of the second factor, which the compiler shares among all products by b.

use super::{Halfword, Scalar};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::memory::through_memory;
use crate::lanes::signed::quads::{self, QuadLanes};
use crate::lanes::{Lanes, already_compact};
use crate::mix::Mix;
use crate::simd::{HalfwordVector, ShortHalfwordVector};

/// For elements of so many `BYTES` a coordinate, with at most `MOST` vectors in lockstep.
#[derive(Clone, Copy)]
pub(super) struct Halfwords<S, const BYTES: usize, const MOST: usize>(pub S);

impl<S, const BYTES: usize, const MOST: usize> Sealed for Halfwords<S, BYTES, MOST> {}

impl<S: HalfwordVector, const BYTES: usize, const MOST: usize> Halfwords<S, BYTES, MOST> {
    #[inline(always)]
    fn prime<F: Halfword>(self) -> S::Bits {
        self.0.splat16(F::PRIME)
    }

    #[inline(always)]
    fn twist<F: Halfword>(self, a: S::Bits) -> S::Bits {
        self.0.mul_low16(a, self.0.splat16(F::INVERSE))
    }

    /// The m with m·p ≡ a·b modulo 2¹⁶.
    #[inline(always)]
    fn multiple<F: Halfword>(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.mul_low16(a, self.twist::<F>(b))
    }

    #[inline(always)]
    fn quads(self) -> Halfwords<S::Short, BYTES, 1> {
        Halfwords(self.0.short())
    }

    /// One word in each of the first lanes.
    #[inline(always)]
    fn read<F: Halfword>(self, words: &[F]) -> S::Bits {
        let vector = self.0.load_part(words);
        if BYTES == 1 { self.0.widen_bytes(vector) } else { vector }
    }

    #[inline(always)]
    fn write<F: Halfword>(self, value: S::Bits, words: &mut [F]) {
        self.0.store_part(if BYTES == 1 { self.0.narrow_to_bytes(value) } else { value }, words);
    }

    #[inline(always)]
    fn coordinates(self, memory: [S::Bits; BYTES]) -> [S::Bits; 2] {
        match memory[..] {
            [first, second] => self.0.unzip16([first, second]),
            _ => self.0.split_bytes(memory[0]),
        }
    }

    #[inline(always)]
    fn memory(self, values: [S::Bits; 2]) -> [S::Bits; BYTES] {
        let mut memory = [self.0.join_bytes(values); BYTES];
        if let [first, second] = &mut memory[..] {
            [*first, *second] = self.0.zip16(values);
        }
        memory
    }
}

impl<F: Halfword, S: HalfwordVector, const BYTES: usize, const MOST: usize> Arithmetic<F>
    for Halfwords<S, BYTES, MOST>
{
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.0.splat16(c.centred())
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.add16(a, b)
    }
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.sub16(a, b)
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        self.0.sub16(self.0.splat16(0), a)
    }
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.high_difference16([self.multiple::<F>(a, b), self.prime::<F>()], [a, b])
    }
    #[inline(always)]
    fn dot(self, a: S::Bits, b: S::Bits, c: S::Bits, d: S::Bits) -> S::Bits {
        let s = self.0;
        let [low, high] = s.unzip16(s.add_products16([s.splat16(0); 2], [a, b], [c, d]));
        s.sub16(s.mul_high16(self.twist::<F>(low), self.prime::<F>()), high)
    }
    #[inline(always)]
    fn mul_light(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.scale16(self.multiple::<F>(a, b), self.prime::<F>())
    }
    /// Zero is 0 or p, and the unsigned minimum takes both to 0.
    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        let s = self.0;
        s.if_zero16(s.min_u16(test, s.sub16(test, self.prime::<F>())), then, otherwise)
    }
    /// As unsigned numbers, a negative lane is the greater of the two.
    #[inline(always)]
    fn lift(self, a: S::Bits) -> S::Bits {
        self.0.min_u16(a, self.0.add16(a, self.prime::<F>()))
    }
    #[inline(always)]
    fn lower(self, a: S::Bits) -> S::Bits {
        self.0.sub16(a, self.prime::<F>())
    }
}

impl<F: Halfword, S: HalfwordVector, const BYTES: usize, const MOST: usize> Lanes<F>
    for Halfwords<S, BYTES, MOST>
{
    type Token = S;
    const WIDTH: usize = S::HALFWORDS;
    const MOST_IN_FLIGHT: usize = MOST;
    const IS_ALWAYS_IN_ORDER: bool = true;
    already_compact!(S::Bits);
    through_memory!(F);

    #[inline(always)]
    fn finish_here(self, product: &S::Bits) {
        self.0.finish_here(*product);
    }
    #[inline(always)]
    fn load_apart(self, a: &[F], b: &[F]) -> [S::Bits; 2] {
        [self.read(&a[..S::HALFWORDS]), self.read(&b[..S::HALFWORDS])]
    }
    #[inline(always)]
    fn store_apart(self, [x, y]: [S::Bits; 2], a: &mut [F], b: &mut [F]) {
        self.write(x, &mut a[..S::HALFWORDS]);
        self.write(y, &mut b[..S::HALFWORDS]);
    }
    #[inline(always)]
    fn add_to_one_state<const N: usize>(self, words: &mut [F; N], constants: &[F; N]) {
        quads::add_constants(self.quads(), words, constants);
    }
    #[inline(always)]
    fn mix_one_state<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [F; WIDTH]) {
        if const { M::SYMMETRY.is_some() } {
            quads::symmetric_mix::<F, _, M, WIDTH>(self.quads(), words);
        } else {
            Scalar.mix_one_state::<M, WIDTH>(words);
        }
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> S::Bits {
        self.0.splat16(c.representative())
    }

    /// The sums have 32 bits and stay below p·2¹⁶. A run of products adds less than that again, so one
    /// correction of the high half is enough.
    #[inline(always)]
    fn sum_of_products<const N: usize>(self, factors: impl Fn(usize) -> [S::Bits; 2]) -> S::Bits {
        let (s, run) = (self.0, const { (i16::MAX / F::PRIME) as usize });
        let (zero, mut sums) = (s.splat16(0), [s.splat16(0); 2]);
        let [limit, _] = s.zip16([zero, self.prime::<F>()]);
        for i in 0..N / 2 {
            sums = s.add_products16(sums, factors(2 * i), factors(2 * i + 1));
            if i >= run && (i % run == run - 1 || i == N / 2 - 1) {
                let [first, second] = sums;
                sums = [
                    s.min_u16(first, s.sub16(first, limit)),
                    s.min_u16(second, s.sub16(second, limit)),
                ];
            }
        }
        let [low, high] = s.unzip16(sums);
        let excess = s.scale16(self.twist::<F>(low), self.prime::<F>());
        Arithmetic::<F>::lift(self, s.sub16(excess, high))
    }
}

impl<F: Halfword, S: ShortHalfwordVector, const BYTES: usize> QuadLanes<F>
    for Halfwords<S, BYTES, 1>
{
    #[inline(always)]
    fn read_quad(self, words: &[F]) -> S::Bits {
        self.read(&words[..4])
    }
    #[inline(always)]
    fn write_quad(self, quad: S::Bits, words: &mut [F]) {
        self.write(quad, &mut words[..4]);
    }
    #[inline(always)]
    fn window(self, quads: [S::Bits; 2], start: usize) -> S::Bits {
        self.0.window16(quads, start)
    }
}
