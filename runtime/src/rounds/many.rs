//! Many states. A word is a vector with one state in each lane, and a layer of S-boxes runs
//! several pairs of words in lockstep.

use super::Rounds;
use super::one::OneState;
use super::word::{Holding, Word};
use crate::algebra::Layers;
use crate::arithmetic::Kernel;
use crate::field::Field;
use crate::lanes::{Lanes, Lockstep, Step, Work, in_flight, with_count};
use crate::simd::{Token, Witness, Witnessed, witness};
use crate::unrolled::unrolled;
use core::marker::PhantomData;

pub(super) struct ManyStates<'a, R: ?Sized, F, const WIDTH: usize> {
    pub function: &'a R,
    pub states: &'a mut [[F; WIDTH]],
}

impl<R: Rounds<F, WIDTH> + ?Sized, F: Field, const WIDTH: usize> Work<F>
    for ManyStates<'_, R, F, WIDTH>
{
    #[inline(always)]
    fn on<S: Lanes<F>, L: Lanes<F>>(self, short: S, long: L) {
        let Self { function, mut states } = self;
        if const { L::WIDTH > 1 } {
            // A vector that is mostly empty takes longer than its states do alone.
            let spare = states.len() % L::WIDTH;
            let alone = if spare <= L::WIDTH / 4 { spare } else { 0 };
            let groups;
            (groups, states) = states.split_at_mut(states.len() - alone);
            witness(long, ManyStates { function, states: groups });
        }
        for state in states {
            OneState { function, state }.on(short, long);
        }
    }
}

/// All of the states in vectors.
impl<R: Rounds<F, WIDTH> + ?Sized, F: Field, L: Lanes<F>, const WIDTH: usize> Witnessed<L>
    for ManyStates<'_, R, F, WIDTH>
{
    #[inline(always)]
    fn run<W: Witness<L>>(self) {
        let Self { function, states } = self;
        W::recall().token().outline(
            #[inline(always)]
            move || {
                for group in states.chunks_mut(L::WIDTH) {
                    side_by_side::<F, L, W, WIDTH>(function, group);
                }
            },
        );
    }
}

/// Spare lanes repeat the last state, and an odd last word is paired with itself.
#[inline(always)]
fn side_by_side<F: Field, L: Lanes<F>, W: Witness<L>, const WIDTH: usize>(
    function: &(impl Rounds<F, WIDTH> + ?Sized),
    states: &mut [[F; WIDTH]],
) {
    let (lanes, last) = (W::recall(), states.len() - 1);
    let pairs = || (0..WIDTH.div_ceil(2)).map(|pair| [2 * pair, (2 * pair + 1).min(WIDTH - 1)]);
    let mut words = [Word::<F, Vectors<L, W>>::from(F::ZERO); WIDTH];
    for [i, j] in pairs() {
        let [a, b] = lanes.gather(
            #[inline(always)]
            |lane| [states[lane.min(last)][i], states[lane.min(last)][j]],
        );
        (words[i].0, words[j].0) = (L::compact(a), L::compact(b));
    }
    function.rounds(&mut words);
    for [i, j] in pairs() {
        lanes.scatter(
            [lanes.expand(words[i].0), lanes.expand(words[j].0)],
            #[inline(always)]
            |lane, pair| [states[lane.min(last)][i], states[lane.min(last)][j]] = pair,
        );
    }
}

struct Vectors<L, W>(PhantomData<(L, W)>);

/// An operation on words, from one whose result may need lifting.
macro_rules! lifted {
    ($($name:ident($($operand:ident),*) = |$f:ident| $result:expr;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name($($operand: L::Compact),*) -> L::Compact {
            W::recall().token().inline(
                #[inline(always)]
                move || {
                    let $f = W::recall();
                    $(let $operand = $f.expand($operand);)*
                    L::compact($f.lift($result))
                },
            )
        }
    )*};
}

impl<F: Field, L: Lanes<F>, W: Witness<L>> Holding<F> for Vectors<L, W> {
    type Value = L::Compact;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn constant(c: F) -> L::Compact {
        L::compact(W::recall().broadcast(c))
    }

    lifted! {
        add(a, b) = |f| f.add(a, f.lower(b));
        sub(a, b) = |f| f.sub(a, b);
        mul(a, b) = |f| f.mul_positive(a, b);
        square(a) = |f| f.square(a);
    }
}

impl<F: Field, L: Lanes<F>, W: Witness<L>> Layers<F> for Word<F, Vectors<L, W>> {
    #[inline(always)]
    fn run_layer<K: Kernel<Field = F>, const IN_FLIGHT: usize, const WORDS: usize>(
        words: &mut [Self; WORDS],
    ) {
        let pairs = words.as_chunks_mut().0;
        with_count!(N if N == group::<F, L>(IN_FLIGHT, WORDS / 2) => {
            for group in pairs.as_chunks_mut::<N>().0 {
                together::<F, K, L, W, N>(group);
            }
        });
        with_count!(N if N == WORDS / 2 % group::<F, L>(IN_FLIGHT, WORDS / 2) => {
            if let Some(rest) = pairs.last_chunk_mut::<N>() {
                together::<F, K, L, W, N>(rest);
            }
        });
    }

    #[inline(always)]
    fn run_step<const WORDS: usize>(words: &mut [Self; WORDS], step: impl Step<F, WORDS>) {
        Self::with_values(
            words,
            #[inline(always)]
            |values| step.on_many(W::recall(), values),
        );
    }

    fn map_lanes([Word(a), Word(b)]: [Self; 2], map: impl Fn([F; 2]) -> [F; 2]) -> [Self; 2] {
        const MOST_LANES: usize = 64;
        const { assert!(L::WIDTH <= MOST_LANES) };
        let (lanes, mut images) = (W::recall(), [[F::ZERO; 2]; MOST_LANES]);
        lanes.token().outline(
            #[inline(always)]
            move || {
                lanes.scatter([lanes.expand(a), lanes.expand(b)], |lane, x| images[lane] = map(x));
                let [a, b] = lanes.load(&images);
                [Word(L::compact(a)), Word(L::compact(b))]
            },
        )
    }
}

/// How many pairs go in lockstep: the fewest groups, as even as can be.
const fn group<F: Field, L: Lanes<F>>(wanted: usize, pairs: usize) -> usize {
    if pairs == 0 { 1 } else { pairs.div_ceil(pairs.div_ceil(in_flight::<F, L>(wanted))) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn together<F: Field, K: Kernel<Field = F>, L: Lanes<F>, W: Witness<L>, const N: usize>(
    pairs: &mut [[Word<F, Vectors<L, W>>; 2]; N],
) {
    let lanes = W::recall();
    let mut x = [[lanes.expand(pairs[0][0].0); N]; 2];
    unrolled!(i < N => [x[0][i], x[1][i]] = [lanes.expand(pairs[i][0].0), lanes.expand(pairs[i][1].0)]);
    let [a, b] = K::run(Lockstep::<L, N>(lanes), x);
    unrolled!(i < N => pairs[i] = [Word(L::compact(a[i])), Word(L::compact(b[i]))]);
}
