//! A grammar as letters and pairs, with equal pairs merged.
//!
//! A power is cut at powers of two, so that all exponents of one base share their parts.

use dashu_int::ops::BitTest;
use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Control, Error, Grammar, Limit, Stage, UBig};

pub(super) type Id = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Letter(u32),
    Pair(Id, Id),
}

/// Nodes in dependency order.
#[derive(Default)]
pub(super) struct Pairs {
    pub(super) nodes: Vec<Node>,
    pub(super) lengths: Vec<UBig>,
    /// One for each of the grammar's words; none for an empty one.
    pub(super) roots: Vec<Option<Id>>,
}

impl Pairs {
    pub(super) fn of(grammar: &Grammar, control: Control) -> Result<Self, Error> {
        let mut maker = Maker {
            pairs: Self::default(),
            known: HashMap::new(),
            job: control.job(Stage::Building),
        };
        maker.pairs.roots = grammar.fold_words(&mut maker, |&id| id)?;
        Ok(maker.pairs)
    }

    pub(super) fn length(&self, id: Id) -> &UBig {
        &self.lengths[id as usize]
    }

    pub(super) fn total_length(&self) -> UBig {
        self.roots.iter().flatten().map(|&root| self.length(root)).sum()
    }

    /// Nodes that spell the first word from `start` on, the last first.
    pub(super) fn suffix(&self, start: &UBig) -> Vec<Id> {
        let Some(mut id) = self.roots[0].filter(|&root| start < self.length(root)) else {
            return Vec::new();
        };
        let (mut offset, mut nodes) = (start.clone(), Vec::new());
        while let Node::Pair(left, right) = self.nodes[id as usize]
            && !offset.is_zero()
        {
            if offset < *self.length(left) {
                nodes.push(right);
                id = left;
            } else {
                offset -= self.length(left);
                id = right;
            }
        }
        nodes.push(id);
        nodes
    }
}

struct Maker<'a> {
    pairs: Pairs,
    known: HashMap<Node, Id>,
    job: Job<'a>,
}

impl Maker<'_> {
    fn add(&mut self, node: Node, length: impl FnOnce(&Pairs) -> UBig) -> Result<Id, Error> {
        self.job.work(2)?;
        if let Some(&id) = self.known.get(&node) {
            return Ok(id);
        }
        let (id, length) = (
            i32::try_from(self.pairs.nodes.len()).map_err(|_| Limit::Rules)?.cast_unsigned(),
            length(&self.pairs),
        );
        // With what a pass keeps for each node.
        self.job.allocate(160 + length.bit_len() / 4)?;
        self.pairs.nodes.push(node);
        self.pairs.lengths.push(length);
        self.known.insert(node, id);
        Ok(id)
    }
}

impl Fold for Maker<'_> {
    type Value = Id;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Id, Error> {
        self.add(Node::Letter(letter), |_| UBig::ONE)
    }

    fn join(&mut self, &left: &Id, &right: &Id) -> Result<Id, Error> {
        self.add(Node::Pair(left, right), |pairs| pairs.length(left) + pairs.length(right))
    }
}
