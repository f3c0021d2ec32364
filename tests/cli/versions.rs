//! Files of every released format version. They are never regenerated.

use serde_json::json;

use crate::shell::{Shell, project};

#[test]
fn version_1_opens_whole() {
    let shell = Shell::new();
    shell.link(&project("tests/versions/1"), "v1");
    let length = "4000000000000000000000000000122";
    let expected =
        json!({"length": length, "rules": 6, "size": 44, "height": 4, "alphabet_size": 5});
    for file in ["v1/every-section.slp", "v1/every-section.slpb"] {
        assert_eq!(shell.json(&format!("slp-inspect {file}"), 0), expected);
        let end =
            shell.ok(&format!("slp-inspect expand {file} --start 4000000000000000000000000000117"));
        assert_eq!(end, "99\n70000\n122\n122\n122\n");
        shell.ok(&format!("slp-convert {file} - | cmp - v1/every-section.slp"));
    }
    assert_eq!(shell.ok("slp-inspect expand v1/small.slpb"), "abababc");
    assert_eq!(shell.ok("slp-inspect expand v1/unnamed.slpb"), "abracadabra abracadabra");
    assert_eq!(shell.ok("slp-inspect expand v1/empty.slpb"), "");
    shell.ok("slp-gen qss v1/paper.qss -o x; slp-embed x.pattern.slp x.text.slp");
}

#[test]
fn the_same_grammar_gives_the_same_bytes() {
    let shell = Shell::after(&format!(
        "slp-convert '{}' x.slpb",
        project("tests/versions/1/every-section.slp").display()
    ));
    assert!(
        shell.read("x.slpb")
            == std::fs::read(project("tests/versions/1/every-section.slpb")).unwrap()
    );
}

#[test]
fn version_1_1_opens_whole() {
    let shell = Shell::new();
    shell.link(&project("tests/versions/1.1"), "v");
    let words = [
        ("log", "open \"pay invoice\" close\nopen close\n\n"),
        ("genomes", ">one\nACGT\n>empty\n\n>two\nggAC\n"),
        ("lines", "ü©\n→\n"),
        ("numbers", "\x01\x02\x01"),
    ];
    for (name, word) in words {
        for extension in ["slp", "slpb"] {
            assert_eq!(shell.ok(&format!("slp-inspect expand v/{name}.{extension}")), word);
            shell.ok(&format!("slp-convert v/{name}.{extension} - | cmp - v/{name}.slp"));
        }
        shell.ok(&format!("slp-convert v/{name}.slp - --to binary | cmp - v/{name}.slpb"));
    }
    assert_eq!(shell.ok("slp-inspect find close v/log.slpb --list"), "A 1\t2\nB\t1\n");
}

/// A reader of version 1.0 refuses a section that it does not know if bit 0 of its flags is set.
#[test]
fn records_and_names_are_required_sections_and_numbers_an_optional_one() {
    let sections = [("log", b"LETR", 1), ("log", b"RECS", 1), ("numbers", b"NUMS", 0)];
    for (name, tag, flags) in sections {
        let file = std::fs::read(project(&format!("tests/versions/1.1/{name}.slpb"))).unwrap();
        let entry =
            file[32..].chunks(24).take(file[12].into()).find(|entry| entry.starts_with(tag));
        assert_eq!(entry.unwrap()[4], flags);
    }
}
