//! The bound from counting each letter.

use std::sync::Arc;

use slp_core::{Control, Grammar, UBig};
use slp_query::letter_counts;

use super::{Method, Module};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Bound, Candidate, Finding, Finished, Role, Side};
use crate::decide::question::{Event, Question};
use crate::decide::reason::Argument;
use crate::decide::schedule::Change;
use crate::decide::tuning::letters::{QUICK_COUNT, WORK_PER_SYMBOL};
use crate::options::Engine;
use crate::outcome::Proof;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Auto, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let is_quick = setup(question.words) <= QUICK_COUNT;
    let is_due =
        if is_quick { matches!(event, Event::Outset) } else { matches!(event, Event::Opened) };
    let joins = is_due && question.is_auto() && question.wants_bounds();
    Change::admitting(joins.then(|| candidate(question.words, question.start.clone())))
}

fn setup(words: Words) -> u64 {
    WORK_PER_SYMBOL.saturating_mul(words.size())
}

/// It counts from `start`, wherever the scan has come to.
pub(crate) fn candidate(words: Words<'_>, start: Position) -> Candidate<'_> {
    Candidate::on(words, Method::Letters, Role::Preparation, setup(words), move |_, control| {
        let bounds = bound(words, &start, control)?.into_iter().collect();
        Ok(Finished::with(Finding::Bounds(bounds), words.size()))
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

/// There is a bound only if the text is short of some letter.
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
    let is_of_whole_words = *start == Position::default();
    let argument = lacking.map(|letter| Arc::new(Shortage { letter, is_of_whole_words }));
    Ok(argument.map(|argument| Bound { side: Side::Upper, end, argument }))
}

/// The pattern has more of this letter than the text.
struct Shortage {
    letter: u32,
    /// A run that continues another counts only the rests.
    is_of_whole_words: bool,
}

impl Argument for Shortage {
    fn proof(&self) -> Proof {
        if self.is_of_whole_words { Proof::Letters } else { Proof::Bounds }
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        Some(if self.is_of_whole_words {
            "the pattern has more of some letter than the text"
        } else {
            "the rest of the pattern has more of some letter than the rest of the text"
        })
    }

    fn certify(&self, _: &mut Route) -> Result<Conclusion, Error> {
        Ok(Conclusion::Count(self.letter))
    }
}
