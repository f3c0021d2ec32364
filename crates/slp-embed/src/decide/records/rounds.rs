//! Going through the open records again and again.

use std::sync::Mutex;

use super::standings::{Standings, lock};
use crate::decide::tuning::records::WORK_PER_RECORD;

pub(crate) struct Rounds<'a> {
    pub(crate) standings: &'a Mutex<Standings>,
    /// How often it has begun again at the first record.
    pub(crate) round: u32,
    next: usize,
    pub(crate) work: u64,
}

impl<'a> Rounds<'a> {
    pub(crate) fn new(standings: &'a Mutex<Standings>) -> Self {
        Self { standings, round: 0, next: 0, work: 0 }
    }

    /// The next open record, in this round or the next.
    pub(crate) fn advance(&mut self) -> Option<usize> {
        let standings = lock(self.standings);
        let mut records = (self.next..standings.len()).chain(0..self.next);
        let record = records.find(|&record| standings.is_open(record))?;
        self.round += u32::from(record < self.next);
        self.next = record + 1;
        self.work += WORK_PER_RECORD;
        Some(record)
    }
}
