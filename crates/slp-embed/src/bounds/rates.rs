//! Bounds that do not loosen with the text's height.
//!
//! A pass loses a little at every level of the text. But if each short rule matches between `a` and
//! `b` letters wherever in the pattern it is entered, then longer rules match between the sums, with
//! no further loss. A grammar has few different windows of one width, so "wherever" can be tried.

use dashu_int::ops::BitTest;
use slp_core::UBig;

use super::pairs::{Id, Node};
use super::pass::Pass;
use crate::Error;
use crate::number::Number;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover, bound};
use crate::words::Position;

const FIRST_PRECISION: u32 = 3;

pub(super) struct Rates<N> {
    pass: Pass<N>,
    finished: u32,
    trial: Option<Trial<N>>,
}

/// The search for one side's rates at one precision.
struct Trial<N> {
    is_lower: bool,
    /// Short rules have fewer than `2^scale` letters.
    scale: u32,
    /// The distance between the entries that are tried.
    spacing: N,
    stretches: Vec<[N; 2]>,
    /// The short rules that long ones use, each with the least or the most that it has matched.
    rules: Vec<(Id, Option<N>)>,
    /// The stretch, the entry and the rule being tried.
    stretch: usize,
    entry: N,
    rule: usize,
}

impl<N: Number> Rates<N> {
    pub(super) fn new(pass: Pass<N>) -> Self {
        Self { pass, finished: 0, trial: None }
    }

    /// None once the short rules would be nearly as long as the words.
    pub(super) fn begin(&mut self, is_lower: bool, precision: u32, scale: u32) -> Option<()> {
        let pass = &mut self.pass;
        if scale as usize + 2
            > pass.pattern.length.bit_length().min(pass.text.total_length().bit_len())
        {
            return None;
        }
        let bits = |node: Id| pass.text.length(node).bit_len() as u32;
        let mut rules = Vec::new();
        for (node, id) in pass.text.nodes.iter().zip(0..) {
            if let Node::Pair(left, right) = *node
                && bits(id) > scale
            {
                // A rule shorter than the spacing would come out no better than its length says.
                rules.extend(
                    [left, right]
                        .into_iter()
                        .filter(|&part| (scale - precision + 1..=scale).contains(&bits(part))),
                );
            }
        }
        rules.sort_unstable();
        rules.dedup();
        pass.begin(is_lower, precision + 2);
        let stretches = pass.pattern.every_window(scale);
        let entry = stretches[0][0].clone();
        pass.enter(rules.first().copied(), entry.clone());
        let (spacing, rules) = (
            N::from_bits(1, (scale - precision) as usize),
            rules.into_iter().map(|rule| (rule, None)).collect(),
        );
        self.trial =
            Some(Trial { is_lower, scale, spacing, stretches, rules, stretch: 0, entry, rule: 0 });
        Some(())
    }
}

impl<N: Number> Trial<N> {
    /// Takes the exit of the rule being tried, and moves on. Returns whether there is more to try.
    fn record(&mut self, exit: &N, pattern_length: &N) -> bool {
        let Some((_, extreme)) = self.rules.get_mut(self.rule) else { return false };
        let advance = exit.minus(&self.entry);
        // A rule that completes the pattern has matched all that a lower bound could ask.
        if !(self.is_lower && exit == pattern_length)
            && extreme.as_ref().is_none_or(|extreme| (advance < *extreme) == self.is_lower)
        {
            *extreme = Some(advance);
        }
        self.rule = (self.rule + 1) % self.rules.len();
        if self.rule > 0 {
            return true;
        }
        let last = &self.stretches[self.stretch][1];
        if self.entry < *last {
            self.entry = self.entry.plus(&self.spacing);
            self.entry.cap(last);
            return true;
        }
        self.stretch += 1;
        self.stretches.get(self.stretch).map(|[first, _]| self.entry.clone_from(first)).is_some()
    }

    /// The bound on the scan from `reached`.
    fn add_up(&self, pass: &Pass<N>, reached: &Position) -> Finding {
        let (text, spacing) = (&pass.text, self.spacing.to_big());
        let parts = |node: Id| match text.nodes[node as usize] {
            Node::Pair(left, right) if text.length(node).bit_len() as u32 > self.scale => {
                Some((left, right))
            }
            _ => None,
        };
        let mut rates: Vec<UBig> = Vec::with_capacity(text.nodes.len());
        for (length, node) in text.lengths.iter().zip(0..) {
            let tried = self
                .rules
                .binary_search_by_key(&node, |rule| rule.0)
                .ok()
                .and_then(|index| self.rules[index].1.as_ref());
            // Between two entries that were tried, the exit lies between theirs.
            rates.push(match (parts(node), tried.map(N::to_big)) {
                (Some((left, right)), _) => &rates[left as usize] + &rates[right as usize],
                (None, Some(least)) if self.is_lower => {
                    least.min(length.clone()).max(spacing.clone()) - &spacing
                }
                (None, Some(most)) => (most + &spacing).min(length.clone()),
                (None, None) if self.is_lower => UBig::ZERO,
                (None, None) => length.clone(),
            });
        }
        let (length, mut legs) = (pass.pattern.length.to_big(), text.suffix(&reached.scanned));
        let Position { mut matched, mut scanned } = reached.clone();
        while let Some(node) = legs.pop().filter(|_| matched < length) {
            if &matched + &rates[node as usize] < length {
                matched += &rates[node as usize];
                scanned += text.length(node);
            } else if let Some((left, right)) = parts(node) {
                legs.extend([right, left]);
            } else {
                return bound(
                    self.is_lower,
                    length,
                    if self.is_lower { scanned + text.length(node) } else { scanned },
                );
            }
        }
        bound(self.is_lower, matched, scanned)
    }
}

impl<N: Number> Prover for Rates<N> {
    fn run(&mut self, work: u64, reached: &Position) -> Result<Finding, Error> {
        let (until, precision) = (self.pass.work() + work, FIRST_PRECISION + self.finished / 2);
        if self.trial.is_none() {
            self.begin(self.finished.is_multiple_of(2), precision, 3 * precision);
        }
        let (pass, Some(trial)) = (&mut self.pass, &mut self.trial) else {
            return Ok(Finding::Exhausted);
        };
        while pass.run(until) {
            if !trial.record(&pass.at, &pass.pattern.length) {
                let finding = trial.add_up(pass, reached);
                (self.trial, self.finished) = (None, self.finished + 1);
                return Ok(finding);
            }
            pass.enter([trial.rules[trial.rule].0], trial.entry.clone());
        }
        Ok(Finding::Nothing)
    }

    fn effort(&self) -> Effort {
        self.pass.effort(Method::Rates)
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.pass.memo.limit(bytes);
    }
}
