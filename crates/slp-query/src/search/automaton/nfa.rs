//! The patterns as one nondeterministic automaton, which reads from right to left.

use regex_syntax::hir::{Look, LookSet};
use slp_core::internal::Job;

use super::lists::Lists;
use crate::search::{FindError, Strand};

/// The most edges. It leaves a thread 8 bits beside its node, and more in a smaller automaton.
pub(crate) const MAX_EDGES: usize = 1 << 24;

/// The node in which every match is begun. No edge leads to it.
pub(crate) const START: u32 = 0;

const NONE: u32 = u32::MAX;

/// One pattern on one strand. Their order is that in which the matches at one position are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Target(pub(super) u32);

impl Target {
    pub(crate) fn new(pattern: usize, strand: Strand) -> Self {
        Self(2 * pattern as u32 + u32::from(strand == Strand::Reverse))
    }

    pub(crate) fn pattern(self) -> usize {
        self.0 as usize / 2
    }

    pub(crate) fn strand(self) -> Strand {
        if self.0.is_multiple_of(2) { Strand::Forward } else { Strand::Reverse }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    /// Reads a letter of the set with this number.
    Letter(u32),
    /// Reads nothing.
    Empty,
    /// Reads nothing, where the assertion holds.
    Look(Look),
    /// A match starts here. The edge leads nowhere.
    Accept(Target),
}

struct Edge {
    label: Label,
    to: u32,
    /// The next edge from the same node.
    sibling: u32,
}

struct Node {
    first_edge: u32,
    /// The first of a row of nodes, each of which accepts all that the later ones do.
    row: u32,
}

pub(crate) struct Nfa {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Sets of letters, as the first and the last key of each range.
    sets: Lists,
    looks: LookSet,
}

impl Nfa {
    pub(crate) fn new() -> Self {
        let nodes = vec![Node { first_edge: NONE, row: START }];
        Self { nodes, edges: Vec::new(), sets: Lists::default(), looks: LookSet::empty() }
    }

    pub(crate) fn add_node(&mut self) -> u32 {
        let node = self.nodes.len() as u32;
        self.nodes.push(Node { first_edge: NONE, row: node });
        node
    }

    /// Adds a node that accepts nothing which the one added before it does not.
    pub(crate) fn add_weaker_node(&mut self) -> u32 {
        let node = self.add_node();
        self.nodes[node as usize].row = self.nodes[node as usize - 1].row;
        node
    }

    /// Whether `node` accepts all that `later`, which is not before it, does.
    #[inline]
    pub(crate) fn covers(&self, node: u32, later: u32) -> bool {
        self.nodes[later as usize].row <= node
    }

    pub(crate) fn add_edge(&mut self, from: u32, label: Label, to: u32) {
        if let Label::Look(look) = label {
            self.looks.set_insert(look);
        }
        let first_edge = &mut self.nodes[from as usize].first_edge;
        let sibling = std::mem::replace(first_edge, self.edges.len() as u32);
        self.edges.push(Edge { label, to, sibling });
    }

    /// The node after a letter of `set`, which is added if need be. Words that end alike thus share
    /// their nodes, and a state has few threads however many words there are.
    pub(crate) fn follow(&mut self, from: u32, set: u32) -> u32 {
        let known = self.edges(from).find(|&(label, _)| label == Label::Letter(set));
        known.map(|(_, to)| to).unwrap_or_else(|| {
            let to = self.add_node();
            self.add_edge(from, Label::Letter(set), to);
            to
        })
    }

    #[inline]
    pub(crate) fn edges(&self, from: u32) -> impl Iterator<Item = (Label, u32)> + '_ {
        let edge = |index: u32| self.edges.get(index as usize);
        std::iter::successors(edge(self.nodes[from as usize].first_edge), move |last| {
            edge(last.sibling)
        })
        .map(|edge| (edge.label, edge.to))
    }

    /// The number of the set with these inclusive ranges of keys, which are in order.
    pub(crate) fn set(&mut self, ranges: &[[u32; 2]]) -> u32 {
        self.sets.number(ranges.as_flattened())
    }

    pub(crate) fn sets(&self) -> impl ExactSizeIterator<Item = &[[u32; 2]]> {
        (0..self.sets.len() as u32).map(|set| self.sets.get(set).as_chunks().0)
    }

    pub(crate) fn looks(&self) -> LookSet {
        self.looks
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Whether `to` can be reached from `from` without reading a letter.
    pub(crate) fn joins_without_letters(&self, from: u32, to: u32) -> bool {
        let mut seen = hashbrown::HashSet::new();
        let mut pending = vec![from];
        while let Some(node) = pending.pop() {
            let free =
                self.edges(node).filter(|edge| matches!(edge.0, Label::Empty | Label::Look(_)));
            pending.extend(free.map(|(_, next)| next).filter(|&next| seen.insert(next)));
        }
        seen.contains(&to)
    }

    /// Counts a step of building, and fails if `more` nodes or edges would pass a limit.
    pub(crate) fn make_room(&self, more: usize, job: &mut Job) -> Result<(), FindError> {
        if self.edges.len().max(self.nodes.len()).saturating_add(more) >= MAX_EDGES {
            return Err(FindError::TooLarge);
        }
        job.work(1 + more)?;
        Ok(job.hold(self.bytes() + more * (size_of::<Node>() + size_of::<Edge>()))?)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.edges[..]) + self.sets.bytes()
    }
}
