//! `slp-inspect diff`, and `equal` on two records.

use serde_json::json;

use crate::shell::Shell;

fn with_versions() -> Shell {
    Shell::after(
        "mkdir v; printf 'the cat sat\\n' > v/1; printf 'the big cat sat' > v/2; cp v/1 v/3; slp-convert v h.slpb",
    )
}

#[test]
fn two_files_and_two_records_give_the_same_script() {
    let shell = with_versions();
    let edits =
        [json!({"a": ["4", "4"], "b": ["4", "8"]}), json!({"a": ["11", "12"], "b": ["15", "15"]})];
    let expected =
        json!({"equal": false, "deleted": "1", "inserted": "4", "shortest": true, "edits": edits});
    for words in [
        "v/1 v/2 --from raw",
        "h.slpb --record 1 --record 2",
        "v --record 3 --record 2",
        "h.slpb v --record 1 --record 2",
        "- --record 1 --record 2 < h.slpb",
    ] {
        assert_eq!(shell.json(&format!("slp-inspect diff {words}"), 1), expected, "{words}");
    }
    assert_eq!(
        shell.run("slp-inspect diff h.slpb --record 1 --record 2").stdout,
        "different: 2 edits, with 1 letter deleted and 4 inserted; no script is shorter\n\
         a 4, b 4: \"the \" {+\"big \"+} \"cat sat\"\n\
         a 11, b 15: \"cat sat\" [-\"\\n\"-]\n"
    );
    assert_eq!(shell.json("slp-inspect diff h.slpb --record 1 --record 3", 0)["edits"], json!([]));
    assert_eq!(shell.json("slp-inspect equal h.slpb --record 1 --record 3", 0)["equal"], true);
    assert_eq!(
        shell.json("slp-inspect equal h.slpb --record 1 --record 2", 1)["common_prefix"],
        "4"
    );
}

#[test]
fn a_wrong_choice_of_words_says_how_to_choose() {
    let shell = with_versions();
    for command in ["diff", "equal"] {
        shell.fails(&format!("slp-inspect {command} h.slpb --record 1"), &["--record twice"]);
        shell.fails(&format!("slp-inspect {command} h.slpb --record 1 --record 9"), &["`9`"]);
    }
    shell.write("one.slp", "S -> a");
    shell.fails("slp-inspect diff one.slp h.slpb", &["h.slpb", "--record"]);
}

#[test]
fn a_huge_edit_is_cut_short_and_no_letter_steers_a_terminal() {
    let shell = Shell::new();
    shell.write("a.slp", "S -> H H\nH -> (a b)^1000000000000000000000000000000");
    shell.write(
        "b.slp",
        "S -> H <27>^1000000000000000000000 H\nH -> (a b)^1000000000000000000000000000000",
    );
    let ran = shell.run("slp-inspect diff a.slp b.slp");
    assert!(ran.status == 1 && ran.stdout.len() < 600 && !ran.stdout.contains('\x1b'), "{ran:?}");
    assert!(ran.stdout.contains("1 edit,") && ran.stdout.contains("letters in all"), "{ran:?}");
}

#[test]
fn unrelated_words_give_a_script_that_is_not_called_shortest() {
    let shell =
        Shell::after("slp-gen word fibonacci 143 -o a.slp; slp-gen word thue-morse 100 -o b.slp");
    assert_eq!(shell.json("slp-inspect diff a.slp b.slp", 1)["shortest"], false);
}

#[test]
fn a_file_with_the_name_of_a_newer_command_is_still_a_file() {
    let shell = Shell::after("echo 'S -> a b' | tee diff > records");
    for name in ["diff", "records"] {
        assert_eq!(shell.json(&format!("slp-inspect {name}"), 0)["length"], "2");
    }
}
