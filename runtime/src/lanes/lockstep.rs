//! Several vectors taking each step together, so that one's multiplication runs while another's
//! result is still on its way.

use super::Lanes;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::simd::Token;
use crate::unrolled::unrolled;

/// Where many values are alive, the compiler saves registers by running one vector after another,
/// and each then waits for its own products. `IN_ORDER` forbids that.
#[derive(Clone, Copy)]
pub(crate) struct Lockstep<A, const N: usize, const IN_ORDER: bool = false>(pub A);

impl<A, const N: usize, const IN_ORDER: bool> Sealed for Lockstep<A, N, IN_ORDER> {}

/// How many values of `A` go in lockstep, for a program that asks for `wanted`.
pub(crate) const fn in_flight<F: Copy, A: Lanes<F>>(wanted: usize) -> usize {
    assert!(wanted > 0 && A::MOST_IN_FLIGHT <= 8);
    let most = if wanted < 8 { A::MOST_OF_SEVERAL_VALUES } else { A::MOST_IN_FLIGHT };
    if wanted < most { wanted } else { most }
}

/// Runs `$body` for each constant `$count` from 1 to 8 that meets a constant condition. The others
/// are not compiled.
macro_rules! with_count {
    ($count:ident if $condition:expr => $body:expr) => {
        with_count!($count if $condition => $body; 1 2 3 4 5 6 7 8)
    };
    ($count:ident if $condition:expr => $body:expr; $($value:literal)*) => {{$({
        const $count: usize = $value;
        if const { $condition } {
            $body;
        }
    })*}};
}

pub(crate) use with_count;

macro_rules! together {
    (if $is_ordered:expr, hidden if $hides:expr; $($operation:ident($first:ident $(, $other:ident)*);)*) => {$(
        // A debug build would give each inlined copy its own stack slots.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $operation(self, mut $first: Self::Value $(, $other: Self::Value)*) -> Self::Value {
            #[inline(always)]
            fn one<F: Copy, A: Lanes<F>>(lanes: A, $first: A::Value $(, $other: A::Value)*) -> A::Value {
                if const { A::HAS_OUTLINED_PRODUCTS } {
                    return lanes.$operation($first $(, $other)*);
                }
                lanes.token().inline(#[inline(always)] move || lanes.$operation($first $(, $other)*))
            }
            if const { N == 1 && A::HAS_OUTLINED_PRODUCTS && !$hides } {
                // A call cannot write over its operand, so that would take a copy.
                return [one(self.0, $first[0] $(, $other[0])*); N];
            }
            unrolled!(i < N => $first[i] = if const { $hides } {
                one(self.0, self.0.hidden($first[i]) $(, self.0.hidden($other[i]))*)
            } else {
                one(self.0, $first[i] $(, $other[i])*)
            });
            if const { $is_ordered } {
                unrolled!(i < N => self.0.finish_here(&$first[i]));
            }
            $first
        }
    )*};
}

impl<F: Copy, A: Lanes<F>, const N: usize, const IN_ORDER: bool> Arithmetic<F>
    for Lockstep<A, N, IN_ORDER>
{
    type Value = [A::Value; N];
    const IS_SCALAR: bool = A::IS_SCALAR;

    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        if const { A::HIDES_FACTORS } {
            return [self.0.hidden(self.0.constant(c)); N];
        }
        [self.0.constant(c); N]
    }

    together! {
        if IN_ORDER || A::IS_ALWAYS_IN_ORDER && N > 1, hidden if A::HIDES_FACTORS && N > 2;
        mul(a, b);
        mul_positive(a, b);
        dot(a, b, c, d);
        mul_light(a, b);
        square_light(a);
    }

    together! {
        if IN_ORDER || A::IS_ALWAYS_IN_ORDER && N > 1, hidden if false;
        square(a);
    }

    together! {
        if false, hidden if false;
        add(a, b);
        sub(a, b);
        neg(a);
        if_zero(test, then, otherwise);
        frobenius(a);
        lift(a);
        lower(a);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frobenius_power<const POWER: usize>(self, mut a: Self::Value) -> Self::Value {
        if const { N == 1 } {
            return [self.0.frobenius_power::<POWER>(a[0]); N];
        }
        unrolled!(i < N => a[i] = self.0.frobenius_power::<POWER>(a[i]));
        a
    }
}

impl<A, const N: usize, const IN_ORDER: bool> Lockstep<A, N, IN_ORDER> {
    /// Takes all of `xs`, which must reach into the last vector and not beyond it.
    #[inline(always)]
    pub fn load<F: Copy>(self, xs: &[[F; 2]]) -> [[A::Value; N]; 2]
    where
        A: Lanes<F>,
    {
        let (whole, last) = xs.split_at((N - 1) * A::WIDTH);
        let [a, b] = self.0.load_some(last);
        let (mut a, mut b) = ([a; N], [b; N]);
        unrolled!(i < N => if i + 1 < N {
            [a[i], b[i]] = self.0.load(&whole[i * A::WIDTH..]);
        });
        [a, b]
    }

    #[inline(always)]
    pub fn store<F: Copy>(self, [a, b]: [[A::Value; N]; 2], xs: &mut [[F; 2]])
    where
        A: Lanes<F>,
    {
        let (whole, last) = xs.split_at_mut((N - 1) * A::WIDTH);
        unrolled!(i < N => if i + 1 < N {
            self.0.store([a[i], b[i]], &mut whole[i * A::WIDTH..]);
        });
        self.0.store_some([a[N - 1], b[N - 1]], last);
    }
}
