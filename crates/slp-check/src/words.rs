//! Rules, and the lengths of their words.

use std::collections::BTreeSet;

use dashu_int::{IBig, UBig};

use crate::budget::Budget;
use crate::error::{Result, require};
use crate::numbers::Numbers;

/// A word, in terms of earlier rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// One letter.
    Letter(u32),
    /// These rules in a row.
    Concat(Vec<u32>),
    /// A rule, so many times.
    Power(u32, UBig),
}

/// Lengths are signed, as every number in a claim is, so that no subtraction can fail.
#[derive(Default)]
pub(crate) struct Words {
    pub(crate) rules: Vec<Rule>,
    lengths: Vec<IBig>,
}

impl Words {
    /// Returns the number of the rule, whose length must be one of `numbers`.
    pub(crate) fn add(&mut self, rule: Rule, numbers: Numbers) -> Result<u32> {
        let count = self.rules.len();
        require(count < u32::MAX as usize, "there are fewer than 2^32 rules")?;
        require_defined(parts(&rule), count)?;
        let length = match &rule {
            Rule::Letter(_) => IBig::ONE,
            Rule::Concat(items) => items.iter().map(|&item| self.length(item)).sum(),
            Rule::Power(base, copies) => self.length(*base) * copies,
        };
        numbers.check(&length)?;
        self.rules.push(rule);
        self.lengths.push(length);
        Ok(count as u32)
    }

    pub(crate) fn rule(&self, word: u32) -> &Rule {
        &self.rules[word as usize]
    }

    pub(crate) fn length(&self, word: u32) -> &IBig {
        &self.lengths[word as usize]
    }

    /// The base of a power, and any other rule itself.
    pub(crate) fn base(&self, word: u32) -> u32 {
        if let Rule::Power(base, _) = *self.rule(word) { base } else { word }
    }

    /// The rules with letters that `word` uses, itself included, in the order of their definitions.
    /// The time goes by these rules alone, which suits one record of many.
    pub(crate) fn used_by(&self, word: u32, budget: &mut Budget) -> Result<Vec<u32>> {
        let mut waiting = BTreeSet::from([word]);
        let mut used = Vec::new();
        while let Some(word) = waiting.pop_last() {
            if !self.length(word).is_zero() {
                budget.scan(1 + parts(self.rule(word)).len() as u64)?;
                waiting.extend(parts(self.rule(word)));
                used.push(word);
            }
        }
        used.reverse();
        Ok(used)
    }
}

/// For each of `rules`, whether it is one of `roots` or a part of one. A power of no copies has no part.
pub(crate) fn reached(rules: &[Rule], roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
    let mut is_reached = vec![false; rules.len()];
    roots.into_iter().for_each(|root| is_reached[root as usize] = true);
    for (number, rule) in rules.iter().enumerate().rev() {
        if is_reached[number] && !matches!(rule, Rule::Power(_, copies) if copies.is_zero()) {
            parts(rule).iter().for_each(|&part| is_reached[part as usize] = true);
        }
    }
    is_reached
}

/// Fails unless each of `rules` is among the first `count`.
pub(crate) fn require_defined(rules: &[u32], count: usize) -> Result {
    require(rules.iter().all(|&rule| (rule as usize) < count), "a rule is defined before its use")
}

/// The rules that `rule` names.
pub(crate) fn parts(rule: &Rule) -> &[u32] {
    match rule {
        Rule::Letter(_) => &[],
        Rule::Concat(items) => items,
        Rule::Power(base, _) => std::slice::from_ref(base),
    }
}
