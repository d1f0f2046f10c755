//! `W` elements side by side, with a reduced [`Column`] for each coefficient.
//!
//! A product is the schoolbook one. It runs from the top degree down, so that each coefficient takes
//! in the multiples of those above it before its own reduction.

use super::column::{Column, Sum};
use super::{frobenius, packed};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::extension::{Extension, Irreducible};
use crate::field::Field;
use crate::lanes::{Lanes, already_compact};
use crate::prime::Small;
use crate::simd::{self, Token};
use crate::unrolled::unrolled;
use core::marker::PhantomData;

/// Up to this degree `unrolled!` leaves no loop, so that the compiler knows each constant.
const MOST_UNROLLED: usize = 12;

pub(super) struct Vectors<M, const K: usize, C, const W: usize>(C, PhantomData<fn() -> M>);

type Polynomial<C, const K: usize> = [<C as Column>::Lanes; K];

impl<M, const P: u16, const K: usize, C: Column, const W: usize> Vectors<M, K, C, W>
where
    M: Irreducible<K, Prime = Small<P>>,
{
    pub fn new(column: C) -> Self {
        Self(column, PhantomData)
    }

    /// Only short products are worth a copy in each place.
    const IS_INLINED: bool = K <= 3 && !cfg!(debug_assertions);

    /// Otherwise every operation is a call. If the compiler saw into one, it would take all values
    /// apart, and copy each operand and result.
    #[inline(always)]
    fn call<R>(self, work: impl FnOnce() -> R) -> R {
        if const { Self::IS_INLINED } {
            work()
        } else {
            let token = self.0.token();
            token.call(
                #[inline(always)]
                move || token.outline(work),
            )
        }
    }

    /// Modulo f, the polynomial to whose coefficient of each degree `terms` adds.
    #[inline(always)]
    fn remainder(self, terms: impl Fn(&mut Sum<C>, usize)) -> Polynomial<C, K> {
        let mut low = [self.0.zero(); K];
        let mut high = low;
        unrolled!(i < K => if i > 0 {
            high[K - 1 - i] = self.coefficient(2 * K - 1 - i, &terms, &high);
        });
        unrolled!(degree < K => low[degree] = self.coefficient(degree, &terms, &high));
        low
    }

    /// Given the coefficients `high` of degree K and up that lie above it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn coefficient(
        self,
        degree: usize,
        terms: &impl Fn(&mut Sum<C>, usize),
        high: &Polynomial<C, K>,
    ) -> C::Lanes {
        let mut sum = Sum::new(self.0);
        terms(&mut sum, degree);
        for &(i, c) in M::TAIL {
            if (i..i + K - 1).contains(&degree) {
                sum.add_multiple(high[degree - i], c.byte());
            }
        }
        sum.reduced()
    }

    /// The terms of one degree in `a·b`, of which `a` gives at most the first `length` coefficients.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn convolve(sum: &mut Sum<C>, degree: usize, [a, b]: [&Polynomial<C, K>; 2], length: usize) {
        let indices = degree.saturating_sub(K - 1)..length.min(degree + 1);
        sum.add_products::<K>(
            indices,
            #[inline(always)]
            |i| [a[i], b[degree - i]],
        );
    }

    /// One coefficient of the image of `a`, under the map that takes tⁱ to row i.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_image(self, a: &Polynomial<C, K>, rows: &[[u8; K]; K], degree: usize) -> C::Lanes {
        let mut sum = Sum::new(self.0);
        if const { K <= MOST_UNROLLED } {
            unrolled!(i < K => sum.add_multiple(a[i], rows[i][degree]));
        } else {
            sum.add_products::<K>(
                0..K,
                #[inline(always)]
                |i| [a[i], self.0.splat(rows[i][degree])],
            );
        }
        sum.reduced()
    }

    /// `a + c·b`, for a constant below p.
    #[inline(always)]
    fn combination(self, a: &Polynomial<C, K>, c: u32, b: &Polynomial<C, K>) -> Polynomial<C, K> {
        let mut result = *a;
        unrolled!(i < K => {
            let mut sum = Sum::new(self.0);
            sum.add_multiple(a[i], 1);
            sum.add_multiple(b[i], c as u8);
            result[i] = sum.reduced();
        });
        result
    }
}

impl<M, const K: usize, C: Copy, const W: usize> Clone for Vectors<M, K, C, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const K: usize, C: Copy, const W: usize> Copy for Vectors<M, K, C, W> {}

impl<M, const K: usize, C, const W: usize> Sealed for Vectors<M, K, C, W> {}

/// Operations that take their operands by reference into [`Vectors::call`].
macro_rules! called {
    ($($name:ident($f:ident, $($operand:ident),*) $body:block)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name(self, $($operand: Self::Value),*) -> Self::Value {
            let ($f, $($operand),*) = (self, $(&$operand),*);
            self.call(#[inline(always)] move || $body)
        }
    )*};
}

impl<M, const P: u16, const K: usize, C: Column, const W: usize> Arithmetic<Extension<M, K>>
    for Vectors<M, K, C, W>
where
    M: Irreducible<K, Prime = Small<P>>,
{
    type Value = Polynomial<C, K>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn constant(self, c: Extension<M, K>) -> Self::Value {
        self.call(
            #[inline(always)]
            move || {
                let mut value = [self.0.zero(); K];
                unrolled!(i < K => value[i] = self.0.splat(c.0[i][0].byte()));
                value
            },
        )
    }

    called! {
        add(f, a, b) { f.combination(a, 1, b) }
        sub(f, a, b) { f.combination(a, C::P - 1, b) }
        neg(f, a) { f.combination(&[f.0.zero(); K], C::P - 1, a) }

        mul(f, a, b) {
            f.remainder(#[inline(always)] |sum, degree| Self::convolve(sum, degree, [a, b], K))
        }

        dot(f, a, b, c, d) {
            f.remainder(#[inline(always)] |sum, degree| {
                Self::convolve(sum, degree, [a, b], K);
                Self::convolve(sum, degree, [c, d], K);
            })
        }

        square(f, a) {
            let mut doubled = *a;
            unrolled!(i < K => {
                let mut sum = Sum::new(f.0);
                sum.add_multiple(a[i], 2);
                doubled[i] = sum.reduced();
            });
            f.remainder(#[inline(always)] |sum, degree| {
                Self::convolve(sum, degree, [a, &doubled], degree.div_ceil(2));
                if degree.is_multiple_of(2) {
                    sum.add_products::<1>(0..1, #[inline(always)] |_| [a[degree / 2]; 2]);
                }
            })
        }

        if_zero(f, test, then, otherwise) {
            let (mut any, mut result) = (test[0], *then);
            unrolled!(i < K => any = f.0.either(any, test[i]));
            unrolled!(i < K => result[i] = f.0.if_zero(any, then[i], otherwise[i]));
            result
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frobenius(self, a: Self::Value) -> Self::Value {
        self.frobenius_power::<1>(a)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frobenius_power<const N: usize>(self, a: Self::Value) -> Self::Value {
        let a = &a;
        self.call(
            #[inline(always)]
            move || {
                let (rows, mut image) = (const { &frobenius::rows::<M, P, K>(N) }, *a);
                unrolled!(degree < K => image[degree] = self.of_image(a, rows, degree));
                image
            },
        )
    }
}

impl<M, const P: u16, const K: usize, C: Column, const W: usize> Lanes<Extension<M, K>>
    for Vectors<M, K, C, W>
where
    M: Irreducible<K, Prime = Small<P>>,
{
    type Token = C::Token;
    const WIDTH: usize = W;
    /// A short product waits for its reductions, if it has any.
    const MOST_IN_FLIGHT: usize = if K <= 3 && C::LARGEST > 0 { 2 } else { 1 };
    const MOST_ONE_BY_ONE: usize =
        if packed::fits(P as u64, K) { (C::PACKED_ELEMENTS * K).div_ceil(8) } else { 1 };
    const HAS_OUTLINED_PRODUCTS: bool = !Self::IS_INLINED;
    already_compact!(Polynomial<C, K>);

    #[inline(always)]
    fn token(self) -> C::Token {
        self.0.token()
    }

    #[inline(always)]
    fn load(self, xs: &[[Extension<M, K>; 2]]) -> [Self::Value; 2] {
        self.call(
            #[inline(always)]
            move || self.0.load(simd::bytes(&xs[..W])),
        )
    }

    #[inline(always)]
    fn store(self, values: [Self::Value; 2], xs: &mut [[Extension<M, K>; 2]]) {
        let values = &values;
        self.call(
            #[inline(always)]
            move || self.0.store(values, simd::bytes_mut(&mut xs[..W])),
        );
    }

    /// Spare lanes hold 0.
    #[inline(always)]
    fn load_some(self, xs: &[[Extension<M, K>; 2]]) -> [Self::Value; 2] {
        let mut padded;
        self.load(if xs.len() >= W {
            xs
        } else {
            padded = [[Extension::ZERO; 2]; W];
            padded[..xs.len()].copy_from_slice(xs);
            &padded
        })
    }

    #[inline(always)]
    fn store_some(self, values: [Self::Value; 2], xs: &mut [[Extension<M, K>; 2]]) {
        let mut padded = None;
        let whole = if xs.len() >= W { &mut *xs } else { padded.insert([[Extension::ZERO; 2]; W]) };
        self.store(values, whole);
        if let Some(padded) = &padded {
            xs.copy_from_slice(&padded[..xs.len()]);
        }
    }

    #[inline(always)]
    fn load_apart(self, a: &[Extension<M, K>], b: &[Extension<M, K>]) -> [Self::Value; 2] {
        let (a, b, mut xs) = (&a[..W], &b[..W], [[Extension::ZERO; 2]; W]);
        // One coordinate at a time, since a pair would be put together on the stack first.
        for (i, x) in xs.iter_mut().enumerate() {
            x[0] = a[i];
            x[1] = b[i];
        }
        self.load(&xs)
    }

    #[inline(always)]
    fn store_apart(
        self,
        values: [Self::Value; 2],
        a: &mut [Extension<M, K>],
        b: &mut [Extension<M, K>],
    ) {
        let (a, b, mut xs) = (&mut a[..W], &mut b[..W], [[Extension::ZERO; 2]; W]);
        self.store(values, &mut xs);
        for (i, x) in xs.iter().enumerate() {
            a[i] = x[0];
            b[i] = x[1];
        }
    }

    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [Extension<M, K>; 2]) -> [Self::Value; 2] {
        self.load(&core::array::from_fn::<_, W, _>(element))
    }

    #[inline(always)]
    fn scatter(self, values: [Self::Value; 2], mut put: impl FnMut(usize, [Extension<M, K>; 2])) {
        let mut xs = [[Extension::ZERO; 2]; W];
        self.store(values, &mut xs);
        for (lane, &x) in xs.iter().enumerate() {
            put(lane, x);
        }
    }
}
