//! The pieces of a text rule that have no spread.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use prefetch_index::prefetch_index;

use crate::support::finger::ContextKey;
use crate::support::number::Number;

struct Point<N, T> {
    context: ContextKey,
    offset: N,
    advance: N,
    tag: T,
}

/// Hashes only pick buckets; keys are compared in full.
pub(super) struct Points<N, T> {
    table: HashTable<Point<N, T>>,
    /// The bucket of the last insertion.
    anchor: usize,
}

#[inline]
fn hash<N: Number>(context: ContextKey, offset: &N) -> u64 {
    FixedState::default().hash_one((context, offset))
}

impl<N: Number, T: Clone> Points<N, T> {
    pub(super) fn new() -> Self {
        Self { table: HashTable::new(), anchor: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.allocation_size()
    }

    /// Whether the next insertion doubles it.
    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.table.len() == self.table.capacity()
    }

    #[inline(always)]
    pub(super) fn find(&self, context: ContextKey, offset: &N) -> Option<(N, T)> {
        if self.table.is_empty() {
            return None;
        }
        let hash = hash(context, offset);
        self.prefetch(hash);
        let same = |point: &Point<N, T>| point.offset == *offset && point.context == context;
        self.table.find(hash, same).map(|point| (point.advance.clone(), point.tag.clone()))
    }

    /// The table reads a byte and then a bucket, and each read waits for memory. Buckets lie in descending
    /// order, so the likely ones can be asked for at once. Were that to change, only time would be lost.
    #[inline(always)]
    fn prefetch(&self, hash: u64) {
        if let Some(anchor) = self.table.get_bucket(self.anchor) {
            let distance = self.anchor.wrapping_sub(hash as usize & (self.table.num_buckets() - 1));
            for later in [0, 2] {
                prefetch_index(std::slice::from_ref(anchor), distance.wrapping_sub(later));
            }
        }
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, context: ContextKey, offset: N, advance: N, tag: T) {
        let rehash = |point: &Point<N, T>| hash(point.context, &point.offset);
        let hash = hash(context, &offset);
        let point = Point { context, offset, advance, tag };
        self.anchor = self.table.insert_unique(hash, point, rehash).bucket_index();
    }
}
