//! The provers that serve all records together, as a client of the scheduler.

use std::sync::Mutex;

use super::standings::{Standings, lock};

use crate::decide::prover::{Candidate, Finding, Role, Situation};
use crate::decide::question::{Event, Question};
use crate::decide::schedule::{Change, Client, Outlook, Report};
use crate::decide::terms::Terms;
use crate::decide::tuning::records::{SHARED_WORK, STALL_PART, WORK_PER_SYMBOL};
use crate::methods::{self, Method, jump};
use crate::support::words::{Position, Words};

pub(super) struct Together<'a> {
    question: Question<'a>,
    standings: &'a Mutex<Standings>,
    /// The exact scan that goes first.
    leader: Method,
    /// The records that it has finished.
    finished: usize,
    /// Its work when it finished the last of them.
    work_at_finish: u64,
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
        let question = Question::new(words, Position::default(), terms);
        let starters = methods::at(&question, &Event::RecordsStart(standings)).admitted;
        let together = Self {
            question,
            standings,
            leader: starters[0].method,
            finished: 0,
            work_at_finish: 0,
            outlook: Outlook::Opening,
            is_settled: lock(standings).is_settled(),
        };
        (together, starters)
    }

    fn most_work(&self) -> u64 {
        SHARED_WORK + WORK_PER_SYMBOL * self.question.words.size()
    }
}

impl<'a> Client<'a> for Together<'a> {
    fn learn(&mut self, Report { method, work, finding, .. }: Report, spent: u64) -> Change<'a> {
        let mut change = Change::default();
        let mut standings = lock(self.standings);
        self.is_settled = standings.is_settled();
        let finished = match finding {
            Finding::Records(finished) if method == self.leader => finished,
            _ => return change,
        };
        if finished > self.finished {
            self.finished = finished;
            self.work_at_finish = work;
        }
        let work_per_record = work as f64 / finished as f64;
        let on_this_record = work - self.work_at_finish;
        // The record under way may take as long again.
        let left =
            (work_per_record * (standings.len() - finished) as f64).max(on_this_record as f64);
        if self.outlook == Outlook::Opening {
            let is_within_allowance = spent < self.question.terms.allowance();
            let ends_before_others_start = left <= jump::setup(self.question.words) as f64;
            if self.is_settled || is_within_allowance || ends_before_others_start {
                return change;
            }
            change = methods::at(&self.question, &Event::RecordsOpened(self.standings));
        }
        let has_stalled = on_this_record > self.most_work() / STALL_PART;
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

    fn outlook(&self) -> Outlook {
        self.outlook
    }

    fn leads(&self, method: Method, _: Role) -> bool {
        method == self.leader
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        let most_work = if self.outlook == Outlook::Hopeless { self.most_work() } else { u64::MAX };
        Terms { most_work, ..self.question.terms }.work_wanted(self.is_settled, spent)
    }
}
