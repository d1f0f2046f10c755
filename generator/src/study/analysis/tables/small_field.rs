//! F_q and the plane F_q² on machine words, for fields small enough to tabulate.
//!
//! An element of F_q is its index. Products go through logarithms. For differences, the base-p
//! digits are *spread* to base 2p − 1, where they subtract without borrows, and a table folds the
//! result back; so primes and prime powers share one fast path.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::math::field::{BaseField, Fq, Fq2};

/// The element a + b·u of F_{q²}, numbered a + q·b.
pub type Point = usize;

/// One of the q + 1 lines F_q·x of the plane: that of 1 + t·u is numbered t, that of u is q.
pub type Line = usize;

/// A point as its two coordinates, which spares the inner loops a division.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pair(u16, u16);

pub struct SmallField {
    base: BaseField,
    pub p: usize,
    pub q: usize,
    /// Two periods of the powers of a generator, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    logarithms: Vec<u16>,
    spread: Vec<u32>,
    /// Inverts `spread` on a difference to which p − 1 was added in every digit.
    fold: Vec<u16>,
    /// p − 1 in every digit.
    bias: u32,
}

impl SmallField {
    /// The field must have fewer than 2¹⁵ elements.
    pub fn new(base: &BaseField) -> Self {
        let word = |n: &BigUint| n.to_i16().expect("the field is small") as usize;
        let (p, q) = (word(base.p()), word(base.order()));
        let powers = powers_of_a_generator(base, q);
        let mut logarithms = vec![0; q];
        for (logarithm, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = logarithm as u16;
        }
        let (wide, k) = (2 * p - 1, base.degree() as u32);
        let spread_index = |x: usize| (0..k).map(|i| x / p.pow(i) % p * wide.pow(i)).sum::<usize>();
        let fold_digits =
            |x: usize| (0..k).map(|i| (x / wide.pow(i) % wide + 1) % p * p.pow(i)).sum::<usize>();
        SmallField {
            base: base.clone(),
            p,
            q,
            powers: powers.repeat(2),
            logarithms,
            spread: (0..q).map(|x| spread_index(x) as u32).collect(),
            fold: (0..wide.pow(k)).map(|x| fold_digits(x) as u16).collect(),
            bias: spread_index(q - 1) as u32,
        }
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.q * self.q
    }

    /// The generator to a power below 2(q − 1).
    pub fn exp(&self, logarithm: usize) -> usize {
        self.powers[logarithm].into()
    }

    /// The logarithm of a non-zero x.
    pub fn log(&self, x: usize) -> usize {
        self.logarithms[x].into()
    }

    pub fn mul(&self, x: usize, y: usize) -> usize {
        if x == 0 || y == 0 { 0 } else { self.exp(self.log(x) + self.log(y)) }
    }

    #[inline]
    pub fn sub(&self, x: usize, y: usize) -> usize {
        self.fold[(self.spread[x] + self.bias - self.spread[y]) as usize].into()
    }

    pub fn add(&self, x: usize, y: usize) -> usize {
        self.sub(x, self.sub(0, y))
    }

    pub fn coordinates(&self, x: Point) -> (usize, usize) {
        (x % self.q, x / self.q)
    }

    pub fn pair(&self, x: Point) -> Pair {
        let (a, b) = self.coordinates(x);
        Pair(a as u16, b as u16)
    }

    pub fn number(&self, x: Pair) -> Point {
        usize::from(x.0) + self.q * usize::from(x.1)
    }

    #[inline]
    pub fn minus(&self, x: Pair, y: Pair) -> Point {
        self.sub(x.0.into(), y.0.into()) + self.q * self.sub(x.1.into(), y.1.into())
    }

    #[inline]
    pub fn negated(&self, x: Pair) -> Pair {
        Pair(self.sub(0, x.0.into()) as u16, self.sub(0, x.1.into()) as u16)
    }

    pub fn scale(&self, x: Point, scalar: usize) -> Point {
        let (a, b) = self.coordinates(x);
        self.mul(a, scalar) + self.q * self.mul(b, scalar)
    }

    pub fn lines(&self) -> std::ops::Range<Line> {
        0..self.q + 1
    }

    /// The point of a line whose first non-zero coordinate is 1.
    pub fn direction(&self, line: Line) -> Point {
        if line == self.q { self.q } else { 1 + self.q * line }
    }

    /// The line of a non-zero x.
    pub fn line(&self, x: Point) -> Line {
        match self.coordinates(x) {
            (0, _) => self.q,
            (a, b) => self.mul(b, self.exp(self.q - 1 - self.log(a))),
        }
    }

    pub fn element(&self, x: Point) -> Fq2 {
        let (a, b) = self.coordinates(x);
        Fq2 { a: element(&self.base, a), b: element(&self.base, b) }
    }

    pub fn point(&self, x: &Fq2) -> Point {
        usize::from(index(&self.base, &x.a)) + self.q * usize::from(index(&self.base, &x.b))
    }
}

fn element(base: &BaseField, index: usize) -> Fq {
    base.from_index(&index.into()).expect("the index is below q")
}

fn index(base: &BaseField, x: &Fq) -> u16 {
    base.index(x).to_u16().expect("the field is small")
}

fn powers_of_a_generator(base: &BaseField, q: usize) -> Vec<u16> {
    let one = base.one();
    let powers = |g: Fq| {
        let next = |last: &Fq| Some(base.mul(last, &g)).filter(|power| *power != one);
        std::iter::successors(Some(one.clone()), next).map(|x| index(base, &x)).collect::<Vec<_>>()
    };
    let mut candidates = (2..q).map(|g| powers(element(base, g)));
    candidates.find(|powers| powers.len() == q - 1).expect("F_q* is cyclic")
}
