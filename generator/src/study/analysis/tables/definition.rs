//! The three tables in full, straight from their definitions, for any map on a tiny field.
//!
//! They take q⁶ steps and use no structure. The report draws them, and the tests hold the fast
//! methods to them. A map is the list of its images, and a point the number whose 2k base-p digits
//! are its coordinates.

use std::f64::consts::TAU;

use rustfft::num_complex::Complex64;

/// The space F_p^(2k).
pub struct Space {
    p: usize,
    size: usize,
    sums: Vec<Vec<usize>>,
}

impl Space {
    pub fn new(p: usize, size: usize) -> Self {
        let sum = |x, y| places(p, size).map(|place| (x / place + y / place) % p * place).sum();
        Space { p, size, sums: square(size, sum) }
    }

    /// Entry (a, b) is the number of x with P(x + a) = P(x) + b.
    pub fn difference_table(&self, map: &[usize]) -> Vec<Vec<u64>> {
        self.count(|a, b, x| map[self.sums[a][x]] == self.sums[b][map[x]])
    }

    /// Entry (a, b) is the number of x with P⁻¹(P(x + a) + b) = P⁻¹(P(x) + b) + a.
    #[cfg(test)]
    pub fn boomerang_table(&self, map: &[usize]) -> Vec<Vec<u64>> {
        let preimage = |y| map.iter().position(|&image| image == y).expect("P permutes");
        let inverse: Vec<usize> = (0..self.size).map(preimage).collect();
        let moved = |x: usize, b: usize| inverse[self.sums[b][map[x]]];
        self.count(|a, b, x| moved(self.sums[a][x], b) == self.sums[a][moved(x, b)])
    }

    /// Entry (a, b) is |Σ exp(2πi(b·P(x) − a·x)/p)|.
    pub fn linear_table(&self, map: &[usize]) -> Vec<Vec<f64>> {
        let (p, size) = (self.p, self.size);
        let dot = |x, y| places(p, size).map(|place| (x / place) * (y / place)).sum::<usize>() % p;
        let dots = square(size, dot);
        let roots: Vec<_> = (0..2 * p).map(|i| Complex64::cis(TAU * i as f64 / p as f64)).collect();
        square(size, |a, b| {
            let term = |x: usize| roots[p + dots[b][map[x]] - dots[a][x]];
            (0..size).map(term).sum::<Complex64>().norm()
        })
    }

    fn count(&self, holds: impl Fn(usize, usize, usize) -> bool) -> Vec<Vec<u64>> {
        square(self.size, |a, b| (0..self.size).filter(|&x| holds(a, b, x)).count() as u64)
    }
}

fn places(p: usize, size: usize) -> impl Iterator<Item = usize> {
    (0..size.ilog(p)).map(move |i| p.pow(i))
}

fn square<T>(size: usize, entry: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect()
}
