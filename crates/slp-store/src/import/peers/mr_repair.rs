//! MR-RePair's text form: a header of three numbers, the rules, and the start sequence.

use slp_core::{Control, Grammar};

use super::numbered::Numbered;
use crate::diagnostic::{Fault, span_of};
use crate::io::decode::{decode, is_line_end, words};

pub(crate) fn read(
    bytes: &[u8],
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let text = &*decode(bytes, warnings)?.text;
    let fault = |word: &str, cause: &str| Fault::at(text, span_of(text, word), cause);
    let mut words = text.split(is_line_end).flat_map(words);
    let mut next = || {
        words
            .next()
            .ok_or_else(|| fault(&text[text.len()..], "the file ends before its header says"))
    };
    let number = |word: &str| word.parse::<u64>().map_err(|_| fault(word, "expected a number"));
    let push = |rules: &mut Numbered, word: &str| {
        let symbol = word.parse().map_err(|_| fault(word, "expected a symbol"))?;
        rules.account()?;
        rules.push(symbol).map_err(|cause| fault(word, &cause))
    };

    let first = next()?;
    let length = number(first)?;
    let rule_count = number(next()?)?;
    let sequence_length = number(next()?)?;
    let mut rules = Numbered::new(256, &[], control);
    for _ in 0..rule_count {
        loop {
            match next()? {
                word @ "-1" => break rules.end_rule().map_err(|cause| fault(word, &cause))?,
                word => push(&mut rules, word)?,
            }
        }
    }
    for _ in 0..sequence_length {
        push(&mut rules, next()?)?;
    }
    if let Ok(word) = next() {
        return Err(fault(word, "the file goes on after its header says that it ends"));
    }
    rules.end_rule().map_err(Fault::new)?;
    let grammar = rules.finish(warnings)?;
    if grammar.length() != length.into() {
        let actual = slp_core::display::Count(&grammar.length()).to_string();
        return Err(fault(first, &format!("the rules spell {actual} letters, not this many")));
    }
    Ok(grammar)
}
