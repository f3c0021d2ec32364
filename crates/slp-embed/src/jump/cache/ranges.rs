//! Ranges of offsets, searched by a B+ tree over their leading 64 bits.
//!
//! The standard ordered map would compare and move whole positions, which are many words wide.

use crate::number::Number;

const FANOUT: usize = 32;

/// Up to this many ranges are simply scanned.
const FEW: usize = 8;

/// The entries `first`, `first + stride`, and so on up to at most `last`.
pub(super) struct Range<N> {
    pub(super) first: N,
    pub(super) last: N,
    pub(super) first_exit: N,
}

/// Slots in the order of their ranges' `first`; each inner slot stands for its child's least.
#[derive(Clone)]
struct Node {
    /// Unused ones are the maximum, so that all can be counted without a branch.
    keys: [u64; FANOUT],
    ranges: [u32; FANOUT],
    children: [u32; FANOUT],
    len: usize,
}

impl Node {
    const EMPTY: Self =
        Self { keys: [u64::MAX; FANOUT], ranges: [0; FANOUT], children: [0; FANOUT], len: 0 };

    fn insert(&mut self, slot: usize, key: u64, range: u32, child: u32) {
        self.keys.copy_within(slot..self.len, slot + 1);
        self.ranges.copy_within(slot..self.len, slot + 1);
        self.children.copy_within(slot..self.len, slot + 1);
        (self.keys[slot], self.ranges[slot], self.children[slot]) = (key, range, child);
        self.len += 1;
    }

    fn split_off_upper_half(&mut self) -> Self {
        let mut upper = Self::EMPTY;
        for slot in FANOUT / 2..FANOUT {
            upper.insert(upper.len, self.keys[slot], self.ranges[slot], self.children[slot]);
            self.keys[slot] = u64::MAX;
        }
        self.len = FANOUT / 2;
        upper
    }
}

pub(super) struct Ranges<N> {
    ranges: Vec<Range<N>>,
    /// Empty while the ranges are few. The root is the first.
    nodes: Vec<Node>,
    inner_levels: u32,
    shift: u32,
}

/// Grows by a quarter and not by doubling, since spare capacity counts against the budget.
fn push<T>(vector: &mut Vec<T>, value: T) -> u32 {
    if vector.len() == vector.capacity() {
        vector.reserve_exact(vector.len() / 4 + 1);
    }
    vector.push(value);
    vector.len() as u32 - 1
}

impl<N: Number> Ranges<N> {
    /// For offsets below `extent`.
    pub(super) fn new(extent: &N) -> Self {
        let shift = extent.bit_length().saturating_sub(64) as u32;
        Self { ranges: Vec::new(), nodes: Vec::new(), inner_levels: 0, shift }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.ranges.capacity() * size_of::<Range<N>>() + self.nodes.capacity() * size_of::<Node>()
    }

    /// A range that holds `offset`. Where ranges overlap, one may be overlooked.
    #[inline]
    pub(super) fn find(&self, offset: &N) -> Option<&Range<N>> {
        if self.nodes.is_empty() {
            return self
                .ranges
                .iter()
                .find(|range| range.first <= *offset && *offset <= range.last);
        }
        self.last_starting_by(offset)
            .map(|index| &self.ranges[index])
            .filter(|range| *offset <= range.last)
    }

    fn last_starting_by(&self, offset: &N) -> Option<usize> {
        let key = offset.bits_from(self.shift as usize);
        let mut node = &self.nodes[0];
        for _ in 0..self.inner_levels {
            node =
                &self.nodes[node.children[self.rank(node, key, offset).checked_sub(1)?] as usize];
        }
        Some(node.ranges[self.rank(node, key, offset).checked_sub(1)?] as usize)
    }

    /// How many slots of `node` start at or before `offset`, whose leading bits are `key`.
    #[inline]
    fn rank(&self, node: &Node, key: u64, offset: &N) -> usize {
        let below = node.keys.iter().filter(|&&other| other < key).count();
        if node.keys.get(below) != Some(&key) {
            return below;
        }
        below
            + node.ranges[below..node.len]
                .partition_point(|&index| self.ranges[index as usize].first <= *offset)
    }

    /// Adds a range, all of whose offsets [`find`](Self::find) then finds.
    pub(super) fn insert(&mut self, range: Range<N>) {
        if self.nodes.is_empty() {
            push(&mut self.ranges, range);
            if self.ranges.len() > FEW {
                push(&mut self.nodes, Node::EMPTY);
                std::mem::take(&mut self.ranges).into_iter().for_each(|range| self.insert(range));
            }
            return;
        }
        // Ranges that start inside the new one would hide its rest. They describe the same
        // progression, so they can reach as far.
        let mut limit = range.last.clone();
        while let Some(inside) = self.last_starting_by(&limit).map(|index| &mut self.ranges[index])
            && inside.first >= range.first
        {
            if inside.last < range.last {
                inside.last.clone_from(&range.last);
            }
            if inside.first == range.first {
                return;
            }
            limit = inside.first.minus(&N::ONE);
        }
        let first = range.first.clone();
        let index = push(&mut self.ranges, range);
        self.link(index, &first);
    }

    /// Splits full nodes on the way down, so that a parent always has room.
    fn link(&mut self, range: u32, first: &N) {
        let key = first.bits_from(self.shift as usize);
        if self.nodes[0].len == FANOUT {
            let old_root = std::mem::replace(&mut self.nodes[0], Node::EMPTY);
            let least = (old_root.keys[0], old_root.ranges[0]);
            let child = push(&mut self.nodes, old_root);
            self.nodes[0].insert(0, least.0, least.1, child);
            self.inner_levels += 1;
        }
        let (mut at, mut levels) = (0, self.inner_levels);
        while levels > 0 {
            let rank = self.rank(&self.nodes[at], key, first);
            let slot = rank.saturating_sub(1);
            let child = self.nodes[at].children[slot] as usize;
            if self.nodes[child].len == FANOUT {
                let upper = self.nodes[child].split_off_upper_half();
                let least = (upper.keys[0], upper.ranges[0]);
                let sibling = push(&mut self.nodes, upper);
                self.nodes[at].insert(slot + 1, least.0, least.1, sibling);
                continue;
            }
            if rank == 0 {
                (self.nodes[at].keys[0], self.nodes[at].ranges[0]) = (key, range);
            }
            (at, levels) = (child, levels - 1);
        }
        let slot = self.rank(&self.nodes[at], key, first);
        self.nodes[at].insert(slot, key, range, 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_what_a_scan_of_disjoint_ranges_finds() {
        slp_testkit::for_seeds(40, |rng| {
            // A large extent makes all leading bits alike, so that every comparison is a tie.
            let mut ranges = Ranges::<u128>::new(&(1 << [20, 70, 120][rng.usize(..3)]));
            let mut firsts: Vec<u128> = (1..rng.u128(2..3000)).map(|index| 10 * index).collect();
            rng.shuffle(&mut firsts);
            firsts.iter().for_each(|&first| {
                ranges.insert(Range { first, last: first + 6, first_exit: first + 1 })
            });
            for offset in 0..10 * firsts.len() as u128 + 30 {
                let first = offset / 10 * 10;
                let expected = (offset % 10 <= 6
                    && (1..=firsts.len() as u128).contains(&(first / 10)))
                .then_some(first + 1);
                assert_eq!(ranges.find(&offset).map(|range| range.first_exit), expected);
            }
        });
    }

    #[test]
    fn a_new_range_is_found_whatever_it_overlaps() {
        slp_testkit::for_seeds(20, |rng| {
            let mut ranges = Ranges::<u64>::new(&10_000);
            for _ in 0..1000 {
                let first = rng.u64(..9000);
                let last = first + rng.u64(..100);
                ranges.insert(Range { first, last, first_exit: first });
                assert!((first..=last).all(|offset| ranges.find(&offset).is_some()));
            }
        });
    }
}
