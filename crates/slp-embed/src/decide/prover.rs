//! What every method has in common: it gets ready, runs for some work, and says what it has found.
//!
//! Work is counted in units of very roughly a nanosecond, and never by the clock.

use std::sync::Arc;

use slp_core::{Control, UBig};

use super::reason::{Argument, Replay};
use crate::Error;
use crate::methods::Method;
use crate::methods::recompression::Recompressed;
use crate::outcome::CacheUse;
use crate::support::words::{Position, Words};

pub(crate) trait Prover: Send {
    /// Does at least a step, and about `work` units.
    fn run(&mut self, work: u64, situation: &Situation, control: Control)
    -> Result<Finding, Error>;

    /// All that it has spent since it got ready.
    fn spent(&self) -> Spent;

    fn prospect(&self) -> Prospect {
        Prospect::Fair
    }

    /// The logarithm of the text's letters that it passes for a unit of work, if it is a scan that can
    /// tell. Its position would not, since it stands still while it builds.
    fn speed(&self) -> Option<f64> {
        None
    }

    /// Whether it can spread a turn over [several threads](Situation::threads).
    fn divides(&self) -> bool {
        false
    }

    /// The bytes that it waits for, if its cache grows in leaps and not bit by bit.
    fn wanted_memory(&self) -> usize {
        0
    }

    /// Keeps its cache within this many bytes from now on. Until it is told, it has none.
    fn limit_memory(&mut self, _bytes: usize) {}
}

/// What a prover expects of more work, which sets its share within its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prospect {
    /// It has had its trial, and does not seem to suit the words.
    Poor,
    /// It is on trial, or cannot tell.
    Fair,
    /// Its bounds close in so steadily that they can be expected to give the answer.
    Good,
}

impl Prospect {
    pub(crate) fn on_trial(is_on_trial: bool) -> Self {
        if is_on_trial { Self::Fair } else { Self::Poor }
    }
}

/// What the other provers have found so far.
#[derive(Clone, Default)]
pub(crate) struct Situation {
    /// The scan is known to pass this point.
    pub(crate) reached: Position,
    /// So many last letters of the words are known to be equal. It is 0 once the verdict is known,
    /// since leaving them out keeps only the verdict, and not the figures.
    pub(crate) common_suffix: UBig,
    pub(crate) is_decided: bool,
    /// Whether the words are known to share a long rule.
    pub(crate) are_related: bool,
    /// How many threads the prover may start for this turn.
    pub(crate) further_threads: usize,
}

impl Situation {
    /// How many threads may each do the work of this turn.
    pub(crate) fn threads(&self) -> usize {
        1 + self.further_threads
    }
}

/// What a prover is for, which sets its share of the work and the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The exact scan at a steady pace, and without a cache.
    Stream,
    /// The exact scan, skipping rules.
    Scan(Replay),
    /// The exact scan on tables, which leads if it is faster than the others.
    Tables(Replay),
    /// Bounds on where the scan ends.
    Bound,
    /// A way to the verdict that says nothing of the figures, and suits some kinds of words.
    Verdict,
    /// Work that ends in polynomial time, and may settle the question or help the others.
    Preparation,
}

impl Role {
    /// How a certificate goes over the way of a prover in this role, if it is an exact scan.
    pub(crate) fn replay(self) -> Option<Replay> {
        match self {
            Self::Stream => Some(Replay::Stream),
            Self::Scan(replay) | Self::Tables(replay) => Some(replay),
            Self::Bound | Self::Verdict | Self::Preparation => None,
        }
    }
}

type Begin<'a> = dyn FnOnce(&Position, Control) -> Result<Box<dyn Prover + 'a>, Error> + Send + 'a;

/// A prover before it has got ready.
pub(crate) struct Candidate<'a> {
    pub(crate) method: Method,
    pub(crate) role: Role,
    /// The work that getting ready takes.
    pub(crate) setup: u64,
    /// Whether the check fails if it does. The others only help, and are dropped if memory is short.
    pub(crate) is_needed: bool,
    /// Gets ready to go on from a point on the scan's way.
    pub(crate) begin: Box<Begin<'a>>,
}

impl<'a> Candidate<'a> {
    pub(crate) fn new(
        method: Method,
        role: Role,
        setup: u64,
        begin: impl FnOnce(&Position, Control) -> Result<Box<dyn Prover + 'a>, Error> + Send + 'a,
    ) -> Self {
        Self { method, role, setup, is_needed: false, begin: Box::new(begin) }
    }

    /// A candidate that verifies `words` before it gets ready.
    pub(crate) fn on(
        words: Words<'a>,
        method: Method,
        role: Role,
        setup: u64,
        begin: impl FnOnce(&Position, Control) -> Result<Box<dyn Prover + 'a>, Error> + Send + 'a,
    ) -> Self {
        Self::new(method, role, setup, move |from, control| {
            words.verify()?;
            begin(from, control)
        })
    }

    pub(crate) fn needed(self) -> Self {
        Self { is_needed: true, ..self }
    }
}

/// A prover that has done all its work in getting ready.
pub(crate) struct Finished {
    finding: Option<Finding>,
    steps: u64,
}

impl Finished {
    pub(crate) fn with(finding: Finding, steps: u64) -> Box<dyn Prover> {
        Box::new(Self { finding: Some(finding), steps })
    }
}

impl Prover for Finished {
    fn run(&mut self, _: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        Ok(self.finding.take().unwrap_or(Finding::Exhausted))
    }

    fn spent(&self) -> Spent {
        Spent::new(0, self.steps)
    }
}

/// What a prover has found in a turn.
pub(crate) enum Finding {
    Nothing,
    /// The scan passes this point.
    Passes(Position),
    /// The scan passes this point, a seam where it was asked to pause.
    Pauses(Position),
    /// The scan ends here.
    Ends(Position),
    /// The scan passes this point, and the prover cannot go on from there.
    HandsOver(Position),
    /// A scan of the prover's own has come so far, but no other can go on from there.
    Progress {
        from: Position,
        to: Position,
    },
    /// Such a scan has ended here.
    Figures(Position, Arc<dyn Argument>),
    Bounds(Vec<Bound>),
    /// Whether the pattern embeds, with no bound on the figures.
    Verdict(bool, Arc<dyn Argument>),
    /// So many records have been scanned, and their figures are in the standings.
    Records(usize),
    /// The words have been recompressed, and there is no more to find.
    Recompressed(Box<Recompressed>),
    /// There is no more to find.
    Exhausted,
}

impl Finding {
    /// Whether the prover has no more to find after this.
    pub(crate) fn is_last(&self) -> bool {
        matches!(
            self,
            Self::HandsOver(_) | Self::Verdict(..) | Self::Recompressed(_) | Self::Exhausted
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

/// A lower bound says that the scan has matched at least `end.matched` letters by `end.scanned`. An
/// upper one says that it ends with at most so many, and no sooner.
pub(crate) struct Bound {
    pub(crate) side: Side,
    pub(crate) end: Position,
    pub(crate) argument: Arc<dyn Argument>,
}

impl Side {
    /// The side whose bounds can prove this verdict.
    pub(crate) fn proving(embeds: bool) -> Self {
        if embeds { Self::Lower } else { Self::Upper }
    }

    /// What follows for words of these `lengths` if a bound of this side has come to `at`, with `unread`
    /// letters of the text left, and has left out their common `suffix`.
    pub(crate) fn end(
        self,
        at: UBig,
        unread: UBig,
        suffix: &UBig,
        lengths: &Position,
    ) -> Option<Position> {
        let Position { matched: wanted, scanned: all } = lengths.clone();
        match self {
            _ if at == wanted => Some(Position::new(at, all - unread)),
            Self::Lower if &at + suffix >= wanted => Some(Position::new(wanted, all)),
            Self::Lower => Some(Position::new(at, all)),
            Self::Upper => Some(Position::new(at + unread, all)).filter(|end| end.matched < wanted),
        }
    }
}

/// What a prover has spent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spent {
    pub(crate) work: u64,
    pub(crate) steps: u64,
    pub(crate) cache: CacheUse,
}

impl Spent {
    pub(crate) fn new(work: u64, steps: u64) -> Self {
        Self { work, steps, cache: CacheUse::default() }
    }

    /// The same, with `work` more.
    pub(crate) fn and(self, work: u64) -> Self {
        Self { work: self.work.saturating_add(work), ..self }
    }
}
