//! The certificate as a whole: its first line, and the statements that follow.

use dashu_int::{IBig, UBig, ops::BitTest};

use crate::budget::{Budget, Holding, Limits, Sizes};
use crate::claims::{Claims, Setting};
use crate::conclusions::Given;
use crate::error::{Cause, Error, Result, require};
use crate::fields::Fields;
use crate::numbers::{Numbers, heap_bytes};
use crate::question::Question;
use crate::spellings::{Spelling, Spellings};
use crate::words::{Rule, Words, parts, require_defined};

/// The lengths in a question. It is more than fingerprints can be had for.
const GIVEN_NUMBERS: Numbers = Numbers { most_bits: 1 << 18 };
/// A number may have this many bits beyond those of the pattern's and the longest record's lengths.
const SPARE_BITS: usize = 128;

/// What the first statement says.
#[derive(Clone, Copy)]
pub(crate) struct Header {
    version: u8,
    pub(crate) embeds: bool,
}

impl Header {
    pub(crate) fn read(fields: &mut Fields) -> Result<Self> {
        let is_certificate = fields.next_statement()? && fields.word()? == "slp-certificate";
        require(is_certificate, "the first word is `slp-certificate`")?;
        let version = match fields.word()? {
            "1" => 1,
            "2" => 2,
            _ => return Err(Cause::Fails("the version is 1 or 2, the only ones known here")),
        };
        let embeds = match fields.word()? {
            "yes" => true,
            "no" => false,
            _ => return Err(Cause::Fails("the verdict is `yes` or `no`")),
        };
        require_end(fields).map(|()| Self { version, embeds })
    }

    pub(crate) fn require_version_2(self) -> Result {
        require(self.version >= 2, "`reversed` and `ends` are in version 2")
    }
}

pub(crate) struct Checker<'a> {
    pub(crate) given: Given,
    pub(crate) numbers: Numbers,
    pub(crate) claims: Claims<'a>,
    pub(crate) spellings: Spellings,
    /// How many conclusions there have been.
    pub(crate) concluded: usize,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(question: Question, limits: Limits<'a>) -> Result<Self> {
        let Question { rules, pattern, records } = question;
        let mut words = Words::default();
        let mut items = 0;
        let mut bytes = 0;
        for rule in rules {
            let count = parts(&rule).len();
            let word = words.add(rule, GIVEN_NUMBERS)?;
            items += 1 + count as u64;
            bytes += size_of::<(Rule, IBig)>() + 4 * count + heap_bytes(words.length(word));
        }
        require_defined(&[pattern], words.rules.len())?;
        require_defined(&records, words.rules.len())?;

        let pattern_length = words.length(pattern);
        let lengths = records.iter().map(|&record| words.length(record));
        let record_bits = lengths.clone().map(IBig::bit_len).max().unwrap_or(0);
        let most_bits = pattern_length.bit_len() + record_bits + SPARE_BITS;
        let letters: IBig = lengths.map(|length| pattern_length + length).sum();
        let letters = letters.try_into().unwrap_or(u64::MAX);
        let mut budget = Budget::new(limits, Sizes { items, letters, most_bits });
        budget.hold_for_question(bytes)?;
        Ok(Self {
            given: Given::new(words, pattern, records),
            numbers: Numbers { most_bits },
            claims: Claims::new(budget),
            spellings: Spellings::default(),
            concluded: 0,
        })
    }

    /// Reads and checks one statement after the first.
    pub(crate) fn read(&mut self, header: Header, fields: &mut Fields) -> Result {
        let said_before = fields.said;
        let count = self.claims.windows.words.rules.len();
        match fields.word()? {
            "join" => self.claims.read(fields, Claims::join)?,
            "cover" => self.claims.read(fields, Claims::cover)?,
            "letter" => {
                self.define(fields, said_before, |fields, _| fields.letter().map(Rule::Letter))?
            }
            "concat" => {
                self.define(fields, said_before, |fields, budget| concat(fields, count, budget))?
            }
            "power" => self.define(fields, said_before, |fields, _| power(fields, count))?,
            "pattern" => {
                let rule = fields.rule(count)?;
                if self.claims.patterns.insert(rule) {
                    let spelling = Spelling::forward(rule, self.given.pattern);
                    self.require_spelling(spelling, fields.line, "the rule spells the pattern")?;
                }
            }
            "reversed" => {
                header.require_version_2()?;
                let rule = fields.rule(count)?;
                if self.claims.reversed_patterns.insert(rule) {
                    let spelling =
                        Spelling { forward: None, backward: Some(rule), given: self.given.pattern };
                    let condition = "the rule spells the pattern backwards";
                    self.require_spelling(spelling, fields.line, condition)?;
                }
            }
            side @ ("lower" | "upper") => {
                let is_upper = side == "upper";
                self.claims.setting = Some(Setting { word: fields.rule(count)?, is_upper });
            }
            "record" => self.conclude(header, fields)?,
            _ => return Err(Cause::Fails("a statement begins with a known word")),
        }
        self.claims.budget.earn(fields.said)?;
        require_end(fields)
    }

    /// Adds the rule that `read_rule` reads after the rule's number.
    fn define(
        &mut self,
        fields: &mut Fields,
        said_before: u64,
        read_rule: impl FnOnce(&mut Fields, &mut Budget) -> Result<Rule>,
    ) -> Result {
        let Claims { windows, budget, .. } = &mut self.claims;
        let count = windows.words.rules.len();
        require(fields.natural()? == count.into(), "rules are numbered in order from 0")?;
        let rule = read_rule(fields, budget)?;
        let said = fields.said - said_before;
        budget.admit_rule(said);
        budget.earn(fields.said)?;
        budget.hold(Holding { bytes: 0, said })?;
        windows.add(rule, self.numbers, budget)
    }

    /// Compares the lengths at once. The letters are compared when all rules are known.
    pub(crate) fn require_spelling(
        &mut self,
        spelling: Spelling,
        line: u64,
        condition: &'static str,
    ) -> Result {
        let Claims { windows, budget, .. } = &mut self.claims;
        let rules = spelling.forward.into_iter().chain(spelling.backward);
        let length: IBig = rules.map(|rule| windows.words.length(rule)).sum();
        require(length == *self.given.words.length(spelling.given), condition)?;
        self.spellings.add(spelling, line, condition, budget)
    }

    /// Checks what is left to check after the last line.
    pub(crate) fn finish(
        mut self,
        header: Header,
        last_line: u64,
    ) -> std::result::Result<(), Error> {
        let at_end = |cause| Error { line: last_line, cause };
        let is_whole = if header.embeds {
            self.concluded > 0
        } else {
            self.concluded == self.given.records.len()
        };
        require(is_whole, "a yes concludes on some record, and a no on each").map_err(at_end)?;
        let Claims { windows, budget, .. } = &mut self.claims;
        let wrong = self.spellings.first_wrong(&windows.words, &self.given.words, budget);
        wrong.map_err(at_end)?.map_or(Ok(()), Err)
    }
}

fn concat(fields: &mut Fields, count: usize, budget: &mut Budget) -> Result<Rule> {
    let mut items = Vec::new();
    while fields.has_more()? {
        items.push(fields.rule(count)?);
        // The line may be longer than the memory, so it must be possible to give up within it.
        if items.len().is_power_of_two() {
            let so_far = Holding { bytes: 2 * size_of_val(&items[..]), said: items.len() as u64 };
            budget.hold(so_far)?;
            budget.release(so_far);
        }
        budget.poll(1)?;
    }
    items.shrink_to_fit();
    Ok(Rule::Concat(items))
}

fn power(fields: &mut Fields, count: usize) -> Result<Rule> {
    let base = fields.rule(count)?;
    let copies = UBig::try_from(fields.natural()?).unwrap_or_default();
    Ok(Rule::Power(base, copies))
}

fn require_end(fields: &mut Fields) -> Result {
    require(!fields.has_more()?, "a statement has no further fields")
}
