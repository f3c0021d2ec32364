//! The `record` statement, which draws the verdict on one record.

use std::collections::HashMap;
use std::rc::Rc;

use dashu_int::IBig;

use crate::claims::Claim;
use crate::error::{Cause, Result, require};
use crate::exchange::{Exchanged, exchange};
use crate::fields::Fields;
use crate::letters::{self, Letters};
use crate::numbers::index;
use crate::spellings::Spelling;
use crate::statements::{Checker, Header};
use crate::words::Words;

/// The words of the question.
pub(crate) struct Given {
    pub(crate) words: Words,
    pub(crate) pattern: u32,
    pub(crate) records: Vec<u32>,
    letters: Letters,
    /// The exchanged pair for a record's rule. It is made once, however often it is asked for.
    exchanged: HashMap<u32, Exchanged>,
}

impl Given {
    pub(crate) fn new(words: Words, pattern: u32, records: Vec<u32>) -> Self {
        Self { words, pattern, records, letters: Letters::default(), exchanged: HashMap::new() }
    }
}

impl Checker<'_> {
    pub(crate) fn conclude(&mut self, header: Header, fields: &mut Fields) -> Result {
        let embeds = header.embeds;
        let count = self.given.records.len() as u64;
        let record = index(fields.word()?, count, "the record exists")? as usize;
        require(embeds || record == self.concluded, "a no takes the records in order")?;
        self.concluded += 1;

        let text = self.given.records[record];
        let Given { words, pattern, letters, .. } = &mut self.given;
        let budget = &mut self.claims.budget;
        let length = words.length(*pattern);
        match fields.word()? {
            "lengths" => {
                let is_longer = length > words.length(text);
                require(!embeds && is_longer, "it is a no, and the pattern is longer")
            }
            "count" => {
                let letter = fields.letter()?;
                let wanted = letters::count(words, *pattern, letter, budget)?;
                let has_more = wanted > letters::count(words, text, letter, budget)?;
                require(!embeds && has_more, "it is a no, and the pattern has more of the letter")
            }
            "scan" => {
                let rest = vec![letters::whole(words, *pattern)];
                let matched = letters.scan(words, rest, length, text, budget)?;
                require((matched == *length) == embeds, "the scan gives the verdict")
            }
            "claim" => self.by_claim(embeds, text, fields),
            "exchange" => self.by_exchange(embeds, text, fields),
            "ends" => header.require_version_2().and_then(|()| self.by_ends(embeds, text, fields)),
            _ => Err(Cause::Fails("a conclusion has a known reason")),
        }
    }

    fn by_claim(&mut self, embeds: bool, text: u32, fields: &mut Fields) -> Result {
        let claim = self.claim_from_start(fields.word()?, embeds)?;
        self.require_verdict(&claim.exit.start, claim.setting.word, embeds)?;
        self.require_pattern(&claim)?;
        let spelling = Spelling::forward(claim.text, text);
        self.require_spelling(spelling, fields.line, "the claim's text spells the record")
    }

    fn by_exchange(&mut self, embeds: bool, text: u32, fields: &mut Fields) -> Result {
        let claim = self.claim_from_start(fields.word()?, !embeds)?;
        self.require_verdict(&claim.exit.start, claim.setting.word, !embeds)?;
        let Given { words, pattern, exchanged, .. } = &mut self.given;
        let pair = match exchanged.get(&text) {
            Some(&pair) => pair,
            None => exchange(words, *pattern, text, &mut self.claims.budget)?,
        };
        exchanged.insert(text, pair);

        let marked = Spelling::forward(claim.setting.word, pair.marked);
        let condition = "the claim's word spells the record and its mark";
        self.require_spelling(marked, fields.line, condition)?;
        let image = Spelling::forward(claim.text, pair.image);
        self.require_spelling(image, fields.line, "the claim's text spells the pattern's image")
    }

    fn by_ends(&mut self, embeds: bool, text: u32, fields: &mut Fields) -> Result {
        let forward = match fields.word()? {
            "-" => None,
            number => Some(self.claim_from_start(number, embeds)?),
        };
        let backward = self.claim_from_start(fields.word()?, embeds)?;
        let mut exits = backward.exit.start.clone();
        if let Some(forward) = &forward {
            self.require_pattern(forward)?;
            exits += &forward.exit.start;
        }
        let is_reversed = self.claims.reversed_patterns.contains(&backward.setting.word);
        require(is_reversed, "the second claim's word is `reversed`")?;
        self.require_verdict(&exits, backward.setting.word, embeds)?;

        let forward = forward.map(|claim| claim.text);
        let spelling = Spelling { forward, backward: Some(backward.text), given: text };
        self.require_spelling(spelling, fields.line, "the two claims' texts spell the record")
    }

    /// A claim that enters at 0, and is lower if it is to show that its word `embeds`.
    fn claim_from_start(&self, number: &str, embeds: bool) -> Result<Rc<Claim>> {
        let claim = self.claims.get(number)?;
        require(claim.entry.start == IBig::ZERO, "the claim enters at 0")?;
        require(claim.setting.is_upper != embeds, "the claim is of the verdict's side")?;
        Ok(claim)
    }

    fn require_verdict(&self, exit: &IBig, word: u32, embeds: bool) -> Result {
        let reaches_end = exit >= self.claims.windows.words.length(word);
        require(reaches_end == embeds, "the claim's exit gives the verdict")
    }

    fn require_pattern(&self, claim: &Claim) -> Result {
        let is_pattern = self.claims.patterns.contains(&claim.setting.word);
        require(is_pattern, "the claim's word is a `pattern`")
    }
}
