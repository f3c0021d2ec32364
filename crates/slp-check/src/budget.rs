//! The work that a check may take.

use crate::error::{Cause, Result};

/// What a check may take beyond time in proportion to the certificate and the grammars.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Limits<'a> {
    /// The most moves in reading and counting letters, over the whole certificate; 2^34 by default.
    pub scanning: u64,
    /// Asked many times a second whether to stop.
    pub stop: &'a dyn Fn() -> bool,
}

impl Default for Limits<'_> {
    fn default() -> Self {
        Self { scanning: 1 << 34, stop: &|| false }
    }
}

/// The moves that each byte of the certificate and each item of the grammars pay for.
const MOVES_PER_UNIT: u64 = 1024;

/// A move goes from a rule to one of its parts.
pub(crate) struct Budget<'a> {
    limits: Limits<'a>,
    earned: u64,
    since_asked: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: Limits<'a>) -> Self {
        Self { limits, earned: 1 << 20, since_asked: 0 }
    }

    pub(crate) fn earn(&mut self, units: usize) -> Result {
        self.earned = self.earned.saturating_add(units as u64 * MOVES_PER_UNIT);
        self.poll(units)
    }

    pub(crate) fn compare(&mut self, moves: usize) -> Result {
        let left = self.earned.checked_sub(moves as u64);
        self.earned = left.ok_or(Cause::GaveUp("comparing stretches that are parsed unalike"))?;
        self.poll(moves)
    }

    pub(crate) fn scan(&mut self, moves: usize) -> Result {
        let left = self.limits.scanning.checked_sub(moves as u64);
        self.limits.scanning = left.ok_or(Cause::GaveUp("plain scanning"))?;
        self.poll(moves)
    }

    pub(crate) fn poll(&mut self, moves: usize) -> Result {
        self.since_asked += moves as u64;
        if self.since_asked < 1 << 16 {
            return Ok(());
        }
        self.since_asked = 0;
        if (self.limits.stop)() { Err(Cause::Stopped) } else { Ok(()) }
    }
}
