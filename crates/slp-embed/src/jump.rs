//! The jump engine: the greedy scan, computed rule by rule.
//!
//! A text rule is a monotone map on pattern positions. Applying it gives a *piece*: the exit, and a
//! [spread](spread::Spread) of other entries whose exits follow by arithmetic. Pieces are cached by
//! the text rule and a *context*, the lowest pattern rule that holds every letter they depend on,
//! and so serve every occurrence of that rule. `docs/architecture.md` has the whole argument.

mod cache;
mod cycle;
mod engine;
mod finger;
mod forecast;
mod legs;
mod normal;
mod power;
mod shortcut;
mod spread;

use dashu_int::ops::BitTest;
use ruint::Uint;
use slp_core::UBig;

use self::engine::Jump;
use self::normal::Normal;
use crate::Position;
use crate::check::Words;
use crate::driver::Scan;

/// How the rest of the text is cut up. The engine pauses after each leg.
#[derive(Clone, Copy)]
pub(crate) enum Legs<'a> {
    Rest,
    /// About this many within this many letters, cut between rules.
    Sampled(usize, &'a UBig),
}

/// The grammars must be verified, and `start` must lie within them.
pub(crate) fn start(words: Words, start: &Position, memory: usize, legs: Legs) -> Box<dyn Scan> {
    let (pattern, mut text) = (Normal::of(words.pattern), Normal::of(words.text));
    let mut nodes = text.suffix(&start.scanned);
    if let Legs::Sampled(count, span) = legs {
        nodes = text.refine(nodes, count, span);
    }
    let pauses = matches!(legs, Legs::Sampled(..));
    macro_rules! with {
        ($number:ty) => {
            Box::new(Jump::<$number>::new(pattern, text, nodes, pauses, start, memory))
        };
    }
    // Only pattern positions are computed with. Two spare bits hold the sum of any three.
    match words.pattern.length().bit_len() + 2 {
        ..=64 => with!(u64),
        65..=128 => with!(u128),
        129..=192 => with!(Uint<192, 3>),
        193..=256 => with!(Uint<256, 4>),
        257..=512 => with!(Uint<512, 8>),
        513..=1024 => with!(Uint<1024, 16>),
        _ => with!(UBig),
    }
}

#[cfg(test)]
mod tests;
