//! The pattern's rules, with their lengths in the engine's own numbers.

use std::ops::Range;

use super::shortcut::{Shortcut, shortcuts};
use crate::decide::tuning::finger::LONGEST_DESCENT;
use crate::support::normal::{Id, Node, Normal};
use crate::support::number::{Number, Stride};

#[repr(u8)]
pub(crate) enum Shape<N> {
    /// The common concatenation: its two edges are all of it.
    Pair,
    Letter(u32),
    Run(u32, Id),
    Power(Id, Stride<N>),
    Concat(Range<usize>, Option<Shortcut<N>>),
}

pub(crate) struct Rule<N> {
    pub(crate) length: N,
    /// The first and the last part. A letter has none, and says that they are empty.
    pub(crate) edges: [Id; 2],
    pub(crate) edge_lengths: [N; 2],
    pub(crate) shape: Shape<N>,
}

pub(crate) struct Pattern<N> {
    pub(crate) length: N,
    rules: Vec<Rule<N>>,
    pub(crate) items: Vec<Id>,
    /// Where each item ends within its concatenation.
    pub(crate) item_ends: Vec<N>,
}

impl<N: Number> Pattern<N> {
    pub(crate) fn new(normal: &Normal) -> Self {
        let total = normal.word_length();
        // Rules that the start does not use may be longer than the word; they are never visited.
        let lengths: Vec<N> =
            normal.lengths.iter().map(|length| N::from_big(length.min(&total))).collect();
        let length = N::from_big(&total);
        let mut item_ends = vec![N::ZERO; normal.items.len()];
        for node in &normal.nodes {
            let Node::Concat(range) = node else { continue };
            let mut end = N::ZERO;
            for index in range.clone() {
                end = end.plus(&lengths[normal.items[index] as usize]);
                end.cap(&length);
                item_ends[index] = end.clone();
            }
        }
        let rule = |((node, length), shortcut): ((&Node, &N), Option<Shortcut<N>>)| {
            let (edges, shape) = match *node {
                Node::Letter(letter) => (None, Shape::Letter(letter)),
                Node::Power(base, _) => match *normal.node(base) {
                    Node::Letter(letter) => (Some([base; 2]), Shape::Run(letter, base)),
                    _ => (
                        Some([base; 2]),
                        Shape::Power(base, Stride::new(lengths[base as usize].clone())),
                    ),
                },
                Node::Concat(ref range) => {
                    let edges = Some([range.start, range.end - 1].map(|item| normal.items[item]));
                    let is_pair = range.len() == 2 && shortcut.is_none();
                    (
                        edges,
                        if is_pair { Shape::Pair } else { Shape::Concat(range.clone(), shortcut) },
                    )
                }
            };
            let edge_lengths = edges
                .map_or([N::ZERO, N::ZERO], |edges| edges.map(|id| lengths[id as usize].clone()));
            Rule { length: length.clone(), edges: edges.unwrap_or_default(), edge_lengths, shape }
        };
        let shortcuts = shortcuts(normal, &lengths, &item_ends);
        let rules = normal.nodes.iter().zip(&lengths).zip(shortcuts).map(rule).collect();
        Self { length, rules, items: normal.items.clone(), item_ends }
    }

    #[inline]
    pub(crate) fn rule(&self, node: Id) -> &Rule<N> {
        &self.rules[node as usize]
    }

    /// The lowest rule at the first (0) or last (1) edge of `node` that has `width` letters, at least
    /// one, and its length.
    #[inline]
    pub(crate) fn lowest_at_edge<const EDGE: usize>(&self, mut node: Id, width: &N) -> (Id, &N) {
        let mut rule = self.rule(node);
        for _ in 0..LONGEST_DESCENT {
            if rule.edge_lengths[EDGE] < *width {
                break;
            }
            node = rule.edges[EDGE];
            rule = self.rule(node);
        }
        (node, &rule.length)
    }

    /// The length of a power's base, and its own.
    #[inline]
    pub(crate) fn period(&self, power: Id) -> (Stride<N>, &N) {
        let Rule { shape, length, .. } = self.rule(power);
        (if let Shape::Power(_, period) = shape { period.clone() } else { Stride::ONE }, length)
    }
}
