//! The surroundings of a window in the pattern, under whose name results are stored.

use super::normal::Id;
use super::spread::{Spread, Stride};
use crate::number::Number;

/// Names a pattern word up to where it occurs: a rule, two rules that meet, or a base repeated
/// without end.
pub(super) type ContextKey = u64;

pub(super) fn rule_key(node: Id, is_repeated: bool) -> ContextKey {
    u64::from(node) << 1 | u64::from(is_repeated)
}

pub(super) fn seam_key(left: Id, right: Id) -> ContextKey {
    (u64::from(left) + 2) << 32 | u64::from(right)
}

/// One occurrence of such a word.
#[derive(Clone)]
pub(super) struct Context<N> {
    pub(super) key: ContextKey,
    pub(super) start: N,
    pub(super) end: N,
    /// In a power, the start of the copy in which the window begins; otherwise the start.
    pub(super) origin: N,
    /// The length of the base, if the occurrence is a power.
    pub(super) period: Option<Stride<N>>,
}

impl<N: Number> Context<N> {
    /// Offsets from the origin are below this.
    #[inline]
    pub(super) fn extent(&self) -> N {
        self.period
            .as_ref()
            .map_or_else(|| self.end.minus(&self.start), |period| period.value.clone())
    }

    /// How much later than `exit` an exit may be, since the letter there decides that it is one.
    #[inline]
    pub(super) fn room_after(&self, exit: &N) -> N {
        self.end.minus(exit).minus(&N::ONE)
    }

    /// In a power, the spread that any piece has: a shift by the period changes nothing.
    #[inline]
    pub(super) fn periodic_spread(&self, entry: &N, exit: &N) -> Option<Spread<N>> {
        let spread = Spread::translation(
            self.period.clone()?,
            entry.minus(&self.start),
            self.room_after(exit),
        );
        Some(spread).filter(Spread::is_wide)
    }
}
