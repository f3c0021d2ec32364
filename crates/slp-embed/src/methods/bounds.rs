//! Passes that never get ahead of the greedy scan, or never fall behind it.
//!
//! A text rule is a monotone map on pattern positions. So its exit from a nearby entry bounds its
//! exit from this one, and bounds of one side compose. `docs/verdicts.md` has the whole argument.

mod memo;
mod pass;
mod passes;
mod records;
mod replay;

pub(crate) use self::passes::{candidates, sentence, setup, start, with_pass_number};
use super::{Method, Module};
use crate::decide::prover::Candidate;
use crate::decide::question::{Event, Question};
use crate::decide::reason::Parse;
use crate::decide::schedule::Change;
use crate::options::Engine;

/// The passes on the given grammars.
pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };
/// The passes on the canonical ones.
pub(super) const DIAGONALS: Module = Module { engine: Engine::Bounds, join: join_on_canonical };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let words = question.words;
    match event {
        Event::Start if question.terms.engine == Engine::Bounds => {
            Change::admitting(candidates(words, Parse::Given).map(Candidate::needed))
        }
        Event::Opened if question.is_auto() && question.wants_bounds() => {
            Change::admitting(candidates(words, Parse::Given))
        }
        Event::RecordsOpened(standings) => {
            Change::admitting([records::candidate(words, standings)])
        }
        _ => Change::default(),
    }
}

fn join_on_canonical<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    match event {
        Event::Recompressed(found, _) if question.wants_bounds() && found.suits_passes() => {
            let change = Change::admitting(candidates(found.words(), Parse::Canonical));
            // With the engine `bounds`, the check depends on the first passes, so they stay.
            if question.is_auto() { change.replacing(Method::Bounds) } else { change }
        }
        _ => Change::default(),
    }
}

#[cfg(test)]
mod tests;
