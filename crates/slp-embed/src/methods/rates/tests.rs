use slp_testkit::for_seeds;

use crate::decide::prover::{Bound, Finding, Side, Situation};
use crate::decide::reason::Parse;
use crate::testing::{Case, findings};

#[test]
fn rates_bound_the_plain_scan_at_every_level() {
    let mut telling = 0;
    for_seeds(1500, |rng| {
        let case = Case::random(rng);
        let mut rates = case.begin(super::candidate(case.words(), Parse::Given));
        let further_threads = rng.usize(..3);
        let situation =
            Situation { reached: case.from.clone(), further_threads, ..Situation::default() };
        for finding in findings(&mut *rates, &situation) {
            let Finding::Bounds(bounds) = finding else { panic!("rates give bounds") };
            for Bound { side, end, .. } in bounds {
                case.is_within(side, &end);
                telling += u32::from(side == Side::Lower && end.matched > case.from.matched);
            }
        }
        assert!(rates.spent().cache.most_bytes <= 2 * case.memory + (1 << 14));
    });
    assert!(telling > 1000, "only {telling} lower bounds said anything");
}
