//! One lane that holds the element itself.

use super::{Lanes, already_compact};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::field::PrimeField;
use crate::simd::Token;

#[derive(Clone, Copy)]
pub(crate) struct Plain<T>(pub T);

impl<T> Sealed for Plain<T> {}

impl<F: PrimeField, T: Token> Arithmetic<F> for Plain<T> {
    type Value = F;

    #[inline(always)]
    fn constant(self, c: F) -> F {
        c
    }
    #[inline(always)]
    fn add(self, a: F, b: F) -> F {
        a + b
    }
    #[inline(always)]
    fn sub(self, a: F, b: F) -> F {
        a - b
    }
    #[inline(always)]
    fn neg(self, a: F) -> F {
        -a
    }
    #[inline(always)]
    fn mul(self, a: F, b: F) -> F {
        F::product_by(self.0, a, b)
    }
    #[inline(always)]
    fn square(self, a: F) -> F {
        F::square_by(self.0, a)
    }
    #[inline(always)]
    fn dot(self, a: F, b: F, c: F, d: F) -> F {
        F::dot(self.0, a, b, c, d)
    }
    #[inline(always)]
    fn if_zero(self, test: F, then: F, otherwise: F) -> F {
        F::select(test.is_zero_residue(), then, otherwise)
    }
}

impl<F: PrimeField, T: Token> Lanes<F> for Plain<T> {
    type Token = T;
    const WIDTH: usize = 1;
    /// The words of a wide element are independent work enough.
    const MOST_IN_FLIGHT: usize = if size_of::<F>() <= 8 { 4 } else { 1 };
    /// A wide prime decides by its multiplier which products are calls, and that must not be undone.
    const HAS_OUTLINED_PRODUCTS: bool =
        size_of::<F>() > 8 && T::INLINES_PRODUCTS && !cfg!(debug_assertions);
    already_compact!(F);

    #[inline(always)]
    fn token(self) -> T {
        self.0
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [F; 2] {
        element(0)
    }
    #[inline(always)]
    fn scatter(self, values: [F; 2], mut put: impl FnMut(usize, [F; 2])) {
        put(0, values);
    }
}
