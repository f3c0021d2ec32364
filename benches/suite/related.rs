//! Words that resemble each other, and pairs with little margin, with default flags.

use slp_core::UBig;
use slp_testkit::Rng;

use crate::measure::{Bench, Cost};
use crate::pairs::{self, FILES};
use crate::table::{row, versus_earlier};

pub(crate) fn run() {
    let bench = Bench::new();
    for (source, pairs) in
        [("seeded", pairs::seeded(&bench)), ("shared", pairs::shared(&bench, "related"))]
    {
        // The costs of the pairs with a yes, with a no, and with a periodic text under `--exact`.
        let mut costs: [Vec<(&str, Cost)>; 3] = Default::default();
        let mut open = Vec::new();
        let mut sums = [Some(Cost::of_seconds(0.0)); 2];
        for pair in &pairs {
            let command = format!("slp-embed {} --timeout 5", pair.files);
            let (cost, status) = bench.with_status(&command, &pair.statuses());
            if status == 3 {
                open.push(&*pair.name)
            } else {
                costs[status as usize].push((&pair.name, cost));
                // A pair that the earlier release cannot decide counts with its time limit.
                let earlier = bench.earlier_once(&command, &[status, 3]);
                for (sum, cost) in sums.iter_mut().zip([Some(cost), earlier]) {
                    *sum = sum.zip(cost).map(|(sum, cost)| sum.then(cost));
                }
            }
            if pair.name.starts_with("cycle") || pair.name.contains("Periodic") {
                costs[2].push((
                    &pair.name,
                    bench.once(&format!("slp-embed {} --exact", pair.files), &[status]),
                ));
            }
        }
        for (kind, mut costs) in
            ["with a yes", "with a no", "with a periodic text, `--exact`"].into_iter().zip(costs)
        {
            costs.sort_by(|a, b| b.1.seconds.total_cmp(&a.1.seconds));
            for (place, (name, cost)) in costs.iter().take(3).enumerate() {
                row(
                    &format!(
                        "`{name}`, slowest {} of {} {source} pairs {kind}",
                        place + 1,
                        costs.len()
                    ),
                    *cost,
                );
            }
        }
        if let [Some(ours), theirs] = sums {
            versus_earlier(
                &format!("all {} that are decided", pairs.len() - open.len()),
                ours,
                theirs,
            );
        }
        open.iter().for_each(|name| row(&format!("`{name}`, undecided"), Cost::of_seconds(5.0)));
    }

    for (bits, part, whole, status) in
        [(100, 6465u32, 10_000u32, 0), (100, 6468, 10_000, 1), (4000, 1, 8, 0)]
    {
        pairs::fibonacci_in_thue_morse(&bench, bits, &((UBig::ONE << bits) * part / whole));
        row(
            &format!("Fibonacci at {part}/{whole} of Thue-Morse, 2^{bits} letters"),
            bench.time_to(&format!("slp-embed {FILES}"), status),
        );
    }
    plain_patterns(&bench);
}

fn plain_patterns(bench: &Bench) {
    let rng = &mut Rng::with_seed(1);
    let mut draw = |count, choices: [&'static str; 2]| {
        (0..count).map(|_| choices[rng.usize(..2)]).collect::<Vec<_>>()
    };
    bench.write("x.pattern.slp", format!("S -> \"{}\"", draw(200_000, ["c", "d"]).concat()));
    let items = draw(200_000, ["A", "B"]);
    let deep: String = items[..100_000]
        .iter()
        .enumerate()
        .map(|(level, item)| format!("X{} -> {item} X{level}\n", level + 1))
        .collect();
    let texts = [
        ("one rule of 200,000 items", format!("X -> {} c d\n", items.join(" "))),
        ("a text 100,000 rules deep", format!("X0 -> c d\n{deep}X -> X100000\n")),
    ];
    for (name, rules) in texts {
        bench.write(
            "x.text.slp",
            format!("start S\nA -> a^1000\nB -> b^1000\nS -> X^1000000000000\n{rules}"),
        );
        row(
            &format!("a plain pattern of 200,000 letters in {name}"),
            bench.time(&format!("slp-embed {FILES}")),
        );
    }
    let records: String =
        (0..2000).map(|more| format!("record -> b a^{}\n", 10_000_000 + more)).collect();
    bench.write("x.text.slp", format!("records lines\n{records}"));
    row("`a^1000000` in 2,000 records", bench.time("slp-embed --expr a^1000000 x.text.slp"));
}
