//! The published cases, through `slp-gen` and then `slp-embed`.

use serde_json::Value;
use slp_testkit::{rows, shared};

use crate::shell::Shell;

const CHECK: &str = "slp-embed x.pattern.slp x.text.slp";

fn status(truth: &str) -> i32 {
    i32::from(truth == "false")
}

fn assert_few_steps(answer: &Value, model_steps: &str) {
    let steps = answer["stats"]["steps"].as_u64().unwrap();
    let model = model_steps.parse::<u64>().unwrap();
    assert!((1..=2 * model).contains(&steps), "{steps} steps against the model's {model}");
}

#[test]
fn subset_sum_cases_are_right_in_at_most_twice_the_models_steps() {
    let Some(table) = shared("cases/qss/answers.tsv") else { return };
    let shell = Shell::new();
    shell.link(table.parent().unwrap(), "cases");
    let cases: Vec<_> = rows(&table).into_iter().filter(|row| row[4] != "-").collect();
    assert_eq!(cases.len(), 9);
    for row in cases {
        for flags in ["", "--chomsky"] {
            shell.ok(&format!("slp-gen qss cases/{} -o x {flags}", row[0]));
            let answer = shell.json(&format!("{CHECK} --engine jump --stats"), status(&row[1]));
            assert_eq!([&answer["pattern_length"], &answer["text_length"]], [&row[2], &row[3]]);
            assert_few_steps(&answer, &row[4]);
        }
    }
}

#[test]
fn word_cases_are_right_in_at_most_twice_the_models_steps() {
    let Some(table) = shared("cases/words/answers.tsv") else { return };
    let shell = Shell::new();
    shell.link(table.parent().unwrap(), "cases");
    for row in rows(&table) {
        let command = format!("slp-embed cases/{} cases/{} --engine jump --stats", row[0], row[1]);
        let answer = shell.json(&command, status(&row[2]));
        assert_eq!(answer["matched"], row[3]);
        assert_few_steps(&answer, &row[6]);
    }
}

#[test]
fn public_formulas_are_right() {
    let Some(table) = shared("data/qbf/answers.tsv") else { return };
    let shell = Shell::new();
    shell.link(table.parent().unwrap(), "cases");
    for row in rows(&table) {
        let generated = shell.run(&format!("slp-gen qbf cases/{} -o x", row[0]));
        assert_eq!(generated.status, 0, "{generated:?}");
        if row[4].contains("header-clause-mismatch") || row[4].contains("variable-above-header") {
            assert!(generated.stderr.starts_with("warning:"), "{row:?}");
        }
        assert_eq!(shell.run(CHECK).status, status(&row[1]), "{row:?}");
    }
}

#[test]
fn public_subset_sums_are_right() {
    let Some(table) = shared("data/subset-sum.tsv") else { return };
    let shell = Shell::new();
    for row in rows(&table) {
        shell.ok(&format!(
            "slp-gen qss --target {} --weights '{}' -o x",
            row[1],
            row[2].replace(' ', ",")
        ));
        assert_eq!(shell.run(CHECK).status, status(&row[3]), "{row:?}");
    }
}

#[test]
fn the_lua_manual_is_compressed_searched_and_compared() {
    let Some(large) = shared("data/grammars/large") else { return };
    let shell = Shell::new();
    shell.link(&large, "large");
    shell.ok("slp-inspect expand large/lua-manual.repair | slp-convert - ours.slpb --from raw");
    assert!(shell.json("slp-inspect ours.slpb", 0)["size"].as_u64().unwrap() <= 117_000);
    for other in ["ours.slpb", "large/lua-manual.bigrepair.C"] {
        let answer = shell.json(&format!("slp-inspect equal large/lua-manual.repair.R {other}"), 0);
        assert_eq!(answer["common_prefix"], "51991208");
    }
    let by_grep = shell.ok("slp-inspect expand ours.slpb | grep -ao metatables | wc -l");
    assert_eq!(shell.json("slp-inspect find metatables ours.slpb", 0)["count"], by_grep.trim());
}

#[test]
fn windows_in_the_event_trace_equal_a_scan() {
    let Some(grammars) = shared("data/grammars") else { return };
    let shell = Shell::new();
    shell.link(&grammars, "data");
    let events = shell.ok("cat data/originals/lua-touched-files.num");
    let relevant: Vec<_> =
        events.lines().enumerate().filter(|(_, e)| ["4", "6"].contains(e)).collect();
    let windows = relevant.windows(2).filter(|pair| (pair[0].1, pair[1].1) == ("4", "6"));
    let expected: String =
        windows.map(|pair| format!("{} {}\n", pair[0].0, pair[1].0 + 1)).collect();
    assert!(!expected.is_empty());
    for text in
        ["repair-int/lua-touched-files.u32.R", "originals/lua-touched-files.u32 --text-format u32"]
    {
        assert_eq!(
            shell.ok(&format!("slp-embed --expr '<4> <6>' --windows --list data/{text}")),
            expected
        );
    }
}
