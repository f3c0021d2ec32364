//! Recompressing both words together, a round at a time, and reading off their common ends.

use dashu_int::ops::BitTest;
use slp_core::{Control, Grammar, Stage, UBig};
use slp_query::internal::{Canonical, Recompression};

use super::{Method, Module};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::schedule::Change;
use crate::decide::tuning::recompression::{DEEP, ITEMS_PER_PAIR, WORK_PER_ITEM};
use crate::options::Engine;
use crate::support::normal::pairs::Pairs;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Auto, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let joins = matches!(event, Event::Opened) && question.terms.engine != Engine::Stream;
    Change::admitting(joins.then(|| candidate(question.words)))
}

/// The two words as recompression parses them.
pub(crate) struct Recompressed {
    pub(crate) grammars: [Grammar; 2],
    /// The rules of both, with one number for each.
    pub(crate) symbols: Canonical,
    /// The letters that the words have in common from the point where the recompression began.
    pub(crate) prefix: UBig,
    pub(crate) suffix: UBig,
    /// Whether the words share a rule of about the square root of the pattern's length. Unrelated ones
    /// share only short rules, and their given grammars are smaller.
    pub(crate) is_related: bool,
    /// Whether a given grammar is far higher than these. Every lookup walks the pattern's rules, and
    /// so gains from low ones.
    pub(crate) is_lower: bool,
    /// The work that it took.
    pub(crate) work: u64,
}

impl Recompressed {
    pub(crate) fn words(&self) -> Words<'_> {
        Words::of(&self.grammars)
    }

    /// Whether the passes do better on these grammars than on the given ones.
    pub(crate) fn suits_passes(&self) -> bool {
        self.is_related || self.is_lower
    }

    /// Recompresses `words` in one go, and finds their common ends after `from`.
    pub(crate) fn of(words: Words, from: &Position, control: Control) -> Result<Self, Error> {
        let mut prover = (candidate(words).begin)(from, control)?;
        loop {
            if let Finding::Recompressed(found) =
                prover.run(u64::MAX, &Situation::default(), control)?
            {
                return Ok(*found);
            }
        }
    }
}

fn candidate(words: Words<'_>) -> Candidate<'_> {
    let pairs = Pairs::count(words.pattern).saturating_add(Pairs::count(words.text));
    let setup = pairs.saturating_mul(ITEMS_PER_PAIR * WORK_PER_ITEM);
    Candidate::on(words, Method::Recompression, Role::Preparation, setup, move |from, control| {
        let job = &mut control.job(Stage::Recompressing);
        let rounds = Some(Recompression::new(&[words.pattern, words.text], job)?);
        Ok(Box::new(Recompressor { words, rounds, from: from.clone(), items: 0 }))
    })
}

struct Recompressor<'a> {
    words: Words<'a>,
    rounds: Option<Recompression>,
    from: Position,
    items: u64,
}

impl Prover for Recompressor<'_> {
    fn run(&mut self, work: u64, _: &Situation, control: Control) -> Result<Finding, Error> {
        let Some(mut rounds) = self.rounds.take() else { return Ok(Finding::Exhausted) };
        let before = self.items;
        let job = &mut control.job(Stage::Recompressing);
        while rounds.round(job)? {
            self.items = before + job.done();
            if job.done() >= work / WORK_PER_ITEM {
                self.rounds = Some(rounds);
                return Ok(Finding::Nothing);
            }
        }
        let symbols = rounds.finish(job)?;
        let [prefix, suffix] = symbols.common_ends([&self.from.matched, &self.from.scanned]);
        let Words { pattern, text } = self.words;
        let height = pattern.height().max(text.height()) as usize;
        Ok(Finding::Recompressed(Box::new(Recompressed {
            grammars: [symbols.grammar(0)?, symbols.grammar(1)?],
            is_related: 2 * symbols.longest_shared().bit_len() >= pattern.length().bit_len(),
            is_lower: height > DEEP * text.length().bit_len(),
            work: self.spent().work,
            symbols,
            prefix,
            suffix,
        })))
    }

    fn spent(&self) -> Spent {
        Spent::new(self.items * WORK_PER_ITEM, self.items)
    }
}
