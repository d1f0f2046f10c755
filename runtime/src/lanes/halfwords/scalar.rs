//! One lane of 16 bits. It is kept in 32, and nothing is wider, so that it suits a microcontroller.

use super::Halfword;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::choice::Mask;
use crate::lanes::{Lanes, already_compact};
use crate::simd::Portable;

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Sealed for Scalar {}

#[inline(always)]
fn checked(value: i32) -> i32 {
    debug_assert!(value.abs() <= i16::MAX.into(), "the program broke a bound");
    value
}

#[inline(always)]
fn lift<F: Halfword>(value: i32) -> i32 {
    debug_assert!(value.abs() <= F::PRIME.into(), "the program broke a bound");
    value + (value >> 31 & i32::from(F::PRIME))
}

/// Montgomery's step: takes away the multiple of p that has the same low half.
#[inline(always)]
fn reduce<F: Halfword>(wide: i32) -> i32 {
    let multiple = (wide as i16).wrapping_mul(F::INVERSE);
    checked((i32::from(multiple) * i32::from(F::PRIME) - wide) >> 16)
}

#[inline(always)]
fn reduce_light<F: Halfword>(wide: i32) -> i32 {
    debug_assert!(u16::try_from(wide).is_ok(), "the program broke a bound");
    (i32::from((wide as u16).wrapping_mul(F::INVERSE as u16)) * i32::from(F::PRIME)) >> 16
}

impl<F: Halfword> Arithmetic<F> for Scalar {
    type Value = i32;

    #[inline(always)]
    fn constant(self, c: F) -> i32 {
        c.centred().into()
    }
    #[inline(always)]
    fn add(self, a: i32, b: i32) -> i32 {
        checked(a + b)
    }
    #[inline(always)]
    fn sub(self, a: i32, b: i32) -> i32 {
        checked(a - b)
    }
    #[inline(always)]
    fn neg(self, a: i32) -> i32 {
        -a
    }
    #[inline(always)]
    fn mul(self, a: i32, b: i32) -> i32 {
        reduce::<F>(a * b)
    }
    #[inline(always)]
    fn dot(self, a: i32, b: i32, c: i32, d: i32) -> i32 {
        reduce::<F>(a * b + c * d)
    }
    #[inline(always)]
    fn mul_light(self, a: i32, b: i32) -> i32 {
        reduce_light::<F>(a * b)
    }
    #[inline(always)]
    fn if_zero(self, test: i32, then: i32, otherwise: i32) -> i32 {
        debug_assert!(test >= 0, "the program broke a bound");
        let is_zero = lift::<F>(test - i32::from(F::PRIME)) == 0;
        Mask::of(is_zero).pick(then as u64, otherwise as u64) as i32
    }
    #[inline(always)]
    fn lift(self, a: i32) -> i32 {
        lift::<F>(a)
    }
    #[inline(always)]
    fn lower(self, a: i32) -> i32 {
        checked(a - i32::from(F::PRIME))
    }
}

impl<F: Halfword> Lanes<F> for Scalar {
    type Token = Portable;
    const WIDTH: usize = 1;
    /// The processors that take this path have few registers, and no long wait for a product.
    const MOST_IN_FLIGHT: usize = 1;
    already_compact!(i32);

    #[inline(always)]
    fn token(self) -> Portable {
        Portable
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> i32 {
        c.representative().into()
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [i32; 2] {
        element(0).map(|x| self.broadcast(x))
    }
    #[inline(always)]
    fn scatter(self, values: [i32; 2], mut put: impl FnMut(usize, [F; 2])) {
        put(0, values.map(|value| F::from_representative(value as i16)));
    }
}
