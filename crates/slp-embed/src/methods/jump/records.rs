//! The jump engine over all records, with one cache for them all.

use std::sync::{Arc, Mutex};

use slp_core::Control;

use super::replay::{self, WritingJump};
use super::{Jump, Legs, setup};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::reason::{Argument, Parse, Reason, Replay};
use crate::decide::records::{Rounds, Standings, lock};
use crate::decide::tuning::records::FIRST_ROUND;
use crate::methods::Method;
use crate::methods::bounds::with_pass_number;
use crate::outcome::Proof;
use crate::support::finger::Finger;
use crate::support::number::Number;
use crate::support::words::{Position, Words};

pub(super) fn candidate<'a>(words: Words<'a>, standings: &'a Mutex<Standings>) -> Candidate<'a> {
    let role = Role::Scan(Replay::Jump(Parse::Given));
    Candidate::on(words, Method::Jump, role, setup(words), move |_, control| {
        let (pattern, text) = words.normal_forms(control)?;
        let start = Position::default();
        Ok(with_pass_number!(words, N => Box::new(Jumps {
            jump: Jump::<N>::new(Finger::new(&pattern), text, Legs::AnyWords, &start, 0, ()),
            rounds: Rounds::new(standings),
            current: None,
            finished: 0,
            reason: Arc::new(Reason::new(Some(Method::Jump), Arc::new(Jumped))),
        })))
    })
}

struct Jumps<'a, N> {
    jump: Jump<N>,
    rounds: Rounds<'a>,
    /// The record under way, and the work before it.
    current: Option<(usize, u64)>,
    finished: usize,
    reason: Arc<Reason>,
}

impl<N: Number> Prover for Jumps<'_, N> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.spent().work + work;
        while let now = self.spent().work
            && now < until
        {
            let jump = &mut self.jump;
            let Some((record, before)) = self.current else {
                let Some(record) = self.rounds.advance() else { return Ok(Finding::Exhausted) };
                // An empty record has its figures from its length.
                if let Some(root) = jump.text.roots[record] {
                    jump.restart(root, N::ZERO);
                }
                self.current = Some((record, now));
                continue;
            };
            let has_ended = jump.run_leg(jump.steps_after((until - now).min(FIRST_ROUND)));
            if has_ended {
                let matched = jump.at.to_big();
                lock(self.rounds.standings).learn(record, matched.clone()..=matched, &self.reason);
                self.finished += 1;
            }
            let allowed = FIRST_ROUND << (2 * self.rounds.round).min(40);
            if has_ended || now - before >= allowed {
                self.current = None;
            }
        }
        Ok(Finding::Records(self.finished))
    }

    fn spent(&self) -> Spent {
        self.jump.spent().and(self.rounds.work)
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.jump.limit_memory(bytes);
    }
}

/// A record was scanned to its end, with the cache of all records.
pub(crate) struct Jumped;

impl Argument for Jumped {
    fn proof(&self) -> Proof {
        Proof::Scan
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        None
    }

    /// The engine keeps its cache from record to record, as it did in the check.
    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        let mut jump = match route.output.take_kept::<Box<dyn WritingJump>>() {
            Some(jump) => jump,
            None => {
                let (pattern, text) = route.given.normal_forms(route.output.control)?;
                let start = Position::default();
                replay::engine(&pattern, text, Legs::AnyWords, &start, route.side, route.output)
            }
        };
        route.output.lines.pattern(jump.word());
        let claim = jump.scan_record(route.record, route.output)?;
        route.output.keep(jump);
        Ok(Conclusion::Claim(claim))
    }
}
