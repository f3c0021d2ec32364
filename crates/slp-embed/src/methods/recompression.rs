//! Recompressing both words together, a round at a time, and reading off their common ends.

use slp_core::{Control, Stage};
use slp_query::internal::Recompression;

use crate::Error;
use crate::decide::prover::{Candidate, Canonical, Finding, Prover, Role, Situation};
use crate::outcome::{Effort, Method};
use crate::support::normal::pairs::Pairs;
use crate::support::words::{Position, Words};

const WORK_PER_ITEM: u64 = 32;
/// Loading a pair takes as long as this many items in a round.
const ITEMS_PER_PAIR: u64 = 4;

pub(crate) fn candidate(words: Words<'_>) -> Candidate<'_> {
    let pairs = Pairs::count(words.pattern).saturating_add(Pairs::count(words.text));
    let setup = pairs.saturating_mul(ITEMS_PER_PAIR * WORK_PER_ITEM);
    Candidate::on(words, Method::Recompression, Role::Preparation, setup, move |from, control| {
        let job = &mut control.job(Stage::Recompressing);
        let rounds = Some(Recompression::new(&[words.pattern, words.text], job)?);
        Ok(Box::new(Recompressor { rounds, from: from.clone(), items: 0 }))
    })
}

struct Recompressor {
    rounds: Option<Recompression>,
    from: Position,
    items: u64,
}

impl Prover for Recompressor {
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
        let grammars = [symbols.grammar(0)?, symbols.grammar(1)?];
        let longest_shared = symbols.longest_shared();
        let found = Canonical { grammars, symbols, prefix, suffix, longest_shared };
        Ok(Finding::Canonical(Box::new(found)))
    }

    fn effort(&self) -> Effort {
        Effort::new(Method::Recompression, self.items * WORK_PER_ITEM, self.items)
    }
}
