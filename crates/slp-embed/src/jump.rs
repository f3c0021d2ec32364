//! The jump engine: the greedy scan, computed rule by rule.
//!
//! A text rule is a monotone map on pattern positions. Applying it gives a *piece*: the exit, and a
//! [spread](spread::Spread) of other entries whose exits follow by arithmetic. Pieces are cached by
//! the text rule and a *context*, the lowest pattern rules that hold every letter they depend on,
//! and so serve every occurrence of those rules. `docs/architecture.md` has the whole argument.

mod cache;
mod context;
mod cycle;
mod engine;
mod finger;
mod legs;
mod normal;
mod pattern;
mod power;
mod shortcut;
mod spread;

use slp_core::{Control, UBig};

use self::engine::Jump;
use self::normal::Normal;
use crate::Error;
use crate::number::with_number;
use crate::prover::Prover;
use crate::words::{Position, Words};

/// What the normal form takes for each symbol of a grammar.
pub(crate) const WORK_PER_SYMBOL: u64 = 60;

/// How the rest of the text is cut up. The engine pauses after each leg.
#[derive(Clone, Copy)]
pub(crate) enum Legs<'a> {
    Rest,
    /// About this many within this many letters, cut between rules.
    Sampled(usize, &'a UBig),
}

/// The grammars must be verified, and `start` must lie within them.
pub(crate) fn start(
    words: Words,
    start: &Position,
    memory: usize,
    legs: Legs,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    let (pattern, text) = (Normal::of(words.pattern, control)?, Normal::of(words.text, control)?);
    Ok(
        with_number!(words.pattern.length(), N => Box::new(Jump::<N>::new(pattern, text, legs, start, memory))),
    )
}

#[cfg(test)]
mod tests;
