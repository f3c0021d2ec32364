//! The checker of certificates, which must neither fail nor accept a wrong verdict.

use slp_check::{Limits, Question, Rule, check};

/// The input is a certificate on `(ab)^1000`, in `(abc)^1000` and in `(abc)^999`.
pub(crate) fn check_both_verdicts(input: &[u8]) {
    for copies in [1000u32, 999] {
        let rules = [97, 98, 99].map(Rule::Letter).into_iter().chain([
            Rule::Concat(vec![0, 1]),
            Rule::Power(3, 1000u32.into()),
            Rule::Concat(vec![0, 1, 2]),
            Rule::Power(5, copies.into()),
        ]);
        let mut limits = Limits::default();
        limits.scanning = 1 << 18;
        if let Ok(embeds) =
            check(Question { rules: rules.collect(), pattern: 4, records: vec![6] }, input, limits)
        {
            assert_eq!(embeds, copies == 1000);
        }
    }
}
