//! Alignments, plots and graphs, and that users' text stays text in them.

use std::collections::BTreeSet;

use slp_core::Builder;

use crate::shell::{Shell, has};

/// The heights of each line in a plot, which must be well-formed XML.
fn lines(shell: &Shell, file: &str) -> Vec<BTreeSet<String>> {
    let svg = String::from_utf8(shell.read(file)).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("script")));
    let points = document.descendants().filter_map(|node| node.attribute("points"));
    points
        .map(|list| {
            list.split(' ').filter_map(|point| Some(point.split_once(',')?.1.into())).collect()
        })
        .collect()
}

#[test]
fn show_lines_the_pattern_up_and_says_where_it_stuck() {
    let shell = Shell::after(r#"printf '%s' 'S -> "a\x1b b" c^1000000 "d"' > x.slp"#);
    let ran = shell.run("slp-embed --string 'a da' x.slp --show");
    let picture = "\
0 | a\\x1b bccccccc[999,985 more]ccccccccd
  | a    ␣                              d
stuck at position 3 of the pattern: the text has no \"a\" from position 1,000,005 on
";
    assert_eq!((ran.status, ran.stdout.split_once("\n\n").unwrap().1), (1, picture));
}

#[test]
fn plots_show_structure_at_any_length() {
    let shell = Shell::after("slp-gen random --variables 20 --bits 200 --plant -o '<script>&'");
    shell.ok("slp-embed '<script>&'.{pattern,text}.slp --plot path.svg");
    assert!(lines(&shell, "path.svg")[1].len() > 100);
    shell.ok("slp-gen trace '<script>&.qss' --depth 7 --plot trace.svg");
    assert!(lines(&shell, "trace.svg")[0].len() > 50);
    shell.ok("slp-gen word fibonacci 20 -o a.slp; slp-gen word thue-morse 200 -o b.slp");
    shell.ok("slp-embed a.slp b.slp --plot early-end.svg");
    assert!(lines(&shell, "early-end.svg")[0].len() > 100);
    shell.ok("slp-embed --string '' '<script>&.text.slp' --plot empty.svg");
    assert_eq!(lines(&shell, "empty.svg")[0].len(), 1);
}

fn with_hostile_names() -> Shell {
    let shell = Shell::new();
    let mut builder = Builder::new();
    let word = builder.bytes(b"\x1b[2J\"\\\xff\n").unwrap();
    let rule = builder.name("\x1b[2J\"]; evil [label=\"\\N&lt;", word).unwrap();
    let start = builder.concat(&[rule, rule]).unwrap();
    let grammar = builder.finish(start).unwrap().with_note("\x1b[2J");
    slp_store::save(&grammar, shell.path("x.slpb"), &Default::default()).unwrap();
    shell
}

#[test]
fn graphviz_renders_names_as_they_are() {
    let shell = with_hostile_names();
    if has("dot") {
        let svg = shell.ok("slp-inspect graph x.slpb | dot -Tsvg");
        assert_eq!(svg.matches("class=\"node\"").count(), 2);
        assert!(svg.contains(r"\N&amp;lt;"), "{svg}");
        let svg = shell.ok("slp-gen word fibonacci 5000 -o - | slp-inspect graph - | dot -Tsvg");
        assert!(svg.matches("class=\"node\"").count() == 50 && svg.contains("50 of 10,003 rules"));
    }
}

#[test]
fn nothing_steers_the_terminal() {
    let shell = with_hostile_names();
    let script = "export NO_COLOR=1; for command in stats rules graph expand; do slp-inspect $command x.slpb; done
        slp-convert x.slpb -; slp-convert x.slpb - --to raw; slp-embed --string J x.slpb --show; slp-inspect $'\\e[2J'";
    let Some(screen) = shell.on_terminal(script) else { return };
    assert!(screen.contains("\\u{1b}[2J\"\\\\xff\r\n") && !screen.contains('\x1b'), "{screen}");
    let screen = shell.on_terminal("echo 'S -> a^100001' | slp-inspect expand -").unwrap();
    assert!(screen.contains("limit of 100,000"));
}
