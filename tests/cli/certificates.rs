//! `slp-embed --certificate` and `slp-check`.

use serde_json::json;

use crate::shell::{DEMO, Shell, has, project};

const WORDS: &str = "slp-gen word fibonacci 141 -o short.slp; slp-gen word fibonacci 143 -o long.slp; slp-gen word thue-morse 100 -o text.slp";

/// Decides `words` with a certificate, which must prove the same. Returns whether it is a yes.
#[track_caller]
pub(crate) fn certify(shell: &Shell, words: &str, flags: &str) -> bool {
    let decided = shell.run(&format!("rm -f proof; slp-embed {words} {flags} --certificate proof"));
    assert!(decided.status < 2, "{words} {flags}: {decided:?}");
    let checked = shell.json(&format!("slp-check {words} proof"), decided.status);
    assert_eq!([&checked["valid"], &checked["embeds"]], [true, decided.status == 0]);
    decided.status == 0
}

#[test]
fn a_certificate_holds_for_any_grammars_of_its_words_and_for_no_other_words() {
    let shell = Shell::after(&format!("{WORDS}; slp-convert text.slp other.slp --map 0=1,1=0"));
    assert!(!certify(&shell, "long.slp text.slp", ""));
    assert!(certify(&shell, "short.slp text.slp", "--memory 64KiB"));
    shell.ok("slp-convert text.slp a.slp --length 12345; slp-convert text.slp b.slp --start 12345; slp-gen word concat a.slp b.slp -o cut.slpb");
    assert!(shell.ok("slp-check short.slp cut.slpb - < proof").contains("2^-128"));

    let answer = shell.json("slp-check short.slp other.slp proof", 2);
    assert_eq!([&answer["valid"], &answer["embeds"]], [&json!(false), &json!(null)]);
    let place = format!("proof:{}:", answer["line"]);
    shell.fails(
        "slp-check short.slp other.slp proof",
        &[&place, "the claim's text spells the record"],
    );
    shell.fails("slp-check long.slp text.slp proof", &["the rule spells the pattern"]);
    shell.fails(
        "head -n -1 proof | slp-check short.slp text.slp -",
        &["a yes concludes on some record"],
    );
    shell.fails("slp-check short.slp text.slp text.slp", &["text.slp:", "`slp-certificate`"]);
    shell.fails("slp-check short.slp text.slp missing", &["missing"]);
    shell.fails("slp-check short.slp proof", &["give PATTERN, TEXT and CERTIFICATE"]);
    shell.ok(r"sed 's/$/\r/' proof | slp-check short.slp text.slp -");
}

#[test]
fn every_engine_and_every_goal_certifies() {
    let shell = Shell::after(&format!("{DEMO}; slp-gen random --variables 14 --bits 14 -o x"));
    for flags in [
        "--engine stream",
        "--engine jump",
        "--engine bounds",
        "--exact",
        "--within 5",
        "--quiet",
        "--json",
        "--memory 0",
    ] {
        assert!(certify(&shell, "demo.pattern.slp demo.text.slp", flags));
        assert!(!certify(&shell, "demo.text.slp demo.pattern.slp", flags));
        assert!(certify(&shell, "--string '' demo.text.slp", flags));
    }
    let verdicts =
        ["", "--memory 4KiB"].map(|flags| certify(&shell, "x.pattern.slp x.text.slp", flags));
    assert_eq!(verdicts[0], verdicts[1]);
    shell.write("huge.slp", "S -> (a^1000000000000 b)^1000000000000 c");
    assert!(
        certify(&shell, "--string bbbc huge.slp", "")
            && !certify(&shell, "--string bbbca huge.slp", "")
    );
}

#[test]
fn records_and_named_letters_are_certified() {
    let shell = Shell::new();
    shell.write("log.csv", "case,step\nA,open\nB,pay\nA,pay\nB,open\nC,ship\n");
    shell.write("reordered.csv", "case,step\nA,open\nC,ship\nB,pay\nA,pay\nB,open\n");
    let log = "log.csv --column step --group-by case";
    assert!(certify(&shell, &format!("--string 'pay open' {log}"), ""));
    assert!(!certify(&shell, &format!("--string 'pay open' {log} --record A"), ""));
    assert!(!certify(&shell, &format!("--string 'pay pay' {log}"), ""));

    // The two grammars number their letters differently.
    shell.write("one.slp", "letters tokens <x> <y> <z>\nS -> (<x> <y> <z>)^100000000000000");
    shell.write(
        "other.slp",
        "letters tokens <z> <y> <x>\nZ -> <z>\nY -> <y>\nS -> (<x> Y Z)^100000000000000",
    );
    let pattern = "--expr '(<z> <y>)^100000000000'";
    assert!(certify(&shell, &format!("{pattern} one.slp"), ""));
    shell.ok(&format!("slp-check {pattern} other.slp proof"));

    let records: String =
        (0..30).map(|more| format!("record -> b (a c)^1000000000000{more:02}\n")).collect();
    shell.write("many.slp", format!("records lines\n{records}"));
    assert!(certify(&shell, "--expr 'a^100000000000020' many.slp", ""));
    assert!(!certify(&shell, "--expr 'a^100000000000030' many.slp", ""));
    assert!(!certify(&shell, "--string acb many.slp", ""));
}

#[test]
fn the_file_appears_whole_or_not_at_all() {
    let shell = Shell::after(&format!(
        "{DEMO}; slp-gen random --variables 90 --bits 90 -o x; echo old > proof"
    ));
    let ran = shell.run("slp-embed x.pattern.slp x.text.slp --certificate new --timeout 0.2");
    assert!(ran.status == 3 && !ran.stderr.contains("to continue"), "{ran:?}");
    assert_eq!(
        shell.run("slp-embed x.pattern.slp x.text.slp --certificate proof --timeout 0.2").status,
        3
    );
    assert!(!shell.path("new").exists() && shell.read("proof") == b"old\n");

    let demo = "slp-embed demo.pattern.slp demo.text.slp --certificate";
    shell.fails(&format!("{demo} new --text-start 1"), &["cannot certify its beginning"]);
    shell.fails(&format!("{demo} demo.text.slp"), &["would be lost"]);
    shell.fails(&format!("{demo} nowhere/proof"), &["nowhere"]);
    shell.fails(&format!("{demo} -"), &["--quiet"]);
    shell.ok(&format!("{demo} - -q | slp-check demo.pattern.slp demo.text.slp -"));
    for (name, unpacker) in
        [("proof.gz", "gzip"), ("proof.zst", "zstd")].into_iter().filter(|pair| has(pair.1))
    {
        shell.ok(&format!("{demo} {name}; slp-check demo.pattern.slp demo.text.slp {name}"));
        assert!(shell.ok(&format!("{unpacker} -dc {name}")).starts_with("slp-certificate 1 yes\n"));
    }
}

#[test]
fn checking_stops_at_its_time_limit() {
    let shell = Shell::new();
    shell.write("long.slp", "S -> (a b)^2000000000");
    shell.write("proof", "slp-certificate 1 yes\nrecord 0 scan\n");
    assert_eq!(
        shell.json("slp-check long.slp long.slp proof --timeout 0.2", 3)["valid"],
        json!(null)
    );
}

#[test]
fn certificates_of_version_1_still_hold() {
    let shell = Shell::new();
    shell.link(&project("tests/versions/certificate-1"), "v");
    for (name, status) in
        [("jump", 0), ("bounds", 1), ("rates", 0), ("exchanged", 1), ("records", 1)]
    {
        assert_eq!(
            shell.json(
                &format!("slp-check v/{name}.pattern.slp v/{name}.text.slp v/{name}.certificate"),
                status
            )["valid"],
            true
        );
    }
}

#[test]
fn the_shared_certificates_are_refused_at_their_limits_or_for_their_faults() {
    let Some(folder) = slp_testkit::shared("cases/checking") else { return };
    let shell = Shell::new();
    shell.link(&folder, "in");
    let check = |pattern: &str, text: &str, certificate: &str| {
        format!("slp-check in/{pattern}.slp in/{text}.slp in/{certificate}")
    };
    for (pattern, text, certificate, cause) in [
        ("a", "a", "unalike.cert.zst", "limit on comparing"),
        ("a", "a", "longline.cert.zst", "limit on comments"),
        ("a", "a", "scan.cert", "limit on plain scanning"),
        ("a", "huge", "wide.cert.zst", "limit on memory"),
        ("huge", "huge", "slowmoves.cert", "limit on comparing"),
        ("a", "named-empty", "mixed0.cert", "more of the letter"),
        ("a", "a", "bom.cert", "a known word"),
        ("a", "a", "minus0.cert", "have a sign"),
        ("a", "a", "bigger.cert", "a number is within the limit"),
    ] {
        shell.fails(&check(pattern, text, certificate), &[cause]);
    }
    shell.ok(&check("a", "a", "zeros.cert"));
}
