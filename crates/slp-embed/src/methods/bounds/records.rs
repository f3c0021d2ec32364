//! The passes over all records, with one memo for them all.

use std::sync::{Arc, Mutex};

use slp_core::{Control, UBig};

use super::pass::Pass;
use super::passes::{EXACT, sentence, setup, with_pass_number};
use super::replay::{self, Attempt, WritingPass};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Side, Situation, Spent};
use crate::decide::reason::{Argument, Parse, Reason};
use crate::decide::records::{Rounds, Standings, lock};
use crate::decide::tuning::passes::FIRST_PRECISION;
use crate::methods::Method;
use crate::outcome::Proof;
use crate::support::number::Number;
use crate::support::words::Words;

pub(super) fn candidate<'a>(words: Words<'a>, standings: &'a Mutex<Standings>) -> Candidate<'a> {
    Candidate::on(words, Method::Bounds, Role::Bound, setup(words), move |_, control| {
        let rounds = Rounds::new(standings);
        let length = words.pattern.length();
        Ok(with_pass_number!(words, N => {
            let mut pass = Pass::<N>::new(words, |_| (), control)?;
            pass.begin(Side::Lower, FIRST_PRECISION);
            Box::new(Passes { pass, rounds, current: None, length })
        }))
    })
}

/// A round of lower passes and one of upper ones, at rising precision.
struct Passes<'a, N> {
    pass: Pass<N>,
    rounds: Rounds<'a>,
    /// The record under way.
    current: Option<usize>,
    /// The pattern's length.
    length: UBig,
}

impl<N: Number> Passes<'_, N> {
    /// The side and the precision of this round.
    fn plan(&self) -> (Side, u32) {
        let round = self.rounds.round;
        let side = if round.is_multiple_of(2) { Side::Lower } else { Side::Upper };
        (side, FIRST_PRECISION + round / 2)
    }

    /// Begins on the next open record, if there is one.
    fn enter_next(&mut self) -> Option<usize> {
        let round_before = self.rounds.round;
        let record = self.rounds.advance()?;
        if self.rounds.round > round_before {
            let (side, precision) = self.plan();
            self.pass.begin(side, precision);
        }
        self.pass.enter(self.pass.text.normal.roots[record], &UBig::ZERO, &self.length);
        Some(record)
    }

    fn report(&self, record: usize) {
        let at = self.pass.at.to_big();
        let (side, precision) = self.plan();
        let (matched, precision) = match side {
            _ if self.pass.is_exact() => (at.clone()..=at, EXACT),
            Side::Lower => (at..=self.length.clone(), precision),
            Side::Upper => (UBig::ZERO..=at, precision),
        };
        let reason = Reason::new(Some(Method::Bounds), Arc::new(Passed { precision }));
        lock(self.rounds.standings).learn(record, matched, &Arc::new(reason));
    }
}

impl<N: Number> Prover for Passes<'_, N> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.spent().work + work;
        while self.spent().work < until {
            let Some(record) = self.current else {
                let Some(record) = self.enter_next() else { return Ok(Finding::Exhausted) };
                self.current = Some(record);
                continue;
            };
            if self.pass.run(until - self.rounds.work) {
                self.report(record);
                self.current = None;
            }
        }
        Ok(Finding::Nothing)
    }

    fn spent(&self) -> Spent {
        self.pass.spent().and(self.rounds.work)
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.pass.limit_memory(bytes);
    }
}

/// A pass of this precision has decided a record.
struct Passed {
    precision: u32,
}

/// The passes that a certificate keeps from record to record, each with its precision: one that takes
/// nearby results, and an exact one.
type Kept = [Option<(Box<dyn WritingPass>, u32)>; 2];

impl Argument for Passed {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        Some(sentence(Parse::Given, embeds))
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        let mut kept: Kept = route.output.take_kept().unwrap_or_default();
        let (pass, precision) = match &mut kept[usize::from(self.precision == EXACT)] {
            Some(pass) => pass,
            none => none.insert((replay::engine(route.given, route.side, route.output)?, 0)),
        };
        let text = route.given.text;
        let word = text.words().nth(route.record).expect("the record was checked");
        let zero = UBig::ZERO;
        let attempt = Attempt {
            record: route.record,
            letters: &zero..&text.rules().length(word),
            entry: &zero,
            suffix: &zero,
            most_work: u64::MAX,
        };
        // With another memo than in the check, a pass may need more precision.
        let mut wanted = self.precision;
        let part = loop {
            if *precision < wanted {
                *precision = wanted;
                pass.begin(wanted);
            }
            match pass.attempt(&attempt, route.output)? {
                Some(part) => break part,
                None => wanted = *precision + 1,
            }
        };
        route.output.keep(kept);
        Ok(Conclusion::Claim(part.claim()))
    }
}
