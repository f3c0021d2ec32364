//! A check of every record of a text, with the work on shared rules done once.

mod sweep;

use hashbrown::HashMap;
use slp_core::{Control, UBig};

use crate::options::Goal;
use crate::outcome::{Outcome, Stats};
use crate::race::{self, Observer, Terms};
use crate::words::{Position, Words};
use crate::{Error, bounds};

/// What shared passes may spend for the text as a whole, and for each of its symbols.
const SHARED_WORK: u64 = 1 << 28;
const SHARED_WORK_PER_SYMBOL: u64 = 1 << 13;

pub(crate) fn check(
    words: Words,
    terms: Terms,
    control: Control,
    observe: Observer,
) -> Result<Outcome, Error> {
    words.verify()?;
    let mut search = Search { words, terms, control, observe, stats: Stats::default() };
    let outcome = match search.run() {
        Err(Error::Stopped) => figures_unknown(words, None),
        result => result?,
    };
    search.stats.summarise(
        search.stats.methods.first().map_or(crate::Method::Walk, |shared| shared.method),
    );
    Ok(Outcome { stats: search.stats, ..outcome })
}

fn figures_unknown(words: Words, embeds: Option<bool>) -> Outcome {
    let at_most = |length| UBig::ZERO..=if embeds.is_some() { UBig::ZERO } else { length };
    Outcome {
        embeds,
        matched: UBig::ZERO,
        scanned: UBig::ZERO,
        stats: Stats::default(),
        matched_bounds: at_most(words.pattern.length()),
        scanned_bounds: at_most(words.text.length()),
        proof: embeds.map(|_| crate::Proof::Scan),
        records: embeds.map(|_| Vec::new()),
        record: None,
    }
}

struct Search<'a, 'o> {
    words: Words<'a>,
    terms: Terms,
    control: Control<'a>,
    observe: Observer<'o>,
    stats: Stats,
}

impl Search<'_, '_> {
    fn run(&mut self) -> Result<Outcome, Error> {
        let Self { words, terms, control, .. } = *self;
        let length = words.pattern.length();
        let (mut matched, effort) = match sweep::spelled(words)? {
            Some(pattern) => sweep::each_word(&pattern, words.text, terms.memory, control)?,
            None => bounds::each_word(
                words,
                terms.memory,
                SHARED_WORK + SHARED_WORK_PER_SYMBOL * words.size(),
                control,
            )?,
        };
        self.stats.add(effort);
        self.refine(&mut matched, Goal::Verdict, |[low, high], _| {
            *low < length && *high == length
        })?;
        let records: Vec<_> =
            (0..matched.len()).filter(|&index| matched[index][0] == length).collect();
        if records.is_empty() {
            self.refine(&mut matched, terms.goal, |[low, high], best| low < high && high > best)?;
        }
        let Some(record) = (0..matched.len()).rev().max_by_key(|&index| &matched[index][0]) else {
            return Ok(figures_unknown(words, Some(false)));
        };
        let outcome = self.alone(record, terms.goal)?;
        Ok(Outcome { records: outcome.embeds.map(|_| records), record: Some(record), ..outcome })
    }

    /// Checks on its own each record that is open, given its bounds and the best lower bound so far.
    fn refine(
        &mut self,
        matched: &mut [[UBig; 2]],
        goal: Goal,
        is_open: impl Fn(&[UBig; 2], &UBig) -> bool,
    ) -> Result<(), Error> {
        let mut best = matched.iter().map(|[low, _]| low).max().cloned().unwrap_or_default();
        let (text, mut checked) = (self.words.text, HashMap::new());
        for (index, word) in text.words().enumerate() {
            if !is_open(&matched[index], &best) {
                continue;
            }
            if let Some(twin) = checked.insert(word, index) {
                matched[index] = matched[twin].clone();
                continue;
            }
            let outcome = self.alone(index, goal)?;
            outcome.embeds.ok_or(Error::Stopped)?;
            let ((low, high), [old_low, old_high]) =
                (outcome.matched_bounds.into_inner(), matched[index].clone());
            matched[index] = [low.max(old_low), high.min(old_high)];
            best = best.max(matched[index][0].clone());
        }
        Ok(())
    }

    fn alone(&mut self, record: usize, goal: Goal) -> Result<Outcome, Error> {
        let words = Words { text: &self.words.text.record(record, self.control)?, ..self.words };
        let outcome = race::run(
            words,
            Position::default(),
            Terms { goal, ..self.terms },
            self.control,
            self.observe,
        )?;
        outcome.stats.methods.iter().for_each(|effort| self.stats.add(effort.clone()));
        Ok(outcome)
    }
}
