//! One signed lane. It is kept in 64 bits, so that no product waits for a sign extension.

use super::{Narrow, Reduction};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::choice::choose;
use crate::lanes::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Sealed for Scalar {}

#[inline(always)]
fn checked(value: i64) -> i64 {
    debug_assert!(i32::try_from(value).is_ok(), "the program broke a bound");
    value
}

#[inline(always)]
fn lift<F: Narrow>(value: i64) -> i64 {
    debug_assert!(value.abs() <= F::PRIME.into(), "the program broke a bound");
    value + (value >> 63 & i64::from(F::PRIME))
}

#[inline(always)]
fn reduce<F: Narrow>(wide: i64, may_be_negative: bool) -> i64 {
    debug_assert!(may_be_negative || wide >= 0, "the program broke a bound");
    let p = i64::from(F::PRIME);
    checked(match F::REDUCTION {
        Reduction::Mersenne => {
            // wide = high·2³¹ + low ≡ high + low − p, and p stays only beside a negative high.
            debug_assert!(wide.abs() <= p * p, "the program broke a bound");
            let excess = if may_be_negative { !wide >> 63 & p } else { p };
            (wide >> 31) + (wide & p) - excess
        }
        Reduction::Montgomery { inverse } => {
            // (wide − m·p)/2³², with m held in the top half so that it needs no sign extension.
            let multiple = wide.wrapping_mul(i64::from(inverse) << 32);
            (wide >> 32) - ((i128::from(multiple) * i128::from(p)) >> 64) as i64
        }
    })
}

impl<F: Narrow> Arithmetic<F> for Scalar {
    type Value = i64;

    #[inline(always)]
    fn constant(self, c: F) -> i64 {
        c.centred().into()
    }
    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        checked(a + b)
    }
    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        checked(a - b)
    }
    #[inline(always)]
    fn neg(self, a: i64) -> i64 {
        checked(-a)
    }
    #[inline(always)]
    fn mul(self, a: i64, b: i64) -> i64 {
        reduce::<F>(a * b, true)
    }
    #[inline(always)]
    fn mul_positive(self, a: i64, b: i64) -> i64 {
        reduce::<F>(a * b, false)
    }
    #[inline(always)]
    fn dot(self, a: i64, b: i64, c: i64, d: i64) -> i64 {
        reduce::<F>(a * b + c * d, true)
    }
    #[inline(always)]
    fn if_zero(self, test: i64, then: i64, otherwise: i64) -> i64 {
        debug_assert!(test >= 0, "the program broke a bound");
        choose(lift::<F>(test - i64::from(F::PRIME)) == 0, then as u64, otherwise as u64) as i64
    }
    #[inline(always)]
    fn lift(self, a: i64) -> i64 {
        lift::<F>(a)
    }
    #[inline(always)]
    fn lower(self, a: i64) -> i64 {
        checked(a - i64::from(F::PRIME))
    }
}

impl<F: Narrow> Lanes<F> for Scalar {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [i64; 2] {
        xs[0].map(|x| (x.representative() as u32).into())
    }
    #[inline(always)]
    fn store(self, values: [i64; 2], xs: &mut [[F; 2]]) {
        xs[0] = values.map(|value| F::from_representative(value as i32));
    }
}
