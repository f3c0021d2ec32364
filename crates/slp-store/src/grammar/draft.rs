//! Rules in any order, which refer to each other by where their names stand in the source.
//!
//! A reader first only notes each reference, and binds them all afterwards. Looking names up in one
//! tight loop lets the waits for memory overlap, which they cannot between lines.

mod link;

use slp_core::internal::Job;
use slp_core::{Limit, UBig};

pub(crate) use self::link::{LinkError, describe_cycle};

const FIRST_NODE: u32 = 256;
const FIRST_REFERENCE: u32 = 1 << 31;

/// A byte letter, a node, or a reference that is not bound yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item(u32);

impl Item {
    #[inline]
    pub(crate) const fn byte(byte: u8) -> Self {
        Self(byte as u32)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Body {
    Letter(u32),
    Concat { start: u32, end: u32 },
    Power { base: Item, exponent: u32 },
}

struct Node {
    body: Body,
    offset: usize,
}

#[derive(Default)]
pub(crate) struct Draft {
    nodes: Vec<Node>,
    items: Vec<Item>,
    exponents: Vec<UBig>,
    /// The nodes that the source calls rules, in its order, which the grammar keeps if it can.
    rules: Vec<Item>,
    references: Vec<usize>,
}

impl Draft {
    /// Adds a node that is part of a rule, and stands at `offset` in the source.
    #[inline]
    pub(crate) fn add(&mut self, body: Body, offset: usize) -> Result<Item, Limit> {
        let item = Item(FIRST_NODE + self.nodes.len() as u32);
        if item.0 == FIRST_REFERENCE {
            return Err(Limit::Rules);
        }
        self.nodes.push(Node { body, offset });
        Ok(item)
    }

    /// Adds a rule, whose name stands at `offset`.
    #[inline]
    pub(crate) fn define(&mut self, body: Body, offset: usize) -> Result<Item, Limit> {
        self.add(body, offset).inspect(|&item| self.rules.push(item))
    }

    /// An item for the name that stands at `offset`.
    #[inline]
    pub(crate) fn refer(&mut self, offset: usize) -> Result<Item, Limit> {
        let item = u32::try_from(self.references.len() + FIRST_REFERENCE as usize)
            .map_err(|_| Limit::Rules)?;
        self.references.push(offset);
        Ok(Item(item))
    }

    pub(crate) fn letter(&mut self, letter: u32, offset: usize) -> Result<Item, Limit> {
        u8::try_from(letter)
            .map_or_else(|_| self.add(Body::Letter(letter), offset), |byte| Ok(Item::byte(byte)))
    }

    #[inline]
    pub(crate) fn concat(&mut self, items: &[Item]) -> Result<Body, Limit> {
        let end = u32::try_from(self.items.len() + items.len()).map_err(|_| Limit::Size)?;
        self.items.extend_from_slice(items);
        Ok(Body::Concat { start: end - items.len() as u32, end })
    }

    pub(crate) fn power(&mut self, base: Item, exponent: UBig) -> Body {
        self.exponents.push(exponent);
        Body::Power { base, exponent: self.exponents.len() as u32 - 1 }
    }

    /// Counts a step of reading, and asks for the memory of the draft and of its grammar.
    #[inline]
    pub(crate) fn account(&self, job: &mut Job) -> Result<(), slp_core::Error> {
        job.hold(64 * self.nodes.len() + 8 * self.items.len() + 12 * self.references.len())?;
        job.work(1)
    }

    /// Takes back the newest node, which nothing may use.
    pub(crate) fn pop(&mut self) -> Option<Body> {
        self.nodes.pop().map(|node| node.body)
    }

    pub(crate) fn rules(&self) -> &[Item] {
        &self.rules
    }

    /// Where each reference stands.
    pub(crate) fn references(&self) -> &[usize] {
        &self.references
    }

    /// Replaces each of the [references](Self::references) with its meaning.
    pub(crate) fn bind(&mut self, meanings: &[Item]) {
        let bases = self.nodes.iter_mut().filter_map(|node| match &mut node.body {
            Body::Power { base, .. } => Some(base),
            _ => None,
        });
        for item in self.items.iter_mut().chain(bases) {
            if let Some(index) = item.0.checked_sub(FIRST_REFERENCE) {
                *item = meanings[index as usize];
            }
        }
        self.references = Vec::new();
    }

    /// Where a node stands.
    #[inline]
    pub(crate) fn offset(&self, node: Item) -> usize {
        self.node(node).offset
    }

    /// The rules that no other uses, once the references are bound.
    pub(crate) fn unused(&self) -> Vec<Item> {
        let mut used = vec![false; FIRST_NODE as usize + self.nodes.len()];
        self.nodes
            .iter()
            .flat_map(|node| self.children(node))
            .for_each(|child| used[child.0 as usize] = true);
        self.rules.iter().copied().filter(|rule| !used[rule.0 as usize]).collect()
    }

    #[inline]
    fn node(&self, item: Item) -> &Node {
        &self.nodes[(item.0 - FIRST_NODE) as usize]
    }

    #[inline]
    fn children<'a>(&'a self, node: &'a Node) -> &'a [Item] {
        match &node.body {
            Body::Letter(_) => &[],
            Body::Concat { start, end } => &self.items[*start as usize..*end as usize],
            Body::Power { base, .. } => std::slice::from_ref(base),
        }
    }
}
