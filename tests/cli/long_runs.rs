//! Stopping, continuing, and progress.

use std::process::Stdio;
use std::time::Duration;

use serde_json::Value;

use crate::shell::Shell;

const ENDLESS: &str = "slp-gen random --variables 90 --bits 90 -o x";

#[test]
fn the_printed_command_continues_to_the_same_answer() {
    let shell = Shell::after(
        "slp-gen word fibonacci 38 -o \"it's.slp\"; slp-gen word thue-morse 27 -o ./-text.slp",
    );
    for engine in ["stream", "jump"] {
        let check = format!("slp-embed --engine {engine} --json --text-start=0");
        let whole = shell.run(&format!("{check} -- \"it's.slp\" -text.slp"));
        let mut command = format!("{check} --timeout 0.001 -- \"it's.slp\" -text.slp");
        let mut stops = 0;
        let last = loop {
            let ran = shell.run(&command);
            if ran.status != 3 {
                break ran;
            }
            assert_eq!(serde_json::from_str::<Value>(&ran.stdout).unwrap()["embeds"], Value::Null);
            command = ran.stderr.lines().last().unwrap().into();
            stops += 1;
            if stops == 3 {
                command = command.replace("0.001", "1000");
            }
        };
        assert!(stops > 0);
        assert_eq!((last.status, last.stdout), (whole.status, whole.stdout));
    }
}

#[test]
fn a_signal_ends_a_check_undecided() {
    let shell = Shell::after(&format!("{ENDLESS}; mkfifo pipe"));
    for (engine, signal) in [("stream", "INT"), ("jump", "INT"), ("auto", "TERM")] {
        let mut command = shell.command(&format!(
            "exec env --default-signal slp-embed x.pattern.slp pipe --json --engine {engine}"
        ));
        let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // Once the pipe has been read, the check is about to begin.
        shell.ok("cat x.text.slp > pipe");
        std::thread::sleep(Duration::from_secs(1));
        shell.ok(&format!("kill -{signal} {}", child.id()));
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
        let [matched, scanned] =
            ["matched", "scanned"].map(|field| answer[field].as_str().unwrap());
        assert_ne!(matched, "0");
        let flags = format!("--pattern-start {matched} --text-start {scanned}");
        assert!(String::from_utf8(output.stderr).unwrap().contains(&flags));
    }
}

#[test]
fn progress_shows_on_a_terminal_after_a_moment_and_never_otherwise() {
    let shell = Shell::after(&format!("{ENDLESS}; echo 'S -> a^1000000' > a.slp"));
    let long_runs = [
        ("slp-embed x.pattern.slp x.text.slp --timeout 1.5", "checking"),
        ("(echo a; sleep 1; echo b) | slp-convert - x.slpb --from raw", "compressing"),
        ("slp-inspect expand a.slp | (sleep 1; cat > /dev/null)", "expanding"),
    ];
    for (script, word) in long_runs {
        assert!(!shell.run(script).stderr.contains(word));
        let Some(screen) = shell.on_terminal(script) else { return };
        assert!(screen.contains(word), "{screen}");
    }
    assert!(!shell.on_terminal("slp-embed --string 01 x.text.slp").unwrap().contains("checking"));
}

#[test]
#[cfg(target_os = "linux")]
fn the_printed_command_keeps_a_name_that_is_not_utf8() {
    let shell = Shell::after(&format!(r"{ENDLESS}; mv x.text.slp $'caf\xe9.slp'"));
    let first = shell.run(r"slp-embed x.pattern.slp $'caf\xe9.slp' --timeout 0.1");
    let second = shell.run(first.stderr.lines().last().unwrap());
    assert_eq!((first.status, second.status), (3, 3), "{second:?}");
}
