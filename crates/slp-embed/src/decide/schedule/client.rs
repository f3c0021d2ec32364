//! What the scheduler needs of the one who asks.

use super::shares::Outlook;
use crate::decide::prover::{Candidate, Finding, Role, Situation};
use crate::methods::Method;
use crate::support::words::Position;

/// What a prover found in its turn.
pub(crate) struct Report {
    pub(crate) method: Method,
    pub(crate) role: Role,
    /// Where the prover began.
    pub(crate) from: Position,
    /// Its work since then.
    pub(crate) work: u64,
    /// Its own estimate of its speed.
    pub(crate) speed: Option<f64>,
    pub(crate) finding: Finding,
}

/// Provers that are to end, and others that are to take part.
#[derive(Default)]
pub(crate) struct Change<'a> {
    pub(crate) dismissed: Vec<Method>,
    pub(crate) admitted: Vec<Candidate<'a>>,
}

impl<'a> Change<'a> {
    pub(crate) fn admitting(candidates: impl IntoIterator<Item = Candidate<'a>>) -> Self {
        Self { dismissed: Vec::new(), admitted: candidates.into_iter().collect() }
    }

    /// The same change, in which the provers that `method` has so far end.
    pub(crate) fn replacing(mut self, method: Method) -> Self {
        self.dismissed.push(method);
        self
    }

    pub(crate) fn extend(&mut self, other: Self) {
        self.dismissed.extend(other.dismissed);
        self.admitted.extend(other.admitted);
    }
}

/// The one who asks. `spent` is the work of all provers so far.
pub(crate) trait Client<'a>: Send {
    fn learn(&mut self, report: Report, spent: u64) -> Change<'a>;
    fn situation(&self) -> Situation;
    fn outlook(&self) -> Outlook;
    /// Whether this is the exact scan that leads.
    fn leads(&self, method: Method, role: Role) -> bool;
    /// The most further work that is of use; 0 ends the schedule.
    fn work_wanted(&self, spent: u64) -> u64;
}
