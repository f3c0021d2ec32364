//! A pass as it runs again for a certificate, behind an interface that hides its numbers' type.

use std::ops::Range;

use slp_core::UBig;

use super::pass::Pass;
use super::passes::{EXACT, sentence};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::{Conclusion, Output, Part, Writer};
use crate::decide::prover::Side;
use crate::decide::reason::{Argument, Parse, Replay, Span};
use crate::outcome::Proof;
use crate::support::normal::Normal;
use crate::support::number::{Number, with_number};
use crate::support::words::{Position, Words};

/// A pass went on from a point on the scan's way, and left out a suffix that the words have in common.
pub(super) struct Passed {
    pub(super) from: Position,
    pub(super) parse: Parse,
    pub(super) precision: u32,
    pub(super) suffix: UBig,
    pub(super) work: u64,
}

impl Argument for Passed {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        Some(sentence(self.parse, embeds))
    }

    /// Most passes do as well from the end of the common prefix, which spares the claims of the exact
    /// scan. And where another memory has made a pass differ, it may need more precision.
    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        route.parse = self.parse;
        let prefix_end = self.end_of_common_prefix(&route.reason.spans);
        let is_worth_trying = prefix_end != self.from && self.precision != EXACT;
        let early = is_worth_trying.then_some((&prefix_end, self.precision, 2 * self.work));
        let certain = (self.precision..).map(|precision| (&self.from, precision, u64::MAX));

        let grammars = route.grammars(self.parse)?;
        let mut pass = engine(Words::of(&grammars), route.side, route.output)?;
        let end = route.given.text.length() - &self.suffix;
        for (start, precision, most_work) in early.into_iter().chain(certain) {
            pass.begin(precision);
            let attempt = Attempt {
                record: 0,
                letters: &start.scanned..&end,
                entry: &start.matched,
                suffix: &self.suffix,
                most_work,
            };
            if let Some(part) = pass.attempt(&attempt, route.output)? {
                route.scan_to(start)?;
                route.push(part);
                return route.finish();
            }
        }
        unreachable!("an exact pass gives the verdict")
    }
}

impl Passed {
    /// The end of the words' common prefix, if it was found and is no later than the pass's start.
    fn end_of_common_prefix(&self, spans: &[Span]) -> Position {
        let is_prefix = |span: &&Span| {
            span.replay == Replay::Equal
                && span.to.is_on_main_diagonal()
                && span.to.scanned <= self.from.scanned
        };
        spans.iter().find(is_prefix).map(|span| span.to.clone()).unwrap_or_default()
    }
}

/// A pass that is to decide the question.
pub(super) struct Attempt<'a> {
    pub(super) record: usize,
    /// The letters of that record which it reads.
    pub(super) letters: Range<&'a UBig>,
    pub(super) entry: &'a UBig,
    /// So many letters after those are common to both words.
    pub(super) suffix: &'a UBig,
    pub(super) most_work: u64,
}

pub(super) trait WritingPass {
    /// Begins anew, at a precision.
    fn begin(&mut self, precision: u32);

    /// A part for the pass, if it decides the question.
    fn attempt(&mut self, attempt: &Attempt, output: &mut Output) -> Result<Option<Part>, Error>;
}

pub(super) fn engine(
    words: Words,
    side: Side,
    output: &Output,
) -> Result<Box<dyn WritingPass>, Error> {
    let writer = |pattern: &Normal| {
        let writer = Writer::new(&output.lines, pattern, side);
        output.lines.pattern(writer.setting.word);
        writer
    };
    let length = words.pattern.length();
    Ok(with_number!(length, N => {
        let mut pass = Pass::<N, Writer>::new(words, writer, output.control)?;
        pass.limit_memory(output.memory);
        Box::new(Replayed { pass, length })
    }; 128: u128))
}

struct Replayed<N> {
    pass: Pass<N, Writer>,
    /// The pattern's length.
    length: UBig,
}

impl<N: Number> WritingPass for Replayed<N> {
    fn begin(&mut self, precision: u32) {
        self.pass.begin(self.pass.writer.setting.side, precision);
    }

    fn attempt(&mut self, attempt: &Attempt, output: &mut Output) -> Result<Option<Part>, Error> {
        let pass = &mut self.pass;
        let legs = pass.text.slice(pass.text.normal.roots[attempt.record], attempt.letters.clone());
        let target = &self.length - attempt.suffix;
        let side = pass.writer.setting.side;
        let until = pass.work().saturating_add(attempt.most_work);
        pass.enter(legs.iter().copied(), attempt.entry, &target);
        let deciding_exit = |pass: &Pass<N, Writer>| match side {
            Side::Lower => Some(pass.at.to_big()).filter(|at| *at >= target),
            Side::Upper => Some(pass.at.to_big() + pass.letters_left()).filter(|at| *at < target),
        };
        output.run(|slice| {
            pass.run(pass.work() + slice) || deciding_exit(pass).is_some() || pass.work() > until
        })?;
        Ok(deciding_exit(pass).map(|matched| {
            let rule = pass.claim(&legs, attempt.entry);
            let end = Position::new(matched, attempt.letters.end.clone());
            pass.writer.part(rule, attempt.entry, end)
        }))
    }
}
