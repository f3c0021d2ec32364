//! The jump engine and the passes with a log, behind interfaces that hide the type of their numbers.

use std::ops::Range;

use slp_core::UBig;

use crate::Error;
use crate::bounds::Pass;
use crate::finger::Finger;
use crate::jump::{Jump, Legs};
use crate::log::{Log, Output, Part};
use crate::normal::{Id, Normal};
use crate::number::{Number, Wide, with_number};
use crate::prover::Side;
use crate::words::{Position, Words};

pub(super) trait LoggedJump {
    fn log(&mut self) -> &mut Log;

    /// Scans the leg that it was made for, which ends after so many letters of the text.
    fn scan_leg(&mut self, end: &UBig, output: &mut Output) -> Result<Part, Error>;

    /// Scans a record from the pattern's start.
    fn scan_record(&mut self, record: usize, output: &mut Output) -> Result<Part, Error>;
}

pub(super) fn jump(
    pattern: &Normal,
    text: Normal,
    legs: Legs,
    from: &Position,
    side: Side,
    output: &Output,
) -> Box<dyn LoggedJump> {
    let log = Log::new(&output.lines, pattern, side);
    // Few widths, since writing numbers takes about as long as computing with them.
    with_number!(pattern.word_length(), N => {
        Box::new(Jump::new(Finger::<N>::new(pattern), text, legs, from, output.memory, log))
    }; 128: u128, 512: Wide<512, 8>)
}

impl<N: Number> LoggedJump for Jump<N, Log> {
    fn log(&mut self) -> &mut Log {
        &mut self.log
    }

    fn scan_leg(&mut self, end: &UBig, output: &mut Output) -> Result<Part, Error> {
        let leg = self.next_leg().expect("it has letters");
        let entry = self.at.clone();
        scan(self, leg, entry, end.clone(), output)
    }

    fn scan_record(&mut self, record: usize, output: &mut Output) -> Result<Part, Error> {
        let root = self.text.roots[record].expect("it has letters");
        scan(self, root, N::ZERO, self.text.length(root).clone(), output)
    }
}

fn scan<N: Number>(
    jump: &mut Jump<N, Log>,
    node: Id,
    entry: N,
    end: UBig,
    output: &mut Output,
) -> Result<Part, Error> {
    jump.restart(node, entry.clone());
    output.run(|work| jump.run_leg(jump.steps_after(work)))?;
    jump.log_unfinished();
    let rule = jump.log.rule(&jump.text, node);
    Ok(jump.log.part(rule, &entry.to_big(), Position::new(jump.at.to_big(), end)))
}

pub(super) trait LoggedPass {
    /// Begins anew, at a precision.
    fn begin(&mut self, precision: u32);

    /// A part for a pass over `range` of a record, from `entry`, if it decides the question within so
    /// much `work`. The `suffix` after that range is common to both words.
    fn attempt(
        &mut self,
        record: usize,
        range: Range<&UBig>,
        entry: &UBig,
        limits: (&UBig, u64),
        output: &mut Output,
    ) -> Result<Option<Part>, Error>;
}

pub(super) fn pass(
    words: Words,
    side: Side,
    output: &Output,
) -> Result<Box<dyn LoggedPass>, Error> {
    let log = |pattern: &Normal| {
        let log = Log::new(&output.lines, pattern, side);
        output.lines.pattern(log.setting.word);
        log
    };
    Ok(with_number!(words.pattern.length(), N => {
        let mut pass = Pass::<N, Log>::new(words, log, output.control)?;
        pass.limit_memory(output.memory);
        Box::new((pass, words.pattern.length()))
    }; 128: u128))
}

impl<N: Number> LoggedPass for (Pass<N, Log>, UBig) {
    fn begin(&mut self, precision: u32) {
        self.0.begin(self.0.log.setting.side, precision);
    }

    fn attempt(
        &mut self,
        record: usize,
        range: Range<&UBig>,
        entry: &UBig,
        (suffix, work): (&UBig, u64),
        output: &mut Output,
    ) -> Result<Option<Part>, Error> {
        let (pass, length) = self;
        let legs = pass.text.slice(pass.text.normal.roots[record], range.clone());
        let target = &*length - suffix;
        let side = pass.log.setting.side;
        let until = pass.work().saturating_add(work);
        pass.enter(legs.iter().copied(), entry, &target);
        let end = |pass: &Pass<N, Log>| match side {
            Side::Lower => Some(pass.at.to_big()).filter(|at| *at >= target),
            Side::Upper => Some(pass.at.to_big() + pass.letters_left()).filter(|at| *at < target),
        };
        output.run(|slice| {
            pass.run(pass.work() + slice) || end(pass).is_some() || pass.work() > until
        })?;
        Ok(end(pass).map(|matched| {
            let rule = pass.claim(&legs, entry);
            pass.log.part(rule, entry, Position::new(matched, range.end.clone()))
        }))
    }
}
