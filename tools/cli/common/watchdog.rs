//! Ending the process where the work cannot listen, as when it waits for a pipe.
//!
//! Files take their names only when they are whole, and unfinished ones are removed first, so that is
//! safe.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};
use std::{io, panic, thread};

use signal_hook::low_level;
use slp_store::internal::discard_unfinished;

use super::help::SYSTEM_MEMORY;
use super::print::{self, Remark};
use super::signals::Signals;
use super::status::Status;

/// How long work may take to notice that it is to stop.
const GRACE: Duration = Duration::from_millis(650);
/// How long the last message may wait for a full pipe.
const LAST_MESSAGE_WAIT: Duration = Duration::from_millis(100);
const TICK: Duration = Duration::from_millis(50);

pub(super) struct Watchdog {
    deadline: Option<Instant>,
    signals: Signals,
    /// Since when being overdue may end the process. Whoever holds the lock is not interrupted.
    armed_since: Mutex<Option<Instant>>,
    /// The JSON fields to print as null, if nothing else has been printed.
    unknown: Vec<&'static str>,
    has_said_stopped: AtomicBool,
}

fn small_thread() -> thread::Builder {
    thread::Builder::new().stack_size(1 << 17)
}

impl Watchdog {
    pub(super) fn start(
        deadline: Option<Instant>,
        unknown: Vec<&'static str>,
    ) -> io::Result<Arc<Self>> {
        let watchdog = Arc::new(Self {
            deadline,
            signals: Signals::default(),
            armed_since: Mutex::new(Some(Instant::now())),
            unknown,
            has_said_stopped: AtomicBool::new(false),
        });
        let theirs = Arc::clone(&watchdog);
        let (started, has_started) = mpsc::channel();
        // Without the thread, all work that listens still stops.
        let _ = small_thread().spawn(move || {
            let _ = started.send(());
            theirs.keep_watch()
        });
        // The thread takes its address space as it starts, and budgets must see what is left.
        watchdog.signals.listen(has_started.recv().is_ok())?;
        report_lack_of_memory();
        Ok(watchdog)
    }

    pub(super) fn is_signalled(&self) -> bool {
        self.signals.asks_to_stop()
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_signalled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn lock(&self) -> MutexGuard<'_, Option<Instant>> {
        self.armed_since.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn set_armed(&self, is_armed: bool) {
        let mut since = self.lock();
        *since = is_armed.then(|| since.unwrap_or_else(Instant::now));
    }

    /// Runs `work` with nothing ending the process meanwhile, or straight after.
    pub(super) fn uninterrupted<T>(&self, work: impl FnOnce() -> T) -> T {
        let mut since = self.lock();
        let result = work();
        *since = since.map(|_| Instant::now());
        result
    }

    pub(super) fn say_stopped(&self) {
        if self.has_said_stopped.swap(true, Ordering::Relaxed) {
            return;
        }
        if !self.unknown.is_empty() && !print::has_begun() {
            let fields: serde_json::Map<_, _> =
                self.unknown.iter().map(|&field| (field.into(), serde_json::Value::Null)).collect();
            // If this cannot be printed, the status still says that the run was stopped.
            let _ = print::json(&fields);
        }
        Remark::Note.say("the run was stopped");
    }

    /// Ends the process by a fatal signal, if one has come.
    pub(super) fn heed_fatal_signal(&self) {
        if let Some(signal) = self.signals.poll() {
            let _uninterrupted = self.lock();
            discard_unfinished();
            let _ = low_level::emulate_default_handler(signal);
            low_level::exit(128 + signal);
        }
    }

    fn keep_watch(self: Arc<Self>) -> ! {
        let mut over_since = None;
        loop {
            thread::sleep(TICK);
            self.heed_fatal_signal();
            over_since = over_since.or_else(|| self.is_over().then(Instant::now));
            let armed_since = self.lock();
            let overdue_since = over_since.zip(*armed_since).map(|(over, armed)| over.max(armed));
            if overdue_since.is_some_and(|since| since.elapsed() >= GRACE) {
                discard_unfinished();
                let theirs = Arc::clone(&self);
                let (said, has_said) = mpsc::channel();
                let _ = small_thread().spawn(move || {
                    theirs.say_stopped();
                    said.send(())
                });
                let _ = has_said.recv_timeout(LAST_MESSAGE_WAIT);
                // `process::exit` would flush standard output, and so wait again.
                low_level::exit(Status::Undecided as i32);
            }
        }
    }
}

/// Large numbers panic where they get no memory, which is no fault of the program.
fn report_lack_of_memory() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if panic.payload().downcast_ref::<&str>() != Some(&"out of memory") {
            return usual(panic);
        }
        discard_unfinished();
        Remark::Error.say(format_args!("there is not enough memory\nhelp: {SYSTEM_MEMORY}"));
        low_level::exit(2);
    }));
}
