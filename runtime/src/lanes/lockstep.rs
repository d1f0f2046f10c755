//! Several vectors taking each step together, so that one's multiplication runs while another's
//! result is still on its way.

use super::Lanes;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::simd::Target;
use crate::unrolled::unrolled;

#[derive(Clone, Copy)]
pub(super) struct Lockstep<T, A, const N: usize>(pub A, pub T);

impl<T, A, const N: usize> Sealed for Lockstep<T, A, N> {}

macro_rules! together {
    ($($operation:ident($first:ident $(, $other:ident)*);)*) => {$(
        // A debug build would give each inlined copy its own stack slots.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $operation(self, mut $first: Self::Value $(, $other: Self::Value)*) -> Self::Value {
            #[inline(always)]
            fn one<F, A: Arithmetic<F>>(lanes: A, target: impl Target, $first: A::Value $(, $other: A::Value)*) -> A::Value {
                target.inline(#[inline(always)] move || lanes.$operation($first $(, $other)*))
            }
            unrolled!(i < N => $first[i] = one(self.0, self.1, $first[i] $(, $other[i])*));
            $first
        }
    )*};
}

impl<F, T: Target, A: Arithmetic<F>, const N: usize> Arithmetic<F> for Lockstep<T, A, N> {
    type Value = [A::Value; N];

    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        [self.0.constant(c); N]
    }

    together! {
        add(a, b);
        sub(a, b);
        neg(a);
        mul(a, b);
        square(a);
        dot(a, b, c, d);
        if_zero(test, then, otherwise);
        frobenius(a);
        lift(a);
        lower(a);
        mul_positive(a, b);
    }
}

impl<F, T: Target, A: Lanes<F>, const N: usize> Lanes<F> for Lockstep<T, A, N> {
    const WIDTH: usize = N * A::WIDTH;

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        let [a, b] = self.0.load(xs);
        let (mut a, mut b) = ([a; N], [b; N]);
        unrolled!(i < N => if i > 0 {
            [a[i], b[i]] = self.0.load(&xs[i * A::WIDTH..]);
        });
        [a, b]
    }

    #[inline(always)]
    fn store(self, [a, b]: [Self::Value; 2], xs: &mut [[F; 2]]) {
        unrolled!(i < N => self.0.store([a[i], b[i]], &mut xs[i * A::WIDTH..]));
    }
}
