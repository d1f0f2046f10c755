//! One lane that holds the element itself.

use super::Lanes;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::field::PrimeField;

#[derive(Clone, Copy)]
pub(crate) struct Plain;

impl Sealed for Plain {}

impl<F: PrimeField> Arithmetic<F> for Plain {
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
        a * b
    }
    #[inline(always)]
    fn square(self, a: F) -> F {
        a.squared()
    }
    #[inline(always)]
    fn dot(self, a: F, b: F, c: F, d: F) -> F {
        F::dot(a, b, c, d)
    }
    #[inline(always)]
    fn if_zero(self, test: F, then: F, otherwise: F) -> F {
        F::choose_residue(test.is_zero(), then, otherwise)
    }
}

impl<F: PrimeField> Lanes<F> for Plain {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [F; 2] {
        xs[0]
    }
    #[inline(always)]
    fn store(self, values: [F; 2], xs: &mut [[F; 2]]) {
        xs[0] = values;
    }
}
