//! What follows from reading and counting letters.

use std::collections::HashMap;

use dashu_int::{IBig, UBig};

use crate::budget::Budget;
use crate::error::{Cause, Result};
use crate::words::{Rule, Words, parts};

/// A rule under way, and how many of its items or copies are left. No budget reaches 2^64 moves,
/// so more copies than that need not be told apart.
pub(crate) type Frame = (u32, u64);

/// A scan is refused if both the text and what is left of the pattern are longer than this.
const LONGEST_SCAN: u64 = 1 << 32;
/// Reading a rule of at most this many letters is as quick as asking whether it holds a letter.
const SHORT_RULE: u8 = 64;

/// The frame in which all of `word` is still to be read.
pub(crate) fn whole(words: &Words, word: u32) -> Frame {
    let count = match words.rule(word) {
        _ if words.length(word).is_zero() => 0,
        Rule::Letter(_) => 1,
        Rule::Concat(items) => items.len() as u64,
        Rule::Power(_, copies) => copies.try_into().unwrap_or(u64::MAX),
    };
    (word, count)
}

/// The next letter, after passing every rule that is not `wanted`.
#[inline(always)]
fn next_letter(
    words: &Words,
    stack: &mut Vec<Frame>,
    budget: &mut Budget,
    mut wanted: impl FnMut(u32, &mut Budget) -> Result<bool>,
) -> Result<Option<u32>> {
    while let Some((word, left)) = stack.pop() {
        budget.scan(1)?;
        let part = match words.rule(word) {
            _ if left == 0 => continue,
            Rule::Letter(letter) => return Ok(Some(*letter)),
            Rule::Concat(items) => items[items.len() - left as usize],
            Rule::Power(..) if !wanted(word, budget)? => continue,
            Rule::Power(base, _) => *base,
        };
        stack.push((word, left - 1));
        if let Rule::Letter(letter) = words.rule(part) {
            return Ok(Some(*letter));
        } else if wanted(part, budget)? {
            stack.push(whole(words, part));
        }
    }
    Ok(None)
}

/// Remembers which rules hold which letters.
#[derive(Default)]
pub(crate) struct Letters(HashMap<(u32, u32), bool>);

impl Letters {
    /// Whether `letter` occurs in `word`.
    pub(crate) fn holds(
        &mut self,
        words: &Words,
        word: u32,
        letter: u32,
        budget: &mut Budget,
    ) -> Result<bool> {
        // The answers take no more memory than the rules, but for a constant.
        if self.0.len() > 16 * words.rules.len() + (1 << 20) {
            self.0.clear();
        }
        let mut stack = vec![(word, 0)];
        let mut is_found = false;
        while let Some((word, index)) = stack.pop() {
            budget.scan(1)?;
            if let Rule::Letter(own) = words.rule(word) {
                is_found = *own == letter;
            } else if index == 0
                && let Some(&known) = self.0.get(&(word, letter))
            {
                is_found = known;
            } else if let Some(&part) = parts(words.rule(word)).get(index)
                && !is_found
                && !words.length(word).is_zero()
            {
                stack.extend([(word, index + 1), (part, 0)]);
            } else {
                self.0.insert((word, letter), is_found);
            }
        }
        Ok(is_found)
    }

    /// How many of the `left` letters of `pattern` the greedy scan matches in `text`.
    pub(crate) fn scan(
        &mut self,
        words: &Words,
        mut pattern: Vec<Frame>,
        left: &IBig,
        text: u32,
        budget: &mut Budget,
    ) -> Result<IBig> {
        if *left.min(words.length(text)) > LONGEST_SCAN.into() {
            return Err(Cause::GaveUp("plain scanning"));
        }
        let mut text = vec![whole(words, text)];
        let mut matched = 0u64;
        let short = IBig::from(SHORT_RULE);
        while let Some(wanted) = next_letter(words, &mut pattern, budget, |_, _| Ok(true))? {
            let mut may_hold = |word, budget: &mut Budget| {
                Ok(*words.length(word) <= short || self.holds(words, word, wanted, budget)?)
            };
            loop {
                match next_letter(words, &mut text, budget, &mut may_hold)? {
                    None => return Ok(matched.into()),
                    Some(letter) if letter == wanted => break,
                    Some(_) => {}
                }
            }
            matched += 1;
        }
        Ok(matched.into())
    }
}

/// How often `letter` occurs in `word`.
pub(crate) fn count(words: &Words, word: u32, letter: u32, budget: &mut Budget) -> Result<UBig> {
    let mut counts: HashMap<u32, UBig> = HashMap::new();
    for word in words.used_by(word, budget)? {
        let sum: UBig = parts(words.rule(word)).iter().filter_map(|part| counts.get(part)).sum();
        let count = match words.rule(word) {
            Rule::Letter(own) => (*own == letter).into(),
            Rule::Concat(_) => sum,
            Rule::Power(_, copies) => sum * copies,
        };
        counts.insert(word, count);
    }
    Ok(counts.remove(&word).unwrap_or_default())
}
