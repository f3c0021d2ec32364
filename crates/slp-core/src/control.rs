//! Watching, stopping and bounding long work.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crate::{Error, memory};

/// What is being done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a plain file, in bytes.
    Reading,
    /// Making rules of what was read, in symbols.
    Pairing,
    /// Writing out a word, in letters.
    Expanding,
    /// Reading the rules of a grammar.
    Parsing,
    /// Making a grammar from others.
    Building,
    /// Writing a grammar's file.
    Writing,
    /// Parsing words in the canonical way.
    Recompressing,
    /// Counting or listing what a word holds.
    Searching,
    /// Deciding whether one word is a subsequence of another, in millionths of the text.
    Checking,
    /// Evaluating a formula.
    Evaluating,
}

/// How far a stage has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage.
    pub stage: Stage,
    /// The work done.
    pub done: u64,
    /// All the work, if it is known.
    pub total: Option<u64>,
}

/// The limits on long work, and the one hook that watches and stops it. The default has neither.
///
/// Stopped work ends with [`Error::Stopped`], and work that needs too much memory with
/// [`Error::Memory`].
///
/// ```
/// use std::ops::ControlFlow;
/// use slp_core::{Control, Error, Grammar};
///
/// let word = Grammar::from_bytes(&[b'a'; 100_000])?;
/// let stop = |_progress| ControlFlow::Break(());
/// assert_eq!(word.reverse(Control::default().hook(&stop)).unwrap_err(), Error::Stopped);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    deadline: Option<Instant>,
    memory: Option<usize>,
    pub(crate) hook: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
}

impl<'a> Control<'a> {
    /// Stops the work this long from now, unless an earlier limit is set.
    #[must_use]
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        let deadline = timeout.into().and_then(|timeout| Instant::now().checked_add(timeout));
        Self { deadline: self.deadline.into_iter().chain(deadline).min(), ..self }
    }

    /// Allows the work's tables this many bytes, unless a lower limit is set. Without a limit they
    /// may take what the machine has.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: Some(self.memory.map_or(bytes, |limit| limit.min(bytes))), ..self }
    }

    /// Calls `hook` many times a second, on the calling thread. Breaking stops the work.
    #[must_use]
    pub fn hook(self, hook: &'a dyn Fn(Progress) -> ControlFlow<()>) -> Self {
        Self { hook: Some(hook), ..self }
    }

    /// Tells the hook how far the work is, and fails if it is to stop.
    pub fn report(&self, stage: Stage, done: u64, total: Option<u64>) -> Result<(), Error> {
        let stop = self.hook.is_some_and(|hook| hook(Progress { stage, done, total }).is_break());
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if stop || late { Err(Error::Stopped) } else { Ok(()) }
    }

    /// As much of `wanted` bytes as a cache may take.
    #[doc(hidden)]
    pub fn affordable(&self, wanted: usize) -> usize {
        memory::affordable(wanted.min(self.memory.unwrap_or(usize::MAX)))
    }

    #[doc(hidden)]
    pub fn job(self, stage: Stage) -> Job<'a> {
        Job {
            control: self,
            stage,
            done: 0,
            total: None,
            next_report: REPORT_EVERY,
            held: 0,
            granted: 0,
        }
    }
}

/// Units of work take tens of nanoseconds.
const REPORT_EVERY: u64 = 1 << 14;

/// One piece of work's account of its time and memory.
pub struct Job<'a> {
    control: Control<'a>,
    stage: Stage,
    done: u64,
    total: Option<u64>,
    next_report: u64,
    held: usize,
    /// Up to this many bytes are known to be there.
    granted: usize,
}

impl Job<'_> {
    /// The same job, with about this many units to do.
    #[must_use]
    pub fn of(self, total: u64) -> Self {
        Self { total: Some(total), ..self }
    }

    /// Counts work, and now and then reports it.
    #[inline]
    pub fn work(&mut self, units: usize) -> Result<(), Error> {
        self.done += units as u64;
        if self.done < self.next_report { Ok(()) } else { self.report() }
    }

    #[cold]
    fn report(&mut self) -> Result<(), Error> {
        self.next_report = self.done + REPORT_EVERY;
        self.control.report(self.stage, self.done, self.total.filter(|&total| total >= self.done))
    }

    /// The units counted.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// Asks for more memory.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), Error> {
        self.hold(self.held.saturating_add(bytes))
    }

    /// Asks to hold this many bytes in all.
    #[inline]
    pub fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        if bytes > self.granted {
            self.granted = memory::grant(self.held, bytes, self.control.memory)?;
        }
        self.held = bytes;
        Ok(())
    }
}
