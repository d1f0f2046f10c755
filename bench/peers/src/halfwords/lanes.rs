//! Arithmetic on arrays of 16-bit integers. Its loops become the high and low products of vectors.

use std::ops::{Add, Mul, Neg, Sub};

/// A lane holds x·2¹⁶, strictly between −p and p after a product. Sums are not reduced. Below 2⁸,
/// Barrett's reduction would save a multiplication, but it measures 10% to 20% slower.
#[derive(Clone, Copy)]
pub struct Lanes<const P: i16, const N: usize>(pub [i16; N]);

fn high(a: i16, b: i16) -> i16 {
    ((i32::from(a) * i32::from(b)) >> 16) as i16
}

impl<const P: i16, const N: usize> Lanes<P, N> {
    /// 1/p modulo 2¹⁶, since the units of that ring have exponent 2¹⁴.
    const INVERSE: i16 = P.wrapping_pow((1 << 14) - 1);

    /// How a lane holds x, for an x in `0..p`.
    pub fn held(x: i16) -> i16 {
        let held = ((i32::from(x) << 16) % i32::from(P)) as i16;
        if held > P / 2 { held - P } else { held }
    }

    pub fn residue(held: i16) -> i16 {
        Self::product(held, 1).rem_euclid(P)
    }

    #[inline(always)]
    fn product(a: i16, b: i16) -> i16 {
        high(a, b).wrapping_sub(high(a.wrapping_mul(b.wrapping_mul(Self::INVERSE)), P))
    }

    #[inline(always)]
    pub fn zip(mut self, other: Self, operation: impl Fn(i16, i16) -> i16) -> Self {
        for i in 0..N {
            self.0[i] = operation(self.0[i], other.0[i]);
        }
        self
    }

    #[inline(always)]
    pub fn squared(self, times: usize) -> Self {
        (0..times).fold(self, |x, _| x * x)
    }

    /// 2(a + b), from two products, as small as a factor must be.
    #[inline(always)]
    pub fn doubled_sum(self, other: Self) -> Self {
        let lift = |x: i16| (x as u16).min(x.wrapping_add(P) as u16) as i16;
        let sum = |a: i16, b: i16| lift(a).wrapping_add(lift(b) - P);
        self.zip(other, |a, b| match P {
            ..0x1000 => a.wrapping_add(b).wrapping_mul(2),
            _ => lift(sum(a, b)).wrapping_mul(2).wrapping_sub(P),
        })
    }
}

macro_rules! operators {
    ($($Trait:ident::$name:ident = $operation:path;)*) => {$(
        impl<const P: i16, const N: usize> $Trait for Lanes<P, N> {
            type Output = Self;
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                self.zip(other, $operation)
            }
        }
    )*};
}

operators! {
    Add::add = i16::wrapping_add;
    Sub::sub = i16::wrapping_sub;
    Mul::mul = Self::product;
}

impl<const P: i16, const N: usize> Neg for Lanes<P, N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self([0; N]) - self
    }
}
