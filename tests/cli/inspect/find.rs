//! `slp-inspect find` with expressions, codes, mismatches, strands and many patterns.

use serde_json::json;

use crate::shell::{Shell, has};

fn with_genomes() -> Shell {
    let shell = Shell::new();
    shell.write(
        "g.fa",
        ">one\nGGATTACA\nGG\n>two\nCCTGTAATCC\n>masked\nAAgattacaTT\n>unsure\nGATNACA\n",
    );
    shell.ok("slp-convert g.fa g.slpb; gzip -k g.fa");
    shell
}

#[test]
fn each_flag_finds_the_same_in_a_plain_file_and_in_its_grammar() {
    let shell = with_genomes();
    shell.write("p.fa", ">motif the first\nGATT\nACA\n; a comment\n>pair\nGG\n");
    shell.write("p.txt", "\u{feff}TGTAATC \r\n\r\nCC\r\n");
    let cases = [
        ("GATTACA --both-strands", "one\t1\t+\ntwo\t2\t-\n"),
        ("GATNACA", "unsure\t0\n"),
        ("GAUNACA --degenerate", "one\t1\n"),
        ("gatnaca --degenerate", "masked\t2\n"),
        ("GATTACA --ignore-case", "one\t1\nmasked\t2\n"),
        ("GATTACA --mismatches 1", "one\t1\nunsure\t0\n"),
        ("AT --both-strands --record one", "2\t+\n2\t-\n"),
        ("--regex '^G+A|T+$'", "one\t0\nmasked\t9\nmasked\t10\nunsure\t0\n"),
        ("--patterns p.txt", "two\t0\t3\ntwo\t2\t1\ntwo\t8\t3\n"),
        (
            "--patterns p.fa --both-strands",
            "one\t0\tpair\t+\none\t1\tmotif\t+\none\t8\tpair\t+\n\
             two\t0\tpair\t-\ntwo\t2\tmotif\t-\ntwo\t8\tpair\t-\n",
        ),
    ];
    for (arguments, expected) in cases {
        for text in ["g.fa.gz", "g.slpb"] {
            let command = format!("slp-inspect find {arguments} {text}");
            assert_eq!(shell.ok(&format!("{command} --list")), expected, "{command}");
            assert_eq!(shell.json(&command, 0)["count"], expected.lines().count().to_string());
        }
    }
    let patterns = [json!({"name": "motif", "count": "2"}), json!({"name": "pair", "count": "4"})];
    assert_eq!(
        shell.json("slp-inspect find --patterns - g.slpb --both-strands < p.fa", 0),
        json!({"count": "6", "first": "0", "records": 2, "record": "one", "patterns": patterns})
    );
}

#[test]
fn uppercase_applies_to_every_kind_of_pattern() {
    let shell = with_genomes();
    shell.write("p.fa", ">p\ngattaca\n");
    let patterns = [
        "gattaca",
        "--pattern p.fa",
        "--patterns p.fa",
        "--expr 'g a t^2 a c a'",
        r"--regex 'g\wtt[a-c]+'",
    ];
    for pattern in patterns {
        let listed =
            shell.ok(&format!("slp-inspect find {pattern} g.fa --uppercase --list | cut -f1,2"));
        assert_eq!(listed, "one\t1\nmasked\t2\n", "{pattern}");
    }
}

#[test]
fn a_note_names_the_flags_that_would_find_a_primer() {
    let shell = with_genomes();
    let cases = [
        ("GGATTRC", "note: --degenerate would find 1 occurrence\n"),
        ("CCTGTA --record one", "note: --both-strands would find 1 occurrence\n"),
        ("CCTNTA --record one", "note: --degenerate --both-strands would find 1 occurrence\n"),
        ("GGGG", ""),
    ];
    for (arguments, note) in cases {
        let ran = shell.run(&format!("slp-inspect find {arguments} g.slpb"));
        assert_eq!((ran.status, &*ran.stderr), (1, note), "{arguments}");
    }
}

#[test]
fn expressions_on_a_log_have_names_for_atoms() {
    let shell = Shell::new();
    shell.write(
        "log.csv",
        "case,event\nA,open\nA,view\nA,pay it\nB,open\nB,view\nB,view\nB,pay it\n",
    );
    shell.ok("slp-convert log.csv log.slpb --column event --group-by case");
    let find = |arguments: &str| shell.ok(&format!("slp-inspect find {arguments} log.slpb --list"));
    assert_eq!(find(r#"--regex '<open> .{0,1} <"pay it">'"#), "A\t0\n");
    assert_eq!(find("--regex '[^<OPEN> <view>]$' --ignore-case"), "A\t2\nB\t3\n");
    assert_eq!(find("'open open view' --mismatches 1"), "B\t0\n");
    assert!(shell.run("slp-inspect find --regex '<Open>.' log.slpb").stderr.contains("<open>"));
    shell.fails("slp-inspect find --regex 'open .' log.slpb", &["position 0", "<open>"]);
    shell.fails("slp-inspect find open log.slpb --both-strands", &["nucleotides", "names"]);
}

#[test]
fn a_bad_request_is_refused_with_its_place() {
    let shell = with_genomes();
    shell.write("p.txt", "ACGT\n\nAC(GT\n");
    shell.write("hollow.fa", ">a\nAC\n>b\n");
    shell.write("none.txt", "\n");
    shell.write("table.tsv", "forward\tGATTACA\n");
    let cases: [(&str, &[&str]); 10] = [
        ("--patterns table.tsv", &["table.tsv: line 1", "table", "FASTA"]),
        ("--regex 'A*'", &["STRING", "empty word"]),
        ("--regex --patterns p.txt", &["p.txt: line 3", "position 2", "unclosed group"]),
        ("--degenerate --patterns p.txt", &["p.txt: line 3", "position 2", "\"(\"", "IUPAC"]),
        ("--patterns hollow.fa", &["hollow.fa: line 3", "empty"]),
        ("--patterns none.txt", &["none.txt", "no pattern"]),
        ("--patterns g.slpb", &["g.slpb", "--pattern,"]),
        ("--regex A --mismatches 1", &["--regex", "--mismatches"]),
        ("--regex A --both-strands", &["--regex", "--both-strands"]),
        ("--regex 'A{9000}' --memory 64KiB", &["--memory"]),
    ];
    for (arguments, parts) in cases {
        shell.fails(&format!("slp-inspect find {arguments} g.fa"), parts);
    }
}

#[test]
fn the_advice_on_a_pattern_of_several_records_works() {
    let shell = with_genomes();
    for file in ["g.fa", "g.slpb"] {
        let advice = shell.run(&format!("slp-inspect find --pattern {file} g.fa")).stderr;
        let [each, one] = advice.split('`').skip(1).step_by(2).collect::<Vec<_>>()[..] else {
            panic!("{advice}")
        };
        assert!(shell.ok(each).starts_with("4 occurrences in 4 records"));
        assert_eq!(
            shell.ok(&format!("{one}; slp-inspect find --pattern one.slpb g.fa --list")),
            "one\t0\n"
        );
    }
}

#[test]
fn an_endless_list_begins_at_once_and_can_be_stopped() {
    let shell = Shell::after("slp-gen word thue-morse 1000 -o big.slp > /dev/null");
    let command = "slp-inspect find --regex '1{2}0' big.slp --list";
    assert_eq!(shell.ok(&format!("{command} | head -3")), "1\n7\n13\n");
    assert_eq!(shell.run(&format!("{command} --timeout 0.3 > /dev/null")).status, 3);
}

#[test]
fn complement_keeps_the_case_and_knows_the_codes() {
    let shell = Shell::new();
    shell.write("m.fa", ">a\nTTgattacaTT\n>b\nAARYC\n");
    let converted = |flags| shell.ok(&format!("slp-convert m.fa - {flags} | slp-inspect expand -"));
    assert_eq!(converted("--reverse --complement"), ">a\nAAtgtaatcAA\n>b\nGRYTT\n");
    assert_eq!(converted("--complement"), ">a\nAActaatgtAA\n>b\nTTYRG\n");
    shell
        .fails("echo A C | slp-convert - - --from tokens --complement", &["--complement", "names"]);
}

#[test]
fn seqkit_locates_the_same_matches() {
    if !has("seqkit") {
        return;
    }
    let shell = Shell::new();
    let rng = &mut slp_testkit::Rng::with_seed(1);
    let mut record = |name| {
        let letters = (0..3000).map(|_| char::from(b"ACGTACGTACGTACGTNRac"[rng.usize(..20)]));
        format!(">{name}\n{}\n", String::from_iter(letters))
    };
    shell.write("g.fa", record("a") + &record("b"));
    let cases = [
        ("ANYGR --degenerate", "-d -p ANYGR"),
        ("AnCU --degenerate --ignore-case", "-d -i -p AnCT"),
        ("GATTACA --mismatches 2", "-m 2 -p GATTACA"),
    ];
    for (ours, theirs) in cases {
        let ours = shell.ok(&format!("slp-inspect find {ours} g.fa --both-strands --list | sort"));
        let theirs = format!("seqkit locate -t dna --bed {theirs} g.fa | cut -f1,2,6 | sort");
        assert_eq!(ours, shell.ok(&theirs));
    }
}

#[test]
fn the_shared_masked_sequences_give_their_stated_values() {
    let Some(shell) = Shell::with_inputs() else { return };
    shell.write("pattern.fa", ">p\ngattaca\n");
    for pattern in ["gattaca", "--pattern pattern.fa"] {
        let found = shell.json(&format!("slp-inspect find {pattern} masked.fa --uppercase"), 0);
        assert_eq!(found["count"], "1");
    }
    let other =
        "slp-convert masked.fa - --reverse --complement | slp-inspect expand - | grep -v '>'";
    assert_eq!(shell.ok(other), "AAtgtaatcAA\nGRYTT\n");
}

#[test]
fn a_note_names_the_fewest_flags_that_would_find_something() {
    let shell = Shell::new();
    shell.write("soft.fa", ">m\nCCGATtacaGG\n");
    shell.write("unix.txt", "foo bar\nbar baz\n");
    shell.write("dos.txt", "foo bar\r\n");
    for (arguments, note) in [
        ("GATTACA soft.fa", "note: --ignore-case would find 1 occurrence"),
        ("TGTAATC soft.fa", "note: --both-strands --ignore-case would find 1 occurrence"),
        ("TGTNATC soft.fa -i", "note: --degenerate --both-strands would find 1 occurrence"),
        ("--regex 'bar$' unix.txt --from raw", "(?m) first"),
        ("--regex '^bar' unix.txt --from chars", "would find 1 occurrence"),
        ("--regex 'bar$' dos.txt --from raw", "(?mR) first"),
    ] {
        let ran = shell.run(&format!("slp-inspect find {arguments}"));
        assert!(ran.status == 1 && ran.stderr.contains(note), "{arguments}: {ran:?}");
    }
    for arguments in ["AAAAAAA soft.fa", "--regex 'foo$' unix.txt --from raw"] {
        assert_eq!(shell.run(&format!("slp-inspect find {arguments}")).stderr, "");
    }
}

#[test]
fn the_shared_cases_of_reading_have_their_right_values() {
    let Some(folder) = slp_testkit::shared("cases/reading") else { return };
    let shell = Shell::new();
    shell.link(&folder, "in");
    let strands = shell.ok("slp-inspect find GATTACA in/rna.fa --both-strands --list");
    assert_eq!(strands, "r\t1\t+\nm\t2\t-\n");
    assert_eq!(shell.json("slp-inspect find -i οδοσ in/greek.txt --from tokens", 0)["count"], "3");
    for (arguments, remark) in [
        ("GATTACA in/soft.fa", "--ignore-case would find 1 "),
        ("--regex 'bar$' in/line.txt --from raw", "(?m)"),
        ("--patterns in/primers-cut.fa.gz in/rna.fa", "may be truncated"),
    ] {
        let ran = shell.run(&format!("slp-inspect find {arguments}"));
        assert!(ran.status == 1 && ran.stderr.contains(remark), "{arguments}: {ran:?}");
    }
}
