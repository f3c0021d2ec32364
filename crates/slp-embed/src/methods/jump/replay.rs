//! The jump engine as it runs again for a certificate, behind an interface that hides its numbers' type.

use std::rc::Rc;

use slp_core::UBig;

use super::{Jump, Legs};
use crate::Error;
use crate::certificate::writer::{Claim, Output, Part, Writer};
use crate::decide::prover::Side;
use crate::support::finger::Finger;
use crate::support::normal::{Id, Normal};
use crate::support::number::{Number, Wide, with_number};
use crate::support::words::{Position, Words};

pub(crate) trait WritingJump {
    /// The certificate's rule for the word in which it scans.
    fn word(&self) -> Id;

    /// Scans the leg that it was made for, which ends after so many letters of the text.
    fn scan_leg(&mut self, end: &UBig, output: &mut Output) -> Result<Part, Error>;

    /// Scans a record from the pattern's start.
    fn scan_record(&mut self, record: usize, output: &mut Output) -> Result<Rc<Claim>, Error>;
}

pub(crate) fn engine(
    pattern: &Normal,
    text: Normal,
    legs: Legs,
    from: &Position,
    side: Side,
    output: &Output,
) -> Box<dyn WritingJump> {
    let writer = Writer::new(&output.lines, pattern, side);
    // Few widths will do, since writing numbers takes about as long as computing with them.
    with_number!(pattern.word_length(), N => {
        Box::new(Jump::new(Finger::<N>::new(pattern), text, legs, from, output.memory, writer))
    }; 128: u128, 512: Wide<512, 8>)
}

/// A part for the scan between two points on its way.
pub(crate) fn span(
    words: Words,
    from: &Position,
    to: &Position,
    side: Side,
    output: &mut Output,
) -> Result<Part, Error> {
    let (pattern, text) = words.normal_forms(output.control)?;
    // A scan that completes the pattern stops by itself.
    let is_last = to.matched == words.pattern.length();
    let end = if is_last { words.text.length() } else { to.scanned.clone() };
    let mut jump = engine(&pattern, text, Legs::Until(&end), from, side, output);
    output.lines.pattern(jump.word());
    let part = jump.scan_leg(&end, output)?;
    assert_eq!(part.end.matched, to.matched, "the scan went this way before");
    Ok(part)
}

impl<N: Number> WritingJump for Jump<N, Writer> {
    fn word(&self) -> Id {
        self.writer.setting.word
    }

    fn scan_leg(&mut self, end: &UBig, output: &mut Output) -> Result<Part, Error> {
        let leg = self.next_leg().expect("the leg has letters");
        let entry = self.at.clone();
        scan(self, leg, entry, end.clone(), output)
    }

    fn scan_record(&mut self, record: usize, output: &mut Output) -> Result<Rc<Claim>, Error> {
        let root = self.text.roots[record].expect("the record has letters");
        let part = scan(self, root, N::ZERO, self.text.length(root).clone(), output)?;
        Ok(part.claim())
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
