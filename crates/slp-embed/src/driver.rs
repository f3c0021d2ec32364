//! Running an engine in slices of time, between which it can be watched and stopped.

use std::time::{Duration, Instant};

use crate::{Error, Options, Position, ProgressHook, Stats};

const SLICE: Duration = Duration::from_millis(50);

/// A greedy scan that can pause.
pub(crate) trait Scan {
    /// Does some work, and then more until `until`. Returns whether either word has ended.
    fn run(&mut self, until: Instant) -> Result<bool, Error>;

    /// The point reached.
    fn position(&self) -> Position;

    /// Whether the scan has paused at a seam that it was asked to pause at.
    fn is_between_legs(&self) -> bool {
        false
    }

    /// Adds the work done to `stats`.
    fn report(&self, stats: &mut Stats);
}

/// Why [`Driver::drive`] returned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    Finished,
    /// By the time limit or the progress hook.
    Stopped,
    TurnOver,
}

pub(crate) struct Driver<'a> {
    deadline: Option<Instant>,
    progress: Option<ProgressHook<'a>>,
}

impl<'a> Driver<'a> {
    pub(crate) fn new(options: Options<'a>) -> Self {
        let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Self { deadline, progress: options.progress }
    }

    /// Runs `scan` to its end, or for one `turn`.
    pub(crate) fn drive(
        &mut self,
        scan: &mut dyn Scan,
        turn: Option<Duration>,
    ) -> Result<Halt, Error> {
        let turn_end = turn.and_then(|turn| Instant::now().checked_add(turn));
        let mut slice = SLICE;
        loop {
            let until = [self.deadline, turn_end]
                .into_iter()
                .flatten()
                .fold(Instant::now() + slice, Instant::min);
            if scan.run(until)? {
                return Ok(Halt::Finished);
            }
            let now = Instant::now();
            let interrupted =
                self.progress.as_mut().is_some_and(|hook| hook(&scan.position()).is_break());
            if interrupted || self.deadline.is_some_and(|deadline| now >= deadline) {
                return Ok(Halt::Stopped);
            }
            if turn_end.is_some_and(|end| now >= end) {
                return Ok(Halt::TurnOver);
            }
            // Reading the position off a very deep stack takes a while; keep that a small share.
            slice = (now.elapsed() * 10).clamp(SLICE, 10 * SLICE);
        }
    }
}
