//! The scan on tables, at sizes where it leads.

use crate::certificates::certify;
use crate::shell::Shell;

const FILES: &str = "x.pattern.slp x.text.slp";

fn work_of_tables(answer: &serde_json::Value) -> u64 {
    let methods = answer["stats"]["methods"].as_array().unwrap();
    let tables = methods.iter().find(|spent| spent["method"] == "tables");
    tables.map_or(0, |spent| spent["work"].as_u64().unwrap())
}

#[test]
fn formulas_have_the_evaluators_answers_with_any_memory_and_threads() {
    for (formula, truth) in [
        ("--variables 36 --bits 36 --seed 1 --plant", Some(true)),
        ("--variables 36 --bits 40 --seed 2", None),
        ("--variables 36 --bits 24 --seed 3 --quantifiers AEEEEEEEEEEE", None),
        ("--variables 36 --bits 36 --seed 4 --plant --chomsky", Some(true)),
    ] {
        let shell = Shell::after(&format!("slp-gen random {formula} -o x"));
        let evaluated = shell.run("slp-gen trace x.qss --depth 0 --json");
        let evaluated: serde_json::Value = serde_json::from_str(&evaluated.stdout).unwrap();
        let embeds =
            evaluated["steps"].as_array().unwrap().last().unwrap()["result"].as_bool().unwrap();
        assert!(truth.is_none_or(|truth| truth == embeds));
        let answers = ["--threads 1", "--threads 2", "--threads 5", "--memory 2MiB"].map(|flags| {
            shell.json(&format!("slp-embed {FILES} --stats {flags}"), (!embeds).into())
        });
        for answer in &answers {
            assert_eq!(
                [&answer["matched"], &answer["scanned"]],
                [&answers[0]["matched"], &answers[0]["scanned"]]
            );
        }
        assert!(truth.is_none() || work_of_tables(&answers[0]) > 1 << 20, "{formula}");
    }
}

#[test]
fn exact_figures_of_morphic_words_lie_within_the_rates_and_survive_a_stop() {
    let shell = Shell::after(
        "slp-gen word fibonacci 69 -o x.pattern.slp; slp-gen word thue-morse 48 -o x.text.slp",
    );
    let whole = shell.json(&format!("slp-embed {FILES} --stats --threads 1"), 1);
    assert!(work_of_tables(&whole) > 1 << 24, "{whole}");
    let number = |value: &serde_json::Value| value.as_str().unwrap().parse::<u64>().unwrap();
    let rough = shell.json(&format!("slp-embed {FILES} --engine bounds --within 0.01"), 1);
    let range = number(&rough["matched_bounds"][0])..=number(&rough["matched_bounds"][1]);
    assert!(range.contains(&number(&whole["matched"])));

    let stopped = shell.run(&format!("slp-embed {FILES} --json --timeout 0.1"));
    let stopped: serde_json::Value = serde_json::from_str(&stopped.stdout).unwrap();
    let [matched, scanned] =
        ["matched", "scanned"].map(|field| stopped[field].as_str().unwrap_or("0"));
    let continued = shell
        .json(&format!("slp-embed {FILES} --pattern-start {matched} --text-start {scanned}"), 1);
    assert_eq!(continued["matched"], whole["matched"]);
}

#[test]
fn a_verdict_by_tables_is_certified() {
    let shell = Shell::after("slp-gen random --variables 32 --bits 32 --seed 5 --plant -o x");
    assert!(certify(&shell, FILES, "--threads 1"));
}

#[test]
fn a_narrow_margin_is_certified() {
    let shell = Shell::after(
        "slp-gen word fibonacci 144 -o f.slp; slp-gen word thue-morse 100 -o x.text.slp",
    );
    // The rate is 0.6466359, and these are 0.6460 and 0.6473 of the text's length.
    for (length, embeds) in
        [("818902287747436193366862270672", true), ("820550233527732891588807984839", false)]
    {
        shell.ok(&format!("slp-convert f.slp x.pattern.slp --length {length}"));
        assert_eq!(certify(&shell, FILES, "--threads 1"), embeds);
    }
}
