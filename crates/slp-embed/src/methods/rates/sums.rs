//! Adding the short rules' rates up over the text.

use std::ops::Range;

use hashbrown::HashMap;
use slp_core::UBig;

use super::survey::Survey;
use crate::decide::prover::Side;
use crate::support::normal::Id;
use crate::support::normal::pairs::Pairs;
use crate::support::words::Position;

/// For each rule of the text, the least or the most that it matches from any entry.
pub(super) struct Sums<'a> {
    pairs: &'a Pairs,
    pub(super) side: Side,
    width: UBig,
    /// Of the rules that were tried, and of the long ones.
    rates: HashMap<Id, UBig>,
}

/// The rate of a rule of `length` letters, from its least or its greatest `advance` in the survey.
pub(super) fn rate(survey: &Survey, side: Side, advance: u64, length: &UBig) -> UBig {
    match side {
        Side::Lower => advance.saturating_sub(survey.error()).into(),
        Side::Upper => UBig::from(advance + survey.error()).min(length.clone()),
    }
}

impl<'a> Sums<'a> {
    pub(super) fn new(
        pairs: &'a Pairs,
        survey: &Survey,
        side: Side,
        advances: impl Iterator<Item = u64>,
    ) -> Self {
        let tried = |(&rule, advance)| (rule, rate(survey, side, advance, pairs.length(rule)));
        let rates = survey.rules.iter().zip(advances).map(tried).collect();
        let mut sums = Self { pairs, side, width: survey.width.into(), rates };
        for &(rule, [left, right]) in &survey.long_rules {
            sums.rates.insert(rule, sums.of(left) + sums.of(right));
        }
        sums
    }

    pub(super) fn of(&self, rule: Id) -> &UBig {
        self.rates.get(&rule).unwrap_or_else(|| self.by_length(rule))
    }

    /// What holds for any rule of this length.
    fn by_length(&self, rule: Id) -> &UBig {
        static NOTHING: UBig = UBig::ZERO;
        if self.side == Side::Lower { &NOTHING } else { self.pairs.length(rule) }
    }

    /// The sum over these letters of the text, whatever the pattern's length.
    pub(super) fn total(&self, letters: Range<&UBig>) -> UBig {
        self.pairs
            .slice(self.pairs.normal.roots[1], letters)
            .into_iter()
            .map(|rule| self.of(rule))
            .sum()
    }

    /// The bound on the scan of the pattern's `letters` from `from` up to the text's letter `end`, and
    /// the rules that it reads.
    pub(super) fn scan(
        &self,
        letters: &Range<UBig>,
        from: &Position,
        end: &UBig,
    ) -> (Position, Vec<Id>) {
        let pairs = self.pairs;
        let length = letters.end.clone();
        let mut legs = pairs.slice(pairs.normal.roots[1], &from.scanned..end);
        let mut read = Vec::new();
        let Position { mut matched, mut scanned } = from.clone();
        while let Some(rule) = legs.pop().filter(|_| matched < length) {
            let is_last = &matched + self.of(rule) >= length;
            if let Some([left, right]) =
                pairs.halves(rule).filter(|_| is_last && *pairs.length(rule) >= self.width)
            {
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
