use slp_core::Control;
use slp_testkit::for_seeds;

use super::Rates;
use crate::decide::prover::{Bound, Finding, Prover, Side, Situation};
use crate::decide::reason::Parse;
use crate::testing::{Case, findings};

#[test]
fn rates_bound_the_plain_scan_at_every_scale() {
    let mut telling = 0;
    for_seeds(1500, |rng| {
        let case = Case::random(rng);
        let mut rates =
            Rates::new(case.words(), Parse::Given, rng.u32(1..6), Control::default()).unwrap();
        rates.limit_memory(case.memory);
        for finding in
            findings(&mut rates, &Situation { reached: case.from.clone(), ..Situation::default() })
        {
            let Finding::Bounds(bounds) = finding else { panic!("rates give bounds") };
            for Bound { side, end, .. } in bounds {
                case.is_within(side, &end);
                telling += u32::from(side == Side::Lower && end.matched > case.from.matched);
            }
        }
    });
    assert!(telling > 1000, "only {telling} lower bounds said anything");
}
