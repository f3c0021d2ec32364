//! Ordinary mistakes lose nothing.

use crate::shell::{DEMO, Shell};

/// The command is refused with `cause` and leaves `file` as it was, until it is forced.
#[track_caller]
fn keeps(shell: &Shell, command: &str, file: &str, cause: &str) {
    let before = shell.read(file);
    shell.fails(command, &[cause, "--force"]);
    assert_eq!(shell.read(file), before);
    shell.run(&format!("{command} --force"));
    assert_ne!(shell.read(file), before, "{command}");
    shell.write(file, before);
}

#[test]
fn swapped_arguments_are_refused() {
    let shell = Shell::after(
        r"echo some words > a.txt; for x in slp slpb R; do slp-convert a.txt a.$x --from raw; done; printf '>a b\nAC\n' > g.fa; slp-convert g.fa g.slpb",
    );
    for grammar in ["a.slpb", "a.slp", "a.R"] {
        keeps(&shell, &format!("slp-convert {grammar} a.txt --from raw"), "a.txt", "swapped");
    }
    keeps(&shell, "slp-convert g.slpb g.fa", "g.fa", "swapped");
    // Each of these is meant, twice over.
    for command in [
        "a.txt a.slpb --from raw",
        "a.slpb a.txt",
        "a.slp a.slp --chomsky",
        "a.slpb copy.raw --from raw",
        "a.R a.C",
        "g.slpb new.fa",
        "a.slp x.slpb --from raw",
    ] {
        shell.ok(&format!("slp-convert {command}; slp-convert {command}"));
    }
}

#[test]
fn no_side_output_replaces_an_input_by_any_name() {
    let shell = Shell::after(&format!(
        "{DEMO}; ln -s demo.text.slp soft; ln demo.pattern.slp hard; slp-convert demo.text.slp pair.R; printf 'exists 1\ntarget 1\n' | tee f.qss > f.text.slp; echo 'int x;' > main.C"
    ));
    let embed = "slp-embed demo.pattern.slp demo.text.slp --plot";
    let cases = [
        (&*format!("{embed} hard"), "hard"),
        (&format!("{embed} ./demo.text.slp"), "demo.text.slp"),
        (&format!("{embed} soft"), "demo.text.slp"),
        ("slp-embed demo.pattern.slp - --plot soft < demo.text.slp", "demo.text.slp"),
        ("slp-embed --string 0 pair.R --plot pair.C", "pair.C"),
        ("slp-gen trace f.qss --plot f.qss", "f.qss"),
        ("slp-gen qss f.text.slp -o f", "f.text.slp"),
        ("slp-inspect absent demo.text.slp -o demo.text.slp", "demo.text.slp"),
        ("slp-convert main.C main.R --from raw", "main.C"),
    ];
    cases.into_iter().for_each(|(command, file)| keeps(&shell, command, file, "input"));
}

#[test]
fn a_formula_is_replaced_only_if_it_was_generated() {
    let shell =
        Shell::after(r"printf 'p cnf 1 1\n1 0\n' > f.cnf; printf 'exists 1\ntarget 1\n' > x.qss");
    shell.fails("slp-gen qbf f.cnf -o x", &["x.qss"]);
    assert!(!shell.path("x.text.slp").exists());
    for command in ["slp-gen qbf f.cnf", "slp-gen random --variables 3 --bits 3"] {
        keeps(&shell, &format!("{command} -o x"), "x.qss", "did not write");
        shell.ok(&format!("{command} -o y; {command} -o y"));
    }
}

#[test]
fn outputs_are_checked_first_and_a_late_failure_keeps_the_verdict() {
    let shell = Shell::after(&format!("{DEMO}; slp-gen random --variables 90 --bits 90 -o x"));
    for endless in [
        "slp-embed x.pattern.slp x.text.slp --plot",
        "slp-gen trace x.qss --plot",
        "slp-convert /dev/zero --from raw",
    ] {
        shell.fails(&format!("{endless} missing/x.slp"), &["missing/x.slp"]);
    }
    let late = shell.run("slp-embed demo.pattern.slp demo.text.slp --plot /dev/full");
    assert!(
        late.status == 2 && late.stdout.starts_with("yes") && late.stderr.contains("/dev/full"),
        "{late:?}"
    );
}

#[test]
fn two_more_slips_are_refused_on_a_terminal_only() {
    let shell =
        Shell::after("echo one > v1.txt; echo two > v2.txt; slp-convert v?.txt -o all.slpb");
    let slips = [
        ("slp-convert v?.txt --from raw", "v2.txt", "with -o"),
        ("slp-convert v1.txt all.slpb --from raw", "all.slpb", "use --append"),
        ("slp-convert v1.txt -o all.slpb", "all.slpb", "use --append"),
        ("slp-convert all.slpb all.slpb --record v1.txt", "all.slpb", "2 records"),
    ];
    for (command, file, cause) in slips {
        let before = shell.read(file);
        let Some(screen) = shell.on_terminal(command) else { return };
        assert!(screen.contains(cause) && screen.contains("--force"), "{command}: {screen}");
        assert_eq!(shell.read(file), before);

        shell.on_terminal(&format!("{command} --force"));
        assert_ne!(shell.read(file), before, "{command}");
        shell.write(file, &before);
        shell.ok(command);
        assert_ne!(shell.read(file), before, "{command}");
        shell.write(file, &before);
    }
    let meant = "slp-convert v2.txt v1.txt -o all.slpb; slp-convert all.slpb v2.txt --record v1.txt
        slp-convert v1.txt v2.txt --from raw; slp-convert v1.txt v1.txt --from raw --reverse";
    assert!(!shell.on_terminal(meant).unwrap().contains("error"));
}
