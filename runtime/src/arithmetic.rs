//! The operations that a generated program is written in.

/// Arithmetic on some number of elements of `F` at once. Only this crate implements it.
///
/// For a prime below 2³¹ a value is a *signed* 32-bit representative, and nothing is reduced
/// unless the program asks: the generator proves the conditions given below, and a program takes
/// and returns values in `0..=p`. [`Montgomery8`](crate::Montgomery8) and
/// [`Montgomery16`](crate::Montgomery16) are the same with 16 bits, and −2¹⁶ in place of 2³². In every
/// other field any operand is fine.
pub trait Arithmetic<F>: Copy + Sealed {
    /// One element in each lane.
    type Value: Copy;

    /// Whether it is signed, with each lane in a general register. A kernel may then run another
    /// program, which was costed for that. The conditions are the same.
    const IS_SCALAR: bool = false;

    /// `c` in every lane. Signed: the representative of least magnitude.
    fn constant(self, c: F) -> Self::Value;

    /// `a + b`. Signed: the sum of the integers, which must fit.
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// `a − b`. Signed: the difference of the integers, which must fit.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// `−a`. Signed: the negative of the integer, which must fit.
    fn neg(self, a: Self::Value) -> Self::Value;

    /// `a·b`. Signed, for the integer product w: modulo 2³¹ − 1, `|w| ≤ p²` gives a result in
    /// `−p..=p`; for other primes the result is within p/2 of w/2³², and that must fit.
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// `a²`. Signed: as [`mul`](Self::mul).
    #[inline(always)]
    fn square(self, a: Self::Value) -> Self::Value {
        self.mul_positive(a, a)
    }

    /// The square, taken `times` times. Signed: as [`mul`](Self::mul), for each of them.
    // A debug build would give each inlined copy its own stack slots.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square_times(self, mut a: Self::Value, times: usize) -> Self::Value {
        for _ in 0..times {
            a = self.square(a);
        }
        a
    }

    /// `a·b + c·d`. Signed: as [`mul`](Self::mul), with w the whole sum.
    #[inline(always)]
    fn dot(self, a: Self::Value, b: Self::Value, c: Self::Value, d: Self::Value) -> Self::Value {
        self.add(self.mul(a, b), self.mul(c, d))
    }

    /// `then` in the lanes where `test` is zero, else `otherwise`. Signed: `test` is in `0..=p`.
    fn if_zero(self, test: Self::Value, then: Self::Value, otherwise: Self::Value) -> Self::Value;

    /// `a^p`.
    #[inline(always)]
    fn frobenius(self, a: Self::Value) -> Self::Value {
        a
    }

    /// `a^(p^N)`.
    #[inline(always)]
    fn frobenius_power<const N: usize>(self, mut a: Self::Value) -> Self::Value {
        for _ in 0..N {
            a = self.frobenius(a);
        }
        a
    }

    /// `a`. Signed: takes `−p..=p` to `0..=p` by adding p to negative values.
    #[inline(always)]
    fn lift(self, a: Self::Value) -> Self::Value {
        a
    }

    /// `a`. Signed: the integer less p, which must fit.
    #[inline(always)]
    fn lower(self, a: Self::Value) -> Self::Value {
        a
    }

    /// `a·b`. Signed: as [`mul`](Self::mul), where w is not negative.
    #[inline(always)]
    fn mul_positive(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.mul(a, b)
    }

    /// `a·b`. In 16 bits: w in `0..2¹⁶` gives a result in `0..p`. Else as [`mul`](Self::mul).
    #[inline(always)]
    fn mul_light(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.mul(a, b)
    }

    /// `a²`. As [`mul_light`](Self::mul_light).
    #[inline(always)]
    fn square_light(self, a: Self::Value) -> Self::Value {
        self.mul_light(a, a)
    }
}

pub trait Sealed {}

/// One direction of an S-box, as a program on the two coordinates of an element.
pub trait Kernel {
    /// F_q.
    type Field;

    /// Runs the program. It must be `#[inline(always)]`, with everything that it calls, to be
    /// compiled for the caller's instruction set.
    fn run<A: Arithmetic<Self::Field>>(f: A, x: [A::Value; 2]) -> [A::Value; 2];

    /// Whether the program is mostly long powers in F_q, whose runs of squarings go through
    /// [`square_times`](Arithmetic::square_times). A batch may then have fewer copies of it.
    #[doc(hidden)]
    const IS_CHAIN: bool = false;

    /// A batch of so many blocks goes through [`relay`](Self::relay). By default none does.
    #[doc(hidden)]
    const FEWEST_RELAYED_BLOCKS: usize = usize::MAX;

    /// One turn of a program that works on two neighbouring blocks at once. It takes the next input
    /// and three held values, all zero at first. It gives the output for the input before, and what
    /// to hold. Generated files implement it, so the five values are frozen.
    #[doc(hidden)]
    #[inline(always)]
    fn relay<A: Arithmetic<Self::Field>>(_: A, values: [A::Value; 5]) -> [A::Value; 5] {
        values
    }
}
