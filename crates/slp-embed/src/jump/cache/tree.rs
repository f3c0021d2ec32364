//! A B+ tree of ranges, in which a search waits for memory about once.
//!
//! Offsets are many words wide, and a node of them would fill dozens of cache lines. So a node
//! holds only their leading 63 bits. What is left, a range's *tail*, is stored apart, and is very
//! often that of an earlier range.

use std::cell::Cell;

use prefetch_index::prefetch_index;

use super::ranges::{Found, Range, push};
use crate::number::Number;

const FANOUT: usize = 16;

/// A new tail is compared with this many before it is stored too.
const RECENT_TAILS: usize = 8;

#[derive(Clone, Copy)]
struct Slot {
    first: u64,
    /// In an inner node, the index of the child whose least range this slot stands for.
    last: u64,
    tail: u32,
}

/// Slots in the order of their ranges' firsts.
#[repr(C)]
struct Node {
    /// Unused ones are the maximum, so that a search has a fixed length and no branch.
    firsts: [u64; FANOUT],
    lasts: [u64; FANOUT],
    tails: [u32; FANOUT],
}

impl Node {
    const EMPTY: Self = Self { firsts: [u64::MAX; FANOUT], lasts: [0; FANOUT], tails: [0; FANOUT] };

    #[inline]
    fn is_full(&self) -> bool {
        self.firsts[FANOUT - 1] != u64::MAX
    }

    /// The comparisons of each step do not wait for each other, as those of a binary search do.
    #[inline(always)]
    fn count_below(&self, leading: u64) -> usize {
        let below = |slot: usize| usize::from(self.firsts[slot % FANOUT] < leading);
        let group = 4 * (below(3) + below(7) + below(11));
        group + below(group) + below(group + 1) + below(group + 2) + below(group + 3)
    }

    /// A search would otherwise wait for each of these cache lines in turn.
    #[inline]
    fn prefetch(&self) {
        [0, FANOUT / 2].into_iter().for_each(|slot| prefetch_index(&self.firsts[..], slot));
        self.prefetch_lasts();
        [0, FANOUT - 1].into_iter().for_each(|slot| prefetch_index(&self.tails[..], slot));
    }

    #[inline]
    fn prefetch_lasts(&self) {
        [0, FANOUT / 2].into_iter().for_each(|slot| prefetch_index(&self.lasts[..], slot));
    }

    fn insert(&mut self, at: usize, slot: Slot) {
        self.firsts.copy_within(at..FANOUT - 1, at + 1);
        self.lasts.copy_within(at..FANOUT - 1, at + 1);
        self.tails.copy_within(at..FANOUT - 1, at + 1);
        (self.firsts[at], self.lasts[at], self.tails[at]) = (slot.first, slot.last, slot.tail);
    }

    fn split_off_upper_half(&mut self) -> Self {
        const HALF: usize = FANOUT / 2;
        let mut upper = Self::EMPTY;
        upper.firsts[..HALF].swap_with_slice(&mut self.firsts[HALF..]);
        upper.lasts[..HALF].swap_with_slice(&mut self.lasts[HALF..]);
        upper.tails[..HALF].swap_with_slice(&mut self.tails[HALF..]);

        upper
    }
}

pub(super) struct Tree<N> {
    /// The nodes of each level, from the leaves up to the root. Kept apart from the leaves, the inner
    /// ones fill few pages, whose addresses the processor remembers.
    levels: Vec<Vec<Node>>,
    /// Ranges without the leading bits of their ends.
    tails: Vec<Range<N>>,
    tail_bits: usize,
    tail_mask: N,
    /// The last leaf searched, and the last fetched ahead, each with its key's leading bits. The same
    /// key comes again when a miss is stored, or a forecast comes true.
    recent: [Cell<(u64, u32)>; 2],
}

/// An offset's leading bits and the rest.
type Key<N> = (u64, N);

impl<N: Number> Tree<N> {
    /// For offsets below `extent`.
    pub(super) fn new(extent: &N) -> Self {
        let tail_bits = extent.bit_length().saturating_sub(63);
        let tail_mask = N::from_bits(1, tail_bits).minus(&N::ONE);
        Self {
            levels: vec![vec![Node::EMPTY]],
            tails: Vec::new(),
            tail_bits,
            tail_mask,
            recent: [const { Cell::new((u64::MAX, 0)) }; 2],
        }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.levels
            .iter()
            .map(|nodes| size_of::<Vec<Node>>() + nodes.capacity() * size_of::<Node>())
            .sum::<usize>()
            + self.tails.capacity() * size_of::<Range<N>>()
    }

    #[inline]
    fn key(&self, offset: &N) -> Key<N> {
        (offset.bits_from(self.tail_bits), offset.and(&self.tail_mask))
    }

    #[inline]
    fn offset(&self, leading: u64, rest: &N) -> N {
        N::from_bits(leading, self.tail_bits).plus(rest)
    }

    /// A range that holds `offset`. Where ranges overlap, one may be overlooked.
    pub(super) fn find(&self, offset: &N) -> Option<Found<'_, N>> {
        let key = self.key(offset);
        let (leaf, at) = self.last_starting_by(&key)?;
        let leaf = &self.levels[0][leaf];
        let tail = &self.tails[leaf.tails[at] as usize];
        ((key.0, &key.1) <= (leaf.lasts[at], &tail.last)).then(|| Found {
            below: offset.minus(&self.offset(leaf.firsts[at], &tail.first)),
            above: self.offset(leaf.lasts[at], &tail.last).minus(offset),
            advance: &tail.advance,
        })
    }

    pub(super) fn prefetch(&self, offset: &N) {
        let key = self.key(offset);
        self.descend(&key).into_iter().for_each(|leaf| self.recent[1].set((key.0, leaf as u32)));
    }

    #[inline]
    fn last_starting_by(&self, key: &Key<N>) -> Option<(usize, usize)> {
        let [searched, fetched] = self.recent.each_ref().map(Cell::get);
        let (leading, leaf) =
            if searched.0.abs_diff(key.0) < fetched.0.abs_diff(key.0) { searched } else { fetched };
        if leading != u64::MAX {
            // A leaf is the right one if the key lies between two of its slots.
            let node = &self.levels[0][leaf as usize];
            let rank = self.rank(node, key);
            if rank > 0 && node.firsts.get(rank).is_some_and(|&next| next != u64::MAX) {
                self.recent[0].set((key.0, leaf));
                return Some((leaf as usize, rank - 1));
            }
        }
        let leaf = self.descend(key)?;
        self.recent[0].set((key.0, leaf as u32));
        Some((leaf, self.rank(&self.levels[0][leaf], key).checked_sub(1)?))
    }

    /// Starts fetching the leaf, and does not wait for it.
    #[inline]
    fn descend(&self, key: &Key<N>) -> Option<usize> {
        let mut index = 0;
        for nodes in self.levels[1..].iter().rev() {
            let node = &nodes[index];
            // The child's index is on one of these lines, and should not wait for the search.
            node.prefetch_lasts();
            index = node.lasts[self.rank(node, key).checked_sub(1)? % FANOUT] as usize;
        }
        self.levels[0][index].prefetch();
        Some(index)
    }

    /// How many slots of `node` start at or before `key`.
    #[inline(always)]
    fn rank(&self, node: &Node, key: &Key<N>) -> usize {
        let below = node.count_below(key.0);
        if node.firsts.get(below) == Some(&key.0) {
            self.rank_among_ties(node, below, key)
        } else {
            below
        }
    }

    #[inline(never)]
    fn rank_among_ties(&self, node: &Node, below: usize, (leading, rest): &Key<N>) -> usize {
        let tied = node.firsts[below..].partition_point(|first| first == leading);
        below
            + node.tails[below..][..tied]
                .partition_point(|&tail| self.tails[tail as usize].first <= *rest)
    }

    /// Adds a range, all of whose offsets [`find`](Self::find) then finds.
    pub(super) fn insert(&mut self, range: Range<N>) {
        let (first, last) = (self.key(&range.first), self.key(&range.last));
        // Ranges that start inside the new one would hide its rest. They describe the same
        // progression, so they can reach as far.
        let (mut limit, mut place) = (last.clone(), None);
        while let Some((index, at)) = self.last_starting_by(&limit) {
            let leaf = &self.levels[0][index];
            let tail = &self.tails[leaf.tails[at] as usize];
            if (leaf.firsts[at], &tail.first) < (first.0, &first.1) {
                place = Some((index, at + 1)).filter(|_| !leaf.is_full());
                break;
            }
            let inside = self.offset(leaf.firsts[at], &tail.first);
            if (leaf.lasts[at], &tail.last) < (last.0, &last.1) {
                let tail = self.intern(Range { last: last.1.clone(), ..tail.clone() });
                (self.levels[0][index].lasts[at], self.levels[0][index].tails[at]) = (last.0, tail);
            }
            if inside == range.first {
                return;
            }
            limit = self.key(&inside.minus(&N::ONE));
        }
        let tail =
            self.intern(Range { first: first.1.clone(), last: last.1, advance: range.advance });
        let (index, at) = place.unwrap_or_else(|| self.make_place(&first, tail));
        self.levels[0][index].insert(at, Slot { first: first.0, last: last.0, tail });
    }

    fn intern(&mut self, tail: Range<N>) -> u32 {
        let mut recent = (0..self.tails.len()).rev().take(RECENT_TAILS);
        let known = recent.find(|&index| self.tails[index] == tail);
        known.map_or_else(|| push(&mut self.tails, tail), |index| index as u32)
    }

    /// Splits full nodes on the way down, so that a parent always has room.
    fn make_place(&mut self, first: &Key<N>, tail: u32) -> (usize, usize) {
        let top = self.levels.len() - 1;
        if self.levels[top][0].is_full() {
            self.levels.push(vec![Node::EMPTY]);
            self.adopt(top + 1, 0, 0, 0);
        }
        let mut index = 0;
        for level in (1..self.levels.len()).rev() {
            let (at, child) = loop {
                let at = self.rank(&self.levels[level][index], first).checked_sub(1);
                let child = self.levels[level][index].lasts[at.unwrap_or(0)] as usize;
                if !self.levels[level - 1][child].is_full() {
                    break (at, child);
                }
                let upper = self.levels[level - 1][child].split_off_upper_half();
                let upper = push(&mut self.levels[level - 1], upper);
                self.adopt(level, index, at.unwrap_or(0) + 1, upper);
            };
            if at.is_none() {
                let node = &mut self.levels[level][index];
                (node.firsts[0], node.tails[0]) = (first.0, tail);
            }
            index = child;
        }
        (index, self.rank(&self.levels[0][index], first))
    }

    fn adopt(&mut self, level: usize, parent: usize, at: usize, child: u32) {
        let Node { firsts: [first, ..], tails: [tail, ..], .. } =
            self.levels[level - 1][child as usize];
        self.levels[level][parent].insert(at, Slot { first, last: child.into(), tail });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From no tail at all, through some ties among the leading bits, to nothing but ties.
    const EXTENTS: [u128; 4] = [1 << 20, 1 << 65, 1 << 70, 1 << 120];

    #[test]
    fn finds_what_a_scan_of_disjoint_ranges_finds() {
        slp_testkit::for_seeds(80, |rng| {
            let (extent, count) = (EXTENTS[rng.usize(..4)], rng.u128(1..3000));
            let (mut tree, base) = (Tree::new(&(extent - 1)), [0, extent - 40_000][rng.usize(..2)]);
            let mut indices: Vec<u128> = (1..=count).collect();
            rng.shuffle(&mut indices);
            for index in indices {
                let first = base + 10 * index;
                tree.insert(Range { first, last: first + 6, advance: index % 3 });
            }
            for offset in 0..10 * count + 30 {
                let (index, place) = (offset / 10, offset % 10);
                let expected = (place <= 6 && (1..=count).contains(&index))
                    .then(|| (place, 6 - place, index % 3));
                let found = tree.find(&(base + offset));
                assert_eq!(found.map(|found| (found.below, found.above, *found.advance)), expected);
            }
        });
    }

    #[test]
    fn a_new_range_is_found_whatever_it_overlaps() {
        slp_testkit::for_seeds(20, |rng| {
            let mut tree = Tree::new(&EXTENTS[rng.usize(..4)]);
            for _ in 0..1000 {
                let first = rng.u128(..9000);
                let last = first + rng.u128(..100);
                tree.insert(Range { first, last, advance: 0 });
                assert!((first..=last).all(|offset| tree.find(&offset).is_some()));
            }
        });
    }
}
