//! Short rules, kept expanded in a table of fixed size so that writing one is a single copy.

use std::ops::Range;

use prefetch_index::prefetch_index;
use zerocopy::little_endian::U32;

use super::Letter;
use super::stack::{Frame, Stack};

use crate::{Rule, Rules, Symbol};

const LENGTH_BITS: u32 = 10;
const LONGEST: usize = (1 << LENGTH_BITS) - 1;
const MAX_LETTERS: usize = 1 << (32 - LENGTH_BITS);
const MAX_SLOTS: usize = 1 << 20;
/// Once one rule in this many has been wanted, all short ones are expanded in a single sweep.
const SWEEP_AFTER: usize = 64;
/// With fewer symbols than this, misses are too few to matter.
const MANY_SYMBOLS: usize = 1 << 16;

const FEW_ITEMS: usize = 4;

/// An item's letters are fetched this many items ahead, and its slot as many before that.
const AHEAD: usize = 24;

/// A copy of this many letters is a vector move or two, cheaper than a call that copies fewer.
const SHORT_COPY: usize = 32;

/// The grammar contradicts itself.
pub(super) struct Damage;

pub(super) struct FlatRules<'a, L> {
    rules: Rules<'a>,
    stack: Stack<'a>,
    letters: Vec<L>,
    used: usize,
    /// A symbol has one slot, which holds the symbol plus one, then the start and the length of its letters.
    slots: Vec<u64>,
    /// A bit for each long right-hand side that has been met, shared between far-apart symbols.
    met: Vec<u64>,
    /// The misses until the sweep.
    patience: usize,
}

impl<'a, L: Letter> FlatRules<'a, L> {
    pub(super) fn new(rules: Rules<'a>, height: usize, letters_to_read: u64) -> Self {
        let wanted = letters_to_read.min(MAX_LETTERS as u64) as usize;
        // The table only saves time, so it leaves most of a scarce memory to others.
        let letter_cost = 8 * size_of::<L>();
        let affordable = crate::memory::affordable(wanted * letter_cost) / letter_cost;
        let room = (affordable + LONGEST).min(MAX_LETTERS - 1);
        Self {
            rules,
            stack: Stack::new(height),
            letters: vec![L::default(); room + SHORT_COPY],
            used: 0,
            patience: if (MANY_SYMBOLS..=MAX_SLOTS).contains(&rules.symbols().len()) {
                rules.symbols().len() / SWEEP_AFTER
            } else {
                usize::MAX
            },
            slots: vec![0; rules.symbols().len().next_power_of_two().min(MAX_SLOTS)],
            met: vec![0; rules.symbols().len().div_ceil(64).min(MAX_SLOTS)],
        }
    }

    #[inline]
    pub(super) fn letters(&self, range: Range<usize>) -> &[L] {
        &self.letters[range]
    }

    /// Copies `range` to the front of `out` if it fits. It may overwrite more of `out`.
    #[inline]
    pub(super) fn copy_out(&self, range: Range<usize>, out: &mut [L]) -> bool {
        if range.len() <= SHORT_COPY && out.len() >= SHORT_COPY {
            out[..SHORT_COPY].copy_from_slice(&self.letters[range.start..][..SHORT_COPY]);
            return true;
        }
        out.get_mut(..range.len()).map(|out| out.copy_from_slice(&self.letters[range])).is_some()
    }

    /// Writes the first of `words` for as long as each is one short copy, and returns their letters'
    /// number. It may overwrite more of `out`.
    #[inline]
    pub(super) fn copy_short(&self, words: &mut &[U32], out: &mut [L]) -> usize {
        if self.slots.len() > MANY_SYMBOLS {
            self.copy_while_short(words, self.items_from(words), out)
        } else {
            self.copy_while_short(words, &[], out)
        }
    }

    /// Does the same, and fetches letters ahead along `items`.
    #[inline(always)]
    fn copy_while_short(&self, words: &mut &[U32], items: &[U32], out: &mut [L]) -> usize {
        let mut taken = 0;
        let mut filled = 0;
        for word in *words {
            if let Some([near, .., far]) = items.get(taken + AHEAD..=taken + 2 * AHEAD) {
                prefetch_index(&self.slots[..], self.slot_index(Symbol(far.get())));
                let slot = self.slots[self.slot_index(Symbol(near.get()))];
                prefetch_index(&self.letters[..], (slot as u32 >> LENGTH_BITS) as usize);
            }
            let Some(range) =
                self.find(Symbol(word.get())).filter(|range| range.len() <= SHORT_COPY)
            else {
                break;
            };
            let Some(out) = out.get_mut(filled..filled + SHORT_COPY) else { break };
            out.copy_from_slice(&self.letters[range.start..][..SHORT_COPY]);
            taken += 1;
            filled += range.len();
        }
        *words = &words[taken..];
        filled
    }

    /// The grammar's items from `words` on. Sequences that are used once mostly lie in the order of the
    /// word, so these are a good guess at what comes next.
    #[inline]
    fn items_from(&self, words: &[U32]) -> &'a [U32] {
        let bytes = words.as_ptr().addr().wrapping_sub(self.rules.items.as_ptr().addr());
        self.rules.items.get(bytes / size_of::<U32>()..).unwrap_or_default()
    }

    /// Where the letters of `symbol` are, until the next call; none if the rule is to be entered.
    #[inline]
    pub(super) fn find_or_add(&mut self, symbol: Symbol) -> Result<Option<Range<usize>>, Damage> {
        if let Some(range) = self.find(symbol) {
            return Ok(Some(range));
        }
        self.add_if_worthwhile(symbol)
    }

    #[inline(never)]
    fn add_if_worthwhile(&mut self, symbol: Symbol) -> Result<Option<Range<usize>>, Damage> {
        self.patience = self.patience.wrapping_sub(1);
        if self.patience == 0 {
            self.sweep();
        }
        let length = self.rules.length_field(symbol);
        // An empty rule is never entered, so it is kept even if it is new.
        if length > LONGEST as u64 || (length > 0 && self.is_new_sequence(symbol)) {
            return Ok(None);
        }
        self.add(symbol, length as usize).map(Some).ok_or(Damage)
    }

    /// Expands the short rules in their order, in which their parts are always at hand and their
    /// definitions come in a row. That is several times quicker than meeting each as a miss.
    #[cold]
    fn sweep(&mut self) {
        for symbol in self.rules.symbols() {
            let start = self.used;
            let length = self.rules.length_field(symbol);
            if length > SHORT_COPY as u64 || self.find(symbol).is_some() {
                continue;
            }
            let end = start + length as usize;
            // A quarter of the table is left for the longer rules.
            if end + SHORT_COPY > self.letters.len() - self.letters.len() / 4 {
                return;
            }
            let mut parts = self.rules.children(symbol);
            let append = |part| {
                let range = self.find(part).filter(|range| self.used + range.len() <= end)?;
                self.letters.copy_within(range.start..range.start + SHORT_COPY, self.used);
                self.used += range.len();
                Some(())
            };
            if parts.try_for_each(append).is_some() && self.used == end {
                self.remember(symbol, start, end - start);
            } else {
                self.used = start;
            }
        }
    }

    /// Whether this long right-hand side is met for the first time. In data with little repetition
    /// most are used once, and keeping them would crowd out the rest.
    fn is_new_sequence(&mut self, symbol: Symbol) -> bool {
        let word = symbol.index() / 64 % MAX_SLOTS;
        let bit = 1 << (symbol.index() % 64);
        let is_new = self.rules.children(symbol).len() > FEW_ITEMS && self.met[word] & bit == 0;
        if is_new {
            self.met[word] |= bit;
        }
        is_new
    }

    #[inline]
    fn slot_index(&self, symbol: Symbol) -> usize {
        symbol.index() & (self.slots.len() - 1)
    }

    #[inline]
    fn find(&self, symbol: Symbol) -> Option<Range<usize>> {
        let slot = self.slots[self.slot_index(symbol)];
        let start = (slot as u32 >> LENGTH_BITS) as usize;
        (slot >> 32 == u64::from(symbol.0) + 1).then(|| start..start + (slot as usize & LONGEST))
    }

    #[inline]
    fn remember(&mut self, symbol: Symbol, start: usize, length: usize) {
        let index = self.slot_index(symbol);
        self.slots[index] =
            (u64::from(symbol.0) + 1) << 32 | (start << LENGTH_BITS | length) as u64;
    }

    fn add(&mut self, root: Symbol, length: usize) -> Option<Range<usize>> {
        if self.used + length + SHORT_COPY > self.letters.len() {
            self.slots.fill(0);
            self.used = 0;
        }
        let start = self.used;
        let end = self.used + length;
        let mut idle = 0;
        self.visit(root, end)?;
        while let Some(frame) = self.stack.pop() {
            let before = self.used;
            match frame {
                Frame::Copies(_, 0) => {}
                Frame::Copies(base, copies) => {
                    self.stack.push(Frame::Copies(base, copies - 1))?;
                    self.visit(base, end)?;
                }
                Frame::Words(mut words) => {
                    let mut rest = std::iter::from_fn(|| words.split_off_first())
                        .map(|word| Symbol(word.get()));
                    if let Some(child) = rest.find(|&child| self.rules.length_field(child) > 0) {
                        self.stack.push(Frame::Words(words))?;
                        self.visit(child, end)?;
                    }
                }
                Frame::Bytes(bytes) => {
                    let out = self.letters[self.used..end].get_mut(..bytes.len())?;
                    out.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte.into());
                    self.used += bytes.len();
                }
            }
            idle = if self.used == before { idle + 1 } else { 0 };
            if idle > self.stack.most_moves_between_letters() {
                return None;
            }
        }
        // A descendant may have taken the slot.
        self.remember(root, start, length);
        (self.used == end).then_some(start..end)
    }

    /// Appends the letters of `symbol` if they are at hand, and otherwise enters it.
    #[inline]
    fn visit(&mut self, symbol: Symbol, end: usize) -> Option<()> {
        let at = self.used;
        if let Some(range) = self.find(symbol) {
            self.used = Some(at + range.len()).filter(|&used| used <= end)?;
            if range.len() <= SHORT_COPY {
                self.letters.copy_within(range.start..range.start + SHORT_COPY, at);
            } else {
                self.letters.copy_within(range, at);
            }
            return Some(());
        }
        let length =
            usize::try_from(self.rules.length_field(symbol)).ok().filter(|&n| n <= end - at)?;
        self.remember(symbol, at, length);
        match self.rules.get(symbol) {
            _ if length == 0 => {}
            Rule::Letter(letter) => {
                self.letters[at] = L::try_from(letter).ok()?;
                self.used += 1;
            }
            rule => self.stack.enter(rule)?,
        }
        Some(())
    }
}
