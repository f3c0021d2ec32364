//! Recompressing both words together, a round at a time.

use std::rc::Rc;

use slp_core::Control;
use slp_query::internal::Recompression;

use crate::Error;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover};
use crate::words::{Position, Words};

pub(crate) const WORK_PER_ITEM: u64 = 32;

pub(crate) struct Recompressor<'a> {
    rounds: Option<Recompression<'a>>,
    items: u64,
}

impl<'a> Recompressor<'a> {
    pub(crate) fn new(words: Words, control: Control<'a>) -> Result<Self, Error> {
        Ok(Self {
            rounds: Some(Recompression::new(&[words.pattern, words.text], control)?),
            items: 0,
        })
    }
}

impl Prover for Recompressor<'_> {
    fn run(&mut self, work: u64, _reached: &Position) -> Result<Finding, Error> {
        let Some(mut rounds) = self.rounds.take() else { return Ok(Finding::Exhausted) };
        let until = self.items + work / WORK_PER_ITEM;
        while rounds.round()? {
            self.items = rounds.done();
            if self.items >= until {
                self.rounds = Some(rounds);
                return Ok(Finding::Nothing);
            }
        }
        let canonical = rounds.finish()?;
        Ok(Finding::Grammars(Rc::new([canonical.grammar(0)?, canonical.grammar(1)?])))
    }

    fn effort(&self) -> Effort {
        Effort::new(Method::Recompression, self.items * WORK_PER_ITEM, self.items)
    }
}
