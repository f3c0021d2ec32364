//! Words that resemble each other, and other pairs that only one method decides. Every verdict is
//! certified, so that none rests on the engines alone.

use slp_core::UBig;
use slp_testkit::pairs::{Kind, Relation};
use slp_testkit::{Rng, rows, shared};

use crate::certificates::certify;
use crate::shell::Shell;

const FILES: &str = "x.pattern.slp x.text.slp";
/// With these flags, a pair that is decided once is decided every time, and else fails rather than hangs.
const STEP_FOR_STEP: &str = "--threads 1 --timeout 200";

fn generated(relation: Relation, kind: Kind, bits: usize) -> Shell {
    let shell = Shell::new();
    let pair = relation.pair(kind, &mut Rng::with_seed(1), bits);
    for (name, word) in FILES.split(' ').zip(pair) {
        slp_store::save(&word, shell.path(name), &Default::default()).unwrap();
    }
    shell
}

#[test]
fn seeded_pairs_of_every_relation_are_decided() {
    for (index, relation) in Relation::ALL.into_iter().enumerate() {
        for kind in [Kind::ALL[index % 2], Kind::ALL[2 + index % 2]] {
            let embeds = certify(&generated(relation, kind, 80), FILES, STEP_FOR_STEP);
            assert!(embeds || !relation.embeds(), "{relation:?} of {kind:?}");
        }
    }
}

#[test]
fn the_line_for_people_says_which_method_decided() {
    // With this engine no pass can come first.
    let command = format!("slp-embed {FILES} --threads 1 --engine jump --verdict");
    for (relation, proof, line) in [
        (Relation::Block, "bounds", "how the text ends"),
        (Relation::Periodic, "scan", "exchanged"),
    ] {
        let shell = generated(relation, Kind::ThueMorse, 100);
        assert_eq!(shell.json(&command, 0)["proof"], proof);
        assert!(shell.ok(&command).contains(line), "{}", shell.ok(&command));
    }
}

#[test]
fn shared_pairs_have_their_answers() {
    for folder in ["pairs", "related"] {
        let Some(table) = shared(&format!("cases/{folder}/answers.tsv")) else { return };
        let shell = Shell::new();
        shell.link(table.parent().unwrap(), "cases");
        let stays_open = |row: &[String]| row[1] == "open" && row[0].ends_with("powers");
        for row in rows(&table).iter().filter(|row| !stays_open(row)) {
            let embeds = certify(
                &shell,
                &format!("cases/{0}.pattern.slp cases/{0}.text.slp", row[0]),
                STEP_FOR_STEP,
            );
            assert!(row[1] == "open" || embeds.to_string() == row[1], "{row:?}");
        }
    }
}

#[test]
fn rates_begin_anew_as_soon_as_the_common_ends_are_known() {
    let Some(folder) = shared("cases/related") else { return };
    let shell = Shell::new();
    shell.link(&folder, "cases");
    let files = "cases/wide-two-parts.pattern.slp cases/wide-two-parts.text.slp";
    let log = shell.run(&format!("slp-embed {files} {STEP_FOR_STEP} --verbose")).stderr;
    assert!(log.contains("rates has found the verdict"), "{log}");
    assert!(!log.contains("the first methods have found no verdict"), "{log}");
}

#[test]
fn rates_decide_at_any_length() {
    for (bits, eighths, embeds) in [(1000, 4u8, true), (1000, 6, false), (4000, 1, true)] {
        let length = (UBig::ONE << bits) * eighths / 8u8;
        let shell = Shell::after(&format!(
            "slp-gen word thue-morse {bits} -o x.text.slp; slp-gen word fibonacci {} -o long.slp
            slp-convert long.slp x.pattern.slp --length {length}",
            bits * 3 / 2
        ));
        assert_eq!(
            if bits > 1000 {
                shell.run(&format!("slp-embed {FILES}")).status == 0
            } else {
                certify(&shell, FILES, "")
            },
            embeds
        );
    }
}

#[test]
fn a_plain_pattern_gets_help_in_a_long_or_a_deep_rule() {
    let shell = Shell::new();
    let rng = &mut Rng::with_seed(2);
    let mut row = |count, choices: [&str; 2]| {
        (0..count).map(|_| choices[rng.usize(..2)].to_owned()).collect::<Vec<_>>()
    };
    shell.write("x.pattern.slp", format!("S -> \"{}\"", row(30_000, ["c", "d"]).concat()));
    let start = "start S\nA -> a^1000\nB -> b^1000\nS -> X^1000000000000\n";
    let items = row(30_000, ["A", "B"]);
    let deep: String = items
        .iter()
        .enumerate()
        .map(|(level, item)| format!("X{} -> {item} X{level}\n", level + 1))
        .collect();
    for rules in
        [format!("X -> {} c d\n", items.join(" ")), format!("X0 -> c d\n{deep}X -> X30000\n")]
    {
        shell.write("x.text.slp", format!("{start}{rules}"));
        let answer = shell.json(&format!("slp-embed {FILES} --stats --threads 1"), 0);
        let work: u64 = answer["stats"]["methods"]
            .as_array()
            .unwrap()
            .iter()
            .map(|method| method["work"].as_u64().unwrap())
            .sum();
        // The walk alone passes 30,000 items for each of 20,000 copies.
        assert!(work < 600_000_000, "{answer}");
        assert!(certify(&shell, FILES, ""));
    }
}

#[test]
fn a_walk_past_a_long_rule_heeds_the_time_limit() {
    let shell = Shell::new();
    shell.write(
        "text.slp",
        format!("start S\nA -> a a\nX -> {}b\nS -> X^1000000000", "A ".repeat(400_000)),
    );
    let answer = shell.json(
        &format!(
            "slp-embed --string {} text.slp --engine jump --timeout 0 --stats",
            "b".repeat(1000)
        ),
        3,
    );
    assert!(answer["scanned"].as_str().unwrap().parse::<u64>().unwrap() < 800_000, "{answer}");
}

#[test]
fn of_records_only_what_is_proved_is_said() {
    let shell = Shell::after(
        "slp-gen word fibonacci 143 -o x.pattern.slp; slp-gen word thue-morse 100 -o whole.slp
        slp-convert whole.slp part.slp --length 1200000000000000000000000000000
        printf 'records named\\nrecord \"zeros\" -> \"0\"^9\\n' > zeros.slp
        slp-gen word concat zeros.slp part.slp whole.slp -o x.text.slp",
    );
    let answer = shell.json(&format!("slp-embed {FILES} --verdict"), 1);
    assert_eq!([&answer["record"], &answer["proof"]], ["3", "bounds"]);
    assert!(!certify(&shell, FILES, ""));

    // Nothing tells two records apart that differ in their last letter.
    shell.ok("echo 'S -> \"1\"' > one.slp; slp-gen word concat whole.slp one.slp -o longer.slp; slp-gen word concat zeros.slp whole.slp longer.slp -o x.text.slp");
    let answer = shell.json(&format!("slp-embed {FILES} --verdict"), 1);
    assert!(answer["record"].is_null() && answer["matched"].is_null(), "{answer}");

    assert_eq!(
        shell.json("slp-embed --string '' x.text.slp --record zeros --verdict", 0)["proof"],
        "scan"
    );
    let Some(shell) = Shell::with_inputs() else { return };
    let answer = shell.json("slp-embed best-record.pattern.slp best-record.text.slp --verdict", 1);
    assert_eq!([&answer["record"], &answer["proof"]], ["r1", "bounds"]);
}

#[test]
fn quiet_ends_at_the_first_record_that_holds_the_pattern() {
    let shell = Shell::after(
        "slp-gen random --variables 90 --bits 90 -o x; printf 'records named\\nrecord \"empty\" -> \"\"\\n' > none.slp
        slp-gen word concat none.slp x.text.slp x.pattern.slp -o both.slp",
    );
    assert_eq!(shell.run("slp-embed x.pattern.slp both.slp --quiet --timeout 60").status, 0);
    assert_eq!(shell.run("slp-embed x.pattern.slp both.slp --timeout 0.5").status, 3);
}
