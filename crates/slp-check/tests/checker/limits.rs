//! The checker gives up before a certificate takes more than it has earned.

use std::io::{BufReader, Read, repeat};

use dashu_int::UBig;
use slp_check::{Cause, Error, Limits, Question, Rule, check};

use crate::{question, run};

const YES: &str = "slp-certificate 1 yes";

#[track_caller]
fn limit_reached(result: Result<bool, Error>) -> &'static str {
    match result {
        Err(Error { cause: Cause::GaveUp(limit), .. }) => limit,
        other => panic!("{other:?}"),
    }
}

fn one_letter() -> Question {
    question(&[("a", 1)], &[&[("a", 1)]])
}

/// Whether `a` is a subsequence of `a^copies`.
fn in_run(copies: &UBig) -> Question {
    let rules = vec![Rule::Letter(97), Rule::Power(0, copies.clone())];
    Question { rules, pattern: 0, records: vec![1] }
}

/// Rules 0 to 4, of which 1 and 4 spell `a^(2 * half)` with other seams.
fn unalike_rules(half: &UBig) -> String {
    format!("letter 0 97;power 1 0 {};concat 2 0 0;power 3 2 {half};concat 4 3;lower 1", half * 2u8)
}

#[test]
fn padding_earns_no_longer_comparison() {
    // This comparison takes a few million moves, which each padding would pay for many times.
    let rules = unalike_rules(&(UBig::ONE << 19));
    let paddings = [
        "# a comment;",
        "          ;",
        "lower 1;",
        "lower 00000000000000000001;",
        "join 0 0 0 0 0 0;",
        "record 0 scan;",
    ];
    for padding in paddings.map(|padding| padding.repeat(10_000)) {
        let certificate = format!("{YES};{rules};{padding}join 0 4 0 0 0 0 equal;record 0 scan");
        assert!(limit_reached(run(&one_letter(), &certificate)).contains("unalike"));
    }
    let steps = "give:1 ".repeat(10_000);
    let certificate = format!("{YES};{rules};join 0 4 10000 0 0 0 {steps} equal;record 0 scan");
    assert!(limit_reached(run(&one_letter(), &certificate)).contains("unalike"));
}

#[test]
fn a_move_costs_by_the_size_of_its_numbers() {
    let long = UBig::ONE << 60_000;
    // The same comparison of some hundred thousand moves is made at the start of the word, and far inside.
    let at = |start: &UBig| {
        let word = format!("letter 0 97;power 1 0 {};lower 1", start + 100_000u32);
        let text = "concat 2 0 0;power 3 2 50000;concat 4 3";
        let certificate = format!("{YES};{word};{text};join 0 4 {start} 0 0 0 equal;record 0 scan");
        run(&in_run(&long), &certificate)
    };
    assert!(at(&UBig::ZERO).unwrap());
    assert!(limit_reached(at(&long)).contains("unalike"));
}

#[test]
fn large_numbers_that_were_not_written_take_little_memory() {
    let long = UBig::ONE << 60_000;
    let with = |lines: &str| {
        run(&in_run(&long), &format!("{YES};letter 0 97;power 1 0 {long};{lines};record 0 scan"))
    };
    let wide = |count| format!("concat 2 {}", "1 ".repeat(count));
    let rules = |count| (2..count).map(|rule| format!("concat {rule} 1;")).collect::<String>();
    let claim = |claim| format!("join {claim} 1 0 0 0 0;");
    let claims = |count| format!("upper 1;{}", (0..count).map(claim).collect::<String>());
    let kinds: [&dyn Fn(usize) -> String; 3] = [&wide, &rules, &claims];
    for lines in kinds {
        assert!(with(&lines(1000)).unwrap());
        assert_eq!(limit_reached(with(&lines(20_000))), "memory");
    }
    // A claim that has been replaced takes none.
    assert!(with(&format!("upper 1;{}", claim(0).repeat(20_000))).unwrap());
}

#[test]
fn the_callers_memory_is_kept_within_a_line_that_never_ends() {
    struct Items;
    impl Read for Items {
        fn read(&mut self, bytes: &mut [u8]) -> std::io::Result<usize> {
            let even = bytes.len() & !1;
            bytes[..even].chunks_mut(2).for_each(|item| item.copy_from_slice(b" 0"));
            Ok(even)
        }
    }
    let mut limits = Limits::default();
    limits.memory = 1 << 20;
    let endless = "slp-certificate 1 yes\nletter 0 97\nconcat 1".as_bytes().chain(Items);
    assert_eq!(limit_reached(check(one_letter(), BufReader::new(endless), limits)), "memory");
}

#[test]
fn a_comment_a_space_or_a_field_that_never_ends_is_refused() {
    let filler = "comments and blank space";
    for (start, byte, limit) in
        [("#", b'x', filler), ("", b' ', filler), ("letter ", b'0', "the length of a field")]
    {
        let start = format!("{YES}\n{start}");
        let endless = BufReader::new(start.as_bytes().chain(repeat(byte)));
        assert_eq!(limit_reached(check(one_letter(), endless, Limits::default())), limit);
    }
}

#[test]
fn scanning_is_bounded_by_the_two_words() {
    let rules = "letter 0 97;power 1 0 1000000;concat 2 1;lower 1";
    let certificate = format!("{YES};{rules};join 0 2 0 0 0 0 scan;record 0 scan");
    assert!(run(&in_run(&1_000_000u32.into()), &certificate).unwrap());
    assert_eq!(limit_reached(run(&in_run(&UBig::ONE), &certificate)), "plain scanning");
}

#[test]
fn it_gives_up_or_stops_rather_than_run_on() {
    let ab: &[_] = &[("ab", 1 << 20)];
    let long: &[_] = &[("ab", 1 << 40)];
    let scan = "slp-certificate 1 yes;record 0 scan";
    assert!(matches!(run(&question(long, &[long]), scan).unwrap_err().cause, Cause::GaveUp(_)));

    let unalike = "slp-certificate 1 yes;letter 0 97;letter 1 98;concat 2 0 1;concat 3 1 0;power 4 2 1099511627776;\
        power 5 3 1099511627775;concat 6 5;lower 4;join 0 6 1 0 0 0 equal";
    let error = run(&question(long, &[long]), unalike).unwrap_err();
    assert!(matches!(error, Error { line: 10, cause: Cause::GaveUp(_), .. }), "{error}");

    let mut few = Limits::default();
    let mut stopped = Limits::default();
    few.scanning = 1000;
    stopped.stop = &|| true;
    let [few, stopped] = [few, stopped].map(|limits| {
        check(question(ab, &[ab]), scan.replace(';', "\n").as_bytes(), limits).unwrap_err().cause
    });
    assert!(matches!((few, stopped), (Cause::GaveUp(_), Cause::Stopped)));
}

#[test]
fn deep_rules_take_no_native_stack() {
    let depth = 200_000;
    let rules = [Rule::Letter(0)]
        .into_iter()
        .chain((0..depth).map(|below| Rule::Concat(vec![below, 0])))
        .collect();
    let lines: String =
        (0..depth).map(|below| format!("concat {} {below} 0\n", below + 1)).collect();
    let ending = format!(
        "pattern {depth}\nlower {depth}\njoin 0 {depth} 0 0 0 0 scan equal\nrecord 0 claim 0\nrecord 0 scan"
    );
    let question = Question { rules, pattern: depth, records: vec![depth] };
    assert!(
        run(&question, &format!("slp-certificate 1 yes\nletter 0 0\n{lines}{ending}")).unwrap()
    );
}
