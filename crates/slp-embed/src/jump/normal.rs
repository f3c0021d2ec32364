//! A grammar with equal rules merged, nothing empty, and `X^i X^j` turned into `X^(i+j)`.
//!
//! This gives input in Chomsky form its powers back.

use std::hash::BuildHasher;
use std::ops::Range;

use dashu_int::ops::BitTest;
use hashbrown::{DefaultHashBuilder, HashTable};
use slp_core::{Control, Error, Grammar, Rule, Stage, UBig};

pub(super) type Id = u32;

#[derive(Clone)]
pub(super) enum Node {
    Letter(u32),
    /// A range of [`Normal::items`].
    Concat(Range<usize>),
    /// The base is never a power, and the exponent is at least 2.
    Power(Id, UBig),
}

#[derive(Hash, PartialEq)]
enum Contents<'a> {
    Letter(u32),
    Concat(&'a [Id]),
    Power(Id, &'a UBig),
}

impl Node {
    fn contents<'a>(&'a self, items: &'a [Id]) -> Contents<'a> {
        match self {
            Self::Letter(letter) => Contents::Letter(*letter),
            Self::Concat(range) => Contents::Concat(&items[range.clone()]),
            Self::Power(base, exponent) => Contents::Power(*base, exponent),
        }
    }
}

/// Copies of a node that is not a power; none for the empty word. Squarings stay in this form, so
/// they never become nodes.
#[derive(Clone, Default)]
struct Factor {
    base: Id,
    copies: UBig,
}

/// Nodes in dependency order.
#[derive(Default)]
pub(super) struct Normal {
    pub(super) nodes: Vec<Node>,
    pub(super) lengths: Vec<UBig>,
    pub(super) items: Vec<Id>,
    /// None for the empty word.
    pub(super) root: Option<Id>,
    /// Each node with half of its hash, which spares growing the table a pass over the nodes.
    known: HashTable<(Id, u32)>,
    hasher: DefaultHashBuilder,
}

impl Normal {
    pub(super) fn of(grammar: &Grammar, control: Control) -> Result<Self, Error> {
        let mut job = control.job(Stage::Building).of(grammar.size());
        // The engine keeps a few more positions for each node and item.
        let number_bytes = grammar.length().bit_len().min(1024) / 8;
        job.allocate((grammar.rule_count() as usize).saturating_mul(200 + 6 * number_bytes))?;
        job.allocate((grammar.size() as usize).saturating_mul(12 + number_bytes))?;
        let rules = grammar.rules();
        let mut normal = Self::default();
        let mut factors: Vec<Factor> = Vec::with_capacity(grammar.start().index() + 1);
        for symbol in rules.symbols().take(grammar.start().index() + 1) {
            job.work(rules.children(symbol).len())?;
            factors.push(match rules.get(symbol) {
                Rule::Letter(letter) => Factor {
                    base: normal.intern(Node::Letter(letter), |_| UBig::ONE),
                    copies: UBig::ONE,
                },
                Rule::Power(base, exponent) => {
                    let Factor { base, copies } = &factors[base.index()];
                    Factor { base: *base, copies: copies * exponent.value() }
                }
                Rule::Concat(items) => {
                    normal.concat(items.map(|item| &factors[item.index()]), || rules.length(symbol))
                }
            });
        }
        normal.root = factors.pop().and_then(|Factor { base, copies }| normal.power(base, copies));
        Ok(normal)
    }

    fn concat<'a>(
        &mut self,
        factors: impl Iterator<Item = &'a Factor>,
        length: impl FnOnce() -> UBig,
    ) -> Factor {
        let first_item = self.items.len();
        let mut run = Factor::default();
        for factor in factors.filter(|factor| !factor.copies.is_zero()) {
            if factor.base == run.base {
                run.copies += &factor.copies;
            } else {
                self.append(std::mem::replace(&mut run, factor.clone()));
            }
        }
        if self.items.len() == first_item {
            return run;
        }
        self.append(run);
        let nodes_before = self.nodes.len();
        let base = self.intern(Node::Concat(first_item..self.items.len()), |_| length());
        if self.nodes.len() == nodes_before {
            self.items.truncate(first_item);
        }
        Factor { base, copies: UBig::ONE }
    }

    fn append(&mut self, factor: Factor) {
        let item = self.power(factor.base, factor.copies);
        self.items.extend(item);
    }

    pub(super) fn power(&mut self, base: Id, copies: UBig) -> Option<Id> {
        if copies <= UBig::ONE {
            return copies.is_one().then_some(base);
        }
        Some(self.intern(Node::Power(base, copies.clone()), |normal| normal.length(base) * copies))
    }

    fn intern(&mut self, node: Node, length: impl FnOnce(&Self) -> UBig) -> Id {
        let contents = node.contents(&self.items);
        let half = self.hasher.hash_one(&contents) as u32;
        let hash = |half: u32| u64::from(half) << 32 | u64::from(half);
        let same = |&(id, other): &(Id, u32)| {
            other == half && self.node(id).contents(&self.items) == contents
        };
        if let Some(&(id, _)) = self.known.find(hash(half), same) {
            return id;
        }
        let id = self.add(node, length(self));
        self.known.insert_unique(hash(half), (id, half), |&(_, half)| hash(half));
        id
    }

    pub(super) fn add(&mut self, node: Node, length: UBig) -> Id {
        self.nodes.push(node);
        self.lengths.push(length);
        (self.nodes.len() - 1) as Id
    }

    pub(super) fn children(&self, node: &Node) -> impl Iterator<Item = Id> {
        let (items, base) = match node {
            Node::Letter(_) => (0..0, None),
            Node::Concat(range) => (range.clone(), None),
            Node::Power(base, _) => (0..0, Some(*base)),
        };
        self.items[items].iter().copied().chain(base)
    }

    /// Whether each node has several uses, as the base of a power has.
    pub(super) fn shared(&self) -> Vec<bool> {
        let mut uses = vec![0u8; self.nodes.len()];
        for node in &self.nodes {
            let count = 1 + u8::from(matches!(node, Node::Power(..)));
            self.children(node).for_each(|child| {
                uses[child as usize] = uses[child as usize].saturating_add(count)
            });
        }
        uses.into_iter().map(|uses| uses > 1).collect()
    }

    /// For each concatenation, the steps that it takes to go through its items at every place where it
    /// occurs. They saturate, and other nodes have no such bound.
    pub(super) fn steps_without_cache(&self) -> Vec<u64> {
        let mut counts = vec![0u64; self.nodes.len()];
        self.root.into_iter().for_each(|root| counts[root as usize] = 1);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let (copies, steps) = match node {
                Node::Letter(_) => (0, u64::MAX),
                Node::Concat(range) => (1, counts[id].saturating_mul(range.len() as u64)),
                Node::Power(_, copies) => (copies.try_into().unwrap_or(u64::MAX), u64::MAX),
            };
            let uses = std::mem::replace(&mut counts[id], steps).saturating_mul(copies);
            for child in self.children(node) {
                counts[child as usize] = counts[child as usize].saturating_add(uses);
            }
        }
        counts
    }

    /// Makes one node of each row of unshared items between shared ones. They always come together, so
    /// one lookup can do for all. The new nodes come after their users.
    pub(super) fn group_unshared(&mut self) {
        let shared = self.shared();
        let is_own = |id: &Id| !shared[*id as usize];
        for id in (0..self.nodes.len()).filter(|&id| shared[id]) {
            let Node::Concat(range) = self.nodes[id].clone() else { continue };
            let items = &self.items[range.clone()];
            if items.iter().all(is_own) || !items.windows(2).any(|pair| pair.iter().all(is_own)) {
                continue;
            }
            let rows: Vec<usize> =
                items.chunk_by(|a, b| is_own(a) && is_own(b)).map(<[_]>::len).collect();
            let (first, mut start) = (self.items.len(), range.start);
            for length in rows {
                let row = self.part(start..start + length);
                self.items.extend(row);
                start += length;
            }
            self.nodes[id] = Node::Concat(first..self.items.len());
        }
    }

    #[inline]
    pub(super) fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn length(&self, id: Id) -> &UBig {
        &self.lengths[id as usize]
    }

    pub(super) fn length_of_items(&self, range: Range<usize>) -> UBig {
        self.items[range].iter().map(|&item| self.length(item)).sum()
    }
}
