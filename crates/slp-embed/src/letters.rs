//! The bound from counting each letter.

use slp_core::{Control, Grammar, UBig};
use slp_query::letter_counts;

use crate::Error;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover};
use crate::words::{Position, Words};

pub(crate) const WORK_PER_SYMBOL: u64 = 32;

pub(crate) struct Letters<'a> {
    words: Words<'a>,
    start: Position,
    control: Control<'a>,
    is_done: bool,
}

impl<'a> Letters<'a> {
    pub(crate) fn new(words: Words<'a>, start: &Position, control: Control<'a>) -> Self {
        Self { words, start: start.clone(), control, is_done: false }
    }

    fn counts(&self, word: &Grammar, start: &UBig) -> Result<Vec<(u32, UBig)>, slp_core::Error> {
        if start.is_zero() {
            return letter_counts(word, self.control);
        }
        letter_counts(&word.slice(start.clone()..word.length(), self.control)?, self.control)
    }
}

impl Prover for Letters<'_> {
    fn run(&mut self, _work: u64, _reached: &Position) -> Result<Finding, Error> {
        if std::mem::replace(&mut self.is_done, true) {
            return Ok(Finding::Exhausted);
        }
        let Words { pattern, text } = self.words;
        let (wanted, given) =
            (self.counts(pattern, &self.start.matched)?, self.counts(text, &self.start.scanned)?);
        let usable = |(letter, wanted): &(u32, UBig)| {
            given
                .binary_search_by_key(letter, |&(letter, _)| letter)
                .map_or(UBig::ZERO, |index| wanted.min(&given[index].1).clone())
        };
        let most = wanted.iter().map(usable).sum::<UBig>() + &self.start.matched;
        Ok(if most < pattern.length() {
            Finding::AtMost(Position::new(most, text.length()))
        } else {
            Finding::Nothing
        })
    }

    fn effort(&self) -> Effort {
        Effort::new(Method::Letters, 0, self.words.size())
    }
}
