//! What makes a lookup in a large table quick.
//!
//! The offsets are cut into equal *cells*, many for each stretch. One bit says of each cell whether any
//! of its offsets lacks the table's usual move. Few have, so most checks of a guess read that bit alone.

use std::ops::Range;

use super::table::{HOLE, Table};
use crate::decide::tuning::moves::{CELLS_PER_STRETCH, OUTLIERS, SAMPLES};
use crate::support::pages::Pages;

const CELLS_PER_WORD: usize = 64;

/// The cells. The first and the last also hold all offsets beyond them.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    start: u128,
    shift: u32,
    last: usize,
}

impl Cells {
    #[inline(always)]
    pub(super) fn of(self, offset: u128) -> usize {
        (offset.saturating_sub(self.start) >> self.shift).min(self.last as u128) as usize
    }
}

pub(super) struct Index {
    /// The kind that most offsets have.
    pub(super) usual: u8,
    pub(super) cells: Cells,
    /// A bit for each cell that has an offset of another kind.
    pub(super) marks: Pages<u64>,
    /// For each word of marks and for their end, how many stretches end in earlier words.
    pub(super) starts: Pages<u32>,
    /// The stretches that have been entered.
    entered: usize,
}

impl Index {
    /// At most so many bytes are needed for each stretch.
    pub(super) const BYTES_PER_STRETCH: usize = 2 * CELLS_PER_STRETCH * 12 / CELLS_PER_WORD;

    /// An index of `table` that is still to be filled, unless the system has no room for it.
    pub(super) fn new(table: &Table) -> Option<Self> {
        let lasts = table.lasts();
        // The hole at the end is as wide as the numbers, and is always left out.
        let outliers = OUTLIERS.min(lasts.len() / 4).max(1);
        let inner = &lasts[outliers - 1..lasts.len() - outliers];
        let start = *inner.first()?;
        let span = inner.last()? - start;
        let most_cells = (2 * CELLS_PER_STRETCH * lasts.len()) as u128;
        let shift = u128::BITS - (span / most_cells).leading_zeros();
        let words = (span >> shift) as usize / CELLS_PER_WORD + 1;
        Some(Self {
            usual: widest_kind(table, outliers..lasts.len() - outliers)?,
            cells: Cells { start, shift, last: words * CELLS_PER_WORD - 1 },
            marks: Pages::zeroed(words)?,
            starts: Pages::zeroed(words + 1)?,
            entered: 0,
        })
    }

    /// Enters up to `count` more stretches, and returns whether any are left.
    pub(super) fn fill(&mut self, table: &Table, count: usize) -> bool {
        let lasts = table.lasts();
        let kinds = table.kinds();
        let marks = &mut self.marks[..];
        let starts = &mut self.starts[..];
        let end = self.entered.saturating_add(count).min(lasts.len());
        let mut previous = self.entered.checked_sub(1).map(|before| lasts[before]);
        let mut word = previous.map_or(0, |last| self.cells.of(last) / CELLS_PER_WORD);
        for position in self.entered..end {
            let last_cell = self.cells.of(lasts[position]);
            if kinds[position] != self.usual {
                mark(marks, self.cells.of(previous.map_or(0, |last| last + 1)), last_cell);
            }
            while word < last_cell / CELLS_PER_WORD {
                word += 1;
                starts[word] = position as u32;
            }
            previous = Some(lasts[position]);
        }
        starts[marks.len()] = lasts.len() as u32;
        self.entered = end;
        end < lasts.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.marks.bytes() + self.starts.bytes()
    }

    /// The stretches that end in the same word of marks as `offset`. It lies in one of them, or the next.
    #[inline]
    pub(super) fn candidates(&self, offset: u128) -> Range<usize> {
        let word = self.cells.of(offset) / CELLS_PER_WORD;
        let starts = &self.starts[word..word + 2];
        starts[0] as usize..starts[1] as usize
    }
}

/// Sets the bits from `first` to `last`.
#[inline]
fn mark(marks: &mut [u64], first: usize, last: usize) {
    let from_first = u64::MAX << (first % CELLS_PER_WORD);
    let up_to_last = u64::MAX >> (CELLS_PER_WORD - 1 - last % CELLS_PER_WORD);
    match &mut marks[first / CELLS_PER_WORD..=last / CELLS_PER_WORD] {
        [only] => *only |= from_first & up_to_last,
        [start, between @ .., end] => {
            *start |= from_first;
            between.fill(u64::MAX);
            *end |= up_to_last;
        }
        [] => {}
    }
}

/// The kind that is widest in a sample of these stretches, holes aside.
fn widest_kind(table: &Table, positions: Range<usize>) -> Option<u8> {
    let lasts = table.lasts();
    let mut widths = [0u128; 256];
    // The step is odd, since two kinds often alternate.
    let step = (positions.len() / SAMPLES) | 1;
    for position in positions.step_by(step) {
        widths[usize::from(table.kinds()[position])] += lasts[position] - lasts[position - 1];
    }
    (0..HOLE)
        .filter(|&kind| widths[usize::from(kind)] > 0)
        .max_by_key(|&kind| widths[usize::from(kind)])
}
