//! Pairs whose verdict a person sees, and the default engine beside the best one.

use slp_core::Grammar;
use slp_testkit::Rng;
use slp_testkit::structured::Structure;

use crate::measure::{Bench, Cost, checked};
use crate::pairs::{self, Pair};
use crate::table::{row, versus};

fn seeded(bench: &Bench) -> Vec<Pair> {
    let pair = |(structure, seed): (Structure, u64)| {
        let grammars = structure.pair(&mut Rng::with_seed(seed), 100);
        Pair::saved(bench, format!("{structure:?}-{seed}"), Some(structure.embeds()), grammars)
    };
    Structure::ALL
        .into_iter()
        .flat_map(|structure| [(structure, 1), (structure, 2)])
        .map(pair)
        .collect()
}

pub(crate) fn run() {
    let bench = Bench::new();
    for pair in pairs::shared(&bench, "structured").into_iter().chain(seeded(&bench)) {
        let status = (pair.embeds == Some(false)).into();
        let command = format!("slp-embed {} --timeout 10", pair.files);
        let (deciding, found) = bench.with_status(&command, &pair.statuses());
        if found != status {
            row(&format!("`{}`, undecided", pair.name), deciding);
            continue;
        }
        let certifying = bench.once(&format!("{command} --certificate proof"), &[status]);
        bench.once(&format!("slp-check {} proof", pair.files), &[status]);
        versus(&format!("`{}`", pair.name), deciding, "with `--certificate`", certifying);
    }
    two_streams();
}

/// A verdict on random words, which only the stream can give.
fn two_streams() {
    const LETTERS: usize = 1 << 28;
    let rng = &mut Rng::with_seed(1);
    let mut word = |length: usize| {
        let bytes: Vec<u8> = (0..length / 64)
            .flat_map(|_| {
                let bits = rng.u64(..);
                (0..64).map(move |bit| b'a' + (bits >> bit & 1) as u8)
            })
            .collect();
        Grammar::from_bytes(&bytes).unwrap()
    };
    let pattern = word(LETTERS / 2 + LETTERS / 1024);
    let text = word(LETTERS);
    let [one, two] = [1, 2].map(|threads| {
        checked(&Some(false), || {
            let options =
                slp_embed::Options::default().goal(slp_embed::Goal::Verdict).threads(threads);
            slp_embed::check(&pattern, &text, options).unwrap().embeds
        })
    });
    versus("Streaming 2^28 random letters on two threads", two, "on one", one);
}

/// The pairs on which the default is furthest behind the best `--engine`.
pub(crate) fn engines() {
    /// A default that takes no longer than this cannot be far behind.
    const SLACK: f64 = 0.05;
    /// A quicker default is mostly the exact scan's allowance, so slower ones are listed apart.
    const BEYOND_THE_ALLOWANCE: f64 = 0.4;
    let bench = Bench::new();
    let shared = ["pairs", "related", "structured"].map(|folder| pairs::shared(&bench, folder));
    let mut rows: Vec<(String, Cost, Cost)> = Vec::new();
    for pair in shared.iter().flatten() {
        let command = format!("slp-embed {} --verdict", pair.files);
        let (default, status) =
            bench.with_status(&format!("{command} --timeout 3"), &pair.statuses());
        // Only an engine that takes less than half of that time is of interest.
        let limit = (default.seconds - SLACK) / 2.0;
        if status == 3 || limit < 0.005 {
            continue;
        }
        let run = |engine| {
            bench.with_status(
                &format!("{command} --engine {engine} --timeout {limit}"),
                &[status, 3],
            )
        };
        let ended =
            ["stream", "jump", "bounds"].map(run).into_iter().filter(|&(_, own)| own == status);
        rows.extend(
            ended
                .map(|(cost, _)| cost)
                .reduce(Cost::min)
                .map(|best| (pair.name.clone(), default, best)),
        );
    }
    let ratio =
        |(_, default, best): &(String, Cost, Cost)| (default.seconds - SLACK) / best.seconds;
    rows.sort_by(|a, b| ratio(b).total_cmp(&ratio(a)));
    let (quick, slow): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|(_, default, _)| default.seconds < BEYOND_THE_ALLOWANCE);
    for (name, default, best) in quick.into_iter().take(3).chain(slow.into_iter().take(6)) {
        versus(&format!("`{name}`"), default, "the best engine", best);
    }
}
