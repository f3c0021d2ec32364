//! `--append`.

use super::many::contents;
use crate::shell::Shell;

#[test]
fn records_are_added_under_their_names() {
    let shell = Shell::after(r"printf abc > a; printf abd > b; printf '>x\nAC\n>y\nGT\n' > g.fa");
    for out in ["out.slpb", "out.slp", "out.slp.gz"] {
        shell.ok(&format!(
            "slp-convert a {out} --append; slp-convert - {out} --append --name -piped < b
            slp-convert g.fa {out} --append; slp-convert b {out} --append --start 1 --reverse"
        ));
        assert_eq!(contents(&shell, out), ["a=abc", "-piped=abd", "x=AC", "y=GT", "b=db"]);
    }
    shell.ok("slp-convert a plain.slpb --from raw; slp-convert b a -o plain.slpb --append");
    assert_eq!(contents(&shell, "plain.slpb"), ["1=abc", "b=abd", "a=abc"]);
    shell.ok("slp-convert g.fa g.slpb --append --record y; slp-convert g.fa g.slpb --append --record x --name z");
    assert_eq!(contents(&shell, "g.slpb"), ["y=GT", "z=AC"]);
}

#[test]
fn a_failed_append_leaves_the_file_as_it_was() {
    let shell = Shell::after(
        r"printf abc > a; printf '>x\nAC\n>y\nGT\n' > g.fa; slp-convert a out.slpb --append; head -c 99 out.slpb > cut.slpb",
    );
    let files = || shell.ok("ls -A; cksum *");
    let before = files();
    shell.fails("slp-convert a out.slpb --append", &["out.slpb", "`a` already", "--name"]);
    shell.fails("slp-convert g.fa out.slpb --append --name z", &["--name names one record"]);
    shell.fails("slp-convert a out.slpb --append --name z --from tokens", &["out.slpb", "names"]);
    shell.fails("slp-convert a g.fa --append", &["g.fa", ".slp or .slpb"]);
    shell.fails("slp-convert a g.fa --append --to binary", &["g.fa"]);
    shell.fails("slp-convert a cut.slpb --append", &["cut.slpb"]);
    shell.fails("slp-convert a - --append", &["regular file"]);
    assert_eq!(shell.run("slp-convert /dev/zero out.slpb --append --timeout 0.1").status, 3);
    assert_eq!(files(), before);
}

#[test]
fn appends_at_once_lose_no_record() {
    let shell = Shell::after(
        "for n in $(seq 12); do seq $n 300 | slp-convert - out.slpb --append --name $n & done; wait",
    );
    let mut records = contents(&shell, "out.slpb");
    let content = |first| (first..=300).map(|number| format!("{number}\n")).collect::<String>();
    let mut expected: Vec<_> =
        (1..=12).map(|first| format!("{first}={}", content(first))).collect();
    records.sort();
    expected.sort();
    assert_eq!(records, expected);
}
