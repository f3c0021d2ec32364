//! Verdicts on ordinary words, and what is said about them.

mod structured;
mod tables;
mod truth;

use serde_json::{Value, json};
use slp_core::UBig;
use slp_testkit::{rows, shared};

use crate::shell::Shell;

const WORDS: &str = "slp-gen word fibonacci 141 -o short.slp; slp-gen word fibonacci 143 -o long.slp; slp-gen word thue-morse 100 -o text.slp";

fn bounds(answer: &Value, field: &str) -> [UBig; 2] {
    [0, 1].map(|end| answer[field][end].as_str().unwrap().parse().unwrap())
}

#[test]
fn every_shared_pair_is_decided_on_one_thread_and_on_two() {
    let Some(table) = shared("cases/pairs/answers.tsv") else { return };
    let shell = Shell::new();
    shell.link(table.parent().unwrap(), "pairs");
    for row in rows(&table) {
        // The two open pairs are a no, as their certificates show.
        let name = &row[0];
        let embeds = row[1] == "true";
        let alone = (row[2] == "bounds").then_some("--engine bounds");
        for flags in ["--threads 1", "--threads 2"].into_iter().chain(alone) {
            let answer = shell.json(
                &format!(
                    "slp-embed pairs/{name}.pattern.slp pairs/{name}.text.slp --verdict {flags}"
                ),
                (!embeds).into(),
            );
            assert_eq!(answer["embeds"], embeds, "{name} {flags}");
        }
    }
}

#[test]
fn each_proof_is_named_and_inexact_figures_are_ranges() {
    let shell = Shell::after(&format!(
        "{WORDS}; slp-convert text.slp zeros.slp --map 1=0 --length 900000000000000000000000000000"
    ));
    let cases = [
        ("text.slp short.slp", 1, "lengths"),
        ("zeros.slp text.slp", 1, "letters"),
        ("--string 0110 text.slp", 0, "scan"),
        ("short.slp text.slp", 0, "bounds"),
        ("long.slp text.slp", 1, "bounds"),
    ];
    for (words, status, proof) in cases {
        assert_eq!(shell.json(&format!("slp-embed {words} --verdict"), status)["proof"], proof);
    }
    let easy = shell.json("slp-embed --string 0110 text.slp --verdict", 0);
    assert_eq!((&easy["scanned"], &easy["scanned_bounds"]), (&json!("4"), &json!(["4", "4"])));
    assert_eq!(shell.json("slp-embed short.slp text.slp --verdict", 0)["scanned"], Value::Null);
    let prose = shell.ok("slp-embed short.slp text.slp --stats");
    for part in ["yes: ", "% to ", "proof    bounds: ", "--exact", "spent    jump: "] {
        assert!(prose.contains(part), "{prose}");
    }
    shell.fails("slp-embed short.slp text.slp --engine bounds --exact", &["no exact figures"]);
}

#[test]
fn within_narrows_both_ranges() {
    let shell = Shell::after(WORDS);
    for (pattern, status) in [("short", 0), ("long", 1)] {
        let answer = shell.json(&format!("slp-embed {pattern}.slp text.slp --within 3"), status);
        for [low, high] in ["matched_bounds", "scanned_bounds"].map(|field| bounds(&answer, field))
        {
            assert!(low <= high && high * 100u8 <= low * 103u8, "{answer}");
        }
    }
}

#[test]
fn a_run_on_one_thread_repeats_step_for_step() {
    let shell = Shell::after(WORDS);
    let [first, second] = [(); 2].map(|()| {
        let mut answer = shell
            .json("slp-embed long.slp text.slp --within 10 --threads 1 --memory 1MiB --stats", 1);
        answer["stats"]["seconds"].take();
        answer
    });
    assert_eq!(first, second);
    assert!(first["stats"]["methods"].as_array().unwrap().len() > 3);
}

#[test]
fn json_stays_exact_and_a_stopped_run_has_bounds_or_names_the_verdict() {
    let shell = Shell::after(&format!("{WORDS}; slp-gen random --variables 90 --bits 90 -o x"));
    let ran = shell.run("slp-embed short.slp text.slp --json --timeout 0.3");
    assert!(
        ran.status == 3 && ran.stderr.contains("--verdict") && !ran.stdout.contains("proof"),
        "{ran:?}"
    );
    let answer = shell.json("slp-embed x.pattern.slp x.text.slp --verdict --timeout 0.3", 3);
    let [low, high] = bounds(&answer, "matched_bounds");
    assert!(
        answer["proof"].is_null() && answer["matched"].is_null() && UBig::ZERO < low && low < high
    );
}

#[test]
fn independent_parts_of_a_formula_cost_no_more_than_their_sum() {
    let shell = Shell::new();
    let list =
        |first: u32| (first..first + 60).map(|variable| format!("{variable} ")).collect::<String>();
    let clauses: String =
        (1..=60).map(|x| format!("{x} -{} 0\n-{x} {} 0\n", x + 60, x + 60)).collect();
    for (prefix, status) in [
        (format!("a {}0\ne {}0", list(1), list(61)), 0),
        (format!("e {}0\na {}0", list(61), list(1)), 1),
    ] {
        shell.write("parts.cnf", format!("p cnf 120 120\n{prefix}\n{clauses}"));
        shell.ok("slp-gen qbf parts.cnf -o x");
        let answer = shell.json("slp-embed x.pattern.slp x.text.slp --stats", status);
        assert!(answer["stats"]["steps"].as_u64().unwrap() < 1_000_000);
    }
}
