//! The bounds engine: passes that never get ahead of the greedy scan, or never fall behind it.
//!
//! A text rule is a monotone map on pattern positions. So its exit from a nearby entry bounds its
//! exit from this one, and bounds of one side compose. `docs/verdicts.md` has the whole argument.

mod memo;
mod pairs;
mod pass;
mod passes;
mod rates;
mod seams;

use dashu_int::ops::BitTest;
use slp_core::{Control, Grammar, Rule, UBig};

use self::pairs::Pairs;
use self::pass::Pass;
use crate::Error;
use crate::number::with_number;
use crate::prover::Prover;
use crate::words::Words;

/// What making one pair takes.
pub(crate) const WORK_PER_PAIR: u64 = 100;

/// Fewer widths than the jump engine has, since here the lookups take the time.
macro_rules! with_pass {
    ($words:expr, $memory:expr, $control:expr, $pass:ident => $body:expr) => {{
        let (pattern, text) = (Pairs::of($words.pattern, $control)?, Pairs::of($words.text, $control)?);
        with_number!($words.pattern.length(), N => {
            let $pass = Pass::<N>::new(pattern, text, $memory);
            $body
        }; 128: u128, 384: crate::number::Wide<384, 6>, 1024: crate::number::Wide<1024, 16>)
    }};
}

/// At most how many pairs a grammar makes, with `2 log k` for a power `X^k`.
pub(crate) fn pair_count(grammar: &Grammar) -> u64 {
    let rules = grammar.rules();
    let for_power = |symbol| match rules.get(symbol) {
        Rule::Power(_, exponent) => 2 * exponent.value().bit_len() as u64,
        _ => 0,
    };
    grammar.size() + rules.symbols().map(for_power).sum::<u64>()
}

/// A lower and an upper pass over the text, at rising precision.
pub(crate) fn passes(
    words: Words,
    memory: usize,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    Ok(with_pass!(words, memory, control, pass => Box::new(passes::Passes::new(pass))))
}

/// Bounds on what each short rule matches anywhere in the pattern, added up over the text.
pub(crate) fn rates(
    words: Words,
    memory: usize,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    Ok(with_pass!(words, memory, control, pass => Box::new(rates::Rates::new(pass))))
}

/// Bounds on the letters that each of the text's words matches, from passes that share one cache.
/// They decide the words that have a margin, for about `work` at most.
pub(crate) fn each_word(
    words: Words,
    memory: usize,
    work: u64,
    control: Control,
) -> Result<(Vec<[UBig; 2]>, crate::Effort), Error> {
    with_pass!(words, memory, control, pass => passes::each_word(pass, work, control))
}

#[cfg(test)]
mod tests;
