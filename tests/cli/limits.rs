//! The limits on time and memory, with the system's own caps around them.

use serde_json::json;

use crate::shell::Shell;

/// A command that passes one of these has ignored its own limit.
const CAPS: &str = "ulimit -v 600000; timeout -s KILL 60";
const HARD: &str = "slp-gen random --variables 90 --bits 90 -o x; slp-gen word thue-morse 9000 -o a.slp; slp-gen word thue-morse 7000 -o b.slp; slp-convert a.slp c.slp --start 1";

#[test]
fn every_long_command_stops_with_status_3_and_no_file() {
    let shell =
        Shell::after(&format!("{HARD}; mkfifo silent; echo 'S -> a^4000000000' > long.slp"));
    let files = shell.ok("ls -A");
    let commands = [
        "slp-convert /dev/zero out.slpb --from raw",
        "slp-convert silent out.slpb",
        "slp-convert long.slp out.num",
        "slp-gen qbf silent -o out",
        "slp-gen trace x.qss --plot out.svg",
        "slp-inspect find --pattern b.slp a.slp",
        "slp-inspect find 0 a.slp --list",
        "slp-inspect expand a.slp --runs --length 4000000000",
        "slp-embed --string 01 a.slp --windows --list",
        "slp-embed --expr '(0 1)^100' a.slp --count",
        "slp-embed --string 0 /dev/zero --text-format raw",
    ];
    for command in commands {
        for stop in [
            format!("{command} --timeout 0.2"),
            format!("timeout --preserve-status -s INT --foreground 0.5 {command}"),
        ] {
            let ran = shell.run(&format!("timeout -s KILL 60 {stop} > /dev/null"));
            assert_eq!(ran.status, 3, "{stop}: {ran:?}");
        }
    }
    assert_eq!(shell.ok("ls -A"), files);
}

#[test]
fn a_stopped_command_has_null_for_what_it_does_not_know() {
    let shell = Shell::after(&format!("{HARD}; mkfifo silent"));
    assert_eq!(
        shell.json("slp-inspect equal a.slp b.slp --timeout 0", 1),
        json!({"equal": false, "common_prefix": null})
    );
    shell.ok("slp-convert a.slp d.slp --start 0 --reverse --map 0=1,1=0");
    assert_eq!(
        shell.json("slp-inspect equal a.slp d.slp --timeout 0", 3),
        json!({"equal": null, "common_prefix": null})
    );
    assert_eq!(
        shell.json("slp-inspect find 0 silent --timeout 0", 3),
        json!({"count": null, "first": null})
    );
    assert!(shell.json("slp-embed --string 0 silent --timeout 0", 3)["text_length"].is_null());
    assert!(
        shell.json("slp-embed x.pattern.slp x.text.slp --timeout 0", 3)["text_length"].is_string()
    );
    let trace = shell.json("slp-gen trace x.qss --timeout 0.1", 3);
    assert!(trace["steps"].is_null() && trace["variables"] == 90);
}

#[test]
fn lists_stream_in_bounded_memory() {
    let shell = Shell::new();
    let rules: String = (0..4000).map(|n| format!("R{n} -> A a^{n}\n")).collect();
    let all: String = (0..4000).map(|n| format!("R{n} ")).collect();
    shell.write("wide.slp", format!("S -> {all}\nA -> a^9000\n{rules}"));
    for memory in ["4MiB", "1GiB"] {
        let windows = shell.ok(&format!("{CAPS} slp-embed --expr a^5000 wide.slp --windows --list --memory {memory} | head -300 | tail -1"));
        assert_eq!(windows, "299 5299\n");
    }
    assert_eq!(
        shell.ok(&format!("{CAPS} slp-inspect find --expr a^5000 wide.slp --list | head -2")),
        "0\n1\n"
    );
}

#[test]
fn too_little_memory_is_an_error_or_costs_time() {
    let shell = Shell::after(HARD);
    let commands = [
        "slp-inspect equal a.slp c.slp",
        "slp-inspect find --pattern b.slp a.slp",
        "slp-embed --expr '(0 1)^300' a.slp --count",
        "slp-embed --expr 0^60000 a.slp --windows",
    ];
    for command in commands {
        shell.fails(&format!("{CAPS} {command} --memory 1MiB"), &["memory limit", "--memory"]);
    }
    shell.fails(&format!("{CAPS} slp-inspect /dev/zero"), &["/dev/zero", "memory limit"]);
    for kibibytes in [200_000, 215_000] {
        let command =
            format!("ulimit -v {kibibytes}; slp-embed x.pattern.slp x.text.slp --timeout 6");
        assert_eq!(shell.run(&command).status, 3, "under {kibibytes} KiB");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_check_with_hardly_any_memory_stops_and_can_be_continued() {
    let shell = Shell::after(
        "slp-gen random --variables 90 --bits 90 -o x
        slp-gen word fibonacci 1450 -o a.slp; slp-gen word thue-morse 1007 -o b.slp",
    );
    // The program itself counts against the limit, and its size depends on how it was built.
    let least = "for k in $(seq 8000 2000 90000); do (ulimit -v $k; slp-embed -V) &> /dev/null && break; done; echo $k";
    let least: u32 = shell.run(least).stdout.trim().parse().unwrap();
    for words in ["x.pattern.slp x.text.slp", "a.slp b.slp"] {
        for spare in [12_000, 20_000] {
            let ran =
                shell.run(&format!("ulimit -v {}; slp-embed {words} --timeout 2s", least + spare));
            let is_decided = ran.status == 1 && ran.stdout.starts_with("no");
            let can_continue = ran.status == 3 && ran.stderr.contains("--pattern-start");
            assert!(is_decided || can_continue, "{words}, {spare} KiB to spare: {ran:?}");
        }
    }
}

#[test]
fn a_deep_grammar_is_shown_in_one_walk() {
    let shell = Shell::new();
    let rules: String = (1..150_000)
        .map(|n| {
            format!("R{n} -> R{} \"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxa\"\n", n - 1)
        })
        .collect();
    shell.write("deep.slp", format!("R0 -> a\n{rules}"));
    let shown = shell.ok(&format!("{CAPS} slp-embed --expr a^4096 deep.slp --show"));
    assert_eq!(shown.matches("[34 more]").count(), 4095);
}

#[test]
fn the_advice_on_memory_names_a_flag_only_where_it_helps() {
    let shell = Shell::new();
    let commands = [
        "slp-convert /dev/zero x.slp",
        "slp-gen word concat /dev/zero -o x.slp",
        "slp-embed --string a /dev/zero",
    ];
    for command in commands {
        let ran = shell.run(&format!("{CAPS} {command}"));
        assert!(ran.stderr.contains("ulimit") && !ran.stderr.contains("--memory"), "{ran:?}");
    }
}
