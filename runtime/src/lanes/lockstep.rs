//! Several vectors taking each step together, so that one's multiplication runs while another's
//! result is still on its way.

use super::Lanes;
use crate::arithmetic::{Arithmetic, Sealed};

#[derive(Clone, Copy)]
pub(super) struct Lockstep<A, const N: usize>(pub A);

impl<A, const N: usize> Sealed for Lockstep<A, N> {}

macro_rules! together {
    ($($operation:ident($first:ident $(, $other:ident)*);)*) => {$(
        #[inline(always)]
        fn $operation(self, mut $first: Self::Value $(, $other: Self::Value)*) -> Self::Value {
            let mut i = 0;
            while i < N {
                $first[i] = self.0.$operation($first[i] $(, $other[i])*);
                i += 1;
            }
            $first
        }
    )*};
}

impl<F, A: Arithmetic<F>, const N: usize> Arithmetic<F> for Lockstep<A, N> {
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

impl<F, A: Lanes<F>, const N: usize> Lanes<F> for Lockstep<A, N> {
    const WIDTH: usize = N * A::WIDTH;

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        let [a, b] = self.0.load(xs);
        let (mut a, mut b) = ([a; N], [b; N]);
        for i in 1..N {
            [a[i], b[i]] = self.0.load(&xs[i * A::WIDTH..]);
        }
        [a, b]
    }

    #[inline(always)]
    fn store(self, [a, b]: [Self::Value; 2], xs: &mut [[F; 2]]) {
        for i in 0..N {
            self.0.store([a[i], b[i]], &mut xs[i * A::WIDTH..]);
        }
    }
}
