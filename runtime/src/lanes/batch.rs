//! Feeds a slice to a program: whole blocks, then the fewest vectors that hold the rest, all in
//! lockstep. A *block* is as many vectors as run in lockstep at most. Each number of vectors is a
//! function of its own. Many blocks take the relay, if there is one.

use super::arrangement::Arrangement;
use super::blocks::{block, called_block, is_called, last_block, relayed_blocks, whole_blocks};
use super::steps::OnOneState;
use super::{Lanes, Step, Work, in_flight, with_count};
use crate::algebra::Layers;
use crate::arithmetic::Kernel;
use crate::field::{Field, Internals};
use core::marker::PhantomData;

/// Runs `K` on any number of elements, with at most `IN_FLIGHT` long vectors in lockstep.
pub(crate) struct Batch<X, K, const IN_FLIGHT: usize>(X, PhantomData<K>);

impl<X: Arrangement<K::Field>, K: Kernel<Field: Field>, const IN_FLIGHT: usize>
    Batch<X, K, IN_FLIGHT>
{
    #[inline(always)]
    pub fn run(xs: X) {
        K::Field::dispatch(Self(xs, PhantomData));
    }
}

impl<F: Field, X: Arrangement<F>, K: Kernel<Field = F>, const IN_FLIGHT: usize> Work<F>
    for Batch<X, K, IN_FLIGHT>
{
    #[inline(always)]
    fn on<S: Lanes<F>, L: Lanes<F>>(self, short: S, long: L) {
        Sizes::<F, K, S, L, IN_FLIGHT>(short, long, PhantomData).any(self.0);
    }
}

/// A layer on plain elements is a batch.
impl<F: Field> Layers<F> for F {
    #[inline(always)]
    fn run_layer<K: Kernel<Field = F>, const IN_FLIGHT: usize, const WORDS: usize>(
        words: &mut [F; WORDS],
    ) {
        Batch::<_, K, IN_FLIGHT>::run(words.as_chunks_mut().0);
    }

    #[inline(always)]
    fn run_step<const WORDS: usize>(words: &mut [F; WORDS], step: impl Step<F, WORDS>) {
        F::dispatch(OnOneState(step, words));
    }

    #[inline(always)]
    fn map_lanes(pair: [F; 2], map: impl Fn([F; 2]) -> [F; 2]) -> [F; 2] {
        map(pair)
    }
}

/// Runs `K` on the `WORDS / 2` elements of `xs`. If one block holds them, it is inlined, so that
/// they can stay in the caller's registers.
#[inline(always)]
pub(crate) fn fixed<F, K, S, L, const IN_FLIGHT: usize, const WORDS: usize>(
    short: S,
    long: L,
    xs: &mut [[F; 2]],
) where
    F: Field,
    K: Kernel<Field = F>,
    S: Lanes<F>,
    L: Lanes<F>,
{
    macro_rules! size {
        ($name:ident) => {
            Sizes::<F, K, S, L, IN_FLIGHT>::$name
        };
    }
    if const { WORDS == 2 } {
        xs[0] = one::<F, K>(xs[0][0], xs[0][1]).into();
    } else if const { WORDS / 2 <= L::MOST_ONE_BY_ONE } {
        one_by_one::<F, K>(xs);
    } else if const { WORDS / 2 <= size!(SHORT) } {
        with_count!(N if N == (WORDS / 2).div_ceil(S::WIDTH) => block::<F, K, S, N>(short, xs));
    } else if const { WORDS / 2 <= size!(BLOCK) } {
        with_count!(N if N == (WORDS / 2).div_ceil(L::WIDTH) => block::<F, K, L, N>(long, xs));
    } else {
        Sizes::<F, K, S, L, IN_FLIGHT>(short, long, PhantomData).several_blocks(xs);
    }
}

/// Which lanes, and how many of them, take each length.
pub(crate) struct Sizes<F, K, S, L, const IN_FLIGHT: usize>(S, L, PhantomData<(F, K)>);

impl<F, K, S, L, const IN_FLIGHT: usize> Sizes<F, K, S, L, IN_FLIGHT>
where
    F: Field,
    K: Kernel<Field = F>,
    S: Lanes<F>,
    L: Lanes<F>,
{
    const VECTORS: usize = in_flight::<F, L>(IN_FLIGHT);
    const BLOCK: usize = Self::VECTORS * L::WIDTH;
    const SHORT: usize = S::MOST_IN_FLIGHT * S::WIDTH;
    /// The longest slice that runs as one block.
    const SINGLE: usize = if Self::BLOCK > Self::SHORT { Self::BLOCK } else { Self::SHORT };
    /// The shortest that takes the relay.
    const RELAYED: Option<usize> = match K::FEWEST_RELAYED_BLOCKS {
        usize::MAX => None,
        blocks => Some(blocks * Self::BLOCK),
    };
    /// Whether whole blocks have a function of their own. A relay leaves it too few, and beside calls
    /// it would gain nothing.
    const HAS_LOOP: bool =
        Self::BLOCK > 1 && Self::RELAYED.is_none() && !is_called::<K, L>(Self::VECTORS);
    pub const LONGEST_PROBE: usize = match Self::RELAYED {
        Some(length) if length >= 2 * Self::SINGLE => length + 1,
        _ => 2 * Self::SINGLE,
    };

    /// The lengths that a self-test tries on two slices, where all others run as pairs.
    pub fn is_probe_apart(length: usize) -> bool {
        length == 2 * Self::SINGLE - 1 || length == Self::LONGEST_PROBE
    }

    /// The lengths that it tries on pairs. Between them they take every branch below, and fill a last
    /// vector in each of its three ways: whole, half, and element by element.
    pub fn is_probe(length: usize) -> bool {
        if length <= Self::SINGLE {
            let width = if length <= Self::SHORT { S::WIDTH } else { L::WIDTH };
            return length <= L::MOST_ONE_BY_ONE
                || [0, width / 2, width - 1].contains(&(length % width));
        }
        // A rest that shares the last block, one that does not, and none.
        [Self::SINGLE + 1, 2 * Self::SINGLE - 1, 2 * Self::SINGLE].contains(&length)
            || Self::RELAYED.is_some_and(|relayed| length == relayed || length == relayed + 1)
    }

    #[inline(always)]
    fn any(&self, xs: impl Arrangement<F>) {
        if xs.count() <= Self::SINGLE {
            self.one_block(xs);
        } else {
            self.several_blocks(xs);
        }
    }

    #[inline(always)]
    fn one_block(&self, mut xs: impl Arrangement<F>) {
        const { assert!(Self::SINGLE <= 1024) };
        if xs.count() <= L::MOST_ONE_BY_ONE {
            return one_by_one::<F, K>(xs);
        }
        // An array's length cannot be computed from generic parameters, but it can be chosen by them.
        with_count!(ROOM if ROOM == Self::SINGLE.next_power_of_two() => {
            xs.as_pairs::<ROOM>(#[inline(always)] |xs| self.fewest_vectors(xs));
        }; 1 2 4 8 16 32 64 128 256 512 1024);
    }

    #[inline(always)]
    fn fewest_vectors(&self, xs: &mut [[F; 2]]) {
        if xs.len() <= Self::SHORT {
            let vectors = xs.len().div_ceil(S::WIDTH);
            with_count!(N if N <= S::MOST_IN_FLIGHT && N * S::WIDTH > 1 => if vectors == N {
                last_block::<F, K, S, N>(self.0, xs);
            });
        } else {
            let vectors = xs.len().div_ceil(L::WIDTH);
            with_count!(N if N <= Self::VECTORS && N * L::WIDTH > Self::SHORT => if vectors == N {
                if const { is_called::<K, L>(N) } {
                    called_block::<F, K, L, N>(self.1, xs);
                } else {
                    last_block::<F, K, L, N>(self.1, xs);
                }
            });
        }
    }

    #[inline(never)]
    fn several_blocks(&self, xs: impl Arrangement<F>) {
        let (count, spare) = (xs.count(), xs.count() % Self::BLOCK);
        if const { K::FEWEST_RELAYED_BLOCKS < usize::MAX }
            && count / Self::BLOCK >= K::FEWEST_RELAYED_BLOCKS
        {
            let (mut whole, rest) = xs.divide_at(count - spare);
            with_count!(N if N == Self::VECTORS && K::FEWEST_RELAYED_BLOCKS < usize::MAX => {
                relayed_blocks::<F, K, L, N>(self.1, whole.borrowed());
            });
            return self.one_block(rest);
        }
        if const { Self::BLOCK == 1 } {
            return one_by_one::<F, K>(xs);
        }
        // A vector or two left alone would wait on their own products, so a small rest shares the
        // vectors of the last whole block.
        let is_shared = Self::VECTORS > 1 && (1..=Self::BLOCK / 2).contains(&spare);
        let left = if is_shared { Self::BLOCK + spare } else { spare };
        let (mut whole, mut rest) = xs.divide_at(if Self::HAS_LOOP { count - left } else { 0 });
        with_count!(N if N == Self::VECTORS && Self::HAS_LOOP => {
            whole_blocks::<F, K, L, N>(self.1, whole.borrowed());
        });
        let half = left.div_ceil(2).next_multiple_of(L::WIDTH);
        while rest.count() > 0 {
            let most = if is_shared && rest.count() == left { half } else { Self::BLOCK };
            let length = most.min(rest.count());
            let (next, later) = rest.divide_at(length);
            self.one_block(next);
            rest = later;
        }
    }
}

/// Runs `K` on one element.
///
/// Inlined into a caller's loop, a chain of products can keep LLVM's loop analysis busy for hours.
/// A pair of words goes in registers, where an array would go through memory.
#[inline(never)]
pub(crate) fn one<F: Field, K: Kernel<Field = F>>(a: F, b: F) -> (F, F) {
    F::apply::<K>([a, b]).into()
}

#[inline(never)]
fn one_by_one<F: Field, K: Kernel<Field = F>>(xs: impl Arrangement<F>) {
    xs.map_each(|[a, b]| one::<F, K>(a, b).into());
}
