//! Naming each window of the pattern by the seam that it crosses.

use super::pairs::{Id, Node, Pairs};
use crate::number::Number;

/// The lowest node on each side of a seam that still covers a window. Two windows with one name and
/// one distance to their seams have the same letters.
pub(super) type Name = [Id; 2];

/// The name of the windows that reach past the pattern's end.
const END: Name = [Id::MAX; 2];
const REMEMBERED_NAMES: usize = 1 << 12;

struct Level<N> {
    node: Id,
    start: N,
    end: N,
}

/// The pattern, with a path into it that moves from its last place.
pub(super) struct Seams<N> {
    pub(super) length: N,
    pub(super) nodes: Vec<Node>,
    lengths: Vec<N>,
    /// The base-2 logarithm of each length, rounded down: the widest scale that a node covers.
    scales: Vec<u32>,
    path: Vec<Level<N>>,
    /// Direct-mapped by a pair and a scale, since a high seam is a long way above its name.
    names: Vec<((Id, u32), Name)>,
    /// Levels gone through.
    pub(super) moves: u64,
}

impl<N: Number> Seams<N> {
    pub(super) fn new(pattern: Pairs) -> Self {
        let length = N::from_big(&pattern.total_length());
        let lengths: Vec<N> = pattern.lengths.iter().map(N::from_big).collect();
        let root = pattern.roots[0].map(|node| Level { node, start: N::ZERO, end: length.clone() });
        Self {
            scales: lengths.iter().map(|length| length.bit_length() as u32 - 1).collect(),
            names: vec![
                ((Id::MAX, 0), END);
                (16 * lengths.len()).next_power_of_two().min(REMEMBERED_NAMES)
            ],
            length,
            nodes: pattern.nodes,
            lengths,
            path: root.into_iter().collect(),
            moves: 0,
        }
    }

    /// The name of the `2^scale` letters from `at`, and where their seam lies.
    #[inline]
    pub(super) fn around(&mut self, at: &N, scale: u32) -> (Name, N) {
        let end = at.plus(&N::from_bits(1, scale as usize));
        if end > self.length {
            return (END, self.length.clone());
        }
        match self.move_to(at, &end) {
            (node, Some(seam)) => (self.name(node, scale), seam),
            (letter, None) => ([letter, Id::MAX], end),
        }
    }

    /// The node of the letter at `at`.
    #[inline]
    pub(super) fn letter(&mut self, at: &N) -> Id {
        self.move_to(at, &at.plus(&N::ONE)).0
    }

    /// The lowest node that holds a window, and its seam unless it is a letter.
    #[inline]
    fn move_to(&mut self, at: &N, end: &N) -> (Id, Option<N>) {
        while self.path.pop_if(|level| *end > level.end || *at < level.start).is_some() {}
        loop {
            let level = &self.path[self.path.len() - 1];
            let Node::Pair(left, right) = self.nodes[level.node as usize] else {
                return (level.node, None);
            };
            let seam = level.start.plus(&self.lengths[left as usize]);
            self.path.push(if *end <= seam {
                Level { node: left, start: level.start.clone(), end: seam }
            } else if *at >= seam {
                Level { node: right, start: seam, end: level.end.clone() }
            } else {
                return (level.node, Some(seam));
            });
            self.moves += 1;
        }
    }

    #[inline]
    fn name(&mut self, pair: Id, scale: u32) -> Name {
        let slot = (pair as usize * 37 + scale as usize) & (self.names.len() - 1);
        if self.names[slot].0 != (pair, scale)
            && let Node::Pair(mut left, mut right) = self.nodes[pair as usize]
        {
            while let Node::Pair(_, last) = self.nodes[left as usize]
                && self.scales[last as usize] >= scale
            {
                (left, self.moves) = (last, self.moves + 1);
            }
            while let Node::Pair(first, _) = self.nodes[right as usize]
                && self.scales[first as usize] >= scale
            {
                (right, self.moves) = (first, self.moves + 1);
            }
            self.names[slot] = ((pair, scale), [left, right]);
        }
        self.names[slot].1
    }

    /// Stretches of entries, with both ends included, at which every window of `2^scale` letters
    /// begins that the pattern has, and every shorter one at its end. The pattern must be that long.
    pub(super) fn every_window(&mut self, scale: u32) -> Vec<[N; 2]> {
        let width = N::from_bits(1, scale as usize);
        let mut stretches = vec![[self.length.minus(&width), self.length.minus(&N::ONE)]];
        let (mut starts, mut seen) = (vec![None; self.nodes.len()], hashbrown::HashSet::new());
        starts[self.path[0].node as usize] = Some(N::ZERO);
        for node in (0..self.nodes.len()).rev() {
            let (Node::Pair(left, right), Some(start)) = (self.nodes[node], starts[node].take())
            else {
                continue;
            };
            if self.scales[node] < scale {
                continue;
            }
            let seam = start.plus(&self.lengths[left as usize]);
            if seen.insert(self.name(node as Id, scale)) {
                stretches.push([
                    seam.minus((&width).min(&self.lengths[left as usize])),
                    seam.minus(&N::ONE),
                ]);
            }
            (starts[left as usize], starts[right as usize]) = (Some(start), Some(seam));
        }
        self.moves += self.nodes.len() as u64;
        stretches
    }
}
