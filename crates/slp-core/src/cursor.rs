//! Expanding a word on demand, in fixed memory.

mod flat;
mod stack;

use std::ops::Range;

use dashu_int::UBig;
use zerocopy::little_endian::U32;

use self::flat::FlatRules;
use self::stack::{Frame, Stack};
use crate::{Error, Grammar, Rule, Rules, Symbol};

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u32 {}
}

/// A type that letters are read into: `u32` for any word, or the faster `u8` for byte words.
pub trait Letter:
    sealed::Sealed + Copy + Default + Eq + From<u8> + Into<u32> + TryFrom<u32>
{
}

impl Letter for u8 {}
impl Letter for u32 {}

/// Reads a word from left to right, a block at a time.
///
/// All its memory is allocated when it is made and never grows: stacks sized by the grammar's
/// height, and a table of at most 4 Mi letters in which short rules are kept expanded.
///
/// ```
/// let word = slp_core::Grammar::from_bytes(b"abc")?.repeat(1u64 << 60, Default::default())?;
/// let mut cursor = word.cursor(&1u8.into())?;
/// let mut block = [0u8; 4];
/// assert_eq!((cursor.read(&mut block)?, &block), (4, b"bcab"));
/// # Ok::<(), slp_core::Error>(())
/// ```
pub struct Cursor<'a, L> {
    rules: Rules<'a>,
    stack: Stack<'a>,
    flat: FlatRules<'a, L>,
    /// The part of a short rule that did not fit into the last block.
    pending: Range<usize>,
    /// The letters that are left. The count saturates, since nobody reads 2^64 letters.
    remaining: u64,
}

fn letters_from(grammar: &Grammar, position: &UBig) -> u64 {
    u64::try_from(grammar.length() - position).unwrap_or(u64::MAX)
}

impl<'a, L: Letter> Cursor<'a, L> {
    pub(crate) fn new(grammar: &'a Grammar, position: &UBig) -> Result<Self, Error> {
        grammar.check_position(position)?;
        if L::try_from(grammar.summary().largest_letter).is_err() {
            return Err(Error::NotBytes);
        }
        let rules = grammar.rules();
        let height = (grammar.height() as usize).min(rules.definitions.len());
        let remaining = letters_from(grammar, position);
        let flat = FlatRules::new(rules, height, remaining);
        let mut cursor = Self { rules, stack: Stack::new(height), flat, pending: 0..0, remaining };
        cursor.move_to(grammar, position)?;
        Ok(cursor)
    }

    /// Goes on from `position` in the word of `grammar`, which must be the cursor's own.
    ///
    /// The expanded rules are kept. Their table is sized for the letters after the position at which the
    /// cursor was made, so a cursor that is to move back is best made at 0.
    #[doc(hidden)]
    pub fn move_to(&mut self, grammar: &Grammar, position: &UBig) -> Result<(), Error> {
        grammar.check_position(position)?;
        self.stack.clear();
        self.pending = 0..0;
        self.remaining = letters_from(grammar, position);
        if self.remaining > 0 {
            self.seek(grammar.start(), position.clone()).ok_or_else(Error::inconsistent)?;
        }
        Ok(())
    }

    fn seek(&mut self, mut symbol: Symbol, mut offset: UBig) -> Option<()> {
        while !offset.is_zero() {
            let (before, child, rest) = self.rules.child_at(symbol, offset)?;
            self.stack.push(match self.rules.get(symbol) {
                Rule::Letter(_) => return None,
                Rule::Concat(mut items) => {
                    items.nth(usize::try_from(before).ok()?);
                    items.into()
                }
                Rule::Power(base, exponent) => {
                    let exponent = Some(exponent.value()).filter(|exponent| *exponent > before)?;
                    Frame::Copies(base, u64::try_from(exponent - before - 1u8).unwrap_or(u64::MAX))
                }
            })?;
            symbol = child;
            offset = rest;
        }
        self.stack.push(Frame::Copies(symbol, 1))
    }

    pub(crate) fn available(&self, wanted: usize) -> usize {
        usize::try_from(self.remaining).map_or(wanted, |remaining| remaining.min(wanted))
    }

    /// Fills `block` with the next letters and returns their number, which is less than the
    /// block's length only at the end of the word. Fails only on a damaged grammar.
    pub fn read(&mut self, block: &mut [L]) -> Result<usize, Error> {
        let count = self.available(block.len());
        let mut filled = 0;
        let mut idle = 0;
        while filled < count {
            let written = self.step(&mut block[filled..count]).ok_or_else(Error::inconsistent)?;
            idle = if written == 0 { idle + 1 } else { 0 };
            if idle > self.stack.most_moves_between_letters() {
                return Err(Error::inconsistent());
            }
            filled += written;
        }
        self.remaining -= count as u64;
        Ok(count)
    }

    /// Writes some letters, or moves the stack by a frame.
    #[inline]
    fn step(&mut self, out: &mut [L]) -> Option<usize> {
        if !self.pending.is_empty() {
            let count = self.pending.len().min(out.len());
            out[..count]
                .copy_from_slice(self.flat.letters(self.pending.start..self.pending.start + count));
            self.pending.start += count;
            return Some(count);
        }
        match self.stack.pop()? {
            Frame::Words(words) => self.write_words(words, out),
            Frame::Copies(_, 0) | Frame::Bytes([]) => Some(0),
            Frame::Copies(base, copies) => self.write_copies(base, copies, out),
            Frame::Bytes(bytes) => {
                let (now, later) = bytes.split_at(bytes.len().min(out.len()));
                out.iter_mut().zip(now).for_each(|(slot, &byte)| *slot = byte.into());
                self.stack.push(Frame::Bytes(later))?;
                Some(now.len())
            }
        }
    }

    #[inline]
    fn write_words(&mut self, mut words: &'a [U32], out: &mut [L]) -> Option<usize> {
        let mut filled = self.flat.copy_short(&mut words, out);
        while let Some(word) = words.split_off_first() {
            let symbol = Symbol(word.get());
            let Some(range) = self.flat.find_or_add(symbol).ok()? else {
                self.stack.push(Frame::Words(words))?;
                self.stack.enter(self.rules.get(symbol))?;
                break;
            };
            if !self.flat.copy_out(range.clone(), &mut out[filled..]) {
                self.stack.push(Frame::Words(words))?;
                self.pending = range;
                break;
            }
            filled += range.len();
            filled += self.flat.copy_short(&mut words, &mut out[filled..]);
        }
        Some(filled)
    }

    fn write_copies(&mut self, base: Symbol, copies: u64, out: &mut [L]) -> Option<usize> {
        let Some(range) = self.flat.find_or_add(base).ok()? else {
            self.stack.push(Frame::Copies(base, copies - 1))?;
            return self.stack.enter(self.rules.get(base)).map(|()| 0);
        };
        let whole = copies.min(out.len().checked_div(range.len())? as u64);
        self.stack.push(Frame::Copies(base, copies - whole.max(1)))?;
        if whole == 0 {
            self.pending = range;
            return Some(0);
        }
        let mut filled = range.len();
        let total = whole as usize * range.len();
        out[..filled].copy_from_slice(self.flat.letters(range));
        while filled < total {
            let doubled = filled.min(total - filled);
            out.copy_within(..doubled, filled);
            filled += doubled;
        }
        Some(total)
    }
}
