//! Narrow ranges and exact figures on ordinary words, which the tables of exits give.

use slp_core::{Builder, Grammar, UBig};
use slp_testkit::Rng;

use crate::measure::Bench;
use crate::pairs::{self, FILES, Pair};
use crate::table::{row, versus, versus_earlier};

/// A word of about `2^bits` letters with `width` rules on each level, each two of the level below.
fn levelled(rng: &mut Rng, width: usize, bits: usize) -> Grammar {
    let mut builder = Builder::new();
    let mut level: Vec<_> = (0..width).map(|index| b"acgt"[index % 4].into()).collect();
    for _ in 0..bits {
        // Each rule is used, so that no level dies out.
        let rule = |index: usize| {
            builder.concat(&[level[index], level[(index + rng.usize(1..width)) % width]]).unwrap()
        };
        level = (0..width).map(rule).collect();
    }
    builder.finish(level[0]).unwrap()
}

/// A row for a command that may not end in time in the earlier release.
fn within(bench: &Bench, pair: &Pair, percent: &str) {
    let command = format!("slp-embed {} --within {percent} --timeout 10 --json", pair.files);
    let (ours, status) = bench.with_status(&command, &pair.statuses());
    let note = if ours.seconds >= 10.0 { ", not reached" } else { "" };
    let work = format!("`{}` with `--within {percent}`{note}", pair.name);
    if percent.parse::<f64>().unwrap() < 0.1 {
        return row(&work, ours);
    }
    versus_earlier(&work, ours, bench.earlier_once(&command, &[status]));
}

pub(crate) fn run() {
    let bench = Bench::new();
    for pair in pairs::shared(&bench, "pairs") {
        let percents: &[&str] = match &*pair.name {
            "morphic-trib-vtm" | "morphic-fib-chacon" | "morphic-tm-pd" | "sturmian-0"
            | "sturmian-1" => &["0.005", "0.001"],
            "random-0" | "random-1" | "random-2" => &["0.02"],
            "powers-0" | "powers-1" => &["0.1"],
            _ => &[],
        };
        percents.iter().for_each(|percent| within(&bench, &pair, percent));
    }
    let rng = &mut Rng::with_seed(1);
    let grammars = [levelled(rng, 5, 100), levelled(rng, 5, 100)];
    within(&bench, &Pair::saved(&bench, "five-on-a-level".into(), None, grammars), "0.2");

    pairs::fibonacci_in_thue_morse(&bench, 100, &(UBig::ONE << 99));
    let pair =
        Pair { name: "Fibonacci in Thue-Morse".into(), files: FILES.into(), embeds: Some(true) };
    ["0.1", "0.005", "0.001"].into_iter().for_each(|percent| within(&bench, &pair, percent));

    // The rate is 0.6466359, so this is a margin of 0.01%.
    pairs::fibonacci_in_thue_morse(&bench, 100, &((UBig::ONE << 100) * 646_571u32 / 1_000_000u32));
    let deciding = bench.run(&format!("slp-embed {FILES}"));
    let certifying = bench.run(&format!("slp-embed {FILES} --certificate proof"));
    let work = format!("Certifying a margin of 0.01%: {} MB", bench.size("proof") / 1_000_000);
    versus(&work, certifying, "deciding", deciding);
    row("Checking that", bench.run(&format!("slp-check {FILES} proof")));

    for bits in [50, 57] {
        pairs::fibonacci_in_thue_morse(&bench, bits, &(UBig::ONE << (bits - 1)));
        let command = format!("slp-embed {FILES} --exact");
        let ours = bench.beside_earlier(
            &format!("Exact figures of Fibonacci in Thue-Morse, 2^{bits} letters"),
            &command,
            0,
        );
        versus("the same", ours, "on one thread", bench.run(&format!("{command} --threads 1")));
    }
}
