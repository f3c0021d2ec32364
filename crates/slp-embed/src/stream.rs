//! The stream engine: the greedy scan over two cursors, in memory fixed at the start.

use std::time::Instant;

use crate::blocks::Blocks;
use crate::check::Words;
use crate::driver::Scan;
use crate::kernel::Kernel;
use crate::{Error, Position, Stats};

pub(crate) fn start<'a>(words: Words<'a>, start: &Position) -> Result<Box<dyn Scan + 'a>, Error> {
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
}

impl<L: Kernel> Scan for Stream<'_, L> {
    fn run(&mut self, until: Instant) -> Result<bool, Error> {
        loop {
            let pattern = self.pattern.peek().map_err(Error::Pattern)?;
            let text = self.text.peek().map_err(Error::Text)?;
            if pattern.is_empty() || text.is_empty() {
                return Ok(true);
            }
            let (matched, scanned) = L::scan(pattern, text);
            self.pattern.consume(matched);
            self.text.consume(scanned);
            if Instant::now() >= until {
                return Ok(false);
            }
        }
    }

    fn position(&self) -> Position {
        Position { matched: self.pattern.position(), scanned: self.text.position() }
    }

    fn report(&self, stats: &mut Stats) {
        stats.streamed += self.text.consumed();
    }
}
