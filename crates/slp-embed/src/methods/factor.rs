//! The bound from a search: a pattern that the text holds as a factor is a subsequence of it.

use slp_core::{Control, UBig};
use slp_query::{FindError, find_word};

use super::chain::{Factor, Factors};
use super::{Method, Module};
use crate::Error;
use crate::decide::prover::{Bound, Candidate, Finding, Finished, Role, Situation};
use crate::decide::question::{Event, Question};
use crate::decide::schedule::Change;
use crate::decide::tuning::recompression::RECOMPRESSIONS;
use crate::options::Engine;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let Event::Recompressed(found, situation) = event else { return Change::default() };
    let joins = question.wants_bounds() && found.is_related && !situation.is_decided;
    let setup = RECOMPRESSIONS * found.work;
    Change::admitting(joins.then(|| candidate(found.words(), situation, setup)))
}

/// It searches between the point that the scan has reached and the words' common suffix.
pub(crate) fn candidate<'a>(words: Words<'a>, situation: &Situation, setup: u64) -> Candidate<'a> {
    let from = situation.reached.clone();
    let suffix = situation.common_suffix.clone();
    Candidate::on(words, Method::Factor, Role::Preparation, setup, move |_, control| {
        let bounds = bound(words, from, suffix, control)?.into_iter().collect();
        Ok(Finished::with(Finding::Bounds(bounds), words.size()))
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
    let sentence = if from.is_on_main_diagonal() {
        "but for the words' common ends, the pattern is a factor of the text"
    } else {
        "but for the words' common end, what the scan has left of the pattern is a factor of the text"
    };
    Ok(first.map(|first| {
        let factor = Factor { position: first + &from.scanned, length: pattern.length() };
        Factors { from, factors: vec![factor], sentence }.bound(&end, &suffix)
    }))
}
