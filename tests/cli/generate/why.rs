//! Why a formula is true or false: strategies, trees, and what the weights stand for.

use serde_json::json;

use crate::shell::{Shell, has};

const PAPER: &str = "slp-gen trace --quantifiers AE --weights 1,1 --target 1";

#[test]
fn a_strategy_has_a_line_for_each_choice_of_the_loser() {
    let shell = Shell::new();
    let cases = [
        ("--quantifiers AE --weights 1,1 --target 1", true, &[("01", "1"), ("10", "1")][..]),
        ("--quantifiers EA --weights 1,1 --target 1", false, &[("00", "0"), ("11", "2")]),
        ("--weights 3,5,9 --target 14", true, &[("011", "14")]),
        ("--weights 3,5,9 --target 14 --depth 2", true, &[("01", "5")]),
        ("--weights -3,5,-9 --target -4", true, &[("011", "-4")]),
        ("--weights '' --target 1", false, &[("", "0")]),
    ];
    for (formula, is_true, plays) in cases {
        let report = shell.json(&format!("slp-gen trace {formula} --strategy"), 0);
        let plays = plays.iter().map(|(choices, sum)| json!({"choices": choices, "sum": sum}));
        assert_eq!(report["strategy"], json!(plays.collect::<Vec<_>>()), "{formula}");
        assert_eq!(report["result"], is_true, "{formula}");
    }
    let shown = shell.ok("slp-gen trace --weights -3,5,-9 --target -4 --strategy");
    assert!(shown.ends_with("the subset is {5, -9}\n"), "{shown}");
}

#[test]
fn what_is_too_large_is_refused_with_the_depth_that_would_do() {
    let shell =
        Shell::after("slp-gen random --variables 40 --bits 1 --quantifiers AE --plant -o x");
    shell.fails("slp-gen trace x.qss --strategy", &["is true", "2^20 lines", "`--depth 32`"]);
    shell.fails("slp-gen trace x.qss --strategy --depth 33", &["`--depth 32`"]);
    assert_eq!(shell.ok("slp-gen trace x.qss --strategy --depth 32 | grep -c '^[01]'"), "65536\n");
    shell.fails("slp-gen trace x.qss --tree x.dot", &["2^40 leaves", "`--depth 10`"]);
    assert!(!shell.path("x.dot").exists());
    assert_eq!(shell.ok("slp-gen trace x.qss --tree - --depth 10 | grep -c 'the rest'"), "1024\n");
}

#[test]
fn a_stopped_strategy_is_null() {
    let shell = Shell::after("slp-gen random --variables 90 --bits 90 -o x");
    let report = shell.json("slp-gen trace x.qss --strategy --timeout 100ms", 3);
    assert_eq!([&report["result"], &report["strategy"]], [&json!(null); 2]);
}

#[test]
fn the_tree_is_the_papers() {
    let shell = Shell::after(&format!("{PAPER} --tree x.dot"));
    let labels = shell.ok(r#"grep -v -e '->' x.dot | grep -o 'label="[^"]*' | cut -c8-"#);
    let expected = [
        r"∧\ntrue",
        r"∨\ntrue",
        r"∨\ntrue",
        r"0 = 1\nfalse",
        r"1 = 1\ntrue",
        r"1 = 1\ntrue",
        r"2 = 1\nfalse",
    ];
    assert_eq!(labels.lines().collect::<Vec<_>>(), expected);
    if has("dot") {
        assert_eq!(shell.ok("dot -Tsvg x.dot").matches("class=\"edge\"").count(), 6);
    }
}

#[test]
fn a_plot_names_its_instructions_where_they_fit() {
    let shell = Shell::new();
    for (depth, returns) in [(1, 1), (4, 15), (5, 0)] {
        let command = format!("slp-gen trace --weights 1,2,3,4,5 --target 9 --depth {depth}");
        let svg = shell.ok(&format!("{command} --plot -"));
        assert_eq!(svg.matches(">Return_").count(), returns);
    }
}

#[test]
fn a_picture_whose_name_promises_another_format_gets_a_warning() {
    let shell = Shell::after("echo 'S -> a b' > w.slp");
    let commands = [
        ("slp-embed w.slp w.slp --plot".to_owned(), "SVG", "x.SVG"),
        (format!("{PAPER} --plot"), "SVG", "x.svg.gz"),
        (format!("{PAPER} --tree"), "DOT", "x.gv"),
    ];
    for (command, language, fitting_name) in commands {
        for name in ["x.png", "x.pdf.gz"] {
            let ran = shell.run(&format!("{command} {name}"));
            let warning = format!("warning: {name}: the picture is written as {language}");
            assert!(ran.status == 0 && ran.stderr.starts_with(&warning), "{ran:?}");
        }
        shell.ok(&format!("{command} {fitting_name}"));
    }
}

#[test]
fn an_encoded_formula_says_what_each_weight_stands_for() {
    let shell = Shell::after("printf 'p cnf 7 1\\na 7 0\\ne 3 0\\n-7 3 0\\n' | slp-gen qbf - -o x");
    let legend = "\
# x1, of weight 1: variable 7 is false
# x2, of weight 1: variable 3 is true
# x3, of weight 1: slack of 1 for the clause 3 -7
";
    assert_eq!(shell.ok("grep '^# x' x.qss"), legend);
    shell.ok("slp-gen qss x.qss -o y; slp-inspect equal x.text.slp y.text.slp");
}
