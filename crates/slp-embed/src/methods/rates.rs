//! Bounds that do not loosen with the text's height.
//!
//! A pass loses a little at every level of the text. But if each short rule matches between `a` and
//! `b` letters wherever in the pattern it is entered, which are its *rates*, then longer rules match
//! between the sums, with no further loss. A grammar has few different windows of one width, so
//! "wherever" can be tried, and the jump engine tries it exactly.

mod claims;
mod sums;
mod survey;

use std::ops::Range;
use std::sync::Arc;

use slp_core::{Control, UBig};

use self::sums::Sums;
use self::survey::{Survey, pairs};
use super::jump::{Jump, Legs};
use super::{Method, Module, bounds};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Bound, Candidate, Finding, Prover, Role, Side, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Argument, Parse};
use crate::decide::schedule::Change;
use crate::options::Engine;
use crate::outcome::Proof;
use crate::support::finger::Finger;
use crate::support::normal::pairs::Pairs;
use crate::support::words::{Position, Words};

/// Short rules have fewer than `2^scale` letters. Two more bits double the work and halve the error.
const FIRST_SCALE: u32 = 6;
const SCALE_STEP: u32 = 2;
/// Scales are skipped that would clearly not decide, but at most so many steps are taken at once.
const MOST_STEPS: u32 = 2;
/// What a survey takes for each node of the words, beside its scans.
const WORK_PER_NODE: u64 = 400;
/// Rates are found anew once the scan has matched this fraction of the letters that they are for.
const OUTDATED: u8 = 8;

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    match event {
        _ if !question.wants_bounds() => Change::default(),
        Event::Opened => Change::admitting([candidate(question.words, Parse::Given)]),
        Event::Recompressed(found, _) if found.is_lower => {
            Change::admitting([candidate(found.words(), Parse::Canonical)]).replacing(Method::Rates)
        }
        _ => Change::default(),
    }
}

/// The rates of the pattern's `letters` were added up from a point on the scan's way.
struct Summed {
    from: Position,
    parse: Parse,
    scale: u32,
    letters: Range<UBig>,
}

impl Argument for Summed {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        Some(bounds::sentence(Parse::Given, embeds))
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        route.parse = self.parse;
        let grammars = route.grammars(self.parse)?;
        let starts = [Position::default(), self.from.clone()];
        let (from, part) = claims::claim(
            Words::of(&grammars),
            route.side,
            (self.scale, &self.letters),
            &starts,
            route.output,
        )?;
        route.scan_to(from)?;
        route.push(part);
        route.finish()
    }
}

pub(crate) fn candidate(words: Words<'_>, parse: Parse) -> Candidate<'_> {
    Candidate::on(words, Method::Rates, Role::Bound, bounds::setup(words), move |_, control| {
        Ok(Box::new(Rates::new(words, parse, FIRST_SCALE, control)?))
    })
}

struct Rates<'a> {
    words: Words<'a>,
    parse: Parse,
    /// The part of the pattern that is surveyed. One odd window anywhere in it spoils the rates, so
    /// it leaves out what the scan has passed, and the common suffix.
    letters: Range<UBig>,
    pairs: Pairs,
    scale: u32,
    /// Of the last range on what the text matches, and whether that was well below the one before.
    width: Option<UBig>,
    is_converging: bool,
    trial: Option<Trial>,
    memory: usize,
    /// What finished trials have spent.
    spent: Spent,
}

/// The scans of one survey.
struct Trial {
    survey: Survey,
    jump: Jump<u64>,
    /// The least and the most that each short rule has matched.
    advances: Vec<[u64; 2]>,
    /// The stretch, the rule and the entry being tried.
    stretch: usize,
    rule: usize,
    entry: u64,
}

impl<'a> Rates<'a> {
    fn new(words: Words<'a>, parse: Parse, scale: u32, control: Control) -> Result<Self, Error> {
        let letters = UBig::ZERO..words.pattern.length();
        let spent = Spent::default();
        let pairs = pairs(words, &letters, control)?;
        Ok(Self {
            words,
            parse,
            letters,
            pairs,
            scale,
            width: None,
            is_converging: false,
            trial: None,
            memory: 0,
            spent,
        })
    }

    /// Ends a trial by which the rest of the text matches between `low` and `high` letters, and
    /// chooses the next scale. The truth is near the middle, so its distance from the `wanted` letters
    /// says how much narrower the range must get.
    fn plan(&mut self, [low, high]: [UBig; 2], wanted: UBig) {
        let width = &high - &low;
        let middle = (high + &low) >> 1;
        let margin = (&middle).max(&wanted) - (&middle).min(&wanted);
        self.is_converging =
            self.width.replace(width.clone()).is_some_and(|before| &width * 3u8 < before * 2u8);
        let suffices = |steps: &u32| &width >> *steps as usize <= &margin << 1;
        let steps = (1..MOST_STEPS).find(suffices).unwrap_or(MOST_STEPS);
        let scale = self.scale + SCALE_STEP * if self.is_converging { steps } else { 1 };
        self.spent = self.spent();
        self.trial = None;
        self.scale = scale;
    }

    /// Begins anew if much less of the pattern is in question than was.
    fn narrow(&mut self, situation: &Situation, control: Control) -> Result<(), Error> {
        let open = situation.reached.matched.clone()
            ..self.words.pattern.length() - &situation.common_suffix;
        let Range { start, end } = &self.letters;
        if open.end != *end || (&open.start - start) * OUTDATED > end - start {
            self.spent = self.spent();
            self.trial = None;
            self.scale = self.scale.min(FIRST_SCALE);
            self.width = None;
            self.is_converging = false;
            self.spent.work += bounds::setup(self.words);
            self.pairs = pairs(self.words, &open, control)?;
            self.letters = open;
        }
        Ok(())
    }
}

impl Trial {
    fn new(survey: Survey) -> Self {
        let finger = Finger::new(&survey.windows);
        let mut jump =
            Jump::new(finger, survey.windows.clone(), Legs::AnyRules, &Position::default(), 0, ());
        let advances = vec![[u64::MAX, 0]; survey.rules.len()];
        let entry = survey.stretches[0][0];
        survey.rules.first().into_iter().for_each(|&rule| jump.restart(rule, entry));
        Self { survey, jump, advances, stretch: 0, rule: 0, entry }
    }

    /// Returns whether every rule has been tried at every entry.
    fn run(&mut self, work: u64) -> bool {
        let until = self.jump.steps_after(work);
        let survey = &self.survey;
        let jump = &mut self.jump;
        while let Some([least, most]) = self.advances.get_mut(self.rule) {
            if !jump.run_leg(until) {
                return false;
            }
            *least = (jump.at - self.entry).min(*least);
            *most = (jump.at - self.entry).max(*most);
            self.rule = (self.rule + 1) % survey.rules.len();
            if self.rule == 0 {
                let next = survey.entry_after(self.stretch, self.entry);
                self.stretch += usize::from(next.is_none());
                let Some([first, _]) = survey.stretches.get(self.stretch) else { break };
                self.entry = next.unwrap_or(*first);
            }
            jump.restart(survey.rules[self.rule], self.entry);
        }
        true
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
        if self.trial.is_none() {
            self.spent.work += WORK_PER_NODE * self.pairs.normal.nodes.len() as u64;
            self.trial = Survey::new(&self.pairs, self.scale, control)?.map(Trial::new);
            self.limit_memory(self.memory);
        }
        let Some(trial) = &mut self.trial else { return Ok(Finding::Exhausted) };
        if !trial.run(work) {
            return Ok(Finding::Nothing);
        }
        let Situation { reached: from, common_suffix: suffix, .. } = situation;
        let lengths = self.words.lengths();
        let parse = self.parse;
        let scale = self.scale;
        let letters = &self.letters;
        let last = &lengths.scanned - suffix;
        let sums = [Side::Lower, Side::Upper].map(|side| {
            let advances = trial.advances.iter().map(|advances| advances[side as usize]);
            Sums::new(&self.pairs, &trial.survey, side, advances)
        });
        let bound = |sums: &Sums| {
            let side = sums.side;
            let (end, _) = sums.scan(letters, from, &last);
            let end = side.end(end.matched, &lengths.scanned - end.scanned, suffix, &lengths)?;
            let argument =
                Arc::new(Summed { from: from.clone(), parse, scale, letters: letters.clone() });
            Some(Bound { side, end, argument })
        };
        let bounds = sums.iter().filter_map(bound).collect();
        let totals = sums.map(|sums| sums.total(&from.scanned..&last));
        self.plan(totals, &letters.end - &from.matched);
        Ok(Finding::Bounds(bounds))
    }

    fn spent(&self) -> Spent {
        let trial = self.trial.as_ref().map(|trial| trial.jump.spent()).unwrap_or_default();
        Spent {
            steps: self.spent.steps + trial.steps,
            cache: trial.cache,
            ..self.spent.and(trial.work)
        }
    }

    fn is_converging(&self) -> bool {
        self.is_converging
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        self.trial.iter_mut().for_each(|trial| trial.jump.limit_memory(bytes));
    }
}

#[cfg(test)]
mod tests;
