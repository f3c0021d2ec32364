use slp_core::{Control, UBig};
use slp_testkit::{Rng, for_seeds};

use super::pass::Pass;
use crate::decide::prover::Side;
use crate::support::number::{Number, Wide};
use crate::support::words::{Position, Words};
use crate::testing::Case;

/// Returns how many passes took a bound for a value, how many of those missed the scan's end, and
/// how many diagonals they met.
fn check_passes<N: Number>(case: &Case, words: Words, rng: &mut Rng) -> [u64; 3] {
    let mut pass = Pass::<N>::new(words, |_| (), Control::default()).unwrap();
    let lengths = words.lengths();
    let mut inexact = 0;
    let mut strict = 0;
    pass.limit_memory(case.memory);
    for precision in [0, 1, 2, 3, 5, 8, 20, 4] {
        for side in [Side::Lower, Side::Upper] {
            pass.begin(side, precision);
            let legs =
                pass.text.slice(pass.text.normal.roots[0], &case.from.scanned..&lengths.scanned);
            pass.enter(legs, &case.from.matched, &lengths.matched);
            let slice = 1 << rng.usize(..20);
            while !pass.run(pass.work() + slice) {}
            let is_strict = case.is_within(
                side,
                &Position::new(pass.at.to_big(), &lengths.scanned - pass.letters_left()),
            );
            assert!(!pass.is_exact() || !is_strict);
            assert!(precision < 20 || pass.is_exact());
            inexact += u64::from(!pass.is_exact());
            strict += u64::from(is_strict);
        }
    }
    assert!(pass.spent().cache.most_bytes <= case.memory);
    [inexact, strict, pass.diagonals]
}

#[test]
fn passes_bound_the_plain_scan_at_every_precision_on_either_parse() {
    let mut totals = [0; 3];
    for_seeds(1200, |rng| {
        let check = [check_passes::<u128>, check_passes::<Wide<512, 8>>, check_passes::<UBig>]
            [rng.usize(..3)];
        let case = Case::random(rng);
        let grammars =
            if rng.bool() { case.recompressed().grammars } else { case.grammars.clone() };
        let counts = check(&case, Words::of(&grammars), rng);
        totals = [0, 1, 2].map(|index| totals[index] + counts[index]);
    });
    let [inexact, strict, diagonals] = totals;
    assert!(
        inexact > 2000 && strict > 1000,
        "only {inexact} passes lost anything, and {strict} were off"
    );
    assert!(diagonals > 100_000, "only {diagonals} diagonals were met");
}
