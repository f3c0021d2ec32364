//! The benchmark: `cargo bench --bench suite`, or with `-- GROUP...` for some of it.
//!
//! Every answer is checked, and every baseline runs beside what it is compared with.
//! `docs/benchmarks.md` has the method and the current figures.

mod baselines;
mod compression;
mod manual;
mod measure;
mod reduction;
mod storage;
mod table;
mod words;

const GROUPS: [(&str, fn()); 12] = [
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

fn main() {
    measure::launch_if_asked();
    let (flags, chosen): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with('-'));
    // `cargo test --all-targets` runs this too, unoptimised.
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    let names = GROUPS.map(|(name, _)| name);
    assert!(chosen.iter().all(|name| names.contains(&name.as_str())), "the groups are {names:?}");
    for (name, run) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            table::begin(name);
            run();
        }
    }
}
