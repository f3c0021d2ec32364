//! The answer of a check, and the work that it took.

use std::fmt;
use std::ops::RangeInclusive;

use slp_core::UBig;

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

/// One of the ways in which a check spends its work. `docs/verdicts.md` describes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Counting each letter.
    Letters,
    /// The scan, letter by letter.
    Stream,
    /// The scan of a plain pattern, past rules that lack the wanted letter.
    Walk,
    /// The scan, rule by rule.
    Jump,
    /// Making canonical grammars.
    Recompression,
    /// The scan, rule by rule on canonical grammars.
    Canonical,
    /// A lower and an upper pass over the text.
    Bounds,
    /// Bounds on what short rules match anywhere in the pattern, added up.
    Rates,
    /// Leaving out what both words begin and end with.
    Ends,
    /// Searching the text for the pattern as a factor.
    Factor,
    /// Cutting the pattern into factors of the text that occur there in order.
    Chain,
    /// The passes on canonical grammars, where they follow stretches that the words share.
    Diagonals,
    /// The scan, with the two words' roles exchanged.
    Exchanged,
}

impl Method {
    pub(crate) fn bounds(self) -> bool {
        matches!(
            self,
            Self::Bounds | Self::Rates | Self::Ends | Self::Factor | Self::Chain | Self::Diagonals
        )
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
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
    pub(crate) fn new(method: Method, work: u64, steps: u64) -> Self {
        Self { method, work, steps, cache: CacheUse::default() }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        (self.work, self.steps) = (self.work.saturating_add(other.work), self.steps + other.steps);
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
        self.engine = match furthest {
            Method::Stream => Engine::Stream,
            method if method.bounds() => Engine::Bounds,
            _ => Engine::Jump,
        };
        self.streamed = of(Method::Stream).map_or(0, |stream| stream.steps);
        let skipping = [furthest, Method::Jump, Method::Walk]
            .into_iter()
            .filter(|&method| method != Method::Stream)
            .find_map(of);
        if let Some(Effort { steps, cache, .. }) = skipping {
            (self.steps, self.cache_hits, self.cache_bytes, self.evicted) =
                (*steps, cache.hits, cache.most_bytes, cache.evicted);
        }
    }
}
