//! What the scheduler needs of the one who asks.

use super::shares::Outlook;
use crate::decide::prover::{Candidate, Finding, Role, Situation};
use crate::outcome::Method;
use crate::support::words::Position;

/// What a prover found in its turn.
pub(crate) struct Report {
    pub(crate) method: Method,
    pub(crate) role: Role,
    /// Where it began, and its work since.
    pub(crate) from: Position,
    pub(crate) work: u64,
    pub(crate) finding: Finding,
}

/// Provers that are to end, and others that are to take part.
#[derive(Default)]
pub(crate) struct Change<'a> {
    pub(crate) dismissed: Vec<Method>,
    pub(crate) admitted: Vec<Candidate<'a>>,
}

/// The one who asks. `spent` is the work of all provers so far.
pub(crate) trait Client<'a>: Send {
    fn learn(&mut self, report: Report, spent: u64) -> Change<'a>;
    fn situation(&self) -> Situation;
    /// The outlook, and the exact scan that leads in it.
    fn outlook(&self) -> (Outlook, Option<Method>);
    /// The most further work that is of use; 0 ends the schedule.
    fn work_wanted(&self, spent: u64) -> u64;
}
