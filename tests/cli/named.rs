//! Letters that are names, numbers or characters: how they match, and how they are shown.

use crate::shell::Shell;

const FILES: &str = "echo 'E5 E22 E2 E11' | slp-convert - t.slpb --from tokens; echo 'E22 E11' | slp-convert - p.slp --from tokens; echo '1 2 2 3' | slp-convert - n.slp --from numbers; printf 'aé→→' > u.txt";

#[test]
fn two_grammars_match_by_name() {
    let shell = Shell::after(FILES);
    assert_eq!(shell.json("slp-embed p.slp t.slpb", 0)["scanned"], "4");
    assert_eq!(shell.json("slp-inspect find --pattern p.slp t.slpb", 1)["count"], "0");
    assert_eq!(shell.ok("slp-gen word concat p.slp t.slpb -o - | slp-convert - - --map 'E22=a b,E11=' | slp-inspect expand -"), "a b E5 a b E2\n");
    assert_eq!(
        shell.json("echo '7 5' | slp-embed --expr '<5>' - --text-format tokens", 0)["scanned"],
        "2"
    );
    for command in [
        "slp-embed n.slp t.slpb",
        "slp-inspect equal t.slpb n.slp",
        "slp-gen word concat t.slpb n.slp -o x.slp",
    ] {
        shell.fails(command, &["n.slp", "no names", "--from tokens"]);
    }
    shell.fails("slp-convert t.slpb t.txt", &["cannot hold named letters"]);
}

#[test]
fn letters_are_shown_as_what_they_are() {
    let shell = Shell::after(FILES);
    let cases = [
        ("slp-inspect rules n.slp", "<1> <2> <2> <3>"),
        ("slp-inspect expand n.slp --runs", "<2>^2"),
        ("slp-inspect graph n.slp", "<3>"),
        ("slp-embed --expr '<3>' n.slp --show", "1 2 2 3"),
        ("slp-inspect rules t.slpb", "<E5> <E22>"),
        ("slp-embed p.slp t.slpb --show", "E5 E22 E2 E11"),
        ("slp-inspect letters t.slpb", "1  <E22>"),
        ("slp-inspect rules u.txt --from raw", "\"aé→→\""),
        ("slp-inspect expand u.txt --from raw --runs", "\"é\"^1\n\"→\"^2\n"),
        ("slp-embed --string → u.txt --text-format raw --show", "0 | aé→\n  |   →\n"),
        ("slp-inspect graph u.txt --from chars", "é"),
    ];
    for (command, part) in cases {
        let output = shell.ok(command);
        assert!(output.contains(part), "{command}: {output}");
    }
    let hostile = shell.ok(r#"printf 'a\033[1m"<b>' | slp-convert - - --from tokens | tee x.slp; slp-inspect rules x.slp; slp-inspect letters x.slp; slp-inspect graph x.slp"#);
    assert!(!hostile.contains('\x1b'));
}

#[test]
fn a_letter_that_cannot_occur_is_explained() {
    let shell = Shell::after(&format!(
        r"{FILES}; printf '>a\nacgt\n' > g.fa; printf 'x\npay invoice\n' > log.csv"
    ));
    let cases = [
        ("slp-embed --expr '1 2' n.slp", "<1> <2>"),
        ("slp-inspect find '1 2' n.slp --json", "<1> <2>"),
        ("slp-embed --string ACG g.fa", "--uppercase"),
        ("slp-embed --string e22 t.slpb", "<E22>"),
        ("slp-embed --string 'pay invoice' log.csv --column x", "<\"pay invoice\">"),
    ];
    for (command, advice) in cases {
        let ran = shell.run(command);
        assert!(
            ran.status == 1 && ran.stderr.contains("does not occur") && ran.stderr.contains(advice),
            "{command}: {ran:?}"
        );
    }
    shell.ok("slp-inspect find ACG g.fa --uppercase");
}
