//! The provers that serve all records together, as a client of the scheduler.

use std::sync::Mutex;

use super::table::{Table, lock};
use super::{shared, sweep};
use crate::decision::Terms;
use crate::jump;
use crate::outcome::Method;
use crate::prover::{Candidate, Finding, Situation};
use crate::schedule::{Change, Client, Phase, Report};
use crate::words::Words;

/// What they may spend for the text as a whole, and for each of its symbols, unless the exact scan
/// is on course to end.
const WORK: u64 = 1 << 28;
const WORK_PER_SYMBOL: u64 = 1 << 13;

pub(super) struct Together<'a> {
    words: Words<'a>,
    terms: Terms,
    table: &'a Mutex<Table>,
    /// The exact scan that goes first.
    leader: Method,
    /// The records that it has finished, and its work when it finished the last.
    progress: (usize, u64),
    phase: Phase,
    is_settled: bool,
}

impl<'a> Together<'a> {
    /// The client, and the provers that it starts with.
    pub(super) fn new(
        words: Words<'a>,
        terms: Terms,
        table: &'a Mutex<Table>,
    ) -> (Self, Vec<Candidate<'a>>) {
        let first =
            sweep::candidate(words, table).unwrap_or_else(|| shared::jumps(words, table)).needed();
        let leader = first.method;
        let is_settled = lock(table).is_settled();
        (
            Self {
                words,
                terms,
                table,
                leader,
                progress: (0, 0),
                phase: Phase::Opening,
                is_settled,
            },
            vec![first],
        )
    }

    fn most_work(&self) -> u64 {
        WORK + WORK_PER_SYMBOL * self.words.size()
    }
}

impl<'a> Client<'a> for Together<'a> {
    fn learn(&mut self, Report { method, work, finding, .. }: Report, spent: u64) -> Change<'a> {
        let mut change = Change::default();
        let mut table = lock(self.table);
        self.is_settled = table.is_settled();
        let (Finding::Records(finished), true) = (finding, method == self.leader) else {
            return change;
        };
        if finished > self.progress.0 {
            self.progress = (finished, work);
        }
        // The record under way may take as long again.
        let left = (work as f64 / finished as f64 * (table.len() - finished) as f64)
            .max((work - self.progress.1) as f64);
        if self.phase == Phase::Opening {
            if self.is_settled
                || spent < self.terms.allowance()
                || left <= jump::setup(self.words) as f64
            {
                return change;
            }
            change.admitted.push(shared::passes(self.words, self.table));
            change.admitted.extend(
                (self.leader != Method::Jump).then(|| shared::jumps(self.words, self.table)),
            );
        }
        let has_stalled = work - self.progress.1 > self.most_work() / 16;
        self.phase = if has_stalled || left > self.most_work() as f64 {
            Phase::Hopeless
        } else {
            Phase::Promising
        };
        change
    }

    fn situation(&self) -> Situation {
        Situation::default()
    }

    fn phase(&self) -> (Phase, Option<Method>) {
        (self.phase, Some(self.leader))
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        let most_work = if self.phase == Phase::Hopeless { self.most_work() } else { u64::MAX };
        Terms { most_work, ..self.terms }.work_wanted(self.is_settled, spent)
    }
}
