//! The bound from counting each letter.

use slp_core::{Control, Grammar, UBig};
use slp_query::letter_counts;

use crate::Error;
use crate::decide::prover::{Argument, Bound, Candidate, Finding, Finished, Role, Side};
use crate::outcome::{Effort, Method};
use crate::support::words::{Position, Words};

const WORK_PER_SYMBOL: u64 = 32;

/// It counts from `start`, wherever the scan has come to.
pub(crate) fn candidate(words: Words<'_>, start: Position) -> Candidate<'_> {
    let setup = WORK_PER_SYMBOL.saturating_mul(words.size());
    Candidate::on(words, Method::Letters, Role::Preparation, setup, move |_, control| {
        let finding = Finding::Bounds(bound(words, &start, control)?.into_iter().collect());
        Ok(Box::new(Finished(Some(finding), Effort::new(Method::Letters, 0, words.size()))))
    })
}

fn counts(
    word: &Grammar,
    start: &UBig,
    control: Control,
) -> Result<Vec<(u32, UBig)>, slp_core::Error> {
    if start.is_zero() {
        return letter_counts(word, control);
    }
    letter_counts(&word.slice(start.clone()..word.length(), control)?, control)
}

/// None unless the text is short of some letter.
fn bound(
    Words { pattern, text }: Words,
    start: &Position,
    control: Control,
) -> Result<Option<Bound>, Error> {
    let wanted = counts(pattern, &start.matched, control)?;
    let given = counts(text, &start.scanned, control)?;
    let mut most = start.matched.clone();
    let mut lacking = None;
    for (letter, wanted) in wanted {
        let place = given.binary_search_by_key(&letter, |&(letter, _)| letter);
        let given = place.map_or(UBig::ZERO, |index| given[index].1.clone());
        lacking = lacking.or((given < wanted).then_some(letter));
        most += given.min(wanted);
    }
    let end = Position::new(most, text.length());
    Ok(lacking.map(|letter| Bound { side: Side::Upper, end, argument: Argument::Count(letter) }))
}
