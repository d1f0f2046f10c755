//! One state of a prime below 2³¹ in vectors of four words, which a symmetric matrix mixes without
//! taking them apart.

use super::Narrow;
use super::scalar::Scalar;
use crate::field::Field;
use crate::lanes::{Lanes, Lockstep};
use crate::mix::{Mix, Symmetry};
use crate::unrolled::unrolled_words;

/// Lanes of which the first four hold consecutive words. Any others hold values in the same range.
pub(crate) trait QuadLanes<F: Field>: Lanes<F> {
    /// Of the first four words.
    fn read_quad(self, words: &[F]) -> Self::Compact;
    fn write_quad(self, quad: Self::Compact, words: &mut [F]);
    /// Words `start..start + 4` of two quads in a row, for a `start` below 4.
    fn window(self, quads: [Self::Compact; 2], start: usize) -> Self::Compact;
}

#[inline(always)]
pub(crate) fn add_constants<F: Field, Q: QuadLanes<F>, const N: usize>(
    lanes: Q,
    words: &mut [F; N],
    constants: &[F; N],
) {
    unrolled_words!(i < N => if i.is_multiple_of(4) && i + 4 <= N {
        let (x, c) = (lanes.read_quad(&words[i..]), lanes.read_quad(&constants[i..]));
        lanes.write_quad(Q::compact(lanes.add_stored(lanes.expand(x), lanes.expand(c))), &mut words[i..]);
    } else if i >= N - N % 4 {
        words[i] += constants[i];
    });
}

#[inline(always)]
pub(crate) fn mix<F: Narrow, Q: QuadLanes<F>, M: Mix<WIDTH, Field = F>, const WIDTH: usize>(
    lanes: Q,
    words: &mut [F; WIDTH],
) {
    if const { M::SYMMETRY.is_none() } {
        return Scalar.mix_one_state::<M, WIDTH>(words);
    }
    symmetric_mix::<F, Q, M, WIDTH>(lanes, words);
}

#[inline(always)]
pub(crate) fn symmetric_mix<
    F: Field,
    Q: QuadLanes<F>,
    M: Mix<WIDTH, Field = F>,
    const WIDTH: usize,
>(
    lanes: Q,
    words: &mut [F; WIDTH],
) {
    let before = *words;
    let mut turned = [[lanes.broadcast(F::ZERO)]; WIDTH];
    unrolled_words!(i < WIDTH => {
        let first = i - i % 4;
        let next = if matches!(M::SYMMETRY, Some(Symmetry::Cyclic)) { (first + 4) % WIDTH } else { first };
        let quads = [lanes.read_quad(&before[first..]), lanes.read_quad(&before[next..])];
        turned[i] = [lanes.expand(lanes.window(quads, i % 4))];
    });
    let mut quads = turned;
    M::quads(Lockstep::<Q, 1>(lanes), turned, &mut quads[..WIDTH / 4]);
    unrolled_words!(i < WIDTH => if i.is_multiple_of(4) {
        let [mut y] = quads[i / 4];
        if let Some(diagonal) = const { M::DIAGONAL } {
            let entries = lanes.expand(lanes.read_quad(&diagonal[i..]));
            y = lanes.add_stored(y, lanes.lift(lanes.mul_positive(turned[i][0], entries)));
        }
        lanes.write_quad(Q::compact(y), &mut words[i..]);
    });
}

/// The items of [`Lanes`] for one state, on the quads that `$quads` makes of `$lanes`.
macro_rules! one_state_in_quads {
    ($field:ident, |$lanes:ident| $quads:expr) => {
        #[inline(always)]
        fn add_to_one_state<const N: usize>(
            self,
            words: &mut [$field; N],
            constants: &[$field; N],
        ) {
            let $lanes = self;
            crate::lanes::signed::quads::add_constants($quads, words, constants);
        }
        #[inline(always)]
        fn mix_one_state<M: crate::mix::Mix<WIDTH, Field = $field>, const WIDTH: usize>(
            self,
            words: &mut [$field; WIDTH],
        ) {
            let $lanes = self;
            crate::lanes::signed::quads::mix::<_, _, M, WIDTH>($quads, words);
        }
    };
}

pub(crate) use one_state_in_quads;
