//! The provers that serve all records together, as a client of the scheduler.

use std::sync::Mutex;

use super::standings::{Standings, lock};
use super::{shared, sweep};
use crate::decide::prover::{Candidate, Finding, Situation};
use crate::decide::schedule::{Change, Client, Outlook, Report};
use crate::decide::terms::Terms;
use crate::methods::jump;
use crate::outcome::Method;
use crate::support::words::Words;

/// What they may spend for the text as a whole, and for each of its symbols, unless the exact scan
/// is on course to end.
const WORK: u64 = 1 << 28;
const WORK_PER_SYMBOL: u64 = 1 << 13;

pub(super) struct Together<'a> {
    words: Words<'a>,
    terms: Terms,
    standings: &'a Mutex<Standings>,
    /// The exact scan that goes first.
    leader: Method,
    /// The records that it has finished, and its work when it finished the last.
    progress: (usize, u64),
    outlook: Outlook,
    is_settled: bool,
}

impl<'a> Together<'a> {
    /// The client, and the provers that it starts with.
    pub(super) fn new(
        words: Words<'a>,
        terms: Terms,
        standings: &'a Mutex<Standings>,
    ) -> (Self, Vec<Candidate<'a>>) {
        let first = sweep::candidate(words, standings)
            .unwrap_or_else(|| shared::jumps(words, standings))
            .needed();
        let leader = first.method;
        let is_settled = lock(standings).is_settled();
        (
            Self {
                words,
                terms,
                standings,
                leader,
                progress: (0, 0),
                outlook: Outlook::Opening,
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
        let mut standings = lock(self.standings);
        self.is_settled = standings.is_settled();
        let (Finding::Records(finished), true) = (finding, method == self.leader) else {
            return change;
        };
        if finished > self.progress.0 {
            self.progress = (finished, work);
        }
        // The record under way may take as long again.
        let left = (work as f64 / finished as f64 * (standings.len() - finished) as f64)
            .max((work - self.progress.1) as f64);
        if self.outlook == Outlook::Opening {
            if self.is_settled
                || spent < self.terms.allowance()
                || left <= jump::setup(self.words) as f64
            {
                return change;
            }
            change.admitted.push(shared::passes(self.words, self.standings));
            change.admitted.extend(
                (self.leader != Method::Jump).then(|| shared::jumps(self.words, self.standings)),
            );
        }
        let has_stalled = work - self.progress.1 > self.most_work() / 16;
        self.outlook = if has_stalled || left > self.most_work() as f64 {
            Outlook::Hopeless
        } else {
            Outlook::Promising
        };
        change
    }

    fn situation(&self) -> Situation {
        Situation::default()
    }

    fn outlook(&self) -> (Outlook, Option<Method>) {
        (self.outlook, Some(self.leader))
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        let most_work = if self.outlook == Outlook::Hopeless { self.most_work() } else { u64::MAX };
        Terms { most_work, ..self.terms }.work_wanted(self.is_settled, spent)
    }
}
