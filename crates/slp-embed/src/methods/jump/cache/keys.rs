//! Cutting an offset of many words into one word that mostly tells it from the others, and a rest.

use crate::support::number::Number;

/// The bits of a key's leading word.
const BITS: usize = 62;

/// An offset's leading word and the rest. Keys have the order of their offsets.
pub(super) type Key<N> = (u64, N);

/// A window of offsets, cut into `2^BITS` equal cells. The leading word is the number of an offset's
/// cell, from 1. All offsets before the window share one word, and so do all after it.
pub(super) struct Keys<N> {
    start: N,
    width: N,
    cell_bits: usize,
    cell_mask: N,
}

impl<N: Number> Keys<N> {
    /// Keys with a window that holds the offsets from `first` to `last`.
    pub(super) fn between(first: N, last: &N) -> Self {
        let cell_bits = last.minus(&first).bit_length().saturating_sub(BITS);
        let cell_mask = N::from_bits(1, cell_bits).minus(&N::ONE);
        Self { start: first, width: N::from_bits(1 << BITS, cell_bits), cell_bits, cell_mask }
    }

    #[inline(always)]
    pub(super) fn of(&self, offset: &N) -> Key<N> {
        if *offset < self.start {
            return (0, offset.clone());
        }
        let within = offset.minus(&self.start);
        if within >= self.width {
            return ((1 << BITS) + 1, within.minus(&self.width));
        }
        (within.bits_from(self.cell_bits) + 1, within.and(&self.cell_mask))
    }

    #[inline(always)]
    pub(super) fn offset(&self, leading: u64, rest: &N) -> N {
        match leading.checked_sub(1) {
            None => rest.clone(),
            Some(cell) => N::from_bits(cell, self.cell_bits).plus(rest).plus(&self.start),
        }
    }
}
