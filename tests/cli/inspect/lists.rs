//! `slp-inspect records`, and the lists of `find`.

use serde_json::json;

use crate::shell::Shell;

fn with_versions() -> Shell {
    let shell = Shell::after("mkdir v");
    let versions = ["one\ntwo\n", "one\nTwo two\ttwo", "one\nTwo two\ttwo\n", "", "\x1b[2Jtwo\n"];
    for (number, version) in (1..).zip(versions) {
        shell.write(&format!("v/v{number}"), version);
    }
    shell.ok("slp-convert v h.slpb; echo 'S -> t w o' > two.slp; echo two > two.txt");
    shell
}

#[test]
fn records_are_listed_with_their_lengths() {
    let shell = with_versions();
    assert_eq!(shell.ok("slp-inspect records h.slpb"), "v1\t8\nv2\t15\nv3\t16\nv4\t0\nv5\t8\n");
    assert_eq!(
        shell.json("slp-inspect records v", 0)["records"][3],
        json!({"name": "v4", "length": "0"})
    );
    for command in ["records", "find t -l", "find t --changes"] {
        shell.fails(
            &format!("slp-inspect {command} two.slp"),
            &["two.slp", "needs a file with records"],
        );
        shell.fails(&format!("slp-inspect {command} h.slpb --record v1"), &["leave out --record"]);
    }
}

#[test]
fn every_kind_of_pattern_gives_the_same_lists() {
    let shell = with_versions();
    let lists = [
        ("-l", "v1\t1\nv2\t2\nv3\t2\nv5\t1\n"),
        ("--changes", "v1\t0\t1\nv2\t1\t2\nv4\t2\t0\nv5\t0\t1\n"),
        ("--changes -i", "v1\t0\t1\nv2\t1\t3\nv4\t3\t0\nv5\t0\t1\n"),
        ("--lines", "v1:2:two\nv2:2:Two two\ttwo\nv3:2:Two two\ttwo\nv5:1:\x1b[2Jtwo\n"),
        ("--lines --record v2", "2:Two two\ttwo\n"),
    ];
    for pattern in
        ["two", "--regex 'tw+o'", "--expr 't w o'", "--pattern two.slp", "--patterns two.txt"]
    {
        for (text, (flags, expected)) in ["h.slpb", "v"].iter().cycle().zip(lists) {
            let command = format!("slp-inspect find {pattern} {text} {flags}");
            assert_eq!(shell.ok(&command), expected, "{command}");
        }
        let contexts = shell.ok(&format!("slp-inspect find {pattern} h.slpb --list --context 4"));
        let contexts: Vec<_> = contexts.lines().filter_map(|row| row.rsplit('\t').next()).collect();
        let expected =
            [r"one\ntwo\n", r"Two two\ttwo", r"two\ttwo", r"Two two\ttwo", r"two\ttwo\n"];
        assert_eq!((&contexts[..5], contexts[5]), (&expected[..], r"\u{1b}[2Jtwo\n"), "{pattern}");
    }
    for flags in ["-l", "--changes", "--lines"] {
        let ran = shell.run(&format!("slp-inspect find own h.slpb {flags}"));
        assert_eq!((ran.status, &*ran.stdout), (1, ""));
    }
    shell.fails("slp-inspect find two h.slpb --lines --changes", &["cannot be used with"]);
    shell.fails("slp-inspect find two h.slpb --context 1", &["--list"]);
}

#[test]
fn lines_stay_text_on_a_terminal() {
    let Some(shown) = with_versions().on_terminal("slp-inspect find two h.slpb --lines") else {
        return;
    };
    assert!(shown.contains(r"v5:1:\u{1b}[2Jtwo") && !shown.contains("\x1b[2J"), "{shown:?}");
}

#[test]
fn names_are_shown_as_they_were_read() {
    let shell = Shell::new();
    shell.write("log.csv", "case,step\nA,open\nA,pay it\nA,close\nA,file\n");
    shell.write("text.txt", "é\nà→ü\n");
    let log = "slp-inspect find close log.csv --column step --group-by case";
    assert_eq!(shell.ok(&format!("{log} --lines")), "A:1:open \"pay it\" close file\n");
    assert_eq!(shell.ok(&format!("{log} --list --context 1")), "A\t2\t\"pay it\" close file\n");
    assert_eq!(shell.ok("slp-inspect find → text.txt --from chars --lines"), "2:à→ü\n");
}

#[test]
fn only_what_is_printed_is_expanded() {
    let shell = Shell::new();
    let many = format!("1{}", "0".repeat(30));
    shell.write("huge.slp", format!(r#"S -> "ab\n"^{many} "needle\n" x^{many} y"#));
    let number = format!("1{}1", "0".repeat(29));
    assert_eq!(shell.ok("slp-inspect find needle huge.slp --lines"), format!("{number}:needle\n"));
    assert!(shell.ok("slp-inspect find y huge.slp --list --context 2").ends_with("\txxy\n"));
    shell.fails("slp-inspect find y huge.slp --lines", &["more than the limit", "--context"]);
}
