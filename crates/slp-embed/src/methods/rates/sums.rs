//! Adding the short rules' rates up over the text.

use std::ops::Range;

use slp_core::UBig;

use crate::decide::prover::Side;
use crate::support::exits::Exits;
use crate::support::normal::Id;
use crate::support::words::Position;

/// For each rule of the text, the least or the most that it matches from any entry.
pub(super) struct Sums<'a> {
    exits: &'a Exits,
    pub(super) side: Side,
    /// The rate of each long rule, and each short one that a long one uses.
    rates: Vec<Option<UBig>>,
}

impl<'a> Sums<'a> {
    pub(super) fn new(exits: &'a Exits, side: Side) -> Self {
        let mut sums = Self { exits, side, rates: vec![None; exits.pairs.normal.nodes.len()] };
        for &(rule, _) in exits.short_rules() {
            sums.rates[rule as usize] = exits.rates(rule).map(|rates| rates[side as usize].into());
        }
        for &(rule, [left, right]) in exits.long_rules() {
            sums.rates[rule as usize] = Some(sums.of(left) + sums.of(right));
        }
        sums
    }

    pub(super) fn of(&self, rule: Id) -> &UBig {
        self.rates[rule as usize].as_ref().unwrap_or_else(|| self.by_length(rule))
    }

    /// What holds for any rule of this length.
    pub(super) fn by_length(&self, rule: Id) -> &UBig {
        static NOTHING: UBig = UBig::ZERO;
        if self.side == Side::Lower { &NOTHING } else { self.exits.pairs.length(rule) }
    }

    /// The sum over these letters of the text, whatever the pattern's length.
    pub(super) fn total(&self, letters: Range<&UBig>) -> UBig {
        let pairs = &self.exits.pairs;
        pairs.slice(pairs.normal.roots[1], letters).into_iter().map(|rule| self.of(rule)).sum()
    }

    /// The bound on the scan of the pattern's `letters` from `from` up to the text's letter `end`, and
    /// the rules that it reads.
    pub(super) fn scan(
        &self,
        letters: &Range<UBig>,
        from: &Position,
        end: &UBig,
    ) -> (Position, Vec<Id>) {
        let pairs = &self.exits.pairs;
        let length = letters.end.clone();
        let mut legs = pairs.slice(pairs.normal.roots[1], &from.scanned..end);
        let mut read = Vec::new();
        let Position { mut matched, mut scanned } = from.clone();
        while let Some(rule) = legs.pop().filter(|_| matched < length) {
            let is_last = &matched + self.of(rule) >= length;
            let is_long = self.rates[rule as usize].is_some() && self.exits.rates(rule).is_none();
            if let Some([left, right]) = pairs.halves(rule).filter(|_| is_last && is_long) {
                legs.extend([right, left]);
                continue;
            }
            matched += self.of(rule);
            // The scan may complete the pattern anywhere in the last rule.
            if !is_last || self.side == Side::Lower {
                scanned += pairs.length(rule);
            }
            read.push(rule);
        }
        (Position::new(matched.min(length), scanned), read)
    }
}
