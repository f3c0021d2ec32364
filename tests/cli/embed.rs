//! `slp-embed`.

use serde_json::json;

use crate::shell::{DEMO, Shell};

#[test]
fn every_engine_gives_the_papers_answers() {
    let shell =
        Shell::after(&format!("{DEMO}; {}", DEMO.replace("AE", "EA").replace("demo", "false")));
    for engine in ["auto", "stream", "jump", "jump --memory 0"] {
        let answer = |name, status| {
            shell.json(&format!("slp-embed {name}.{{pattern,text}}.slp --engine {engine}"), status)
        };
        let expected = |embeds, matched| {
            json!({
                "embeds": embeds, "matched": matched, "scanned": "3057",
                "pattern_length": "1538", "text_length": "3057",
            })
        };
        assert_eq!(answer("demo", 0), expected(true, "1538"));
        assert_eq!(answer("false", 1), expected(false, "1537"));
    }
}

#[test]
fn patterns_and_texts_come_in_every_way() {
    let shell = Shell::after(&format!("{DEMO}; printf -- '-a-b-c' > plain; echo 45 99 > numbers"));
    let scanned = |command, status| shell.json(command, status)["scanned"].clone();
    assert_eq!(scanned("slp-embed --expr '(0^48 1^48)^16 0 0' demo.text.slp", 0), "3057");
    assert_eq!(
        scanned("slp-convert demo.text.slp - --to binary | slp-embed demo.pattern.slp -", 0),
        "3057"
    );
    assert_eq!(scanned("slp-embed <(cat demo.pattern.slp) demo.text.slp", 0), "3057");
    assert_eq!(scanned("slp-embed --string -b plain --text-format raw", 0), "4");
    assert_eq!(scanned("slp-embed --string '' plain --text-format raw", 0), "0");
    assert_eq!(
        scanned("slp-embed numbers - --pattern-format numbers --text-format raw < plain", 0),
        "6"
    );
    assert_eq!(scanned("slp-embed --string 2 demo.text.slp", 1), "3057");
}

#[test]
fn quiet_answers_by_status_alone() {
    let shell = Shell::after(DEMO);
    for (arguments, status) in [
        ("demo.{pattern,text}.slp", 0),
        ("demo.{text,pattern}.slp", 1),
        ("--string 2 demo.text.slp", 1),
    ] {
        let ran = shell.run(&format!("slp-embed --quiet {arguments}"));
        assert_eq!((ran.status, ran.stdout + &ran.stderr), (status, String::new()));
    }
}

#[test]
fn windows_are_counted_and_listed_in_a_huge_word() {
    let k = format!("1{}", "0".repeat(40));
    let shell = Shell::new();
    shell.write("word.slp", format!("S -> \"01\"^{k} \"0\""));
    let windows = "slp-embed --string 11 word.slp --windows";
    assert_eq!(shell.json(windows, 0)["windows"], "9".repeat(40));
    assert_eq!(shell.json(&format!("{windows} --max-width 2"), 1)["windows"], "0");
    assert_eq!(shell.ok(&format!("{windows} --list | head -2")), "1 4\n3 6\n");
    assert_eq!(shell.run(&format!("{windows} --list --timeout 0.05 > /dev/null")).status, 3);
}

#[test]
fn mistakes_are_explained() {
    let shell = Shell::after(&format!("{DEMO}; mkdir folder; echo 'Dear reader,' > letter.txt"));
    shell.fails("slp-embed demo.pattern.slp absent.slp", &["absent.slp", "No such file"]);
    shell.fails("slp-embed folder demo.text.slp", &["folder", "directory"]);
    shell.fails(
        "slp-embed --string a letter.txt",
        &["plain text", "slp-convert letter.txt", "--text-format raw"],
    );
    shell.fails("slp-embed demo.text.slp", &["PATTERN and TEXT"]);
    shell.fails("slp-embed --string a demo.pattern.slp demo.text.slp", &["only TEXT"]);
    shell.fails("slp-embed - -", &["only one"]);
    shell.fails("slp-embed --expr '01^2' demo.text.slp", &["--expr:1:1", "\"01\""]);
    shell.fails("slp-embed demo.{pattern,text}.slp --text-start 3058", &["demo.text.slp", "3,057"]);
    shell.fails("slp-embed demo.{pattern,text}.slp --timeout=-1", &["seconds"]);
    shell.fails("slp-embed demo.{pattern,text}.slp --memory lots", &["64MiB"]);
    shell.fails("slp-embed --expr 0^70000 demo.text.slp --windows", &["--expr", "65,536"]);
    shell.fails("slp-embed --expr 0^5000 demo.text.slp --show", &["4,096"]);
    let swapped = shell.run("slp-embed demo.text.slp demo.pattern.slp");
    assert!(swapped.status == 1 && swapped.stderr.contains("longer than the text"));
}
