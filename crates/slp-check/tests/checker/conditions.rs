//! For every condition, a certificate that is accepted, and one that breaks just that condition.

use std::collections::BTreeSet;
use std::path::Path;

use slp_check::{Cause, Error, Question};

use crate::{question, run};

/// Rules 0 to 2 are `a`, `b` and `c`. Then come `ab`, `(ab)^9`, `abc`, `(abc)^9`, `a^9`, `(ab)^9 c`,
/// `aa` and `(ab)^2`.
const RULES: &str = "letter 0 97;letter 1 98;letter 2 99;concat 3 0 1;power 4 3 9;concat 5 0 1 2;\
    power 6 5 9;power 7 0 9;concat 8 4 2;power 9 0 2;power 10 3 2";

/// In `a^9`, a letter `a` matches from each of the entries 0 to 4, or 0, 2 and 4.
const DENSE: &str = "lower 7;join 0 0 0 1 0 4 equal";
const SPARSE: &str = "lower 7;join 0 0 0 2 0 2 equal";

/// A beginning, a right and a wrong continuation, and the condition that the wrong one breaks.
#[rustfmt::skip]
const CLAIMS: &[[&str; 4]] = &[
    ["", "letter 11 5", "letter 12 5", "rules are numbered in order from 0"],
    ["", "letter 11 4294967295", "letter 11 4294967296", "a letter is a number below 2^32"],
    ["", "concat 11 10", "concat 11 11", "a rule is defined before its use"],
    ["", "concat 11 0", "concat 11", "a rule has letters"],
    ["", "power 11 0 1", "power 11 0 0", "a rule has letters"],
    ["", "power 11 0 1", "power 11 0 -1", "only an instance and a change of times have a sign"],
    ["", "letter 011 5", "letter -0 5", "only an instance and a change of times have a sign"],
    [DENSE, "join 1 3 0 0 0 0 0@-0", "join 1 3 -0 0 0 0 0@0", "only an instance and a change of times have a sign"],
    ["lower 4", "join 0 0 0 0 0 174224571863520493293247799005065324265471", "join 0 0 0 0 0 348449143727040986586495598010130648530944", "a number is within the limit for these words"],
    ["", "power 11 0 10", "power 11 0 1_0", "a number is written in decimal"],
    ["", "power 11 0 10", "power 11 0 +10", "a number is written in decimal"],
    ["", "power 11 0 2", "power 11 0", "a statement has all its fields"],
    ["", "power 11 0 2 # 3", "power 11 0 2 3", "a statement has no further fields"],
    ["", "lower 0", "lowest 0", "a statement begins with a known word"],
    ["power 11 0 1000000000000000000000000", "power 12 11 2", "power 12 11 1000000000000000000000000", "a number is within the limit for these words"],
    ["", "pattern 4", "pattern 8", "the rule spells the pattern"],
    ["power 11 7 2", "pattern 4", "pattern 11", "the rule spells the pattern"],
    ["", "lower 4;join 0 5 0 0 0 0", "join 0 5 0 0 0 0", "a claim comes after `lower` or `upper`"],
    ["lower 4", "join 0 5 0 0 0 0", "join 1 5 0 0 0 0", "a claim's number is an old one or the next"],
    ["lower 4", "join 0 5 2 2 1 0", "join 0 5 2 2 2 0", "no position is negative"],
    ["lower 4", "join 0 5 2 0 0 0 give:2", "join 0 5 2 0 0 0 give:3", "no position is negative"],
    ["lower 4", "join 0 5 2 0 0 0 give:1", "join 0 5 2 0 0 0 give:0", "what is given is positive"],
    ["lower 4", "join 0 3 0 0 0 0 skip skip", "join 0 3 0 0 0 0 skip skip skip", "the steps read no more than the text"],
    ["lower 4", "join 0 4 0 0 0 0 skip*9", "join 0 4 0 0 0 0 skip*10", "the steps read no more than the text"],
    ["lower 4", "join 0 3 0 0 0 0 skip", "join 0 3 0 0 0 0 skip*1", "only the steps of a power have times"],
    ["lower 4", "join 0 4 0 0 0 0 skip*1", "join 0 4 0 0 0 0 skip*0", "times are positive, or 0 in another instance"],
    ["lower 4", "join 0 4 0 1 0 2 skip*2,-1 skip*2,1", "join 0 4 0 1 0 3 skip*2,-1 skip*2,1", "times are positive, or 0 in another instance"],
    ["lower 4", "join 0 4 0 1 0 2 skip*2,-1 skip*2,1", "join 0 4 0 1 0 2 skip*2,-1 skip*2", "every instance reads as much"],
    ["lower 4", "join 0 3 0 0 0 0 equal", "join 0 3 1 0 0 0 equal", "the word has the text's letters here"],
    ["lower 4", "join 0 3 16 0 0 0 equal", "join 0 3 18 0 0 0 equal", "the word has the text's letters here"],
    ["", "lower 4;join 0 3 0 0 0 0 equal", "upper 4;join 0 3 0 0 0 0 equal", "`equal` is in a lower claim"],
    ["", "upper 4;join 0 2 0 0 0 0 lacks", "lower 4;join 0 2 0 0 0 0 lacks", "`lacks` is in an upper claim"],
    ["upper 4", "join 0 2 17 0 0 0 lacks", "join 0 2 18 0 0 0 lacks", "the word has a letter here"],
    ["upper 8", "join 0 4 18 0 0 0 lacks", "join 0 4 17 0 0 0 lacks", "the text lacks the letter here"],
    ["lower 4", "join 0 0 0 2 0 3 equal", "join 0 0 0 1 0 3 equal", "the word has the period of the step's entries"],
    ["lower 8", "join 0 0 0 2 0 8 equal", "join 0 0 0 2 0 9 equal", "the word has the period of the step's entries"],
    ["lower 8", "join 0 4 0 0 0 0 equal*9", "join 0 4 2 0 0 0 equal*9", "the word has the period of the step's entries"],
    ["upper 8", "join 0 2 0 2 0 8 lacks", "join 0 2 0 2 0 9 lacks", "the word has the period of the step's entries"],
    ["lower 4;join 0 0 0 0 0 0 equal", "join 1 3 2 0 0 0 0", "join 1 3 2 0 0 0 1", "a claim is made before its use"],
    ["lower 4;join 0 0 0 0 0 0 equal", "join 1 3 2 0 0 0 0", "join 1 3 1 0 0 0 0", "a claim is moved to the same letters"],
    ["lower 4;join 0 0 0 0 0 0 equal", "lower 7;join 1 3 0 0 0 0 0", "lower 1;join 1 3 0 0 0 0 0", "a claim is moved to the same letters"],
    ["upper 8;join 0 3 0 0 0 0", "join 1 4 14 0 0 0 0", "join 1 4 16 0 0 0 0", "a claim is moved to the same letters"],
    ["lower 4;join 0 0 0 0 0 0 equal", "join 1 3 0 0 0 0 0", "join 1 3 0 0 0 0 skip 0", "a step's claim is about the next part of the text"],
    ["lower 4;join 0 10 0 0 0 0", "join 1 4 0 0 0 0 0*4", "join 1 6 0 0 0 0 0*4", "a step's claim is about the next part of the text"],
    ["lower 4;join 0 0 0 0 0 0", "join 1 3 0 0 0 0 0", "upper 4;join 1 3 0 0 0 0 0", "a cited claim is of the same side"],
    ["lower 7;join 0 0 5 1 0 1 give:1", "join 1 7 5 0 0 0 0", "join 1 7 5 0 0 0 0*2", "a repeated step does not go back"],
    ["lower 7;join 0 0 5 1 4 1 give:1", "join 1 7 5 0 0 0 0:0", "join 1 7 5 0 0 0 0:0*2", "a repeated step does not go back"],
    [DENSE, "join 1 3 0 0 0 0 0@4", "join 1 3 0 0 0 0 0@5", "a cited instance exists"],
    [DENSE, "join 1 3 0 0 0 0 0@0", "join 1 3 0 0 0 0 0@-1", "a cited instance exists"],
    [DENSE, "join 1 3 1 1 1 3 0:1", "join 1 3 1 1 1 4 0:1", "a cited instance exists"],
    [DENSE, "join 1 3 1 1 1 3 0:1", "join 1 3 1 1 1 3 0:0", "a cited instance exists"],
    [DENSE, "join 1 7 0 0 0 0 0:0*5", "join 1 7 0 0 0 0 0:0*6", "a cited instance exists"],
    [DENSE, "join 1 3 4 1 0 4 0:0", "join 1 3 5 1 0 4 0:0", "a claim is moved to the same letters"],
    [SPARSE, "join 1 3 0 2 0 1 0:0", "join 1 3 0 1 0 1 0:0", "a step's entries are whole strides apart"],
    [SPARSE, "join 1 7 0 0 0 0 0:0", "join 1 7 0 0 0 0 0:0*2", "a step's entries are whole strides apart"],
    ["lower 7;join 0 0 0 0 0 0 equal", "join 1 3 0 0 0 0 0", "join 1 3 0 0 0 0 0:0", "a step's entries are whole strides apart"],
    ["lower 7;join 0 9 1 1 0 1 equal*1,-1 skip*1,1", "power 11 9 2;join 1 11 1 0 0 0 0:0", "power 11 9 2;join 1 11 1 0 0 0 0:0*2", "a repeated claim advances alike in all instances"],
    [DENSE, "cover 1 0 0 8 1 0 0 4 0 0 0 3 5", "cover 1 0 0 8 1 0 0 3 0 0 0 3 5", "the pieces leave no gap"],
    [DENSE, "cover 1 0 0 5 0 0 0 4 0", "cover 1 0 0 6 0 0 0 4 0", "the pieces reach the last entry"],
    [DENSE, "cover 1 0 0 4 1 0 0 4 0", "cover 1 0 0 2 2 0 0 4 0", "a piece's advance is as good as the claim's"],
    [DENSE, "cover 1 0 0 4 1 0 0 4 0", "cover 1 1 0 4 1 0 0 4 0", "a piece's claim is about the same text"],
    [DENSE, "cover 1 0 0 4 1 0 0 4 0", "cover 1 0 0 4 1 0 0 5 0", "a cited instance exists"],
    [DENSE, "cover 1 0 4 4 1 0 0 4 4", "cover 1 0 5 4 1 0 0 4 5", "a claim is moved to the same letters"],
    [SPARSE, "cover 1 0 0 0 1 0 0 0 0", "cover 1 0 0 0 1 0 0 1 0", "a long piece has stride and slope 1"],
    ["upper 7;join 0 1 4 0 0 0 lacks", "cover 1 1 3 1 1 0 0 0 4", "cover 1 1 2 2 1 0 0 0 4", "the pieces leave no gap"],
];

/// Claim 1 shows that `(ab)^9` embeds in `(abc)^9`.
const YES: &str = "lower 4;join 0 5 0 0 0 0 equal equal;join 1 6 0 0 0 0 0*9";

/// With `a` for the pattern and `b` for the text, the mark is the letter 0. Claim 1 shows that `b` and
/// the mark embed in the image of `a`.
const EXCHANGED: &str = "letter 0 0;letter 1 97;letter 2 98;concat 3 2 0;concat 4 0 2;power 5 4 2;concat 6 5 1;\
    lower 3;join 0 5 0 0 0 0 scan scan;join 1 6 0 0 0 0 0";

/// A question, a right and a wrong certificate without their first two words, and the condition.
#[rustfmt::skip]
fn conclusions() -> Vec<(Question, String, String, &'static str)> {
    let ab: &[_] = &[("ab", 9)];
    let abc: &[_] = &[("abc", 9)];
    let a: &[_] = &[("a", 27)];
    let embeds = question(ab, &[abc]);
    let short = question(abc, &[ab]);
    let scarce = question(ab, &[a]);
    let both = question(ab, &[a, a]);
    let two = question(ab, &[abc, &[("acb", 9)]]);
    let single = question(&[("a", 1)], &[&[("b", 1)]]);
    let yes = |end: &str| format!("yes;{RULES};pattern 4;{YES};{end}");
    let no = |end: &str| format!("no;{RULES};power 11 7 3;pattern 4;upper 4;{end}");
    let stuck = "join 0 7 1 0 0 0 lacks*9;join 1 7 0 0 0 0 skip lacks*8;join 2 11 0 0 0 0 1 0*2";
    let exchanged = |end: &str| format!("no;{EXCHANGED};{end}");
    let cases = [
        (&embeds, "yes;record 0 scan".into(), "maybe;record 0 scan".into(), "the verdict is `yes` or `no`"),
        (&embeds, "yes;record 0 scan".into(), "no;record 0 scan".into(), "the scan gives the verdict"),
        (&scarce, "no;record 0 scan".into(), "yes;record 0 scan".into(), "the scan gives the verdict"),
        (&embeds, "yes;record 0 scan".into(), "yes;record 1 scan".into(), "the record exists"),
        (&embeds, "yes;record 0 scan".into(), "yes;record 0 trust".into(), "a conclusion has a known reason"),
        (&embeds, "yes;record 0 scan".into(), "yes".into(), "a yes concludes on some record, and a no on each"),
        (&both, "no;record 0 scan;record 1 scan".into(), "no;record 0 scan".into(), "a yes concludes on some record, and a no on each"),
        (&both, "no;record 0 scan;record 1 scan".into(), "no;record 0 scan;record 0 scan".into(), "a no takes the records in order"),
        (&short, "no;record 0 lengths".into(), "yes;record 0 lengths".into(), "it is a no, and the pattern is longer"),
        (&single, "no;record 0 scan".into(), "no;record 0 lengths".into(), "it is a no, and the pattern is longer"),
        (&scarce, "no;record 0 count 98".into(), "yes;record 0 count 98".into(), "it is a no, and the pattern has more of the letter"),
        (&short, "no;record 0 count 99".into(), "no;record 0 count 98".into(), "it is a no, and the pattern has more of the letter"),
        (&embeds, yes("record 0 claim 1"), format!("yes;{RULES};{YES};record 0 claim 1"), "the claim's word is a `pattern`"),
        (&embeds, yes("record 0 claim 1"), yes("join 1 6 0 0 0 0 0*8;record 0 claim 1"), "the claim's exit gives the verdict"),
        (&embeds, yes("record 0 claim 1"), yes("join 1 6 2 0 0 0 0*8;record 0 claim 1"), "the claim enters at 0"),
        (&embeds, yes("record 0 claim 1"), yes("upper 4;join 1 6 0 0 0 0;record 0 claim 1"), "the claim is of the verdict's side"),
        (&embeds, yes("record 0 claim 1"), yes("join 1 4 0 0 0 0 equal*9;record 0 claim 1"), "the claim's text spells the record"),
        (&two, yes("record 0 claim 1"), yes("record 1 claim 1"), "the claim's text spells the record"),
        (&scarce, no(&format!("{stuck};record 0 claim 2")), no("join 0 11 0 0 0 0;record 0 claim 0"), "the claim's exit gives the verdict"),
        (&scarce, no(&format!("{stuck};record 0 claim 2")), no("lower 4;join 0 11 0 0 0 0;record 0 claim 0"), "the claim is of the verdict's side"),
        (&single, exchanged("record 0 exchange 1"), exchanged("record 0 exchange 0"), "the claim's text spells the pattern's image"),
        (&single, exchanged("record 0 exchange 1"), exchanged("lower 4;join 0 6 0 0 0 0 scan;record 0 exchange 0"), "the claim's word spells the record and its mark"),
    ];
    let whole = |rest: String| format!("slp-certificate 1 {rest}");
    let mut all: Vec<_> = cases.map(|(question, right, wrong, condition)| (question.clone(), whole(right), whole(wrong), condition)).into();
    let right = whole("yes;record 0 scan".into());
    all.push((embeds.clone(), right.clone(), right.replace("slp-", ""), "the first word is `slp-certificate`"));
    all.push((embeds.clone(), right.clone(), right.replace(" 1 ", " 3 "), "the version is 1 or 2, the only ones known here"));
    all.extend(crate::ends::conditions());
    all.extend(CLAIMS.iter().map(|&[before, right, wrong, condition]| {
        let [right, wrong] = [right, wrong].map(|line| whole(format!("yes;{RULES};{before};{line};record 0 scan")));
        (embeds.clone(), right, wrong, condition)
    }));
    all
}

#[test]
fn breaking_one_condition_is_rejected_for_that_condition() {
    for (question, right, wrong, condition) in conclusions() {
        let verdict = run(&question, &right).unwrap_or_else(|error| panic!("{error}: {right}"));
        assert_eq!(verdict, right.split(';').next().unwrap().ends_with("yes"));
        match run(&question, &wrong) {
            Err(Error { cause: Cause::Fails(failed), .. }) => {
                assert_eq!(failed, condition, "{wrong}")
            }
            other => panic!("{other:?}: {wrong}"),
        }
    }
}

#[test]
fn every_condition_in_the_source_is_broken_by_some_certificate() {
    let tested: BTreeSet<_> = conclusions().into_iter().map(|case| case.3).collect();
    let mut found = BTreeSet::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = [folder.join("claims"), folder].into_iter().flat_map(|it| it.read_dir().unwrap());
    for file in files.map(|file| file.unwrap().path()) {
        // The budget's sentences name limits, and a folder has none.
        if file.is_dir() || file.ends_with("tests.rs") || file.ends_with("budget.rs") {
            continue;
        }
        let source = std::fs::read_to_string(file).unwrap();
        let code = source.lines().filter(|line| {
            !["//", "#["].iter().any(|start| line.trim().starts_with(start))
                && !["GaveUp", "Unreadable"].iter().any(|cause| line.contains(cause))
        });
        found.extend(
            code.flat_map(|line| line.split('"').skip(1).step_by(2))
                .filter(|text| text.contains(' '))
                .map(String::from),
        );
    }
    // That one would take a file of a hundred gigabytes.
    assert!(found.remove("there are fewer than 2^32 rules"));
    // These are conditions on the question, which the tests of names break.
    assert!(found.remove("the pattern is one word"));
    assert!(found.remove("every letter has a name, or none has"));
    assert_eq!(found.iter().map(String::as_str).collect::<BTreeSet<_>>(), tested);
}
