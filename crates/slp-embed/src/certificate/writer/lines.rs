//! Writing the statements of a certificate, as `formats/certificate.md` defines them.

use std::cell::{OnceCell, RefCell};
use std::fmt::Display;
use std::io::{self, Write};
use std::rc::Rc;

use dashu_int::IBig;
use hashbrown::HashSet;
use slp_core::UBig;

use super::statements::{
    Claim, Conclusion, Covering, Direction, Instances, Setting, Source, Step, Version,
};
use crate::decide::prover::Side;
use crate::support::normal::{Id, Node, Normal};

/// A certificate being written. Its clones write to the same one.
#[derive(Clone)]
pub(crate) struct Lines(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    /// What has not been sent yet.
    text: Vec<u8>,
    /// Equal rules are written once, so that the checker sees at once that they are equal.
    rules: Normal,
    rules_written: Id,
    direction: Direction,
    /// The rules that have been said to spell the pattern.
    patterns: HashSet<(Direction, Id)>,
    setting: Option<Setting>,
    numbers_used: u32,
    free_numbers: Rc<RefCell<Vec<u32>>>,
}

impl Lines {
    pub(crate) fn new(version: Version, embeds: bool) -> Self {
        let verdict = if embeds { "yes" } else { "no" };
        let text = format!("slp-certificate {} {verdict}", version as u8).into_bytes();
        Self(Rc::new(RefCell::new(State { text, ..State::default() })))
    }

    /// Sends what has been written, if it is at `least` so many bytes, and says whether it did.
    /// The last line lacks its end.
    pub(crate) fn send(&self, out: &mut dyn Write, least: usize) -> io::Result<bool> {
        let text = &mut self.0.borrow_mut().text;
        if text.len() < least {
            return Ok(false);
        }
        out.write_all(text)?;
        text.clear();
        Ok(true)
    }

    /// The rule for `node`. `known` has those for the nodes of `normal` that were asked for before.
    pub(crate) fn rule(&self, normal: &Normal, known: &mut Vec<Option<Id>>, node: Id) -> Id {
        known.resize(normal.nodes.len(), None);
        if let Some(rule) = known[node as usize] {
            return rule;
        }
        let state = &mut *self.0.borrow_mut();
        let mut waiting = vec![(node, false)];
        while let Some((node, has_parts)) = waiting.pop() {
            let parts = normal.children(normal.node(node));
            if has_parts {
                let parts: Vec<Id> = parts.filter_map(|part| known[part as usize]).collect();
                known[node as usize] = match normal.node(node) {
                    Node::Letter(letter) => Some(state.rules.letter(*letter)),
                    Node::Concat(_) => Some(state.rules.concat(&parts)),
                    Node::Power(_, copies) => state.rules.power(parts[0], copies.clone()),
                };
            } else if known[node as usize].is_none() {
                waiting.push((node, true));
                waiting.extend(parts.map(|part| (part, false)));
            }
        }
        known[node as usize].expect("it was the last to be defined")
    }

    pub(crate) fn concat(&self, rules: &[Id]) -> Id {
        self.0.borrow_mut().rules.concat(rules)
    }

    pub(crate) fn power(&self, base: Id, copies: UBig) -> Id {
        self.0.borrow_mut().rules.power(base, copies).unwrap_or(base)
    }

    /// Sets the direction in which the next rules that are named spell the pattern.
    pub(crate) fn turn(&self, direction: Direction) {
        self.0.borrow_mut().direction = direction;
    }

    /// Says that `rule` spells the pattern.
    pub(crate) fn pattern(&self, rule: Id) {
        let state = &mut *self.0.borrow_mut();
        if state.patterns.insert((state.direction, rule)) {
            let keyword =
                if state.direction == Direction::Forward { "pattern" } else { "reversed" };
            state.begin(keyword).small(rule);
        }
    }

    pub(crate) fn join(
        &self,
        setting: Setting,
        text: Id,
        entry: &UBig,
        instances: Option<Instances>,
        steps: &[Step],
    ) -> Rc<Claim> {
        let none = || Instances { stride: UBig::ZERO, below: UBig::ZERO, above: UBig::ZERO };
        let state = &mut *self.0.borrow_mut();
        let Instances { stride, below, above } = instances.unwrap_or_else(none);
        let claim = state.claim("join", setting, text, stride);
        state.number(" ", entry).number(" ", &claim.stride).number(" ", &below).number(" ", &above);
        steps.iter().for_each(|step| state.step(step));
        claim
    }

    /// Claims `advance` from each entry from `first` to `further` letters on.
    pub(crate) fn cover(
        &self,
        setting: Setting,
        text: Id,
        [first, further, advance]: [&UBig; 3],
        coverings: &[Covering],
    ) -> Rc<Claim> {
        let state = &mut *self.0.borrow_mut();
        let claim = state.claim("cover", setting, text, UBig::ONE);
        state.number(" ", first).number(" ", further).number(" ", advance);
        for Covering { claim, instance, further, first } in coverings {
            state.small(claim.number).signed(" ", instance).number(" ", further).number(" ", first);
        }
        claim
    }

    pub(crate) fn conclude(&self, record: usize, conclusion: &Conclusion) {
        let state = &mut *self.0.borrow_mut();
        state.begin("record").number(" ", &record.into());
        match conclusion {
            Conclusion::Lengths => state.word(" lengths"),
            Conclusion::Count(letter) => state.word(" count").small(*letter),
            Conclusion::Scan => state.word(" scan"),
            Conclusion::Claim(claim) => state.word(" claim").small(claim.number),
            Conclusion::Exchange(claim) => state.word(" exchange").small(claim.number),
            Conclusion::Ends { forward: None, backward } => {
                state.word(" ends -").small(backward.number)
            }
            Conclusion::Ends { forward: Some(forward), backward } => {
                state.word(" ends").small(forward.number).small(backward.number)
            }
        };
    }
}

impl State {
    /// Begins a statement, after the rules that it may use.
    fn begin(&mut self, keyword: &str) -> &mut Self {
        while (self.rules_written as usize) < self.rules.nodes.len() {
            let rule = self.rules_written;
            match self.rules.node(rule).clone() {
                Node::Letter(letter) => self.word("\nletter").small(rule).small(letter),
                Node::Power(base, copies) => {
                    self.word("\npower").small(rule).small(base).number(" ", &copies)
                }
                Node::Concat(range) => {
                    self.word("\nconcat").small(rule);
                    range.fold(&mut *self, |state, item| state.small(state.rules.items[item]))
                }
            };
            self.rules_written += 1;
        }
        self.word("\n").word(keyword)
    }

    fn claim(&mut self, keyword: &str, setting: Setting, text: Id, stride: UBig) -> Rc<Claim> {
        if self.setting.replace(setting) != Some(setting) {
            self.begin(if setting.side == Side::Lower { "lower" } else { "upper" })
                .small(setting.word);
        }
        let number = self.free_numbers.borrow_mut().pop().unwrap_or(self.numbers_used);
        self.numbers_used = self.numbers_used.max(number + 1);
        self.begin(keyword).small(number).small(text);
        Rc::new(Claim {
            number,
            stride,
            offset: OnceCell::new(),
            free_numbers: Rc::clone(&self.free_numbers),
        })
    }

    fn step(&mut self, Step { given, source, times, change, .. }: &Step) {
        if !given.is_zero() {
            self.number(" give:", given);
        }
        match source {
            Source::Skip => self.word(" skip"),
            Source::Equal => self.word(" equal"),
            Source::Lacks => self.word(" lacks"),
            Source::Scan => self.word(" scan"),
            Source::Nothing => self,
            Source::Instance(claim, instance) if instance.is_zero() => self.small(claim.number),
            Source::Instance(claim, instance) => self.small(claim.number).signed("@", instance),
            Source::Progression(claim, instance) => self.small(claim.number).signed(":", instance),
        };
        if *change != 0 {
            self.number("*", times).signed(",", &(*change).into());
        } else if !times.is_one() {
            self.number("*", times);
        }
    }

    fn word(&mut self, word: &str) -> &mut Self {
        self.text.extend(word.as_bytes());
        self
    }

    fn long(&mut self, number: &impl Display) -> &mut Self {
        write!(self.text, "{number}").expect("a vector takes any bytes");
        self
    }

    fn small(&mut self, number: u32) -> &mut Self {
        self.word(" ").word(itoa::Buffer::new().format(number))
    }

    fn number(&mut self, before: &str, number: &UBig) -> &mut Self {
        match u128::try_from(number) {
            Ok(number) => self.word(before).word(itoa::Buffer::new().format(number)),
            Err(_) => self.word(before).long(number),
        }
    }

    fn signed(&mut self, before: &str, number: &IBig) -> &mut Self {
        match i128::try_from(number) {
            Ok(number) => self.word(before).word(itoa::Buffer::new().format(number)),
            Err(_) => self.word(before).long(number),
        }
    }
}
