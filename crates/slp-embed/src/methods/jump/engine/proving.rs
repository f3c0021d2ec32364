//! The engine as a prover: running for some work, and reading the position off the stack.

use slp_core::{Control, UBig};

use super::Jump;
use crate::Error;
use crate::certificate::writer::Writing;
use crate::decide::prover::{Finding, Prover, Situation, Spent};
use crate::decide::tuning::jump::{FEWEST_STEPS, STEPS_PER_LOOKUP};

use crate::support::finger::Context;
use crate::support::normal::{Id, Node};
use crate::support::number::Number;
use crate::support::words::Position;

impl<N: Number> Prover for Jump<N> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        // Reading the position off a very deep stack takes a while; keep that a small share.
        let until = self.steps_after(work).max(self.steps + self.reading_cost);
        while !self.is_finished() && self.steps < until {
            let has_ended = self.run_leg(until);
            if self.at == self.finger.pattern.length {
                // The letter that completed the pattern is on no frame yet.
                self.scanned_before_leg += 1u8;
            } else if has_ended && self.pauses_after_legs && !self.is_finished() {
                return Ok(Finding::Pauses(self.position()));
            }
        }
        Ok(if self.is_finished() {
            Finding::Ends(self.position())
        } else {
            Finding::Passes(self.position())
        })
    }

    fn spent(&self) -> Spent {
        Spent { cache: self.cache.usage(), ..Spent::new(self.work(), self.steps) }
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.cache.limit(bytes);
    }
}

impl<N: Number, L: Writing> Jump<N, L> {
    /// Drops the leg under way, keeps the cache, and gets ready to apply `node` from `at`.
    pub(crate) fn restart(&mut self, node: Id, at: N) {
        self.frames.clear();
        self.repetitions.clear();
        self.next = Some(node);
        self.at = at;
        self.context = Context::NONE;
    }

    /// Takes the next leg that has not begun.
    pub(crate) fn next_leg(&mut self) -> Option<Id> {
        self.legs.pop()
    }

    /// What the count of steps will be after about `work` more.
    pub(crate) fn steps_after(&self, work: u64) -> u64 {
        self.steps + (work / self.work_per_lookup).max(FEWEST_STEPS)
    }

    /// Goes on until the count of steps is `until`. Returns whether the leg or the pattern has ended.
    pub(crate) fn run_leg(&mut self, until: u64) -> bool {
        self.next = self.next.or_else(|| self.next_leg());
        while let Some(node) = self.next.filter(|_| self.steps < until) {
            self.next = self.step(node);
        }
        self.next.is_none()
    }

    fn work(&self) -> u64 {
        let others = self.steps - self.lookups;
        self.lookups * self.work_per_lookup + others * (self.work_per_lookup / STEPS_PER_LOOKUP)
    }

    fn is_finished(&self) -> bool {
        self.at == self.finger.pattern.length || (self.next.is_none() && self.legs.is_empty())
    }

    fn position(&mut self) -> Position {
        self.reading_cost = self.frames.len() as u64;
        let mut repetitions = self.repetitions.iter();
        let done = self.frames.iter().map(|frame| match self.text.node(frame.node) {
            Node::Letter(_) => UBig::ZERO,
            Node::Concat(range) => {
                self.reading_cost += (frame.items.start - range.start) as u64 / 4;
                self.text.length_of_items(range.start..frame.items.start)
            }
            Node::Power(base, _) => repetitions.next().map_or(UBig::ZERO, |(repetition, _)| {
                self.exponents[frame.node as usize].minus(&repetition.copies_left).to_big()
                    * self.text.length(*base)
            }),
        });
        Position {
            matched: self.at.to_big(),
            scanned: done.sum::<UBig>() + &self.scanned_before_leg,
        }
    }
}
