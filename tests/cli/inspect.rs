//! `slp-inspect`.

mod diff;
mod find;
mod lists;

use serde_json::json;

use crate::shell::{DEMO, Shell};

fn with_huge_words() -> (Shell, String) {
    let k = format!("1{}", "0".repeat(40));
    let shell = Shell::new();
    shell.write("a.slp", format!("S -> \"01\"^{k} \"0\""));
    shell.write("b.slp", format!("S -> \"0\" \"10\"^{k}"));
    shell.write("c.slp", format!("S -> \"01\"^{k} Run <300>\nRun -> \"1\"^{k}"));
    (shell, k)
}

#[test]
fn stats_is_the_default_command() {
    let shell = Shell::after("echo 'S -> A^3 <300> A\nA -> \"ab\"' > x.slp");
    let expected = json!({"length": "9", "rules": 3, "size": 6, "height": 3, "alphabet_size": 3});
    for command in
        ["slp-inspect x.slp", "slp-inspect stats x.slp", "slp-inspect --no-verify - < x.slp"]
    {
        assert_eq!(shell.json(command, 0), expected);
    }
    shell.fails("slp-inspect expnad x.slp", &["'expand'"]);
}

#[test]
fn any_stretch_of_any_word_is_expanded() {
    let (shell, k) = with_huge_words();
    let twice = k.replacen('1', "2", 1);
    assert_eq!(shell.ok(&format!("slp-inspect expand a.slp --start {k} --length 3")), "010");
    assert_eq!(shell.ok(&format!("slp-inspect expand a.slp --start {twice}")), "0");
    assert_eq!(shell.ok("slp-inspect expand c.slp --length 2"), "48\n49\n");
    assert_eq!(shell.ok("slp-inspect expand c.slp --rule Run --length 2"), "11");
    assert_eq!(
        shell.ok(&format!("slp-inspect expand c.slp --runs --start {twice}")),
        format!("\"1\"^{k}\n<300>^1\n")
    );
    shell.fails("slp-inspect expand a.slp", &["a.slp", "2.0e40", "--length"]);
    shell.fails("slp-inspect expand a.slp --runs", &["more runs", "--length"]);
    shell.fails("slp-inspect expand a.slp --length 1025 --limit 1KiB", &["1,024"]);
    shell.fails(&format!("slp-inspect expand a.slp --start 3{k}"), &["outside the word"]);
    shell.fails("slp-inspect expand c.slp --rule run", &["did you mean `Run`"]);
}

#[test]
fn every_listed_rule_expands_to_its_preview_and_length() {
    let shell = Shell::after(DEMO);
    let listing = shell.ok("slp-inspect rules demo.text.slp");
    assert_eq!(listing.lines().count(), 1 + 58);
    for line in listing.lines().skip(1) {
        let [name, length, _, preview] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let word = shell.ok(&format!("slp-inspect expand demo.text.slp --rule {name}"));
        assert_eq!(length.replace(',', ""), word.len().to_string());
        assert_eq!(preview.trim_matches(['"', '.']), &word[..word.len().min(24)]);
    }
}

#[test]
fn huge_words_are_compared_and_searched() {
    let (shell, k) = with_huge_words();
    let twice = k.replacen('1', "2", 1);
    assert_eq!(shell.json("slp-inspect equal a.slp b.slp", 0)["equal"], true);
    assert_eq!(
        shell.json("slp-inspect equal b.slp c.slp", 1),
        json!({"equal": false, "common_prefix": twice})
    );
    assert_eq!(shell.json("slp-inspect find 010 a.slp", 0), json!({"count": k, "first": "0"}));
    assert_eq!(shell.json("slp-inspect find 11 a.slp", 1), json!({"count": "0", "first": null}));
    assert_eq!(shell.json("slp-inspect find --expr '1^70 <300>' c.slp", 0)["count"], "1");
    assert_eq!(shell.ok("slp-inspect find 101 b.slp --list | head -3"), "1\n3\n5\n");
    shell.fails("slp-inspect find '' a.slp", &["empty"]);
}

#[test]
fn damage_is_found_unless_the_user_opts_out() {
    let shell = Shell::after("echo 'S -> \"letters\"' | slp-convert - x.slpb");
    assert_eq!(shell.ok("slp-inspect verify x.slpb"), "x.slpb: ok, 1 rule\n");
    let mut file = shell.read("x.slpb");
    let at = file.windows(7).position(|window| window == b"letters").unwrap();
    file[at] = b'b';
    shell.write("x.slpb", file);
    for command in ["slp-inspect verify --no-verify", "slp-inspect expand", "slp-embed --string a"]
    {
        shell.fails(&format!("{command} x.slpb"), &["x.slpb", "checksum"]);
    }
    assert_eq!(shell.ok("slp-inspect expand x.slpb --no-verify"), "betters");
}
