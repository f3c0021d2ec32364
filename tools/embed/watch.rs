//! Watching a long run: the time limit, Ctrl-C and progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use dashu_int::IBig;
use signal_hook::consts::{SIGINT, SIGTERM};
use slp_core::UBig;
use slp_core::display::Count;
use slp_embed::Position;

use crate::common::figure::share;
use crate::common::meter::Meter;
use crate::common::status::{Failure, Result};

pub(super) struct Watch {
    began: Instant,
    deadline: Option<Instant>,
    interrupted: Arc<AtomicBool>,
}

pub(super) fn deadline(timeout: Option<Duration>) -> Option<Instant> {
    Instant::now().checked_add(timeout?)
}

impl Watch {
    /// From now on, a signal asks the run to stop. A second Ctrl-C ends the process at once.
    pub(super) fn new(deadline: Option<Instant>) -> Result<Self> {
        let (interrupted, impatient) = (Arc::default(), Arc::<AtomicBool>::default());
        signal_hook::flag::register_conditional_default(SIGINT, impatient.clone())
            .and_then(|_| signal_hook::flag::register(SIGINT, impatient))
            .and_then(|_| signal_hook::flag::register(SIGINT, Arc::clone(&interrupted)))
            .and_then(|_| signal_hook::flag::register(SIGTERM, Arc::clone(&interrupted)))
            .map_err(|error| Failure::about("cannot listen for Ctrl-C", error))?;
        Ok(Self { began: Instant::now(), deadline, interrupted })
    }

    pub(super) fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        if self.is_interrupted() {
            return Some(Duration::ZERO);
        }
        Some(self.deadline?.saturating_duration_since(Instant::now()))
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    pub(super) fn is_over(&self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }
}

/// Shows how far a scan has come, until it is dropped.
pub(super) fn meter(text_length: UBig, quiet: bool) -> impl Fn(&Position) {
    let (meter, text_length) = ((!quiet).then(Meter::new), IBig::from(text_length));
    move |position| {
        meter.iter().for_each(|meter| {
            meter.show(|| {
                let done = share(&position.scanned.clone().into(), &IBig::ZERO, &text_length);
                (Some(done), format!("checking: {} letters scanned", Count(&position.scanned)))
            });
        });
    }
}
