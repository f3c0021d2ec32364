//! The checker of certificates, which must neither fail, nor accept a wrong verdict, nor take more
//! than its limits allow.

use std::cell::Cell;

use slp_check::{Cause, Limits, Question, Rule, check};
use slp_core::UBig;

/// The checker asks whether to stop about once for each 2^16 moves. Its limits allow these small
/// words less than 2^24 moves, and 2^10 for each byte. The rest is for fingerprints.
const FREE_QUESTIONS: usize = 1 << 9;
const BYTES_PER_QUESTION: usize = 16;
const MOST_MEMORY: usize = 16 << 20;

/// The input is a certificate on `(ab)^n`, in `(abc)^n` and in `(abc)^(n - 1)`. Its `n` is 1,000, or
/// so large that the numbers take memory of their own and a move costs more.
pub(crate) fn check_both_verdicts(input: &[u8]) {
    for copies in [UBig::from(1000u32), UBig::ONE << 1100] {
        check_verdict(input, &copies, true);
        check_verdict(input, &copies, false);
    }
}

fn check_verdict(input: &[u8], copies: &UBig, embeds: bool) {
    let rules = [97, 98, 99].map(Rule::Letter).into_iter().chain([
        Rule::Concat(vec![0, 1]),
        Rule::Power(3, copies.clone()),
        Rule::Concat(vec![0, 1, 2]),
        Rule::Power(5, copies - u8::from(!embeds)),
    ]);
    let question = Question { rules: rules.collect(), pattern: 4, records: vec![6] };

    let questions = Cell::new(0);
    let stop = || {
        questions.replace(questions.get() + 1) > FREE_QUESTIONS + input.len() / BYTES_PER_QUESTION
    };
    let mut limits = Limits::default();
    limits.scanning = 1 << 18;
    limits.memory = MOST_MEMORY;
    limits.stop = &stop;
    match check(question, input, limits) {
        Ok(proved) => assert_eq!(proved, embeds),
        Err(error) => {
            assert!(!matches!(error.cause, Cause::Stopped), "it passed its limit on moves")
        }
    }
}
