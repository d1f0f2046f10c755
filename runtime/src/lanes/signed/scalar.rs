//! One signed lane.

use super::{Narrow, Reduction};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::choice::choose;
use crate::lanes::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Sealed for Scalar {}

#[inline(always)]
fn product(a: i32, b: i32) -> i64 {
    i64::from(a) * i64::from(b)
}

#[inline(always)]
fn narrow(value: i64) -> i32 {
    debug_assert!(i32::try_from(value).is_ok(), "the program broke a bound");
    value as i32
}

#[inline(always)]
fn lift(value: i64, p: i32) -> i64 {
    debug_assert!(value.abs() <= p.into(), "the program broke a bound");
    value + (value >> 63 & i64::from(p))
}

#[inline(always)]
fn reduce<F: Narrow>(wide: i64, may_be_negative: bool) -> i32 {
    debug_assert!(may_be_negative || wide >= 0, "the program broke a bound");
    match F::REDUCTION {
        Reduction::Mersenne => {
            // wide = high·2³¹ + low ≡ high − (p − low), a difference of two values in 0..=p.
            let high = if may_be_negative { lift(wide >> 31, F::PRIME) } else { wide >> 31 };
            narrow(high - (!wide & i64::from(F::PRIME)))
        }
        Reduction::Montgomery { inverse } => {
            narrow((wide - product((wide as i32).wrapping_mul(inverse), F::PRIME)) >> 32)
        }
    }
}

impl<F: Narrow> Arithmetic<F> for Scalar {
    type Value = i32;

    #[inline(always)]
    fn constant(self, c: F) -> i32 {
        c.centred()
    }
    #[inline(always)]
    fn add(self, a: i32, b: i32) -> i32 {
        narrow(i64::from(a) + i64::from(b))
    }
    #[inline(always)]
    fn sub(self, a: i32, b: i32) -> i32 {
        narrow(i64::from(a) - i64::from(b))
    }
    #[inline(always)]
    fn neg(self, a: i32) -> i32 {
        narrow(-i64::from(a))
    }
    #[inline(always)]
    fn mul(self, a: i32, b: i32) -> i32 {
        reduce::<F>(product(a, b), true)
    }
    #[inline(always)]
    fn mul_positive(self, a: i32, b: i32) -> i32 {
        reduce::<F>(product(a, b), false)
    }
    #[inline(always)]
    fn dot(self, a: i32, b: i32, c: i32, d: i32) -> i32 {
        reduce::<F>(product(a, b) + product(c, d), true)
    }
    #[inline(always)]
    fn if_zero(self, test: i32, then: i32, otherwise: i32) -> i32 {
        debug_assert!((0..=F::PRIME).contains(&test), "the program broke a bound");
        let least = lift(i64::from(test) - i64::from(F::PRIME), F::PRIME);
        choose(least == 0, then as u64, otherwise as u64) as i32
    }
    #[inline(always)]
    fn lift(self, a: i32) -> i32 {
        narrow(lift(a.into(), F::PRIME))
    }
    #[inline(always)]
    fn lower(self, a: i32) -> i32 {
        narrow(i64::from(a) - i64::from(F::PRIME))
    }
}

impl<F: Narrow> Lanes<F> for Scalar {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [i32; 2] {
        xs[0].map(F::representative)
    }
    #[inline(always)]
    fn store(self, values: [i32; 2], xs: &mut [[F; 2]]) {
        xs[0] = values.map(F::from_representative);
    }
}
