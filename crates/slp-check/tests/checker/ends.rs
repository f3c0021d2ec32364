//! Version 2: claims on the reversed words, and the conclusion from both ends.

use fastrand::Rng;
use slp_check::Question;

use crate::{question, run};

/// Rules 0 to 2 are `a`, `b` and `c`. Rules 3 and 4 are the pattern `abc` and its reverse, and rule 5
/// is another parse of that. Then come `ab`, `ca`, `cb` and `cba`.
const RULES: &str = "letter 0 97;letter 1 98;letter 2 99;concat 3 0 1 2;concat 4 2 1 0;concat 5 4;\
    concat 6 0 1;concat 7 2 0;concat 8 2 1;concat 9 2 1 0;pattern 3";

/// A question, a right and a wrong certificate, and the condition that the wrong one breaks.
#[rustfmt::skip]
pub(crate) fn conditions() -> Vec<(Question, String, String, &'static str)> {
    let abc_in = |text| question(&[("abc", 1)], &[&[(text, 1)]]);
    // The text is `ab` and `ca` backwards. Claim 0 matches `ab`, and claim 1 matches `c`.
    let yes = |end: &str| format!("slp-certificate 2 yes;{RULES};reversed 4;lower 3;join 0 6 0 0 0 0 scan scan;lower 4;join 1 7 0 0 0 0 scan scan;{end}");
    // The text is `ca` and `ca` backwards. Claim 0 matches `a`, and claim 1 matches `c`.
    let no = |end: &str| format!("slp-certificate 2 no;{RULES};reversed 4;upper 3;join 0 7 0 0 0 0 scan scan;upper 4;join 1 7 0 0 0 0 scan scan;{end}");
    // The text is `cba` backwards.
    let alone = |end: &str| format!("slp-certificate 2 yes;{RULES};reversed 4;lower 4;{end};record 0 ends - 0");
    let right_yes = yes("record 0 ends 0 1");
    let right_no = no("record 0 ends 0 1");
    let right_alone = alone("join 0 9 0 0 0 0 equal equal equal");
    // Rules 11 and 14 spell the long pattern backwards with other seams, so comparing them would give up.
    let far = "power 10 2 1099511627776;concat 11 10 1;concat 12 2 2;power 13 12 549755813888;concat 14 13 1";
    let moved = |names: &str| format!("slp-certificate 2 no;letter 0 97;letter 1 98;letter 2 99;concat 3 0;concat 4 0;concat 5 0;concat 6 0;concat 7 0;concat 8 0;concat 9 0;{far};{names};record 0 lengths");
    let long = question(&[("b", 1), ("c", 1 << 40)], &[&[("a", 1)]]);
    let from_11_to_14 = "upper 11;join 0 10 0 0 0 0;upper 14;concat 15 10;join 1 15 0 0 0 0 0";
    vec![
        (abc_in("abac"), yes("record 0 scan"), yes("record 0 scan").replace(" 2 yes", " 1 yes"), "`reversed` and `ends` are in version 2"),
        (abc_in("abac"), right_yes.clone(), right_yes.replace(" 2 yes", " 1 yes").replace("reversed 4;", ""), "`reversed` and `ends` are in version 2"),
        (abc_in("abac"), yes("reversed 5;record 0 scan"), yes("reversed 3;record 0 scan"), "the rule spells the pattern backwards"),
        (abc_in("abac"), yes("reversed 9;record 0 scan"), yes("reversed 8;record 0 scan"), "the rule spells the pattern backwards"),
        (abc_in("abac"), right_yes.clone(), right_yes.replace("reversed 4", "reversed 5"), "the second claim's word is `reversed`"),
        (abc_in("abac"), right_yes.clone(), right_yes.replace(";pattern 3", ""), "the claim's word is a `pattern`"),
        (abc_in("abac"), right_yes.clone(), yes("record 0 ends 1 1"), "the claim's word is a `pattern`"),
        (abc_in("abac"), right_yes.clone(), yes("record 0 ends 0 -"), "a claim is made before its use"),
        (abc_in("abac"), right_yes.clone(), yes("record 0 ends 0"), "a statement has all its fields"),
        (abc_in("abac"), right_yes.clone(), yes("join 1 7 0 0 0 0;record 0 ends 0 1"), "the claim's exit gives the verdict"),
        (abc_in("abac"), right_yes.clone(), yes("join 1 7 1 0 0 0;record 0 ends 0 1"), "the claim enters at 0"),
        (abc_in("abac"), right_yes.clone(), yes("lower 3;join 0 6 2 0 0 0;record 0 ends 0 1"), "the claim enters at 0"),
        (abc_in("abac"), right_yes.clone(), yes("upper 4;join 1 7 0 0 0 0;record 0 ends 0 1"), "the claim is of the verdict's side"),
        (abc_in("abac"), right_yes.clone(), yes("upper 3;join 0 6 0 0 0 0;record 0 ends 0 1"), "the claim is of the verdict's side"),
        (abc_in("abac"), right_yes.clone(), yes("join 1 8 0 0 0 0 scan;record 0 ends 0 1"), "the two claims' texts spell the record"),
        (abc_in("abac"), right_yes, yes("join 1 2 0 0 0 0 scan;record 0 ends 0 1"), "the two claims' texts spell the record"),
        (abc_in("caac"), right_no.clone(), no("join 1 7 0 0 0 0;record 0 ends 0 1"), "the claim's exit gives the verdict"),
        (abc_in("caac"), right_no.clone(), no("lower 4;join 1 7 0 0 0 0;record 0 ends 0 1"), "the claim is of the verdict's side"),
        (abc_in("caac"), right_no, no("record 0 ends - 1"), "the two claims' texts spell the record"),
        (abc_in("ac"), no("record 0 ends - 1"), no("join 1 7 0 0 0 0 give:1;record 0 ends - 1"), "the claim's exit gives the verdict"),
        (abc_in("abc"), right_alone, alone("join 0 9 0 0 0 0 equal equal"), "the claim's exit gives the verdict"),
        (long, moved(&format!("reversed 11;reversed 14;{from_11_to_14}")), moved("reversed 11;upper 11;join 0 10 0 0 0 0;concat 15 1 10;pattern 15;upper 15;concat 16 10;join 1 16 0 0 0 0 0"), "a claim is moved to the same letters"),
    ]
}

/// The statement that defines `rule` as these letters.
fn concat(rule: usize, letters: impl Iterator<Item = u8>) -> String {
    let items: String = letters.map(|letter| format!(" {}", letter - b'a')).collect();
    format!("concat {rule}{items}")
}

#[test]
fn exact_scans_from_both_ends_prove_the_true_verdict_and_only_that() {
    let mut verdicts = [0; 2];
    for seed in 0..2000 {
        let rng = &mut Rng::with_seed(seed);
        let mut word = |longest| (0..rng.usize(1..=longest)).map(|_| rng.char('a'..='b')).collect();
        let pattern: String = word(6);
        let text: String = word(10);
        let (head, tail) = text.split_at(rng.usize(..text.len()));
        let mut rest = text.bytes();
        let embeds = pattern.bytes().all(|wanted| rest.any(|letter| letter == wanted));
        verdicts[usize::from(embeds)] += 1;

        for (verdict, side) in [("yes", "lower"), ("no", "upper")] {
            let mut lines = vec![
                format!("slp-certificate 2 {verdict};letter 0 97;letter 1 98"),
                concat(2, pattern.bytes()),
                concat(3, pattern.bytes().rev()),
                concat(4, tail.bytes().rev()),
                format!(
                    "pattern 2;reversed 3;{side} 3;join 0 4 0 0 0 0{}",
                    " scan".repeat(tail.len())
                ),
            ];
            if head.is_empty() {
                lines.push("record 0 ends - 0".into());
            } else {
                lines.push(concat(5, head.bytes()));
                lines.push(format!("{side} 2;join 1 5 0 0 0 0{}", " scan".repeat(head.len())));
                lines.push("record 0 ends 1 0".into());
            }
            let proved = run(&question(&[(&pattern, 1)], &[&[(&text, 1)]]), &lines.join(";")).ok();
            assert_eq!(
                proved,
                Some(embeds).filter(|_| embeds == (verdict == "yes")),
                "seed {seed}"
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
