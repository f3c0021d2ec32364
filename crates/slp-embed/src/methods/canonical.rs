//! The exact scan on the canonical grammars, in which every repetition is a power.

use super::{Method, Module, jump, walk};
use crate::decide::question::{Event, Question};
use crate::decide::reason::Parse;
use crate::decide::schedule::Change;
use crate::options::Engine;

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let found = match event {
        Event::Recompressed(found, _) | Event::HandedOver(Some(found)) => found,
        _ => return Change::default(),
    };
    let candidate = if question.is_plain { walk::candidate } else { jump::candidate };
    let candidate = question
        .allows(Engine::Jump)
        .then(|| candidate(found.words(), Method::Canonical, Parse::Canonical));
    let change = Change::admitting(candidate);
    if matches!(event, Event::HandedOver(_)) { change.replacing(Method::Canonical) } else { change }
}
