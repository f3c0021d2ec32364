//! The stream engine: the greedy scan over two cursors, in memory fixed at the start.

use crate::Error;
use crate::blocks::Blocks;
use crate::kernel::Kernel;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover};
use crate::words::{Position, Words};

const LETTERS_PER_UNIT: u64 = 2;

pub(crate) fn start<'a>(words: Words<'a>, start: &Position) -> Result<Box<dyn Prover + 'a>, Error> {
    Ok(if words.pattern.is_bytes() && words.text.is_bytes() {
        Box::new(Stream::<u8>::new(words, start)?)
    } else {
        Box::new(Stream::<u32>::new(words, start)?)
    })
}

struct Stream<'a, L> {
    pattern: Blocks<'a, L>,
    text: Blocks<'a, L>,
}

impl<'a, L: Kernel> Stream<'a, L> {
    fn new(words: Words<'a>, start: &Position) -> Result<Self, Error> {
        Ok(Self {
            pattern: Blocks::new(words.pattern, &start.matched).map_err(Error::Pattern)?,
            text: Blocks::new(words.text, &start.scanned).map_err(Error::Text)?,
        })
    }

    fn position(&self) -> Position {
        Position::new(self.pattern.position(), self.text.position())
    }
}

impl<L: Kernel> Prover for Stream<'_, L> {
    fn run(&mut self, work: u64, _reached: &Position) -> Result<Finding, Error> {
        let until = self.text.consumed() + work * LETTERS_PER_UNIT;
        loop {
            let pattern = self.pattern.peek().map_err(Error::Pattern)?;
            let text = self.text.peek().map_err(Error::Text)?;
            if pattern.is_empty() || text.is_empty() {
                return Ok(Finding::Ends(self.position()));
            }
            let (matched, scanned) = L::scan(pattern, text);
            self.pattern.consume(matched);
            self.text.consume(scanned);
            if self.text.consumed() >= until {
                return Ok(Finding::Passes(self.position()));
            }
        }
    }

    fn effort(&self) -> Effort {
        Effort::new(
            Method::Stream,
            self.text.consumed().div_ceil(LETTERS_PER_UNIT),
            self.text.consumed(),
        )
    }
}
