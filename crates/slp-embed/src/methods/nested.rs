//! A rule in a rule: the yes that a person sees from the two grammars.
//!
//! If `A` embeds in `C` and `B` in `D`, then `AB` embeds in `CD`. So it asks whether a rule of the
//! pattern embeds in a rule of the text, answers by a [scan](attempt) of their top levels with that
//! same question for the equality of letters, and remembers the answer for the pair. That is
//! polynomial in the two grammars, and proves only yes.

mod attempt;
mod claims;
mod opened;
mod rules;
mod search;

use std::sync::Arc;

use slp_core::Control;

use self::claims::Nested;
use self::rules::Rules;
use self::search::Search;
use super::{Method, Module, jump};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prospect, Prover, Role, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::schedule::Change;
use crate::decide::tuning::nested::{LEVELS, LONG_TRIAL, SHORT_TRIAL, WORK_PER_STEP};
use crate::options::Engine;
use crate::outcome::CacheUse;
use crate::support::normal::Arity;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

/// It needs the grammars as they are given, since another parse hides how they are alike.
fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let joins = matches!(event, Event::Stalled) && question.wants_bounds() && !question.is_plain;
    Change::admitting(joins.then(|| candidate(question.words, question.start.clone())))
}

/// It asks about the words' rests from `start` on, wherever the scan has come to.
pub(crate) fn candidate(words: Words<'_>, start: Position) -> Candidate<'_> {
    Candidate::on(
        words,
        Method::Nested,
        Role::Verdict,
        4 * jump::setup(words),
        move |_, control| {
            let rests = words.rests(&start, control)?;
            let rules = |arity| Rules::of(Words::of(&rests), arity, control).map(Arc::new);
            let given = rules(Arity::Given)?;
            // Where powers are written as squarings, only merging them shows that the grammars are alike.
            let merged = rules(Arity::Any)?;
            let mut forms = vec![given, merged];
            forms.dedup_by_key(|rules| rules.normal.items.len());
            let of_levels =
                |levels| forms.iter().map(move |rules| Search::new(Arc::clone(rules), levels));
            let mut later: Vec<Search> = LEVELS.into_iter().flat_map(of_levels).rev().collect();
            Ok(Box::new(Searches {
                search: later.pop(),
                later,
                steps: 0,
                most_bytes: 0,
                memory: 0,
                trial: SHORT_TRIAL,
            }))
        },
    )
}

/// Searches that open more and more levels.
struct Searches {
    /// There is none once the last has failed, or has outgrown its memory.
    search: Option<Search>,
    /// The searches that are still to come, the next last.
    later: Vec<Search>,
    steps: u64,
    most_bytes: usize,
    memory: usize,
    /// The work for which it is on trial.
    trial: u64,
}

impl Prover for Searches {
    fn run(&mut self, work: u64, situation: &Situation, _: Control) -> Result<Finding, Error> {
        self.trial = if situation.are_related { SHORT_TRIAL } else { LONG_TRIAL };
        let search = self.search.as_mut().filter(|_| !situation.is_decided);
        let Some((roots, search)) = search.and_then(|search| Some((search.rules.roots()?, search)))
        else {
            return Ok(Finding::Exhausted);
        };
        let before = search.steps;
        let answer = search.run(roots, work / WORK_PER_STEP);
        self.steps += search.steps - before;
        self.most_bytes = self.most_bytes.max(search.bytes().min(self.memory));
        match answer {
            None => self.limit_memory(self.memory),
            Some(true) => {
                let search = self.search.take().expect("it has just run");
                return Ok(Finding::Verdict(true, Arc::new(Nested::new(search))));
            }
            Some(false) => self.search = self.later.pop(),
        }
        Ok(Finding::Nothing)
    }

    fn spent(&self) -> Spent {
        let cache = CacheUse { most_bytes: self.most_bytes, ..CacheUse::default() };
        Spent { cache, ..Spent::new(self.steps * WORK_PER_STEP, self.steps) }
    }

    fn prospect(&self) -> Prospect {
        Prospect::on_trial(self.spent().work < self.trial)
    }

    /// Without all its answers, a search would take exponential time.
    fn limit_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        self.search.take_if(|search| search.bytes() > bytes);
    }
}

#[cfg(test)]
mod tests;
