//! The answer of a check, and the work that it took.

mod description;

use std::fmt;
use std::ops::RangeInclusive;

use slp_core::UBig;

use crate::decide::prover::Spent;
use crate::methods::Method;
use crate::options::Engine;

/// What a check has proved about the greedy scan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether the pattern is a subsequence of the text, or of some record; none if the run was
    /// stopped first.
    pub embeds: Option<bool>,
    /// The length of the longest prefix of the pattern that embeds. Unless both bounds meet, it is
    /// only how far the exact scan has come.
    pub matched: UBig,
    /// Letters of the text consumed, likewise. On yes, the shortest prefix that the pattern embeds in.
    pub scanned: UBig,
    /// The work that it took.
    pub stats: Stats,
    /// Holds the final value of `matched`, also when undecided.
    pub matched_bounds: RangeInclusive<UBig>,
    /// Holds the final value of `scanned`, also when undecided.
    pub scanned_bounds: RangeInclusive<UBig>,
    /// What proved the verdict.
    pub proof: Option<Proof>,
    /// The method that proved it; none if no method was needed, or several records took several.
    pub method: Option<Method>,
    /// The indices of the records that the pattern embeds in; none if the text has no records, the
    /// run was stopped, or it ended at the first for [`Goal::Answer`](crate::Goal::Answer).
    pub records: Option<Vec<usize>>,
    /// The record that the figures are of: the first with a match, or else one that matches most. It is
    /// none where that is not proved, and `matched_bounds` then holds what the best record matches.
    pub record: Option<usize>,
    /// The argument in words, unless the figures say it all.
    pub(crate) sentence: Option<&'static str>,
}

/// The argument behind a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The pattern is longer than the text.
    Lengths,
    /// The pattern has more of some letter than the text.
    Letters,
    /// The greedy scan was computed to its end.
    Scan,
    /// A lower bound on the scan reaches the pattern's end, or an upper bound does not. Common ends,
    /// factors and diagonals give such bounds too.
    Bounds,
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lengths => "lengths",
            Self::Letters => "letters",
            Self::Scan => "scan",
            Self::Bounds => "bounds",
        })
    }
}

/// What one method spent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// The method.
    pub method: Method,
    /// Its work, counted in units of very roughly a nanosecond.
    pub work: u64,
    /// Its steps: letters for the stream, and otherwise rules applied or gone through.
    pub steps: u64,
    pub(crate) cache: CacheUse,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct CacheUse {
    pub(crate) hits: u64,
    pub(crate) most_bytes: usize,
    pub(crate) evicted: u64,
}

impl Effort {
    pub(crate) fn of(method: Method, Spent { work, steps, cache }: Spent) -> Self {
        Self { method, work, steps, cache }
    }

    fn add(&mut self, other: &Self) {
        self.work = self.work.saturating_add(other.work);
        self.steps += other.steps;
        self.cache.hits += other.cache.hits;
        self.cache.evicted += other.cache.evicted;
        self.cache.most_bytes = self.cache.most_bytes.max(other.cache.most_bytes);
    }
}

/// The work of a check. Unlike the answer, it depends on the engine and may differ between releases.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// [`Engine::Bounds`] if its bounds gave the verdict, and otherwise the engine that got furthest.
    pub engine: Engine,
    /// Letters of the text that the stream engine read.
    pub streamed: u64,
    /// Times that a text symbol was applied to a pattern position: by the method that got furthest, or by
    /// the jump engine if that is the stream. The figures on the cache are that method's too.
    pub steps: u64,
    /// Steps answered from a cache.
    pub cache_hits: u64,
    /// The most bytes that the cache held.
    pub cache_bytes: usize,
    /// Entries dropped to stay within the memory allowed.
    pub evicted: u64,
    /// What each method spent.
    pub methods: Vec<Effort>,
}

impl Stats {
    pub(crate) fn add(&mut self, effort: Effort) {
        match self.methods.iter_mut().find(|other| other.method == effort.method) {
            Some(sum) => sum.add(&effort),
            None => self.methods.push(effort),
        }
    }

    /// Fills in the other fields from the methods, of which `furthest` got furthest.
    pub(crate) fn summarise(&mut self, furthest: Method) {
        let of = |method| self.methods.iter().find(|effort| effort.method == method);
        self.engine = furthest.engine();
        self.streamed = of(Method::Stream).map_or(0, |stream| stream.steps);
        let is_of_jump_engine = |effort: &&Effort| effort.method.engine() == Engine::Jump;
        let own = of(furthest).filter(|_| self.engine != Engine::Stream);
        if let Some(effort) = own.or_else(|| self.methods.iter().find(is_of_jump_engine)) {
            self.steps = effort.steps;
            self.cache_hits = effort.cache.hits;
            self.cache_bytes = effort.cache.most_bytes;
            self.evicted = effort.cache.evicted;
        }
    }
}
