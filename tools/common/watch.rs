//! Watching any command: its time limit, signals and progress.
//!
//! Work is asked to stop through the libraries' hook. Where it cannot listen, as when it waits for a
//! pipe, a second thread ends the process. Files have no names until they are whole, so that is safe.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use clap::Args;
use signal_hook::consts::{SIGABRT, SIGINT, SIGTERM};
use signal_hook::flag;
use slp_core::{Control, Progress, Stage};
use slp_store::Batch;

use super::meter::Meter;
use super::print::{self, Remark};
use super::status::{Failure, Result, Status};
use super::values::seconds;

/// How long work may take to notice that it is to stop.
const GRACE: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(50);
/// Input below this size is read whole, whatever the time limit.
pub(crate) const SMALL_FILE: u64 = 1 << 20;

#[derive(Args)]
pub(crate) struct Timeout {
    /// Stop after this long, with status 3
    #[arg(long, global = true, display_order = 99, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub(crate) timeout: Option<Duration>,
    pub(crate) is_quiet: bool,
    /// The JSON fields to print as null if the command is stopped before it knows anything.
    pub(crate) unknown: Vec<&'static str>,
}

struct Shared {
    deadline: Option<Instant>,
    is_signalled: Arc<AtomicBool>,
    /// Whether the second thread may end the process. It holds the lock while it does.
    is_armed: Mutex<bool>,
    limits: Limits,
}

impl Shared {
    fn is_signalled(&self) -> bool {
        self.is_signalled.load(Ordering::Relaxed)
    }

    fn is_over(&self) -> bool {
        self.is_signalled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn armed(&self) -> MutexGuard<'_, bool> {
        self.is_armed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn say_stopped(&self) {
        if !self.limits.unknown.is_empty() && !print::has_begun() {
            let fields: serde_json::Map<_, _> = self
                .limits
                .unknown
                .iter()
                .map(|&field| (field.into(), serde_json::Value::Null))
                .collect();
            // The status says it too.
            let _ = print::json(&fields);
        }
        Remark::Note.say("the run was stopped");
    }

    fn end_what_does_not_listen(&self) -> ! {
        let mut overdue = Duration::ZERO;
        loop {
            std::thread::sleep(TICK);
            let is_armed = self.armed();
            overdue = if *is_armed && self.is_over() { overdue + TICK } else { Duration::ZERO };
            if overdue >= GRACE {
                self.say_stopped();
                std::process::exit(Status::Undecided as i32);
            }
        }
    }
}

pub(crate) struct Watch {
    began: Instant,
    shared: Arc<Shared>,
    /// Whether the time limit waits for a small input to be read.
    is_patient: Cell<bool>,
}

impl Watch {
    /// Runs a command. A signal asks it to stop, and a second Ctrl-C ends the process at once.
    pub(crate) fn over(limits: Limits, command: impl FnOnce(&Self) -> Result) -> Result {
        let (began, is_signalled, is_impatient) =
            (Instant::now(), Arc::default(), Arc::<AtomicBool>::default());
        flag::register_conditional_default(SIGINT, is_impatient.clone())
            .and_then(|_| flag::register(SIGINT, is_impatient))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&is_signalled)))
            .and_then(|_| flag::register(SIGTERM, Arc::clone(&is_signalled)))
            // An allocation that no budget foresaw says that it failed, and aborts. That is an error like any other.
            .and_then(|_| flag::register_conditional_shutdown(SIGABRT, 2, Arc::new(true.into())))
            .map_err(|error| Failure::about("cannot listen for Ctrl-C", error))?;
        let deadline = limits.timeout.and_then(|timeout| began.checked_add(timeout));
        let shared =
            Arc::new(Shared { deadline, is_signalled, is_armed: Mutex::new(true), limits });
        let theirs = Arc::clone(&shared);
        // Without the thread, all work that listens still stops.
        let _ = std::thread::Builder::new()
            .stack_size(1 << 17)
            .spawn(move || theirs.end_what_does_not_listen());

        let watch = Self { began, shared, is_patient: Cell::new(false) };
        let result = command(&watch);
        *watch.shared.armed() = false;
        if matches!(result, Err(Failure::Stopped)) {
            watch.shared.say_stopped();
        }
        result
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    /// Runs `work` under the limits, with its progress on a terminal.
    pub(crate) fn run<T>(&self, work: impl FnOnce(Control) -> T) -> T {
        self.watched(!self.shared.limits.is_quiet, work)
    }

    /// The same for work that prints its results as it goes, which a bar would be drawn through.
    pub(crate) fn run_printing<T>(&self, work: impl FnOnce(Control) -> T) -> T {
        self.watched(!std::io::IsTerminal::is_terminal(&std::io::stdout()), work)
    }

    fn watched<T>(&self, is_shown: bool, work: impl FnOnce(Control) -> T) -> T {
        let meter = is_shown.then(|| Meter::new(self.began));
        let hook = |progress: Progress| {
            meter.iter().for_each(|meter| meter.show(progress));
            if progress.stage == Stage::Reading
                && progress.done >= SMALL_FILE
                && self.is_patient.replace(false)
            {
                *self.shared.armed() = true;
            }
            let stops = if self.is_patient.get() {
                self.shared.is_signalled()
            } else {
                self.shared.is_over()
            };
            if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        work(Control::default().hook(&hook))
    }

    /// The same for reading an input of `size` bytes; none for a pipe, which may keep us waiting.
    pub(crate) fn read<T>(&self, size: Option<u64>, work: impl FnOnce(Control) -> T) -> T {
        self.is_patient.set(size.is_none_or(|size| size < SMALL_FILE));
        *self.shared.armed() = size.is_none_or(|size| size >= SMALL_FILE);
        let result = self.run(work);
        self.is_patient.set(false);
        *self.shared.armed() = true;
        result
    }

    /// Gives the files their names, with nothing ending the process between two of them.
    pub(crate) fn commit(&self, batch: Batch) -> Result<()> {
        *self.shared.armed() = false;
        Ok(batch.commit()?)
    }

    /// Writes a line for each item, until the run is stopped.
    pub(crate) fn list<T>(
        &self,
        items: impl Iterator<Item = T>,
        mut line: impl FnMut(T, &mut dyn std::io::Write) -> std::io::Result<()>,
    ) -> Result<()> {
        let mut outcome = Ok(());
        self.run_printing(|control| {
            let mut job = control.job(Stage::Writing);
            print::results(|out| {
                items
                    .take_while(|_| {
                        job.work(16).inspect_err(|_| outcome = Err(Failure::Stopped)).is_ok()
                    })
                    .try_for_each(|item| line(item, out))
            })
        })?;
        outcome
    }
}
