//! Which methods take part in a race, what each needs to get ready, and how it starts.

use dashu_int::ops::BitTest;
use slp_core::{Control, Grammar};

use super::Terms;
use crate::canonical::{self, Recompressor};
use crate::letters::{self, Letters};
use crate::options::{Engine, Goal};
use crate::outcome::Method;
use crate::prover::Prover;
use crate::words::{Position, Words};
use crate::{Error, bounds, jump, stream, walk};

/// What the walk takes for each symbol of the text before it starts, and for each letter it matches.
const WALK_SETUP: u64 = 5;
const WALK_LETTER: u64 = 200;
/// A method that only helps may take this much to get ready, whatever the caches get.
const LEAST_SETUP_MEMORY: usize = 64 << 20;

/// A method, and the work that it takes to get ready.
pub(super) type Entry = (Method, u64);

pub(super) struct Field<'a> {
    words: Words<'a>,
    pub(super) start: Position,
    pub(super) terms: Terms,
    is_plain: bool,
}

impl<'a> Field<'a> {
    pub(super) fn new(words: Words<'a>, start: Position, terms: Terms) -> Self {
        Self { words, start, terms, is_plain: walk::suits(words.pattern) }
    }

    fn wants_bounds(&self) -> bool {
        self.terms.goal != Goal::Exact && self.terms.engine == Engine::Auto
    }

    /// The exact scan that skips rules.
    fn skipping(&self) -> Entry {
        if self.is_plain {
            (Method::Walk, WALK_SETUP.saturating_mul(self.words.text.size()))
        } else {
            (Method::Jump, jump::WORK_PER_SYMBOL.saturating_mul(self.words.size()))
        }
    }

    /// What a unit of streaming counts for. A cursor is slow until its table has filled, and the scan of a
    /// plain pattern seldom gets further.
    pub(super) fn streaming_weight(&self) -> f64 {
        if self.is_plain { 4.0 } else { 1.0 }
    }

    /// Streaming goes on alone for as long as it expects to need less than this.
    pub(super) fn worth_skipping(&self) -> u64 {
        let letters =
            u64::try_from(self.words.pattern.length() - &self.start.matched).unwrap_or(u64::MAX);
        // The walk's whole cost can be predicted, so it needs no margin.
        let (_, setup) = self.skipping();
        if self.is_plain {
            (setup / 4).saturating_add(WALK_LETTER.saturating_mul(letters))
        } else {
            setup.saturating_mul(4)
        }
    }

    pub(super) fn starters(&self) -> Vec<Entry> {
        let letters = self
            .wants_bounds()
            .then(|| (Method::Letters, letters::WORK_PER_SYMBOL.saturating_mul(self.words.size())));
        match self.terms.engine {
            Engine::Stream => vec![(Method::Stream, 0)],
            Engine::Jump => vec![self.skipping()],
            Engine::Bounds => vec![(Method::Bounds, 0), (Method::Rates, 0)],
            Engine::Auto => {
                letters.into_iter().chain([(Method::Stream, 0), self.skipping()]).collect()
            }
        }
    }

    pub(super) fn has_latecomers(&self) -> bool {
        !self.is_plain && matches!(self.terms.engine, Engine::Auto | Engine::Jump)
    }

    pub(super) fn latecomers(&self) -> Vec<Entry> {
        if !self.has_latecomers() || self.words.verify().is_err() {
            return Vec::new();
        }
        let loading = 4 * canonical::WORK_PER_ITEM * pair_count(self.words);
        [(Method::Recompression, loading)].into_iter().chain(self.bounding(self.words)).collect()
    }

    fn bounding(&self, words: Words) -> impl Iterator<Item = Entry> {
        let setup = self.wants_bounds().then(|| bounds::WORK_PER_PAIR * pair_count(words));
        setup.into_iter().flat_map(|setup| [(Method::Bounds, setup), (Method::Rates, setup)])
    }

    /// The methods that begin, or begin anew, once there are canonical grammars.
    pub(super) fn on_canonical(&self, [pattern, text]: &[Grammar; 2]) -> Vec<Entry> {
        let words = Words { pattern, text };
        // Every lookup of a pass walks the pattern's rules, so it gains from low ones.
        let is_deep = self.words.pattern.height().max(self.words.text.height()) as usize
            > 8 * self.words.text.length().bit_len();
        let jump = (Method::Canonical, jump::WORK_PER_SYMBOL * words.size());
        [jump].into_iter().chain(self.bounding(words).filter(|_| is_deep)).collect()
    }

    /// Whether the check fails if this method does. The others only help.
    pub(super) fn relies_on(&self, method: Method) -> bool {
        match self.terms.engine {
            Engine::Bounds => method == Method::Bounds,
            _ => matches!(method, Method::Stream | Method::Walk | Method::Jump),
        }
    }

    pub(super) fn begin<'b>(
        &'b self,
        method: Method,
        canonical: Option<&[Grammar; 2]>,
        from: &Position,
        control: Control<'b>,
    ) -> Result<Box<dyn Prover + 'b>, Error> {
        let Terms { engine, memory, .. } = self.terms;
        if method == Method::Stream {
            return stream::start(self.words, from);
        }
        self.words.verify()?;
        let least = if engine == Engine::Jump { 0 } else { LEAST_SETUP_MEMORY };
        let control =
            if self.relies_on(method) { control } else { control.memory(least.max(memory / 4)) };
        let words = canonical.map_or(self.words, |[pattern, text]| Words { pattern, text });
        match method {
            Method::Letters => Ok(Box::new(Letters::new(self.words, &self.start, control))),
            Method::Walk => walk::start(self.words, from, control),
            Method::Recompression => Ok(Box::new(Recompressor::new(self.words, control)?)),
            Method::Bounds => bounds::passes(words, memory, control),
            Method::Rates => bounds::rates(words, memory, control),
            _ => jump::start(words, from, memory, jump::Legs::Rest, control),
        }
    }
}

fn pair_count(words: Words) -> u64 {
    bounds::pair_count(words.pattern) + bounds::pair_count(words.text)
}
