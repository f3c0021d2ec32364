//! A grammar with equal rules merged, nothing empty, and `X^i X^j` turned into `X^(i+j)`.
//!
//! This gives input in Chomsky form its powers back. Every engine that skips rules works on it.

pub(crate) mod pairs;
mod slices;
mod uses;

use std::hash::BuildHasher;
use std::ops::Range;

use dashu_int::ops::BitTest;
use hashbrown::{DefaultHashBuilder, HashTable};
use slp_core::{Control, Error, Grammar, Limit, Rule, Stage, Symbol, UBig};

pub(crate) type Id = u32;

#[derive(Clone)]
pub(crate) enum Node {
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
struct Copies {
    base: Id,
    copies: UBig,
}

/// How many items a concatenation may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arity {
    Any,
    Two,
    /// As many as it was given, since equal neighbours are not merged.
    Given,
}

/// Nodes in dependency order, but for those that an engine adds to regroup items.
#[derive(Clone, Default)]
pub(crate) struct Normal {
    pub(crate) nodes: Vec<Node>,
    pub(crate) lengths: Vec<UBig>,
    pub(crate) items: Vec<Id>,
    /// The node of each word. An empty word has none.
    pub(crate) roots: Vec<Option<Id>>,
    /// Each node with half of its hash, which spares growing the table a pass over the nodes.
    known: HashTable<(Id, u32)>,
    hasher: DefaultHashBuilder,
}

impl Normal {
    pub(crate) fn of(grammar: &Grammar, arity: Arity, control: Control) -> Result<Self, Error> {
        let mut normal = Self::default();
        normal.roots = normal.add_words(grammar, arity, Self::letter, control)?;
        Ok(normal)
    }

    /// Adds the words of `grammar`, with the `image` of each letter in its place. A rule that is here
    /// already keeps its node.
    pub(crate) fn add_words(
        &mut self,
        grammar: &Grammar,
        arity: Arity,
        mut image: impl FnMut(&mut Self, u32) -> Id,
        control: Control,
    ) -> Result<Vec<Option<Id>>, Error> {
        let mut job = control.job(Stage::Building).of(grammar.size());
        // An engine keeps a few more positions for each node and item.
        let number_bytes = grammar.length().bit_len().min(1024) / 8;
        let nodes = if arity == Arity::Two { grammar.size() } else { grammar.rule_count() };
        i32::try_from(nodes + self.nodes.len() as u64).map_err(|_| Limit::Rules)?;
        job.allocate((nodes as usize).saturating_mul(200 + 6 * number_bytes))?;
        job.allocate((grammar.size() as usize).saturating_mul(12 + number_bytes))?;
        let rules = grammar.rules();
        let count = grammar.words().max().map_or(0, |last| last.index() + 1);
        let mut runs: Vec<Copies> = Vec::with_capacity(count);
        for symbol in rules.symbols().take(count) {
            job.work(rules.children(symbol).len())?;
            runs.push(match rules.get(symbol) {
                Rule::Letter(letter) => Copies { base: image(self, letter), copies: UBig::ONE },
                Rule::Power(base, exponent) => {
                    let Copies { base, copies } = &runs[base.index()];
                    Copies { base: *base, copies: copies * exponent.value() }
                }
                Rule::Concat(items) => self.merge(items.map(|item| &runs[item.index()]), arity),
            });
        }
        let root = |word: Symbol| {
            let Copies { base, copies } = runs[word.index()].clone();
            self.power(base, copies)
        };
        Ok(grammar.words().map(root).collect())
    }

    fn merge<'a>(&mut self, runs: impl Iterator<Item = &'a Copies>, arity: Arity) -> Copies {
        let first_item = self.items.len();
        let mut run = Copies::default();
        for next in runs.filter(|next| !next.copies.is_zero()) {
            if next.base == run.base && arity != Arity::Given {
                run.copies += &next.copies;
            } else {
                self.append(std::mem::replace(&mut run, next.clone()));
            }
        }
        if self.items.len() == first_item {
            return run;
        }
        self.append(run);
        let base = if arity == Arity::Two && self.items.len() > first_item + 2 {
            let items = self.items.split_off(first_item);
            self.pair_up(items)
        } else {
            self.concat_from(first_item)
        };
        Copies { base, copies: UBig::ONE }
    }

    /// A balanced tree of pairs over at least one item.
    pub(crate) fn pair_up(&mut self, mut items: Vec<Id>) -> Id {
        while items.len() > 1 {
            let pair = |pair: &[Id]| if let [last] = *pair { last } else { self.concat(pair) };
            items = items.chunks(2).map(pair).collect();
        }
        items[0]
    }

    pub(crate) fn letter(&mut self, letter: u32) -> Id {
        self.intern(Node::Letter(letter), |_| UBig::ONE)
    }

    /// The node of just these items, of which there must be some.
    pub(crate) fn concat(&mut self, items: &[Id]) -> Id {
        self.items.extend(items);
        self.concat_from(self.items.len() - items.len())
    }

    fn concat_from(&mut self, first_item: usize) -> Id {
        let nodes_before = self.nodes.len();
        let range = first_item..self.items.len();
        let id = self.intern(Node::Concat(range.clone()), |normal| normal.length_of_items(range));
        if self.nodes.len() == nodes_before {
            self.items.truncate(first_item);
        }
        id
    }

    fn append(&mut self, run: Copies) {
        let item = self.power(run.base, run.copies);
        self.items.extend(item);
    }

    pub(crate) fn power(&mut self, base: Id, copies: UBig) -> Option<Id> {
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

    pub(crate) fn add(&mut self, node: Node, length: UBig) -> Id {
        self.nodes.push(node);
        self.lengths.push(length);
        (self.nodes.len() - 1) as Id
    }

    pub(crate) fn children(&self, node: &Node) -> impl Iterator<Item = Id> {
        let (items, base) = match node {
            Node::Letter(_) => (0..0, None),
            Node::Concat(range) => (range.clone(), None),
            Node::Power(base, _) => (0..0, Some(*base)),
        };
        self.items[items].iter().copied().chain(base)
    }

    /// How many items a concatenation has. A power has its one base.
    pub(crate) fn child_count(&self, id: Id) -> usize {
        match self.node(id) {
            Node::Letter(_) => 0,
            Node::Concat(range) => range.len(),
            Node::Power(..) => 1,
        }
    }

    #[inline]
    pub(crate) fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    /// The base of a power and its exponent, and any other node once.
    pub(crate) fn unfold(&self, id: Id) -> (Id, &UBig) {
        static ONCE: UBig = UBig::ONE;
        if let Node::Power(base, copies) = self.node(id) { (*base, copies) } else { (id, &ONCE) }
    }

    /// The length of the first word.
    pub(crate) fn word_length(&self) -> UBig {
        self.roots[0].map(|root| self.length(root).clone()).unwrap_or_default()
    }

    pub(crate) fn length(&self, id: Id) -> &UBig {
        &self.lengths[id as usize]
    }

    pub(crate) fn length_of_items(&self, range: Range<usize>) -> UBig {
        self.items[range].iter().map(|&item| self.length(item)).sum()
    }
}
