use slp_core::{Control, UBig};
use slp_testkit::{Rng, Sample, alphabet, for_seeds, scan};

use super::pairs::Pairs;
use super::pass::Pass;
use super::rates::Rates;
use crate::number::Number;
use crate::prover::{Finding, Prover};
use crate::words::Position;

struct Case {
    pattern: Sample,
    text: Sample,
    start: (usize, usize),
    end: (UBig, UBig),
    memory: usize,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let letters = alphabet(rng);
        let mut word = || {
            if rng.bool() {
                Sample::random(rng, letters, 30_000)
            } else {
                Sample::mixed(rng, letters, 30_000)
            }
        };
        let (pattern, text) = (word(), word());
        let start = if rng.bool() {
            (rng.usize(..=pattern.word.len()), rng.usize(..=text.word.len()))
        } else {
            (0, 0)
        };
        let (matched, scanned) = scan(&pattern.word[start.0..], &text.word[start.1..]);
        let end = ((start.0 + matched).into(), (start.1 + scanned).into());
        Self { pattern, text, start, end, memory: [1 << 30, 64 << 10, 2000, 0][rng.usize(..4)] }
    }

    fn pass<N: Number>(&self) -> Pass<N> {
        let [pattern, text] = [&self.pattern, &self.text]
            .map(|sample| Pairs::of(&sample.grammar, Control::default()).unwrap());
        Pass::new(pattern, text, self.memory)
    }

    /// Returns whether the bound is strict.
    fn holds(&self, is_lower: bool, matched: &UBig, scanned: &UBig) -> bool {
        let holds = if is_lower {
            *matched <= self.end.0 && *scanned >= self.end.1
        } else {
            *matched >= self.end.0 && *scanned <= self.end.1
        };
        assert!(
            holds,
            "{:?} is not bounded by {:?}, lower: {is_lower}",
            self.end,
            (matched, scanned)
        );
        (matched, scanned) != (&self.end.0, &self.end.1)
    }
}

/// Returns how many passes had near hits, and how many of those missed the scan's end.
fn check_passes<N: Number>(case: &Case, rng: &mut Rng) -> (u32, u32) {
    let (mut pass, mut near, mut strict) = (case.pass::<N>(), 0, 0);
    for precision in [0, 1, 2, 3, 5, 8, 16, 4] {
        for is_lower in [true, false] {
            pass.begin(is_lower, precision);
            pass.enter(pass.text.suffix(&case.start.1.into()), N::from_usize(case.start.0));
            let slice = 1 << rng.usize(..20);
            while !pass.run(pass.work() + slice) {}
            let is_strict = case.holds(
                is_lower,
                &pass.at.to_big(),
                &(pass.text.total_length() - pass.letters_left()),
            );
            assert!(pass.near_hits > 0 || !is_strict);
            assert!(precision < 16 || pass.near_hits == 0);
            (near, strict) = (near + u32::from(pass.near_hits > 0), strict + u32::from(is_strict));
        }
    }
    assert!(pass.memo.usage.most_bytes <= case.memory);
    (near, strict)
}

#[test]
fn passes_bound_the_plain_scan_at_every_precision() {
    let (mut near, mut strict) = (0, 0);
    for_seeds(1200, |rng| {
        let check = [
            check_passes::<u128>,
            check_passes::<crate::number::Wide<384, 6>>,
            check_passes::<UBig>,
        ][rng.usize(..3)];
        let counts = check(&Case::random(rng), rng);
        (near, strict) = (near + counts.0, strict + counts.1);
    });
    assert!(
        near > 2000 && strict > 2000,
        "only {near} passes had near hits, and {strict} were off"
    );
}

#[test]
fn rates_bound_the_plain_scan_at_every_scale() {
    let mut telling = 0;
    for_seeds(1500, |rng| {
        let case = Case::random(rng);
        let (mut rates, start) =
            (Rates::new(case.pass::<u128>()), Position::new(case.start.0, case.start.1));
        for is_lower in [true, false] {
            let scale = rng.u32(1..10);
            if rates.begin(is_lower, rng.u32(1..=scale), scale).is_none() {
                continue;
            }
            let end = loop {
                if let Finding::AtLeast(end) | Finding::AtMost(end) =
                    rates.run(1 << 14, &start).unwrap()
                {
                    break end;
                }
            };
            case.holds(is_lower, &end.matched, &end.scanned);
            telling += u32::from(is_lower && end.matched > start.matched);
        }
    });
    assert!(telling > 200, "only {telling} lower bounds said anything");
}
