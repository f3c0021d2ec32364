//! Diagonals: where the pattern is parsed with the very rule that the text has next.
//!
//! From the start of that copy the rule matches all its letters. So from a later entry it leaves at
//! the copy's end or beyond, and nothing has to be given away.

use super::Pass;
use crate::certificate::writer::{Source, Step, Writing};
use crate::decide::prover::Side;
use crate::support::normal::Id;
use crate::support::number::Number;

/// A copy of a text rule in the pattern, which holds the entry.
pub(super) struct Diagonal<N> {
    /// How far the entry is into it.
    lead: N,
    end: N,
    /// Whether the lead is within the precision.
    pub(super) is_close: bool,
}

impl<N: Number, L: Writing> Pass<N, L> {
    #[inline]
    pub(super) fn diagonal(&mut self, node: Id) -> Option<Diagonal<N>> {
        let base =
            Some(self.text.normal.unfold(node).0).filter(|&base| base < self.pattern_nodes)?;
        self.lookups += 1;
        let (start, run_end) = self.finger.copy_around(&self.at, base)?;
        let length = &self.lengths[node as usize];
        let end = start.plus(length);
        // The pattern's end is reached only by a letter, which tells where in the text that is.
        if end > *run_end || end == self.finger.pattern.length {
            return None;
        }
        self.diagonals += 1;
        let lead = self.at.minus(&start);
        let is_close =
            lead.is_zero() || lead.bit_length() + (self.precision as usize) < length.bit_length();
        Some(Diagonal { lead, end, is_close })
    }

    /// Takes the diagonal for the rule's result, if it is that or close below it. An upper pass with
    /// a lead goes down into the rule, since a near hit would keep a lead that the scan soon loses.
    #[inline]
    pub(super) fn follow(&mut self, diagonal: Option<&Diagonal<N>>) -> bool {
        let serves = |diagonal: &&Diagonal<N>| {
            diagonal.lead.is_zero() || diagonal.is_close && self.side == Side::Lower
        };
        diagonal.filter(serves).map(|diagonal| self.go_to_end(diagonal)).is_some()
    }

    /// A lower pass takes the diagonal if it is better than what the rule was found to do.
    #[inline]
    pub(super) fn keep_up_with(&mut self, diagonal: Option<Diagonal<N>>) {
        if let Some(diagonal) = diagonal.filter(|diagonal| diagonal.end > self.at) {
            self.go_to_end(&diagonal);
        }
    }

    fn go_to_end(&mut self, Diagonal { lead, end, .. }: &Diagonal<N>) {
        self.losses += u64::from(!lead.is_zero());
        self.at.clone_from(end);
        self.is_following = true;
        self.writer.write(|writer| {
            writer.last =
                Step::from(if self.side == Side::Lower { Source::Equal } else { Source::Skip });
            writer.last.given = lead.to_big();
        });
    }
}
