//! Strategies, beside the verdicts that they explain.

use slp_testkit::shared;

use crate::measure::Bench;
use crate::pairs::FILES;
use crate::table::versus;

pub(crate) fn run() {
    let bench = Bench::new();
    for name in ["hard-32", "hard-40"] {
        let Some(path) = shared(&format!("cases/qss/{name}.qss")) else { return };
        bench.copy_in(&path, "x.qss");
        bench.run("slp-gen qss x.qss -o x");
        let verdict = bench.time(&format!("slp-embed {FILES}"));
        let strategy = bench.time("slp-gen trace x.qss --strategy --json");

        let formula = slp_store::open_subset_sum_with(&path, Default::default()).unwrap().value;
        let report = bench.json();
        let choices = report["strategy"][0]["choices"].as_str().unwrap().chars();
        let chosen = formula.variables().iter().zip(choices).filter(|(_, digit)| *digit == '1');
        let sum: slp_core::UBig = chosen.map(|((_, weight), _)| weight).sum();
        assert_eq!(sum, *formula.target());
        versus(&format!("the subset of `{name}`"), strategy, "its verdict", verdict);
    }
}
