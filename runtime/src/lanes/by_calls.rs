//! Lockstep in which each operation is a call.
//!
//! A long power has dozens of products. Inlined for each number of vectors, they would make up most of
//! a program, and outgrow the processor's cache of instructions. Here a copy of the program is a list
//! of calls, and all programs of a field share what they call. Each call is a trip through memory,
//! which enough vectors in flight hide.

use super::{Lanes, Lockstep};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::simd::Token;
use crate::unrolled::unrolled;

#[derive(Clone, Copy)]
pub(super) struct ByCalls<A, const N: usize>(pub A);

impl<A, const N: usize> Sealed for ByCalls<A, N> {}

impl<A, const N: usize> ByCalls<A, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn compact<F: Copy>(self, values: [A::Value; N]) -> [A::Compact; N]
    where
        A: Lanes<F>,
    {
        let mut compact = [A::compact(values[0]); N];
        unrolled!(i < N => compact[i] = A::compact(values[i]));
        compact
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expand<F: Copy>(self, compact: &[A::Compact; N]) -> [A::Value; N]
    where
        A: Lanes<F>,
    {
        let mut values = [self.0.expand(compact[0]); N];
        unrolled!(i < N => values[i] = self.0.expand(compact[i]));
        values
    }
}

/// Fills as many vectors as `xs` reaches into. One loop serves every number of them.
#[inline(always)]
pub(super) fn load<F: Copy, A: Lanes<F>>(lanes: A, xs: &[[F; 2]], [a, b]: [&mut [A::Compact]; 2]) {
    lanes.token().call(
        #[inline(always)]
        move || {
            for (xs, (a, b)) in xs.chunks(A::WIDTH).zip(a.iter_mut().zip(b)) {
                let [x, y] = lanes.load_some(xs);
                (*a, *b) = (A::compact(x), A::compact(y));
            }
        },
    );
}

#[inline(always)]
pub(super) fn store<F: Copy, A: Lanes<F>>(lanes: A, [a, b]: [&[A::Compact]; 2], xs: &mut [[F; 2]]) {
    lanes.token().call(
        #[inline(always)]
        move || {
            for (xs, (&a, &b)) in xs.chunks_mut(A::WIDTH).zip(a.iter().zip(b)) {
                lanes.store_some([lanes.expand(a), lanes.expand(b)], xs);
            }
        },
    );
}

macro_rules! called {
    ($($operation:ident($($operand:ident),* $(; $count:ident)?);)*) => {$(
        // A debug build would give each inlined copy its own stack slots.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $operation(self, $($operand: Self::Value),* $(, $count: usize)?) -> Self::Value {
            $(let $operand = &$operand;)*
            self.0.token().call(#[inline(always)] move || {
                let f = Lockstep::<A, N>(self.0);
                self.compact(f.$operation($(self.expand($operand)),* $(, $count)?))
            })
        }
    )*};
}

/// It serves lanes that take any operand, so there is nothing to lift or lower.
impl<F: Copy, A: Lanes<F>, const N: usize> Arithmetic<F> for ByCalls<A, N> {
    type Value = [A::Compact; N];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn constant(self, c: F) -> Self::Value {
        [A::compact(self.0.constant(c)); N]
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square(self, a: Self::Value) -> Self::Value {
        self.square_times(a, 1)
    }

    called! {
        add(a, b);
        sub(a, b);
        neg(a);
        mul(a, b);
        square_times(a; times);
        if_zero(test, then, otherwise);
    }
}
