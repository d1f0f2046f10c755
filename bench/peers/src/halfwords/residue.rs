//! Plain arithmetic modulo p, for the constants that are computed once.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// In `0..p`.
#[derive(Clone, Copy)]
pub struct Residue<const P: i16>(pub i16);

macro_rules! operators {
    ($($Trait:ident::$name:ident),*) => {$(
        impl<const P: i16> $Trait for Residue<P> {
            type Output = Self;
            fn $name(self, other: Self) -> Self {
                Self(i32::from(self.0).$name(i32::from(other.0)).rem_euclid(P.into()) as i16)
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul);

impl<const P: i16> Neg for Residue<P> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const P: i16> Div for Residue<P> {
    type Output = Self;
    /// By Fermat's little theorem.
    fn div(self, other: Self) -> Self {
        (2..P).fold(self, |x, _| x.mul(other))
    }
}
