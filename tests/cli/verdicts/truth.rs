//! What is said of a verdict is true, and outlives its side outputs.

use crate::shell::Shell;

#[test]
fn lengths_and_letters_are_said_only_of_the_whole_words() {
    let shell = Shell::after("printf 'S -> a a b' > text.slp");
    for flags in [
        "--plot x.svg",
        "--text-start 2",
        "--pattern-start 1 --text-start 3",
        "--text-start 2 --verdict",
    ] {
        let ran = shell.run(&format!("slp-embed --string ba text.slp {flags}"));
        assert!(ran.status == 1 && !ran.stdout.contains("longer"), "{ran:?}");
    }
    let proof = |flags: &str| {
        shell.json(&format!("slp-embed text.slp --verdict {flags}"), 1)["proof"].clone()
    };
    assert_eq!(proof("--string ba --text-start 2"), "scan");
    assert_eq!(proof("--string aa --text-start 1"), "scan");
    assert_eq!(proof("--string bb"), "letters");
    assert_eq!(proof("--string aaba --text-start 1"), "lengths");
}

#[test]
fn a_certificate_that_cannot_be_written_leaves_the_verdict() {
    let shell = Shell::after("printf 'S -> (a b c)^1000' > text.slp");
    // No file may grow, and the signal for that is ignored, so writing fails.
    let ran = shell.run(
        "trap '' XFSZ; ulimit -f 0; slp-embed --expr '(a b)^1000' text.slp --certificate proof",
    );
    assert!(
        ran.status == 2 && ran.stdout.starts_with("yes: ") && ran.stderr.contains("proof"),
        "{ran:?}"
    );
    assert!(!shell.path("proof").exists());
}
