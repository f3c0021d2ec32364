//! A progress bar that appears after a moment, and only on a terminal.

use std::cell::{Cell, OnceCell};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, ProgressBar, ProgressFinish, ProgressStyle};
use slp_core::{Progress, Stage};

const MOMENT: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(250);
const REDRAW: Duration = Duration::from_millis(50);
const STEPS: u64 = 1000;

/// The bar of one piece of work. Dropping the meter clears the bar.
pub(crate) struct Meter {
    began: Instant,
    /// When to draw next; none if standard error is no terminal.
    due: Cell<Option<Duration>>,
    bar: OnceCell<ProgressBar>,
}

impl Meter {
    pub(crate) fn new(began: Instant) -> Self {
        Self {
            began,
            due: Cell::new(io::stderr().is_terminal().then_some(MOMENT)),
            bar: OnceCell::new(),
        }
    }

    pub(crate) fn show(&self, Progress { stage, done, total, .. }: Progress) {
        if self.due.get().is_none_or(|due| self.began.elapsed() < due) {
            return;
        }
        self.due.set(Some(self.began.elapsed() + REDRAW));
        let message = match stage {
            Stage::Reading => format!("reading and compressing: {}", HumanBytes(done)),
            Stage::Pairing => "compressing: making rules".into(),
            stage => format!("{stage:?}").to_lowercase(),
        };
        let template = if total.is_some() {
            "{elapsed:>4} [{bar:20}] {percent:>3}% {wide_msg}"
        } else {
            "{elapsed:>4} {wide_msg}"
        };
        let bar = self.bar.get_or_init(|| {
            ProgressBar::new(STEPS)
                .with_elapsed(self.began.elapsed())
                .with_finish(ProgressFinish::AndClear)
        });
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        let share = total.map_or(0.0, |total| done as f64 / total.max(1) as f64);
        bar.set_position((share * STEPS as f64) as u64);
        bar.set_message(message);
        bar.enable_steady_tick(TICK);
    }
}
