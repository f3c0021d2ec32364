//! Which methods take part in the check of a pair of words, and when they join.

use dashu_int::ops::BitTest;
use slp_core::UBig;
use slp_query::internal::Canonical;

use crate::decide::prover::{Candidate, Parse, Situation};
use crate::decide::schedule::Change;
use crate::decide::terms::Terms;
use crate::methods::bounds;
use crate::methods::chain;
use crate::methods::exchange;
use crate::methods::factor;
use crate::methods::jump;
use crate::methods::letters;
use crate::methods::rates;
use crate::methods::recompression;
use crate::methods::stream;
use crate::methods::walk;
use crate::options::{Engine, Goal};
use crate::outcome::Method;
use crate::support::words::{Position, Words};

/// Letters are counted before anything else if that takes no more work than this.
const QUICK_COUNT: u64 = 1 << 17;
/// A grammar is deep if it has this many levels for each bit of the text's length.
const DEEP: usize = 8;

pub(super) struct Methods<'a> {
    words: Words<'a>,
    pub(super) start: Position,
    terms: Terms,
    is_plain: bool,
}

impl<'a> Methods<'a> {
    pub(super) fn new(words: Words<'a>, start: Position, terms: Terms) -> Self {
        Self { words, start, terms, is_plain: walk::suits(words.pattern) }
    }

    fn wants_bounds(&self) -> bool {
        self.terms.goal != Goal::Exact && matches!(self.terms.engine, Engine::Auto | Engine::Bounds)
    }

    /// The exact scan that skips rules.
    pub(super) fn skipping(&self) -> Candidate<'a> {
        self.skipping_on(self.words)
    }

    fn skipping_on(&self, words: Words<'a>) -> Candidate<'a> {
        if self.is_plain { walk::candidate(words) } else { jump::candidate(words) }
    }

    /// What a unit of streaming counts for. A cursor is slow until its table has filled, and the scan of a
    /// plain pattern seldom gets further.
    pub(super) fn streaming_weight(&self) -> f64 {
        if self.is_plain { 4.0 } else { 1.0 }
    }

    /// Streaming goes on alone for as long as it expects to need less work than this.
    pub(super) fn worth_skipping(&self) -> f64 {
        if !self.is_plain {
            return 4.0 * jump::setup(self.words) as f64;
        }
        // The walk's whole cost can be predicted, so it needs no margin.
        let letters = (self.words.pattern.length() - &self.start.matched).to_f64().value();
        (walk::setup(self.words) as f64 / 4.0 + walk::WORK_PER_LETTER as f64 * letters)
            / self.streaming_weight()
    }

    /// The count of letters, if it serves the goal and `is_quick` or not.
    pub(super) fn letters(&self, is_quick: bool) -> Option<Candidate<'a>> {
        let serves = self.wants_bounds() && self.terms.engine == Engine::Auto;
        let letters = serves.then(|| letters::candidate(self.words, self.start.clone()));
        letters.filter(|letters| (letters.setup <= QUICK_COUNT) == is_quick)
    }

    pub(super) fn starters(&self) -> Vec<Candidate<'a>> {
        let needed = match self.terms.engine {
            Engine::Auto => vec![stream::candidate(self.words), self.skipping()],
            Engine::Stream => vec![stream::candidate(self.words)],
            Engine::Jump => vec![self.skipping()],
            Engine::Bounds => bounds::candidates(self.words, Parse::Given).into(),
        };
        needed.into_iter().map(Candidate::needed).collect()
    }

    pub(super) fn latecomers(&self) -> Vec<Candidate<'a>> {
        let words = self.words;
        let engine = self.terms.engine;
        if engine == Engine::Stream {
            return Vec::new();
        }
        let mut candidates: Vec<_> =
            self.letters(false).into_iter().chain([recompression::candidate(words)]).collect();
        if engine != Engine::Bounds && !self.is_plain {
            candidates.extend(exchange::candidate(words, self.start.clone()));
        }
        if self.wants_bounds() {
            candidates.push(rates::candidate(words, Parse::Given));
            candidates.extend(
                bounds::candidates(words, Parse::Given)
                    .into_iter()
                    .filter(|_| engine == Engine::Auto),
            );
        }
        candidates
    }

    /// What changes once there are canonical grammars, which took so much work, and have a rule of
    /// `longest_shared` letters in common.
    pub(super) fn on_canonical(
        &self,
        words: Words<'a>,
        symbols: Canonical,
        longest_shared: &UBig,
        work: u64,
        situation: Situation,
    ) -> Change<'a> {
        let mut change = Change::default();
        if self.terms.engine != Engine::Bounds {
            change.admitted.push(self.skipping_on(words).called(Method::Canonical));
        }
        if !self.wants_bounds() {
            return change;
        }
        // Every lookup walks the pattern's rules, and so gains from low ones.
        let height = self.words.pattern.height().max(self.words.text.height());
        let is_deep = height as usize > DEEP * words.text.length().bit_len();
        // Unrelated words share only short rules, and their given grammars are smaller.
        let is_related = 2 * longest_shared.bit_len() >= words.pattern.length().bit_len();
        if is_related && !situation.is_decided {
            let Situation { reached: from, common_suffix: suffix, .. } = situation;
            change.admitted.push(chain::candidate(words, symbols, from.clone(), suffix.clone()));
            change.admitted.push(factor::candidate(words, from, suffix, work));
        }
        if is_related || is_deep {
            change.admitted.extend(bounds::candidates(words, Parse::Canonical));
            change.dismissed.extend((self.terms.engine == Engine::Auto).then_some(Method::Bounds));
        }
        if is_deep {
            change.admitted.push(rates::candidate(words, Parse::Canonical));
            change.dismissed.push(Method::Rates);
        }
        change
    }
}
