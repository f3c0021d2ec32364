//! Bounds that do not loosen with the text's height.
//!
//! A pass loses a little at every level of the text. But if each short rule matches between `a` and
//! `b` letters wherever in the pattern it is entered, which are its *rates*, then longer rules match
//! between the sums, with no further loss. The [tables of exits](crate::support::exits) have the
//! rates exactly. Each time that the short rules get four times as long, the work doubles and the
//! error halves.

mod claims;
mod covers;
mod sums;

use std::ops::Range;
use std::sync::Arc;

use slp_core::{Control, UBig};

use self::claims::Summed;
use self::sums::Sums;
use super::{Method, Module, bounds};
use crate::Error;
use crate::decide::prover::{
    Bound, Candidate, Finding, Prospect, Prover, Role, Side, Situation, Spent,
};
use crate::decide::question::{Event, Question};
use crate::decide::reason::Parse;
use crate::decide::schedule::Change;
use crate::options::Engine;
use crate::support::number::log2;

use crate::decide::tuning::rates::{
    GROWTH, LATE_SUMS, LEAST_GAIN, LEAST_LENGTH_GAIN, OUTDATED, TRIAL_SETUPS, TRIAL_WORK,
    WORK_PER_SUM,
};
use crate::support::exits::Exits;
use crate::support::normal::pairs::Pairs;
use crate::support::words::Words;

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    match event {
        _ if !question.wants_bounds() => Change::default(),
        Event::Opened => Change::admitting([candidate(question.words, Parse::Given)]),
        Event::Recompressed(found, _) if found.is_lower => {
            Change::admitting([candidate(found.words(), Parse::Canonical)]).replacing(Method::Rates)
        }
        // Rates that have failed their trial get so few turns that they would be slow to begin anew.
        Event::Recompressed(found, situation) if found.is_related => {
            let whole = UBig::ZERO..question.words.pattern.length();
            if !is_much_shorter(&open_letters(question.words, situation), &whole) {
                return Change::default();
            }
            Change::admitting([candidate(question.words, Parse::Given)]).replacing(Method::Rates)
        }
        _ => Change::default(),
    }
}

/// The letters of the pattern that are still in question.
fn open_letters(words: Words, situation: &Situation) -> Range<UBig> {
    situation.reached.matched.clone()..words.pattern.length() - &situation.common_suffix
}

/// Whether `open` leaves out so much of `letters` that it is worth rates of its own.
fn is_much_shorter(open: &Range<UBig>, letters: &Range<UBig>) -> bool {
    let passed = &open.start - &letters.start;
    open.end != letters.end || passed * OUTDATED > &letters.end - &letters.start
}

pub(crate) fn candidate(words: Words<'_>, parse: Parse) -> Candidate<'_> {
    Candidate::on(words, Method::Rates, Role::Bound, bounds::setup(words), move |from, control| {
        let whole = UBig::ZERO..words.pattern.length();
        let rest = from.matched.clone()..words.pattern.length();
        let letters = if is_much_shorter(&rest, &whole) { rest } else { whole };
        Ok(Box::new(Rates::new(words, parse, letters, control)?))
    })
}

/// Tables for the text in the pattern's `letters`. Those stand twice in a row, so that a whole window
/// begins at each of them.
fn exits(words: Words, letters: &Range<UBig>, control: Control) -> Result<Exits, Error> {
    let is_whole = letters.start.is_zero() && letters.end == words.pattern.length();
    let part = (!is_whole).then(|| words.pattern.slice(letters.clone(), control)).transpose()?;
    let twice = part.as_ref().unwrap_or(words.pattern).repeat(2u8, control)?;
    let longest = (&letters.end - &letters.start).min(words.text.length()) >> 1;
    Exits::new(Pairs::of_both(&twice, words.text, control)?, &longest, control)
}

/// How far apart the two sums were after some work.
struct Mark {
    work: u64,
    width: UBig,
    /// The length of the longest short rule then.
    longest: i64,
}

struct Rates<'a> {
    words: Words<'a>,
    parse: Parse,
    /// The part of the pattern that the rates are for. One odd window anywhere in it spoils them, so it
    /// leaves out what the scan has passed, and the common suffix.
    letters: Range<UBig>,
    /// They are dropped when their memory is taken away.
    exits: Option<Exits>,
    /// The count of short rules at the last sums, and the work by then.
    summed: usize,
    work_at_sums: u64,
    /// It is moved up whenever the work has doubled.
    mark: Option<Mark>,
    prospect: Prospect,
    /// The work for which they are on trial.
    trial: u64,
    memory: usize,
    /// What was spent beside the present tables.
    spent: Spent,
}

impl<'a> Rates<'a> {
    fn new(
        words: Words<'a>,
        parse: Parse,
        letters: Range<UBig>,
        control: Control,
    ) -> Result<Self, Error> {
        Ok(Self {
            words,
            parse,
            exits: Some(exits(words, &letters, control)?),
            letters,
            summed: 0,
            work_at_sums: 0,
            mark: None,
            prospect: Prospect::Fair,
            trial: TRIAL_WORK.saturating_add(bounds::setup(words).saturating_mul(TRIAL_SETUPS)),
            memory: 0,
            spent: Spent::default(),
        })
    }

    fn drop_tables(&mut self) {
        self.spent = self.spent();
        self.exits = None;
    }

    /// Begins anew if much less of the pattern is in question than was.
    fn narrow(&mut self, situation: &Situation, control: Control) -> Result<(), Error> {
        let open = open_letters(self.words, situation);
        if is_much_shorter(&open, &self.letters) {
            self.drop_tables();
            let spent = self.spent.and(bounds::setup(self.words));
            *self = Self {
                spent,
                memory: self.memory,
                ..Self::new(self.words, self.parse, open, control)?
            };
        }
        Ok(())
    }

    /// Adds up the rates from where the scan has come to.
    fn bounds(&mut self, situation: &Situation) -> Vec<Bound> {
        let Some(exits) = &self.exits else { return Vec::new() };
        let Situation { reached: from, common_suffix: suffix, .. } = situation;
        let lengths = self.words.lengths();
        let last = &lengths.scanned - suffix;
        let sums = [Side::Lower, Side::Upper].map(|side| Sums::new(exits, side));
        let short_rules = exits.short_rules().len();
        let bound = |sums: &Sums| {
            let (end, _) = sums.scan(&self.letters, from, &last);
            let end =
                sums.side.end(end.matched, &lengths.scanned - end.scanned, suffix, &lengths)?;
            let letters = self.letters.clone();
            let argument = Summed { from: from.clone(), parse: self.parse, short_rules, letters };
            Some(Bound { side: sums.side, end, argument: Arc::new(argument) })
        };
        let bounds = sums.iter().filter_map(bound).collect();

        let [low, high] = sums.map(|sums| sums.total(&from.scanned..&last));
        let longest = exits.short_rules().last().map_or(1, |&(rule, _)| exits.length(rule));
        let now = Mark { work: exits.work, width: high - low, longest };
        self.spent.work += WORK_PER_SUM * exits.long_rules().len() as u64;
        self.summed = short_rules;
        self.work_at_sums = now.work;
        if let Some(before) = self.mark.take_if(|before| now.work >= 2 * before.work) {
            let doublings = (now.work as f64 / before.work.max(1) as f64).log2();
            let narrows = log2(&before.width) - log2(&now.width) >= LEAST_GAIN * doublings;
            // In powers scans do not merge. The tables then grow as the rules do, and soon fill any memory.
            let merges = (now.longest as f64 / before.longest as f64).log2()
                >= LEAST_LENGTH_GAIN * doublings;
            // Related words have no margin for the width to get within.
            let converges = narrows && merges && (situation.is_decided || !situation.are_related);
            self.prospect = match self.prospect {
                _ if converges => Prospect::Good,
                // A range is all that is still asked for, and it is getting narrower.
                _ if narrows && situation.is_decided => Prospect::Fair,
                Prospect::Good => Prospect::Fair,
                Prospect::Fair | Prospect::Poor => Prospect::on_trial(now.work < self.trial),
            };
        }
        self.mark.get_or_insert(now);
        bounds
    }
}

impl Prover for Rates<'_> {
    fn run(
        &mut self,
        work: u64,
        situation: &Situation,
        control: Control,
    ) -> Result<Finding, Error> {
        self.narrow(situation, control)?;
        let Some(exits) = &mut self.exits else { return Ok(Finding::Exhausted) };
        let until = exits.work + work * situation.threads() as u64;
        let is_due = |exits: &Exits| {
            let cost = WORK_PER_SUM * exits.long_rules().len() as u64;
            let has_paid = exits.work - self.work_at_sums >= cost.max(self.work_at_sums / GROWTH);
            has_paid && exits.short_rules().len() > self.summed
        };
        // On large grammars, the first sums may be a long way off.
        if exits.work >= self.trial.max(LATE_SUMS * self.work_at_sums) {
            self.prospect = Prospect::Poor;
        }
        let mut goes_on = true;
        while goes_on && exits.work < until && !is_due(exits) {
            goes_on = exits.build(work, situation.threads(), self.memory);
            self.spent.cache.most_bytes = self.spent.cache.most_bytes.max(exits.bytes);
            exits.drop_used(&[]);
        }
        if is_due(exits) || !goes_on && exits.short_rules().len() > self.summed {
            return Ok(Finding::Bounds(self.bounds(situation)));
        }
        Ok(if goes_on { Finding::Nothing } else { Finding::Exhausted })
    }

    fn spent(&self) -> Spent {
        let Some(exits) = &self.exits else { return self.spent };
        Spent { steps: self.spent.steps + exits.stretches, ..self.spent.and(exits.work) }
    }

    fn prospect(&self) -> Prospect {
        self.prospect
    }

    fn divides(&self) -> bool {
        true
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        if self.exits.as_ref().is_some_and(|exits| exits.bytes > bytes) {
            self.drop_tables();
        }
    }
}

#[cfg(test)]
mod tests;
