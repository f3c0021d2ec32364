//! Whose turn is next.
//!
//! Each prover has a *clock*, which a turn advances by its work over the prover's share. The one
//! whose clock is furthest behind goes next, so that work is done in proportion to the shares.

use crate::decide::tuning::schedule::MOST_CREDIT;

#[derive(Clone, Copy, Debug)]
pub(super) struct Contender {
    pub(super) share: u32,
    pub(super) clock: f64,
    /// What it takes to get ready, unless it is.
    pub(super) setup: Option<u64>,
    pub(super) is_running: bool,
    /// Whether it spreads its turns over all threads.
    pub(super) takes_all_threads: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Turn {
    pub(super) index: usize,
    /// The contender's clock as the turn begins.
    pub(super) clock: f64,
}

/// The next turn, given the latest clock `now`, the work `spent` by all, and the `most` that is of use.
///
/// Getting ready cannot be interrupted, and so is paid for in advance: it is added to the clock first.
/// Nor does an idle second thread begin a setup that takes longer than everything so far. And beside
/// a turn that takes all threads, it runs only those that are behind, and so have a claim to a core.
pub(super) fn next_turn(
    contenders: impl Iterator<Item = Contender> + Clone,
    now: f64,
    spent: u64,
    most: u64,
) -> Option<Turn> {
    let is_second = contenders.clone().any(|contender| contender.is_running);
    let mut running = contenders.clone().filter(|contender| contender.is_running);
    let latest = running
        .find(|contender| contender.takes_all_threads)
        .map_or(f64::INFINITY, |all| all.clock);
    let turn = |(index, contender): (usize, Contender)| {
        let clock = match contender.setup {
            _ if contender.share == 0 || contender.is_running => return None,
            Some(setup) if setup > most || is_second && setup > spent => return None,
            Some(setup) => contender.clock + setup as f64 / f64::from(contender.share),
            None => contender.clock.max(now - MOST_CREDIT),
        };
        (clock <= latest).then_some((Turn { index, clock }, contender.share))
    };
    let turns = contenders.enumerate().filter_map(turn);
    turns.min_by(|a, b| a.0.clock.total_cmp(&b.0.clock).then(b.1.cmp(&a.1))).map(|(turn, _)| turn)
}
