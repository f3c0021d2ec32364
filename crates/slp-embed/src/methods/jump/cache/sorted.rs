//! Many ranges in order, among which a search waits for memory about once.
//!
//! Offsets are many words wide, so a slot holds only the leading word of their [`Keys`]. What is left,
//! a range's *tail*, is stored apart, and is very often that of an earlier range.

use super::directory::Directory;
use super::keys::{Key, Keys};
use super::leaf::{Leaf, Slot};
use super::range::{Found, Range, push};
use crate::certificate::writer::Tag;
use crate::decide::tuning::cache::{LEAVES_PER_RANGE, OUTLIERS, RECENT_TAILS, SPLIT_AT};
use crate::support::number::Number;

pub(super) struct Sorted<N, T> {
    leaves: Vec<Leaf>,
    directory: Directory,
    leaf_bytes: usize,
    /// Ranges without the leading bits of their ends.
    tails: Vec<Range<N, T>>,
    keys: Keys<N>,
    /// The keys may be chosen anew once there are this many leaves.
    leaves_to_rekey: usize,
}

impl<N: Number, T: Tag> Sorted<N, T> {
    /// An empty array for offsets below `extent`.
    pub(super) fn new(extent: &N) -> Self {
        Self::with(Keys::between(N::ZERO, extent))
    }

    fn with(keys: Keys<N>) -> Self {
        Self {
            leaves: Vec::new(),
            directory: Directory::of(&[]),
            leaf_bytes: 0,
            tails: Vec::new(),
            keys,
            leaves_to_rekey: 0,
        }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.leaf_bytes
            + self.leaves.capacity() * size_of::<Leaf>()
            + self.directory.bytes()
            + self.tails.capacity() * size_of::<Range<N, T>>()
    }

    #[inline(always)]
    fn starts_by(&self, slot: &Slot, (leading, rest): &Key<N>) -> bool {
        slot.first < *leading
            || slot.first == *leading && self.tails[slot.tail as usize].first <= *rest
    }

    #[inline(always)]
    fn reaches(&self, slot: &Slot, (leading, rest): &Key<N>) -> bool {
        slot.last > *leading
            || slot.last == *leading && self.tails[slot.tail as usize].last >= *rest
    }

    /// A range that holds `offset`. Where ranges overlap, one may be overlooked.
    #[inline]
    pub(super) fn find(&self, offset: &N) -> Option<Found<'_, N, T>> {
        let key = self.keys.of(offset);
        let (leaf, rank) = self.locate(&key)?;
        let slot = &self.leaves[leaf].slots[rank.checked_sub(1)?];
        self.reaches(slot, &key).then(|| {
            let tail = &self.tails[slot.tail as usize];
            Found {
                below: offset.minus(&self.keys.offset(slot.first, &tail.first)),
                above: self.keys.offset(slot.last, &tail.last).minus(offset),
                advance: &tail.advance,
                tag: &tail.tag,
            }
        })
    }

    /// The leaf of `key`, and how many of its slots start by `key`: none only in the first leaf.
    #[inline(always)]
    fn locate(&self, key: &Key<N>) -> Option<(usize, usize)> {
        let index = self.directory.search(&self.leaves, key.0, |leaf| {
            leaf.least < key.0 || leaf.least == key.0 && self.starts_by(&leaf.slots[0], key)
        });
        let rank = self.leaves.get(index)?.rank(
            key.0,
            #[inline(always)]
            |slot| self.starts_by(slot, key),
        );
        Some((index, rank))
    }

    /// Adds a range, all of whose offsets [`find`](Self::find) then finds.
    pub(super) fn insert(&mut self, range: Range<N, T>) {
        let first = self.keys.of(&range.first);
        let last = self.keys.of(&range.last);
        let place = self.locate(&first);
        if let Some((leaf, rank)) = place {
            let is_same = |slot: &&Slot| {
                slot.first == first.0 && self.tails[slot.tail as usize].first == first.1
            };
            let same = self.leaves[leaf].slots[..rank].iter().rev().take_while(is_same).count();
            self.extend_from(leaf, rank - same, &last, &range.tag);
            if same > 0 {
                return;
            }
        }
        let slot = self.slot(first, last, range);
        let Some((leaf, rank)) = place else { return self.add_leaf(0, &[slot]) };
        self.leaves[leaf].insert(rank, slot);
        if self.leaves[leaf].is_crowded() {
            self.rebuild(leaf);
        }
    }

    /// Ranges that start inside a new one would hide its rest. They describe the same progression, so
    /// they can reach as far, under the new one's tag.
    #[inline]
    fn extend_from(&mut self, leaf: usize, mut rank: usize, last: &Key<N>, tag: &T) {
        for leaf in leaf..self.leaves.len() {
            for at in std::mem::take(&mut rank)..self.leaves[leaf].slots.len() {
                let slot = self.leaves[leaf].slots[at];
                if !self.starts_by(&slot, last) {
                    return;
                }
                if !self.reaches(&slot, last) {
                    // A slot's gaps come next, and so are given the same tail.
                    let old = self.tails[slot.tail as usize].clone();
                    let tail = self.intern(Range { last: last.1.clone(), tag: tag.clone(), ..old });
                    self.leaves[leaf].slots[at] = Slot { last: last.0, tail, ..slot };
                }
            }
        }
    }

    #[inline]
    fn intern(&mut self, tail: Range<N, T>) -> u32 {
        let mut recent = (0..self.tails.len()).rev().take(RECENT_TAILS);
        let known = recent.find(|&index| self.tails[index] == tail);
        known.map_or_else(|| push(&mut self.tails, tail), |index| index as u32)
    }

    /// Gives a leaf new gaps, and splits it if it is large.
    #[cold]
    fn rebuild(&mut self, index: usize) {
        let slots = self.leaves[index].distinct();
        let is_large = slots.len() >= SPLIT_AT.max(self.leaves.len() / LEAVES_PER_RANGE);
        let (lower, upper) = slots.split_at(if is_large { slots.len() / 2 } else { slots.len() });
        let old = std::mem::replace(&mut self.leaves[index], Leaf::of(lower));
        self.leaf_bytes += size_of_val(&*self.leaves[index].slots);
        self.leaf_bytes -= size_of_val(&*old.slots);
        if is_large {
            self.add_leaf(index + 1, upper);
            self.directory = Directory::of(&self.leaves);
            let ties = slots.windows(2).filter(|pair| pair[0].first == pair[1].first).count();
            if 2 * ties > slots.len() && self.leaves.len() >= self.leaves_to_rekey {
                self.rekey();
            }
        }
    }

    /// Fits the window of the keys to where the ranges are. Ties cost a wait for a tail at each step of
    /// a bisection, and are the rule where all offsets begin with the same digits.
    #[cold]
    fn rekey(&mut self) {
        let first =
            |slot: &Slot| self.keys.offset(slot.first, &self.tails[slot.tail as usize].first);
        let [lowest, highest] = [0, self.leaves.len() - 1].map(|leaf| self.leaves[leaf].distinct());
        // The outermost ranges tend to reach far out, and later ones need a margin.
        let low = first(&lowest[OUTLIERS]);
        let high = first(&highest[highest.len() - 1 - OUTLIERS]);
        let margin = high.minus(&low).min(low.clone());
        let keys = Keys::between(low.minus(&margin), &high.plus(&margin));
        let Self { leaves, tails, keys: old, .. } = std::mem::replace(self, Self::with(keys));
        for leaf in leaves {
            let mut slots = leaf.distinct();
            for slot in &mut slots {
                let tail = tails[slot.tail as usize].clone();
                let first = self.keys.of(&old.offset(slot.first, &tail.first));
                let last = self.keys.of(&old.offset(slot.last, &tail.last));
                *slot = self.slot(first, last, tail);
            }
            self.add_leaf(self.leaves.len(), &slots);
        }
        self.directory = Directory::of(&self.leaves);
        self.leaves_to_rekey = 2 * self.leaves.len();
    }

    /// A slot for `range`, whose ends have these keys.
    #[inline]
    fn slot(&mut self, first: Key<N>, last: Key<N>, range: Range<N, T>) -> Slot {
        let tail = self.intern(Range { first: first.1, last: last.1, ..range });
        Slot { first: first.0, last: last.0, tail }
    }

    fn add_leaf(&mut self, index: usize, slots: &[Slot]) {
        self.leaves.insert(index, Leaf::of(slots));
        self.leaf_bytes += size_of_val(&*self.leaves[index].slots);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cases go from no tail at all, through some ties among the leading bits, to nothing but ties.
    const EXTENTS: [u128; 4] = [1 << 20, 1 << 65, 1 << 70, 1 << 120];

    #[test]
    fn finds_what_a_scan_of_disjoint_ranges_finds() {
        slp_testkit::for_seeds(80, |rng| {
            let extent = EXTENTS[rng.usize(..4)];
            let count = rng.u128(1..3000);
            let mut sorted = Sorted::new(&(extent - 1));
            let base = [0, extent - 40_000][rng.usize(..2)];
            let mut indices: Vec<u128> = (1..=count).collect();
            rng.shuffle(&mut indices);
            for index in indices {
                let first = base + 10 * index;
                sorted.insert(Range { first, last: first + 6, advance: index % 3, tag: () });
            }
            for offset in 0..10 * count + 30 {
                let index = offset / 10;
                let place = offset % 10;
                let expected = (place <= 6 && (1..=count).contains(&index))
                    .then(|| (place, 6 - place, index % 3));
                let found = sorted.find(&(base + offset));
                assert_eq!(found.map(|found| (found.below, found.above, *found.advance)), expected);
            }
        });
    }

    /// Keys that are even, clustered or of all magnitudes, and that come in order or at random.
    #[test]
    fn any_distribution_and_order_of_keys_is_found() {
        slp_testkit::for_seeds(60, |rng| {
            let shape = rng.usize(..3);
            let mut draw = || match shape {
                0 => rng.u128(..1 << 90),
                1 => rng.u128(..8) << 80 | rng.u128(..1 << 32),
                _ => rng.u128(..1 << 90) >> rng.u32(..80),
            };
            let keys: std::collections::BTreeSet<u128> = (0..4000).map(|_| 2 * draw()).collect();
            let mut order: Vec<u128> = keys.iter().copied().collect();
            match rng.usize(..3) {
                0 => order.reverse(),
                1 => rng.shuffle(&mut order),
                _ => {}
            }
            let mut sorted = Sorted::new(&(1 << 91));
            order.iter().for_each(|&key| {
                sorted.insert(Range { first: key, last: key, advance: key % 3, tag: () })
            });
            for key in keys {
                assert_eq!(sorted.find(&key).map(|found| *found.advance), Some(key % 3));
                assert!(sorted.find(&(key + 1)).is_none());
            }
            let slots: usize = sorted.leaves.iter().map(|leaf| leaf.slots.len()).sum();
            assert_eq!(sorted.leaf_bytes, slots * size_of::<Slot>());
        });
    }

    #[test]
    fn offsets_that_begin_alike_get_keys_that_tell_them_apart() {
        slp_testkit::for_seeds(20, |rng| {
            let mut sorted = Sorted::new(&(1 << 120));
            let common = rng.u128(..1 << 119);
            for first in (0..3000).map(|_| common + rng.u128(..1 << 50)) {
                sorted.insert(Range { first, last: first, advance: 0, tag: () });
            }
            let slots = sorted.leaves.iter().flat_map(Leaf::distinct);
            let words: std::collections::BTreeSet<u64> = slots.map(|slot| slot.first).collect();
            assert!(words.len() > 2900, "{}", words.len());
        });
    }

    #[test]
    fn a_new_range_is_found_whatever_it_overlaps() {
        slp_testkit::for_seeds(20, |rng| {
            let mut sorted = Sorted::new(&EXTENTS[rng.usize(..4)]);
            for _ in 0..1000 {
                let first = rng.u128(..9000);
                let last = first + rng.u128(..100);
                sorted.insert(Range { first, last, advance: 0, tag: () });
                assert!((first..=last).all(|offset| sorted.find(&offset).is_some()));
            }
        });
    }
}
