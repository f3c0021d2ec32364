//! The tables of rules with few pieces, which the jump engine finds one at a time.

use slp_core::{Control, UBig};

use super::table::{Class, Found, Move, Stretches, Table};
use crate::Error;
use crate::decide::tuning::moves::{LEAF_MEMORY, MOST_LEAF_PIECES, MOST_LEAF_WORK, MOST_POINTS};
use crate::methods::jump::{self, Translations};
use crate::support::normal::{Id, Normal};
use crate::support::number::Stride;

/// A jump engine of its own, in the power's base repeated without end.
pub(super) struct Leaves {
    pub(super) jump: Box<dyn Translations>,
    pub(super) period: u128,
}

impl Leaves {
    /// The text is regrouped as the jump engine likes it. Its rest from `start` on is returned too, the
    /// last node first.
    pub(super) fn new(
        mut pattern: Normal,
        base: Id,
        text: Normal,
        start: &UBig,
        control: Control,
    ) -> Result<(Self, Vec<Id>), Error> {
        let period = u128::try_from(pattern.length(base)).expect("the base was chosen to fit");
        let copies = text.word_length() / period + 3u8;
        pattern.roots = vec![pattern.power(base, copies)];
        let (jump, rest) = jump::translations(pattern, text, start, LEAF_MEMORY, control)?;
        Ok((Self { jump, period }, rest))
    }

    /// The offsets around `offset` that `rule` moves alike, and their stride. A piece that is no
    /// translation has that one offset, and the period for a stride. There is none if it takes too long.
    pub(super) fn piece(&mut self, rule: Id, offset: u128) -> Option<(Found, u128)> {
        let piece = self.jump.translation(rule, &offset.into(), MOST_LEAF_WORK)?;
        let laps = u128::try_from(&piece.exit / self.period).ok()?;
        let exit = piece.exit % self.period;
        let change = Move { shift: exit.wrapping_sub(offset), laps };

        let small = |number: &UBig| u128::try_from(number).unwrap_or(u128::MAX);
        let stride = small(&piece.stride).min(self.period);
        // Neither the entry nor the exit may leave its copy of the base.
        let below = small(&piece.below).min(offset.min(exit));
        let above = small(&piece.above).min(self.period - 1 - offset.max(exit));
        let stride = if below.max(above) >= stride { stride } else { self.period };
        Some((Found { first: offset - below, last: offset + above, change }, stride))
    }

    /// The table of `rule` on the class of `offset`. It goes outwards from there, and the rest are holes.
    pub(super) fn table(&mut self, rule: Id, offset: u128) -> Option<Table> {
        let (own, stride) = self.piece(rule, offset)?;
        let class = Class::of(offset, Stride::new(stride));
        let own = within(&class, offset, own);
        let period = self.period;
        let mut pieces =
            self.neighbours(rule, &class, own, |piece| piece.first.checked_sub(stride));
        pieces.reverse();
        pieces.push(own);
        let after = |piece: &Found| Some(piece.last + stride).filter(|&next| next < period);
        pieces.extend(self.neighbours(rule, &class, own, after));

        let mut stretches = Stretches::default();
        if pieces[0].first >= stride {
            stretches.push(pieces[0].first - 1, None);
        }
        for piece in &pieces {
            // A piece may overlap the one before it, and then agrees with it.
            let next = piece.last + stride;
            stretches.push(next.min(period) - 1, Some(piece.change));
        }
        let mut table = Table::with_capacity(class, stretches.lasts.len() + 1)?;
        table.append(&stretches);
        table.close();
        Some(table)
    }

    /// The pieces on one side of `own`, each at the offset that is `next` to the last.
    fn neighbours(
        &mut self,
        rule: Id,
        class: &Class,
        own: Found,
        next: impl Fn(&Found) -> Option<u128>,
    ) -> Vec<Found> {
        let mut pieces = Vec::new();
        // Where the rule is no translation, each offset is a piece of its own.
        let mut points_in_a_row = 0;
        while pieces.len() < MOST_LEAF_PIECES
            && let Some(offset) = next(pieces.last().unwrap_or(&own))
            && let Some((piece, stride)) = self.piece(rule, offset)
        {
            let is_wide = class.stride.value.is_multiple_of(stride);
            points_in_a_row = if is_wide { 0 } else { points_in_a_row + 1 };
            if points_in_a_row > MOST_POINTS {
                break;
            }
            let point = Found { first: offset, last: offset, ..piece };
            pieces.push(if is_wide { within(class, offset, piece) } else { point });
        }
        pieces
    }
}

/// The part of a piece around `offset` that begins and ends with offsets of `class`.
fn within(class: &Class, offset: u128, piece: Found) -> Found {
    let first = offset - class.round_down(offset - piece.first);
    let last = offset + class.round_down(piece.last - offset);
    Found { first, last, ..piece }
}
