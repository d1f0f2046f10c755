//! Several values that go through each operation together, so that the multiplier never waits.
//!
//! It is a Plonky3 ring that forwards to the specialised routines of its parts, which lets the
//! library's own addition chains run on it.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use p3_field::{Field, PackedField, PrimeCharacteristicRing};

use crate::maps::Matrix;

pub trait Ring: PrimeCharacteristicRing + Copy {}

impl<R: PrimeCharacteristicRing + Copy> Ring for R {}

#[derive(Clone, Copy, Debug)]
pub struct Lockstep<R, const N: usize>(pub [R; N]);

/// A loop and not `array::from_fn`, whose closure the compiler may leave as a call.
macro_rules! each {
    (|$i:ident| $part:expr) => {{
        let mut result = Self::ZERO;
        for $i in 0..N {
            result.0[$i] = $part;
        }
        result
    }};
}

#[allow(clippy::needless_range_loop)]
impl<P: PackedField, const N: usize> Lockstep<P, N> {
    #[inline(always)]
    pub fn transform(matrix: &Matrix<P::Scalar>, [a, b]: [Self; 2]) -> [Self; 2] {
        [Self::row(&matrix[0], a, b), Self::row(&matrix[1], a, b)]
    }

    /// The matrix with ones on its diagonal and these two entries beside them.
    #[inline(always)]
    pub fn shear([above, below]: &[P::Scalar; 2], [a, b]: [Self; 2]) -> [Self; 2] {
        [a + b.scale(*above), a.scale(*below) + b]
    }

    #[inline(always)]
    fn row(row: &[P::Scalar; 2], a: Self, b: Self) -> Self {
        // Only the packed types specialise the mixed product.
        if P::WIDTH == 1 {
            each!(|i| P::dot_product(&[a.0[i], b.0[i]], &[row[0].into(), row[1].into()]))
        } else {
            each!(|i| P::mixed_dot_product(&[a.0[i], b.0[i]], row))
        }
    }

    #[inline(always)]
    pub fn scale(self, factor: P::Scalar) -> Self {
        each!(|i| self.0[i] * factor)
    }

    /// Each lane, or the lane of `other` where it is zero. Plonky3 has no select, but this
    /// compiles to one.
    #[inline(always)]
    pub fn or_where_zero(mut self, other: Self) -> Self {
        for i in 0..N {
            for (lane, &other) in self.0[i].as_slice_mut().iter_mut().zip(other.0[i].as_slice()) {
                *lane = if lane.is_zero() { other } else { *lane };
            }
        }
        self
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: Ring, const N: usize> $Op for Lockstep<R, N> {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                each!(|i| self.0[i].$op(other.0[i]))
            }
        }

        impl<R: Ring, const N: usize> $Assign for Lockstep<R, N> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$op(other);
            }
        }
    };
}

operator!(Add add AddAssign add_assign);
operator!(Sub sub SubAssign sub_assign);
operator!(Mul mul MulAssign mul_assign);

impl<R: Ring, const N: usize> Neg for Lockstep<R, N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        each!(|i| -self.0[i])
    }
}

impl<R: Ring, const N: usize> Default for Lockstep<R, N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<R: Ring, const N: usize> Sum for Lockstep<R, N> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Self::add)
    }
}

impl<R: Ring, const N: usize> Product for Lockstep<R, N> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Self::mul)
    }
}

impl<R: Ring, const N: usize> PrimeCharacteristicRing for Lockstep<R, N> {
    type PrimeSubfield = R::PrimeSubfield;

    const ZERO: Self = Self([R::ZERO; N]);
    const ONE: Self = Self([R::ONE; N]);
    const TWO: Self = Self([R::TWO; N]);
    const NEG_ONE: Self = Self([R::NEG_ONE; N]);

    fn from_prime_subfield(value: Self::PrimeSubfield) -> Self {
        Self([R::from_prime_subfield(value); N])
    }

    #[inline(always)]
    fn square(&self) -> Self {
        each!(|i| self.0[i].square())
    }

    #[inline(always)]
    fn cube(&self) -> Self {
        each!(|i| self.0[i].cube())
    }

    #[inline(always)]
    fn exp_const_u64<const POWER: u64>(&self) -> Self {
        each!(|i| self.0[i].exp_const_u64::<POWER>())
    }

    #[inline(always)]
    fn dot_product<const TERMS: usize>(u: &[Self; TERMS], v: &[Self; TERMS]) -> Self {
        each!(|i| R::dot_product(&u.map(|term| term.0[i]), &v.map(|term| term.0[i])))
    }
}
