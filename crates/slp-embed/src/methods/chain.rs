//! The bound from a chain: a pattern that is cut into factors of the text, which occur there in
//! order, is a subsequence of it.
//!
//! Where the text is the pattern with blocks inserted, this takes a few searches for each block,
//! however varied the grammars are. The search is greedy and may miss a chain, so it never says no.

use dashu_int::ops::BitTest;
use slp_core::{Control, UBig};
use slp_query::internal::Canonical;

use crate::Error;
use crate::decide::prover::{Bound, Candidate, Factor, Finding, Prover, Role, Situation};
use crate::outcome::{Effort, Method};
use crate::support::words::{Position, Words};

/// In each attempt, a factor of about `2^n` letters may lie `2^(n + this)` letters further on in the
/// text. Looking far finds more factors, but may pass letters that later ones need.
const LOOKAHEAD_BITS: [usize; 3] = [1, 4, 8];
/// A factor is short if this many like it would not make up the pattern.
const MOST_FACTORS: usize = 1 << 16;
/// An attempt ends after this many short factors, and after more if long ones came before them.
const SHORT_FACTORS: [usize; 2] = [16, 128];
const WORK_PER_STEP: u64 = 40;

/// It goes between the common ends of `words`, which `canonical` parses: from `from`, and before
/// their last `suffix` letters.
pub(crate) fn candidate<'a>(
    words: Words,
    canonical: Canonical,
    from: Position,
    suffix: UBig,
) -> Candidate<'a> {
    let end = words.before_suffix(&suffix);
    let attempt = Attempt::new(from.clone());
    let chain = Chain { canonical, from, end, suffix, attempts: 0, attempt, steps: 0 };
    Candidate::new(Method::Chain, Role::Bound, 0, |_, _| Ok(Box::new(chain)))
}

struct Chain {
    canonical: Canonical,
    from: Position,
    end: Position,
    suffix: UBig,
    /// How many have failed, and the one under way.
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
    /// How many more are allowed.
    short_factors: usize,
}

impl Attempt {
    fn new(at: Position) -> Self {
        Self { factors: Vec::new(), at, misses: 0, short_factors: SHORT_FACTORS[0] }
    }
}

impl Chain {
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

impl Prover for Chain {
    fn run(&mut self, work: u64, situation: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.steps + work / WORK_PER_STEP;
        while let Some(&lookahead) = LOOKAHEAD_BITS.get(self.attempts)
            && !situation.is_decided
        {
            if self.attempt.at.matched >= self.end.matched {
                self.attempts = LOOKAHEAD_BITS.len();
                let from = self.from.clone();
                let factors = std::mem::take(&mut self.attempt.factors);
                return Ok(Finding::Bounds(vec![Bound::by_factors(
                    from,
                    factors,
                    &self.end,
                    &self.suffix,
                )]));
            } else if self.steps > until {
                return Ok(Finding::Nothing);
            } else if self.search(lookahead).is_none() {
                (self.attempts, self.attempt) =
                    (self.attempts + 1, Attempt::new(self.from.clone()));
            }
        }
        Ok(Finding::Exhausted)
    }

    fn effort(&self) -> Effort {
        Effort::new(Method::Chain, self.steps * WORK_PER_STEP, self.steps)
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::for_seeds;
    use slp_testkit::pairs::{Kind, Relation};

    use super::*;
    use crate::testing::{findings, recompressed};

    #[test]
    fn inserted_blocks_are_passed_in_words_of_any_length() {
        let mut found = 0;
        for_seeds(50, |rng| {
            let grammars = Relation::Blocks.pair(Kind::ALL[rng.usize(..5)], rng, 80);
            let words = Words::of(&grammars);
            let start = Position::default();
            let chain =
                candidate(words, recompressed(words, &start).symbols, start.clone(), UBig::ZERO);
            let mut chain = (chain.begin)(&start, Control::default()).unwrap();
            found += findings(&mut *chain, &Situation::default()).count();
        });
        assert_eq!(found, 50);
    }
}
