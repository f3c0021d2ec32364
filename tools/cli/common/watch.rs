//! Watching any command: its time limit, signals and progress.
//!
//! Work is asked to stop through the libraries' hook. Where it cannot listen, a watchdog ends it.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;
use slp_core::{Control, Progress, Stage};
use slp_store::Batch;

use super::headroom::Headroom;
use super::meter::Meter;
use super::print;
use super::status::{Failure, Result};
use super::values::duration;
use super::watchdog::Watchdog;

/// Input below this size is read whole, whatever the time limit.
pub(crate) const SMALL_FILE: u64 = 1 << 20;

#[derive(Args)]
pub(crate) struct Timeout {
    /// Stop with status 3 after this many seconds, or a time such as 500ms, 10s, 5m or 2h
    #[arg(long, global = true, display_order = 99, value_name = "TIME", value_parser = duration)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub(crate) timeout: Option<Duration>,
    pub(crate) is_quiet: bool,
    /// The JSON fields to print as null if the command is stopped before it knows anything.
    pub(crate) unknown: Vec<&'static str>,
}

pub(crate) struct Watch {
    began: Instant,
    watchdog: Arc<Watchdog>,
    headroom: Headroom,
    is_quiet: bool,
    /// Whether the time limit waits for a small input to be read.
    is_reading_small_input: Cell<bool>,
}

impl Watch {
    /// Runs a command, and then `conclude`, whose messages may have to wait for a pipe too. A signal
    /// asks the command to stop, and a second Ctrl-C ends the process at once.
    pub(crate) fn over<T>(
        limits: Limits,
        command: impl FnOnce(&Self) -> Result,
        conclude: impl FnOnce(Result) -> T,
    ) -> T {
        let began = Instant::now();
        let deadline = limits.timeout.and_then(|timeout| began.checked_add(timeout));
        let watchdog = match Watchdog::start(deadline, limits.unknown) {
            Ok(watchdog) => watchdog,
            Err(error) => return conclude(Err(Failure::about("cannot listen for Ctrl-C", error))),
        };
        let watch = Self {
            began,
            watchdog,
            headroom: Headroom::new(),
            is_quiet: limits.is_quiet,
            is_reading_small_input: Cell::new(false),
        };
        let result = command(&watch);
        watch.watchdog.heed_fatal_signal();
        if matches!(result, Err(Failure::Stopped)) {
            watch.watchdog.say_stopped();
        }
        let conclusion = conclude(result);
        watch.watchdog.set_armed(false);
        conclusion
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    /// Runs `work` under the limits, with its progress on a terminal.
    pub(crate) fn run<T>(&self, work: impl FnOnce(Control) -> T) -> T {
        self.watched(!self.is_quiet, work)
    }

    /// Does the same for work that prints its results as it goes, which a bar would be drawn through.
    pub(crate) fn run_printing<T>(&self, work: impl FnOnce(Control) -> T) -> T {
        self.watched(!std::io::IsTerminal::is_terminal(&std::io::stdout()), work)
    }

    fn watched<T>(&self, is_shown: bool, work: impl FnOnce(Control) -> T) -> T {
        let meter = is_shown.then(|| Meter::new(self.began));
        let hook = |progress: Progress| {
            meter.iter().for_each(|meter| meter.show(progress));
            if self.is_to_stop(progress) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        work(Control::default().hook(&hook))
    }

    fn is_to_stop(&self, progress: Progress) -> bool {
        // A pipe or an archive may turn out to hold much, and the time limit then holds for it.
        let has_read_much = progress.stage == Stage::Reading && progress.done >= SMALL_FILE;
        if has_read_much && self.is_reading_small_input.replace(false) {
            self.watchdog.set_armed(true);
        }
        if self.is_reading_small_input.get() {
            return self.watchdog.is_signalled();
        }
        // Only a check can be continued, so only a check gains by stopping before memory runs out.
        self.watchdog.is_over() || progress.stage == Stage::Checking && self.headroom.is_used_up()
    }

    /// Does the same for reading an input of `size` bytes. A pipe has no size, and may keep us waiting.
    pub(crate) fn read<T>(&self, size: Option<u64>, work: impl FnOnce(Control) -> T) -> T {
        self.is_reading_small_input.set(size.is_none_or(|size| size < SMALL_FILE));
        self.watchdog.set_armed(size.is_none_or(|size| size >= SMALL_FILE));
        let result = self.run(work);
        self.is_reading_small_input.set(false);
        self.watchdog.set_armed(true);
        result
    }

    /// Gives the files their names, with nothing ending the process between two of them.
    pub(crate) fn commit(&self, batch: Batch) -> Result<()> {
        Ok(self.watchdog.uninterrupted(|| batch.commit())?)
    }

    /// Writes a line for each item, until the run is stopped.
    pub(crate) fn list<T>(
        &self,
        items: impl Iterator<Item = T>,
        mut line: impl FnMut(T, &mut dyn std::io::Write) -> std::io::Result<()>,
    ) -> Result<()> {
        let mut is_stopped = false;
        self.run_printing(|control| {
            let mut job = control.job(Stage::Writing);
            print::results(|out| {
                for item in items {
                    is_stopped = job.work(16).is_err();
                    if is_stopped {
                        break;
                    }
                    line(item, out)?;
                }
                Ok(())
            })
        })?;
        if is_stopped { Err(Failure::Stopped) } else { Ok(()) }
    }
}
