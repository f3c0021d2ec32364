//! Pairs whose verdict a person sees: a rule in a rule, and scans from both ends.

use slp_core::{Builder, Grammar, Records, Rule, Symbol};
use slp_testkit::structured::Structure;
use slp_testkit::{Rng, rows, shared};

use crate::certificates::certify;
use crate::shell::{Shell, project};

const FILES: &str = "x.pattern.slp x.text.slp";
/// With these flags, a pair that is decided once is decided every time, and else fails rather than hangs.
const STEP_FOR_STEP: &str = "--threads 1 --timeout 200";

fn saved(pair: [Grammar; 2]) -> Shell {
    let shell = Shell::new();
    for (name, word) in FILES.split(' ').zip(pair) {
        slp_store::save(&word, shell.path(name), &Default::default()).unwrap();
    }
    shell
}

fn first_line(shell: &Shell) -> String {
    shell.ok("head -n 1 proof")
}

#[test]
fn seeded_pairs_of_every_structure_are_decided_and_certified() {
    for structure in Structure::ALL {
        let shell = saved(structure.pair(&mut Rng::with_seed(1), 100));
        assert_eq!(certify(&shell, FILES, STEP_FOR_STEP), structure.embeds(), "{structure:?}");
    }
}

#[test]
fn shared_pairs_have_their_answers() {
    let Some(table) = shared("cases/structured/answers.tsv") else { return };
    let shell = Shell::new();
    shell.link(table.parent().unwrap(), "cases");
    // The certificates of these have a claim for each of five million steps.
    let is_long = |name: &str| name.starts_with("up-in-down");
    for row in rows(&table) {
        let name = &row[0];
        let files = format!("cases/{name}.pattern.slp cases/{name}.text.slp");
        let embeds = if is_long(name) {
            shell.run(&format!("slp-embed {files} {STEP_FOR_STEP}")).status == 0
        } else {
            certify(&shell, &files, STEP_FOR_STEP)
        };
        assert_eq!(embeds.to_string(), row[1], "{name}");
    }
}

const LOOPS: &str = "letters tokens <a> <b> <c>
S -> (<b> (<c> <a> (<c> (<b> <a> (<a> <b> <c>)^600001 <a>)^500001 <a> <b>)^700001 <b>)^900001 <c>)^700001";

#[test]
fn a_rule_in_a_rule_works_on_named_letters_and_says_so() {
    let shell = Shell::new();
    shell.write("x.pattern.slp", LOOPS);
    shell.write("x.text.slp", LOOPS.replace("01", "02"));
    assert!(certify(&shell, FILES, STEP_FOR_STEP));
    assert_eq!(first_line(&shell), "slp-certificate 1 yes\n");
    let ran = shell.run(&format!("slp-embed {FILES} {STEP_FOR_STEP} --verbose"));
    assert!(
        ran.stdout.contains("proof    bounds: ") && ran.stdout.contains("a rule in a rule"),
        "{ran:?}"
    );
    for part in [
        "jump joins: ",
        "jump leads: ",
        "nested joins: ",
        "nested has found the verdict",
        "nested leaves: ",
    ] {
        assert!(ran.stderr.contains(part), "{part} is not in {}", ran.stderr);
    }
}

/// Adds the rules of `word` as they are, and returns its start.
fn copy(word: &Grammar, builder: &mut Builder) -> Symbol {
    let rules = word.rules();
    let mut copies = Vec::new();
    for symbol in rules.symbols() {
        let items: Vec<Symbol> =
            rules.children(symbol).map(|child| copies[child.index()]).collect();
        let copy = match rules.get(symbol) {
            Rule::Letter(letter) => builder.letter(letter),
            Rule::Concat(_) => builder.concat(&items),
            Rule::Power(_, exponent) => builder.power(items[0], exponent.value()),
        };
        copies.push(copy.unwrap());
    }
    copies[word.start().index()]
}

#[test]
fn both_methods_work_on_records() {
    for structure in [Structure::Loops, Structure::DefectInTheMiddle] {
        let [pattern, text] = structure.pair(&mut Rng::with_seed(1), 100);
        let short = Grammar::from_bytes(b"abc").unwrap();
        let mut builder = Builder::new();
        let records = [&short, &text].map(|word| copy(word, &mut builder));
        let start = builder.concat(&records).unwrap();
        let text = builder.finish(start).unwrap().with_records(Records::Numbered).unwrap();
        let shell = saved([pattern, text]);
        assert_eq!(certify(&shell, FILES, STEP_FOR_STEP), structure.embeds(), "{structure:?}");
    }
}

#[test]
fn certificates_of_version_2_still_hold() {
    let shell = Shell::new();
    shell.link(&project("tests/versions/certificate-2"), "v");
    let answer = shell.json("slp-check v/ends.pattern.slp v/ends.text.slp v/ends.certificate", 1);
    assert_eq!(answer["valid"], true);
    assert_eq!(shell.ok("head -n 1 v/ends.certificate"), "slp-certificate 2 no\n");
}
