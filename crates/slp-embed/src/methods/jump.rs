//! The jump engine: the greedy scan, computed rule by rule.
//!
//! A text rule is a monotone map on pattern positions. Applying it gives a *piece*: the exit, and a
//! [spread](spread::Spread) of other entries whose exits follow by arithmetic. Pieces are cached by
//! the text rule and a *context*, the lowest pattern rules that hold every letter they depend on,
//! and so serve every occurrence of those rules. `docs/architecture.md` has the whole argument.

mod cache;
mod cycle;
mod engine;
mod power;
pub(crate) mod records;
pub(crate) mod replay;
mod spread;

use slp_core::Control;

pub(crate) use self::engine::{Jump, Legs};
use super::{Method, Module, walk};
use crate::Error;
use crate::decide::prover::{Candidate, Prover, Role};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Parse, Replay};
use crate::decide::schedule::Change;
use crate::options::Engine;
use crate::support::finger::Finger;
use crate::support::normal::Normal;
use crate::support::number::with_number;
use crate::support::words::{Position, Words};

/// What the normal form takes for each symbol of a grammar.
const WORK_PER_SYMBOL: u64 = 60;

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

/// It takes the patterns that the walk does not. On records it also joins a walk that has stalled.
fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let words = question.words;
    let are_records_walked = || walk::records::letters_to_spell(words).is_some();
    Change::admitting(match event {
        Event::Start if !question.is_plain && question.allows(Engine::Jump) => {
            Some(candidate(words, Method::Jump, Parse::Given).needed())
        }
        Event::RecordsStart(standings) if !are_records_walked() => {
            Some(records::candidate(words, standings).needed())
        }
        Event::RecordsOpened(standings) if are_records_walked() => {
            Some(records::candidate(words, standings))
        }
        _ => None,
    })
}

pub(crate) fn setup(words: Words) -> u64 {
    WORK_PER_SYMBOL.saturating_mul(words.size())
}

pub(crate) fn candidate(words: Words<'_>, method: Method, parse: Parse) -> Candidate<'_> {
    Candidate::on(
        words,
        method,
        Role::Scan(Replay::Jump(parse)),
        setup(words),
        move |from, control| start(words, from, Legs::Rest, control),
    )
}

/// The grammars must be verified, and `start` must lie within them. The cache has no memory yet.
pub(crate) fn start(
    words: Words,
    start: &Position,
    legs: Legs,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    let (pattern, text) = words.normal_forms(control)?;
    Ok(start_on(pattern, text, start, legs))
}

pub(crate) fn start_on(
    pattern: Normal,
    text: Normal,
    start: &Position,
    legs: Legs,
) -> Box<dyn Prover> {
    with_number!(pattern.word_length(), N => {
        let finger = Finger::<N>::new(&pattern);
        drop(pattern);
        Box::new(Jump::new(finger, text, legs, start, 0, ()))
    })
}

#[cfg(test)]
mod tests;
