//! The tables of a permutation that does not obey the scaling law: row by row, in about q⁴ steps.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::autocorrelation::Autocorrelation;
use super::differential::Differences;
use super::walsh::{Correlations, STEPS_PER_Q};
use super::{Fourier, Point, Progress, SmallField};

/// In a class of more than this many times q points, an FFT counts the pairs faster.
const LARGE_CLASS: usize = 8;

pub struct Unscaled<'a> {
    pub field: &'a SmallField,
    pub images: Vec<Point>,
}

/// The largest entry for each line of a and each line of b, and how many entries have each size.
struct Summary {
    peaks: Vec<Vec<f32>>,
    sizes: Vec<u64>,
    largest: f64,
}

impl Unscaled<'_> {
    /// Of a and −a, whose rows have the same entries, the lesser.
    pub fn rows(&self) -> Vec<Point> {
        let field = self.field;
        (1..field.size()).filter(|&a| a < field.number(field.negated(field.pair(a)))).collect()
    }

    /// `row` gives the entries for one a. An entry's size is its value times `steps`, rounded.
    fn summarise(
        &self,
        progress: &dyn Progress,
        steps: f64,
        row: impl Fn(Point) -> Vec<f64> + Sync,
    ) -> Summary {
        let (field, q) = (self.field, self.field.q);
        let lines: Vec<_> = (1..field.size()).map(|x| field.line(x)).collect();
        let empty =
            || Summary { peaks: vec![vec![0.0; q + 1]; q + 1], sizes: Vec::new(), largest: 0.0 };
        let add = |mut summary: Summary, a: Point| {
            let entries = row(a);
            for &entry in &entries {
                let size = (entry * steps + 0.5) as usize;
                summary.sizes.resize(summary.sizes.len().max(size + 1), 0);
                summary.sizes[size] += 2;
                summary.largest = summary.largest.max(entry);
            }
            let peaks = &mut summary.peaks[lines[a - 1]];
            lines.iter().zip(&entries[1..]).for_each(|(&b, &x)| peaks[b] = peaks[b].max(x as f32));
            progress.step();
            summary
        };
        let merge = |mut x: Summary, y: Summary| {
            x.sizes.resize(x.sizes.len().max(y.sizes.len()), 0);
            x.sizes.iter_mut().zip(y.sizes).for_each(|(sum, count)| *sum += count);
            let both = x.peaks.iter_mut().flatten().zip(y.peaks.into_iter().flatten());
            both.for_each(|(peak, other)| *peak = peak.max(other));
            Summary { largest: x.largest.max(y.largest), ..x }
        };
        self.rows().into_par_iter().fold(empty, add).reduce(empty, merge)
    }

    /// P(x + a) − P(x) for each x, with −a in the place of a.
    fn differences_at(&self, a: Point) -> impl Iterator<Item = Point> {
        let (field, step) = (self.field, self.field.pair(a));
        let image = move |x: Point| field.pair(self.images[x]);
        (0..field.size())
            .map(move |x| field.minus(image(x), image(field.minus(field.pair(x), step))))
    }

    pub fn differences(&self, progress: &dyn Progress) -> Differences {
        let Summary { peaks, sizes, .. } = self.summarise(progress, 1.0, |a| {
            let mut counts = vec![0.0; self.field.size()];
            self.differences_at(a).for_each(|b| counts[b] += 1.0);
            counts
        });
        let spectrum: BTreeMap<_, _> = (0..).zip(sizes).filter(|&(_, count)| count > 0).collect();
        Differences { spectrum, peaks }
    }

    /// Two points with the same difference add 1 to the entry of the difference of their images.
    pub fn boomerang_uniformity(&self, progress: &dyn Progress) -> u64 {
        let field = self.field;
        let row = |a| {
            let mut points: Vec<_> = self.differences_at(a).zip(&self.images).collect();
            points.sort_unstable();
            let (mut counts, mut large) = (vec![0.0; field.size()], None);
            for class in points.chunk_by(|x, y| x.0 == y.0).filter(|class| class.len() > 1) {
                let class: Vec<_> = class.iter().map(|&(_, &y)| field.pair(y)).collect();
                if class.len() > LARGE_CLASS * field.q {
                    large.get_or_insert_with(|| Autocorrelation::new(field)).add(&class);
                    continue;
                }
                class
                    .iter()
                    .for_each(|&x| class.iter().for_each(|&y| counts[field.minus(x, y)] += 1.0));
            }
            let more = large.into_iter().flat_map(Autocorrelation::finish);
            counts.iter_mut().zip(more).for_each(|(count, more)| *count += f64::from(more));
            counts[0] = 0.0;
            counts
        };
        self.summarise(progress, 0.0, row).largest as u64
    }

    /// A mask is the point whose base-p digits it multiplies by.
    pub fn correlations(&self, progress: &dyn Progress) -> Correlations {
        let (p, size) = (self.field.p, self.field.size());
        let places: Vec<_> = (0..size.ilog(p)).map(|i| p.pow(i)).collect();
        let fourier = Fourier::new(p, size);
        let column = |b: Point| {
            // b·y for each y, one digit of y at a time.
            let products = places.iter().fold(vec![0], |lower: Vec<usize>, place| {
                let with = |digit| lower.iter().map(move |sum| sum + b / place % p * digit);
                (0..p).flat_map(with).collect()
            });
            fourier.clone().correlations(|x| products[self.images[x]]).collect()
        };
        let steps = STEPS_PER_Q as f64 / self.field.q as f64;
        let Summary { peaks, sizes, largest } = self.summarise(progress, steps, column);
        let transposed = self.field.lines().map(|a| peaks.iter().map(|row| row[a]).collect());
        Correlations { linearity: largest, spectrum: sizes, peaks: transposed.collect() }
    }
}
