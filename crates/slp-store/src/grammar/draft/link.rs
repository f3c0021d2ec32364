//! Putting a draft's rules in the order that a builder needs.

use prefetch_index::prefetch_index;
use slp_core::{Builder, Control, Error, Grammar, Stage, Symbol};

use super::{Body, Draft, Item};

/// How many rules ahead what they need is fetched from memory, and for how many children.
const LOOK_AHEAD: usize = 6;

pub(crate) enum LinkError {
    /// Each of these uses the next, and the last uses the first.
    Cycle(Vec<Item>),
    Build(Item, Error),
    /// The work was stopped, or lacks memory.
    Halted(Error),
}

/// A draft's rules in a builder.
pub(crate) struct Linked {
    builder: Builder,
    /// The state of each item.
    states: Vec<State>,
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    Open,
    Built(Symbol),
}

impl Draft {
    /// Builds every rule after what it uses, once the references are bound. `name` gives the name of
    /// a node, if it has one.
    pub(crate) fn link<N: AsRef<str>>(
        &self,
        name: impl Fn(Item) -> Option<N>,
        control: Control,
    ) -> Result<Linked, LinkError> {
        let mut job = control.job(Stage::Parsing);
        let letters = (0..=255).map(|byte| State::Built(Symbol::from(byte)));
        let states = letters.chain(self.nodes.iter().map(|_| State::Waiting)).collect();
        let mut linked = Linked { builder: Builder::new(), states };
        // Each open node, with its children yet to be looked at. Those before them are on top of
        // `symbols`.
        let mut stack: Vec<(Item, &[Item])> = Vec::new();
        let mut symbols = Vec::new();
        for (index, &root) in self.rules.iter().enumerate() {
            self.prefetch(&linked, index);
            let mut next = Some(root);
            loop {
                match next.map(|item| (item, linked.states[item.0 as usize])) {
                    Some((_, State::Built(symbol))) => symbols.push(symbol),
                    Some((item, State::Open)) => {
                        let open = stack.iter().map(|&(open, _)| open);
                        return Err(LinkError::Cycle(
                            open.skip_while(|&open| open != item).collect(),
                        ));
                    }
                    Some((item, State::Waiting)) => {
                        linked.states[item.0 as usize] = State::Open;
                        stack.push((item, self.children(self.node(item))));
                    }
                    None => {
                        let Some((item, _)) = stack.pop() else { break };
                        job.work(1)
                            .and_then(|()| job.hold(linked.builder.bytes_used()))
                            .map_err(LinkError::Halted)?;
                        let first = symbols.len() - self.children(self.node(item)).len();
                        let symbol = self
                            .build(&mut linked.builder, item, &symbols[first..], name(item))
                            .map_err(|error| LinkError::Build(item, error))?;
                        linked.states[item.0 as usize] = State::Built(symbol);
                        symbols.truncate(first);
                        symbols.push(symbol);
                    }
                }
                next =
                    stack.last_mut().and_then(|(_, children)| children.split_off_first().copied());
            }
            symbols.clear();
        }
        Ok(linked)
    }

    /// Fetches in two stages, since a child's state says where its length is.
    #[inline]
    fn prefetch(&self, linked: &Linked, index: usize) {
        let children = |ahead: usize| {
            let rule = self.rules.get(index + ahead);
            rule.map_or(&[][..], |&rule| self.children(self.node(rule))).iter().take(LOOK_AHEAD)
        };
        children(2 * LOOK_AHEAD).for_each(|child| prefetch_index(&linked.states, child.0 as usize));
        for child in children(LOOK_AHEAD) {
            if let State::Built(symbol) = linked.states[child.0 as usize] {
                linked.builder.prefetch(symbol);
            }
        }
    }

    #[inline]
    fn build(
        &self,
        builder: &mut Builder,
        item: Item,
        children: &[Symbol],
        name: Option<impl AsRef<str>>,
    ) -> Result<Symbol, Error> {
        let symbol = match self.node(item).body {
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
    pub(crate) fn finish(self, start: Item) -> Result<Grammar, Error> {
        let State::Built(symbol) = self.states[start.0 as usize] else {
            return Err(Error::UnknownSymbol);
        };
        drop(self.states);
        self.builder.finish(symbol)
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
