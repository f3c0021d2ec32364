//! The scan of a plain pattern: a walk down the text that skips every rule lacking the wanted letter.
//!
//! Each rule entered matches a letter, so none is entered twice at one pattern position and there
//! is nothing to cache. The time is at most the text's size times the pattern's length.

pub(crate) mod records;

use slp_core::internal::{Frame, Walker};
use slp_core::{Control, Grammar, Rules, Symbol, UBig};

use super::{Method, Module};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Parse, Replay};
use crate::decide::schedule::Change;
use crate::decide::tuning::walk::{
    LEAST_WORK, LETTERS_PER_SYMBOL, LONGEST_STEP, MOST_LETTERS, SHORT_PATTERN, WORK_PER_SKIP,
    WORK_PER_STEP, WORK_PER_SYMBOL,
};
use crate::options::Engine;
use crate::support::blocks::Blocks;
use crate::support::kernel::Kernel;
use crate::support::letter_sets::LetterSets;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let words = question.words;
    let candidate = match event {
        Event::Start if question.is_plain && question.allows(Engine::Jump) => {
            Some(candidate(words, Method::Walk, Parse::Given))
        }
        Event::RecordsStart(standings) => records::candidate(words, standings),
        _ => None,
    };
    Change::admitting(candidate.map(Candidate::needed))
}

/// Whether the pattern is short or hardly compressed, so that reading it through is cheap, and its
/// letters are few enough to keep a set of them for each rule.
pub(crate) fn suits(pattern: &Grammar) -> bool {
    let longest = pattern.size().saturating_mul(LETTERS_PER_SYMBOL).max(SHORT_PATTERN);
    pattern.length() <= longest.into() && pattern.alphabet_size() <= MOST_LETTERS
}

pub(crate) fn setup(words: Words) -> u64 {
    WORK_PER_SYMBOL.saturating_mul(words.text.size())
}

pub(crate) fn candidate(words: Words<'_>, method: Method, parse: Parse) -> Candidate<'_> {
    Candidate::on(
        words,
        method,
        Role::Scan(Replay::Walk(parse)),
        setup(words),
        move |from, control| start(words, from, control),
    )
}

fn start<'a>(
    words: Words<'a>,
    start: &Position,
    control: Control,
) -> Result<Box<dyn Prover + 'a>, Error> {
    let mut walk =
        Walk::new(&words.pattern.alphabet().map_err(Error::Pattern)?, words.text, control)?;
    walk.go_to(words.text.start(), start.scanned.clone());
    if words.pattern.is_bytes() {
        Scan::<u8>::start(words.pattern, &start.matched, walk)
    } else {
        Scan::<u32>::start(words.pattern, &start.matched, walk)
    }
}

pub(crate) struct Walk<'a> {
    rules: Rules<'a>,
    letters: LetterSets,
    walker: Walker<'a>,
    pub(crate) scanned: UBig,
    /// Items that lacked the wanted letter.
    skipped: u64,
}

impl<'a> Walk<'a> {
    /// A walk that can look for `letters`, from the start of a verified text.
    pub(crate) fn new(letters: &[u32], text: &'a Grammar, control: Control) -> Result<Self, Error> {
        let rules = text.rules();
        let walker = Walker::at(rules, text.start(), &UBig::ZERO);
        Ok(Self {
            rules,
            letters: LetterSets::new(letters, rules, control)?,
            walker,
            scanned: UBig::ZERO,
            skipped: 0,
        })
    }

    pub(crate) fn go_to(&mut self, word: Symbol, offset: UBig) {
        self.walker = Walker::at(self.rules, word, &offset);
        self.scanned = offset;
    }

    /// Moves by one frame, and returns how many of `wanted` that matched; none at the end of either.
    #[inline]
    pub(crate) fn step<L: Kernel>(&mut self, wanted: &[L]) -> Option<usize> {
        let holds = self.letters.holding((*wanted.first()?).into());
        let next = match self.walker.stack.last_mut()? {
            Frame::Items(items) => match items.as_bytes() {
                Some(bytes @ [_, ..]) => {
                    let (matched, scanned) =
                        L::scan_bytes(wanted, &bytes[..bytes.len().min(LONGEST_STEP)]);
                    items.nth(scanned - 1);
                    self.scanned += scanned;
                    return Some(matched);
                }
                _ => {
                    let found = items.take(LONGEST_STEP).find(|&child| {
                        let found = holds(child);
                        if !found {
                            self.scanned += self.rules.length(child);
                            self.skipped += 1;
                        }
                        found
                    });
                    if found.is_none() && items.len() > 0 {
                        return Some(0);
                    }
                    found
                }
            },
            Frame::Copies(base, copies) if !copies.is_zero() && holds(*base) => {
                *copies -= 1u8;
                Some(*base)
            }
            Frame::Copies(base, copies) => {
                self.scanned += self.rules.length(*base) * &*copies;
                None
            }
        };
        let Some(symbol) = next else { return self.walker.stack.pop().map(|_| 0) };
        let matched = usize::from(self.walker.enter(symbol).is_some());
        self.scanned += matched;
        Some(matched)
    }

    /// Goes on until all of `wanted` has matched, and returns whether the text held it.
    pub(crate) fn find(
        &mut self,
        mut wanted: &[u32],
        job: &mut slp_core::internal::Job,
    ) -> Result<bool, Error> {
        while let Some(matched) = self.step(wanted) {
            wanted = &wanted[matched..];
            job.work(1 + std::mem::take(&mut self.skipped) as usize / 4)?;
        }
        Ok(wanted.is_empty())
    }
}

struct Scan<'a, L> {
    pattern: Blocks<'a, L>,
    walk: Walk<'a>,
    steps: u64,
}

impl<'a, L: Kernel + 'a> Scan<'a, L> {
    fn start(
        pattern: &'a Grammar,
        matched: &UBig,
        walk: Walk<'a>,
    ) -> Result<Box<dyn Prover + 'a>, Error> {
        let pattern = Blocks::new(pattern, matched).map_err(Error::Pattern)?;
        Ok(Box::new(Self { pattern, walk, steps: 0 }))
    }

    fn work(&self) -> u64 {
        self.steps * WORK_PER_STEP + self.walk.skipped * WORK_PER_SKIP
    }
}

impl<'a, L: Kernel + 'a> Prover for Scan<'a, L> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let position =
            |scan: &Self| Position::new(scan.pattern.position(), scan.walk.scanned.clone());
        let until = self.work() + work.max(LEAST_WORK);
        while self.work() < until {
            let Some(matched) = self.walk.step(self.pattern.peek().map_err(Error::Pattern)?) else {
                return Ok(Finding::Ends(position(self)));
            };
            self.pattern.consume(matched);
            self.steps += 1;
        }
        Ok(Finding::Passes(position(self)))
    }

    fn spent(&self) -> Spent {
        Spent::new(self.work(), self.steps)
    }
}
