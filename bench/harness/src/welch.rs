//! Welch's t-test on running times.

/// The shares of the fastest samples that are kept. Interrupts make a long tail that hides a
/// difference, and where it begins is not known.
const CROPS: [f64; 4] = [0.25, 0.5, 0.9, 0.99];

/// Other code does not load the processor just as the control does, so it may differ so many times
/// as much.
const MARGIN: f64 = 2.0;

pub struct Sample {
    pub fixed: bool,
    pub nanoseconds: f64,
}

/// How far the means of two classes are apart, and the standard error of that, as shares of the time.
#[derive(Clone, Copy)]
pub struct Difference {
    pub size: f64,
    error: f64,
}

impl Difference {
    fn between(first: &[f64], second: &[f64]) -> Self {
        let [(mean_1, error_1), (mean_2, error_2)] = [first, second].map(|values| {
            let count = values.len() as f64;
            let mean = values.iter().sum::<f64>() / count;
            let variance = values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
            (mean, variance / count)
        });
        Self { size: (mean_1 - mean_2).abs() / mean_2, error: (error_1 + error_2).sqrt() / mean_2 }
    }

    /// Welch's |t|. A crop that leaves one value gives NaN, which `max` turns to 0.
    pub fn t(self) -> f64 {
        (self.size / self.error).max(0.0)
    }
}

/// The fixed class against the random one, at each crop.
pub struct Comparison([Difference; CROPS.len()]);

impl Comparison {
    pub fn of(samples: &mut [Sample]) -> Self {
        samples.sort_by(|a, b| a.nanoseconds.total_cmp(&b.nanoseconds));
        Self(CROPS.map(|share| {
            // Slow samples are clamped and not dropped, so that both classes keep their size even
            // when they lie wholly apart.
            let ceiling = samples[(share * samples.len() as f64) as usize].nanoseconds;
            let class = |fixed| -> Vec<f64> {
                let members = samples.iter().filter(|sample| sample.fixed == fixed);
                members.map(|sample| sample.nanoseconds.min(ceiling)).collect()
            };
            Difference::between(&class(true), &class(false))
        }))
    }

    /// The one of the largest |t|.
    pub fn clearest(&self) -> Difference {
        self.0.into_iter().max_by(|a, b| a.t().total_cmp(&b.t())).expect("there are crops")
    }

    /// The largest t of what is left of a difference after [`MARGIN`] times the control's; 0 if
    /// nothing is.
    pub fn t_beyond(&self, control: &Self) -> f64 {
        let left = |(own, control): (&Difference, &Difference)| Difference {
            size: own.size - MARGIN * control.size,
            error: own.error.hypot(MARGIN * control.error),
        };
        self.0.iter().zip(&control.0).map(left).map(Difference::t).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn t_follows_the_definition() {
        // Means 2 and 6, variances 1 and 10: |t| = 4/√(1/3 + 10/5).
        let difference = Difference::between(&[1.0, 2.0, 3.0], &[2.0, 4.0, 6.0, 8.0, 10.0]);
        assert!((difference.t() - 4.0 / (7.0f64 / 3.0).sqrt()).abs() < 1e-12);
        assert!((difference.size - 4.0 / 6.0).abs() < 1e-12);
    }

    /// Both classes meet the same noise: each of 0..20 as often, and a rare long delay.
    fn shifted(shift: f64) -> Comparison {
        let sample = |i: u32| {
            let fixed = i.is_multiple_of(2);
            let tail = if i.is_multiple_of(31) { 100 * i } else { 0 };
            let nanoseconds = f64::from(1000 + i / 2 % 20 + tail) + if fixed { shift } else { 0.0 };
            Sample { fixed, nanoseconds }
        };
        Comparison::of(&mut (0..20_000).map(sample).collect::<Vec<_>>())
    }

    #[test]
    fn a_small_shift_shows_through_a_long_tail() {
        assert!(shifted(0.0).clearest().t() < 4.5);
        assert!(shifted(1.0).clearest().t() > 4.5);
    }

    #[test]
    fn a_control_excuses_only_a_shift_like_its_own() {
        assert!(shifted(1.5).t_beyond(&shifted(1.0)) < 4.5);
        assert!(shifted(1.5).t_beyond(&shifted(0.0)) > 4.5);
        assert!(shifted(5.0).t_beyond(&shifted(1.0)) > 4.5);
    }
}
