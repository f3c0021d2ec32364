//! Listening for signals, but for those that the caller has set to be ignored.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::signal::*;
use signal_hook::flag;

/// These end the process as they would without us, but only after unfinished files are removed.
#[cfg(unix)]
const FATAL: &[c_int] = &[SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
#[cfg(not(unix))]
const FATAL: &[c_int] = &[];

#[derive(Default)]
pub(super) struct Signals {
    asks_to_stop: Arc<AtomicBool>,
    has_new_interrupt: Arc<AtomicBool>,
    has_earlier_interrupt: AtomicBool,
    /// The number of a signal that is to end the process, or 0.
    fatal: Arc<AtomicUsize>,
}

/// A bit for each signal that is ignored, as `nohup` and a script's background jobs arrange. Only
/// Linux tells this without `unsafe`.
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

impl Signals {
    /// Fatal signals are put off only if `is_polled` says that a thread will ask for them.
    pub(super) fn listen(&self, is_polled: bool) -> io::Result<()> {
        let ignored = ignored_signals();
        let is_heard = |signal: &c_int| ignored.unwrap_or(0) & (1 << (signal - 1)) == 0;
        for signal in [SIGINT, SIGTERM].into_iter().filter(is_heard) {
            flag::register(signal, Arc::clone(&self.asks_to_stop))?;
        }
        if is_heard(&SIGINT) {
            flag::register(SIGINT, Arc::clone(&self.has_new_interrupt))?;
        }
        // Where we cannot tell what is ignored, a handler could undo `nohup`.
        if is_polled && ignored.is_some() {
            for signal in FATAL.iter().copied().filter(is_heard) {
                flag::register_usize(signal, Arc::clone(&self.fatal), signal as usize)?;
            }
        }
        // An allocation that no budget foresaw says that it failed, and aborts. That is an error like any other.
        flag::register_conditional_shutdown(SIGABRT, 2, Arc::new(true.into())).map(drop)
    }

    pub(super) fn asks_to_stop(&self) -> bool {
        self.asks_to_stop.load(Ordering::Relaxed)
    }

    /// The signal that is to end the process now: a fatal one, or a second Ctrl-C.
    pub(super) fn poll(&self) -> Option<c_int> {
        let is_interrupted = self.has_new_interrupt.swap(false, Ordering::Relaxed);
        if is_interrupted && self.has_earlier_interrupt.swap(true, Ordering::Relaxed) {
            return Some(SIGINT);
        }
        Some(self.fatal.load(Ordering::Relaxed) as c_int).filter(|&signal| signal != 0)
    }
}
