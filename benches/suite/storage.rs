//! Opening large grammars.

use slp_core::{Builder, Grammar, Symbol};
use slp_testkit::Rng;

use crate::measure::{Bench, Cost};
use crate::table::{rounded, row, versus};

/// Pairs of symbols drawn from all that came before, the worst case for the processor's caches, and
/// a start rule of those left over.
fn random_grammar(rules: usize) -> Grammar {
    let mut builder = Builder::new();
    let mut rng = Rng::with_seed(1);
    let mut symbols: Vec<Symbol> = (0..=255).map(Symbol::from).collect();
    let mut used = vec![false; symbols.len() + rules - 1];
    for _ in 1..rules {
        let pair = [(); 2].map(|()| symbols[rng.usize(..symbols.len())]);
        pair.iter().for_each(|symbol| used[symbol.index()] = true);
        symbols.push(builder.concat(&pair).unwrap());
    }
    symbols.retain(|symbol| !used[symbol.index()]);
    let start = builder.concat(&symbols).unwrap();
    builder.finish(start).unwrap()
}

/// Each rule extends the one before by a letter or by a short rule, as in a history of edits.
fn deep_grammar(rules: usize) -> Grammar {
    let mut builder = Builder::new();
    let mut rng = Rng::with_seed(1);
    let mut short: Vec<Symbol> = (0..=255).map(Symbol::from).collect();
    let mut last = Symbol::from(0);
    for _ in 0..rules {
        last = builder.concat(&[last, short[rng.usize(..short.len())]]).unwrap();
        short.extend((short.len() < 300).then_some(last));
    }
    builder.finish(last).unwrap()
}

pub(crate) fn run() {
    opening("scattered", random_grammar);
    opening("deep", deep_grammar);
    refusing();
}

fn opening(shape: &str, make: fn(usize) -> Grammar) {
    let bench = Bench::new();
    let sizes = [("tiny", 10), ("small", 1_000_000), ("large", 10_000_000)];
    let [tiny, small, large] = sizes.map(|(stem, rules)| {
        let grammar = make(rules);
        for extension in ["slp", "slpb"] {
            slp_store::save(
                &grammar,
                bench.path(&format!("{stem}.{extension}")),
                &Default::default(),
            )
            .unwrap();
        }
        ["slpb --no-verify", "slpb", "slp"].map(|ending| {
            let cost = bench.time(&format!("slp-inspect {stem}.{ending} --json"));
            assert_eq!(bench.json()["length"], grammar.length().to_string());
            assert_eq!(bench.json()["rules"], rules);
            cost
        })
    });
    versus(&format!("ten million {shape} rules, `--no-verify`"), large[0], "ten rules", tiny[0]);
    let rate = |file, cost: Cost| {
        let megabytes = bench.size(file) as f64 / 1e6;
        format!("{} MB at {} MB/s", rounded(megabytes), rounded(megabytes / cost.seconds))
    };
    versus(
        &format!("verified, {}", rate("large.slpb", large[1])),
        large[1],
        "a million rules",
        small[1],
    );
    versus(
        &format!("as text, {}", rate("large.slp", large[2])),
        large[2],
        "a million rules",
        small[2],
    );
}

fn refusing() {
    let bench = Bench::new();
    let doubling: String = (1..500_000).map(|i| format!("X{i} -> X{0} X{0}\n", i - 1)).collect();
    let refusals = [
        ("500,000 doublings", format!("X0 -> a\n{doubling}")),
        (
            "a million parentheses",
            format!("S -> {}a{}", "(".repeat(1_000_000), ")".repeat(1_000_000)),
        ),
        ("an exponent of ten million digits", format!("S -> a^{}", "9".repeat(10_000_000))),
    ];
    for (what, text) in refusals {
        bench.write("refused.slp", text);
        row(&format!("refusing {what}"), bench.once("slp-inspect refused.slp", &[2]));
    }
}
