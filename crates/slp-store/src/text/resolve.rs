//! From a draft to a grammar: unknown names, cycles, and the choice of the start.

use std::fmt::Display;

use slp_core::Grammar;

use super::names::{as_letter, canonical, suggest};
use super::token;
use crate::diagnostic::{Fault, shorten, span_of};
use crate::draft::{Body, Draft, Item, LinkError, describe_cycle};

pub(super) struct Unresolved<'a> {
    text: &'a str,
    draft: Draft,
    start: Option<Item>,
    /// The name on the `start` line.
    start_name: Option<&'a str>,
}

impl<'a> Unresolved<'a> {
    pub(super) fn file(text: &'a str, draft: Draft, start: Option<(&'a str, Item)>) -> Self {
        let (start_name, start) = start.unzip();
        Self { text, draft, start, start_name }
    }

    pub(super) fn expression(text: &'a str, draft: Draft, start: Item) -> Self {
        Self { text, draft, start: Some(start), start_name: None }
    }

    pub(super) fn resolve(mut self) -> Result<Grammar, Fault> {
        if let Some((name, item)) = self.start_name.zip(self.start)
            && self.draft.node(item).body == Body::Undefined
        {
            return Err(self.unknown(name));
        }
        for item in self.draft.undefined() {
            let name = self.name(item).unwrap_or(&self.text[..0]);
            self.draft.resolve(item, as_letter(name).ok_or_else(|| self.unknown(name))?);
        }
        let linked =
            self.draft.link(|item| self.name(item).map(canonical)).map_err(
                |error| match error {
                    LinkError::Build(item, error) => self.fault(item, error),
                    LinkError::Cycle(items) => {
                        let names: Vec<_> =
                            items.iter().filter_map(|&item| self.name(item).map(shorten)).collect();
                        self.fault(items[0], describe_cycle(&names))
                    }
                },
            )?;
        Ok(linked.finish(self.start.map_or_else(|| self.only_unused(), Ok)?)?)
    }

    fn only_unused(&self) -> Result<Item, Fault> {
        match self.draft.unused()[..] {
            [] => Err(Fault::new("the file has no rules")),
            [only] => Ok(only),
            ref several @ [first, second, ..] => {
                let mut names: Vec<_> = several
                    .iter()
                    .take(10)
                    .filter_map(|&item| self.name(item).map(shorten))
                    .collect();
                names.extend(
                    (several.len() > 10).then(|| format!("and {} more", several.len() - 10)),
                );
                let message =
                    format!("no clear start, since several rules are unused: {}", names.join(", "));
                let example = shorten(self.name(first).unwrap_or_default());
                Err(self
                    .fault(second, message)
                    .help(format!("add a line such as `start {example}`")))
            }
        }
    }

    /// A node's name stands at its offset. One without a name has its offset on punctuation.
    #[inline]
    fn name(&self, item: Item) -> Option<&'a str> {
        token::name(&self.text[self.draft.node(item).offset..]).ok().map(|(_, name)| name)
    }

    fn unknown(&self, name: &str) -> Fault {
        let rules = self.draft.defined().iter().filter_map(|&item| self.name(item));
        Fault::at(self.text, span_of(self.text, name), format!("unknown name `{}`", shorten(name)))
            .help(suggest(name, rules))
    }

    fn fault(&self, item: Item, message: impl Display) -> Fault {
        let offset = self.draft.node(item).offset;
        Fault::at(self.text, offset..offset + self.name(item).map_or(0, str::len), message)
    }
}
