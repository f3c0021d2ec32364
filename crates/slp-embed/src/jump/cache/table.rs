//! The pieces of one text rule.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::ranges::{Found, Range, Ranges, push};
use crate::jump::context::{Context, ContextKey};
use crate::jump::spread::{Spread, Stride};
use crate::number::Number;

/// What the allocator adds to a table's few blocks, and the cache's own note of it.
const OVERHEAD: usize = 96;

/// So many classes are tried in turn, which is quicker than hashing. Most rules have no more.
const FIRST_CLASSES: usize = 4;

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
    first_classes: Vec<(Family<N>, Class<N>)>,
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
            first_classes: Vec::new(),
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

    /// The first result of `take` on the ranges that could hold `offset`, each with its family.
    #[inline(always)]
    fn search<T>(
        &self,
        context: ContextKey,
        offset: &N,
        mut take: impl FnMut(&Family<N>, &Ranges<N>) -> Option<T>,
    ) -> Option<T> {
        for (family, class) in &self.first_classes {
            if family.context == context
                && family.stride.residue(offset) == class.residue
                && let Some(found) = take(family, &class.ranges)
            {
                return Some(found);
            }
        }
        if self.families.is_empty() { None } else { self.search_hashed(context, offset, &mut take) }
    }

    #[inline(never)]
    fn search_hashed<T>(
        &self,
        context: ContextKey,
        offset: &N,
        mut take: impl FnMut(&Family<N>, &Ranges<N>) -> Option<T>,
    ) -> Option<T> {
        self.families
            .iter_hash(self.hash(context))
            .filter(|family| family.context == context)
            .find_map(|family| {
                let residue = family.stride.residue(offset);
                let same = |class: &Class<N>| class.family == family.id && class.residue == residue;
                take(family, &self.classes.find(self.hash((family.id, &residue)), same)?.ranges)
            })
    }

    pub(super) fn prefetch(&self, context: ContextKey, offset: &N) {
        self.search::<()>(context, offset, |_, ranges| {
            if let Ranges::Many(tree) = ranges {
                tree.prefetch(offset);
            }
            None
        });
    }

    #[inline]
    pub(super) fn find(
        &self,
        context: ContextKey,
        offset: &N,
        spread: &mut Option<Spread<N>>,
    ) -> Option<N> {
        let in_spread = self.search(context, offset, |family, ranges| {
            let Found { below, above, advance } = ranges.find(offset)?;
            let advance = match &family.slope {
                None => advance.clone(),
                slope => advance
                    .plus(&Spread::exit_shift(&family.stride, slope.as_ref(), &below))
                    .minus(&below),
            };
            *spread = Some(Spread {
                stride: family.stride.clone(),
                slope: family.slope.clone(),
                below,
                above,
            });
            Some(advance)
        });
        if in_spread.is_some() {
            return in_spread;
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

        let ranges = self.ranges(key, stride, slope, residue);
        let before = ranges.bytes();
        ranges.insert(range, &context.extent());
        let after = ranges.bytes();
        self.range_bytes = self.range_bytes + after - before;
    }

    /// The ranges of a class, which is added if it is new.
    #[inline]
    fn ranges(
        &mut self,
        context: ContextKey,
        stride: Stride<N>,
        slope: Option<N>,
        residue: N,
    ) -> &mut Ranges<N> {
        let same = |family: &Family<N>| {
            family.context == context && family.stride == stride && family.slope == slope
        };
        let (id, hasher) = (self.families.len() as u64, &self.hasher);
        let known = self
            .first_classes
            .iter()
            .position(|(family, class)| same(family) && class.residue == residue);
        if known.is_some() || self.first_classes.len() < FIRST_CLASSES {
            let class = || {
                (
                    Family { context, id, stride, slope },
                    Class { family: id, residue, ranges: Ranges::NONE },
                )
            };
            let index = known.unwrap_or_else(|| push(&mut self.first_classes, class()) as usize);
            return &mut self.first_classes[index].1.ranges;
        }
        let family = self
            .families
            .entry(hasher.hash_one(context), same, |family| hasher.hash_one(family.context));
        let family = family.or_insert_with(|| Family { context, id, stride, slope }).get().id;
        let same = |class: &Class<N>| class.family == family && class.residue == residue;
        let rehash = |class: &Class<N>| hasher.hash_one((class.family, &class.residue));
        let class = self.classes.entry(hasher.hash_one((family, &residue)), same, rehash);
        &mut class
            .or_insert_with(|| Class { family, residue, ranges: Ranges::NONE })
            .into_mut()
            .ranges
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        let tables = size_of_val(&self.first_classes[..])
            + self.points.allocation_size()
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
