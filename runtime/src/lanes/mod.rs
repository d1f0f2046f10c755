//! The implementations of [`Arithmetic`] for prime fields, and the choice among them.
//!
//! | module | primes | a lane |
//! |---|---|---|
//! | `signed` | below 2³¹ | a signed 32-bit integer, reduced only where the program says |
//! | `halfwords` | below 2¹⁵ | the same in 16 bits, or up to 13 a byte |
//! | `goldilocks` | 2⁶⁴ − 2³² + 1 | a word, or two limbs with IFMA |
//! | `general_words` | others of one word, but 2⁶¹ − 1 | one limb below 2⁴⁹, and else a word |
//! | `limbs` | all others | limbs of 52 or 29 bits in Montgomery form |
//! | `plain` | any | the element itself |
//!
//! Each hands its lanes to a [`Work`], such as a [`batch`]. What only one processor has is in
//! `x86`, `arm` or `wasm`.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
mod arm;
pub(crate) mod arrangement;
pub(crate) mod batch;
mod blocks;
mod by_calls;
pub(crate) mod general_words;
pub(crate) mod goldilocks;
#[allow(dead_code, reason = "only vectors need it")]
mod goldilocks_halves;
pub(crate) mod halfwords;
mod integers;
pub(crate) mod limbs;
mod lockstep;
#[allow(unused, reason = "only vectors need it")]
mod memory;
mod plain;
mod short_factors;
pub(crate) mod signed;
pub(crate) mod steps;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86;

pub(crate) use limbs::Limbed;
pub(crate) use lockstep::{Lockstep, in_flight, with_count};
pub(crate) use plain::Plain;
pub(crate) use signed::{Narrow, Reduction};

use crate::arithmetic::Arithmetic;
use crate::mix::Mix;
use crate::simd::Token;
use crate::unrolled::unrolled_words;

/// Arithmetic that can be filled with elements of F_{q²}. Which lane takes which is its own affair.
pub trait Lanes<F: Copy>: Arithmetic<F> + 'static {
    /// What its operations must be inlined into.
    type Token: Token;
    /// A value in as few bytes as hold it.
    type Compact: Copy;

    const WIDTH: usize;
    /// More values in lockstep would not fit the registers, or would gain nothing.
    const MOST_IN_FLIGHT: usize;
    /// The same for a program that asks for fewer than eight, as one with several values alive does.
    const MOST_OF_SEVERAL_VALUES: usize = Self::MOST_IN_FLIGHT;
    /// So few elements take less time one by one than in a vector.
    const MOST_ONE_BY_ONE: usize = 1;
    /// On more values in lockstep, a batch runs a chain [`by_calls`]. Lanes that lower it must take any
    /// operand, and have no Frobenius map.
    const MOST_INLINED: usize = Self::MOST_IN_FLIGHT;
    /// Its long operations are calls already. Another call around them would copy their operands.
    const HAS_OUTLINED_PRODUCTS: bool = false;
    /// Whether [`hidden`](Self::hidden) does anything.
    const HIDES_FACTORS: bool = false;
    /// Its programs are so long and straight that the compiler would always run them vector by vector.
    const IS_ALWAYS_IN_ORDER: bool = false;

    fn token(self) -> Self::Token;
    fn compact(value: Self::Value) -> Self::Compact;
    fn expand(self, value: Self::Compact) -> Self::Value;

    /// Takes `element(i)` for each i below `WIDTH`.
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [Self::Value; 2];
    fn scatter(self, values: [Self::Value; 2], put: impl FnMut(usize, [F; 2]));

    /// Has the compiler finish a product before it starts on a later one that is treated so too.
    #[inline(always)]
    fn finish_here(self, _product: &Self::Value) {}

    /// The same value, which the compiler cannot tell to be one that it has met. That takes a while,
    /// so a lockstep asks for it only for constants, and where it has other vectors to work on.
    #[inline(always)]
    fn hidden(self, factor: Self::Value) -> Self::Value {
        factor
    }

    /// `c` in every lane, in the range that a program takes.
    #[inline(always)]
    fn broadcast(self, c: F) -> Self::Value {
        self.lift(self.constant(c))
    }

    /// `a + b`, on and to values in the range that a program takes.
    #[inline(always)]
    fn add_stored(self, a: Self::Value, b: Self::Value) -> Self::Value {
        let f = Lockstep::<Self, 1>(self);
        f.lift(f.add([a], f.lower([b])))[0]
    }

    /// The same, for a `c` that its type's `new` has made.
    #[inline(always)]
    fn add_constant(self, a: Self::Value, c: F) -> Self::Value {
        self.add_stored(a, self.broadcast(c))
    }

    /// Of the factors for each number below an even `N`. All are in the range that a program takes.
    #[inline(always)]
    fn sum_of_products<const N: usize>(
        self,
        factors: impl Fn(usize) -> [Self::Value; 2],
    ) -> Self::Value {
        let mut sum = two_products(self, factors(0), factors(1));
        for i in 1..N / 2 {
            sum = self.add_stored(sum, two_products(self, factors(2 * i), factors(2 * i + 1)));
        }
        sum
    }

    /// The product by a matrix, of the state in each lane.
    #[inline(always)]
    fn mix<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [Self::Compact; WIDTH]) {
        reduced_mix::<F, Self, M, WIDTH>(self, words);
    }

    /// Only lanes for short slices are asked. Those of several lanes have a better way than this.
    #[inline(always)]
    fn add_to_one_state<const N: usize>(self, words: &mut [F; N], constants: &[F; N]) {
        unrolled_words!(i < N => {
            let sum = self.add_constant(self.broadcast(words[i]), constants[i]);
            self.scatter([sum; 2], #[inline(always)] |_, [x, _]| words[i] = x);
        });
    }

    /// Likewise.
    #[inline(always)]
    fn mix_one_state<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [F; WIDTH]) {
        let mut values = [Self::compact(self.broadcast(words[0])); WIDTH];
        unrolled_words!(i < WIDTH => values[i] = Self::compact(self.broadcast(words[i])));
        self.mix::<M, WIDTH>(&mut values);
        unrolled_words!(i < WIDTH => {
            self.scatter([self.expand(values[i]); 2], #[inline(always)] |_, [x, _]| words[i] = x);
        });
    }

    /// Takes the first `WIDTH` elements.
    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        let xs = &xs[..Self::WIDTH];
        self.gather(
            #[inline(always)]
            |i| xs[i],
        )
    }

    #[inline(always)]
    fn store(self, values: [Self::Value; 2], xs: &mut [[F; 2]]) {
        let xs = &mut xs[..Self::WIDTH];
        self.scatter(
            values,
            #[inline(always)]
            |i, x| xs[i] = x,
        );
    }

    /// Takes the first `WIDTH` of each coordinate. Only `store_apart` need agree with it on which lane
    /// takes which.
    #[inline(always)]
    fn load_apart(self, a: &[F], b: &[F]) -> [Self::Value; 2] {
        let (a, b) = (&a[..Self::WIDTH], &b[..Self::WIDTH]);
        self.gather(
            #[inline(always)]
            |i| [a[i], b[i]],
        )
    }

    #[inline(always)]
    fn store_apart(self, values: [Self::Value; 2], a: &mut [F], b: &mut [F]) {
        let (a, b) = (&mut a[..Self::WIDTH], &mut b[..Self::WIDTH]);
        self.scatter(
            values,
            #[inline(always)]
            |i, x| [a[i], b[i]] = x,
        );
    }

    /// Takes from 1 to `WIDTH` elements; spare lanes repeat one of them.
    #[inline(always)]
    fn load_some(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        let last = xs.len() - 1;
        self.gather(
            #[inline(always)]
            |i| xs[i.min(last)],
        )
    }

    #[inline(always)]
    fn store_some(self, values: [Self::Value; 2], xs: &mut [[F; 2]]) {
        let last = xs.len() - 1;
        self.scatter(
            values,
            #[inline(always)]
            |i, x| xs[i.min(last)] = x,
        );
    }
}

/// In signed lanes the first is in `0..=p²`, and the second is made to lie in `−p²..=0`.
#[inline(always)]
fn two_products<F: Copy, L: Lanes<F>>(
    lanes: L,
    [a, b]: [L::Value; 2],
    [c, d]: [L::Value; 2],
) -> L::Value {
    let f = Lockstep::<L, 1>(lanes);
    f.lift(f.dot([a], [b], [c], f.lower([d])))[0]
}

/// A mix by the program that all lanes can run.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reduced_mix<F: Copy, L: Lanes<F>, M: Mix<WIDTH, Field = F>, const WIDTH: usize>(
    lanes: L,
    words: &mut [L::Compact; WIDTH],
) {
    let mut x = [[lanes.expand(words[0])]; WIDTH];
    unrolled_words!(i < WIDTH => x[i] = [lanes.expand(words[i])]);
    let y = M::run(Lockstep::<L, 1>(lanes), x);
    unrolled_words!(i < WIDTH => words[i] = L::compact(y[i][0]));
}

/// The items of [`Lanes`] for a value that is as small as can be.
macro_rules! already_compact {
    ($value:ty) => {
        type Compact = $value;

        #[inline(always)]
        fn compact(value: $value) -> $value {
            value
        }
        #[inline(always)]
        fn expand(self, value: $value) -> $value {
            value
        }
    };
}

pub(crate) use already_compact;

/// Something to do on the lanes that suit a field and the active instruction set.
pub trait Work<F: Copy> {
    /// `long` has the most throughput. `short` has less latency, and is the better of the two for
    /// as many elements as it can keep in flight.
    fn on<Short: Lanes<F>, Long: Lanes<F>>(self, short: Short, long: Long);
}

/// Something to do to `N` words. It takes and leaves them in the range that a program takes.
pub trait Step<F: Copy, const N: usize> {
    /// With one state in each lane.
    fn on_many<L: Lanes<F>>(self, lanes: L, words: &mut [L::Compact; N]);
    /// Given the lanes for short slices.
    fn on_one<S: Lanes<F>>(self, lanes: S, words: &mut [F; N]);
}
