//! What a method looks at to say whether it joins: the question, and what has just happened.

use std::fmt;
use std::sync::Mutex;

use super::prover::Situation;
use super::records::Standings;
use super::terms::Terms;
use crate::methods::recompression::Recompressed;
use crate::methods::walk;
use crate::options::{Engine, Goal};
use crate::support::words::{Position, Words};

/// Two words, where their scan starts, and what is wanted of it.
pub(crate) struct Question<'a> {
    pub(crate) words: Words<'a>,
    pub(crate) start: Position,
    pub(crate) terms: Terms,
    /// Whether the pattern is short or hardly compressed, so that the walk serves it.
    pub(crate) is_plain: bool,
}

impl<'a> Question<'a> {
    pub(crate) fn new(words: Words<'a>, start: Position, terms: Terms) -> Self {
        Self { words, start, terms, is_plain: walk::suits(words.pattern) }
    }

    pub(crate) fn is_auto(&self) -> bool {
        self.terms.engine == Engine::Auto
    }

    /// Whether the user allows the methods of `engine`.
    pub(crate) fn allows(&self, engine: Engine) -> bool {
        self.is_auto() || self.terms.engine == engine
    }

    /// Whether anything but an exact scan can meet the goal.
    pub(crate) fn wants_bounds(&self) -> bool {
        self.terms.goal != Goal::Exact && self.allows(Engine::Bounds)
    }
}

/// A moment at which methods may join.
pub(crate) enum Event<'a> {
    /// Nothing has run. A prover that joins now runs at once, for one turn, so it must be quick.
    Outset,
    /// The exact scan is about to begin.
    Start,
    /// The exact scan has had its allowance, and has not met the goal.
    Opened,
    /// The stream will take long, and there is a thread to spare.
    LongStream,
    /// The first methods have had their work, and there is no verdict.
    Stalled,
    /// Tables have led the scan as far as they can. There may be canonical grammars by then.
    HandedOver(Option<&'a Recompressed>),
    /// There are canonical grammars now.
    Recompressed(&'a Recompressed, Situation),
    /// A scan of all records together is about to begin. Its provers write into the standings.
    RecordsStart(&'a Mutex<Standings>),
    /// That scan has had its allowance, and has left records open.
    RecordsOpened(&'a Mutex<Standings>),
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Outset => "it is quick enough to go first",
            Self::Start => "the check begins",
            Self::Opened => "the exact scan did not end within its allowance",
            Self::Recompressed(recompressed, _) if recompressed.is_related => {
                "the canonical grammars are ready, and share a long rule"
            }
            Self::Recompressed(..) => "the canonical grammars are ready, and share no long rule",
            Self::LongStream => "the stream will take long, and there is a thread to spare",
            Self::Stalled => "the first methods have found no verdict",
            Self::HandedOver(_) => "the tables have led as far as they can",
            Self::RecordsStart(_) => "the check of all records begins",
            Self::RecordsOpened(_) => "the first scan has left records open",
        })
    }
}
