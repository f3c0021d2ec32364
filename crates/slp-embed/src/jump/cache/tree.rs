//! A B+ tree of ranges, in which a search waits for memory about once.
//!
//! Offsets are many words wide, and a node of them would fill dozens of cache lines. So a node
//! holds only their leading 64 bits. What is left, a range's *tail*, is stored apart, and is very
//! often that of an earlier range.

use prefetch_index::prefetch_index;

use super::ranges::{Found, Range, push};
use crate::number::Number;

const FANOUT: usize = 32;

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
struct Node {
    /// Unused ones are the maximum, so that a search has a fixed length and no branch.
    firsts: [u64; FANOUT],
    lasts: [u64; FANOUT],
    tails: [u32; FANOUT],
    len: usize,
}

impl Node {
    const EMPTY: Self =
        Self { firsts: [u64::MAX; FANOUT], lasts: [0; FANOUT], tails: [0; FANOUT], len: 0 };

    /// A search would otherwise wait for each of these cache lines in turn.
    #[inline]
    fn prefetch(&self) {
        for slot in (0..FANOUT).step_by(8) {
            prefetch_index(&self.firsts[..], slot);
            prefetch_index(&self.lasts[..], slot);
        }
        (0..=FANOUT).step_by(16).for_each(|slot| prefetch_index(&self.tails[..], slot));
    }

    fn insert(&mut self, at: usize, slot: Slot) {
        self.firsts.copy_within(at..self.len, at + 1);
        self.lasts.copy_within(at..self.len, at + 1);
        self.tails.copy_within(at..self.len, at + 1);
        (self.firsts[at], self.lasts[at], self.tails[at]) = (slot.first, slot.last, slot.tail);
        self.len += 1;
    }

    fn split_off_upper_half(&mut self) -> Self {
        const HALF: usize = FANOUT / 2;
        let mut upper = Self::EMPTY;
        upper.firsts[..HALF].swap_with_slice(&mut self.firsts[HALF..]);
        upper.lasts[..HALF].swap_with_slice(&mut self.lasts[HALF..]);
        upper.tails[..HALF].swap_with_slice(&mut self.tails[HALF..]);
        (self.len, upper.len) = (HALF, HALF);
        upper
    }
}

pub(super) struct Tree<N> {
    /// The root is the first.
    nodes: Vec<Node>,
    inner_levels: u32,
    /// Ranges without the leading bits of their ends.
    tails: Vec<Range<N>>,
    tail_bits: usize,
    tail_mask: N,
}

/// An offset's leading bits and the rest.
type Key<N> = (u64, N);

impl<N: Number> Tree<N> {
    /// For offsets below `extent`.
    pub(super) fn new(extent: &N) -> Self {
        let tail_bits = extent.bit_length().saturating_sub(64);
        let tail_mask = N::from_bits(1, tail_bits).minus(&N::ONE);
        Self { nodes: vec![Node::EMPTY], inner_levels: 0, tails: Vec::new(), tail_bits, tail_mask }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.tails.capacity() * size_of::<Range<N>>()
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
        let leaf = &self.nodes[leaf];
        let tail = &self.tails[leaf.tails[at] as usize];
        ((key.0, &key.1) <= (leaf.lasts[at], &tail.last)).then(|| Found {
            below: offset.minus(&self.offset(leaf.firsts[at], &tail.first)),
            above: self.offset(leaf.lasts[at], &tail.last).minus(offset),
            advance: &tail.advance,
        })
    }

    pub(super) fn prefetch(&self, offset: &N) {
        self.leaf_of(&self.key(offset));
    }

    #[inline]
    fn last_starting_by(&self, key: &Key<N>) -> Option<(usize, usize)> {
        let leaf = self.leaf_of(key)?;
        Some((leaf, self.rank(&self.nodes[leaf], key).checked_sub(1)?))
    }

    /// Starts fetching the leaf, and does not wait for it.
    #[inline]
    fn leaf_of(&self, key: &Key<N>) -> Option<usize> {
        let mut index = 0;
        for _ in 0..self.inner_levels {
            let node = &self.nodes[index];
            index = node.lasts[self.rank(node, key).checked_sub(1)?] as usize;
            self.nodes[index].prefetch();
        }
        Some(index)
    }

    /// How many slots of `node` start at or before `key`.
    #[inline]
    fn rank(&self, node: &Node, (leading, rest): &Key<N>) -> usize {
        let below = node.firsts.partition_point(|first| first < leading);
        if node.firsts.get(below) != Some(leading) {
            return below;
        }
        let tied = node.firsts[below..node.len].partition_point(|first| first == leading);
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
            let leaf = &self.nodes[index];
            let tail = &self.tails[leaf.tails[at] as usize];
            if (leaf.firsts[at], &tail.first) < (first.0, &first.1) {
                place = Some((index, at + 1)).filter(|_| leaf.len < FANOUT);
                break;
            }
            let inside = self.offset(leaf.firsts[at], &tail.first);
            if (leaf.lasts[at], &tail.last) < (last.0, &last.1) {
                let tail = self.intern(Range { last: last.1.clone(), ..tail.clone() });
                (self.nodes[index].lasts[at], self.nodes[index].tails[at]) = (last.0, tail);
            }
            if inside == range.first {
                return;
            }
            limit = self.key(&inside.minus(&N::ONE));
        }
        let tail =
            self.intern(Range { first: first.1.clone(), last: last.1, advance: range.advance });
        let (index, at) = place.unwrap_or_else(|| self.make_place(&first, tail));
        self.nodes[index].insert(at, Slot { first: first.0, last: last.0, tail });
    }

    fn intern(&mut self, tail: Range<N>) -> u32 {
        let mut recent = (0..self.tails.len()).rev().take(RECENT_TAILS);
        let known = recent.find(|&index| self.tails[index] == tail);
        known.map_or_else(|| push(&mut self.tails, tail), |index| index as u32)
    }

    /// Splits full nodes on the way down, so that a parent always has room.
    fn make_place(&mut self, first: &Key<N>, tail: u32) -> (usize, usize) {
        if self.nodes[0].len == FANOUT {
            let old_root = std::mem::replace(&mut self.nodes[0], Node::EMPTY);
            self.adopt(0, 0, old_root);
            self.inner_levels += 1;
        }
        let (mut index, mut levels) = (0, self.inner_levels);
        while levels > 0 {
            let rank = self.rank(&self.nodes[index], first);
            let at = rank.saturating_sub(1);
            let child = self.nodes[index].lasts[at] as usize;
            if self.nodes[child].len == FANOUT {
                let upper = self.nodes[child].split_off_upper_half();
                self.adopt(index, at + 1, upper);
                continue;
            }
            if rank == 0 {
                (self.nodes[index].firsts[0], self.nodes[index].tails[0]) = (first.0, tail);
            }
            (index, levels) = (child, levels - 1);
        }
        (index, self.rank(&self.nodes[index], first))
    }

    fn adopt(&mut self, parent: usize, at: usize, child: Node) {
        let (first, tail) = (child.firsts[0], child.tails[0]);
        let last = push(&mut self.nodes, child).into();
        self.nodes[parent].insert(at, Slot { first, last, tail });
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
