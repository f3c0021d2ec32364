//! The surroundings of a window in the pattern, under whose name results are stored.

use crate::support::normal::Id;
use crate::support::number::Number;

/// Names a pattern word up to where it occurs: a rule, two rules that meet, or a base repeated
/// without end.
pub(crate) type ContextKey = u64;

pub(crate) fn rule_key(node: Id, is_repeated: bool) -> ContextKey {
    u64::from(node) << 1 | u64::from(is_repeated)
}

pub(crate) fn seam_key(left: Id, right: Id) -> ContextKey {
    (u64::from(left) + 2) << 32 | u64::from(right)
}

/// One occurrence of such a word, seen from a position in it.
#[derive(Clone)]
pub(crate) struct Context<N> {
    pub(crate) key: ContextKey,
    /// The pattern's node, if the occurrence is a power.
    pub(crate) power: Option<Id>,
    /// The length of a power's base, and otherwise of the occurrence.
    pub(crate) extent: N,
    /// The position within that.
    pub(crate) offset: N,
    /// The letters of the occurrence after the position. An exit can be no further, since the letter
    /// there decides that it is one.
    pub(crate) room: N,
}

/// An advance in a power, and what is left of it after whole periods. A text rule mostly advances
/// as it did before, and this spares the division.
#[derive(Clone)]
pub(crate) struct Remainder<N> {
    power: Option<Id>,
    advance: N,
    rest: N,
}

impl<N: Number> Remainder<N> {
    pub(crate) const NONE: Self = Self { power: None, advance: N::ZERO, rest: N::ZERO };
}

impl<N: Number> Context<N> {
    pub(crate) const NONE: Self =
        Self { key: 0, power: None, extent: N::ZERO, offset: N::ZERO, room: N::ZERO };

    /// The context at `offset` in an occurrence that is no power.
    #[inline]
    pub(crate) fn plain(key: ContextKey, extent: N, offset: N) -> Self {
        Self { key, power: None, room: extent.minus(&offset).minus(&N::ONE), extent, offset }
    }

    /// Whether it is a power, and the lowest rule that holds `width` letters from the position.
    #[inline(always)]
    pub(crate) fn is_power_for(&self, width: &N) -> bool {
        self.power.is_some() && self.extent < *width && *width <= self.room
    }

    /// Moves the position in a power by `advance`, for which there must be room.
    #[inline(always)]
    pub(crate) fn follow(&mut self, advance: &N, last: &mut Remainder<N>) {
        if last.power != self.power || last.advance != *advance {
            let rest =
                if *advance < self.extent { advance.clone() } else { advance.modulo(&self.extent) };
            *last = Remainder { power: self.power, advance: advance.clone(), rest };
        }
        self.room = self.room.minus(advance);
        self.offset = self.offset.plus(&last.rest);
        if self.offset >= self.extent {
            self.offset = self.offset.minus(&self.extent);
        }
    }
}
