//! Columns modulo 3 with no vector unit: a lane is one bit in each of two words. Every value is
//! reduced, so all bounds are 0.

use super::column::Column;
use crate::simd::Portable;

/// The lowest bit of each byte.
const ONES: u64 = u64::MAX / 0xff;

#[derive(Clone, Copy)]
pub(super) struct Planes;

#[derive(Clone, Copy)]
pub(super) struct Signs {
    is_nonzero: u64,
    /// It means nothing in a lane that is zero.
    is_negative: u64,
}

/// Where both are non-zero, equal signs give the other sign and different ones cancel.
#[inline(always)]
fn add(a: Signs, b: Signs) -> Signs {
    let flips = (a.is_negative ^ b.is_negative ^ b.is_nonzero) & a.is_nonzero;
    Signs { is_nonzero: (a.is_nonzero ^ b.is_nonzero) | flips, is_negative: b.is_negative ^ flips }
}

impl Column for Planes {
    type Token = Portable;
    type Lanes = Signs;
    const P: u32 = 3;
    const LARGEST: u32 = 0;
    const CAPACITY: u32 = 0;
    const PACKED_ELEMENTS: usize = 16;

    #[inline(always)]
    fn token(self) -> Portable {
        Portable
    }
    #[inline(always)]
    fn bound_of_multiple(_: u8) -> u32 {
        0
    }
    #[inline(always)]
    fn zero(self) -> Signs {
        self.splat(0)
    }
    #[inline(always)]
    fn splat(self, c: u8) -> Signs {
        let everywhere = |bit: u8| u64::from(bit & 1).wrapping_neg();
        Signs { is_nonzero: everywhere(c | c >> 1), is_negative: everywhere(c >> 1) }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(self, sum: Signs, a: Signs, b: Signs) -> Signs {
        let is_nonzero = a.is_nonzero & b.is_nonzero;
        add(sum, Signs { is_nonzero, is_negative: a.is_negative ^ b.is_negative })
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_multiple(self, sum: Signs, a: Signs, c: u8) -> Signs {
        if c == 0 { sum } else { self.add_product(sum, a, self.splat(c)) }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(self, sum: Signs, _: u32) -> Signs {
        sum
    }
    #[inline(always)]
    fn either(self, a: Signs, b: Signs) -> Signs {
        Signs { is_nonzero: a.is_nonzero | b.is_nonzero, is_negative: 0 }
    }
    #[inline(always)]
    fn if_zero(self, test: Signs, then: Signs, otherwise: Signs) -> Signs {
        let pick = |then: u64, otherwise: u64| then ^ (test.is_nonzero & (then ^ otherwise));
        Signs {
            is_nonzero: pick(then.is_nonzero, otherwise.is_nonzero),
            is_negative: pick(then.is_negative, otherwise.is_negative),
        }
    }

    /// A group of 8 records is 2K words. Group g goes to bit g of each byte of two such, for the ones
    /// and the twos. Record j of it then has byte j of a plane.
    #[inline(always)]
    fn load<const K: usize>(self, records: &[u8]) -> [[Signs; K]; 2] {
        let (words, mut merged) = (records.as_chunks::<8>().0, [[[[0; 8]; K]; 2]; 2]);
        for (bit, merged) in merged.iter_mut().enumerate() {
            for (i, bytes) in merged.as_flattened_mut().iter_mut().enumerate() {
                let of_group = |g| (u64::from_le_bytes(words[2 * K * g + i]) >> bit & ONES) << g;
                *bytes = (0..8).fold(0, |all, g| all | of_group(g)).to_le_bytes();
            }
        }
        let mut columns = [[self.zero(); K]; 2];
        for (i, column) in columns.as_flattened_mut().iter_mut().enumerate() {
            let plane = |bit: usize| {
                let bytes = merged[bit].as_flattened().as_flattened();
                (0..8).fold(0, |plane, j| plane | u64::from(bytes[2 * K * j + i]) << (8 * j))
            };
            *column = Signs { is_nonzero: plane(0) | plane(1), is_negative: plane(1) };
        }
        columns
    }

    #[inline(always)]
    fn store<const K: usize>(self, columns: &[[Signs; K]; 2], records: &mut [u8]) {
        let (words, mut merged) = (records.as_chunks_mut::<8>().0, [[[[0; 8]; K]; 2]; 2]);
        for (i, &Signs { is_nonzero, is_negative }) in columns.as_flattened().iter().enumerate() {
            let planes = [is_nonzero & !is_negative, is_nonzero & is_negative];
            for (merged, plane) in merged.iter_mut().zip(planes) {
                let bytes = merged.as_flattened_mut().as_flattened_mut();
                (0..8).for_each(|j| bytes[2 * K * j + i] = (plane >> (8 * j)) as u8);
            }
        }
        for i in 0..2 * K {
            let [ones, twos] = [0, 1].map(|bit| u64::from_le_bytes(merged[bit].as_flattened()[i]));
            for g in 0..8 {
                words[2 * K * g + i] = (ones >> g & ONES | (twos >> g & ONES) << 1).to_le_bytes();
            }
        }
    }
}
