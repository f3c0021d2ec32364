//! How often each letter occurs.

use std::collections::BTreeMap;

use dashu_int::{UBig, ops::BitTest};
use slp_core::{Control, Error, Grammar, Rule, Stage};

/// Each letter of the word, in increasing order, with how often it occurs; summed over the records.
/// It takes one addition for each item of the grammar.
///
/// ```
/// let word = slp_core::Grammar::from_bytes(b"aba")?;
/// let counts = slp_query::letter_counts(&word, Default::default())?;
/// assert_eq!(counts, [(97, 2u8.into()), (98, 1u8.into())]);
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn letter_counts(grammar: &Grammar, control: Control) -> Result<Vec<(u32, UBig)>, Error> {
    grammar.verify()?;
    let rules = grammar.rules();
    let mut job = control.job(Stage::Searching).of(grammar.size());
    let mut uses = vec![UBig::ZERO; rules.symbols().len()];
    let mut letters = BTreeMap::<_, UBig>::new();
    uses[grammar.start().index()] = UBig::ONE;
    // The counts that wait for their symbol's turn, none of which is above the length.
    let mut waiting = 1usize;
    let number_bytes = grammar.length().bit_len() / 8;
    for symbol in rules.symbols().rev() {
        let mut count = std::mem::take(&mut uses[symbol.index()]);
        waiting -= usize::from(!count.is_zero());
        match rules.get(symbol) {
            _ if count.is_zero() || rules.short_length(symbol) == Some(0) => continue,
            Rule::Letter(letter) => *letters.entry(letter).or_default() += &count,
            Rule::Power(_, exponent) => count *= exponent.value(),
            Rule::Concat(_) => {}
        }
        for child in rules.children(symbol) {
            waiting += usize::from(uses[child.index()].is_zero());
            job.hold(waiting * number_bytes)?;
            job.work(1)?;
            uses[child.index()] += &count;
        }
    }
    Ok(letters.into_iter().collect())
}
