//! Very deep and very wide grammars, in every tool.

use crate::shell::Shell;

/// `x.slp` spells `ab`, this many times.
fn works_in_every_tool(shell: &Shell, copies: usize) {
    shell.write("ab.slp", format!("S -> \"ab\"^{copies}"));
    shell.ok("slp-convert x.slp x.slpb; slp-convert x.slpb y.slp; slp-convert y.slp y.R; slp-convert y.R z.slpb --chomsky");
    assert_eq!(
        shell.json("slp-inspect equal z.slpb ab.slp", 0)["common_prefix"],
        (2 * copies).to_string()
    );
    assert_eq!(shell.json("slp-inspect find ba x.slpb", 0)["count"], (copies - 1).to_string());
    assert_eq!(shell.ok(&format!("slp-inspect expand x.slpb --start {}", 2 * copies - 3)), "bab");
    assert_eq!(shell.ok("slp-inspect expand x.slpb --runs --length 2"), "\"a\"^1\n\"b\"^1\n");
    assert!(shell.ok("slp-inspect rules x.slpb | head -2").contains("\"ababab"));
    assert!(shell.ok("slp-inspect graph x.slpb").len() < 10_000);
    for engine in ["stream", "jump"] {
        let answer = shell.json(&format!("slp-embed x.slpb x.slpb --engine {engine}"), 0);
        assert_eq!(answer["scanned"], (2 * copies).to_string());
    }
    assert_eq!(
        shell.json("slp-embed --string aa x.slpb --windows", 0)["windows"],
        (copies - 1).to_string()
    );
    shell.ok("slp-embed --string bb x.slpb --show; slp-embed ab.slp x.slpb --plot path.svg");
}

#[test]
fn a_million_rules_deep() {
    let shell = Shell::new();
    let rules = (1..1_000_000).rev().map(|i| format!("X{i} -> X{} {}\n", i - 1, ["a", "b"][i % 2]));
    shell.write("x.slp", rules.collect::<String>() + "X0 -> a");
    assert_eq!(shell.json("slp-inspect x.slp", 0)["height"], 1_000_000);
    works_in_every_tool(&shell, 500_000);
}

#[test]
fn a_start_rule_of_ten_million_symbols() {
    let shell = Shell::new();
    shell.write("x.slp", format!("A -> a\nS ->{}", " A b".repeat(5_000_000)));
    works_in_every_tool(&shell, 5_000_000);
}
