//! What is known of each record.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use slp_core::UBig;

use crate::decide::check::Reasons;
use crate::decide::reason::Reason;
use crate::methods::ends::Lengths;
use crate::methods::walk::records::Walked;
use crate::options::Goal;
use crate::outcome::Proof;
use crate::support::words::Words;

/// The letters that a record matches lie between these.
struct Row {
    low: UBig,
    high: UBig,
    /// It is there exactly if they give a verdict.
    reason: Option<Arc<Reason>>,
}

pub(crate) struct Standings {
    length: UBig,
    goal: Goal,
    rows: Vec<Row>,
    undecided: usize,
    /// The first record with the highest lower bound.
    best: usize,
    /// Records that were once rivals of the best, if it has come to that. No others can be.
    rivals: Option<Vec<usize>>,
}

pub(crate) fn lock(standings: &Mutex<Standings>) -> MutexGuard<'_, Standings> {
    standings.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Standings {
    pub(super) fn new(Words { pattern, text }: Words, goal: Goal) -> Self {
        let length = pattern.length();
        let rules = text.rules();
        let by_lengths = Arc::new(Reason::new(None, Arc::new(Lengths)));
        let by_empty_pattern = Arc::new(Reason::new(None, Arc::new(Walked)));
        let row = |word| {
            let high = rules.length(word).min(length.clone());
            let reason = if length.is_zero() {
                Some(&by_empty_pattern)
            } else {
                (high < length).then_some(&by_lengths)
            };
            Row { low: UBig::ZERO, high, reason: reason.cloned() }
        };
        let rows: Vec<Row> = text.words().map(row).collect();
        let undecided = rows.iter().filter(|row| row.reason.is_none()).count();
        Self { length, goal, rows, undecided, best: 0, rivals: None }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Narrows what a record matches, and keeps `reason` if that gives its verdict.
    pub(crate) fn learn(
        &mut self,
        record: usize,
        matched: RangeInclusive<UBig>,
        reason: &Arc<Reason>,
    ) {
        self.narrow(record, matched);
        let row = &mut self.rows[record];
        let has_verdict = row.low == self.length || row.high < self.length;
        if has_verdict && row.reason.is_none() {
            row.reason = Some(Arc::clone(reason));
            self.undecided -= 1;
        }
    }

    /// Narrows what a record matches, by bounds that give no new verdict.
    pub(super) fn narrow(&mut self, record: usize, matched: RangeInclusive<UBig>) {
        let row = &mut self.rows[record];
        let (low, high) = matched.into_inner();
        if low > row.low {
            row.low = low;
        }
        if high < row.high {
            row.high = high;
        }
        // Among records that match alike, the first is the best.
        if (&self.rows[record].low, self.best) > (&self.rows[self.best].low, record) {
            self.best = record;
        }
    }

    fn has_match(&self) -> bool {
        self.rows.get(self.best).is_some_and(|best| best.low == self.length)
    }

    pub(super) fn is_undecided(&self, record: usize) -> bool {
        self.rows[record].reason.is_none()
    }

    /// Whether all the verdicts that the goal asks for are known.
    pub(super) fn has_verdicts(&self) -> bool {
        self.undecided == 0 || self.goal == Goal::Answer && self.has_match()
    }

    /// Whether the record may match more than any is known to, and the goal asks which matches most.
    pub(super) fn may_match_most(&self, record: usize) -> bool {
        self.goal != Goal::Answer && self.rows[record].high > self.rows[self.best].low
    }

    pub(crate) fn is_open(&self, record: usize) -> bool {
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
        let proof = |row: &Row| row.reason.as_ref().map(|reason| reason.argument.proof());
        let is_by = |proofs: &[Proof]| {
            rows.iter().all(|row| proof(row).is_some_and(|proof| proofs.contains(&proof)))
        };
        let is_scanned = |row: &Row| row.low == row.high && proof(row) != Some(Proof::Bounds);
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

    /// What users are told of that argument.
    pub(super) fn sentence(&self) -> Option<&'static str> {
        if self.has_match() {
            return self.rows[self.best].reason.as_ref()?.argument.sentence(true);
        }
        match self.proof() {
            Proof::Lengths => Some("the pattern is longer than every record"),
            Proof::Letters => Some("each record has less of some letter than the pattern"),
            Proof::Scan => None,
            Proof::Bounds => Some(
                "on each record, the scan or an upper bound on it falls short of the pattern's end",
            ),
        }
    }

    pub(super) fn into_reasons(self) -> Reasons {
        self.rows.into_iter().map(|row| row.reason).collect()
    }
}
