//! What every command has in common.

use crate::shell::{DEMO, Shell};

const TOOLS: [&str; 5] = ["slp-gen", "slp-embed", "slp-check", "slp-inspect", "slp-convert"];

#[test]
fn every_tool_has_help_a_version_completions_and_man_pages() {
    let shell = Shell::new();
    for tool in TOOLS {
        assert!(!shell.ok(&format!("{tool} -h")).contains("Examples:"));
        let help = shell.ok(&format!("{tool} --help"));
        assert!(help.contains("Examples:") && help.contains("Exit status"));
        let version = shell.ok(&format!("{tool} --version"));
        assert_eq!(version, format!("{tool} {}\n", env!("CARGO_PKG_VERSION")));
        shell.fails(tool, &["Usage:"]);
        let completion =
            shell.ok(&format!("source <({tool} --completions bash); complete -p {tool}"));
        assert!(completion.contains(tool));
        let page = shell.ok(&format!("{tool} --man man1; cat man1/{tool}.1"));
        assert!(page.contains("Print a completion script"));
    }
    assert!(shell.path("man1/slp-gen-trace.1").exists());
}

#[test]
fn a_closed_pipe_ends_a_tool_quietly_and_keeps_the_verdict() {
    let shell = Shell::after(DEMO);
    let commands = [
        ("slp-inspect expand demo.text.slp", 0),
        ("slp-inspect rules demo.text.slp", 0),
        ("slp-convert demo.text.slp -", 0),
        ("slp-gen word fibonacci 9 -o -", 0),
        ("slp-gen --completions zsh", 0),
        ("slp-embed --string 2 demo.text.slp", 1),
        ("slp-embed --string 2 demo.text.slp --plot -", 1),
        ("slp-inspect equal demo.{pattern,text}.slp --json", 1),
    ];
    for (command, status) in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = shell.command(command).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()), "{command}");
    }
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let shell = Shell::new();
    assert!(!shell.run("slp-inspect absent").stderr.contains('\x1b'));
    let Some(coloured) = shell.on_terminal("slp-inspect absent") else { return };
    assert!(coloured.contains('\x1b'));
    let plain = shell.on_terminal("export NO_COLOR=1; slp-inspect absent; slp-gen -h").unwrap();
    assert!(!plain.contains('\x1b'));
}

#[test]
fn a_file_of_another_kind_is_told_what_to_run() {
    let shell = Shell::new();
    let cases: [(&str, &[&str]); 8] = [
        ("It was a dark night.\n", &["slp-convert 'a b' OUT.slpb --from raw", "--text-format raw"]),
        ("E5 E22\nE2\n", &["--from tokens", "--from chars", "--records lines"]),
        ("1 2\n3 1\n", &["--from numbers", "--records lines"]),
        ("\0\u{1}\u{2}", &["--from raw"]),
        ("BAM\u{1}\0\0", &["samtools fasta 'a b'"]),
        ("forall 1\ntarget 1\n", &["slp-gen qss 'a b'"]),
        ("p cnf 1 1\n1 0\n", &["slp-gen qbf 'a b'"]),
        ("0 -> a # b \n", &["`--text-format text` or `--text-format sequitur`"]),
    ];
    for (content, parts) in cases {
        shell.write("a b", content);
        shell.fails("slp-embed --string a 'a b'", parts);
    }
    shell.fails("echo 'p cnf 0 0' | slp-gen qss - -o x", &["slp-gen qbf - -o"]);
}

#[test]
fn a_repeated_flag_on_both_sides_of_a_command_is_refused() {
    let shell = Shell::after("printf 'act,a,b\\nx,1,2\\n' > log.csv");
    for (flag, first, second) in [("--where", "a=1", "b=2"), ("--order-by", "a", "b")] {
        let command =
            format!("slp-inspect {flag} {first} expand log.csv --column act {flag} {second}");
        shell.fails(&command, &[&format!("give every {flag} after the command")]);
    }
}
