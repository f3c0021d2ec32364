//! The jump engine and the passes over all records, each with one cache for them all.

use std::sync::Mutex;

use slp_core::{Control, UBig};

use super::standings::{Reason, Standings, lock};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Side, Situation};
use crate::methods::bounds::{self, EXACT, FIRST_PRECISION, Pass, with_pass_number};
use crate::methods::jump::{self, Jump, Legs};
use crate::outcome::{Effort, Method};
use crate::support::finger::Finger;
use crate::support::number::Number;
use crate::support::words::{Position, Words};

/// So that a hard record holds up no easy one, each gets this much work, and then four times as much.
const FIRST_ROUND: u64 = 1 << 20;
/// What it takes to begin on a record.
const WORK_PER_RECORD: u64 = 64;

pub(super) fn jumps<'a>(words: Words<'a>, standings: &'a Mutex<Standings>) -> Candidate<'a> {
    Candidate::on(words, Method::Jump, Role::Scan, jump::setup(words), move |_, control| {
        let (pattern, text) = words.normal_forms(control)?;
        Ok(with_pass_number!(words, N => Box::new(Jumps {
            jump: Jump::<N>::new(Finger::new(&pattern), text, Legs::AnyWords, &Position::default(), 0, ()),
            rounds: Rounds::new(standings),
            finished: 0,
        })))
    })
}

pub(super) fn passes<'a>(words: Words<'a>, standings: &'a Mutex<Standings>) -> Candidate<'a> {
    Candidate::on(words, Method::Bounds, Role::Bound, bounds::setup(words), move |_, control| {
        let rounds = Rounds::new(standings);
        let length = words.pattern.length();
        Ok(with_pass_number!(words, N => {
            let mut pass = Pass::<N>::new(words, |_| (), control)?;
            pass.begin(Side::Lower, FIRST_PRECISION);
            Box::new(Passes { pass, rounds, length })
        }))
    })
}

/// Goes through the open records again and again.
struct Rounds<'a> {
    standings: &'a Mutex<Standings>,
    round: u32,
    next: usize,
    /// The record under way, and the work before it.
    current: Option<(usize, u64)>,
    work: u64,
}

impl<'a> Rounds<'a> {
    fn new(standings: &'a Mutex<Standings>) -> Self {
        Self { standings, round: 0, next: 0, current: None, work: 0 }
    }

    /// The next open record, in this round or the next.
    fn advance(&mut self) -> Option<usize> {
        let standings = lock(self.standings);
        let record = (self.next..standings.len())
            .chain(0..self.next)
            .find(|&record| standings.is_open(record))?;
        self.round += u32::from(record < self.next);
        (self.next, self.work) = (record + 1, self.work + WORK_PER_RECORD);
        Some(record)
    }
}

struct Jumps<'a, N> {
    jump: Jump<N>,
    rounds: Rounds<'a>,
    finished: usize,
}

impl<N: Number> Prover for Jumps<'_, N> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.effort().work + work;
        while let now = self.effort().work
            && now < until
        {
            let Self { jump, rounds, .. } = &mut *self;
            let left = until - now;
            let Some((record, before)) = rounds.current else {
                let Some(record) = rounds.advance() else { return Ok(Finding::Exhausted) };
                // An empty record has its figures from its length.
                jump.text.roots[record].into_iter().for_each(|root| jump.restart(root, N::ZERO));
                rounds.current = Some((record, now));
                continue;
            };
            let has_ended = jump.run_leg(jump.steps_after(left.min(FIRST_ROUND)));
            if has_ended {
                lock(rounds.standings).learn(
                    record,
                    jump.at.to_big()..=jump.at.to_big(),
                    Reason::Jumped,
                );
            }
            if has_ended || now - before >= FIRST_ROUND << (2 * rounds.round).min(40) {
                rounds.current = None;
            }
            self.finished += usize::from(has_ended);
        }
        Ok(Finding::Records(self.finished))
    }

    fn effort(&self) -> Effort {
        let effort = self.jump.spent(Method::Jump);
        Effort { work: effort.work + self.rounds.work, ..effort }
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.jump.limit_memory(bytes);
    }
}

/// A round of lower passes and one of upper ones, at rising precision.
struct Passes<'a, N> {
    pass: Pass<N>,
    rounds: Rounds<'a>,
    length: UBig,
}

impl<N: Number> Prover for Passes<'_, N> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.effort().work + work;
        let Self { pass, rounds, length } = self;
        let plan = |round: u32| {
            ([Side::Lower, Side::Upper][round as usize % 2], FIRST_PRECISION + round / 2)
        };
        while pass.work() + rounds.work < until {
            let Some((record, _)) = rounds.current else {
                let round = rounds.round;
                let Some(record) = rounds.advance() else { return Ok(Finding::Exhausted) };
                if let (side, precision) = plan(rounds.round)
                    && rounds.round > round
                {
                    pass.begin(side, precision);
                }
                pass.enter(pass.text.normal.roots[record], &UBig::ZERO, length);
                rounds.current = Some((record, 0));
                continue;
            };
            if pass.run(until - rounds.work) {
                let at = pass.at.to_big();
                let (side, precision) = plan(rounds.round);
                let (matched, precision) = match side {
                    _ if pass.is_exact() => (at.clone()..=at, EXACT),
                    Side::Lower => (at..=length.clone(), precision),
                    Side::Upper => (UBig::ZERO..=at, precision),
                };
                lock(rounds.standings).learn(record, matched, Reason::Passed(precision));
                rounds.current = None;
            }
        }
        Ok(Finding::Nothing)
    }

    fn effort(&self) -> Effort {
        let effort = self.pass.effort();
        Effort { work: effort.work + self.rounds.work, ..effort }
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.pass.limit_memory(bytes);
    }
}
