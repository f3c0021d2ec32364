//! What one text rule does to the offsets of one class.

use super::index::Index;
use crate::support::number::{Number, Stride};
use crate::support::pages::Pages;

/// The kind of a stretch of which nothing is known. Every other kind is the index of a move.
pub(super) const HOLE: u8 = u8::MAX;

/// How far a rule takes the scan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Move {
    /// What is added to the offset, modulo 2^128.
    pub(super) shift: u128,
    /// The whole copies of the base that are passed.
    pub(super) laps: u128,
}

impl Move {
    /// This move and then `next`, unless they pass too many copies to count.
    #[inline]
    pub(super) fn then(self, next: Self) -> Option<Self> {
        Some(Self {
            shift: self.shift.wrapping_add(next.shift),
            laps: self.laps.checked_add(next.laps)?,
        })
    }
}

/// The offsets that have one residue modulo a stride.
#[derive(Clone, Debug)]
pub(super) struct Class {
    pub(super) stride: Stride<u128>,
    residue: u128,
    /// One less than a stride that is a power of two, which spares a division.
    mask: Option<u128>,
}

impl Class {
    pub(super) fn of(offset: u128, stride: Stride<u128>) -> Self {
        let mask = stride.value.is_power_of_two().then(|| stride.value - 1);
        Self { residue: offset % stride.value, stride, mask }
    }

    #[inline]
    fn rest(&self, number: u128) -> u128 {
        self.mask.map_or_else(|| number % self.stride.value, |mask| number & mask)
    }

    #[inline]
    pub(super) fn holds(&self, offset: u128) -> bool {
        self.rest(offset) == self.residue
    }

    /// The whole strides in `distance`.
    #[inline]
    pub(super) fn round_down(&self, distance: u128) -> u128 {
        distance - self.rest(distance)
    }

    /// The first offset of the class from `offset` on.
    pub(super) fn first_from(&self, offset: u128) -> u128 {
        let before = offset.saturating_sub(self.residue);
        self.residue + before.next_multiple_of(self.stride.value)
    }

    /// Whether offsets that differ by this class's strides are always of one class of `other`.
    pub(super) fn refines(&self, other: &Self) -> bool {
        other.rest(self.stride.value).is_zero()
    }
}

/// A stretch of offsets, and its move.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) first: u128,
    pub(super) last: u128,
    pub(super) change: Move,
}

/// The stretches of a table, from offset 0 to the period's end.
#[derive(Default)]
pub(super) struct Stretches {
    /// The last offset of each.
    pub(super) lasts: Vec<u128>,
    pub(super) kinds: Vec<u8>,
    pub(super) moves: Vec<Move>,
}

impl Stretches {
    /// The kind of `change`, which is a hole once there are too many.
    #[inline]
    pub(super) fn kind_of(moves: &mut Vec<Move>, change: Option<Move>) -> u8 {
        let Some(change) = change else { return HOLE };
        let kind = moves.iter().position(|known| *known == change).unwrap_or(moves.len());
        if kind == moves.len() && kind < usize::from(HOLE) {
            moves.push(change);
        }
        kind as u8
    }

    /// Adds the offsets up to `last`, which are a hole if they have no move.
    #[inline]
    pub(super) fn push(&mut self, last: u128, change: Option<Move>) {
        let kind = Self::kind_of(&mut self.moves, change);
        match self.lasts.last_mut() {
            Some(end) if self.kinds.last() == Some(&kind) => *end = last,
            _ => {
                self.lasts.push(last);
                self.kinds.push(kind);
            }
        }
    }
}

pub(super) struct Table {
    pub(super) class: Class,
    /// The last offset of each stretch. The arrays may have room for more than `count`.
    lasts: Pages<u128>,
    kinds: Pages<u8>,
    count: usize,
    pub(super) moves: Vec<Move>,
    /// Only a large table has one.
    pub(super) index: Option<Index>,
}

impl Table {
    pub(super) const BYTES_PER_STRETCH: usize = size_of::<u128>() + 1;

    /// An empty table with room for so many stretches, unless the system has none.
    pub(super) fn with_capacity(class: Class, capacity: usize) -> Option<Self> {
        u32::try_from(capacity).ok()?;
        let lasts = Pages::zeroed(capacity)?;
        let kinds = Pages::zeroed(capacity)?;
        Some(Self { class, lasts, kinds, count: 0, moves: Vec::new(), index: None })
    }

    /// Adds `stretches` at the end, or returns false if that would leave no room for a last hole.
    pub(super) fn append(&mut self, stretches: &Stretches) -> bool {
        if self.count + stretches.lasts.len() >= self.lasts.len() {
            return false;
        }
        let mut own_kinds = [HOLE; 256];
        for (own, &change) in own_kinds.iter_mut().zip(&stretches.moves) {
            *own = Stretches::kind_of(&mut self.moves, Some(change));
        }
        let continues = stretches.kinds.first().map(|&kind| &own_kinds[usize::from(kind)])
            == self.kinds().last();
        let start = self.count - usize::from(continues && self.count > 0);
        self.count = start + stretches.lasts.len();
        self.lasts[start..self.count].copy_from_slice(&stretches.lasts);
        for (own, &kind) in self.kinds[start..].iter_mut().zip(&stretches.kinds) {
            *own = own_kinds[usize::from(kind)];
        }
        true
    }

    /// Makes a hole of all later offsets, so that any number has a stretch.
    pub(super) fn close(&mut self) {
        self.lasts[self.count] = u128::MAX;
        self.kinds[self.count] = HOLE;
        self.count += 1;
    }

    #[inline]
    pub(super) fn lasts(&self) -> &[u128] {
        &self.lasts[..self.count]
    }

    #[inline]
    pub(super) fn kinds(&self) -> &[u8] {
        &self.kinds[..self.count]
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn bytes(&self) -> usize {
        let index = self.index.as_ref().map_or(0, Index::bytes);
        size_of::<Self>()
            + self.lasts.bytes()
            + self.kinds.bytes()
            + size_of_val(&self.moves[..])
            + index
    }

    /// The number of the stretch that holds `offset`.
    #[inline]
    pub(super) fn position(&self, offset: u128) -> usize {
        let lasts = self.lasts();
        let range = self.index.as_ref().map_or(0..lasts.len(), |index| index.candidates(offset));
        range.start + lasts[range].partition_point(|&last| last < offset)
    }

    /// The stretch that holds `offset`, unless that is a hole.
    #[inline]
    pub(super) fn find(&self, offset: u128) -> Option<Found> {
        let position = self.position(offset);
        let lasts = self.lasts();
        let change = *self.moves.get(usize::from(self.kinds()[position]))?;
        let first = position.checked_sub(1).map_or(0, |before| lasts[before] + 1);
        Some(Found { first, last: lasts[position], change })
    }
}
