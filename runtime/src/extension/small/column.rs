//! One coefficient of many elements in a vector, and sums of products of such.

use crate::simd::Token;
use crate::unrolled::unrolled;
use core::ops::Range;

/// Residues modulo p, one in each lane. A lane is *reduced* if it holds the one integer that its
/// kind of column has for the residue. A *bound* is one on the magnitude of every lane.
pub(super) trait Column: Copy + 'static {
    type Token: Token;
    type Lanes: Copy;
    const P: u32;
    /// The bound of reduced lanes.
    const LARGEST: u32;
    /// The greatest bound that `reduce` takes. It is at least `LARGEST + LARGEST²`.
    const CAPACITY: u32;
    /// All lanes take as long as so many packed elements, for each 8 of the degree.
    const PACKED_ELEMENTS: usize;

    fn token(self) -> Self::Token;
    fn zero(self) -> Self::Lanes;
    /// The bound of what `add_multiple` adds. It is at most `LARGEST²`.
    fn bound_of_multiple(c: u8) -> u32;
    /// Reduced, for a `c` below p.
    fn splat(self, c: u8) -> Self::Lanes;
    /// `sum + a·b`, for reduced factors.
    fn add_product(self, sum: Self::Lanes, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    /// `sum + c·a` modulo p, for a reduced `a`, and a `c` below p that the compiler knows.
    fn add_multiple(self, sum: Self::Lanes, a: Self::Lanes, c: u8) -> Self::Lanes;
    fn reduce(self, sum: Self::Lanes, bound: u32) -> Self::Lanes;
    /// Only for a `test`: it is zero in the lanes where both are.
    fn either(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    fn if_zero(self, test: Self::Lanes, then: Self::Lanes, otherwise: Self::Lanes) -> Self::Lanes;

    /// From a record of 2K bytes below p for each lane. Vector i takes byte i of each, reduced.
    fn load<const K: usize>(self, records: &[u8]) -> [[Self::Lanes; K]; 2];
    /// Undoes `load`.
    fn store<const K: usize>(self, columns: &[[Self::Lanes; K]; 2], records: &mut [u8]);
}

/// A sum that is reduced only when it must be. Its bound depends on no element, and in unrolled
/// code the compiler knows it.
pub(super) struct Sum<C: Column> {
    column: C,
    lanes: C::Lanes,
    bound: u32,
}

impl<C: Column> Sum<C> {
    #[inline(always)]
    pub fn new(column: C) -> Self {
        Self { column, lanes: column.zero(), bound: 0 }
    }

    /// Of the factors for each index in a range of at most `MOST`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_products<const MOST: usize>(
        &mut self,
        indices: Range<usize>,
        factors: impl Fn(usize) -> [C::Lanes; 2],
    ) {
        let term = C::LARGEST * C::LARGEST;
        let all_fit = C::LARGEST + MOST as u32 * term <= C::CAPACITY;
        if all_fit {
            self.make_room(indices.len() as u32 * term);
        }
        for i in indices {
            if !all_fit {
                self.make_room(term);
            }
            let [a, b] = factors(i);
            self.lanes = self.column.add_product(self.lanes, a, b);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_multiple(&mut self, a: C::Lanes, c: u8) {
        self.make_room(C::bound_of_multiple(c));
        self.lanes = self.column.add_multiple(self.lanes, a, c);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduced(&self) -> C::Lanes {
        self.column.reduce(self.lanes, self.bound)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make_room(&mut self, term: u32) {
        if self.bound + term > C::CAPACITY {
            (self.lanes, self.bound) = (self.reduced(), C::LARGEST);
        }
        self.bound += term;
    }
}

/// Shuffles the n lanes of 2K vectors like a deck of cards, in each part alone: the one at place x
/// goes to 2x modulo n − 1. If they are 2^r records of 2K lanes, then r riffles take lane i of
/// record j from 2K·j + i to 2^r·i + j, which is a transposition.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn riffle<T: Copy, const K: usize>(
    deck: &mut [[T; K]; 2],
    zip: impl Fn([T; 2]) -> [T; 2],
) {
    let ([top, bottom], pairs) = (*deck, deck.as_flattened_mut().as_chunks_mut().0);
    unrolled!(i < K => pairs[i] = zip([top[i], bottom[i]]));
}

/// Undoes [`riffle`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn unriffle<T: Copy, const K: usize>(
    deck: &mut [[T; K]; 2],
    unzip: impl Fn([T; 2]) -> [T; 2],
) {
    let riffled = *deck;
    let pairs = riffled.as_flattened().as_chunks().0;
    unrolled!(i < K => [deck[0][i], deck[1][i]] = unzip(pairs[i]));
}
