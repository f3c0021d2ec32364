//! Rules, and the lengths of their words.

use std::collections::BTreeSet;

use dashu_int::{IBig, UBig, ops::BitTest};

use crate::budget::Budget;
use crate::error::{Result, require};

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
    pub(crate) fn add(&mut self, rule: Rule, most_bits: usize) -> Result<u32> {
        let count = self.rules.len();
        require(count < u32::MAX as usize, "there are fewer than 2^32 rules")?;
        let is_earlier = |&part: &u32| (part as usize) < count;
        require(parts(&rule).iter().all(is_earlier), "a rule is defined before its use")?;
        let length = match &rule {
            Rule::Letter(_) => IBig::ONE,
            Rule::Concat(items) => items.iter().map(|&item| self.length(item)).sum(),
            Rule::Power(base, copies) => self.length(*base) * copies,
        };
        require(length.bit_len() <= most_bits, "a number is within the limit for these words")?;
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
    pub(crate) fn used_by(&self, word: u32, budget: &mut Budget) -> Result<Vec<u32>> {
        let mut waiting = BTreeSet::from([word]);
        let mut used = Vec::new();
        while let Some(word) = waiting.pop_last() {
            if !self.length(word).is_zero() {
                budget.scan(1 + parts(self.rule(word)).len())?;
                waiting.extend(parts(self.rule(word)));
                used.push(word);
            }
        }
        used.reverse();
        Ok(used)
    }
}

/// The rules that `rule` names.
pub(crate) fn parts(rule: &Rule) -> &[u32] {
    match rule {
        Rule::Letter(_) => &[],
        Rule::Concat(items) => items,
        Rule::Power(base, _) => std::slice::from_ref(base),
    }
}
