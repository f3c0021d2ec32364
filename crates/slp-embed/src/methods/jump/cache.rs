//! Which pieces are kept, within a budget of bytes.
//!
//! Each text rule has a table of its own, which is kept or dropped whole by the work it saves.

mod directory;
mod keys;
mod leaf;
mod pieces;
mod points;
mod range;
mod ranges;
mod sorted;

use self::pieces::Pieces;
use super::spread::Spread;
use crate::certificate::writer::Tag;
use crate::decide::tuning::cache::{
    FREE_PIECES, HITS_PER_PIECE, MOST_DOUBLINGS, PIECES_PER_HIT, PIECES_TO_RETIRE, SHORTEST_REST,
    STEPS_PER_PIECE,
};
use crate::outcome::CacheUse;
use crate::support::finger::{Context, ContextKey};
use crate::support::normal::Id;
use crate::support::number::Number;

/// What a text rule did in a context.
pub(super) struct Piece<'a, N, T> {
    pub(super) context: &'a Context<N>,
    pub(super) advance: &'a N,
    /// It must lie within the context.
    pub(super) spread: Option<&'a Spread<N>>,
    /// The steps that it took.
    pub(super) work: u64,
    pub(super) tag: T,
}

struct Slot<N, T> {
    table: Option<Box<Pieces<N, T>>>,
    shared: bool,
    is_retired: bool,
    /// The most steps that the rule itself can take once it is retired.
    most_steps: u64,
    failures: u8,
    /// Pieces to turn down before the next is stored.
    rest: u32,
}

pub(super) struct Cache<N, T> {
    slots: Vec<Slot<N, T>>,
    /// Every node that has a table, so that making room need not visit the others.
    occupied: hashbrown::HashSet<Id>,
    heap_bytes_per_number: usize,
    budget: usize,
    used: usize,
    most_used: usize,
    hits: u64,
    evicted: u64,
    /// The steps that further retirements may cost.
    allowance: u64,
}

impl<N: Number, T: Tag> Cache<N, T> {
    /// A cache for text nodes of which `shared` says whether each has several uses, and `most_steps` what it
    /// can cost without a table.
    pub(super) fn new(
        shared: Vec<bool>,
        most_steps: Vec<u64>,
        budget: usize,
        position_bits: usize,
    ) -> Self {
        // Many rules with one user are applied only once, and should not cost a table.
        let slot = |(shared, most_steps): (bool, u64)| Slot {
            table: None,
            shared,
            is_retired: false,
            most_steps,
            failures: 0,
            rest: u32::from(!shared),
        };
        Self {
            slots: shared.into_iter().zip(most_steps).map(slot).collect(),
            allowance: 0,
            occupied: hashbrown::HashSet::new(),
            heap_bytes_per_number: N::heap_bytes(position_bits) + T::HEAP_BYTES / 3,
            budget,
            used: 0,
            most_used: 0,
            hits: 0,
            evicted: 0,
        }
    }

    #[inline]
    pub(super) fn knows(&self, node: Id) -> bool {
        self.slots[node as usize].table.is_some()
    }

    /// The advance of `node` from `offset` in a context, and its tag. On a hit, `spread` is set as well.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        node: Id,
        key: ContextKey,
        offset: &N,
        spread: &mut Option<Spread<N>>,
    ) -> Option<(N, T)> {
        let table = self.slots[node as usize].table.as_mut()?;
        let found = table.find(key, offset, spread)?;
        table.hits += 1;
        self.hits += 1;
        Some(found)
    }

    /// Whether to store the piece of `node` that was just computed.
    #[inline]
    pub(super) fn admits(&mut self, node: Id) -> bool {
        let slot = &mut self.slots[node as usize];
        if slot.rest > 0 {
            slot.rest -= 1;
            return false;
        }
        if !slot.shared
            && slot
                .table
                .as_ref()
                .is_some_and(|table| table.pieces >= FREE_PIECES + table.hits / HITS_PER_PIECE)
        {
            slot.rest = SHORTEST_REST << slot.failures;
            slot.failures = (slot.failures + 1).min(MOST_DOUBLINGS);
            self.drop_table(node);
            return false;
        }
        self.budget > 0
    }

    #[inline]
    pub(super) fn is_retired(&self, node: Id) -> bool {
        self.slots[node as usize].is_retired
    }

    /// Stops caching `node` for good if it is seldom hit, and occurs so seldom in the text that this cannot
    /// cost much beside the work so far. Its `items` then answer for it, and so must be kept.
    #[inline]
    pub(super) fn review(&mut self, node: Id, items: impl Iterator<Item = Id>) {
        self.allowance += STEPS_PER_PIECE;
        let slot = &mut self.slots[node as usize];
        let is_idle = |table: &Pieces<N, T>| {
            table.pieces >= PIECES_TO_RETIRE.max(PIECES_PER_HIT * table.hits)
        };
        if slot.most_steps <= self.allowance && slot.table.as_deref().is_some_and(is_idle) {
            self.allowance -= slot.most_steps;
            slot.is_retired = true;
            self.drop_table(node);
            for item in items {
                let slot = &mut self.slots[item as usize];
                slot.shared = true;
                slot.rest = 0;
            }
        }
    }

    #[inline(always)]
    pub(super) fn store(&mut self, node: Id, piece: Piece<N, T>) {
        // A hash table that grows holds its old and its new memory at once.
        self.make_room(
            self.slots[node as usize].table.as_ref().map_or(0, |table| table.next_growth()),
        );
        let table = self.slots[node as usize].table.get_or_insert_with(|| {
            self.occupied.insert(node);
            let table = Box::new(Pieces::new(self.heap_bytes_per_number));
            self.used += table.bytes;
            table
        });
        self.used -= table.bytes;
        table.insert(piece);
        self.used += table.bytes;
        self.make_room(0);
        self.most_used = self.most_used.max(self.used);
    }

    #[inline]
    fn make_room(&mut self, wanted: usize) {
        if self.used + wanted > self.budget {
            self.evict_down_to((self.budget - self.budget / 8).saturating_sub(wanted));
        }
    }

    #[cold]
    fn evict_down_to(&mut self, target: usize) {
        let mut ranking = Vec::with_capacity(self.occupied.len());
        for &node in &self.occupied {
            if let Some(table) = &self.slots[node as usize].table {
                ranking.push((table.saving_per_byte(), node, table.pieces));
            }
        }
        ranking.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        for (_, node, pieces) in ranking {
            if self.used > target {
                self.evicted += pieces;
                self.drop_table(node);
            } else if let Some(table) = &mut self.slots[node as usize].table {
                table.age();
            }
        }
    }

    fn drop_table(&mut self, node: Id) {
        self.occupied.remove(&node);
        self.used -= self.slots[node as usize].table.take().map_or(0, |table| table.bytes);
    }

    pub(super) fn limit(&mut self, budget: usize) {
        self.budget = budget;
        self.make_room(0);
    }

    pub(super) fn usage(&self) -> CacheUse {
        CacheUse { hits: self.hits, most_bytes: self.most_used, evicted: self.evicted }
    }
}
