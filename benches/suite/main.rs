//! The benchmark: `cargo bench --bench suite`, or with `-- GROUP...` for some of it.
//!
//! Every answer is checked, and every baseline runs beside what it is compared with.
//! `docs/benchmarks.md` has the method and the current figures.

mod baselines;
mod certificates;
mod collections;
mod compression;
mod manual;
mod margins;
mod measure;
mod pairs;
mod questions;
mod reduction;
mod related;
mod storage;
mod strategy;
mod structured;
mod table;
mod verdicts;
mod words;

const GROUPS: [(&str, fn()); 21] = [
    ("verdicts", verdicts::run),
    ("related", related::run),
    ("structured", structured::run),
    ("engines", structured::engines),
    ("margins", margins::run),
    ("strategy", strategy::run),
    ("certificates", certificates::run),
    ("collections", collections::run),
    ("questions", questions::run),
    ("model", reduction::against_the_model),
    ("hard", reduction::hard_instances),
    ("qbf", reduction::formulas),
    ("generate", reduction::generating),
    ("stream", words::random),
    ("slow", words::slow),
    ("manual", manual::queries),
    ("patterns", manual::plain_patterns),
    ("access", manual::random_access),
    ("storage", storage::run),
    ("compress", compression::run),
    ("hard-48", reduction::hardest),
];

/// This runs only if it is named, since it takes gigabytes.
const ON_REQUEST: [(&str, fn()); 1] = [("hard-56", reduction::beyond_the_cases)];

fn main() {
    measure::launch_if_asked();
    let (flags, chosen): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with('-'));
    // `cargo test --all-targets` runs this too, unoptimised.
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    let groups = || GROUPS.iter().chain(&ON_REQUEST);
    let names: Vec<_> = groups().map(|&(name, _)| name).collect();
    assert!(chosen.iter().all(|name| names.contains(&name.as_str())), "the groups are {names:?}");
    for &(name, run) in groups() {
        let is_default = GROUPS.iter().any(|group| group.0 == name);
        let is_named = chosen.iter().any(|chosen| chosen == name);
        if is_named || chosen.is_empty() && is_default {
            table::begin(name);
            run();
        }
    }
}
