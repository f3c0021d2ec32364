//! A word read through one reusable block.

use slp_core::{Cursor, Error, Grammar, Letter, UBig};

/// Two blocks of bytes fit in a first-level cache. Reading starts small, since many scans end soon.
const LARGEST: usize = 1 << 13;
const FIRST: usize = 1 << 8;

pub(crate) struct Blocks<'a, L> {
    cursor: Cursor<'a, L>,
    block: Vec<L>,
    next: usize,
    end: usize,
    start: UBig,
    consumed: u64,
}

impl<'a, L: Letter> Blocks<'a, L> {
    pub(crate) fn new(grammar: &'a Grammar, start: &UBig) -> Result<Self, Error> {
        let cursor = grammar.cursor(start)?;
        let block = vec![L::default(); LARGEST];
        Ok(Self { cursor, block, next: 0, end: 0, start: start.clone(), consumed: 0 })
    }

    /// Some of the next letters; none only at the end of the word.
    #[inline]
    pub(crate) fn peek(&mut self) -> Result<&[L], Error> {
        if self.next == self.end {
            let size = (2 * self.end).clamp(FIRST, LARGEST);
            self.next = 0;
            self.end = self.cursor.read(&mut self.block[..size])?;
        }
        Ok(&self.block[self.next..self.end])
    }

    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        self.next += count;
        self.consumed += count as u64;
    }

    pub(crate) fn consumed(&self) -> u64 {
        self.consumed
    }

    pub(crate) fn position(&self) -> UBig {
        &self.start + self.consumed
    }
}
