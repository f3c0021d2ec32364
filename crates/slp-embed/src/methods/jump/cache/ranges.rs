//! The pieces that share a context, a stride, a slope and a residue.

use super::range::{Found, Range, push};
use super::sorted::Sorted;
use crate::certificate::writer::Tag;
use crate::decide::tuning::cache::FEW_RANGES;
use crate::support::number::Number;

pub(super) enum Ranges<N, T> {
    Few(Vec<Range<N, T>>),
    Many(Box<Sorted<N, T>>),
}

impl<N: Number, T: Tag> Ranges<N, T> {
    pub(super) const NONE: Self = Self::Few(Vec::new());

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Few(ranges) => ranges.capacity() * size_of::<Range<N, T>>(),
            Self::Many(sorted) => size_of::<Sorted<N, T>>() + sorted.bytes(),
        }
    }

    /// A range that holds `offset`. Where ranges overlap, one may be overlooked.
    #[inline(always)]
    pub(super) fn find(&self, offset: &N) -> Option<Found<'_, N, T>> {
        match self {
            Self::Few(ranges) => {
                let holds = |range: &&Range<N, T>| range.first <= *offset && *offset <= range.last;
                let Range { first, last, advance, tag } = ranges.iter().find(holds)?;
                Some(Found { below: offset.minus(first), above: last.minus(offset), advance, tag })
            }
            Self::Many(sorted) => sorted.find(offset),
        }
    }

    /// Adds a range of offsets below `extent`, all of which [`find`](Self::find) then finds.
    pub(super) fn insert(&mut self, range: Range<N, T>, extent: &N) {
        match self {
            Self::Many(sorted) => sorted.insert(range),
            Self::Few(ranges) if ranges.len() < FEW_RANGES => drop(push(ranges, range)),
            Self::Few(ranges) => {
                let mut sorted = Box::new(Sorted::new(extent));
                ranges.drain(..).chain([range]).for_each(|range| sorted.insert(range));
                *self = Self::Many(sorted);
            }
        }
    }
}
