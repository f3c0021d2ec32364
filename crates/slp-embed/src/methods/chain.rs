//! The bound from a chain: a pattern that is cut into factors of the text, which occur there in
//! order, is a subsequence of it.
//!
//! Where the text is the pattern with blocks inserted, this takes a few searches for each block,
//! however varied the grammars are. The search is greedy and may miss a chain, so it never says no.

use std::sync::Arc;

use dashu_int::ops::BitTest;
use slp_core::{Control, UBig};
use slp_query::internal::Canonical;

use super::recompression::Recompressed;
use super::{Method, Module};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Bound, Candidate, Finding, Prover, Role, Side, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::reason::Argument;
use crate::decide::schedule::Change;
use crate::decide::tuning::chain::{LOOKAHEAD_BITS, MOST_FACTORS, SHORT_FACTORS, WORK_PER_STEP};
use crate::options::Engine;
use crate::outcome::Proof;
use crate::support::words::Position;

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let Event::Recompressed(found, situation) = event else { return Change::default() };
    let joins = question.wants_bounds() && found.is_related && !situation.is_decided;
    Change::admitting(joins.then(|| candidate(found, situation)))
}

/// It goes between the point that the scan has reached and the words' common suffix.
pub(crate) fn candidate<'a>(found: &'a Recompressed, situation: &Situation) -> Candidate<'a> {
    let chain = Chain {
        canonical: &found.symbols,
        from: situation.reached.clone(),
        end: found.words().before_suffix(&situation.common_suffix),
        suffix: situation.common_suffix.clone(),
        attempts: 0,
        attempt: Attempt::new(situation.reached.clone()),
        steps: 0,
    };
    Candidate::new(Method::Chain, Role::Bound, 0, |_, _| Ok(Box::new(chain)))
}

/// So many letters of the text, from this position on.
pub(super) struct Factor {
    pub(super) position: UBig,
    pub(super) length: UBig,
}

/// What is left of the pattern at `from`, but for the common suffix, is these factors of the text.
pub(super) struct Factors {
    pub(super) from: Position,
    pub(super) factors: Vec<Factor>,
    pub(super) sentence: &'static str,
}

impl Factors {
    /// The yes that follows if they lead to `end`, after which both words have only their common `suffix`.
    pub(super) fn bound(self, end: &Position, suffix: &UBig) -> Bound {
        let last = self.factors.last().filter(|_| suffix.is_zero());
        let scanned = last.map_or(&end.scanned + suffix, |last| &last.position + &last.length);
        let end = Position::new(&end.matched + suffix, scanned);
        Bound { side: Side::Lower, end, argument: Arc::new(self) }
    }
}

impl Argument for Factors {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        Some(self.sentence)
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        route.scan_to(&self.from)?;
        for Factor { position, length } in &self.factors {
            route.skip_to(position)?;
            let start = route.end().matched;
            route.equal(start.clone()..start + length)?;
        }
        route.finish()
    }
}

struct Chain<'a> {
    canonical: &'a Canonical,
    from: Position,
    end: Position,
    suffix: UBig,
    /// How many attempts have failed.
    attempts: usize,
    attempt: Attempt,
    steps: u64,
}

struct Attempt {
    factors: Vec<Factor>,
    /// Where the last factor ends.
    at: Position,
    /// By how many bits the next factor has been found to be shorter than the pattern's rest.
    misses: usize,
    /// How many more short factors are allowed.
    short_factors: usize,
}

impl Attempt {
    fn new(at: Position) -> Self {
        Self { factors: Vec::new(), at, misses: 0, short_factors: SHORT_FACTORS[0] }
    }
}

impl Chain<'_> {
    /// Looks once for the next factor, at first for a long one. Returns none if the attempt has failed.
    fn search(&mut self, lookahead: usize) -> Option<()> {
        let Self { attempt: Attempt { factors, at, misses, short_factors }, end, from, .. } = self;
        let wanted = &end.matched - &at.matched;
        let given = &end.scanned - &at.scanned;
        let spare = (given >= wanted).then(|| given - &wanted)?;
        let bits = wanted.bit_len().saturating_sub(2 + *misses);
        let most_skipped =
            if bits == 0 { spare } else { spare.min(UBig::ONE << (bits + lookahead)) };
        let starts = [&at.matched, &at.scanned];
        let least = UBig::ONE << bits;
        let Some([skipped, common]) =
            self.canonical.common_stretch(starts, &least, &most_skipped, &mut self.steps)
        else {
            // Ever larger leaps, so that words of many bits take few searches.
            *misses += 1 + *misses / 8;
            return (bits > 0).then_some(());
        };
        let factor = Factor { position: &at.scanned + skipped, length: common.min(wanted) };
        *at = Position::new(&at.matched + &factor.length, &factor.position + &factor.length);
        let worth = &factor.length * MOST_FACTORS / (&end.matched - &from.matched);
        let allowed = usize::try_from(worth).ok()? + *short_factors;
        factors.push(factor);
        *misses = 0;
        *short_factors = allowed.min(SHORT_FACTORS[1]).checked_sub(1)?;
        Some(())
    }
}

impl Prover for Chain<'_> {
    fn run(&mut self, work: u64, situation: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.steps + work / WORK_PER_STEP;
        while let Some(&lookahead) = LOOKAHEAD_BITS.get(self.attempts)
            && !situation.is_decided
        {
            if self.attempt.at.matched >= self.end.matched {
                self.attempts = LOOKAHEAD_BITS.len();
                let factors = Factors {
                    from: self.from.clone(),
                    factors: std::mem::take(&mut self.attempt.factors),
                    sentence: "the pattern is a chain of factors that the text has in order",
                };
                return Ok(Finding::Bounds(vec![factors.bound(&self.end, &self.suffix)]));
            } else if self.steps > until {
                return Ok(Finding::Nothing);
            } else if self.search(lookahead).is_none() {
                self.attempts += 1;
                self.attempt = Attempt::new(self.from.clone());
            }
        }
        Ok(Finding::Exhausted)
    }

    fn spent(&self) -> Spent {
        Spent::new(self.steps * WORK_PER_STEP, self.steps)
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::for_seeds;
    use slp_testkit::pairs::{Kind, Relation};

    use super::*;
    use crate::support::words::Words;
    use crate::testing::findings;

    #[test]
    fn inserted_blocks_are_passed_in_words_of_any_length() {
        let mut found = 0;
        for_seeds(50, |rng| {
            let grammars = Relation::Blocks.pair(Kind::ALL[rng.usize(..5)], rng, 80);
            let words = Words::of(&grammars);
            let start = Position::default();
            let recompressed = Recompressed::of(words, &start, Control::default()).unwrap();
            let chain = candidate(&recompressed, &Situation::default());
            let mut chain = (chain.begin)(&start, Control::default()).unwrap();
            found += findings(&mut *chain, &Situation::default()).count();
        });
        assert_eq!(found, 50);
    }
}
