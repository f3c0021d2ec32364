//! `slp-gen`.

mod why;

use serde_json::json;
use sha2::{Digest, Sha256};

use crate::shell::{DEMO, Shell, project};

#[test]
fn the_papers_example_is_spelt_letter_for_letter_in_every_form() {
    let shell = Shell::new();
    for (flags, extension) in [("", "slp"), ("--chomsky", "slp"), ("--format binary", "slpb")] {
        shell.ok(&format!("{DEMO} {flags}"));
        let digest = Sha256::digest(shell.ok(&format!("slp-inspect expand demo.text.{extension}")));
        let hex: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(hex, "d010bbca9d6bf742fba225c5bd75d3ab01fcf38c6b8d1c202d1be8ca675f7f19");
        assert!(
            shell.ok(&format!("slp-inspect demo.pattern.{extension}")).contains("--weights=1,1")
        );
    }
}

#[test]
fn signed_and_trivial_formulas_get_the_right_answer() {
    let huge = format!("1{}", "0".repeat(60));
    let cases = [
        ("--weights -3,5 --target 2".into(), 0),
        ("--weights -3,5 --target -3".into(), 0),
        ("--weights -3,5 --target -4".into(), 1),
        ("--weights 1,2 --target 4".into(), 1),
        ("--weights '' --target 0".into(), 0),
        ("--weights '' --target 1".into(), 1),
        (format!("--quantifiers '∀e' --weights {huge},-{huge} --target 0"), 0),
        (format!("--quantifiers EA --weights {huge},-{huge} --target 0"), 1),
    ];
    for (flags, status) in cases {
        let shell = Shell::after(&format!("slp-gen qss {flags} -o x"));
        assert_eq!(shell.run("slp-embed x.pattern.slp x.text.slp").status, status, "{flags}");
    }
}

#[test]
fn the_shipped_instance_is_what_its_seed_gives() {
    let shell = Shell::after("slp-gen random --variables 32 --bits 32 --seed 1 --plant -o x");
    for ending in ["qss", "pattern.slp", "text.slp"] {
        let shipped =
            std::fs::read(project(&format!("formats/examples/subset-sum-32.{ending}"))).unwrap();
        assert!(shell.read(&format!("x.{ending}")) == shipped, "{ending}");
    }
    shell.ok("slp-gen qss - -o y < x.qss; slp-inspect equal x.text.slp y.text.slp");
}

#[test]
fn words_come_from_families_and_morphisms() {
    let shell = Shell::new();
    let word =
        |arguments| shell.ok(&format!("slp-gen word {arguments} -o - | slp-inspect expand -"));
    assert_eq!(word("thue-morse 3"), "01101001");
    assert_eq!(word("paperfolding 3 --chomsky --format binary"), "1101100");
    assert_eq!(word("morphism 3 --map a=ab,b=a"), "abaab");
    assert_eq!(word("morphism 2 --map 'é -> éb' --map b= --axiom béé"), "ébéb");
}

#[test]
fn traces_show_the_papers_states() {
    let shell = Shell::new();
    for (order, states) in [("AE", [1, 2, 9, 25, 26, 10, 2]), ("EA", [1, 1, 1, 17, 17, 1, 1])] {
        let trace =
            shell.json(&format!("slp-gen trace --quantifiers {order} --weights 1,1 --target 1"), 0);
        let shown =
            trace["steps"].as_array().unwrap().iter().map(|step| step["state"].as_str().unwrap());
        assert!(shown.eq(states.map(|state| state.to_string())));
        assert_eq!([&trace["b"], &trace["m"], &trace["program_length"]], ["16", "48", "16"]);
        let expected = json!({
            "instruction": "Add_1", "state": states[3].to_string(), "partial_sum": "1",
            "saved_bits": if order == "AE" { "1" } else { "0" }, "result": false, "choices": "1",
        });
        assert_eq!(trace["steps"][3], expected);
    }
}

#[test]
fn mistakes_are_explained_and_write_nothing() {
    let shell = Shell::new();
    shell.fails(
        "slp-gen qss --quantifiers AE --weights 1 --target 1 -o x",
        &["2 quantifiers but 1 weight"],
    );
    shell.fails("slp-gen qss --quantifiers AX --weights 1,1 --target 1 -o x", &["'X'"]);
    shell.fails("slp-gen qss --weights 1.5 --target 1 -o x", &["whole number"]);
    shell.fails("slp-gen qss --weights 1 --target 1 -o absent/x", &["absent/x.pattern.slp"]);
    shell.fails("slp-gen qss --weights 1 --target 1 -o ./", &["beginning of their names"]);
    shell.fails("echo 'exists 1,000' | slp-gen qss - -o x", &["standard input:1:8", "two ways"]);
    shell.fails("slp-gen random --variables 99999999999 --bits 1 -o x", &["limit of 2^65536"]);
    shell.fails("slp-gen word morphism 70000 --map a=aaaa -o x.slp", &["limit of 2^65536"]);
    shell.fails("slp-gen word morphism 3 --map a=ab -o x.slp", &["does not map 'b'"]);
    shell.fails("slp-gen word morphism 3 -o x.slp", &["--map"]);
    shell.fails("slp-gen trace --weights $(seq -s, 20) --target 1 --depth 17", &["limit of 16"]);
    assert_eq!(shell.ok("ls -A"), "");
}
