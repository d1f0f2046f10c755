//! The two ways in which a batch can lie in memory: as pairs, or with its coordinates apart.

use super::{Lanes, Lockstep};
use crate::field::Field;
use crate::unrolled::unrolled;

/// Some elements of F_{q²}, borrowed to be changed in place.
pub(crate) trait Arrangement<F: Field>: Sized {
    fn count(&self) -> usize;
    fn borrowed(&mut self) -> impl Arrangement<F>;
    fn divide_at(self, index: usize) -> (Self, Self);
    fn map_each(self, map: impl Fn([F; 2]) -> [F; 2]);
    /// Lends the elements as pairs. There are at most `ROOM`.
    fn as_pairs<const ROOM: usize>(&mut self, work: impl FnOnce(&mut [[F; 2]]));

    /// `N` whole vectors, from element `start` on.
    fn load<A: Lanes<F>, const N: usize>(&self, lanes: A, start: usize) -> [[A::Value; N]; 2];
    fn store<A: Lanes<F>, const N: usize>(
        &mut self,
        lanes: A,
        start: usize,
        values: [[A::Value; N]; 2],
    );
}

impl<F: Field> Arrangement<F> for &mut [[F; 2]] {
    #[inline(always)]
    fn count(&self) -> usize {
        self.len()
    }
    #[inline(always)]
    fn borrowed(&mut self) -> impl Arrangement<F> {
        &mut **self
    }
    #[inline(always)]
    fn divide_at(self, index: usize) -> (Self, Self) {
        self.split_at_mut(index)
    }
    #[inline(always)]
    fn map_each(self, map: impl Fn([F; 2]) -> [F; 2]) {
        for x in self {
            *x = map(*x);
        }
    }
    #[inline(always)]
    fn as_pairs<const ROOM: usize>(&mut self, work: impl FnOnce(&mut [[F; 2]])) {
        work(self);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load<A: Lanes<F>, const N: usize>(&self, lanes: A, start: usize) -> [[A::Value; N]; 2] {
        Lockstep::<A, N>(lanes).load(&self[start..][..N * A::WIDTH])
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store<A: Lanes<F>, const N: usize>(
        &mut self,
        lanes: A,
        start: usize,
        values: [[A::Value; N]; 2],
    ) {
        Lockstep::<A, N>(lanes).store(values, &mut self[start..][..N * A::WIDTH]);
    }
}

/// The elements `a[i] + b[i]·u`.
pub(crate) struct Apart<'a, F> {
    a: &'a mut [F],
    b: &'a mut [F],
}

impl<'a, F> Apart<'a, F> {
    #[inline(always)]
    #[track_caller]
    pub fn new(a: &'a mut [F], b: &'a mut [F]) -> Self {
        assert!(a.len() == b.len(), "the two slices of coordinates differ in length");
        Self { a, b }
    }
}

impl<F: Field> Arrangement<F> for Apart<'_, F> {
    #[inline(always)]
    fn count(&self) -> usize {
        self.a.len()
    }
    #[inline(always)]
    fn borrowed(&mut self) -> impl Arrangement<F> {
        Apart { a: &mut *self.a, b: &mut *self.b }
    }
    #[inline(always)]
    fn divide_at(self, index: usize) -> (Self, Self) {
        let (a, b) = (self.a.split_at_mut(index), self.b.split_at_mut(index));
        (Self { a: a.0, b: b.0 }, Self { a: a.1, b: b.1 })
    }
    #[inline(always)]
    fn map_each(self, map: impl Fn([F; 2]) -> [F; 2]) {
        for (a, b) in self.a.iter_mut().zip(self.b) {
            [*a, *b] = map([*a, *b]);
        }
    }
    /// A copy, so that the code for each number of vectors is there only once.
    #[inline(always)]
    fn as_pairs<const ROOM: usize>(&mut self, work: impl FnOnce(&mut [[F; 2]])) {
        let pairs = &mut [[F::ZERO; 2]; ROOM][..self.a.len()];
        for (pair, (a, b)) in pairs.iter_mut().zip(self.a.iter().zip(&*self.b)) {
            *pair = [*a, *b];
        }
        work(pairs);
        for (pair, (a, b)) in pairs.iter().zip(self.a.iter_mut().zip(&mut *self.b)) {
            [*a, *b] = *pair;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load<A: Lanes<F>, const N: usize>(&self, lanes: A, start: usize) -> [[A::Value; N]; 2] {
        let (a, b) = (&self.a[start..][..N * A::WIDTH], &self.b[start..][..N * A::WIDTH]);
        let [x, y] = lanes.load_apart(a, b);
        let (mut x, mut y) = ([x; N], [y; N]);
        unrolled!(i < N => if i > 0 {
            [x[i], y[i]] = lanes.load_apart(&a[i * A::WIDTH..], &b[i * A::WIDTH..]);
        });
        [x, y]
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store<A: Lanes<F>, const N: usize>(
        &mut self,
        lanes: A,
        start: usize,
        [x, y]: [[A::Value; N]; 2],
    ) {
        let (a, b) = (&mut self.a[start..][..N * A::WIDTH], &mut self.b[start..][..N * A::WIDTH]);
        unrolled!(i < N => {
            lanes.store_apart([x[i], y[i]], &mut a[i * A::WIDTH..], &mut b[i * A::WIDTH..]);
        });
    }
}
