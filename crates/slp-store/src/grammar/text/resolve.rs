//! From a draft to a grammar: unknown names, cycles, and the choice of the start.

use std::fmt::Display;

use slp_core::internal::Job;
use slp_core::{Control, Grammar, Stage};

use super::labels::Labels;
use super::names::{Names, as_letter, canonical};
use super::suggest::suggest;
use super::token;
use crate::diagnostic::{Fault, line_of, shorten, span_of};
use crate::grammar::draft::{Draft, Item, LinkError, describe_cycle};

const NAMES_AT_ONCE: usize = 64;

pub(super) struct Unresolved<'a> {
    pub(super) text: &'a str,
    pub(super) draft: Draft,
    /// The name on the `start` line.
    pub(super) start: Option<&'a str>,
    pub(super) labels: Labels,
}

impl<'a> Unresolved<'a> {
    pub(super) fn resolve(mut self, control: Control) -> Result<Grammar, Fault> {
        let mut job = control.job(Stage::Parsing);
        let names = self.names(&mut job)?;
        let mut start = self
            .start
            .map(|name| names.get(&names.key(name)).ok_or_else(|| self.unknown(name)))
            .transpose()?;
        if self.labels.records.is_some() {
            if let Some(name) = self.start {
                return Err(Fault::at(
                    self.text,
                    span_of(self.text, name),
                    "a file with records has no `start` line",
                ));
            }
            let list = self
                .draft
                .concat(&self.labels.record_words)
                .and_then(|body| self.draft.define(body, self.text.len()));
            start = Some(list.map_err(Fault::new)?);
        }
        let meanings = self.meanings(names, &mut job)?;
        self.draft.bind(&meanings);
        drop(meanings);
        let linked =
            self.draft.link(|item| self.name(item).map(canonical), control).map_err(|error| {
                match error {
                    LinkError::Halted(error) => error.into(),
                    LinkError::Build(item, error) => self.fault(item, error),
                    LinkError::Cycle(items) => {
                        let names: Vec<_> =
                            items.iter().filter_map(|&item| self.name(item).map(shorten)).collect();
                        self.fault(items[0], describe_cycle(&names))
                    }
                }
            })?;
        let grammar = linked.finish(start.map_or_else(|| self.only_unused(), Ok)?)?;
        Ok(self.labels.attach(grammar)?)
    }

    fn names(&self, job: &mut Job) -> Result<Names<'a>, Fault> {
        let name = |index: usize| self.name_at(self.draft.offset(self.draft.rules()[index]));
        let mut names = Names::new(self.draft.rules().len(), name);
        for rules in self.draft.rules().chunks(NAMES_AT_ONCE) {
            job.work(rules.len())?;
            let keys: Vec<_> = rules
                .iter()
                .map(|&rule| names.key(self.name_at(self.draft.offset(rule))))
                .collect();
            for (key, &rule) in keys.into_iter().zip(rules) {
                if let Some(first) = names.insert(key, rule).filter(|_| self.name(rule).is_some()) {
                    let name = shorten(self.name(rule).unwrap_or_default());
                    let line = line_of(self.text.as_bytes(), self.draft.offset(first));
                    return Err(self.fault(
                        rule,
                        format!("duplicate rule `{name}`: line {line} has the first"),
                    ));
                }
            }
        }
        Ok(names)
    }

    fn meanings(&mut self, names: Names<'a>, job: &mut Job) -> Result<Vec<Item>, Fault> {
        let mut meanings = Vec::with_capacity(self.draft.references().len());
        let mut letters = Vec::new();
        for offsets in self.draft.references().chunks(NAMES_AT_ONCE) {
            job.work(offsets.len())?;
            let keys: Vec<_> =
                offsets.iter().map(|&offset| names.key(self.name_at(offset))).collect();
            for (key, &offset) in keys.iter().zip(offsets) {
                let letter = || {
                    letters
                        .extend(self.labels.letters.is_named().then_some((meanings.len(), offset)));
                    as_letter(self.name_at(offset)).map(Item::byte)
                };
                let meaning = names.get(key).or_else(letter);
                meanings.push(meaning.ok_or_else(|| self.unknown(self.name_at(offset)))?);
            }
        }
        // With names, a lone `a` is the letter of that name. Its node stands nowhere, or it would be called so.
        for (index, offset) in letters {
            let letter = self.labels.dictionary.number(self.name_at(offset));
            meanings[index] = letter
                .and_then(|letter| self.draft.letter(letter, self.text.len()))
                .map_err(Fault::new)?;
        }
        Ok(meanings)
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
        Some(self.name_at(self.draft.offset(item))).filter(|name| !name.is_empty())
    }

    #[inline]
    fn name_at(&self, offset: usize) -> &'a str {
        token::name(&self.text[offset..]).map_or(&self.text[offset..offset], |(_, name)| name)
    }

    fn unknown(&self, name: &str) -> Fault {
        let rules = self.draft.rules().iter().filter_map(|&item| self.name(item));
        Fault::at(self.text, span_of(self.text, name), format!("unknown name `{}`", shorten(name)))
            .help(if self.labels.letters.is_named() {
                format!("for the letter of this name, write <{}>", shorten(name))
            } else {
                suggest(name, rules)
            })
    }

    fn fault(&self, item: Item, message: impl Display) -> Fault {
        let offset = self.draft.offset(item);
        Fault::at(self.text, offset..offset + self.name(item).map_or(0, str::len), message)
    }
}
