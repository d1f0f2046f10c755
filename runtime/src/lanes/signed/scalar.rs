//! One signed lane. It is kept in 64 bits, so that no product waits for a sign extension.

use super::{Narrow, Reduction};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::choice::{Mask, add_mersenne, lift_signed};
use crate::lanes::integers::Scalars;
use crate::lanes::{Lanes, reduced_mix};
use crate::mix::{MOST_WEIGHT_BITS, Mix};
use crate::unrolled::unrolled_words;
use crate::{simd, words};
use Lane::{Positive, Product, Reduced};
use core::marker::PhantomData;

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Sealed for Scalar {}

/// Whether the processor multiplies to 128 bits.
const HAS_WIDE_PRODUCTS: bool = cfg!(target_pointer_width = "64");

#[inline(always)]
fn checked(value: i64) -> i64 {
    debug_assert!(i32::try_from(value).is_ok(), "the program broke a bound");
    value
}

#[inline(always)]
fn lift<F: Narrow>(value: i64) -> i64 {
    debug_assert!(value.abs() <= F::PRIME.into(), "the program broke a bound");
    lift_signed(value, F::PRIME.into())
}

#[inline(always)]
fn reduce<F: Narrow>(wide: i64, may_be_negative: bool) -> i64 {
    let p = i64::from(F::PRIME);
    checked(match F::REDUCTION {
        Reduction::Mersenne if may_be_negative => fold_twice::<F>(wide),
        Reduction::Mersenne => {
            // wide = high·2³¹ + low ≡ high + low − p.
            debug_assert!(wide.abs() <= p * p, "the program broke a bound");
            (wide >> 31) + (wide & p) - p
        }
        Reduction::Montgomery { inverse } if !HAS_WIDE_PRODUCTS => {
            (wide >> 32) - ((i64::from((wide as i32).wrapping_mul(inverse)) * p) >> 32)
        }
        Reduction::Montgomery { inverse } => {
            // (wide − m·p)/2³², with m held in the top half so that it needs no sign extension.
            let multiple = wide.wrapping_mul(i64::from(inverse) << 32);
            (wide >> 32) - ((i128::from(multiple) * i128::from(p)) >> 64) as i64
        }
    })
}

/// Mersenne's reduction of `|wide| ≤ p²`, to `0..=p`. The first step leaves `−p..=2p`.
#[inline(always)]
fn fold_twice<F: Narrow>(wide: i64) -> i64 {
    let p = i64::from(F::PRIME);
    debug_assert!(wide.abs() <= p * p, "the program broke a bound");
    let folded = (wide >> 31) + (wide & p);
    (folded >> 31) + (folded & p)
}

/// Of a sum within ±2²⁴·p, in `0..=p`. It has no factor of Montgomery's.
#[inline(always)]
fn remainder<F: Narrow>(sum: u64) -> i64 {
    let p = F::PRIME as u64;
    let positive = sum.wrapping_add(p << MOST_WEIGHT_BITS);
    debug_assert!(positive <= p << (MOST_WEIGHT_BITS + 1), "the program broke a bound");
    match F::REDUCTION {
        Reduction::Mersenne => {
            let folded = (positive & p) + (positive >> 31);
            ((folded & p) + (folded >> 31)) as i64
        }
        // Granlund and Montgomery's exact quotient by a constant (PLDI 1994), for anything below 2⁶³.
        Reduction::Montgomery { .. } => {
            let shift = const { 64 + F::PRIME.ilog2() };
            let reciprocal =
                const { (1u128 << (64 + F::PRIME.ilog2())).div_ceil(F::PRIME as u128) };
            (positive - ((u128::from(positive) * reciprocal) >> shift) as u64 * p) as i64
        }
    }
}

/// A value, or a product whose reduction is put off. Which it is depends only on the program.
#[derive(Clone, Copy)]
pub(super) enum Lane {
    Reduced(i64),
    Product(i64),
    /// Only Mersenne's reduction gains from knowing that a product is not negative.
    Positive(i64),
}

impl Lane {
    #[inline(always)]
    pub fn of(x: impl Narrow) -> Self {
        Reduced((x.representative() as u32).into())
    }

    #[inline(always)]
    pub fn element<F: Narrow>(self) -> F {
        F::from_representative(simd::in_register(self.get::<F>() as u64) as i32)
    }

    #[inline(always)]
    fn get<F: Narrow>(self) -> i64 {
        match self {
            Reduced(value) => value,
            Product(wide) => reduce::<F>(wide, true),
            Positive(wide) => reduce::<F>(wide, false),
        }
    }

    #[inline(always)]
    fn times<F: Narrow>(self, other: Self, may_be_negative: bool) -> Self {
        match (F::REDUCTION, self, other) {
            (Reduction::Mersenne, ..) if !may_be_negative => {
                Positive(self.get::<F>() * other.get::<F>())
            }
            (Reduction::Montgomery { .. }, Product(wide), Reduced(factor))
            | (Reduction::Montgomery { .. }, Reduced(factor), Product(wide))
                if HAS_WIDE_PRODUCTS =>
            {
                Reduced(reduce_twice::<F>(i128::from(wide) * i128::from(factor)))
            }
            _ => Product(self.get::<F>() * other.get::<F>()),
        }
    }
}

/// Both reductions of a product of three factors in one. The result is within p/2 of
/// `triple`/2⁶⁴, and so in the range that the generator finds for two steps.
#[inline(always)]
fn reduce_twice<F: Narrow>(triple: i128) -> i64 {
    let multiple = (triple as i64).wrapping_mul(const { words::inverse(F::PRIME as u64) as i64 });
    checked((triple >> 64) as i64 - ((i128::from(multiple) * i128::from(F::PRIME)) >> 64) as i64)
}

impl<F: Narrow> Arithmetic<F> for Scalar {
    type Value = Lane;
    const IS_SCALAR: bool = true;

    #[inline(always)]
    fn constant(self, c: F) -> Lane {
        Reduced(c.centred().into())
    }
    #[inline(always)]
    fn add(self, a: Lane, b: Lane) -> Lane {
        Reduced(checked(a.get::<F>() + b.get::<F>()))
    }
    #[inline(always)]
    fn sub(self, a: Lane, b: Lane) -> Lane {
        Reduced(checked(a.get::<F>() - b.get::<F>()))
    }
    #[inline(always)]
    fn neg(self, a: Lane) -> Lane {
        Reduced(checked(-a.get::<F>()))
    }
    #[inline(always)]
    fn mul(self, a: Lane, b: Lane) -> Lane {
        a.times::<F>(b, true)
    }
    #[inline(always)]
    fn mul_positive(self, a: Lane, b: Lane) -> Lane {
        debug_assert!(a.get::<F>() * b.get::<F>() >= 0, "the program broke a bound");
        a.times::<F>(b, false)
    }
    #[inline(always)]
    fn dot(self, a: Lane, b: Lane, c: Lane, d: Lane) -> Lane {
        let wide = a.get::<F>() * b.get::<F>() + c.get::<F>() * d.get::<F>();
        match F::REDUCTION {
            Reduction::Mersenne => Product(wide),
            Reduction::Montgomery { .. } => Reduced(reduce::<F>(wide, true)),
        }
    }
    #[inline(always)]
    fn if_zero(self, test: Lane, then: Lane, otherwise: Lane) -> Lane {
        debug_assert!(test.get::<F>() >= 0, "the program broke a bound");
        let is_zero = lift::<F>(test.get::<F>() - i64::from(F::PRIME)) == 0;
        Reduced(Mask::of(is_zero).pick(then.get::<F>() as u64, otherwise.get::<F>() as u64) as i64)
    }
    #[inline(always)]
    fn lift(self, a: Lane) -> Lane {
        Reduced(match (F::REDUCTION, a) {
            (Reduction::Mersenne, Product(wide)) => fold_twice::<F>(wide),
            (_, Positive(wide)) => add_mersenne((wide >> 31) as i32, wide as i32 & F::PRIME).into(),
            _ => lift::<F>(a.get::<F>()),
        })
    }
    #[inline(always)]
    fn lower(self, a: Lane) -> Lane {
        Reduced(checked(a.get::<F>() - i64::from(F::PRIME)))
    }
}

impl<F: Narrow> Lanes<F> for Scalar {
    type Token = simd::Portable;
    type Compact = i64;
    const WIDTH: usize = 1;
    const MOST_IN_FLIGHT: usize = 4;
    /// Montgomery's products lose by it.
    const IS_ALWAYS_IN_ORDER: bool = matches!(F::REDUCTION, Reduction::Mersenne);

    #[inline(always)]
    fn compact(value: Lane) -> i64 {
        value.get::<F>()
    }
    #[inline(always)]
    fn expand(self, value: i64) -> Lane {
        Reduced(value)
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> Lane {
        Lane::of(c)
    }
    #[inline(always)]
    fn mix<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [i64; WIDTH]) {
        if const { !M::HAS_SUMS } {
            return reduced_mix::<F, Self, M, WIDTH>(self, words);
        }
        let mut x = [0; WIDTH];
        unrolled_words!(i < WIDTH => x[i] = words[i] as u64);
        let sums = M::sums(Scalars::<u64>(PhantomData), x);
        unrolled_words!(i < WIDTH => words[i] = remainder::<F>(sums[i]));
    }
    #[inline(always)]
    fn token(self) -> simd::Portable {
        simd::Portable
    }
    #[inline(always)]
    fn finish_here(self, &(Reduced(word) | Product(word) | Positive(word)): &Lane) {
        simd::finish_here(word as u64);
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [Lane; 2] {
        element(0).map(Lane::of)
    }
    #[inline(always)]
    fn scatter(self, values: [Lane; 2], mut put: impl FnMut(usize, [F; 2])) {
        put(0, values.map(Lane::element));
    }
    /// Coordinate by coordinate. The compiler would move a pair as one word, and shift to cut it.
    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Lane; 2] {
        [Lane::of(xs[0][0]), Lane::of(xs[0][1])]
    }
    #[inline(always)]
    fn store(self, [a, b]: [Lane; 2], xs: &mut [[F; 2]]) {
        (xs[0][0], xs[0][1]) = (a.element(), b.element());
    }
    #[inline(always)]
    fn load_some(self, xs: &[[F; 2]]) -> [Lane; 2] {
        self.load(xs)
    }
    #[inline(always)]
    fn store_some(self, values: [Lane; 2], xs: &mut [[F; 2]]) {
        self.store(values, xs);
    }
}
