//! A line on stderr during long work, if that is a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::time::{Duration, Instant};

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_millis(700);

pub struct Progress {
    start: Instant,
    spinner: ProgressBar,
}

impl Progress {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is valid");
        let spinner = ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
        Self { start: Instant::now(), spinner }
    }

    pub fn show(&self, doing: String) {
        if self.start.elapsed() > PATIENCE {
            self.spinner.set_message(doing);
            self.spinner.tick();
        }
    }
}
