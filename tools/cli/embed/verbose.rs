//! `slp-embed --verbose`: the library's log, on standard error.

use std::io::Write;
use std::sync::OnceLock;
use std::time::Instant;

use log::{LevelFilter, Log, Metadata, Record};

/// Writes each message after the time since it began.
struct Timed(Instant);

impl Log for Timed {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with("slp_embed")
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            let seconds = self.0.elapsed().as_secs_f64();
            // There is nowhere left to report a failure of standard error.
            let _ = writeln!(std::io::stderr(), "{seconds:7.3} s  {}", record.args());
        }
    }

    fn flush(&self) {}
}

/// Prints the log from now on, unless the program that runs the command has a logger of its own.
pub(super) fn begin() {
    static LOGGER: OnceLock<Timed> = OnceLock::new();
    if log::set_logger(LOGGER.get_or_init(|| Timed(Instant::now()))).is_ok() {
        log::set_max_level(LevelFilter::Info);
    }
}
