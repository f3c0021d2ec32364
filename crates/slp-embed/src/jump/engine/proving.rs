//! The engine as a prover: running for some work, and reading the position off the stack.

use slp_core::UBig;

use super::Jump;
use crate::Error;
use crate::jump::normal::Node;
use crate::number::Number;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover};
use crate::words::Position;

const FEWEST_STEPS: u64 = 512;

impl<N: Number> Prover for Jump<N> {
    fn run(&mut self, work: u64, _reached: &Position) -> Result<Finding, Error> {
        // Reading the position off a very deep stack takes a while; keep that a small share.
        let until =
            self.steps + (work / self.work_per_step).max(FEWEST_STEPS).max(self.reading_cost);
        while !self.is_finished() && self.steps < until {
            self.next = self.next.or_else(|| self.legs.pop());
            while let Some(node) = self.next.filter(|_| self.steps < until) {
                self.next = self.step(node);
            }
            if self.at == self.finger.pattern.length {
                // The letter that completed the pattern is on no frame yet.
                self.scanned_before_leg += 1u8;
            } else if self.next.is_none() && self.pauses_after_legs && !self.is_finished() {
                return Ok(Finding::Pauses(self.position()));
            }
        }
        Ok(if self.is_finished() {
            Finding::Ends(self.position())
        } else {
            Finding::Passes(self.position())
        })
    }

    fn effort(&self) -> Effort {
        Effort {
            cache: self.cache.usage(),
            ..Effort::new(Method::Jump, self.steps * self.work_per_step, self.steps)
        }
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.cache.limit(bytes);
    }
}

impl<N: Number> Jump<N> {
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
