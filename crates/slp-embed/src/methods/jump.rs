//! The jump engine: the greedy scan, computed rule by rule.
//!
//! A text rule is a monotone map on pattern positions. Applying it gives a *piece*: the exit, and a
//! [spread](spread::Spread) of other entries whose exits follow by arithmetic. Pieces are cached by
//! the text rule and a *context*, the lowest pattern rules that hold every letter they depend on,
//! and so serve every occurrence of those rules. `docs/architecture.md` has the whole argument.

mod absent;
mod cache;
mod cycle;
mod engine;
mod power;
pub(crate) mod records;
pub(crate) mod replay;
mod spread;
mod translations;

use dashu_int::ops::BitTest;
use slp_core::{Control, Stage};

pub(crate) use self::engine::{Jump, Legs};
pub(crate) use self::translations::{Translations, translations};
use super::{Method, Module, walk};
use crate::Error;
use crate::decide::prover::{Candidate, Prover, Role};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Parse, Replay};
use crate::decide::schedule::Change;
use crate::decide::tuning::jump::WORK_PER_SYMBOL;
use crate::options::Engine;
use crate::support::finger::Finger;
use crate::support::normal::Normal;
use crate::support::number::{Number, with_number};
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

/// It takes the patterns that the walk does not. On records it also joins a walk that has stalled.
fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let words = question.words;
    let are_records_walked = || walk::records::letters_to_spell(words).is_some();
    Change::admitting(match event {
        Event::Start if !question.is_plain && question.allows(Engine::Jump) => {
            Some(candidate(words, Method::Jump, Parse::Given).needed())
        }
        // The old engine is far behind, and its cache is of another part of the words.
        Event::HandedOver(_) => {
            let candidate = candidate(words, Method::Jump, Parse::Given).needed();
            return Change::admitting([candidate]).replacing(Method::Jump);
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
    start_on(pattern, text, start, legs, control)
}

pub(crate) fn start_on(
    pattern: Normal,
    text: Normal,
    start: &Position,
    legs: Legs,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    with_number!(pattern.word_length(), N => {
        reserve::<N>(&pattern, &text, control)?;
        let finger = Finger::<N>::new(&pattern);
        drop(pattern);
        Ok(Box::new(Jump::new(finger, text, legs, start, 0, ())))
    })
}

/// Asks for the memory of an engine beside its cache, since a failed allocation would end the process.
fn reserve<N: Number>(pattern: &Normal, text: &Normal, control: Control) -> Result<(), Error> {
    let number = size_of::<N>() + N::heap_bytes(pattern.word_length().bit_len());
    // A node has its history, and may be on the stack with its context and its spread.
    let for_text = text.nodes.len() * (200 + 24 * number);
    Ok(control.job(Stage::Building).allocate(Finger::<N>::bytes_for(pattern) + for_text)?)
}

#[cfg(test)]
mod tests;
