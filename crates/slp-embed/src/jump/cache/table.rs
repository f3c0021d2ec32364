//! The pieces of one text rule.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::ranges::{Found, Range, Ranges};
use crate::jump::context::{Context, ContextKey};
use crate::jump::spread::{Spread, Stride};
use crate::number::Number;

/// What the allocator adds to a table's few blocks, and the cache's own note of it.
const OVERHEAD: usize = 96;

/// A piece with no spread.
struct Point<N> {
    context: ContextKey,
    offset: N,
    advance: N,
}

/// A stride and a slope that spreads have in some context.
struct Family<N> {
    context: ContextKey,
    id: u64,
    stride: Stride<N>,
    slope: Option<N>,
}

/// The spreads of a family whose entries have one residue modulo the stride.
struct Class<N> {
    family: u64,
    residue: N,
    ranges: Ranges<N>,
}

/// Hashes only pick buckets; keys are always compared in full.
pub(super) struct Table<N> {
    points: HashTable<Point<N>>,
    families: HashTable<Family<N>>,
    classes: HashTable<Class<N>>,
    hasher: FixedState,
    pub(super) range_bytes: usize,
    heap_bytes_per_number: usize,
    pub(super) pieces: u64,
    /// The steps that the pieces took to compute.
    pub(super) work: u64,
    pub(super) hits: u64,
}

impl<N: Number> Table<N> {
    pub(super) fn new(heap_bytes_per_number: usize) -> Self {
        Self {
            points: HashTable::new(),
            families: HashTable::new(),
            classes: HashTable::new(),
            hasher: FixedState::default(),
            range_bytes: 0,
            heap_bytes_per_number,
            pieces: 0,
            work: 0,
            hits: 0,
        }
    }

    #[inline]
    fn hash(&self, key: impl Hash) -> u64 {
        self.hasher.hash_one(key)
    }

    /// The ranges that could hold `offset`, each with its family.
    #[inline]
    fn candidates(
        &self,
        context: ContextKey,
        offset: &N,
    ) -> impl Iterator<Item = (&Family<N>, &Ranges<N>)> {
        let families = self.families.iter_hash(self.hash(context));
        families.filter(move |family| family.context == context).filter_map(|family| {
            let residue = family.stride.residue(offset);
            let same = |class: &Class<N>| class.family == family.id && class.residue == residue;
            Some((family, &self.classes.find(self.hash((family.id, &residue)), same)?.ranges))
        })
    }

    pub(super) fn prefetch(&self, context: ContextKey, offset: &N) {
        for (_, ranges) in self.candidates(context, offset) {
            if let Ranges::Many(tree) = ranges {
                tree.prefetch(offset);
            }
        }
    }

    #[inline]
    pub(super) fn find(
        &self,
        context: ContextKey,
        offset: &N,
        spread: &mut Option<Spread<N>>,
    ) -> Option<N> {
        if !self.families.is_empty() {
            for (family, ranges) in self.candidates(context, offset) {
                if let Some(Found { below, above, advance }) = ranges.find(offset) {
                    let (stride, slope) = (family.stride.clone(), family.slope.clone());
                    let advance = match &slope {
                        None => advance.clone(),
                        slope => advance
                            .plus(&Spread::exit_shift(&stride, slope.as_ref(), &below))
                            .minus(&below),
                    };
                    *spread = Some(Spread { stride, slope, below, above });
                    return Some(advance);
                }
            }
        }
        *spread = None;
        if self.points.is_empty() {
            return None;
        }
        let same = |point: &Point<N>| point.context == context && point.offset == *offset;
        self.points.find(self.hash((context, offset)), same).map(|point| point.advance.clone())
    }

    pub(super) fn insert(
        &mut self,
        context: &Context<N>,
        offset: N,
        advance: N,
        spread: Option<Spread<N>>,
    ) {
        self.pieces += 1;
        let (key, hasher) = (context.key, &self.hasher);
        let Some(Spread { stride, slope, below, above }) = spread else {
            let hash = |point: &Point<N>| hasher.hash_one((point.context, &point.offset));
            let point = Point { context: key, offset, advance };
            self.points.insert_unique(hash(&point), point, hash);
            return;
        };
        let residue = stride.residue(&offset);
        let below = below.minus(&stride.residue(&below));
        let advance =
            advance.plus(&below).minus(&Spread::exit_shift(&stride, slope.as_ref(), &below));
        let range = Range { first: offset.minus(&below), last: offset.plus(&above), advance };

        let id = self.families.len() as u64;
        let same = |family: &Family<N>| {
            family.context == key && family.stride == stride && family.slope == slope
        };
        let family = self
            .families
            .entry(hasher.hash_one(key), same, |family| hasher.hash_one(family.context));
        let family = family.or_insert_with(|| Family { context: key, id, stride, slope }).get().id;

        let same = |class: &Class<N>| class.family == family && class.residue == residue;
        let rehash = |class: &Class<N>| hasher.hash_one((class.family, &class.residue));
        let class = self.classes.entry(hasher.hash_one((family, &residue)), same, rehash);
        let class = class.or_insert_with(|| Class { family, residue, ranges: Ranges::NONE });
        let ranges = &mut class.into_mut().ranges;
        self.range_bytes -= ranges.bytes();
        ranges.insert(range, &context.extent());
        self.range_bytes += ranges.bytes();
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        let tables = self.points.allocation_size()
            + self.families.allocation_size()
            + self.classes.allocation_size();
        let numbers = 3 * self.pieces as usize + 2 * self.families.len() + self.classes.len();
        size_of::<Self>()
            + OVERHEAD
            + tables
            + self.range_bytes
            + numbers * self.heap_bytes_per_number
    }

    /// The most bytes that the hash tables may allocate at the next insertion.
    #[inline]
    pub(super) fn next_growth(&self) -> usize {
        fn growth<T>(table: &HashTable<T>) -> usize {
            if table.len() == table.capacity() { 2 * table.allocation_size() } else { 0 }
        }
        growth(&self.points) + growth(&self.families) + growth(&self.classes)
    }

    /// The steps that recent hits have saved, for each byte.
    pub(super) fn saving_per_byte(&self) -> f64 {
        self.hits as f64 * self.work as f64 / (self.pieces as f64 * self.bytes() as f64)
    }

    /// Lets past hits count for less.
    pub(super) fn age(&mut self) {
        self.hits -= self.hits / 8;
    }
}
