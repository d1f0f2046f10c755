//! The boomerang table, whose entry (a, b) counts the x with P⁻¹(P(x+a) + b) − P⁻¹(P(x) + b) = a.
//!
//! With y = P⁻¹(P(x) + b), that says that x and y have the same difference P(· + a) − P(·), and
//! that P(y) − P(x) = b. So a row comes from sorting the points into classes by their difference
//! and counting the pairs within each class. Classes are tiny in a good S-box. In a weak one they
//! hold up to q² points, and an FFT counts their pairs.

use super::autocorrelation::Autocorrelation;
use super::{Line, Lookup, Pair, Progress, SmallField, for_each_line};

/// A class of more than this many times q couples has so many pairs that the FFT is faster.
const LARGE_CLASS: usize = 4;

/// The largest entry with a ≠ 0 and b ≠ 0.
pub fn uniformity(lookup: &Lookup, progress: &dyn Progress) -> u64 {
    uniformity_with(lookup, LARGE_CLASS * lookup.field.q, progress)
}

/// The same, with the FFT for classes of more than `largest_small` couples.
pub(super) fn uniformity_with(
    lookup: &Lookup,
    largest_small: usize,
    progress: &dyn Progress,
) -> u64 {
    let start = || Row::new(lookup.field);
    let peaks = for_each_line(&lookup.distinct_lines(), progress, start, |row, line| {
        row.link_classes(lookup, line);
        row.count_pairs(largest_small);
        row.peak()
    });
    peaks.into_iter().max().unwrap_or(0).into()
}

/// The images of a couple of points, and the number of the previous couple of its class, or 0.
#[derive(Clone, Copy, Default)]
struct Link {
    images: [Pair; 2],
    previous: u32,
}

/// One thread's work space.
struct Row<'a> {
    field: &'a SmallField,
    /// For each difference, the number of the last couple that has it, or 0.
    last: Vec<u32>,
    /// The couples, numbered from 1.
    links: Vec<Link>,
    /// Each pair of points counts once, under b or under −b; an entry is the sum of the two.
    pairs: Vec<u32>,
}

impl<'a> Row<'a> {
    fn new(field: &'a SmallField) -> Self {
        let size = field.size();
        let links = vec![Link::default(); size / 2 + 2];
        Row { field, last: vec![0; size], links, pairs: vec![0; size] }
    }

    /// Also counts the pair that each couple is. Nothing here branches, so that the cache misses
    /// overlap.
    fn link_classes(&mut self, lookup: &Lookup, line: Line) {
        let field = self.field;
        let (last, links, pairs) = (&mut self.last[..], &mut self.links[..], &mut self.pairs[..]);
        last.fill(0);
        pairs.fill(0);
        let mut number = 0;
        lookup.for_each_couple(line, |difference, images| {
            number += 1;
            let previous = std::mem::replace(&mut last[difference], number);
            links[number as usize] = Link { images, previous };
            pairs[field.minus(images[0], images[1])] += 1;
        });
        pairs[0] = 0;
    }

    /// Counts the pairs between different couples of a class.
    fn count_pairs(&mut self, largest_small: usize) {
        let (field, links, pairs) = (self.field, &mut self.links[..], &mut self.pairs[..]);
        let (mut class, mut large) = (Vec::new(), None);
        for mut number in (1..links.len()).rev() {
            if links[number].previous == 0 {
                continue;
            }
            class.clear();
            while number != 0 {
                class.push(links[number].images);
                number = std::mem::take(&mut links[number].previous) as usize;
            }
            if class.len() > largest_small {
                large.get_or_insert_with(|| Autocorrelation::new(field)).add(class.as_flattened());
                // The FFT counts the pair that each couple is a second time.
                class
                    .iter()
                    .filter(|[x, y]| x != y)
                    .for_each(|&[x, y]| pairs[field.minus(x, y)] -= 1);
                continue;
            }
            // The four pairs between two couples have two differences, up to sign. The point that
            // is its own partner comes last, and has one.
            for (i, &[x, _]) in class.iter().enumerate() {
                for &[y, partner] in &class[i + 1..] {
                    pairs[field.minus(x, y)] += 2;
                    pairs[field.minus(x, partner)] += 2 * u32::from(y != partner);
                }
            }
        }
        for (b, count) in large.into_iter().flat_map(Autocorrelation::finish).enumerate() {
            if b < field.minus(Pair::default(), field.pair(b)) {
                pairs[b] += count;
            }
        }
    }

    fn peak(&self) -> u32 {
        let q = self.field.q;
        let negative: Vec<usize> = (0..q).map(|x| self.field.sub(0, x)).collect();
        let peaks = (0..q).filter(|&row| row <= negative[row]).flat_map(|row| {
            let [counts, opposite] = [row, negative[row]].map(|row| &self.pairs[q * row..][..q]);
            counts.iter().zip(&negative).map(|(count, &column)| count + opposite[column]).max()
        });
        peaks.max().unwrap_or(0)
    }
}
