//! The walk over tables of moves, within one power of the pattern.
//!
//! There only the *offset* in the power's base matters. On one residue of some stride, a text rule
//! *moves* each stretch of offsets by one of a few amounts. The jump engine finds the stretches of the
//! [leaves], and a [sweep] those of a longer rule from its items'. Above the tables, the walk
//! [guesses](guess) that each large table gives its usual move, and checks many guesses at once.

mod guess;
mod index;
mod leaves;
mod rules;
mod sweep;
mod table;

use std::sync::Arc;

use slp_core::{Control, UBig};

use self::guess::{Check, Guess, Guesses};
use self::rules::{Answer, Rules};
use self::sweep::Sweep;
use self::table::Move;
use super::{Walk, Walked};
use crate::Error;
use crate::decide::prover::Spent;
use crate::decide::tuning::moves::{FEWEST_COPIES, FEWEST_DEFERRED, WORK_PER_CHECK, WORK_PER_STEP};
use crate::outcome::CacheUse;
use crate::support::exits::Cost;
use crate::support::finger::Finger;
use crate::support::normal::Id;
use crate::support::parallel;
use crate::support::words::{Position, Words};

/// A period must be shorter, so that the difference of two offsets has a sign.
const LONGEST_PERIOD: u128 = 1 << 126;

/// There is a walk only if the scan stands in a power that has many copies left, of a base that is
/// not too long.
pub(super) fn start(
    words: Words,
    from: &Position,
    control: Control,
) -> Result<Option<Box<dyn Walk>>, Error> {
    if from.matched == words.pattern.length() {
        return Ok(None);
    }
    let (pattern, text) = words.normal_forms(control)?;
    control.job(slp_core::Stage::Building).allocate(Finger::<UBig>::bytes_for(&pattern))?;
    let mut finger = Finger::<UBig>::new(&pattern);
    let suitable = finger.powers_around(&from.matched).find_map(|level| {
        let base = pattern.unfold(level.node).0;
        let period =
            u128::try_from(pattern.length(base)).ok().filter(|&period| period < LONGEST_PERIOD)?;
        let offset = (&from.matched - &level.start) % period;
        let origin = &from.matched - offset;
        let copies = u128::try_from((&level.end - &origin) / period).unwrap_or(u128::MAX);
        (copies >= FEWEST_COPIES).then_some((base, Power { origin, period, copies }, offset))
    });
    let Some((base, power, offset)) = suitable else { return Ok(None) };
    let (mut rules, waiting) = Rules::new(pattern, base, text, &from.scanned, control)?;
    Ok(Some(Box::new(MoveWalk {
        guesses: Guesses::new(&mut rules),
        rules,
        power,
        place: Place { waiting, offset, laps: 0, scanned: from.scanned.clone() },
        deferred: Vec::new(),
        trust: 1,
        sweep: None,
        steps: 0,
        checks: 0,
    })))
}

/// The rest of a power of the pattern, from the copy in which the walk began.
struct Power {
    origin: UBig,
    /// The length of its base.
    period: u128,
    copies: u128,
}

/// Where the walk stands.
#[derive(Clone)]
struct Place {
    /// The rest of the text, the last node first.
    waiting: Vec<Id>,
    offset: u128,
    /// The whole copies of the base that have been passed.
    laps: u128,
    scanned: UBig,
}

/// A guess that the walk has taken unchecked, and where it stood with the guess's rule taken off.
struct Deferred {
    guess: Arc<Guess>,
    rule: Id,
    before: Place,
}

struct MoveWalk {
    rules: Rules,
    guesses: Guesses,
    power: Power,
    place: Place,
    deferred: Vec<Deferred>,
    /// So many guesses may be deferred. It doubles while they hold, since a wrong one wastes the later ones.
    trust: usize,
    sweep: Option<Sweep>,
    steps: u64,
    /// The lookups that guesses have stood for.
    checks: u64,
}

impl MoveWalk {
    /// Whether the letter that ends this move is still one of the power.
    fn has_room_for(&self, change: Move) -> bool {
        change.laps < self.power.copies - self.place.laps
    }

    fn apply(&mut self, rule: Id, change: Move) {
        self.place.offset = self.place.offset.wrapping_add(change.shift);
        self.place.laps += change.laps;
        self.place.scanned += self.rules.length(rule);
    }

    fn open(&mut self, rule: Id) {
        self.rules.note_opened(rule, self.place.offset);
        self.place.waiting.extend(self.rules.items(rule).iter().rev());
    }

    /// Applies or opens the next rule. Returns none if neither can be done.
    fn step(&mut self, rule: Id) -> Option<()> {
        self.steps += 1;
        let offset = self.place.offset;
        if let Answer::Move(_, found) = self.rules.answer(rule, offset)? {
            return self.has_room_for(found.change).then(|| self.apply(rule, found.change));
        }
        let guess = self.guesses.find(&mut self.rules, rule, offset);
        let Some(guess) = guess.filter(|guess| self.has_room_for(guess.change)) else {
            self.open(rule);
            return Some(());
        };
        let change = guess.change;
        if guess.lookups >= FEWEST_DEFERRED {
            self.checks += (guess.lookups + self.place.waiting.len()) as u64;
            self.deferred.push(Deferred { guess, rule, before: self.place.clone() });
            self.apply(rule, change);
            return Some(());
        }
        let Check { holds, spared } = guess.holds(offset);
        self.checks += (guess.lookups - spared) as u64;
        self.guesses.note(rule, holds);
        if holds {
            self.apply(rule, change)
        } else {
            self.open(rule)
        }
        Some(())
    }

    /// Checks the deferred guesses, and goes back to the first wrong one. Returns whether all held.
    fn settle(&mut self, threads: usize) -> bool {
        let deferred = std::mem::take(&mut self.deferred);
        let lookups: usize = deferred.iter().map(|deferred| deferred.guess.lookups).sum();
        let check = |index: usize| deferred[index].guess.holds(deferred[index].before.offset);
        let results =
            parallel::map(deferred.len(), WORK_PER_CHECK * lookups as u64, threads, check);
        self.checks -= results.iter().map(|result| result.spared as u64).sum::<u64>();
        for (Deferred { rule, before, .. }, result) in deferred.into_iter().zip(results) {
            self.guesses.note(rule, result.holds);
            if !result.holds {
                self.place = before;
                self.open(rule);
                self.trust = self.trust.div_ceil(4);
                return false;
            }
        }
        true
    }

    fn work(&self) -> u64 {
        self.steps * WORK_PER_STEP + self.checks * WORK_PER_CHECK + self.rules.work()
    }
}

impl Walk for MoveWalk {
    fn walk(&mut self, work: u64, threads: usize) -> Walked {
        let until = self.work().saturating_add(work.saturating_mul(threads as u64));
        loop {
            let walked = match self.place.waiting.pop().map(|rule| self.step(rule).ok_or(rule)) {
                None => Walked::Ended,
                Some(Err(rule)) => {
                    self.place.waiting.push(rule);
                    Walked::Stuck
                }
                Some(Ok(())) => Walked::Paused,
            };
            let is_over = walked != Walked::Paused || self.work() >= until;
            let is_full = self.deferred.len() >= self.trust;
            if !is_over && !is_full {
                continue;
            }
            let all_held = self.settle(threads);
            if all_held && is_full {
                self.trust *= 2;
            }
            if is_over {
                return if all_held { walked } else { Walked::Paused };
            }
        }
    }

    fn position(&self) -> Position {
        let Place { offset, laps, ref scanned, .. } = self.place;
        let matched = &self.power.origin + UBig::from(laps) * self.power.period + offset;
        Position::new(matched, scanned.clone())
    }

    fn next_level(&mut self) -> Option<Cost> {
        if self.rules.drop_used(&self.place.waiting) {
            // Guesses hold on to their tables.
            self.guesses = Guesses::new(&mut self.rules);
            self.sweep = None;
        }
        let (rule, _) = self.rules.wanted?;
        if self.sweep.as_ref().is_none_or(|sweep| sweep.rule() != rule) {
            self.sweep = Sweep::next(&mut self.rules);
        }
        self.sweep.as_ref().map(Sweep::cost)
    }

    fn build(&mut self, work: u64, threads: usize, _: usize) -> bool {
        let Some(sweep) = &mut self.sweep else { return false };
        if sweep.advance(&mut self.rules, work, threads) {
            return true;
        }
        self.sweep = None;
        self.guesses = Guesses::new(&mut self.rules);
        false
    }

    fn divides(&self) -> bool {
        true
    }

    fn spent(&self) -> Spent {
        let building = self.sweep.as_ref().map_or(0, Sweep::bytes);
        let most_bytes = self.rules.bytes() + self.guesses.bytes + building;
        let cache = CacheUse { hits: self.checks, most_bytes, evicted: 0 };
        Spent { work: self.work(), steps: self.steps + self.checks, cache }
    }
}
