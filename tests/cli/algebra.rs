//! Making words from words, and the questions on long patterns.

use serde_json::json;
use slp_core::UBig;
use slp_testkit::shared;

use crate::shell::Shell;

#[test]
fn edits_apply_in_their_order() {
    let shell = Shell::after("echo 'S -> \"abc,\"^1000000000000000000000' > x.slp");
    let cases = [
        ("--map a=ab,b= --reverse --length 5 --start 2", "cab,c"),
        ("--length 0", ""),
        ("--length 4 --map '\",\"=<61>,z=y'", "abc="),
        ("--start 3999999999999999999998 --length 9", "c,"),
    ];
    for (flags, word) in cases {
        assert_eq!(shell.ok(&format!("slp-convert x.slp - --to raw {flags}")), word, "{flags}");
    }
    shell.fails(
        "slp-convert x.slp y.slp --start 4000000000000000000001",
        &["x.slp", "outside the word"],
    );
    shell.fails("slp-convert x.slp y.slp --map ab=c", &["one letter"]);
    shell.fails("slp-convert x.slp y.slp --map a=b,a=c", &["twice"]);
}

#[test]
fn huge_patterns_are_found_and_short_ones_counted() {
    let shell = Shell::after(
        "slp-gen word thue-morse 300 -o p.slp; slp-gen word thue-morse 307 -o t.slp; slp-gen word thue-morse 10 -o small.slp",
    );
    // The images of 0110 under the morphism occur just where it does.
    let expected = shell.json("slp-inspect find 01101001 small.slp", 0)["count"].clone();
    assert_eq!(
        shell.json("slp-inspect find --pattern p.slp t.slp", 0),
        json!({"count": expected, "first": "0"})
    );

    let [k, m] = [40, 50].map(|digits| UBig::from(10u8).pow(digits));
    shell.write("m.slp", format!("S -> 0 (1 0)^{m} 1"));
    shell.write("k.slp", format!("S -> (0 1)^{k}"));
    assert_eq!(
        shell.json(&format!("slp-inspect find --expr '(0 1)^{k}' m.slp"), 0)["count"],
        (&m - &k + 2u8).to_string()
    );
    assert_eq!(shell.ok("slp-inspect find --pattern k.slp m.slp --list | head -2"), "0\n2\n");
    let choices = (&k + 2u8) * (&k + 1u8) * &k * (&k - 1u8) / 24u8;
    assert_eq!(
        shell.json("slp-embed --string 0101 k.slp --count", 0)["count"],
        choices.to_string()
    );
    shell.fails("slp-embed k.slp m.slp --count", &["k.slp", "1,024"]);
}

#[test]
fn letters_are_counted_and_the_absent_word_is_rejected() {
    let shell =
        Shell::after("slp-gen word thue-morse 1000 -o t.slp; echo 'S -> a' | tee letters > absent");
    let half = UBig::ONE << 999;
    let count = |letter| json!({"letter": letter, "count": half.to_string()});
    assert_eq!(
        shell.json("slp-inspect letters t.slp", 0),
        json!({"letters": [count(48), count(49)]})
    );
    assert_eq!(
        shell.json("slp-inspect absent t.slp -o a.slp", 0)["length"],
        (half + 1u8).to_string()
    );
    assert_eq!(shell.run("slp-embed a.slp t.slp").status, 1);
    for name in ["letters", "absent"] {
        assert_eq!(shell.json(&format!("slp-inspect {name}"), 0)["rules"], 1);
    }
}

#[test]
fn lz77_and_slg_files_spell_their_originals() {
    let Some(data) = shared("data/grammars") else { return };
    let shell = Shell::new();
    shell.link(&data, "data");
    for folder in ["lz77", "slg"] {
        for file in shell.ok(&format!("ls data/{folder}")).lines() {
            let original = [".5.lz77", ".8.lz77", ".slg"]
                .iter()
                .find_map(|ending| file.strip_suffix(ending))
                .unwrap();
            shell.ok(&format!(
                "slp-inspect expand data/{folder}/{file} | cmp - data/originals/{original}"
            ));
        }
    }
    shell.ok("slp-convert data/large/lua-manual.5.lz77 lua.R; slp-inspect equal lua.R data/large/lua-manual.repair.R");
    assert!(shell.json("slp-inspect lua.R", 0)["size"].as_u64().unwrap() < 205_687 * 3 / 4);
    shell.ok("slp-convert lua.R part.slpb --start 30000000 --length 1000000");
    assert_eq!(
        shell.ok("slp-inspect find --pattern part.slpb data/large/lua-manual.bigrepair.R --list"),
        "30000000\n"
    );
}

#[test]
fn an_lz77_parse_may_overlap_but_not_point_ahead_or_be_ambiguous() {
    let shell = Shell::new();
    let parse = |numbers: &[u64]| {
        numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>()
    };
    shell.write("long", parse(&[97, 0, 98, 0, 0, 10_000_000_000]));
    assert_eq!(shell.json("slp-inspect find ba long --from lz77", 0)["count"], "5000000000");
    shell.write("ahead", parse(&[97, 0, 98, 0, 2, 5]));
    shell.fails("slp-inspect ahead --from lz77", &["ahead", "phrase 3", "position 2"]);
    shell.write("both", [0; 80]);
    shell.fails("slp-inspect both --from lz77", &["lz77-40", "lz77-64"]);
    assert_eq!(shell.json("slp-inspect both --from lz77-40", 0)["length"], "8");
}
