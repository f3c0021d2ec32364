//! `slp-convert`.

mod append;
mod many;

use std::time::Duration;

use crate::shell::{DEMO, Shell, has};

#[test]
fn text_and_binary_lose_nothing_even_in_place() {
    let shell = Shell::after(DEMO);
    shell.ok("slp-convert demo.text.slp x --to binary");
    shell.ok("slp-convert x x --to binary; slp-convert x x --to text; cmp x demo.text.slp");
}

#[test]
fn chomsky_form_has_only_its_two_kinds_of_rule() {
    let shell = Shell::after(&format!(
        "{DEMO}; slp-convert demo.text.slp x.slp --chomsky; slp-inspect equal x.slp demo.text.slp"
    ));
    for line in shell.ok("grep -e ' -> ' x.slp").lines() {
        match line.split(' ').collect::<Vec<_>>()[2..] {
            [letter] => assert!(["\"0\"", "\"1\""].contains(&letter), "{line}"),
            [_, _] => assert!(!line.contains(['"', '^']), "{line}"),
            _ => panic!("{line}"),
        }
    }
}

#[test]
fn awkward_plain_files_come_back_through_every_format() {
    let shell = Shell::new();
    let all_bytes: Vec<u8> = (0..=255).collect();
    for word in [&b""[..], b"x", &[b'a'; 1000], b"cdddcdadd", b"abcdefghabcdefgh", &all_bytes] {
        shell.write("word", word);
        shell.ok("slp-convert - x.slp --from raw < word; slp-convert x.slp x.u32; slp-convert x.u32 x.num --from u32
            slp-convert x.num x.slpb --from numbers; slp-convert x.slpb a.R; slp-convert a.C b --to bigrepair
            slp-convert b c --to repair-int; slp-convert c.R back.raw; cmp word back.raw");
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let shell = Shell::after("echo 'S -> a^100000' > x.slp; echo old > out.raw");
    shell.fails("trap '' XFSZ; ulimit -f 8; slp-convert x.slp out.raw", &["out.raw", "too large"]);
    assert_eq!(shell.ok("ls -A; cat out.raw"), "out.raw\nx.slp\nold\n");
}

#[test]
fn a_kill_leaves_the_old_file() {
    let shell = Shell::after("echo 'S -> <70000>^4000000000' > x.slp; echo old > out.num");
    let mut child = shell.command("exec slp-convert x.slp out.num").spawn().unwrap();
    std::thread::sleep(Duration::from_millis(200));
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None);
    assert_eq!(shell.read("out.num"), b"old\n");
}

#[test]
fn pipes_and_devices_are_written_and_not_replaced() {
    let shell = Shell::after("echo 'S -> \"word\"' > x.slp; mkfifo pipe");
    assert_eq!(shell.ok("cat pipe & slp-convert x.slp pipe --to raw; wait; test -p pipe"), "word");
    assert_eq!(
        shell.ok("{ echo first; slp-convert x.slp /dev/stdout --to raw; } > log; cat log"),
        "first\nword"
    );
    if cfg!(target_os = "linux") {
        shell.fails("slp-convert x.slp /dev/full --to raw", &["/dev/full", "No space"]);
        shell.fails("slp-inspect x.slp > /dev/full", &["standard output", "No space"]);
    }
}

#[test]
fn mistakes_are_explained() {
    let shell = Shell::after("echo 'S -> <300>^5' > x.slp; slp-convert x.slp pair.R; rm pair.C");
    shell.fails("slp-convert x.slp out", &["out", "extension"]);
    shell.fails("slp-convert x.slp out.raw", &["above 255", "u32"]);
    shell.fails("slp-convert x.slp out --to repair", &["above 255", "repair-int"]);
    shell.fails("slp-convert x.slp out.seq", &["read but not written"]);
    shell.fails("slp-convert x.slp - --to repair-int", &["pair of files"]);
    shell.fails("slp-convert x.slp out.u32 --limit 4", &["5 letters", "limit of 4"]);
    shell.fails("slp-convert pair.R out.slp", &["pair.R", "pair.C is missing"]);
    shell.fails("slp-convert pair out.slp", &["pair.C is missing"]);
    shell.fails("slp-convert x.slp . --to text", &["directory"]);
    if has("gzip") {
        shell.fails("gzip < x.slp | head -c 20 | slp-convert - out.slp", &["gzip", "truncated"]);
    }
    assert_eq!(shell.ok("ls -A"), "pair.R\nx.slp\n");
}
