//! Rules in any order, and putting them in the order that a builder needs.

use std::ops::Range;

use slp_core::{Builder, Error, Grammar, Limit, Symbol, UBig};

const FIRST_NODE: u32 = 256;

/// A byte letter, or a node of a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Item(u32);

impl From<u8> for Item {
    #[inline]
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl Item {
    #[inline]
    fn node(self) -> Option<usize> {
        self.0.checked_sub(FIRST_NODE).map(|index| index as usize)
    }

    fn of_node(index: usize) -> Self {
        Self(FIRST_NODE + index as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Body {
    Undefined,
    Letter(u32),
    Concat { start: u32, end: u32 },
    Power { base: Item, exponent: u32 },
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(crate) body: Body,
    /// Where in the source the node is defined, or else first used.
    pub(crate) offset: usize,
}

#[derive(Default)]
pub(crate) struct Draft {
    nodes: Vec<Node>,
    items: Vec<Item>,
    exponents: Vec<UBig>,
    /// The named nodes in the order of their definitions, which the grammar keeps if it can.
    defined: Vec<Item>,
}

pub(crate) enum LinkError {
    /// Each of these uses the next, and the last uses the first.
    Cycle(Vec<Item>),
    Build(Item, Error),
}

/// A draft's rules in a builder.
pub(crate) struct Linked {
    builder: Builder,
    states: Vec<State>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Waiting,
    Open,
    Built(Symbol),
}

impl Draft {
    #[inline]
    pub(crate) fn add(&mut self, body: Body, offset: usize) -> Result<Item, Limit> {
        if self.nodes.len() == 1 << 31 {
            return Err(Limit::Rules);
        }
        self.nodes.push(Node { body, offset });
        Ok(Item::of_node(self.nodes.len() - 1))
    }

    pub(crate) fn letter(&mut self, letter: u32, offset: usize) -> Result<Item, Limit> {
        u8::try_from(letter)
            .map_or_else(|_| self.add(Body::Letter(letter), offset), |b| Ok(b.into()))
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

    /// Takes back the newest node, which nothing may use.
    pub(crate) fn pop(&mut self) -> Option<Body> {
        self.nodes.pop().map(|node| node.body)
    }

    #[inline]
    pub(crate) fn define(&mut self, item: Item, body: Body, offset: usize) {
        if let Some(index) = item.node() {
            self.nodes[index] = Node { body, offset };
            self.defined.push(item);
        }
    }

    /// Makes an undefined node stand for a letter.
    pub(crate) fn resolve(&mut self, item: Item, letter: u8) {
        if let Some(index) = item.node() {
            self.nodes[index].body = Body::Letter(letter.into());
        }
    }

    #[inline]
    pub(crate) fn node(&self, item: Item) -> Node {
        item.node()
            .map_or(Node { body: Body::Letter(item.0), offset: 0 }, |index| self.nodes[index])
    }

    pub(crate) fn defined(&self) -> &[Item] {
        &self.defined
    }

    /// In the order of their first use.
    pub(crate) fn undefined(&self) -> Vec<Item> {
        let indices =
            (0..self.nodes.len()).filter(|&index| self.nodes[index].body == Body::Undefined);
        indices.map(Item::of_node).collect()
    }

    /// The defined nodes that no other uses.
    pub(crate) fn unused(&self) -> Vec<Item> {
        let mut used = vec![false; FIRST_NODE as usize + self.nodes.len()];
        for node in &self.nodes {
            self.children(&node.body).iter().for_each(|child| used[child.0 as usize] = true);
        }
        self.defined.iter().copied().filter(|item| !used[item.0 as usize]).collect()
    }

    #[inline]
    fn children<'a>(&'a self, body: &'a Body) -> &'a [Item] {
        match body {
            Body::Undefined | Body::Letter(_) => &[],
            Body::Concat { start, end } => &self.items[*start as usize..*end as usize],
            Body::Power { base, .. } => std::slice::from_ref(base),
        }
    }

    /// Builds every defined node after what it uses. `name` gives the name of a rule, if it has one.
    pub(crate) fn link<N: AsRef<str>>(
        &self,
        name: impl Fn(Item) -> Option<N>,
    ) -> Result<Linked, LinkError> {
        let mut linked =
            Linked { builder: Builder::new(), states: vec![State::Waiting; self.nodes.len()] };
        // Each open node, with its children yet to be looked at. Their predecessors' symbols are
        // on top of `symbols`.
        let mut stack: Vec<(usize, Range<usize>)> = Vec::new();
        let mut symbols = Vec::new();
        for &root in &self.defined {
            let mut next = Some(root);
            loop {
                match next.map(|item| (item, linked.state(item))) {
                    Some((_, State::Built(symbol))) => symbols.push(symbol),
                    Some((item, State::Open)) => {
                        let open = stack.iter().map(|&(index, _)| Item::of_node(index));
                        return Err(LinkError::Cycle(open.skip_while(|&o| o != item).collect()));
                    }
                    Some((item, State::Waiting)) => {
                        let index = (item.0 - FIRST_NODE) as usize;
                        linked.states[index] = State::Open;
                        stack.push((index, 0..self.children(&self.nodes[index].body).len()));
                    }
                    None => {
                        let Some((index, children)) = stack.pop() else { break };
                        let (item, first) = (Item::of_node(index), symbols.len() - children.end);
                        let symbol = self
                            .build(&mut linked.builder, index, &symbols[first..], name(item))
                            .map_err(|error| LinkError::Build(item, error))?;
                        linked.states[index] = State::Built(symbol);
                        symbols.truncate(first);
                        symbols.push(symbol);
                    }
                }
                next = stack.last_mut().and_then(|(index, children)| {
                    Some(self.children(&self.nodes[*index].body)[children.next()?])
                });
            }
            symbols.clear();
        }
        Ok(linked)
    }

    #[inline]
    fn build(
        &self,
        builder: &mut Builder,
        index: usize,
        children: &[Symbol],
        name: Option<impl AsRef<str>>,
    ) -> Result<Symbol, Error> {
        let symbol = match self.nodes[index].body {
            Body::Undefined => return Err(Error::UnknownSymbol),
            Body::Letter(letter) => return builder.letter(letter),
            Body::Concat { .. } => builder.concat(children)?,
            Body::Power { exponent, .. } => {
                builder.power(children[0], self.exponents[exponent as usize].clone())?
            }
        };
        name.map_or(Ok(symbol), |name| builder.name(name.as_ref(), symbol))
    }
}

impl Linked {
    #[inline]
    fn state(&self, item: Item) -> State {
        item.node().map_or(State::Built((item.0 as u8).into()), |index| self.states[index])
    }

    pub(crate) fn finish(self, start: Item) -> Result<Grammar, Error> {
        match self.state(start) {
            State::Built(symbol) => self.builder.finish(symbol),
            _ => Err(Error::UnknownSymbol),
        }
    }
}

/// A cycle for a message, such as `A -> B -> A`, without the middle of a long one.
pub(crate) fn describe_cycle(names: &[String]) -> String {
    let path = match names {
        [first @ .., last] if first.len() > 10 => {
            format!("{} -> ({} more) -> {last}", first[..8].join(" -> "), first.len() - 8)
        }
        _ => names.join(" -> "),
    };
    format!("the rules form a cycle: {path} -> {}", names.first().map_or("", String::as_str))
}
