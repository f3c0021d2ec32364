//! The pieces that share a context, a stride, a slope and a residue.

use super::sorted::Sorted;
use crate::number::Number;

/// Up to this many ranges are simply scanned.
const FEW: usize = 8;

/// The entries `first`, `first + stride`, and so on up to at most `last`.
#[derive(Clone, PartialEq)]
pub(super) struct Range<N> {
    pub(super) first: N,
    pub(super) last: N,
    /// From `first`.
    pub(super) advance: N,
}

/// A range, as seen from an entry within it.
pub(super) struct Found<'a, N> {
    pub(super) below: N,
    pub(super) above: N,
    /// From the range's first entry.
    pub(super) advance: &'a N,
}

pub(super) enum Ranges<N> {
    Few(Vec<Range<N>>),
    Many(Box<Sorted<N>>),
}

/// Grows by a quarter and not by doubling, since spare capacity counts against the budget.
pub(super) fn push<T>(vector: &mut Vec<T>, value: T) -> u32 {
    if vector.len() == vector.capacity() {
        vector.reserve_exact(vector.len() / 4 + 1);
    }
    vector.push(value);
    vector.len() as u32 - 1
}

impl<N: Number> Ranges<N> {
    pub(super) const NONE: Self = Self::Few(Vec::new());

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Few(ranges) => ranges.capacity() * size_of::<Range<N>>(),
            Self::Many(sorted) => size_of::<Sorted<N>>() + sorted.bytes(),
        }
    }

    /// A range that holds `offset`. Where ranges overlap, one may be overlooked.
    #[inline(always)]
    pub(super) fn find(&self, offset: &N) -> Option<Found<'_, N>> {
        match self {
            Self::Few(ranges) => {
                let holds = |range: &&Range<N>| range.first <= *offset && *offset <= range.last;
                let Range { first, last, advance } = ranges.iter().find(holds)?;
                Some(Found { below: offset.minus(first), above: last.minus(offset), advance })
            }
            Self::Many(sorted) => sorted.find(offset),
        }
    }

    /// Adds a range of offsets below `extent`, all of which [`find`](Self::find) then finds.
    pub(super) fn insert(&mut self, range: Range<N>, extent: &N) {
        match self {
            Self::Many(sorted) => sorted.insert(range),
            Self::Few(ranges) if ranges.len() < FEW => drop(push(ranges, range)),
            Self::Few(ranges) => {
                let mut sorted = Box::new(Sorted::new(extent));
                ranges.drain(..).chain([range]).for_each(|range| sorted.insert(range));
                *self = Self::Many(sorted);
            }
        }
    }
}
