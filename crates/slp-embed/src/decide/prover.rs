//! What every method has in common: it gets ready, runs for some work, and says what it has found.
//!
//! Work is counted in units of very roughly a nanosecond, and never by the clock.

use std::ops::Range;

use slp_core::{Control, Grammar, UBig};

use crate::Error;
use crate::outcome::{Effort, Method};
use crate::support::words::{Position, Words};

pub(crate) trait Prover: Send {
    /// Does at least a step, and about `work` units.
    fn run(&mut self, work: u64, situation: &Situation, control: Control)
    -> Result<Finding, Error>;

    /// All that it has spent since it got ready.
    fn effort(&self) -> Effort;

    /// Whether its bounds close in so steadily that they can be expected to give the answer.
    fn is_converging(&self) -> bool {
        false
    }

    /// Keeps its cache within this many bytes from now on. Until it is told, it has none.
    fn limit_memory(&mut self, _bytes: usize) {}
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
}

/// What a prover is for, which sets its share of the work and the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The exact scan at a steady pace, and without a cache.
    Stream,
    /// The exact scan, skipping rules.
    Scan,
    /// Bounds on where the scan ends.
    Bound,
    /// Work that ends in polynomial time, and may settle the question or help the others.
    Preparation,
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

    /// One that verifies `words` first.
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

    pub(crate) fn called(self, method: Method) -> Self {
        Self { method, ..self }
    }
}

/// A prover that has done all its work in getting ready.
pub(crate) struct Finished(pub(crate) Option<Finding>, pub(crate) Effort);

impl Prover for Finished {
    fn run(&mut self, _: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        Ok(self.0.take().unwrap_or(Finding::Exhausted))
    }

    fn effort(&self) -> Effort {
        self.1.clone()
    }
}

pub(crate) enum Finding {
    Nothing,
    /// The scan passes this point.
    Passes(Position),
    /// The same, at a seam where it was asked to pause.
    Pauses(Position),
    /// The scan ends here.
    Ends(Position),
    Bounds(Vec<Bound>),
    /// So many records have been scanned, and their figures are in the table.
    Records(usize),
    /// The words as recompression parses them, after which there is no more to find.
    Canonical(Box<Canonical>),
    /// There is no more to find.
    Exhausted,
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
    pub(crate) argument: Argument,
}

impl Bound {
    /// The yes that follows if `factors` lead from `from` to the pattern's `end`, after which both words
    /// have only their common `suffix`.
    pub(crate) fn by_factors(
        from: Position,
        factors: Vec<Factor>,
        end: &Position,
        suffix: &UBig,
    ) -> Self {
        let last = factors.last().filter(|_| suffix.is_zero());
        let scanned = last.map_or(&end.scanned + suffix, |last| &last.position + &last.length);
        let end = Position::new(&end.matched + suffix, scanned);
        Self { side: Side::Lower, end, argument: Argument::Factors { from, factors } }
    }
}

/// So many letters of the text, from this position on.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) position: UBig,
    pub(crate) length: UBig,
}

impl Side {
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

/// How a bound or a verdict came about: enough to do that work again for a certificate. Most go on
/// from a point on the scan's way, and leave out a `suffix` that the words have in common.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    /// The pattern has more of this letter than the text.
    Count(u32),
    /// What is left of the pattern there is nothing, is longer than what is left of the text, or ends it.
    Rest {
        from: Position,
    },
    Pass {
        from: Position,
        parse: Parse,
        precision: u32,
        suffix: UBig,
        work: u64,
    },
    /// The rates are those of the pattern's `letters`.
    Rates {
        from: Position,
        parse: Parse,
        scale: u32,
        letters: Range<UBig>,
    },
    /// What is left of the pattern before the common suffix is these factors of the text, in order.
    Factors {
        from: Position,
        factors: Vec<Factor>,
    },
    Exchanged,
}

/// Which grammars of the two words are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parse {
    Given,
    Canonical,
}

pub(crate) struct Canonical {
    pub(crate) grammars: [Grammar; 2],
    /// The rules of both, with one number for each.
    pub(crate) symbols: slp_query::internal::Canonical,
    /// The letters that the words have in common from the point where the recompression began.
    pub(crate) prefix: UBig,
    pub(crate) suffix: UBig,
    /// The length of the longest rule that both use.
    pub(crate) longest_shared: UBig,
}
