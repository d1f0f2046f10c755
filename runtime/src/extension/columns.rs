//! Extension fields with `W` elements side by side, one column for each coefficient.
//!
//! The innermost loop of every operation runs over the lanes of a column with the prime field's
//! own arithmetic, which the compiler may turn into vector code for the instruction set in use.
//! A product is the schoolbook one, with one reduction for each coefficient. The Frobenius map is
//! linear over F_p, so it is a matrix.

use super::{Extension, Irreducible};
use crate::arithmetic::{Arithmetic, Kernel, Sealed};
use crate::choice::Mask;
use crate::field::{Field, PrimeField, Residue};
use crate::lanes::{Lanes, Work, already_compact};
use crate::simd::{Portable, Token, dispatch};
use crate::unrolled::unrolled;
use core::marker::PhantomData;

type Polynomial<P, const K: usize, const W: usize> = [[P; W]; K];

pub(super) struct Columns<M, const K: usize, T, const W: usize>(T, PhantomData<fn() -> M>);

#[inline(always)]
pub(crate) fn apply<M: Irreducible<K>, const K: usize, R: Kernel<Field = Extension<M, K>>>(
    [a, b]: [R::Field; 2],
) -> [R::Field; 2] {
    assert_sums_fit::<M, K>();
    let x = [a.0, b.0];
    dispatch! {
        portable => portable.inline(|| R::run(Columns::scalar(portable), x)).map(Extension),
        avx2 if Extension::<M, K>::IS_OVER_WIDE => {
            Portable.inline(|| R::run(Columns::scalar(avx2), x)).map(Extension)
        }
    }
}

#[inline(always)]
pub(crate) fn product<M: Irreducible<K>, const K: usize>(
    token: impl Token,
    a: Extension<M, K>,
    b: Extension<M, K>,
) -> Extension<M, K> {
    assert_sums_fit::<M, K>();
    Extension(Columns::<M, K, _, 1>::scalar(token).mul(a.0, b.0))
}

#[inline(always)]
fn assert_sums_fit<M: Irreducible<K>, const K: usize>() {
    const { assert!(2 * K <= M::Prime::SUM_CAPACITY, "the degree is too high for this prime") };
}

/// Picks the width: a column fills a vector of 512 bits or 256, and a value stays within two kilobytes
/// of stack. A debug build keeps hundreds of copies of values, so its columns are short. Coefficients
/// wider than 32 bits gain nothing from the compiler's vectors.
#[inline(always)]
pub(crate) fn dispatch<M: Irreducible<K>, const K: usize>(work: impl Work<Extension<M, K>>) {
    assert_sums_fit::<M, K>();
    if const { size_of::<M::Prime>() <= 4 && K * size_of::<M::Prime>() <= 64 } {
        dispatch_width::<M, K, { if cfg!(debug_assertions) { 4 } else { 16 } }>(work);
    } else if const { size_of::<M::Prime>() <= 4 && K * size_of::<M::Prime>() <= 128 } {
        dispatch_width::<M, K, { if cfg!(debug_assertions) { 4 } else { 8 } }>(work);
    } else {
        work.on(Columns::scalar(Portable), Columns::scalar(Portable));
    }
}

#[inline(always)]
fn dispatch_width<M: Irreducible<K>, const K: usize, const W: usize>(
    work: impl Work<Extension<M, K>>,
) {
    macro_rules! on {
        ($token:ident) => {
            work.on(Columns::scalar(Portable), Columns::<M, K, _, W>::new($token))
        };
    }
    dispatch! { portable => on!(portable), avx2 => on!(avx2), avx512 => on!(avx512) }
}

#[inline(always)]
pub(super) fn is_zero<P: PrimeField, const K: usize, const W: usize>(
    a: &Polynomial<P, K, W>,
    lane: usize,
) -> bool {
    // An `or` of the words, since a compiler turns a chain of comparisons into branches.
    let or = |any, word: &u64| any | word;
    a.iter().fold(0, |any, column| column[lane].canonical().as_ref().iter().fold(any, or)) == 0
}

/// One coefficient of a product in every lane, before its reduction.
struct Sums<P: Residue, const W: usize>([P::Sum; W]);

impl<P: PrimeField, const W: usize> Sums<P, W> {
    const EMPTY: Self = Self([P::EMPTY_SUM; W]);

    #[inline(always)]
    fn add(&mut self, token: impl Token, a: &[P; W], b: &[P; W]) {
        for lane in 0..W {
            self.0[lane] = P::accumulate_by(token, self.0[lane], a[lane], b[lane]);
        }
    }

    #[inline(always)]
    fn reduce_into(self, column: &mut [P; W]) {
        for (coefficient, sum) in column.iter_mut().zip(self.0) {
            *coefficient = P::reduce(sum);
        }
    }
}

impl<M: Irreducible<K>, const K: usize, T> Columns<M, K, T, 1> {
    pub const fn scalar(token: T) -> Self {
        Self(token, PhantomData)
    }
}

impl<M: Irreducible<K>, const K: usize, T: Token, const W: usize> Columns<M, K, T, W> {
    const ZERO: Polynomial<M::Prime, K, W> = [[M::Prime::ZERO; W]; K];

    pub const fn new(token: T) -> Self {
        Self(token, PhantomData)
    }

    /// From the top degree down, so that each coefficient takes in the reductions of those above
    /// it, and is itself reduced only once.
    #[inline(always)]
    fn product(
        self,
        a: &Polynomial<M::Prime, K, W>,
        b: &Polynomial<M::Prime, K, W>,
    ) -> Polynomial<M::Prime, K, W> {
        let (mut low, mut high) = (Self::ZERO, Self::ZERO);
        unrolled!(step < K => if step > 0 {
            self.coefficient(2 * K - 1 - step, a, b, &high).reduce_into(&mut high[K - 1 - step]);
        });
        unrolled!(degree < K => self.coefficient(degree, a, b, &high).reduce_into(&mut low[degree]));
        low
    }

    /// Of `a·b`, given the coefficients `high` of degree K and up that lie above it.
    #[inline(always)]
    fn coefficient(
        self,
        degree: usize,
        a: &Polynomial<M::Prime, K, W>,
        b: &Polynomial<M::Prime, K, W>,
        high: &Polynomial<M::Prime, K, W>,
    ) -> Sums<M::Prime, W> {
        let mut sums = Sums::EMPTY;
        for i in degree.saturating_sub(K - 1)..(degree + 1).min(K) {
            sums.add(self.0, &a[i], &b[degree - i]);
        }
        for &(i, coefficient) in M::TAIL {
            if (i..i + K - 1).contains(&degree) {
                sums.add(self.0, &high[degree - i], &[coefficient; W]);
            }
        }
        sums
    }

    #[inline(always)]
    fn each(
        self,
        mut a: Polynomial<M::Prime, K, W>,
        b: Polynomial<M::Prime, K, W>,
        operation: impl Fn(M::Prime, M::Prime) -> M::Prime,
    ) -> Polynomial<M::Prime, K, W> {
        self.0.outline(
            #[inline(always)]
            || {
                for (a, &b) in a.as_flattened_mut().iter_mut().zip(b.as_flattened()) {
                    *a = operation(*a, b);
                }
            },
        );
        a
    }
}

impl<M, const K: usize, T: Copy, const W: usize> Clone for Columns<M, K, T, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const K: usize, T: Copy, const W: usize> Copy for Columns<M, K, T, W> {}

impl<M, const K: usize, T, const W: usize> Sealed for Columns<M, K, T, W> {}

impl<M: Irreducible<K>, const K: usize, T: Token, const W: usize> Arithmetic<Extension<M, K>>
    for Columns<M, K, T, W>
{
    type Value = Polynomial<M::Prime, K, W>;

    #[inline]
    fn constant(self, c: Extension<M, K>) -> Self::Value {
        c.0.map(|[coefficient]| [coefficient; W])
    }

    #[inline]
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.each(a, b, Residue::sum_with)
    }

    #[inline]
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.each(a, b, Residue::difference_with)
    }

    #[inline]
    fn neg(self, a: Self::Value) -> Self::Value {
        self.sub(Self::ZERO, a)
    }

    #[inline]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        let (a, b) = (&a, &b);
        self.0.outline(
            #[inline(always)]
            move || self.product(a, b),
        )
    }

    fn if_zero(self, test: Self::Value, then: Self::Value, otherwise: Self::Value) -> Self::Value {
        let zero: [Mask; W] = core::array::from_fn(|lane| Mask::of(is_zero(&test, lane)));
        core::array::from_fn(|i| {
            core::array::from_fn(|lane| {
                M::Prime::choose_residue(zero[lane], then[i][lane], otherwise[i][lane])
            })
        })
    }

    #[inline]
    fn frobenius(self, a: Self::Value) -> Self::Value {
        const { assert!(M::FROBENIUS.len() == K, "this field has no Frobenius matrix") };
        let a = &a;
        self.0.outline(
            #[inline(always)]
            move || {
                let mut image = Self::ZERO;
                for (degree, column) in image.iter_mut().enumerate() {
                    let mut sums = Sums::EMPTY;
                    for (coefficient, row) in a.iter().zip(M::FROBENIUS) {
                        sums.add(self.0, coefficient, &[row[degree]; W]);
                    }
                    sums.reduce_into(column);
                }
                image
            },
        )
    }
}

impl<M: Irreducible<K>, const K: usize, T: Token, const W: usize> Lanes<Extension<M, K>>
    for Columns<M, K, T, W>
{
    type Token = T;
    const WIDTH: usize = W;
    const MOST_IN_FLIGHT: usize = 1;
    const MOST_ONE_BY_ONE: usize = 2;
    already_compact!(Polynomial<M::Prime, K, W>);

    #[inline(always)]
    fn token(self) -> T {
        self.0
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [Extension<M, K>; 2]) -> [Self::Value; 2] {
        let mut values = [Self::ZERO; 2];
        for lane in 0..W {
            for (value, coordinate) in values.iter_mut().zip(&element(lane)) {
                for (column, [coefficient]) in value.iter_mut().zip(&coordinate.0) {
                    column[lane] = *coefficient;
                }
            }
        }
        values
    }

    #[inline(always)]
    fn scatter(self, [a, b]: [Self::Value; 2], mut put: impl FnMut(usize, [Extension<M, K>; 2])) {
        for lane in 0..W {
            put(lane, [&a, &b].map(|value| Extension(core::array::from_fn(|i| [value[i][lane]]))));
        }
    }
}
