//! Counts the pairs of points in large sets by their difference, with an FFT over F_p^(2k).
//!
//! The counts are the inverse transform of the sum of the sets' power spectra. They are integers
//! below 2³², and the rounding error of doubles is far below ½, so rounding them is exact.

use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::{Pair, SmallField};

pub struct Autocorrelation<'a> {
    field: &'a SmallField,
    fft: Arc<dyn Fft<f64>>,
    values: Vec<Complex64>,
    rotated: Vec<Complex64>,
    power: Vec<f64>,
}

impl<'a> Autocorrelation<'a> {
    pub fn new(field: &'a SmallField) -> Self {
        let values = vec![Complex64::ZERO; field.size()];
        let fft = FftPlanner::new().plan_fft_forward(field.p);
        Autocorrelation {
            field,
            fft,
            rotated: values.clone(),
            values,
            power: vec![0.0; field.size()],
        }
    }

    /// A point may be listed twice.
    pub fn add(&mut self, set: &[Pair]) {
        self.values.fill(Complex64::ZERO);
        for &x in set {
            self.values[self.field.number(x)] = Complex64::ONE;
        }
        self.transform();
        self.power.iter_mut().zip(&self.values).for_each(|(sum, value)| *sum += value.norm_sqr());
    }

    /// For each point b, the number of ordered pairs within one set whose difference is b.
    pub fn finish(mut self) -> impl Iterator<Item = u32> {
        self.values.iter_mut().zip(&self.power).for_each(|(value, &power)| *value = power.into());
        // A power spectrum is even, so the forward transform serves as the inverse.
        self.transform();
        let size = self.values.len() as f64;
        self.values.into_iter().map(move |value| (value.re / size).round() as u32)
    }

    /// Transforms along the lowest base-p digit and makes it the highest, once for each digit.
    fn transform(&mut self) {
        let (p, size) = (self.field.p, self.field.size());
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
}
