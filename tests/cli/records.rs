//! Collections: no answer crosses from one record to the next.

use serde_json::json;

use crate::shell::Shell;

const GENOMES: &str = r"printf '>one first\r\nAC\r\nGT\r\n>none\r\n>two\r\nGGAC\r\n>last' > g.fa";

#[test]
fn the_shared_small_inputs_have_their_right_values() {
    let Some(shell) = Shell::with_inputs() else { return };
    for (file, list) in
        [("wrapped.fa", "one\t1\n"), ("wrapped.fa.gz", "one\t1\n"), ("reads.fq", "r1\t1\n")]
    {
        assert_eq!(shell.ok(&format!("slp-inspect find CG {file} --list")), list);
    }
    assert_eq!(shell.json("slp-inspect find CAT wrapped.fa", 1)["count"], "0");
    shell.ok("slp-convert sessions.txt s.slpb --from numbers --records lines");
    assert_eq!(shell.json("slp-embed --expr '<2> <1>' s.slpb --windows", 1)["windows"], "0");
    shell.ok("slp-convert events.csv e.slpb --from csv --column activity --group-by case");
    assert_eq!(
        shell.ok(r#"slp-embed --expr '<open> <"pay invoice"> <close>' e.slpb --list"#),
        "A\n"
    );
    assert_eq!(shell.run("slp-embed --string 'E2 E2' events.txt --text-format tokens").status, 1);
    assert_eq!(shell.run("slp-embed --string é accents.txt --text-format chars").status, 1);
    let stray = shell.run("slp-inspect expand stray-byte.slp");
    assert!(stray.stdout == "a" && stray.stderr.contains("stray-byte.slp:1:3"), "{stray:?}");
    for (file, word) in [
        ("trimmed-sequitur.txt", "\x07\x03\x03\x03\x03"),
        ("start-later.seq", "\x07\x08\x03\x03\x03\x03"),
        ("totals.seq", "abcabc"),
    ] {
        assert_eq!(shell.ok(&format!("slp-inspect expand {file}")), word);
    }
    for formula in ["formula.cnf.xz", "independent-24.qdimacs"] {
        shell.ok(&format!("slp-gen qbf {formula} -o x; slp-embed x.pattern.slp x.text.slp"));
    }
}

#[test]
fn every_question_is_answered_record_by_record() {
    let shell = Shell::after(GENOMES);
    let stats = shell.json("slp-inspect g.fa", 0);
    assert_eq!((&stats["length"], &stats["records"]), (&json!("8"), &json!(4)));
    assert_eq!(
        shell.json("slp-inspect find AC g.fa", 0),
        json!({"count": "2", "first": "0", "records": 2, "record": "one"})
    );
    for engine in ["auto", "stream", "jump", "bounds"] {
        let answer = shell.json(&format!("slp-embed --string GGCT g.fa --engine {engine}"), 1);
        assert_eq!(
            (&answer["records"], &answer["record"], &answer["matched"]),
            (&json!(0), &json!("two"), &json!("3"))
        );
    }
    assert_eq!(shell.ok("slp-embed --string C g.fa --list"), "one\ntwo\n");
    assert_eq!(shell.ok("slp-embed --string GC g.fa --windows --list"), "two\t1\t4\n");
    assert_eq!(shell.json("slp-embed --string G g.fa --count", 0)["count"], "3");
    assert_eq!(shell.ok("slp-inspect expand g.fa"), ">one\nACGT\n>none\n\n>two\nGGAC\n>last\n\n");
    assert_eq!(
        shell.ok("printf 'aa\\nab\\n' | slp-inspect expand - --from raw --records lines --runs"),
        "1\t\"a\"^2\n2\t\"a\"^1\n2\t\"b\"^1\n"
    );
    assert_eq!(shell.ok("slp-inspect expand g.fa --record two --start 1"), "GAC");
    assert_eq!(
        shell.json("slp-inspect find AC g.fa --record two", 0),
        json!({"count": "1", "first": "2"})
    );
}

#[test]
fn collections_are_compared_mapped_and_joined() {
    let shell = Shell::after(&format!(
        r"{GENOMES}; printf 'ACGT\n\nGGAC\n\n' | slp-convert - lines.slp --from raw --records lines; printf 'ACGT\nG\nGAC\n\n' | slp-convert - cut.slp --from raw --records lines"
    ));
    assert_eq!(shell.json("slp-inspect equal g.fa lines.slp", 0)["equal"], true);
    assert_eq!(shell.json("slp-inspect equal g.fa cut.slp", 1)["record"], "none");
    let complement = shell
        .ok("slp-convert g.fa - --reverse --map A=T,C=G,G=C,T=A --chomsky | slp-inspect expand -");
    let protein = shell.ok(r"printf '>p\nMKLE\n' | slp-convert - p.slp --complement 2>&1");
    assert!(protein.contains("`E` is no nucleotide"), "{protein}");
    assert_eq!(complement, ">one\nACGT\n>none\n\n>two\nGTCC\n>last\n\n");
    assert_eq!(
        shell.ok("slp-gen word concat lines.slp cut.slp -o - | slp-inspect find GAC - --list"),
        "3\t1\n7\t0\n"
    );
}

#[test]
fn what_needs_one_word_names_the_flag_and_what_loses_records_is_refused() {
    let shell = Shell::after(&format!(r"{GENOMES}; printf '>only\nACGT\n' > one.fa"));
    let commands = [
        "slp-embed FILE one.fa",
        "slp-inspect find --pattern FILE one.fa",
        "slp-convert FILE x.slp --length 2",
        "slp-inspect absent FILE",
        "slp-embed --string A FILE --show",
        "slp-embed --string A FILE --plot x.svg",
        "slp-inspect expand FILE --start 1",
    ];
    for command in commands {
        shell.fails(&command.replace("FILE", "g.fa"), &["g.fa", "--record"]);
        shell.ok(&command.replace("FILE", "one.fa"));
    }
    for output in ["x.txt", "x.u32", "x.num", "x.R"] {
        shell.fails(&format!("slp-convert g.fa {output}"), &[output, "cannot hold records"]);
    }
    shell.fails("slp-inspect g.fa --record three", &["`three`", "one, none, two"]);
    shell.fails("slp-inspect g.fa --records lines", &["--records lines needs"]);
}

#[test]
fn upper_case_is_for_the_pattern_too() {
    let shell = Shell::after(
        r"printf '>a\nTTgattacaTT\n' > g.fa; printf '>p\ngattaca\n' > p.fa; slp-convert p.fa p.slp",
    );
    for pattern in ["--string gattaca", "--expr 'g a t^2'", "p.fa", "p.slp"] {
        shell.ok(&format!("slp-embed {pattern} g.fa --uppercase"));
    }
}

#[test]
fn the_advice_on_a_pattern_of_several_records_works() {
    let shell = Shell::after(GENOMES);
    let advice = shell.run("slp-embed g.fa g.fa").stderr;
    let command = advice.split('`').nth(1).unwrap().replace("NAME", "two");
    assert_eq!(shell.ok(&format!("{command}; slp-embed pattern.slp g.fa --list")), "two\n");
}
