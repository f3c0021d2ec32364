//! The exact scan on whole tables: the short rules of the text get a table of all their entries, and a
//! walk over the long ones only looks up and adds.
//!
//! Within a power of the pattern the tables are of [moves], and elsewhere of [exits]. Either way, a
//! level of tables halves the walk. It is built once the walk has cost a part of what the level will,
//! and only if the rest of the walk would cost more. The jump engine runs beside this scan, and leads
//! for as long as it is faster.

mod exits;
mod moves;

use slp_core::{Control, UBig};

use super::{Method, Module};
use crate::Error;
use crate::decide::prover::{
    Candidate, Finding, Finished, Prospect, Prover, Role, Situation, Spent,
};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Parse, Replay};
use crate::decide::schedule::Change;
use crate::decide::tuning::tables::{LONGEST_FOR_VERDICT, RENT_PART, SHORTEST_WALK, TRIAL_WORK};
use crate::methods::jump;
use crate::options::Engine;
use crate::outcome::CacheUse;
use crate::support::exits::Cost;
use crate::support::number::log2;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let is_due = matches!(event, Event::Opened | Event::HandedOver(_));
    let joins = is_due && question.allows(Engine::Jump) && !question.is_plain;
    // Where bounds will do, the rates have the tables of exits, unless their walk can hope to end.
    let is_short = log2(&question.words.text.length()) <= LONGEST_FOR_VERDICT;
    let walks_exits = is_short || !question.wants_bounds();
    Change::admitting(joins.then(|| candidate(question.words, walks_exits)))
}

pub(crate) fn candidate(words: Words<'_>, walks_exits: bool) -> Candidate<'_> {
    // The jump engine goes over the same way for a certificate.
    let role = Role::Tables(Replay::Jump(Parse::Given));
    Candidate::on(words, Method::Tables, role, jump::setup(words), move |from, control| {
        let mut walk = moves::start(words, from, control)?;
        if walk.is_none() && walks_exits {
            walk = exits::start(words, from, control)?;
        }
        Ok(match walk {
            Some(walk) => Box::new(Scan::new(walk, words.text.length())),
            None => Finished::with(Finding::Exhausted, 0),
        })
    })
}

/// How a stretch of walking has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Walked {
    Paused,
    /// The text has ended.
    Ended,
    /// Tables cannot tell what the next rule does, as near the pattern's end.
    Stuck,
}

/// A walk over the text, with its kind of tables.
trait Walk: Send {
    /// Goes on for a step at least, and about `work` on each of `threads`.
    fn walk(&mut self, work: u64, threads: usize) -> Walked;

    fn position(&self) -> Position;

    /// What the next level of tables will take, if there is one.
    fn next_level(&mut self) -> Option<Cost>;

    /// Builds on at that level for about `work` on each of `threads`, within `memory` for all tables.
    /// Returns whether there is more to build at it.
    fn build(&mut self, work: u64, threads: usize, memory: usize) -> bool;

    /// Whether more threads make the walk faster, as they do the building.
    fn divides(&self) -> bool;

    /// The work and the steps so far, and the bytes that the tables hold now.
    fn spent(&self) -> Spent;
}

struct Scan {
    /// It is dropped when its memory is taken away.
    walk: Option<Box<dyn Walk>>,
    text_length: UBig,
    position: Position,
    is_building: bool,
    /// The work of walking since the last level was built, and where in the text that began.
    rent: u64,
    rent_start: UBig,
    /// The logarithm of the letters that a unit of that work has passed.
    speed: Option<f64>,
    memory: usize,
    /// What all tables will hold once the next level is built.
    wanted_memory: usize,
    spent: Spent,
}

impl Scan {
    fn new(walk: Box<dyn Walk>, text_length: UBig) -> Self {
        let position = walk.position();
        Self {
            walk: Some(walk),
            text_length,
            rent_start: position.scanned.clone(),
            position,
            is_building: false,
            rent: 0,
            speed: None,
            memory: 0,
            wanted_memory: 0,
            spent: Spent::default(),
        }
    }

    /// The work of walking after which the next level is to be built, unless it would not pay.
    fn rent_due(&mut self, threads: usize) -> Option<u64> {
        let walk = self.walk.as_mut()?;
        let cost = walk.next_level()?;
        let price = if walk.divides() { cost.work } else { cost.work / threads as u64 };
        let letters_left = log2(&(&self.text_length - &self.position.scanned));
        let saving = self.speed.map_or(f64::INFINITY, |speed| (letters_left - speed).exp2() / 2.0);
        self.wanted_memory = walk.spent().cache.most_bytes.saturating_add(cost.bytes);
        let fits = self.wanted_memory <= self.memory;
        (fits && price as f64 <= saving).then_some((price / RENT_PART).max(SHORTEST_WALK))
    }

    /// Builds or walks for at most about `work` on each of `threads`.
    fn advance(&mut self, work: u64, threads: usize) -> Walked {
        let due = if self.is_building { None } else { self.rent_due(threads) };
        let Some(walk) = &mut self.walk else { return Walked::Stuck };
        self.is_building |= due.is_some_and(|due| self.rent >= due);
        let before = walk.spent().work;
        let mut walked = Walked::Paused;
        if self.is_building {
            self.is_building = walk.build(work, threads, self.memory);
            self.rent = 0;
            self.rent_start.clone_from(&self.position.scanned);
        } else {
            walked = walk.walk(due.map_or(work, |due| work.min(due - self.rent)), threads);
            self.position = walk.position();
            self.rent += walk.spent().work - before;
            let passed = &self.position.scanned - &self.rent_start;
            self.speed = Some(log2(&passed) - (self.rent.max(1) as f64).log2());
        }
        let spent = walk.spent();
        let most_bytes = self.spent.cache.most_bytes.max(spent.cache.most_bytes);
        self.spent = Spent { cache: CacheUse { most_bytes, ..spent.cache }, ..spent };
        walked
    }
}

impl Prover for Scan {
    fn run(&mut self, work: u64, situation: &Situation, _: Control) -> Result<Finding, Error> {
        let threads = situation.threads();
        let until = self.spent.work.saturating_add(work.saturating_mul(threads as u64));
        loop {
            let each = until.saturating_sub(self.spent.work) / threads as u64;
            match self.advance(each.max(1), threads) {
                Walked::Ended => return Ok(Finding::Ends(self.position.clone())),
                Walked::Stuck => return Ok(Finding::HandsOver(self.position.clone())),
                Walked::Paused if self.spent.work >= until => {
                    return Ok(Finding::Passes(self.position.clone()));
                }
                Walked::Paused => {}
            }
        }
    }

    fn spent(&self) -> Spent {
        self.spent
    }

    /// The first levels are cheap, and show whether tables can overtake the jump engine.
    fn prospect(&self) -> Prospect {
        Prospect::on_trial(self.spent.work < TRIAL_WORK)
    }

    fn speed(&self) -> Option<f64> {
        self.speed
    }

    fn divides(&self) -> bool {
        true
    }

    fn wanted_memory(&self) -> usize {
        self.wanted_memory
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        self.walk.take_if(|walk| walk.spent().cache.most_bytes > bytes);
    }
}

#[cfg(test)]
mod tests;
