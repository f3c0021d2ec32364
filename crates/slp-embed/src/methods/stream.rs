//! The stream engine: the greedy scan over two cursors, in memory fixed at the start.

use slp_core::Control;

use super::{Method, Module, jump, walk};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::schedule::Change;
use crate::decide::tuning::lead::{JUMP_MARGIN, PLAIN_STREAMING_WEIGHT, WALK_SETUP_PART};
use crate::decide::tuning::stream::LETTERS_PER_UNIT;
use crate::decide::tuning::walk::WORK_PER_LETTER;
use crate::options::Engine;
use crate::support::blocks::Blocks;
use crate::support::kernel::Kernel;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Stream, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let joins = matches!(event, Event::Start) && question.allows(Engine::Stream);
    Change::admitting(joins.then(|| candidate(question.words).needed()))
}

/// What a unit of streaming counts for beside one of skipping rules.
pub(crate) fn weight(question: &Question) -> f64 {
    if question.is_plain { PLAIN_STREAMING_WEIGHT } else { 1.0 }
}

/// Skipping rules is worth its setup only if the stream would need more work than this.
pub(crate) fn worth_skipping(question: &Question) -> f64 {
    let words = question.words;
    if !question.is_plain {
        return JUMP_MARGIN * jump::setup(words) as f64;
    }
    // The walk's whole cost can be predicted, so it needs no margin.
    let letters = (words.pattern.length() - &question.start.matched).to_f64().value();
    let setup = walk::setup(words) as f64 / WALK_SETUP_PART;
    (setup + WORK_PER_LETTER as f64 * letters) / weight(question)
}

/// It alone does not verify the words, and so can start at once on a file of any size.
pub(crate) fn candidate(words: Words<'_>) -> Candidate<'_> {
    Candidate::new(Method::Stream, Role::Stream, 0, move |from, _| start(words, from, u64::MAX))
}

/// The scan from `start`, with a pause whenever it has read `spacing` more letters.
pub(crate) fn start<'a>(
    words: Words<'a>,
    start: &Position,
    spacing: u64,
) -> Result<Box<dyn Prover + 'a>, Error> {
    Ok(if words.pattern.is_bytes() && words.text.is_bytes() {
        Box::new(Stream::<u8>::new(words, start, spacing)?)
    } else {
        Box::new(Stream::<u32>::new(words, start, spacing)?)
    })
}

/// The scan of the reversed words, from `start` until either has come to `end`.
pub(crate) fn start_backward<'a>(
    words: Words<'a>,
    start: &Position,
    end: &Position,
) -> Result<Box<dyn Prover + 'a>, Error> {
    Ok(if words.pattern.is_bytes() && words.text.is_bytes() {
        Box::new(Stream::<u8>::backward(words, start, end)?)
    } else {
        Box::new(Stream::<u32>::backward(words, start, end)?)
    })
}

struct Stream<'a, L> {
    pattern: Blocks<'a, L>,
    text: Blocks<'a, L>,
    spacing: u64,
}

impl<'a, L: Kernel> Stream<'a, L> {
    fn new(words: Words<'a>, start: &Position, spacing: u64) -> Result<Self, Error> {
        Ok(Self {
            pattern: Blocks::new(words.pattern, &start.matched).map_err(Error::Pattern)?,
            text: Blocks::new(words.text, &start.scanned).map_err(Error::Text)?,
            spacing,
        })
    }

    fn backward(words: Words<'a>, start: &Position, end: &Position) -> Result<Self, Error> {
        Ok(Self {
            pattern: Blocks::backward(words.pattern, &start.matched..&end.matched)
                .map_err(Error::Pattern)?,
            text: Blocks::backward(words.text, &start.scanned..&end.scanned)
                .map_err(Error::Text)?,
            spacing: u64::MAX,
        })
    }

    fn position(&self) -> Position {
        Position::new(self.pattern.position(), self.text.position())
    }
}

impl<L: Kernel> Prover for Stream<'_, L> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.text.consumed() + work * LETTERS_PER_UNIT;
        let pause = (self.text.consumed() / self.spacing + 1).saturating_mul(self.spacing);
        loop {
            let before_pause = usize::try_from(pause - self.text.consumed()).unwrap_or(usize::MAX);
            let pattern = self.pattern.peek().map_err(Error::Pattern)?;
            let text = self.text.peek().map_err(Error::Text)?;
            if pattern.is_empty() || text.is_empty() {
                return Ok(Finding::Ends(self.position()));
            }
            let (matched, scanned) = L::scan(pattern, &text[..text.len().min(before_pause)]);
            self.pattern.consume(matched);
            self.text.consume(scanned);
            if self.text.consumed() == pause {
                return Ok(Finding::Pauses(self.position()));
            }
            if self.text.consumed() >= until {
                return Ok(Finding::Passes(self.position()));
            }
        }
    }

    fn spent(&self) -> Spent {
        let letters = self.text.consumed();
        Spent::new(letters.div_ceil(LETTERS_PER_UNIT), letters)
    }
}
