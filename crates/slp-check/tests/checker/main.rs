//! The checker, as a library.

mod conditions;
mod ends;
mod limits;
mod lines;
mod names;

use slp_check::{Error, Limits, Question, Rule, check};

/// Each word is a row of strings with exponents.
fn question(pattern: &[(&str, u64)], records: &[&[(&str, u64)]]) -> Question {
    let mut rules: Vec<_> = (0..256).map(Rule::Letter).collect();
    let mut word = |factors: &[(&str, u64)]| {
        let mut items = Vec::new();
        for &(base, copies) in factors {
            rules.push(Rule::Concat(base.bytes().map(u32::from).collect()));
            rules.push(Rule::Power(rules.len() as u32 - 1, copies.into()));
            items.push(rules.len() as u32 - 1);
        }
        rules.push(Rule::Concat(items));
        rules.len() as u32 - 1
    };
    let pattern = word(pattern);
    let records = records.iter().map(|record| word(record)).collect();
    Question { rules, pattern, records }
}

/// Lines are separated by semicolons here.
fn run(question: &Question, certificate: &str) -> Result<bool, Error> {
    check(question.clone(), certificate.replace(';', "\n").as_bytes(), Limits::default())
}
