//! The bound from a search: a pattern that the text holds as a factor is a subsequence of it.

use slp_core::{Control, UBig};
use slp_query::{FindError, find_word};

use crate::Error;
use crate::decide::prover::{Bound, Candidate, Factor, Finding, Finished, Role};
use crate::outcome::{Effort, Method};
use crate::support::words::{Position, Words};

/// It searches between the words' common ends: from `from`, and before their last `suffix` letters.
/// That takes about as much as their `recompression` did, twice.
pub(crate) fn candidate(
    words: Words<'_>,
    from: Position,
    suffix: UBig,
    recompression: u64,
) -> Candidate<'_> {
    Candidate::on(words, Method::Factor, Role::Preparation, 2 * recompression, move |_, control| {
        let finding = Finding::Bounds(bound(words, from, suffix, control)?.into_iter().collect());
        Ok(Box::new(Finished(Some(finding), Effort::new(Method::Factor, 0, words.size()))))
    })
}

fn bound(
    words: Words,
    from: Position,
    suffix: UBig,
    control: Control,
) -> Result<Option<Bound>, Error> {
    let end = words.before_suffix(&suffix);
    let pattern = words.pattern.slice(from.matched.clone()..end.matched.clone(), control)?;
    let text = words.text.slice(from.scanned.clone()..end.scanned.clone(), control)?;
    let first = match find_word(&pattern, &text, false, control) {
        Err(FindError::Grammar(error)) => return Err(error.into()),
        found => found.ok().and_then(|found| found.first),
    };
    Ok(first.map(|first| {
        let factor = Factor { position: first + &from.scanned, length: pattern.length() };
        Bound::by_factors(from, vec![factor], &end, &suffix)
    }))
}
