//! A progress bar on standard error, if that is a terminal and the work takes a while.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use redei_gen::internal::analysis::Progress;

/// Quicker work would only flicker.
const PATIENCE: Duration = Duration::from_millis(300);

/// It disappears when it is dropped.
pub struct Bar {
    bar: ProgressBar,
    start: Instant,
    shown: std::sync::Once,
}

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left");
        let bar = ProgressBar::hidden().with_style(style.expect("the template is valid"));
        let bar = bar.with_finish(ProgressFinish::AndClear);
        Self { bar, start: Instant::now(), shown: std::sync::Once::new() }
    }
}

impl Progress for Bar {
    fn begin(&self, stage: &'static str, steps: usize) {
        self.bar.reset();
        self.bar.set_length(steps as u64);
        self.bar.set_message(stage);
    }

    fn step(&self) {
        if self.start.elapsed() > PATIENCE {
            self.shown.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(1);
    }
}
