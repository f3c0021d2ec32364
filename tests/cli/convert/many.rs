//! Directories, lists and tar archives as records.

use crate::shell::{Shell, has};

/// Each record's name and letters, as `NAME=LETTERS`.
pub(super) fn contents(shell: &Shell, file: &str) -> Vec<String> {
    let grammar = slp_store::open(shell.path(file), &Default::default()).unwrap().value;
    let words = slp_testkit::records(&grammar).into_iter().enumerate();
    let shown = |letter: u32| match grammar.lettering().name(letter) {
        Some(name) => format!("<{name}>"),
        None => char::from(letter as u8).into(),
    };
    let content = |(index, word): (usize, Vec<u32>)| {
        format!(
            "{}={}",
            grammar.record_name(index),
            word.into_iter().map(shown).collect::<String>()
        )
    };
    words.map(content).collect()
}

const FOLDER: &str = r"mkdir -p d/sub d/.git; cd d; printf ten > v10; printf two > v2; : > empty
    printf '>no fasta' > sub/v1.md; printf hidden | tee .hidden > .git/HEAD; ln -s v2 link; ln -s .. sub/loop";
const RECORDS: [&str; 4] = ["empty=", "sub/v1.md=>no fasta", "v2=two", "v10=ten"];

#[test]
fn a_directory_is_read_in_natural_order_by_every_tool() {
    let shell = Shell::after(&format!("{FOLDER}; mkfifo pipe; cd ..; slp-convert d out.slpb"));
    assert_eq!(contents(&shell, "out.slpb"), RECORDS);
    assert_eq!(shell.ok("slp-inspect find t d --list"), "sub/v1.md\t7\nv2\t0\nv10\t0\n");
    assert_eq!(shell.ok("slp-embed --string tn d/ --list"), "v10\n");
    shell.ok("slp-embed --string tn d --certificate c; slp-check --string tn d c");
    assert_eq!(shell.json("slp-inspect find wot d", 1)["count"], "0");
    let empty = shell.run("mkdir none; slp-inspect none --json");
    assert!(
        empty.stdout.contains(r#""records":0"#) && empty.stderr.contains("no files"),
        "{empty:?}"
    );
}

#[test]
fn the_output_may_lie_in_the_directory_but_replaces_none_of_its_files() {
    let shell = Shell::after(&format!("{FOLDER}; slp-convert . out.slpb; slp-convert . out.slpb"));
    assert_eq!(contents(&shell, "d/out.slpb"), RECORDS);
    for command in [
        "slp-convert d d/v10 --to raw --record v2",
        "slp-embed --string t d --record v2 --plot d/v10",
    ] {
        shell.fails(command, &["d/v10", "would be lost", "--force"]);
    }
    assert_eq!(shell.read("d/v10"), b"ten");
}

#[test]
fn each_file_has_the_format_of_its_extension() {
    let shell = Shell::after(
        r"mkdir d; cd d; printf '>x\nAC\n>y\nGT\n' | gzip > a.fa.gz; echo 'S -> b^3' > b.slp; printf 'x <- 1' > c.R
        printf 'S -> a' > d.txt; printf packed | gzip > e.txt.gz; slp-convert b.slp f.R; printf '@r\nA\n+\n!\n' > g.fq
        cd ..; slp-convert d out.slp; slp-convert d/g.fq d/a.fa.gz -o reads.slpb",
    );
    let expected = [
        "x=AC",
        "y=GT",
        "b.slp=bbb",
        "c.R=x <- 1",
        "d.txt=S -> a",
        "e.txt.gz=packed",
        "f.C=bbb",
        "r=A",
    ];
    assert_eq!(contents(&shell, "out.slp"), expected);
    assert_eq!(shell.ok("slp-inspect expand reads.slpb"), ">r\nA\n>x\nAC\n>y\nGT\n");

    assert_eq!(shell.ok("mkdir d/f; slp-inspect expand d/f --from repair"), "bbb");

    shell.ok("slp-convert d/d.txt d/b.slp -o words.slpb --from tokens");
    assert_eq!(contents(&shell, "words.slpb"), ["d/d.txt=<S><->><a>", "d/b.slp=<S><->><b^3>"]);
    shell.ok("slp-convert d/d.txt -o lines.slpb --records lines");
    assert_eq!(contents(&shell, "lines.slpb"), ["d/d.txt:1=S -> a"]);
    shell.fails(
        "slp-convert d/d.txt words.slpb -o x.slpb",
        &["words.slpb", "have names", "d/d.txt"],
    );
    shell.fails("echo ACGT > d/h.fa; slp-convert d x.slpb", &["d/h.fa: line 1", "--from raw"]);
    shell.fails("slp-convert d/d.txt missing -o x.slpb", &["missing"]);
    shell.fails("slp-convert d/d.txt d/b.slp d/c.R", &["3 files", "-o OUT"]);
    assert!(!shell.path("x.slpb").exists());
}

#[test]
fn a_tar_archive_keeps_its_order_and_its_names_are_only_names() {
    let long = "n".repeat(200);
    let shell = Shell::after(&format!("{FOLDER}; printf long > {long}"));
    for format in ["gnu", "pax"] {
        shell.ok(&format!(
            "tar -C d --format={format} -czPf a.tgz ./v10 link .git sub ../d/v2 {long}
            slp-convert - out.slpb --records files < a.tgz"
        ));
        let expected = ["v10=ten", "sub/v1.md=>no fasta", "../d/v2=two", &format!("{long}=long")];
        assert_eq!(contents(&shell, "out.slpb"), expected);
    }
    shell.ok("tar -C d --format=v7 -cf a.tar v2 sub/v1.md; slp-convert a.tar d/v10 -o out.slpb --records files");
    assert_eq!(contents(&shell, "out.slpb"), ["v2=two", "sub/v1.md=>no fasta", "d/v10=ten"]);
    shell.fails("slp-inspect d/v2 --records files", &["d/v2", "not a tar archive"]);
}

#[test]
fn what_a_tar_archive_does_not_give_whole_is_reported() {
    let shell =
        Shell::after("seq 1000 > a; seq 9 > b; ln b c; tar cf x.tar a b; tar cf linked.tar b c");
    let read = "slp-inspect - --records files";
    shell.fails(&format!("head -c 2000 x.tar | {read}"), &["standard input: a", "cut short"]);
    shell.fails(&format!("head -c 4700 x.tar | {read}"), &["truncated"]);
    shell.fails(&format!("gzip < x.tar | head -c -4 | {read}"), &["gzip archive is truncated"]);
    for (source, warning) in [
        ("head -c 4608 x.tar", "may be truncated"),
        ("cat x.tar x.tar", "goes on"),
        ("cat linked.tar", "hard link"),
    ] {
        let ran = shell.run(&format!("{source} | {read}"));
        assert!(ran.status == 0 && ran.stderr.contains(warning), "{ran:?}");
    }
}

/// A history with a rename, a merge, an empty version, a deletion and a return.
const HISTORY: &str = r#"export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    git init -q -b main repo; cd repo; git config user.name Test; git config user.email test@example.org
    git config log.showRoot false; git config diff.renames false; git config color.ui always
    new='-é $(x) *.txt'; mkdir in
    save() { git add -A; git commit -qm saved; }
    note() { git rev-parse HEAD | cut -c 1-12 >> ../commits; }
    printf 'one two three' > old; save; note
    printf other > 'in/-é $(x) other.txt'; save
    mv old "in/$new"; save; note
    git checkout -qb side; printf draft > "in/$new"; save; printf merged > "in/$new"; save
    git checkout -q main; printf unrelated > more; save
    git merge -q --no-ff -m merged side; note
    : > "in/$new"; save; note
    rm "in/$new"; save; note
    printf again > "in/$new"; save; note
    rm -r in; save; note"#;

#[test]
fn each_version_in_git_is_a_record() {
    if !has("git") {
        return;
    }
    let shell = Shell::after(HISTORY);
    shell.ok("slp-convert 'repo/in/-é $(x) *.txt' out.slpb --records commits");
    let commits = String::from_utf8(shell.read("commits")).unwrap();
    let versions = ["one two three", "one two three", "merged", "", "", "again", ""];
    let expected: Vec<_> =
        commits.lines().zip(versions).map(|(name, word)| format!("{name}={word}")).collect();
    assert_eq!(contents(&shell, "out.slpb"), expected);
    assert_eq!(expected.len(), 7);

    let inside = "mkdir repo/in; cd repo/in; slp-embed --records commits --string mrg --list -- '-é $(x) *.txt'";
    assert_eq!(shell.ok(inside), format!("{}\n", commits.lines().nth(2).unwrap()));
    let shallow = shell.run(
        "git clone -q --depth 1 file://$PWD/repo last; slp-inspect last/more --records commits",
    );
    assert!(shallow.status == 0 && shallow.stderr.contains("shallow"), "{shallow:?}");
    shell.fails("rmdir repo/in; slp-inspect repo/in --records commits", &["repo/in", "no commit"]);
}

#[test]
fn the_error_says_what_commits_lack() {
    if !has("git") {
        return;
    }
    let shell = Shell::after("git init -q -b main repo; mkdir plain; touch repo/a plain/a");
    let read = "slp-inspect --records commits";
    shell.fails(
        &format!("GIT_CEILING_DIRECTORIES=$PWD {read} plain/a"),
        &["plain/a", "no repository"],
    );
    shell.fails(&format!("{read} repo/a"), &["repo/a", "no commit"]);
    shell.fails(&format!("{read} repo"), &["one file"]);
    shell.fails(
        "tool=$(command -v slp-inspect); PATH=$PWD $tool repo/a --records commits",
        &["git", "not on PATH"],
    );
}
