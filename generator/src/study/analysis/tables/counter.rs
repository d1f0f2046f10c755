//! A counter for each point, quick even when the counters outgrow the cache.
//!
//! Additions land at random places. They are queued by region and applied a region at a time, so
//! memory is only ever read and written in order. That keeps the time near q³ for large q.

use super::small_field::Point;

/// The points of one region, whose 32-bit counters fit in any second-level cache.
pub const REGION: usize = 1 << 15;

/// Several times what a region gets in a row of a good S-box.
const LONGEST_QUEUE: usize = 4 * REGION;

pub struct Counter {
    counts: Vec<u32>,
    /// For each region, the place in it and the amount of each addition not yet made.
    queues: Vec<Vec<(u16, i16)>>,
    /// Whether a region still holds the last round's counts.
    is_stale: Vec<bool>,
}

impl Counter {
    pub fn new(size: usize) -> Self {
        let regions = size.div_ceil(REGION);
        Counter {
            counts: vec![0; size],
            queues: vec![Vec::new(); regions],
            is_stale: vec![true; regions],
        }
    }

    #[inline]
    pub fn add(&mut self, x: Point, amount: i16) {
        let queue = &mut self.queues[x / REGION];
        queue.push(((x % REGION) as u16, amount));
        if queue.len() == LONGEST_QUEUE {
            self.apply(x / REGION);
        }
    }

    /// The counters themselves, at 0, if they are so few that queues would only cost time.
    pub fn in_cache(&mut self) -> Option<&mut [u32]> {
        (self.queues.len() <= 4).then(|| {
            self.is_stale.fill(false);
            self.counts.fill(0);
            &mut self.counts[..]
        })
    }

    /// The counts since the last call.
    pub fn finish(&mut self) -> &mut [u32] {
        (0..self.queues.len()).for_each(|region| self.apply(region));
        self.is_stale.fill(true);
        &mut self.counts
    }

    fn apply(&mut self, region: usize) {
        let counts = self.counts.chunks_mut(REGION).nth(region).expect("the region exists");
        if std::mem::take(&mut self.is_stale[region]) {
            counts.fill(0);
        }
        for (place, amount) in self.queues[region].drain(..) {
            let count = &mut counts[usize::from(place)];
            *count = count.wrapping_add_signed(amount.into());
        }
    }
}

#[test]
fn it_counts_across_regions_full_queues_and_rounds() {
    let size = 2 * REGION + 5;
    let mut counter = Counter::new(size);
    for additions in [5 * LONGEST_QUEUE, 10] {
        let mut expected = vec![0; size];
        for i in 0..additions {
            let (x, amount) = (i * 7919 % size, 1 + (i % 2) as i16);
            counter.add(x, amount);
            expected[x] += amount as u32;
        }
        assert!(counter.finish() == expected);
    }
}
