//! What is known of each record.

use std::ops::RangeInclusive;
use std::sync::{Mutex, MutexGuard, PoisonError};

use slp_core::UBig;

use crate::options::Goal;
use crate::outcome::Proof;
use crate::support::words::Words;

/// How a record's verdict came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// It has none yet.
    Open,
    Lengths,
    Swept,
    Jumped,
    /// By a pass of this precision.
    Passed(u32),
    Alone(Proof),
}

/// The letters that a record matches lie between these.
struct Row {
    low: UBig,
    high: UBig,
    reason: Reason,
}

pub(super) struct Standings {
    length: UBig,
    goal: Goal,
    rows: Vec<Row>,
    undecided: usize,
    /// The first record with the highest lower bound.
    best: usize,
    /// Records that were once rivals of the best, if it has come to that. No others can be.
    rivals: Option<Vec<usize>>,
}

pub(super) fn lock(standings: &Mutex<Standings>) -> MutexGuard<'_, Standings> {
    standings.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Standings {
    pub(super) fn new(Words { pattern, text }: Words, goal: Goal) -> Self {
        let length = pattern.length();
        let rules = text.rules();
        let row = |word| {
            let high = rules.length(word).min(length.clone());
            let reason = if length.is_zero() {
                Reason::Swept
            } else if high < length {
                Reason::Lengths
            } else {
                Reason::Open
            };
            Row { low: UBig::ZERO, high, reason }
        };
        let rows: Vec<Row> = text.words().map(row).collect();
        let undecided = rows.iter().filter(|row| row.reason == Reason::Open).count();
        Self { length, goal, rows, undecided, best: 0, rivals: None }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Narrows what a record matches, and keeps `reason` if that gives its verdict.
    pub(super) fn learn(&mut self, record: usize, matched: RangeInclusive<UBig>, reason: Reason) {
        let row = &mut self.rows[record];
        let (low, high) = matched.into_inner();
        if low > row.low {
            row.low = low;
        }
        if high < row.high {
            row.high = high;
        }
        if row.reason == Reason::Open && (row.low == self.length || row.high < self.length) {
            (row.reason, self.undecided) = (reason, self.undecided - 1);
        }
        if (&self.rows[record].low, self.best) > (&self.rows[self.best].low, record) {
            self.best = record;
        }
    }

    fn has_match(&self) -> bool {
        self.rows.get(self.best).is_some_and(|best| best.low == self.length)
    }

    pub(super) fn is_undecided(&self, record: usize) -> bool {
        self.rows[record].reason == Reason::Open
    }

    /// Whether all the verdicts that the goal asks for are known.
    pub(super) fn has_verdicts(&self) -> bool {
        self.undecided == 0 || self.goal == Goal::Answer && self.has_match()
    }

    /// Whether the record may match more than any is known to, and the goal asks which matches most.
    pub(super) fn may_match_most(&self, record: usize) -> bool {
        self.goal != Goal::Answer && self.rows[record].high > self.rows[self.best].low
    }

    pub(super) fn is_open(&self, record: usize) -> bool {
        self.is_undecided(record) || self.may_match_most(record)
    }

    /// How many records may match most, the best one aside.
    pub(super) fn rivals(&mut self) -> usize {
        let mut rivals = self.rivals.take().unwrap_or_else(|| {
            (0..self.len()).filter(|&record| self.may_match_most(record)).collect()
        });
        rivals.retain(|&record| self.may_match_most(record));
        let count = rivals.iter().filter(|&&record| record != self.best).count();
        self.rivals = Some(rivals);
        count
    }

    /// Whether all is known but the figures of the record that is reported.
    pub(super) fn is_settled(&mut self) -> bool {
        self.has_verdicts() && (self.has_match() || self.rivals() == 0)
    }

    /// A record that is proved to match most, and bounds on what the best one matches.
    pub(super) fn best(&self) -> (Option<usize>, RangeInclusive<UBig>) {
        let Some(best) = self.rows.get(self.best) else { return (None, UBig::ZERO..=UBig::ZERO) };
        let others = self.rows.iter().enumerate().filter(|&(record, _)| record != self.best);
        let most = others.map(|(_, row)| &row.high).max().unwrap_or(&best.low);
        ((*most <= best.low).then_some(self.best), best.low.clone()..=most.max(&best.high).clone())
    }

    pub(super) fn matches(&self) -> Vec<usize> {
        (0..self.len()).filter(|&record| self.rows[record].low == self.length).collect()
    }

    /// The argument that holds for every record of a no, or for the best one of a yes.
    pub(super) fn proof(&self) -> Proof {
        let rows = if self.has_match() { &self.rows[self.best..=self.best] } else { &self.rows };
        let is_by = |proofs: &[Proof]| {
            rows.iter().all(|row| match row.reason {
                Reason::Alone(proof) => proofs.contains(&proof),
                reason => reason == Reason::Lengths,
            })
        };
        let is_scanned = |row: &Row| {
            row.low == row.high
                && !matches!(row.reason, Reason::Passed(_) | Reason::Alone(Proof::Bounds))
        };
        if !rows.is_empty() && is_by(&[Proof::Lengths]) {
            Proof::Lengths
        } else if rows.iter().all(is_scanned) {
            Proof::Scan
        } else if is_by(&[Proof::Lengths, Proof::Letters]) {
            Proof::Letters
        } else {
            Proof::Bounds
        }
    }

    pub(super) fn reasons(&self) -> Vec<Reason> {
        self.rows.iter().map(|row| row.reason).collect()
    }
}
