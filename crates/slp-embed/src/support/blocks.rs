//! A word read through one reusable block, from either end.

use std::ops::Range;

use slp_core::{Cursor, Error, Grammar, Letter, UBig};

use crate::decide::tuning::stream::{FIRST_BLOCK, LARGEST_BLOCK};

pub(crate) struct Blocks<'a, L> {
    cursor: Cursor<'a, L>,
    block: Vec<L>,
    next: usize,
    end: usize,
    start: UBig,
    consumed: u64,
    /// If it reads from the end: the word, and its letters that are still to be fetched.
    backward: Option<(&'a Grammar, Range<UBig>)>,
}

impl<'a, L: Letter> Blocks<'a, L> {
    pub(crate) fn new(grammar: &'a Grammar, start: &UBig) -> Result<Self, Error> {
        let cursor = grammar.cursor(start)?;
        let block = vec![L::default(); LARGEST_BLOCK];
        Ok(Self {
            cursor,
            block,
            next: 0,
            end: 0,
            start: start.clone(),
            consumed: 0,
            backward: None,
        })
    }

    /// Reads these `letters` of the reversed word.
    pub(crate) fn backward(grammar: &'a Grammar, letters: Range<&UBig>) -> Result<Self, Error> {
        let length = grammar.length();
        let backward = Some((grammar, &length - letters.end..&length - letters.start));
        Ok(Self { start: letters.start.clone(), backward, ..Self::new(grammar, &UBig::ZERO)? })
    }

    /// Fills the block with up to `size` letters, and returns how many there were.
    fn fetch(&mut self, size: usize) -> Result<usize, Error> {
        let Some((grammar, unread)) = &mut self.backward else {
            return self.cursor.read(&mut self.block[..size]);
        };
        let size = usize::try_from(&unread.end - &unread.start).map_or(size, |left| left.min(size));
        unread.end -= size;
        self.cursor.move_to(grammar, &unread.end)?;
        let count = self.cursor.read(&mut self.block[..size])?;
        self.block[..count].reverse();
        Ok(count)
    }

    /// Some of the next letters; none only at the end of the word.
    #[inline]
    pub(crate) fn peek(&mut self) -> Result<&[L], Error> {
        if self.next == self.end {
            let size = (2 * self.end).clamp(FIRST_BLOCK, LARGEST_BLOCK);
            self.next = 0;
            self.end = self.fetch(size)?;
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
