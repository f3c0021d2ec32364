//! The certificate as a whole: its first line, its rules, and its conclusions.

use dashu_int::{IBig, UBig, ops::BitTest};

use crate::Question;
use crate::budget::{Budget, Limits};
use crate::claims::{Claims, Setting};
use crate::error::{Cause, Error, Result, require};
use crate::fingerprint::Fingerprinter;
use crate::letters::{self, Letters};
use crate::tokens::Tokens;
use crate::words::{Rule, Words, parts};

/// A rule of the certificate that must spell the word of a given one.
struct Equation {
    own: u32,
    given: u32,
    line: u64,
    condition: &'static str,
}

pub(crate) struct Checker<'a> {
    given: Words,
    given_letters: Letters,
    pattern: u32,
    records: Vec<u32>,
    /// Every number is below 2 to this power, so that no short line takes much time or memory.
    most_bits: usize,
    claims: Claims<'a>,
    /// None before the first line.
    embeds: Option<bool>,
    concluded: usize,
    equations: Vec<Equation>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(
        Question { rules, pattern, records }: Question,
        limits: Limits<'a>,
    ) -> Result<Self> {
        let mut given = Words::default();
        let mut budget = Budget::new(limits);
        for rule in rules {
            budget.earn(1 + parts(&rule).len())?;
            given.add(rule, 1 << 18)?;
        }
        let exists = |&word: &u32| (word as usize) < given.rules.len();
        require(
            exists(&pattern) && records.iter().all(exists),
            "a rule is defined before its use",
        )?;
        let bits = |&word: &u32| given.length(word).bit_len();
        let most_bits = bits(&pattern) + records.iter().map(bits).max().unwrap_or(0) + 128;
        let claims = Claims::new(budget);
        let given_letters = Letters::default();
        let equations = Vec::new();
        Ok(Self {
            given,
            given_letters,
            pattern,
            records,
            most_bits,
            claims,
            embeds: None,
            concluded: 0,
            equations,
        })
    }

    pub(crate) fn read(&mut self, text: &str, line: u64) -> Result {
        self.claims.budget.earn(text.len())?;
        let tokens = &mut Tokens::new(text.trim_start_matches('\u{feff}'), self.most_bits);
        let count = self.claims.windows.words.rules.len();
        let Ok(keyword) = tokens.word() else { return Ok(()) };
        match (keyword, self.embeds) {
            (_, None) => {
                require(keyword == "slp-certificate", "the first word is `slp-certificate`")?;
                require(tokens.word()? == "1", "the version is 1, the only one known here")?;
                let verdict = tokens.word()?;
                require(verdict == "yes" || verdict == "no", "the verdict is `yes` or `no`")?;
                self.embeds = Some(verdict == "yes");
            }
            ("letter" | "concat" | "power", _) => self.define(keyword, tokens)?,
            ("pattern", _) => {
                let own = tokens.rule(count)?;
                self.claims.patterns.insert(own);
                self.equate([own, self.pattern], line, "the rule spells the pattern")?;
            }
            ("lower" | "upper", _) => {
                self.claims.setting =
                    Some(Setting { word: tokens.rule(count)?, is_upper: keyword == "upper" })
            }
            ("join" | "cover", _) => self.claims.read(keyword == "join", tokens)?,
            ("record", Some(embeds)) => self.conclude(embeds, tokens, line)?,
            _ => return Err(Cause::Fails("a statement begins with a known word")),
        }
        require(!tokens.has_more(), "a statement has no further fields")
    }

    fn define(&mut self, keyword: &str, tokens: &mut Tokens) -> Result {
        let count = self.claims.windows.words.rules.len();
        require(tokens.natural()? == count.into(), "rules are numbered in order from 0")?;
        let rule = match keyword {
            "letter" => Rule::Letter(tokens.letter()?),
            "power" => Rule::Power(
                tokens.rule(count)?,
                UBig::try_from(tokens.natural()?).unwrap_or_default(),
            ),
            _ => {
                let items = std::iter::from_fn(|| tokens.has_more().then(|| tokens.rule(count)));
                Rule::Concat(items.collect::<Result<_>>()?)
            }
        };
        self.claims.windows.add(rule, self.most_bits)
    }

    /// Lengths are compared at once, and letters when all rules are known.
    fn equate(&mut self, [own, given]: [u32; 2], line: u64, condition: &'static str) -> Result {
        self.equations.push(Equation { own, given, line, condition });
        require(self.claims.windows.words.length(own) == self.given.length(given), condition)
    }

    fn conclude(&mut self, embeds: bool, tokens: &mut Tokens, line: u64) -> Result {
        let index = Tokens::index(tokens.word()?, self.records.len() as u64, "the record exists")?;
        require(embeds || index as usize == self.concluded, "a no takes the records in order")?;
        self.concluded += 1;
        let pattern = self.pattern;
        let text = self.records[index as usize];
        let budget = &mut self.claims.budget;
        let length = self.given.length(pattern);
        match tokens.word()? {
            "lengths" => require(
                !embeds && length > self.given.length(text),
                "it is a no, and the pattern is longer",
            ),
            "count" => {
                let letter = tokens.letter()?;
                let [wanted, given] =
                    [pattern, text].map(|word| letters::count(&self.given, word, letter, budget));
                require(
                    !embeds && wanted? > given?,
                    "it is a no, and the pattern has more of the letter",
                )
            }
            "scan" => {
                let rest = (vec![letters::whole(&self.given, pattern)], length);
                let matched = self.given_letters.scan(&self.given, rest, text, budget)?;
                require((matched == *length) == embeds, "the scan gives the verdict")
            }
            "claim" => {
                let [word, own] = self.decides(tokens.word()?, embeds)?;
                require(self.claims.patterns.contains(&word), "the claim's word is a `pattern`")?;
                self.equate([own, text], line, "the claim's text spells the record")
            }
            "exchange" => {
                let [marked, image] = letters::exchange(&mut self.given, [pattern, text], budget)?;
                let [word, own] = self.decides(tokens.word()?, !embeds)?;
                self.equate(
                    [word, marked],
                    line,
                    "the claim's word spells the record and its mark",
                )?;
                self.equate([own, image], line, "the claim's text spells the pattern's image")
            }
            _ => Err(Cause::Fails("a conclusion has a known reason")),
        }
    }

    /// The word and the text of a claim, which must show whether the one `embeds` in the other.
    fn decides(&self, number: &str, embeds: bool) -> Result<[u32; 2]> {
        let claim = self.claims.get(number)?;
        let reaches = claim.exit.start >= *self.claims.windows.words.length(claim.setting.word);
        require(claim.entry.start == IBig::ZERO, "the claim enters at 0")?;
        require(claim.setting.is_upper != embeds, "the claim is of the verdict's side")?;
        require(reaches == embeds, "the claim's exit gives the verdict")?;
        Ok([claim.setting.word, claim.text])
    }

    pub(crate) fn finish(mut self, last_line: u64) -> std::result::Result<bool, Error> {
        let at = |line| move |cause| Error { line, cause };
        let embeds = self
            .embeds
            .ok_or(Cause::Fails("the first word is `slp-certificate`"))
            .map_err(at(last_line))?;
        let is_whole =
            if embeds { self.concluded > 0 } else { self.concluded == self.records.len() };
        require(is_whole, "a yes concludes on some record, and a no on each")
            .map_err(at(last_line))?;

        let lengths =
            self.equations.iter().map(|equation| self.given.length(equation.given).bit_len());
        let Some(bits) = lengths.max() else { return Ok(embeds) };
        let mut fingerprinter = Fingerprinter::new(bits).map_err(at(last_line))?;
        let mut fingerprints =
            |words| fingerprinter.of(words, &mut self.claims.budget).map_err(at(last_line));
        let own = fingerprints(&self.claims.windows.words)?;
        let given = fingerprints(&self.given)?;
        for equation in &self.equations {
            let is_equal = own[equation.own as usize] == given[equation.given as usize];
            require(is_equal, equation.condition).map_err(at(equation.line))?;
        }
        Ok(embeds)
    }
}
