//! F_{q²} = F_q[u]/(u² − d), the field that an S-box permutes.

use crate::field::{Field, Internals, derived_operators, power};
use crate::index::ParseError;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};
use core::str::FromStr;

/// Names a field F_q and the non-square d that extends it.
pub trait Tower: 'static {
    /// F_q.
    type Base: Field;
    /// d = u².
    const NONRESIDUE: Self::Base;
}

/// The [`Tower`] with u² = `D` over a one-word prime field. S-boxes over the same such field
/// share their element type through it.
pub struct Root<F, const D: u64>(PhantomData<F>);

/// The element a + b·u. As text it is `A,B`, the indices of a and b.
#[repr(transparent)]
pub struct Quadratic<T: Tower>(pub(crate) [T::Base; 2]);

impl<T: Tower> Quadratic<T> {
    /// The additive identity.
    pub const ZERO: Self = Self::new(T::Base::ZERO, T::Base::ZERO);
    /// The multiplicative identity.
    pub const ONE: Self = Self::new(T::Base::ONE, T::Base::ZERO);
    /// The square root of d.
    pub const U: Self = Self::new(T::Base::ZERO, T::Base::ONE);

    /// a + b·u.
    pub const fn new(a: T::Base, b: T::Base) -> Self {
        Self([a, b])
    }

    /// `[a, b]`.
    pub const fn coordinates(self) -> [T::Base; 2] {
        self.0
    }

    /// a − b·u, the q-th power.
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::new(self.0[0], -self.0[1])
    }

    /// a² − d·b², the (q + 1)-th power.
    pub fn norm(self) -> T::Base {
        let [a, b] = self.0;
        a * a - T::NONRESIDUE * b * b
    }

    /// The power by an exponent given in 64-bit words, low word first. Its time depends on the
    /// exponent, but not on `self`.
    #[must_use]
    pub fn pow(self, exponent: &[u64]) -> Self {
        power(Self::ONE, self, exponent)
    }

    /// The reciprocal, or `None` for zero.
    pub fn inverse(self) -> Option<Self> {
        let scale = self.norm().inverse()?;
        Some(Self(self.conjugate().0.map(|coordinate| coordinate * scale)))
    }

    /// Decodes a's coefficients, then b's, each little-endian in ⌈bits(p)/8⌉ bytes; `None` if one
    /// is p or more. Any other length than the encoding's fails to compile.
    pub fn from_bytes<const BYTES: usize>(bytes: &[u8; BYTES]) -> Option<Self> {
        const { assert!(BYTES == 2 * T::Base::BYTES, "wrong length for this field") };
        let (a, b) = bytes.split_at(T::Base::BYTES);
        Some(Self::new(T::Base::read_bytes(a)?, T::Base::read_bytes(b)?))
    }

    /// The encoding that [`from_bytes`](Self::from_bytes) reads.
    pub fn to_bytes<const BYTES: usize>(self) -> [u8; BYTES] {
        const { assert!(BYTES == 2 * T::Base::BYTES, "wrong length for this field") };
        let mut bytes = [0; BYTES];
        let (a, b) = bytes.split_at_mut(T::Base::BYTES);
        self.0[0].write_bytes(a);
        self.0[1].write_bytes(b);
        bytes
    }
}

impl<T: Tower> Add for Quadratic<T> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.0[0] + other.0[0], self.0[1] + other.0[1])
    }
}

impl<T: Tower> Sub for Quadratic<T> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.0[0] - other.0[0], self.0[1] - other.0[1])
    }
}

impl<T: Tower> Mul for Quadratic<T> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let ([a, b], [c, e]) = (self.0, other.0);
        Self::new(a * c + T::NONRESIDUE * b * e, a * e + b * c)
    }
}

derived_operators!([T: Tower] Quadratic<T>);

impl<T: Tower> PartialEq for Quadratic<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.0[0] == other.0[0]) & (self.0[1] == other.0[1])
    }
}

impl<T: Tower> Hash for Quadratic<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T: Tower> fmt::Display for Quadratic<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.0[0], self.0[1])
    }
}

/// Reads `A,B`, or `A` for `A,0`.
impl<T: Tower> FromStr for Quadratic<T> {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (a, b) = text.split_once(',').unwrap_or((text, "0"));
        Ok(Self::new(a.parse()?, b.parse()?))
    }
}
