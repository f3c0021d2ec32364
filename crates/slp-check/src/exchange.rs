//! The pair of words that the reason `exchange` speaks of.

use std::collections::{BTreeSet, HashMap};

use dashu_int::{IBig, UBig};

use crate::budget::Budget;
use crate::error::Result;
use crate::numbers::{Numbers, heap_bytes};
use crate::words::{Rule, Words, parts};

/// `marked` is a subsequence of `image` exactly if the pattern is not one of the record.
#[derive(Clone, Copy)]
pub(crate) struct Exchanged {
    /// The record, and then the mark.
    pub(crate) marked: u32,
    pub(crate) image: u32,
}

/// Adds the rules of the exchanged pair to `words`. Their size is in proportion to that of the
/// pattern's rules and the alphabet.
pub(crate) fn exchange(
    words: &mut Words,
    pattern: u32,
    text: u32,
    budget: &mut Budget,
) -> Result<Exchanged> {
    let in_pattern = words.used_by(pattern, budget)?;
    let in_text = words.used_by(text, budget)?;
    let letter = |&word| if let Rule::Letter(own) = *words.rule(word) { Some(own) } else { None };
    let mut alphabet: BTreeSet<u32> =
        in_pattern.iter().chain(&in_text).filter_map(letter).collect();
    let mark = (0..u32::MAX).find(|mark| !alphabet.contains(mark)).unwrap_or(u32::MAX);
    alphabet.insert(mark);
    let copies = UBig::try_from(words.length(text) + 1u8).unwrap_or_default();
    let rules: Vec<_> = in_pattern.iter().map(|&word| (word, words.rule(word).clone())).collect();

    let mut add = |rule: Rule| {
        let items = parts(&rule).len();
        budget.poll(1 + items as u64)?;
        let word = words.add(rule, Numbers { most_bits: usize::MAX })?;
        let bytes = size_of::<(Rule, IBig)>() + 4 * items + heap_bytes(words.length(word));
        budget.hold_for_question(bytes).map(|()| word)
    };
    // For each letter, its own rule and those of all the smaller letters and all the greater ones.
    let mut letters = HashMap::new();
    let mut smaller = HashMap::new();
    let mut greater = HashMap::new();
    let empty = add(Rule::Concat(Vec::new()))?;
    let mut row = empty;
    for &letter in &alphabet {
        letters.insert(letter, add(Rule::Letter(letter))?);
        smaller.insert(letter, row);
        row = add(Rule::Concat(vec![row, letters[&letter]]))?;
    }
    row = empty;
    for &letter in alphabet.iter().rev() {
        greater.insert(letter, row);
        row = add(Rule::Concat(vec![letters[&letter], row]))?;
    }

    let mut images = HashMap::new();
    for (word, rule) in rules {
        let image = match rule {
            Rule::Letter(own) => {
                let others = add(Rule::Concat(vec![smaller[&own], greater[&own]]))?;
                Rule::Concat(vec![add(Rule::Power(others, copies.clone()))?, letters[&own]])
            }
            // An item without an image is an empty word.
            Rule::Concat(items) => {
                Rule::Concat(items.iter().filter_map(|item| images.get(item).copied()).collect())
            }
            Rule::Power(base, copies) => Rule::Power(images[&base], copies),
        };
        images.insert(word, add(image)?);
    }
    let marked = add(Rule::Concat(vec![text, letters[&mark]]))?;
    Ok(Exchanged { marked, image: images.get(&pattern).copied().unwrap_or(empty) })
}
