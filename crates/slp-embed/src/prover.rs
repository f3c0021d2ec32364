//! What every method has in common: it runs for some work, and then says what it has found.

use std::rc::Rc;

use slp_core::{Grammar, UBig};

use crate::Error;
use crate::outcome::Effort;
use crate::words::Position;

pub(crate) trait Prover {
    /// Does at least a step, and about `work` units. The exact scan is known to pass `reached`.
    fn run(&mut self, work: u64, reached: &Position) -> Result<Finding, Error>;

    /// All that it has spent.
    fn effort(&self) -> Effort;

    /// Keeps its cache within this many bytes from now on.
    fn limit_memory(&mut self, _bytes: usize) {}
}

pub(crate) enum Finding {
    Nothing,
    /// The scan passes this point.
    Passes(Position),
    /// The same, at a seam where it was asked to pause.
    Pauses(Position),
    /// The scan ends here.
    Ends(Position),
    /// The scan has come at least as far as `matched` by `scanned`, which is the end of either word.
    AtLeast(Position),
    /// The scan ends with at most `matched` letters, and not before `scanned`.
    AtMost(Position),
    /// Canonical grammars of the pattern and the text, after which there is no more to find.
    Grammars(Rc<[Grammar; 2]>),
    /// There is no more to find.
    Exhausted,
}

/// The bound of a pass that ended with `matched` letters at `scanned`.
pub(crate) fn bound(is_lower: bool, matched: UBig, scanned: UBig) -> Finding {
    let end = Position { matched, scanned };
    if is_lower { Finding::AtLeast(end) } else { Finding::AtMost(end) }
}
