//! Applying a text power in phases, each of which takes many copies of the base at once.

use super::spread::Spread;
use crate::support::number::{Number, Stride};

/// Consecutive copies of the base that each advance the pattern by the same amount.
#[derive(Clone)]
struct Phase<N> {
    copies: N,
    advance: N,
    /// How far the phase's entry may move either way while it stays one translation.
    below: N,
    above: N,
}

/// The state of a power under way.
pub(super) struct Repetition<N> {
    pub(super) copies_left: N,
    /// Where the next copy enters the pattern.
    pub(super) entry: N,
    pub(super) phases: u64,
    first: Option<Phase<N>>,
    /// The last phase. There is none if it was no translation, or if copies were skipped after it.
    last: Option<Phase<N>>,
    /// The phases' spreads, composed.
    composed: Option<Spread<N>>,
}

impl<N: Number> Repetition<N> {
    pub(super) fn new(copies: N, entry: N) -> Self {
        Self { copies_left: copies, entry, phases: 0, first: None, last: None, composed: None }
    }

    /// Takes the piece of one copy, which left at `at`, and moves `at` past all copies like it.
    pub(super) fn take_phase(&mut self, at: &mut N, mut spread: Option<Spread<N>>) {
        let advance = at.minus(&self.entry);
        let repeats = |spread: &&mut Spread<N>| {
            spread.slope.is_none() && spread.stride.residue(&advance).is_zero()
        };
        self.last = match spread.as_mut().filter(repeats) {
            Some(Spread { below, above, .. }) => {
                let mut copies = self.copies_left.clone();
                if !advance.is_zero() {
                    copies.cap(&above.over(&advance).plus(&N::ONE));
                    let further = copies.minus(&N::ONE).times(&advance);
                    *above = above.minus(&further);
                    *at = at.plus(&further);
                }
                Some(Phase { copies, advance, below: below.clone(), above: above.clone() })
            }
            // A copy that matches nothing is followed by copies that match nothing.
            None if advance.is_zero() => {
                spread = None;
                Some(Phase {
                    copies: self.copies_left.clone(),
                    advance,
                    below: N::ZERO,
                    above: N::ZERO,
                })
            }
            None => None,
        };
        self.copies_left =
            self.copies_left.minus(self.last.as_ref().map_or(&N::ONE, |phase| &phase.copies));
        if self.phases == 0 {
            self.first = self.last.clone();
            self.composed = spread.filter(Spread::is_wide);
        } else {
            Spread::chain(&mut self.composed, spread.as_ref());
        }
        self.phases += 1;
        self.entry.clone_from(at);
    }

    /// Accounts for `copies` that were skipped as whole laps of a cycle, up to `at`.
    pub(super) fn skip(&mut self, copies: &N, at: &N) {
        self.copies_left = self.copies_left.minus(copies);
        self.entry.clone_from(at);
        self.last = None;
        Spread::chain(&mut self.composed, None);
    }

    /// The spread of the whole power, and whether it is the [shifted](Self::shifted) one.
    pub(super) fn finish(self) -> (Option<Spread<N>>, bool) {
        let shifted = self.shifted().filter(Spread::is_wide);
        if shifted.is_some() { (shifted, true) } else { (self.composed, false) }
    }

    /// Entering one advance later moves one copy from the first phase to the last, and leaves
    /// every phase between them as it was.
    fn shifted(&self) -> Option<Spread<N>> {
        let first = self.first.as_ref().filter(|_| self.phases > 1)?;
        let last = self.last.as_ref()?;
        let mut earlier = first.below.over(&first.advance);
        let mut later = first.copies.clone();
        earlier.cap(&last.copies);
        if !last.advance.is_zero() {
            later.cap(&last.above.over(&last.advance));
        }
        Some(Spread {
            stride: Stride::new(first.advance.clone()),
            slope: (last.advance != first.advance).then(|| last.advance.clone()),
            below: earlier.times(&first.advance),
            above: later.times(&first.advance),
        })
    }
}
