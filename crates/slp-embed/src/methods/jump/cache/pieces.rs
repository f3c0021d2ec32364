//! The pieces of one text rule.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::Piece;
use super::points::Points;
use super::range::{Found, Range, push};
use super::ranges::Ranges;
use crate::certificate::writer::Tag;
use crate::decide::tuning::cache::FIRST_CLASSES;
use crate::methods::jump::spread::Spread;
use crate::support::finger::ContextKey;
use crate::support::number::{Number, Stride};

/// What the allocator adds to a table's few blocks, and the cache's own note of it.
const OVERHEAD: usize = 96;

/// A stride and a slope that spreads have in some context.
struct Family<N> {
    context: ContextKey,
    id: u64,
    stride: Stride<N>,
    slope: Option<N>,
}

impl<N: Number> Family<N> {
    #[inline]
    fn is(&self, context: ContextKey, spread: &Spread<N>) -> bool {
        self.context == context && self.stride == spread.stride && self.slope == spread.slope
    }
}

/// The spreads of a family whose entries have one residue modulo the stride.
struct Class<N, T> {
    family: u64,
    residue: N,
    ranges: Ranges<N, T>,
}

/// Hashes only pick buckets; keys are always compared in full.
pub(super) struct Pieces<N, T> {
    points: Points<N, T>,
    first_classes: Vec<(Family<N>, Class<N, T>)>,
    families: HashTable<Family<N>>,
    classes: HashTable<Class<N, T>>,
    hasher: FixedState,
    pub(super) bytes: usize,
    /// What the tables of families and classes allocate if they grow at the next insertion.
    index_growth: usize,
    heap_bytes_per_number: usize,
    pub(super) pieces: u64,
    /// The steps that the pieces took to compute.
    work: u64,
    pub(super) hits: u64,
}

impl<N: Number, T: Tag> Pieces<N, T> {
    pub(super) fn new(heap_bytes_per_number: usize) -> Self {
        Self {
            points: Points::new(),
            first_classes: Vec::new(),
            families: HashTable::new(),
            classes: HashTable::new(),
            hasher: FixedState::default(),
            bytes: size_of::<Self>() + OVERHEAD,
            index_growth: 0,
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
    fn search<R>(
        &self,
        context: ContextKey,
        offset: &N,
        mut take: impl FnMut(&Family<N>, &Ranges<N, T>) -> Option<R>,
    ) -> Option<R> {
        for (family, class) in &self.first_classes {
            if family.context == context
                && family.stride.has_residue(offset, &class.residue)
                && let Some(found) = take(family, &class.ranges)
            {
                return Some(found);
            }
        }
        if self.families.is_empty() { None } else { self.search_hashed(context, offset, &mut take) }
    }

    #[inline(never)]
    fn search_hashed<R>(
        &self,
        context: ContextKey,
        offset: &N,
        mut take: impl FnMut(&Family<N>, &Ranges<N, T>) -> Option<R>,
    ) -> Option<R> {
        self.families
            .iter_hash(self.hash(context))
            .filter(|family| family.context == context)
            .find_map(|family| {
                let residue = family.stride.residue(offset);
                let same =
                    |class: &Class<N, T>| class.family == family.id && class.residue == residue;
                take(family, &self.classes.find(self.hash((family.id, &residue)), same)?.ranges)
            })
    }

    #[inline(always)]
    pub(super) fn find(
        &self,
        context: ContextKey,
        offset: &N,
        spread: &mut Option<Spread<N>>,
    ) -> Option<(N, T)> {
        let in_spread = self.search(context, offset, |family, ranges| {
            let Found { below, above, advance, tag } = ranges.find(offset)?;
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
            Some((advance, tag.clone()))
        });
        if in_spread.is_some() {
            return in_spread;
        }
        *spread = None;
        self.points.find(context, offset)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, piece: Piece<N, T>) {
        self.pieces += 1;
        self.work += piece.work;
        match piece.spread {
            Some(spread) => self.insert_range(piece, spread),
            None => self.insert_point(piece),
        }
        self.bytes += 3 * self.heap_bytes_per_number;
    }

    #[inline]
    fn insert_point(&mut self, Piece { context, advance, tag, .. }: Piece<N, T>) {
        let insert = |table: &mut Self| {
            table.points.insert(context.key, context.offset.clone(), advance.clone(), tag)
        };
        if self.points.is_full() { self.grow(insert) } else { insert(self) }
    }

    #[inline]
    fn insert_range(
        &mut self,
        Piece { context, advance, tag, .. }: Piece<N, T>,
        spread: &Spread<N>,
    ) {
        let Spread { stride, slope, below, above } = spread;
        let offset = &context.offset;
        let below = below.minus(&stride.residue(below));
        let advance = match slope {
            None => advance.clone(),
            slope => {
                advance.plus(&below).minus(&Spread::exit_shift(stride, slope.as_ref(), &below))
            }
        };
        let range = Range { first: offset.minus(&below), last: offset.plus(above), advance, tag };
        let known = self.first_classes.iter_mut().find(|(family, class)| {
            family.is(context.key, spread) && stride.has_residue(offset, &class.residue)
        });
        let insert = |ranges: &mut Ranges<N, T>| {
            let before = ranges.bytes();
            ranges.insert(range, &context.extent);
            (before, ranges.bytes())
        };
        let (before, after) = match known {
            Some((_, class)) => insert(&mut class.ranges),
            None => {
                self.grow(|table| insert(table.ranges(context.key, spread, stride.residue(offset))))
            }
        };
        self.bytes = self.bytes + after - before;
    }

    /// Makes a change that may enlarge the index of the pieces, and counts its bytes.
    #[inline(never)]
    fn grow<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> R {
        fn growth<E>(table: &HashTable<E>) -> usize {
            if table.len() == table.capacity() { 2 * table.allocation_size() } else { 0 }
        }
        self.bytes -= self.index_bytes();
        let result = change(self);
        self.bytes += self.index_bytes();
        self.index_growth = growth(&self.families) + growth(&self.classes);
        result
    }

    /// The ranges of a class that is not among the first, and is added if it is new.
    fn ranges(&mut self, context: ContextKey, spread: &Spread<N>, residue: N) -> &mut Ranges<N, T> {
        let same = |family: &Family<N>| family.is(context, spread);
        let id = self.families.len() as u64;
        let hasher = &self.hasher;
        let new =
            || Family { context, id, stride: spread.stride.clone(), slope: spread.slope.clone() };
        if self.first_classes.len() < FIRST_CLASSES {
            let class = Class { family: id, residue, ranges: Ranges::NONE };
            let index = push(&mut self.first_classes, (new(), class));
            return &mut self.first_classes[index as usize].1.ranges;
        }
        let family = self
            .families
            .entry(hasher.hash_one(context), same, |family| hasher.hash_one(family.context));
        let family = family.or_insert_with(new).get().id;
        let same = |class: &Class<N, T>| class.family == family && class.residue == residue;
        let rehash = |class: &Class<N, T>| hasher.hash_one((class.family, &class.residue));
        let class = self.classes.entry(hasher.hash_one((family, &residue)), same, rehash);
        &mut class
            .or_insert_with(|| Class { family, residue, ranges: Ranges::NONE })
            .into_mut()
            .ranges
    }

    /// The most bytes that the hash tables may allocate at the next insertion.
    #[inline]
    pub(super) fn next_growth(&self) -> usize {
        self.index_growth + if self.points.is_full() { 2 * self.points.bytes() } else { 0 }
    }

    fn index_bytes(&self) -> usize {
        size_of_val(&self.first_classes[..])
            + self.points.bytes()
            + self.families.allocation_size()
            + self.classes.allocation_size()
            + (2 * self.families.len() + self.classes.len()) * self.heap_bytes_per_number
    }

    /// The steps that recent hits have saved, for each byte.
    pub(super) fn saving_per_byte(&self) -> f64 {
        self.hits as f64 * self.work as f64 / (self.pieces as f64 * self.bytes as f64)
    }

    /// Lets past hits count for less.
    pub(super) fn age(&mut self) {
        self.hits -= self.hits / 8;
    }
}
