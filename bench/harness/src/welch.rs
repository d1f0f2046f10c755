//! Welch's t-test on running times.

/// The shares of the fastest samples that are kept. Interrupts make a long tail that hides a
/// difference, and where it begins is not known.
const CROPS: [f64; 4] = [0.25, 0.5, 0.9, 0.99];

pub struct Sample {
    pub fixed: bool,
    pub nanoseconds: f64,
}

/// The largest |t| between the fixed and the random class, over the crops.
pub fn largest_t(samples: &mut [Sample]) -> f64 {
    samples.sort_by(|a, b| a.nanoseconds.total_cmp(&b.nanoseconds));
    let cropped = |share: f64| {
        // Slow samples are clamped and not dropped, so that both classes keep their size even when
        // they lie wholly apart.
        let ceiling = samples[(share * samples.len() as f64) as usize].nanoseconds;
        let class = |fixed| -> Vec<f64> {
            let members = samples.iter().filter(|sample| sample.fixed == fixed);
            members.map(|sample| sample.nanoseconds.min(ceiling)).collect()
        };
        t(&class(true), &class(false)).abs()
    };
    // A crop that leaves one value gives NaN, which `max` passes over.
    CROPS.into_iter().map(cropped).fold(0.0, f64::max)
}

fn t(first: &[f64], second: &[f64]) -> f64 {
    let [(mean_1, error_1), (mean_2, error_2)] = [first, second].map(|values| {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let variance = values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
        (mean, variance / count)
    });
    (mean_1 - mean_2) / (error_1 + error_2).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn t_follows_the_definition() {
        // Means 2 and 6, variances 1 and 10: t = −4/√(1/3 + 10/5).
        let expected = -4.0 / (7.0f64 / 3.0).sqrt();
        assert!((t(&[1.0, 2.0, 3.0], &[2.0, 4.0, 6.0, 8.0, 10.0]) - expected).abs() < 1e-12);
    }

    #[test]
    fn a_small_shift_shows_through_a_long_tail() {
        let statistic = |shift: f64| {
            // Both classes meet the same noise: each of 0..20 as often, and a rare long delay.
            let sample = |i: u32| {
                let fixed = i.is_multiple_of(2);
                let tail = if i.is_multiple_of(31) { 100 * i } else { 0 };
                let nanoseconds = f64::from(i / 2 % 20 + tail) + if fixed { shift } else { 0.0 };
                Sample { fixed, nanoseconds }
            };
            largest_t(&mut (0..20_000).map(sample).collect::<Vec<_>>())
        };
        assert!(statistic(0.0) < 4.5);
        assert!(statistic(1.0) > 4.5);
    }
}
