//! Passes that never get ahead of the greedy scan, or never fall behind it.
//!
//! A text rule is a monotone map on pattern positions. So its exit from a nearby entry bounds its
//! exit from this one, and bounds of one side compose. `docs/verdicts.md` has the whole argument.

mod memo;
mod pass;
mod passes;

pub(crate) use self::pass::Pass;
pub(crate) use self::passes::{EXACT, FIRST_PRECISION, candidates, setup, with_pass_number};

#[cfg(test)]
mod tests;
