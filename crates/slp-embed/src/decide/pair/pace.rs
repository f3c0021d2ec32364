//! Forecasts from how far an exact scan has come for its work.

use slp_core::UBig;

use crate::decide::tuning::lead::MOST_DOUBLINGS;
use crate::support::number::log2;
use crate::support::words::Position;

/// Where a scan was after some work, and the bits that it had left at its pace then.
#[derive(Clone)]
struct Mark {
    work: u64,
    position: Position,
    recent_bits: f64,
}

#[derive(Clone)]
pub(super) struct Pace {
    start: Position,
    /// The base-2 logarithm of the way still to go, in units of the way so far.
    bits_left: f64,
    latest: Mark,
    /// Where it was one and two doublings of the work ago.
    marks: [Mark; 2],
    /// The work when the scan last moved in the pattern.
    last_match: u64,
}

/// The way left in the pattern and in the text, as logarithms, in units of the way since `start`.
fn bits_left(start: &Position, now: &Position, lengths: &Position) -> [f64; 2] {
    let bits = |start, now: &UBig, length: &UBig| log2(&(length - now)) - log2(&(now - start));
    [
        bits(&start.matched, &now.matched, &lengths.matched),
        bits(&start.scanned, &now.scanned, &lengths.scanned),
    ]
}

impl Pace {
    pub(super) fn new(start: Position) -> Self {
        let latest = Mark { work: 0, position: start.clone(), recent_bits: f64::INFINITY };
        let marks = [latest.clone(), latest.clone()];
        Self { start, bits_left: f64::INFINITY, latest, marks, last_match: 0 }
    }

    pub(super) fn work(&self) -> u64 {
        self.latest.work
    }

    pub(super) fn position(&self) -> &Position {
        &self.latest.position
    }

    /// Notes that the scan has come to `now`, on its way to either of `lengths`.
    pub(super) fn update(&mut self, work: u64, now: &Position, lengths: &Position) {
        if now.matched != self.latest.position.matched {
            self.last_match = work;
        }
        // However little of the pattern is left, a letter long waited for may take as long again.
        let waited = ((work - self.last_match) as f64 / work.max(1) as f64).log2();
        let [in_pattern, in_text] = bits_left(&self.start, now, lengths);
        self.bits_left = in_pattern.max(waited).min(in_text);
        let [in_pattern, in_text] = bits_left(&self.marks[1].position, now, lengths);
        self.latest = Mark { work, position: now.clone(), recent_bits: in_pattern.min(in_text) };
        if work / 2 >= self.marks[0].work {
            self.marks.swap(0, 1);
            self.marks[0] = self.latest.clone();
        }
    }

    pub(super) fn start(&self) -> &Position {
        &self.start
    }

    /// The logarithm of the text's letters that a unit of work has passed lately.
    pub(super) fn speed(&self) -> f64 {
        let before = &self.marks[1];
        let letters = &self.latest.position.scanned - &before.position.scanned;
        log2(&letters) - ((self.latest.work - before.work).max(1) as f64).log2()
    }

    /// The work still to do at a steady pace, which streaming keeps.
    pub(super) fn work_left(&self) -> f64 {
        self.work().max(1) as f64 * self.bits_left.exp2()
    }

    /// Jumping speeds up as its cache fills, and stalls where the words stop being alike. So this goes
    /// by the way that the last doublings of the work have made, and by how that has grown.
    pub(super) fn is_hopeless(&self) -> bool {
        let Mark { work, recent_bits, .. } = &self.latest;
        let before = &self.marks[1];
        let gain =
            (before.recent_bits - recent_bits) / (*work as f64 / before.work.max(1) as f64).log2();
        let gain = if gain.is_finite() { gain.max(1.0) } else { 1.0 };
        *recent_bits > MOST_DOUBLINGS * gain
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_stuck_at_the_last_letter_is_not_nearly_done() {
        let at = |matched: u32, scanned: u32| Position::new(matched, scanned);
        let lengths = at(1000, 50_000_000);
        let mut pace = Pace::new(at(0, 0));
        pace.update(10_000, &at(999, 20_000), &lengths);
        assert!(pace.work_left() < 11.0);
        pace.update(1_010_000, &at(999, 2_020_000), &lengths);
        assert_eq!(pace.work_left().round(), 1e6);
    }

    #[test]
    fn a_scan_that_stalls_half_way_is_hopeless() {
        let at = |letters: u128| Position::new(letters, letters);
        let hopes = [1 << 99, 0].map(|leap| {
            let mut pace = Pace::new(at(0));
            let way = |work: u64| {
                if leap > 0 { leap + u128::from(work) } else { u128::from(work).pow(2) }
            };
            (0..45).for_each(|bits| pace.update(1 << bits, &at(way(1 << bits)), &at(1 << 100)));
            pace.is_hopeless()
        });
        assert_eq!(hopes, [true, false]);
    }

    #[test]
    fn a_scan_that_gains_a_bit_for_each_step_is_promising_however_far_it_has_to_go() {
        let at = |bits: u64| Position::new(UBig::ONE << bits as usize, UBig::ONE << bits as usize);
        let mut pace = Pace::new(Position::default());
        (1..=64).for_each(|work| pace.update(work, &at(work), &at(250)));
        assert!(!pace.is_hopeless());
    }
}
