//! Forecasts from how far an exact scan has come for its work.

use dashu_int::ops::BitTest;
use slp_core::UBig;

use crate::words::Position;

/// A scan is hopeless if, at its pace, its work would have to double more often than this.
const MOST_DOUBLINGS: f64 = 12.0;

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The work so far.
    pub(super) work: u64,
    /// The base-2 logarithm of the way still to go, in units of the way so far.
    bits_left: f64,
    /// Those two, one and two doublings of the work ago.
    marks: [(u64, f64); 2],
    /// The work when the scan last moved in the pattern, and the pattern's `bits_left` then.
    last_match: (u64, f64),
}

fn log2(number: &UBig) -> f64 {
    let dropped = number.bit_len().saturating_sub(64);
    (number >> dropped).to_f64().value().log2() + dropped as f64
}

impl Pace {
    pub(super) const UNKNOWN: Self = Self {
        work: 0,
        bits_left: f64::INFINITY,
        marks: [(0, f64::INFINITY); 2],
        last_match: (0, f64::INFINITY),
    };

    /// Notes that the scan has come from `start` to `now`, on its way to either of `lengths`.
    pub(super) fn update(
        &mut self,
        work: u64,
        start: &Position,
        now: &Position,
        lengths: &Position,
    ) {
        let bits_left =
            |start, now: &UBig, length: &UBig| log2(&(length - now)) - log2(&(now - start));
        self.work = work;
        let in_pattern = bits_left(&start.matched, &now.matched, &lengths.matched);
        if in_pattern != self.last_match.1 {
            self.last_match = (work, in_pattern);
        }
        // However little of the pattern is left, a letter long waited for may take as long again.
        let waited = ((work - self.last_match.0) as f64 / work.max(1) as f64).log2();
        let in_text = bits_left(&start.scanned, &now.scanned, &lengths.scanned);
        self.bits_left = in_pattern.max(waited).min(in_text);
        if work / 2 >= self.marks[0].0 {
            self.marks = [(work, self.bits_left), self.marks[0]];
        }
    }

    /// The work still to do at a steady pace, which streaming keeps.
    pub(super) fn work_left(&self) -> f64 {
        self.work.max(1) as f64 * self.bits_left.exp2()
    }

    /// Jumping speeds up as its cache fills, so this goes by what the last doubling gained.
    pub(super) fn is_hopeless(&self) -> bool {
        let (work, bits_left) = self.marks[1];
        let gain = (bits_left - self.bits_left) / (self.work as f64 / work.max(1) as f64).log2();
        self.bits_left > MOST_DOUBLINGS * gain.max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_stuck_at_the_last_letter_is_not_nearly_done() {
        let at =
            |matched: u32, scanned: u32| Position::new(UBig::from(matched), UBig::from(scanned));
        let (start, lengths, mut pace) = (at(0, 0), at(1000, 50_000_000), Pace::UNKNOWN);
        pace.update(10_000, &start, &at(999, 20_000), &lengths);
        assert!(pace.work_left() < 11.0);
        pace.update(1_010_000, &start, &at(999, 2_020_000), &lengths);
        assert_eq!(pace.work_left().round(), 1e6);
    }
}
