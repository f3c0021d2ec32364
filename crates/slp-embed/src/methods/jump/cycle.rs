//! Skipping laps when a text power comes back to the same offset of a pattern power.
//!
//! This is Brent's cycle detection, with one mark for each pattern power around the position, so
//! that cycles are found at every level of nesting.

use crate::support::finger::{Finger, Level};
use crate::support::normal::Id;
use crate::support::number::Number;

/// An earlier state of a text power, within one occurrence of a pattern power.
struct Mark<N> {
    occurrence: (Id, N),
    offset: N,
    at: N,
    copies_left: N,
    /// The mark moves up when this many more phases have passed, and the wait doubles.
    wait: u64,
    patience: u64,
}

/// Whole laps of a cycle, each of so many copies of the text's base, that match so many letters.
pub(super) struct Laps<N> {
    pub(super) count: N,
    pub(super) copies: N,
    pub(super) distance: N,
}

/// The marks of one text power, outermost first.
pub(super) struct Cycles<N>(Vec<Mark<N>>);

impl<N: Number> Cycles<N> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// Moves `at` past as many whole laps as fit, if a cycle has closed.
    pub(super) fn skip_laps(
        &mut self,
        finger: &mut Finger<N>,
        at: &mut N,
        copies_left: &N,
    ) -> Option<Laps<N>> {
        let here = at.clone();
        let mark_here = |level: &Level<N>, patience| Mark {
            occurrence: (level.node, level.start.clone()),
            offset: here.minus(&level.origin),
            at: here.clone(),
            copies_left: copies_left.clone(),
            wait: patience,
            patience,
        };
        for (depth, level) in finger.powers_around(&here).enumerate() {
            let same_power = |mark: &&mut Mark<N>| {
                mark.occurrence.0 == level.node && mark.occurrence.1 == level.start
            };
            let Some(mark) = self.0.get_mut(depth).filter(same_power) else {
                self.0.truncate(depth);
                self.0.push(mark_here(level, 1));
                continue;
            };
            if mark.offset == here.minus(&level.origin) {
                let distance = here.minus(&mark.at);
                let copies = mark.copies_left.minus(copies_left);
                let mut laps = copies_left.over(&copies);
                laps.cap(&level.end.minus(&here).minus(&N::ONE).over(&distance));
                if !laps.is_zero() {
                    self.0.truncate(depth);
                    *at = here.plus(&laps.times(&distance));
                    return Some(Laps { count: laps, copies, distance });
                }
            }
            mark.wait -= 1;
            if mark.wait == 0 {
                *mark = mark_here(level, 2 * mark.patience);
            }
        }
        None
    }
}
