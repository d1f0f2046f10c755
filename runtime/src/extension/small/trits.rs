//! Columns modulo 3, in bytes. A reduced lane is −1, 0 or 1, so a product only changes a sign, and
//! one shuffle reduces a short sum.

use super::column::{Column, riffle, unriffle};
use crate::simd::{ByteVector, PART};
use crate::unrolled::unrolled;

/// The reduced lane of each index.
const RESIDUES: [i8; PART] = [0, 1, -1, 0, 1, -1, 0, 1, -1, 0, 1, -1, 0, 1, -1, 0];

#[derive(Clone, Copy)]
pub(super) struct Trits<V>(pub V);

impl<V: ByteVector> Column for Trits<V> {
    type Token = V;
    type Lanes = V::Bits;
    const P: u32 = 3;
    const LARGEST: u32 = 1;
    const CAPACITY: u32 = 120;
    const PACKED_ELEMENTS: usize = 4;

    #[inline(always)]
    fn token(self) -> V {
        self.0
    }
    #[inline(always)]
    fn zero(self) -> V::Bits {
        self.0.splat8(0)
    }
    #[inline(always)]
    fn bound_of_multiple(c: u8) -> u32 {
        (c != 0).into()
    }
    #[inline(always)]
    fn splat(self, c: u8) -> V::Bits {
        self.0.look_up8(RESIDUES, self.0.splat8(c as i8))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(self, sum: V::Bits, a: V::Bits, b: V::Bits) -> V::Bits {
        self.0.add_signed8(sum, a, b)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_multiple(self, sum: V::Bits, a: V::Bits, c: u8) -> V::Bits {
        match c {
            0 => sum,
            1 => self.0.add8(sum, a),
            _ => self.0.sub8(sum, a),
        }
    }

    /// A multiple of 3 brings the lanes to `0..=2·offset`. Each step halves that range, until it is
    /// within the table: below the offset a difference wraps, and is the greater of the two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(self, sum: V::Bits, bound: u32) -> V::Bits {
        let mut offset = match bound {
            0..=1 => return sum,
            2..=6 => 6,
            7..=15 => 15,
            16..=30 => 30,
            31..=60 => 60,
            _ => 120,
        };
        let mut index = self.0.add8(sum, self.0.splat8(offset));
        while offset >= 15 {
            index = self.0.min_u8(index, self.0.sub8(index, self.0.splat8(offset)));
            offset /= 2;
        }
        self.0.look_up8(RESIDUES, index)
    }

    #[inline(always)]
    fn either(self, a: V::Bits, b: V::Bits) -> V::Bits {
        self.0.or(a, b)
    }
    #[inline(always)]
    fn if_zero(self, test: V::Bits, then: V::Bits, otherwise: V::Bits) -> V::Bits {
        self.0.if_zero8(test, then, otherwise)
    }

    /// Each part takes 16 records.
    #[inline(always)]
    fn load<const K: usize>(self, records: &[u8]) -> [[V::Bits; K]; 2] {
        let (v, mut deck) = (self.0, [[self.zero(); K]; 2]);
        for (half, vectors) in deck.iter_mut().enumerate() {
            unrolled!(i < K => {
                let bytes = v.load_parts(&records[(half * K + i) * PART..], 2 * K * PART);
                vectors[i] = v.look_up8(RESIDUES, bytes);
            });
        }
        for _ in 0..4 {
            riffle(
                &mut deck,
                #[inline(always)]
                |halves| v.zip8(halves),
            );
        }
        deck
    }

    #[inline(always)]
    fn store<const K: usize>(self, columns: &[[V::Bits; K]; 2], records: &mut [u8]) {
        let (v, mut deck) = (self.0, *columns);
        for _ in 0..4 {
            unriffle(
                &mut deck,
                #[inline(always)]
                |pairs| v.unzip8(pairs),
            );
        }
        for (half, vectors) in deck.iter().enumerate() {
            unrolled!(i < K => {
                // Read as unsigned, −1 is above 2.
                let bytes = v.min_u8(vectors[i], v.splat8(2));
                v.store_parts(bytes, &mut records[(half * K + i) * PART..], 2 * K * PART);
            });
        }
    }
}
