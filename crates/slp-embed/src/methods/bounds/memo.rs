//! What text rules did from earlier entries, with about one entry kept in each cell of a grid.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::certificate::writer::Tag;
use crate::decide::prover::Side;
use crate::outcome::CacheUse;
use crate::support::finger::ContextKey;
use crate::support::normal::Id;
use crate::support::number::Number;

/// A text rule, and the context of a window of `2^scale` letters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) node: Id,
    pub(super) scale: u32,
    pub(super) context: ContextKey,
}

pub(super) struct Entry<N, T> {
    pub(super) key: Key,
    /// Where in the context the rule was entered.
    pub(super) offset: N,
    pub(super) advance: N,
    /// Whether the advance is the scan's own, and not only a bound.
    pub(super) is_exact: bool,
    pub(super) tag: T,
}

/// Hashes only pick buckets; keys are always compared in full.
pub(super) struct Memo<N, T> {
    entries: HashTable<Entry<N, T>>,
    /// A window has `2^precision` cells.
    precision: u32,
    side: Side,
    budget: usize,
    heap_bytes_per_entry: usize,
    pub(super) usage: CacheUse,
}

#[inline]
fn cell_bits(scale: u32, precision: u32) -> usize {
    scale.saturating_sub(precision) as usize
}

#[inline]
fn hash(key: Key, cell: u64) -> u64 {
    FixedState::default().hash_one((key, cell))
}

impl<N: Number, T: Tag> Entry<N, T> {
    #[inline]
    fn cell(&self, precision: u32) -> u64 {
        self.offset.bits_from(cell_bits(self.key.scale, precision))
    }

    fn hash(&self, precision: u32) -> u64 {
        hash(self.key, self.cell(precision))
    }
}

impl<N: Number, T: Tag> Memo<N, T> {
    pub(super) fn new(position_bits: usize) -> Self {
        let heap_bytes_per_entry = 2 * N::heap_bytes(position_bits) + T::HEAP_BYTES;
        Self {
            entries: HashTable::new(),
            precision: 0,
            side: Side::Lower,
            budget: 0,
            heap_bytes_per_entry,
            usage: CacheUse::default(),
        }
    }

    /// Begins a pass. Exact entries in cells of one position serve any pass that is as precise.
    pub(super) fn begin(&mut self, side: Side, precision: u32) {
        let kept = self.precision.min(precision);
        self.side = side;
        self.precision = precision;
        self.keep(|entry| entry.is_exact && entry.key.scale <= kept);
    }

    /// An entry near `offset` on the safe side: at or before it for a lower pass, and at or after it
    /// for an upper one.
    #[inline]
    pub(super) fn find(&self, key: Key, offset: &N) -> Option<&Entry<N, T>> {
        let bits = cell_bits(key.scale, self.precision);
        let cell = offset.bits_from(bits);
        let is_safe = |entry: &&Entry<N, T>| {
            if self.side == Side::Lower { entry.offset <= *offset } else { entry.offset >= *offset }
        };
        let in_cell = |cell| {
            self.entries
                .find(hash(key, cell), |entry| {
                    entry.key == key && entry.cell(self.precision) == cell
                })
                .filter(is_safe)
        };
        let neighbour =
            if self.side == Side::Lower { cell.wrapping_sub(1) } else { cell.wrapping_add(1) };
        in_cell(cell).or_else(|| (bits > 0).then(|| in_cell(neighbour))?)
    }

    #[inline]
    pub(super) fn store(&mut self, entry: Entry<N, T>) {
        let precision = self.precision;
        let key = entry.key;
        let cell = entry.cell(self.precision);
        if let Some(old) = self
            .entries
            .find_mut(hash(key, cell), |old| old.key == key && old.cell(precision) == cell)
        {
            *old = entry;
        } else if self.entries.len() < self.entries.capacity() || self.make_room() {
            self.entries.insert_unique(hash(key, cell), entry, |entry| entry.hash(precision));
        }
    }

    pub(super) fn limit(&mut self, budget: usize) {
        self.budget = budget;
        if self.bytes() > budget {
            self.usage.evicted += std::mem::take(&mut self.entries).len() as u64;
        }
    }

    fn bytes(&self) -> usize {
        self.entries.allocation_size() + self.entries.capacity() * self.heap_bytes_per_entry
    }

    /// Grows the table, or else drops most of it. Returns whether there is room.
    #[cold]
    fn make_room(&mut self) -> bool {
        let precision = self.precision;
        // A table that grows holds its old and its new memory at once.
        if 3 * self.bytes().max(2 * (size_of::<Entry<N, T>>() + self.heap_bytes_per_entry) + 16)
            <= self.budget
        {
            self.entries.reserve(1, |entry| entry.hash(precision));
            self.usage.most_bytes = self.usage.most_bytes.max(self.bytes());
        } else {
            let before = self.entries.len();
            let mut is_kept = false;
            self.keep(|_| {
                is_kept = !is_kept;
                is_kept
            });
            self.usage.evicted += (before - self.entries.len()) as u64;
        }
        self.entries.len() < self.entries.capacity()
    }

    fn keep(&mut self, keeps: impl FnMut(&Entry<N, T>) -> bool) {
        let kept: Vec<_> = self.entries.drain().filter(keeps).collect();
        let precision = self.precision;
        for entry in kept {
            self.entries.insert_unique(entry.hash(precision), entry, |entry| entry.hash(precision));
        }
    }
}
