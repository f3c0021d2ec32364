//! A check of every record of a text.
//!
//! First, provers that keep one cache for all records take turns on them. Each record that those
//! leave open is then checked as a text of its own.

mod rounds;
mod standings;

mod together;

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use slp_core::{Control, UBig};

pub(crate) use self::rounds::Rounds;
pub(crate) use self::standings::{Standings, lock};
use self::together::Together;
use super::check::Reasons;
use super::pair::{self, Checked};
use super::reason::{Argument, Reason};
use super::schedule::{self, Observer};
use super::terms::Terms;
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::{Conclusion, Version};
use crate::decide::tuning::records::{FIRST_WORK_ALONE, RANKING_PERCENTS, RANKING_WORK};
use crate::methods::Method;
use crate::options::Goal;
use crate::outcome::{Outcome, Proof, Stats};
use crate::support::words::{Position, Words};

pub(crate) fn check(
    words: Words,
    terms: Terms,
    control: Control,
    observe: Observer,
) -> Result<(Outcome, Reasons), Error> {
    words.verify()?;
    let standings = Mutex::new(Standings::new(words, terms.goal));

    let mut search = Search {
        words,
        terms,
        control,
        observe,
        standings: &standings,
        stats: Stats::default(),
        checks: HashMap::new(),
    };
    let outcome = match search.run() {
        // Only figures are missing, which a verdict can do without.
        Err(Error::Stopped) if terms.goal != Goal::Exact && lock(&standings).has_verdicts() => {
            search.conclude(false)?
        }
        Err(Error::Stopped) => undecided(words),
        result => result?,
    };
    let mut stats = search.stats;
    stats.summarise(stats.methods.first().map_or(Method::Walk, |shared| shared.method));
    let reasons = standings.into_inner().unwrap_or_else(PoisonError::into_inner).into_reasons();
    Ok((Outcome { stats, ..outcome }, reasons))
}

fn undecided(words: Words) -> Outcome {
    Outcome {
        embeds: None,
        matched: UBig::ZERO,
        scanned: UBig::ZERO,
        stats: Stats::default(),
        matched_bounds: UBig::ZERO..=words.pattern.length(),
        scanned_bounds: UBig::ZERO..=words.text.length(),
        proof: None,
        sentence: None,
        method: None,
        records: None,
        record: None,
    }
}

struct Search<'a, 'o> {
    words: Words<'a>,
    terms: Terms,
    control: Control<'a>,
    observe: Observer<'o>,
    standings: &'a Mutex<Standings>,
    stats: Stats,
    /// The last check of each record that was checked alone.
    checks: HashMap<usize, Check>,
}

struct Check {
    goal: Goal,
    outcome: Outcome,
    reason: Option<Arc<Reason>>,
}

/// A record was decided as a text of its own, for this reason.
struct Alone(Reason);

impl Argument for Alone {
    fn proof(&self) -> Proof {
        self.0.argument.proof()
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        self.0.argument.sentence(embeds)
    }

    fn version(&self) -> Version {
        self.0.argument.version()
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        let text = route.given.text.record(route.record, route.output.control)?;
        let words = Words { text: &text, ..route.given };
        Route::new(words, &self.0, route.side, route.output).conclude()
    }
}

impl Search<'_, '_> {
    fn run(&mut self) -> Result<Outcome, Error> {
        let Self { words, terms, control, standings, .. } = *self;
        let (together, candidates) = Together::new(words, terms, standings);
        schedule::run(
            together,
            candidates,
            terms.resources,
            control,
            self.observe,
            &mut self.stats,
        )
        .1?;

        let mut most_work = if terms.goal == Goal::Answer { FIRST_WORK_ALONE } else { u64::MAX };
        while !lock(standings).has_verdicts() {
            let goal = if terms.goal == Goal::Answer { Goal::Answer } else { Goal::Verdict };
            self.refine(goal, most_work, |standings, record| {
                standings.is_undecided(record) && !standings.has_verdicts()
            })?;
            most_work = most_work.saturating_mul(4);
        }
        if terms.goal == Goal::Exact {
            self.refine(Goal::Exact, u64::MAX, Standings::may_match_most)?;
        }
        let spent = self.spent();
        for percent in RANKING_PERCENTS {
            let most_work = RANKING_WORK.saturating_sub(self.spent() - spent)
                / lock(standings).rivals().max(1) as u64;
            if most_work >= terms.allowance() {
                self.refine(Goal::Within(percent), most_work, Standings::may_match_most)?;
            }
        }
        self.conclude(terms.goal != Goal::Answer)
    }

    fn spent(&self) -> u64 {
        self.stats.methods.iter().map(|effort| effort.work).sum()
    }

    /// Checks each record that `is_open` on its own.
    fn refine(
        &mut self,
        goal: Goal,
        most_work: u64,
        is_open: impl Fn(&Standings, usize) -> bool,
    ) -> Result<(), Error> {
        let mut checked = HashMap::new();
        for (record, word) in self.words.text.words().enumerate() {
            if lock(self.standings).is_settled() {
                break;
            } else if is_open(&lock(self.standings), record) {
                let twin = *checked.entry(word).or_insert(record);
                if twin == record {
                    self.alone(record, goal, most_work)?;
                }
                self.enter_in_standings(record, twin);
            }
        }
        Ok(())
    }

    /// Gives `record` what the check of its `twin` has found, which spells the same word.
    fn enter_in_standings(&self, record: usize, twin: usize) {
        let check = &self.checks[&twin];
        let matched = check.outcome.matched_bounds.clone();
        match &check.reason {
            Some(reason) => lock(self.standings).learn(record, matched, reason),
            None => lock(self.standings).narrow(record, matched),
        }
    }

    fn alone(&mut self, record: usize, goal: Goal, most_work: u64) -> Result<(), Error> {
        let words = Words { text: &self.words.text.record(record, self.control)?, ..self.words };
        let terms = Terms { goal, most_work, ..self.terms };
        let Checked { mut outcome, reason, was_stopped } =
            pair::run(words, Position::default(), terms, self.control, self.observe)?;
        std::mem::take(&mut outcome.stats.methods)
            .into_iter()
            .for_each(|effort| self.stats.add(effort));
        if was_stopped && outcome.embeds.is_none() {
            return Err(Error::Stopped);
        }
        // The canonical grammars of many records would fill the memory.
        let alone = |reason: Reason| {
            let method = reason.method;
            Reason::new(method, Arc::new(Alone(Reason { canonical: None, ..reason })))
        };
        let reason = reason.map(alone).map(Arc::new);
        self.checks.insert(record, Check { goal, outcome, reason });
        Ok(())
    }

    /// The outcome, after a check of the record that it names if it `refines_figures`.
    fn conclude(&mut self, refines_figures: bool) -> Result<Outcome, Error> {
        let words = self.words;
        let goal = self.terms.goal;
        let (record, matched_bounds) = lock(self.standings).best();
        let mut outcome = match record.filter(|_| refines_figures) {
            Some(record) => {
                let serves = |check: &Check| {
                    check.outcome.embeds.is_some() && (check.goal == goal || goal == Goal::Verdict)
                };
                if !self.checks.get(&record).is_some_and(serves) {
                    self.alone(record, goal, u64::MAX)?;
                }
                self.enter_in_standings(record, record);
                self.checks[&record].outcome.clone()
            }
            None => {
                let length = |word| words.text.rules().length(word);
                let longest = record.map_or_else(
                    || words.text.words().map(length).max(),
                    |record| words.text.words().nth(record).map(length),
                );
                Outcome {
                    scanned_bounds: matched_bounds.start().clone()..=longest.unwrap_or_default(),
                    ..undecided(words)
                }
            }
        };
        let standings = lock(self.standings);
        let matches = standings.matches();
        let (_, matched_bounds) = standings.best();
        if matches.is_empty() || outcome.proof.is_none() {
            // What proves one record's no says nothing of the others.
            outcome.proof = Some(standings.proof());
            outcome.sentence = standings.sentence();
            outcome.method = None;
        }
        if matched_bounds.start() == matched_bounds.end()
            && outcome.scanned_bounds.start() == outcome.scanned_bounds.end()
        {
            outcome.matched = matched_bounds.end().clone();
            outcome.scanned = outcome.scanned_bounds.end().clone();
        }
        let embeds = Some(!matches.is_empty());
        let records = Some(matches).filter(|matches| goal != Goal::Answer || matches.is_empty());
        Ok(Outcome { embeds, matched_bounds, records, record, ..outcome })
    }
}
