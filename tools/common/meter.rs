//! A progress bar that appears after a moment, and only on a terminal.

use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, ProgressBar, ProgressFinish, ProgressStyle};
use slp_store::{Progress, Stage};

const MOMENT: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(250);
const STEPS: u64 = 1000;

/// Dropping it clears the bar.
pub(crate) struct Meter {
    began: Instant,
    on_terminal: bool,
    bar: OnceCell<ProgressBar>,
}

impl Meter {
    pub(crate) fn new() -> Self {
        Self {
            began: Instant::now(),
            on_terminal: io::stderr().is_terminal(),
            bar: OnceCell::new(),
        }
    }

    /// `describe` gives the share that is done, if that is known, and a few words.
    pub(crate) fn show(&self, describe: impl FnOnce() -> (Option<f64>, String)) {
        if !self.on_terminal || self.began.elapsed() < MOMENT {
            return;
        }
        let (share, message) = describe();
        let template = match share {
            Some(_) => "{elapsed:>4} [{bar:20}] {percent:>3}% {wide_msg}",
            None => "{elapsed:>4} {wide_msg}",
        };
        let bar = self.bar.get_or_init(|| {
            ProgressBar::new(STEPS)
                .with_elapsed(self.began.elapsed())
                .with_finish(ProgressFinish::AndClear)
        });
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.set_position((share.unwrap_or(0.0) * STEPS as f64) as u64);
        bar.set_message(message);
        bar.enable_steady_tick(TICK);
    }

    pub(crate) fn stage(&self, Progress { stage, done, total, .. }: Progress) {
        self.show(|| {
            let message = match stage {
                Stage::Reading => format!("compressing: {} read", HumanBytes(done)),
                Stage::Pairing => "compressing: making rules".into(),
                _ => "expanding".into(),
            };
            (total.map(|total| done as f64 / total.max(1) as f64), message)
        });
    }
}
