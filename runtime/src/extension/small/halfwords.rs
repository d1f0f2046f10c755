//! Columns modulo a prime from 5 to 2⁸, in unsigned 16-bit lanes. A reduced lane is below p.

use super::column::{Column, riffle, unriffle};
use crate::simd::{ByteVector, PART};
use crate::unrolled::unrolled;

#[derive(Clone, Copy)]
pub(super) struct Halfwords<V, const P: u16>(pub V);

impl<V: ByteVector, const P: u16> Halfwords<V, P> {
    /// 2¹⁶/p, rounded up.
    const RECIPROCAL: u32 = (1u32 << 16).div_ceil(P as u32);
    /// Below p.
    const EXCESS: u32 = Self::RECIPROCAL * P as u32 - (1 << 16);

    #[inline(always)]
    fn number(self, n: u32) -> V::Bits {
        self.0.splat16(n as i16)
    }

    /// From `0..2p`. Below p the difference wraps, and is the greater of the two.
    #[inline(always)]
    fn reduce_once(self, a: V::Bits) -> V::Bits {
        self.0.min_u16(a, self.0.sub16(a, self.number(Self::P)))
    }
}

impl<V: ByteVector, const P: u16> Column for Halfwords<V, P> {
    type Token = V;
    type Lanes = V::Bits;
    const P: u32 = P as u32;
    const LARGEST: u32 = Self::P - 1;
    const CAPACITY: u32 = u16::MAX as u32;
    const PACKED_ELEMENTS: usize = 3;

    #[inline(always)]
    fn token(self) -> V {
        self.0
    }
    #[inline(always)]
    fn zero(self) -> V::Bits {
        self.0.splat16(0)
    }
    #[inline(always)]
    fn bound_of_multiple(c: u8) -> u32 {
        match Self::P - u32::from(c) {
            missing @ (1 | 2) => missing * Self::P,
            _ => u32::from(c) * Self::LARGEST,
        }
    }
    #[inline(always)]
    fn splat(self, c: u8) -> V::Bits {
        self.number(c.into())
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(self, sum: V::Bits, a: V::Bits, b: V::Bits) -> V::Bits {
        self.0.add16(sum, self.0.mul_low16(a, b))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_multiple(self, sum: V::Bits, a: V::Bits, c: u8) -> V::Bits {
        let (v, negative) = (self.0, self.0.sub16(self.number(Self::P), a));
        match (c, Self::P - u32::from(c)) {
            (0, _) => sum,
            (1, _) => v.add16(sum, a),
            (2, _) => v.add16(sum, v.add16(a, a)),
            (_, 1) => v.add16(sum, negative),
            (_, 2) => v.add16(sum, v.add16(negative, negative)),
            _ => self.add_product(sum, a, self.splat(c)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(self, sum: V::Bits, bound: u32) -> V::Bits {
        let (v, p) = (self.0, self.number(Self::P));
        if bound < Self::P {
            sum
        } else if bound < 2 * Self::P {
            self.reduce_once(sum)
        } else if bound * Self::EXCESS < 1 << 16 {
            // For a lane x with the residue r, the low product is (2¹⁶·r + x·EXCESS)/p.
            v.scale16(v.mul_low16(sum, self.number(Self::RECIPROCAL)), p)
        } else {
            // Barrett's quotient is at most one too small.
            let quotient = v.scale16(sum, self.number(Self::RECIPROCAL - 1));
            self.reduce_once(v.sub16(sum, v.mul_low16(quotient, p)))
        }
    }

    #[inline(always)]
    fn either(self, a: V::Bits, b: V::Bits) -> V::Bits {
        self.0.or(a, b)
    }
    #[inline(always)]
    fn if_zero(self, test: V::Bits, then: V::Bits, otherwise: V::Bits) -> V::Bits {
        self.0.if_zero16(test, then, otherwise)
    }

    /// Each part takes 8 records.
    #[inline(always)]
    fn load<const K: usize>(self, records: &[u8]) -> [[V::Bits; K]; 2] {
        let (v, zero) = (self.0, self.zero());
        let mut deck = [[zero; K]; 2];
        unrolled!(i < K => deck[0][i] = v.load_parts(&records[i * PART..], K * PART));
        // Bytes in turn with zeros are halfwords.
        riffle(
            &mut deck,
            #[inline(always)]
            |halves| v.zip8(halves),
        );
        for _ in 0..3 {
            riffle(
                &mut deck,
                #[inline(always)]
                |halves| v.zip16(halves),
            );
        }
        deck
    }

    #[inline(always)]
    fn store<const K: usize>(self, columns: &[[V::Bits; K]; 2], records: &mut [u8]) {
        let (v, mut deck) = (self.0, *columns);
        for _ in 0..3 {
            unriffle(
                &mut deck,
                #[inline(always)]
                |pairs| v.unzip16(pairs),
            );
        }
        let pairs = deck.as_flattened().as_chunks().0;
        unrolled!(i < K => v.store_parts(v.narrow16(pairs[i]), &mut records[i * PART..], K * PART));
    }
}
