//! The jump engine and the passes with a writer, behind interfaces that hide the type of their numbers.

use std::ops::Range;

use slp_core::UBig;

use crate::Error;
use crate::certificate::writer::{Output, Part, Writer};
use crate::decide::prover::Side;
use crate::methods::bounds::Pass;
use crate::methods::jump::{Jump, Legs};
use crate::support::finger::Finger;
use crate::support::normal::{Id, Normal};
use crate::support::number::{Number, Wide, with_number};
use crate::support::words::{Position, Words};

pub(super) trait WritingJump {
    fn writer(&mut self) -> &mut Writer;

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
) -> Box<dyn WritingJump> {
    let writer = Writer::new(&output.lines, pattern, side);
    // Few widths, since writing numbers takes about as long as computing with them.
    with_number!(pattern.word_length(), N => {
        Box::new(Jump::new(Finger::<N>::new(pattern), text, legs, from, output.memory, writer))
    }; 128: u128, 512: Wide<512, 8>)
}

impl<N: Number> WritingJump for Jump<N, Writer> {
    fn writer(&mut self) -> &mut Writer {
        &mut self.writer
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
    jump: &mut Jump<N, Writer>,
    node: Id,
    entry: N,
    end: UBig,
    output: &mut Output,
) -> Result<Part, Error> {
    jump.restart(node, entry.clone());
    output.run(|work| jump.run_leg(jump.steps_after(work)))?;
    jump.claim_unfinished();
    let rule = jump.writer.rule(&jump.text, node);
    Ok(jump.writer.part(rule, &entry.to_big(), Position::new(jump.at.to_big(), end)))
}

pub(super) trait WritingPass {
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
) -> Result<Box<dyn WritingPass>, Error> {
    let writer = |pattern: &Normal| {
        let writer = Writer::new(&output.lines, pattern, side);
        output.lines.pattern(writer.setting.word);
        writer
    };
    Ok(with_number!(words.pattern.length(), N => {
        let mut pass = Pass::<N, Writer>::new(words, writer, output.control)?;
        pass.limit_memory(output.memory);
        Box::new((pass, words.pattern.length()))
    }; 128: u128))
}

impl<N: Number> WritingPass for (Pass<N, Writer>, UBig) {
    fn begin(&mut self, precision: u32) {
        self.0.begin(self.0.writer.setting.side, precision);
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
        let side = pass.writer.setting.side;
        let until = pass.work().saturating_add(work);
        pass.enter(legs.iter().copied(), entry, &target);
        let end = |pass: &Pass<N, Writer>| match side {
            Side::Lower => Some(pass.at.to_big()).filter(|at| *at >= target),
            Side::Upper => Some(pass.at.to_big() + pass.letters_left()).filter(|at| *at < target),
        };
        output.run(|slice| {
            pass.run(pass.work() + slice) || end(pass).is_some() || pass.work() > until
        })?;
        Ok(end(pass).map(|matched| {
            let rule = pass.claim(&legs, entry);
            pass.writer.part(rule, entry, Position::new(matched, range.end.clone()))
        }))
    }
}
