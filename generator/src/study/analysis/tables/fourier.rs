//! The Fourier transform over F_p^r, whose points are numbers in base p.

use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

#[derive(Clone)]
pub struct Fourier {
    p: usize,
    fft: Arc<dyn Fft<f64>>,
    pub values: Vec<Complex64>,
    rotated: Vec<Complex64>,
    /// The p-th roots of unity.
    roots: Vec<Complex64>,
}

impl Fourier {
    /// For `size` points, a power of p.
    pub fn new(p: usize, size: usize) -> Self {
        let (fft, values) = (FftPlanner::new().plan_fft_forward(p), vec![Complex64::ZERO; size]);
        let root = |i| Complex64::cis(std::f64::consts::TAU * i as f64 / p as f64);
        Self { p, fft, rotated: values.clone(), values, roots: (0..p).map(root).collect() }
    }

    /// Transforms along the lowest digit and makes it the highest, once for each digit.
    pub fn transform(&mut self) {
        let (p, size) = (self.p, self.values.len());
        for _ in 0..size.ilog(p) {
            self.fft.process(&mut self.values);
            for (rest, digits) in self.values.chunks(p).enumerate() {
                for (digit, &value) in digits.iter().enumerate() {
                    self.rotated[digit * (size / p) + rest] = value;
                }
            }
            std::mem::swap(&mut self.values, &mut self.rotated);
        }
    }

    /// |Σ exp(2πi(f(x) − a·x)/p)| for each a, where f counts modulo p.
    pub fn correlations(&mut self, f: impl Fn(usize) -> usize) -> impl Iterator<Item = f64> {
        (0..self.values.len()).for_each(|x| self.values[x] = self.roots[f(x) % self.p]);
        self.transform();
        self.values.iter().map(|value| value.norm_sqr().sqrt())
    }
}
